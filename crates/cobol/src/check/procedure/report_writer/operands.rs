//! The clauses of a report that name data: CONTROL, TYPE, SOURCE, SUM, RESET and PRESENT WHEN.

use s360_source::{Diagnostic, Span};

use crate::ItemId;
use crate::check::Checker;
use crate::check::names::Meaning;
use crate::check::tree::{AddedAt, Addend, Expression, FINAL, GroupType, Identifier};
use crate::report::{Fallible, Reported};
use crate::syntax::{self, ControlName, Name, SumClause, TypeClause};

impl<'a> Checker<'a> {
    /// Completes the reports of the program in hand.
    pub(in crate::check::procedure) fn report_operands(&mut self) {
        for report in self.own_reports() {
            let notes = &self.reports[report];
            let name = notes.text.name;
            (self.body.described_report, self.body.verb) = (Some(report), name.span);
            if notes.plan.output.is_none() && !self.report.has_errors() {
                let help = format!("add `REPORT IS {}` to the FD of its file", name.text);
                self.report.error(name.span, format!("{name} belongs to no file"), &help);
            } else if !notes.plan.groups.iter().any(|group| group.kind.is_body()) {
                let help = "give it a DETAIL, a CONTROL HEADING or a CONTROL FOOTING";
                self.report.error(name.span, format!("{name} has no body group"), help);
            }
            let has_levels = self.controls(report).is_ok() && self.group_levels(report).is_ok();
            self.sources_and_conditions(report);
            for sum in (0..self.reports[report].sums.len()).filter(|_| has_levels) {
                self.sum_clauses(report, sum);
            }
        }
        self.body.described_report = None;
    }

    fn controls(&mut self, report: usize) -> Fallible<()> {
        let text = self.reports[report].text;
        let mut checked = if text.faulty { Err(Reported) } else { Ok(()) };
        for (index, control) in text.clauses.controls.iter().enumerate() {
            match control {
                ControlName::Final(_) if index == 0 => self.reports[report].plan.has_final = true,
                ControlName::Final(span) => {
                    self.report.error(
                        *span,
                        "FINAL is not the first of the controls",
                        "put it first: it is the highest",
                    );
                }
                ControlName::Item(name) => checked = self.add_control(report, name).and(checked),
            }
        }
        checked
    }

    fn add_control(&mut self, report: usize, name: &Name<'a>) -> Fallible<()> {
        let id = self.resolve_item(name)?;
        let item = &self.program[id];
        let is_of_report = |outer| self.reports.iter().any(|notes| notes.plan.line == outer);
        let fault = if self.reports[report].plan.controls.contains(&id) {
            "is named twice"
        } else if self.program.lineage(id).any(is_of_report) {
            "is in the Report Section"
        } else if !item.dimensions.is_empty() {
            "is in a table"
        } else if item.variable.is_some() {
            "has a length that varies"
        } else {
            self.reports[report].plan.controls.push(id);
            return Ok(());
        };
        Err(self.report.error(name.span, format!("the control {name} {fault}"), "name another item"))
    }

    fn control_level(&mut self, report: usize, control: &ControlName<'a>) -> Fallible<usize> {
        let help = "add it to the CONTROL clause of the RD";
        let ControlName::Item(name) = control else {
            if !std::mem::replace(&mut self.reports[report].plan.has_final, true) {
                self.report.warn(
                    control.span(),
                    "FINAL is not a control of this report, and is assumed",
                    help,
                );
            }
            return Ok(FINAL);
        };
        let item = self.resolve_item(name)?;
        let index = self.reports[report].plan.controls.iter().position(|&control| control == item);
        let level = index.map(|index| FINAL + 1 + index);
        level.ok_or_else(|| {
            self.report.error(name.span, format!("{name} is not a control of this report"), help)
        })
    }

    fn group_levels(&mut self, report: usize) -> Fallible<()> {
        let mut checked = Ok(());
        for (group, entry) in self.reports[report].groups.clone().into_iter().enumerate() {
            if let Some(clause) = entry.group_type.as_ref().filter(|clause| clause.kind != GroupType::Detail)
            {
                let level = self.level_of_type(report, clause);
                // A group whose control is not known is the twin of no other.
                self.reports[report].plan.groups[group].level = level.unwrap_or(usize::MAX - group);
                checked = level.and_then(|_| self.check_only_group(report, group, clause.span)).and(checked);
            }
        }
        checked
    }

    /// The control can be left out if the report has only one.
    fn level_of_type(&mut self, report: usize, clause: &TypeClause<'a>) -> Fallible<usize> {
        match (&clause.control, &self.reports[report].text.clauses.controls[..]) {
            _ if !clause.kind.is_body() => Ok(FINAL),
            (Some(control), _) | (None, [control]) => self.control_level(report, control),
            (None, _) => {
                let message = format!("this {} names no control", clause.kind.words());
                Err(self.report.error(
                    clause.span,
                    message,
                    "add FINAL, or a data-name of the CONTROL clause",
                ))
            }
        }
    }

