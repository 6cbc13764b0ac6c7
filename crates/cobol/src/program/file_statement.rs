//! The statements that work on files.

use super::{Expression, FileId, ItemId, Outcome, RecordLock, Reference, Relation, Sharing};

/// One operation on one file.
#[derive(Debug, Clone)]
pub struct FileStatement {
    /// The file.
    pub file: FileId,
    /// What is done.
    pub operation: Operation,
    /// The exception is AT END, INVALID KEY or END-OF-PAGE.
    pub outcome: Outcome,
}

/// What is done to a file. It is of the file's own [kind](super::FileKind).
#[derive(Debug, Clone)]
pub enum Operation {
    /// To a file on a logical unit.
    Unit(UnitOperation),
    /// To a named file.
    Named(NamedOperation),
}

/// What is done to a file on a logical unit.
#[derive(Debug, Clone)]
pub enum UnitOperation {
    /// OPEN.
    Open(Opening),
    /// CLOSE.
    Close(Closing),
    /// A sequential READ.
    ReadNext,
    /// A random READ.
    ReadKeyed,
    /// WRITE, perhaps AFTER ADVANCING.
    Write(Record, Option<ControlCharacter>),
    /// REWRITE.
    Rewrite(Record),
}

/// What is done to a named file.
#[derive(Debug, Clone)]
pub enum NamedOperation {
    /// OPEN.
    Open(Opening),
    /// CLOSE.
    Close(Closing),
    /// A sequential READ.
    ReadNext(RecordLock),
    /// READ PREVIOUS.
    ReadPrevious(RecordLock),
    /// A random READ. For an indexed file, the place of its key in [`NamedFile::keys`](super::NamedFile::keys);
    /// otherwise 0.
    ReadKeyed(usize, RecordLock),
    /// WRITE.
    Write(Record, Option<Advancing>),
    /// REWRITE.
    Rewrite(Record),
    /// DELETE.
    Delete,
    /// DELETE FILE.
    DeleteFile,
    /// UNLOCK.
    Unlock,
    /// START.
    Start {
        /// Any but `NotEqual`.
        relation: Relation,
        /// As in [`NamedOperation::ReadKeyed`].
        key: usize,
        /// How many bytes of an indexed file's key are compared. `None` for FIRST, which is `NotLess`, and
        /// for LAST, which is `NotGreater`.
        length: Option<u32>,
    },
    /// Starts a SORT or MERGE, which keeps records with equal keys in the order released.
    BeginSort(SortOrder),
    /// RELEASE.
    Release(Record),
    /// All records are released: puts them in order.
    Sort,
    /// RETURN.
    Return,
    /// Ends the SORT or MERGE.
    EndSort,
}

/// The mode and the options of OPEN.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Opening {
    /// The mode.
    pub mode: OpenMode,
    /// False under WITH NO REWIND.
    pub rewind: bool,
    /// REVERSED.
    pub reversed: bool,
    /// The sharing mode; `None` if the open mode decides it.
    pub sharing: Option<Sharing>,
}

/// The mode of an OPEN.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OpenMode {
    /// INPUT.
    Input,
    /// OUTPUT.
    Output,
    /// I-O.
    InputOutput,
    /// EXTEND.
    Extend,
}

/// The options of CLOSE.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    /// None.
    Rewind,
    /// WITH NO REWIND.
    NoRewind,
    /// WITH LOCK.
    Lock,
    /// REEL or UNIT: goes on to the next volume.
    Volume,
}

/// The record that a statement puts out.
#[derive(Debug, Clone)]
pub struct Record {
    /// A level 01 item of the file.
    pub item: Reference,
    /// Its length now: a `Number`, unless a DEPENDING ON governs it.
    pub length: Expression,
    /// WITH LOCK.
    pub lock: RecordLock,
}

/// The first byte of a record on a logical unit, which moves the paper before the line is printed.
#[derive(Debug, Clone)]
pub enum ControlCharacter {
    /// Space, `0`, `-` or `1`, for 1, 2, 3 or 0 LINES.
    Constant(u8),
    /// The one that this item holds.
    Item(Reference),
}

/// The ADVANCING phrase of a WRITE to a named file.
#[derive(Debug, Clone)]
pub struct Advancing {
    /// The paper moves after the line is printed.
    pub before: bool,
    /// How it moves.
    pub motion: Motion,
}

/// How the paper moves.
#[derive(Debug, Clone)]
pub enum Motion {
    /// By so many lines, perhaps none.
    Lines(Expression),
    /// To this channel of the carriage tape; PAGE is 1.
    Channel(u8),
    /// As the control character in this item says.
    Control(Reference),
}

/// The order that a SORT or MERGE gives.
#[derive(Debug, Clone)]
pub struct SortOrder {
    /// The keys, most significant first.
    pub keys: Vec<SortKey>,
    /// The rank of each of the 256 characters, for keys that are not numeric; `None` for EBCDIC.
    pub collating: Option<Vec<u8>>,
}

/// One key of a SORT or MERGE.
#[derive(Debug, Clone, Copy)]
pub struct SortKey {
    /// An item of the record.
    pub item: ItemId,
    /// DESCENDING.
    pub descending: bool,
}
