//! The values of one record, as text.

use s360_codes::CodePage;

use crate::{Plan, Sink};

/// The column or key that names a record's type.
pub(crate) const TYPE_COLUMN: &str = "_record";
/// Stands for a control character where one cannot be shown.
pub(crate) const SUBSTITUTE: char = char::REPLACEMENT_CHARACTER;

/// A record as values: what a line of CSV or JSON is read into, and a table is printed from.
#[derive(Clone, Debug)]
pub struct Row {
    pub(crate) record_type: String,
    /// For each cell of the plan, its value if it was given.
    pub(crate) cells: Vec<Option<String>>,
    pub(crate) kept: String,
    page: CodePage,
}

impl Row {
    /// A row with no values.
    pub fn new(plan: &Plan, page: CodePage) -> Self {
        Self { record_type: String::new(), cells: vec![None; plan.cells.len()], kept: String::new(), page }
    }

    pub(crate) fn clear(&mut self) {
        self.record_type.clear();
        self.cells.fill(None);
        self.kept.clear();
    }

    pub(crate) fn value(&self, cell: usize) -> &str {
        self.cells[cell].as_deref().unwrap_or_default()
    }
}

impl Sink for Row {
    fn begin(&mut self, record_type: Option<&str>) {
        self.clear();
        self.record_type.push_str(record_type.unwrap_or_default());
    }

    fn text(&mut self, cell: usize, _key: &str, text: &[u8]) -> bool {
        self.cells[cell] = Some(self.page.printable(text, SUBSTITUTE));
        false
    }

    fn number(&mut self, cell: usize, _key: &str, number: &[u8]) {
        self.cells[cell] = Some(String::from_utf8_lossy(number).into_owned());
    }

    fn end(&mut self, kept: &str) {
        self.kept.push_str(kept);
    }
}
