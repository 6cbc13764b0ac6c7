//! Pointers, and the storage that they lead to.

use super::{AreaId, Callee, Expression, ItemId, Kind, Program, Reference, Storage};

/// The bytes of a pointer: an address, or zeros for NULL.
pub const POINTER_LENGTH: u32 = 4;
/// The kind of an address that the front end keeps for itself.
pub(crate) const POINTER: Kind = Kind::Pointer(Pointee::Data);

/// What a pointer is declared to lead to. The two are held alike.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pointee {
    /// POINTER.
    Data,
    /// PROCEDURE-POINTER and PROGRAM-POINTER: an entry point with the standard linkage.
    Program,
}

impl Pointee {
    /// The name of its usage.
    pub fn usage(self) -> &'static str {
        match self {
            Self::Data => "POINTER",
            Self::Program => "PROGRAM-POINTER",
        }
    }
}

impl Program {
    /// Whether an area can be given an address, and so may have none. A result starts with storage of its own.
    pub fn can_move(&self, id: AreaId) -> bool {
        match self[id].storage {
            Storage::Linkage | Storage::Based { .. } => true,
            Storage::Local => self[self[id].unit].result.is_some_and(|result| self[result].area == id),
            Storage::Working | Storage::File(_) | Storage::External(_) => false,
        }
    }
}

/// A step that makes or uses a pointer.
#[derive(Debug, Clone)]
pub enum PointerAction {
    /// Has a linkage or BASED record lie where the pointer says.
    SetAddress(ItemId, Reference),
    /// Takes so many cleared bytes from the heap. The pointer is NULL if there are none to be had.
    Allocate(Expression, Reference),
    /// Gives back to the heap what the pointer leads to, unless it is NULL.
    Free(Reference),
    /// Has the pointer lead to a program, or be NULL if none has that name.
    FindEntry(Callee, Reference),
    /// Puts the pointer's eight hexadecimal digits in the text.
    Digits(Reference, Reference),
}
