//! Statements.

use s360_source::Span;

use super::{
    Call, Callee, Concatenate, Condition, Ending, Examine, Exchange, Expression, FileStatement, Inspect,
    LibraryRoutine, Operand, Operator, Parameter, PointerAction, ProcedureId, Reference, Unstring, Wide,
};

/// One step of a procedure.
#[derive(Debug, Clone)]
pub struct Statement {
    /// What it does.
    pub action: Action,
    /// The verb of the source statement. Steps made from one source statement share it.
    pub span: Span,
}

/// What a statement does.
#[derive(Debug, Clone)]
pub enum Action {
    /// MOVE to one receiver. A `Number` or `Float` literal goes only to a numeric or report item,
    /// and `Text` or `Repeated` is moved as characters whatever the receiver is. COBOL-85 also
    /// moves an alphanumeric item, as an unsigned integer, and a report item, by its value, to a
    /// numeric or report item.
    Move(Operand, Reference),
    /// Puts the address of the first in the second, which is a pointer on its boundary.
    StoreAddress(Reference, Reference),
    /// Any other step with a pointer.
    Pointer(Box<PointerAction>),
    /// ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.
    Arithmetic(Box<Arithmetic>),
    /// DIVIDE with REMAINDER.
    Remainder(Box<Remainder>),
    /// Puts a value in a wide temporary, without the decimal places that that has not.
    StoreWide(Expression, Box<Wide>),
    /// Steps that are left for the label if a value within them cannot be computed.
    Attempt(Vec<Statement>, Label),
    /// Calls a routine for an intrinsic function. Items are taken as bytes, and literals are `Text`.
    Library(LibraryRoutine, Vec<Operand>),
    /// Stops the program, with this message for the programmer.
    Fail(String),
    /// EXAMINE.
    Examine(Box<Examine>),
    /// TRANSFORM: the subject, FROM and TO. TO is as long as FROM, or is one byte that stands for
    /// all. A literal is always `Text`.
    Transform(Reference, Operand, Operand),
    /// INSPECT.
    Inspect(Box<Inspect>),
    /// STRING.
    Concatenate(Box<Concatenate>),
    /// UNSTRING.
    Unstring(Box<Unstring>),

    /// IF: the condition, the statements for true, and those for false.
    If(Condition, Vec<Statement>, Vec<Statement>),
    /// Tests the condition, and until it is true carries out the statements and tests again.
    Until(Condition, Vec<Statement>),
    /// Evaluates an integer once, and carries out the statements so many times.
    Times(Expression, Vec<Statement>),
    /// A place within this procedure.
    Label(Label),
    /// Goes to a place within this procedure, perhaps out of loops.
    Jump(Label),
    /// Goes to the first procedure, and comes back from the end of the second.
    Perform(ProcedureId, ProcedureId),
    /// GO TO.
    GoTo(ProcedureId),
    /// GO TO ... DEPENDING ON an integer.
    GoToDepending(Vec<ProcedureId>, Reference),
    /// A GO TO that an ALTER names by the procedure that holds it, or that has no target yet.
    AlterableGoTo(Option<ProcedureId>),
    /// ALTER: the GO TO in the first procedure now leads to the second.
    Alter(ProcedureId, ProcedureId),
    /// GO TO MORE-LABELS.
    MoreLabels,
    /// STOP RUN.
    StopRun,
    /// STOP literal: types the text and waits for the operator.
    Pause(Vec<u8>),

    /// CALL.
    Call(Box<Call>),
    /// CHAIN: the program becomes the main one, and all others are cancelled.
    Chain(Box<Call>),
    /// CANCEL.
    Cancel(Callee),
    /// ENTRY: an external name, and the linkage records that its arguments address.
    Entry(String, Vec<Parameter>),
    /// RETURN and GOBACK: goes back to the caller, or ends the run if there is none.
    Goback,
    /// EXIT PROGRAM: goes back to the caller, or does nothing if there is none.
    ExitProgram,

    /// DISPLAY.
    Display(Display),
    /// ACCEPT of one card or one reply as it stands, or of the date or the time.
    Accept(Reference, Input),
    /// A line of input, the command line or the environment.
    Exchange(Box<Exchange>),
    /// Turns an UPSI switch, 0 to 7, on or off.
    SetSwitch(u8, bool),
    /// A statement that works on a file.
    File(Box<FileStatement>),
    /// COMMIT or ROLLBACK.
    EndTransaction(Ending),
}

/// A place that the front end has made; unique in its [`Program`](super::Program).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

/// The phrases that make a statement conditional.
#[derive(Debug, Clone, Default)]
pub struct Outcome {
    /// SIZE ERROR, AT END, INVALID KEY, OVERFLOW, EXCEPTION or END-OF-PAGE, if written.
    pub exception: Option<Vec<Statement>>,
    /// What follows when all went well: the move of an INTO, and the NOT phrase.
    pub normal: Vec<Statement>,
}

/// Evaluates `value` once, and stores it in each receiver in turn.
#[derive(Debug, Clone)]
pub struct Arithmetic {
    /// The expression; for ADD and SUBTRACT without GIVING, the sum of the operands.
    pub value: Expression,
    /// Without GIVING: each receiver becomes `receiver operator value`.
    pub update: Option<Operator>,
    /// Numeric or report items. A 1966 statement has one.
    pub receivers: Vec<Receiver>,
    /// With either SIZE ERROR phrase `exception` is present, though it may be empty.
    pub outcome: Outcome,
}

/// Where a result goes.
#[derive(Debug, Clone)]
pub struct Receiver {
    /// The item.
    pub item: Reference,
    /// What becomes of the places that it lacks.
    pub rounding: Rounding,
}

/// How a result loses decimal places.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    /// They are dropped, as without ROUNDED.
    Truncation,
    /// To the nearest value, and a half away from zero: plain ROUNDED.
    Nearest,
    /// To the nearest value, and a half to an even digit.
    NearestEven,
    /// To the nearest value, and a half toward zero.
    NearestTowardZero,
    /// To the next value away from zero.
    AwayFromZero,
    /// To the next value above.
    TowardGreater,
    /// To the next value below.
    TowardLesser,
    /// To lose any is a size error.
    Prohibited,
}

/// A division that also keeps what is left over by the truncated quotient.
#[derive(Debug, Clone)]
pub struct Remainder {
    /// An item or a literal.
    pub dividend: Expression,
    /// An item or a literal.
    pub divisor: Expression,
    /// A fixed-point or report item.
    pub quotient: Receiver,
    /// A fixed-point or report item, whose subscripts are evaluated after the quotient is stored.
    pub remainder: Reference,
    /// As in [`Arithmetic::outcome`].
    pub outcome: Outcome,
}

/// A DISPLAY statement.
#[derive(Debug, Clone)]
pub struct Display {
    /// What is shown. A literal is always `Text`.
    pub operands: Vec<Operand>,
    /// Where.
    pub output: Output,
    /// False under WITH NO ADVANCING.
    pub ends_line: bool,
}

/// Where a DISPLAY goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// SYSLST.
    Printer,
    /// SYSLOG.
    Console,
    /// SYSPCH.
    Punch,
}

/// Where an ACCEPT reads. For a date or time the item is unsigned zoned, of just the right length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    /// SYSIPT.
    Reader,
    /// SYSLOG.
    Console,
    /// YYMMDD.
    Date,
    /// YYDDD.
    Day,
    /// One digit; Monday is 1.
    DayOfWeek,
    /// HHMMSS and hundredths.
    Time,
}
