//! How a file uses its columns: fixed or free, its tab stops, and its identification area.

use std::ops::Range;

/// The last column of a card that holds program text.
pub(super) const LAST_COLUMN: usize = 72;

/// The words that a source or a member may begin with, apart from level numbers.
const OPENINGS: [&str; 10] = [
    "IDENTIFICATION",
    "ID",
    "PROGRAM-ID",
    "CLASS-ID",
    "DATA",
    "WORKING-STORAGE",
    "FD",
    "SELECT",
    "COPY",
    "REPLACE",
];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::text) enum Format {
    /// Cards: a sequence number, an indicator, and text in columns 8 to 72.
    #[default]
    Fixed,
    /// The whole line is text.
    Free,
}

pub(super) struct Columns {
    /// The format until a directive changes it.
    pub(super) format: Format,
    /// The first word, if it lies left of column 8 with no directive to say that it may.
    pub(super) shifted: Option<Range<usize>>,
    tab_width: usize,
    /// Most cards have something in columns 73 to 80.
    identified: bool,
}

impl Columns {
    pub(super) fn survey(source: &str, copier: Option<Format>) -> Self {
        let mut columns = Self { format: Format::Fixed, shifted: None, tab_width: 8, identified: false };
        if let Some(first) =
            source.lines().find(|line| !line.trim().is_empty() && !is_comment(line) && !is_option_card(line))
        {
            if first.starts_with("\t   ") && !first.starts_with("\t    ") {
                columns.tab_width = 4;
            }
            if columns.directive(first).is_none() && columns.is_shifted(first) {
                let word = first.split_whitespace().next().unwrap_or(first);
                let start = word.as_ptr().addr() - source.as_ptr().addr();
                columns.shifted = Some(start..start + word.len());
            }
        }
        if source.contains('\t')
            && columns.overrun(source) > (Self { tab_width: 4, shifted: None, ..columns }).overrun(source)
        {
            columns.tab_width = 4;
        }
        let inherits_free = copier == Some(Format::Free) && !source.lines().any(looks_punched);
        if columns.shifted.is_some() || inherits_free {
            columns.format = Format::Free;
        }
        let cards = source.lines().map(str::trim_end).filter(|line| line.len() > 7 && !is_comment(line));
        let (all, long) = cards.fold((0, 0), |(all, long), line| {
            (all + 1, long + usize::from(columns.width(line) > LAST_COLUMN))
        });
        columns.identified = long * 4 > all * 3;
        columns
    }

    /// How many lines with tabs lie outside the columns of program text.
    fn overrun(&self, source: &str) -> usize {
        let is_outside = |line: &&str| {
            self.width(line) > LAST_COLUMN || self.width(&line[..line.len() - line.trim_start().len()]) < 7
        };
        source
            .lines()
            .map(str::trim_end)
            .filter(|line| line.starts_with(['\t', ' ']) && line.contains('\t'))
            .filter(is_outside)
            .count()
    }

    /// Whether the first line of a text begins left of margin A.
    fn is_shifted(&self, line: &str) -> bool {
        let indent = self.width(&line[..line.len() - line.trim_start().len()]);
        let mut words = line.split_whitespace().map(|word| word.trim_end_matches('.'));
        let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
        let is_level = |word: &str| word.len() <= 2 && word.parse::<u8>().is_ok();
        let opens = |word: &str| OPENINGS.iter().any(|opening| opening.eq_ignore_ascii_case(word));
        let is_sequence_number = is_level(second) || opens(second);
        indent < 7 && (opens(first) || is_level(first) && !is_sequence_number)
            || !matches!(self.indicator(line).0, ' ' | '-' | 'D' | 'd' | '$')
    }

    /// The format that `line` asks for, if it is `>>SOURCE FORMAT` or `$SET SOURCEFORMAT`.
    pub(super) fn directive(&self, line: &str) -> Option<Format> {
        let text = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
        let words = text.strip_prefix(">>").or(text.strip_prefix('$'))?.to_ascii_uppercase();
        let (_, choice) = words.split_once("SOURCE")?;
        Some(if choice.contains("FREE") || choice.contains("VARIABLE") {
            Format::Free
        } else {
            Format::Fixed
        })
    }

    /// Whether what follows column 72 is a card's identification rather than lost text.
    pub(super) fn is_identification(&self, tail: &str) -> bool {
        let is_code = tail.len() == 8 && tail.trim_start().bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_code || self.identified && tail.chars().count() <= 8
    }

    /// The character in column 7, and the offset of what follows it.
    pub(super) fn indicator(&self, line: &str) -> (char, usize) {
        let at = self.offset(line, 7);
        match line[at..].chars().next() {
            Some(found) if self.width(&line[..at]) == 6 && !found.is_whitespace() => {
                (found, at + found.len_utf8())
            }
            _ => (' ', at),
        }
    }

    /// The offset of the first character at or after `column`, which counts from 1.
    pub(super) fn offset(&self, line: &str, column: usize) -> usize {
        if is_plain(line) {
            return line.len().min(column - 1);
        }
        let mut width = 0;
        for (at, character) in line.char_indices() {
            if width + 1 >= column {
                return at;
            }
            width = self.advance(width, character);
        }
        line.len()
    }

    /// The columns that the start of a line takes.
    pub(super) fn width(&self, text: &str) -> usize {
        if is_plain(text) { text.len() } else { text.chars().fold(0, |width, c| self.advance(width, c)) }
    }

    fn advance(&self, width: usize, character: char) -> usize {
        if character == '\t' { (width + 1).next_multiple_of(self.tab_width) } else { width + 1 }
    }
}

/// Whether each byte is one column.
fn is_plain(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| is_plain & byte.is_ascii() & (byte != b'\t'))
}

pub(super) fn is_packet_card(line: &str) -> bool {
    line.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("*DEBUG "))
}

/// The word after the `>>` or `$` of a compiler directive.
pub(super) fn directive_name(line: &str) -> Option<String> {
    let text = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    let in_margin = line.len() - text.len() <= 7;
    let words = text.strip_prefix(">>").or(text.strip_prefix('$').filter(|_| in_margin))?;
    let name = words.split_whitespace().next()?.to_ascii_uppercase();
    (name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic())).then_some(name)
}

/// Whether `line` is a card of options for one of IBM's compilers, if it comes before the program.
pub(super) fn is_option_card(line: &str) -> bool {
    let text = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    text.starts_with("CBL ") || text.starts_with("PROCESS ")
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('*') || matches!(line.as_bytes().get(6), Some(b'*' | b'/'))
}

/// Whether a line has a sequence number, or an indicator that free format does not know.
fn looks_punched(line: &str) -> bool {
    let numbered = line.len() >= 6 && line.bytes().take(6).all(|byte| byte.is_ascii_digit());
    numbered || line.starts_with("      *") && !line.starts_with("      *>")
}
