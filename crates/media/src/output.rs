//! Files that appear under their names only when they are whole.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::{Draft, Error, Existing, Fault, Files};

/// The bytes that are gathered for one write to the draft.
const BUFFER: usize = 1 << 16;

/// A [`Draft`] with a buffer, and with its name in every error. If it is dropped before
/// [`Self::finish`], nothing is left of it.
#[derive(Debug)]
pub struct OutputFile(BufWriter<Box<dyn Draft>>);

impl OutputFile {
    /// Starts a file that will be `path`.
    pub fn create(files: &dyn Files, path: &Path, existing: Existing) -> Result<Self, Error> {
        let draft = files.create(path, existing).map_err(|fault| fault.on(path.display()))?;
        Ok(Self(BufWriter::with_capacity(BUFFER, draft)))
    }

    /// Writes bytes.
    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write_all(bytes).map_err(|error| Fault::Host(error).on(self.name()))
    }

    /// Gives the file its name.
    pub fn finish(self) -> Result<(), Error> {
        let name = self.name();
        let draft = self.0.into_inner().map_err(io::IntoInnerError::into_error);
        draft.and_then(Draft::commit).map_err(|error| Fault::Host(error).on(name))
    }

    /// Where the file will be.
    pub fn path(&self) -> &Path {
        self.0.get_ref().destination()
    }

    fn name(&self) -> String {
        self.path().display().to_string()
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
