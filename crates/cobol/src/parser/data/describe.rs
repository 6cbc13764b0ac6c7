//! Makes the items of a record from its entries.

use s360_source::Diagnostic;

use super::clause::Valued;
use super::kind::Inherited;
use super::table::Dependency;
use super::{Entry, Records, Section};
use crate::parser::Parser;
use crate::parser::names::{Meaning, Place};
use crate::parser::storage::{ItemNotes, boundary, plain_item};
use crate::report::{Parsed, Reported};
use crate::text::Token;
use crate::{AreaId, Item, ItemId, Kind, Storage};

/// Level 01 items start on a doubleword.
const RECORD_BOUNDARY: u32 = 8;

/// A record whose items are being made.
pub(super) struct Record<'r, 'a> {
    pub(super) section: Section,
    pub(super) area: AreaId,
    /// The place of its level 01 name.
    pub(super) place: Place,
    pub(super) values: Vec<(ItemId, Valued<'a>)>,
    pub(super) dependencies: &'r mut Vec<Dependency<'a>>,
}

impl<'a> Parser<'a> {
    pub(super) fn record(&mut self, entry: &Entry<'a>, records: &mut Records<'_, 'a>) {
        let section = records.section;
        let file = if let Section::File(file) = section { Some(file) } else { None };
        let redefined = match entry.clauses.redefines {
            Some(name) if file.is_some() => {
                self.frown(
                    name.span,
                    format!("{entry} is a record of a file, and has REDEFINES"),
                    "remove it: the records of a file share one area",
                );
                None
            }
            Some(name) => self.redefined(entry, name, &records.latest),
            None => None,
        };
        let area =
            redefined.map(|item| self.program[item].area).unwrap_or_else(|| self.record_area(entry, section));
        let global = entry.clauses.global || file.is_some_and(|file| self.files[file.0].global);
        self.check_record_name(entry, section);
        let place = Place { within: None, file, global };
        let mut record =
            Record { section, area, place, values: Vec::new(), dependencies: records.dependencies };
        let Ok(item) = self.describe(entry, None, redefined, Inherited::default(), &mut record) else {
            return;
        };
        if redefined.is_none() {
            records.latest.clear();
        }
        records.latest.push(item);
        if let Some(file) = file {
            self.drafts[file.0].records.push(item);
        }
        if self.lay_out(item).is_ok() && self.widen(area, self.extent(item), entry.span) {
            self.align_area(item, section);
            entry.renames.iter().for_each(|renames| self.rename(renames, item, place));
            self.initialize_record(item, &record);
        } else {
            self.items[item.0..].iter_mut().for_each(|notes| notes.faulty = true);
        }
    }

    fn check_record_name(&mut self, entry: &Entry<'a>, section: Section) {
        let name = entry.name.filter(|_| self.is_1966() && !matches!(section, Section::File(_)));
        if let Some(name) = name
            && let Some(&Meaning::Item(earlier)) = self.meaning_of(&name.text)
            && self.program[earlier].parent.is_none()
        {
            self.declared_twice(name, self.program[earlier].span);
        }
    }

    fn record_area(&mut self, entry: &Entry<'a>, section: Section) -> AreaId {
        let storage = match (section, entry.clauses.external.and(entry.name)) {
            (Section::File(file), _) => return self.drafts[file.0].area,
            (Section::Local, _) => Storage::Local,
            (Section::Linkage, _) => Storage::Linkage,
            (_, Some(name)) => Storage::External(name.text.to_string()),
            (_, None) => Storage::Working,
        };
        if let Some(span) = entry.clauses.external.filter(|_| !matches!(storage, Storage::External(_))) {
            self.error(
                span,
                format!("{entry} cannot be EXTERNAL"),
                "only a named record of working storage can be",
            );
        }
        self.add_area(storage, 1)
    }

    fn align_area(&mut self, record: ItemId, section: Section) {
        let item = &self.program[record];
        let needed = match section {
            Section::Linkage if !self.is_1966() => item.alignment,
            _ if item.level == 1 => RECORD_BOUNDARY,
            _ => boundary(&item.kind, item.length),
        };
        let area = item.area;
        self.program[area].alignment = self.program[area].alignment.max(needed);
    }

    /// The item that `entry` redefines. `latest` is the item before it, and then its redefinitions.
    fn redefined(&mut self, entry: &Entry<'a>, name: &Token, latest: &[ItemId]) -> Option<ItemId> {
        let is_named = |&item: &ItemId| self.program[item].name.as_deref().unwrap_or("FILLER") == &*name.text;
        let Some(&first) = latest.first().filter(|_| latest.iter().any(is_named)) else {
            let message =
                format!("{entry} REDEFINES {name}, which is not the item just before it at its level");
            self.error(name.span, message, "put a redefinition straight after the item that it redefines");
            return None;
        };
        if self.program[first].level != entry.level {
            let help = format!("give it level {:02}", self.program[first].level);
            self.frown(entry.span, format!("{entry} REDEFINES {name}, which has another level"), &help);
        }
        Some(first)
    }

