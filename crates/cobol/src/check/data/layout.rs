//! Gives each item of a record its offset and length, with the slack bytes of Appendix C.

use crate::check::Checker;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::{Dimension, ItemId, Slack, limits};

impl Checker<'_> {
    pub(super) fn lay_out(&mut self, record: ItemId) -> Fallible<()> {
        self.place(record, 0)?;
        self.give_dimensions(record, &mut Vec::new());
        Ok(())
    }

    /// The bytes of all the occurrences of an item that has been placed.
    pub(super) fn extent(&self, item: ItemId) -> u32 {
        let item = &self.program[item];
        item.length.saturating_mul(item.occurs.as_ref().map_or(1, |occurs| occurs.maximum))
    }

    fn place(&mut self, item: ItemId, offset: u32) -> Fallible<()> {
        self.program[item].offset = offset;
        if !self.program[item].children.is_empty() {
            self.place_children(item)?;
        }
        if offset.saturating_add(self.extent(item)) > limits::STORAGE {
            let message = format!(
                "{} ends past the {} bytes that a machine can have",
                self.quoted(item),
                limits::STORAGE
            );
            return Err(self.report.error(self.program[item].span, message, "make it smaller"));
        }
        if let Some(redefined) = self.program[item].redefines {
            self.check_redefinition(item, redefined);
        }
        Ok(())
    }

    fn place_children(&mut self, group: ItemId) -> Fallible<()> {
        let start = self.program[group].offset;
        let mut end = start;
        for child in self.program[group].children.clone() {
            let offset = self.program[child].redefines.map(|redefined| self.program[redefined].offset);
            let offset = offset.unwrap_or_else(|| {
                let slack = self.slack(end, self.first_elementary(child));
                self.program[child].slack_before = slack;
                end + slack.map_or(0, |slack| slack.length)
            });
            self.place(child, offset)?;
            end = end.max(offset + self.extent(child));
            self.program[group].alignment = self.program[group].alignment.max(self.program[child].alignment);
        }
        let repeats = self.program[group].occurs.as_ref().is_some_and(|occurs| occurs.maximum > 1);
        let slack = self.slack(end - start, self.strictest(group)).filter(|_| repeats);
        self.program[group].slack_after = slack;
        self.program[group].length = end - start + slack.map_or(0, |slack| slack.length);
        Ok(())
    }

    /// What brings `offset` to the boundary of `cause`.
    fn slack(&self, offset: u32, cause: ItemId) -> Option<Slack> {
        let length = offset.next_multiple_of(self.program[cause].alignment) - offset;
        (length > 0).then_some(Slack { length, cause })
    }

    fn first_elementary(&self, item: ItemId) -> ItemId {
        self.program[item].children.first().map_or(item, |&first| self.first_elementary(first))
    }

    /// The first elementary item that needs the boundary which `item` has.
    fn strictest(&self, item: ItemId) -> ItemId {
        let group = &self.program[item];
        let within = group.children.iter().find(|&&child| self.program[child].alignment == group.alignment);
        within.map_or(item, |&child| self.strictest(child))
    }

    fn give_dimensions(&mut self, id: ItemId, dimensions: &mut Vec<Dimension>) {
        let (outer, item) = (dimensions.len(), &mut self.program[id]);
        dimensions.extend(item.occurs.as_ref().map(|occurs| Dimension {
            table: id,
            stride: item.length,
            count: occurs.maximum,
        }));
        item.dimensions = dimensions.clone();
        for child in item.children.clone() {
            self.give_dimensions(child, dimensions);
        }
        dimensions.truncate(outer);
    }

    fn holds_fault(&self, item: ItemId) -> bool {
        self.items[item.0].faulty || self.program[item].children.iter().any(|&child| self.holds_fault(child))
    }

    fn check_redefinition(&mut self, id: ItemId, redefined: ItemId) {
        let (name, other) = (self.quoted(id), self.quoted(redefined));
        let (length, room) = (self.extent(id), self.extent(redefined));
        let item = &self.program[id];
        let (span, is_record) = (item.span, item.parent.is_none());
        if item.children.is_empty() && !item.offset.is_multiple_of(item.alignment) {
            let message =
                format!("{name} REDEFINES {other}, which is not on a boundary of {} bytes", item.alignment);
            self.report.error_if_strict(span, message, "add FILLER before the item that it redefines");
            self.program[id].alignment = 1;
        } else if !self.has(Form::RedefinedTable)
            && self.program.lineage(redefined).any(|item| self.program[item].occurs.is_some())
        {
            self.report.require_for(Form::RedefinedTable, span, name);
        } else if length != room
            && (!self.has(Form::ShorterRedefinition) || length > room && !is_record)
            && !self.holds_fault(id)
            && !self.holds_fault(redefined)
        {
            let message = format!("{name} has {length} bytes, but REDEFINES {other}, which has {room}");
            self.report.error_if_strict(span, message, "make them equal, with FILLER in the shorter");
        }
    }
}
