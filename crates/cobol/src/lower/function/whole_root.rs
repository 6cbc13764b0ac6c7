//! A square root of which only the whole part matters, as in a search for factors. That is found in
//! binary, at a small part of the cost of 40 places.

use super::cell::{Shape, holds};
use super::required;
use crate::check::tree;
use crate::intrinsic::{Intrinsic, Real};
use crate::lower::Lowerer;
use crate::lower::expression::{number, plus, value};
use crate::lower::operand::Term;
use crate::{Expression, FULLWORD, Fixed, LibraryRoutine, Operator, Relation};

const DOUBLEWORD: Fixed = Fixed { digits: 18, ..FULLWORD };
/// With more places, a number may lie so close under a square that its root is rounded up to an integer.
const MOST_PLACES: u32 = 18;

/// The argument of SQRT, and the natural number that is added to that root.
fn root_within(expression: &tree::Expression) -> Option<(&tree::Expression, i128)> {
    match expression {
        tree::Expression::Call(call) if call.function == Intrinsic::Real(Real::Sqrt) => {
            let [argument] = required(call);
            Some((argument, 0))
        }
        tree::Expression::Binary(left, Operator::Add, right) => {
            let (argument, _) = root_within(left).filter(|&(_, added)| added == 0)?;
            Some((argument, right.whole_number().filter(|&added| added >= 0)?))
        }
        _ => None,
    }
}

impl Lowerer<'_> {
    /// A number that has the same whole part as the expression.
    pub(in crate::lower) fn number_for_whole_part(&mut self, expression: &tree::Expression) -> Expression {
        let Some((argument, added)) = root_within(expression) else { return self.number(expression) };
        self.calls += 1;
        let given = self.number(argument);
        plus(self.whole_root(given), number(added))
    }

    /// The terms of a relation. An integer is greater than a root just if it is greater than its whole part.
    pub(in crate::lower) fn compared_terms(
        &mut self,
        left: &tree::Expression,
        relation: Relation,
        right: &tree::Expression,
    ) -> (Term, Term) {
        let is_integer = |side: &tree::Expression| matches!(side, tree::Expression::Item(it) if it.part.is_none() && self.program[it.item].is_integer());
        match relation {
            Relation::Greater | Relation::NotGreater if is_integer(left) && root_within(right).is_some() => {
                (self.term(left), Term::Calculated(self.number_for_whole_part(right)))
            }
            Relation::Less | Relation::NotLess if is_integer(right) && root_within(left).is_some() => {
                (Term::Calculated(self.number_for_whole_part(left)), self.term(right))
            }
            _ => (self.term(left), self.term(right)),
        }
    }

    fn whole_root(&mut self, given: Expression) -> Expression {
        let shape = self.shape(&given);
        if shape.is_float || shape.places > MOST_PLACES {
            return self.square_root(given);
        } else if shape.whole <= DOUBLEWORD.digits.into() {
            return self.short_root(given);
        }
        let (given, limit) = (self.evaluated(given), 10_i128.pow(DOUBLEWORD.digits.into()));
        let root = self.cell(Shape { whole: shape.whole / 2 + 1, ..Shape::DIGIT });
        let take = |find: fn(&mut Self, Expression) -> Expression| {
            let (root, given) = (&root, given.clone());
            move |lowerer: &mut Self| {
                let found = find(lowerer, given);
                lowerer.store(root, found);
            }
        };
        self.either(
            holds(&given, Relation::Less, number(limit)),
            take(Self::short_root),
            take(Self::square_root),
        );
        root.value()
    }

    fn short_root(&mut self, given: Expression) -> Expression {
        let (square, root) = (self.number_temporary(DOUBLEWORD), self.number_temporary(FULLWORD));
        self.calculate(&square, None, given);
        self.call_library(LibraryRoutine::WholeRoot, &[&square, &root]);
        value(&root)
    }
}
