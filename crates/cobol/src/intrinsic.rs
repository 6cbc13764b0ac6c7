//! The intrinsic functions: their names, what each takes, and what it gives.

mod format;

use s360_source::suggest;

use self::Parameter::{Data, Integer, Number, Ordered, Pattern, Text};
pub(crate) use self::format::{Field, Format};
use crate::report::{Report, Reported};
use crate::text::Token;

/// What CURRENT-DATE gives, before the date and the time are put in it.
pub(crate) const BLANK_MOMENT: &str = "0000000000000000+0000";

/// A function, by the family that compiles it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Intrinsic {
    Exact(Exact),
    Real(Real),
    Statistic(Statistic),
    Textual(Textual),
    /// NUMVAL, NUMVAL-C or NUMVAL-F.
    ValueOf(Notation),
    /// TEST-NUMVAL and its kin.
    TestValue(Notation),
    Calendar(Calendar),
    Formatted(Formatted),
    Known(Known),
}

/// Arithmetic whose result is exact.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exact {
    Abs,
    Factorial,
    FractionPart,
    Integer,
    IntegerPart,
    Mod,
    Random,
    Rem,
    Sign,
}

/// Arithmetic whose result need not end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Real {
    Acos,
    Annuity,
    Asin,
    Atan,
    Cos,
    E,
    Exp,
    Exp10,
    Log,
    Log10,
    Pi,
    Sin,
    Sqrt,
    Tan,
}

/// A function of any number of values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Statistic {
    Max,
    Mean,
    Median,
    Midrange,
    Min,
    OrdMax,
    OrdMin,
    PresentValue,
    Range,
    StandardDeviation,
    Sum,
    Variance,
}

/// A function that takes or gives characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Textual {
    /// The bytes that digits of so many bits spell.
    Bytes(u8),
    Char,
    Concatenate,
    /// The digits of so many bits that spell some bytes.
    Digits(u8),
    /// Also the register LENGTH OF.
    Length,
    LowerCase,
    Ord,
    Reverse,
    StoredLength,
    Substitute,
    SubstituteCase,
    Trim,
    TrimLeading,
    TrimTrailing,
    UpperCase,
}

/// How a number is written in a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    Plain,
    Currency,
    /// With a currency sign that may be in either case.
    CurrencyAnyCase,
    Floating,
}

/// A function of dates and times that are held as numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Calendar {
    CombinedDatetime,
    CurrentDate,
    DateOfInteger,
    DateWithCentury,
    DayOfInteger,
    DayWithCentury,
    IntegerOfDate,
    IntegerOfDay,
    ModuleDate,
    ModuleFormattedDate,
    ModuleTime,
    SecondsPastMidnight,
    TestDate,
    TestDay,
    WhenCompiled,
    YearWithCentury,
}

/// A function of dates and times in the formats of ISO 8601.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Formatted {
    CurrentDate,
    Date,
    Datetime,
    IntegerOfDate,
    SecondsFromTime,
    Test,
    Time,
}

/// A function whose result is known when the program is compiled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Known {
    CurrencySymbol,
    DecimalPoint,
    Highest,
    Lowest,
    ModuleId,
    ModuleSource,
    ThousandsSeparator,
}

/// What an argument must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parameter {
    Number,
    /// A number, of which the whole part is used.
    Integer,
    /// Characters, or a number, which is taken as its characters.
    Text,
    /// An item of any usage, or characters.
    Data,
    /// A number or characters, as the first argument is.
    Ordered,
    /// A literal that is a format of dates or times.
    Pattern,
}

/// What a function gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gives {
    Text,
    Integer,
    Number,
    /// Characters, an integer or another number, as its arguments are.
    Alike,
}

/// A row of the table of functions.
#[derive(Clone, Copy)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(crate) intrinsic: Intrinsic,
    pub(crate) parameters: &'static [Parameter],
    /// So many of the last parameters can be left out.
    pub(crate) optional: usize,
    /// So many of the last parameters can be repeated, together.
    pub(crate) repeated: usize,
    pub(crate) gives: Gives,
}

