//! OPEN and CLOSE, and what all statements on files share.

use s360_source::Span;

use crate::parser::Parser;
use crate::parser::draft::{Assignment, Organization};
use crate::report::{Parsed, Reported};
use crate::{
    Access, Action, Closing, Device, FileId, FileStatement, NamedOperation, OpenMode, Opening, Operation,
    Outcome, RecordingMode, UnitOperation,
};

pub(super) const MODES: [(&str, OpenMode); 4] = [
    ("INPUT", OpenMode::Input),
    ("OUTPUT", OpenMode::Output),
    ("I-O", OpenMode::InputOutput),
    ("EXTEND", OpenMode::Extend),
];
const CLOSINGS: [(&str, Closing); 4] = [
    ("REEL|UNIT [WITH] NO REWIND", Closing::Volume),
    ("REEL|UNIT [FOR] [REMOVAL]", Closing::Volume),
    ("[WITH] NO REWIND", Closing::NoRewind),
    ("[WITH] LOCK", Closing::Lock),
];

impl Parser<'_> {
    /// What both kinds of file have becomes a [`UnitOperation`] for a file on a logical unit.
    pub(super) fn operate_on(&mut self, file: FileId, operation: NamedOperation, outcome: Outcome) {
        let is_on_unit = matches!(self.drafts[file.0].assignment, Assignment::Unit { .. });
        let operation = match operation {
            NamedOperation::Open(opening) if is_on_unit => Operation::Unit(UnitOperation::Open(opening)),
            NamedOperation::Close(closing) if is_on_unit => Operation::Unit(UnitOperation::Close(closing)),
            NamedOperation::ReadNext if is_on_unit => Operation::Unit(UnitOperation::ReadNext),
            NamedOperation::ReadKeyed(_) if is_on_unit => Operation::Unit(UnitOperation::ReadKeyed),
            NamedOperation::Rewrite(record) if is_on_unit => Operation::Unit(UnitOperation::Rewrite(record)),
            operation => Operation::Named(operation),
        };
        self.emit_operation(file, operation, outcome);
    }

    pub(super) fn emit_operation(&mut self, file: FileId, operation: Operation, outcome: Outcome) {
        let closes = matches!(
            operation,
            Operation::Unit(UnitOperation::Close(_)) | Operation::Named(NamedOperation::Close(_))
        );
        self.check_served_file(file, closes);
        self.emit(Action::File(Box::new(FileStatement { file, operation, outcome })));
    }

    /// A file that is, or is not, described by an SD.
    pub(super) fn used_file(&mut self, is_sort: bool) -> Parsed<FileId> {
        let (span, file) = (self.peek().span, self.file_name()?);
        self.check_use(file, span, is_sort)?;
        Ok(file)
    }

    pub(super) fn check_use(&mut self, file: FileId, span: Span, is_sort: bool) -> Parsed<()> {
        self.confused |= self.files[file.0].faulty;
        if self.drafts[file.0].records.is_empty() {
            return Err(Reported);
        } else if (self.drafts[file.0].assignment == Assignment::Sort) != is_sort {
            let (fault, help) = match is_sort {
                true => ("is not a sort file", "describe it with SD"),
                false => ("is a sort file", "use SORT, MERGE, RELEASE and RETURN on it"),
            };
            return Err(self.file_error(file, span, fault, help));
        }
        Ok(())
    }

    pub(super) fn file_error(&mut self, file: FileId, span: Span, fault: &str, help: &str) -> Reported {
        self.error(span, format!("`{}` {fault}", self.drafts[file.0].name), help)
    }

    pub(super) fn device_of(&self, file: FileId) -> Option<Device> {
        match self.drafts[file.0].assignment {
            Assignment::Unit { device, .. } => Some(device),
            Assignment::Printer => Some(Device::Printer),
            Assignment::Host(_) | Assignment::Named(_) | Assignment::Sort => None,
        }
    }

    /// `OPEN {mode {file-name [WITH NO REWIND] [REVERSED]}...}...`
    pub(super) fn open(&mut self) -> Parsed<()> {
        let mut mode = Some(self.expect_choice(&MODES)?);
        while let Some(current) = mode {
            if self.at("SHARING") {
                return Err(self.unsupported(self.peek().span, "file sharing and locking"));
            }
            self.several(Self::at_name, |parser| parser.open_one(current))?;
            mode = self.choose(&MODES);
        }
        Ok(())
    }

    fn open_one(&mut self, mode: OpenMode) -> Parsed<()> {
        let (span, file) = (self.peek().span, self.used_file(false)?);
        let mut reversed = self.take("REVERSED");
        let rewind = !self.take("[WITH] NO REWIND");
        reversed |= self.take("REVERSED");
        if let Some((fault, help)) = self.open_fault(file, mode, rewind, reversed) {
            self.file_error(file, span, fault, help);
        }
        self.open_file(file, mode, rewind, reversed);
        Ok(())
    }

    pub(super) fn open_file(&mut self, file: FileId, mode: OpenMode, rewind: bool, reversed: bool) {
        let uses = &mut self.drafts[file.0].uses;
        uses.modes.extend((!uses.modes.contains(&mode)).then_some(mode));
        self.operate_on(file, NamedOperation::Open(Opening { mode, rewind, reversed }), Outcome::default());
    }

    /// Why a file cannot be opened in this way (Figure 1).
    fn open_fault(
        &self,
        id: FileId,
        mode: OpenMode,
        rewind: bool,
        reversed: bool,
    ) -> Option<(&'static str, &'static str)> {
        let (file, device) = (&self.drafts[id.0], self.device_of(id));
        let is_loaded =
            file.uses.modes.iter().any(|&other| (other == OpenMode::Output) != (mode == OpenMode::Output));
        let is_sequential_direct =
            file.organization == Organization::Direct && file.access == Access::Sequential;
        Some(match (device?, mode) {
            (Device::Reader, OpenMode::Input) if rewind && !reversed => return None,
            (Device::Reader, OpenMode::Output | OpenMode::InputOutput) => {
                ("is on a card reader, so it can only be INPUT", "open it as INPUT")
            }
            (Device::Printer | Device::Punch, OpenMode::Input | OpenMode::InputOutput) => {
                ("is on a printer or punch, so it can only be OUTPUT", "open it as OUTPUT")
            }
            _ if !self.is_1966() => return None,
            (Device::Tape, OpenMode::InputOutput) => {
                ("is on tape, so it cannot be I-O", "read one file and write another")
            }
            (Device::Tape, OpenMode::Output) if reversed => {
                ("is OUTPUT, so it cannot be REVERSED", "remove REVERSED")
            }
            (Device::Tape, _) if reversed && file.mode != RecordingMode::Fixed => {
                ("is not of mode F, so it cannot be REVERSED", "remove REVERSED")
            }
            (Device::Tape, _) => return None,
            _ if reversed || !rewind => {
                ("is not on tape, so it cannot be REVERSED or opened with NO REWIND", "remove the phrase")
            }
            (_, OpenMode::Output) if file.access == Access::Random => {
                ("has ACCESS IS RANDOM, so it cannot be OUTPUT", "open it as I-O, or create it sequentially")
            }
            (_, OpenMode::InputOutput) if is_sequential_direct => {
                ("is DIRECT and SEQUENTIAL, so it cannot be I-O", "give it ACCESS IS RANDOM")
            }
            _ if is_loaded && file.organization == Organization::Indexed => (
                "is INDEXED and is created here, so no other OPEN can name it",
                "give the file a second SELECT and FD",
            ),
            _ => return None,
        })
    }

    /// `CLOSE {file-name [REEL | UNIT | WITH NO REWIND | WITH LOCK]}...`
    pub(super) fn close(&mut self) -> Parsed<()> {
        let close_one = |parser: &mut Self| {
            let file = parser.used_file(false)?;
            let closing = parser.choose(&CLOSINGS).unwrap_or(Closing::Rewind);
            parser.operate_on(file, NamedOperation::Close(closing), Outcome::default());
            Ok(())
        };
        self.several(Self::at_name, close_one).map(drop)
    }
}
