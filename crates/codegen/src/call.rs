//! CALL and CANCEL.

use s360_cobol::{Argument, Call, Callee, UnitId};
use s360_isa::Opcode::{BALR, CLC, LA, MVI, OC, SR};
use s360_roms::Routine;

use crate::characters::Text;
use crate::ebcdic::{self, BLANK};
use crate::emit::{Address, Label, Mask, R1, R14, R15};
use crate::external_name;
use crate::generator::Generator;
use crate::linkage::NAME_LENGTH;

/// Marks the last address in a list of arguments.
const LAST_ARGUMENT: u8 = 0x80;

impl<'a> Generator<'a> {
    pub(crate) fn call(&mut self, call: &'a Call) {
        let (arguments, missing) = (self.arguments(&call.arguments), self.code.label());
        let pass = |g: &mut Self| match arguments {
            Some(list) => g.code.rx(LA, R1, list),
            None => g.code.rr(SR, R1, R1),
        };
        let call_contained = |g: &mut Self, unit| {
            pass(g);
            g.call_contained(unit);
        };
        match &call.callee {
            Callee::Contained(unit) => call_contained(self, *unit),
            Callee::External(name) if call.outcome.exception.is_none() => {
                pass(self);
                self.code.call_external(&external_name(name));
            }
            callee => self.search(callee, call_contained, |g| {
                g.code.call(Routine::FindProgram);
                match call.outcome.exception {
                    Some(_) => g.code.branch(!Mask::EQUAL, missing),
                    None => g.trap_unless(Mask::EQUAL, "no program of this name is linked".into()),
                }
                pass(g);
                g.code.rr(BALR, R14, R15);
            }),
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
                self.search(callee, Self::cancel_contained, |g| g.code.call(Routine::CancelProgram))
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

    /// Looks for a program as the run goes on: first among those of this source, and then `outside`,
    /// with register 1 at its name.
    fn search(
        &mut self,
        callee: &Callee,
        inside: impl Fn(&mut Self, UnitId),
        outside: impl FnOnce(&mut Self),
    ) {
        let done = self.code.label();
        let name = match callee {
            Callee::External(name) => self.padded_name(name),
            Callee::Contained(unit) => self.padded_name(&self.program[*unit].name),
            Callee::Named(reference) => {
                let (text, name) = (self.locate(reference), self.code.temporary(NAME_LENGTH));
                self.move_text(text, Text::fixed(name, NAME_LENGTH), false);
                // A capital differs from its small letter by the one bit that a blank has.
                let blanks = self.code.constant(&[BLANK; NAME_LENGTH as usize]);
                self.code.ss(OC, name, NAME_LENGTH, blanks);
                self.search_contained(name, inside, done);
                name
            }
        };
        self.code.rx(LA, R1, name);
        outside(self);
        self.code.bind(done);
    }

    fn search_contained(&mut self, name: Address, act: impl Fn(&mut Self, UnitId), done: Label) {
        for unit in self.program.callable(self.unit) {
            let (candidate, other) = (self.padded_name(&self.program[unit].name), self.code.label());
            self.code.ss(CLC, name, NAME_LENGTH, candidate);
            self.code.branch(!Mask::EQUAL, other);
            act(self, unit);
            self.code.jump(done);
            self.code.bind(other);
        }
    }

    fn padded_name(&mut self, name: &str) -> Address {
        self.code.constant(&ebcdic::word(name, NAME_LENGTH as usize))
    }
}
