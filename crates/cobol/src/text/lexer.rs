//! Cuts program text into text words, and passes over comment entries and NOTEs.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use s360_source::{Diagnostic, FileId, Span};

use super::directive::Directive;
use super::format::{self, Format, Known, Piece};
use super::{Margin, Token, TokenKind};
use crate::dialect::Form;

use crate::{Dialect, limits};

const COMMENT_PARAGRAPHS: [&str; 7] =
    ["AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-MODIFIED", "DATE-COMPILED", "SECURITY", "REMARKS"];
/// The paragraphs whose text begins with a name.
const NAMING_PARAGRAPHS: [&str; 4] = ["PROGRAM-ID", "FUNCTION-ID", "SOURCE-COMPUTER", "OBJECT-COMPUTER"];
const LATER_DIVISIONS: [&str; 3] = ["ENVIRONMENT", "DATA", "PROCEDURE"];
const SYMBOLS: [&str; 18] =
    ["*DEBUG", "**", "==", ">=", "<=", "<>", "(", ")", ":", "+", "-", "*", "/", "=", "<", ">", "&", "."];

/// One file, as a dialect reads it before anything is copied.
pub(crate) struct Scanned {
    /// Its text words, or as many as exceed the limit.
    pub(super) words: Vec<Token>,
    pub(super) faults: Vec<Diagnostic>,
    /// What lies past column 72 on the cards whose text may run on.
    pub(super) cuts: Vec<Span>,
    pub(super) directives: Vec<Directive>,
    /// The format in force at the end.
    pub(super) format: Format,
    pub(super) has_comment_lines: bool,
}

pub(super) fn scan(source: &str, file: FileId, dialect: Dialect, known: Known) -> Scanned {
    let program = format::read(source, file, dialect, known);
    let mut lexer = Lexer::new(&program.text, &program.pieces, file);
    while lexer.tokens.len() <= limits::WORDS && lexer.token() {
        if lexer.tokens.last().is_some_and(Token::is_word) {
            lexer.pass_commentary(dialect);
        }
    }
    let Lexer { tokens, commentary, .. } = lexer;
    let is_commentary = |at: &usize| {
        commentary
            .get(commentary.partition_point(|range| range.end <= *at))
            .is_some_and(|range| range.contains(at))
    };
    let faults =
        program.faults.into_iter().filter(|(at, _)| !is_commentary(at)).map(|(_, fault)| fault).collect();
    let cuts = program.cuts.into_iter().filter(|(at, _)| !is_commentary(at)).map(|(_, cut)| cut).collect();
    let format::ProgramText { directives, format, has_comment_lines, .. } = program;
    Scanned { words: tokens, faults, cuts, directives, format, has_comment_lines }
}

/// The text words of one line, which begins at `source` in `file`.
pub(super) fn words(line: &str, file: FileId, source: usize) -> Vec<Token> {
    let pieces = [Piece { start: 0, source, margin: Margin::Within, debugging: false }];
    let mut lexer = Lexer::new(line, &pieces, file);
    while lexer.tokens.len() <= limits::WORDS && lexer.token() {}
    lexer.tokens
}

