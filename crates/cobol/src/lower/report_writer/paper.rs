//! Writing a report's lines, and turning its pages.
//!
//! A printer skips to each page. A host file has no carriage tape, so there a page is PAGE LIMIT lines.

use s360_codes::ebcdic::BLANK;

use super::{Writer, is_on};
use crate::check::tree::{GroupType, ReportPlan};
use crate::lower::Lowerer;
use crate::lower::expression::{minus, number, plus, repeated, test, text, value};
use crate::{
    Action, Advancing, Assignment, Expression, Kind, Motion, NamedOperation, Operand, Outcome, Record,
    RecordLock, RecordingMode, Reference, Relation,
};

const TOP_OF_PAGE: Advancing = Advancing { before: false, motion: Motion::Channel(1) };

fn then_space(lines: &Reference) -> Advancing {
    Advancing { before: true, motion: Motion::Lines(value(lines)) }
}

/// A line with nothing on it.
pub(super) fn empty_line(plan: &ReportPlan) -> Operand {
    if plan.prefix.is_empty() { repeated(BLANK) } else { text(plan.prefix.clone()) }
}

impl Lowerer<'_> {
    fn is_on_printer(&self, plan: &ReportPlan) -> bool {
        let file = plan.output.and_then(|(file, _)| self.program[file].named());
        file.is_some_and(|file| matches!(file.assignment, Assignment::Printer(_)))
    }

    /// The lines of a page, if it is made by spacing.
    fn spaced_page(&self, plan: &ReportPlan) -> Option<u32> {
        plan.page.filter(|_| !self.is_on_printer(plan)).map(|page| page.limit)
    }

    fn write_record(&mut self, plan: &ReportPlan, line: Operand, advancing: Advancing) {
        let Some((id, record)) = plan.output else { return self.mistyped("a report without a file", ()) };
        let (file, item) = (&self.program[id], self.plain(record));
        let length =
            if file.mode == RecordingMode::Fixed { file.longest } else { self.program[record].length };
        let whole = self.view(&item, 0, Kind::Alphanumeric, file.longest);
        self.emit(Action::Move(line, whole));
        let record = Record { item, length: number(length), lock: RecordLock::default() };
        let operation = NamedOperation::Write(record, Some(advancing));
        self.operate_named(id, operation, Outcome::default());
    }

    /// Writes the line that has been put together, where LINE-COUNTER says.
    pub(super) fn write_line(&mut self, writer: &Writer<'_>) {
        if self.is_on_printer(writer.plan) {
            self.write_to_printer(writer)
        } else {
            self.write_to_host(writer)
        }
    }

    fn write_to_printer(&mut self, writer: &Writer<'_>) {
        let Writer { plan, line_counter, paper_line, must_skip, .. } = writer;
        let (line, written) = (Operand::Item(self.plain(plan.line)), self.label());
        if plan.page.is_some() {
            self.when(is_on(must_skip), |lowerer| {
                lowerer.set(must_skip, number(false));
                let on_top = lowerer.block(|lowerer| lowerer.write_record(plan, line.clone(), TOP_OF_PAGE));
                lowerer.alternative(test(line_counter, Relation::NotGreater, number(1)), on_top, written);
                lowerer.write_record(plan, empty_line(plan), TOP_OF_PAGE);
                lowerer.set(paper_line, number(1));
            });
        }
        let lines = self.counter(minus(value(line_counter), value(paper_line)));
        // The paper is ahead after a group that strays from its region, or when LINE-COUNTER overflows.
        self.when(test(&lines, Relation::Less, number(0)), |lowerer| lowerer.set(&lines, number(1)));
        self.write_record(plan, line, Advancing { before: false, motion: Motion::Lines(value(&lines)) });
        self.place(Some(written));
        self.set(paper_line, value(line_counter));
    }

    /// Each line is ended as it is written, so that line 1 of a report is the next line of its file.
    fn write_to_host(&mut self, writer: &Writer<'_>) {
        let Writer { plan, line_counter, paper_line, is_overprinted, .. } = writer;
        self.write_empty_lines(plan, minus(value(line_counter), plus(value(paper_line), number(1))));
        let lines = self.counter(minus(number(1), value(is_overprinted)));
        self.write_record(plan, Operand::Item(self.plain(plan.line)), then_space(&lines));
        self.set(paper_line, minus(value(line_counter), value(is_overprinted)));
        self.set(is_overprinted, number(false));
    }

    fn write_empty_lines(&mut self, plan: &ReportPlan, count: Expression) {
        let lines = self.counter(count);
        self.when(test(&lines, Relation::Greater, number(0)), |lowerer| {
            lowerer.write_record(plan, empty_line(plan), then_space(&lines));
        });
    }

    pub(super) fn turn_page(&mut self, writer: &Writer<'_>) {
        if writer.plan.page.is_some() {
            self.perform_group(writer.plan, GroupType::PageFooting);
            self.begin_page(writer);
            self.perform_group(writer.plan, GroupType::PageHeading);
        }
    }

    /// The paper moves only when the next line is written.
    pub(super) fn begin_page(&mut self, writer: &Writer<'_>) {
        let paper_line = &writer.paper_line;
        match self.spaced_page(writer.plan) {
            Some(limit) => self.either(
                test(paper_line, Relation::Greater, number(limit)),
                |lowerer| lowerer.set(paper_line, number(0)),
                |lowerer| lowerer.add(number(-i64::from(limit)), paper_line),
            ),
            None => self.set(&writer.must_skip, number(true)),
        }
        self.add(number(1), &writer.page_counter);
        self.set(&writer.line_counter, number(0));
        self.set(&writer.has_body, number(false));
        self.renew_group_indicate(writer);
    }

    /// So that what follows in the file begins a page.
    pub(super) fn fill_last_page(&mut self, writer: &Writer<'_>) {
        let Some(limit) = self.spaced_page(writer.plan) else { return };
        self.when(is_on(&writer.paper_line), |lowerer| {
            lowerer.write_empty_lines(writer.plan, minus(number(limit), value(&writer.paper_line)));
        });
    }
}