    fn describe(
        &mut self,
        entry: &Entry<'a>,
        parent: Option<ItemId>,
        redefines: Option<ItemId>,
        inherited: Inherited,
        record: &mut Record<'_, 'a>,
    ) -> Parsed<ItemId> {
        // The entry, then the type that it names, and any that this names in turn.
        let layers = || std::iter::successors(Some(entry), |entry| entry.clauses.like.as_deref());
        let model = layers().last().unwrap_or(entry);
        let inherited = layers().fold(inherited, |inherited, layer| self.inherit(inherited, layer));
        let item = self.declare_item(entry, parent, redefines, record);
        if model.children.is_empty() {
            let described = self.describe_elementary(item, model, inherited);
            self.items[item.0].faulty = described.is_err();
        } else {
            self.check_group(model);
        }
        self.check_entry(entry);
        let value = layers().find_map(|layer| layer.clauses.value.clone());
        record.values.extend(value.map(|value| (item, value)));
        let place = Place { within: Some(item), ..record.place };
        layers()
            .flat_map(|layer| &layer.conditions)
            .for_each(|condition| self.condition_name(condition, item, place));
        if let Some(occurs) = &entry.clauses.occurs {
            self.begin_table(item, occurs, record);
        }
        self.deeper(|parser| parser.describe_children(item, &model.children, inherited, record))?;
        if let Some(occurs) = &entry.clauses.occurs {
            self.find_table_keys(item, occurs);
        }
        Ok(item)
    }

    fn describe_children(
        &mut self,
        group: ItemId,
        entries: &[Entry<'a>],
        inherited: Inherited,
        record: &mut Record<'_, 'a>,
    ) -> Parsed<()> {
        let mut latest = Vec::new();
        for entry in entries {
            if self.report.is_abandoned() {
                return Err(Reported);
            }
            let redefines = entry.clauses.redefines.and_then(|name| self.redefined(entry, name, &latest));
            if redefines.is_none() {
                latest.clear();
            }
            let child = self.describe(entry, Some(group), redefines, inherited, record)?;
            latest.push(child);
            self.program[group].children.push(child);
        }
        Ok(())
    }

    fn declare_item(
        &mut self,
        entry: &Entry<'a>,
        parent: Option<ItemId>,
        redefines: Option<ItemId>,
        record: &Record<'_, 'a>,
    ) -> ItemId {
        let name = entry.name.map(|name| name.text.to_string());
        let item = Item {
            name,
            level: entry.level,
            parent,
            redefines,
            ..plain_item(Kind::Group, 0, record.area, entry.span)
        };
        let item = self.add_item(item, ItemNotes { file: record.place.file, ..ItemNotes::default() });
        if let Some(name) = entry.name {
            let namesake =
                self.lineage(item).skip(1).find(|&group| self.program[group].name == self.program[item].name);
            if let Some(group) = namesake.filter(|_| self.is_1966()) {
                self.declared_twice(name, self.program[group].span);
            }
            self.declare(
                &name.text,
                name.span,
                Meaning::Item(item),
                Place { within: parent, ..record.place },
            );
        }
        item
    }

    fn check_entry(&mut self, entry: &Entry<'a>) {
        let clauses = &entry.clauses;
        if !matches!(entry.level, 1 | 77) && (clauses.global || clauses.external.is_some() || clauses.typedef)
        {
            let message = format!("{entry} is not a record, so it cannot be GLOBAL, EXTERNAL or a TYPEDEF");
            self.error(entry.span, message, "put the clause on the level 01 entry");
        }
        if clauses.like.is_some() && (clauses.picture.is_some() || !entry.children.is_empty()) {
            let message = format!("{entry} has a type, and also a description of its own");
            self.error(entry.span, message, "remove its PICTURE, or the items within it");
        }
    }

    fn check_group(&mut self, entry: &Entry<'a>) {
        let clauses = &entry.clauses;
        let elementary = [
            ("a PICTURE", clauses.picture.map(|picture| picture.span)),
            ("JUSTIFIED", clauses.justified),
            ("BLANK WHEN ZERO", clauses.blank_when_zero),
        ];
        for (clause, span) in elementary.into_iter().filter_map(|(clause, span)| Some((clause, span?))) {
            let first = &entry.children[0];
            let error = Diagnostic::error(span, format!("{entry} is a group, so it cannot have {clause}"))
                .with_note(first.span, format!("{first} has a higher level number, and so is within it"));
            self.complain(error.with_help("remove the clause, or correct the level numbers"));
        }
        if let Some(condition) = entry.conditions.first() {
            self.later_form(
                condition.name.span,
                &format!("condition-names of a group, such as {}", condition.name),
            );
        }
    }
}
