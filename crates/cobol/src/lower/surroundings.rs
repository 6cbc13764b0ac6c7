//! Exchanges with the runtime, and what DISPLAY and SET tell the command line and the environment.

use super::Lowerer;
use super::accept::has_failed;
use super::expression::{joined, truth};
use crate::check::tree::{Expression, Phrases};

use crate::{Action, Condition, Exchange, FULLWORD, Operand, Reference, Service, Topic};

impl Lowerer<'_> {
    /// Puts out an exchange, and gives the item that takes its answer.
    pub(super) fn exchange(&mut self, service: Service, text: Operand) -> Reference {
        let answer = self.number_temporary(FULLWORD);
        self.emit(Action::Exchange(Box::new(Exchange { service, text, answer: answer.clone() })));
        answer
    }

    /// Takes the exception if any of the answers is a failure.
    pub(super) fn conclude_exchange<'r>(
        &mut self,
        answers: impl IntoIterator<Item = &'r Reference>,
        exception: &Phrases,
    ) {
        let failures: Vec<_> = answers.into_iter().map(has_failed).collect();
        let failure = if failures.is_empty() { truth(false) } else { joined(failures, Condition::Any) };
        let outcome = self.outcome(exception);
        self.conclude(failure, outcome);
    }

    pub(super) fn tell(&mut self, settings: &[(Topic, Expression)], exception: &Phrases) {
        let answers: Vec<_> = settings.iter().map(|(topic, value)| self.tell_one(*topic, value)).collect();
        self.conclude_exchange(&answers, exception);
    }

    fn tell_one(&mut self, topic: Topic, value: &Expression) -> Reference {
        let service = match topic {
            Topic::ArgumentNumber => {
                let (value, word) = (self.term(value), self.number_temporary(FULLWORD));
                self.move_term(&value, &word);
                return self.exchange(Service::ChooseArgument, Operand::Item(word));
            }
            Topic::CommandLine => Service::SetCommandLine,
            Topic::VariableName => Service::NameVariable,
            Topic::VariableValue => Service::SetVariable,
        };
        let text = self.displayed(value);
        self.exchange(service, text)
    }
}
