//! One instruction, and the record in storage that holds all that it reads and changes.

use std::ops::Range;

use s360_cpu::{Exception, Psw};
use s360_isa::Instruction;

// The places in a record. The driver knows the first four.
pub(crate) const GENERAL: usize = 0x00;
pub(crate) const FLOAT: usize = 0x40;
pub(crate) const PSW: usize = 0x60;
const OLD_PSWS: Range<usize> = 0x68..0x78;
/// The instruction, followed by `SVC 255`s.
pub(crate) const CODE: Range<usize> = 0x78..0x88;
/// The subject of an `EX`.
pub(crate) const SUBJECT: usize = 0x88;
/// Where operands start. The longest still ends within the record.
pub(crate) const DATA: Range<usize> = 0x90..0x290;
pub(crate) const RECORD_LENGTH: usize = DATA.end + 0x108;

/// A record's bytes, before or after its instruction.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Record(pub(crate) Vec<u8>);

impl Record {
    pub(crate) fn put(&mut self, offset: usize, bytes: &[u8]) {
        self.0[offset..][..bytes.len()].copy_from_slice(bytes);
    }

    fn doubleword(&self, offset: usize) -> u64 {
        self.0[offset..][..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
    }

    /// The PSW stored by whichever interruption ended the case.
    pub(crate) fn old_psw(&self) -> Psw {
        (self.doubleword(OLD_PSWS.start) | self.doubleword(OLD_PSWS.start + 8)).into()
    }

    pub(crate) fn exception(&self) -> Option<Exception> {
        Exception::from_code(Psw::from(self.doubleword(OLD_PSWS.start + 8)).interruption_code)
    }

    /// Whether the registers and the data are the same.
    pub(crate) fn has_values_of(&self, other: &Self) -> bool {
        self.0[..OLD_PSWS.start] == other.0[..OLD_PSWS.start]
            && self.0[OLD_PSWS.end..] == other.0[OLD_PSWS.end..]
    }
}

pub(crate) struct Case {
    pub(crate) address: u32,
    /// What is executed, whether directly or by `EX`.
    pub(crate) instruction: Instruction,
    pub(crate) by_execute: bool,
    /// The addresses of its storage operands or its branch.
    pub(crate) operands: Vec<u32>,
    pub(crate) record: Record,
}

impl Case {
    pub(crate) fn result_in(&self, storage: &[u8]) -> Record {
        Record(storage[self.address as usize..][..RECORD_LENGTH].to_vec())
    }

    /// The length code of an exception in this case's instruction.
    pub(crate) fn length_code(&self) -> u8 {
        if self.by_execute { 2 } else { self.instruction.opcode.length() as u8 / 2 }
    }

    /// Whether the case ended anywhere but just after its instruction.
    pub(crate) fn branched(&self, result: &Record) -> bool {
        result.old_psw().address.get() != self.address + CODE.start as u32 + 2 * u32::from(self.length_code())
    }

    /// The instruction, its inputs, and each doubleword that either machine changed.
    pub(crate) fn describe(&self, ours: &Record, theirs: &Record) -> String {
        let before = &self.record;
        let by = if self.by_execute { ", by EX," } else { "" };
        let mut lines =
            vec![format!("{}{by} at PSW {}", self.instruction, Psw::from(before.doubleword(PSW)))];
        lines.push(format!("  registers {}", hex(&before.0[GENERAL..PSW])));
        for &address in &self.operands {
            let bytes = before.0.get(address.wrapping_sub(self.address) as usize..).unwrap_or_default();
            lines.push(format!("  operand at {address:06X} {}", hex(&bytes[..bytes.len().min(24)])));
        }
        for offset in (0..RECORD_LENGTH).step_by(8) {
            let [before, ours, theirs] = [before, ours, theirs].map(|record| record.doubleword(offset));
            if ours != before || theirs != before {
                lines.push(format!(
                    "  +{offset:03X} was {before:016X}, s360 {ours:016X}, Hercules {theirs:016X}"
                ));
            }
        }
        lines.join("\n")
    }
}

fn hex(bytes: &[u8]) -> String {
    let word = |word: &[u8]| word.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    bytes.chunks(4).map(word).collect::<Vec<_>>().join(" ")
}
