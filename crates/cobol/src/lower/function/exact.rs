//! The functions of one or two numbers whose results are exact, and RANDOM.

use super::cell::{Cell, Shape, holds, negated, over, times, wide_value};
use super::{optional, required};
use crate::check::tree::FunctionCall;
use crate::intrinsic::Exact;
use crate::lower::Lowerer;
use crate::lower::expression::{minus, number, plus, test, value, whole_number, zoned};
use crate::lower::operand::Term;
use crate::{
    Action, Condition, Expression, FULLWORD, LibraryRoutine, Operator, Outcome, Receiver, Relation,
    Remainder, Rounding,
};

/// The factorial of any greater number is too large for a wide number.
const LAST_FACTORIAL: i128 = 38;
const RANDOM_PLACES: i8 = 16;

impl Lowerer<'_> {
    pub(super) fn exact_function(&mut self, function: Exact, call: &FunctionCall) -> Term {
        let [first, second] = required(call).map(|argument| self.number(argument));
        Term::Calculated(match function {
            Exact::Abs => return self.magnitude(first),
            Exact::Factorial => self.factorial(first),
            Exact::FractionPart => {
                let given = self.evaluated(first);
                let (shape, whole) =
                    (Shape { whole: 0, ..self.shape(&given) }, self.whole_part(given.clone()));
                self.cell_with(shape, minus(given, whole.value())).value()
            }
            Exact::Integer => self.floor(first),
            Exact::IntegerPart => self.whole_part(first).value(),
            Exact::Mod => self.modulus(first, second),
            Exact::Random => return self.random(optional(call, 0).map(|_| first)),
            Exact::Rem => {
                let (dividend, divisor) = (self.evaluated(first), self.evaluated(second));
                self.left_over(&dividend, &divisor).value()
            }
            Exact::Sign => self.sign_of(first),
        })
    }

    /// That of an item has the item's picture.
    fn magnitude(&mut self, given: Expression) -> Term {
        let shape = self.shape(&given);
        let like = match &given {
            Expression::Item(item) if self.has_plain_picture(item) => Some(self.temporary_like(item)),
            _ => None,
        };
        let result = like.clone().map_or_else(|| self.cell(shape), Cell::Item);
        self.store(&result, given);
        self.when(holds(&result.value(), Relation::Less, number(0)), |lowerer| {
            lowerer.store(&result, negated(result.value()))
        });
        like.map_or(Term::Calculated(result.value()), Term::Item)
    }

    fn sign_of(&mut self, given: Expression) -> Expression {
        let (given, sign) =
            (self.evaluated(given), self.cell_with(Shape { signed: true, ..Shape::DIGIT }, number(0)));
        for (relation, result) in [(Relation::Less, -1), (Relation::Greater, 1)] {
            self.when(holds(&given, relation, number(0)), |lowerer| lowerer.store(&sign, number(result)));
        }
        sign.value()
    }

    fn whole_part(&mut self, given: Expression) -> Cell {
        self.cell_with(self.shape(&given).truncated(), given)
    }

    /// The greatest integer that is not more than `given`.
    fn floor(&mut self, given: Expression) -> Expression {
        let shape = self.shape(&given);
        if !shape.signed || shape.places == 0 {
            return self.whole_part(given).value();
        }
        let given = if shape.is_float { wide_value(&self.wide_with(given)) } else { given };
        let whole = self.cell_with(shape.truncated().grown(1), given.clone());
        let is_raised = Condition::All(vec![
            holds(&whole.value(), Relation::NotGreater, number(0)),
            holds(&whole.value(), Relation::Greater, given),
        ]);
        self.when(is_raised, |lowerer| lowerer.store(&whole, minus(whole.value(), number(1))));
        whole.value()
    }

    /// What is left by the truncated quotient, or zero if there is none. The cell can hold the divisor too.
    fn left_over(&mut self, dividend: &Expression, divisor: &Expression) -> Cell {
        let (above, below) = (self.shape(dividend), self.shape(divisor));
        let rest = self.cell(Shape { whole: below.whole, ..above.or(below) });
        let divide = |lowerer: &mut Self| match &rest {
            Cell::Item(item) if !above.or(below).is_float => {
                let quotient = lowerer.number_temporary(FULLWORD);
                lowerer.emit(Action::Remainder(Box::new(Remainder {
                    dividend: dividend.clone(),
                    divisor: divisor.clone(),
                    quotient: Receiver { item: quotient, rounding: Rounding::Truncation },
                    remainder: item.clone(),
                    outcome: Outcome::default(),
                })));
            }
            Cell::Item(_) | Cell::Wide(_) => {
                let shape = above.combined(Operator::Divide, below).truncated();
                let quotient = lowerer.cell_with(shape, over(dividend.clone(), divisor.clone()));
                lowerer.store(&rest, minus(dividend.clone(), times(quotient.value(), divisor.clone())));
            }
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

    /// Zero for a negative number.
    fn factorial(&mut self, given: Expression) -> Expression {
        let (factor, product) =
            (self.nearest_count(given), self.cell_with(Shape::WIDE.truncated(), number(1)));
        self.when(test(&factor, Relation::Less, number(0)), |lowerer| lowerer.store(&product, number(0)));
        self.when(test(&factor, Relation::Greater, number(LAST_FACTORIAL)), |lowerer| {
            lowerer.emit(Action::Fail(format!("the argument of FACTORIAL is more than {LAST_FACTORIAL}")))
        });
        let step = self.block(|lowerer| {
            lowerer.store(&product, times(product.value(), value(&factor)));
            lowerer.add(number(-1), &factor);
        });
        self.emit(Action::Until(test(&factor, Relation::NotGreater, number(1)), step));
        product.value()
    }

    fn random(&mut self, seed: Option<Expression>) -> Term {
        if let Some(seed) = seed {
            let seed = self.counter(seed);
            self.call_library(LibraryRoutine::Seed, &[&seed]);
        }

        let drawn = self.number_temporary(zoned(RANDOM_PLACES.unsigned_abs() + 1, RANDOM_PLACES));
        self.call_library(LibraryRoutine::Random, &[&drawn]);
        Term::Item(drawn)
    }
}
