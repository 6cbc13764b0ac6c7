//! Turns an expression into a [`Term`], and decides the places that each intermediate result keeps.

use s360_cobol::{Expression, Kind, Operator, Program};

use super::term::{Domain, Node, Slot, Term};

/// The most digits in an intermediate result of 1966.
const MOST_DIGITS: i32 = 30;
/// The places of a power within a condition of 1966.
const POWER_PLACES: i32 = 12;

/// How intermediate results are cut.
#[derive(Clone, Copy)]
pub(super) enum Rules {
    /// Not at all.
    Exact,
    /// By Appendix D of the 1966 manual, for a statement whose receiver has so many decimal places.
    Statement { places: i32, rounded: bool },
    /// By Appendix D, for a condition.
    Condition,
}

#[derive(Clone, Copy)]
pub(super) struct Planner<'p> {
    pub(super) program: &'p Program,
    pub(super) rules: Rules,
}

impl Planner<'_> {
    /// The term for a whole expression, of which no more than `needed` decimal places will be used.
    pub(super) fn plan<'e>(self, expression: &'e Expression, needed: Option<i32>) -> Term<'e> {
        let term = match expression {
            Expression::Binary(left, operator, right) if needed.is_some() => {
                last_operation(self.intermediate(left).0, *operator, self.intermediate(right).0, needed)
            }
            _ => self.intermediate(expression).0,
        };
        if term.domain == Domain::Float { self.exact(expression) } else { term }
    }

    /// The term for an expression that loses nothing on the way.
    pub(super) fn exact<'e>(self, expression: &'e Expression) -> Term<'e> {
        Self { rules: Rules::Exact, ..self }.intermediate(expression).0
    }

    /// A term, and its integer places as Appendix D counts them.
    fn intermediate<'e>(self, expression: &'e Expression) -> (Term<'e>, i32) {
        match expression {
            Expression::Item(reference) => {
                let kind = &self.program[reference.item].kind;
                let term = Term::item(Slot::Named(reference), kind);
                let digits = if let Kind::Fixed(form) = kind { form.digits.into() } else { 0 };
                let integers = (digits - term.scale).max(0);
                (term, integers)
            }
            Expression::Number(number) => (
                Term::constant(number.value, number.scale.into()),
                number.digits.saturating_sub(number.scale).into(),
            ),
            Expression::Float(number) => (Term::floating(Node::FloatConstant(*number)), 0),
            Expression::Wide(wide) => {
                let term = Term::wide_in(Slot::Named(&wide.item), wide.places as i32);
                (Term { is_long: wide.is_long, ..term }, 0)
            }
            Expression::Negate(operand) => {
                let (term, integers) = self.intermediate(operand);
                (term.negated(), integers)
            }
            Expression::Binary(left, operator, right) => {
                self.operation(self.intermediate(left), *operator, self.intermediate(right))
            }
        }
    }

    fn operation<'e>(
        self,
        left: (Term<'e>, i32),
        operator: Operator,
        right: (Term<'e>, i32),
    ) -> (Term<'e>, i32) {
        let ((left, left_integers), (right, right_integers)) = (left, right);
        let (places, rounded) = match (self.rules, operator) {
            (Rules::Statement { places, rounded }, _) => (places.max(0), rounded),
            (Rules::Condition, Operator::Divide) => {
                let places = left.scale.max(0);
                return (left.quotient(right, places), 0);
            }
            (Rules::Condition, Operator::Power) => return (cut(left.power(right), POWER_PLACES), 0),
            (Rules::Exact, _)
            | (Rules::Condition, Operator::Add | Operator::Subtract | Operator::Multiply) => {
                return (last_operation(left, operator, right, None), 0);
            }
        };
        let kept = places + i32::from(rounded);
        let (term, integers) = match operator {
            Operator::Add | Operator::Subtract => {
                (left.sum(operator, right), left_integers.max(right_integers) + 1)
            }
            Operator::Multiply => (left.product(right), left_integers + right_integers),
            Operator::Divide => {
                let (integers, wanted) = (left_integers + right.scale.max(0), (places + 1).max(left.scale));
                let scale = if integers + wanted <= MOST_DIGITS { wanted } else { left.scale - right.scale };
                (left.quotient(right, scale), integers)
            }
            Operator::Power => (cut(left.power(right), kept), left_integers),
        };
        if integers + term.scale > MOST_DIGITS {
            (cut(term, kept), MOST_DIGITS - kept)
        } else {
            (term, integers)
        }
    }
}

/// An operation whose result is not cut, except that a quotient stops at the `needed` decimal places.
pub(super) fn last_operation<'e>(
    left: Term<'e>,
    operator: Operator,
    right: Term<'e>,
    needed: Option<i32>,
) -> Term<'e> {
    match (operator, needed) {
        (Operator::Add | Operator::Subtract, _) => left.sum(operator, right),
        (Operator::Multiply, _) => left.product(right),
        (Operator::Divide, Some(places)) => left.quotient(right, places),
        (Operator::Divide, None) => left.full_quotient(right),
        (Operator::Power, _) => left.power(right),
    }
}

/// The term with no more than so many decimal places.
fn cut(term: Term, places: i32) -> Term {
    let scale = term.scale.min(places);
    term.scaled(scale)
}
