//! Pointers, the heap, and records that may have no address.

use s360_cobol::{ItemId, POINTER_LENGTH, PointerAction, Reference, Storage};
use s360_isa::Opcode::{L, LA, LR, LTR, NC, ST, TR, UNPK};
use s360_roms::Routine;

use crate::ebcdic;
use crate::emit::{Address, Mask, R0, R1, Register};
use crate::generator::Generator;
use crate::storage::AreaBase;

const HEXADECIMAL_DIGITS: &str = "0123456789abcdef";
const SHOWN_DIGITS: u32 = 2 * POINTER_LENGTH;

impl Generator<'_> {
    pub(crate) fn pointer_action(&mut self, action: &PointerAction) {
        match action {
            PointerAction::SetAddress(record, pointer) => self.set_address(*record, pointer),
            PointerAction::Allocate(length, pointer) => {
                self.load_integer(R1, length);
                self.code.rr(LR, R0, R1);
                self.code.call(Routine::Allocate);
                self.store_word(R1, pointer);
            }
            PointerAction::Free(pointer) => self.free(pointer),
            PointerAction::FindEntry(callee, pointer) => {
                self.find_entry(callee);
                self.store_word(R1, pointer);
            }
            PointerAction::Digits(pointer, text) => self.hexadecimal_digits(pointer, text),
        }
    }

    fn set_address(&mut self, record: ItemId, pointer: &Reference) {
        let AreaBase::Based(cell) = self.area_bases[self.program[record].area.0] else {
            return self.internal_error("an address for a record that has its own storage");
        };
        let pointer = self.address_of(pointer);
        self.copy(cell + 1, pointer + 1, POINTER_LENGTH - 1);
    }

    fn free(&mut self, pointer: &Reference) {
        let done = self.code.label();
        self.load_word(R1, pointer);
        self.code.rr(LTR, R1, R1);
        self.code.branch(Mask::ZERO, done);
        self.code.call(Routine::Free);
        self.code.branch(Mask::ZERO, done);
        self.trap_unless(
            Mask::PLUS,
            "FREE of an address that ALLOCATE did not give, or that is already free".into(),
        );
        self.advise(
            "free each address once, just as ALLOCATE gave it; a store past the end of other allocated \
             storage can also cause this",
        );
        self.trap("FREE of storage whose end has been overrun".into());
        self.advise(
            "something was stored past the bytes that ALLOCATE gave: allocate more, or check the subscripts",
        );
        self.code.bind(done);
    }

    fn hexadecimal_digits(&mut self, pointer: &Reference, text: &Reference) {
        let (word, digits) = (self.code.temporary(POINTER_LENGTH + 1), self.code.temporary(SHOWN_DIGITS + 1));
        let pointer = self.address_of(pointer);
        self.copy(word, pointer, POINTER_LENGTH);
        // UNPK exchanges the halves of its last byte, so that byte is a spare one.
        self.code.decimal(UNPK, digits, SHOWN_DIGITS + 1, word, POINTER_LENGTH + 1);
        let without_zones = self.code.constant(&[0x0F; SHOWN_DIGITS as usize]);
        self.code.ss(NC, digits, SHOWN_DIGITS, without_zones);
        let table = self.code.constant(&ebcdic::word(HEXADECIMAL_DIGITS, HEXADECIMAL_DIGITS.len()));
        self.code.ss(TR, digits, SHOWN_DIGITS, table);
        let text = self.address_of(text);
        self.copy(text, digits, SHOWN_DIGITS);
    }

    /// Loads a register with the four bytes of an item, wherever that lies.
    pub(crate) fn load_word(&mut self, register: Register, item: &Reference) {
        self.scoped(|g| {
            let mut address = g.address_of(item);
            if !g.is_aligned(item, POINTER_LENGTH) {
                let aligned = g.code.temporary(POINTER_LENGTH);
                g.copy(aligned, address, POINTER_LENGTH);
                address = aligned;
            }
            g.code.rx(L, register, address);
        });
    }

    /// Stores a register in the four bytes of an item, wherever that lies.
    pub(crate) fn store_word(&mut self, register: Register, item: &Reference) {
        let word = self.keep_register(register);
        self.scoped(|g| {
            let address = g.address_of(item);
            g.copy(address, word, POINTER_LENGTH);
        });
    }

    pub(crate) fn move_address(&mut self, item: &Reference, word: &Reference) {
        let (address, word) = (self.address_or_null(item), self.address_of(word));
        self.code.rx(LA, R0, address);
        self.code.rx(ST, R0, word);
    }

    /// The cell with the address of an item's record, if the record may have none.
    fn doubtful_cell(&self, item: ItemId) -> Option<Address> {
        let area = self.program[item].area;

        match self.area_bases[area.0] {
            AreaBase::Based(cell)
                if self.program.can_move(area) && self.program.conventions.checks_linkage =>
            {
                Some(cell)
            }
            AreaBase::Based(_) | AreaBase::Fixed(_) => None,
        }
    }

    /// The first byte of a reference that is only passed on. A whole record may then have no address.
    pub(crate) fn address_or_null(&mut self, reference: &Reference) -> Address {
        let is_record = self.program[reference.item].parent.is_none()
            && self.program[reference.item].offset == 0
            && reference.subscripts.is_empty()
            && reference.part.is_none();
        let Some(cell) = self.doubtful_cell(reference.item).filter(|_| is_record) else {
            return self.address_of(reference);
        };
        self.note_use(reference);
        let register = self.code.address_register();
        self.code.rx(L, register, cell);
        Address::at(register, 0)
    }

    /// Stops the program if an item's record has no address. A register that holds the cell has passed this test.
    pub(crate) fn require_address(&mut self, item: ItemId) {
        let Some(cell) = self.doubtful_cell(item).filter(|&cell| !self.code.holds(cell)) else { return };
        let record = &self.program[self.program.lineage(item).last().unwrap_or(item)];
        let name = record.name.as_deref().unwrap_or("the record");
        let (message, help) = match self.program[record.area].storage {
            Storage::Linkage => (
                format!("{name} has no address: no argument was passed for it, or its address is NULL"),
                "name it after USING and pass it in the CALL, or give it storage with SET ADDRESS OF or ALLOCATE",
            ),
            _ => (
                format!("{name} has no storage: its address is NULL"),
                "ALLOCATE it or SET its address first, and test for NULL, which ALLOCATE gives when it has no room",
            ),
        };
        self.scoped(|g| {
            let register = g.code.pointer(cell);
            let known = g.code.known_cells();
            g.code.rr(LTR, register, register);
            g.trap_unless(!Mask::ZERO, message);
            g.advise(help);
            g.code.recall(known);
        });
    }
}
