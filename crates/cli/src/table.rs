//! Rows of text set out in columns.

use std::io::{self, Write};

/// A table whose first row is its headings.
pub(crate) struct Table {
    /// For each column, whether it is set to the right, as numbers are.
    right: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A heading that begins with `>` has its column set to the right.
    pub(crate) fn new(headings: &[&str]) -> Self {
        let right = headings.iter().map(|heading| heading.starts_with('>')).collect();
        Self {
            right,
            rows: vec![headings.iter().map(|heading| heading.trim_start_matches('>').to_owned()).collect()],
        }
    }

    pub(crate) fn push(&mut self, row: impl Into<Vec<String>>) {
        self.rows.push(row.into());
    }

    /// Writes the table, unless it has no rows. A column with nothing in it is left out.
    pub(crate) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let width =
            |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let used =
            (0..self.right.len()).filter(|&column| self.rows[1..].iter().any(|row| !row[column].is_empty()));
        let columns: Vec<_> = used.map(|column| (column, width(column).min(u16::MAX.into()))).collect();
        for row in self.rows.iter().filter(|_| !columns.is_empty()) {
            let cell = |&(column, width): &(usize, usize)| match self.right[column] {
                true => format!("{:>width$}", row[column]),
                false => format!("{:width$}", row[column]),
            };
            let line = columns.iter().map(cell).collect::<Vec<_>>().join("  ");
            writeln!(out, "{}", s360_source::printable(line.trim_end()))?;
        }
        Ok(())
    }
}

/// A number with its noun, as in "1 file" and "2 files".
pub(crate) fn count(number: impl TryInto<u64>, noun: &str) -> String {
    match number.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    }
}
