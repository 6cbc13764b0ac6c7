//! Prototypes: programs and functions that make no code, and only say how the real ones are called.

use s360_source::Diagnostic;

use super::Checker;
use super::names::{Context, Declaration, Meaning, Scope};
use crate::UnitId;
use crate::syntax::{self, Exit, SectionKind, StatementKind};

impl<'a> Checker<'a> {
    /// Adds the types, constants and conventions of a prototype to those that later programs can use.
    pub(super) fn lend_names(&self, lent: &mut Scope<'a>) {
        for (&name, declarations) in &self.units[0].scope.names {
            let is_lent = |it: &&Declaration<'a>| {
                matches!(it.meaning, Meaning::Type(_) | Meaning::Constant(_) | Meaning::Convention(_))
            };
            if let Some(Declaration { meaning, span, .. }) = declarations.iter().find(is_lent) {
                let context = Context { global: true, ..Context::default() };
                lent.names.insert(name, vec![Declaration { meaning: meaning.clone(), context, span: *span }]);
            }
        }
    }

    pub(super) fn is_prototype(&self) -> bool {
        self.units[0].text.is_prototype
    }

    pub(super) fn check_prototype(&self) {
        let text = self.units[0].text;
        let statements = text.body.procedures.iter().flat_map(|procedure| &procedure.sentences).flatten();
        let does_work = |statement: &&syntax::Statement<'a>| {
            use StatementKind::{Entry, Exit as Leave, Goback};
            !matches!(*statement.kind, Entry(_) | Goback(None) | Leave(Exit::Program))
        };
        let work = statements.filter(does_work).map(|statement| statement.verb.span);
        if let Some(span) = work.chain(text.contained.iter().map(|contained| contained.span)).next() {
            let message = format!("`{}` is a prototype, so it can have no statement but ENTRY", text.name);
            self.report.error(span, message, "remove this, or remove the word that makes it a prototype");
        }
        let sections = text.data.iter().filter(|section| !matches!(section.kind, SectionKind::Linkage));
        let mut records = sections.flat_map(|section| &section.declarations).filter_map(|it| match it {
            syntax::Declaration::Record(entry) => (!entry.clauses.typedef).then_some(entry),
            syntax::Declaration::Constant(..) => None,
        });
        if let Some(entry) = records.next() {
            let message = format!("`{}` is a prototype, so {entry} has no storage", text.name);
            self.report.warn(entry.span, message, "a prototype needs only a Linkage Section");
        }
        let entry_points = self.units[0].entry_points.iter().map(|(name, _)| name);
        for name in std::iter::once(&self.program[UnitId(0)].name).chain(entry_points) {
            self.compare_with_definition(name);
        }
    }

    fn compare_with_definition(&self, name: &str) {
        let definition = self.definition(self.units[0].text.kind, name);
        if let (Some(prototype), Some(definition)) = (self.group.within(self.index, name), definition)
            && !prototype.is_faulty
            && !definition.is_faulty
            && prototype.signature != definition.signature
        {
            let message = format!("the prototype of `{name}` differs from its definition");
            let warning = Diagnostic::warning(prototype.span, message)
                .with_note(definition.span, "this is the definition")
                .with_help("describe the parameters and the result alike in both");
            self.report.add(warning);
        }
    }
}
