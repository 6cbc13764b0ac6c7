//! The files that take what printers print and punches punch. Each gets its name when it is finished.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_codes::CodePage;
use s360_cpu::Nanoseconds;
use s360_machine::{DeviceType, Output};
use s360_media::{DeckFormat, Existing, Files, OutputFile, PrintFile, Printout, Stationery};

use crate::snapshot::spool::Spool;
use crate::{Error, Settings};

const UNKEEPABLE: &str = "a card was punched that this kind of file cannot hold; \
                          a .deck file holds any bytes, and a .crd file any holes";

pub(crate) struct Outlet {
    path: PathBuf,
    page: CodePage,
    file: OutletFile,
    spool: Option<Spool>,
}

enum OutletFile {
    Paper(PrintFile),
    Deck(OutputFile, DeckFormat),
}

impl Outlet {
    /// The extension picks the format. Without a known one, lines are kept as text and cards as EBCDIC.
    pub(crate) fn create(
        files: &Arc<dyn Files>,
        kind: DeviceType,
        path: &Path,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let Settings { ref carriage, code_page: page, split_jobs, resumable, .. } = *settings;
        let file = if kind == DeviceType::Printer {
            let stationery = Stationery::new(carriage.page_length() as u32, carriage.first_line() as u32 + 1);
            OutletFile::Paper(PrintFile::create(Arc::clone(files), path, page, stationery, split_jobs)?)
        } else {
            let format = DeckFormat::for_path(path).unwrap_or(DeckFormat::Ebcdic);
            OutletFile::Deck(OutputFile::create(&**files, path, Existing::Replace)?, format)
        };
        Ok(Self { path: path.to_owned(), page, file, spool: resumable.then(|| Spool::new(files.scratch())) })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Takes its device's output.
    pub(crate) fn put(&mut self, now: Nanoseconds, output: &Output) -> Result<(), Error> {
        let written = match (&mut self.file, output) {
            (OutletFile::Paper(paper), Output::Printed(line)) => paper.print(line),
            (OutletFile::Paper(paper), Output::Fed(feed)) => feed.apply(paper),
            (OutletFile::Deck(file, format), Output::Punched(card)) => {
                let bytes = format
                    .encode(card, self.page)
                    .ok_or_else(|| Error::unsuitable(&self.path, UNKEEPABLE))?;
                io::Write::write_all(file, &bytes)
            }
            _ => return Ok(()),
        };
        let spooled =
            written.and_then(|()| self.spool.as_mut().map_or(Ok(()), |spool| spool.add(now, output)));
        spooled.map_err(Error::file(&self.path))
    }

    /// Notes that what a printer prints next belongs to another job.
    pub(crate) fn begin_job(&mut self, now: Nanoseconds, name: &str) -> Result<(), Error> {
        let OutletFile::Paper(paper) = &mut self.file else { return Ok(()) };
        let spool = |()| self.spool.as_mut().map_or(Ok(()), |spool| spool.add_job(now, name, self.page));
        paper.begin_job(name).and_then(spool).map_err(Error::file(&self.path))
    }

    /// All that has been put, if it was kept.
    pub(crate) fn spooled(&mut self) -> Result<Option<Vec<u8>>, Error> {
        self.spool.as_mut().map(Spool::bytes).transpose().map_err(Error::file(&self.path))
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        match self.file {
            OutletFile::Paper(mut paper) => paper.finish().map_err(Error::file(&self.path)),
            OutletFile::Deck(file, _) => Ok(file.finish()?),
        }
    }
}
