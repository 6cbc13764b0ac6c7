//! Data description entries, gathered by their level numbers into a tree for each record.

use super::Parser;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{ConditionEntry, Declaration, Entry, Renames};
use crate::text::{Margin, TokenKind};

/// The highest level number of an item within a record.
pub(super) const DEEPEST_LEVEL: u8 = 49;

/// The declarations of the section in hand, which take any constants that are met.
type Declarations<'a> = Vec<Declaration<'a>>;

impl<'a> Parser<'a> {
    pub(super) fn at_level(&self) -> bool {
        self.peek().is_digits()
    }

    /// The level of the next entry, past any constants.
    fn level(&mut self, declarations: &mut Declarations<'a>) -> Option<u8> {
        while self.at_constant_entry() {
            declarations.extend(self.recovering(Self::constant_entry).flatten());
        }
        self.at_level().then(|| self.peek().text.parse().unwrap_or(u8::MAX))
    }

    /// The same within a record. Constants that follow the record wait, so that they can measure it.
    fn inner_level(&mut self, declarations: &mut Declarations<'a>) -> Option<u8> {
        let start = self.at;
        while self.at_constant_entry() {
            self.skip_entry();
        }
        let is_within = self.at_level() && !matches!(self.peek().text.parse(), Ok(1 | 77));
        self.at = start;
        if is_within { self.level(declarations) } else { None }
    }

    /// Reads an entry with `parse`, or else passes over it.
    pub(super) fn recovering<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let parsed = parse(self);
        if parsed.is_ok() {
            self.period();
        } else {
            self.skip_entry();
        }
        parsed.ok()
    }

    /// The next record of a section. A copybook that starts below level 01 is given one.
    pub(super) fn next_record(
        &mut self,
        is_copybook: bool,
        declarations: &mut Declarations<'a>,
    ) -> Option<Entry<'a>> {
        let mut record = loop {
            let (level, number) = (self.level(declarations)?, self.peek());
            match level {
                1 | 77 => break self.entry(level, declarations),
                66 | 88 => {
                    let message = format!("{} has level {level}, but follows no item", self.ahead(1));
                    self.report.error(number.span, message, "put it after the item that it belongs to");
                    self.skip_entry();
                }
                _ => {
                    if !is_copybook && (2..=DEEPEST_LEVEL).contains(&level) {
                        let message = format!("{} has level {level:02}, but is in no record", self.ahead(1));
                        let help = "put a level 01 entry before it, or give it level 01 or 77";
                        self.report.error(number.span, message, help);
                    }
                    let mut record = Entry { level: 1, span: number.span, ..Entry::default() };
                    self.subordinates(&mut record, declarations);
                    break record;
                }
            }
        };
        while self.inner_level(declarations) == Some(66) {
            record.renames.extend(self.recovering(Self::renames_entry));
        }
        Some(record)
    }

    /// `level-number [data-name | FILLER] clause... .`, and what is subordinate to it.
    fn entry(&mut self, level: u8, declarations: &mut Declarations<'a>) -> Entry<'a> {
        let mut entry = Entry { level, span: self.advance().span, ..Entry::default() };
        entry.faulty = self.recovering(|parser| parser.entry_text(&mut entry)).is_none();
        self.constants.follow(&entry);
        while self.inner_level(declarations) == Some(88) {
            entry.conditions.extend(self.recovering(Self::condition_entry));
        }
        if level != 77 {
            self.subordinates(&mut entry, declarations);
        }
        entry
    }

    fn subordinates(&mut self, group: &mut Entry<'a>, declarations: &mut Declarations<'a>) {
        while let Some(level) =
            self.inner_level(declarations).filter(|level| !matches!(level, 1 | 66 | 77 | 88))
        {
            let is_valid = (2..=DEEPEST_LEVEL).contains(&level);
            if is_valid && level <= group.level || !is_valid && group.level >= DEEPEST_LEVEL {
                break;
            } else if !is_valid {
                let number = self.peek();
                self.report.error(
                    number.span,
                    format!("{number} is not a level number"),
                    "use 01 to 49, 77 or 88",
                );
                if group.clauses.picture.is_some() && group.level > 1 {
                    break;
                }
            }
            group.children.push(self.entry(if is_valid { level } else { DEEPEST_LEVEL }, declarations));
        }
    }

    fn entry_text(&mut self, entry: &mut Entry<'a>) -> Fallible<()> {
        if self.take("FILLER") {
            entry.span = self.previous().span;
        } else if self.at(".") || self.at_clause() && !self.ahead(1).spells_any(&["PICTURE", "PIC"]) {
            self.report.require(Form::NamelessEntry, entry.span);
        } else {
            let name = self.new_name()?;
            (entry.name, entry.span) = (Some(name), name.span);
        }
        while !self.at(".") && !self.at_next_entry() {
            self.clause(&mut entry.clauses)?;
        }
        Ok(())
    }

    /// Whether another entry seems to start here, so that a period is missing.
    pub(super) fn at_next_entry(&self) -> bool {
        let starts_line = self.peek().margin != Margin::Within;
        let is_named = self.ahead(1).kind == TokenKind::Word || self.ahead(1).is("FILLER");
        starts_line && self.at_level() && is_named
            || self.at("FD|SD")
            || self.at_section()
            || self.at_division()
    }

    /// `88 condition-name VALUE IS {literal [THRU literal]}... [WHEN SET TO FALSE IS literal]`
    fn condition_entry(&mut self) -> Fallible<ConditionEntry<'a>> {
        self.advance();
        let name = self.new_name()?;
        if !self.take("VALUE|VALUES [IS|ARE]") {
            let message = format!("the condition-name {name} must have a VALUE clause, and no other");
            self.report.error(name.span, message, &format!("write `88 {} VALUE literal.`", name.text));
            while !self.at(".") && !self.at_end() {
                self.advance();
            }
            return Ok(ConditionEntry { name, values: Vec::new(), when_false: None });
        }
        let range = |parser: &mut Self| Ok((parser.literal()?, parser.after("THRU|THROUGH", Self::literal)?));
        let values = self.several(|parser| parser.at_constant() && !parser.at_next_entry(), range)?;
        if values.len() > 1 || values[0].1.is_some() {
            self.report.require_for(Form::SeveralValues, name.span, name);
        }
        let when_false = self.after("[WHEN] [SET] [TO] FALSE [IS]", Self::literal)?;
        Ok(ConditionEntry { name, values, when_false })
    }

    /// `66 data-name RENAMES data-name [THRU data-name]`
    fn renames_entry(&mut self) -> Fallible<Renames<'a>> {
        self.advance();
        let name = self.new_name()?;
        self.expect("RENAMES")?;
        Ok(Renames { name, first: self.data_name()?, last: self.after("THRU|THROUGH", Self::data_name)? })
    }
}
