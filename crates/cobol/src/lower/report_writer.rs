//! The report writer. Each report becomes a few procedures, which its statements perform.
//!
//! `control` has what INITIATE, GENERATE and TERMINATE do, `group` the presentation of a report group, and
//! `paper` the writing of lines and the turning of pages.

mod control;
mod group;
mod paper;

use std::mem::take;

use super::Lowerer;
use super::expression::{number, test};
use crate::check::tree::{GroupType, ReportPlan, ReportRoutine, ReportStatement};
use crate::{Action, Condition, Expression, ItemId, Reference, Relation};

/// The values of a report's state.
const IDLE: u8 = 0;
const INITIATED: u8 = 1;
const BUSY: u8 = 2;

/// A report with the cells that its routines share.
struct Writer<'r> {
    plan: &'r ReportPlan,
    line_counter: Reference,
    page_counter: Reference,
    /// There has been a GENERATE since INITIATE.
    has_begun: Reference,
    /// The highest level of the control break in hand.
    break_level: Reference,
    /// For each control, its value at the last break, and room for its present one.
    controls: Vec<(Reference, Reference)>,
    /// For each group that has GROUP INDICATE, whether those items are due.
    indicators: Vec<Option<Reference>>,
    /// A body group is on this page.
    has_body: Reference,
    /// The line of a NEXT GROUP that waits for the next page, or zero.
    saved_line: Reference,
    /// The line at which the paper stands. LINE-COUNTER may be ahead of it.
    paper_line: Reference,
    /// The printer must skip to a new page before the next line.
    must_skip: Reference,
    /// The line in hand is followed by a LINE PLUS 0 of its group.
    is_overprinted: Reference,
}

/// What puts out the steps of one routine.
type Build<L> = fn(&mut L, &Writer<'_>);

fn is_on(flag: &Reference) -> Condition {
    test(flag, Relation::NotEqual, number(0))
}

fn is_off(flag: &Reference) -> Condition {
    test(flag, Relation::Equal, number(0))
}

impl Lowerer<'_> {
    pub(super) fn report_statement(&mut self, statement: &ReportStatement) {
        let plans = self.reports;
        match *statement {
            ReportStatement::Initiate(ref reports) => {
                for &report in reports {
                    self.run_report(&plans[report], (IDLE, INITIATED), &[ReportRoutine::Initiate]);
                }
            }
            ReportStatement::Generate(report, detail) => {
                let routines =
                    [ReportRoutine::Controls, detail.map_or(ReportRoutine::Summary, ReportRoutine::Group)];
                self.run_report(&plans[report], (INITIATED, INITIATED), &routines);
            }
            ReportStatement::Terminate(ref reports) => {
                for &report in reports {
                    self.run_report(&plans[report], (INITIATED, IDLE), &[ReportRoutine::Terminate]);
                }
            }
            ReportStatement::Suppress(report) => {
                self.set(&self.plain(plans[report].registers.is_suppressed), number(true));
            }
        }
    }

    /// Performs routines of a report that must be in one state, and leaves it in another.
    fn run_report(&mut self, plan: &ReportPlan, (before, after): (u8, u8), routines: &[ReportRoutine]) {
        let (state, name) = (self.plain(plan.registers.state), &plan.name);
        let fault = if before == IDLE { "has been initiated already" } else { "has not been initiated" };
        let busy = format!("the report {name} is still in one of its USE procedures");
        self.when(test(&state, Relation::NotEqual, number(before)), |lowerer| {
            lowerer.either(
                test(&state, Relation::Equal, number(BUSY)),
                |lowerer| lowerer.emit(Action::Fail(busy)),
                |lowerer| lowerer.emit(Action::Fail(format!("the report {name} {fault}"))),
            );
        });
        self.set(&state, number(BUSY));
        self.set(&self.plain(plan.registers.is_called_from_within), number(self.unit != plan.unit));
        for &routine in routines {
            self.perform_routine(plan, routine);
        }
        self.set(&state, number(after));
    }

    /// Fills the procedures that are kept for the reports of the program in hand.
    pub(super) fn report_routines(&mut self) {
        let (plans, unit) = (self.reports, self.unit);
        for plan in plans.iter().filter(|plan| plan.unit == unit) {
            self.verb = plan.span;
            let writer = self.writer(plan);
            let fixed: [(_, Build<Self>); 7] = [
                (ReportRoutine::Initiate, Self::initiate),
                (ReportRoutine::Controls, Self::test_controls),
                (ReportRoutine::Footings, Self::control_footings),
                (ReportRoutine::Summary, Self::summary),
                (ReportRoutine::Terminate, Self::terminate),
                (ReportRoutine::TurnPage, Self::turn_page),
                (ReportRoutine::WriteLine, Self::write_line),
            ];
            for (routine, build) in fixed {
                build(self, &writer);
                self.program[plan.procedure(routine)].statements = take(&mut self.steps);
            }
            for group in 0..plan.groups.len() {
                self.report_group(&writer, group);
                self.program[plan.procedure(ReportRoutine::Group(group))].statements = take(&mut self.steps);
            }
        }
    }

    fn writer<'r>(&mut self, plan: &'r ReportPlan) -> Writer<'r> {
        let copies = |&control: &ItemId| {
            let length = self.program[control].length;
            (self.lasting_text(length), self.lasting_text(length))
        };
        let controls = plan.controls.iter().map(copies).collect();
        let indicators = plan.groups.iter().map(|group| {
            let mut fields = group.lines.iter().flat_map(|line| &line.fields);
            fields.any(|field| field.is_group_indicate).then(|| self.lasting_counter())
        });
        Writer {
            plan,
            indicators: indicators.collect(),
            controls,
            line_counter: self.plain(plan.registers.line_counter),
            page_counter: self.plain(plan.registers.page_counter),
            has_begun: self.lasting_counter(),
            break_level: self.lasting_counter(),
            has_body: self.lasting_counter(),
            saved_line: self.lasting_counter(),
            paper_line: self.lasting_counter(),
            must_skip: self.lasting_counter(),
            is_overprinted: self.lasting_counter(),
        }
    }

    fn perform_routine(&mut self, plan: &ReportPlan, routine: ReportRoutine) {
        let procedure = plan.procedure(routine);
        self.emit(Action::Perform(procedure, procedure));
    }

    /// Performs the heading or footing of the page or the report, if there is one.
    fn perform_group(&mut self, plan: &ReportPlan, kind: GroupType) {
        if let Some(group) = plan.groups_of(kind).next() {
            self.perform_routine(plan, ReportRoutine::Group(group));
        }
    }

    /// Makes `counter` at least `least`.
    fn raise(&mut self, counter: &Reference, least: Expression) {
        self.when(test(counter, Relation::Less, least.clone()), |lowerer| lowerer.set(counter, least));
    }

    fn renew_group_indicate(&mut self, writer: &Writer<'_>) {
        for indicator in writer.indicators.iter().flatten() {
            self.set(indicator, number(true));
        }
    }
}
