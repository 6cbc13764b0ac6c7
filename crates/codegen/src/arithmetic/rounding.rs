//! The modes of rounding that look at all that is dropped, and not only at its first digit.

use s360_cobol::{Operator, Rounding};
use s360_isa::Opcode::{LCR, ST};

use super::store::{Storing, capacity};
use super::term::{Bounds, Domain, Slot, Term};
use super::{NumericItem, WORD};
use crate::emit::{Label, Mask, R1};
use crate::generator::Generator;

/// Whether a mode needs the whole of a result.
pub(super) fn needs_all_places(rounding: Rounding) -> bool {
    !matches!(rounding, Rounding::Truncation | Rounding::Nearest)
}

impl Generator<'_> {
    /// Stores a result. Where rounding is prohibited and would be needed, the receiver is left as it is.
    pub(super) fn store_rounded(&mut self, value: Term, to: NumericItem, rounding: Rounding, checked: bool) {
        let storing = Storing { rounded: rounding == Rounding::Nearest, checked };
        let Some((_, scale)) = capacity(to.kind).filter(|_| needs_all_places(rounding)) else {
            return self.store(value, to, storing);
        };
        let (value, past) = (self.as_fixed(value, checked), self.code.label());
        let value = match value.domain {
            Domain::Wide => Term { scale: value.scale, ..Term::wide(self.wide_digits(&value, checked)) },
            _ => value,
        };
        let rounded = self.round(value, scale, rounding, self.size_error.unwrap_or(past));
        self.store(rounded, to, storing);
        self.code.bind(past);
    }

    /// A value that has been rounded to `scale` decimal places. If rounding is prohibited and would be
    /// needed, the code goes to `inexact`.
    fn round<'e>(&mut self, value: Term<'e>, scale: i32, rounding: Rounding, inexact: Label) -> Term<'e> {
        if value.scale <= scale {
            return value;
        }
        let value = self.hold(value);
        let cut = self.hold(value.clone().scaled(scale));
        let dropped = self.hold(value.sum(Operator::Subtract, cut.clone()));
        if rounding == Rounding::Prohibited {
            self.compare_terms(dropped, Term::constant(0, 0));
            self.code.branch(!Mask::EQUAL, inexact);
            return cut;
        }
        // A step of one unit away from zero, which is cleared again where the mode does not take it.
        let (step, stays, settled) = (self.code.temporary(4), self.code.label(), self.code.label());
        self.compare_terms(dropped.clone(), Term::constant(0, 0));
        let toward_zero = match rounding {
            Rounding::TowardGreater => !Mask::HIGH,
            Rounding::TowardLesser => !Mask::LOW,
            _ => Mask::EQUAL,
        };
        self.code.branch(toward_zero, stays);
        self.code.load_value(R1, 1);
        self.code.skip_if(Mask::HIGH, |code| code.rr(LCR, R1, R1));
        self.code.rx(ST, R1, step);
        let sign = Term {
            bounds: Bounds { low: -1, high: 1 },
            ..Term::fixed(Slot::At { address: step, aligned: true }, WORD)
        };
        if matches!(rounding, Rounding::NearestEven | Rounding::NearestTowardZero) {
            self.compare_terms(dropped.product(sign.clone()), Term::constant(5, scale + 1));
            self.code.branch(Mask::HIGH, settled);
            if rounding == Rounding::NearestEven {
                self.code.branch(Mask::LOW, stays);
                let half = cut.clone().quotient(Term::constant(2, 0), scale);
                self.compare_terms(half.product(Term::constant(2, 0)), cut.clone());
                self.code.branch(!Mask::EQUAL, settled);
            }
        } else {
            self.code.jump(settled);
        }
        self.code.bind(stays);
        self.fill(step, 4, 0);
        self.code.bind(settled);
        cut.sum(Operator::Add, sign.product(Term::constant(1, scale)))
    }
}
