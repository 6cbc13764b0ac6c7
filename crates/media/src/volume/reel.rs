//! The files on a tape. Tape marks part it into sections, each of labels or of data.

use super::label::{self, Label};
use super::{Contents, FileEntry, Location};
use crate::record::is_variable_block;
use crate::{Error, Fault, Found, Mode, Position, RecordFormat, Tape, WORD};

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

/// What the last file lacks, because the tape ends within it.
#[derive(Default)]
pub(super) struct Ending {
    pub(super) marks: usize,
    /// The labels that should follow those marks.
    pub(super) trailer: Option<Vec<Vec<u8>>>,
}

/// A pass over a whole tape.
pub(super) struct Survey<'a> {
    tape: &'a mut Tape,
    /// Its faults do not count an [`Ending`].
    pub(super) contents: Contents,
    block: Vec<u8>,
    at_end: bool,
    /// Where another file would go.
    pub(super) free: Position,
    pub(super) ending: Ending,
}

impl<'a> Survey<'a> {
    pub(super) fn of(tape: &'a mut Tape) -> Self {
        tape.rewind();
        let (contents, free, ending) = Default::default();
        let mut survey = Self { tape, contents, block: Vec::new(), at_end: false, free, ending };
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
        let is_unfinished = trailer.blocks == 0 && !trailer.closed;
        let fault = match last {
            Some(last) => last.wrong_count(data.blocks).map(|count| {
                format!("{file} has {} blocks, but its trailer label counts {count}", data.blocks)
            }),
            None => (!is_unfinished && self.contents.faults.len() == sound).then(|| lacks_trailer(&file)),
        };
        self.contents.faults.extend(fault.map(|cause| Fault::Refused(cause).on(self.tape.name())));
        self.push(file, &trailer);
        if is_unfinished {
            let labels = header.labels.iter().filter_map(|(label, _)| label.as_trailer(data.blocks));
            let marks = usize::from(!header.closed) + usize::from(!data.closed);
            self.ending = Ending { marks, trailer: Some(labels.collect()) };
        }
        last.is_none().then_some(trailer)
    }

    fn push(&mut self, file: FileEntry, last: &Section) {
        let number = self.contents.files.len() + 1;
        if number > MOST_FILES {
            return self
                .stop(Fault::Refused(format!("it has more than {MOST_FILES} files")).on(self.tape.name()));
        }
        self.contents.files.push(FileEntry { number, ..file });
        self.free = self.tape.position();
        self.ending = Ending { marks: usize::from(!last.closed), trailer: None };
    }
}

pub(super) fn contents(tape: &mut Tape) -> Contents {
    let Survey { mut contents, ending, .. } = Survey::of(tape);
    // Damage or a torn block is cause enough for a missing trailer.
    let is_unexplained = ending.trailer.is_some() && contents.faults.iter().all(|error| !error.is_damage());
    if let Some(file) = contents.files.last().filter(|_| is_unexplained && tape.torn_end().is_none()) {
        contents.faults.push(Fault::Refused(lacks_trailer(file)).on(tape.name()));
    }
    contents
}

fn lacks_trailer(file: &FileEntry) -> String {
    format!("{file} has no trailer label")
}

pub(super) fn initialise(tape: &mut Tape, serial: &str) -> Result<(), Error> {
    tape.write(&label::volume_label(serial).map_err(|fault| fault.on(tape.name()))?)?;
    write_marks(tape, 2)?;
    tape.rewind();
    Ok(())
}

pub(super) fn write_marks(tape: &mut Tape, count: usize) -> Result<(), Error> {
    (0..count).try_for_each(|_| tape.write_mark())
}
