//! The clauses, phrases and statements by which files are shared and records locked.

use super::Parser;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{LockMode, Select, StatementKind};
use crate::{Ending, RecordLock, Sharing};

const SHARINGS: [(&str, Sharing); 3] =
    [("ALL [OTHER]", Sharing::AllOther), ("NO [OTHER]", Sharing::NoOther), ("READ ONLY", Sharing::ReadOnly)];
const LOCK_MODES: [(&str, LockMode); 3] =
    [("MANUAL", LockMode::Manual), ("AUTOMATIC", LockMode::Automatic), ("EXCLUSIVE", LockMode::Exclusive)];
/// WRITE and REWRITE have only the first two.
const LOCKS: [(&str, RecordLock); 6] = [
    ("[WITH] LOCK", RecordLock::Take),
    ("[WITH] NO LOCK", RecordLock::None),
    ("[WITH] KEPT LOCK", RecordLock::Take),
    ("[WITH] IGNORE LOCK", RecordLock::Ignore),
    ("IGNORING LOCK", RecordLock::Ignore),
    ("[WITH] WAIT", RecordLock::Wait),
];

impl<'a> Parser<'a> {
    /// `[SHARING WITH {ALL OTHER | NO OTHER | READ ONLY}]`
    pub(super) fn sharing(&mut self) -> Fallible<Option<Sharing>> {
        let start = self.peek().span;
        self.after("SHARING [WITH]", |parser| {
            parser.report.require(Form::Sharing, start);
            parser.expect_choice(&SHARINGS)
        })
    }

    /// `LOCK MODE IS {MANUAL | AUTOMATIC | EXCLUSIVE} [WITH LOCK ON [MULTIPLE] RECORDS] [WITH ROLLBACK]`
    pub(super) fn lock_mode(&mut self, select: &mut Select<'a>) -> Fallible<()> {
        self.report.require(Form::Sharing, self.previous().span);
        select.lock_mode = Some(self.expect_choice(&LOCK_MODES)?);
        if self.take("[WITH] LOCK ON") {
            select.multiple_locks = self.take("MULTIPLE");
            self.expect("RECORD|RECORDS")?;
        }
        if self.take("[WITH] ROLLBACK") {
            select.multiple_locks = true;
            let help = "ROLLBACK frees the locks, and undoes nothing";
            self.report.warn(self.previous().span, "no log is kept for WITH ROLLBACK", help);
        }
        Ok(())
    }

    /// `[WITH [NO | KEPT | IGNORE] LOCK | WITH WAIT]`
    pub(super) fn read_lock(&mut self) -> Fallible<Option<RecordLock>> {
        self.lock_among(&LOCKS)
    }

    /// `[WITH [NO] LOCK]`
    pub(super) fn write_lock(&mut self) -> Fallible<RecordLock> {
        Ok(self.lock_among(&LOCKS[..2])?.unwrap_or_default())
    }

    fn lock_among(&mut self, phrases: &[(&str, RecordLock)]) -> Fallible<Option<RecordLock>> {
        let start = self.peek().span;
        let lock = self.choose(phrases);
        if lock.is_some() {
            self.report.require(Form::Sharing, start);
        }
        self.refuse_retry()?;
        Ok(lock)
    }

    pub(super) fn refuse_retry(&self) -> Fallible<()> {
        if self.at("RETRY") {
            Err(self.report.unsupported(self.peek().span, "the RETRY phrase"))
        } else if self.at("ADVANCING [ON] LOCK") {
            Err(self.report.unsupported(self.peek().span, "ADVANCING ON LOCK"))
        } else {
            Ok(())
        }
    }

    /// `UNLOCK file-name [RECORD | RECORDS]`
    pub(super) fn unlock(&mut self) -> Fallible<Box<StatementKind<'a>>> {
        let file = self.file_name()?;
        self.take("[ALL] RECORD|RECORDS");
        Ok(StatementKind::Unlock(file).into())
    }

    /// `COMMIT` or `ROLLBACK`
    pub(super) fn end_transaction(&mut self) -> Fallible<Box<StatementKind<'a>>> {
        let ending = if self.previous().spells("COMMIT") { Ending::Commit } else { Ending::Rollback };
        Ok(StatementKind::EndTransaction(ending).into())
    }
}
