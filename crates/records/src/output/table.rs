//! Records for people to read: a line each if they are narrow, and otherwise a line for each field.

use s360_codes::CodePage;

use super::Printer;
use crate::plan::{Cell, Leaf};
use crate::{Plan, Row, Sink};

/// The widest table that has a line to a record.
const WIDEST: usize = 160;
const GAP: &str = "  ";
/// Stands for a number that cannot be read.
const NO_VALUE: &str = "?";

/// Writes a table. Its columns take their widths from the description, so it need not wait for the data.
pub struct Table<'a> {
    out: Vec<u8>,
    plan: &'a Plan,
    row: Row,
    records: u64,
    /// The width of the longest name, if each field has a line.
    names: Option<usize>,
}

impl<'a> Table<'a> {
    /// Starts with the headings.
    pub fn new(plan: &'a Plan, page: CodePage) -> Self {
        let shown = || plan.cells.iter().filter(|cell| cell.shown);
        let is_wide =
            plan.has_several_types() || shown().map(|cell| width(cell) + GAP.len()).sum::<usize>() > WIDEST;
        let names = shown().map(|cell| cell.name.len()).max().filter(|_| is_wide);
        let mut table = Self { out: Vec::new(), plan, row: Row::new(plan, page), records: 0, names };
        if names.is_none() {
            table.out = line(plan, |cell| &plan.cells[cell].name).into();
        }
        table
    }

    fn value(&self, cell: usize) -> Option<&str> {
        let is_number = matches!(self.plan.cells[cell].leaf, Leaf::Number(_));
        self.row.cells[cell]
            .as_deref()
            .map(|value| if is_number && value.is_empty() { NO_VALUE } else { value })
    }

    fn paragraph(&self, names: usize) -> String {
        let gap = if self.records > 1 { "\n" } else { "" };
        let title = format!("{gap}record {} {}", self.records, self.row.record_type);
        let field = |(index, cell): (usize, &Cell)| {
            Some(format!("{GAP}{:names$}{GAP}{}", cell.name, self.value(index)?))
        };
        let fields = self.plan.cells.iter().enumerate().filter_map(field);
        std::iter::once(title).chain(fields).map(|line| line.trim_end().to_owned() + "\n").collect()
    }
}

fn width(cell: &Cell) -> usize {
    cell.name.len().max(if let Leaf::Number(form) = cell.leaf { form.width() } else { cell.length })
}

fn line<'a>(plan: &Plan, text: impl Fn(usize) -> &'a str) -> String {
    let column = |(index, cell): (usize, &Cell)| match cell.leaf {
        Leaf::Number(_) => format!("{:>1$}{GAP}", text(index), width(cell)),
        _ => format!("{:1$}{GAP}", text(index), width(cell)),
    };
    plan.cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| cell.shown)
        .map(column)
        .collect::<String>()
        .trim_end()
        .to_owned()
        + "\n"
}

impl Sink for Table<'_> {
    fn begin(&mut self, record_type: Option<&str>) {
        self.records += 1;
        self.row.begin(record_type);
    }

    fn text(&mut self, cell: usize, key: &str, text: &[u8]) -> bool {
        self.row.text(cell, key, text)
    }

    fn number(&mut self, cell: usize, key: &str, number: &[u8]) {
        self.row.number(cell, key, number);
    }

    fn end(&mut self, _kept: &str) {
        let text = match self.names {
            Some(names) => self.paragraph(names),
            None => line(self.plan, |cell| self.value(cell).unwrap_or_default()),
        };
        self.out.extend_from_slice(text.as_bytes());
    }
}

impl Printer for Table<'_> {
    fn text_so_far(&mut self) -> &mut Vec<u8> {
        &mut self.out
    }
}
