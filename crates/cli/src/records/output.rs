//! Where results go: standard output, or a file that appears only when it is whole.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use s360_host::Host;
use s360_media::OutputFile;

use crate::files;
use crate::media::Overwrite;

#[derive(clap::Args)]
pub(super) struct OutputOptions {
    /// Where the result goes [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,

    #[command(flatten)]
    overwrite: Overwrite,
}

pub(super) enum Output {
    Standard(BufWriter<StdoutLock<'static>>),
    File(OutputFile),
}

impl OutputOptions {
    pub(super) fn open(&self, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<Output> {
        let Some(path) = self.output.as_deref().filter(|&path| path != Path::new("-")) else {
            return Ok(Output::standard());
        };
        files::refuse_to_overwrite(path, inputs)?;
        Ok(Output::File(OutputFile::create(&Host, path, self.overwrite.at(path)?)?))
    }

    pub(super) fn name(&self) -> String {
        self.output.as_ref().map_or("standard output".into(), |path| path.display().to_string())
    }
}

impl Output {
    pub(super) fn standard() -> Self {
        Self::Standard(BufWriter::new(io::stdout().lock()))
    }

    pub(super) fn is_terminal(&self) -> bool {
        matches!(self, Self::Standard(_)) && io::stdout().is_terminal()
    }

    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::File(file) => file,
        }
    }

    pub(super) fn append(&mut self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Standard(out) => Ok(out.write_all(bytes)?),
            Self::File(file) => Ok(file.append(bytes)?),
        }
    }

    pub(super) fn finish(self) -> Result<()> {
        match self {
            Self::Standard(mut out) => Ok(out.flush()?),
            Self::File(file) => Ok(file.finish()?),
        }
    }
}
