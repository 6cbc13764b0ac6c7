//! The arguments of a call, and how they fit the parameters of what is called.

use s360_source::Span;

use super::term::Term;
use crate::check::group::Member;
use crate::check::names::Meaning;
use crate::check::signature::Formal;
use crate::check::tree::{Argument, Expression, Identifier};
use crate::check::{Category, Checker, Constant, Description};
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{self, By, ExpressionKind, Figurative, LiteralKind, Name};
use crate::{Encoding, Fixed, Kind, Literal, Number, POINTER, POINTER_LENGTH, SignPlace, limits};

/// The form of a literal integer that is too large for a word.
const DOUBLEWORD: Fixed = Fixed { digits: 18, scale: 0, signed: true, encoding: Encoding::Native(8) };

/// The parameter that an argument is for.
#[derive(Clone, Copy)]
pub(super) struct Slot<'m> {
    pub(super) member: &'m Member,
    pub(super) formal: &'m Formal,
    /// Counted from 1.
    pub(super) number: usize,
}

impl<'m> Slot<'m> {
    pub(super) fn of(member: &'m Member, index: usize) -> Option<Self> {
        Some(Self { member, formal: member.signature.parameters.get(index)?, number: index + 1 })
    }
}

impl std::fmt::Display for Slot<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "parameter {} of `{}`", self.number, self.member.name)
    }
}

/// The first parameter that needs an argument, after so many.
pub(super) fn first_lacking(member: &Member, given: usize) -> Option<Slot<'_>> {
    (given..).map_while(|index| Slot::of(member, index)).find(|slot| !slot.formal.is_optional)
}

fn is_null(written: &syntax::Expression<'_>) -> bool {
    matches!(&written.kind, ExpressionKind::Literal(it) if matches!(it.kind, LiteralKind::Figurative(Figurative::Null)))
}

impl<'a> Checker<'a> {
    pub(super) fn arguments(
        &mut self,
        call: &syntax::Call<'a>,
        member: Option<&Member>,
    ) -> Fallible<Vec<Argument>> {
        if let Some(extra) = call.arguments.get(limits::ARGUMENTS).filter(|_| self.has(Form::PassingByValue))
        {
            return Err(self.report.exceeded(extra.span, "arguments", limits::ARGUMENTS));
        }
        let slot = |index| Slot::of(member?, index);
        let arguments = call.arguments.iter().enumerate().map(|(index, it)| self.argument(it, slot(index)));
        let arguments = arguments.collect::<Fallible<_>>()?;
        if let Some(member) = member {
            self.check_count(call, member);
        }
        Ok(arguments)
    }

    fn check_count(&self, call: &syntax::Call<'a>, member: &Member) {
        let wanted = member.signature.parameters.len();
        if let Some(slot) = first_lacking(member, call.arguments.len()) {
            let help = "pass one for each item of its USING that is not OPTIONAL";
            self.mismatch(member, call.callee.span(), format!("this CALL has no argument for {slot}"), help);
        } else if let Some(extra) = call.arguments.get(wanted).filter(|_| member.is_prototype) {
            let message = format!("`{}` has no parameter {}", member.name, wanted + 1);
            self.mismatch(member, extra.span, message, "remove this argument");
        }
    }

    fn argument(&mut self, written: &syntax::Argument<'a>, slot: Option<Slot<'_>>) -> Fallible<Argument> {
        let prototype = slot.filter(|slot| slot.member.is_prototype);
        let implied =
            if prototype.is_some_and(|slot| slot.formal.by_value) { By::Value } else { By::Reference };
        let by = written.by.unwrap_or(implied);
        let Some(value) = written.value.as_ref().filter(|value| by != By::Reference || !is_null(value))
        else {
            return Ok(self.omitted(written.span, prototype));
        };
        if let Some(argument) = self.argument_for_assembler(value)? {
            return Ok(argument);
        }
        let term = self.term_or_address(value);
        if let Some(slot) = slot {
            self.check_passing(&term, by, slot);
        }
        let model = prototype.or(slot.filter(|&slot| self.takes_form_of(&term, slot)));
        match (by, &term.value, model) {
            (By::Value, ..) => match slot.filter(|slot| slot.formal.by_value) {
                Some(slot) => self.converted(term, slot),
                None => Ok(self.by_value(term)),
            },
            (By::Reference, Expression::Item(item), _) => Ok(self.by_reference(item.clone(), slot)),
            (By::Reference, Expression::AddressOf(record), _) if self.is_movable(record) => {
                Ok(Argument::AddressOf(record.item))
            }
            (.., Some(slot)) => self.converted(term, slot),
            _ if is_null(value) => {
                let pointer = Description { kind: POINTER, length: POINTER_LENGTH, varies: false };
                Ok(Argument::Converted(term.value, pointer))
            }
            _ => {
                self.require_of(Form::LiteralArguments, term.span, &term);
                Ok(Argument::Content(term.value))
            }
        }
    }

