//! Records as CSV: a header, and a column for each occurrence of each field.

use s360_codes::CodePage;

use super::{AsciiTable, Printer};
use crate::kept::{BLANK_RECORD, KEPT_COLUMN};
use crate::row::{SUBSTITUTE, TYPE_COLUMN};
use crate::spreadsheet::{GUARD, needs_guard};
use crate::{Plan, Sink};

/// A cell with one of these is quoted. Some spreadsheets part cells at semicolons.
const NEEDS_QUOTES: &str = "\",;";

/// Writes CSV.
pub struct Csv {
    out: Vec<u8>,
    page: CodePage,
    plain: AsciiTable,
    /// The column of each cell.
    columns: Vec<usize>,
    last_column: usize,
    keeps_bytes: bool,
    /// The column being written, and where its row began.
    column: usize,
    row_start: usize,
}

impl Csv {
    /// Starts with the header. With `keeps_bytes`, a last column holds the bytes that the values do not give.
    pub fn new(plan: &Plan, page: CodePage, keeps_bytes: bool) -> Self {
        let mut headings: Vec<_> = plan.has_several_types().then_some(TYPE_COLUMN).into_iter().collect();
        let mut columns = Vec::new();
        for cell in &plan.cells {
            columns.push(headings.len());
            headings.extend(cell.shown.then_some(cell.name.as_str()));
        }
        headings.extend(keeps_bytes.then_some(KEPT_COLUMN));
        let (plain, last_column) = (AsciiTable::new(page, NEEDS_QUOTES), headings.len().saturating_sub(1));
        let mut csv =
            Self { out: Vec::new(), page, plain, columns, last_column, keeps_bytes, column: 0, row_start: 0 };
        for (column, heading) in headings.into_iter().enumerate() {
            csv.move_to(column);
            csv.put(heading);
        }
        csv.out.push(b'\n');
        csv
    }

    #[inline]
    fn move_to(&mut self, column: usize) {
        for _ in self.column..column {
            self.out.push(b',');
        }
        self.column = column;
    }

    fn put(&mut self, text: &str) {
        if text.bytes().any(|byte| NEEDS_QUOTES.bytes().any(|special| special == byte)) {
            self.out.extend_from_slice(format!("\"{}\"", text.replace('"', "\"\"")).as_bytes());
        } else {
            self.out.extend_from_slice(text.as_bytes());
        }
    }

    fn put_quoted_if_needed(&mut self, text: &[u8]) {
        let mut text = self.page.printable(text, SUBSTITUTE);
        if needs_guard(&text) {
            text.insert(0, GUARD);
        }
        self.put(&text);
    }
}

impl Sink for Csv {
    fn begin(&mut self, record_type: Option<&str>) {
        (self.column, self.row_start) = (0, self.out.len());
        self.out.extend_from_slice(record_type.unwrap_or_default().as_bytes());
    }

    #[inline]
    fn text(&mut self, cell: usize, _key: &str, text: &[u8]) -> bool {
        self.move_to(self.columns[cell]);
        let start = self.out.len();
        let is_plain = self.plain.append(text, &mut self.out);
        let is_harmless = |plain: &[u8]| {
            plain.first().is_none_or(u8::is_ascii_alphanumeric)
                || str::from_utf8(plain).is_ok_and(|text| !needs_guard(text))
        };
        if !is_plain || !is_harmless(&self.out[start..]) {
            self.out.truncate(start);
            self.put_quoted_if_needed(text);
        }
        is_plain
    }

    #[inline]
    fn number(&mut self, cell: usize, _key: &str, number: &[u8]) {
        self.move_to(self.columns[cell]);
        self.out.extend_from_slice(number);
    }

    fn end(&mut self, kept: &str) {
        self.move_to(self.last_column);
        let is_empty = self.out.len() - self.row_start == self.last_column;
        match kept {
            _ if !self.keeps_bytes => {}
            "" if is_empty => self.put(BLANK_RECORD),
            "" => {}
            _ => self.put(kept),
        }
        self.out.push(b'\n');
    }
}

impl Printer for Csv {
    fn text_so_far(&mut self) -> &mut Vec<u8> {
        &mut self.out
    }
}
