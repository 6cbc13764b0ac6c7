//! The parameters and the result of a program, of its entry points, and of a function.

use s360_source::{Diagnostic, Span};

use super::Checker;
use super::group::{Group, Member, program_name};
use super::names::Meaning;
use super::signature::{Description, Formal, Signature};
use crate::report::{Fallible, Reported};
use crate::syntax::{self, Interface, Name};
use crate::text::Token;
use crate::{ItemId, Parameter, Passing, Purpose, Storage, UnitId, UnitKind};

impl<'a> Checker<'a> {
    /// Enters the program in hand and its entry points in the table of the group.
    pub(super) fn declare_signatures(&mut self, text: &'a syntax::Program<'a>, group: &mut Group) {
        let (unit, heading) = (self.unit, &text.body.interface);
        if let Some(earlier) = group.within(self.index, &text.name) {
            self.named_twice(&text.name, text.span, earlier.span);
        }
        let (parameters, main) = self.member(text.name.clone(), text.span, heading);
        self.program[unit].parameters = parameters;
        self.program[unit].result = heading.result.as_ref().and_then(|name| self.result_item(name).ok());
        self.declare_chaining(&heading.chaining);
        self.add_member(text, &main, group);
        for entry in &text.body.entry_points {
            self.check_entry_point(text, entry, group);
            let (parameters, mut member) =
                self.member(program_name(entry.name), entry.name.span, &entry.interface);
            if !text.is_prototype {
                member.signature.result.clone_from(&main.signature.result);
            }
            self.add_member(text, &member, group);
            self.units[unit.0].entry_points.push((member.name, parameters));
        }
        self.provide_storage();
    }

    fn add_member(&self, text: &syntax::Program<'a>, member: &Member, group: &mut Group) {
        let other = if text.kind == UnitKind::Function { UnitKind::Program } else { UnitKind::Function };
        if let Some(earlier) = group
            .external
            .get(other, &member.name)
            .filter(|it| it.name == member.name && self.unit == UnitId(0))
        {
            self.named_twice(&member.name, member.span, earlier.span);
        }
        let table = if text.is_prototype { &mut group.prototypes } else { &mut group.external };
        if self.unit == UnitId(0) {
            table.add(text.kind, &member.name, member);
        }
        if let (UnitKind::Function, Some(word)) = (text.kind, text.word) {
            table.add(text.kind, &program_name(word), member);
        }
        group.add_within(self.index, member.clone());
    }

    fn check_entry_point(&self, text: &syntax::Program<'a>, entry: &syntax::EntryPoint<'a>, group: &Group) {
        let word = |name: &Name<'a>| name.word.text.clone();
        if self.unit != UnitId(0) || text.kind == UnitKind::Function {
            let what = if text.kind == UnitKind::Function { "a function" } else { "a contained program" };
            self.report.error(
                entry.verb,
                format!("{what} cannot have an ENTRY"),
                "make it a separate program",
            );
        } else if group.within(self.index, &program_name(entry.name)).is_some() {
            let message = format!("{} is already the name of this program or of an ENTRY", entry.name);
            self.report.error(entry.name.span, message, "choose another name");
        } else if let Some(result) = entry.interface.result.as_ref().filter(|_| !text.is_prototype)
            && Some(word(result)) != text.body.interface.result.as_ref().map(word)
        {
            let message = format!("this ENTRY returns {result}, and its program does not");
            self.report.error(result.span, message, "name that item after PROCEDURE DIVISION RETURNING too");
        }
    }

    fn named_twice(&self, name: &str, span: Span, earlier: Span) {
        let error = Diagnostic::error(span, format!("two programs are named `{name}`"));
        self.report.add(error.with_note(earlier, "this is the other").with_help("rename one of them"));
    }

    fn member(&mut self, name: String, span: Span, written: &Interface<'a>) -> (Vec<Parameter>, Member) {
        let text = self.units[self.unit.0].text;
        let (parameters, formals): (Vec<_>, _) =
            written.parameters.iter().filter_map(|parameter| self.parameter(parameter).ok()).unzip();
        let result = written.result.as_ref().and_then(|name| self.result_item(name).ok());
        let lacks_result = text.kind == UnitKind::Function && written.result.is_none();
        if lacks_result && self.purpose == Purpose::Compile {
            let help = "end its PROCEDURE DIVISION heading with RETURNING and an item of the Linkage Section";
            self.report.error(span, format!("the function `{name}` has no result"), help);
        }
        let is_faulty = lacks_result
            || parameters.len() < written.parameters.len()
            || result.is_none() && written.result.is_some();
        let signature = Signature {
            parameters: formals,
            result: result.map(|item| Description::of(&self.program[item])),
            convention: written.convention.and_then(|word| self.convention(word).ok()).unwrap_or(0),
        };
        (parameters, Member { name, span, signature, is_prototype: text.is_prototype, is_faulty })
    }

