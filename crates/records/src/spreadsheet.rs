//! Keeping text from running as a formula when a spreadsheet opens a CSV file.
//!
//! Such text gains an apostrophe in front. So does text that would look as if it had gained one.

pub(crate) const GUARD: char = '\'';

pub(crate) fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(|character: char| character == GUARD || character.is_whitespace())
        .starts_with(['=', '+', '-', '@'])
}

pub(crate) fn without_guard(cell: &str) -> &str {
    cell.strip_prefix(GUARD).filter(|text| needs_guard(text)).unwrap_or(cell)
}
