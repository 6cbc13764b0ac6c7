//! The OCCURS clause.

use s360_source::{Diagnostic, Span};

use super::Section;
use super::describe::Record;
use crate::parser::names::{Meaning, Name, Place};
use crate::parser::storage::FULLWORD;
use crate::parser::{Parser, Purpose};
use crate::report::Parsed;
use crate::text::Token;
use crate::{ItemId, Occurs, Storage};

pub(super) struct OccursClause<'a> {
    span: Span,
    minimum: u32,
    maximum: u32,
    depending: Option<Name<'a>>,
    /// Each key, and whether it descends.
    keys: Vec<(Name<'a>, bool)>,
    indexes: Vec<&'a Token>,
}

/// A table and the item that it depends on.
pub(super) struct Dependency<'a> {
    table: ItemId,
    count: Name<'a>,
}

impl<'a> Parser<'a> {
    /// `OCCURS [integer TO] integer TIMES [DEPENDING ON data-name]
    /// [{ASCENDING | DESCENDING} KEY IS data-name...]... [INDEXED BY index-name...]`
    pub(super) fn occurs_clause(&mut self, span: Span) -> Parsed<OccursClause<'a>> {
        let first = self.integer(u32::from(!self.ahead(1).is("TO")))?;
        let last = self.after("TO", |parser| parser.integer(first.max(1)))?;
        self.take("[TIMES]");
        let depending = self.after("DEPENDING [ON]", |parser| parser.name("a data-name"))?;
        let minimum = if last.is_none() && depending.is_some() { 0 } else { first };
        if last.is_some() && depending.is_none() {
            self.error(span, "OCCURS with TO needs DEPENDING ON", "name the item that holds the count");
        }
        let (keys, indexes) = Default::default();
        let mut clause =
            OccursClause { span, minimum, maximum: last.unwrap_or(first), depending, keys, indexes };
        loop {
            if let Some(descends) =
                self.choose(&[("ASCENDING [KEY] [IS]", false), ("DESCENDING [KEY] [IS]", true)])
            {
                clause
                    .keys
                    .extend(self.several(Self::at_name, |parser| Ok((parser.name("a key")?, descends)))?);
            } else if self.take("INDEXED [BY]") {
                clause.indexes.extend(self.several(Self::at_name, Self::new_name)?);
            } else {
                break;
            }
        }
        if last.is_some() || !clause.keys.is_empty() || !clause.indexes.is_empty() {
            self.later_form(span, "OCCURS with TO, KEY or INDEXED BY");
        }
        Ok(clause)
    }

    pub(super) fn begin_table(
        &mut self,
        table: ItemId,
        clause: &OccursClause<'a>,
        record: &mut Record<'_, 'a>,
    ) {
        self.program[table].occurs =
            Some(Occurs { minimum: clause.minimum, maximum: clause.maximum, depending: None });
        let (name, most) = (self.quoted(table), self.rules.most_subscripts);
        if self.program[table].parent.is_none() && self.is_1966() {
            let message =
                format!("{name} has level {:02}, so it cannot have OCCURS", self.program[table].level);
            self.error(clause.span, message, "put the table within a level 01 group");
        } else if self.lineage(table).filter(|&item| self.program[item].occurs.is_some()).count() == most + 1
        {
            let message = format!("with this OCCURS, {name} needs more than {most} subscripts");
            self.error(clause.span, message, "join two of its dimensions into one");
        }
        record.dependencies.extend(clause.depending.clone().map(|count| Dependency { table, count }));
        for index in &clause.indexes {
            let storage = match &self.program[record.area].storage {
                Storage::External(_) => Storage::External(index.text.to_string()),
                _ if record.section == Section::Local => Storage::Local,
                _ => Storage::Working,
            };
            let item = self.register(Some(&index.text), FULLWORD, 1, storage, index.span);
            self.items[table.0].indexes.push(item);
            self.declare(
                &index.text,
                index.span,
                Meaning::Item(item),
                Place { within: Some(table), ..record.place },
            );
        }
    }

    /// A key is looked for within its table, whose items are the last that were made.
    pub(super) fn find_table_keys(&mut self, table: ItemId, clause: &OccursClause<'a>) {
        for (name, descends) in &clause.keys {
            let is_named =
                |item: ItemId, word: &Token| self.program[item].name.as_deref() == Some(&word.text);
            let found = self.latest_items(&name.word.text, table).into_iter().rfind(|&item| {
                let mut groups = self.lineage(item).skip(1);
                name.qualifiers.iter().all(|word| groups.any(|group| is_named(group, word)))
            });
            if let Some(key) = found {
                self.items[table.0].keys.push((key, *descends));
            } else {
                let message = format!("the key {name} is not within {}", self.quoted(table));
                self.error(name.span, message, "name the table itself, or an item within it");
            }
        }
    }

    pub(super) fn resolve_dependency(&mut self, Dependency { table, count: name }: &Dependency<'a>) {
        if self.purpose == Purpose::LayOut && !self.is_declared(&name.word.text) {
            return self.warn(
                name.span,
                format!("{name} is not declared here"),
                "the table is taken at its largest",
            );
        }
        let Ok(count) = self.resolve_item(name) else { return };
        let (item, repeated) = (&self.program[count], &self.program[*table]);
        let is_placed =
            item.dimensions.is_empty() && (item.area != repeated.area || item.offset < repeated.offset);
        if !self.is_integer(count) {
            self.error(
                name.span,
                format!("{name} is not an integer, so no table can depend on it"),
                "give it a PICTURE of 9s",
            );
        } else if !is_placed && self.purpose == Purpose::Compile {
            let help = "declare it before the table, and outside any other";
            self.error(
                name.span,
                format!("{name} lies within or after a table, so DEPENDING ON cannot name it"),
                help,
            );
        }
        if let Some(occurs) = &mut self.program[*table].occurs {
            occurs.depending = Some(count);
        }
        self.make_variable(*table, name.span);
    }

    /// Marks the groups that `table` ends. Only a layout may have such a table anywhere else.
    fn make_variable(&mut self, table: ItemId, span: Span) {
        let (mut inner, name) = (table, self.quoted(table));
        while let Some(group) = self.program[inner].parent {
            let item = &self.program[group];
            let fault = if item.children.last() != Some(&inner) {
                Some("is followed by other items of its record")
            } else {
                item.occurs.as_ref().map(|_| "is within another table")
            };
            if let Some(fault) = fault {
                if self.purpose == Purpose::Compile {
                    let help =
                        "a table of variable length must end its record; anything else is not supported";
                    let error =
                        Diagnostic::error(span, format!("{name} has OCCURS DEPENDING ON, but {fault}"));
                    let next = item.children.iter().find(|&&child| child > inner).unwrap_or(&group);
                    self.complain(
                        error.with_note(self.program[*next].span, "this is in the way").with_help(help),
                    );
                }
                return;
            }
            if item.redefines.or(self.program[inner].redefines).is_some() {
                self.later_form(span, &format!("DEPENDING ON within a REDEFINES, as at {name}"));
            }
            self.program[group].variable = Some(table);
            inner = group;
        }
    }
}