    fn check_only_group(&self, report: usize, index: usize, span: Span) -> Fallible<()> {
        let groups = &self.reports[report].plan.groups;
        let (kind, level) = (groups[index].kind, groups[index].level);
        let Some(twin) = groups[..index].iter().find(|other| (other.kind, other.level) == (kind, level))
        else {
            return Ok(());
        };
        let owner = if kind.is_body() { "control" } else { "report" };
        let error = Diagnostic::error(span, format!("this {owner} has a second {}", kind.words()));
        Err(self.report.add(error.with_note(twin.span, "this is the first").with_help("join the two groups")))
    }

    fn sources_and_conditions(&mut self, report: usize) {
        for clause in self.reports[report].sources.clone() {
            let sender = self.term(clause.operand);
            self.check_move(&sender, &Identifier::plain(clause.field, clause.operand.span));
            self.reports[report].plan.sources.push(sender.value);
            self.report.unmute();
        }
        for presence in self.reports[report].conditions.clone() {
            let condition = self.condition(&presence.condition).negated_if(presence.is_absent);
            self.reports[report].plan.conditions.push(condition);
            self.report.unmute();
        }
    }

    fn sum_clauses(&mut self, report: usize, sum: usize) {
        let (entry, plan) = (self.reports[report].sums[sum], &self.reports[report].plan);
        let group = plan.sums[sum].group;
        let own = self.footing_level(report, group);
        let reset = entry.reset.as_ref().and_then(|control| {
            let level = self.control_level(report, control).ok()?;
            if Some(level) > own {
                let message = "RESET names a lower control than that of its own footing";
                self.report.error(control.span(), message, "name a higher one, or remove RESET");
            }
            Some(level)
        });
        self.reports[report].plan.sums[sum].reset = reset.or(own);
        for clause in &entry.sums {
            let upon: Vec<_> =
                clause.upon.iter().filter_map(|name| self.own_detail(report, name).ok()).collect();
            for written in &clause.addends {
                let addend = self.addend(report, group, written, clause, &upon);
                self.reports[report].plan.sums[sum].addends.extend(addend);
                self.report.unmute();
            }
        }
    }

    /// A REPORT FOOTING has none, and so is above them all.
    fn footing_level(&self, report: usize, group: usize) -> Option<usize> {
        let group = &self.reports[report].plan.groups[group];
        group.kind.is_body().then_some(group.level)
    }

    fn own_detail(&mut self, report: usize, name: &Name<'a>) -> Fallible<usize> {
        let (owner, group) = self.resolve_detail(name)?;
        if owner != report {
            let message = format!("{name} is a group of another report");
            return Err(self.report.error(name.span, message, "name a DETAIL group of this one"));
        }
        Ok(group)
    }

    /// An operand of a SUM in the footing `group`.
    fn addend(
        &mut self,
        report: usize,
        group: usize,
        written: &syntax::Expression<'a>,
        clause: &SumClause<'a>,
        upon: &[usize],
    ) -> Fallible<Addend> {
        let span = written.span;
        if let Some(&Meaning::ReportEntry(field)) = written.name().and_then(|name| self.find(name)) {
            return self.printed_addend(report, field, span, upon);
        }
        let value = self.number_of(written);
        let sums = &self.reports[report].plan.sums;
        let counter =
            sums.iter().find(|sum| matches!(&value, Expression::Item(it) if it.item == sum.counter));
        let Some(counter) = counter else {
            return Ok(Addend { value, span, occasion: AddedAt::Generate(upon.to_vec()) });
        };
        let (fault, help) = if !clause.upon.is_empty() {
            ("is a sum counter, so it is added at its footing and not UPON a detail", "remove UPON")
        } else if self.footing_level(report, counter.group) < self.footing_level(report, group) {
            ("is a sum counter of a higher footing", "name one of this footing, or of a lower one")
        } else {
            return Ok(Addend { value, span, occasion: AddedAt::Footing(counter.group) });
        };
        Err(self.report.error(span, format!("{} {fault}", self.quoted(counter.counter)), help))
    }

    /// The name of an item of a DETAIL group stands for its SOURCE, each time that the group is generated.
    fn printed_addend(
        &mut self,
        report: usize,
        field: ItemId,
        span: Span,
        upon: &[usize],
    ) -> Fallible<Addend> {
        let notes = &self.reports[report];
        let is_of_detail = |group: usize| notes.plan.groups[group].kind == GroupType::Detail;
        let source = notes.sources.iter().find(|source| source.field == field && is_of_detail(source.group));
        let Some(&source) = source else {
            let help = "name a numeric item, a sum counter, or an item of a DETAIL group that has a SOURCE";
            return Err(self.report.error(span, format!("{} cannot be summed", self.quoted(field)), help));
        };
        let details = if upon.is_empty() { vec![source.group] } else { upon.to_vec() };
        Ok(Addend { value: self.number_of(source.operand), span, occasion: AddedAt::Generate(details) })
    }
}
