//! Makes the lines, fields and sum counters of a report group from its entries.

use s360_source::{Diagnostic, Span};

use super::page::MOST_LINES;
use super::{ReportNotes, SourceClause};
use crate::check::Checker;
use crate::check::data::kind::Inherited;
use crate::check::names::{Context, Meaning};
use crate::check::tree::{
    FINAL, FieldContent, GroupType, LineNumber, NextGroup, ReportField, ReportGroup, ReportLine, Sum,
};
use crate::report::{Fallible, Reported};
use crate::syntax::{Position, ReportEntry, Usage};
use crate::{Encoding, Fixed, ItemId, Kind, Storage};

const MOST_COLUMNS: u32 = 9999;

/// A group whose entries are being checked.
struct Draft<'r, 'a> {
    notes: &'r mut ReportNotes<'a>,
    group: ReportGroup,
    /// The furthest column at which the last field of the line in hand can end.
    reach: u32,
    /// An entry could not be read, and so a LINE may be missing.
    has_fault: bool,
}

/// What an entry has from those around it.
#[derive(Clone)]
struct Outer {
    item: ItemId,
    inherited: Inherited,
    conditions: Vec<usize>,
    is_in_line: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn report_group(&mut self, entry: &'a ReportEntry<'a>, notes: &mut ReportNotes<'a>) {
        let (report, data) = (notes.plan.line, &entry.data);
        if entry.group_type.is_none() && !data.faulty {
            let help = "add TYPE DETAIL, or another type, to its level 01 entry";
            self.report.error(data.span, "this report group has no TYPE", help);
        }
        let item = self.report_item(data.name.map(|name| &*name.text), Some(report), data.span);
        let group = ReportGroup {
            item,
            span: data.span,
            kind: entry.group_type.as_ref().map_or(GroupType::Detail, |clause| clause.kind),
            level: FINAL,
            starts_page: false,
            origin: 0,
            lines: Vec::new(),
            next_group: entry.next_group.as_ref().and_then(|clause| self.next_group(clause).ok()),
            declarative: None,
        };
        let mut draft = Draft { notes, group, reach: 0, has_fault: entry.group_type.is_none() };
        let outer = Outer {
            item: report,
            inherited: Inherited::default(),
            conditions: Vec::new(),
            is_in_line: false,
        };
        self.report_entry(entry, item, outer, &mut draft);
        let Draft { group, has_fault, .. } = draft;
        if let Some(clause) = entry.next_group.as_ref().filter(|_| group.lines.is_empty() && !has_fault) {
            self.report.error(
                clause.span,
                "NEXT GROUP is in a group that has no LINE",
                "remove it, or add a LINE",
            );
        }
        notes.plan.groups.push(group);
        notes.groups.push(entry);
    }

    fn next_group(&mut self, clause: &Position<'a>) -> Fallible<NextGroup> {
        if clause.is_on_next_page {
            Ok(NextGroup::NextPage)
        } else {
            self.line_number(clause).map(NextGroup::Line)
        }
    }

    fn line_number(&mut self, clause: &Position<'a>) -> Fallible<LineNumber> {
        let least = u32::from(!clause.is_relative);
        let number =
            clause.number.as_ref().map_or(Ok(1), |number| self.integer_in(number, least, MOST_LINES))?;
        Ok(if clause.is_relative { LineNumber::Plus(number) } else { LineNumber::Absolute(number) })
    }

    fn report_entry(
        &mut self,
        entry: &'a ReportEntry<'a>,
        item: ItemId,
        mut outer: Outer,
        draft: &mut Draft<'_, 'a>,
    ) {
        draft.has_fault |= entry.data.faulty;
        self.check_placing_of_clauses(entry);
        outer.inherited = self.inherit(outer.inherited, &entry.data);
        if let Some(presence) = &entry.presence {
            outer.conditions.push(draft.notes.conditions.len());
            draft.notes.conditions.push(presence);
        }
        if let Some(clause) = &entry.line {
            self.report_line(clause, &outer, draft);
            outer.is_in_line = true;
        }
        let meaning = match entry.children.is_empty() && field_clause(entry).is_some() {
            true => self.report_field(entry, item, &outer, draft).unwrap_or(Meaning::Faulty),
            false if entry.data.faulty && entry.data.level > 1 => Meaning::Faulty,
            false => Meaning::ReportEntry(item),
        };
        if let Some(name) = entry.data.name {
            self.declare(
                &name.text,
                name.span,
                meaning,
                Context { within: Some(outer.item), ..Context::default() },
            );
        }
        for child in &entry.children {
            if self.report.is_abandoned() {
                break;
            }
            let inner =
                self.report_item(child.data.name.map(|name| &*name.text), Some(item), child.data.span);
            self.report_entry(child, inner, Outer { item, ..outer.clone() }, draft);
        }
    }

