//! STRING and UNSTRING.

use super::Lowerer;
use super::expression::{minus, number, part_of, plus, test, value};
use super::operand::Term;
use crate::check::Constant;
use crate::check::tree::{self, Identifier};
use crate::syntax::UnstringField;
use crate::{Action, Concatenate, Condition, Expression, Kind, Reference, Relation, Unstring};

type Field = UnstringField<Reference>;

impl Lowerer<'_> {
    pub(super) fn string(&mut self, statement: &tree::Concatenate) {
        let mut senders = Vec::new();
        for (operands, delimiter) in &statement.senders {
            let operands: Vec<_> = operands.iter().map(|operand| self.characters(operand)).collect();
            let delimiter = delimiter.as_ref().map(|delimiter| self.characters(delimiter));
            senders.extend(operands.into_iter().map(|sender| (sender, delimiter.clone())));
        }
        let receiver = self.reference(&statement.receiver);
        let receiver = self.receiving(&receiver);
        let (pointer, own_pointer) = self.pointer(statement.pointer.as_ref());
        let mut outcome = self.outcome(&statement.overflow);
        if let Some(own) = own_pointer {
            let store = self.block(|lowerer| lowerer.copy(&pointer, &own));
            outcome.exception.get_or_insert_default().splice(..0, store.clone());
            outcome.normal.splice(..0, store);
        }
        self.emit(Action::Concatenate(Box::new(Concatenate { senders, receiver, pointer, outcome })));
    }

    /// The item of POINTER, as a binary temporary and as the program's own item.
    fn pointer(&mut self, own: Option<&Identifier>) -> (Reference, Option<Reference>) {
        let own = own.map(|own| self.frozen_reference(own));
        (self.counter(own.as_ref().map_or(number(1), value)), own)
    }

    pub(super) fn unstring(&mut self, statement: &tree::Unstring) {
        let sender = self.frozen_text(&statement.sender);
        let delimiters =
            statement.delimiters.iter().map(|(delimiter, all)| (self.characters(delimiter), *all)).collect();
        let field = |field: &UnstringField<Identifier>| Field {
            receiver: self.reference(&field.receiver),
            delimiter: field.delimiter.as_ref().map(|delimiter| self.reference(delimiter)),
            count: field.count.as_ref().map(|count| self.reference(count)),
        };
        let fields: Vec<_> = statement.fields.iter().map(field).collect();
        let (pointer, own_pointer) = self.pointer(statement.pointer.as_ref());
        let tally = statement.tally.as_ref().map(|tally| self.reference(tally));

        let (last, end) = (value(&self.counter(self.length_of(&sender))), self.label());
        let (overflow, start) = (self.counter(number(1)), self.counter(number(0)));
        let (field_length, delimiter_length) = (self.counter(number(0)), self.counter(number(0)));
        let scan = Unstring { sender, delimiters, pointer: pointer.clone(), field_length, delimiter_length };
        let is_spent = test(&pointer, Relation::Greater, last.clone());
        self.jump_if(Condition::Any(vec![test(&pointer, Relation::Less, number(1)), is_spent.clone()]), end);
        for field in &fields {
            self.copy(&pointer, &start);
            self.scan_field(&scan, field, &last);
            self.store_field(&scan, field, &start);
            if let Some(tally) = &tally {
                self.add(number(1), tally);
            }
            let finished = self.block(|lowerer| lowerer.set(&overflow, number(0)));
            self.alternative(is_spent.clone(), finished, end);
        }
        self.emit(Action::Label(end));
        if let Some(own) = &own_pointer {
            self.copy(&pointer, own);
        }
        let outcome = self.outcome(&statement.overflow);
        self.conclude(test(&overflow, Relation::Equal, number(1)), outcome);
    }

    /// Without delimiters, a field takes as many characters as its receiver holds.
    fn scan_field(&mut self, scan: &Unstring, field: &Field, last: &Expression) {
        if !scan.delimiters.is_empty() {
            return self.emit(Action::Unstring(Box::new(scan.clone())));
        }
        let size = match self.program[field.receiver.item].kind {
            Kind::Fixed(fixed) if field.receiver.part.is_none() => number(fixed.digits),
            _ => self.length_of(&field.receiver),
        };
        let length = &scan.field_length;
        self.set(length, minus(plus(last.clone(), number(1)), value(&scan.pointer)));
        self.when(test(length, Relation::Greater, size.clone()), |lowerer| lowerer.set(length, size));
        self.add(value(length), &scan.pointer);
    }

    fn store_field(&mut self, scan: &Unstring, field: &Field, start: &Reference) {
        self.move_characters(&scan.sender, value(start), &scan.field_length, &field.receiver);
        if let Some(delimiter) = &field.delimiter {
            let after = plus(value(start), value(&scan.field_length));
            self.move_characters(&scan.sender, after, &scan.delimiter_length, delimiter);
        }
        if let Some(count) = &field.count {
            self.copy(&scan.field_length, count);
        }
    }

    /// Moves so many characters of `sender`, which may be none.
    pub(super) fn move_characters(
        &mut self,
        sender: &Reference,
        start: Expression,
        length: &Reference,
        receiver: &Reference,
    ) {
        let is_number = self.category_at(receiver).takes_number();
        let nothing = if is_number { Constant::Zero } else { Constant::spaces() };
        self.either(
            test(length, Relation::Equal, number(0)),
            |lowerer| lowerer.move_term(&Term::Constant(nothing), receiver),
            |lowerer| lowerer.move_item(&part_of(sender, start, value(length)), receiver),
        );
    }
}