impl Function {
    const fn optional(self, optional: usize) -> Self {
        Self { optional, ..self }
    }

    const fn repeated(self, repeated: usize) -> Self {
        Self { repeated, ..self }
    }

    /// Whether it can have so many arguments.
    pub(crate) fn takes(&self, count: usize) -> bool {
        match count.checked_sub(self.parameters.len()) {
            Some(more) => more.is_multiple_of(self.repeated),
            None => count + self.optional >= self.parameters.len(),
        }
    }

    /// The parameter of each argument in turn.
    pub(crate) fn each_parameter(&self) -> impl Iterator<Item = Parameter> + use<> {
        let repeated = &self.parameters[self.parameters.len() - self.repeated..];
        self.parameters.iter().chain(repeated.iter().cycle()).copied()
    }
}

type Parameters = &'static [Parameter];

const fn row(name: &'static str, intrinsic: Intrinsic, parameters: Parameters, gives: Gives) -> Function {
    Function { name, intrinsic, parameters, optional: 0, repeated: 0, gives }
}

const fn exact(name: &'static str, function: Exact, parameters: Parameters, gives: Gives) -> Function {
    row(name, Intrinsic::Exact(function), parameters, gives)
}

const fn real(name: &'static str, function: Real, parameters: Parameters) -> Function {
    row(name, Intrinsic::Real(function), parameters, Gives::Number)
}

const fn statistic(name: &'static str, function: Statistic, each: Parameters, gives: Gives) -> Function {
    row(name, Intrinsic::Statistic(function), each, gives).repeated(1)
}

const fn textual(name: &'static str, function: Textual, parameters: Parameters, gives: Gives) -> Function {
    row(name, Intrinsic::Textual(function), parameters, gives)
}

const fn calendar(name: &'static str, function: Calendar, parameters: Parameters) -> Function {
    row(name, Intrinsic::Calendar(function), parameters, Gives::Integer)
}

const fn formatted(name: &'static str, function: Formatted, takes: Parameters, gives: Gives) -> Function {
    row(name, Intrinsic::Formatted(function), takes, gives)
}

const fn known_text(name: &'static str, function: Known) -> Function {
    row(name, Intrinsic::Known(function), &[], Gives::Text)
}

