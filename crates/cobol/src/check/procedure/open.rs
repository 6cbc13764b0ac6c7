//! OPEN and CLOSE, and what all statements on files share.

use s360_source::{Diagnostic, Span};

use super::CheckedStatement;
use crate::check::Checker;
use crate::check::tree::StatementKind;
use crate::report::{Fallible, Reported};
use crate::syntax::{self, Name, Organization};
use crate::{Access, Closing, Device, FileId, OpenMode, Opening, RecordingMode};

/// What a statement does with a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FileUse {
    Sort,
    Close,
    Other,
}

impl<'a> Checker<'a> {
    pub(super) fn used_file(&mut self, name: &Name<'a>, used: FileUse) -> Fallible<FileId> {
        let file = self.resolve_file(name)?;
        self.check_use(file, name.span, used)?;
        Ok(file)
    }

    pub(super) fn check_use(&self, id: FileId, span: Span, used: FileUse) -> Fallible<()> {
        let file = &self.files[id.0];
        if file.faulty {
            self.report.mute();
        }
        match (file.is_sort(), used) {
            _ if file.records.is_empty() => return Err(Reported),
            (false, FileUse::Sort) => {
                return Err(self.file_error(id, span, "is not a sort file", "describe it with SD"));
            }
            (true, FileUse::Close | FileUse::Other) => {
                return Err(self.file_error(
                    id,
                    span,
                    "is a sort file",
                    "use SORT, MERGE, RELEASE and RETURN on it",
                ));
            }
            (true, FileUse::Sort) | (false, FileUse::Close | FileUse::Other) => {}
        }
        self.check_served_file(id, used == FileUse::Close);
        Ok(())
    }

    pub(super) fn file_error(&self, file: FileId, span: Span, fault: &str, help: &str) -> Reported {
        self.report.error(span, format!("{} {fault}", self.files[file.0].name), help)
    }

    pub(super) fn open(&mut self, written: &[syntax::Opening<'a>]) -> CheckedStatement {
        let mut openings = Vec::new();
        for written @ &syntax::Opening { file: ref name, mode, rewind, reversed, .. } in written {
            let file = self.used_file(name, FileUse::Other)?;
            let opening = Opening { mode, rewind, reversed, sharing: self.sharing(file, written) };
            if let Some((fault, help)) = self.open_fault(file, opening) {
                self.file_error(file, name.span, fault, help);
            }
            let modes = &mut self.files[file.0].uses.modes;
            if !modes.contains(&mode) {
                modes.push(mode);
            }
            openings.push((file, opening));
        }
        Ok(StatementKind::Open(openings).into())
    }

    /// Why a file cannot be opened in this way (Figure 1).
    fn open_fault(
        &self,
        id: FileId,
        Opening { mode, rewind, reversed, .. }: Opening,
    ) -> Option<(&'static str, &'static str)> {
        let file = &self.files[id.0];
        if self.is_only_for_reports(id) && matches!(mode, OpenMode::Input | OpenMode::InputOutput) {
            return Some((
                "has a REPORT, so it can only be OUTPUT or EXTEND",
                "read it through another SELECT and FD",
            ));
        }
        let is_loaded =
            file.uses.modes.iter().any(|&other| (other == OpenMode::Output) != (mode == OpenMode::Output));
        let is_sequential_direct =
            file.organization == Organization::Direct && file.access == Access::Sequential;
        Some(match (file.device()?, mode) {
            (Device::Reader, OpenMode::Input) if rewind && !reversed => return None,
            (Device::Reader, OpenMode::Output | OpenMode::InputOutput | OpenMode::Extend)
                if !file.is_on_unit() =>
            {
                ("is typed or on cards, so it can only be INPUT", "open it as INPUT")
            }
            (Device::Reader, OpenMode::Output | OpenMode::InputOutput) => {
                ("is on a card reader, so it can only be INPUT", "open it as INPUT")
            }
            (Device::Printer | Device::Punch, OpenMode::Input | OpenMode::InputOutput) => {
                ("is on a printer or punch, so it can only be OUTPUT", "open it as OUTPUT")
            }
            _ if !file.is_on_unit() => return None,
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

    pub(super) fn close(&mut self, written: &[(Name<'a>, Closing)]) -> CheckedStatement {
        let closings =
            written.iter().map(|(name, closing)| Ok((self.used_file(name, FileUse::Close)?, *closing)));
        Ok(StatementKind::Close(closings.collect::<Fallible<_>>()?).into())
    }

    /// Checks what can be known of a file on a logical unit only when every statement has been seen.
    pub(super) fn check_transfers(&mut self) {
        let transfers = std::mem::take(&mut self.body.transfers);
        let is_sound = !self.report.has_errors();
        for (id, span, mode) in transfers {
            let file = &self.files[id.0];
            let modes = &file.uses.modes;
            if is_sound
                && file.is_on_unit()
                && !modes.contains(&mode)
                && !modes.contains(&OpenMode::InputOutput)
            {
                let fault = match mode {
                    OpenMode::Input => "is read, but never opened as INPUT or I-O",
                    OpenMode::Output | OpenMode::Extend => "is written, but never opened as OUTPUT or I-O",
                    OpenMode::InputOutput => "has a REWRITE, but is never opened as I-O",
                };
                let make = if modes.is_empty() { Diagnostic::warning } else { Diagnostic::error };
                self.report.add(
                    make(span, format!("{} {fault}", file.name))
                        .with_help("add the OPEN, or correct its mode"),
                );
            }
        }
        for (id, file) in (0..).map(FileId).zip(&self.files) {
            if let Some(span) = file.uses.plain_write.filter(|_| file.is_on_unit() && file.uses.advancing) {
                let fault = "is written with ADVANCING elsewhere, so this WRITE needs it too";
                self.file_error(id, span, fault, "add AFTER ADVANCING 1 LINES");
            }
        }
    }
}
