//! One host file, from its OPEN to its CLOSE. Until then the host's copy is not touched.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use s360_codes::CodePage;
use s360_media::{Access, Backing, Existing, Fault, FileKind, Files, OutputFile};

use super::contents::{Form, SAMPLE};
use super::packs::{LARGEST, PAGE, Packs};
use super::request::{Kind, Mode, Opening};
use super::{Refusal, keyed};
use crate::job::Error;

const SUCCESS: u8 = 0;
/// A write that stays within one such stretch of a file is done whole or not at all, even by a
/// process that is killed.
const HOST_PAGE: u64 = 4096;

#[derive(Debug)]
pub(super) struct OpenFile {
    files: Arc<dyn Files>,
    pub(super) packs: Packs,
    opening: Opening,
    code_page: CodePage,
    form: Form,
    /// The host's copy, locked, if there is one and the program may change it.
    old: Option<Box<dyn Backing>>,
    /// When the packs hold only what is added to the host's copy: what must come between.
    joint: Option<&'static str>,
    refused: bool,
}

/// What the packs start with.
enum Start {
    Blank,
    Data(Vec<u8>),
    /// A keyed file, whose first page is its label.
    Pages(Vec<u8>),
}

impl OpenFile {
    /// Copies a file to packs. If it is refused, their label says so, and `notices` says why.
    pub(super) fn new(
        files: Arc<dyn Files>,
        opening: Opening,
        is_being_written: bool,
        code_page: CodePage,
        notices: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let (form, packs) = (Form::of(opening.kind, &[]), Packs::default());
        let mut file =
            Self { files, packs, opening, code_page, form, old: None, joint: None, refused: false };
        let clashes = is_being_written && file.destination().is_some();
        file.packs = match if clashes { Err(Refusal::in_use()) } else { file.fetch() } {
            Ok(Start::Blank) => Packs::default(),
            Ok(Start::Data(data)) => Packs::labelled(SUCCESS, &data)?,
            Ok(Start::Pages(pages)) => Packs::holding(pages.chunks(PAGE))?,
            Err(Refusal { status, cause }) => {
                notices.push(format!("{}: {cause}", file.opening.path.display()));
                file.refused = true;
                Packs::labelled(status, &[])?
            }
        };
        Ok(file)
    }

    /// The host file, if the program may change it.
    pub(super) fn destination(&self) -> Option<&Path> {
        let Opening { mode, kind, path, .. } = &self.opening;
        (*mode != Mode::Input && *kind != Kind::Work && !self.refused).then_some(path)
    }

    fn fetch(&mut self) -> Result<Start, Refusal> {
        let Opening { mode, kind, ref path, .. } = self.opening;
        let found = match self.files.metadata(path) {
            _ if kind == Kind::Work => return Ok(Start::Blank),
            Ok(found) if found.kind == FileKind::Folder => return Err(Refusal::forbidden("it is a folder")),
            Ok(found) => found,
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
            Err(_) if mode == Mode::Output => return check_folder(&*self.files, path).map(|()| Start::Blank),
            Err(_) => return Ok(Start::Blank),
        };
        match mode {
            Mode::Input => return self.load(),
            Mode::Output | Mode::Extend if found.kind == FileKind::Stream => {
                return Ok(Start::Data(Vec::new()));
            }
            _ if found.kind == FileKind::Stream => {
                return Err(Refusal::forbidden("it is not an ordinary file"));
            }
            _ => check_folder(&*self.files, path)?,
        }
        let mut old = self.files.open(path, Access::ReadWrite).map_err(refusal)?;
        let start = match mode {
            Mode::Output => Start::Blank,
            Mode::Extend if kind != Kind::Keyed => self.prepare_to_extend(&mut *old)?,
            _ => self.load()?,
        };
        self.old = Some(old);
        Ok(start)
    }

    fn load(&mut self) -> Result<Start, Refusal> {
        let too_large = || Refusal::unusable("a file may have a gigabyte at most");
        let bytes = self.files.read_whole(&self.opening.path, LARGEST)?.ok_or_else(too_large)?;
        if self.opening.kind == Kind::Keyed {
            return Ok(Start::Pages(keyed::pages(&bytes)?.into()));
        }
        self.take_form(&bytes[..bytes.len().min(SAMPLE)])?;
        let data = self.form.read(bytes, &self.opening, self.code_page)?;
        if data.len() > LARGEST - PAGE { Err(too_large()) } else { Ok(Start::Data(data)) }
    }

