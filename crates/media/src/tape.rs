//! A reel of tape: blocks and tape marks, read in either direction.

mod aws;
mod format;
mod p7b;
mod simh;

use std::fmt;
use std::path::Path;

pub use format::TapeFormat;

use crate::store::Store;
use crate::{Access, Error, Existing, Fault, Files, OutputFile};

/// What a read came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// A block.
    Block,
    /// A block that the image marks as having been read with an error.
    BadBlock,
    /// A tape mark.
    Mark,
    /// Nothing: blank tape going forward, and the load point going backward.
    End,
}

/// A place between two blocks. The default is the load point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    offset: u64,
    /// The length of the chunk before it, which AWS needs to go back and to write.
    previous: u16,
}

impl Position {
    fn at(offset: u64) -> Self {
        Self { offset, previous: 0 }
    }

    /// How many bytes of the image lie before it.
    pub fn offset(self) -> u64 {
        self.offset
    }

    /// The position as a number, to be saved.
    pub fn to_bits(self) -> u64 {
        self.offset << 16 | u64::from(self.previous)
    }

    /// The position that [`Self::to_bits`] saved.
    pub fn from_bits(bits: u64) -> Self {
        Self { offset: bits >> 16, previous: bits as u16 }
    }
}

/// A tape image and a position on it.
///
/// A block of a seven-track tape holds a frame to a byte: six bits, and the check bit above them.
pub struct Tape {
    store: Store,
    format: TapeFormat,
    position: Position,
    /// Space for a block with its framing, so that one write to the host carries both.
    framed: Vec<u8>,
    /// The offset of a torn block, once a read has come to it.
    torn: Option<u64>,
}

impl Tape {
    /// The longest block, in bytes.
    pub const LONGEST_BLOCK: usize = 0xFF_FFFF;

    fn new(store: Store, format: TapeFormat) -> Self {
        Self { store, format, position: Position::default(), framed: Vec::new(), torn: None }
    }

    /// Whether an image is a tape beyond doubt. P7B has too little structure for that.
    pub(crate) fn is_in(store: &mut Store) -> bool {
        TapeFormat::is_evident(store)
    }

    pub(crate) fn mount(mut store: Store, named: Option<TapeFormat>) -> Result<Self, Error> {
        let format = TapeFormat::detect(&mut store, named).map_err(|fault| store.blame(fault))?;
        Ok(Self::new(store, format))
    }

    /// A blank tape that has no file.
    pub fn scratch(files: &dyn Files) -> Self {
        Self::new(Store::scratch("scratch tape", files.scratch()), TapeFormat::Tap)
    }

    /// A tape that has no file, and starts with the bytes of an image.
    pub fn from_image(files: &dyn Files, name: &str, image: &[u8]) -> Result<Self, Error> {
        Self::mount(Store::holding(name, files.scratch(), image)?, Some(TapeFormat::Tap))
    }

    /// Opens an image of any format. The extension settles only what the content leaves open.
    pub fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, Error> {
        Self::mount(Store::open(files, path, access)?, TapeFormat::for_path(path))
    }

    /// Makes a blank tape where no file is. The extension picks the format, and AWS is the default.
    pub fn create(files: &dyn Files, path: &Path) -> Result<Self, Error> {
        OutputFile::create(files, path, Existing::Keep)?.finish()?;
        Self::open(files, path, Access::ReadWrite)
    }

    /// The path, or the name that stands for it in messages.
    pub fn name(&self) -> &str {
        &self.store.name
    }

    /// The image's file, unless it has none.
    pub fn path(&self) -> Option<&Path> {
        self.store.path.as_deref()
    }

    /// The format of the image.
    pub fn format(&self) -> TapeFormat {
        self.format
    }

    /// Whether the reel has its write ring.
    pub fn is_writable(&self) -> bool {
        self.store.access == Access::ReadWrite
    }

    /// The size of the image, in bytes.
    pub fn image_length(&self) -> u64 {
        self.store.length()
    }

    /// Where the tape stands.
    pub fn position(&self) -> Position {
        self.position
    }

    /// Goes back to a position, which nothing may have been written before since.
    pub fn seek(&mut self, position: Position) {
        self.position = position;
    }

    /// Goes to the load point.
    pub fn rewind(&mut self) {
        self.seek(Position::default());
    }

    /// Reads forward, replacing what `block` held. After an error the tape has not moved.
    pub fn read(&mut self, block: &mut Vec<u8>) -> Result<Found, Error> {
        let (found, next) = self.read_at(self.position, block)?;
        self.position = next;
        Ok(found)
    }

    fn read_at(&mut self, at: Position, block: &mut Vec<u8>) -> Result<(Found, Position), Error> {
        match self.format.read(&mut self.store, at, block) {
            Err(Fault::Damaged { .. }) if self.format.is_torn(&mut self.store, at) => {
                block.clear();
                self.torn = Some(at.offset);
                Ok((Found::End, at))
            }
            read => read.map_err(|fault| self.store.blame(fault)),
        }
    }

