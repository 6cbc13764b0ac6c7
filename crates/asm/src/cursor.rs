//! Reading the small parts of an operand: punctuation, symbols, strings and self-defining terms.

use std::ops::Range;

use s360_codes::CodePage;

use crate::limits;
use crate::operands::{continues_symbol, starts_symbol};
use crate::report::{Fault, Result};

/// A place within a part of a line. It shows letters in upper case, except within strings.
#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    /// The line, up to the end of the part.
    pub(crate) text: &'a str,
    pub(crate) at: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], at: range.start, depth: 0 }
    }

    /// Reads all of `range` with `read`.
    pub(crate) fn whole<T>(
        text: &'a str,
        range: Range<usize>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut cursor = Self::new(text, range);
        let value = read(&mut cursor)?;
        if cursor.is_at_end() { Ok(value) } else { Err(cursor.expected("the end of the operand")) }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    /// The byte so far ahead, or zero past the end.
    pub(crate) fn ahead(&self, distance: usize) -> u8 {
        let at = self.at + distance;
        if at < self.text.len() { self.text.as_bytes()[at].to_ascii_uppercase() } else { 0 }
    }

    pub(crate) fn peek(&self) -> u8 {
        self.ahead(0)
    }

    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    pub(crate) fn expect(&mut self, byte: u8) -> Result<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(byte)))) }
    }

    pub(crate) fn take_while(&mut self, wanted: fn(u8) -> bool) -> &'a str {
        let start = self.at;
        while !self.is_at_end() && wanted(self.text.as_bytes()[self.at]) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    pub(crate) fn expected(&self, what: &str) -> Fault {
        match self.rest().chars().next() {
            Some(found @ ('‘' | '’' | '“' | '”' | '"')) => self
                .fault_from(self.at, format!("expected {what}, but found `{found}`"))
                .help("a string stands between plain apostrophes: '"),
            Some(found) => self.fault_from(self.at, format!("expected {what}, but found `{found}`")),
            None if self.text.ends_with(',') => self
                .fault_from(self.at, format!("expected {what} after the comma"))
                .help("a blank ends the operands, and what follows it is remarks"),
            None => self.fault_from(self.at, format!("expected {what}, but the operand ends")),
        }
    }

    /// A fault in what has been read since `start`.
    pub(crate) fn fault_from(&self, start: usize, message: impl Into<String>) -> Fault {
        Fault::new(start..self.at, message)
    }

    /// Runs a reader that may come back here, within the limit on nesting.
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(
                self.fault_from(self.at, format!("an expression may nest only {} deep", limits::NESTING))
            );
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    pub(crate) fn symbol(&mut self) -> Result<String> {
        if !starts_symbol(self.peek()) {
            return Err(self.expected("a symbol"));
        }
        Ok(self.take_while(continues_symbol).to_ascii_uppercase())
    }

    /// A string in apostrophes, where two apostrophes or two ampersands stand for one.
    pub(crate) fn string(&mut self) -> Result<String> {
        let start = self.at;
        self.expect(b'\'')?;
        let mut string = String::new();
        loop {
            string += self.take_while(|byte| byte != b'\'' && byte != b'&');
            if self.eat(b'&') {
                self.eat(b'&');
                string.push('&');
            } else if !self.eat(b'\'') {
                return Err(self.unclosed(start));
            } else if self.eat(b'\'') {
                string.push('\'');
            } else {
                return Ok(string);
            }
        }
    }

    pub(crate) fn unclosed(&self, start: usize) -> Fault {
        self.fault_from(start, "this string has no closing apostrophe")
            .help("a statement ends at column 71; to go on, mark column 72 and resume in column 16")
    }

    /// A string in apostrophes, as EBCDIC.
    pub(crate) fn ebcdic(&mut self) -> Result<Vec<u8>> {
        let start = self.at;
        let string = self.string()?;
        CodePage::CP037.encode_str(&string).map_err(|unmapped| {
            let at = start + self.text[start..].find(unmapped.character).unwrap_or(0);
            Fault::new(at..at, format!("EBCDIC has no character `{}`", unmapped.character))
        })
    }

    /// A decimal, hexadecimal, binary or character term, if one starts here.
    pub(crate) fn self_defining_term(&mut self) -> Result<Option<u32>> {
        let start = self.at;
        let value = match (self.peek(), self.ahead(1)) {
            (b'0'..=b'9', _) => self.take_while(|byte| byte.is_ascii_digit()).parse().ok(),
            (kind @ (b'X' | b'B'), b'\'') => {
                self.at += 1;
                let radix = if kind == b'X' { 16 } else { 2 };
                let digits = self.string()?;
                if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
                    return Err(self.fault_from(start, format!("this term needs digits of base {radix}")));
                }
                u32::from_str_radix(&digits, radix).ok()
            }
            (b'C', b'\'') => {
                self.at += 1;
                let bytes = self.ebcdic()?;
                if bytes.is_empty() {
                    return Err(self.fault_from(start, "this term needs a character"));
                }
                (bytes.len() <= 4).then(|| bytes.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)))
            }
            _ => return Ok(None),
        };
        value.map(Some).ok_or_else(|| self.fault_from(start, "this term does not fit in four bytes"))
    }
}

/// The value of `text`, if it is one self-defining term.
pub(crate) fn self_defining_value(text: &str) -> Option<u32> {
    Cursor::whole(text, 0..text.len(), Cursor::self_defining_term).ok()?
}