    fn take_form(&mut self, sample: &[u8]) -> Result<(), Refusal> {
        self.form = Form::of(self.opening.kind, sample);
        match keyed::is_keyed(sample) {
            true => Err(Refusal::conflict("it is a relative or indexed file, not a sequential one")),
            false => Ok(()),
        }
    }

    /// Looks at no more than the two ends of the file, so that adding to a long one costs no more.
    fn prepare_to_extend(&mut self, old: &mut dyn Backing) -> Result<Start, Refusal> {
        let length = old.length()?;
        let mut sample = vec![0; length.min(SAMPLE as u64) as usize];
        old.read_at(0, &mut sample)?;
        self.take_form(&sample)?;
        let mut last = [b'\n'];
        if length > 0 {
            old.read_at(length - 1, &mut last)?;
        }
        let is_ended = last == [b'\n'];
        let is_utf8 = str::from_utf8(&sample).err().is_none_or(|error| error.error_len().is_none());
        let record = self.opening.record as u64;
        self.joint = Some(match (self.form, self.opening.kind) {
            (Form::Lines(_) | Form::Characters(_), _) if !is_utf8 => {
                return Err(Refusal::conflict("only a text in UTF-8 can be extended"));
            }
            (Form::Lines(end), _) | (Form::Characters(end), Kind::Lines) if !is_ended => end,
            (Form::Bytes, Kind::Fixed | Kind::Binary) if !length.is_multiple_of(record) => {
                return Err(Refusal::conflict(format!(
                    "its {length} bytes are not whole records of {record}"
                )));
            }
            (Form::Bytes, Kind::Varying) if sample.get(2..4).is_some_and(|flags| flags != [0, 0]) => {
                return Err(Refusal::conflict("its first record has no word that gives its length"));
            }
            _ => "",
        });
        Ok(Start::Data(Vec::new()))
    }

    /// Puts the program's work in the host file, all at once.
    pub(super) fn keep(self) -> Result<(), Error> {
        if self.destination().is_none() {
            return Ok(());
        }
        let (path, contents) = (&self.opening.path, self.packs.contents()?);
        let blame =
            |error| s360_media::Error { volume: path.display().to_string(), fault: Fault::Host(error) };
        let (head, body) = match self.opening.kind {
            Kind::Keyed => (keyed::header(&contents), contents[..].into()),
            _ => {
                let data = self.form.write(&contents[PAGE..], &self.opening, self.code_page);
                (self.joint.unwrap_or_default().into(), data)
            }
        };
        let mut is_extended = false;
        // This gives up the lock, under which the file could not be replaced.
        if let Some(mut old) = self.old.filter(|_| self.joint.is_some()) {
            if append_whole(&mut *old, &[&head, &body[..]].concat()).map_err(blame)? {
                return Ok(());
            }
            is_extended = true;
        }
        let mut output = OutputFile::create(&*self.files, path, Existing::Replace)?;
        if is_extended {
            self.files.read(path).and_then(|mut old| io::copy(&mut old, &mut output)).map_err(blame)?;
        }
        output.append(&head)?;
        output.append(&body)?;
        Ok(output.finish()?)
    }
}

/// Better to hear at the OPEN that a file cannot be made than when the work is done.
fn check_folder(files: &dyn Files, path: &Path) -> Result<(), Refusal> {
    files.create(path, Existing::Replace).map(drop).map_err(refusal)
}

fn refusal(fault: Fault) -> Refusal {
    match fault {
        Fault::Host(error) => error.into(),
        Fault::InUse => Refusal::in_use(),
        fault => Refusal::unusable(fault),
    }
}

/// Adds bytes to a file in place, if no kill can come between them.
fn append_whole(file: &mut dyn Backing, bytes: &[u8]) -> io::Result<bool> {
    let length = file.length()?;
    let fits = length % HOST_PAGE + bytes.len() as u64 <= HOST_PAGE;
    if fits { file.write_at(length, bytes).map(|()| true) } else { Ok(false) }
}
