//! The record that the supervisor keeps of the last cancel and the last step: `STSTATE` and `USER` in `roms/supervisor/lowcore.cpy`.

use std::fmt;

use s360_codes::CodePage;

use super::LOAD_ADDRESS;
use super::image::LOW_DATA;

/// What the linkage editor calls a phase that has no `PHASE` card.
const UNNAMED_PHASE: &str = "PHASE***";
/// How far `USER` lies from `STSTATE`.
const USER: usize = 160;

/// A program at the moment that its job was cancelled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Status {
    /// Why.
    pub cause: Cause,
    /// Its program status word.
    pub psw: u64,
    /// Its general registers.
    pub registers: [u32; 16],
    /// The last phase that was asked for; empty if that has no name.
    pub phase: String,
}

/// Why a job is cancelled. The console line before the cancel has the details.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A program interruption, with its code.
    ProgramCheck(u16),
    /// The program issued `CANCEL`.
    Requested,
    /// The operator typed `CANCEL`.
    Operator,
    /// A supervisor call, by its number, that does not exist or is out of place.
    IllegalSvc(u8),
    /// No library has the phase.
    PhaseNotFound,
    /// The phase does not fit in storage.
    NoRoom,
    /// A supervisor call names storage that is not the program's.
    BadAddress,
    /// A unit has no device.
    Unassigned,
    /// A device does not answer.
    NotOperational,
    /// An error that retries did not mend.
    IoError,
    /// The program read on after `/&`.
    PastEndOfJob,
    /// The program waits for something that it never started.
    EndlessWait,
    /// A restart cannot read its checkpoint, or put the tapes back.
    BadCheckpoint,
    /// A statement or an object card is at fault.
    JobControl,
    /// A card of the deck after `// RUN` is at fault.
    BadDeck,
}

impl Status {
    /// The record in `storage`, if any job has been cancelled since the IPL.
    pub fn read(storage: &[u8]) -> Option<Self> {
        let (psw, rest) = storage.get(LOW_DATA as usize..)?.split_first_chunk()?;
        let (registers, rest) = rest.split_first_chunk::<64>()?;
        let (phase, rest) = rest.split_first_chunk::<8>()?;
        let phase = CodePage::CP037.decode_bytes(phase).trim_end().replace(UNNAMED_PHASE, "");
        Some(Self {
            cause: Cause::numbered(*rest.first()?, psw)?,
            psw: u64::from_be_bytes(*psw),
            registers: std::array::from_fn(|number| u32::from_be_bytes(registers.as_chunks().0[number])),
            phase,
        })
    }

    /// The address of the instruction at fault, or else of the one that was next.
    pub fn instruction_address(&self) -> u32 {
        let halfwords = self.psw as u32 >> 30;
        (self.psw as u32).wrapping_sub(2 * halfwords) % s360_object::ADDRESS_LIMIT
    }
}

/// The return code of the last step, if that ended normally and has one: register 15, at the standard return or
/// at an `EOJ` that has the mark of a code in register 0.
pub fn return_code(storage: &[u8]) -> Option<i32> {
    let (words, _) = storage.get(LOW_DATA as usize + USER..)?.as_chunks();
    let [_, address, first, .., last] = words.first_chunk::<18>()?.map(u32::from_be_bytes);
    let has_returned = address % s360_object::ADDRESS_LIMIT <= LOAD_ADDRESS;
    (has_returned || first as i32 == s360_codegen::RETURN_CODE_MARK).then_some(last as i32)
}

impl Cause {
    /// Causes count from 1, in the order of `roms/supervisor/stepend.cpy`.
    fn numbered(number: u8, psw: &[u8; 8]) -> Option<Self> {
        let causes = [
            Self::ProgramCheck(u16::from_be_bytes([psw[2], psw[3]])),
            Self::Requested,
            Self::Operator,
            Self::IllegalSvc(psw[3]),
            Self::PhaseNotFound,
            Self::NoRoom,
            Self::BadAddress,
            Self::Unassigned,
            Self::NotOperational,
            Self::IoError,
            Self::PastEndOfJob,
            Self::EndlessWait,
            Self::BadCheckpoint,
            Self::JobControl,
            Self::BadDeck,
        ];
        causes.get(usize::from(number).checked_sub(1)?).copied()
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::ProgramCheck(code) => return write!(out, "program check {code}"),
            Self::IllegalSvc(number) => {
                return write!(out, "the supervisor does not allow SVC {number} here");
            }
            Self::Requested => "the program cancelled itself",
            Self::Operator => "the operator cancelled the job",
            Self::PhaseNotFound => "the phase is not in the core-image library",
            Self::NoRoom => "the program does not fit in storage",
            Self::BadAddress => "a supervisor call names storage outside the program",
            Self::Unassigned => "the unit is not assigned to a device",
            Self::NotOperational => "the device is not there",
            Self::IoError => "an input or output error could not be mended",
            Self::PastEndOfJob => "the program read past the end of its job",
            Self::EndlessWait => "the program waits for input or output that it never started",
            Self::BadCheckpoint => "the checkpoint cannot be restarted",
            Self::JobControl => "job control is at fault",
            Self::BadDeck => "a card of the linked deck is invalid",
        })
    }
}
