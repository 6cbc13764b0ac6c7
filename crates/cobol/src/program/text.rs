//! The statements that work on characters.

use super::{Operand, Outcome, Reference};

/// An EXAMINE statement.
#[derive(Debug, Clone)]
pub struct Examine {
    /// An item of USAGE DISPLAY.
    pub subject: Reference,
    /// Which positions are meant.
    pub scan: Scan,
    /// The character looked for.
    pub character: u8,
    /// TALLY, which receives their number.
    pub tally: Option<Reference>,
    /// What replaces them.
    pub replacement: Option<u8>,
}

/// The positions that an EXAMINE counts or replaces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scan {
    /// All that hold the character.
    All,
    /// Those that hold it, before any that does not.
    Leading,
    /// Those before the first that holds it.
    UntilFirst,
    /// The first that holds it.
    First,
}

/// One pass of an INSPECT statement. Items are taken as bytes, and literals are `Text`.
#[derive(Debug, Clone)]
pub struct Inspect {
    /// The item inspected.
    pub subject: Reference,
    /// At each position, the first that matches takes it.
    pub phrases: Vec<InspectPhrase>,
}

/// One thing that an INSPECT looks for.
#[derive(Debug, Clone)]
pub struct InspectPhrase {
    /// What matches.
    pub pattern: Pattern,
    /// What is done with a match.
    pub effect: Effect,
    /// BEFORE INITIAL.
    pub before: Option<Operand>,
    /// AFTER INITIAL.
    pub after: Option<Operand>,
}

/// What an INSPECT phrase matches.
#[derive(Debug, Clone)]
pub enum Pattern {
    /// Any one character.
    Characters,
    /// ALL.
    All(Operand),
    /// LEADING.
    Leading(Operand),
    /// TRAILING.
    Trailing(Operand),
    /// FIRST.
    First(Operand),
    /// Any one of these characters, for CONVERTING.
    OneOf(Operand),
}

/// What an INSPECT phrase does.
#[derive(Debug, Clone)]
pub enum Effect {
    /// Counts the matches into this binary fullword, which starts at zero.
    Count(Reference),
    /// Puts these characters, repeated if they are too few, in place of each match. For
    /// [`Pattern::OneOf`] it puts the one in the same position as the character found.
    Replace(Operand),
}

/// A STRING statement. Items are taken as bytes, and literals are `Text`.
#[derive(Debug, Clone)]
pub struct Concatenate {
    /// Each sender with its delimiter, which is `None` for SIZE.
    pub senders: Vec<(Operand, Option<Operand>)>,
    /// The item filled.
    pub receiver: Reference,
    /// A binary fullword with the position of the next character, before and after.
    pub pointer: Reference,
    /// The exception is OVERFLOW.
    pub outcome: Outcome,
}

/// One field of an UNSTRING statement: finds the first delimiter at or after the pointer.
#[derive(Debug, Clone)]
pub struct Unstring {
    /// The item taken apart.
    pub sender: Reference,
    /// Each delimiter, and whether it is written with ALL. Literals are `Text`.
    pub delimiters: Vec<(Operand, bool)>,
    /// A binary fullword with a position within the sender; it is moved past the delimiter.
    pub pointer: Reference,
    /// A binary fullword that receives the length of the field.
    pub field_length: Reference,
    /// A binary fullword that receives the length of the delimiter, or 0 if none was found.
    pub delimiter_length: Reference,
}
