//! The Procedure Division: its heading, its procedures and their USE sentences.

use std::mem::take;

use s360_source::Span;

use super::Parser;
use super::statement::OPEN_MODES;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{EntryPoint, Occasion, Procedure, ProcedureDivision, Use};
use crate::text::Token;
use crate::{LabelPlace, Purpose};

/// The state of reading one Procedure Division.
#[derive(Default)]
pub(super) struct BodyState<'a> {
    /// The name of the procedure in hand.
    pub(super) heading: Span,
    /// It has a statement of its own already; those of a debugging packet do not count.
    pub(super) has_statement: bool,
    /// The verb of the statement in hand.
    pub(super) verb: Span,
    pub(super) is_in_statement: bool,
    /// How many branches are open, and whether the innermost has no statement yet.
    pub(super) branches: usize,
    pub(super) is_branch_empty: bool,
    /// This sentence has an error, so that its later phrases may have lost their statements.
    pub(super) is_recovering: bool,
    /// The branch in hand is half of an EXCEPTION phrase, whose other half may follow: with NOT, or without.
    pub(super) awaits_not: Option<bool>,
    /// Between ENTER LINKAGE and ENTER COBOL.
    pub(super) in_linkage: bool,
    /// The words of the statement in hand that nothing seems to declare.
    pub(super) unknown_words: Vec<&'a Token>,
    /// The same of all the statements that could not be read.
    pub(super) lost_words: Vec<&'a Token>,
    pub(super) entry_points: Vec<EntryPoint<'a>>,
}

impl<'a> Parser<'a> {
    /// `PROCEDURE DIVISION [interface]. [declaratives] procedures`
    pub(super) fn procedure_division(&mut self) -> ProcedureDivision<'a> {
        let mut division = ProcedureDivision::default();
        if self.purpose == Purpose::LayOut {
            while !self.at_program_boundary() {
                self.advance();
            }
            return division;
        }
        if self.division_heading(&mut division).is_err() {
            self.skip_entry();
        }
        let outline = self.outline();
        let end = self.at;
        for (index, (mut procedure, text)) in outline.into_iter().enumerate() {
            if !self.report.is_abandoned() {
                (self.at, self.barrier) = (text.start, text.end);
                self.procedure(&mut procedure, index);
            }
            division.procedures.push(procedure);
        }
        (self.at, self.barrier) = (self.at.max(end), self.tokens.len());
        self.glossary.forget_procedures();
        let body = take(&mut self.body);
        ProcedureDivision { entry_points: body.entry_points, unknown_words: body.lost_words, ..division }
    }

    fn division_heading(&mut self, division: &mut ProcedureDivision<'a>) -> Fallible<()> {
        if self.at_program_boundary() && self.has(Form::OmittedHeadings) || self.at_bare_statement() {
            return Ok(());
        }
        let first = self.peek();
        self.expect("PROCEDURE DIVISION")?;
        self.check_margin(first);
        self.division_interface(&mut division.interface)?;
        self.period();
        Ok(())
    }

    fn procedure(&mut self, procedure: &mut Procedure<'a>, index: usize) {
        (self.body.heading, self.body.has_statement) = (procedure.span, false);
        if let Some(name) =
            procedure.name.filter(|_| procedure.is_declarative && procedure.section == Some(index))
        {
            if self.at("USE") {
                procedure.use_sentence = self.recovering(Self::use_sentence);
            } else {
                let message = format!("the declarative section `{}` has no USE sentence", name.text);
                self.report.error(name.span, message, "say when it is used, straight after its heading");
            }
        }
        while !self.at_end() {
            procedure.sentences.push(self.sentence());
        }
    }

    /// `USE [GLOBAL] {AFTER STANDARD ERROR PROCEDURE ON {file-name... | mode} | label-procedure
    /// | BEFORE REPORTING data-name}`
    fn use_sentence(&mut self) -> Fallible<Use<'a>> {
        let span = self.advance().span;
        let global = self.take("GLOBAL");
        let start = self.peek().span;
        let occasion =
            if let Some(creates) = self.choose(&[("[FOR] CREATING", true), ("[FOR] CHECKING", false)]) {
                self.label_procedure(creates)?
            } else if self.at("[FOR] DEBUGGING") {
                return Err(self.report.unsupported(start, "USE FOR DEBUGGING"));
            } else if self.take("BEFORE REPORTING") {
                self.require_report_writer(start)?;
                Occasion::BeforeReporting(self.name("the name of a report group")?)
            } else {
                self.expect("[AFTER] [STANDARD] ERROR|EXCEPTION [PROCEDURE] [ON]")?;
                match self.choose(&OPEN_MODES) {
                    Some(mode) => {
                        self.report.require(Form::UseForMode, self.previous().span);
                        Occasion::ModeError(mode)
                    }
                    None => Occasion::FileError(self.file_names()?),
                }
            };
        Ok(Use { span, global, occasion })
    }

    /// `FOR {CREATING | CHECKING} [BEGINNING | ENDING] LABELS ON {OUTPUT | INPUT} file-name...`
    fn label_procedure(&mut self, creates: bool) -> Fallible<Occasion<'a>> {
        let place = self.choose(&[("BEGINNING", LabelPlace::Header), ("ENDING", LabelPlace::Trailer)]);
        self.expect("LABELS [ON]")?;
        self.expect(if creates { "OUTPUT" } else { "INPUT" })?;
        Ok(Occasion::Labels { creates, place, files: self.file_names()? })
    }
}