    /// A literal has no description of its own, so it takes that of a parameter which it would otherwise misfit.
    fn takes_form_of(&self, term: &Term<'a>, slot: Slot<'_>) -> bool {
        let wanted = &slot.formal.description;
        match &term.value {
            Expression::Constant(_) if slot.formal.by_value || wanted.varies => false,
            Expression::Constant(_) if term.category.is_numeric() => wanted.kind.is_numeric(),
            Expression::Constant(_) => {
                wanted.kind == Kind::Alphanumeric && self.fixed_length(&term.value) < Some(wanted.length)
            }
            _ => false,
        }
    }

    pub(super) fn omitted(&self, span: Span, slot: Option<Slot<'_>>) -> Argument {
        if let Some(slot) = slot.filter(|slot| !slot.formal.is_optional) {
            self.refuse_call(slot.member, span, format!("{slot} is not OPTIONAL"), "pass an argument for it");
        }
        Argument::Omitted
    }

    /// A file, or in 1966 a procedure.
    fn argument_for_assembler(&mut self, value: &syntax::Expression<'a>) -> Fallible<Option<Argument>> {
        let first = value.first;
        if let Some(name) =
            value.name().filter(|_| matches!(self.meaning_of(&first.text), Some(Meaning::File(_))))
        {
            return Ok(Some(Argument::File(self.resolve_file(name)?)));
        }
        let may_be_procedure =
            value.name().is_some() || first.is_digits() && matches!(value.kind, ExpressionKind::Literal(_));
        if may_be_procedure && self.has(Form::ProcedureArguments) && self.body.has_procedure(&first.text) {
            let name = value.name().cloned().unwrap_or(Name::from(first));
            return Ok(Some(Argument::Procedure(self.resolve_procedure(&name))));
        }
        Ok(None)
    }

    /// Without a prototype, the value of a pointer will do for a reference to an item, and the reverse.
    fn check_passing(&self, term: &Term<'a>, by: By, slot: Slot<'_>) {
        let Formal { description, by_value, .. } = slot.formal;
        let is_harmless = match by {
            By::Value => term.is_address() || !term.is_whole,
            By::Reference | By::Content => {
                !description.is_word() || description.category() == Category::Address
            }
        };
        if (by == By::Value) != *by_value && (slot.member.is_prototype || !is_harmless) {
            let wanted = if *by_value { "BY VALUE" } else { "BY REFERENCE" };
            let message = format!("{slot} is passed {wanted}, and this argument is not");
            self.mismatch(slot.member, term.span, message, &format!("write {wanted} before it"));
        }
    }

    /// A value for a parameter of which nothing is known.
    fn by_value(&self, term: Term<'a>) -> Argument {
        match &term.value {
            Expression::Item(item) if item.part.is_none() => match self.description_at(item) {
                own if own.is_word() => Argument::Word(term.value),
                _ => Argument::Content(term.value),
            },
            Expression::Constant(Constant::Literal(Literal::Number(number)))
                if term.is_whole && !fits_word(number) =>
            {
                let form =
                    Description { kind: Kind::Fixed(DOUBLEWORD), length: DOUBLEWORD.length(), varies: false };
                Argument::Converted(term.value, form)
            }
            _ if term.is_whole || term.is_address() => Argument::Word(term.value),
            _ => Argument::Content(term.value),
        }
    }

