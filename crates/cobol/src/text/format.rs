//! The reference format: takes the program text out of its columns, drops comments, and joins
//! continued lines.

mod columns;

use s360_source::{Diagnostic, FileId, Span, printable};

pub(super) use self::columns::Format;
use self::columns::{Columns, LAST_COLUMN};
use super::Margin;
use crate::Dialect;

/// What the lexer reads.
#[derive(Default)]
pub(super) struct ProgramText {
    /// The lines that matter, with a line feed between those that are not joined.
    pub(super) text: String,
    pub(super) pieces: Vec<Piece>,
    /// Each fault with its place in `text`, for it is no fault if that proves to be commentary.
    pub(super) faults: Vec<(usize, Diagnostic)>,
    /// The format in force at the end.
    pub(super) format: Format,
    pub(super) has_comment_lines: bool,
}

/// The part of [`ProgramText::text`] that one line gave.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) start: usize,
    /// The offset in the source file of the same character.
    pub(super) source: usize,
    pub(super) margin: Margin,
    pub(super) debugging: bool,
}

/// Reads `source`. A library member is given the format of the text that copies it.
pub(super) fn read(source: &str, file: FileId, dialect: Dialect, copier: Option<Format>) -> ProgramText {
    let columns = Columns::survey(source, copier);
    let out = ProgramText { format: columns.format, ..ProgramText::default() };
    let mut reader =
        Reader { file, dialect, columns, out, open_quote: None, blanks_to_margin: 0, last_number: None };
    if let (Some(shifted), None) = (reader.columns.shifted.clone(), copier) {
        let message = "the text starts before column 8, so it is read as free format";
        let help = "indent each line by 7 spaces, or begin with `>>SOURCE FORMAT FREE`";
        reader.fault(Diagnostic::warning(Span::new(file, shifted), message).with_help(help));
    }
    let mut offset = 0;
    for line in source.split('\n') {
        reader.line(line.trim_end(), offset);
        offset += line.len() + 1;
    }
    reader.out
}

struct Reader {
    file: FileId,
    dialect: Dialect,
    columns: Columns,
    out: ProgramText,
    /// The quotation mark of the literal that the last line left open.
    open_quote: Option<u8>,
    /// The blanks between the end of the last line and column 72.
    blanks_to_margin: usize,
    /// The sequence number of the last card that had one.
    last_number: Option<u32>,
}

impl Reader {
    fn fault(&mut self, diagnostic: Diagnostic) {
        self.out.faults.push((self.out.text.len(), diagnostic));
    }

    fn error(&mut self, bytes: std::ops::Range<usize>, message: String, help: &str) {
        self.fault(Diagnostic::error(Span::new(self.file, bytes), message).with_help(help));
    }

    fn line(&mut self, line: &str, offset: usize) {
        // The quickest way to see that a line is no directive, as most are not.
        let has_sign = line.bytes().fold(false, |found, byte| found | matches!(byte, b'>' | b'$'));
        if has_sign && let Some(format) = self.columns.directive(line) {
            self.out.format = format;
        } else if self.out.pieces.is_empty() && columns::is_option_card(line) {
            // The command line gives the options.
        } else if columns::is_packet_card(line) {
            let end = self.columns.offset(line, LAST_COLUMN + 1);
            self.begin_line(&line[..end], offset, Margin::A, false);
        } else if self.is_loose_comment(line) {
            self.out.has_comment_lines = true;
        } else if has_sign
            && let Some(text) =
                line.trim_start().strip_prefix(">>D ").or(line.trim_start().strip_prefix(">>d "))
        {
            let text = text.trim_start();
            self.begin_line(text, offset + line.len() - text.len(), Margin::B, true);
        } else if has_sign && let Some(name) = columns::directive_name(line) {
            self.other_directive(&name, offset..offset + line.len());
        } else if self.out.format == Format::Free {
            self.free_line(line, offset);
        } else {
            self.card(line, offset);
        }
    }

    fn other_directive(&mut self, name: &str, bytes: std::ops::Range<usize>) {
        if !matches!(name, "SET" | "LISTING" | "PAGE" | "DISPLAY") {
            self.error(
                bytes,
                format!("the directive `{name}` is not supported yet"),
                "the program must do without it",
            );
        }
    }

    /// 1966 checks that the cards which are numbered are in order.
    fn check_sequence(&mut self, line: &str, offset: usize) {
        let Some(number) = line.get(..6).and_then(|digits| digits.parse().ok()) else { return };
        if self.last_number.replace(number).is_some_and(|last| number < last) {
            let warning =
                Diagnostic::warning(Span::new(self.file, offset..offset + 6), "this card is out of sequence");
            self.fault(warning.with_help("put the cards in order, or number them afresh"));
        }
    }

    fn free_line(&mut self, line: &str, offset: usize) {
        let text = line.trim_start();
        let indent = line.len() - text.len();
        if line.starts_with('*') && !line.starts_with("* ") {
            self.out.has_comment_lines = true;
        } else if line.starts_with('-') && self.open_quote.is_some() {
            let text = line[1..].trim_start();
            self.continue_line(text, offset + line.len() - text.len());
        } else if !text.is_empty() {
            let margin = if self.columns.width(&line[..indent]) < 4 { Margin::A } else { Margin::B };
            self.begin_line(text, offset + indent, margin, false);
            self.blanks_to_margin = (LAST_COLUMN - 6).saturating_sub(self.columns.width(line) - 1);
        }
    }

