//! How long each instruction takes on each model.

mod formula;
mod fuel;
mod table;

use s360_isa::Opcode;

use crate::{Model, Nanoseconds};
use formula::{Formula, nanoseconds};
pub(crate) use fuel::{Cost, Fuel};

/// The times of one model.
pub(crate) struct Timings {
    formulas: [Formula; 256],
    extras: [Cost; 256],
    /// Added for an index register.
    pub(crate) index: Cost,
    /// Added, being negative or zero, for an address that has no base register.
    pub(crate) no_base: Cost,
    /// No instruction takes less.
    pub(crate) shortest: Nanoseconds,
    /// The swap of PSWs, which is taken to last as long as an `SVC`.
    pub(crate) interruption: Nanoseconds,
}

impl Timings {
    pub(crate) fn new(model: Model) -> Self {
        let mut formulas = [Formula::default(); 256];
        for (opcodes, formula) in table::formulas(model) {
            for &opcode in opcodes {
                formulas[opcode as usize] = formula;
            }
        }
        let (index, base) = table::addressing(model);
        let least = |&opcode: &Opcode| {
            let formula = formulas[opcode as usize];
            formula.evaluate(0, 0) + formula.extra.min(0) - nanoseconds(base)
        };
        Self {
            formulas,
            extras: formulas.map(|formula| Cost::of(formula.extra)),
            index: Cost::of(nanoseconds(index)),
            no_base: Cost::of(-nanoseconds(base)),
            shortest: Cost::of(Opcode::ALL.iter().map(least).min().unwrap_or_default()).time(),
            interruption: Cost::of(formulas[Opcode::SVC as usize].evaluate(0, 0)).time(),
        }
    }

    /// One instruction with operands of these lengths, before any `extra`.
    #[inline(always)]
    pub(crate) fn cost(&self, opcode: Opcode, n1: u32, n2: u32) -> Cost {
        Cost::INSTRUCTION + Cost::of(self.formulas[opcode as usize].evaluate(n1 as i32, n2 as i32))
    }

    /// What taking the branch adds, or each byte that `CLC` or `TRT` examines.
    #[inline(always)]
    pub(crate) fn extra(&self, opcode: Opcode) -> Cost {
        self.extras[opcode as usize]
    }
}
