//! The sections and paragraphs of a Procedure Division, found before its statements are read.

use std::ops::Range;

use rustc_hash::FxHashMap;
use s360_source::{Diagnostic, Span, suggest};

use crate::parser::Parser;
use crate::report::{Parsed, Reported};
use crate::text::{Margin, Token, TokenKind};
use crate::{Procedure, ProcedureId};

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

/// The tokens of one procedure.
pub(super) struct Part {
    pub(super) procedure: ProcedureId,
    pub(super) text: Range<usize>,
    /// Where reading goes on, past any heading that follows.
    pub(super) next: usize,
    pub(super) is_declarative: bool,
}

/// How far the survey has come.
#[derive(Default)]
struct Survey {
    parts: Vec<Part>,
    section: Option<ProcedureId>,
    /// Where DECLARATIVES stands, until END DECLARATIVES.
    declaratives: Option<Span>,
    /// Text here would belong to the last part.
    is_open: bool,
    /// The section has an EXIT SECTION, and so needs an empty last paragraph.
    is_exited: bool,
}

impl<'a> Parser<'a> {
    /// Adds the procedures of this program, and finds the text of each.
    pub(super) fn outline(&mut self) -> Vec<Part> {
        let mut survey = Survey::default();
        while !(self.peek().is_fixed() || self.peek().spells("ID") || self.at_end())
            || !self.at_program_boundary()
        {
            self.survey_step(&mut survey);
        }
        self.end_section(&mut survey);
        if let Some(span) = survey.declaratives.take() {
            self.error(span, "DECLARATIVES has no END DECLARATIVES", "add it after the last USE section");
        }
        if survey.parts.last().is_none_or(|part| part.is_declarative) {
            self.begin_part(None, &mut survey);
        }
        let (unit, start) = (self.unit, survey.parts.iter().find(|part| !part.is_declarative));
        start.into_iter().for_each(|part| self.program[unit].start = part.procedure);
        survey.parts.last_mut().into_iter().for_each(|part| part.next = self.at);
        survey.parts
    }

    fn survey_step(&mut self, survey: &mut Survey) {
        let word = self.peek();
        if word.is("DECLARATIVES") && self.heading("DECLARATIVES") {
            if !survey.parts.is_empty() {
                self.error(
                    word.span,
                    "DECLARATIVES must come first",
                    "move them to the start of the division",
                );
            }
            (survey.declaratives, survey.is_open) = (Some(word.span), false);
        } else if word.is("END") && self.heading("END DECLARATIVES") {
            self.end_section(survey);
            if survey.declaratives.take().is_none() {
                self.error(
                    word.span,
                    "END DECLARATIVES has no DECLARATIVES",
                    "add that heading, or remove this",
                );
            }
        } else if self.at_procedure_heading() {
            self.procedure_name_heading(survey);
        } else {
            if !survey.is_open {
                self.begin_part(None, survey);
            }
            survey.is_exited |= word.is("EXIT") && self.ahead(1).is("SECTION");
            self.advance();
            survey.parts.last_mut().into_iter().for_each(|part| part.text.end = self.at);
        }
    }

    /// A name after a period is a heading. So is one that would be but for a missing period.
    fn at_procedure_heading(&self) -> bool {
        let (word, next, last) = (self.peek(), self.ahead(1), self.previous());
        let is_closed = next.is(".") || next.is("SECTION");
        let is_name = word.kind == TokenKind::Word || word.is_digits();
        match (last.is("."), word.margin == Margin::A) {
            (true, true) if is_name => {
                is_closed || next.kind == TokenKind::Verb || next.margin != Margin::Within
            }
            (true, true) => {
                is_closed
                    && word.is_word()
                    && !word.spells_any(&["EXIT", "GOBACK", "CONTINUE"])
                    && !word.text.starts_with("END-")
            }
            (true, false) => is_name && is_closed,
            (false, true) => {
                let wants_name = last.spells_any(&["PERFORM", "TO", "GO", "THRU", "THROUGH", "OF", "IN"]);
                word.kind == TokenKind::Word && is_closed && !wants_name && self.meaning_ahead().is_none()
            }
            (false, false) => false,
        }
    }

