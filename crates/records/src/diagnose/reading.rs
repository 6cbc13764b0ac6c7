//! One way to read a sample, and how well it fits.

use std::borrow::Cow;

use s360_codes::{BLANK, CodePage};
use s360_media::{Framing, RecordReader, WORD};
use s360_source::starts_as_utf8;

use super::Sample;
use crate::{Decoder, Discard, Finding, Flaw, Plan, Settings};

/// How many records are tried.
const TRIED: usize = 200;
const EBCDIC_LINE_FEED: u8 = 0x25;

/// Undoes what happened to the bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repair {
    None,
    /// A carriage return was put before each byte 0A.
    Returns,
    /// They were translated to ASCII or Latin-1.
    Ascii,
    /// They were translated to UTF-8.
    Utf8,
}

impl Repair {
    /// The repairs that the bytes give some ground for.
    pub(super) fn suggested_by(bytes: &[u8]) -> Vec<Self> {
        let count = |test: fn(&u8) -> bool| bytes.iter().filter(|&byte| test(byte)).count();
        let ascii = count(|byte| *byte == b' ' || byte.is_ascii_digit() || byte.is_ascii_uppercase());
        let ebcdic =
            count(|byte| matches!(byte, 0x40 | 0xC1..=0xC9 | 0xD1..=0xD9 | 0xE2..=0xE9 | 0xF0..=0xF9));
        let is_utf8 = !bytes.is_ascii() && starts_as_utf8(bytes);
        let grounds = [
            (Self::Utf8, ascii > ebcdic / 2 && is_utf8),
            (Self::Ascii, ascii > ebcdic),
            (Self::None, true),
            (Self::Returns, bytes.windows(2).any(|pair| pair == b"\r\n")),
        ];
        grounds.into_iter().filter(|&(_, ground)| ground).map(|(repair, _)| repair).collect()
    }

    pub(super) fn is_translation(self) -> bool {
        matches!(self, Self::Ascii | Self::Utf8)
    }

    pub(super) fn apply(self, bytes: &[u8], page: CodePage) -> Cow<'_, [u8]> {
        let encode = |character: char| page.encode(character).unwrap_or(0);
        let is_added = |&(index, &byte): &(usize, &u8)| byte == b'\r' && bytes.get(index + 1) == Some(&b'\n');
        match self {
            Self::None => bytes.into(),
            Self::Returns => {
                bytes.iter().enumerate().filter(|it| !is_added(it)).map(|(_, &byte)| byte).collect()
            }
            Self::Ascii => bytes.iter().map(|&byte| encode(byte.into())).collect(),
            Self::Utf8 => String::from_utf8_lossy(bytes).chars().map(encode).collect(),
        }
    }
}

/// Finds the records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Boundaries {
    Framed(Framing),
    /// Fixed records of a length that was searched for.
    Length(usize),
    /// Records of some length, each followed by these bytes.
    Ended(usize, &'static [u8]),
    /// Lines, without their trailing blanks.
    Lines(u8),
    /// Words as other systems write them.
    ForeignWords {
        little_endian: bool,
        counts_itself: bool,
    },
    /// Each record is as long as its description makes it.
    EndToEnd,
}

impl Boundaries {
    pub(super) const FOREIGN_WORDS: [Self; 3] = [
        Self::ForeignWords { little_endian: false, counts_itself: false },
        Self::ForeignWords { little_endian: true, counts_itself: false },
        Self::ForeignWords { little_endian: true, counts_itself: true },
    ];

    pub(super) fn line_ends(length: usize) -> impl Iterator<Item = Self> {
        let ends: [&[u8]; 7] = [b"\r\n", b"\n", b"\r\x25", b"\x25", b"\r\x15", b"\x15", b"\r"];
        ends.into_iter()
            .map(move |end| Self::Ended(length, end))
            .chain([EBCDIC_LINE_FEED, 0x15, b'\n'].map(Self::Lines))
    }

    /// The first record of some bytes, and how many of them it takes.
    fn first<'a>(
        self,
        bytes: &'a [u8],
        decoder: &mut Decoder,
        longest: usize,
    ) -> Option<(Cow<'a, [u8]>, usize)> {
        match self {
            Self::Framed(Framing::Fixed(length)) | Self::Length(length) => {
                Some((bytes.get(..length)?.into(), length))
            }
            Self::Framed(_) => None,
            Self::Ended(length, end) => {
                let (record, rest) = bytes.split_at_checked(length)?;
                (rest.starts_with(end) || rest.is_empty())
                    .then(|| (record.into(), bytes.len().min(length + end.len())))
            }
            Self::Lines(end) => {
                let length = bytes.iter().position(|&byte| byte == end)?;
                let mut line = bytes[..length].strip_suffix(b"\r").unwrap_or(&bytes[..length]).to_vec();
                (line.len() <= longest)
                    .then(|| line.resize(longest, BLANK))
                    .map(|()| (line.into(), length + 1))
            }
            Self::ForeignWords { little_endian, counts_itself } => {
                let (&[first, second, 0, 0] | &[0, 0, first, second]) = bytes.first_chunk::<WORD>()? else {
                    return None;
                };
                let length = usize::from(u16::from_be_bytes(if little_endian {
                    [second, first]
                } else {
                    [first, second]
                }));
                let end = if counts_itself { length } else { length + WORD };
                Some((bytes.get(WORD..end)?.into(), end))
            }
            Self::EndToEnd => {
                decoder.decode(&bytes[..bytes.len().min(longest)], &mut Discard::default());
                Some(decoder.described())
                    .filter(|&length| length > 0)
                    .map(|length| (bytes[..length].into(), length))
            }
        }
    }
}

