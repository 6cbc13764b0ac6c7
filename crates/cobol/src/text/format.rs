//! The reference format: takes the program text out of its columns, drops comments, and joins
//! continued lines.

mod columns;

use s360_source::{Diagnostic, FileId, Span, printable};

use self::columns::{Columns, LAST_COLUMN};
pub(super) use self::columns::{Format, Known};
use super::directive::{Directive, DirectiveKind, Reading, readings};
use super::{Margin, lexer};
use crate::Dialect;

const CUT_HELP: &str =
    "a card's text ends at column 72: break the line, or begin the file with `>>SOURCE FORMAT FREE`";

/// Says that `tail` is not read.
pub(super) fn cut_warning(tail: Span) -> Diagnostic {
    Diagnostic::warning(tail, "the text past column 72 is cut off").with_help(CUT_HELP)
}

/// What the lexer reads.
#[derive(Default)]
pub(super) struct ProgramText {
    /// The lines that matter, with a line feed between those that are not joined.
    pub(super) text: String,
    pub(super) pieces: Vec<Piece>,
    /// Each fault with its place in `text`, for it is no fault if that proves to be commentary.
    pub(super) faults: Vec<(usize, Diagnostic)>,
    /// What lies past column 72 on the cards whose text may run on, each with its place in `text`.
    pub(super) cuts: Vec<(usize, Span)>,
    pub(super) directives: Vec<Directive>,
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

/// The first text of `source` that cards have no place for, if it may be meant as free format.
pub(crate) fn stray_text(source: &str, file: FileId) -> Option<Span> {
    Columns::survey(source, Known::Nothing).stray_text(source).map(|bytes| Span::new(file, bytes))
}

pub(super) fn read(source: &str, file: FileId, dialect: Dialect, known: Known) -> ProgramText {
    let columns = Columns::survey(source, known);
    let out = ProgramText { format: columns.format, ..ProgramText::default() };
    let mut reader = Reader {
        file,
        dialect,
        columns,
        out,
        open_quote: None,
        blanks_to_margin: 0,
        checks_sequence: dialect.rules().checks_sequence,
        last_number: None,
        has_comments_in_column_1: true,
        is_listing: false,
    };
    if let (Some(shifted), Known::Nothing) = (reader.columns.shifted.clone(), known) {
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
    checks_sequence: bool,
    /// The sequence number of the last card that had one.
    last_number: Option<u32>,
    has_comments_in_column_1: bool,
    /// A directive has asked for those comments, or the heading of a page has been met.
    is_listing: bool,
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
        let has_sign = line.bytes().fold(false, |found, byte| found | matches!(byte, b'>' | b'$' | b'+'));
        self.is_listing |= columns::is_page_heading(line);
        let may_direct = has_sign || line.starts_with('-');
        if may_direct && let Some((kind, text)) = columns::directive(line, self.out.format) {
            self.directive(kind, text, line, offset);
        } else if self.out.pieces.is_empty()
            && let Some(text) = columns::option_card(line)
        {
            self.directive(DirectiveKind::OptionCard, text, line, offset);
        } else if columns::is_packet_card(line) {
            let end = self.columns.offset(line, LAST_COLUMN + 1);
            self.begin_line(&line[..end], offset, Margin::A, false);
        } else if self.is_loose_comment(line) {
            self.out.has_comment_lines = true;
        } else if self.out.format == Format::Free
            || self.out.format == Format::Variable && !self.columns.has_sequence_area(line)
        {
            self.free_line(line, offset);
        } else {
            self.card(line, offset);
        }
    }

    /// Sets apart the directive whose `text` ends `line`.
    fn directive(&mut self, kind: DirectiveKind, text: &str, line: &str, offset: usize) {
        let (start, margin) = (line.len() - text.len(), self.columns.offset(line, LAST_COLUMN + 1));
        let is_identified = self.out.format == Format::Fixed
            && margin > start
            && self.columns.is_identification(&line[margin..]);
        let text = if is_identified { &line[start..margin] } else { text };
        let text = text[..comment_start(text, &mut None).unwrap_or(text.len())].trim_end();
        let words = lexer::words(text, self.file, offset + start);
        if words[0].spells("D") {
            let statement = text[1..].trim_start();
            return self.begin_line(
                statement,
                offset + start + text.len() - statement.len(),
                Margin::B,
                true,
            );
        }
        for reading in readings(&words) {
            match reading {
                Reading::Format(format) => self.out.format = format,
                Reading::CommentsInColumn1(has_them) => {
                    (self.has_comments_in_column_1, self.is_listing) = (has_them, has_them);
                }
                Reading::ChecksSequence(checks) => self.checks_sequence = checks,
            }
        }
        let span = Span::new(self.file, offset + start..offset + start + text.len());
        self.out.directives.push(Directive { kind, words, text: text.into(), span });
    }

    /// Checks that the cards which are numbered are in order.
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
        if line.starts_with('*') && !self.has_comments_in_column_1 && self.out.format != Format::Free {
            return false;
        }
        let is_placed = line.starts_with('*') || line.starts_with("      *");
        after_sentence && line.trim_start().starts_with('*') || is_placed && self.columns.shifted.is_some()
    }