    /// Whether `line` is a comment that its column does not announce: it begins with an asterisk that
    /// cannot be a multiplication sign, or with one in column 1 or 7 of a text that has slid left.
    fn is_loose_comment(&self, line: &str) -> bool {
        let after_sentence = self.out.text.is_empty() || self.out.text.ends_with('.');
        let is_placed = line.starts_with('*') || line.starts_with("      *");
        after_sentence && line.trim_start().starts_with('*') || is_placed && self.columns.shifted.is_some()
    }

    fn card(&mut self, line: &str, offset: usize) {
        let (indicator, area_a) = self.columns.indicator(line);
        if matches!(indicator, '*' | '/') || line[..area_a].trim_start().starts_with('*') {
            self.out.has_comment_lines = true;
            return;
        }
        if self.dialect.rules().checks_sequence {
            self.check_sequence(line, offset);
        }
        let end = self.program_end(line, area_a, offset);
        let text = line[area_a..end].trim_start();
        let start = end - text.len();
        let text = text.trim_end();
        let margin = if self.columns.width(&line[..start]) < 11 { Margin::A } else { Margin::B };
        match indicator {
            ' ' | '-' | 'D' | 'd' if text.is_empty() || text.starts_with("*>") => return,
            '-' => self.continue_line(text, offset + start),
            ' ' | 'D' | 'd' => self.begin_line(text, offset + start, margin, indicator != ' '),
            _ => return self.misplaced_line(line, offset, indicator),
        }
        self.blanks_to_margin = LAST_COLUMN.saturating_sub(self.columns.width(&line[..start + text.len()]));
    }

    /// Reports a line whose text has slid into column 7, and reads all of it to spare more errors.
    fn misplaced_line(&mut self, line: &str, offset: usize, indicator: char) {
        let seventh = self.columns.offset(line, 7);
        let shown = printable(&indicator.to_string()).to_string();
        self.error(
            offset + seventh..offset + seventh + indicator.len_utf8(),
            format!("column 7 holds `{shown}`, which is not an indicator"),
            "program text starts in column 8; column 7 is blank, or holds `-` or `*`",
        );
        let numbered = line[..seventh].bytes().all(|byte| byte.is_ascii_digit());
        let end = self.columns.offset(line, LAST_COLUMN + 1);
        let text = line[if numbered { seventh } else { 0 }..end].trim_start();
        self.begin_line(text.trim_end(), offset + end - text.len(), Margin::A, false);
    }

    /// Where the program text of a card ends. Columns 73 to 80 may hold anything, so what looks like
    /// lost text there is only warned of. Text that runs on further is reported and kept.
    fn program_end(&mut self, line: &str, area_a: usize, offset: usize) -> usize {
        let end = self.columns.offset(line, LAST_COLUMN + 1).max(area_a);
        let (text, tail) = (&line[area_a..end], &line[end..]);
        if tail.is_empty() || self.columns.is_identification(tail) || line.contains("*>") {
            return end;
        }
        let help =
            "a card's text ends at column 72: break the line, or begin the file with `>>SOURCE FORMAT FREE`";
        let bytes = offset + end..offset + line.len();
        let is_unfinished = !text.trim_end().ends_with('.') && !text.trim().is_empty();
        let runs_on = is_unfinished && (!text.ends_with("  ") || tail.contains(['.', '\'', '"', ')']));
        if runs_on && tail.len() > 8 {
            self.error(bytes, "the text runs past column 72, and would be cut".into(), help);
            return line.len();
        } else if runs_on || tail.len() > 8 {
            let span = Span::new(self.file, bytes);
            self.fault(Diagnostic::warning(span, "the text past column 72 is cut off").with_help(help));
        }
        end
    }

    fn begin_line(&mut self, text: &str, source: usize, margin: Margin, debugging: bool) {
        self.out.text.push('\n');
        self.open_quote = None;
        self.append(text, Piece { start: self.out.text.len(), source, margin, debugging });
    }

    fn continue_line(&mut self, text: &str, source: usize) {
        let first = text.bytes().next();
        let quoted = matches!(first, Some(b'"' | b'\''));
        // A doubled quotation mark may be split between column 72 and the next line.
        let split_pair = quoted && self.blanks_to_margin == 0 && self.out.text.bytes().last() == first;
        if self.open_quote.is_some() {
            if first != self.open_quote {
                let help = "begin the rest of the literal with a quotation mark";
                self.error(source..source + 1, "a continued literal has no quotation mark here".into(), help);
            }
            self.out.text.extend(std::iter::repeat_n(' ', self.blanks_to_margin));
        } else if !self.dialect.rules().continues_words {
            return self.begin_line(text, source, Margin::B, false);
        }
        let skipped = usize::from(quoted && (self.open_quote.is_some() || split_pair));
        let debugging = self.out.pieces.last().is_some_and(|piece| piece.debugging);
        let start = self.out.text.len();
        self.append(
            &text[skipped..],
            Piece { start, source: source + skipped, margin: Margin::Within, debugging },
        );
    }

    /// Adds `text` up to any in-line comment, and notes whether it leaves a literal open.
    fn append(&mut self, text: &str, piece: Piece) {
        let bytes = text.as_bytes();
        let mut end = bytes.len();
        for (at, &byte) in bytes.iter().enumerate() {
            match (self.open_quote, byte) {
                (None, b'"' | b'\'') => self.open_quote = Some(byte),
                (None, b'*') if bytes.get(at + 1) == Some(&b'>') => {
                    end = text[..at].trim_end().len();
                    self.out.has_comment_lines = true;
                    break;
                }
                (Some(quote), _) if quote == byte => self.open_quote = None,
                _ => {}
            }
        }
        self.out.pieces.push(piece);
        self.out.text.push_str(&text[..end]);
    }
}
