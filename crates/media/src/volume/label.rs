//! Standard labels: eighty characters, of which the first four say what they are.

use std::ops::RangeInclusive;

use s360_codes::{BLANK, CodePage};

use super::{Date, NewFile};
use crate::{Fault, Mode, RecordFormat, WORD};

pub(super) const LENGTH: usize = 80;
pub(super) const SYSTEM_CODE: &str = "DOS/TOS/360";

/// Columns, from 1.
type Field = RangeInclusive<usize>;

const SERIAL: Field = 5..=10;
// The first label of a header or trailer.
const NAME: Field = 5..=21;
const CREATED: Field = 42..=47;
const BLOCK_COUNT: Field = 55..=60;
/// The block count keeps only its low-order digits.
const COUNT_MODULUS: u64 = 1_000_000;
// The second.
const MODE: Field = 5..=5;
const BLOCK_LENGTH: Field = 6..=10;
const RECORD_LENGTH: Field = 11..=15;
const LONGEST_DESCRIBED: usize = 99_999;

/// A label, made printable.
pub(super) struct Label(Vec<char>);

impl Label {
    /// The label that a block is, if it is one.
    pub(super) fn of(block: &[u8]) -> Option<Self> {
        let label = Self(printable(block.get(..LENGTH).filter(|_| block.len() == LENGTH)?).chars().collect());
        let known = ["VOL", "UVL", "HDR", "UHL", "EOF", "EOV", "UTL"].iter().any(|kind| label.is(kind));
        known.then_some(label)
    }

    pub(super) fn is(&self, kind: &str) -> bool {
        kind.chars().eq(self.0.iter().copied().take(kind.len()))
    }

    pub(super) fn text(&self) -> String {
        self.field(1..=LENGTH)
    }

    fn field(&self, columns: Field) -> String {
        self.0[columns.start() - 1..*columns.end()].iter().collect::<String>().trim_end().to_owned()
    }

    pub(super) fn serial(&self) -> String {
        self.field(SERIAL)
    }

    pub(super) fn name(&self) -> String {
        self.field(NAME)
    }

    /// Whether it is the header of no file, which an initialising program leaves.
    pub(super) fn is_dummy(&self) -> bool {
        self.is("HDR1") && self.0[4..].iter().all(|column| matches!(column, '0' | ' ' | '?'))
    }

    pub(super) fn created(&self) -> Date {
        let field = self.field(CREATED);
        let number = field.trim_start().parse::<u32>().unwrap_or(0) % 100_000;
        let century = if field.starts_with('0') { 100 } else { 0 };
        Date { year: century + (number / 1000) as u8, day: (number % 1000) as u16 }
    }

    /// A trailer's block count, if that is not the count of `blocks`.
    pub(super) fn wrong_count(&self, blocks: u64) -> Option<u64> {
        self.field(BLOCK_COUNT).parse().ok().filter(|&count| count != blocks % COUNT_MODULUS)
    }

    /// The label of the trailer that answers to this one of a header, after so many blocks.
    pub(super) fn as_trailer(&self, blocks: u64) -> Option<Vec<u8>> {
        let mut columns: Vec<char> = "EOF".chars().chain(self.0[3..].iter().copied()).collect();
        if self.is("HDR1") {
            let count = format!("{:06}", blocks % COUNT_MODULUS);
            columns.splice(BLOCK_COUNT.start() - 1..*BLOCK_COUNT.end(), count.chars());
        }
        self.is("HDR").then(|| padded(&String::from_iter(columns), LENGTH))
    }

    pub(super) fn format(&self) -> Option<RecordFormat> {
        let mode = [Mode::Fixed, Mode::Variable, Mode::Undefined]
            .into_iter()
            .find(|&mode| self.field(MODE) == letter(mode))?;
        described(mode, self.field(RECORD_LENGTH).parse().ok()?, self.field(BLOCK_LENGTH).parse().ok()?)
    }
}

/// The format that a label gives. Its record length counts the record word.
pub(super) fn described(mode: Mode, record: usize, block: usize) -> Option<RecordFormat> {
    let record = match mode {
        Mode::Fixed if record > 0 => record,
        Mode::Variable if record > WORD => record - WORD,
        Mode::Variable => block.checked_sub(2 * WORD)?,
        Mode::Fixed | Mode::Undefined => block,
    };
    (record > 0).then_some(RecordFormat { mode, record, block })
}

/// The record length as a label gives it.
pub(super) fn record_length(format: RecordFormat) -> usize {
    match format.mode {
        Mode::Fixed => format.record,
        Mode::Variable => format.record + WORD,
        Mode::Undefined => 0,
    }
}

fn letter(mode: Mode) -> &'static str {
    match mode {
        Mode::Fixed => "F",
        Mode::Variable => "V",
        Mode::Undefined => "U",
    }
}

pub(super) fn printable(bytes: &[u8]) -> String {
    CodePage::CP037.printable(bytes, '?')
}

/// Text that is known to be EBCDIC, filled with blanks to a width.
pub(super) fn padded(text: &str, width: usize) -> Vec<u8> {
    let mut bytes = CodePage::CP037.encode_str(text).unwrap_or_default();
    bytes.resize(width, BLANK);
    bytes
}

/// A name in capitals, unless it does not suit a label's field.
pub(super) fn checked(what: &str, text: &str, width: usize) -> Result<String, Fault> {
    let suits =
        (1..=width).contains(&text.trim().len()) && text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if !suits {
        return Err(Fault::Refused(format!(
            "{what} has 1 to {width} letters, digits and signs, which {text:?} has not"
        )));
    }
    Ok(text.trim().to_ascii_uppercase())
}

pub(super) fn volume_label(serial: &str) -> Result<Vec<u8>, Fault> {
    Ok(padded(&format!("VOL1{:6}0", checked("a volume serial", serial, SERIAL.count())?), LENGTH))
}

/// What the header and the trailer of a tape file have in common.
pub(super) struct FileLabels {
    identity: String,
    description: Option<String>,
}

impl FileLabels {
    pub(super) fn new(file: &NewFile, serial: &str, number: usize) -> Result<Self, Fault> {
        let name = checked("a tape file's name", &file.name, NAME.count())?;
        let Date { year, day } = file.created;
        let created = format!("{}{:02}{day:03}", if year < 100 { ' ' } else { '0' }, year % 100);
        let identity = format!("{name:17}{serial:6}0001{:04}000101{created} 000000", number % 10_000);
        let format = file.format;
        let description = (format.block <= LONGEST_DESCRIBED).then(|| {
            let blocked = if format.is_blocked() { 'B' } else { ' ' };
            format!(
                "{}{:05}{:05}20{:21}{blocked}",
                letter(format.mode),
                format.block,
                record_length(format),
                ""
            )
        });
        Ok(Self { identity, description })
    }

    /// The labels of a `kind`, HDR or EOF, after so many blocks.
    pub(super) fn group(&self, kind: &str, blocks: u64) -> impl Iterator<Item = Vec<u8>> {
        let first = format!("{kind}1{}{:06}{SYSTEM_CODE}", self.identity, blocks % COUNT_MODULUS);
        let second = self.description.as_ref().map(|description| format!("{kind}2{description}"));
        [Some(first), second].into_iter().flatten().map(|text| padded(&text, LENGTH))
    }
}
