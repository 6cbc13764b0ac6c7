//! Telling what a file given to `run` holds.

use std::path::Path;

use s360_object::is_object_deck;
use s360_source::decode_text;

/// How a job deck begins when it is kept as card images: two slashes and a blank.
const EBCDIC_JOB: &[u8] = &[0x61, 0x61, 0x40];

/// What a file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// COBOL, of either dialect.
    Cobol,
    /// Assembler.
    Assembler,
    /// Job control, with whatever its steps read.
    JobControl,
    /// The cards that a compilation or an assembly has punched.
    ObjectDeck,
}

impl Language {
    /// The language that the file's extension names, or else the one that its contents look like.
    pub fn of(path: &Path, bytes: &[u8]) -> Self {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        match extension.as_str() {
            "cob" | "cbl" | "cobol" => Self::Cobol,
            "asm" | "bal" | "alc" | "mlc" => Self::Assembler,
            "jcl" | "job" => Self::JobControl,
            _ if bytes.starts_with(EBCDIC_JOB) => Self::JobControl,
            _ if extension == "obj" || is_object_deck(bytes) => Self::ObjectDeck,
            _ => {
                decode_text(bytes).unwrap_or_default().lines().find_map(Self::of_line).unwrap_or(Self::Cobol)
            }
        }
    }

    fn of_line(line: &str) -> Option<Self> {
        let line = line.to_ascii_uppercase();
        let mut words = line.split_whitespace();
        let operation = words.nth(usize::from(!line.starts_with(char::is_whitespace)));
        if line.starts_with("// ") {
            Some(Self::JobControl)
        } else if line.starts_with('*') {
            None
        } else if line.contains(" DIVISION") || line.contains("PROGRAM-ID") {
            Some(Self::Cobol)
        } else {
            matches!(operation, Some("START" | "CSECT" | "USING" | "BALR" | "MACRO"))
                .then_some(Self::Assembler)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_extension_decides_and_then_the_text() {
        let of = |name, text: &str| Language::of(Path::new(name), text.as_bytes());
        assert_eq!(of("PAY.ASM", "       IDENTIFICATION DIVISION."), Language::Assembler);
        assert_eq!(of("pay.txt", "000100 identification division."), Language::Cobol);
        assert_eq!(of("pay", "* LONG DIVISION\nDIVIDE   START 0"), Language::Assembler);
        assert_eq!(of("pay", "\n// JOB PAY"), Language::JobControl);
    }
}
