//! The name of a host file, which ASSIGN or VALUE OF FILE-ID gives, or an item that they name holds.

use super::Location;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::report::Fallible;
use crate::syntax::{self, FileClauses, Name, Select};
use crate::text::Token;
use crate::{Assignment, FileId};

impl<'a> Checker<'a> {
    pub(super) fn resolve_name(
        &mut self,
        file: FileId,
        select: &Select<'a>,
        clauses: &FileClauses<'a>,
    ) -> Fallible<()> {
        if let Some(name) = &select.qualified_assignment {
            self.assign_to_item(file, name)?;
        } else if let Some(syntax::Assignment::Name(word) | syntax::Assignment::Medium(word)) =
            select.assignment
            && word.is_word()
        {
            self.resolve_assignment(file, word);
        }
        clauses.file_id.as_ref().map_or(Ok(()), |name| self.resolve_file_id(file, select, name))
    }

    fn assign_to_item(&mut self, file: FileId, name: &Name<'a>) -> Fallible<()> {
        let item = self.named_item(name, "the name of a file", "an item", |_, _| true)?;
        self.files[file.0].location = Location::Named(Assignment::Item(item));
        Ok(())
    }

    /// VALUE OF FILE-ID names a file that its ASSIGN leaves without a name.
    fn resolve_file_id(&mut self, file: FileId, select: &Select<'a>, name: &Name<'a>) -> Fallible<()> {
        let (word, text) = (name.word, name.word.text.trim_end());
        let (cause, help) = match select.assignment {
            Some(syntax::Assignment::Medium(_)) if text.is_empty() => {
                ("the name is blank".into(), "give it one")
            }
            Some(syntax::Assignment::Medium(_)) if !word.is_word() => {
                self.files[file.0].location = Location::Named(Assignment::Host(text.into()));
                return Ok(());
            }
            Some(syntax::Assignment::Medium(_)) if self.meaning_of(text).is_some() => {
                return self.assign_to_item(file, name);
            }
            Some(syntax::Assignment::Medium(_)) => {
                (format!("{name} is not defined"), "declare it, or put it in quotation marks")
            }
            Some(syntax::Assignment::Name(assigned)) if assigned.text == word.text => return Ok(()),
            _ => (
                format!("the ASSIGN of {} says where it is", select.name),
                "write ASSIGN TO DISK, if this is to name the file",
            ),
        };
        self.report.warn(name.span, format!("VALUE OF has no effect, since {cause}"), help);
        Ok(())
    }

    /// A word after ASSIGN is the file's name, unless it is an item that holds the name.
    fn resolve_assignment(&mut self, file: FileId, word: &Token) {
        let Some(&Meaning::Item(item)) = self.meaning_of(&word.text) else { return };
        if self.items[item.0].file.is_some() {
            return;
        }
        if !self.program[item].dimensions.is_empty() {
            let message = format!("{word} is in a table, so it cannot hold the name of a file");
            self.report.error(word.span, message, "name an item that needs no subscript");
        }
        self.files[file.0].location = Location::Named(Assignment::Item(item));
    }
}
