//! What the runtime asks about an open file, too often for the console. It writes its question on one track
//! of the file's pack and reads the answer from another, as systems that share a disk do.
//! `roms/cobol/named-files/fcb.cpy` has both layouts.

use s360_codes::CodePage;
use serde::{Deserialize, Serialize};

use super::packs::{ebcdic, word_at};

const MARK: &str = "S360";
// The flags of a question about a record.
const TAKE: u8 = 0x80;
const WAIT: u8 = 0x40;
const KEEP: u8 = 0x04;
// Those at the end of a turn.
const CHANGED: u8 = 0x08;
const HOLD: u8 = 0x01;
// Those of an answer.
const STALE: u8 = 0x80;
const AGAIN: u8 = 0x40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ask {
    /// A statement begins on a shared file, which it needs to itself.
    BeginTurn,
    /// It is over. If it has changed the file, that now has this end.
    EndTurn { end: Option<u32>, holds_locks: bool },
    /// The statement needs the record at this position.
    Record { position: u32, locking: Locking },
    /// That record is no more.
    Deleted { position: u32 },
    /// Every record lock is to be freed.
    Unlock,
    /// What has been written, up to this end, is to be kept.
    Commit { end: u32 },
    /// The program has read up to this end. Is there more?
    More { end: u32 },
    /// The user is to be told that the record here has no length word.
    Wordless { position: u32 },
    /// The user is to be told that a record is not written, since it has a line feed in this column.
    LineFeed { column: u32 },
}

/// What a statement does about the lock on its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Locking {
    pub(super) takes: bool,
    /// The lock outlasts the next statement.
    pub(super) keeps: bool,
    pub(super) waits: bool,
}

impl Ask {
    pub(super) fn parse(record: &[u8]) -> Option<Self> {
        let &[letter, flags, _, _, _, _, _, _] = record else { return None };
        let (word, has) = (word_at(record, 4), |flag: u8| flags & flag != 0);
        Some(match CodePage::CP037.decode(letter) {
            'B' => Self::BeginTurn,
            'E' => Self::EndTurn { end: has(CHANGED).then_some(word), holds_locks: has(HOLD) },
            'R' => {
                let locking = Locking { takes: has(TAKE), keeps: has(KEEP), waits: has(WAIT) };
                Self::Record { position: word, locking }
            }
            'D' => Self::Deleted { position: word },
            'U' => Self::Unlock,
            'C' => Self::Commit { end: word },
            'M' => Self::More { end: word },
            'W' => Self::Wordless { position: word },
            'L' => Self::LineFeed { column: word },
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Answer {
    /// An I-O status.
    pub(super) status: u8,
    /// Another connector has changed the file, so the pages in storage are of no use.
    pub(super) is_stale: bool,
    /// Another run is in the way. The statement has no turn, and must begin again.
    pub(super) is_again: bool,
    /// Where a sequential file ends, as far as is known.
    pub(super) end: u32,
}

impl Answer {
    pub(super) fn to_bytes(self) -> Vec<u8> {
        let flags = if self.is_stale { STALE } else { 0 } | if self.is_again { AGAIN } else { 0 };
        [&ebcdic(&format!("{MARK}{:02}", self.status))[..], &[flags, 0], &self.end.to_be_bytes()].concat()
    }
}
