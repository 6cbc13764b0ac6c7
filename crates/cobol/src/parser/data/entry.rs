//! Data description entries, gathered by their level numbers into a tree for each record.

use std::fmt;

use s360_source::Span;

use super::Section;
use super::clause::{Clauses, Valued};
use super::renames::Renames;
use crate::parser::Parser;
use crate::report::Parsed;
use crate::text::{Margin, Token, TokenKind};

/// An entry with all that is subordinate to it.
pub(in crate::parser) struct Entry<'a> {
    pub(super) level: u8,
    pub(super) name: Option<&'a Token>,
    /// Of its name, or else of its level number.
    pub(super) span: Span,
    pub(super) clauses: Clauses<'a>,
    pub(super) children: Vec<Entry<'a>>,
    pub(super) conditions: Vec<ConditionEntry<'a>>,
    /// The level 66 entries of a record.
    pub(super) renames: Vec<Renames<'a>>,
    /// It could not be read to its end.
    pub(super) faulty: bool,
}

/// A level 88 entry.
pub(super) struct ConditionEntry<'a> {
    pub(super) name: &'a Token,
    pub(super) values: Vec<(Valued<'a>, Option<Valued<'a>>)>,
    pub(super) when_false: Option<Valued<'a>>,
}

impl Entry<'_> {
    fn new(level: u8, span: Span) -> Self {
        let (clauses, children, conditions, renames) = Default::default();
        Self { level, name: None, span, clauses, children, conditions, renames, faulty: false }
    }
}

/// Its name, as a message quotes it.
impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.name.map_or("FILLER", |name| &name.text))
    }
}

impl<'a> Parser<'a> {
    pub(in crate::parser) fn at_level(&self) -> bool {
        self.peek().is_digits()
    }

    /// The level of the next entry, once any constants before it are declared.
    fn level(&mut self) -> Option<u8> {
        while self.at_constant_entry() {
            self.recovering(Self::constant_entry);
        }
        self.at_level().then(|| self.peek().text.parse().unwrap_or(u8::MAX))
    }

    /// The same within a record. Constants that follow the record wait, so that they can measure it.
    fn inner_level(&mut self) -> Option<u8> {
        let start = self.at;
        while self.at_constant_entry() {
            self.skip_entry();
        }
        let is_within = self.at_level() && !matches!(self.peek().text.parse(), Ok(1 | 77));
        self.at = start;
        if is_within { self.level() } else { None }
    }

    /// Reads an entry with `parse`, or else passes over it.
    fn recovering<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let parsed = parse(self);
        if parsed.is_ok() {
            self.period();
        } else {
            self.skip_entry();
        }
        parsed.ok()
    }

    /// The next record of a section. A copybook that starts below level 01 is given one.
    pub(super) fn next_record(&mut self, section: Section) -> Option<Entry<'a>> {
        let mut record = loop {
            let (level, number) = (self.level()?, self.peek());
            match level {
                1 | 77 => break self.entry(level),
                66 | 88 => {
                    let message = format!("{} has level {level}, but follows no item", self.ahead(1));
                    self.error(number.span, message, "put it after the item that it belongs to");
                    self.skip_entry();
                }
                _ => {
                    if section != Section::Copybook && (2..50).contains(&level) {
                        let message = format!("{} has level {level:02}, but is in no record", self.ahead(1));
                        self.error(
                            number.span,
                            message,
                            "put a level 01 entry before it, or give it level 01 or 77",
                        );
                    }
                    let mut record = Entry::new(1, number.span);
                    self.subordinates(&mut record);
                    break record;
                }
            }
        };
        while self.inner_level() == Some(66) {
            record.renames.extend(self.recovering(Self::renames_entry));
        }
        Some(record)
    }

    /// `level-number [data-name | FILLER] clause... .`, and what is subordinate to it.
    fn entry(&mut self, level: u8) -> Entry<'a> {
        let mut entry = Entry::new(level, self.advance().span);
        entry.faulty = self.recovering(|parser| parser.entry_text(&mut entry)).is_none();
        while self.inner_level() == Some(88) {
            entry.conditions.extend(self.recovering(Self::condition_entry));
        }
        if level != 77 {
            self.subordinates(&mut entry);
        }
        entry
    }

    fn subordinates(&mut self, group: &mut Entry<'a>) {
        while let Some(level) = self.inner_level().filter(|level| !matches!(level, 1 | 66 | 77 | 88)) {
            let is_valid = (2..50).contains(&level);
            if is_valid && level <= group.level || !is_valid && group.level >= 49 {
                break;
            } else if !is_valid {
                let number = self.peek();
                self.error(number.span, format!("{number} is not a level number"), "use 01 to 49, 77 or 88");
                if group.clauses.picture.is_some() && group.level > 1 {
                    break;
                }
            }
            group.children.push(self.entry(if is_valid { level } else { 49 }));
        }
    }

    fn entry_text(&mut self, entry: &mut Entry<'a>) -> Parsed<()> {
        if self.take("FILLER") {
            entry.span = self.previous().span;
        } else if self.at(".") || self.at_clause() && !self.ahead(1).spells_any(&["PICTURE", "PIC"]) {
            self.later_form(entry.span, "an entry without a data-name or FILLER");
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
    fn condition_entry(&mut self) -> Parsed<ConditionEntry<'a>> {
        self.advance();
        let name = self.new_name()?;
        if !self.take("VALUE|VALUES [IS|ARE]") {
            let message = format!("the condition-name {name} must have a VALUE clause, and no other");
            self.error(name.span, message, &format!("write `88 {} VALUE literal.`", name.text));
            while !self.at(".") && !self.at_end() {
                self.advance();
            }
            return Ok(ConditionEntry { name, values: Vec::new(), when_false: None });
        }
        let range = |parser: &mut Self| Ok((parser.valued()?, parser.after("THRU|THROUGH", Self::valued)?));
        let values = self.several(|parser| parser.at_constant() && !parser.at_next_entry(), range)?;
        if values.len() > 1 || values[0].1.is_some() {
            self.later_form(name.span, &format!("a condition-name with more than one VALUE, such as {name}"));
        }
        let when_false = self.after("[WHEN] [SET] [TO] FALSE [IS]", Self::valued)?;
        Ok(ConditionEntry { name, values, when_false })
    }
}
