//! The OCCURS clause.

use super::Section;
use super::describe::Record;
use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, Name};
use crate::{FULLWORD, ItemId, Occurs, Purpose, Storage, qualifiers_fit};

/// A table and the item that it depends on.
pub(super) struct Dependency<'a> {
    table: ItemId,
    count: &'a Name<'a>,
}

impl<'a> Checker<'a> {
    fn occurrences(&mut self, clause: &syntax::Occurs<'a>) -> Fallible<Occurs> {
        let first = self.integer(&clause.first, u32::from(clause.last.is_none()))?;
        let last = clause.last.as_ref().map(|last| self.integer(last, first.max(1))).transpose()?;
        let minimum = if last.is_none() && clause.depending.is_some() { 0 } else { first };
        Ok(Occurs { minimum, maximum: last.unwrap_or(first), depending: None })
    }

    pub(super) fn begin_table(
        &mut self,
        table: ItemId,
        clause: &'a syntax::Occurs<'a>,
        record: &mut Record<'_, 'a>,
    ) -> Fallible<()> {
        let occurs = self.occurrences(clause);
        self.program[table].occurs = occurs.clone().ok();
        let (name, most) = (self.quoted(table), self.rules.most_subscripts);
        if self.program[table].parent.is_none() && !self.has(Form::RepeatedRecord) {
            let message =
                format!("{name} has level {:02}, so it cannot have OCCURS", self.program[table].level);
            self.report.error(clause.span, message, "put the table within a level 01 group");
        } else if self.program.lineage(table).filter(|&item| self.program[item].occurs.is_some()).count()
            == most + 1
        {
            let message = format!("with this OCCURS, {name} needs more than {most} subscripts");
            self.report.error(clause.span, message, "join two of its dimensions into one");
        }
        record.dependencies.extend(clause.depending.as_ref().map(|count| Dependency { table, count }));
        for index in &clause.indexes {
            let storage = match &self.program[record.area].storage {
                Storage::External(_) => Storage::External(index.text.to_string()),
                _ if record.section == Section::Local => Storage::Local,
                _ => Storage::Working,
            };
            let item = self.register(&index.text, FULLWORD, 1, storage, index.span);
            self.items[table.0].indexes.push(item);
            self.declare(
                &index.text,
                index.span,
                Meaning::Item(item),
                Context { within: Some(table), ..record.context },
            );
        }
        occurs.map(drop)
    }

    /// A key is looked for within its table, whose items are the last that were made.
    pub(super) fn find_table_keys(&mut self, table: ItemId, clause: &'a syntax::Occurs<'a>) {
        for (name, descends) in &clause.keys {
            let written = || name.qualifiers.iter().map(|qualifier| &*qualifier.text);
            let fits = |&item: &ItemId| {
                qualifiers_fit(written(), self.program.enclosing_names(self.program[item].parent, None))
            };
            let found = self.latest_items(&name.word.text, table).into_iter().rfind(fits);
            if let Some(key) = found {
                self.items[table.0].keys.push((key, *descends));
            } else {
                let message = format!("the key {name} is not within {}", self.quoted(table));
                self.report.error(name.span, message, "name the table itself, or an item within it");
            }
        }
    }

    pub(super) fn resolve_dependency(&mut self, Dependency { table, count: name }: &Dependency<'a>) {
        if self.purpose == Purpose::LayOut && self.meaning_of(&name.word.text).is_none() {
            return self.report.warn(
                name.span,
                format!("{name} is not declared here"),
                "the table is taken at its largest",
            );
        }
        let Ok(count) = self.resolve_item(name) else { return };
        let (item, repeated) = (&self.program[count], &self.program[*table]);
        let is_placed =
            item.dimensions.is_empty() && (item.area != repeated.area || item.offset < repeated.offset);
        if !item.is_integer() {
            self.report.error(
                name.span,
                format!("{name} is not an integer, so no table can depend on it"),
                "give it a PICTURE of 9s",
            );
        } else if !is_placed && self.purpose == Purpose::Compile {
            let help = "declare it before the table, and outside any other";
            self.report.error(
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
}
