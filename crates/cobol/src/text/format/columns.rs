//! How a file uses its columns: fixed or free, its tab stops, and its identification area.

use std::ops::Range;

use crate::SourceFormat;
use crate::text::directive::DirectiveKind;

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

/// The directives that begin with `$`.
const DOLLAR_NAMES: [&str; 7] = ["SET", "IF", "ELIF", "ELSE", "END", "END-IF", "DISPLAY"];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::text) enum Format {
    /// Cards: a sequence number, an indicator, and text in columns 8 to 72.
    #[default]
    Fixed,
    /// The whole line is text.
    Free,
    /// As cards, but the text goes on to the end of the line.
    Variable,
}

impl Format {
    /// The format that a directive calls `name`.
    pub(in crate::text) fn named(name: &str) -> Option<Self> {
        match name {
            "FIXED" => Some(Self::Fixed),
            "FREE" => Some(Self::Free),
            "VARIABLE" => Some(Self::Variable),
            _ => None,
        }
    }
}

/// What is known of a file's format before it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::text) enum Known {
    Nothing,
    /// The user has said which it is.
    Chosen(Format),
    /// It is a member, copied by a text of this format.
    Copier(Format),
}

impl From<Option<SourceFormat>> for Known {
    fn from(chosen: Option<SourceFormat>) -> Self {
        match chosen {
            None => Self::Nothing,
            Some(SourceFormat::Fixed) => Self::Chosen(Format::Fixed),
            Some(SourceFormat::Free) => Self::Chosen(Format::Free),
        }
    }
}

pub(super) struct Columns {
    /// The format until a directive changes it.
    pub(super) format: Format,
    /// The first word, if it lies left of column 8 with no directive to say that it may.
    pub(super) shifted: Option<Range<usize>>,
    tab_width: usize,
    /// Most cards have something in columns 73 to 80.
    pub(super) identified: bool,
}

impl Columns {
    pub(super) fn survey(source: &str, known: Known) -> Self {
        let mut columns = Self { format: Format::Fixed, shifted: None, tab_width: 8, identified: false };
        if let Some(first) =
            source.lines().find(|line| !line.trim().is_empty() && !is_comment(line) && !is_preamble(line))
        {
            if first.starts_with("\t   ") && !first.starts_with("\t    ") {
                columns.tab_width = 4;
            }
            if !matches!(known, Known::Chosen(_))
                && directive(first, Format::Fixed).is_none()
                && columns.is_shifted(first)
            {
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
        columns.format = match known {
            _ if columns.shifted.is_some() => Format::Free,
            Known::Copier(Format::Free) if source.lines().any(looks_punched) => Format::Fixed,
            Known::Chosen(format) | Known::Copier(format) => format,
            Known::Nothing => Format::Fixed,
        };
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

    /// Whether the first seven columns of `line` are a sequence number and an indicator, and not program text.
    pub(super) fn has_sequence_area(&self, line: &str) -> bool {
        let (area, (indicator, area_a)) = (line[..self.offset(line, 7)].trim(), self.indicator(line));
        let is_number = area.len() > 2 && area.bytes().all(|byte| byte.is_ascii_digit());
        let is_code = area.len() == 6
            && area.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && area.ends_with(|last: char| last.is_ascii_digit());
        let begins_word = indicator.is_alphabetic() && line[area_a..].starts_with(|next| next != ' ');
        is_number || (area.is_empty() || is_code) && is_indicator(indicator) && !begins_word
    }

    /// The first text that lies outside columns 8 to 72, if nothing shows that `source` is of cards.
    pub(super) fn stray_text(&self, source: &str) -> Option<Range<usize>> {
        let is_sign_of_cards =
            |line| looks_punched(line) || directive(line, Format::Fixed).is_some() && names_format(line);
        if self.format != Format::Fixed || self.identified || source.lines().any(is_sign_of_cards) {
            return None;
        }
        let mut lines =
            source.lines().map(str::trim_end).filter(|line| !is_comment(line) && !is_preamble(line));
        let stray = lines.find_map(|line| {
            let before = line[..self.offset(line, 8)].trim_start();
            let code = line.split("*>").next().unwrap_or(line).trim_end();
            [before, &code[self.offset(code, LAST_COLUMN + 1)..]].into_iter().find(|text| !text.is_empty())
        })?;
        let start = stray.as_ptr().addr() - source.as_ptr().addr();
        Some(start..start + stray.len())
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

/// The end of `line` from the name of a directive, if it is one.
pub(super) fn directive(line: &str, format: Format) -> Option<(DirectiveKind, &str)> {
    let unnumbered = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    let has_sequence_area = format != Format::Free && !line.trim_start().starts_with('*');
    let after_sequence = line.get(6..).filter(|_| has_sequence_area).map(str::trim_start);
    [Some(unnumbered), after_sequence].into_iter().flatten().find_map(|text| {
        let (kind, words) = match text.as_bytes() {
            [b'>', b'>', ..] => (DirectiveKind::Marked, text[2..].trim_start()),
            [b'$', ..] => (DirectiveKind::Marked, text[1..].trim_start()),
            [b'+', b'+', ..] => (DirectiveKind::Inclusion, &text[2..]),
            [b'-', ..] if text.len() == line.len() => (DirectiveKind::Inclusion, &text[1..]),
            _ => return None,
        };
        let word = words.split_whitespace().next()?.to_ascii_uppercase();
        let name = word.split(['.', '(']).next()?;
        let is_directive = match kind {
            DirectiveKind::Inclusion => matches!(name, "INCLUDE" | "INC"),
            // A picture may begin a line, but seldom so far left.
            _ if text.starts_with('$') => {
                DOLLAR_NAMES.contains(&name)
                    || line.len() - text.len() <= 7 && word.len() > 1 && is_name(&word)
            }
            _ => is_name(name),
        };
        is_directive.then_some((kind, words))
    })
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.bytes().all(|b| b.is_ascii_alphabetic() || b == b'-')
}

/// The text of a card of options for one of IBM's compilers, which `line` is if it comes before the program.
pub(super) fn option_card(line: &str) -> Option<&str> {
    let text = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    (text.starts_with("CBL ") || text.starts_with("PROCESS ")).then_some(text)
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('*')
        || matches!(line.as_bytes().get(6), Some(b'*' | b'/'))
        || is_page_heading(line)
}

/// Whether `line` begins as a new page of a listing does.
pub(super) fn starts_with_control(line: &str) -> bool {
    line.starts_with(|first: char| first < ' ' && first != '\t')
}

/// Whether `line` begins and ends as the heading of a listing's page does.
pub(super) fn is_page_heading(line: &str) -> bool {
    let mut words = line.split_whitespace().rev();
    (line.starts_with('*') || starts_with_control(line))
        && words.next().is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
        && words.next().is_some_and(|word| word.eq_ignore_ascii_case("PAGE"))
}

pub(super) fn is_indicator(character: char) -> bool {
    matches!(character, ' ' | '*' | '/' | '-' | 'D' | 'd')
}

/// Whether `line` is a directive that leaves the format as it is.
fn is_preamble(line: &str) -> bool {
    option_card(line).is_some() || directive(line, Format::Fixed).is_some() && !names_format(line)
}

fn names_format(line: &str) -> bool {
    line.to_ascii_uppercase().contains("SOURCE")
}

/// Whether a line has a sequence number, or an indicator that free format does not know.
fn looks_punched(line: &str) -> bool {
    let numbered = line.len() >= 6 && line.bytes().take(6).all(|byte| byte.is_ascii_digit());
    numbered || line.starts_with("      *") && !line.starts_with("      *>")
}
