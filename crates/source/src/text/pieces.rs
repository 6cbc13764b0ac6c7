//! A program's text file, read a piece at a time and from any piece on, and written as it was saved.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;
use s360_codes::CodePage;

use super::decoder::Decoder;
use super::encoding::TextEncoding;
use super::judge::{Hint, judge, starts_as_utf8};
use super::{CTRL_Z, NEXT_LINE, TextError, Wrapper};

/// How a text was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextForm {
    /// Its encoding.
    pub encoding: TextEncoding,
    /// What ends its lines.
    pub line_end: &'static str,
    /// Whether a carriage return before a line feed belongs to its line. No content shows that.
    pub keeps_returns: bool,
}

impl TextForm {
    /// The form of a new file.
    pub const PLAIN: Self = Self { encoding: TextEncoding::Utf8, line_end: "\n", keeps_returns: false };

    /// The form of a file that has to be lines, by its start. A program may have written any character in them.
    pub fn of_lines(start: &[u8]) -> Result<Self, TextError> {
        if let Some(wrapper) = Wrapper::of(start) {
            return Err(wrapper.into());
        }
        // The judge finds the same, but a program may open a file many thousand times.
        let is_utf8 = starts_as_utf8(start) && !start.contains(&0) && TextEncoding::marked(start).is_none();
        let encoding = if is_utf8 { TextEncoding::Utf8 } else { judge(start, Hint::ProgramLines).encoding };
        let line_end = if is_utf8 && !start.contains(&b'\r') { None } else { encoding.line_end(start) };
        Ok(Self { encoding, line_end: line_end.unwrap_or("\n"), ..Self::PLAIN })
    }

    /// How many line ends some bytes have, with a carriage return counted by itself.
    pub fn line_ends(self, bytes: &[u8]) -> usize {
        self.encoding.units(bytes).filter(|&unit| self.encoding.ends_line(unit)).count()
    }

    /// How many of these bytes, which are not the file's last, are whole lines.
    pub fn whole_lines(self, bytes: &[u8]) -> usize {
        self.encoding.whole_lines(bytes)
    }

    /// How many of these bytes, which are not the file's last, can be read by themselves: whole lines, or
    /// else whole characters of a long one.
    pub fn piece_length(self, bytes: &[u8]) -> usize {
        let (lines, unit) = (self.encoding.whole_lines(bytes), self.encoding.unit_length());
        if lines > 0 {
            return lines;
        }
        let is_start = |&at: &usize| {
            let follows_return = self.encoding.units(&bytes[at - unit..at]).eq(['\r']);
            let goes_on = match self.encoding {
                TextEncoding::Utf16Le => bytes[at + 1] & 0xFC == 0xDC,
                TextEncoding::Utf16Be => bytes[at] & 0xFC == 0xDC,
                _ => bytes[at] & 0xC0 == 0x80,
            };
            !follows_return && !goes_on
        };
        let starts = (1..bytes.len() / unit).rev().map(|index| index * unit);
        starts.take(size_of::<char>() + 1).find(is_start).unwrap_or(bytes.len() / unit * unit)
    }

    /// A piece as [`decode_text`](super::decode_text) would read it, after so many `lines`.
    pub fn clean(self, piece: &[u8], lines: usize, is_last: bool) -> Result<String, TextError> {
        Decoder { encoding: self.encoding, lines }.clean(piece, is_last)
    }

    /// The same, but that zeros stay, and so do a Ctrl-Z within a line and a carriage return that overprints one.
    pub fn verbatim(self, piece: &[u8], lines: usize, is_last: bool) -> Result<String, TextError> {
        let text = Decoder { encoding: self.encoding, lines }.characters(piece)?;
        let text = if is_last { text.trim_end_matches(char::from(CTRL_Z)) } else { &text };
        Ok(match self.line_end {
            _ if self.keeps_returns || !text.contains('\r') => text.to_owned(),
            "\r" => text.replace("\r\n", "\n").replace('\r', "\n"),
            _ => text.replace("\r\n", "\n"),
        })
    }

    /// The bytes for a text whose lines end in line feeds, unless the encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text: Cow<'_, str> =
            if self.line_end == "\n" { text.into() } else { text.replace('\n', self.line_end).into() };
        match self.encoding {
            TextEncoding::Utf8 | TextEncoding::MarkedUtf8 => Some(text.into_owned().into_bytes()),
            TextEncoding::Latin1 => {
                let (bytes, _, lacks_some) = WINDOWS_1252.encode(&text);
                (!lacks_some).then(|| bytes.into_owned())
            }
            TextEncoding::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            TextEncoding::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            TextEncoding::EbcdicLines | TextEncoding::EbcdicCards => {
                let next_line = |it| if it == '\n' && self.line_end == "\n" { NEXT_LINE } else { it };
                text.chars().map(|it| CodePage::CP037.encode(next_line(it))).collect()
            }
        }
    }

    /// The byte-order mark with which a piece begins, if it does.
    pub fn mark_of(self, piece: &[u8]) -> Vec<u8> {
        self.encode("\u{FEFF}").filter(|mark| piece.starts_with(mark)).unwrap_or_default()
    }

    /// For the last bytes of a file, from a character on: how many are a closing Ctrl-Z, and whether a line
    /// is left without its end before that.
    pub fn ending(self, last: &[u8]) -> (usize, bool) {
        let unit = self.encoding.unit_length();
        let is_mark = |bytes: &&[u8]| *bytes == [CTRL_Z] || self.encoding.units(bytes).eq([CTRL_Z.into()]);
        let marks: usize = last.chunks(unit).rev().take_while(is_mark).map(<[u8]>::len).sum();
        let text = &last[..last.len() - marks];
        let ends_line = |it| if it == '\r' { self.line_end == "\r" } else { self.encoding.ends_line(it) };
        let is_ended = self.encoding.units(text).next_back().is_none_or(ends_line);
        (marks, !is_ended && text != self.mark_of(text))
    }
}