pub(super) struct Reading<'a> {
    pub(super) repair: Repair,
    pub(super) boundaries: Boundaries,
    pub(super) plan: &'a Plan,
    /// Whether the plan has more slack bytes than the description, if it differs.
    pub(super) slack: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    pub(super) records: usize,
    pub(super) flawed: usize,
    /// The data ends within a record.
    ragged: bool,
}

impl Score {
    pub(super) fn rate(self) -> f64 {
        self.flawed as f64 / self.records.max(1) as f64
    }

    pub(super) fn only_ends_short(self) -> bool {
        self.ragged && self.flawed == 1 && self.records > 1
    }

    fn add(&mut self, flawed: bool) {
        self.records += 1;
        self.flawed += usize::from(flawed);
    }
}

impl Reading<'_> {
    /// How well the repaired bytes fit. It gives up once the share of flawed records looks set to pass `limit`.
    pub(super) fn score(
        &self,
        bytes: &[u8],
        sample: Sample,
        settings: Settings,
        limit: f64,
    ) -> Option<Score> {
        let is_whole = sample.total == Some(sample.bytes.len() as u64);
        let fixed = match self.boundaries {
            Boundaries::Framed(Framing::Fixed(_))
            | Boundaries::Length(_)
            | Boundaries::Ended(..)
            | Boundaries::Lines(_) => Some(0),
            _ => None,
        };
        let (mut decoder, mut score) =
            (Decoder::new(self.plan, Settings { fixed, ..settings }), Score::default());
        let goes_on = |score: Score| {
            let hopeless =
                score.flawed as f64 > limit * TRIED as f64 || score.flawed > 4 && score.rate() > 3.0 * limit;
            score.records < TRIED && !hopeless
        };
        if let Boundaries::Framed(framing @ (Framing::RecordWords | Framing::BlockWords)) = self.boundaries {
            let (mut records, mut reached) = (RecordReader::of_bytes("", bytes, framing), 0);
            while let Some(record) = records.next_record().transpose().filter(|_| goes_on(score)) {
                match record {
                    Ok(record) => {
                        reached = record.offset as usize;
                        score.add(self.is_flawed(record.bytes, &mut decoder, sample));
                    }
                    // Only the end of the sample excuses a word that leads nowhere.
                    Err(_) if is_whole || reached < bytes.len() / 2 => self.end_short(&mut score),
                    Err(_) => {}
                }
            }
        } else {
            let mut rest = bytes;
            while !rest.is_empty() && goes_on(score) {
                let Some((record, taken)) = self.boundaries.first(rest, &mut decoder, self.plan.longest())
                else {
                    if is_whole
                        || rest.len() > 2 * self.plan.longest() + WORD
                            && !matches!(self.boundaries, Boundaries::Length(_))
                    {
                        self.end_short(&mut score);
                    }
                    break;
                };
                score.add(self.is_flawed(&record, &mut decoder, sample));
                rest = &rest[taken.max(1)..];
            }
        }
        Some(score).filter(|&score| score.records > 0 && self.is_credible(score, sample))
    }

    fn end_short(&self, score: &mut Score) {
        score.add(true);
        score.ragged = true;
    }

    /// A length that was searched for must suit the whole file, and be borne out by several records.
    fn is_credible(&self, score: Score, sample: Sample) -> bool {
        let Boundaries::Length(length) = self.boundaries else { return true };
        let divides = sample.total.is_none_or(|total| total.is_multiple_of(length as u64));
        let ends = self.plan.cells.iter().filter(|cell| cell.shown).scan(0, |end, cell| {
            *end += cell.length;
            Some((*end, cell.leaf))
        });
        let tests_a_number = ends
            .take_while(|&(end, _)| end <= length)
            .any(|(_, leaf)| matches!(leaf, crate::plan::Leaf::Number(_)));
        tests_a_number && (score.records > 1 && divides || score.records > 8)
    }

    fn is_flawed(&self, record: &[u8], decoder: &mut Decoder, sample: Sample) -> bool {
        // Words that lead from one to the next are evidence enough, even for records of other types and lengths.
        let finds_words = matches!(sample.framing, Framing::Fixed(_))
            && matches!(
                self.boundaries,
                Boundaries::Framed(Framing::RecordWords | Framing::BlockWords)
                    | Boundaries::ForeignWords { .. }
            );
        if finds_words && !self.repair.is_translation() {
            return record.is_empty();
        }
        // A translation spoils packed and binary fields for good, and a short length leaves fields out.
        let counts = |finding: &Finding| match finding.flaw {
            Flaw::Short(_) => !matches!(self.boundaries, Boundaries::Length(_)),
            _ => finding.is_display || !self.repair.is_translation() || !self.has_display_fields(),
        };
        decoder.decode(record, &mut Discard::default()).iter().any(counts)
    }

    fn has_display_fields(&self) -> bool {
        self.plan.cells.iter().any(|cell| cell.shown && cell.leaf.is_display())
    }
}
