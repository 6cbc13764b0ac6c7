//! The Report Section, with the RD entry, and the report writer's statements.

mod entry;

use std::mem::replace;

use s360_source::Span;

use super::Parser;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{ControlName, Name, ReportClauses, ReportDescription, ReportStatement, StatementKind};

/// In the order of [`ReportClauses::regions`].
const REGIONS: [&str; 4] = ["HEADING [IS]", "FIRST DETAIL|DE [IS]", "LAST DETAIL|DE [IS]", "FOOTING [IS]"];

impl<'a> Parser<'a> {
    /// Refuses the report writer in a dialect that lacks it.
    pub(super) fn require_report_writer(&mut self, span: Span) -> Fallible<()> {
        if self.has(Form::ReportWriter) {
            return Ok(());
        }
        if !replace(&mut self.lacks_declarations, true) {
            self.report.require(Form::ReportWriter, span);
        }
        Err(self.report.excuse(span))
    }

    /// `{report-description report-group...}...`, after the heading at `span`.
    pub(super) fn report_section(&mut self, span: Span) -> Vec<ReportDescription<'a>> {
        let (mut reports, is_allowed) = (Vec::new(), self.require_report_writer(span).is_ok());
        while !self.at_division() && !self.at_section() {
            if is_allowed && self.at("RD") {
                reports.extend(self.report_description());
                continue;
            } else if is_allowed {
                self.expected("`RD`, a section or the Procedure Division");
                self.lacks_declarations = true;
            }
            self.advance();
            while !self.at_division() && !self.at_section() && !self.at("RD") {
                self.advance();
            }
        }
        reports
    }

    /// `RD report-name clause... . report-group...`
    fn report_description(&mut self) -> Option<ReportDescription<'a>> {
        self.advance();
        let name = self.new_name().ok()?;
        let mut clauses = ReportClauses::default();
        let read = self.recovering(|parser| {
            while !parser.at(".") && !parser.at_next_report_entry() {
                parser.report_clause(&mut clauses)?;
            }
            Ok(())
        });
        self.glossary.add(name, clauses.global);
        Some(ReportDescription { name, clauses, groups: self.report_groups(), faulty: read.is_none() })
    }

    fn at_next_report_entry(&self) -> bool {
        self.at("RD") || self.at_next_entry()
    }

    fn report_clause(&mut self, clauses: &mut ReportClauses<'a>) -> Fallible<()> {
        let first = self.peek();
        let is_repeated = if self.take("[IS] GLOBAL") {
            replace(&mut clauses.global, true)
        } else if self.take("[WITH] CODE [IS]") {
            clauses.code.replace(self.literal()?).is_some()
        } else if self.take("CONTROL|CONTROLS [IS|ARE]") {
            let more = |parser: &Self| parser.at_name() || parser.at("FINAL");
            !replace(&mut clauses.controls, self.several(more, Self::control_name)?).is_empty()
        } else if self.take("PAGE [LIMIT|LIMITS] [IS|ARE]") {
            let limit = self.integer()?;
            self.take("LINE|LINES");
            clauses.page_limit.replace(limit).is_some()
        } else if let Some(region) = REGIONS.iter().position(|phrase| self.take(phrase)) {
            clauses.regions[region].replace(self.integer()?).is_some()
        } else if self.at("LAST CONTROL|CH") {
            return Err(self.report.unsupported(first.span, "LAST CONTROL HEADING"));
        } else {
            let words = ["CODE", "CONTROLS", "PAGE", "HEADING", "FIRST", "LAST", "FOOTING"];
            return Err(self.expected_among("a clause of RD, or a period", words));
        };
        self.check_once(first, is_repeated);
        Ok(())
    }

    /// `FINAL | data-name`
    fn control_name(&mut self) -> Fallible<ControlName<'a>> {
        if self.take("FINAL") {
            return Ok(ControlName::Final(self.previous().span));
        }
        let name = self.name("FINAL or a data-name")?;
        if self.at("(") {
            let message = format!("the control {name} cannot have a subscript or be cut short");
            return Err(self.report.error(
                name.span,
                message,
                "move it to an item of its own, and name that",
            ));
        }
        Ok(ControlName::Item(name))
    }

    /// `report-name...`
    pub(super) fn report_names(&mut self) -> Fallible<Vec<Name<'a>>> {
        self.several(Self::at_name, |parser| parser.name("a report-name"))
    }

    /// `{INITIATE | TERMINATE} report-name...`, `GENERATE {data-name | report-name}` or `SUPPRESS PRINTING`
    pub(super) fn report_statement(&mut self) -> Fallible<Box<StatementKind<'a>>> {
        let verb = self.previous();
        self.require_report_writer(verb.span)?;
        let statement = match &*verb.text {
            "INITIATE" => ReportStatement::Initiate(self.report_names()?),
            "GENERATE" => ReportStatement::Generate(self.name("the name of a DETAIL group or a report")?),
            "TERMINATE" => ReportStatement::Terminate(self.report_names()?),
            _ => {
                self.take("PRINTING");
                ReportStatement::Suppress
            }
        };
        Ok(StatementKind::Report(statement).into())
    }
}