    fn by_reference(&self, item: Identifier, slot: Option<Slot<'_>>) -> Argument {
        let Some(slot) = slot.filter(|slot| !slot.formal.by_value) else { return Argument::Reference(item) };
        let (own, wanted) = (self.description_at(&item), &slot.formal.description);
        let name = &slot.member.name;
        if slot.member.is_prototype && !self.conforms(&item, wanted) {
            let message =
                format!("{} is {}, but {slot} is {}", self.quoted(item.item), shown(&own), shown(wanted));
            self.mismatch(
                slot.member,
                item.span,
                message,
                "describe the two items alike, or pass it BY CONTENT",
            );
        } else if wanted.kind.is_numeric() && own.length < wanted.length && self.is_lone_elementary(&item) {
            let message = format!(
                "this argument has {} bytes, but `{name}` takes a number of {}",
                own.length, wanted.length
            );
            self.mismatch(slot.member, item.span, message, "describe the two items alike");
        }
        if wanted.has_any_length() { Argument::Measured(item) } else { Argument::Reference(item) }
    }

    fn is_lone_elementary(&self, identifier: &Identifier) -> bool {
        let item = &self.program[identifier.item];
        identifier.part.is_none() && item.kind != Kind::Group && item.occurs.is_none()
    }

    /// Whether an item can be passed BY REFERENCE to a parameter that is so described.
    pub(super) fn conforms(&self, item: &Identifier, wanted: &Description) -> bool {
        let own = self.description_at(item);
        let is_text =
            |it: &Description| matches!(it.kind, Kind::Group | Kind::Alphanumeric | Kind::Alphabetic);
        if !is_text(&own) || !is_text(wanted) {
            return is_stored_alike(&own.kind, &wanted.kind)
                || wanted.has_any_length() && own.category() != Category::Address;
        }
        match self.item_length(item) {
            _ if wanted.varies => true,
            Some(length) if own.kind != Kind::Group && wanted.kind != Kind::Group => length == wanted.length,
            _ => own.length >= wanted.length,
        }
    }

    /// A copy of a value, in the form that its parameter has.
    pub(super) fn converted(&self, term: Term<'a>, slot: Slot<'_>) -> Fallible<Argument> {
        let wanted = &slot.formal.description;
        let fits = match wanted.category() {
            Category::Address => term.is_address(),
            _ if term.category == Category::Address => false,
            Category::Report if !wanted.varies => term.category.takes_number(),
            category if category.is_numeric() => term.category.takes_number(),
            _ => !term.category.is_numeric() || term.is_whole,
        };
        if !fits {
            let message =
                format!("{} cannot be passed to {slot}, which is {}", self.described(&term), shown(wanted));
            self.refuse_call(
                slot.member,
                term.span,
                message,
                "pass a value that can be moved to such an item",
            );
            return Err(Reported);
        }
        Ok(match slot.formal.by_value {
            _ if wanted.has_any_length() => Argument::Text(term.value),
            true if wanted.is_word() => Argument::Word(term.value),
            _ => Argument::Converted(term.value, wanted.clone()),
        })
    }
}

/// Whether an integer fits a word, with a sign or without.
fn fits_word(number: &Number) -> bool {
    (i128::from(i32::MIN)..=i128::from(u32::MAX)).contains(&number.value)
}

/// The digits of its picture do not limit an item that has the whole range of its bytes.
fn is_stored_alike(one: &Kind, other: &Kind) -> bool {
    let whole_range = |kind: &Kind| match *kind {
        Kind::Fixed(Fixed {
            encoding: Encoding::Native(bytes) | Encoding::Compact(bytes),
            scale,
            signed,
            ..
        }) => Some((bytes, scale, signed)),
        _ => None,
    };
    one == other || whole_range(one).is_some_and(|form| Some(form) == whole_range(other))
}

fn usage(encoding: Encoding) -> &'static str {
    match encoding {
        Encoding::Zoned(SignPlace::Trailing) => "numeric",
        Encoding::Zoned(_) => "numeric with a SIGN clause",
        Encoding::Packed => "COMP-3",
        Encoding::Signless => "COMP-6",
        Encoding::Binary => "COMP",
        Encoding::Native(_) => "COMP-5",
        Encoding::Compact(_) => "COMP-X",
    }
}

/// As a message speaks of it.
fn shown(description: &Description) -> String {
    let Description { kind, length, .. } = description;
    let bytes = if *length == 1 { "1 byte".into() } else { format!("{length} bytes") };
    match kind {
        Kind::Fixed(fixed) => {
            let (sign, digits, places) =
                (if fixed.signed { "signed" } else { "unsigned" }, fixed.digits, fixed.scale);
            format!("{} ({sign}, {digits} digits, {places} places, {bytes})", usage(fixed.encoding))
        }
        _ if description.has_any_length() => "of ANY LENGTH".into(),
        _ => format!("{} ({bytes})", description.category()),
    }
}
