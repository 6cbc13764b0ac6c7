//! Checked statements.

use s360_source::Span;

use super::{Call, Callee, Condition, Expression, Identifier, PointerStatement, ReportStatement};
use crate::check::Alphabet;
use crate::syntax::{Clock, Occurrences, UnstringField};
use crate::{
    Closing, Ending, FileId, Input, ItemId, Literal, Opening, Operator, Output, Parameter, ProcedureId,
    RecordLock, Relation, Rounding, Scan, SortKey, SortOrder, Topic,
};

pub(crate) type Block = Vec<Statement>;

pub(crate) struct Accept {
    /// There is none if it is OMITTED.
    pub(crate) receiver: Option<Identifier>,
    pub(crate) source: Source,
    pub(crate) exception: Phrases,
}

/// What an ACCEPT reads.
pub(crate) enum Source {
    Device(Input),
    Clock(Clock),
    ArgumentCount,
    Argument,
    CommandLine,
    /// The variable of this name, or else the one that has last been named.
    Variable(Option<Expression>),
    /// The number in this variable, or else the one given.
    Extent(&'static str, u8),
}

pub(crate) struct Statement {
    pub(crate) verb: Span,
    pub(crate) kind: Box<StatementKind>,
}

pub(crate) enum StatementKind {
    Move(Expression, Vec<Identifier>),
    /// Each receiving group has the items that correspond, the sender's first.
    MoveCorresponding(Identifier, Vec<(Identifier, Pairs)>),
    /// The values, and each receiver with what it is given.
    Initialize(Vec<Expression>, Vec<(Identifier, Vec<Fill>)>),
    SetIndexes(Vec<Identifier>, Option<Operator>, Expression),
    /// Each variable with its new value.
    SetConditions(Vec<(Identifier, Literal)>),
    SetSwitches(Vec<(u8, bool)>),

    Arithmetic(Box<Arithmetic>),
    UpdateCorresponding(Box<UpdateCorresponding>),

    Examine(Box<Examine>),
    Transform(Box<Identifier>, Expression, Expression),
    Inspect(Box<Inspect>),
    String(Box<Concatenate>),
    Unstring(Box<Unstring>),

    If(Condition, Block, Block),
    Evaluate(Evaluate),
    Search(Box<Search>),
    Perform(Performed, Repetition),
    GoTo(ProcedureId),
    /// One that an ALTER names, or that has no target yet.
    AlterableGoTo(Option<ProcedureId>),
    GoToDepending(Vec<ProcedureId>, Expression),
    MoreLabels,
    Alter(Vec<(ProcedureId, ProcedureId)>),
    NextSentence,
    ExitParagraph,
    ExitPerform {
        cycles: bool,
    },
    ExitProgram(Option<ReturnCode>),
    StopRun(Option<ReturnCode>),
    Pause(Vec<u8>),

    Call(Box<Call>),
    Chain(Box<Call>),
    Pointer(Box<PointerStatement>),
    Cancel(Vec<Callee>),
    Entry(String, Vec<Parameter>),
    Goback(Option<ReturnCode>),

    Display {
        operands: Vec<Expression>,
        output: Output,
        ends_line: bool,
        exception: Phrases,
    },
    Accept(Accept),
    /// DISPLAY upon the command line or the environment, and SET ENVIRONMENT.
    Tell(Vec<(Topic, Expression)>, Phrases),
    Trace(bool),
    /// Each operand has the text that comes before it.
    Exhibit {
        if_changed: bool,
        operands: Vec<(Vec<u8>, Expression)>,
    },
    On(Box<On>),

    Open(Vec<(FileId, Opening)>),
    Close(Vec<(FileId, Closing)>),
    Read {
        file: FileId,
        reading: Reading,
        lock: RecordLock,
        into: Option<Identifier>,
        phrases: Phrases,
    },
    Write(Box<RecordOut>, Paper, Phrases),
    Rewrite(Box<RecordOut>, Phrases),
    Delete(FileId, Phrases),
    DeleteFiles(Vec<FileId>),
    Unlock(FileId),
    EndTransaction(Ending),
    Start {
        file: FileId,
        relation: Relation,
        key: usize,
        length: Option<u32>,
        phrases: Phrases,
    },
    SortTable(Box<TableSort>),
    Sort {
        file: FileId,
        order: SortOrder,
        input: SortEnd,
        output: SortEnd,
    },
    Release(Box<RecordOut>),
    Return(FileId, Option<Identifier>, Phrases),

