//! Whose each line on the console is: the system's, or a program's.
//!
//! A program can type any words, so the words decide nothing. The supervisor and job control write under
//! protection key 0, which no program has. IOCS and the COBOL-85 runtime have the program's key, and are
//! known by the storage from which they write. Names would not do, since a deck for `// RUN` has none.

use s360_codes::CodePage;
use s360_machine::ConsoleWrite;

use crate::Room;

const SYSTEM_KEY: u8 = 0;
/// How far before a CCW or a line the constants below may lie. Released decks have them there.
const REACH: u32 = 64;
/// `UNITS` in `roms/iocs/report.asm`, which stands before the CCB and the CCW of all IOCS's messages.
const IOCS_UNITS: &str = "RDRIPTPCHLSTLOGLNKRESSLBRLB";
/// `PATTERN` in the COBOL-85 runtime's `message.asm`. It stands before the line, as does the line's address.
const RUNTIME_PATTERN: &[u8] = b"\x40\x20\x20\x20\x20\x20\x20\x20\x20\x20\x21\x20\x40";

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
    pub(crate) fn sort<'a>(&mut self, line: &'a str) -> ConsoleLine<'a> {
        if !self.is_system {
            return ConsoleLine { program: Some(line), system: None, message: None };
        }
        let columns = std::mem::take(&mut self.program_columns);
        if columns == 0 {
            return ConsoleLine { program: None, system: Some(line), message: self.message.take() };
        }
        match line.char_indices().nth(columns).map(|(at, _)| line.split_at(at)) {
            Some((program, system)) => ConsoleLine {
                program: Some(program.trim_end()),
                system: Some(system),
                message: self.message.take(),
            },
            None => ConsoleLine { program: Some(line), system: None, message: None },
        }
    }
}

fn is_iocs(write: &ConsoleWrite, storage: &[u8]) -> bool {
    CodePage::CP037.decode_bytes(before(write.ccw_address, storage)).contains(IOCS_UNITS)
}

fn is_runtime(write: &ConsoleWrite, storage: &[u8]) -> bool {
    let near = before(write.data_address, storage);
    let holds = |bytes: &[u8]| near.windows(bytes.len()).any(|window| window == bytes);
    holds(RUNTIME_PATTERN) && holds(&write.data_address.to_be_bytes())
}

fn before(address: u32, storage: &[u8]) -> &[u8] {
    storage.get(address.saturating_sub(REACH) as usize..address as usize).unwrap_or_default()
}
