//! The tables of what sources define for others to call.

use rustc_hash::FxHashMap;
use s360_source::Span;

use super::Checker;
use super::signature::Signature;
use crate::UnitKind;
use crate::text::Token;

/// A program, an entry point or a function.
#[derive(Debug, Clone)]
pub(super) struct Member {
    /// The name that the linker knows.
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) signature: Signature,
    pub(super) is_prototype: bool,
    /// Its signature has an error, so that nothing is said of its calls.
    pub(super) is_faulty: bool,
}

/// The signatures of separately compiled programs and functions. Of those with one name, the first is kept.
#[derive(Debug, Clone, Default)]
pub struct Repository {
    members: FxHashMap<(UnitKind, String), Member>,
}

impl Repository {
    pub(super) fn add(&mut self, kind: UnitKind, name: &str, member: &Member) {
        self.members.entry((kind, name.into())).or_insert_with(|| member.clone());
    }

    pub(super) fn get(&self, kind: UnitKind, name: &str) -> Option<&Member> {
        self.members.get(&(kind, name.into()))
    }

    pub(crate) fn merge(&mut self, other: Self) {
        for (key, member) in other.members {
            self.members.entry(key).or_insert(member);
        }
    }
}

/// The table of one source. It is complete before any statement is checked, so a member may be used before
/// it is defined.
#[derive(Default)]
pub(super) struct Group {
    /// The members of each separately compiled program, by its index.
    programs: FxHashMap<(usize, String), Member>,
    /// The members that other separately compiled programs can call.
    pub(super) external: Repository,
    pub(super) prototypes: Repository,
}

impl Group {
    pub(super) fn add_within(&mut self, program: usize, member: Member) {
        self.programs.entry((program, member.name.clone())).or_insert(member);
    }

    /// The member of this name in one separately compiled program.
    pub(super) fn within(&self, program: usize, name: &str) -> Option<&Member> {
        self.programs.get(&(program, name.into()))
    }
}

/// The name of a program, from the literal of a CALL, CANCEL or ENTRY.
pub(super) fn program_name(literal: &Token) -> String {
    literal.text.trim().to_ascii_uppercase()
}

impl Checker<'_> {
    /// What a name means to the linker: by its prototype, or else by its definition.
    pub(super) fn external_member(&self, kind: UnitKind, name: &str) -> Option<&Member> {
        self.group.prototypes.get(kind, name).or_else(|| self.definition(kind, name))
    }

    /// The definition in this source, or else in another.
    pub(super) fn definition(&self, kind: UnitKind, name: &str) -> Option<&Member> {
        self.group.external.get(kind, name).or_else(|| self.repository.get(kind, name))
    }
}
