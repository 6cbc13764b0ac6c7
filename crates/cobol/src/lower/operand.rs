//! Evaluates operands. The steps of any call in one are put out at once.

use super::Lowerer;
use super::condition::Subject;
use super::expression::{binary, minus, number, plus, text, value, whole_number};
use crate::check::tree::{self, Identifier};
use crate::check::{Category, Constant};
use crate::{Expression, ItemId, Literal, Operand, Operator, Part, Reference};

/// An operand that needs no more steps.
#[derive(Clone)]
pub(super) enum Term {
    Item(Reference),
    Constant(Constant),
    Calculated(Expression),
}

impl Lowerer<'_> {
    pub(super) fn reference(&mut self, identifier: &Identifier) -> Reference {
        self.totals.areas.need(self.program[identifier.item].area);
        self.refresh_clock(identifier.item);
        let subscripts = identifier.subscripts.iter().map(|subscript| self.number(subscript)).collect();
        let part = identifier.part.as_deref().map(|(start, length)| {
            Box::new(Part {
                start: self.number(start),
                length: length.as_ref().map(|length| self.number(length)),
            })
        });
        Reference { item: identifier.item, subscripts, part, span: identifier.span }
    }

    pub(super) fn term(&mut self, expression: &tree::Expression) -> Term {
        match expression {
            tree::Expression::Item(identifier) => Term::Item(self.reference(identifier)),
            tree::Expression::Constant(constant) => Term::Constant(constant.clone()),
            tree::Expression::Negate(operand) => {
                Term::Calculated(Expression::Negate(self.number(operand).into()))
            }
            tree::Expression::Binary(left, operator, right) => {
                Term::Calculated(binary(self.number(left), *operator, self.number(right)))
            }
            tree::Expression::Call(call) => self.function(call),
            tree::Expression::AddressOf(identifier) => Term::Item(self.address(identifier)),
            tree::Expression::UserCall(call) => Term::Item(self.user_function(call)),
            tree::Expression::Subject(index) => match &self.subjects[*index] {
                Subject::Value(term) => term.clone(),
                Subject::Condition(_) => self.mistyped("a condition", Term::Constant(Constant::Zero)),
            },
        }
    }

    /// An expression that is a number, or a sterling amount, which is taken in pence.
    pub(super) fn number(&mut self, expression: &tree::Expression) -> Expression {
        let term = self.term(expression);
        self.numeric(term)
    }

    pub(super) fn numeric(&mut self, term: Term) -> Expression {
        match term {
            Term::Item(item) if self.category_at(&item) == Category::Sterling => {
                Expression::Item(self.pence_of(&item))
            }
            Term::Item(item) => Expression::Item(item),
            Term::Constant(Constant::Zero) => number(0),
            Term::Constant(Constant::Literal(Literal::Number(number))) => Expression::Number(number),
            Term::Constant(Constant::Literal(Literal::Float(number))) => Expression::Float(number),
            Term::Constant(Constant::Literal(Literal::Text(_) | Literal::Repeated(_))) => {
                self.mistyped("text", number(0))
            }
            Term::Calculated(expression) => expression,
        }
    }

    /// An operand as so many bytes, with a figurative constant taken once.
    pub(super) fn characters(&mut self, expression: &tree::Expression) -> Operand {
        match self.term(expression) {
            Term::Item(item) => Operand::Item(item),
            Term::Constant(constant) => text(constant.bytes(&self.body.conventions)),
            Term::Calculated(value) => Operand::Item(self.shown_value(value)),
        }
    }

    /// Refuses the program for an operand that `check` should not have let through.
    pub(super) fn mistyped<T>(&self, what: &str, stand_in: T) -> T {
        let message = format!("internal error: {what} cannot be compiled as an operand of this statement");
        self.report.error(
            self.verb,
            message,
            "this is a fault of the compiler: please report it, with the program",
        );
        self.report.abandon();
        stand_in
    }

    pub(super) fn category_at(&self, reference: &Reference) -> Category {
        Category::of_item(&self.program[reference.item], reference.part.is_some())
    }

    pub(super) fn category(&self, term: &Term) -> Category {
        match term {
            Term::Item(reference) => self.category_at(reference),
            Term::Constant(constant) => Category::of_constant(constant),
            Term::Calculated(_) => Category::Calculated,
        }
    }

    /// Whether a change to `changed` could alter which bytes `reference` means.
    pub(super) fn depends_on(&self, reference: &Reference, changed: ItemId) -> bool {
        let bounds = reference.part.iter().flat_map(|part| std::iter::once(&part.start).chain(&part.length));
        reference.subscripts.iter().chain(bounds).any(|expression| match expression {
            Expression::Number(_) => false,
            Expression::Item(item) if item.subscripts.is_empty() => {
                self.program[item.item].area == self.program[changed].area
            }
            _ => true,
        })
    }

    /// The identifier, with its subscripts and bounds evaluated now.
    pub(super) fn frozen_reference(&mut self, identifier: &Identifier) -> Reference {
        let reference = self.reference(identifier);
        self.frozen(reference)
    }

    /// The same reference, with its subscripts and bounds evaluated now.
    pub(super) fn frozen(&mut self, mut reference: Reference) -> Reference {
        let bounds = reference
            .part
            .iter_mut()
            .flat_map(|part| std::iter::once(&mut part.start).chain(&mut part.length));
        for expression in reference.subscripts.iter_mut().chain(bounds) {
            if whole_number(expression).is_none() {
                *expression = Expression::Item(self.counter(expression.clone()));
            }
        }
        reference
    }

    /// How many bytes `reference` has when it is used.
    pub(super) fn length_of(&self, reference: &Reference) -> Expression {
        let whole = match self.program.variable_length(reference.item) {
            Some(length) => {
                let repeated =
                    binary(value(&self.plain(length.count)), Operator::Multiply, number(length.stride));
                plus(repeated, number(length.fixed))
            }
            None => (self.program.complex_length(reference.item))
                .unwrap_or_else(|| number(self.program[reference.item].length)),
        };
        match reference.part.as_deref() {
            Some(Part { length: Some(length), .. }) => length.clone(),
            Some(Part { start, .. }) => minus(plus(whole, number(1)), start.clone()),
            None => whole,
        }
    }

    pub(super) fn fixed_length(&self, reference: &Reference) -> Option<u32> {
        whole_number(&self.length_of(reference)).and_then(|length| length.try_into().ok())
    }

    /// The most bytes that `reference` can have.
    pub(super) fn most_bytes(&self, reference: &Reference) -> u32 {
        self.fixed_length(reference).unwrap_or(self.program[reference.item].length)
    }
}
