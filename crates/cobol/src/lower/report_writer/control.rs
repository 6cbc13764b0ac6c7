//! The course of a report: its beginning, its control breaks, its sums and its end.

use super::{Writer, is_off, is_on};
use crate::check::tree::{AddedAt, FINAL, GroupType, ReportPlan, ReportRoutine, Sum};
use crate::lower::Lowerer;
use crate::lower::expression::{number, test};
use crate::lower::operand::Term;
use crate::{Condition, Expression, ItemId, Kind, Label, Operand, Reference, Relation};

fn level_number(level: usize) -> Expression {
    number(level as u64)
}

impl Lowerer<'_> {
    pub(super) fn initiate(&mut self, writer: &Writer<'_>) {
        let cells = [
            &writer.line_counter,
            &writer.has_begun,
            &writer.has_body,
            &writer.saved_line,
            &writer.paper_line,
        ];
        for cell in cells {
            self.set(cell, number(0));
        }
        self.set(&writer.page_counter, number(1));
        self.set(&writer.must_skip, number(true));
        self.clear_sums(writer.plan, |_| true);
    }

    pub(super) fn test_controls(&mut self, writer: &Writer<'_>) {
        let (plan, end) = (writer.plan, self.label());
        self.either(
            is_off(&writer.has_begun),
            |lowerer| {
                lowerer.set(&writer.has_begun, number(true));
                lowerer.set(&writer.break_level, level_number(FINAL));
                lowerer.perform_group(plan, GroupType::ReportHeading);
                lowerer.perform_group(plan, GroupType::PageHeading);
            },
            |lowerer| {
                lowerer.find_break(writer, end);
                lowerer.with_prior_controls(writer, |lowerer| {
                    lowerer.perform_routine(plan, ReportRoutine::Footings)
                });
            },
        );
        for (&control, (prior, _)) in plan.controls.iter().zip(&writer.controls) {
            let control = self.control_bytes(control);
            self.copy(&control, prior);
        }
        self.renew_group_indicate(writer);
        for level in FINAL..=plan.controls.len() {
            self.at_break(writer, level, |lowerer| {
                lowerer.perform_at_level(plan, GroupType::ControlHeading, level)
            });
        }
        self.place(Some(end));
    }

    /// Sets the level of the highest control that has changed, or else goes to `none`.
    fn find_break(&mut self, writer: &Writer<'_>, none: Label) {
        let found = self.label();
        for (level, (&control, (prior, _))) in
            (FINAL + 1..).zip(writer.plan.controls.iter().zip(&writer.controls))
        {
            let has_changed = self.has_changed(control, prior);
            let steps = self.block(|lowerer| lowerer.set(&writer.break_level, level_number(level)));
            self.alternative(has_changed, steps, found);
        }
        self.jump_to(Some(none));
        self.place(Some(found));
    }

    fn control_bytes(&mut self, control: ItemId) -> Reference {
        self.as_text(&self.plain(control))
    }

    /// A number can be written in other bytes, and still be the same.
    fn has_changed(&mut self, control: ItemId, prior: &Reference) -> Condition {
        let differs =
            Condition::Text(self.control_bytes(control), Relation::NotEqual, Operand::Item(prior.clone()));
        let item = &self.program[control];
        let Kind::Fixed(_) = item.kind else { return differs };
        let prior = self.view(prior, 0, item.kind.clone(), item.length);
        let value = Term::Item(self.plain(control));
        Condition::All(vec![differs, self.comparison(value, Relation::NotEqual, Term::Item(prior))])
    }

    /// For the time of `build`, the controls have the values that they had before the break.
    fn with_prior_controls(&mut self, writer: &Writer<'_>, build: impl FnOnce(&mut Self)) {
        let controls: Vec<_> =
            writer.plan.controls.iter().map(|&control| self.control_bytes(control)).collect();
        let copies = || controls.iter().zip(&writer.controls);
        for (control, (_, present)) in copies() {
            self.copy(control, present);
        }
        for (control, (prior, _)) in copies() {
            self.copy(prior, control);
        }
        build(self);
        for (control, (_, present)) in copies() {
            self.copy(present, control);
        }
    }

    /// Carries out the steps of `build` if the break in hand is at `level` or above.
    fn at_break(&mut self, writer: &Writer<'_>, level: usize, build: impl FnOnce(&mut Self)) {
        let steps = self.block(build);
        if !steps.is_empty() {
            self.when(test(&writer.break_level, Relation::NotGreater, level_number(level)), |lowerer| {
                lowerer.append(steps);
            });
        }
    }

    fn perform_at_level(&mut self, plan: &ReportPlan, kind: GroupType, level: usize) {
        if let Some(group) = plan.groups_of(kind).find(|&group| plan.groups[group].level == level) {
            self.perform_routine(plan, ReportRoutine::Group(group));
        }
    }

    pub(super) fn control_footings(&mut self, writer: &Writer<'_>) {
        for level in (FINAL..=writer.plan.controls.len()).rev() {
            self.at_break(writer, level, |lowerer| {
                lowerer.perform_at_level(writer.plan, GroupType::ControlFooting, level);
                lowerer.clear_sums(writer.plan, |sum| sum.reset == Some(level));
            });
        }
    }

    pub(super) fn terminate(&mut self, writer: &Writer<'_>) {
        let plan = writer.plan;
        self.when(is_on(&writer.has_begun), |lowerer| {
            lowerer.set(&writer.break_level, level_number(if plan.has_final { FINAL } else { FINAL + 1 }));
            lowerer.with_prior_controls(writer, |lowerer| {
                lowerer.perform_routine(plan, ReportRoutine::Footings);
                lowerer.perform_group(plan, GroupType::PageFooting);
                lowerer.perform_group(plan, GroupType::ReportFooting);
            });
            lowerer.fill_last_page(writer);
        });
    }

    /// A summary adds what its one DETAIL group would.
    pub(super) fn summary(&mut self, writer: &Writer<'_>) {
        self.add_to_sums(writer.plan, |_, occasion| matches!(occasion, AddedAt::Generate(_)));
    }

    /// Subtotalling for a detail; for a footing, crossfooting and then rolling forward.
    pub(super) fn sums_of_group(&mut self, plan: &ReportPlan, group: usize) {
        if plan.groups[group].kind == GroupType::Detail {
            return self.add_to_sums(plan, |_, occasion| {
                matches!(occasion, AddedAt::Generate(upon) if upon.is_empty() || upon.contains(&group))
            });
        }
        for is_own in [true, false] {
            self.add_to_sums(plan, |sum, occasion| {
                (sum.group == group) == is_own
                    && matches!(occasion, AddedAt::Footing(footing) if *footing == group)
            });
        }
    }

    fn add_to_sums(&mut self, plan: &ReportPlan, is_due: impl Fn(&Sum, &AddedAt) -> bool) {
        let outer = self.verb;
        for sum in &plan.sums {
            for addend in sum.addends.iter().filter(|addend| is_due(sum, &addend.occasion)) {
                self.verb = addend.span;
                let value = self.number(&addend.value);
                self.add(value, &self.plain(sum.counter));
            }
        }
        self.verb = outer;
    }

    fn clear_sums(&mut self, plan: &ReportPlan, is_due: impl Fn(&Sum) -> bool) {
        for sum in plan.sums.iter().filter(|sum| is_due(sum)) {
            self.set(&self.plain(sum.counter), number(0));
        }
    }
}
