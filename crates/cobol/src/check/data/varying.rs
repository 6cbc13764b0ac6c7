//! What a table with DEPENDING ON does to the items around it and after it.

use s360_source::{Diagnostic, Span};

use crate::check::Checker;
use crate::dialect::Form;
use crate::{ItemId, Purpose, limits};

impl Checker<'_> {
    /// Marks the groups that `table` makes variable, and the items that it moves. A layout has only the
    /// groups that it ends marked.
    pub(super) fn make_variable(&mut self, table: ItemId, span: Span) {
        let mut inner = table;
        while let Some(group) = self.program[inner].parent {
            let children = &self.program[group].children;
            let later = children[children.partition_point(|&child| child <= inner)..].to_vec();
            let obstacle = match later.first() {
                Some(&next) => Some((next, "is followed by other items of its record")),
                None => self.program[group].occurs.as_ref().map(|_| (group, "is within another table")),
            };
            if let Some((obstacle, fault)) = obstacle {
                if self.purpose == Purpose::LayOut {
                    return;
                } else if !self.has(Form::ComplexTables) {
                    return self.refuse_complex(table, span, obstacle, fault);
                }
            }
            // An item and its redefinitions together always take the room of the longest.
            if later
                .first()
                .is_some_and(|&next| self.program[next].redefines.or(self.program[inner].redefines).is_some())
            {
                return;
            }
            if self.program[group].redefines.or(self.program[inner].redefines).is_some() {
                self.report.require_for(Form::RedefinedVariableTable, span, self.quoted(table));
            }
            self.program[group].variable = Some(table);
            if !self.program[group].varying.contains(&inner) {
                if self.program[group].varying.len() == limits::COUNTS {
                    self.report.exceeded(span, "tables with DEPENDING ON in one group", limits::COUNTS);
                    return;
                }
                self.program[group].varying.push(inner);
                for item in later {
                    self.make_follow(item, inner);
                }
            }
            inner = group;
        }
    }

    fn refuse_complex(&self, table: ItemId, span: Span, obstacle: ItemId, fault: &str) {
        let help = "a table of variable length must end its record; anything else is not supported";
        let error =
            Diagnostic::error(span, format!("{} has OCCURS DEPENDING ON, but {fault}", self.quoted(table)));
        self.report.add(error.with_note(self.program[obstacle].span, "this is in the way").with_help(help));
    }

    fn make_follow(&mut self, item: ItemId, earlier: ItemId) {
        if let Some(span) = self.items[item.0].value.take() {
            let (name, earlier) = (self.quoted(item), self.quoted(earlier));
            let message = format!("{name} moves with the end of {earlier}, and its VALUE does not");
            self.report.warn(
                span,
                message,
                "it has that value only while the table is full: MOVE it after setting the count",
            );
        }
        self.program[item].follows.push(earlier);
        for child in self.program[item].children.clone() {
            self.make_follow(child, earlier);
        }
    }

    /// Refuses what cannot be found once all tables are known: counts that hang on too many others, or on
    /// themselves, and a level 66 item that would move.
    pub(super) fn check_moving_items(&self, first: ItemId) {
        for id in (first.0..self.program.items.len()).map(ItemId) {
            let (item, mut allowed) = (&self.program[id], limits::COUNTS);
            let hangs_on_few =
                item.follows.iter().chain(&item.varying).all(|&it| self.spend_counts(it, &mut allowed));
            if !hangs_on_few {
                let message = format!(
                    "the place or length of {} depends on itself, or takes more than {} counts to find",
                    self.quoted(id),
                    limits::COUNTS
                );
                self.report.error(item.span, message, "put the DEPENDING ON items before the first table");
                return;
            }
            let record = item
                .parent
                .filter(|&record| item.level == 66 && self.program.complex_length(record).is_some());
            if record.is_some_and(|record| item.offset + item.length > self.first_table(record)) {
                let message =
                    format!("{} RENAMES items that vary or move with DEPENDING ON", self.quoted(id));
                self.report.error(item.span, message, "make a group of them instead");
            }
        }
    }

    /// Takes from `allowed` each count that is read to learn the length of `item`, and tells if it lasts.
    fn spend_counts(&self, item: ItemId, allowed: &mut usize) -> bool {
        self.program.counts_of(item).into_iter().all(|count| {
            let Some(left) = allowed.checked_sub(1) else { return false };
            *allowed = left;
            self.program[count].follows.iter().all(|&earlier| self.spend_counts(earlier, allowed))
        })
    }

    /// The offset of the first table within `item` whose length varies.
    fn first_table(&self, item: ItemId) -> u32 {
        let item = &self.program[item];
        let inner = item.varying.iter().min().filter(|_| item.occurs.is_none());
        inner.map_or(item.offset, |&child| self.first_table(child))
    }
}
