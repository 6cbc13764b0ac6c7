//! The sections and paragraphs of a program, and finding them by name.

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, suggest};

use crate::check::Checker;
use crate::check::lookup::CANDIDATES_SHOWN;
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{self, Name};
use crate::text::Token;
use crate::{NameUse, Procedure, ProcedureId};

const LAST_SEGMENT: u32 = 99;

/// The procedure-names of a program.
#[derive(Default)]
pub(super) struct Outline<'a> {
    names: FxHashMap<&'a str, Vec<ProcedureId>>,
    /// Each paragraph by its section and name. `None` if the section has two of that name.
    paragraphs: FxHashMap<(Option<ProcedureId>, &'a str), Option<ProcedureId>>,
}

impl Outline<'_> {
    pub(super) fn has(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }
}

impl<'a> Checker<'a> {
    /// Adds the procedures of the program in hand, as yet without statements.
    pub(super) fn outline(&mut self, procedures: &'a [syntax::Procedure<'a>]) {
        let first = self.program.procedures.len();
        for (text, id) in procedures.iter().zip((first..).map(ProcedureId)) {
            let section = text.section.map(|index| ProcedureId(first + index));
            let segment = match &text.segment {
                Some(number) => self.integer_in(number, 0, LAST_SEGMENT).unwrap_or(0) as u8,
                None => section
                    .filter(|&section| section != id)
                    .map_or(0, |section| self.program[section].segment),
            };
            let name = text.name.map_or(String::new(), |name| name.text.to_string());
            self.program.procedures.push(Procedure {
                name,
                span: text.span,
                section,
                last: id,
                segment,
                statements: Vec::new(),
            });
            if let Some(section) = section {
                self.program[section].last = id;
            }
            if let Some(name) = text.name {
                self.name_procedure(name, id);
            }
        }
        let declaratives = procedures.iter().take_while(|text| text.is_declarative).count();
        let unit = &mut self.program[self.unit];
        (unit.procedures, unit.start) = (first..first + procedures.len(), ProcedureId(first + declaratives));
    }

    fn name_procedure(&mut self, name: &'a Token, procedure: ProcedureId) {
        if let Some(earlier) = self.declared_at(&name.text) {
            let error = Diagnostic::error(name.span, format!("{name} names both a procedure and data"));
            self.report
                .add(error.with_note(earlier, "it is first declared here").with_help("rename one of them"));
        }
        let is_section = |procedure: ProcedureId| self.program[procedure].section == Some(procedure);
        let (section, outline) = (self.program[procedure].section, &mut self.body.outline);
        let namesakes = outline.names.entry(&name.text).or_default();
        let clash = namesakes.first().copied().filter(|&first| is_section(procedure) || is_section(first));
        namesakes.push(procedure);
        let twin = outline.paragraphs.insert((section, &name.text), Some(procedure));
        if twin.is_some() {
            outline.paragraphs.insert((section, &name.text), None);
        }
        if let Some(earlier) = clash.or(twin.flatten()).filter(|_| !self.has(Form::RepeatedNames)) {
            self.declared_twice(name, self.program[earlier].span);
        }
    }

    /// For a name that means no procedure, the one in hand.
    pub(super) fn resolve_procedure(&mut self, name: &Name<'a>) -> ProcedureId {
        let Ok(procedure) = self.find_procedure(name.word, name.qualifiers.first().copied()) else {
            self.report.mute();
            return self.current_procedure();
        };
        self.program.uses.push(NameUse { span: name.span, declaration: self.program[procedure].span });
        procedure
    }

    fn find_procedure(&self, word: &Token, qualifier: Option<&Token>) -> Fallible<ProcedureId> {
        let section = match qualifier {
            Some(qualifier) => Some(self.find_procedure(qualifier, None)?),
            None => self.program[self.current_procedure()].section,
        };
        let outline = &self.body.outline;
        let namesakes = outline.names.get(&*word.text).map_or(&[][..], Vec::as_slice);
        let error = match (outline.paragraphs.get(&(section, &*word.text)), qualifier, namesakes) {
            (Some(&Some(found)), ..) | (None, None, &[found]) => return Ok(found),
            _ if self.report.is_full() => return Err(Reported),
            (_, _, []) => self.undefined_procedure(word),
            (None, Some(section), _) => {
                Diagnostic::error(word.span, format!("there is no paragraph {word} in {section}"))
                    .with_help("name the section that holds it")
            }
            (_, _, several) => several.iter().take(CANDIDATES_SHOWN).fold(
                Diagnostic::error(word.span, format!("{word} is ambiguous"))
                    .with_help("add `OF` and its section, or rename one"),
                |error, &candidate| error.with_note(self.program[candidate].span, "it could be this"),
            ),
        };
        Err(self.report.add_cause(error))
    }

    fn undefined_procedure(&self, word: &Token) -> Diagnostic {
        if self.meaning_of(&word.text).is_some() {
            let message = format!("{word} names data, not a paragraph or section");
            return Diagnostic::error(word.span, message).with_help("name a paragraph or section here");
        }
        let help = match suggest(&word.text, self.body.outline.names.keys().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "add it, or correct the spelling".into(),
        };
        Diagnostic::error(word.span, format!("there is no paragraph or section {word}")).with_help(help)
    }
}
