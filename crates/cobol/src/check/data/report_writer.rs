//! The Report Section: its names, and the places of its lines and fields.
//!
//! The operands of its clauses may be declared anywhere, so they wait for the Procedure Division.

mod entry;
mod page;

use s360_source::Span;

use crate::check::names::{Context, Meaning};
use crate::check::storage::ItemNotes;
use crate::check::tree::{ReportPlan, ReportRegisters};
use crate::check::{Checker, Constant};
use crate::syntax::{self, Presence, ReportDescription, ReportEntry};
use crate::{FULLWORD, Fixed, Item, ItemId, Kind, Literal, ProcedureId, Storage};

/// LINE-COUNTER and PAGE-COUNTER.
const COUNTER: Fixed = Fixed { digits: 6, signed: false, ..FULLWORD };
const CODE_LENGTH: usize = 2;

/// A report, with the clauses that are yet to be checked.
pub(in crate::check) struct ReportNotes<'a> {
    pub(in crate::check) text: &'a ReportDescription<'a>,
    pub(in crate::check) plan: ReportPlan,
    /// The last column that any line can reach.
    pub(in crate::check) width: u32,
    /// The entry of each group of the plan.
    pub(in crate::check) groups: Vec<&'a ReportEntry<'a>>,
    /// The entry of each sum of the plan.
    pub(in crate::check) sums: Vec<&'a ReportEntry<'a>>,
    pub(in crate::check) sources: Vec<SourceClause<'a>>,
    pub(in crate::check) conditions: Vec<&'a Presence<'a>>,
}

#[derive(Clone, Copy)]
pub(in crate::check) struct SourceClause<'a> {
    pub(in crate::check) operand: &'a syntax::Expression<'a>,
    pub(in crate::check) field: ItemId,
    pub(in crate::check) group: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn report_section(&mut self, reports: &'a [ReportDescription<'a>]) {
        for text in reports {
            let mut notes = self.declare_report(text);
            if text.groups.is_empty() {
                let help = "follow its RD with a level 01 entry that has a TYPE";
                self.report.error(text.name.span, format!("{} has no report group", text.name), help);
            }
            for group in &text.groups {
                self.report_group(group, &mut notes);
            }
            if !text.faulty {
                self.place_groups(&mut notes);
            }
            self.reports.push(notes);
        }
    }

    fn declare_report(&mut self, text: &'a ReportDescription<'a>) -> ReportNotes<'a> {
        let (name, span, global) = (text.name, text.name.span, text.clauses.global);
        let line = self.report_item(Some(&name.text), None, span);
        self.declare_unique(name, Meaning::Report(self.reports.len()), global);
        let plan = ReportPlan {
            name: name.text.to_string(),
            span,
            unit: self.unit,
            output: None,
            line,
            prefix: text.clauses.code.as_ref().map(|code| self.report_code(code)).unwrap_or_default(),
            page: self.page_clause(&text.clauses),
            registers: self.report_registers(line, global, span),
            controls: Vec::new(),
            has_final: false,
            groups: Vec::new(),
            sums: Vec::new(),
            sources: Vec::new(),
            conditions: Vec::new(),
            first_routine: ProcedureId(0),
        };
        let (groups, sums, sources, conditions) = Default::default();
        ReportNotes { text, plan, width: 1, groups, sums, sources, conditions }
    }

    /// One character with an area of its own. It is in no record, but `parent` qualifies it.
    fn report_item(&mut self, name: Option<&str>, parent: Option<ItemId>, span: Span) -> ItemId {
        let area = self.program.add_area(self.unit, Storage::Working, 1);
        self.widen(area, 1, span);
        let item =
            Item { name: name.map(String::from), parent, ..Item::plain(Kind::Alphanumeric, 1, area, span) };
        self.add_item(item, ItemNotes::default())
    }

    fn report_registers(&mut self, report: ItemId, global: bool, span: Span) -> ReportRegisters {
        let [line_counter, page_counter] = ["LINE-COUNTER", "PAGE-COUNTER"].map(|name| {
            let counter = self.register(name, COUNTER, 0, Storage::Working, span);
            self.program[counter].parent = Some(report);
            self.declare(
                name,
                span,
                Meaning::Item(counter),
                Context { within: Some(report), file: None, global },
            );
            counter
        });
        let [state, is_suppressed, is_called_from_within] = [(); 3].map(|()| {
            let flag = self.register("", FULLWORD, 0, Storage::Working, span);
            self.program[flag].name = None;
            flag
        });
        ReportRegisters { line_counter, page_counter, state, is_suppressed, is_called_from_within }
    }

    fn report_code(&mut self, written: &syntax::Literal<'a>) -> Vec<u8> {
        match self.constant(written) {
            Ok(Constant::Literal(Literal::Text(code))) if code.len() == CODE_LENGTH => return code,
            Ok(_) => {
                let (code, help) = (written.first(), "write two characters in quotation marks");
                self.report.error(code.span, format!("{code} cannot be the CODE of a report"), help);
            }
            Err(_) => {}
        }
        Vec::new()
    }
}
