//! DISPLAY, ACCEPT, SET ENVIRONMENT, EXHIBIT and STOP with a literal.

use super::CheckedStatement;
use super::term::{Term, TermName};
use crate::check::constant::digits_of;
use crate::check::names::Meaning;
use crate::check::tree::{Accept, Expression, Identifier, Source, StatementKind};
use crate::check::{Checker, Constant};
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{self, AcceptFrom};
use crate::text::{Mnemonic, Token, TokenKind};
use crate::{Input, Kind, Literal, Output, Topic};

/// What the console can type on one line.
const CONSOLE_LINE: u32 = 72;

impl<'a> Checker<'a> {
    pub(super) fn display(
        &mut self,
        operands: &[syntax::Expression<'a>],
        device: Option<&'a Token>,
        ends_line: bool,
        exception: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let output = match device {
            None => Output::Printer,
            Some(word) => match self.device(word)? {
                Mnemonic::Output(output) => output,
                Mnemonic::Console => Output::Console,
                Mnemonic::Surroundings(topic) => return self.tell(topic, word, operands, exception),
                Mnemonic::Input(_) | Mnemonic::NextArgument | Mnemonic::Channel(_) | Mnemonic::Switch(_) => {
                    return Err(self.wrong_device("DISPLAY", word));
                }
            },
        };
        let operands = operands
            .iter()
            .map(|operand| self.with_stand_ins(operand).unwrap_or_else(|| self.displayed(operand)))
            .collect();
        Ok(StatementKind::Display { operands, output, ends_line, exception: self.phrases(exception) }.into())
    }

    fn tell(
        &mut self,
        topic: Topic,
        word: &Token,
        operands: &[syntax::Expression<'a>],
        exception: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let [operand] = operands else {
            let message = format!("DISPLAY UPON {word} takes one operand");
            return Err(self.report.error(word.span, message, "join them with STRING first"));
        };
        let value = if topic == Topic::ArgumentNumber {
            self.integer_operand(operand)
        } else {
            self.displayed(operand)
        };
        Ok(StatementKind::Tell(vec![(topic, value)], self.phrases(exception)).into())
    }

    pub(super) fn set_environment(
        &mut self,
        written: &[(syntax::Expression<'a>, syntax::Expression<'a>)],
        exception: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let mut settings = Vec::new();
        for (name, value) in written {
            settings.push((Topic::VariableName, self.displayed(name)));
            settings.push((Topic::VariableValue, self.displayed(value)));
        }
        Ok(StatementKind::Tell(settings, self.phrases(exception)).into())
    }

    fn displayed(&mut self, written: &syntax::Expression<'a>) -> Expression {
        match self.term_or_address(written).value {
            Expression::Constant(constant) => {
                Expression::Constant(Constant::Literal(Literal::Text(self.shown(constant, written.first))))
            }
            value => value,
        }
    }

    /// In 1966 a number is shown as a zoned item would be; later, as it is written.
    fn shown(&self, constant: Constant, written: &Token) -> Vec<u8> {
        let pictures = &self.configuration.pictures;
        match constant {
            Constant::Literal(Literal::Number(number)) if !self.program.conventions.overpunches_text => {
                let mut shown = digits_of(number, pictures);
                if number.scale > 0 {
                    let point = pictures.byte(pictures.point());
                    shown.insert(shown.len() - usize::from(number.scale), point);
                }
                if number.signed {
                    shown.insert(0, pictures.byte(if number.value < 0 { '-' } else { '+' }));
                }
                shown
            }
            Constant::Literal(Literal::Float(_)) if written.kind == TokenKind::Number => {
                pictures.bytes(&written.text)
            }
            constant => constant.bytes(pictures),
        }
    }

    /// A mnemonic-name, or the name of a device itself.
    pub(super) fn device(&mut self, word: &'a Token) -> Fallible<Mnemonic> {
        let is_mnemonic = matches!(self.meaning_of(&word.text), Some(Meaning::Mnemonic(_)));
        if let Some(device) = Mnemonic::named(&word.text).filter(|_| !is_mnemonic) {
            return Ok(device);
        }
        self.resolve(&word.into(), "a device", |meaning| match meaning {
            Meaning::Mnemonic(device) => Some(*device),
            _ => None,
        })
    }

    pub(super) fn wrong_device(&self, verb: &str, word: &Token) -> Reported {
        self.report.error(word.span, format!("{verb} cannot use {word}"), "name another device")
    }

    pub(super) fn pause(&mut self, literal: &syntax::Literal<'a>) -> CheckedStatement {
        let constant = self.constant(literal)?;
        let message = self.shown(constant, literal.first());
        if message.len() > CONSOLE_LINE as usize {
            self.report.require(Form::LongStop, literal.first().span);
        }
        Ok(StatementKind::Pause(message).into())
    }

    pub(super) fn accept(
        &mut self,
        receiver: Option<&syntax::Identifier<'a>>,
        from: &AcceptFrom<'a>,
        exception: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let receiver = receiver.map(|receiver| self.identifier(receiver));
        let source = self.source(from)?;
        if let Some(receiver) = &receiver {
            self.body.free_texts.insert(receiver.item);
            let number = |name| Term::constant(Constant::integer(0), self.body.verb, TermName::Fixed(name));
            match source {
                Source::Clock(_) => self.check_move(&number("a date or time"), receiver),
                Source::ArgumentCount | Source::Extent(..) => self.check_move(&number("a count"), receiver),
                Source::Device(input) => self.check_accepted(receiver, input),
                Source::Argument | Source::CommandLine | Source::Variable(_) => {
                    self.check_accepted(receiver, Input::Reader)
                }
            }
        }
        Ok(StatementKind::Accept(Accept { receiver, source, exception: self.phrases(exception) }).into())
    }

    fn source(&mut self, from: &AcceptFrom<'a>) -> Fallible<Source> {
        Ok(match *from {
            AcceptFrom::Default => Source::Device(Input::Reader),
            AcceptFrom::Clock(clock) => Source::Clock(clock),
            AcceptFrom::Environment(ref name) => Source::Variable(Some(self.displayed(name))),
            AcceptFrom::UserName => {
                let name = Literal::Text(self.configuration.pictures.bytes("USER"));
                Source::Variable(Some(Expression::Constant(Constant::Literal(name))))
            }
            AcceptFrom::Extent(variable, otherwise) => Source::Extent(variable, otherwise),
            AcceptFrom::Device(word) => match self.device(word)? {
                Mnemonic::Input(input) => Source::Device(input),
                Mnemonic::Console => Source::Device(Input::Console),
                Mnemonic::NextArgument => Source::Argument,
                Mnemonic::Surroundings(Topic::ArgumentNumber) => Source::ArgumentCount,
                Mnemonic::Surroundings(Topic::CommandLine) => Source::CommandLine,
                Mnemonic::Surroundings(Topic::VariableValue) => Source::Variable(None),
                Mnemonic::Surroundings(Topic::VariableName)
                | Mnemonic::Output(_)
                | Mnemonic::Channel(_)
                | Mnemonic::Switch(_) => return Err(self.wrong_device("ACCEPT", word)),
            },
        })
    }

    fn check_accepted(&self, receiver: &Identifier, input: Input) {
        let (item, name) = (&self.program[receiver.item], self.quoted(receiver.item));
        if item.variable.is_some() || matches!(item.kind, Kind::Edited(_) | Kind::SterlingReport(_)) {
            self.report.require_for(Form::AcceptAnywhere, receiver.span, &name);
        }
        if input == Input::Console && item.length > CONSOLE_LINE {
            self.report.require_for(Form::LongReply, receiver.span, &name);
        }
        if !self.category(receiver).is_numeric() || !self.has(Form::AcceptAnywhere) {
            self.require_display(receiver);
        }
    }

    pub(super) fn exhibit(
        &mut self,
        if_changed: bool,
        is_named: bool,
        written: &[(syntax::Expression<'a>, &[Token])],
    ) -> CheckedStatement {
        let (mut operands, mut items) = (Vec::new(), 0);
        for (text, words) in written {
            let operand = self.displayed(text);
            let is_literal = matches!(operand, Expression::Constant(_));
            let caption = match (is_literal, is_named) {
                (true, _) => " ".into(),
                (false, true) => {
                    words.iter().fold(String::new(), |name, word| name + " " + &word.text) + " = "
                }
                (false, false) => String::new(),
            };
            items += usize::from(!is_literal);
            if if_changed && !is_literal && items == 2 {
                let message =
                    format!("EXHIBIT CHANGED takes one data-name, so {} is one too many", text.first);
                self.report.error(text.span, message, "write a statement for each");
            }
            operands.push((self.configuration.pictures.bytes(&caption), operand));
        }
        Ok(StatementKind::Exhibit { if_changed, operands }.into())
    }
}
