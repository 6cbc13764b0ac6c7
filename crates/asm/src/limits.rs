//! The limits that keep a faulty source from using up time or memory.

/// Cards in one file.
pub(crate) const CARDS: usize = 1_000_000;
/// Cards in one statement.
pub(crate) const CARDS_IN_STATEMENT: usize = 256;
/// `COPY` within `COPY`.
pub(crate) const COPY_DEPTH: usize = 16;
/// Characters read from the library in one assembly.
pub(crate) const LIBRARY_TEXT: usize = 64 << 20;
/// Macro calls within macro calls.
pub(crate) const MACRO_DEPTH: usize = 255;
/// Branches taken in one macro call, or in open code, unless `ACTR` says otherwise.
pub(crate) const BRANCHES: i32 = 65_535;
/// Statements that the macro processor handles in one assembly. A long one counts as several.
pub(crate) const STEPS: usize = 1_000_000;
/// The characters of a statement that count as one step.
pub(crate) const CHARACTERS_IN_STEP: usize = 80;
/// Characters in a `SETC` value or a generated field.
pub(crate) const STRING: usize = 16_384;
/// Elements of a SET symbol.
pub(crate) const DIMENSION: i32 = 65_535;
/// Parentheses and signs within one another.
pub(crate) const NESTING: usize = 32;
/// Unpaired relocatable terms in one expression.
pub(crate) const RELOCATABLE_TERMS: i32 = 16;
/// Sections and external symbols. An ESD identifier has 16 bits, and X'4040' would read as blank.
pub(crate) const SECTIONS: usize = 16_000;
/// Bytes of constants in one assembly, counting those that `ORG` overlays.
pub(crate) const CONSTANT_BYTES: u64 = 16 << 20;
/// Relocatable terms of the address constants in one assembly.
pub(crate) const RELOCATIONS: usize = 1_000_000;
/// Names that are searched for a suggestion.
pub(crate) const CANDIDATES: usize = 5000;
/// Diagnostics of each severity in one assembly, counting those that a loop repeats.
pub(crate) const DIAGNOSTICS: usize = 1000;
