//! CALL and CANCEL.

use s360_cobol::{Argument, Call, Callee, Reference};
use s360_isa::Opcode::{BALR, CLC, L, LA, LTR, MVI, SR, ST};
use s360_roms::Routine;

use crate::characters::Text;
use crate::ebcdic;
use crate::emit::{Address, LONGEST_OPERAND, Mask, R1, R2, R14, R15};
use crate::generator::Generator;
use crate::names::row;

/// Marks the last address in a list of arguments.
const LAST_ARGUMENT: u8 = 0x80;

impl<'a> Generator<'a> {
    pub(crate) fn call(&mut self, call: &'a Call) {
        let (arguments, missing) = (self.arguments(&call.arguments), self.code.label());
        let pass = |g: &mut Self| match arguments {
            Some(list) => g.code.rx(LA, R1, list),
            None => g.code.rr(SR, R1, R1),
        };
        let call_found = |g: &mut Self| {
            match call.outcome.exception {
                Some(_) => g.code.branch(Mask::ZERO, missing),
                None => g.trap_unless(!Mask::ZERO, "no program of this name is linked".into()),
            }
            g.code.rx(L, R15, Address::at(R1, row::ENTRY));
            pass(g);
            g.code.rr(BALR, R14, R15);
        };
        match &call.callee {
            Callee::Contained(unit) => {
                pass(self);
                self.call_contained(*unit);
            }
            Callee::External(name) if call.outcome.exception.is_none() => {
                pass(self);
                self.code.call_external(&self.symbols.symbol(name));
            }
            Callee::External(name) => {
                self.find_by_literal(name);
                call_found(self);
            }
            Callee::Named(reference) => {
                self.find_by_identifier(reference);
                call_found(self);
            }
        }
        if let Some(item) = self.program[self.unit].return_code {
            self.store_integer(R15, &self.plain_reference(item));
        } else {
            self.keep_return_code();
        }
        self.outcome(&call.outcome, missing);
    }

    pub(crate) fn cancel(&mut self, callee: &Callee) {
        match callee {
            Callee::Contained(unit) => return self.cancel_contained(*unit),
            Callee::External(name) => self.find_by_literal(name),
            Callee::Named(reference) => self.find_by_identifier(reference),
        }
        self.code.skip_if(Mask::ZERO, |code| {
            code.rx(L, R1, Address::at(R1, row::FRESH));
            code.si(MVI, Address::at(R1, 0), 1);
        });
    }

    /// The list of the arguments' addresses, if there are any.
    fn arguments(&mut self, arguments: &[Argument]) -> Option<Address> {
        let last = 4 * (arguments.len() as u32).checked_sub(1)?;
        let list = self.code.reserve(last + 4, 4);
        for (argument, at) in arguments.iter().zip((0..).step_by(4)) {
            self.scoped(|g| {
                let address = match argument {
                    Argument::Item(reference) => g.address_of(reference),
                    Argument::File(file) => g.file_table(*file),
                    Argument::Procedure(procedure) => g.flow.start(*procedure).into(),
                };
                g.store_address(list + at, address);
            });
        }
        self.code.si(MVI, list + last, LAST_ARGUMENT);
        Some(list)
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
    fn find_by_identifier(&mut self, reference: &Reference) {
        let (name, row, known) = (self.locate(reference), self.code.word_cell(), self.code.label());
        if let Some(length) = name.in_line().filter(|length| (1..=LONGEST_OPERAND).contains(length)) {
            // Zeros name no program, which is what the row says at first.
            let last = self.code.cell(&vec![0; length as usize], 1);
            self.code.ss(CLC, last, length, name.address);
            self.code.branch(Mask::EQUAL, known);
            self.copy(last, name.address, length);
        }
        let contained = self.callable_programs();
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
