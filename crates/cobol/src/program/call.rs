//! What passes between programs.

use super::{FileId, ItemId, Outcome, ProcedureId, Reference, UnitId};

/// A CALL or CHAIN statement, or the call of a user's function.
#[derive(Debug, Clone)]
pub struct Call {
    /// The program.
    pub callee: Callee,
    /// Each takes a word of the list.
    pub arguments: Vec<Argument>,
    /// What becomes of the return code.
    pub code: CodeUse,
    /// The [`result_block`] that a program with RETURNING is to fill.
    pub result: Option<Reference>,
    /// The exception is that the program cannot be found.
    pub outcome: Outcome,
}

/// What a caller does with the code that a program returns.
#[derive(Debug, Clone, Default)]
pub enum CodeUse {
    /// Nothing.
    #[default]
    Dropped,
    /// It becomes RETURN-CODE.
    Register,
    /// Its four bytes go to this item.
    Word(Reference),
}

/// The offsets in the storage that a caller provides for a result. It lies on a doubleword.
pub mod result_block {
    /// A fullword: how many bytes there is room for.
    pub const ROOM: u32 = 0;
    /// A fullword: how many bytes the result has. A program without RETURNING leaves it alone.
    pub const LENGTH: u32 = 4;
    /// The result, cut or padded with blanks.
    pub const VALUE: u32 = 8;
}

/// The program named by a CALL or CANCEL.
#[derive(Debug, Clone)]
pub enum Callee {
    /// A separately compiled program or entry point.
    External(String),
    /// A program of this source.
    Contained(UnitId),
    /// The one whose name this item holds.
    Named(Reference),
    /// The one that this pointer leads to.
    Pointer(Reference),
}

/// What a CALL passes.
#[derive(Debug, Clone)]
pub enum Argument {
    /// The address of an item. Its length is said to be the most that it can have.
    Item(Reference),
    /// The same, with the length that it has now.
    Measured(Reference),
    /// The four bytes of an item, in the place of an address.
    Word(Reference),
    /// An address of zero.
    Omitted,
    /// A file's DTF, for a subprogram in assembler.
    File(FileId),
    /// A procedure, for a subprogram in assembler.
    Procedure(ProcedureId),
}

/// A record that an argument gives its address or its value to.
#[derive(Debug, Clone, Copy)]
pub struct Parameter {
    /// The record.
    pub record: ItemId,
    /// What it makes of its word in the list.
    pub passing: Passing,
}

/// What a parameter makes of its word in the list of arguments.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// The word is its address.
    Address,
    /// The same, and the argument's length goes to this fullword item.
    AnyLength(ItemId),
    /// The word is its value.
    Word,
    /// The word is the address of its value, which is too long for a word.
    Copy,
}

/// What a [`Unit`](super::Unit) is, which decides how it is called.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum UnitKind {
    /// It has a PROGRAM-ID.
    #[default]
    Program,
    /// It has a FUNCTION-ID.
    Function,
}

impl UnitKind {
    /// The word after its END.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Program => "PROGRAM",
            Self::Function => "FUNCTION",
        }
    }
}
