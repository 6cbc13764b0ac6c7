//! Cutting a stream of blocks into records.

use std::ops::Range;

use s360_source::Verdict;

use super::{Form, Mode, RecordFormat, WORD, block_word, record_word};
use crate::{Error, Fault, Found, Tape};

/// A tape drive pads a shorter block to this length, so that it is not taken for noise.
const SHORTEST_BLOCK: usize = 18;
// The third byte of a record word marks the pieces of a record that spans blocks.
const GOES_ON: u8 = 1;
const CAME_BEFORE: u8 = 2;

/// A record, and where it lies.
#[derive(Clone, Copy, Debug)]
pub struct Placed<'a> {
    /// The data, without any word. The last fixed record of a block may be short.
    pub bytes: &'a [u8],
    /// Its number, from 1.
    pub number: u64,
    /// How many bytes of the file come before its data, words included.
    pub offset: u64,
    /// Whether it comes straight after a block word.
    pub begins_block: bool,
}

/// How a block is cut into records.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Whole,
    Every(usize),
    RecordWords,
    BlockWord,
}

impl From<RecordFormat> for Cut {
    fn from(format: RecordFormat) -> Self {
        match format.mode {
            Mode::Fixed => Self::Every(format.record.max(1)),
            Mode::Variable => Self::BlockWord,
            Mode::Undefined => Self::Whole,
        }
    }
}

/// Replaces the buffer's contents with the next block. A tape mark ends the file.
type Source<'a> = Box<dyn FnMut(&mut Vec<u8>) -> Result<Found, Error> + 'a>;

/// The records of a file, read one at a time.
pub struct RecordReader<'a> {
    name: String,
    source: Option<Source<'a>>,
    cut: Cut,
    /// Whether the next block can be found after a bad word, as it cannot in a plain file.
    pub(super) has_gaps: bool,
    pub(super) form: Form,
    /// How the form was found, if the content had to tell it.
    pub(super) verdict: Option<Verdict>,
    block: Vec<u8>,
    /// The part of the block that has not been given out, if any has not.
    rest: Option<Range<usize>>,
    block_offset: u64,
    count: u64,
    /// The pieces so far of a spanned record.
    joined: Vec<u8>,
}

impl<'a> RecordReader<'a> {
    pub(crate) fn new(
        name: impl ToString,
        cut: Cut,
        source: impl FnMut(&mut Vec<u8>) -> Result<Found, Error> + 'a,
    ) -> Self {
        Self {
            name: name.to_string(),
            source: Some(Box::new(source)),
            cut,
            has_gaps: true,
            form: Form::Bytes,
            verdict: None,
            block: Vec::new(),
            rest: None,
            block_offset: 0,
            count: 0,
            joined: Vec::new(),
        }
    }

    /// Records that are at hand already. `name` stands for them in messages.
    pub fn of_records(name: &str, records: impl IntoIterator<Item = Vec<u8>> + 'a) -> Self {
        Self::of_blocks(name, Cut::Whole, records.into_iter().map(Ok))
    }

    pub(crate) fn of_blocks(
        name: &str,
        cut: Cut,
        mut blocks: impl Iterator<Item = Result<Vec<u8>, Error>> + 'a,
    ) -> Self {
        Self::new(name, cut, move |block| {
            let Some(next) = blocks.next() else { return Ok(Found::End) };
            *block = next?;
            Ok(Found::Block)
        })
    }

    /// The file's name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The form of the plain file that it reads.
    pub fn form(&self) -> Form {
        self.form
    }

    /// What to tell the user if the file could have the other form too. `for_bytes` says how to ask for bytes.
    pub fn doubt(&self, for_bytes: &str) -> Option<String> {
        Some(format!("{}: {}", self.name, self.verdict?.doubt(for_bytes)?))
    }

