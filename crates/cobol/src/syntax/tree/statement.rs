//! Statements, as written.

use s360_source::Span;

use super::{
    Advancing, Call, Callee, Condition, Expression, Identifier, Integer, Literal, Name, Opening,
    PointerStatement, Read, RecordOut, ReportStatement, StartAt, Test,
};
use crate::text::Token;
use crate::{Closing, Ending, Input, Operator, Rounding, Scan};

pub(crate) type Block<'a> = Vec<Statement<'a>>;

pub(crate) struct Statement<'a> {
    pub(crate) verb: &'a Token,
    pub(crate) kind: Box<StatementKind<'a>>,
}

/// The words that do nothing, such as CONTINUE and ENTER, have no statement. A part that is `None`
/// though its format requires it could not be read.
pub(crate) enum StatementKind<'a> {
    Move(Expression<'a>, Vec<Identifier<'a>>),
    MoveCorresponding(Identifier<'a>, Vec<Identifier<'a>>),
    Initialize(Vec<Identifier<'a>>, Box<Filling<'a>>),
    /// `SET identifier... {TO | UP BY | DOWN BY} amount`
    SetIndexes(Vec<Identifier<'a>>, Option<Operator>, Expression<'a>),
    SetConditions(Vec<Identifier<'a>>, bool),
    SetSwitches(Vec<(Name<'a>, bool)>),

    Arithmetic(Box<Arithmetic<'a>>),
    UpdateCorresponding(Box<UpdateCorresponding<'a>>),

    Examine(Box<Examine<'a>>),
    Transform {
        subject: Identifier<'a>,
        from: Box<Expression<'a>>,
        to: Box<Expression<'a>>,
    },
    Inspect(Box<Inspect<'a>>),
    String(Box<Concatenate<'a>>),
    Unstring(Box<Unstring<'a>>),

    If(Option<Condition<'a>>, Block<'a>, Block<'a>),
    Evaluate(Evaluate<'a>),
    Search(Box<Search<'a>>),
    Perform(Performed<'a>, Repetition<'a>),
    /// With no name, it waits for an ALTER.
    GoTo(Option<Name<'a>>),
    GoToDepending(Vec<Name<'a>>, Option<Expression<'a>>),
    MoreLabels(Span),
    Alter(Vec<(Name<'a>, Name<'a>)>),
    Exit(Exit),
    /// With its return code.
    StopRun(Option<Expression<'a>>),
    Pause(Literal<'a>),

    Call(Box<Call<'a>>),
    Chain(Box<Call<'a>>),
    Pointer(Box<PointerStatement<'a>>),
    Cancel(Vec<Callee<'a>>),
    /// An index of [`ProcedureDivision::entry_points`](super::ProcedureDivision::entry_points).
    Entry(usize),
    Goback(Option<Expression<'a>>),
    /// EXIT PROGRAM with RETURNING.
    ExitReturning(Expression<'a>),
    ExitFunction,

    Display {
        operands: Vec<Expression<'a>>,
        device: Option<&'a Token>,
        ends_line: bool,
        exception: Phrases<'a>,
    },
    /// Without an identifier, ACCEPT OMITTED.
    Accept(Option<Identifier<'a>>, AcceptFrom<'a>, Phrases<'a>),
    /// Names, each with its value.
    SetEnvironment(Vec<(Expression<'a>, Expression<'a>)>, Phrases<'a>),
    Trace(bool),
    /// Each operand has the words of its name.
    Exhibit {
        if_changed: bool,
        is_named: bool,
        operands: Vec<(Expression<'a>, &'a [Token])>,
    },
    On(Box<On<'a>>),

    Open(Vec<Opening<'a>>),
    Close(Vec<(Name<'a>, Closing)>),
    Read(Box<Read<'a>>),
    Write(Box<RecordOut<'a>>, Option<Box<Advancing<'a>>>, Phrases<'a>),
    Rewrite(Box<RecordOut<'a>>, Phrases<'a>),
    Delete(Name<'a>, Phrases<'a>),
    DeleteFiles(Vec<Name<'a>>),
    Start(Name<'a>, StartAt<'a>, Phrases<'a>),
    Unlock(Name<'a>),
    EndTransaction(Ending),
    Sort(Box<Sort<'a>>),
    Report(ReportStatement<'a>),
    Release(Box<RecordOut<'a>>),
    Return(Name<'a>, Option<Box<Identifier<'a>>>, Phrases<'a>),
}

/// `[phrase statement...] [NOT phrase statement...]`
#[derive(Default)]
pub(crate) struct Phrases<'a> {
    /// Which phrase it is, and where it begins, if either half is written.
    pub(crate) written: Option<(Phrase, Span)>,
    pub(crate) exception: Option<Block<'a>>,
    pub(crate) normal: Block<'a>,
    /// The NOT half is written first.
    pub(crate) is_inverted: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phrase {
    SizeError,
    Overflow,
    Exception,
    AtEnd,
    InvalidKey,
    EndOfPage,
}

/// The phrases of INITIALIZE. An item takes the first that applies to it.
#[derive(Default)]
pub(crate) struct Filling<'a> {
    pub(crate) with_filler: bool,
    pub(crate) to_value: Option<Valued>,
    pub(crate) replacing: Vec<(DataCategory, Expression<'a>)>,
    /// Spaces and zeros are asked for, or nothing else is.
    pub(crate) to_default: bool,
}

/// The items that INITIALIZE gives their VALUE.
#[derive(Clone, Copy)]
pub(crate) enum Valued {
    All,
    Only(DataCategory),
}

/// A word of the REPLACING phrase of INITIALIZE.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DataCategory {
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    Numeric,
    NumericEdited,
}

/// ADD, SUBTRACT, MULTIPLY, DIVIDE or COMPUTE.
pub(crate) struct Arithmetic<'a> {
    pub(crate) calculation: Calculation<'a>,
    /// Each with whether it is ROUNDED.
    pub(crate) receivers: Vec<(Expression<'a>, Rounding)>,
    /// The place of the word REMAINDER, and its receiver.
    pub(crate) remainder: Option<(Span, Box<Expression<'a>>)>,
    pub(crate) size_error: Phrases<'a>,
}

pub(crate) enum Calculation<'a> {
    Compute(Expression<'a>),
    /// Each receiver becomes `receiver operator sum`.
    Update(Operator, Vec<Expression<'a>>),
    /// `ADD operand... GIVING`
    Sum(Vec<Expression<'a>>),
    /// `sum operator second`, or if `is_reversed`, `second operator sum`.
    Giving {
        sum: Vec<Expression<'a>>,
        operator: Operator,
        second: Box<Expression<'a>>,
        is_reversed: bool,
    },
}

/// ADD or SUBTRACT with CORRESPONDING.
pub(crate) struct UpdateCorresponding<'a> {
    pub(crate) from: Identifier<'a>,
    pub(crate) to: Identifier<'a>,
    pub(crate) operator: Operator,
    pub(crate) rounding: Rounding,
    pub(crate) size_error: Phrases<'a>,
}

pub(crate) struct Examine<'a> {
    pub(crate) subject: Identifier<'a>,
    pub(crate) tallies: bool,
    pub(crate) scan: Scan,
    pub(crate) character: Literal<'a>,
    pub(crate) replacement: Option<Literal<'a>>,
}

pub(crate) struct Inspect<'a> {
    pub(crate) subject: Expression<'a>,
    pub(crate) tallying: Vec<(Identifier<'a>, Vec<InspectPhrase<'a>>)>,
    /// REPLACING, or the one phrase of CONVERTING.
    pub(crate) replacing: Vec<InspectPhrase<'a>>,
}

pub(crate) struct InspectPhrase<'a> {
    /// `None` for CHARACTERS.
    pub(crate) pattern: Option<(Occurrences, Expression<'a>)>,
    pub(crate) replacement: Option<Expression<'a>>,
    /// Each with whether it is BEFORE, not AFTER.
    pub(crate) bounds: Vec<(bool, Expression<'a>)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Occurrences {
    All,
    Leading,
    Trailing,
    First,
    /// Of any one of the characters, for CONVERTING.
    OneOf,
}

/// STRING.
pub(crate) struct Concatenate<'a> {
    /// Senders with their delimiter, which is `None` for SIZE.
    pub(crate) senders: Vec<(Vec<Expression<'a>>, Option<Expression<'a>>)>,
    pub(crate) receiver: Identifier<'a>,
    pub(crate) pointer: Option<Identifier<'a>>,
    pub(crate) overflow: Phrases<'a>,
}

pub(crate) struct Unstring<'a> {
    pub(crate) sender: Expression<'a>,
    /// Each with whether it is written with ALL.
    pub(crate) delimiters: Vec<(Expression<'a>, bool)>,
    pub(crate) fields: Vec<UnstringField<Identifier<'a>>>,
    pub(crate) pointer: Option<Identifier<'a>>,
    pub(crate) tally: Option<Identifier<'a>>,
    pub(crate) overflow: Phrases<'a>,
}

/// `identifier [DELIMITER IN identifier] [COUNT IN identifier]`, with each stage's kind of identifier.
pub(crate) struct UnstringField<I> {
    pub(crate) receiver: I,
    pub(crate) delimiter: Option<I>,
    pub(crate) count: Option<I>,
}

pub(crate) struct Evaluate<'a> {
    pub(crate) subjects: Option<Vec<Selector<'a>>>,
    /// The objects of each WHEN that shares a branch, and that branch.
    pub(crate) choices: Vec<(Vec<Vec<Selector<'a>>>, Block<'a>)>,
    /// The objects of each WHEN that stands straight before WHEN OTHER, and so shares its branch.
    pub(crate) before_other: Vec<Vec<Selector<'a>>>,
    pub(crate) other: Block<'a>,
}

/// A subject or an object of EVALUATE.
pub(crate) struct Selector<'a> {
    pub(crate) kind: SelectorKind<'a>,
    pub(crate) span: Span,
}

pub(crate) enum SelectorKind<'a> {
    Any,
    Truth(bool),
    /// A condition, or a value, which reads as a condition of one operand.
    Condition(Condition<'a>),
    /// A condition that begins with a relation without its subject.
    Partial(Condition<'a>),
    Test(Test<'a>),
    Range {
        is_negated: bool,
        first: Box<Expression<'a>>,
        last: Box<Expression<'a>>,
    },
}

pub(crate) struct Search<'a> {
    pub(crate) is_binary: bool,
    pub(crate) table: Name<'a>,
    pub(crate) varying: Option<Identifier<'a>>,
    pub(crate) at_end: Block<'a>,
    pub(crate) whens: Vec<When<'a>>,
}

pub(crate) struct When<'a> {
    pub(crate) condition: Option<Condition<'a>>,
    pub(crate) span: Span,
    pub(crate) branch: Block<'a>,
}

/// `procedure-name [THRU procedure-name]`
pub(crate) struct ProcedureRange<'a> {
    pub(crate) first: Name<'a>,
    pub(crate) last: Option<Name<'a>>,
}

pub(crate) enum Performed<'a> {
    Procedures(ProcedureRange<'a>),
    InLine(Block<'a>),
}

/// The flags say WITH TEST AFTER.
pub(crate) enum Repetition<'a> {
    Once,
    Times(Box<Expression<'a>>),
    Forever(bool),
    Until(Box<Condition<'a>>, bool),
    Varying(Vec<Counter<'a>>, bool),
}

/// `VARYING` or `AFTER`, and what follows it.
pub(crate) struct Counter<'a> {
    pub(crate) item: Identifier<'a>,
    pub(crate) from: Expression<'a>,
    pub(crate) by: Option<Expression<'a>>,
    pub(crate) until: Condition<'a>,
}

/// What a statement goes to the end of.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    /// NEXT SENTENCE.
    Sentence,
    Paragraph,
    Section,
    Program,
    Perform,
    PerformCycle,
}

pub(crate) enum AcceptFrom<'a> {
    Default,
    Device(&'a Token),
    Clock(Clock),
    /// The variable of this name.
    Environment(Box<Expression<'a>>),
    UserName,
    /// The terminal's lines or columns: the variable that tells them, and how many there are without it.
    Extent(&'static str, u8),
}

/// A date or time that ACCEPT can read.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    pub(crate) input: Input,
    /// The digits that the machine gives.
    pub(crate) digits: u8,
    /// The year is wanted with its century.
    pub(crate) has_century: bool,
}

/// A count of the passes through an ON statement.
pub(crate) enum Passes<'a> {
    Integer(Integer<'a>),
    Item(Identifier<'a>),
}

pub(crate) struct On<'a> {
    pub(crate) first: Passes<'a>,
    pub(crate) every: Option<Passes<'a>>,
    pub(crate) until: Option<Passes<'a>>,
    pub(crate) then: Block<'a>,
    pub(crate) otherwise: Block<'a>,
}

/// SORT or MERGE.
pub(crate) struct Sort<'a> {
    /// A file, or a table.
    pub(crate) subject: Identifier<'a>,
    /// Each key, and whether it descends. One without a name is the whole element of a table.
    pub(crate) keys: Vec<(Option<Name<'a>>, bool)>,
    pub(crate) collating: Option<Name<'a>>,
    /// `None` where the statement ends with its keys, as the SORT of a table does.
    pub(crate) ends: Option<(SortEnd<'a>, SortEnd<'a>)>,
}

/// Where the records of a SORT come from, or go to.
pub(crate) enum SortEnd<'a> {
    Procedures(ProcedureRange<'a>),
    Files(Vec<Name<'a>>),
}
