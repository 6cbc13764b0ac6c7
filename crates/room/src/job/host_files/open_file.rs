//! One host file, from its OPEN to its CLOSE. Until then the host's copy is not touched.

use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;

use s360_codes::CodePage;
use s360_media::{Access, Backing, Existing, Fault, FileKind, Files, OutputFile};
use s360_source::{CTRL_Z, Hint, SAMPLE, judge};

use super::contents::Representation;
use super::packs::{LARGEST, PAGE, Packs};
use super::request::{OpenMode, OpenRequest, RecordKind};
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
    request: OpenRequest,
    code_page: CodePage,
    representation: Representation,
    /// What to tell the user, if the file could be read in another form too.
    doubt: Option<String>,
    /// The host's copy, locked, if there is one and the program may change it.
    old: Option<Box<dyn Backing>>,
    /// When the packs hold only what is added to the host's copy: how the two are joined.
    joint: Option<Joint>,
    refused: bool,
}

/// Where records are added to a file.
#[derive(Clone, Copy, Debug)]
struct Joint {
    /// The bytes of the old file that stay: all but a closing Ctrl-Z.
    kept: u64,
    /// What must come between.
    separator: &'static str,
}

/// What the packs start with.
enum InitialContents {
    Blank,
    Data(Vec<u8>),
    /// A keyed file, whose first page is its label.
    Pages(Vec<u8>),
}

impl OpenFile {
    /// Copies a file to packs. If it is refused, their label says so, and `notices` says why.
    pub(super) fn new(
        files: Arc<dyn Files>,
        request: OpenRequest,
        is_being_written: bool,
        code_page: CodePage,
        notices: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let (representation, doubt) = Representation::of(request.kind, request.record, &[], 0);
        let packs = Packs::default();
        let mut file = Self {
            files,
            packs,
            request,
            code_page,
            representation,
            doubt,
            old: None,
            joint: None,
            refused: false,
        };
        let clashes = is_being_written && file.destination().is_some();
        file.packs = match if clashes { Err(Refusal::in_use()) } else { file.fetch() } {
            Ok(InitialContents::Blank) => Packs::default(),
            Ok(InitialContents::Data(data)) => Packs::labelled(SUCCESS, &data)?,
            Ok(InitialContents::Pages(pages)) => Packs::holding(pages.chunks(PAGE))?,
            Err(Refusal { status, cause }) => {
                notices.push(format!("{}: {cause}", file.request.path.display()));
                file.refused = true;
                Packs::labelled(status, &[])?
            }
        };
        if let Some(doubt) = file.doubt.take() {
            notices.push(format!("{}: {doubt}", file.request.path.display()));
        }
        Ok(file)
    }

    /// The host file, if the program may change it.
    pub(super) fn destination(&self) -> Option<&Path> {
        let OpenRequest { mode, kind, path, .. } = &self.request;
        (*mode != OpenMode::Input && *kind != RecordKind::Work && !self.refused).then_some(path)
    }

    fn fetch(&mut self) -> Result<InitialContents, Refusal> {
        let OpenRequest { mode, kind, ref path, .. } = self.request;
        let found = match self.files.metadata(path) {
            _ if kind == RecordKind::Work => return Ok(InitialContents::Blank),
            Ok(found) if found.kind == FileKind::Folder => return Err(Refusal::forbidden("it is a folder")),
            Ok(found) => found,
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
            Err(_) if mode == OpenMode::Output => {
                return check_folder(&*self.files, path).map(|()| InitialContents::Blank);
            }
            Err(_) => return Ok(InitialContents::Blank),
        };
        match mode {
            OpenMode::Input => return self.load(self.files.read_whole(path, LARGEST)?),
            OpenMode::Output | OpenMode::Extend if found.kind == FileKind::Stream => {
                return Ok(InitialContents::Data(Vec::new()));
            }
            _ if found.kind == FileKind::Stream => {
                return Err(Refusal::forbidden("it is not an ordinary file"));
            }
            _ => check_folder(&*self.files, path)?,
        }
        let mut old = self.files.open(path, Access::ReadWrite).map_err(refusal)?;
        let start = match mode {
            OpenMode::Output => InitialContents::Blank,
            OpenMode::Extend if kind != RecordKind::Keyed => self.prepare_to_extend(&mut *old)?,
            _ => self.load(read_locked(&mut *old)?)?,
        };
        self.old = Some(old);
        Ok(start)
    }

    /// There are no `bytes` if the file has too many.
    fn load(&mut self, bytes: Option<Vec<u8>>) -> Result<InitialContents, Refusal> {
        let too_large = || Refusal::unusable("a file may have a gigabyte at most");
        let bytes = bytes.ok_or_else(too_large)?;
        if self.request.kind == RecordKind::Keyed {
            return Ok(InitialContents::Pages(keyed::pages(&bytes)?.into()));
        }
        self.judge_representation(&bytes[..bytes.len().min(SAMPLE)], bytes.len() as u64)?;
        let data = self.representation.read(bytes, &self.request, self.code_page)?;
        if data.len() > LARGEST - PAGE { Err(too_large()) } else { Ok(InitialContents::Data(data)) }
    }

