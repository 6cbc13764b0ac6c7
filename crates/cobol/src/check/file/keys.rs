//! The items that a file's clauses name: its keys, its status, its label record and its page.

use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::check::storage::ItemNotes;
use crate::report::Fallible;
use crate::syntax::{self, FileClauses, Integer, KeyClause, Lines, Literal, LiteralKind, Name, Select};
use crate::{
    Expression, FULLWORD, FileId, Fixed, Item, ItemId, Key, Kind, Labels, Linage, Number, Reference,
};

/// The longest key that a count field can announce.
const LONGEST_KEY: u32 = 255;
/// The bytes of a track address, MBBCCHHR.
const ACTUAL_KEY_LENGTH: u32 = 8;
const STATUS_LENGTH: u32 = 2;

fn can_be_key(item: &Item) -> bool {
    item.length <= LONGEST_KEY
        && item.variable.is_none()
        && item.follows.is_empty()
        && !matches!(item.kind, Kind::Float(_) | Kind::ExternalFloat(_) | Kind::Edited(_))
}

impl<'a> Checker<'a> {
    /// The item `name`, which is outside any table and is as `is_fit` and `needs` say.
    pub(super) fn named_item(
        &mut self,
        name: &Name<'a>,
        role: &str,
        needs: &str,
        is_fit: impl Fn(&Self, ItemId) -> bool,
    ) -> Fallible<ItemId> {
        let item = self.resolve_item(name)?;
        if !self.program[item].dimensions.is_empty() || !is_fit(self, item) {
            let help = format!("name {needs}, outside any table");
            return Err(self.report.error(name.span, format!("{name} cannot be {role}"), &help));
        }
        Ok(item)
    }

    pub(super) fn integer_item(&mut self, name: &Name<'a>, role: &str) -> Fallible<ItemId> {
        self.named_item(name, role, "an integer item", |checker, item| checker.program[item].is_integer())
    }

    pub(super) fn resolve_keys(&mut self, file: FileId, select: &'a Select<'a>) -> Fallible<()> {
        if let Some(name) = &select.symbolic_key {
            let needs =
                "an item of at most 255 bytes that is not in the file, nor a floating-point or report item";
            let is_fit = |checker: &Self, key: ItemId| {
                can_be_key(&checker.program[key]) && checker.items[key.0].file != Some(file)
            };
            self.files[file.0].symbolic_key =
                Some(self.named_item(name, "the SYMBOLIC KEY", needs, is_fit)?);
        }
        if let Some(name) = &select.actual_key {
            let is_fit = |checker: &Self, key: ItemId| checker.program[key].length == ACTUAL_KEY_LENGTH;
            self.files[file.0].actual_key =
                Some(self.named_item(name, "the ACTUAL KEY", "an item of 8 bytes", is_fit)?);
        }
        if let Some(name) = &select.relative_key {
            self.files[file.0].relative_key = Some(self.integer_item(name, "the RELATIVE KEY")?);
        }
        for clause in select.record_key.iter().chain(&select.alternate_keys) {
            let key = self.record_key(file, clause)?;
            self.files[file.0].keys.push(key);
        }
        Ok(())
    }

    fn record_key(&mut self, file: FileId, clause: &KeyClause<'a>) -> Fallible<Key> {
        let index = self.files[file.0].keys.len();
        let names = if clause.parts.is_empty() { std::slice::from_ref(&clause.name) } else { &clause.parts };
        let parts: Vec<ItemId> =
            names.iter().map(|name| self.key_part(file, name)).collect::<Fallible<_>>()?;
        let Name { word, span, .. } = clause.name;
        if !clause.parts.is_empty() {
            let context = Context { within: None, file: Some(file), global: self.files[file.0].is_global() };
            self.declare(&word.text, span, Meaning::SplitKey(file, index), context);
        }
        let key = Key { parts, duplicates: clause.duplicates };
        if self.key_length(&key) > LONGEST_KEY {
            self.report.error(
                span,
                format!("the key {word} has more than {LONGEST_KEY} bytes"),
                "shorten it",
            );
        } else if index == 0 && clause.duplicates {
            self.report.unsupported(span, "a RECORD KEY with DUPLICATES");
        }
        Ok(key)
    }

