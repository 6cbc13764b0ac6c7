//! Telling what a file given to `run` holds.

use std::path::Path;

use s360_object::is_object_deck;
use s360_source::decode_text;

/// How a job deck begins when it is kept as card images: two slashes and a blank.
const EBCDIC_JOB: &[u8] = &[0x61, 0x61, 0x40];

const FORTRAN: &str = "FORTRAN";
const PL1: &str = "PL/I";
/// How statements begin, without their labels and blanks, that only FORTRAN has.
const FORTRAN_STATEMENTS: [&str; 11] = [
    "FORMAT(",
    "WRITE(",
    "READ(",
    "PRINT*",
    "DIMENSION",
    "SUBROUTINE",
    "IMPLICITNONE",
    "IMPLICITREAL",
    "INTEGER",
    "DOUBLEPRECISION",
    "COMMON/",
];
/// What only PL/I has in a line, without its blanks.
const PL1_PHRASES: [&str; 8] =
    ["OPTIONS(MAIN", ":PROC;", ":PROC(", ":PROCEDURE;", ":PROCEDURE(", "PUTLIST(", "PUTSKIP", "PUTEDIT("];
/// How a comment begins in assembler, FORTRAN and PL/I. Its words say nothing of the language.
const COMMENTS: [&str; 4] = ["*", "C ", "/*", " /*"];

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
    /// A language of the System/360 that we do not translate, by its name.
    Foreign(&'static str),
}

impl Language {
    /// The language that the file's extension names, or else the one that its contents look like.
    pub fn of(path: &Path, bytes: &[u8]) -> Self {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let text = || decode_text(bytes).unwrap_or_default().to_ascii_uppercase();
        match extension.as_str() {
            "cob" | "cbl" | "cobol" => Self::cobol_unless_foreign(&text()),
            "asm" | "bal" | "alc" | "mlc" => Self::Assembler,
            "jcl" | "job" => Self::JobControl,
            _ if bytes.starts_with(EBCDIC_JOB) => Self::JobControl,
            _ if extension == "obj" || is_object_deck(bytes) => Self::ObjectDeck,
            _ => Self::of_text(&text(), &extension),
        }
    }

    fn of_text(text: &str, extension: &str) -> Self {
        let named = match extension {
            "f" | "for" | "ftn" | "fortran" | "f66" | "f77" | "f90" | "f95" => Some(FORTRAN),
            "pli" | "pl1" => Some(PL1),
            _ => None,
        };
        match (text.lines().find_map(Self::of_line), named) {
            (Some(Self::JobControl), _) => Self::JobControl,
            (_, Some(name)) if !has_cobol_heading(text) => Self::Foreign(name),
            (Some(Self::Assembler), _) => Self::Assembler,
            _ => Self::cobol_unless_foreign(text),
        }
    }

    fn cobol_unless_foreign(text: &str) -> Self {
        if has_cobol_heading(text) {
            return Self::Cobol;
        }
        text.lines().find_map(foreign_language).map_or(Self::Cobol, Self::Foreign)
    }

    fn of_line(line: &str) -> Option<Self> {
        let mut words = line.split_whitespace();
        let operation = words.nth(usize::from(!line.starts_with(char::is_whitespace)));
        if line.starts_with("// ") {
            Some(Self::JobControl)
        } else if COMMENTS.iter().any(|mark| line.starts_with(mark)) {
            None
        } else if line.contains(" DIVISION") || line.contains("PROGRAM-ID") || line.contains("FUNCTION-ID") {
            Some(Self::Cobol)
        } else {
            matches!(operation, Some("START" | "CSECT" | "USING" | "BALR" | "MACRO"))
                .then_some(Self::Assembler)
        }
    }
}

fn has_cobol_heading(text: &str) -> bool {
    ["PROGRAM-ID", "FUNCTION-ID", "IDENTIFICATION DIVISION", "PROCEDURE DIVISION"]
        .iter()
        .any(|heading| text.contains(heading))
}

fn foreign_language(line: &str) -> Option<&'static str> {
    let squeezed: String = line.split_whitespace().collect();
    let statement = squeezed.trim_start_matches(|it: char| it.is_ascii_digit());
    if PL1_PHRASES.iter().any(|phrase| statement.contains(phrase)) {
        Some(PL1)
    } else {
        FORTRAN_STATEMENTS.iter().any(|start| statement.starts_with(start)).then_some(FORTRAN)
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

    #[test]
    fn other_languages_are_named() {
        let of = |name, text: &str| Language::of(Path::new(name), text.as_bytes());
        assert_eq!(of("a.f", "      END"), Language::Foreign(FORTRAN));
        assert_eq!(of("a.txt", "C     LONG DIVISION\n   10 FORMAT (I5)"), Language::Foreign(FORTRAN));
        assert_eq!(of("a", " hello: procedure options (main);"), Language::Foreign(PL1));
        assert_eq!(of("a", "C     START HERE\n      INTEGER I"), Language::Foreign(FORTRAN));
        assert_eq!(of("a.f", "      START = 1.0"), Language::Foreign(FORTRAN));
        assert_eq!(of("a.cob", "      WRITE (3,1)"), Language::Foreign(FORTRAN));
        assert_eq!(of("a", "/* USING A LOOP */\n PUT SKIP LIST(1);"), Language::Foreign(PL1));
        assert_eq!(of("a.pli", "       PROGRAM-ID. A."), Language::Cobol);
    }
}
