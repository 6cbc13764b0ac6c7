//! STRING and UNSTRING.

use s360_codes::BLANK;

use super::build::{minus, number, part_of, plus, test, value};
use super::term::{Category, Value};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::report::Parsed;
use crate::{
    Action, Concatenate, Condition, Expression, Kind, Literal, Operand, Reference, Relation, Unstring,
};

/// `identifier [DELIMITER IN identifier] [COUNT IN identifier]`
struct Field {
    receiver: Reference,
    delimiter: Option<Reference>,
    count: Option<Reference>,
}

impl Parser<'_> {
    /// `STRING {operand... DELIMITED BY {operand | SIZE}}... INTO identifier [WITH POINTER identifier]
    /// [ON OVERFLOW ...] [END-STRING]`
    pub(super) fn string(&mut self) -> Parsed<()> {
        let senders = self.several(Self::at_term, Self::delimited_senders)?.concat();
        self.expect("INTO")?;
        let receiver = self.identifier()?;
        self.require_display(&receiver);
        let receiver = self.receiving(&receiver);
        let (pointer, own_pointer) = self.pointer()?;
        let mut outcome = self.outcome("[ON] OVERFLOW");
        if let Some(own) = own_pointer {
            let store = self.block(|parser| parser.copy(&pointer, &own));
            outcome.exception.get_or_insert_default().splice(..0, store.clone());
            outcome.normal.splice(..0, store);
        }
        self.emit(Action::Concatenate(Box::new(Concatenate { senders, receiver, pointer, outcome })));
        self.take("[END-STRING]");
        Ok(())
    }

    fn delimited_senders(&mut self) -> Parsed<Vec<(Operand, Option<Operand>)>> {
        let senders = self.several(Self::at_term, Self::string_operand)?;
        let delimiter = if self.take("DELIMITED [BY]") && !self.take("SIZE") {
            Some(self.string_operand()?)
        } else {
            None
        };
        Ok(senders.into_iter().map(|sender| (sender, delimiter.clone())).collect())
    }

    fn string_operand(&mut self) -> Parsed<Operand> {
        let term = self.term()?;
        if let Value::Item(item) = &term.value {
            self.require_display(item);
        }
        Ok(self.characters_of(term))
    }

    /// `[WITH POINTER identifier]`, as a binary temporary and the program's own item.
    fn pointer(&mut self) -> Parsed<(Reference, Option<Reference>)> {
        let own = self.after("[WITH] POINTER", Self::integer_identifier)?.map(|own| self.frozen(own));
        Ok((self.counter(own.as_ref().map_or(number(1), value)), own))
    }

    /// `UNSTRING identifier [DELIMITED BY [ALL] operand [OR [ALL] operand]...] INTO field...
    /// [WITH POINTER identifier] [TALLYING IN identifier] [ON OVERFLOW ...] [END-UNSTRING]`
    pub(super) fn unstring(&mut self) -> Parsed<()> {
        let sender = self.identifier()?;
        self.require_display(&sender);
        let sender = self.frozen(sender);
        let mut delimiters = Vec::new();
        while self.take(if delimiters.is_empty() { "DELIMITED [BY]" } else { "OR" }) {
            let all = self.take("ALL");
            delimiters.push((self.string_operand()?, all));
        }
        self.expect("INTO")?;
        let fields = self.several(Self::at_name, Self::unstring_field)?;
        let (pointer, own_pointer) = self.pointer()?;
        let tally = self.after("TALLYING [IN]", Self::integer_identifier)?;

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
            tally.iter().for_each(|tally| self.add(number(1), tally));
            let finished = self.block(|parser| parser.set(&overflow, number(0)));
            self.alternative(is_spent.clone(), finished, end);
        }
        self.emit(Action::Label(end));
        own_pointer.iter().for_each(|own| self.copy(&pointer, own));
        let outcome = self.outcome("[ON] OVERFLOW");
        self.conclude(test(&overflow, Relation::Equal, number(1)), outcome);
        self.take("[END-UNSTRING]");
        Ok(())
    }

    fn unstring_field(&mut self) -> Parsed<Field> {
        let receiver = self.identifier()?;
        let delimiter = self.after("DELIMITER [IN]", Self::identifier)?;
        Ok(Field { receiver, delimiter, count: self.after("COUNT [IN]", Self::integer_identifier)? })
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
        self.when(test(length, Relation::Greater, size.clone()), |parser| parser.set(length, size));
        self.add(value(length), &scan.pointer);
    }

    fn store_field(&mut self, scan: &Unstring, field: &Field, start: &Reference) {
        self.move_characters(&scan.sender, value(start), &scan.field_length, &field.receiver);
        if let Some(delimiter) = &field.delimiter {
            let after = plus(value(start), value(&scan.field_length));
            self.move_characters(&scan.sender, after, &scan.delimiter_length, delimiter);
        }
        field.count.iter().for_each(|count| self.copy(&scan.field_length, count));
    }

    /// Moves so many characters of `sender`, which may be none.
    pub(super) fn move_characters(
        &mut self,
        sender: &Reference,
        start: Expression,
        length: &Reference,
        receiver: &Reference,
    ) {
        let category = self.category_at(receiver);
        let is_number = category.is_numeric() || category == Category::Report;
        let nothing =
            if is_number { Constant::Zero } else { Constant::Literal(Literal::Repeated(vec![BLANK])) };
        self.either(
            test(length, Relation::Equal, number(0)),
            |parser| parser.move_term(&parser.constant_term(nothing), receiver),
            |parser| parser.move_item(&part_of(sender, start, value(length)), receiver),
        );
    }
}
