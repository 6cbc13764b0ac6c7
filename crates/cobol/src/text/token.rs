//! Tokens.

use std::fmt;
use std::rc::Rc;

use s360_source::{Span, printable};

/// A word, a literal or a mark of punctuation.
#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    /// In capitals; for a non-numeric literal, what stands between its quotation marks.
    pub(crate) text: Rc<str>,
    pub(crate) span: Span,
    pub(crate) margin: Margin,
    /// A space or a line end comes before it.
    pub(crate) spaced: bool,
    /// A comma or a semicolon comes before it.
    pub(crate) follows_comma: bool,
    /// It is on a line with `D` in column 7.
    pub(crate) debugging: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A name; before `words::mark`, any word.
    Word,
    /// A reserved word that begins a statement.
    Verb,
    /// Any other reserved word.
    Reserved,
    /// A period, a parenthesis or an operator.
    Symbol,
    /// A numeric or floating-point literal, a level number, or a procedure-name of digits.
    Number,
    /// A non-numeric literal.
    Text,
    /// The digits of `X"..."`.
    Hexadecimal,
    /// A PICTURE character-string.
    Picture,
    /// A literal that its line does not close. `assemble` removes these.
    Unterminated,
    /// A character that has a meaning only inside something else. `assemble` removes these.
    Stray,
    /// The end of the source.
    End,
}

/// Where a token stands on its line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Margin {
    /// First, in columns 8 to 11.
    A,
    /// First, further right.
    B,
    /// After another.
    Within,
}

impl Token {
    pub(crate) fn new(kind: TokenKind, text: &str, span: Span) -> Self {
        Self {
            kind,
            text: text.into(),
            span,
            margin: Margin::Within,
            spaced: true,
            follows_comma: false,
            debugging: false,
        }
    }

    /// Whether it is this reserved word or symbol.
    pub(crate) fn is(&self, text: &str) -> bool {
        self.is_fixed() && self.reads(text)
    }

    pub(crate) fn is_fixed(&self) -> bool {
        matches!(self.kind, TokenKind::Verb | TokenKind::Reserved | TokenKind::Symbol)
    }

    /// Whether it is this word, reserved or not.
    pub(crate) fn spells(&self, word: &str) -> bool {
        self.is_word() && self.reads(word)
    }

    pub(crate) fn spells_any(&self, words: &[&str]) -> bool {
        self.is_word() && words.iter().any(|word| self.reads(word))
    }

    /// Most comparisons fail, and the first letter shows it soonest.
    fn reads(&self, text: &str) -> bool {
        self.text.as_bytes().first() == text.as_bytes().first() && *self.text == *text
    }

    pub(crate) fn is_word(&self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Verb | TokenKind::Reserved)
    }

    /// Whether it is a number of digits alone.
    pub(crate) fn is_digits(&self) -> bool {
        self.kind == TokenKind::Number && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

/// As a message quotes it.
impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            TokenKind::End => f.write_str("the end of the source"),
            TokenKind::Symbol if self.is(".") => f.write_str("a period"),
            TokenKind::Text => write!(f, "`'{}'`", printable(&self.text)),
            _ => write!(f, "`{}`", printable(&self.text)),
        }
    }
}