const FUNCTIONS: &[Function] = &[
    exact("ABS", Exact::Abs, &[Number], Gives::Alike),
    exact("FACTORIAL", Exact::Factorial, &[Integer], Gives::Integer),
    exact("FRACTION-PART", Exact::FractionPart, &[Number], Gives::Number),
    exact("INTEGER", Exact::Integer, &[Number], Gives::Integer),
    exact("INTEGER-PART", Exact::IntegerPart, &[Number], Gives::Integer),
    exact("MOD", Exact::Mod, &[Number, Number], Gives::Integer),
    exact("RANDOM", Exact::Random, &[Number], Gives::Number).optional(1),
    exact("REM", Exact::Rem, &[Number, Number], Gives::Alike),
    exact("SIGN", Exact::Sign, &[Number], Gives::Integer),
    real("ACOS", Real::Acos, &[Number]),
    real("ANNUITY", Real::Annuity, &[Number, Integer]),
    real("ASIN", Real::Asin, &[Number]),
    real("ATAN", Real::Atan, &[Number]),
    real("COS", Real::Cos, &[Number]),
    real("E", Real::E, &[]),
    real("EXP", Real::Exp, &[Number]),
    real("EXP10", Real::Exp10, &[Number]),
    real("LOG", Real::Log, &[Number]),
    real("LOG10", Real::Log10, &[Number]),
    real("PI", Real::Pi, &[]),
    real("SIN", Real::Sin, &[Number]),
    real("SQRT", Real::Sqrt, &[Number]),
    real("TAN", Real::Tan, &[Number]),
    statistic("MAX", Statistic::Max, &[Ordered], Gives::Alike),
    statistic("MEAN", Statistic::Mean, &[Number], Gives::Number),
    statistic("MEDIAN", Statistic::Median, &[Number], Gives::Number),
    statistic("MIDRANGE", Statistic::Midrange, &[Number], Gives::Number),
    statistic("MIN", Statistic::Min, &[Ordered], Gives::Alike),
    statistic("ORD-MAX", Statistic::OrdMax, &[Ordered], Gives::Integer),
    statistic("ORD-MIN", Statistic::OrdMin, &[Ordered], Gives::Integer),
    statistic("PRESENT-VALUE", Statistic::PresentValue, &[Number, Number], Gives::Number),
    statistic("RANGE", Statistic::Range, &[Number], Gives::Alike),
    statistic("STANDARD-DEVIATION", Statistic::StandardDeviation, &[Number], Gives::Number),
    statistic("SUM", Statistic::Sum, &[Number], Gives::Alike),
    statistic("VARIANCE", Statistic::Variance, &[Number], Gives::Number),
    textual("BIT-OF", Textual::Digits(1), &[Data], Gives::Text),
    textual("BIT-TO-CHAR", Textual::Bytes(1), &[Text], Gives::Text),
    textual("BYTE-LENGTH", Textual::Length, &[Data], Gives::Integer),
    textual("CHAR", Textual::Char, &[Integer], Gives::Text),
    textual("CONCAT", Textual::Concatenate, &[Text], Gives::Text).repeated(1),
    textual("CONCATENATE", Textual::Concatenate, &[Text], Gives::Text).repeated(1),
    textual("HEX-OF", Textual::Digits(4), &[Data], Gives::Text),
    textual("HEX-TO-CHAR", Textual::Bytes(4), &[Text], Gives::Text),
    textual("LENGTH", Textual::Length, &[Data], Gives::Integer),
    textual("LENGTH-AN", Textual::Length, &[Data], Gives::Integer),
    textual("LOWER-CASE", Textual::LowerCase, &[Text], Gives::Text),
    textual("ORD", Textual::Ord, &[Text], Gives::Integer),
    textual("REVERSE", Textual::Reverse, &[Text], Gives::Text),
    textual("STORED-CHAR-LENGTH", Textual::StoredLength, &[Text], Gives::Integer),
    textual("SUBSTITUTE", Textual::Substitute, &[Text, Text, Text], Gives::Text).repeated(2),
    textual("SUBSTITUTE-CASE", Textual::SubstituteCase, &[Text, Text, Text], Gives::Text).repeated(2),
    textual("TRIM", Textual::Trim, &[Text], Gives::Text),
    textual("UPPER-CASE", Textual::UpperCase, &[Text], Gives::Text),
    row("NUMVAL", Intrinsic::ValueOf(Notation::Plain), &[Text], Gives::Number),
    row("NUMVAL-C", Intrinsic::ValueOf(Notation::Currency), &[Text, Text], Gives::Number).optional(1),
    row("NUMVAL-F", Intrinsic::ValueOf(Notation::Floating), &[Text], Gives::Number),
    row("TEST-NUMVAL", Intrinsic::TestValue(Notation::Plain), &[Text], Gives::Integer),
    row("TEST-NUMVAL-C", Intrinsic::TestValue(Notation::Currency), &[Text, Text], Gives::Integer).optional(1),
    row("TEST-NUMVAL-F", Intrinsic::TestValue(Notation::Floating), &[Text], Gives::Integer),
    row(
        "COMBINED-DATETIME",
        Intrinsic::Calendar(Calendar::CombinedDatetime),
        &[Integer, Number],
        Gives::Number,
    ),
    row("CURRENT-DATE", Intrinsic::Calendar(Calendar::CurrentDate), &[], Gives::Text),
    row("MODULE-FORMATTED-DATE", Intrinsic::Calendar(Calendar::ModuleFormattedDate), &[], Gives::Text),
    row("WHEN-COMPILED", Intrinsic::Calendar(Calendar::WhenCompiled), &[], Gives::Text),
    calendar("DATE-OF-INTEGER", Calendar::DateOfInteger, &[Integer]),
    calendar("DATE-TO-YYYYMMDD", Calendar::DateWithCentury, &[Integer; 3]).optional(2),
    calendar("DAY-OF-INTEGER", Calendar::DayOfInteger, &[Integer]),
    calendar("DAY-TO-YYYYDDD", Calendar::DayWithCentury, &[Integer; 3]).optional(2),
    calendar("INTEGER-OF-DATE", Calendar::IntegerOfDate, &[Integer]),
    calendar("INTEGER-OF-DAY", Calendar::IntegerOfDay, &[Integer]),
    calendar("MODULE-DATE", Calendar::ModuleDate, &[]),
    calendar("MODULE-TIME", Calendar::ModuleTime, &[]),
    calendar("SECONDS-PAST-MIDNIGHT", Calendar::SecondsPastMidnight, &[]),
    calendar("TEST-DATE-YYYYMMDD", Calendar::TestDate, &[Integer]),
    calendar("TEST-DAY-YYYYDDD", Calendar::TestDay, &[Integer]),
    calendar("YEAR-TO-YYYY", Calendar::YearWithCentury, &[Integer; 3]).optional(2),
    formatted("FORMATTED-CURRENT-DATE", Formatted::CurrentDate, &[Pattern], Gives::Text),
    formatted("FORMATTED-DATE", Formatted::Date, &[Pattern, Integer], Gives::Text),
    formatted("FORMATTED-DATETIME", Formatted::Datetime, &[Pattern, Integer, Number, Integer], Gives::Text)
        .optional(1),
    formatted("FORMATTED-TIME", Formatted::Time, &[Pattern, Number, Integer], Gives::Text).optional(1),
    formatted("INTEGER-OF-FORMATTED-DATE", Formatted::IntegerOfDate, &[Pattern, Text], Gives::Integer),
    formatted("SECONDS-FROM-FORMATTED-TIME", Formatted::SecondsFromTime, &[Pattern, Text], Gives::Number),
    formatted("TEST-FORMATTED-DATETIME", Formatted::Test, &[Pattern, Text], Gives::Integer),
    row("HIGHEST-ALGEBRAIC", Intrinsic::Known(Known::Highest), &[Data], Gives::Number),
    row("LOWEST-ALGEBRAIC", Intrinsic::Known(Known::Lowest), &[Data], Gives::Number),
    known_text("CURRENCY-SYMBOL", Known::CurrencySymbol),
    known_text("MODULE-ID", Known::ModuleId),
    known_text("MODULE-SOURCE", Known::ModuleSource),
    known_text("MONETARY-DECIMAL-POINT", Known::DecimalPoint),
    known_text("MONETARY-THOUSANDS-SEPARATOR", Known::ThousandsSeparator),
    known_text("NUMERIC-DECIMAL-POINT", Known::DecimalPoint),
    known_text("NUMERIC-THOUSANDS-SEPARATOR", Known::ThousandsSeparator),
];

