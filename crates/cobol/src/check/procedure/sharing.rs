//! What the clauses of a file and the phrases of a statement say together of sharing and locks.

use super::CheckedStatement;
use super::open::FileUse;
use crate::check::Checker;
use crate::check::tree::StatementKind;
use crate::report::Fallible;
use crate::syntax::{self, LockMode, Name};
use crate::{Device, FileId, RecordLock, Sharing};

impl<'a> Checker<'a> {
    /// The sharing mode of an OPEN (Micro Focus 3.5.5); `None` if its open mode is left to decide.
    pub(super) fn sharing(&self, id: FileId, opening: &syntax::Opening<'a>) -> Option<Sharing> {
        let select = self.files[id.0].select?;
        let stated = opening.sharing.or(select.sharing);
        if opening.with_lock && stated.is_some_and(|stated| stated != Sharing::NoOther) {
            let message = format!("WITH LOCK has no effect, since {} has SHARING", opening.file);
            self.report.warn(opening.file.span, message, "write SHARING WITH NO OTHER after the open mode");
        }
        let implied = select.lock_mode.map(|mode| match mode {
            LockMode::Exclusive => Sharing::NoOther,
            LockMode::Manual | LockMode::Automatic => Sharing::AllOther,
        });
        stated.or(opening.with_lock.then_some(Sharing::NoOther)).or(implied)
    }

    pub(super) fn read_lock(&self, id: FileId, written: Option<RecordLock>) -> RecordLock {
        let mode = self.files[id.0].select.and_then(|select| select.lock_mode);
        written.unwrap_or(if mode == Some(LockMode::Automatic) { RecordLock::Take } else { RecordLock::None })
    }

    pub(super) fn unlock(&mut self, name: &Name<'a>) -> CheckedStatement {
        Ok(StatementKind::Unlock(self.used_file(name, FileUse::Other)?).into())
    }

    pub(super) fn delete_files(&mut self, names: &[Name<'a>]) -> CheckedStatement {
        let files = names.iter().map(|name| {
            let file = self.used_file(name, FileUse::Other)?;
            if self.files[file.0].device().is_some_and(|device| device != Device::Disk) {
                self.file_error(
                    file,
                    name.span,
                    "is on a device, so it cannot be deleted",
                    "remove its name",
                );
            }
            Ok(file)
        });
        Ok(StatementKind::DeleteFiles(files.collect::<Fallible<_>>()?).into())
    }
}
