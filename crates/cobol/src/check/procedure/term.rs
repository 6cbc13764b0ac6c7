//! Operands and expressions, with the categories that decide what may be done with them.

use s360_source::Span;

use super::function::whole_part_of;
use crate::check::names::Meaning;
use crate::check::tree::{Expression, Identifier};
use crate::check::{Category, Checker, Constant};
use crate::dialect::Form;
use crate::syntax::{self, ExpressionKind};
use crate::text::Token;
use crate::{Kind, Literal};

/// An expression whose use is not yet known.
#[derive(Clone)]
pub(in crate::check) struct Term<'a> {
    pub(in crate::check) value: Expression,
    pub(super) category: Category,
    /// It is a fixed-point number with no decimal places.
    pub(super) is_whole: bool,
    pub(super) span: Span,
    pub(super) name: TermName<'a>,
}

/// How a message quotes a term.
#[derive(Clone, Copy)]
pub(super) enum TermName<'a> {
    Item(crate::ItemId),
    Word(&'a Token),
    All(&'a Token),
    Fixed(&'static str),
}

impl<'a> Term<'a> {
    pub(super) fn constant(constant: Constant, span: Span, name: TermName<'a>) -> Self {
        let (category, is_whole) = (Category::of_constant(&constant), constant.is_whole());
        Self { value: Expression::Constant(constant), category, is_whole, span, name }
    }

    fn calculated(value: Expression, span: Span) -> Self {
        Self { value, category: Category::Calculated, is_whole: false, span, name: TermName::Fixed("this") }
    }
}

impl<'a> Checker<'a> {
    /// Any expression but an address.
    pub(in crate::check) fn term(&mut self, written: &syntax::Expression<'a>) -> Term<'a> {
        let term = self.term_or_address(written);
        if term.category == Category::Address {
            let help = "an address can be set, compared, passed or displayed; step it with SET ... UP BY";
            self.report.error(term.span, format!("{} cannot be used here", self.described(&term)), help);
            return self.unknown_term(term.span);
        }
        term
    }

    pub(super) fn term_or_address(&mut self, written: &syntax::Expression<'a>) -> Term<'a> {
        let value = match &written.kind {
            ExpressionKind::Parenthesized(inner) => return self.term_or_address(inner),
            ExpressionKind::Plus(operand) => self.arithmetic_operand(operand),
            ExpressionKind::Minus(operand) => Expression::Negate(self.arithmetic_operand(operand).into()),
            ExpressionKind::Binary(left, operator, right) => {
                Expression::binary(self.arithmetic_operand(left), *operator, self.arithmetic_operand(right))
            }
            ExpressionKind::Identifier(identifier) => return self.named_term(identifier),
            ExpressionKind::Literal(literal) => return self.literal_term(literal, written.span),
            ExpressionKind::LengthOf(identifier) => return self.length_register(identifier, written),
            ExpressionKind::AddressOf(identifier) => return self.address_term(identifier, written.span),
            ExpressionKind::Call(call) => return self.any_function(call, written.span),
            ExpressionKind::Omitted => return self.misplaced_omitted(written.span),
            ExpressionKind::Every => return self.misplaced_all(written.span),
        };
        Term::calculated(value, written.span)
    }

    fn named_term(&mut self, written: &syntax::Identifier<'a>) -> Term<'a> {
        let word = written.name.word;
        if written.is_plain() && matches!(self.meaning_of(&word.text), Some(Meaning::Constant(_))) {
            return match self.resolve_constant(&written.name) {
                Ok(constant) => Term::constant(constant, written.span, TermName::Word(word)),
                Err(_) => self.unknown_term(written.span),
            };
        }
        let identifier = self.identifier(written);
        self.item_term(identifier)
    }

    pub(super) fn literal_term(&mut self, literal: &syntax::Literal<'a>, span: Span) -> Term<'a> {
        let name =
            if literal.all.is_some() { TermName::All(literal.token) } else { TermName::Word(literal.token) };
        match self.constant(literal) {
            Ok(constant) => Term::constant(constant, span, name),
            Err(_) => self.unknown_term(span),
        }
    }

    pub(super) fn item_term(&self, identifier: Identifier) -> Term<'a> {
        let item = &self.program[identifier.item];
        Term {
            category: self.category(&identifier),
            is_whole: identifier.part.is_none() && item.is_integer(),
            span: identifier.span,
            name: TermName::Item(identifier.item),
            value: Expression::Item(identifier),
        }
    }

    pub(super) fn unknown_term(&mut self, span: Span) -> Term<'a> {
        let item = self.unknown_item();
        self.item_term(Identifier::plain(item, span))
    }

    pub(super) fn category(&self, identifier: &Identifier) -> Category {
        Category::of_item(&self.program[identifier.item], identifier.part.is_some())
    }

    /// As a message quotes it.
    pub(super) fn quoted_term(&self, term: &Term<'a>) -> String {
        match term.name {
            TermName::Item(item) => self.quoted(item),
            TermName::Word(word) => word.to_string(),
            TermName::All(word) => format!("`ALL` {word}"),
            TermName::Fixed(text) => text.into(),
        }
    }

    /// With its category, as in "`X` (alphabetic)".
    pub(super) fn described(&self, term: &Term<'a>) -> String {
        let has_places = matches!(term.category, Category::Zoned | Category::Internal) && !term.is_whole;
        format!(
            "{} ({}{})",
            self.quoted_term(term),
            term.category,
            if has_places { " with decimal places" } else { "" }
        )
    }

    /// Refuses `form`, with `term` as the example, unless the dialect has it.
    pub(super) fn require_of(&self, form: Form, span: Span, term: &Term<'a>) {
        if !self.has(form) {
            self.report.require_for(form, span, self.quoted_term(term));
        }
    }

    /// The value of a term that must be a number.
    pub(super) fn numeric(&self, term: Term<'a>) -> Expression {
        match term.category {
            Category::Zero => Expression::integer(0),
            category if category.is_numeric() => term.value,
            category => {
                let is_sterling = category == Category::Sterling;
                let help = if is_sterling {
                    "sterling is for MOVE, ADD and SUBTRACT only"
                } else {
                    "use a numeric item or literal"
                };
                self.report.error(term.span, format!("{} is not a number", self.described(&term)), help);
                Expression::integer(1)
            }
        }
    }

    pub(super) fn number_of(&mut self, written: &syntax::Expression<'a>) -> Expression {
        let term = self.term(written);
        self.numeric(term)
    }

    pub(super) fn arithmetic_operand(&mut self, written: &syntax::Expression<'a>) -> Expression {
        let term = self.term(written);
        self.arithmetic_value(term)
    }

    pub(super) fn arithmetic_value(&self, term: Term<'a>) -> Expression {
        if term.category == Category::Zero {
            self.require_of(Form::ZeroInArithmetic, term.span, &term);
        }
        self.numeric(term)
    }

    /// An integer item or literal, or the whole part of any numeric function.
    pub(super) fn integer_operand(&mut self, written: &syntax::Expression<'a>) -> Expression {
        let term = self.term(written);
        if !term.is_whole && term.category.is_numeric() && matches!(term.value, Expression::Call(_)) {
            return whole_part_of(term.value);
        } else if !term.is_whole {
            let help = "use a whole number, or a numeric item with no decimal places";
            self.report.error(term.span, format!("{} is not an integer", self.described(&term)), help);
        }
        self.numeric(term)
    }

    /// An operand that is taken as its characters.
    pub(super) fn display_operand(&mut self, written: &syntax::Expression<'a>) -> Term<'a> {
        let term = self.term(written);
        match &term.value {
            Expression::Item(identifier) => self.require_display(identifier),
            Expression::Call(_) | Expression::UserCall(_) if term.category.is_numeric() => {
                return Self::digits_of_call(term);
            }
            _ => {}
        }
        term
    }

    /// Checks that an item is made of characters.
    pub(super) fn require_display(&self, identifier: &Identifier) {
        let is_float = matches!(self.program[identifier.item].kind, Kind::Float(_));
        if is_float || matches!(self.category(identifier), Category::Internal | Category::Address) {
            let message = format!("{} is not of USAGE DISPLAY", self.quoted(identifier.item));
            self.report.error(identifier.span, message, "move it to an item that is, and use that");
        }
    }

    /// How many bytes an operand has, if that never varies. A figurative constant is taken once.
    pub(super) fn fixed_length(&self, operand: &Expression) -> Option<u32> {
        match operand {
            Expression::Item(identifier) => self.item_length(identifier),
            Expression::UserCall(call) => (!call.result.varies).then_some(call.result.length),
            Expression::Constant(Constant::Literal(Literal::Text(bytes))) => Some(bytes.len() as u32),
            Expression::Constant(constant) => {
                Some(constant.clone().bytes(&self.configuration.pictures).len() as u32)
            }
            Expression::Call(call) => call.length,
            Expression::Negate(_)
            | Expression::Binary(..)
            | Expression::AddressOf(_)
            | Expression::Subject(_) => None,
        }
    }

    pub(super) fn item_length(&self, identifier: &Identifier) -> Option<u32> {
        let item = &self.program[identifier.item];
        let whole = item.variable.is_none().then_some(i128::from(item.length));
        let length = match identifier.part.as_deref() {
            Some((_, Some(length))) => length.whole_number()?,
            Some((start, None)) => whole? + 1 - start.whole_number()?,
            None => whole?,
        };
        length.try_into().ok()
    }
}
