//! The Procedure Division. Each statement is checked as it is read, and reduced to steps.

mod arithmetic;
mod branch;
mod build;
mod call;
mod compare;
mod condition;
mod console;
mod corresponding;
mod debug;
mod declaratives;
mod evaluate;
mod examine;
mod expression;
mod initialize;
mod inspect;
mod moves;
mod open;
mod outline;
mod perform;
mod read;
mod reference;
mod search;
mod set;
mod sort;
mod statement;
mod sterling;
mod sterling_report;
mod strings;
mod term;
mod transfer;
mod write;

use rustc_hash::FxHashSet;
use s360_source::Span;

use self::outline::{Outline, Part};
use super::{Parser, Purpose};
use crate::report::Parsed;
use crate::{Action, FileId, ItemId, Label, ProcedureId, Reference, Statement, Trigger};

/// The state of reading one Procedure Division.
#[derive(Default)]
pub(super) struct Body<'a> {
    outline: Outline<'a>,
    /// The place in the program's procedures of the one in hand.
    procedure: usize,
    /// The occasions of the declarative section in hand.
    triggers: Vec<Trigger>,
    /// The verb of the statement in hand.
    verb: Span,
    /// The steps of the branch in hand.
    steps: Vec<Statement>,

    /// The places that NEXT SENTENCE and EXIT PARAGRAPH have asked for.
    sentence_end: Option<Label>,
    paragraph_end: Option<Label>,
    /// The same for EXIT PERFORM CYCLE and EXIT PERFORM, in each open in-line PERFORM.
    loops: Vec<[Option<Label>; 2]>,
    /// This sentence has an error, so that its later phrases may have lost their statements.
    derailed: bool,
    /// Within the parentheses of subscripts.
    in_subscripts: bool,
    /// Between ENTER LINKAGE and ENTER COBOL.
    in_linkage: bool,

    /// Each paragraph that an ALTER names, and where.
    altered: Vec<(ProcedureId, Span)>,
    /// The file of each READ, WRITE and REWRITE, and where it is named.
    reads: Vec<(FileId, Span)>,
    writes: Vec<(FileId, Span)>,
    rewrites: Vec<(FileId, Span)>,
    /// The names of the ENTRY statements so far.
    entries: FxHashSet<String>,
    /// Whether READY TRACE is in force.
    tracing: Option<Reference>,
    /// What stands in for a name that is not defined.
    unknown: Option<ItemId>,
}

impl Body<'_> {
    pub(super) fn has_procedure(&self, name: &str) -> bool {
        self.outline.has(name)
    }
}

impl<'a> Parser<'a> {
    /// `PROCEDURE DIVISION [USING data-name...]. [declaratives] procedures`
    pub(super) fn procedure_division(&mut self) {
        if self.purpose == Purpose::LayOut {
            while !self.at_program_boundary() {
                self.advance();
            }
            return;
        }
        if self.procedure_heading().is_err() {
            self.skip_entry();
        }
        let first = self.program.procedures.len();
        for part in self.outline() {
            self.procedure(&part);
        }
        self.barrier = self.tokens.len();
        let (unit, procedures) = (self.unit, first..self.program.procedures.len());
        self.program[unit].procedures = procedures.clone();
        self.alter_paragraphs();
        self.trace_procedures(procedures);
        self.check_transfers();
        self.body = Body::default();
    }

    fn procedure_heading(&mut self) -> Parsed<()> {
        if self.at_program_boundary() && !self.is_1966() || self.at_bare_statement() {
            return Ok(());
        }
        let first = self.peek();
        self.expect("PROCEDURE DIVISION")?;
        self.check_margin(first);
        if self.take("USING") {
            self.later_form(self.previous().span, "PROCEDURE DIVISION USING; it has ENTRY");
            let unit = self.unit;
            self.program[unit].parameters = self.parameters()?;
        }
        if self.at("RETURNING|GIVING|CHAINING") {
            return Err(
                self.unsupported(self.peek().span, &format!("PROCEDURE DIVISION {}", self.peek().text))
            );
        }
        self.period();
        Ok(())
    }

    fn procedure(&mut self, part: &Part) {
        if self.report.is_abandoned() {
            return;
        }
        (self.at, self.barrier) = (part.text.start, part.text.end);
        self.body.procedure = part.procedure.0;
        self.body.verb = self.program[part.procedure].span;
        if self.program[part.procedure].section == Some(part.procedure) || !part.is_declarative {
            self.body.triggers.clear();
        }
        if part.is_declarative && self.program[part.procedure].section == Some(part.procedure) {
            self.use_sentence(part.procedure);
        }
        while !self.at_end() {
            self.sentence();
        }
        let end = self.body.paragraph_end.take();
        end.into_iter().for_each(|end| self.emit(Action::Label(end)));
        self.program[part.procedure].statements = std::mem::take(&mut self.body.steps);
        self.at = self.at.max(part.next);
    }

    fn current_procedure(&self) -> ProcedureId {
        ProcedureId(self.body.procedure)
    }
}