    pub(super) fn convention(&mut self, word: &'a Token) -> Fallible<u32> {
        self.resolve(&word.into(), "a calling convention", |meaning| match meaning {
            Meaning::Convention(number) => Some(*number),
            _ => None,
        })
    }

    fn parameter(&mut self, written: &syntax::Parameter<'a>) -> Fallible<(Parameter, Formal)> {
        let syntax::Parameter { ref name, by_value, is_optional } = *written;
        let record = self.item_or_type(name)?;
        if !self.is_linkage_record(record) {
            let help = "describe it in the Linkage Section, at level 01 or 77";
            return Err(self.report.error(name.span, format!("{name} cannot be a parameter"), help));
        }
        let description = Description::of(&self.program[record]);
        let passing = match (by_value, self.any_length_count(record)) {
            (true, None) if !is_optional => {
                if description.is_word() {
                    Passing::Word
                } else {
                    Passing::Copy
                }
            }
            (true, _) => {
                let what = if is_optional { "is OPTIONAL" } else { "has ANY LENGTH" };
                let message = format!("{name} {what}, so it cannot be passed BY VALUE");
                return Err(self.report.error(name.span, message, "pass it BY REFERENCE"));
            }
            (false, Some(count)) => Passing::AnyLength(count),
            (false, None) => Passing::Address,
        };
        Ok((Parameter { record, passing }, Formal { description, by_value, is_optional }))
    }

    /// A prototype may name a type in the place of an item.
    fn item_or_type(&mut self, name: &Name<'a>) -> Fallible<ItemId> {
        match self.find(name) {
            Some(Meaning::Type(layers)) if self.is_prototype() => {
                self.record_of_type(layers[0]).ok_or(Reported)
            }
            _ => self.resolve_item(name),
        }
    }

    fn result_item(&mut self, name: &Name<'a>) -> Fallible<ItemId> {
        let result = self.item_or_type(name)?;
        let item = &self.program[result];
        if Description::of(item).has_any_length() {
            let help = "give it a length, or make it a group with OCCURS DEPENDING ON";
            return Err(self.report.error(
                name.span,
                format!("the result {name} cannot have ANY LENGTH"),
                help,
            ));
        } else if item.parent.is_some() || item.occurs.is_some() {
            let help = "describe it at level 01 or 77, without OCCURS";
            return Err(self.report.error(name.span, format!("{name} cannot be a result"), help));
        }
        Ok(result)
    }

    /// Each item is filled from a parameter that has no name.
    fn declare_chaining(&mut self, names: &[Name<'a>]) {
        for name in names {
            let Ok(item) = self.chained_item(name) else { continue };
            let (record, count) = self.any_length_record(name.span);
            let unit = &mut self.program[self.unit];
            unit.parameters.push(Parameter { record, passing: Passing::AnyLength(count) });
            unit.chaining.push(item);
        }
    }

    fn chained_item(&mut self, name: &Name<'a>) -> Fallible<ItemId> {
        let id = self.resolve_item(name)?;
        let item = &self.program[id];
        let has_storage =
            !matches!(self.program[item.area].storage, Storage::Linkage | Storage::Based { .. });
        if !has_storage || !item.dimensions.is_empty() || item.is_pointer() {
            let help = "name an item of working storage that is neither a pointer nor in a table";
            return Err(self.report.error(name.span, format!("{name} cannot follow CHAINING"), help));
        }
        Ok(id)
    }

    /// Gives each call its own storage for the result and for what is passed BY VALUE.
    fn provide_storage(&mut self) {
        let entries = self.units[self.unit.0].entry_points.iter().flat_map(|(_, parameters)| parameters);
        let parameters: Vec<_> = entries.chain(&self.program[self.unit].parameters).copied().collect();
        for &Parameter { record, passing } in &parameters {
            if matches!(passing, Passing::Word | Passing::Copy) {
                self.make_local(record);
            }
        }
        if let Some(result) = self.program[self.unit].result.filter(|&result| self.is_linkage_record(result))
            && parameters.iter().all(|it| self.program[it.record].area != self.program[result].area)
        {
            self.make_local(result);
            self.clear_record(result);
        }
        self.check_any_lengths(&parameters);
    }

    fn make_local(&mut self, record: ItemId) {
        let area = self.program[record].area;
        self.program[area].storage = Storage::Local;
    }
}