    /// A warning, if a read has found that the image ends within a block, as after a kill. That is blank tape.
    pub fn torn_end(&self) -> Option<Error> {
        let (offset, length) = (self.torn?, self.store.length());
        let cause =
            format!("the image ends within a block, so its last {} bytes are dropped", length - offset);
        Some(Fault::damaged(offset, cause).on(self.name()))
    }

    /// Reads the block behind, whose bytes come in their forward order.
    pub fn read_backward(&mut self, block: &mut Vec<u8>) -> Result<Found, Error> {
        self.step_back(block).map_err(|fault| self.store.blame(fault))
    }

    fn step_back(&mut self, block: &mut Vec<u8>) -> Result<Found, Fault> {
        let Some(start) = self.format.previous(&mut self.store, self.position)? else {
            block.clear();
            self.rewind();
            return Ok(Found::End);
        };
        let (found, _) = self.format.read(&mut self.store, start, block)?;
        self.position = start;
        Ok(found)
    }

    /// Writes a block. Whatever lay beyond is gone, as on a real tape.
    pub fn write(&mut self, block: &[u8]) -> Result<(), Error> {
        self.record(Found::Block, block).map_err(|fault| fault.on(self.name()))
    }

    /// Writes a tape mark.
    pub fn write_mark(&mut self) -> Result<(), Error> {
        self.record(Found::Mark, &[]).map_err(|fault| fault.on(self.name()))
    }

    fn record(&mut self, item: Found, block: &[u8]) -> Result<(), Fault> {
        let next = self.format.frame(item, block, self.position, &mut self.framed)?;
        if self.position.offset < self.store.length() {
            self.store.truncate(self.position.offset)?;
            self.torn = None;
        }
        self.store.write(self.position.offset, &self.framed)?;
        self.position = next;
        Ok(())
    }

    /// Writes the rest of another tape at a position, and rewinds.
    pub(crate) fn write_all_at(&mut self, position: Position, other: &mut Self) -> Result<(), Error> {
        self.seek(position);
        let mut block = Vec::new();
        loop {
            let item = other.read(&mut block)?;
            self.record(item, &block).map_err(|fault| fault.on(self.name()))?;
            if item == Found::End {
                self.rewind();
                return Ok(());
            }
        }
    }

    /// Puts in the place of the image's file one that has the rest of another tape from a position on.
    /// The old file stays locked until then.
    pub(crate) fn replace_from(
        mut self,
        files: &dyn Files,
        mut position: Position,
        other: &mut Self,
    ) -> Result<(), Error> {
        self.store.writable().map_err(|fault| fault.on(self.name()))?;
        let Some(path) = self.path() else { return self.write_all_at(position, other) };
        let mut output = OutputFile::create(files, path, Existing::Held)?;
        self.store.copy_start(position.offset, &mut output)?;
        let mut block = Vec::new();
        loop {
            let item = other.read(&mut block)?;
            if item == Found::End {
                return output.finish();
            }
            let framing = self.format.frame(item, &block, position, &mut self.framed);
            position = framing.map_err(|fault| fault.on(self.name()))?;
            output.append(&self.framed)?;
        }
    }

    /// Copies the whole tape to a new image, unless its format would lose something. The tape does not move.
    pub fn save(
        &mut self,
        files: &dyn Files,
        path: &Path,
        format: TapeFormat,
        existing: Existing,
    ) -> Result<(), Error> {
        let mut output = OutputFile::create(files, path, existing)?;
        let (mut from, mut to, mut block) = (Position::default(), Position::default(), Vec::new());
        for number in 1u64.. {
            let (found, next) = self.read_at(from, &mut block)?;
            if found == Found::End {
                break;
            }
            let lost = |fault| {
                Fault::Refused(format!("block {number} would be lost: {fault}")).on(self.store.name.as_str())
            };
            (from, to) = (next, format.frame(found, &block, to, &mut self.framed).map_err(lost)?);
            output.append(&self.framed)?;
        }
        output.finish()
    }

    /// The bytes of the image, for [`Self::from_image`].
    pub fn image(&mut self) -> Result<Vec<u8>, Error> {
        let mut image = Vec::new();
        self.store.stream(|stretch| image.extend_from_slice(stretch))?;
        Ok(image)
    }

    /// A number that changes when the contents do, and is the same on every host.
    pub fn fingerprint(&mut self) -> Result<u64, Error> {
        let mut sum = flate2::Crc::new();
        self.store.stream(|stretch| sum.update(stretch))?;
        Ok(self.store.length() << 32 | u64::from(sum.sum()))
    }
}

impl fmt::Debug for Tape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}) at {}", self.name(), self.format, self.position.offset)
    }
}
