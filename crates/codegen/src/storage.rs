//! Where the areas lie, and how they get their first contents.
//!
//! A program that can be cancelled and start afresh has code that stores its values. Any other has them
//! punched in its deck.

use s360_cobol::{Area, AreaId, Constant, Storage};
use s360_isa::Opcode::AL;

use crate::characters::{LONGEST_IN_LINE, Text};
use crate::emit::{Address, REACH, Register};
use crate::generator::Generator;
use crate::names::common_name;

/// A repetition shorter than this costs more as an instruction than as a constant.
const SHORTEST_REPEAT: usize = 24;
/// How far from a register an item may start, so that all of it that is handled in line is in reach.
const FARTHEST: i64 = REACH as i64 - LONGEST_IN_LINE as i64;

/// Where an area lies.
#[derive(Clone, Copy)]
pub(crate) enum AreaBase {
    /// In the section, on a fullword boundary if it is that long.
    Fixed(Address),
    /// At the address in this cell.
    Based(Address),
}

impl Generator<'_> {
    pub(crate) fn place_areas(&mut self) {
        for (id, area) in (0..).map(AreaId).zip(&self.program.areas) {
            let base = match (&area.storage, &self.external_file_part(id)) {
                (Storage::Based { is_local: false }, _) => AreaBase::Based(self.code.word_cell()),
                (Storage::Linkage | Storage::Local | Storage::Based { is_local: true }, _) => {
                    AreaBase::Based(self.activation_cell(area.unit))
                }
                (Storage::External(name), _) | (_, Some(name)) => {
                    AreaBase::Based(self.code.common(&common_name(name), area.length))
                }
                (Storage::Working | Storage::File(_), None) => AreaBase::Fixed(self.reserve_area(area)),
            };
            self.area_bases.push(base);
        }
    }

    fn reserve_area(&mut self, area: &Area) -> Address {
        let natural = area.length.clamp(1, 8).next_power_of_two();
        let address = self.code.reserve(area.length, area.alignment.max(natural));
        if !self.program.conventions.cancellable {
            for constant in &area.initial {
                self.code.preset(address + constant.offset, &constant.bytes);
            }
        }
        address
    }

    /// The address of a byte of an area. No scratch register changes, but the condition code may.
    pub(crate) fn address_in(&mut self, area: AreaId, offset: i64) -> Address {
        match self.area_bases[area.0] {
            AreaBase::Fixed(origin) => origin.moved(offset as i32),
            AreaBase::Based(cell) if (0..=FARTHEST).contains(&offset) => {
                Address::at(self.code.pointer(cell), offset as u32)
            }
            AreaBase::Based(_) => {
                let register = self.code.address_register();
                self.code.load_value(register, 0);
                self.add_origin(register, area, offset)
            }
        }
    }

    /// Turns a distance from the byte of an area at `offset` into an address.
    pub(crate) fn add_origin(&mut self, register: Register, area: AreaId, offset: i64) -> Address {
        match self.area_bases[area.0] {
            AreaBase::Fixed(origin) => {
                let origin = self.code.address_constant(origin.moved(offset as i32));
                self.code.rx(AL, register, origin);
            }
            AreaBase::Based(cell) => {
                self.code.rx(AL, register, cell);
                if (0..=FARTHEST).contains(&offset) {
                    return Address::at(register, offset as u32);
                }
                let offset = self.code.word(offset as i32);
                self.code.rx(AL, register, offset);
            }
        }
        Address::at(register, 0)
    }

    /// Stores the first contents of an area. `strides` are those of its tables.
    pub(crate) fn initialise(&mut self, area: AreaId, strides: &[usize]) {
        for Constant { offset, bytes } in joined(&self.program[area].initial) {
            let (mut stored, mut at) = (0, 0);
            while at < bytes.len() {
                let repeats =
                    strides.iter().chain(&[1]).map(|&period| (repeated(&bytes, at, period), period));
                match repeats.max().filter(|&(length, _)| length >= SHORTEST_REPEAT) {
                    Some((length, period)) => {
                        self.store_bytes(area, offset + stored as u32, &bytes[stored..at]);
                        self.repeat_bytes(area, offset + at as u32, period as u32, length as u32);
                        at += length;
                        stored = at;
                    }
                    None => at += 1,
                }
            }
            self.store_bytes(area, offset + stored as u32, &bytes[stored..]);
        }
    }

    fn store_bytes(&mut self, area: AreaId, offset: u32, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.scoped(|g| {
                let to = Text::fixed(g.address_in(area, offset.into()), bytes.len() as u32);
                g.move_literal(bytes, to, false);
            });
        }
    }

    /// Continues for `length` bytes the pattern that the `period` bytes before `offset` hold.
    fn repeat_bytes(&mut self, area: AreaId, offset: u32, period: u32, length: u32) {
        self.scoped(|g| {
            let [from, to] =
                [offset - period, offset].map(|at| Text::fixed(g.address_in(area, at.into()), length));
            g.move_text(from, to, false);
        });
        self.code.release_all();
    }
}

/// The constants, with each that follows straight on from another joined to it.
fn joined(constants: &[Constant]) -> Vec<Constant> {
    let mut runs: Vec<Constant> = Vec::new();
    for constant in constants {
        match runs.last_mut() {
            Some(run) if run.offset + run.bytes.len() as u32 == constant.offset => {
                run.bytes.extend(&constant.bytes)
            }
            _ => runs.push(constant.clone()),
        }
    }
    runs
}

/// How many bytes from `at` on are the same as those `period` before them.
fn repeated(bytes: &[u8], at: usize, period: usize) -> usize {
    let earlier = at.checked_sub(period).filter(|_| period > 0).map_or(&[][..], |from| &bytes[from..]);
    earlier.iter().zip(&bytes[at..]).take_while(|(earlier, later)| earlier == later).count()
}