    fn card(&mut self, line: &str, offset: usize) {
        let (indicator, area_a) = self.columns.indicator(line);
        let is_starred = self.has_comments_in_column_1 && line[..area_a].trim_start().starts_with('*');
        if matches!(indicator, '*' | '/') || is_starred {
            self.out.has_comment_lines = true;
            return;
        }
        let is_heading =
            columns::starts_with_control(line) && (self.is_listing || !columns::is_indicator(indicator));
        if is_heading && self.has_comments_in_column_1 && !self.dialect.rules().strict {
            let message = "this line begins with a control character, so it is a comment";
            let warning = Diagnostic::warning(Span::new(self.file, offset..offset + line.len()), message);
            return self.fault(warning.with_help("if it is program text, remove that character"));
        }
        if self.checks_sequence {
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
        if self.out.format == Format::Variable {
            return line.len();
        }
        let tail = tail.split("*>").next().unwrap_or(tail).trim_end();
        if tail.is_empty() || text.contains("*>") {
            return end;
        } else if text.ends_with('*') && tail.starts_with('>') {
            return end - 1;
        }
        let bytes = offset + end..offset + line.len();
        let is_unfinished = !text.trim_end().ends_with('.') && !text.trim().is_empty();
        if is_unfinished && !self.columns.identified {
            self.out.cuts.push((self.out.text.len(), Span::new(self.file, bytes.clone())));
        }
        if self.columns.is_identification(tail) {
            return end;
        }
        let runs_on = is_unfinished && (!text.ends_with("  ") || tail.contains(['.', '\'', '"', ')']));
        if runs_on && tail.len() > 8 {
            self.error(bytes, "the text runs past column 72, and would be cut".into(), CUT_HELP);
            return line.len();
        } else if runs_on || tail.len() > 8 {
            self.fault(cut_warning(Span::new(self.file, bytes)));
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
        let comment = comment_start(text, &mut self.open_quote);
        self.out.has_comment_lines |= comment.is_some();
        self.out.pieces.push(piece);
        self.out.text.push_str(comment.map_or(text, |at| text[..at].trim_end()));
    }
}

/// Where `*>` stands in `text`, outside literals. `open_quote` is the mark of the literal that is open.
fn comment_start(text: &str, open_quote: &mut Option<u8>) -> Option<usize> {
    let bytes = text.as_bytes();
    for (at, &byte) in bytes.iter().enumerate() {
        match (*open_quote, byte) {
            (None, b'"' | b'\'') => *open_quote = Some(byte),
            (None, b'*') if bytes.get(at + 1) == Some(&b'>') => return Some(at),
            (Some(quote), _) if quote == byte => *open_quote = None,
            _ => {}
        }
    }
    None
}
