//! The limits of size and nesting that hold in both dialects.

use s360_source::Span;

use crate::report::Report;

/// Bytes in one source file, and also in all that it copies.
pub(crate) const SOURCE_BYTES: usize = 64 << 20;
/// Words in a source, with all that it copies.
pub(crate) const WORDS: usize = 4_000_000;
/// Bytes that the literals and constants of one source come to, counted wherever they are used.
pub(crate) const LITERAL_BYTES: usize = 64 << 20;
/// COPY statements carried out for one source.
pub(crate) const COPIES: usize = 10_000;
/// Members within members.
pub(crate) const COPY_DEPTH: usize = 50;
/// Statements, parentheses, groups or programs within one another.
pub(crate) const NESTING: usize = 200;
/// Operators in one arithmetic expression.
pub(crate) const OPERATORS: usize = 250;
/// The same, with those of the expressions that it stands within as a subscript or an argument.
pub(crate) const NESTED_OPERATORS: usize = 500;
/// Data items in one program.
pub(crate) const ITEMS: usize = 500_000;
/// Steps that the statements of one program are reduced to.
pub(crate) const STEPS: usize = 1_000_000;
/// Bytes in one item, and in all the data of a program: what 24 bits can address.
pub(crate) const STORAGE: u32 = 1 << 24;
/// DEPENDING ON items that are read to find where one item lies, and how long it is.
pub(crate) const COUNTS: usize = 100;
/// Errors, and also warnings, reported in one run.
pub(crate) const DIAGNOSTICS: usize = 200;
/// Programs within one separately compiled program.
pub(crate) const PROGRAMS: usize = 2_000;

/// Tells whether data of so many bytes and items is within the limits, and refuses it at `span` if not.
pub(crate) fn check_data(report: &Report, bytes: u64, items: usize, span: Span) -> bool {
    if bytes > u64::from(STORAGE) {
        report.exceeded(span, "bytes of data", STORAGE as usize);
    } else if items > ITEMS {
        report.exceeded(span, "data items", ITEMS);
    }
    !report.is_abandoned()
}

/// Adds `steps` to `total`, and refuses the statement at `span` if that passes the limit.
pub(crate) fn spend_steps(report: &Report, total: &mut usize, steps: usize, span: Span) {
    *total += steps;
    if *total > STEPS {
        report.exceeded(span, "steps in one program", STEPS);
    }
}

/// The arguments of one call in COBOL-85, whose lengths must all be within reach of one register.
pub(crate) const ARGUMENTS: usize = 1_000;
