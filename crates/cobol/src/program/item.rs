//! Data items and the storage that they lie in.

use s360_source::Span;

use super::{
    AreaId, Edited, ExternalFloat, FileId, Fixed, ItemId, Literal, Pointee, Precision, Sterling,
    SterlingReport, UnitId,
};

/// A piece of storage: a record with all its redefinitions, or all the records of a file.
#[derive(Debug, Clone)]
pub struct Area {
    /// Who provides it.
    pub storage: Storage,
    /// The program that declares it.
    pub unit: UnitId,
    /// The length of its longest record.
    pub length: u32,
    /// The boundary that it starts on: 1, 2, 4 or 8.
    pub alignment: u32,
    /// Its first contents, in ascending order. Bytes not covered are undefined.
    pub initial: Vec<Constant>,
}

/// Who provides an area.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Storage {
    /// The program, for as long as it is loaded.
    Working,
    /// Each activation of the program, afresh.
    Local,
    /// The caller, or for a user label the input-output system.
    Linkage,
    /// Whoever gives it an address. Each activation has its own address if the record is in LOCAL-STORAGE.
    Based {
        /// It is in LOCAL-STORAGE.
        is_local: bool,
    },
    /// The file. Under SAME RECORD AREA this is the first of the files that share it.
    File(FileId),
    /// The run unit: all programs that use this name share it.
    External(String),
}

/// Bytes that an area starts with.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Constant {
    /// From the start of the area.
    pub offset: u32,
    /// The value, in the item's own representation.
    pub bytes: Vec<u8>,
}

/// A data item. An index-name is a binary item that holds an occurrence number.
#[derive(Debug, Clone)]
pub struct Item {
    /// Its name, in capitals; `None` for FILLER and for the front end's temporaries.
    pub name: Option<String>,
    /// Where the name is written.
    pub span: Span,
    /// 1 to 49, 66 or 77; 0 for an item without an entry (an index-name, TALLY, a temporary, or
    /// another view of a declared item).
    pub level: u8,
    /// The group that holds it; for level 66, the record.
    pub parent: Option<ItemId>,
    /// The items directly within it, without those of level 66.
    pub children: Vec<ItemId>,
    /// Where it lies.
    pub area: AreaId,
    /// Of its first occurrence, from the start of the record, which is also that of the area.
    pub offset: u32,
    /// Of one occurrence, with every table at its largest and `slack_after` included.
    pub length: u32,
    /// What it holds, and how.
    pub kind: Kind,
    /// The PICTURE as written.
    pub picture: Option<String>,
    /// JUSTIFIED RIGHT.
    pub justified: bool,
    /// Its own OCCURS clause.
    pub occurs: Option<Occurs>,
    /// One for each subscript that it takes, outermost first.
    pub dimensions: Vec<Dimension>,
    /// For a group or a function's result of variable length, its last table with DEPENDING ON.
    pub variable: Option<ItemId>,
    /// Those of its children that are or hold such a table.
    pub varying: Vec<ItemId>,
    /// The items before it in its record that are or hold one, and so move it.
    pub follows: Vec<ItemId>,
    /// The item named by its REDEFINES clause.
    pub redefines: Option<ItemId>,
    /// The boundary that it needs, or for a group the strictest within it; 1 if none.
    /// A binary item with 1 here may lie anywhere.
    pub alignment: u32,
    /// Slack bytes just before it. They lie outside every group that starts with it.
    pub slack_before: Option<Slack>,
    /// Slack bytes that end each occurrence of a repeated group.
    pub slack_after: Option<Slack>,
    /// Its level 88 entries.
    pub conditions: Vec<ConditionName>,
}

/// The category and representation of an item.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Kind {
    /// It has items within it.
    Group,
    /// PICTURE A.
    Alphabetic,
    /// PICTURE X.
    Alphanumeric,
    /// Text with insertions: for each position the character put there, or `None` for data.
    AlphanumericEdited(Vec<Option<u8>>),
    /// External decimal, internal decimal or binary.
    Fixed(Fixed),
    /// A report item.
    Edited(Edited),
    /// COMPUTATIONAL-1 or -2.
    Float(Precision),
    /// External floating point.
    ExternalFloat(ExternalFloat),
    /// A sterling amount as punched. Statements use it only as characters.
    Sterling(Sterling),
    /// A sterling amount as printed. Statements use it only as characters.
    SterlingReport(Box<SterlingReport>),
    /// An address.
    Pointer(Pointee),
}

impl Kind {
    /// Whether it can be an operand of arithmetic.
    pub fn is_numeric(&self) -> bool {
        matches!(self, Kind::Fixed(_) | Kind::Float(_) | Kind::ExternalFloat(_))
    }
}

/// An OCCURS clause.
#[derive(Debug, Clone)]
pub struct Occurs {
    /// The fewest occurrences.
    pub minimum: u32,
    /// The most.
    pub maximum: u32,
    /// The integer item that holds the present number.
    pub depending: Option<ItemId>,
}

/// The length of a group that ends with a table of varying size: `fixed + count * stride`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct VariableLength {
    /// The bytes before the table.
    pub fixed: u32,
    /// The item with the OCCURS clause.
    pub table: ItemId,
    /// Its DEPENDING ON item.
    pub count: ItemId,
    /// The length of one occurrence.
    pub stride: u32,
    /// The most occurrences.
    pub maximum: u32,
}

/// One level of subscripting.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Dimension {
    /// The item with the OCCURS clause.
    pub table: ItemId,
    /// The distance between occurrences.
    pub stride: u32,
    /// The highest subscript.
    pub count: u32,
}

/// Bytes that the compiler inserts to bring an item to its boundary.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slack {
    /// How many.
    pub length: u32,
    /// The elementary item that needs the boundary.
    pub cause: ItemId,
}

/// A level 88 entry.
#[derive(Debug, Clone)]
pub struct ConditionName {
    /// Its name, in capitals.
    pub name: String,
    /// Where the name is written.
    pub span: Span,
    /// The values for which it is true: numbers for a numeric item, text for any other.
    pub values: Vec<ValueRange>,
    /// The value of WHEN SET TO FALSE.
    pub when_false: Option<Literal>,
}

/// One value, or the values from one THRU another.
#[derive(Debug, Clone)]
pub struct ValueRange {
    /// The only value, or the lowest.
    pub first: Literal,
    /// The highest.
    pub last: Option<Literal>,
}