    fn judge_representation(&mut self, sample: &[u8], length: u64) -> Result<(), Refusal> {
        (self.representation, self.doubt) =
            Representation::of(self.request.kind, self.request.record, sample, length);
        if keyed::is_keyed(sample) {
            return Err(Refusal::conflict("it is a relative or indexed file, not a sequential one"));
        }
        Ok(())
    }

    /// Looks at no more than the two ends of the file, so that adding to a long one costs no more.
    fn prepare_to_extend(&mut self, old: &mut dyn Backing) -> Result<InitialContents, Refusal> {
        let length = old.length()?;
        let mut sample = vec![0; length.min(SAMPLE as u64) as usize];
        old.read_at(0, &mut sample)?;
        self.judge_representation(&sample, length)?;
        let mut end = vec![0; length.min(HOST_PAGE) as usize];
        old.read_at(length - end.len() as u64, &mut end)?;
        let is_text = self.representation != Representation::Bytes;
        let marks = end.iter().rev().take_while(|&&byte| is_text && byte == CTRL_Z).count();
        let (kept, record) = (length - marks as u64, self.request.record as u64);
        let is_ended = matches!(end[..end.len() - marks], [] | [.., b'\n' | b'\r']);
        // Text that is shorter than a record, and has no line end, is the first of its lines.
        if let (Representation::Characters(end), RecordKind::Fixed) = (self.representation, self.request.kind)
            && kept < record
        {
            self.representation = Representation::Lines(end);
        }
        let separator = match (self.representation, self.request.kind) {
            _ if is_text && !judge(&sample, Hint::ProgramLines).encoding.is_utf8() => {
                return Err(Refusal::conflict("only a text in UTF-8 can be extended"));
            }
            (Representation::Lines(end), _) | (Representation::Characters(end), RecordKind::Lines)
                if !is_ended =>
            {
                end
            }
            // Without line ends, only the length keeps the records apart.
            (
                Representation::Bytes | Representation::Characters(_),
                RecordKind::Fixed | RecordKind::Binary,
            ) if !kept.is_multiple_of(record) && (!is_text || sample.is_ascii()) => {
                return Err(Refusal::conflict(format!("its {kept} bytes are not whole records of {record}")));
            }
            (Representation::Bytes, RecordKind::Varying)
                if sample.get(2..4).is_some_and(|flags| flags != [0, 0]) =>
            {
                return Err(Refusal::conflict("its first record has no word that gives its length"));
            }
            _ => "",
        };
        self.joint = Some(Joint { kept, separator });
        Ok(InitialContents::Data(Vec::new()))
    }

    /// Puts the program's work in the host file, all at once.
    pub(super) fn write_back(self) -> Result<(), Error> {
        if self.destination().is_none() {
            return Ok(());
        }
        let (path, contents) = (&self.request.path, self.packs.contents()?);
        let file_error =
            |error| s360_media::Error { volume: path.display().to_string(), fault: Fault::Host(error) };
        let (head, body) = match self.request.kind {
            RecordKind::Keyed => (keyed::header(&contents), contents[..].into()),
            _ => {
                let data = self.representation.write(&contents[PAGE..], &self.request, self.code_page);
                (self.joint.map_or("", |joint| joint.separator).into(), data)
            }
        };
        // This gives up the lock, under which the file could not be replaced.
        if let Some((mut old, joint)) = self.old.zip(self.joint)
            && append_whole(&mut *old, joint.kept, &head, &body).map_err(file_error)?
        {
            return Ok(());
        }
        let mut output = OutputFile::create(&*self.files, path, Existing::Replace)?;
        if let Some(Joint { kept, .. }) = self.joint {
            self.files
                .read(path)
                .and_then(|old| io::copy(&mut old.take(kept), &mut output))
                .map_err(file_error)?;
        }
        output.append(&head)?;
        output.append(&body)?;
        Ok(output.finish()?)
    }
}

/// All of a file, unless it is too large. On some hosts only the holder of the lock can read it.
fn read_locked(file: &mut dyn Backing) -> io::Result<Option<Vec<u8>>> {
    let length = file.length()?;
    if length > LARGEST as u64 {
        return Ok(None);
    }
    let mut bytes = vec![0; length as usize];
    file.read_at(0, &mut bytes)?;
    Ok(Some(bytes))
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

/// Adds bytes to a file in place, if `at` is its end and no kill can come between them.
fn append_whole(file: &mut dyn Backing, at: u64, head: &[u8], body: &[u8]) -> io::Result<bool> {
    let fits = at == file.length()? && at % HOST_PAGE + (head.len() + body.len()) as u64 <= HOST_PAGE;
    if fits { file.write_at(at, &[head, body].concat()).map(|()| true) } else { Ok(false) }
}