    Report(ReportStatement),
}

/// The phrases that make a statement conditional.
pub(crate) struct Phrases {
    pub(crate) exception: Option<Block>,
    pub(crate) normal: Block,
    /// The NOT phrase is written first.
    pub(crate) is_inverted: bool,
}

pub(crate) type Pairs = Vec<(ItemId, ItemId)>;

/// What INITIALIZE does to a part of its receiver.
pub(crate) enum Fill {
    /// An elementary item gets the value with this index.
    Item(ItemId, usize),
    /// An item gets these characters, without editing.
    Bytes(ItemId, Literal),
    /// Each occurrence of a table gets these.
    Table(ItemId, Vec<Fill>),
}

pub(crate) struct Arithmetic {
    pub(crate) first: Expression,
    /// The operand before GIVING, with its operator, and whether it is the left operand of that.
    pub(crate) second: Option<(Expression, Operator, bool)>,
    /// Without GIVING: each receiver becomes `receiver operator first`.
    pub(crate) update: Option<Operator>,
    pub(crate) receivers: Vec<(Identifier, Rounding)>,
    pub(crate) remainder: Option<Identifier>,
    pub(crate) size_error: Phrases,
}

pub(crate) struct UpdateCorresponding {
    pub(crate) from: Identifier,
    pub(crate) to: Identifier,
    pub(crate) pairs: Pairs,
    pub(crate) operator: Operator,
    pub(crate) rounding: Rounding,
    pub(crate) size_error: Phrases,
}

pub(crate) struct Examine {
    pub(crate) subject: Identifier,
    pub(crate) scan: Scan,
    pub(crate) character: u8,
    pub(crate) tally: Option<Identifier>,
    pub(crate) replacement: Option<u8>,
}

pub(crate) struct Inspect {
    pub(crate) subject: Expression,
    pub(crate) tallying: Vec<(Identifier, Vec<InspectPhrase>)>,
    pub(crate) replacing: Vec<(InspectPhrase, Expression)>,
}

pub(crate) struct InspectPhrase {
    /// `None` for CHARACTERS.
    pub(crate) pattern: Option<(Occurrences, Expression)>,
    /// Each with whether it is BEFORE, not AFTER.
    pub(crate) bounds: Vec<(bool, Expression)>,
}

/// STRING.
pub(crate) struct Concatenate {
    pub(crate) senders: Vec<(Vec<Expression>, Option<Expression>)>,
    pub(crate) receiver: Identifier,
    pub(crate) pointer: Option<Identifier>,
    pub(crate) overflow: Phrases,
}

pub(crate) struct Unstring {
    pub(crate) sender: Expression,
    pub(crate) delimiters: Vec<(Expression, bool)>,
    pub(crate) fields: Vec<UnstringField<Identifier>>,
    pub(crate) pointer: Option<Identifier>,
    pub(crate) tally: Option<Identifier>,
    pub(crate) overflow: Phrases,
}

pub(crate) struct Evaluate {
    pub(crate) subjects: Vec<Subject>,
    /// The first whose condition holds is taken.
    pub(crate) choices: Vec<(Condition, Block)>,
    pub(crate) other: Block,
}

pub(crate) enum Subject {
    Value(Expression),
    Condition(Condition),
}

pub(crate) struct Search {
    pub(crate) table: ItemId,
    pub(crate) index: Identifier,
    pub(crate) at_end: Block,
    pub(crate) method: SearchMethod,
}

pub(crate) enum SearchMethod {
    /// `companion` is the item of VARYING, unless that is the index.
    Serial { companion: Option<Identifier>, whens: Vec<(Condition, Block)> },
    /// The tests are in the order of the table's keys.
    Binary { tests: Vec<KeyTest>, found: Block },
}

/// One `key = value` of SEARCH ALL.
pub(crate) struct KeyTest {
    pub(crate) key: Expression,
    pub(crate) descends: bool,
    pub(crate) wanted: Expression,
}

/// The first procedure, and the paragraph that ends the last.
pub(crate) type ProcedureRange = (ProcedureId, ProcedureId);

pub(crate) enum Performed {
    Procedures(ProcedureRange),
    InLine(Block),
}

/// The flags say WITH TEST AFTER.
pub(crate) enum Repetition {
    Once,
    Times(Expression),
    Until(Condition, bool),
    Varying(Vec<Counter>, bool),
}

pub(crate) struct Counter {
    pub(crate) item: Identifier,
    pub(crate) from: Expression,
    pub(crate) by: Expression,
    pub(crate) until: Condition,
}

/// The value of RETURNING, and the item that takes it.
pub(crate) type ReturnCode = (Expression, Identifier);

pub(crate) struct On {
    pub(crate) first: Expression,
    pub(crate) every: Option<Expression>,
    pub(crate) until: Option<Expression>,
    pub(crate) then: Block,
    pub(crate) otherwise: Block,
}

pub(crate) struct RecordOut {
    pub(crate) file: FileId,
    pub(crate) record: Identifier,
    pub(crate) from: Option<Expression>,
    /// The item of RECORD VARYING.
    pub(crate) length: Option<ItemId>,
    pub(crate) lock: RecordLock,
}

/// Which record a READ takes.
#[derive(Clone, Copy)]
pub(crate) enum Reading {
    Next,
    Previous,
    /// By the key with this index.
    Keyed(usize),
}

/// The ADVANCING phrase, for each kind of file.
pub(crate) enum Paper {
    OnUnit(Option<ControlCharacter>),
    /// With whether it is BEFORE.
    Named(Option<(bool, Motion)>),
}

pub(crate) enum ControlCharacter {
    Constant(u8),
    Item(Identifier),
}

pub(crate) enum Motion {
    Lines(Expression),
    Channel(u8),
    Control(Identifier),
}

pub(crate) struct TableSort {
    /// With the subscripts of the tables that it is within.
    pub(crate) table: Identifier,
    pub(crate) keys: Vec<SortKey>,
    pub(crate) collating: Option<Alphabet>,
}

/// Where the records of a SORT come from, or go to.
pub(crate) enum SortEnd {
    Procedures(ProcedureRange),
    Files(Vec<FileId>),
}
