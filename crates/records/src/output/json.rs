//! Records as JSON lines: groups are objects, tables are arrays, and numbers have all their digits.

use s360_codes::CodePage;

use super::{AsciiTable, Printer};
use crate::Sink;
use crate::kept::KEPT_COLUMN;
use crate::row::TYPE_COLUMN;

/// Writes a JSON object to a line.
pub struct JsonLines {
    out: Vec<u8>,
    page: CodePage,
    plain: AsciiTable,
    keeps_bytes: bool,
    /// What closes each open object and array.
    closers: Vec<u8>,
}

impl JsonLines {
    /// With `keeps_bytes`, a record whose values do not give all its bytes has a key for the rest.
    pub fn new(page: CodePage, keeps_bytes: bool) -> Self {
        Self { out: Vec::new(), page, plain: AsciiTable::new(page, "\"\\"), keeps_bytes, closers: Vec::new() }
    }

    /// Starts a value. Keys are COBOL words, which need no escapes.
    #[inline]
    fn member(&mut self, key: &str) {
        if !matches!(self.out.last(), Some(b'{' | b'[')) {
            self.out.push(b',');
        }
        if self.closers.last() == Some(&b'}') {
            self.out.push(b'"');
            self.out.extend_from_slice(key.as_bytes());
            self.out.extend_from_slice(b"\":");
        }
    }

    /// Escapes even the control characters that JSON allows, since a terminal would obey them.
    fn escaped(&mut self, text: &str) {
        for character in text.chars() {
            match character {
                '"' | '\\' => self.out.extend([b'\\', character as u8]),
                _ if character.is_control() => {
                    self.out.extend(format!("\\u{:04x}", u32::from(character)).bytes())
                }
                _ => self.out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
    }

    fn string(&mut self, key: &str, text: &str) {
        self.member(key);
        self.out.push(b'"');
        self.escaped(text);
        self.out.push(b'"');
    }
}

impl Sink for JsonLines {
    const HOLDS_CONTROLS: bool = true;

    fn begin(&mut self, record_type: Option<&str>) {
        self.out.push(b'{');
        self.closers.push(b'}');
        if let Some(name) = record_type {
            self.string(TYPE_COLUMN, name);
        }
    }

    fn open(&mut self, key: &str, table: bool) {
        let [opener, closer] = if table { *b"[]" } else { *b"{}" };
        self.member(key);
        self.out.push(opener);
        self.closers.push(closer);
    }

    fn close(&mut self) {
        self.out.extend(self.closers.pop());
    }

    fn text(&mut self, _cell: usize, key: &str, text: &[u8]) -> bool {
        self.member(key);
        self.out.push(b'"');
        let is_plain = self.plain.append(text, &mut self.out);
        if !is_plain {
            self.escaped(&self.page.decode_bytes(text));
        }
        self.out.push(b'"');
        is_plain
    }

    fn number(&mut self, _cell: usize, key: &str, number: &[u8]) {
        self.member(key);
        self.out.extend_from_slice(if number.is_empty() { b"null" } else { number });
    }

    fn end(&mut self, kept: &str) {
        while self.closers.len() > 1 {
            self.close();
        }
        if self.keeps_bytes && !kept.is_empty() {
            self.string(KEPT_COLUMN, kept);
        }
        self.close();
        self.out.push(b'\n');
    }
}

impl Printer for JsonLines {
    fn text_so_far(&mut self) -> &mut Vec<u8> {
        &mut self.out
    }
}
