//! The functions whose results need not end: roots, logarithms, angles and ANNUITY.

use super::cell::{Cell, Shape, float_power_of_ten, holds, long_value, negated, over, times, wide_value};
use super::required;
use crate::check::tree::FunctionCall;
use crate::intrinsic::Real;
use crate::lower::Lowerer;
use crate::lower::expression::{binary, minus, number, plus, test, value};
use crate::{Condition, Expression, LibraryRoutine, Operator, Reference, Relation, Wide};

/// A floating-point argument is brought within so many powers of ten of 1. It is even, for the sake of roots.
const DECADES: i32 = 20;
/// Under this power of ten, an odd function of a floating-point number is that number.
const NEGLIGIBLE: i32 = -10;
/// No kind of number reaches under this power of ten.
const LEAST_EXPONENT: i128 = -75;

fn power(base: Expression, exponent: Expression) -> Expression {
    binary(base, Operator::Power, exponent)
}

impl Lowerer<'_> {
    pub(super) fn real_function(&mut self, function: Real, call: &FunctionCall) -> Expression {
        let [given, periods] = required(call).map(|argument| self.number(argument));
        match function {
            Real::Acos => self.applied(LibraryRoutine::Arccosine, given, 1),
            Real::Annuity => self.annuity(given, periods),
            Real::Asin => self.odd_function(LibraryRoutine::Arcsine, given, 1),
            Real::Atan => self.odd_function(LibraryRoutine::Arctangent, given, 1),
            Real::Cos => self.applied(LibraryRoutine::Cosine, given, 1),
            Real::E => self.exponential(LibraryRoutine::Exponential, number(1)),
            Real::Exp => self.exponential(LibraryRoutine::Exponential, given),
            Real::Exp10 => self.exponential(LibraryRoutine::PowerOfTen, given),
            Real::Log => self.logarithm(LibraryRoutine::Logarithm, given),
            Real::Log10 => self.logarithm(LibraryRoutine::CommonLogarithm, given),
            Real::Pi => {
                let pi = self.wide(Shape { whole: 1, ..Shape::WIDE });
                self.call_library(LibraryRoutine::Pi, &[&pi.item]);
                wide_value(&pi)
            }
            Real::Sin => self.odd_function(LibraryRoutine::Sine, given, 1),
            Real::Sqrt => self.square_root(given),
            Real::Tan => self.odd_function(LibraryRoutine::Tangent, given, Wide::DIGITS),
        }
    }

    /// What a routine makes of a value, which has no more than so many whole digits.
    fn applied(&mut self, routine: LibraryRoutine, given: Expression, whole: u32) -> Expression {
        let wide = self.wide_with(given);
        self.call_library(routine, &[&wide.item]);
        self.rounded(Wide { whole, ..wide })
    }

    /// Without the last places, which the errors of a long calculation reach.
    pub(super) fn rounded(&mut self, wide: Wide) -> Expression {
        self.call_library(LibraryRoutine::Round, &[&wide.item]);
        wide_value(&wide)
    }

    fn odd_function(&mut self, routine: LibraryRoutine, given: Expression, whole: u32) -> Expression {
        if !self.shape(&given).is_float {
            return self.applied(routine, given, whole);
        }
        let (result, least) = (self.cell_with(Shape::FLOAT, given), float_power_of_ten(NEGLIGIBLE));
        let matters = Condition::Any(vec![
            holds(&result.value(), Relation::Greater, least.clone()),
            holds(&result.value(), Relation::Less, negated(least)),
        ]);
        self.when(matters, |lowerer| {
            let applied = lowerer.applied(routine, result.value(), whole);
            lowerer.store(&result, applied);
        });
        result.value()
    }

    pub(super) fn square_root(&mut self, given: Expression) -> Expression {
        let shape = self.shape(&given);
        if !shape.is_float {
            return self.applied(LibraryRoutine::SquareRoot, given, shape.whole / 2 + 1);
        }
        let (scaled, steps) = self.near_one(given);
        let root = self.applied(LibraryRoutine::SquareRoot, scaled.value(), Wide::DIGITS);
        times(root, power(float_power_of_ten(DECADES / 2), value(&steps)))
    }

    fn logarithm(&mut self, routine: LibraryRoutine, given: Expression) -> Expression {
        const WHOLE: u32 = 3;
        if !self.shape(&given).is_float {
            return self.applied(routine, given, WHOLE);
        }
        let (scaled, steps) = self.near_one(given);
        let logarithm = self.applied(routine, scaled.value(), WHOLE);
        let sum = self.cell_with(self.shape(&logarithm), logarithm);
        self.when(test(&steps, Relation::NotEqual, number(0)), |lowerer| {
            let each = lowerer.applied(routine, float_power_of_ten(DECADES), WHOLE);
            lowerer.store(&sum, plus(sum.value(), times(each, value(&steps))));
        });
        sum.value()
    }

    /// A floating-point value, as one that a wide number can hold and how many [`DECADES`] were taken out.
    /// A negative value becomes zero.
    fn near_one(&mut self, given: Expression) -> (Cell, Reference) {
        let (scaled, steps) = (self.cell_with(Shape::FLOAT, given), self.zero_counter());
        let reduce = |lowerer: &mut Self| {
            for (relation, operator, step) in
                [(Relation::Less, Operator::Divide, 1), (Relation::Greater, Operator::Multiply, -1)]
            {
                let is_near = holds(&scaled.value(), relation, float_power_of_ten(step * DECADES));
                lowerer.repeat_until(is_near, |lowerer| {
                    lowerer.store(&scaled, binary(scaled.value(), operator, float_power_of_ten(DECADES)));
                    lowerer.add(number(step), &steps);
                });
            }
        };
        self.either(holds(&scaled.value(), Relation::Greater, number(0)), reduce, |lowerer| {
            lowerer.store(&scaled, number(0))
        });
        (scaled, steps)
    }

    fn exponential(&mut self, routine: LibraryRoutine, given: Expression) -> Expression {
        let (wide, exponent) = (self.wide_with(given), self.zero_counter());
        self.call_library(routine, &[&wide.item, &exponent]);
        self.rounded(wide.clone());
        self.times_power_of_ten(&wide, &exponent)
    }

    /// The power is left in the expression. So a floating-point receiver gets what a wide number cannot hold,
    /// and for another that is a size error.
    pub(super) fn times_power_of_ten(&mut self, wide: &Wide, exponent: &Reference) -> Expression {
        let vanishes = Condition::Any(vec![
            test(exponent, Relation::Less, number(LEAST_EXPONENT)),
            holds(&wide_value(wide), Relation::Equal, number(0)),
        ]);
        self.when(vanishes, |lowerer| {
            lowerer.store_wide(wide, number(0));
            lowerer.set(exponent, number(0));
        });
        times(long_value(wide), power(number(10), value(exponent)))
    }

    /// Zero for a negative rate, or for no periods.
    fn annuity(&mut self, rate: Expression, periods: Expression) -> Expression {
        let (rate, periods) = (wide_value(&self.wide_with(rate)), self.nearest_count(periods));
        let result = self.wide_with(number(0));
        let discount = power(plus(number(1), rate.clone()), negated(value(&periods)));
        let with_interest = over(rate.clone(), minus(number(1), discount));
        self.when(test(&periods, Relation::Greater, number(0)), |lowerer| {
            for (relation, each) in
                [(Relation::Equal, over(number(1), value(&periods))), (Relation::Greater, with_interest)]
            {
                lowerer.when(holds(&rate, relation, number(0)), |lowerer| lowerer.store_wide(&result, each));
            }
        });
        self.rounded(result)
    }
}
