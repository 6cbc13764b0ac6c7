//! MOD and REM.

use super::cell::{Cell, Shape, holds, over, times};
use crate::lower::Lowerer;
use crate::lower::expression::{binary, minus, number, plus, test, value, whole_number};
use crate::{
    Action, Arithmetic, Condition, Encoding, Expression, FULLWORD, Fixed, Operator, Outcome, Receiver,
    Reference, Relation, Remainder, Rounding,
};

/// The bytes that `DP` has for both its operands, and the most digits of its divisor.
const DIVISION_BYTES: u32 = 16;
const LONGEST_DIVISOR: u32 = 15;
/// A divisor of so many digits leaves room for a dividend of 19.
const SHORT_DIVISOR: u32 = 11;

/// The most digits that `DP` can divide by a number of so many.
fn dividend_digits(divisor_digits: u32) -> u32 {
    2 * (DIVISION_BYTES - (divisor_digits / 2 + 1)) - 1
}

fn packed_integer(digits: u32) -> Fixed {
    Fixed { digits: digits as u8, scale: 0, signed: true, encoding: Encoding::Packed }
}

fn truncating(item: &Reference) -> Receiver {
    Receiver { item: item.clone(), rounding: Rounding::Truncation }
}

impl Lowerer<'_> {
    /// MOD. That of a power of integers is found without the power, which may have any number of digits.
    pub(super) fn residue(&mut self, dividend: Expression, divisor: Expression) -> Expression {
        match dividend {
            Expression::Binary(base, Operator::Power, exponent)
                if [&*base, &*exponent, &divisor].iter().all(|it| self.shape(it).is_integer()) =>
            {
                let operands = [*base, *exponent, divisor].map(|it| self.evaluated(it));
                self.modulus_of_power(operands)
            }
            _ => self.modulus(dividend, divisor),
        }
    }

    fn modulus_of_power(&mut self, [base, exponent, divisor]: [Expression; 3]) -> Expression {
        let power = binary(base.clone(), Operator::Power, exponent.clone());
        let result = self.cell(Shape { places: self.shape(&power).places, ..self.shape(&divisor) });
        self.either(
            holds(&exponent, Relation::Greater, number(0)),
            |lowerer| {
                let rest = lowerer.square_and_multiply(base, exponent.clone(), &divisor);
                lowerer.store(&result, rest);
            },
            |lowerer| lowerer.store_modulus(&result, power, &divisor),
        );
        result.value()
    }

    fn square_and_multiply(
        &mut self,
        base: Expression,
        exponent: Expression,
        divisor: &Expression,
    ) -> Expression {
        let shape = self.shape(divisor);
        let (square, product) = (self.cell(shape), self.cell_with(shape, number(1)));
        let bits = self.cell_with(self.shape(&exponent), exponent);
        self.store_modulus(&square, base, divisor);
        self.repeat_until(holds(&bits.value(), Relation::Equal, number(0)), |lowerer| {
            let bit = lowerer.left_over(&bits.value(), &number(2));
            lowerer.when(holds(&bit.value(), Relation::NotEqual, number(0)), |lowerer| {
                lowerer.store_modulus(&product, times(product.value(), square.value()), divisor)
            });
            lowerer.store(&bits, over(bits.value(), number(2)));
            lowerer.when(holds(&bits.value(), Relation::NotEqual, number(0)), |lowerer| {
                lowerer.store_modulus(&square, times(square.value(), square.value()), divisor)
            });
        });
        product.value()
    }

    fn store_modulus(&mut self, cell: &Cell, dividend: Expression, divisor: &Expression) {
        let rest = self.modulus(dividend, divisor.clone());
        self.store(cell, rest);
    }

    /// It has the sign of the divisor.
    fn modulus(&mut self, dividend: Expression, divisor: Expression) -> Expression {
        let (dividend, divisor) = (self.evaluated(dividend), self.evaluated(divisor));
        let rest = self.left_over(&dividend, &divisor);
        let opposed = |of_rest, of_divisor| {
            Condition::All(vec![
                holds(&rest.value(), of_rest, number(0)),
                holds(&divisor, of_divisor, number(0)),
            ])
        };
        let mut cases = Vec::new();
        cases.extend(self.shape(&dividend).signed.then(|| opposed(Relation::Less, Relation::Greater)));
        cases.extend(self.shape(&divisor).signed.then(|| opposed(Relation::Greater, Relation::Less)));
        if !cases.is_empty() {
            self.when(Condition::Any(cases), |lowerer| {
                lowerer.store(&rest, plus(rest.value(), divisor.clone()))
            });
        }
        rest.value()
    }

    /// What is left by the truncated quotient, or zero if there is none. The cell can hold the divisor too.
    pub(super) fn left_over(&mut self, dividend: &Expression, divisor: &Expression) -> Cell {
        let (above, below) = (self.shape(dividend), self.shape(divisor));
        let rest = self.cell(Shape { whole: below.whole, ..above.or(below) });
        let is_long = below.whole > LONGEST_DIVISOR || above.whole > dividend_digits(below.whole);
        let divide = |lowerer: &mut Self| match is_long && above.or(below).is_integer() {
            true => lowerer.divide_long_integers(dividend, divisor, &rest),
            false => lowerer.divide(dividend, divisor, &rest),
        };
        if whole_number(divisor).is_some_and(|known| known != 0) {
            divide(self);
        } else {
            self.either(
                holds(divisor, Relation::Equal, number(0)),
                |lowerer| lowerer.store(&rest, number(0)),
                divide,
            );
        }
        rest
    }

    fn divide(&mut self, dividend: &Expression, divisor: &Expression, rest: &Cell) {
        let (above, below) = (self.shape(dividend), self.shape(divisor));
        match rest {
            Cell::Item(item) if !above.or(below).is_float => {
                let quotient = truncating(&self.number_temporary(FULLWORD));
                self.emit(Action::Remainder(Box::new(Remainder {
                    dividend: dividend.clone(),
                    divisor: divisor.clone(),
                    quotient,
                    remainder: item.clone(),
                    outcome: Outcome::default(),
                })));
            }
            Cell::Item(_) | Cell::Wide(_) => {
                let shape = above.combined(Operator::Divide, below).truncated();
                let quotient = self.cell_with(shape, over(dividend.clone(), divisor.clone()));
                self.store(rest, minus(dividend.clone(), times(quotient.value(), divisor.clone())));
            }
        }
    }

    /// Long pictures mostly hold values that `DP` can divide, many times as fast as the runtime.
    fn divide_long_integers(&mut self, dividend: &Expression, divisor: &Expression, rest: &Cell) {
        let (digits, too_long) = (self.shape(divisor).whole.clamp(1, SHORT_DIVISOR), self.zero_counter());
        let above = self.shortened(dividend, dividend_digits(digits), &too_long);
        let below = self.shortened(divisor, digits, &too_long);
        self.either(
            test(&too_long, Relation::Equal, number(0)),
            |lowerer| {
                let short = Cell::Item(lowerer.number_temporary(packed_integer(digits)));
                lowerer.divide(&above, &below, &short);
                lowerer.store(rest, short.value());
            },
            |lowerer| lowerer.divide(dividend, divisor, rest),
        );
    }

    /// An integer in no more than so many digits. If it has more, `too_long` is set.
    fn shortened(&mut self, given: &Expression, digits: u32, too_long: &Reference) -> Expression {
        if self.shape(given).whole <= digits {
            return given.clone();
        }
        let short = self.number_temporary(packed_integer(digits));
        let exception = Some(self.block(|lowerer| lowerer.set(too_long, number(1))));
        self.emit(Action::Arithmetic(Box::new(Arithmetic {
            value: given.clone(),
            update: None,
            receivers: vec![truncating(&short)],
            outcome: Outcome { exception, normal: Vec::new() },
        })));
        value(&short)
    }
}
