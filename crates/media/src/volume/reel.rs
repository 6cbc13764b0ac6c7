//! The files on a tape. Tape marks part it into sections, each of labels or of data.

use super::label::{self, FileLabels, Label};
use super::{Contents, FileEntry, Location, NewFile};
use crate::record::{Blocker, is_variable_block};
use crate::{Error, Fault, Files, Found, Mode, Position, RecordFormat, RecordReader, Tape, WORD};

/// The most labels in a group: nine of each kind, and the user's.
const MOST_LABELS: usize = 128;
/// The most files that are made out on one reel.
const MOST_FILES: usize = 100_000;

/// The blocks up to a tape mark.
#[derive(Default)]
struct Section {
    start: Position,
    /// The labels that it begins with, each with the position after it.
    labels: Vec<(Label, Position)>,
    blocks: u64,
    bytes: u64,
    longest: usize,
    /// Some block lacks the words of variable records.
    wordless: bool,
    /// A tape mark ends it.
    closed: bool,
}

impl Section {
    fn add(&mut self, block: &[u8], after: Position) {
        if self.is_labels() && self.labels.len() < MOST_LABELS {
            self.labels.extend(Label::of(block).map(|label| (label, after)));
        }
        self.blocks += 1;
        self.bytes += block.len() as u64;
        self.longest = self.longest.max(block.len());
        self.wordless = self.wordless || !is_variable_block(block);
    }

    fn is_labels(&self) -> bool {
        self.labels.len() as u64 == self.blocks
    }

    fn label(&self, kind: &str) -> Option<&Label> {
        self.labels.iter().map(|(label, _)| label).find(|label| label.is(kind) && self.is_labels())
    }

    fn entry(&self) -> FileEntry {
        let variable = self.blocks > 0 && !self.wordless;
        FileEntry {
            format: variable.then(|| RecordFormat::unblocked(Mode::Variable, self.longest - 2 * WORD)),
            blocks: self.blocks,
            bytes: self.bytes,
            longest: self.longest,
            location: Location::Reel(self.start),
            ..FileEntry::default()
        }
    }
}

/// A pass over a whole tape.
struct Survey<'a> {
    tape: &'a mut Tape,
    contents: Contents,
    block: Vec<u8>,
    at_end: bool,
    /// Where another file would go.
    free: Position,
    /// Whether the last file has its closing tape mark.
    closed: bool,
}

impl<'a> Survey<'a> {
    fn of(tape: &'a mut Tape) -> Self {
        tape.rewind();
        let (contents, free) = (Contents::default(), Position::default());
        let mut survey = Self { tape, contents, block: Vec::new(), at_end: false, free, closed: true };
        let mut next = Some(survey.section());
        if let Some((label, _)) =
            next.as_ref().and_then(|first| first.labels.first()).filter(|(label, _)| label.is("VOL1"))
        {
            survey.contents.serial = Some(label.serial());
        }
        while let Some(section) = next {
            next = survey.take(section).or_else(|| (!survey.at_end).then(|| survey.section()));
        }
        survey.tape.rewind();
        survey
    }

    fn section(&mut self) -> Section {
        let mut section = Section { start: self.tape.position(), ..Section::default() };
        while !self.at_end && !section.closed {
            match self.tape.read(&mut self.block) {
                Ok(Found::Block | Found::BadBlock) => section.add(&self.block, self.tape.position()),
                Ok(Found::Mark) => section.closed = true,
                Ok(Found::End) => self.at_end = true,
                Err(error) => self.stop(error),
            }
        }
        section
    }

    fn stop(&mut self, error: Error) {
        self.contents.faults.push(error);
        self.at_end = true;
    }

