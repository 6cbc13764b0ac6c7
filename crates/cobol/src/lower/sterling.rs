//! Sterling amounts. Each is converted to or from a number of pence, by way of its plain digits:
//! pounds, two of shillings, two of pence, and decimals of a penny.

use super::Lowerer;
use super::expression::{binary, minus, number, plus, test, text, value, zoned};
use super::operand::Term;
use crate::check::Category;
use crate::{
    Action, Arithmetic, Condition, Encoding, Expression, Fixed, Kind, Operand, Operator, Outcome, Pence,
    Receiver, Reference, Relation, Sterling,
};

const PENCE_IN_POUND: u32 = 240;
const PENCE_IN_SHILLING: u32 = 12;
const DIGITS: &str = "0123456789";
const PLUS_DIGITS: &str = "{ABCDEFGHI";
const MINUS_DIGITS: &str = "}JKLMNOPQR";
/// What one column holds for ten shillings and more.
const TEENS_OF_SHILLINGS: &str = "&ABCDEFGHI";

/// The plain digits of an amount, without its sign.
pub(super) struct Digits {
    pub(super) pounds: Reference,
    pub(super) shillings: Reference,
    pub(super) pence: Reference,
    pub(super) fraction: Option<Reference>,
    /// The pence and their decimals, as one number.
    odd_pence: Reference,
}

/// What one column holds for ten and eleven pence.
fn teens_of_pence(pence: Pence) -> Option<&'static str> {
    match pence {
        Pence::Ibm => Some("-&"),
        Pence::Bsi => Some("&-"),
        Pence::TwoDigits => None,
    }
}

/// Each field of a punched amount, and the code of its one column if it has only one.
fn punched_fields(
    digits: &Digits,
    picture: Sterling,
) -> impl Iterator<Item = (&Reference, Option<&'static str>)> {
    let shillings = picture.single_shillings.then_some(TEENS_OF_SHILLINGS);
    let fields = [
        (&digits.pounds, None),
        (&digits.shillings, shillings),
        (&digits.pence, teens_of_pence(picture.pence)),
    ];
    fields.into_iter().chain(digits.fraction.iter().map(|fraction| (fraction, None)))
}

fn times(item: &Reference, factor: u32) -> Expression {
    binary(value(item), Operator::Multiply, number(factor))
}

