//! A printout on its way to a host file, or to a file for each job.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_codes::CodePage;

use super::pdf::PdfPrintout;
use super::{Printout, Stationery, TextPrintout};
use crate::name::{extension, safe_name};
use crate::{Existing, Fault, Files, OutputFile};

enum Part {
    Text(TextPrintout<OutputFile>),
    Pdf(Box<PdfPrintout<OutputFile>>),
}

/// A printout as text, or as PDF if the path ends in `.pdf`. [`Printout::finish`] gives the file its name.
pub struct PrintFile {
    files: Arc<dyn Files>,
    path: PathBuf,
    page: CodePage,
    stationery: Stationery,
    /// If the printout is split, the number and name of the job in hand.
    job: Option<(u32, String)>,
    part: Option<Part>,
}

impl PrintFile {
    /// Starts a printout that will replace `path`. If it is split by job, each job that prints has a file
    /// beside that: `list.pdf` gives `list-001-PAYROLL.pdf`.
    pub fn create(
        files: Arc<dyn Files>,
        path: &Path,
        page: CodePage,
        stationery: Stationery,
        split: bool,
    ) -> Result<Self, crate::Error> {
        let mut file = Self {
            files,
            path: path.to_owned(),
            page,
            stationery,
            job: split.then(Default::default),
            part: None,
        };
        // Even where it is not kept, a first part shows now that the folder can be written.
        file.part = Some(file.start_part()?).filter(|_| !split);
        Ok(file)
    }

    /// Notes that what follows belongs to another job.
    pub fn begin_job(&mut self, name: &str) -> io::Result<()> {
        let Some((number, _)) = self.job else { return Ok(()) };
        self.job = Some((number + 1, safe_name(name)));
        self.finish()
    }

    fn start_part(&self) -> Result<Part, crate::Error> {
        let mut path = self.path.clone();
        if let Some((number, job)) = &self.job {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number:03}-{job}").trim_end_matches('-'));
            path.set_file_name(name);
            path.add_extension(self.path.extension().unwrap_or_default());
        }
        let output = OutputFile::create(&*self.files, &path, Existing::Replace)?;
        Ok(match extension(&self.path).as_str() {
            "pdf" => Part::Pdf(Box::new(PdfPrintout::new(output, self.page, self.stationery))),
            _ => Part::Text(TextPrintout::new(output, self.page)),
        })
    }

    /// Acts on the paper. A job has none until it prints something.
    fn on_paper(&mut self, act: impl FnOnce(&mut dyn Printout) -> io::Result<()>) -> io::Result<()> {
        match &mut self.part {
            Some(Part::Text(text)) => act(text),
            Some(Part::Pdf(pdf)) => act(&mut **pdf),
            None => Ok(()),
        }
    }
}

fn host_error(error: crate::Error) -> io::Error {
    match error.fault {
        Fault::Host(error) => error,
        _ => io::Error::other(error),
    }
}

impl Printout for PrintFile {
    fn print(&mut self, line: &[u8]) -> io::Result<()> {
        if self.part.is_none() && !self.page.printable(line, ' ').trim().is_empty() {
            self.part = Some(self.start_part().map_err(host_error)?);
        }
        self.on_paper(|paper| paper.print(line))
    }

    fn space(&mut self, lines: u32) -> io::Result<()> {
        self.on_paper(|paper| paper.space(lines))
    }

    fn new_page(&mut self) -> io::Result<()> {
        self.on_paper(|paper| paper.new_page())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.on_paper(|paper| paper.flush())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.on_paper(|paper| paper.finish())?;
        let output = self.part.take().map(|part| match part {
            Part::Text(text) => text.into_inner(),
            Part::Pdf(pdf) => pdf.into_inner(),
        });
        output.map_or(Ok(()), OutputFile::finish).map_err(host_error)
    }
}
