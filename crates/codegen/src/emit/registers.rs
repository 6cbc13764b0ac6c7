//! The registers, and the four among them that address subscripted and based items.

use s360_isa::Opcode;

use super::{Address, Emitter};

/// A general or floating-point register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Register(pub(super) u8);

pub(crate) const R0: Register = Register(0);
pub(crate) const R1: Register = Register(1);
pub(crate) const R2: Register = Register(2);
pub(crate) const R12: Register = Register(12);
/// The save area, which also begins the first page of data.
pub(crate) const R13: Register = Register(13);
pub(crate) const R14: Register = Register(14);
pub(crate) const R15: Register = Register(15);
pub(crate) const F0: Register = Register(0);
pub(crate) const F2: Register = Register(2);

const FIRST: u8 = 3;
const COUNT: usize = 4;
const CELL_LENGTH: i32 = 4;

#[derive(Default)]
pub(super) struct AddressRegisters {
    busy: [bool; COUNT],
    /// The cell whose contents each is known to hold.
    holds: [Option<Address>; COUNT],
    /// More were asked for than there are, so the code is wrong.
    exhausted: bool,
}

impl AddressRegisters {
    pub(super) fn forget(&mut self) {
        self.holds = [None; COUNT];
    }

    /// Notes an instruction that may change a cell, or call code that does.
    pub(super) fn observe(&mut self, opcode: Opcode, operand: Option<Address>) {
        // An operand that starts before a cell's end may reach any of its bytes.
        let reaches = |cell: &Address| {
            operand.is_some_and(|it| it.base == cell.base && it.offset < cell.offset + CELL_LENGTH)
        };
        let may_change =
            !matches!(opcode, Opcode::L | Opcode::AL) && self.holds.iter().flatten().any(reaches);
        if may_change || matches!(opcode, Opcode::BAL | Opcode::BALR | Opcode::LM) {
            self.forget();
        }
    }

    /// Takes a free register, if it can one that holds nothing worth keeping.
    fn take(&mut self) -> usize {
        let free = (0..COUNT).filter(|&index| !self.busy[index]);
        let index = free.min_by_key(|&index| self.holds[index].is_some());
        self.exhausted |= index.is_none();
        let index = index.unwrap_or_default();
        (self.busy[index], self.holds[index]) = (true, None);
        index
    }
}

/// The cells that the address registers held at some moment.
#[derive(Clone, Copy)]
pub(crate) struct KnownCells([Option<Address>; COUNT]);

/// Which address registers were busy at some moment.
#[derive(Clone, Copy, Default)]
pub(crate) struct Busy([bool; COUNT]);

impl Emitter {
    /// A register that is the caller's until [`Self::release`].
    pub(crate) fn address_register(&mut self) -> Register {
        Register(FIRST + self.registers.take() as u8)
    }

    /// A register that holds the address in `cell` until [`Self::release`], and must not be changed.
    pub(crate) fn pointer(&mut self, cell: Address) -> Register {
        if let Some(index) = self.registers.holds.iter().position(|&held| held == Some(cell)) {
            self.registers.busy[index] = true;
            return Register(FIRST + index as u8);
        }
        let register = self.address_register();
        self.rx(Opcode::L, register, cell);
        self.registers.holds[usize::from(register.0 - FIRST)] = Some(cell);
        register
    }

    /// Whether a register is known to hold the address in `cell`.
    pub(crate) fn holds(&self, cell: Address) -> bool {
        self.registers.holds.contains(&Some(cell))
    }

    /// What the registers are known to hold, for [`Self::recall`].
    pub(crate) fn known_cells(&self) -> KnownCells {
        KnownCells(self.registers.holds)
    }

    /// Knows that again, after a label that is reached only from where it was noted.
    pub(crate) fn recall(&mut self, known: KnownCells) {
        self.registers.holds = known.0;
    }

    /// Whether more registers were wanted at once than there are, since this was last asked.
    pub(crate) fn ran_out_of_registers(&mut self) -> bool {
        std::mem::take(&mut self.registers.exhausted)
    }

    pub(crate) fn busy(&self) -> Busy {
        Busy(self.registers.busy)
    }

    /// Frees the registers taken since `busy` was noted.
    pub(crate) fn release(&mut self, busy: Busy) {
        self.registers.busy = busy.0;
    }

    /// Frees every address register and temporary.
    pub(crate) fn release_all(&mut self) {
        self.release(Busy::default());
        self.data.release_temporaries();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether `change` makes the next use of a cell load it again.
    fn reloads(change: impl Fn(&mut Emitter, Address, Address)) -> bool {
        let mut code = Emitter::new();
        let (cell, other) = (code.word_cell(), code.word_cell());
        code.pointer(cell);
        change(&mut code, cell, other);
        let before = code.steps().len();
        code.pointer(cell);
        code.steps().len() > before
    }

    #[test]
    fn a_cell_is_loaded_again_once_any_of_its_bytes_changes() {
        assert!(reloads(|code, cell, _| code.rx(Opcode::ST, R1, cell)));
        assert!(reloads(|code, cell, other| code.ss(Opcode::MVC, cell + 1, 3, other)));
        assert!(reloads(|code, cell, _| code.ss(Opcode::XC, cell, 4, cell)));
        assert!(reloads(|code, cell, _| code.si(Opcode::MVI, cell + 3, 0)));
        assert!(!reloads(|code, cell, other| code.ss(Opcode::MVC, other, 4, cell)));
        assert!(!reloads(|code, cell, _| code.rx(Opcode::AL, R1, cell)));
    }
}
