//! What a program asks of its surroundings: its input, its command line and its environment.

use super::{Operand, Reference};

/// A step of ACCEPT, DISPLAY or SET ENVIRONMENT that the runtime carries out.
#[derive(Debug, Clone)]
pub struct Exchange {
    /// What is asked.
    pub service: Service,
    /// The characters that are given or filled. A literal is always `Text`.
    pub text: Operand,
    /// A binary fullword for the answer: a length, a count, [`Self::ON_CARD`] or [`Self::FAILED`].
    pub answer: Reference,
}

impl Exchange {
    /// The answer for a text that came from a card.
    pub const ON_CARD: i32 = -1;
    /// The answer when there is no text, or the one given cannot be used.
    pub const FAILED: i32 = -2;
}

/// What an [`Exchange`] asks.
#[derive(Debug, Clone)]
pub enum Service {
    /// Fills the text with a typed line, or with cards; at the end of the input, with spaces.
    ReadLine,
    /// Reads the number in the text's first 80 characters into this item, which is the `FORM` of
    /// `roms/cobol/accept/number.asm`.
    AlignNumber(Reference),
    /// Tells the operator that those characters are no number.
    RefuseNumber,
    /// Answers with the count of the arguments.
    CountArguments,
    /// Chooses the next argument by the text, which is a binary fullword.
    ChooseArgument,
    /// Fills the text with the next argument, or leaves it as it is.
    ReadArgument,
    /// Fills the text with the command line.
    ReadCommandLine,
    /// Replaces the command line.
    SetCommandLine,
    /// Names a variable, until another is named.
    NameVariable,
    /// Names one for the next `ReadVariable` alone.
    NameVariableOnce,
    /// Fills the text with the variable's value, or with spaces.
    ReadVariable,
    /// Gives the variable a value.
    SetVariable,
}

/// What a program can both ask with ACCEPT and tell with DISPLAY, but that a variable's name is only told.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    ArgumentNumber,
    CommandLine,
    VariableName,
    VariableValue,
}
