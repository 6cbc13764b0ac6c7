//! A report group: its USE procedure, its place on the page, its lines, and NEXT GROUP.

use super::paper::empty_line;
use super::{Writer, is_off, is_on};
use crate::check::tree::{
    FieldContent, GroupType, LineNumber, NextGroup, Page, ReportField, ReportGroup, ReportLine, ReportPlan,
    ReportRoutine,
};
use crate::lower::Lowerer;
use crate::lower::expression::{joined, minus, number, part_of, plus, test, value};
use crate::{Action, Condition, Expression, Label, Operand, Reference, Relation};

/// A line, and if it is under PRESENT WHEN, the flag that tells whether it is present.
type Line<'r> = (&'r ReportLine, Option<Reference>);

impl Lowerer<'_> {
    pub(super) fn report_group(&mut self, writer: &Writer<'_>, index: usize) {
        let (group, end) = (&writer.plan.groups[index], self.label());
        self.verb = group.span;
        self.sums_of_group(writer.plan, index);
        self.before_reporting(writer.plan, group, end);
        if !group.lines.is_empty() {
            self.present(writer, index, end);
        }
        self.place(Some(end));
    }

    /// Performs the group's declarative, and goes to `suppressed` after a SUPPRESS.
    fn before_reporting(&mut self, plan: &ReportPlan, group: &ReportGroup, suppressed: Label) {
        let Some((section, is_global)) = group.declarative else { return };
        let is_suppressed = self.plain(plan.registers.is_suppressed);
        let serves = (!is_global).then(|| is_off(&self.plain(plan.registers.is_called_from_within)));
        self.set(&is_suppressed, number(false));
        self.if_any(serves, |lowerer| lowerer.emit(Action::Perform(section, lowerer.program[section].last)));
        self.jump_if(is_on(&is_suppressed), suppressed);
    }

    /// Carries out the steps of `build`, unless there is a condition and it is false.
    fn if_any(&mut self, condition: Option<Condition>, build: impl FnOnce(&mut Self)) {
        match condition {
            Some(condition) => self.when(condition, build),
            None => build(self),
        }
    }

    fn presence(&mut self, plan: &ReportPlan, conditions: &[usize]) -> Option<Condition> {
        let all: Vec<_> = conditions.iter().map(|&index| self.condition(&plan.conditions[index])).collect();
        (!all.is_empty()).then(|| joined(all, Condition::All))
    }

    /// The conditions of the lines are tested once, before the group is fitted to the page.
    fn present_lines<'r>(&mut self, plan: &ReportPlan, group: &'r ReportGroup) -> Vec<Line<'r>> {
        let mut flag_of = |line: &ReportLine| {
            let condition = self.presence(plan, &line.conditions)?;
            let flag = self.counter(number(false));
            self.when(condition, |lowerer| lowerer.set(&flag, number(true)));
            Some(flag)
        };
        group.lines.iter().map(|line| (line, flag_of(line))).collect()
    }

    fn present(&mut self, writer: &Writer<'_>, index: usize, end: Label) {
        let (plan, group) = (writer.plan, &writer.plan.groups[index]);
        let lines = self.present_lines(plan, group);
        if let Some(absent) = lines.iter().map(|(_, flag)| flag.as_ref().map(is_off)).collect() {
            self.jump_if(joined(absent, Condition::All), end);
        }
        let mut body = plan.page.filter(|_| group.kind.is_body());
        match body {
            Some(page) => self.fit_to_page(writer, group, &lines, page),
            None if group.starts_page => self.begin_page(writer),
            None => {}
        }
        if group.origin > 0 && matches!(group.lines[0].number, LineNumber::Plus(_)) {
            self.raise(&writer.line_counter, number(group.origin));
        }
        for (at, (line, flag)) in lines.iter().enumerate() {
            self.verb = line.span;
            self.if_any(flag.as_ref().map(is_on), |lowerer| {
                lowerer.count_to_line(writer, line.number, body);
                lowerer.note_overprinting(writer, &lines[at + 1..]);
                lowerer.print_line(writer, line, writer.indicators[index].as_ref());
            });
            // No line after one that is always present can be the first of the page's body.
            body = body.filter(|_| flag.is_some());
        }
        self.verb = group.span;
        if let Some(indicator) = &writer.indicators[index] {
            self.set(indicator, number(false));
        }
        self.next_group(writer, group);
    }

    /// Turns the page if a body group cannot go on this one.
    fn fit_to_page(&mut self, writer: &Writer<'_>, group: &ReportGroup, lines: &[Line<'_>], page: Page) {
        let Writer { plan, line_counter, saved_line, .. } = writer;
        // The last value of LINE-COUNTER with which it fits: after another body group, and as the first.
        let (latest, latest_as_first) = match group.lines[0].number {
            LineNumber::Absolute(first) => (number(first - 1), number(first - 1)),
            LineNumber::Plus(first) => {
                let latest = minus(number(page.last_for(group.kind)), self.height(lines));
                (latest.clone(), plus(latest, number(i64::from(first) - 1)))
            }
        };
        let turn = |lowerer: &mut Self| lowerer.perform_routine(plan, ReportRoutine::TurnPage);
        let mut is_full = vec![is_on(&writer.has_body)];
        is_full.extend((!group.starts_page).then(|| test(line_counter, Relation::Greater, latest)));
        self.when(joined(is_full, Condition::All), turn);
        let saves_line =
            |group: &ReportGroup| matches!(group.next_group, Some(NextGroup::Line(LineNumber::Absolute(_))));
        if plan.groups.iter().any(saves_line) {
            self.when(is_on(saved_line), |lowerer| {
                lowerer.raise(line_counter, value(saved_line));
                lowerer.set(saved_line, number(0));
                lowerer.when(test(line_counter, Relation::Greater, latest_as_first), turn);
            });
        }
    }

    /// The sum of the LINE PLUS of the lines that are present.
    fn height(&mut self, lines: &[Line<'_>]) -> Expression {
        let step = |line: &ReportLine| match line.number {
            LineNumber::Plus(lines) => u64::from(lines),
            LineNumber::Absolute(_) => 1,
        };
        let always =
            number(lines.iter().filter(|(_, flag)| flag.is_none()).map(|(line, _)| step(line)).sum::<u64>());
        if lines.iter().all(|(_, flag)| flag.is_none()) {
            return always;
        }
        let height = self.counter(always);
        for (line, flag) in lines {
            if let Some(flag) = flag {
                self.when(is_on(flag), |lowerer| lowerer.add(number(step(line)), &height));
            }
        }
        value(&height)
    }

    /// Brings LINE-COUNTER to a line. With `body`, that may be the first of the body of a page.
    fn count_to_line(&mut self, writer: &Writer<'_>, line: LineNumber, body: Option<Page>) {
        let counter = &writer.line_counter;
        let go_down_to = |lowerer: &mut Self, line: u32| {
            lowerer.add(number(1), counter);
            lowerer.raise(counter, number(line));
        };
        match (line, body) {
            (LineNumber::Absolute(line), _) => go_down_to(self, line),
            (LineNumber::Plus(lines), None) => self.add(number(lines), counter),
            (LineNumber::Plus(lines), Some(page)) => self.either(
                is_on(&writer.has_body),
                |lowerer| lowerer.add(number(lines), counter),
                |lowerer| go_down_to(lowerer, page.first_detail),
            ),
        }
        if body.is_some() {
            self.set(&writer.has_body, number(true));
        }
    }

    fn note_overprinting(&mut self, writer: &Writer<'_>, later: &[Line<'_>]) {
        for (_, flag) in later.iter().take_while(|(line, _)| line.number == LineNumber::Plus(0)) {
            self.if_any(flag.as_ref().map(is_on), |lowerer| {
                lowerer.set(&writer.is_overprinted, number(true))
            });
        }
    }

    fn print_line(&mut self, writer: &Writer<'_>, line: &ReportLine, indicator: Option<&Reference>) {
        let plan = writer.plan;
        self.emit(Action::Move(empty_line(plan), self.plain(plan.line)));
        // COLUMN PLUS counts from the last field that is present.
        let shifts = line
            .fields
            .iter()
            .skip_while(|field| field.conditions.is_empty())
            .any(|field| field.plus.is_some());
        let reach = shifts.then(|| self.counter(number(0)));
        for field in &line.fields {
            self.verb = self.program[field.item].span;
            let presence = self.presence(plan, &field.conditions);
            self.if_any(presence, |lowerer| lowerer.place_field(plan, field, reach.as_ref(), indicator));
        }
        self.verb = line.span;
        self.perform_routine(plan, ReportRoutine::WriteLine);
    }

    fn place_field(
        &mut self,
        plan: &ReportPlan,
        field: &ReportField,
        reach: Option<&Reference>,
        indicator: Option<&Reference>,
    ) {
        let length = self.program[field.item].length;
        let column = match reach.zip(field.plus) {
            Some((reach, gap)) => plus(value(reach), number(gap)),
            None => number(field.column),
        };
        let start = plus(column.clone(), number(plan.prefix.len() as u64));
        let place = part_of(&self.plain(plan.line), start, number(length));
        self.if_any(indicator.filter(|_| field.is_group_indicate).map(is_on), |lowerer| {
            let characters = lowerer.field_characters(plan, field);
            lowerer.emit(Action::Move(characters, place));
        });
        if let Some(reach) = reach {
            self.set(reach, plus(column, number(length - 1)));
        }
    }

    fn field_characters(&mut self, plan: &ReportPlan, field: &ReportField) -> Operand {
        let item = self.plain(field.item);
        match &field.content {
            FieldContent::Value(literal) => return Operand::Literal(literal.clone()),
            FieldContent::Source(source) => {
                let sender = self.term(&plan.sources[*source]);
                self.move_term(&sender, &item);
            }
            FieldContent::Sum(counter) => self.move_item(&self.plain(*counter), &item),
            FieldContent::Moved => {}
        }
        Operand::Item(self.as_text(&item))
    }

    /// That of a control footing counts only at the highest level of the break.
    fn next_group(&mut self, writer: &Writer<'_>, group: &ReportGroup) {
        let Some(next) = group.next_group else { return };
        let is_highest = test(&writer.break_level, Relation::Equal, number(group.level as u64));
        let counter = &writer.line_counter;
        self.if_any((group.kind == GroupType::ControlFooting).then_some(is_highest), |lowerer| {
            match (writer.plan.page.filter(|_| group.kind.is_body()), next) {
                (Some(page), _) => lowerer.next_body_group(writer, next, page),
                (None, NextGroup::Line(LineNumber::Plus(lines))) => lowerer.add(number(lines), counter),
                (None, NextGroup::Line(LineNumber::Absolute(line))) => lowerer.raise(counter, number(line)),
                (None, NextGroup::NextPage) => lowerer.begin_page(writer),
            }
        });
    }

    /// With LINE-COUNTER at FOOTING, no other body group fits the page.
    fn next_body_group(&mut self, writer: &Writer<'_>, next: NextGroup, page: Page) {
        let counter = &writer.line_counter;
        let fill_page = |lowerer: &mut Self| lowerer.set(counter, number(page.footing));
        match next {
            NextGroup::Line(LineNumber::Plus(lines)) => {
                self.add(number(lines), counter);
                self.when(test(counter, Relation::Greater, number(page.footing)), fill_page);
            }
            NextGroup::Line(LineNumber::Absolute(line)) => self.either(
                test(counter, Relation::Less, number(line)),
                |lowerer| lowerer.set(counter, number(line)),
                |lowerer| {
                    lowerer.set(&writer.saved_line, number(line));
                    fill_page(lowerer);
                },
            ),
            NextGroup::NextPage => fill_page(self),
        }
    }
}
