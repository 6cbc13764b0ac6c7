//! The table of a compilation group: all that the source defines for others to call.

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, Span};

use super::Checker;
use super::signature::Signature;
use crate::text::Token;
use crate::{ItemId, UnitId, syntax};

/// A program or an entry point.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) signature: Signature,
}

/// It is complete before any statement is checked, so a member may be used before it is defined.
#[derive(Default)]
pub(super) struct Group {
    /// The members of each separately compiled program, by its index.
    programs: Vec<FxHashMap<String, Member>>,
    /// The members that other separately compiled programs can call.
    external: FxHashMap<String, Member>,
}

impl Group {
    /// Of members with one name, the first is kept.
    fn add(&mut self, program: usize, is_external: bool, member: Member) {
        if is_external {
            self.external.entry(member.name.clone()).or_insert_with(|| member.clone());
        }
        self.programs.resize_with(self.programs.len().max(program + 1), FxHashMap::default);
        self.programs[program].entry(member.name.clone()).or_insert(member);
    }

    /// The member of this name in one separately compiled program.
    pub(super) fn within(&self, program: usize, name: &str) -> Option<&Member> {
        self.programs.get(program)?.get(name)
    }

    /// The member that this name means to the linker.
    pub(super) fn external(&self, name: &str) -> Option<&Member> {
        self.external.get(name)
    }
}

/// The name of a program, from the literal of a CALL, CANCEL or ENTRY.
pub(super) fn program_name(literal: &Token) -> String {
    literal.text.trim().to_ascii_uppercase()
}

impl<'a> Checker<'a> {
    /// Enters the program in hand and its entry points in the table of the group.
    pub(super) fn declare_signatures(&mut self, text: &'a syntax::Program<'a>, group: &mut Group) {
        let (unit, is_contained) = (self.unit, self.unit != UnitId(0));
        if let Some(earlier) = group.within(self.index, &text.name) {
            self.named_twice(&text.name, text.span, earlier.span);
        }
        self.program[unit].parameters = self.parameters(&text.body.parameters);
        group.add(
            self.index,
            !is_contained,
            self.member(text.name.clone(), text.span, &self.program[unit].parameters),
        );
        for entry in &text.body.entry_points {
            let name = program_name(entry.name);
            if is_contained {
                self.report.error(
                    entry.verb,
                    "a contained program cannot have an ENTRY",
                    "make it a separate program",
                );
            } else if group.within(self.index, &name).is_some() {
                let message = format!("{} is already the name of this program or of an ENTRY", entry.name);
                self.report.error(entry.name.span, message, "choose another name");
            }
            let parameters = self.parameters(&entry.parameters);
            group.add(self.index, !is_contained, self.member(name.clone(), entry.name.span, &parameters));
            self.units[unit.0].entry_points.push((name, parameters));
        }
    }

    fn member(&self, name: String, span: Span, parameters: &[ItemId]) -> Member {
        let signature = Signature::of_records(&self.program, parameters);
        Member { name, span, signature }
    }

    fn named_twice(&self, name: &str, span: Span, earlier: Span) {
        let error = Diagnostic::error(span, format!("two programs are named `{name}`"));
        self.report.add(error.with_note(earlier, "this is the other").with_help("rename one of them"));
    }

    fn parameters(&mut self, names: &[syntax::Name<'a>]) -> Vec<ItemId> {
        let mut parameters = Vec::new();
        for name in names {
            let Ok(item) = self.resolve_item(name) else { continue };
            if !self.is_linkage_record(item) {
                let help = "describe it in the Linkage Section, at level 01 or 77";
                self.report.error(name.span, format!("{name} cannot be a parameter"), help);
            }
            parameters.push(item);
        }
        parameters
    }
}
