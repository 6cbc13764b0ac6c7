//! Calls of the functions that a FUNCTION-ID defines.

use s360_source::Span;

use super::argument::{Slot, first_lacking};
use super::term::{Term, TermName};
use crate::check::Checker;
use crate::check::group::{Member, program_name};
use crate::check::tree::{Argument, Expression, UserCall};
use crate::report::{Fallible, Reported};
use crate::syntax::{self, ExpressionKind, FunctionCall, RepositoryKind};
use crate::text::Token;
use crate::{Kind, UnitKind, intrinsic};

impl<'a> Checker<'a> {
    /// The call of a function of either sort.
    pub(super) fn any_function(&mut self, call: &FunctionCall<'a>, span: Span) -> Term<'a> {
        let Some(name) = self.user_function_name(call.name) else { return self.function(call, span) };
        self.user_function(&name, call, span).unwrap_or_else(|_| self.unknown_term(span))
    }

    pub(super) fn misplaced_omitted(&mut self, span: Span) -> Term<'a> {
        self.report.error(
            span,
            "an argument of an intrinsic function cannot be OMITTED",
            "give it, or leave it out",
        );
        self.unknown_term(span)
    }

    /// A user's function hides an intrinsic one only within itself, and where the REPOSITORY paragraph names it.
    fn user_function_name(&self, word: &Token) -> Option<String> {
        let own = self.units[0].text;
        if own.kind == UnitKind::Function && own.word.is_some_and(|name| program_name(name) == *word.text) {
            return Some(own.name.clone());
        }
        let is_intrinsic = intrinsic::is_name(&word.text);
        let is_known = |name: &str| self.external_member(UnitKind::Function, name).is_some();
        match self.listed_name(RepositoryKind::Function, &word.text) {
            Some(name) => (!is_intrinsic || is_known(&name)).then_some(name),
            None => (!is_intrinsic && is_known(&word.text)).then(|| word.text.to_string()),
        }
    }

    fn user_function(&mut self, name: &str, call: &FunctionCall<'a>, span: Span) -> Fallible<Term<'a>> {
        let Some(member) = self.external_member(UnitKind::Function, name).cloned() else {
            let help =
                "give its source on the same command line, or put a prototype of it before this program";
            return Err(self.report.error(
                call.name.span,
                format!("no source defines the function `{name}`"),
                help,
            ));
        };
        let result = member.signature.result.clone().filter(|_| !member.is_faulty);
        let Some(result) = result else {
            self.refuse_call(
                &member,
                span,
                format!("the heading of `{name}` has an error"),
                "mend that first",
            );
            return Err(Reported);
        };
        let arguments = self.user_arguments(call, &member, span)?;
        let (category, is_whole) =
            (result.category(), matches!(result.kind, Kind::Fixed(it) if it.scale <= 0));
        let value = Expression::UserCall(UserCall { name: member.name, arguments, result }.into());
        let term = Term { value, category, is_whole, span, name: TermName::Word(call.name) };
        Ok(match &call.part {
            Some(part) => self.part_of_result(term, part),
            None => term,
        })
    }

    fn user_arguments(
        &mut self,
        call: &FunctionCall<'a>,
        member: &Member,
        span: Span,
    ) -> Fallible<Vec<Argument>> {
        let (given, wanted) = (call.arguments.len(), member.signature.parameters.len());
        if let Some(word) = call.key_word {
            return Err(self.report.error(word.span, format!("{} takes no {word}", call.name), "remove it"));
        } else if given > wanted || first_lacking(member, given).is_some() {
            let noun = if given == 1 { "argument" } else { "arguments" };
            let message = format!("the function {} has {given} {noun}, but takes {wanted}", call.name);
            self.refuse_call(
                member,
                span,
                message,
                "pass one for each item of its USING that is not OPTIONAL",
            );
            return Err(Reported);
        }
        let slots = (0..).map_while(|index| Slot::of(member, index));
        call.arguments.iter().zip(slots).map(|(argument, slot)| self.user_argument(argument, slot)).collect()
    }

    /// An item that is described as its parameter is goes by reference, and anything else as a copy.
    fn user_argument(&mut self, written: &syntax::Expression<'a>, slot: Slot<'_>) -> Fallible<Argument> {
        if matches!(written.kind, ExpressionKind::Omitted) {
            return Ok(self.omitted(written.span, Some(slot)));
        }
        let (term, wanted) = (self.term_or_address(written), &slot.formal.description);
        let is_alone = matches!(written.kind, ExpressionKind::Identifier(_)) && !slot.formal.by_value;
        match &term.value {
            Expression::Item(item) if is_alone && wanted.has_any_length() => {
                Ok(Argument::Measured(item.clone()))
            }
            Expression::Item(item)
                if is_alone
                    && self.conforms(item, wanted)
                    && (wanted.varies || self.item_length(item).is_some()) =>
            {
                Ok(Argument::Reference(item.clone()))
            }
            _ => self.converted(term, slot),
        }
    }
}
