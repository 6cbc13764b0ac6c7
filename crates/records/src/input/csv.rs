//! CSV as spreadsheets save it: any delimiter, decimal commas, empty rows, and a title above the header.

use std::collections::{HashMap, HashSet};
use std::io::{BufRead, Read};

use csv::{Reader, ReaderBuilder, StringRecord};

use super::InputError;
use crate::kept::KEPT_COLUMN;
use crate::plan::Leaf;
use crate::row::TYPE_COLUMN;
use crate::spreadsheet::without_guard;
use crate::{Plan, Row};

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows are tried as the header.
const TITLE_ROWS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Column {
    Type,
    Cell(usize),
    Kept,
}

pub(super) struct Rows<'a> {
    plan: &'a Plan,
    reader: Reader<Box<dyn BufRead + 'a>>,
    record: StringRecord,
    delimiter: u8,
    /// A column without a heading must be empty.
    columns: Vec<Option<Column>>,
}

fn reader<R: Read>(input: R, delimiter: u8) -> Reader<R> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(input)
}

fn heading(cell: &str) -> String {
    cell.split_whitespace().collect::<String>().to_ascii_uppercase()
}

impl<'a> Rows<'a> {
    /// The header is the row that names the most fields.
    pub(super) fn new(plan: &'a Plan, head: &str, input: Box<dyn BufRead + 'a>) -> Result<Self, InputError> {
        let fields = plan.cells.iter().enumerate().filter(|(_, cell)| !matches!(cell.leaf, Leaf::Hidden(_)));
        let own = [(TYPE_COLUMN, Column::Type), (KEPT_COLUMN, Column::Kept)];
        let known = fields.map(|(index, cell)| (cell.name.as_str(), Column::Cell(index))).chain(own);
        let known: HashMap<_, _> = known.map(|(name, column)| (name.to_ascii_uppercase(), column)).collect();
        let tried = DELIMITERS.into_iter().flat_map(|delimiter| {
            let rows = reader(head.as_bytes(), delimiter).into_records().flatten().take(TITLE_ROWS);
            let named =
                |row: StringRecord| row.iter().filter(|cell| known.contains_key(&heading(cell))).count();
            rows.map(named).enumerate().map(move |(row, named)| (named, row, delimiter))
        });
        let best = tried
            .filter(|&(named, ..)| named > 0)
            .min_by_key(|&(named, row, _)| (std::cmp::Reverse(named), row));
        let (_, row, delimiter) = best.ok_or_else(|| {
            let first = plan.cells.iter().find(|cell| cell.shown).map_or(KEPT_COLUMN, |cell| &cell.name);
            InputError::Unusable(format!("it has no header that names the record's fields, such as {first}"))
        })?;
        let mut rows = Self {
            plan,
            reader: reader(input, delimiter),
            record: StringRecord::new(),
            delimiter,
            columns: Vec::new(),
        };
        for _ in 0..=row {
            rows.next_record()?;
        }
        rows.columns = columns(&rows.record, &known).map_err(InputError::Unusable)?;
        Ok(rows)
    }

    fn next_record(&mut self) -> Result<bool, InputError> {
        self.reader.read_record(&mut self.record).map_err(|error| InputError::Read(error.into()))
    }

    pub(super) fn read(&mut self, row: &mut Row, line: &mut u64) -> Result<bool, InputError> {
        let is_empty = |cell: &str| cell.trim_ascii().is_empty();
        loop {
            if !self.next_record()? {
                return Ok(false);
            }
            if !self.record.iter().all(is_empty) {
                break;
            }
        }
        *line = self.record.position().map_or(0, csv::Position::line);
        for index in 0..self.record.len().max(self.columns.len()) {
            let text = self.record.get(index).unwrap_or_default();
            match self.columns.get(index).copied().flatten() {
                Some(Column::Type) => row.record_type.push_str(text.trim()),
                Some(Column::Kept) => row.kept.push_str(text),
                Some(Column::Cell(cell)) => row.cells[cell] = Some(self.value(cell, text)?),
                None if is_empty(text) => {}
                None => {
                    let delimiter = char::from(self.delimiter);
                    return Err(InputError::Row(format!(
                        "column {} has no heading; quote a value that holds {delimiter:?}",
                        index + 1
                    )));
                }
            }
        }
        Ok(true)
    }

    fn value(&self, cell: usize, text: &str) -> Result<String, InputError> {
        let (cell, text) = (&self.plan.cells[cell], without_guard(text));
        let Some((whole, fraction)) =
            text.trim().split_once(',').filter(|_| matches!(cell.leaf, Leaf::Number(_)))
        else {
            return Ok(text.to_owned());
        };
        let could_be_thousands = self.delimiter == b','
            && fraction.len() == 3
            && !whole.trim_start_matches(['+', '-', '0']).is_empty();
        if could_be_thousands || text.contains('.') || fraction.contains(',') {
            return Err(InputError::Row(format!(
                "{}: {text:?} seems to have a thousands separator; leave that out",
                cell.name
            )));
        }
        Ok(format!("{whole}.{fraction}"))
    }
}

fn columns(header: &StringRecord, known: &HashMap<String, Column>) -> Result<Vec<Option<Column>>, String> {
    let mut seen = HashSet::new();
    let column = |name: String| match known.get(&name) {
        Some(&column) if seen.insert(column) => Ok(Some(column)),
        Some(_) => Err(format!("its header names {name} twice")),
        None if name.is_empty() => Ok(None),
        None => {
            let mut names: Vec<_> = known.keys().map(String::as_str).collect();
            names.sort_unstable();
            let advice = s360_source::suggest(&name, names)
                .map(|near| format!("; did you mean {near}?"))
                .unwrap_or_default();
            Err(format!("its header names {name}, which is no field of the record{advice}"))
        }
    };
    header.iter().map(heading).map(column).collect()
}
