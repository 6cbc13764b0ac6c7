//! The bytes of an image, on its [`Backing`]. Reads go through a window, so that small blocks cost no
//! call to the host. Writes are never held back, so that a kill loses none.

use std::io;
use std::path::{Path, PathBuf};

use crate::{Access, Backing, Error, Fault, Files, OutputFile, TransferDamage};

/// The stretches in which an image is read.
const WINDOW: u64 = 1 << 16;

pub(crate) struct Store {
    pub(crate) name: String,
    pub(crate) path: Option<PathBuf>,
    pub(crate) access: Access,
    backing: Box<dyn Backing>,
    length: u64,
    window: Vec<u8>,
    window_start: u64,
}

impl Store {
    fn new(name: String, access: Access, backing: Box<dyn Backing>, length: u64) -> Self {
        Self { name, path: None, access, backing, length, window: Vec::new(), window_start: 0 }
    }

    pub(crate) fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, Error> {
        let name = path.display().to_string();
        let mut backing = files.open(path, access).map_err(|fault| fault.on(&name))?;
        let length = backing.length().map_err(|error| Fault::Host(error).on(&name))?;
        Ok(Self { path: Some(path.to_owned()), ..Self::new(name, access, backing, length) })
    }

    /// An image that has no file, on a backing that is empty.
    pub(crate) fn scratch(name: &str, backing: Box<dyn Backing>) -> Self {
        Self::new(name.to_owned(), Access::ReadWrite, backing, 0)
    }

    pub(crate) fn holding(name: &str, backing: Box<dyn Backing>, bytes: &[u8]) -> Result<Self, Error> {
        let mut store = Self::scratch(name, backing);
        store.write(0, bytes).map_err(|fault| fault.on(name))?;
        Ok(store)
    }

    pub(crate) fn length(&self) -> u64 {
        self.length
    }

    /// The bytes at an offset: `count` of them, or as many as there are.
    pub(crate) fn read_some(&mut self, offset: u64, count: usize) -> io::Result<&[u8]> {
        let end = self.length.min(offset + count as u64);
        if offset >= end {
            return Ok(&[]);
        }
        if offset < self.window_start || end > self.window_start + self.window.len() as u64 {
            self.move_window(offset / WINDOW * WINDOW, end.next_multiple_of(WINDOW).min(self.length))?;
        }
        Ok(&self.window[(offset - self.window_start) as usize..(end - self.window_start) as usize])
    }

    fn move_window(&mut self, start: u64, end: u64) -> io::Result<()> {
        let mut window = std::mem::take(&mut self.window);
        window.resize((end - start) as usize, 0);
        self.backing.read_at(start, &mut window)?;
        (self.window, self.window_start) = (window, start);
        Ok(())
    }

    /// The bytes of `what`, which the format says are there.
    pub(crate) fn read(&mut self, offset: u64, count: usize, what: &str) -> Result<&[u8], Fault> {
        match self.length.saturating_sub(offset) {
            left if left < count as u64 => Err(Fault::damaged(
                offset,
                format!("the image ends after {left} of the {count} bytes of {what}"),
            )),
            _ => Ok(self.read_some(offset, count)?),
        }
    }

    pub(crate) fn read_array<const N: usize>(&mut self, offset: u64, what: &str) -> Result<[u8; N], Fault> {
        let mut array = [0; N];
        array.copy_from_slice(self.read(offset, N, what)?);
        Ok(array)
    }

    /// Enough of the image's start to judge it by.
    pub(crate) fn sample(&mut self) -> io::Result<&[u8]> {
        self.read_some(0, WINDOW as usize)
    }

    /// Passes the whole image to `take`, a stretch at a time.
    pub(crate) fn stream(&mut self, mut take: impl FnMut(&[u8])) -> Result<(), Error> {
        for offset in (0..self.length).step_by(WINDOW as usize) {
            match self.read_some(offset, WINDOW as usize) {
                Ok(stretch) => take(stretch),
                Err(error) => return Err(Fault::Host(error).on(&self.name)),
            }
        }
        Ok(())
    }

    /// Copies so many bytes from the start of the image.
    pub(crate) fn copy_start(&mut self, length: u64, output: &mut OutputFile) -> Result<(), Error> {
        for offset in (0..length).step_by(WINDOW as usize) {
            match self.read_some(offset, WINDOW.min(length - offset) as usize) {
                Ok(stretch) => output.append(stretch)?,
                Err(error) => return Err(Fault::Host(error).on(&self.name)),
            }
        }
        Ok(())
    }

    /// Writes bytes. If the host's disk fills up, whatever part of them made the image longer is taken back.
    pub(crate) fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Fault> {
        self.writable()?;
        let end = offset + bytes.len() as u64;
        if let Err(error) = self.backing.write_at(offset, bytes) {
            self.truncate(self.length)?;
            return Err(error.into());
        }
        self.length = self.length.max(end);
        let start = offset.checked_sub(self.window_start).and_then(|start| usize::try_from(start).ok());
        match start.and_then(|start| self.window.get_mut(start..)?.get_mut(..bytes.len())) {
            Some(cached) => cached.copy_from_slice(bytes),
            None => self.window.clear(),
        }
        Ok(())
    }

    pub(crate) fn truncate(&mut self, length: u64) -> Result<(), Fault> {
        self.writable()?;
        self.window.clear();
        self.backing.truncate(length)?;
        self.length = length;
        Ok(())
    }

    pub(crate) fn writable(&self) -> Result<(), Fault> {
        if self.access == Access::ReadWrite { Ok(()) } else { Err(Fault::ReadOnly) }
    }

    /// Names the image in a fault, and adds what seems to have happened to it.
    pub(crate) fn blame(&mut self, mut fault: Fault) -> Error {
        if let Fault::Damaged { damage, .. } | Fault::Unrecognised { damage, .. } = &mut fault {
            *damage = self.sample().ok().and_then(TransferDamage::of);
        }
        fault.on(&self.name)
    }
}