struct Lexer<'a> {
    text: &'a str,
    pieces: &'a [Piece],
    file: FileId,
    at: usize,
    /// The piece that holds `at`, or one before it.
    piece: usize,
    tokens: Vec<Token>,
    spellings: FxHashSet<Rc<str>>,
    /// The lines passed over, each from the line feed before it.
    commentary: Vec<Range<usize>>,
    /// Within an Identification Division.
    identifying: bool,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, pieces: &'a [Piece], file: FileId) -> Self {
        let (tokens, spellings, commentary) = Default::default();
        Self { text, pieces, file, at: 0, piece: 0, tokens, spellings, commentary, identifying: false }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Reads one token, if any is left.
    fn token(&mut self) -> bool {
        let before = self.at;
        self.pass_separators();
        let (rest, spaced) = (self.rest(), self.at > before || self.at == 0);
        let Some(first) = rest.chars().next() else { return false };
        let after_operand =
            !spaced && self.tokens.last().is_some_and(|last| !last.is_fixed() || last.is(")"));
        let word = word_length(rest);
        if matches!(first, '\'' | '"') {
            self.literal(TokenKind::Text, 0, spaced);
        } else if matches!(first, 'X' | 'x') && rest[1..].starts_with(['\'', '"']) {
            self.literal(TokenKind::Hexadecimal, 1, spaced);
        } else if let Some(length) = number_length(rest, after_operand).filter(|&length| length >= word) {
            self.push(TokenKind::Number, length, spaced);
        } else if word > 0 && (first != '-' || after_placeholder(&self.text[..self.at], rest)) {
            self.push(TokenKind::Word, word, spaced);
        } else if let Some(symbol) =
            SYMBOLS.iter().find(|symbol| symbol.as_bytes()[0] == rest.as_bytes()[0] && self.at_symbol(symbol))
        {
            self.push(TokenKind::Symbol, symbol.len(), spaced);
        } else {
            self.push(TokenKind::Stray, first.len_utf8(), spaced);
        }
        true
    }

    fn at_symbol(&self, symbol: &str) -> bool {
        let rest = self.rest();
        rest.get(..symbol.len()).is_some_and(|start| start.eq_ignore_ascii_case(symbol))
            && match symbol {
                "." => ends_word(&rest[1..]),
                "*DEBUG" => self.text[..self.at].ends_with('\n'),
                _ => true,
            }
    }

    fn pass_separators(&mut self) {
        loop {
            let rest = self.rest().trim_ascii_start();
            let rest = if rest.starts_with(|first: char| first.is_ascii_graphic()) {
                rest
            } else {
                rest.trim_start()
            };
            self.at = self.text.len() - rest.len();
            match rest.strip_prefix([',', ';']) {
                Some(after) if ends_word(after) => self.at += 1,
                _ => return,
            }
        }
    }

    /// A literal whose quotation mark follows `prefix` letters. A doubled mark stands for one.
    fn literal(&mut self, kind: TokenKind, prefix: usize, spaced: bool) {
        let rest = self.rest();
        let quote = char::from(rest.as_bytes()[prefix]);
        let mut content = String::new();
        let mut characters = rest.char_indices().skip(prefix + 1).peekable();
        let (kind, length) = loop {
            match characters.next() {
                None => break (TokenKind::Unterminated, rest.len()),
                Some((at, '\n')) => break (TokenKind::Unterminated, at),
                Some((at, c)) if c == quote && characters.next_if(|&(_, next)| next == quote).is_none() => {
                    break (kind, at + 1);
                }
                Some((_, c)) => content.push(c),
            }
        };
        self.push_text(kind, content.into(), length, spaced);
    }

    fn push(&mut self, kind: TokenKind, length: usize, spaced: bool) {
        let written = &self.rest()[..length];
        let text = self.spellings.get(written).cloned().unwrap_or_else(|| {
            let capitals = capitals(written);
            self.spellings.insert(capitals.clone());
            capitals
        });
        self.push_text(kind, text, length, spaced);
    }

    fn push_text(&mut self, kind: TokenKind, text: Rc<str>, length: usize, spaced: bool) {
        let first = self.piece_at(self.at);
        let start = first.source + self.at - first.start;
        let margin = if first.start == self.at { first.margin } else { Margin::Within };
        let follows_comma = self.text[..self.at].trim_ascii_end().ends_with([',', ';']);
        self.at += length;
        let last = self.piece_at(self.at - 1);
        let span = Span::new(self.file, start..last.source + self.at - last.start);
        self.tokens.push(Token {
            kind,
            text,
            span,
            margin,
            spaced,
            follows_comma,
            debugging: first.debugging,
        });
    }

    fn piece_at(&mut self, at: usize) -> Piece {
        while self.pieces.get(self.piece + 1).is_some_and(|next| next.start <= at) {
            self.piece += 1;
        }
        self.pieces[self.piece]
    }

    /// Passes over whatever the token just read makes into commentary.
    fn pass_commentary(&mut self, dialect: Dialect) {
        match self.tokens.as_slice() {
            [.., last] if last.spells_any(&["IDENTIFICATION", "PROGRAM-ID", "FUNCTION-ID"]) => {
                self.identifying = true
            }
            [.., last] if last.spells_any(&LATER_DIVISIONS) => self.identifying = false,
            [.., last]
                if self.identifying
                    && last.spells_any(&COMMENT_PARAGRAPHS)
                    && last.margin != Margin::Within =>
            {
                let indented = last.margin == Margin::B;
                self.tokens.pop();
                self.pass_paragraph(indented);
            }
            [earlier @ .., last]
                if last.spells("NOTE") && (dialect.has(Form::Notes) || begins_note(earlier, self.rest())) =>
            {
                match earlier {
                    [.., name, period]
                        if name.margin == Margin::A && period.is(".") && names_paragraph(name) =>
                    {
                        self.pass_paragraph(false);
                    }
                    [.., before] if !before.is(".") => {
                        if last.margin != Margin::Within {
                            self.pass_sentence(0);
                        }
                        return;
                    }
                    _ => self.pass_sentence(1),
                }
                self.tokens.pop();
            }
            _ => {}
        }
    }

    /// Goes on to margin A or, after an `indented` heading, to any line that could be the next.
    fn pass_paragraph(&mut self, indented: bool) {
        let is_heading = |piece: &Piece| {
            let line = &self.text[piece.start..];
            let word = line[..word_length(line)].to_ascii_uppercase();
            COMMENT_PARAGRAPHS.contains(&&*word) || LATER_DIVISIONS.contains(&&*word)
        };
        let mut later = self.pieces[self.piece + 1..].iter();
        let next = later.find(|piece| piece.margin == Margin::A || indented && is_heading(piece));
        self.pass_to(next.map_or(self.text.len(), |piece| piece.start - 1));
    }

    /// Goes on to the next period, and so many characters further.
    fn pass_sentence(&mut self, further: usize) {
        let rest = self.rest();
        let period = rest.match_indices('.').find(|(at, _)| ends_word(&rest[at + 1..]));
        self.pass_to(period.map_or(self.text.len(), |(at, _)| self.at + at + further));
    }

    fn pass_to(&mut self, end: usize) {
        self.commentary.push(self.pieces[self.piece].start.saturating_sub(1)..end);
        self.at = end;
    }
}

