//! INITIATE, GENERATE, TERMINATE, SUPPRESS and USE BEFORE REPORTING.

mod operands;

use super::CheckedStatement;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{GroupType, Identifier, ReportRoutine, ReportStatement, StatementKind};
use crate::report::Fallible;
use crate::syntax::{self, Name};
use crate::{ItemId, Procedure, ProcedureId};

impl<'a> Checker<'a> {
    /// The indexes of the reports of the program in hand.
    fn own_reports(&self) -> Vec<usize> {
        (0..self.reports.len()).filter(|&report| self.reports[report].plan.unit == self.unit).collect()
    }

    /// Keeps a procedure for each routine of the program's reports. They come before all that it declares.
    pub(super) fn reserve_report_routines(&mut self) {
        for report in self.own_reports() {
            let plan = &mut self.reports[report].plan;
            plan.first_routine = ProcedureId(self.program.procedures.len());
            for _ in 0..ReportRoutine::Group(plan.groups.len()).index() {
                let (name, last) = (String::new(), ProcedureId(self.program.procedures.len()));
                let routine = Procedure {
                    name,
                    span: plan.span,
                    section: None,
                    last,
                    segment: 0,
                    statements: Vec::new(),
                };
                self.program.procedures.push(routine);
            }
            for (index, group) in plan.groups.iter().enumerate() {
                let name = self.program[group.item].name.clone().unwrap_or_default();
                let routine = &mut self.program[plan.procedure(ReportRoutine::Group(index))];
                (routine.name, routine.span) = (name, group.span);
            }
        }
    }

    pub(super) fn report_statement(&mut self, written: &syntax::ReportStatement<'a>) -> CheckedStatement {
        use syntax::ReportStatement as Written;
        let verb = self.body.verb;
        let statement = match (written, self.body.reporting) {
            (Written::Suppress, Some(report)) => ReportStatement::Suppress(report?),
            (Written::Suppress, None) => {
                let help = "put it in a declarative section that has USE BEFORE REPORTING";
                return Err(self.report.error(
                    verb,
                    "SUPPRESS is not in a USE BEFORE REPORTING section",
                    help,
                ));
            }
            (_, Some(_)) => {
                let message = "a USE BEFORE REPORTING section cannot INITIATE, GENERATE or TERMINATE";
                return Err(self.report.error(verb, message, "move the statement out of the declaratives"));
            }
            (Written::Initiate(names), None) => ReportStatement::Initiate(self.resolve_reports(names)?),
            (Written::Generate(name), None) => self.generate(name)?,
            (Written::Terminate(names), None) => ReportStatement::Terminate(self.resolve_reports(names)?),
        };
        Ok(StatementKind::Report(statement).into())
    }

    fn resolve_reports(&mut self, names: &[Name<'a>]) -> Fallible<Vec<usize>> {
        names.iter().map(|name| self.resolve_report(name)).collect()
    }

    fn resolve_report(&mut self, name: &Name<'a>) -> Fallible<usize> {
        self.resolve(name, "a report", |meaning| match meaning {
            Meaning::Report(report) => Some(*report),
            _ => None,
        })
    }

    /// The index of a group's report, and its own within that.
    fn resolve_group(&mut self, name: &Name<'a>, what: &str) -> Fallible<(usize, usize)> {
        let item = self.resolve(name, what, |meaning| match meaning {
            Meaning::ReportEntry(item) => Some(*item),
            _ => None,
        })?;
        let found = self.reports.iter().enumerate().find_map(|(report, notes)| {
            Some((report, notes.plan.groups.iter().position(|group| group.item == item)?))
        });
        found.ok_or_else(|| {
            self.report.error(
                name.span,
                format!("{name} is only part of a report group"),
                "name its level 01 entry",
            )
        })
    }

    fn resolve_detail(&mut self, name: &Name<'a>) -> Fallible<(usize, usize)> {
        let (report, group) = self.resolve_group(name, "a DETAIL group")?;
        match self.reports[report].plan.groups[group].kind {
            GroupType::Detail => Ok((report, group)),
            kind => {
                let message = format!("{name} is a {}, not a DETAIL group", kind.words());
                Err(self.report.error(
                    name.span,
                    message,
                    "name a DETAIL group; the others are printed when they are due",
                ))
            }
        }
    }

    fn generate(&mut self, name: &Name<'a>) -> Fallible<ReportStatement> {
        if !matches!(self.find(name), Some(Meaning::Report(_))) {
            let (report, group) = self.resolve_detail(name)?;
            return Ok(ReportStatement::Generate(report, Some(group)));
        }
        let report = self.resolve_report(name)?;
        let notes = &self.reports[report];
        let fault = if notes.text.clauses.controls.is_empty() && !notes.text.faulty {
            "has no CONTROL clause"
        } else if notes.plan.groups_of(GroupType::Detail).count() > 1 {
            "has more than one DETAIL group"
        } else {
            return Ok(ReportStatement::Generate(report, None));
        };
        Err(self.report.error(
            name.span,
            format!("{name} {fault}, so it can give no summary"),
            "GENERATE a DETAIL group",
        ))
    }

    /// `USE [GLOBAL] BEFORE REPORTING name`, which heads `section`.
    pub(super) fn use_before_reporting(&mut self, name: &Name<'a>, section: ProcedureId, global: bool) {
        let found = self.resolve_group(name, "a report group");
        self.body.reporting = Some(found.map(|(report, _)| report));
        if let Ok((report, group)) = found
            && self.reports[report].plan.groups[group].declarative.replace((section, global)).is_some()
        {
            let message = format!("another USE BEFORE REPORTING names {name}");
            self.report.error(name.span, message, "join the two sections");
        }
    }

    /// Within a report, LINE-COUNTER and PAGE-COUNTER are its own unless they are qualified.
    pub(super) fn own_counter(&self, name: &Name<'a>) -> Option<ItemId> {
        let report = self.body.described_report.filter(|_| name.qualifiers.is_empty())?;
        let registers = &self.reports[report].plan.registers;
        match &*name.word.text {
            "LINE-COUNTER" => Some(registers.line_counter),
            "PAGE-COUNTER" => Some(registers.page_counter),
            _ => None,
        }
    }

    pub(super) fn check_not_line_counter(&self, receiver: &Identifier) {
        if self.reports.iter().any(|notes| notes.plan.registers.line_counter == receiver.item) {
            let help = "move the paper with LINE and NEXT GROUP";
            self.report.error(receiver.span, "only the report writer can change `LINE-COUNTER`", help);
        }
    }
}
