//! The intrinsic functions. Each becomes steps that fill temporaries, and a term over those.
//!
//! Arithmetic that ends is done in line, in items just large enough for any value that the pictures
//! allow. The rest is done in wide numbers, and by routines of the runtime.

mod calendar;
mod cell;
mod exact;
mod formatted;
mod numeral;
mod real;
mod remainder;
mod series;
mod statistic;
mod text;
mod whole_root;

use super::Lowerer;
use super::expression::{number, zoned};
use super::operand::Term;
use crate::check::Constant;
use crate::check::tree::{self, FunctionCall};
use crate::intrinsic::{Intrinsic, Known};
use crate::{Action, Expression, FULLWORD, Fixed, Kind, LibraryRoutine, Operand, Reference};

const UNSIGNED_FULLWORD: Fixed = Fixed { signed: false, ..FULLWORD };

/// Stands for an argument that the table of functions makes sure of.
const ABSENT: &tree::Expression = &tree::Expression::Constant(Constant::Zero);

/// The first so many arguments.
fn required<const COUNT: usize>(call: &FunctionCall) -> [&tree::Expression; COUNT] {
    std::array::from_fn(|index| optional(call, index).unwrap_or(ABSENT))
}

fn optional(call: &FunctionCall, index: usize) -> Option<&tree::Expression> {
    call.arguments.get(index).map(|argument| &argument.value)
}

fn operands(items: &[&Reference]) -> Vec<Operand> {
    items.iter().map(|&item| Operand::Item(item.clone())).collect()
}

impl Lowerer<'_> {
    pub(super) fn function(&mut self, call: &FunctionCall) -> Term {
        self.calls += 1;
        let result = match call.function {
            Intrinsic::Exact(function) => self.exact_function(function, call),
            Intrinsic::Real(function) => Term::Calculated(self.real_function(function, call)),
            Intrinsic::Statistic(function) => self.statistic(function, call),
            Intrinsic::Textual(function) => Term::Item(self.textual_function(function, call)),
            Intrinsic::ValueOf(notation) => Term::Calculated(self.value_of_text(notation, call)),
            Intrinsic::TestValue(notation) => Term::Item(self.fault_of_text(notation, call)),
            Intrinsic::Calendar(function) => self.calendar_function(function, call),
            Intrinsic::Formatted(function) => self.formatted_function(function, call),
            Intrinsic::Known(function) => self.known_result(function, call),
        };
        match (result, &call.part) {
            (Term::Item(text), Some((start, length))) => {
                Term::Item(self.part_of_result(&text, start, length.as_ref()))
            }
            (result, _) => result,
        }
    }

    fn known_result(&mut self, function: Known, call: &FunctionCall) -> Term {
        match (function, required(call)) {
            (Known::Highest | Known::Lowest, [value]) => Term::Calculated(self.number(value)),
            (_, [text]) => {
                let text = self.characters(text);
                Term::Item(self.text_copy(text))
            }
        }
    }

    fn call_library(&mut self, routine: LibraryRoutine, items: &[&Reference]) {
        self.emit(Action::Library(routine, operands(items)));
    }

    /// A count or a position, which is shown without a sign.
    fn unsigned_result(&mut self, value: Expression) -> Reference {
        let result = self.number_temporary(UNSIGNED_FULLWORD);
        self.set(&result, value);
        result
    }

    fn zoned_result(&mut self, digits: u8, value: Expression) -> Reference {
        let result = self.number_temporary(zoned(digits, 0));
        self.set(&result, value);
        result
    }

    /// A temporary of so many bytes, on a fullword boundary.
    fn words(&mut self, length: u32) -> Reference {
        let words = self.temporary(Kind::Alphanumeric, length);
        let area = self.program[words.item].area;
        self.program[area].alignment = FULLWORD.length();
        words
    }

    fn zero_counter(&mut self) -> Reference {
        self.counter(number(0))
    }
}
