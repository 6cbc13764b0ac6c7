//! The steps of the intrinsic functions: calls of the runtime's library, and the storing of wide numbers.

use s360_cobol::{Expression, Label, LibraryRoutine, Operand, Statement, Wide};
use s360_isa::Opcode::LA;
use s360_roms::Routine;

use super::term::{Domain, Term};
use crate::characters::PAIR;
use crate::emit::{Mask, R0, R1};
use crate::generator::Generator;

fn entry(routine: LibraryRoutine) -> Routine {
    match routine {
        LibraryRoutine::Round => Routine::WideRound,
        LibraryRoutine::SquareRoot => Routine::SquareRoot,
        LibraryRoutine::WholeRoot => Routine::WholeRoot,
        LibraryRoutine::Logarithm => Routine::Logarithm,
        LibraryRoutine::CommonLogarithm => Routine::CommonLogarithm,
        LibraryRoutine::Exponential => Routine::Exponential,
        LibraryRoutine::PowerOfTen => Routine::PowerOfTen,
        LibraryRoutine::Pi => Routine::Pi,
        LibraryRoutine::Sine => Routine::Sine,
        LibraryRoutine::Cosine => Routine::Cosine,
        LibraryRoutine::Tangent => Routine::Tangent,
        LibraryRoutine::Arcsine => Routine::Arcsine,
        LibraryRoutine::Arccosine => Routine::Arccosine,
        LibraryRoutine::Arctangent => Routine::Arctangent,
        LibraryRoutine::Seed => Routine::Seed,
        LibraryRoutine::Random => Routine::Random,
        LibraryRoutine::ReadNumber => Routine::ValueOfText,
        LibraryRoutine::ReadFloating => Routine::ValueOfFloatingText,
        LibraryRoutine::ShowNumber => Routine::ShowWide,
        LibraryRoutine::LeadingBlanks => Routine::LeadingBlanks,
        LibraryRoutine::TrailingBlanks => Routine::TrailingBlanks,
        LibraryRoutine::Reverse => Routine::Reverse,
        LibraryRoutine::SpellBytes => Routine::SpellBytes,
        LibraryRoutine::ReadBytes => Routine::ReadBytes,
        LibraryRoutine::Substitute => Routine::Substitute,
        LibraryRoutine::DateByMonth => Routine::DateByMonth,
        LibraryRoutine::DateByOrdinal => Routine::DateByOrdinal,
        LibraryRoutine::DateByNumber => Routine::DateByNumber,
    }
}

impl<'a> Generator<'a> {
    pub(crate) fn call_library(&mut self, routine: LibraryRoutine, operands: &[Operand]) {
        let list = self.code.reserve(PAIR * operands.len() as u32, 4);
        for (operand, index) in operands.iter().zip(0..) {
            self.scoped(|g| {
                let text = g.locate_operand(operand);
                g.describe_at(list + index * PAIR, text);
            });
        }
        self.code.load_value(R0, operands.len() as i32);
        self.code.rx(LA, R1, list);
        self.code.call(entry(routine));
    }

    pub(crate) fn attempt(&mut self, steps: &'a [Statement], failure: Label) {
        let failure = self.code_label(failure);
        let outer = self.fallback.replace(failure);
        self.statements(steps);
        self.fallback = outer;
    }

    pub(crate) fn store_wide(&mut self, value: &Expression, wide: &Wide) {
        self.by_exponents(
            [value],
            |g, [term]| g.store_wide_term(term, wide),
            |g| g.store_wide_term(g.exact_value(value), wide),
        );
    }

    fn store_wide_term(&mut self, term: Term, wide: &Wide) {
        let number = if term.domain == Domain::Float {
            let number = self.code.temporary(Wide::LENGTH);
            self.float(&term);
            self.code.rx(LA, R1, number);
            self.code.call(Routine::FloatToWide);
            self.fail_saying(
                !Mask::ZERO,
                &format!("a value for a function has more than {} digits", Wide::DIGITS),
            );
            number
        } else {
            self.wide(&term)
        };
        if term.domain == Domain::Float || term.scale > wide.places as i32 {
            self.cut_wide(number, wide.places as i32);
        }
        let item = self.address_of(&wide.item);
        self.copy(item, number, Wide::LENGTH);
    }
}