/// Whether the word NOTE is a verb, where it is not reserved: it begins a sentence, and is no heading.
fn begins_note(before: &[Token], rest: &str) -> bool {
    let rest = rest.trim_start();
    let is_heading = rest.starts_with('.') || rest[..word_length(rest)].eq_ignore_ascii_case("SECTION");
    !is_heading
        && matches!(before, [.., word, period] if period.is(".") && !word.spells_any(&NAMING_PARAGRAPHS))
}

fn names_paragraph(token: &Token) -> bool {
    !token.spells_any(&["DECLARATIVES", "EXIT"])
}

/// Whether a period, comma or semicolon before `rest` is a separator.
fn ends_word(rest: &str) -> bool {
    rest.chars().next().is_none_or(char::is_whitespace) || rest.starts_with("==")
}

/// Whether a hyphen continues a name that REPLACING will complete, as in `:TAG:-TOTAL`.
fn after_placeholder(before: &str, rest: &str) -> bool {
    let tagged = before.ends_with(':') || before.strip_suffix(')').is_some_and(is_lone_tag);
    tagged && rest[1..].starts_with(|c: char| c.is_ascii_alphanumeric())
}

/// Whether `before` ends like `NAME-(TAG`, or like `05 (TAG`.
fn is_lone_tag(before: &str) -> bool {
    let opening = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    opening.ends_with("-(")
        || opening
            .strip_suffix(" (")
            .is_some_and(|start| start.trim_end().ends_with(|c: char| c.is_ascii_digit()))
}

fn word_length(text: &str) -> usize {
    let plain =
        text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')).count();
    if text.as_bytes().get(plain).is_none_or(u8::is_ascii) {
        return plain;
    }
    let is_part =
        |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ');
    text.len() - text.trim_start_matches(is_part).len()
}

/// A word in capitals, apart from the two letters that have none in a code page.
fn capitals(word: &str) -> Rc<str> {
    if word.is_ascii() {
        return word.to_ascii_uppercase().into();
    }
    let capital =
        |c: char| c.to_uppercase().next().filter(|_| matches!(c, 'a'..='z' | 'à'..='þ')).unwrap_or(c);
    word.chars().map(capital).collect::<String>().into()
}

/// The length of the numeric or floating-point literal that starts `text`. Directly after an
/// operand, a sign is an operator and a point is a period.
fn number_length(text: &str, after_operand: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let digits = |from: usize| bytes.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let sign = |at: usize| usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let whole = sign(0) + digits(sign(0));
    if after_operand && digits(0) == 0 {
        return None;
    }
    let has_whole = whole > sign(0);
    if bytes.get(whole) != Some(&b'.') {
        return has_whole.then_some(whole);
    }
    let fraction = digits(whole + 1);
    let mantissa = whole + 1 + fraction;
    let exponent = mantissa + 1 + sign(mantissa + 1);
    if matches!(bytes.get(mantissa), Some(b'E' | b'e')) && digits(exponent) > 0 && (has_whole || fraction > 0)
    {
        Some(exponent + digits(exponent))
    } else if fraction > 0 {
        Some(mantissa)
    } else {
        has_whole.then_some(whole)
    }
}
