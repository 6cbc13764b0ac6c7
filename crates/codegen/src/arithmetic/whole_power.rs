//! Powers whose exponent could have a fraction, but turns out to be whole.
//!
//! An expression with such a power is compiled twice: first in wide numbers, and then in floating point, which
//! takes over if an exponent has a fraction or a value is beyond the range of wide numbers.

use s360_cobol::{Expression, Operator};
use s360_isa::Opcode::OC;

use super::plan::last_operation;
use super::term::{Domain, Node, Term, WORD_DIGITS, power_of_ten};
use super::wide::SIGN_LENGTH;
use crate::emit::Mask;
use crate::generator::Generator;

/// The bytes of a wide number from its first digit to its 27th decimal place. A power with none of those digits
/// has more of its others in floating point.
const LEADING_LENGTH: u32 = 32;

fn is_fraction(term: &Term) -> bool {
    matches!(term.node, Node::Constant(value) if value % power_of_ten(term.scale.max(0) as u32) != 0)
}

impl Generator<'_> {
    /// Compiles `exactly`, with the values of the expressions, for when their exponents are whole, and `otherwise`
    /// for the rest of the time. Where no exponent is in doubt there is only `otherwise`.
    pub(super) fn by_exponents<'e, const N: usize>(
        &mut self,
        expressions: [&'e Expression; N],
        exactly: impl FnOnce(&mut Self, [Term<'e>; N]),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let is_in_doubt = !self.program.conventions.cuts_intermediates
            && expressions.iter().any(|it| self.exact_value(it).domain == Domain::Float)
            && expressions.iter().all(|it| self.may_be_exact(it));
        if !is_in_doubt {
            return otherwise(self);
        }
        let (inexact, done) = (self.code.label(), self.code.label());
        self.scoped(|g| {
            let values = g.failing_to(inexact, true, |g| {
                expressions.map(|it| {
                    let value = g.with_whole_powers(it);
                    g.hold(value)
                })
            });
            exactly(g, values);
        });
        self.code.jump(done);
        self.code.bind(inexact);
        otherwise(self);
        self.code.bind(done);
    }

    /// Sets the condition code by the values of two expressions.
    pub(crate) fn compare_expressions(&mut self, left: &Expression, right: &Expression) {
        self.by_exponents(
            [left, right],
            |g, [first, second]| g.compare_terms(first, second),
            |g| g.compare_numbers(left, right),
        );
    }

    /// Whether nothing in it needs floating point, but for exponents that may be whole.
    fn may_be_exact(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Binary(base, Operator::Power, exponent) => {
                self.may_be_exact(base) && !is_fraction(&self.exact_value(exponent))
            }
            Expression::Binary(left, _, right) => self.may_be_exact(left) && self.may_be_exact(right),
            Expression::Negate(operand) => self.may_be_exact(operand),
            Expression::Item(_) | Expression::Number(_) | Expression::Float(_) | Expression::Wide(_) => {
                self.exact_value(expression).domain != Domain::Float
            }
        }
    }

    /// The term for an expression, whose doubtful powers are evaluated now.
    fn with_whole_powers<'e>(&mut self, expression: &'e Expression) -> Term<'e> {
        let term = self.exact_value(expression);
        match expression {
            Expression::Binary(base, Operator::Power, exponent) if term.domain == Domain::Float => {
                let base = self.with_whole_powers(base);
                let exponent = self.whole_exponent(exponent);
                let power = self.wide(&base.power(exponent));
                self.code.ss(OC, power + SIGN_LENGTH, LEADING_LENGTH, power + SIGN_LENGTH);
                self.fail_on(Mask::ZERO);
                Term::wide(power)
            }
            Expression::Binary(left, operator, right) if term.domain == Domain::Float => {
                last_operation(self.with_whole_powers(left), *operator, self.with_whole_powers(right), None)
            }
            Expression::Negate(operand) => self.with_whole_powers(operand).negated(),
            _ => term,
        }
    }

    /// The value of an exponent. It is a size error unless that is whole, and fits a register.
    fn whole_exponent<'e>(&mut self, exponent: &'e Expression) -> Term<'e> {
        let exponent = self.hold(self.exact_value(exponent));
        let whole =
            if exponent.is_in_line() { exponent.clone().scaled(0) } else { self.narrow(&exponent, 0, true) };
        self.compare_terms(exponent, whole.clone());
        self.fail_on(!Mask::EQUAL);
        let limit = power_of_ten(WORD_DIGITS);
        for (limit, within) in [(limit, Mask::LOW), (-limit, Mask::HIGH)] {
            self.compare_terms(whole.clone(), Term::constant(limit, 0));
            self.fail_on(!within);
        }
        whole
    }
}
