//! Whose each line on the console is: the system's, or a program's.
//!
//! A program can type any words, so words alone decide nothing. The supervisor and job control write under
//! protection key 0, which no program has. IOCS and the COBOL-85 runtime have the program's key, and are
//! known by the storage from which they write. Names would not do, since a deck for `// RUN` has none.

use s360_build::sysgen::LOAD_ADDRESS;
use s360_codes::CodePage;
use s360_machine::ConsoleWrite;

use super::message::Message;
use crate::Room;
use crate::snapshot::SavedConsoleWatch;

const SYSTEM_KEY: u8 = 0;
/// How far before a CCW or a line the constants below may lie. Released decks have them there.
const REACH: u32 = 64;
/// `UNITS` in `roms/iocs/report.asm`, which stands before the CCB and the CCW of all IOCS's messages.
const IOCS_UNITS: &str = "RDRIPTPCHLSTLOGLNKRESSLBRLB";
/// `PATTERN` in `roms/cobol/named-files/message.asm`. It stands before the line, as does the line's address.
const RUNTIME_PATTERN: &[u8] = b"\x40\x20\x20\x20\x20\x20\x20\x20\x20\x20\x21\x20\x40";
/// `LINE` there lies so far past a doubleword. DISPLAY gathers its lines on a word boundary, behind the
/// printer's line, in which a program could put the pattern and the address.
const RUNTIME_LINE_OFFSET: u32 = 5;
const DOUBLEWORD: u32 = 8;
/// How the code of each of the runtime's messages begins, in EBCDIC: `42`.
const RUNTIME_SERIES: &[u8] = b"\xF4\xF2";
/// A message in `roms/supervisor/stepend.cpy`, by which our supervisor is told from IBM's.
const SUPERVISOR_TEXT: &str = "0S06I THE PROGRAM GAVE UP";

/// Follows the writes to the console.
#[derive(Debug, Default)]
pub(crate) struct ConsoleWatch {
    /// Whether the last write was the system's.
    is_system: bool,
    /// How many characters a program had left on the line on which the system began.
    program_columns: usize,
    /// The text of that write, until it has finished a line.
    message: Option<String>,
}

/// A line, divided. It has both parts only if a program did not return the carrier.
#[derive(Debug)]
pub(crate) struct ConsoleLine<'a> {
    whole: &'a str,
    pub(crate) program: Option<&'a str>,
    pub(crate) system: Option<&'a str>,
    /// With the first line of a message: all of it, however the margin has broken it.
    pub(crate) message: Option<String>,
}

impl ConsoleWatch {
    /// Notes a write, whose lines come next. The machine must not have run since.
    pub(crate) fn note_write(&mut self, write: &ConsoleWrite, room: &Room) {
        let storage = room.machine().cpu().storage().bytes();
        let is_system = write.key == SYSTEM_KEY || is_iocs(write, storage) || is_runtime(write, storage);
        if is_system && !self.is_system {
            self.program_columns = write.column;
        }
        self.is_system = is_system;
        self.message = is_system.then(|| room.legible(&write.text));
    }

    /// Divides a line that the console has finished.
    pub(crate) fn sort<'a>(&mut self, whole: &'a str) -> ConsoleLine<'a> {
        let columns = std::mem::take(&mut self.program_columns);
        let (program, system) = match whole.char_indices().nth(columns) {
            _ if !self.is_system => (Some(whole), None),
            _ if columns == 0 => (None, Some(whole)),
            Some((at, _)) => (Some(whole[..at].trim_end()), Some(&whole[at..])),
            None => (Some(whole), None),
        };
        ConsoleLine { whole, program, system, message: self.message.take_if(|_| system.is_some()) }
    }
}

impl From<&ConsoleWatch> for SavedConsoleWatch {
    fn from(&ConsoleWatch { is_system, program_columns, ref message }: &ConsoleWatch) -> Self {
        Self { is_system, program_columns, message: message.clone() }
    }
}

impl From<SavedConsoleWatch> for ConsoleWatch {
    fn from(SavedConsoleWatch { is_system, program_columns, message }: SavedConsoleWatch) -> Self {
        Self { is_system, program_columns, message }
    }
}

impl<'a> ConsoleLine<'a> {
    /// The name of the job that begins, if that is what the line logs. Under other systems the words must
    /// decide, since the job control of IBM's TOS writes under a program's key.
    pub(crate) fn job_started(&self, room: &Room) -> Option<&'a str> {
        let name = |text| match Message::parse(text) {
            Some(Message::JobStarted(name)) => Some(name),
            _ => None,
        };
        self.system.and_then(name).or_else(|| name(self.whole).filter(|_| !has_our_supervisor(room)))
    }
}

fn has_our_supervisor(room: &Room) -> bool {
    let supervisor = room.machine().cpu().storage().bytes().get(..LOAD_ADDRESS as usize).unwrap_or_default();
    CodePage::CP037.decode_bytes(supervisor).contains(SUPERVISOR_TEXT)
}

fn is_iocs(write: &ConsoleWrite, storage: &[u8]) -> bool {
    CodePage::CP037.decode_bytes(before(write.ccw_address, storage)).contains(IOCS_UNITS)
}

fn is_runtime(write: &ConsoleWrite, storage: &[u8]) -> bool {
    let near = before(write.data_address, storage);
    let holds = |bytes: &[u8]| near.windows(bytes.len()).any(|window| window == bytes);
    write.data_address % DOUBLEWORD == RUNTIME_LINE_OFFSET
        && write.text.starts_with(RUNTIME_SERIES)
        && holds(RUNTIME_PATTERN)
        && holds(&write.data_address.to_be_bytes())
}

fn before(address: u32, storage: &[u8]) -> &[u8] {
    storage.get(address.saturating_sub(REACH) as usize..address as usize).unwrap_or_default()
}
