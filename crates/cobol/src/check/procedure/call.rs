//! Statements that pass control between programs.

use s360_source::{Diagnostic, Span};

use super::CheckedStatement;
use crate::Kind;
use crate::check::group::{Group, Member, program_name};
use crate::check::names::Meaning;
use crate::check::signature::Type;
use crate::check::tree::{Argument, Callee, Expression, ReturnCode, StatementKind};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, ExpressionKind, Name};

/// A CALL of a program by its name.
pub(super) struct CallSite {
    name: String,
    is_contained: bool,
    span: Span,
    /// Each argument's place, and its length if it is a whole elementary item.
    arguments: Vec<(Span, Option<u32>)>,
}

impl<'a> Checker<'a> {
    pub(super) fn call(
        &mut self,
        written_callee: &syntax::Callee<'a>,
        written: &[syntax::Argument<'a>],
        exception: &'a syntax::Phrases<'a>,
    ) -> CheckedStatement {
        let callee = self.callee(written_callee);
        let arguments: Fallible<Vec<_>> = written.iter().map(|argument| self.argument(argument)).collect();
        if let (syntax::Callee::Literal(literal), Ok(arguments)) = (written_callee, &arguments) {
            let arguments = written
                .iter()
                .zip(arguments)
                .map(|(text, argument)| (text.value.span, self.elementary_length(argument)))
                .collect();
            let is_contained = matches!(callee, Callee::Contained(_));
            self.body.calls.push(CallSite {
                name: program_name(literal),
                is_contained,
                span: literal.span,
                arguments,
            });
        }
        let exception = self.phrases(exception);
        Ok(StatementKind::Call(callee, arguments?, exception).into())
    }

    fn callee(&mut self, written: &syntax::Callee<'a>) -> Callee {
        match written {
            syntax::Callee::Literal(literal) => {
                let name = program_name(literal);
                self.program.contained(self.unit, &name).map_or(Callee::External(name), Callee::Contained)
            }
            syntax::Callee::Identifier(identifier) => Callee::Named(self.display_identifier(identifier)),
        }
    }

    fn argument(&mut self, written: &syntax::Argument<'a>) -> Fallible<Argument> {
        let (value, first) = (&written.value, written.value.first);
        if let Some(name) =
            value.name().filter(|_| matches!(self.meaning_of(&first.text), Some(Meaning::File(_))))
        {
            return self.resolve_file(name).map(Argument::File);
        }
        let may_be_procedure =
            value.name().is_some() || first.is_digits() && matches!(value.kind, ExpressionKind::Literal(_));
        if may_be_procedure && self.has(Form::ProcedureArguments) && self.body.has_procedure(&first.text) {
            let name = value.name().cloned().unwrap_or(Name::from(first));
            return Ok(Argument::Procedure(self.resolve_procedure(&name)));
        }
        let term = if written.by_content { self.term_or_address(value) } else { self.term(value) };
        match term.value {
            Expression::Item(identifier) if !written.by_content => {
                return Ok(Argument::Reference(identifier));
            }
            _ if term.category != Category::Address => {
                self.require_of(Form::LiteralArguments, term.span, &term)
            }
            _ => {}
        }
        Ok(Argument::Content(term.value))
    }

    fn elementary_length(&self, argument: &Argument) -> Option<u32> {
        let Argument::Reference(identifier) = argument else { return None };
        let item = &self.program[identifier.item];
        (identifier.part.is_none() && item.kind != Kind::Group && item.occurs.is_none())
            .then_some(item.length)
    }

    /// Compares each CALL of a program in this source with that program's signature.
    pub(super) fn check_calls(&mut self, group: &Group) {
        // A signature or a CALL with an error in it would give false warnings.
        if self.report.has_errors() {
            return;
        }
        for site in std::mem::take(&mut self.body.calls) {
            let member = if site.is_contained {
                group.within(self.index, &site.name)
            } else {
                group.external(&site.name)
            };
            if let Some(member) = member {
                self.check_call(&site, member);
            }
        }
    }

    fn check_call(&self, site: &CallSite, Member { name, span, signature, .. }: &Member) {
        let warn = |at, message: String, help: &str| {
            self.report.add(
                Diagnostic::warning(at, message).with_note(*span, "this is the program").with_help(help),
            );
        };
        let (given, wanted) = (site.arguments.len(), signature.parameters.len());
        if given < wanted {
            let message = format!("this CALL has no argument for parameter {} of `{name}`", given + 1);
            warn(
                site.span,
                message,
                "pass one for each item of its USING, unless the program leaves that item alone",
            );
        }
        for (&(at, length), parameter) in site.arguments.iter().zip(&signature.parameters) {
            if let (Some(length), Type::Item(kind, wanted)) = (length, parameter)
                && kind.is_numeric()
                && length < *wanted
            {
                let message =
                    format!("this argument has {length} bytes, but `{name}` takes a number of {wanted}");
                warn(at, message, "describe the two items alike");
            }
        }
    }

    pub(super) fn cancel(&mut self, callees: &[syntax::Callee<'a>]) -> CheckedStatement {
        Ok(StatementKind::Cancel(callees.iter().map(|callee| self.callee(callee)).collect()).into())
    }

    pub(super) fn entry(&self, index: usize) -> CheckedStatement {
        let (name, parameters) = self.units[self.unit.0].entry_points[index].clone();
        Ok(StatementKind::Entry(name, parameters).into())
    }

    pub(super) fn goback(&mut self, code: Option<&syntax::Expression<'a>>) -> CheckedStatement {
        Ok(StatementKind::Goback(self.returning(code)).into())
    }

    pub(super) fn returning(&mut self, code: Option<&syntax::Expression<'a>>) -> Option<ReturnCode> {
        code.map(|code| (self.integer_operand(code), self.return_code()))
    }
}
