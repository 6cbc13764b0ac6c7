//! Checked calls, and checked statements on pointers.

use super::{Block, Expression, Identifier, Phrases};
use crate::check::Description;
use crate::{FileId, ItemId, Operator, ProcedureId, UnitId};

/// CALL or CHAIN.
pub(crate) struct Call {
    pub(crate) callee: Callee,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) returning: Returning,
    pub(crate) exception: Phrases,
}

/// The call of a user's function.
#[derive(Clone)]
pub(crate) struct UserCall {
    /// The name that the linker knows.
    pub(crate) name: String,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) result: Description,
}

pub(crate) enum Callee {
    External(String),
    Contained(UnitId),
    Named(Expression),
    Pointer(Identifier),
}

#[derive(Clone)]
pub(crate) enum Argument {
    Reference(Identifier),
    /// By reference, to a parameter of ANY LENGTH.
    Measured(Identifier),
    /// ADDRESS OF a record, which the called program may change.
    AddressOf(ItemId),
    /// The called program gets a copy.
    Content(Expression),
    /// It gets a copy of the value's characters.
    Text(Expression),
    /// It gets an item of this description, to which the value has been moved.
    Converted(Expression, Description),
    /// An integer or an address, in the list itself.
    Word(Expression),
    Omitted,
    File(FileId),
    Procedure(ProcedureId),
}

/// What a CALL takes back, and where that goes.
pub(crate) enum Returning {
    Nothing,
    /// The return code goes to RETURN-CODE.
    ReturnCode,
    Code(Target),
    /// The item that the program is known to give.
    Value(Target, Description),
    /// An item like the receiver if the program gives one, and otherwise the return code.
    Either(Identifier, Description),
}

/// What can be given an address, or a result.
pub(crate) enum Target {
    Item(Identifier),
    /// ADDRESS OF a linkage or BASED record.
    AddressOf(ItemId),
}

pub(crate) enum PointerStatement {
    Set(Vec<Target>, Expression),
    SetToEntry(Vec<Target>, Callee),
    /// UP BY or DOWN BY.
    Step(Vec<Target>, Operator, Expression),
    Allocate(Allocate),
    Free(Vec<Target>),
}

pub(crate) struct Allocate {
    pub(crate) length: Expression,
    pub(crate) targets: Vec<Target>,
    /// What is moved to the characters, if there is room for them.
    pub(crate) first_value: Option<Expression>,
    /// What gives a record its first values, if there is room for it.
    pub(crate) initialization: Block,
}
