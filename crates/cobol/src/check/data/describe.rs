//! Makes the items of a record from its entries.

use s360_source::Diagnostic;

use super::kind::Inherited;
use super::table::Dependency;
use super::{Records, Section};
use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::check::storage::ItemNotes;
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{Entry, Literal};
use crate::text::Token;
use crate::{AreaId, Item, ItemId, Kind, RECORD_BOUNDARY, Storage, limits};

/// A record whose items are being made.
pub(super) struct Record<'r, 'a> {
    pub(super) section: Section,
    pub(super) area: AreaId,
    /// That of its level 01 name.
    pub(super) context: Context,
    /// How many groups are open.
    depth: usize,
    pub(super) values: Vec<(ItemId, &'a Literal<'a>)>,
    pub(super) dependencies: &'r mut Vec<Dependency<'a>>,
}

impl<'a> Checker<'a> {
    pub(super) fn record(&mut self, entry: &'a Entry<'a>, records: &mut Records<'_, 'a>) {
        let section = records.section;
        let file = if let Section::File(file) = section { Some(file) } else { None };
        let redefined = match entry.clauses.redefines {
            Some(name) if file.is_some() => {
                self.report.error_if_strict(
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
        let global = entry.clauses.global || file.is_some_and(|file| self.files[file.0].is_global());
        if let Some(span) = entry.clauses.based.filter(|_| file.is_some() || redefined.is_some()) {
            let help = "a record of a file, or one with REDEFINES, has its storage already";
            self.report.error(span, format!("{entry} cannot be BASED"), help);
        }
        self.check_record_name(entry, section);
        let context = Context { within: None, file, global };
        // The VALUEs of a BASED record are for ALLOCATE, in any section.
        let is_based = section == Section::Linkage && entry.clauses.based.is_some();
        let mut record = Record {
            section: if is_based { Section::Working } else { section },
            area,
            context,
            depth: 0,
            values: Vec::new(),
            dependencies: records.dependencies,
        };
        let Ok(item) = self.describe(entry, None, redefined, Inherited::default(), &mut record) else {
            return;
        };
        if redefined.is_none() {
            records.latest.clear();
        }
        records.latest.push(item);
        if let Some(file) = file {
            self.files[file.0].records.push(item);
        }
        if self.lay_out(item).is_ok() && self.widen(area, self.extent(item), entry.span) {
            self.align_area(item, section);
            for renames in &entry.renames {
                self.rename(renames, item, context);
            }
            self.initialize_record(item, &record);
            self.give_any_length(item, entry);
        } else {
            self.mark_faulty(item);
        }
    }

    /// Marks `first`, and all the items that have been made since.
    fn mark_faulty(&mut self, first: ItemId) {
        for notes in &mut self.items[first.0..] {
            notes.faulty = true;
        }
    }

    /// `entry`, then the type or the item that it names, and any that this names in turn.
    pub(super) fn layers(&mut self, entry: &'a Entry<'a>) -> Fallible<Vec<&'a Entry<'a>>> {
        if let Some(name) = &entry.clauses.same_as {
            return self.layers_of_same(entry, name);
        }
        let Some(word) = entry.clauses.type_name else { return Ok(vec![entry]) };
        let mut layers = self.resolve(&word.into(), "a type", |meaning| match meaning {
            Meaning::Type(layers) => Some(layers.clone()),
            _ => None,
        })?;
        if layers.len() >= limits::NESTING {
            return Err(self.report.exceeded(word.span, "levels of nesting", limits::NESTING));
        }
        layers.insert(0, entry);
        Ok(layers)
    }

    fn check_record_name(&self, entry: &'a Entry<'a>, section: Section) {
        let name =
            entry.name.filter(|_| !self.has(Form::RepeatedNames) && !matches!(section, Section::File(_)));
        if let Some(name) = name
            && let Some(&Meaning::Item(earlier)) = self.meaning_of(&name.text)
            && self.program[earlier].parent.is_none()
        {
            self.declared_twice(name, self.program[earlier].span);
        }
    }

    fn record_area(&mut self, entry: &'a Entry<'a>, section: Section) -> AreaId {
        let storage = match (section, entry.clauses.external.and(entry.name)) {
            (Section::File(file), _) => return self.files[file.0].area,
            (Section::Linkage, _) => Storage::Linkage,
            _ if entry.clauses.based.is_some() => Storage::Based { is_local: section == Section::Local },
            (Section::Local, _) => Storage::Local,
            (_, Some(name)) => Storage::External(name.text.to_string()),
            (_, None) => Storage::Working,
        };
        if let Some(span) = entry.clauses.external.filter(|_| !matches!(storage, Storage::External(_))) {
            self.report.error(
                span,
                format!("{entry} cannot be EXTERNAL"),
                "only a named record of working storage can be",
            );
        }
        self.program.add_area(self.unit, storage, 1)
    }

    fn align_area(&mut self, record: ItemId, section: Section) {
        let item = &self.program[record];
        let needed = match section {
            Section::Linkage if !self.rules.aligns_linkage_records => item.alignment,
            _ if item.level == 1 => RECORD_BOUNDARY,
            _ => item.kind.boundary(item.length),
        };
        let area = item.area;
        self.program[area].alignment = self.program[area].alignment.max(needed);
    }

    /// The item that `entry` redefines. `latest` is the item before it, and then its redefinitions.
    fn redefined(&self, entry: &'a Entry<'a>, name: &Token, latest: &[ItemId]) -> Option<ItemId> {
        let is_named = |&item: &ItemId| self.program[item].name.as_deref().unwrap_or("FILLER") == &*name.text;
        let Some(&first) = latest.first().filter(|_| latest.iter().any(is_named)) else {
            let message =
                format!("{entry} REDEFINES {name}, which is not the item just before it at its level");
            self.report.error(
                name.span,
                message,
                "put a redefinition straight after the item that it redefines",
            );
            return None;
        };
        if self.program[first].level != entry.level {
            let help = format!("give it level {:02}", self.program[first].level);
            self.report.error_if_strict(
                entry.span,
                format!("{entry} REDEFINES {name}, which has another level"),
                &help,
            );
        }
        Some(first)
    }

    fn describe(
        &mut self,
        entry: &'a Entry<'a>,
        parent: Option<ItemId>,
        redefines: Option<ItemId>,
        inherited: Inherited,
        record: &mut Record<'_, 'a>,
    ) -> Fallible<ItemId> {
        let item = self.declare_item(entry, parent, redefines, record);
        let Ok(layers) = self.layers(entry) else {
            (self.program[item].kind, self.program[item].length) = (Kind::Alphanumeric, 1);
            self.mark_faulty(item);
            return Ok(item);
        };
        let model = layers[layers.len() - 1];
        let inherited = self.models.inherited(entry).unwrap_or(inherited);
        let inherited = layers.iter().fold(inherited, |inherited, layer| self.inherit(inherited, layer));
        if model.children.is_empty() {
            let described = self.describe_elementary(item, model, inherited);
            self.items[item.0].faulty = described.is_err();
        } else {
            self.check_group(model);
        }
        self.check_entry(entry);
        let value = layers.iter().find_map(|layer| layer.clauses.value.as_ref());
        record.values.extend(value.map(|value| (item, value)));
        for condition in layers.iter().flat_map(|layer| &layer.conditions) {
            self.condition_name(condition, item, Context { within: Some(item), ..record.context });
        }
        let table =
            entry.clauses.occurs.as_ref().map(|occurs| (occurs, self.begin_table(item, occurs, record)));
        if record.depth == limits::NESTING {
            return Err(self.report.exceeded(entry.span, "levels of nesting", limits::NESTING));
        }
        record.depth += 1;
        self.describe_children(item, &model.children, inherited, record)?;
        record.depth -= 1;
        match table {
            Some((occurs, Ok(()))) => self.find_table_keys(item, occurs),
            Some((_, Err(Reported))) => self.mark_faulty(item),
            None => {}
        }
        self.models.add(item, layers, inherited);
        Ok(item)
    }

    fn describe_children(
        &mut self,
        group: ItemId,
        entries: &'a [Entry<'a>],
        inherited: Inherited,
        record: &mut Record<'_, 'a>,
    ) -> Fallible<()> {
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
        entry: &'a Entry<'a>,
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
            ..Item::plain(Kind::Group, 0, record.area, entry.span)
        };
        let item = self.add_item(item, ItemNotes { file: record.context.file, ..ItemNotes::default() });
        if let Some(name) = entry.name {
            let namesake = self
                .program
                .lineage(item)
                .skip(1)
                .find(|&group| self.program[group].name == self.program[item].name);
            if let Some(group) = namesake.filter(|_| !self.has(Form::RepeatedNames)) {
                self.declared_twice(name, self.program[group].span);
            }
            self.declare(
                &name.text,
                name.span,
                Meaning::Item(item),
                Context { within: parent, ..record.context },
            );
        }
        item
    }

    fn check_entry(&self, entry: &'a Entry<'a>) {
        let clauses = &entry.clauses;
        if !matches!(entry.level, 1 | 77) && (clauses.global || clauses.external.is_some() || clauses.typedef)
        {
            let message = format!("{entry} is not a record, so it cannot be GLOBAL, EXTERNAL or a TYPEDEF");
            self.report.error(entry.span, message, "put the clause on the level 01 entry");
        }
        if let Some(span) = clauses.based.or(clauses.any_length).filter(|_| !matches!(entry.level, 1 | 77)) {
            let message = format!("{entry} is not a record, so it cannot be BASED or of ANY LENGTH");
            self.report.error(span, message, "put the clause on the level 01 entry");
        }
        let is_described = clauses.picture.is_some() || !entry.children.is_empty();
        if clauses.same_as.is_some()
            && (is_described || clauses.type_name.is_some() || clauses.usage.is_some())
        {
            let message = format!("{entry} has SAME AS, and also a description of its own");
            self.report.error(entry.span, message, "remove its PICTURE, its USAGE, or the items within it");
        } else if clauses.type_name.is_some() && is_described {
            let message = format!("{entry} has a type, and also a description of its own");
            self.report.error(entry.span, message, "remove its PICTURE, or the items within it");
        }
    }

    fn check_group(&self, entry: &'a Entry<'a>) {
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
            self.report.add(error.with_help("remove the clause, or correct the level numbers"));
        }
        if let Some(condition) = entry.conditions.first() {
            self.report.require_for(Form::GroupConditions, condition.name.span, condition.name);
        }
    }
}
