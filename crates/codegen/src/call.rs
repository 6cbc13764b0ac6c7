//! CALL and CANCEL.

use s360_cobol::{Argument, Call, Callee};
use s360_isa::Opcode::{BALR, L, LA, MVI, SR};
use s360_roms::Routine;

use crate::ebcdic;
use crate::emit::{Address, Mask, R1, R2, R14, R15};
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
        match &call.callee {
            Callee::Contained(unit) => {
                pass(self);
                self.call_contained(*unit);
            }
            Callee::External(name) if call.outcome.exception.is_none() => {
                pass(self);
                self.code.call_external(&self.symbols.symbol(name));
            }
            Callee::External(_) | Callee::Named(_) => {
                self.find_program(&call.callee);
                match call.outcome.exception {
                    Some(_) => self.code.branch(!Mask::EQUAL, missing),
                    None => self.trap_unless(Mask::EQUAL, "no program of this name is linked".into()),
                }
                self.code.rx(L, R15, Address::at(R1, row::ENTRY));
                pass(self);
                self.code.rr(BALR, R14, R15);
            }
        }
        if let Some(item) = self.program[self.unit].return_code {
            self.store_integer(R15, &self.plain_reference(item));
        }
        self.outcome(&call.outcome, missing);
    }

    pub(crate) fn cancel(&mut self, callee: &Callee) {
        match callee {
            Callee::Contained(unit) => self.cancel_contained(*unit),
            Callee::External(_) | Callee::Named(_) => {
                self.find_program(callee);
                self.code.skip_if(!Mask::EQUAL, |code| {
                    code.rx(L, R1, Address::at(R1, row::FRESH));
                    code.si(MVI, Address::at(R1, 0), 1);
                });
            }
        }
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

    /// Looks for a program as the run goes on: first among those of this source, and then among all
    /// that are linked. With condition code 0, register 1 addresses its row.
    fn find_program(&mut self, callee: &Callee) {
        let spelled = |g: &mut Self, name: &str| g.literal_text(&ebcdic::word(name, name.chars().count()));
        let (name, contained) = match callee {
            Callee::External(name) => (spelled(self, name), None),
            Callee::Contained(unit) => (spelled(self, &self.program[*unit].name), self.callable_programs()),
            Callee::Named(reference) => (self.locate(reference), self.callable_programs()),
        };
        match contained {
            Some(table) => self.code.rx(LA, R2, table),
            None => self.code.rr(SR, R2, R2),
        }
        self.call_with_text(Routine::FindProgram, name);
    }
}
