//! The files that take what printers print and punches punch. Each gets its name when it is finished.

use std::path::{Path, PathBuf};

use s360_codes::CodePage;
use s360_machine::Output;
use s360_media::{DeckFormat, Existing, OutputFile, Printout, TextPrintout};

use crate::{Error, Settings};

pub(crate) struct Outlet {
    path: PathBuf,
    file: OutletFile,
}

enum OutletFile {
    Paper(TextPrintout<OutputFile>),
    Deck { file: OutputFile, format: DeckFormat, page: CodePage },
}

impl Outlet {
    pub(crate) fn paper(path: &Path, settings: &Settings) -> Result<Self, Error> {
        let printout = TextPrintout::new(OutputFile::create(path, Existing::Replace)?, settings.code_page);
        Ok(Self { path: path.to_owned(), file: OutletFile::Paper(printout) })
    }

    /// The extension picks the format. Without a known one the cards are kept as EBCDIC.
    pub(crate) fn stacker(path: &Path, settings: &Settings) -> Result<Self, Error> {
        let (file, format) = (OutputFile::create(path, Existing::Replace)?, DeckFormat::for_path(path));
        let file =
            OutletFile::Deck { file, format: format.unwrap_or(DeckFormat::Ebcdic), page: settings.code_page };
        Ok(Self { path: path.to_owned(), file })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn put(&mut self, output: &Output) -> Result<(), Error> {
        match (&mut self.file, output) {
            (OutletFile::Paper(paper), Output::Printed(line)) => {
                paper.print(line).map_err(Error::file(&self.path))
            }
            (OutletFile::Paper(paper), Output::Fed(feed)) => {
                feed.apply(paper).map_err(Error::file(&self.path))
            }
            (OutletFile::Deck { file, format, page }, Output::Punched(card)) => {
                let cause = "a card was punched that this kind of file cannot hold; \
                             a .deck file holds any bytes, and a .crd file any holes";
                Ok(file.append(
                    &format.encode(card, *page).ok_or_else(|| Error::unsuitable(&self.path, cause))?,
                )?)
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        match self.file {
            OutletFile::Paper(mut paper) => {
                paper.finish().map_err(Error::file(&self.path))?;
                Ok(paper.into_inner().finish()?)
            }
            OutletFile::Deck { file, .. } => Ok(file.finish()?),
        }
    }
}