/// The functions of the later standards and of GnuCOBOL that are refused.
const REFUSED: &str = "\
    BOOLEAN-OF-INTEGER CHAR-NATIONAL CONTENT-LENGTH CONTENT-OF DISPLAY-OF EXCEPTION-FILE \
    EXCEPTION-LOCATION EXCEPTION-STATEMENT EXCEPTION-STATUS INTEGER-OF-BOOLEAN \
    LOCALE-COMPARE LOCALE-DATE LOCALE-TIME LOCALE-TIME-FROM-SECONDS MODULE-CALLER-ID MODULE-PATH \
    NATIONAL-OF STANDARD-COMPARE";

pub(crate) fn named(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

/// Whether there is such a function, though it may be refused.
pub(crate) fn is_name(name: &str) -> bool {
    named(name).is_some() || REFUSED.split(' ').any(|refused| refused == name)
}

/// Reports a word for which [`named`] has no function.
pub(crate) fn report_unknown(report: &Report, name: &Token) -> Reported {
    if is_name(&name.text) {
        return report.unsupported(name.span, &format!("the intrinsic function {name}"));
    }
    let help = match suggest(&name.text, FUNCTIONS.iter().map(|function| function.name)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => "name a function of your own in the REPOSITORY paragraph".into(),
    };
    report.error(name.span, format!("{name} is not an intrinsic function"), &help)
}
