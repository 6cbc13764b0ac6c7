//! The items that a file's clauses name: its keys, its status, its label record and its page.

use super::file::Lines;
use crate::parser::Parser;
use crate::parser::draft::Assignment;
use crate::parser::names::{Meaning, Name, Place};
use crate::report::Parsed;
use crate::{Expression, FileId, Item, ItemId, Key, Kind, Labels, Linage, Number, Reference, Storage};

/// The longest key that a count field can announce.
const LONGEST_KEY: u32 = 255;

/// RECORD KEY or ALTERNATE RECORD KEY.
pub(in crate::parser) struct KeyClause<'a> {
    pub(crate) name: Name<'a>,
    /// The items of a split key.
    pub(crate) parts: Vec<Name<'a>>,
    pub(crate) duplicates: bool,
}

fn can_be_key(item: &Item) -> bool {
    item.length <= LONGEST_KEY
        && item.variable.is_none()
        && !matches!(item.kind, Kind::Float(_) | Kind::ExternalFloat(_) | Kind::Edited(_))
}

impl<'a> Parser<'a> {
    /// The item `name`, which is outside any table and is as `is_fit` and `needs` say.
    fn named_item(
        &mut self,
        name: &Name<'a>,
        role: &str,
        needs: &str,
        is_fit: impl Fn(&Self, ItemId) -> bool,
    ) -> Parsed<ItemId> {
        let item = self.resolve_item(name)?;
        if !self.program[item].dimensions.is_empty() || !is_fit(self, item) {
            return Err(self.error(
                name.span,
                format!("{name} cannot be {role}"),
                &format!("name {needs}, outside any table"),
            ));
        }
        Ok(item)
    }

    pub(super) fn integer_item(&mut self, name: &Name<'a>, role: &str) -> Parsed<ItemId> {
        self.named_item(name, role, "an integer item", Self::is_integer)
    }

    pub(super) fn resolve_keys(&mut self, file: FileId) -> Parsed<()> {
        if let Some(name) = self.files[file.0].symbolic_key.clone() {
            let needs =
                "an item of at most 255 bytes that is not in the file, nor a floating-point or report item";
            let is_fit = |parser: &Self, key: ItemId| {
                can_be_key(&parser.program[key]) && parser.items[key.0].file != Some(file)
            };
            self.drafts[file.0].symbolic_key =
                Some(self.named_item(&name, "the SYMBOLIC KEY", needs, is_fit)?);
        }
        if let Some(name) = self.files[file.0].actual_key.clone() {
            let is_fit = |parser: &Self, key: ItemId| parser.program[key].length == 8;
            self.drafts[file.0].actual_key =
                Some(self.named_item(&name, "the ACTUAL KEY", "an item of 8 bytes", is_fit)?);
        }
        if let Some(name) = self.files[file.0].relative_key.clone() {
            self.drafts[file.0].relative_key = Some(self.integer_item(&name, "the RELATIVE KEY")?);
        }
        let notes = &mut self.files[file.0];
        let alternates = std::mem::take(&mut notes.alternate_keys);
        for clause in notes.record_key.take().into_iter().flat_map(|prime| [prime]).chain(alternates) {
            let key = self.record_key(file, &clause)?;
            self.drafts[file.0].keys.push(key);
        }
        Ok(())
    }

    fn record_key(&mut self, file: FileId, clause: &KeyClause<'a>) -> Parsed<Key> {
        let place = self.drafts[file.0].keys.len();
        let names = if clause.parts.is_empty() { std::slice::from_ref(&clause.name) } else { &clause.parts };
        let parts: Vec<ItemId> = names.iter().map(|name| self.key_part(file, name)).collect::<Parsed<_>>()?;
        let Name { word, span, .. } = clause.name;
        if !clause.parts.is_empty() {
            let global = self.files[file.0].global;
            self.declare(
                &word.text,
                span,
                Meaning::SplitKey(file, place),
                Place { within: None, file: Some(file), global },
            );
        }
        if parts.iter().map(|&part| self.program[part].length).sum::<u32>() > LONGEST_KEY {
            self.error(span, format!("the key {word} has more than {LONGEST_KEY} bytes"), "shorten it");
        } else if place == 0 && clause.duplicates {
            self.unsupported(span, "a RECORD KEY with DUPLICATES");
        }
        Ok(Key { parts, duplicates: clause.duplicates })
    }

    fn key_part(&mut self, file: FileId, name: &Name<'a>) -> Parsed<ItemId> {
        let needs =
            "an item of the file's record, of at most 255 bytes, that is not a floating-point or report item";
        self.named_item(name, "a RECORD KEY", needs, |parser, key| {
            can_be_key(&parser.program[key]) && parser.items[key.0].file == Some(file)
        })
    }

    pub(super) fn resolve_file_items(&mut self, file: FileId) -> Parsed<()> {
        if let Some(name) = self.files[file.0].status.take() {
            let is_fit = |parser: &Self, status: ItemId| parser.program[status].length == 2;
            self.drafts[file.0].status =
                Some(self.named_item(&name, "a FILE STATUS", "an item of two characters", is_fit)?);
        }
        if let Some(name) = self.files[file.0].label_record.take() {
            let needs = "a level 01 or 77 item of the Linkage Section";
            self.drafts[file.0].labels =
                Labels::User(self.named_item(&name, "a label record", needs, Self::is_linkage_record)?);
        }
        if let Some(clause) = self.files[file.0].linage.take() {
            self.drafts[file.0].linage = Some(Linage {
                lines: self.resolve_lines(&clause.lines)?,
                footing: clause.footing.map(|lines| self.resolve_lines(&lines)).transpose()?,
                top: self.resolve_lines(&clause.top)?,
                bottom: self.resolve_lines(&clause.bottom)?,
                counter: clause.counter,
            });
        }
        self.resolve_assignment(file)
    }

    pub(in crate::parser) fn is_linkage_record(&self, item: ItemId) -> bool {
        let item = &self.program[item];
        matches!(item.level, 1 | 77) && self.program[item.area].storage == Storage::Linkage
    }

    fn resolve_lines(&mut self, lines: &Lines<'a>) -> Parsed<Expression> {
        Ok(match lines {
            Lines::Count(count) => Expression::Number(Number::integer(*count)),
            Lines::Item(name) => {
                let item = self.integer_item(name, "a number of lines")?;
                Expression::Item(Reference { item, subscripts: Vec::new(), part: None, span: name.span })
            }
        })
    }

    /// A word after ASSIGN is the file's name, unless it is an item that holds the name.
    fn resolve_assignment(&mut self, file: FileId) -> Parsed<()> {
        let word =
            self.files[file.0].assigned_word.filter(|_| self.drafts[file.0].assignment != Assignment::Sort);
        let Some((word, &Meaning::Item(item))) =
            word.and_then(|word| Some((word, self.meaning_of(&word.text)?)))
        else {
            return Ok(());
        };
        if self.items[item.0].file.is_some() {
            return Ok(());
        }
        if !self.program[item].dimensions.is_empty() {
            let message = format!("{word} is in a table, so it cannot hold the name of a file");
            self.error(word.span, message, "name an item that needs no subscript");
        }
        self.drafts[file.0].assignment = Assignment::Named(item);
        Ok(())
    }
}
