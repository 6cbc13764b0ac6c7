//! CALL, CHAIN and CANCEL, and the search for a program by its name.

use s360_cobol::{Call, Callee, CodeUse, Reference};
use s360_isa::Opcode::{BALR, CLC, L, LA, LR, LTR, MVI, SR, ST};
use s360_roms::Routine;

use crate::characters::Text;
use crate::ebcdic;
use crate::emit::{Address, LONGEST_OPERAND, Label, Mask, R1, R2, R13, R14, R15};
use crate::generator::Generator;
use crate::linkage::Reach;
use crate::names::row;

impl<'a> Generator<'a> {
    pub(crate) fn call(&mut self, call: &'a Call) {
        let (list, missing) = (self.argument_list(call), self.code.label());
        match &call.callee {
            Callee::Contained(unit) => {
                self.pass_list(list);
                self.call_contained(*unit);
            }
            Callee::External(name) if call.outcome.exception.is_none() => {
                self.pass_list(list);
                self.code.call_external(&self.symbols.symbol(name));
            }
            Callee::External(_) | Callee::Named(_) | Callee::Pointer(_) => {
                self.load_entry(call, Reach::Within, missing);
                self.pass_list(list);
                self.code.rr(BALR, R14, R15);
            }
        }
        match (&call.code, self.program[self.unit].return_code) {
            (CodeUse::Register, Some(item)) => self.store_integer(R15, &self.plain_reference(item)),
            (CodeUse::Register, None) => self.keep_return_code(),
            (CodeUse::Word(word), _) => self.store_word(R15, word),
            (CodeUse::Dropped, _) => {}
        }
        self.outcome(&call.outcome, missing);
    }

    /// The new main program is called, so that the run ends when it goes back.
    pub(crate) fn chain(&mut self, call: &'a Call) {
        let (list, missing) = (self.argument_list(call), self.code.label());
        self.load_entry(call, Reach::Separate, missing);
        let (entry, save_area) = (self.code.word_cell(), self.code.address_register());
        self.code.rx(ST, R15, entry);
        self.close_files();
        self.code.call(Routine::Chain);
        self.code.rr(LR, save_area, R1);
        self.code.rx(L, R15, entry);
        self.pass_list(list);
        self.code.rr(LR, R13, save_area);
        self.code.rr(BALR, R14, R15);
        self.stop_after_chain();
        self.outcome(&call.outcome, missing);
    }

    fn pass_list(&mut self, list: Option<Address>) {
        match list {
            Some(list) => self.code.rx(LA, R1, list),
            None => self.code.rr(SR, R1, R1),
        }
    }

    /// Loads register 15 with the entry point of a program that is found as the run goes on.
    fn load_entry(&mut self, call: &Call, reach: Reach, missing: Label) {
        let is_pointer = matches!(call.callee, Callee::Pointer(_));
        self.find_program(&call.callee, reach);
        match call.outcome.exception {
            Some(_) => self.code.branch(Mask::ZERO, missing),
            None if is_pointer => {
                self.trap_unless(!Mask::ZERO, "the pointer that is called is NULL".into());
                self.advise("SET it TO ENTRY first; that gives NULL if no program of the name is linked");
            }
            None => self.trap_unless(!Mask::ZERO, "no program of this name is linked".into()),
        }
        if is_pointer { self.code.rr(LR, R15, R1) } else { self.code.rx(L, R15, Address::at(R1, row::ENTRY)) }
    }

    /// Loads register 1 with an entry point that any program can call, or with zero.
    pub(crate) fn find_entry(&mut self, callee: &Callee) {
        self.find_program(callee, Reach::Anywhere);
        if let Callee::External(_) | Callee::Named(_) = callee {
            self.code.skip_if(Mask::ZERO, |code| code.rx(L, R1, Address::at(R1, row::ENTRY)));
        }
    }

    /// Loads and tests register 1: for a name, its row or zero; otherwise the entry point itself.
    fn find_program(&mut self, callee: &Callee, reach: Reach) {
        match callee {
            Callee::External(name) => return self.find_by_literal(name),
            Callee::Named(reference) => return self.find_by_identifier(reference, reach),
            Callee::Contained(unit) => {
                let gate = self.contained_gate(*unit);
                self.code.rx(LA, R1, gate.into());
            }
            Callee::Pointer(pointer) => self.load_word(R1, pointer),
        }
        self.code.rr(LTR, R1, R1);
    }

    /// The program's files are closed at once, since other runs may be waiting for them.
    pub(crate) fn cancel(&mut self, callee: &Callee) {
        self.mark_cancelled(callee);
        self.code.call(Routine::NamedCancel);
    }

    fn mark_cancelled(&mut self, callee: &Callee) {
        match callee {
            Callee::Contained(unit) => return self.cancel_contained(*unit),
            Callee::External(_) | Callee::Named(_) => self.find_program(callee, Reach::Within),
            Callee::Pointer(_) => return self.internal_error("CANCEL of a pointer"),
        }
        self.code.skip_if(Mask::ZERO, |code| {
            code.rx(L, R1, Address::at(R1, row::FRESH));
            code.si(MVI, Address::at(R1, 0), 1);
        });
    }

    /// Loads and tests register 1: the row of a linked program, or zero. Once found, the row is kept.
    fn find_by_literal(&mut self, name: &str) {
        let (row, known) = (self.code.word_cell(), self.code.label());
        self.code.rx(L, R1, row);
        self.code.rr(LTR, R1, R1);
        self.code.branch(!Mask::ZERO, known);
        let name = self.literal_text(&ebcdic::word(name, name.chars().count()));
        self.search(name, None, row);
        self.code.rr(LTR, R1, R1);
        self.code.bind(known);
    }

    /// The same, for a contained program too. The row is kept for as long as the item holds the same name.
    fn find_by_identifier(&mut self, reference: &Reference, reach: Reach) {
        let (name, row, known) = (self.locate(reference), self.code.word_cell(), self.code.label());
        if let Some(length) = name.in_line().filter(|length| (1..=LONGEST_OPERAND).contains(length)) {
            // Zeros name no program, which is what the row says at first.
            let last = self.code.cell(&vec![0; length as usize], 1);
            self.code.ss(CLC, last, length, name.address);
            self.code.branch(Mask::EQUAL, known);
            self.copy(last, name.address, length);
        }
        let contained = self.callable_programs(reach);
        self.search(name, contained, row);
        self.code.bind(known);
        self.code.rx(L, R1, row);
        self.code.rr(LTR, R1, R1);
    }

    /// Looks in a table of contained programs and then among all that are linked, and stores register 1 in `row`.
    fn search(&mut self, name: Text, contained: Option<Address>, row: Address) {
        match contained {
            Some(table) => self.code.rx(LA, R2, table),
            None => self.code.rr(SR, R2, R2),
        }
        self.call_with_text(Routine::FindProgram, name);
        self.code.rx(ST, R1, row);
    }
}