    /// `paragraph-name.` or `section-name SECTION [segment-number].`
    fn procedure_name_heading(&mut self, survey: &mut Survey) {
        let name = self.advance();
        self.check_margin(name);
        self.check_spelling(name);
        if let Some(earlier) = self.declared_at(&name.text) {
            let error = Diagnostic::error(name.span, format!("{name} names both a procedure and data"));
            self.complain(
                error.with_note(earlier, "it is first declared here").with_help("rename one of them"),
            );
        }
        let (is_section, mut segment) = (self.take("SECTION"), 0);
        if is_section {
            self.end_section(survey);
            if self.peek().kind == TokenKind::Number {
                self.later_form(self.peek().span, "segment numbers");
                segment = self.integer_in(0, 99).unwrap_or(0) as u8;
            }
            survey.section = Some(ProcedureId(self.program.procedures.len()));
        }
        self.period();
        let procedure = self.begin_part(Some(name), survey);
        if is_section {
            self.program[procedure].segment = segment;
        }
        self.name_procedure(name, procedure, is_section);
    }

    fn name_procedure(&mut self, name: &'a Token, procedure: ProcedureId, is_section: bool) {
        let (section, outline) = (self.program[procedure].section, &mut self.body.outline);
        let namesakes = outline.names.entry(&name.text).or_default();
        let clash = namesakes
            .first()
            .copied()
            .filter(|&first| is_section || self.program[first].section == Some(first));
        namesakes.push(procedure);
        let twin = outline.paragraphs.insert((section, &name.text), Some(procedure));
        if twin.is_some() {
            outline.paragraphs.insert((section, &name.text), None);
        }
        if let Some(earlier) = clash.or(twin.flatten()).filter(|_| self.is_1966()) {
            self.declared_twice(name, self.program[earlier].span);
        }
    }

    fn begin_part(&mut self, name: Option<&Token>, survey: &mut Survey) -> ProcedureId {
        let (procedure, section) = (ProcedureId(self.program.procedures.len()), survey.section);
        let span = name.unwrap_or(self.peek()).span;
        if survey.declaratives.is_some() && section.is_none() {
            self.error(
                span,
                "declaratives must be in sections",
                "begin with `name SECTION.` and a USE sentence",
            );
        }
        let segment =
            section.and_then(|section| self.program.procedures.get(section.0)).map_or(0, |s| s.segment);
        let name = name.map_or(String::new(), |name| name.text.to_string());
        self.program.procedures.push(Procedure {
            name,
            span,
            section,
            last: procedure,
            segment,
            statements: Vec::new(),
        });
        section.into_iter().for_each(|section| self.program[section].last = procedure);
        let is_declarative = survey.declaratives.is_some();
        survey.parts.push(Part { procedure, text: self.at..self.at, next: self.at, is_declarative });
        survey.is_open = true;
        procedure
    }

    fn end_section(&mut self, survey: &mut Survey) {
        if std::mem::take(&mut survey.is_exited) && survey.section.is_some() {
            self.begin_part(None, survey);
        }
        (survey.section, survey.is_open) = (None, false);
    }

    pub(super) fn at_procedure_name(&self) -> bool {
        self.peek().kind == TokenKind::Word || self.peek().is_digits()
    }

    fn procedure_word(&mut self) -> Parsed<&'a Token> {
        if self.at_procedure_name() || self.peek().is_word() && self.body.has_procedure(&self.peek().text) {
            Ok(self.advance())
        } else {
            Err(self.expected("the name of a paragraph or section"))
        }
    }

    /// `procedure-name [{OF | IN} section-name]`. For an unknown one, the procedure in hand.
    pub(super) fn procedure_name(&mut self) -> Parsed<ProcedureId> {
        let word = self.procedure_word()?;
        let section = self.after("OF|IN", Self::procedure_word)?;
        let found = self.find_procedure(word, section);
        self.confused |= found.is_err();
        Ok(found.unwrap_or(self.current_procedure()))
    }

    fn find_procedure(&mut self, word: &Token, qualifier: Option<&Token>) -> Parsed<ProcedureId> {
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
            (_, _, several) => several.iter().take(8).fold(
                Diagnostic::error(word.span, format!("{word} is ambiguous"))
                    .with_help("add `OF` and its section, or rename one"),
                |error, &candidate| error.with_note(self.program[candidate].span, "it could be this"),
            ),
        };
        Err(self.report.add(error))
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
