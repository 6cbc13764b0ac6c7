//! The bytes of a file on the host, and how they are replaced all at once.

use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_media::{Access, Backing, Existing, FileKind, Files};

use super::packs::{LARGEST, START};
use super::refusal::Refusal;

/// How much is read or written at a time.
pub(super) const STRETCH: usize = 1 << 16;

/// What a connector does with the host's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hold {
    Read,
    /// It writes, and others may have the file open too.
    Shared,
    /// It writes, and bars even what knows the file by another name or mounts it as a volume.
    Sole,
}

#[derive(Debug)]
pub(super) struct HostFile {
    pub(super) files: Arc<dyn Files>,
    pub(super) path: PathBuf,
    hold: Hold,
    /// There is none while the file does not exist.
    kind: Option<FileKind>,
    /// It is empty if the file does not exist, and a copy if that is a stream.
    pub(super) bytes: Box<dyn Backing>,
}

impl HostFile {
    /// A file that has not been looked for yet.
    pub(super) fn new(files: Arc<dyn Files>, path: &Path, hold: Hold) -> Self {
        Self { files, path: path.to_owned(), hold, kind: None, bytes: Box::new(Vec::new()) }
    }

    /// What is at the path now.
    pub(super) fn look(&self) -> Result<Option<FileKind>, Refusal> {
        match self.files.metadata(&self.path) {
            Ok(found) if found.kind == FileKind::Folder => Err(Refusal::forbidden("it is a folder")),
            Ok(found) => Ok(Some(found.kind)),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// Opens whichever file has the name now.
    pub(super) fn open(&mut self) -> Result<(), Refusal> {
        self.close();
        self.kind = self.look()?;
        self.bytes = match (self.kind, self.hold) {
            (Some(FileKind::Ordinary), Hold::Read) => {
                let mut file = self.files.open_unlocked(&self.path, Access::ReadOnly)?;
                // A file that the host makes up as it is read, as in /proc, has no length.
                if file.length().unwrap_or(0) == 0 { self.copy_stream()? } else { file }
            }
            (Some(FileKind::Ordinary), Hold::Shared) => {
                self.files.open_unlocked(&self.path, Access::ReadWrite)?
            }
            (Some(FileKind::Ordinary), Hold::Sole) => self.files.open(&self.path, Access::ReadWrite)?,
            (Some(FileKind::Stream), Hold::Read) => self.copy_stream()?,
            _ => Box::new(Vec::new()),
        };
        Ok(())
    }

    pub(super) fn close(&mut self) {
        (self.kind, self.bytes) = (None, Box::new(Vec::new()));
    }

    /// Only its end tells how long a stream is, which the judge of its form must know.
    fn copy_stream(&self) -> Result<Box<dyn Backing>, Refusal> {
        let (mut input, mut copy) = (self.files.read(&self.path)?, self.files.scratch());
        let (mut stretch, mut length) = (Vec::new(), 0);
        while (&mut input).take(STRETCH as u64).read_to_end(&mut stretch)? > 0 {
            copy.write_at(length, &stretch)?;
            length += stretch.len() as u64;
            stretch.clear();
            position_after(length)?;
        }
        Ok(copy)
    }

    pub(super) fn exists(&self) -> bool {
        self.kind.is_some()
    }

    pub(super) fn is_stream(&self) -> bool {
        self.kind == Some(FileKind::Stream)
    }

    pub(super) fn length(&mut self) -> Result<u64, Refusal> {
        Ok(self.bytes.length()?)
    }

    pub(super) fn read(&mut self, range: Range<u64>) -> Result<Vec<u8>, Refusal> {
        let mut bytes = vec![0; range.end.saturating_sub(range.start) as usize];
        match self.bytes.read_at(range.start, &mut bytes) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                Err(Refusal::damaged("it has been cut short"))
            }
            read => Ok(read.map(|()| bytes)?),
        }
    }

    pub(super) fn copy(&mut self, range: Range<u64>, output: &mut dyn Write) -> Result<(), Refusal> {
        for start in range.clone().step_by(STRETCH) {
            output.write_all(&self.read(start..range.end.min(start + STRETCH as u64))?)?;
        }
        Ok(())
    }

    /// The file's length and its CRC-32.
    pub(super) fn fingerprint(&mut self, from: u64) -> Result<(u64, u32), Refusal> {
        let (length, mut sum) = (self.length()?, flate2::CrcWriter::new(io::sink()));
        self.copy(from..length, &mut sum)?;
        Ok((length, sum.crc().sum()))
    }

    /// Puts what `fill` writes in the file's place, in one step. Until then `fill` can read the old one.
    pub(super) fn replace(
        &mut self,
        fill: impl FnOnce(&mut Self, &mut dyn Write) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let mut output = BufWriter::with_capacity(STRETCH, self.files.create(&self.path, Existing::Held)?);
        fill(self, &mut output)?;
        output.into_inner().map_err(io::IntoInnerError::into_error)?.commit()?;
        // The change is made, even if some reader has mounted the new file before it could be locked.
        self.open().or_else(|_| {
            self.hold = if self.hold == Hold::Sole { Hold::Shared } else { self.hold };
            self.open()
        })
    }
}

/// The position after so many bytes of a sequential file, if the runtime can count so far.
pub(super) fn position_after(length: u64) -> Result<u32, Refusal> {
    let position = u32::try_from(length + u64::from(START)).ok();
    let too_large = || Refusal::unusable(format!("a file may have {} MB at most", LARGEST >> 20));
    position.filter(|&position| position <= LARGEST).ok_or_else(too_large)
}