impl Lowerer<'_> {
    pub(super) fn is_sterling_move(&self, from: Category, to: Category) -> bool {
        to.is_sterling() || from == Category::Sterling && to.takes_number()
    }

    pub(super) fn move_sterling(&mut self, sender: &Term, receiver: &Reference) {
        let amount = self.numeric(sender.clone());
        let Some((_, fraction)) = self.sterling_size(receiver) else { return self.set(receiver, amount) };
        let pence = self.pence_temporary(fraction);
        self.calculate(&pence, None, amount);
        self.store_sterling(&pence, receiver);
    }

    pub(super) fn calculate_sterling(
        &mut self,
        amount: Expression,
        update: Option<Operator>,
        receiver: Receiver,
        outcome: Outcome,
    ) {
        let Receiver { item, rounding } = receiver;
        let Some((pounds, fraction)) = self.sterling_size(&item) else { return };
        let amount = match update {
            Some(operator) => binary(value(&self.pence_of(&item)), operator, amount),
            None => amount,
        };
        let pence = self.pence_temporary(fraction);
        let receivers = vec![Receiver { item: pence.clone(), rounding }];
        self.emit(Action::Arithmetic(Box::new(Arithmetic {
            value: amount,
            update: None,
            receivers,
            outcome: Outcome::default(),
        })));
        let store = self.block(|lowerer| lowerer.store_sterling(&pence, &item));
        let Some(exception) = outcome.exception else { return self.append(store) };
        let limit = 10_i128.pow(pounds.into()) * i128::from(PENCE_IN_POUND);
        let overflows = [
            test(&pence, Relation::NotLess, number(limit)),
            test(&pence, Relation::NotGreater, number(-limit)),
        ];
        self.emit(Action::If(Condition::Any(overflows.into()), exception, store));
    }

    /// The digits of the pounds and the decimals of a penny, for a sterling item.
    fn sterling_size(&self, item: &Reference) -> Option<(u8, u8)> {
        match &self.program[item.item].kind {
            Kind::Sterling(picture) => Some((picture.pounds, picture.fraction)),
            Kind::SterlingReport(picture) => Some((picture.pounds.digits, picture.fraction)),
            _ => None,
        }
    }

    fn pence_temporary(&mut self, fraction: u8) -> Reference {
        self.number_temporary(Fixed {
            digits: 18,
            scale: fraction as i8,
            signed: true,
            encoding: Encoding::Packed,
        })
    }

    fn plain_digits(&mut self, pounds: u8, fraction: u8) -> Digits {
        let odd_pence = self.number_temporary(zoned(2 + fraction, fraction as i8));
        let mut digits =
            |offset, count| self.view(&odd_pence, offset, Kind::Fixed(zoned(count, 0)), count.into());
        let (pence, fraction) = (digits(0, 2), (fraction > 0).then(|| digits(2, fraction)));
        let (pounds, shillings) =
            (self.number_temporary(zoned(pounds.max(1), 0)), self.number_temporary(zoned(2, 0)));
        Digits { pounds, shillings, pence, fraction, odd_pence }
    }

    pub(super) fn columns(&mut self, whole: &Reference, offset: u32, length: u32) -> Reference {
        self.view(whole, offset, Kind::Alphanumeric, length)
    }

    pub(super) fn recode(&mut self, column: &Reference, from: &str, to: &str) {
        self.emit(Action::Transform(
            column.clone(),
            text(self.body.conventions.bytes(from)),
            text(self.body.conventions.bytes(to)),
        ));
    }

    /// The value of a punched amount.
    pub(super) fn pence_of(&mut self, item: &Reference) -> Reference {
        let Kind::Sterling(picture) = self.program[item.item].kind else { return item.clone() };
        let punched = self.text_copy(Operand::Item(item.clone()));
        if let Some(place) = picture.sign {
            let column = self.columns(&punched, place.into(), 1);
            self.recode(&column, &format!("{PLUS_DIGITS}{MINUS_DIGITS}"), &DIGITS.repeat(2));
        }
        let (digits, mut offset) = (self.plain_digits(picture.pounds, picture.fraction), 0);
        for (field, teens) in punched_fields(&digits, picture) {
            let length = if teens.is_some() { 1 } else { self.program[field.item].length };
            let columns = self.columns(&punched, offset, length);
            self.read_field(&columns, teens, field);
            offset += length;
        }
        let pence = self.pence_temporary(picture.fraction);
        let whole = plus(times(&digits.pounds, PENCE_IN_POUND), times(&digits.shillings, PENCE_IN_SHILLING));
        self.set(&pence, plus(whole, value(&digits.odd_pence)));
        if let Some(place) = picture.sign {
            let is_negative = Condition::Class(
                self.columns(item, place.into(), 1),
                self.body.conventions.bytes(MINUS_DIGITS),
            );
            self.when(is_negative, |lowerer| lowerer.set(&pence, minus(number(0), value(&pence))));
        }
        pence
    }

    fn read_field(&mut self, columns: &Reference, teens: Option<&str>, field: &Reference) {
        let Some(teens) = teens else {
            let field = self.as_text(field);
            return self.copy(columns, &field);
        };
        let (tens, units) = (self.columns(field, 0, 1), self.columns(field, 1, 1));
        self.copy(columns, &tens);
        self.copy(columns, &units);
        self.recode(&tens, &format!("{DIGITS} {teens}"), &("0".repeat(11) + &"1".repeat(teens.len())));
        self.recode(&units, teens, &DIGITS[..teens.len()]);
    }

    fn store_sterling(&mut self, pence: &Reference, receiver: &Reference) {
        let Some((pounds, fraction)) = self.sterling_size(receiver) else { return };
        let (digits, rest) =
            (self.plain_digits(pounds, fraction), self.number_temporary(zoned(18, fraction as i8)));
        let all_pounds = self.number_temporary(zoned(16, 0));
        self.copy(pence, &rest);
        for (field, factor) in [(&all_pounds, PENCE_IN_POUND), (&digits.shillings, PENCE_IN_SHILLING)] {
            self.set(field, binary(value(&rest), Operator::Divide, number(factor)));
            self.set(&rest, minus(value(&rest), times(field, factor)));
        }
        self.copy(&all_pounds, &digits.pounds);
        self.copy(&rest, &digits.odd_pence);
        let is_negative = test(pence, Relation::Less, number(0));
        match self.program[receiver.item].kind.clone() {
            Kind::Sterling(picture) => self.punch_sterling(&digits, is_negative, picture, receiver),
            Kind::SterlingReport(picture) => self.print_sterling(&digits, is_negative, &picture, receiver),
            _ => {}
        }
    }

    fn punch_sterling(
        &mut self,
        digits: &Digits,
        is_negative: Condition,
        picture: Sterling,
        receiver: &Reference,
    ) {
        let mut offset = 0;
        for (field, teens) in punched_fields(digits, picture) {
            let width = self.program[field.item].length;
            let length = if teens.is_some() { 1 } else { width };
            let (kept, columns) =
                (self.columns(field, width - length, length), self.columns(receiver, offset, length));
            self.copy(&kept, &columns);
            if let Some(teens) = teens {
                self.when(test(field, Relation::Greater, number(9)), |lowerer| {
                    lowerer.recode(&columns, &DIGITS[..teens.len()], teens)
                });
            }
            offset += length;
        }
        if let Some(place) = picture.sign {
            let column = self.columns(receiver, place.into(), 1);
            self.either(
                is_negative,
                |lowerer| lowerer.recode(&column, DIGITS, MINUS_DIGITS),
                |lowerer| lowerer.recode(&column, DIGITS, PLUS_DIGITS),
            );
        }
    }
}