    /// The next record. After an error it goes on with whatever can still be found.
    #[inline]
    pub fn next_record(&mut self) -> Result<Option<Placed<'_>>, Error> {
        let Some((piece, flags)) = self.next_piece()? else { return Ok(None) };
        let offset = self.block_offset + piece.start as u64;
        let begins_block = self.cut == Cut::BlockWord && piece.start == 2 * WORD;
        if flags != 0 {
            self.join(piece, flags)?;
            self.count += 1;
            return Ok(Some(Placed { bytes: &self.joined, number: self.count, offset, begins_block }));
        }
        self.count += 1;
        Ok(Some(Placed { bytes: &self.block[piece], number: self.count, offset, begins_block }))
    }

    /// The next record or piece of one, and the flags of its word.
    #[inline]
    fn next_piece(&mut self) -> Result<Option<(Range<usize>, u8)>, Error> {
        let rest = loop {
            match self.rest.take() {
                Some(rest) => break rest,
                None if self.next_block()? => {}
                None => return Ok(None),
            }
        };
        let (piece, flags) = match self.cut {
            Cut::Whole => (rest.clone(), 0),
            Cut::Every(length) => (rest.start..rest.end.min(rest.start + length), 0),
            Cut::RecordWords | Cut::BlockWord => self.behind_word(&rest)?,
        };
        self.rest = Some(piece.end..rest.end).filter(|rest| !rest.is_empty());
        Ok(Some((piece, flags)))
    }

    fn behind_word(&mut self, rest: &Range<usize>) -> Result<(Range<usize>, u8), Error> {
        let cause = match self.block[rest.clone()].first_chunk().map(|&word| (word, record_word(word))) {
            Some(([.., 0..=3, 0], length)) if length > rest.len() => {
                format!("its record word counts {length} bytes, but only {} are left", rest.len())
            }
            Some(([.., flags @ 0..=3, 0], length @ WORD..)) => {
                return Ok((rest.start + WORD..rest.start + length, flags));
            }
            Some((word, _)) => format!("{:08X} is not a record word", u32::from_be_bytes(word)),
            None => format!("{} bytes are too few for a record word", rest.len()),
        };
        Err(self.lose_place(rest.start, &cause))
    }

    fn join(&mut self, mut piece: Range<usize>, mut flags: u8) -> Result<(), Error> {
        self.joined.clear();
        let mut expected = 0;
        while flags & CAME_BEFORE == expected && self.joined.len() <= Tape::LONGEST_BLOCK {
            self.joined.extend_from_slice(&self.block[piece.clone()]);
            if flags & GOES_ON == 0 {
                return Ok(());
            }
            let Some(next) = self.next_piece()? else {
                return Err(self.fault(0, "the file ends within a spanned record".into()));
            };
            ((piece, flags), expected) = (next, CAME_BEFORE);
        }
        Err(self.lose_place(piece.start, "the pieces of a spanned record do not go together"))
    }

    /// Reads a block, and tells whether there was one.
    fn next_block(&mut self) -> Result<bool, Error> {
        self.block_offset += self.block.len() as u64;
        self.block.clear();
        let Some(mut source) = self.source.take() else { return Ok(false) };
        let found = source(&mut self.block)?;
        if matches!(found, Found::Mark | Found::End) {
            return Ok(false);
        }
        self.source = Some(source);
        let data = if self.cut == Cut::BlockWord { self.behind_block_word()? } else { 0..self.block.len() };
        self.rest = Some(data).filter(|data| !data.is_empty() || self.cut == Cut::Whole);
        match found {
            Found::BadBlock => Err(self.fault(0, "its block is marked as read with an error".into())),
            _ => Ok(true),
        }
    }

    fn behind_block_word(&mut self) -> Result<Range<usize>, Error> {
        let actual = self.block.len();
        let cause = match self.block.first_chunk().map(|&word| (word, block_word(word))) {
            Some((_, Some(length @ WORD..)))
                if length == actual || (length..=SHORTEST_BLOCK).contains(&actual) =>
            {
                return Ok(WORD..length);
            }
            Some((_, Some(length @ WORD..=Tape::LONGEST_BLOCK))) => {
                format!("its block word counts {length} bytes, but the block has {actual}")
            }
            Some((word, _)) => format!("{:08X} is not a block word", u32::from_be_bytes(word)),
            None => format!("{actual} bytes are too few for a block word"),
        };
        Err(self.lose_place(0, &cause))
    }

    fn lose_place(&mut self, within: usize, cause: &str) -> Error {
        self.rest = None;
        if !self.has_gaps {
            self.source = None;
        }
        let lost = if self.has_gaps { "block" } else { "file" };
        self.fault(within, format!("{cause}, so the rest of the {lost} cannot be read"))
    }

    fn fault(&self, within: usize, cause: String) -> Error {
        Fault::Record { number: self.count + 1, offset: self.block_offset + within as u64, cause }
            .on(&self.name)
    }
}

impl Placed<'_> {
    pub(crate) fn fault(&self, cause: String) -> Fault {
        Fault::Record { number: self.number, offset: self.offset, cause }
    }
}