    pub(in crate::check) fn key_length(&self, key: &Key) -> u32 {
        key.parts.iter().map(|&part| self.program[part].length).sum()
    }

    fn key_part(&mut self, file: FileId, name: &Name<'a>) -> Fallible<ItemId> {
        let needs =
            "an item of the file's record, of at most 255 bytes, that is not a floating-point or report item";
        self.named_item(name, "a RECORD KEY", needs, |checker, key| {
            can_be_key(&checker.program[key]) && checker.items[key.0].file == Some(file)
        })
    }

    pub(super) fn resolve_file_items(
        &mut self,
        file: FileId,
        select: &Select<'a>,
        clauses: &FileClauses<'a>,
    ) -> Fallible<()> {
        if let Some(name) = &select.status {
            let is_fit = |checker: &Self, status: ItemId| checker.program[status].length == STATUS_LENGTH;
            self.files[file.0].status =
                Some(self.named_item(name, "a FILE STATUS", "an item of two characters", is_fit)?);
        }
        if let Some(syntax::Labels::User(name)) = &clauses.labels {
            let needs = "a level 01 or 77 item of the Linkage Section";
            self.files[file.0].labels =
                Labels::User(self.named_item(name, "a label record", needs, Self::is_linkage_record)?);
        }
        if let Some((clause, counter)) = clauses.linage.as_ref().zip(self.files[file.0].linage_counter) {
            let none = || Ok(Expression::Number(Number::integer(0)));
            let lines = self.lines(&clause.lines)?;
            let counter = self.size_linage_counter(counter, &lines);
            self.files[file.0].linage = Some(Linage {
                lines,
                footing: clause.footing.as_ref().map(|lines| self.lines(lines)).transpose()?,
                top: clause.top.as_ref().map_or_else(none, |lines| self.lines(lines))?,
                bottom: clause.bottom.as_ref().map_or_else(none, |lines| self.lines(lines))?,
                counter,
            });
        }
        if self.files[file.0].is_sort() { Ok(()) } else { self.resolve_name(file, select, clauses) }
    }

    /// Makes LINAGE-COUNTER unsigned, with as many digits as `lines`, and gives the fullword that it ends.
    /// That stays a fullword, since the programs that share an EXTERNAL file share it too.
    fn size_linage_counter(&mut self, counter: ItemId, lines: &Expression) -> ItemId {
        let word = self.add_item(Item { name: None, ..self.program[counter].clone() }, ItemNotes::default());
        let digits = match lines {
            Expression::Number(number) => number.digits,
            Expression::Item(lines) => match self.program[lines.item].kind {
                Kind::Fixed(fixed) => fixed.digits + fixed.scale.unsigned_abs(),
                _ => FULLWORD.digits,
            },
            _ => FULLWORD.digits,
        };
        let fixed = Fixed { digits: digits.min(FULLWORD.digits), signed: false, ..FULLWORD };
        let (item, length) = (&mut self.program[counter], fixed.length());
        (item.offset, item.length, item.alignment) = (FULLWORD.length() - length, length, length);
        item.kind = Kind::Fixed(fixed);
        word
    }

    fn lines(&mut self, lines: &Lines<'a>) -> Fallible<Expression> {
        let count = match lines {
            Lines::Count(count) => self.integer(count, 0)?,
            Lines::Name(name, follows) if matches!(self.find(name), Some(Meaning::Constant(_))) => {
                let literal = Literal { all: None, kind: LiteralKind::Name, token: name.word };
                self.integer(&Integer { literal, follows }, 0)?
            }
            Lines::Name(name, _) => {
                let item = self.integer_item(name, "a number of lines")?;
                return Ok(Expression::Item(Reference {
                    item,
                    subscripts: Vec::new(),
                    part: None,
                    span: name.span,
                }));
            }
        };
        Ok(Expression::Number(Number::integer(count)))
    }
}