    fn check_placing_of_clauses(&self, entry: &ReportEntry<'a>) {
        let of_groups = [
            ("TYPE", entry.group_type.as_ref().map(|clause| clause.span)),
            ("NEXT GROUP", entry.next_group.as_ref().map(|clause| clause.span)),
        ];
        if let Some((clause, span)) = first_written(of_groups).filter(|_| entry.data.level > 1) {
            self.report.error(
                span,
                format!("{clause} is for a whole report group"),
                "put it on the level 01 entry",
            );
        }
        if let Some(((clause, span), first)) = field_clause(entry).zip(entry.children.first()) {
            let error = Diagnostic::error(span, format!("this entry is a group, so it cannot have {clause}"))
                .with_note(first.data.span, "this has a higher level number, and so is within it");
            self.report.add(error.with_help("remove the clause, or correct the level numbers"));
        }
        if let Some((_, span)) = entry.data.clauses.usage.filter(|&(usage, _)| usage != Usage::Display) {
            self.report.error(span, "an item of a report can only have USAGE DISPLAY", "remove the clause");
        }
    }

    fn report_line(&mut self, clause: &Position<'a>, outer: &Outer, draft: &mut Draft<'_, 'a>) {
        let (span, group) = (clause.span, &mut draft.group);
        if outer.is_in_line {
            let help = "give the two entries the same level number, or remove one LINE";
            self.report.error(span, "this LINE is within an entry that has a LINE", help);
        } else if clause.is_on_next_page && !group.lines.is_empty() {
            self.report.error(
                span,
                "only the first LINE of a group can have NEXT PAGE",
                "begin another group here",
            );
        }
        group.starts_page |= clause.is_on_next_page;
        let number = self.line_number(clause).unwrap_or(LineNumber::Plus(1));
        group.lines.push(ReportLine {
            span,
            number,
            conditions: outer.conditions.clone(),
            fields: Vec::new(),
        });
        draft.reach = 0;
    }

