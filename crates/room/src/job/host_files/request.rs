//! What the runtime types for the operator.

use std::path::PathBuf;

use s360_build::Unit;
use serde::{Deserialize, Serialize};

const OPEN: &str = "4200A";
const MOUNT: &str = "4201A";
const CLOSE: &str = "4202A";
/// No record is longer than storage.
const LONGEST_RECORD: usize = 1 << 24;
const QUOTE: char = '\'';

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Request {
    Open { file: u32, request: OpenRequest },
    Mount { file: u32, pack: u32, unit: Unit },
    Close { file: u32, keep: bool },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct OpenRequest {
    pub(super) mode: OpenMode,
    pub(super) kind: RecordKind,
    /// The length of the longest record.
    pub(super) record: usize,
    /// The runtime of release 1 gives none.
    pub(super) sharing: Option<Sharing>,
    pub(super) path: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum OpenMode {
    Input,
    Output,
    Update,
    Extend,
    /// DELETE FILE, which is done at once.
    Delete,
}

/// What a program lets other connectors do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Sharing {
    /// It has not said.
    #[default]
    Usual,
    NoOther,
    ReadOnly,
    AllOther,
}

/// What a program takes a file to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum RecordKind {
    Lines,
    /// Fixed records of characters.
    Fixed,
    /// Fixed records with computational items, which no text can stand for.
    Binary,
    Varying,
    Keyed,
    /// The runs of a sort, which have no host file.
    Work,
}

impl Request {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let words: Vec<&str> = text.split_ascii_whitespace().collect();
        let file = words.get(1)?.parse().ok()?;
        Some(match words[..] {
            [OPEN, _, mode, kind, record, ref said @ .., name] if said.len() <= 1 => {
                let path = unescaped(name.strip_prefix(QUOTE)?.strip_suffix(QUOTE)?)?.into();
                let (mode, kind, record) =
                    (OpenMode::parse(mode)?, RecordKind::parse(kind)?, record.parse().ok()?);
                if record > LONGEST_RECORD {
                    return None;
                }
                let sharing = match said.first() {
                    Some(word) => Some(Sharing::parse(word)?),
                    None => None,
                };
                Self::Open { file, request: OpenRequest { mode, kind, record, sharing, path } }
            }
            [MOUNT, _, "PACK", pack, unit] => {
                Self::Mount { file, pack: pack.parse().ok()?, unit: unit.parse().ok()? }
            }
            [CLOSE, _, fate @ ("KEEP" | "DROP")] => Self::Close { file, keep: fate == "KEEP" },
            _ => return None,
        })
    }
}

impl OpenMode {
    fn parse(word: &str) -> Option<Self> {
        Some(match word {
            "INPUT" => Self::Input,
            "OUTPUT" => Self::Output,
            "I-O" => Self::Update,
            "EXTEND" => Self::Extend,
            "DELETE" => Self::Delete,
            _ => return None,
        })
    }
}

impl Sharing {
    fn parse(word: &str) -> Option<Self> {
        Some(match word {
            "USUAL" => Self::Usual,
            "NONE" => Self::NoOther,
            "READ" => Self::ReadOnly,
            "ALL" => Self::AllOther,
            _ => return None,
        })
    }
}

impl RecordKind {
    fn parse(letter: &str) -> Option<Self> {
        Some(match letter {
            "L" => Self::Lines,
            "F" => Self::Fixed,
            "B" => Self::Binary,
            "V" => Self::Varying,
            "K" => Self::Keyed,
            "W" => Self::Work,
            _ => return None,
        })
    }
}

/// A name in which `%` and two digits stand for a byte of UTF-8.
fn unescaped(name: &str) -> Option<String> {
    let mut pieces = name.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_may_be_escaped() {
        let request = |sharing| OpenRequest {
            mode: OpenMode::Update,
            kind: RecordKind::Keyed,
            record: 80,
            sharing,
            path: "a ä".into(),
        };
        for (word, sharing) in [("", None), ("ALL  ", Some(Sharing::AllOther))] {
            let parsed = Request::parse(&format!("4200A 7 I-O    K 80 {word}'a%20%C3%A4'"));
            assert_eq!(parsed, Some(Request::Open { file: 7, request: request(sharing) }));
        }
    }

    #[test]
    fn other_messages_are_no_requests() {
        for line in ["", "4200A", "4200A 1 INPUT F 80 'a%2'", "4202A 1 LOSE", "EOJ 12", "4200A 1 'OPEN"] {
            assert_eq!(Request::parse(line), None, "{line}");
        }
    }
}
