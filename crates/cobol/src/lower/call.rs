//! Statements that pass control between programs.

use super::Lowerer;
use crate::check::Constant;
use crate::check::tree::{self, Phrases, ReturnCode};
use crate::{Action, Argument, Call, Callee, Expression, FULLWORD, Literal, RECORD_BOUNDARY, Reference};

impl Lowerer<'_> {
    pub(super) fn call(&mut self, callee: &tree::Callee, arguments: &[tree::Argument], exception: &Phrases) {
        let callee = self.callee(callee);
        let arguments = arguments.iter().map(|argument| self.argument(argument)).collect();
        let outcome = self.outcome(exception);
        self.emit(Action::Call(Box::new(Call { callee, arguments, outcome })));
    }

    fn callee(&mut self, callee: &tree::Callee) -> Callee {
        match callee {
            tree::Callee::External(name) => Callee::External(name.clone()),
            tree::Callee::Contained(unit) => Callee::Contained(*unit),
            tree::Callee::Named(identifier) => Callee::Named(self.reference(identifier)),
        }
    }

    fn argument(&mut self, argument: &tree::Argument) -> Argument {
        match argument {
            tree::Argument::Reference(identifier) => Argument::Item(self.reference(identifier)),
            tree::Argument::Content(value) => Argument::Item(self.content(value)),
            tree::Argument::File(file) => Argument::File(*file),
            tree::Argument::Procedure(procedure) => Argument::Procedure(*procedure),
        }
    }

    /// A temporary with the bytes of `value`; for a whole number, a binary fullword.
    fn content(&mut self, value: &tree::Expression) -> Reference {
        if let &tree::Expression::Constant(Constant::Literal(Literal::Number(number))) = value
            && number.scale == 0
            && number.digits <= FULLWORD.digits
        {
            return self.counter(Expression::Number(number));
        }
        let bytes = self.characters(value);
        let copy = self.text_copy(bytes);
        let area = self.program[copy.item].area;
        self.program[area].alignment = RECORD_BOUNDARY;
        copy
    }

    pub(super) fn cancel(&mut self, callees: &[tree::Callee]) {
        for callee in callees {
            let callee = self.callee(callee);
            self.emit(Action::Cancel(callee));
        }
    }

    /// GOBACK or STOP RUN.
    pub(super) fn leave(&mut self, code: Option<&ReturnCode>, action: Action) {
        if let Some((code, register)) = code {
            let (code, register) = (self.number(code), self.reference(register));
            self.set(&register, code);
        }
        self.emit(action);
    }
}
