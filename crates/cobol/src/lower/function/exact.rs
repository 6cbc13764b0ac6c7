//! The functions of one or two numbers whose results are exact, and RANDOM.

use super::cell::{Cell, Shape, holds, long_value, negated, times, wide_value};
use super::{optional, required};
use crate::check::tree::FunctionCall;
use crate::intrinsic::Exact;
use crate::lower::Lowerer;
use crate::lower::expression::{minus, number, test, value, whole_number, zoned};
use crate::lower::operand::Term;
use crate::{Condition, Expression, FULLWORD, LibraryRoutine, Reference, Relation};

/// The greatest number whose factorial a fullword holds, and the same for a wide number.
const LAST_IN_WORD: i128 = 12;
const LAST_IN_WIDE: i128 = 38;
const RANDOM_PLACES: i8 = 16;

impl Lowerer<'_> {
    pub(super) fn exact_function(&mut self, function: Exact, call: &FunctionCall) -> Term {
        let [first, second] = required(call).map(|argument| match function {
            Exact::Integer | Exact::IntegerPart => self.number_for_whole_part(argument),
            _ => self.number(argument),
        });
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
            Exact::Mod => self.residue(first, second),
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

    pub(super) fn whole_part(&mut self, given: Expression) -> Cell {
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

    /// Zero for a negative number. A great one is left as two factors, as a power of ten is.
    fn factorial(&mut self, given: Expression) -> Expression {
        let is_small =
            self.shape(&given).whole <= 1 || whole_number(&given).is_some_and(|it| it <= LAST_IN_WORD);
        let factor = self.nearest_count(given);
        if is_small {
            return self.small_factorial(&factor);
        }
        let [high, low] = [LAST_IN_WIDE, LAST_IN_WORD].map(|last| {
            let product = self.wide(Shape::WIDE.truncated());
            self.multiply_down(&Cell::Wide(product.clone()), &factor, last);
            product
        });
        let rest = self.small_factorial(&factor);
        self.store_wide(&low, times(wide_value(&low), rest));
        times(long_value(&low), long_value(&high))
    }

    fn small_factorial(&mut self, factor: &Reference) -> Expression {
        let product = self.cell(Shape { whole: FULLWORD.digits.into(), ..Shape::DIGIT });
        self.multiply_down(&product, factor, 1);
        self.when(test(factor, Relation::Less, number(0)), |lowerer| lowerer.store(&product, number(0)));
        product.value()
    }

    /// Counts `factor` down to `last`, and makes the product of the values that it leaves.
    fn multiply_down(&mut self, product: &Cell, factor: &Reference, last: i128) {
        self.store(product, number(1));
        self.repeat_until(test(factor, Relation::NotGreater, number(last)), |lowerer| {
            lowerer.store(product, times(product.value(), value(factor)));
            lowerer.add(number(-1), factor);
        });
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
