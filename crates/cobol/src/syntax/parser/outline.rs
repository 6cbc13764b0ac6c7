//! The sections and paragraphs of a Procedure Division, found before its statements are read.

use std::ops::Range;

use s360_source::Span;

use super::Parser;
use crate::dialect::Form;
use crate::syntax::Procedure;
use crate::text::{Margin, Token, TokenKind};

/// The procedures found so far, each with the indexes of the tokens of its sentences.
#[derive(Default)]
struct Outline<'a> {
    procedures: Vec<(Procedure<'a>, Range<usize>)>,
    section: Option<usize>,
    /// Where DECLARATIVES stands, until END DECLARATIVES.
    declaratives: Option<Span>,
    /// Text here would belong to the last procedure.
    is_open: bool,
    /// The section has an EXIT SECTION, and so implies an empty last paragraph.
    is_exited: bool,
}

impl<'a> Parser<'a> {
    /// The procedures of this program, as yet without sentences. At least one is no declarative.
    pub(super) fn outline(&mut self) -> Vec<(Procedure<'a>, Range<usize>)> {
        let mut outline = Outline::default();
        while !self.at_end_of_procedures() {
            self.outline_step(&mut outline);
        }
        self.end_section(&mut outline);
        if let Some(span) = outline.declaratives.take() {
            self.report.error(
                span,
                "DECLARATIVES has no END DECLARATIVES",
                "add it after the last USE section",
            );
        }
        if outline.procedures.last().is_none_or(|(procedure, _)| procedure.is_declarative) {
            self.begin_procedure(None, &mut outline);
        }
        outline.procedures
    }

    /// Most tokens are ruled out by the first test, which is the quicker.
    fn at_end_of_procedures(&self) -> bool {
        let word = self.peek();
        (word.kind == TokenKind::Reserved || word.spells("ID") || self.at_end()) && self.at_program_boundary()
    }

    fn outline_step(&mut self, outline: &mut Outline<'a>) {
        let word = self.peek();
        if word.is("DECLARATIVES") && self.heading("DECLARATIVES") {
            if !outline.procedures.is_empty() {
                self.report.error(
                    word.span,
                    "DECLARATIVES must come first",
                    "move them to the start of the division",
                );
            }
            (outline.declaratives, outline.is_open) = (Some(word.span), false);
        } else if word.is("END") && self.heading("END DECLARATIVES") {
            self.end_section(outline);
            if outline.declaratives.take().is_none() {
                self.report.error(
                    word.span,
                    "END DECLARATIVES has no DECLARATIVES",
                    "add that heading, or remove this",
                );
            }
        } else if self.at_procedure_heading() {
            self.procedure_heading(outline);
        } else {
            if !outline.is_open {
                self.begin_procedure(None, outline);
            }
            outline.is_exited |= word.is("EXIT") && self.ahead(1).is("SECTION");
            self.advance();
            if let Some((_, text)) = outline.procedures.last_mut() {
                text.end = self.at;
            }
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
                    && !word.spells_any(&["EXIT", "GO", "GOBACK", "CONTINUE"])
                    && !word.text.starts_with("END-")
            }
            (true, false) => is_name && is_closed,
            (false, true) => {
                let wants_name = last.spells_any(&["PERFORM", "TO", "GO", "THRU", "THROUGH", "OF", "IN"]);
                word.kind == TokenKind::Word && is_closed && !wants_name && !self.at_declared()
            }
            (false, false) => false,
        }
    }

    /// `paragraph-name.` or `section-name SECTION [segment-number].`
    fn procedure_heading(&mut self, outline: &mut Outline<'a>) {
        let name = self.advance();
        self.check_margin(name);
        self.check_spelling(name);
        let mut segment = None;
        if self.take("SECTION") {
            self.end_section(outline);
            if self.peek().kind == TokenKind::Number {
                self.report.require(Form::Segments, self.peek().span);
                segment = self.integer().ok();
            }
            outline.section = Some(outline.procedures.len());
        }
        if !self.take(".") {
            self.lack_period();
        }
        self.begin_procedure(Some(name), outline);
        if let Some((procedure, _)) = outline.procedures.last_mut() {
            procedure.segment = segment;
        }
        self.glossary.add_procedure(name);
    }

    fn begin_procedure(&self, name: Option<&'a Token>, outline: &mut Outline<'a>) {
        let (span, section) = (name.unwrap_or(self.peek()).span, outline.section);
        let is_declarative = outline.declaratives.is_some();
        if is_declarative && section.is_none() {
            self.report.error(
                span,
                "declaratives must be in sections",
                "begin with `name SECTION.` and a USE sentence",
            );
        }
        let sentences = Vec::new();
        let procedure =
            Procedure { name, span, section, segment: None, is_declarative, use_sentence: None, sentences };
        outline.procedures.push((procedure, self.at..self.at));
        outline.is_open = true;
    }

    fn end_section(&self, outline: &mut Outline<'a>) {
        if std::mem::take(&mut outline.is_exited) && outline.section.is_some() {
            self.begin_procedure(None, outline);
        }
        (outline.section, outline.is_open) = (None, false);
    }
}
