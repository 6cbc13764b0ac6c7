//! Open files and scratch space, read and written at any offset.

use std::fmt::Debug;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use s360_media::Backing;
use tempfile::SpooledTempFile;

/// What the host reads and writes through a cursor.
pub(crate) trait Seekable: Read + Write + Seek + Debug + Send + Sync {
    fn set_length(&mut self, length: u64) -> io::Result<()>;
}

impl Seekable for File {
    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

impl Seekable for SpooledTempFile {
    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

/// A file that remembers its cursor, so that reading or writing in order costs no seeks.
#[derive(Debug)]
pub(crate) struct FileBacking<F> {
    file: F,
    /// Unknown after an error.
    cursor: Option<u64>,
}

impl<F: Seekable> FileBacking<F> {
    pub(crate) fn new(file: F) -> Self {
        Self { file, cursor: None }
    }

    fn seek(&mut self, offset: u64) -> io::Result<()> {
        if self.cursor.take() != Some(offset) {
            self.file.seek(SeekFrom::Start(offset))?;
        }
        Ok(())
    }
}

impl<F: Seekable> Backing for FileBacking<F> {
    fn length(&mut self) -> io::Result<u64> {
        self.cursor = None;
        self.file.seek(SeekFrom::End(0))
    }

    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.seek(offset)?;
        self.file.read_exact(bytes)?;
        self.cursor = Some(offset + bytes.len() as u64);
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.seek(offset)?;
        self.file.write_all(bytes)?;
        self.cursor = Some(offset + bytes.len() as u64);
        Ok(())
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.file.set_length(length)
    }
}
