//! The functions of any number of values. A table with no occurrences gives zero, or no characters.

use super::cell::{Cell, Shape, holds, over, times, wide_value};
use super::series::{Run, count_digits};
use crate::check::tree::FunctionCall;
use crate::intrinsic::Statistic;
use crate::lower::Lowerer;
use crate::lower::expression::{minus, number, plus, test, value, zoned};
use crate::lower::operand::Term;
use crate::{Condition, Expression, Fixed, Operator, Reference, Relation};

/// Present values are worked out so many times too large, so that a large amount does not bring their
/// errors into the places that are kept.
const SCALING: i64 = 1_000_000_000_000_000;

impl Lowerer<'_> {
    pub(super) fn statistic(&mut self, function: Statistic, call: &FunctionCall) -> Term {
        let runs = &self.runs(&call.arguments);
        Term::Calculated(match function {
            Statistic::Max => return self.extreme(runs, Relation::Greater).0,
            Statistic::Min => return self.extreme(runs, Relation::Less).0,
            Statistic::OrdMax => return Term::Item(self.extreme(runs, Relation::Greater).1),
            Statistic::OrdMin => return Term::Item(self.extreme(runs, Relation::Less).1),
            Statistic::Mean => over(self.sum(runs), value(&self.count(runs))),
            Statistic::Median if runs.len() % 2 == 1 && runs.iter().all(|run| run.most == 1) => {
                let (median, (cell, result)) = (self.median(runs), self.cell_for_any(runs));
                self.store(&cell, median);
                return result;
            }
            Statistic::Median => self.median(runs),
            Statistic::Midrange => {
                let (least, greatest) = self.least_and_greatest(runs);
                over(plus(least.value(), greatest.value()), number(2))
            }
            Statistic::PresentValue => self.present_value(runs),
            Statistic::Range => {
                let (least, greatest) = self.least_and_greatest(runs);
                minus(greatest.value(), least.value())
            }
            Statistic::StandardDeviation => {
                let variance = self.variance(runs);
                self.square_root(variance)
            }
            Statistic::Sum => self.sum(runs),
            Statistic::Variance => self.variance(runs),
        })
    }

    /// One for any of the values.
    fn common_shape(&mut self, runs: &[Run]) -> Shape {
        let none = Shape { whole: 0, ..Shape::DIGIT };
        runs.iter().fold(none, |shape, run| {
            let each = self.numeric(run.term.clone());
            shape.or(self.shape(&each))
        })
    }

    /// How many values there are, or 1 if there are none.
    fn count(&mut self, runs: &[Run]) -> Reference {
        let count = self.zero_counter();
        self.for_each_term(runs, |lowerer, _| lowerer.add(number(1), &count));
        self.when(test(&count, Relation::Equal, number(0)), |lowerer| lowerer.set(&count, number(1)));
        count
    }

    fn sum(&mut self, runs: &[Run]) -> Expression {
        let shape = self.common_shape(runs).grown(count_digits(runs));
        let sum = self.cell_with(shape, number(0));
        self.for_each_number(runs, |lowerer, each| lowerer.store(&sum, plus(sum.value(), each)));
        sum.value()
    }

    /// The first value that no other passes, and its position.
    fn extreme(&mut self, runs: &[Run], passes: Relation) -> (Term, Reference) {
        if runs.iter().any(|run| !self.category(&run.term).is_numeric()) {
            let most = runs.iter().map(|run| self.most_characters(&run.term)).max().unwrap_or_default();
            let (best, length) = self.empty_text(most);
            let position = self.choose_among(runs, &Term::Item(best.clone()), passes, |lowerer, term| {
                let each = lowerer.text_of(term.clone());
                lowerer.assign_text(&best, &length, each);
            });
            return (Term::Item(best), position);
        }
        let (best, result) = self.cell_for_any(runs);
        self.store(&best, number(0));
        (result, self.choose_number(runs, &best, passes))
    }

    /// A cell for any of the values, and its term. Of items and literals, that has a picture that they all fit.
    fn cell_for_any(&mut self, runs: &[Run]) -> (Cell, Term) {
        let shape = self.common_shape(runs);
        let is_written = |run: &Run| !matches!(run.term, Term::Calculated(_));
        if let Some(Fixed { digits, scale, signed, .. }) =
            shape.fixed().filter(|_| runs.iter().all(is_written))
        {
            let item = self.number_temporary(Fixed { signed, ..zoned(digits, scale) });
            return (Cell::Item(item.clone()), Term::Item(item));
        }
        let cell = self.cell(shape);
        let term = Term::Calculated(cell.value());
        (cell, term)
    }

    fn choose_number(&mut self, runs: &[Run], best: &Cell, passes: Relation) -> Reference {
        self.choose_among(runs, &Term::Calculated(best.value()), passes, |lowerer, term| {
            let each = lowerer.numeric(term.clone());
            lowerer.store(best, each);
        })
    }

    /// Has `keep` make `best` of the first value, and of each that passes that. Gives the position of the last.
    fn choose_among(
        &mut self,
        runs: &[Run],
        best: &Term,
        passes: Relation,
        keep: impl Fn(&mut Self, &Term),
    ) -> Reference {
        let (seen, position) = (self.zero_counter(), self.unsigned_result(number(0)));
        self.for_each_term(runs, |lowerer, term| {
            lowerer.add(number(1), &seen);
            let is_better = lowerer.comparison(term.clone(), passes, best.clone());
            lowerer.when(
                Condition::Any(vec![test(&seen, Relation::Equal, number(1)), is_better]),
                |lowerer| {
                    keep(lowerer, term);
                    lowerer.set(&position, value(&seen));
                },
            );
        });
        position
    }

    fn extreme_number(&mut self, runs: &[Run], passes: Relation) -> Cell {
        let shape = self.common_shape(runs);
        let best = self.cell_with(shape, number(0));
        self.choose_number(runs, &best, passes);
        best
    }

    fn least_and_greatest(&mut self, runs: &[Run]) -> (Cell, Cell) {
        (self.extreme_number(runs, Relation::Less), self.extreme_number(runs, Relation::Greater))
    }

    /// Halves the range of the values until the middle is found, so that nothing need be sorted.
    fn median(&mut self, runs: &[Run]) -> Expression {
        let ((low, high), count, shape) =
            (self.least_and_greatest(runs), self.count(runs), self.common_shape(runs));
        let [pivot, below, above] = [(); 3].map(|()| self.cell(shape));
        let twice_below = self.zero_counter();
        self.repeat_until(holds(&low.value(), Relation::NotLess, high.value()), |lowerer| {
            lowerer.store(&pivot, plus(low.value(), over(minus(high.value(), low.value()), number(2))));
            lowerer.when(holds(&pivot.value(), Relation::NotLess, high.value()), |lowerer| {
                lowerer.store(&pivot, low.value())
            });
            lowerer.store(&below, low.value());
            lowerer.store(&above, high.value());
            lowerer.partition(runs, &pivot, (&below, &above), &twice_below);
            // With just half on each side both ends move, and cross at the two values in the middle.
            for (relation, end, nearest) in
                [(Relation::NotLess, &high, &below), (Relation::NotGreater, &low, &above)]
            {
                lowerer.when(test(&twice_below, relation, value(&count)), |lowerer| {
                    lowerer.store(end, nearest.value())
                });
            }
        });
        over(plus(low.value(), high.value()), number(2))
    }

    /// Brings `below` up and `above` down to the nearest values on each side of the pivot, and counts
    /// two for each value that is not above it.
    fn partition(
        &mut self,
        runs: &[Run],
        pivot: &Cell,
        (below, above): (&Cell, &Cell),
        twice_below: &Reference,
    ) {
        self.set(twice_below, number(0));
        self.for_each_number(runs, |lowerer, each| {
            let approach = |lowerer: &mut Self, nearest: &Cell, relation| {
                lowerer.when(holds(&each, relation, nearest.value()), |lowerer| {
                    lowerer.store(nearest, each.clone())
                });
            };
            lowerer.either(
                holds(&each, Relation::Greater, pivot.value()),
                |lowerer| approach(lowerer, above, Relation::Less),
                |lowerer| {
                    lowerer.add(number(2), twice_below);
                    approach(lowerer, below, Relation::Greater);
                },
            );
        });
    }

    /// From the sums of the distances from the least value, and of their squares, which are exact.
    fn variance(&mut self, runs: &[Run]) -> Expression {
        let (least, count) = (self.extreme_number(runs, Relation::Less), value(&self.count(runs)));
        let shape = self.common_shape(runs).grown(1);
        let distance = self.cell(shape);
        let [sum, squares] = [shape, shape.combined(Operator::Multiply, shape)]
            .map(|each| self.cell_with(each.grown(count_digits(runs)), number(0)));
        self.for_each_number(runs, |lowerer, each| {
            lowerer.store(&distance, minus(each, least.value()));
            lowerer.store(&sum, plus(sum.value(), distance.value()));
            lowerer.store(&squares, plus(squares.value(), times(distance.value(), distance.value())));
        });
        let spread = minus(times(squares.value(), count.clone()), times(sum.value(), sum.value()));
        over(spread, times(count.clone(), count))
    }

    /// Zero for a rate that is not over -1.
    fn present_value(&mut self, runs: &[Run]) -> Expression {
        let Some((rate, amounts)) = runs.split_first() else { return number(0) };
        let rate = self.numeric(rate.term.clone());
        let [growth, worth, sum] =
            [plus(rate, number(1)), number(SCALING), number(0)].map(|start| self.wide_with(start));
        self.when(holds(&wide_value(&growth), Relation::Greater, number(0)), |lowerer| {
            lowerer.for_each_number(amounts, |lowerer, amount| {
                lowerer.store_wide(&worth, over(wide_value(&worth), wide_value(&growth)));
                lowerer.store_wide(&sum, plus(wide_value(&sum), times(amount, wide_value(&worth))));
            });
        });
        self.store_wide(&sum, over(wide_value(&sum), number(SCALING)));
        self.rounded(sum)
    }
}