    /// Takes in the file that a section begins. Gives back a section that it read and could not use.
    fn take(&mut self, section: Section) -> Option<Section> {
        let is_volume_label = |(label, _): &&(Label, Position)| label.is("VOL") || label.is("UVL");
        if let Some(&(_, after)) = section.labels.iter().rfind(is_volume_label) {
            self.free = after;
        }
        match section.label("HDR1") {
            Some(first) if !first.is_dummy() => return self.take_labelled(&section, first),
            None if section.blocks > 0 && section.label("VOL1").is_none() => {
                self.push(section.entry(), &section)
            }
            _ => {}
        }
        None
    }

    fn take_labelled(&mut self, header: &Section, first: &Label) -> Option<Section> {
        let data = self.section();
        let mut file = FileEntry { name: first.name(), created: first.created(), ..data.entry() };
        file.format = header.label("HDR2").and_then(Label::format).or(file.format);
        let sound = self.contents.faults.len();
        let trailer = self.section();
        let last = trailer.label("EOF1").or(trailer.label("EOV1"));
        let groups = std::iter::once(header).chain(last.map(|_| &trailer));
        file.labels = groups.flat_map(|group| &group.labels).map(|(label, _)| label.text()).collect();
        let fault = match last {
            Some(last) => last.wrong_count(data.blocks).map(|count| {
                format!("{file} has {} blocks, but its trailer label counts {count}", data.blocks)
            }),
            None => (self.contents.faults.len() == sound).then(|| format!("{file} has no trailer label")),
        };
        self.contents.faults.extend(fault.map(|cause| Fault::Refused(cause).on(self.tape.name())));
        self.push(file, &trailer);
        last.is_none().then_some(trailer)
    }

    fn push(&mut self, file: FileEntry, last: &Section) {
        let number = self.contents.files.len() + 1;
        if number > MOST_FILES {
            return self
                .stop(Fault::Refused(format!("it has more than {MOST_FILES} files")).on(self.tape.name()));
        }
        self.contents.files.push(FileEntry { number, ..file });
        (self.free, self.closed) = (self.tape.position(), last.closed);
    }
}

pub(super) fn contents(tape: &mut Tape) -> Contents {
    Survey::of(tape).contents
}

pub(super) fn initialise(tape: &mut Tape, serial: &str) -> Result<(), Error> {
    tape.write(&label::volume_label(serial).map_err(|fault| fault.on(tape.name()))?)?;
    write_marks(tape, 2)?;
    tape.rewind();
    Ok(())
}

fn write_marks(tape: &mut Tape, count: usize) -> Result<(), Error> {
    (0..count).try_for_each(|_| tape.write_mark())
}

pub(super) fn add_file(
    files: &dyn Files,
    tape: &mut Tape,
    file: &NewFile,
    records: &mut RecordReader,
) -> Result<(), Error> {
    let Survey { contents: Contents { serial, files: earlier, faults }, free, closed, .. } = Survey::of(tape);
    if let Some(fault) = faults.into_iter().next() {
        return Err(fault);
    }
    let labels = serial.map(|serial| FileLabels::new(file, &serial, earlier.len() + 1)).transpose();
    let labels = labels.map_err(|fault| fault.on(tape.name()))?;
    // The file is made whole on a spare reel first, so that a bad record leaves this one untouched.
    let mut spare = Tape::scratch(files);
    write_marks(&mut spare, usize::from(!closed))?;
    write_file(&mut spare, labels.as_ref(), file.format, records)?;
    tape.append_at(files, free, &mut spare)
}

fn write_file(
    tape: &mut Tape,
    labels: Option<&FileLabels>,
    format: RecordFormat,
    records: &mut RecordReader,
) -> Result<(), Error> {
    let write_labels = |tape: &mut Tape, kind, blocks| {
        let Some(labels) = labels else { return Ok(()) };
        labels.group(kind, blocks).try_for_each(|label| tape.write(&label))?;
        tape.write_mark()
    };
    write_labels(tape, "HDR", 0)?;
    let mut blocks = 0;
    Blocker::run(format, records, |block| {
        blocks += 1;
        tape.write(block)
    })?;
    tape.write_mark()?;
    write_labels(tape, "EOF", blocks)?;
    tape.write_mark()
}
