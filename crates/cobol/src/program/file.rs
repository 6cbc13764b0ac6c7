//! Files, and the statements that work on them.

use s360_source::Span;

use super::{AreaId, Expression, FileId, ItemId, Outcome, Reference, Relation, UnitId};

/// A file: its SELECT entry, its FD or SD, and what I-O-CONTROL says of it.
#[derive(Debug, Clone)]
pub struct File {
    /// Its name, in capitals.
    pub name: String,
    /// Where the SELECT names it.
    pub span: Span,
    /// The program that declares it.
    pub unit: UnitId,
    /// ASSIGN.
    pub assignment: Assignment,
    /// ORGANIZATION.
    pub organization: Organization,
    /// ACCESS.
    pub access: Access,
    /// RECORDING MODE. COBOL-85 has `Fixed` when all records are of one length, else `Variable`.
    pub mode: RecordingMode,
    /// BLOCK CONTAINS.
    pub blocking: Option<Blocking>,
    /// False under RESERVE NO ALTERNATE AREA.
    pub alternate_area: bool,
    /// LABEL RECORDS.
    pub labels: Labels,
    /// Its level 01 items.
    pub records: Vec<ItemId>,
    /// The area that they share.
    pub area: AreaId,
    /// The length of its shortest record, without a count field.
    pub shortest: u32,
    /// The length of its longest record, without a count field.
    pub longest: u32,
    /// RECORD VARYING ... DEPENDING ON: a READ stores the record's length here.
    pub record_length: Option<ItemId>,
    /// SYMBOLIC KEY.
    pub symbolic_key: Option<ItemId>,
    /// ACTUAL KEY.
    pub actual_key: Option<ItemId>,
    /// RELATIVE KEY.
    pub relative_key: Option<ItemId>,
    /// RECORD KEY, then each ALTERNATE RECORD KEY.
    pub keys: Vec<Key>,
    /// FILE STATUS, two characters.
    pub status: Option<ItemId>,
    /// LINAGE.
    pub linage: Option<Linage>,
    /// SELECT OPTIONAL.
    pub optional: bool,
    /// EXTERNAL: all programs that use this name share it.
    pub external: bool,
    /// The first file of the SAME AREA clause that names it.
    pub same_area: Option<FileId>,
    /// RERUN: the nnn of the SYSnnn that takes a checkpoint at each change of volume.
    pub rerun: Option<u8>,
    /// APPLY ... TO FORM-OVERFLOW.
    pub form_overflow: bool,
    /// APPLY WRITE-ONLY.
    pub write_only: bool,
    /// APPLY RESTRICTED SEARCH.
    pub restricted_search: bool,
    /// How the program's statements use it.
    pub uses: Uses,
}

/// Where a file is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Assignment {
    /// A logical unit, as in 1966.
    Unit {
        /// The nnn of SYSnnn.
        number: u8,
        /// The device class.
        class: DeviceClass,
        /// The device-number.
        device: Device,
    },
    /// COBOL-85's `"PRINTER"`.
    Printer,
    /// Any other COBOL-85 name: a host file.
    Host(String),
    /// The host file whose name this item holds when it is opened.
    Named(ItemId),
    /// The work file of an SD.
    Sort,
}

/// The device class of an ASSIGN clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DeviceClass {
    /// UNIT-RECORD.
    UnitRecord,
    /// UTILITY.
    Utility,
    /// DIRECT-ACCESS.
    DirectAccess,
}

/// The kind of device that a device-number names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device {
    /// 2540R, 1442R, 2501 or 2520R.
    Reader,
    /// 2540P, 1442P or 2520P.
    Punch,
    /// 1403, 1404, 1443 or 1445.
    Printer,
    /// 2400.
    Tape,
    /// 2311 or 2321.
    Disk,
}

/// How the records of a file are arranged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Organization {
    /// In the order written.
    Sequential,
    /// As lines of text.
    LineSequential,
    /// By key.
    Indexed,
    /// By track address and key.
    Direct,
    /// By record number.
    Relative,
}

/// The ACCESS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// SEQUENTIAL.
    Sequential,
    /// RANDOM.
    Random,
    /// DYNAMIC.
    Dynamic,
}

/// The RECORDING MODE clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RecordingMode {
    /// F.
    Fixed,
    /// V.
    Variable,
    /// U.
    Undefined,
}

/// The BLOCK CONTAINS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blocking {
    /// So many of the longest record.
    Records(u32),
    /// So many bytes, count fields included.
    Characters(u32),
}

/// The LABEL RECORDS clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    /// OMITTED.
    Omitted,
    /// STANDARD.
    Standard,
    /// Standard labels, and user labels that this Linkage Section item describes.
    User(ItemId),
}

/// A key of an indexed file.
#[derive(Debug, Clone)]
pub struct Key {
    /// Items of the record, joined in this order; more than one for a split key.
    pub parts: Vec<ItemId>,
    /// WITH DUPLICATES.
    pub duplicates: bool,
}

/// The LINAGE clause. Each expression is an integer item or literal.
#[derive(Debug, Clone)]
pub struct Linage {
    /// The lines of the page body.
    pub lines: Expression,
    /// The line of the body where the footing starts.
    pub footing: Option<Expression>,
    /// LINES AT TOP.
    pub top: Expression,
    /// LINES AT BOTTOM.
    pub bottom: Expression,
    /// LINAGE-COUNTER, a binary fullword.
    pub counter: ItemId,
}

/// What the statements of a program do with a file.
#[derive(Debug, Clone, Default)]
pub struct Uses {
    /// Each mode that it is opened in, once, in the order met.
    pub modes: Vec<OpenMode>,
    /// It is opened REVERSED.
    pub reversed: bool,
    /// It is written with ADVANCING. In 1966 the first byte of each record is then the control
    /// character; in COBOL-85 the record has no such byte.
    pub advancing: bool,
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

/// What is done to a file.
#[derive(Debug, Clone)]
pub enum Operation {
    /// OPEN.
    Open {
        /// The mode.
        mode: OpenMode,
        /// False under WITH NO REWIND.
        rewind: bool,
        /// REVERSED.
        reversed: bool,
    },
    /// CLOSE.
    Close(Closing),
    /// A sequential READ.
    ReadNext,
    /// A random READ. For an indexed file, the place of its key in [`File::keys`]; otherwise 0.
    ReadKeyed(usize),
    /// WRITE.
    Write(Record, Option<Advancing>),
    /// REWRITE.
    Rewrite(Record),
    /// DELETE.
    Delete,
    /// START.
    Start {
        /// `Equal`, `Greater` or `NotLess`.
        relation: Relation,
        /// As in [`Operation::ReadKeyed`].
        key: usize,
        /// How many bytes of an indexed file's key are compared.
        length: u32,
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
}

/// The ADVANCING phrase of WRITE.
#[derive(Debug, Clone)]
pub struct Advancing {
    /// The paper moves after the line is printed. Never so in 1966.
    pub before: bool,
    /// How it moves.
    pub motion: Motion,
}

/// How the paper moves.
#[derive(Debug, Clone)]
pub enum Motion {
    /// By this control character: space, `0`, `-` or `1` for 1966's 1, 2, 3 or 0 LINES.
    Control(u8),
    /// By the control character that this item holds; 1966 only.
    ControlItem(Reference),
    /// By so many lines, perhaps none; COBOL-85 only.
    Lines(Expression),
    /// To this channel of the carriage tape; COBOL-85 only, where PAGE is 1.
    Channel(u8),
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
