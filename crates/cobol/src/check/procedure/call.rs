//! Statements that pass control between programs.

use s360_source::{Diagnostic, Span};

use super::CheckedStatement;
use super::term::Term;
use crate::check::configuration::KEEPS_RETURN_CODE;
use crate::check::group::{Member, program_name};
use crate::check::tree::{
    Argument, Call, Callee, Expression, Identifier, ReturnCode, Returning, StatementKind, Target,
};
use crate::check::{Category, Checker, Description};
use crate::report::Fallible;
use crate::syntax::{self, ExpressionKind, RepositoryKind};
use crate::{Kind, POINTER, POINTER_LENGTH, UnitKind};

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, written: &'a syntax::Call<'a>) -> CheckedStatement {
        let callee = self.callee(&written.callee);
        self.refuse_function(&callee, written.callee.span());
        let member = self.member_called(&callee).filter(|member| !member.is_faulty).cloned();
        let arguments = self.arguments(written, member.as_ref());
        let returning = self.call_returning(written, member.as_ref());
        let exception = self.phrases(&written.exception);
        let call = Call { callee, arguments: arguments?, returning: returning?, exception };
        Ok(StatementKind::Call(call.into()).into())
    }

    pub(super) fn chain(&mut self, written: &'a syntax::Call<'a>) -> CheckedStatement {
        let callee = match self.callee(&written.callee) {
            Callee::Contained(_) => {
                let message = "a contained program cannot become the main program";
                Err(self.report.error(written.callee.span(), message, "make it a separate program"))
            }
            callee => Ok(callee),
        };
        let arguments = self.arguments(written, None);
        let exception = self.phrases(&written.exception);
        let copied = |argument| match argument {
            Argument::Reference(item) => Argument::Content(Expression::Item(item)),
            Argument::Word(value) | Argument::Content(value) => Argument::Text(value),
            other => other,
        };
        let arguments = arguments?.into_iter().map(copied).collect();
        let call = Call { callee: callee?, arguments, returning: Returning::Nothing, exception };
        Ok(StatementKind::Chain(call.into()).into())
    }

    pub(super) fn callee(&mut self, written: &syntax::Callee<'a>) -> Callee {
        let name = match written {
            syntax::Callee::Literal(literal) => program_name(literal),
            syntax::Callee::Identifier(identifier) => match self.listed_program(identifier) {
                Some(name) => name,
                None if self.names_pointer(identifier) => {
                    return Callee::Pointer(self.identifier(identifier));
                }
                None => return Callee::Named(Expression::Item(self.display_identifier(identifier))),
            },
            syntax::Callee::Function(call) => return Callee::Named(self.display_operand(call).value),
        };
        self.program.contained(self.unit, &name).map_or(Callee::External(name), Callee::Contained)
    }

    /// The program that a word names by the REPOSITORY paragraph, unless an item has that name.
    fn listed_program(&self, written: &syntax::Identifier<'a>) -> Option<String> {
        let word = written.name.word;
        let is_free = written.is_plain() && self.meaning_of(&word.text).is_none();
        self.listed_name(RepositoryKind::Program, &word.text).filter(|_| is_free)
    }

    /// The name that the linker knows for an entry of the REPOSITORY paragraph.
    pub(super) fn listed_name(&self, kind: RepositoryKind, word: &str) -> Option<String> {
        let units = self.program.enclosing(self.unit);
        let mut entries = units.flat_map(|unit| &self.units[unit.0].text.environment.repository);
        let entry = entries.find(|entry| entry.kind == kind && *entry.name.text == *word)?;
        Some(program_name(entry.external.unwrap_or(entry.name)))
    }

    fn refuse_function(&self, callee: &Callee, span: Span) {
        if let Callee::External(name) = callee
            && self.member_called(callee).is_none()
            && let Some(function) =
                self.external_member(UnitKind::Function, name).filter(|it| it.name == *name)
        {
            let help = format!("write `FUNCTION {name} (...)` as an operand");
            self.refuse_call(
                function,
                span,
                format!("`{name}` is a function, so CALL cannot call it"),
                &help,
            );
        }
    }

    fn member_called(&self, callee: &Callee) -> Option<&Member> {
        match callee {
            Callee::Contained(unit) => self.group.within(self.index, &self.program[*unit].name),
            Callee::External(name) => self.external_member(UnitKind::Program, name),
            Callee::Named(_) | Callee::Pointer(_) => None,
        }
    }

    /// Reports that a call does not fit `member`: an error if that is a prototype, and otherwise a warning.
    pub(super) fn mismatch(&self, member: &Member, span: Span, message: String, help: &str) {
        if member.is_prototype {
            self.refuse_call(member, span, message, help);
        } else if !self.report.has_errors() {
            let warning = Diagnostic::warning(span, message).with_note(member.span, "this is the program");
            self.report.add(warning.with_help(help));
        }
    }

    pub(super) fn refuse_call(&self, member: &Member, span: Span, message: String, help: &str) {
        let note = if member.is_prototype { "this is the prototype" } else { "this is its definition" };
        self.report.add(Diagnostic::error(span, message).with_note(member.span, note).with_help(help));
    }

    /// The convention that a CALL names, or else that of its prototype.
    fn call_convention(&mut self, written: &syntax::Call<'a>, member: Option<&Member>) -> Fallible<u32> {
        let wanted = member.filter(|member| member.is_prototype).map_or(0, |it| it.signature.convention);
        let Some(word) = written.convention else { return Ok(wanted) };
        let given = self.convention(word)?;
        if let Some(member) = member.filter(|member| member.is_prototype && given != wanted) {
            let message = format!("{word} is calling convention {given}, but `{}` has {wanted}", member.name);
            self.mismatch(member, word.span, message, "leave it out, and the prototype's is taken");
        }
        Ok(given)
    }

    fn call_returning(&mut self, written: &syntax::Call<'a>, member: Option<&Member>) -> Fallible<Returning> {
        let keeps_code = self.call_convention(written, member)? & KEEPS_RETURN_CODE != 0;
        let receiver = match &written.returning {
            syntax::Returning::ReturnCode if !keeps_code => return Ok(Returning::ReturnCode),
            syntax::Returning::ReturnCode | syntax::Returning::Omitted => return Ok(Returning::Nothing),
            syntax::Returning::Into(receiver) => receiver,
        };
        let target = match &receiver.kind {
            ExpressionKind::Identifier(item) => Target::Item(self.identifier(item)),
            _ => self.pointer_target(receiver)?,
        };
        let own = match &target {
            Target::Item(item) => self.description_at(item),
            Target::AddressOf(_) => Description { kind: POINTER, length: POINTER_LENGTH, varies: false },
        };
        let Some(member) = member else {
            return Ok(match target {
                Target::Item(item) if !own.is_word() => Returning::Either(item, own),
                target => Returning::Code(target),
            });
        };
        self.check_result(member, &own, receiver);
        Ok(match member.signature.result.clone() {
            Some(result) => Returning::Value(target, result),
            None => Returning::Code(target),
        })
    }

    /// Some bytes of an item are described as characters, as many as there can be.
    pub(super) fn description_at(&self, identifier: &Identifier) -> Description {
        let whole = Description::of(&self.program[identifier.item]);
        if identifier.part.is_none() {
            return whole;
        }
        let length = self.item_length(identifier).unwrap_or(whole.length);
        Description { kind: Kind::Alphanumeric, length, varies: false }
    }

    fn check_result(&self, member: &Member, own: &Description, receiver: &syntax::Expression<'a>) {
        let (to, name) = (own.category(), &member.name);
        let (fits, given) = match &member.signature.result {
            Some(result) => (can_return(result, own, member.is_prototype), result.category().to_string()),
            None => (to.takes_number() || to == Category::Address, "only a return code".into()),
        };
        if !fits {
            let message =
                format!("what `{name}` returns is {given}, which {} ({to}) cannot take", receiver.first);
            self.refuse_call(member, receiver.span, message, "describe the two items alike");
        }
    }

    pub(super) fn cancel(&mut self, written: &[syntax::Callee<'a>]) -> CheckedStatement {
        let cancelled = |written: &syntax::Callee<'a>| match self.callee(written) {
            Callee::Pointer(pointer) => {
                let message = format!("{} is a pointer, and CANCEL needs a name", self.quoted(pointer.item));
                Err(self.report.error(pointer.span, message, "name the program"))
            }
            callee => Ok(callee),
        };
        Ok(StatementKind::Cancel(written.iter().map(cancelled).collect::<Fallible<_>>()?).into())
    }

    pub(super) fn entry(&self, index: usize) -> CheckedStatement {
        let (name, parameters) = self.units[self.unit.0].entry_points[index].clone();
        Ok(StatementKind::Entry(name, parameters).into())
    }

    pub(super) fn goback(&mut self, value: Option<&syntax::Expression<'a>>) -> CheckedStatement {
        Ok(StatementKind::Goback(value.map(|value| self.returned(value))).into())
    }

    pub(super) fn exit_function(&self) -> CheckedStatement {
        if self.program[self.unit].kind != UnitKind::Function {
            return Err(self.report.error(self.body.verb, "EXIT FUNCTION is in no function", "write GOBACK"));
        }
        Ok(StatementKind::Goback(None).into())
    }

    pub(super) fn exit_returning(&mut self, value: &syntax::Expression<'a>) -> CheckedStatement {
        Ok(StatementKind::ExitProgram(Some(self.returned(value))).into())
    }

    /// The value goes to the program's result if it has one, and otherwise to RETURN-CODE.
    fn returned(&mut self, written: &syntax::Expression<'a>) -> ReturnCode {
        let value = self.term_or_address(written);
        if let Some(result) = self.program[self.unit].result {
            let result = Identifier::plain(result, self.body.verb);
            self.check_move(&value, &result);
            return (value.value, result);
        }
        (self.code_of(value), self.return_code())
    }

    /// The RETURNING phrase of STOP RUN.
    pub(super) fn returning(&mut self, code: Option<&syntax::Expression<'a>>) -> Option<ReturnCode> {
        code.map(|code| (self.integer_operand(code), self.return_code()))
    }

    fn code_of(&self, value: Term<'a>) -> Expression {
        if value.is_address() && value.category != Category::Address {
            return Expression::integer(0);
        } else if !value.is_whole && value.category != Category::Address {
            let help = "a return code is a whole number or an address; for anything else, name an item after \
                        PROCEDURE DIVISION RETURNING";
            self.report.error(value.span, format!("{} is not an integer", self.described(&value)), help);
        }
        value.value
    }
}

/// Whether a result can be moved to a receiver. A prototype wants the two to be of one class.
fn can_return(result: &Description, receiver: &Description, is_strict: bool) -> bool {
    let (from, to) = (result.category(), receiver.category());
    if from == Category::Address || to == Category::Address {
        from == to
    } else if from.is_numeric() {
        to.takes_number() || !is_strict && result.is_word()
    } else {
        !to.is_numeric() || !is_strict && to == Category::Zoned
    }
}