    /// Gives what the name of the entry means.
    fn report_field(
        &mut self,
        entry: &'a ReportEntry<'a>,
        item: ItemId,
        outer: &Outer,
        draft: &mut Draft<'_, 'a>,
    ) -> Fallible<Meaning<'a>> {
        self.describe_elementary(item, &entry.data, outer.inherited)?;
        self.widen(self.program[item].area, self.program[item].length, entry.data.span);
        if let Some(span) = entry.group_indicate.filter(|_| draft.group.kind != GroupType::Detail) {
            self.report.error(span, "GROUP INDICATE is only for a DETAIL group", "remove it");
        }
        let content = self.field_content(entry, item, draft)?;
        let meaning = match content {
            FieldContent::Value(_) | FieldContent::Source(_) => Meaning::ReportEntry(item),
            FieldContent::Sum(counter) => Meaning::Item(counter),
            FieldContent::Moved => Meaning::Item(item),
        };
        let needing_column = [
            ("VALUE", entry.data.clauses.value.as_ref().map(|value| value.first().span)),
            ("GROUP INDICATE", entry.group_indicate),
        ];
        if let Some(clause) = &entry.column {
            let (column, plus) = self.column(clause, draft.reach)?;
            let (is_group_indicate, conditions) = (entry.group_indicate.is_some(), outer.conditions.clone());
            let field = ReportField { item, column, plus, content, is_group_indicate, conditions };
            self.add_field(field, clause.span, draft);
        } else if let Some((clause, span)) = first_written(needing_column) {
            self.report.error(
                span,
                format!("this entry has {clause}, but no COLUMN"),
                "say where it is printed",
            );
        }
        Ok(meaning)
    }

    fn field_content(
        &mut self,
        entry: &'a ReportEntry<'a>,
        item: ItemId,
        draft: &mut Draft<'_, 'a>,
    ) -> Fallible<FieldContent> {
        let (notes, span) = (&mut *draft.notes, entry.data.span);
        if let Some(reset) = entry.reset.as_ref().filter(|_| entry.sums.is_empty()) {
            self.report.error(reset.span(), "this entry has RESET, but no SUM", "remove RESET");
        }
        match (&entry.data.clauses.value, &entry.source, entry.sums.first()) {
            (Some(value), None, None) => {
                self.scope_mut().values.push((item, value));
                self.value_of(item).map(FieldContent::Value).ok_or(Reported)
            }
            (None, Some(operand), None) => {
                notes.sources.push(SourceClause { operand, field: item, group: notes.groups.len() });
                Ok(FieldContent::Source(notes.sources.len() - 1))
            }
            (None, None, Some(sum)) => self.sum_counter(entry, sum.span, item, draft).map(FieldContent::Sum),
            (None, None, None) if entry.data.name.is_some() => {
                self.clear_record(item);
                Ok(FieldContent::Moved)
            }
            (None, None, None) => {
                Err(self.report.error(span, "this entry has no SOURCE, VALUE or SUM", "say what it prints"))
            }
            _ => Err(self.report.error(
                span,
                "this entry has more than one of SOURCE, VALUE and SUM",
                "keep one",
            )),
        }
    }

    /// A signed number with the digits of the PICTURE of `field`. It takes the name of the entry.
    fn sum_counter(
        &mut self,
        entry: &'a ReportEntry<'a>,
        span: Span,
        field: ItemId,
        draft: &mut Draft<'_, 'a>,
    ) -> Fallible<ItemId> {
        if !matches!(draft.group.kind, GroupType::ControlFooting | GroupType::ReportFooting) {
            let message = format!("a {} group cannot have SUM", draft.group.kind.words());
            return Err(self.report.error(span, message, "put it in a CONTROL FOOTING"));
        }
        let (digits, scale) = match &self.program[field].kind {
            Kind::Fixed(Fixed { digits, scale, .. }) => (*digits, *scale),
            Kind::Edited(edited) => (edited.digits, edited.scale),
            Kind::Alphanumeric => (self.program[field].length.min(self.rules.most_digits as u32) as u8, 0),
            _ => {
                return Err(self.report.error(
                    span,
                    "this PICTURE cannot show a SUM",
                    "make it numeric, or edited",
                ));
            }
        };
        let fixed = Fixed { digits, scale, signed: true, encoding: Encoding::Packed };
        let counter = self.register("", fixed, 0, Storage::Working, entry.data.span);
        self.program[counter].name = self.program[field].name.take();
        self.program[counter].parent = self.program[field].parent;
        let notes = &mut *draft.notes;
        notes.plan.sums.push(Sum { counter, group: notes.groups.len(), reset: None, addends: Vec::new() });
        notes.sums.push(entry);
        Ok(counter)
    }

    /// The first column of a field that follows column `reach`, and the number of PLUS.
    fn column(&mut self, clause: &Position<'a>, reach: u32) -> Fallible<(u32, Option<u32>)> {
        let number =
            clause.number.as_ref().map_or(Ok(1), |number| self.integer_in(number, 1, MOST_COLUMNS))?;
        Ok(if clause.is_relative { (reach + number, Some(number)) } else { (number, None) })
    }

    /// A field belongs to the last LINE before it.
    fn add_field(&mut self, mut field: ReportField, span: Span, draft: &mut Draft<'_, 'a>) {
        let end = field.column + self.program[field.item].length - 1;
        let Some(line) = draft.group.lines.last_mut() else {
            if !draft.has_fault {
                self.report.error(
                    span,
                    "this COLUMN is on no line",
                    "put LINE on this entry, or on one that holds it",
                );
            }
            return;
        };
        if end > MOST_COLUMNS {
            self.report.error(span, format!("this item ends past column {MOST_COLUMNS}"), "shorten the line");
            return;
        }
        field.conditions.retain(|condition| !line.conditions.contains(condition));
        self.check_overlap(&field, line, span);
        draft.reach = if field.conditions.is_empty() { end } else { end.max(draft.reach) };
        draft.notes.width = draft.notes.width.max(end);
        line.fields.push(field);
    }

    /// Fields under PRESENT WHEN may take each other's places.
    fn check_overlap(&self, field: &ReportField, line: &ReportLine, span: Span) {
        let end = |field: &ReportField| field.column + self.program[field.item].length - 1;
        let mut fixed = line.fields.iter().rev().filter(|other| other.conditions.is_empty());
        let Some(last) = fixed.find(|_| field.conditions.is_empty()).filter(|last| field.column <= end(last))
        else {
            return;
        };
        let message =
            format!("column {} is not past the item before it, which ends in {}", field.column, end(last));
        let error =
            Diagnostic::error(span, message).with_note(self.program[last.item].span, "this is that item");
        self.report
            .add(error.with_help("write the items of a line from left to right, and let none overlap"));
    }
}

fn first_written<const N: usize>(clauses: [(&'static str, Option<Span>); N]) -> Option<(&'static str, Span)> {
    clauses.into_iter().find_map(|(clause, span)| Some((clause, span?)))
}

/// A clause of `entry` that only an elementary item can have.
fn field_clause(entry: &ReportEntry<'_>) -> Option<(&'static str, Span)> {
    let clauses = &entry.data.clauses;
    first_written([
        ("a PICTURE", clauses.picture.map(|picture| picture.span)),
        ("COLUMN", entry.column.as_ref().map(|clause| clause.span)),
        ("SOURCE", entry.source.as_ref().map(|operand| operand.span)),
        ("VALUE", clauses.value.as_ref().map(|value| value.first().span)),
        ("SUM", entry.sums.first().map(|clause| clause.span)),
        ("RESET", entry.reset.as_ref().map(|control| control.span())),
        ("GROUP INDICATE", entry.group_indicate),
        ("JUSTIFIED", clauses.justified),
        ("BLANK WHEN ZERO", clauses.blank_when_zero),
    ])
}
