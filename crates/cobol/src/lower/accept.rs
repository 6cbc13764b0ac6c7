//! ACCEPT: where its text comes from, and how that is put in an item of each kind.

use super::Lowerer;
use super::expression::{not, number, part_of, plus, repeated, test, text, value, zoned};
use crate::check::Category;
use crate::check::tree::{Accept, Source};
use crate::syntax::Clock;
use crate::{
    Action, Condition, Encoding, Exchange, ExternalFloat, Fixed, Input, Kind, Operand, Reference, Relation,
    Service, SignPlace,
};
use s360_codes::ebcdic::BLANK;

/// The machine keeps two digits of the year. From this one on they are of the 1900s.
const FIRST_YEAR: i128 = 60;
/// The characters in which a number is looked for.
const NUMBER_COLUMNS: u32 = 80;
/// The length of the head of a `FORM` in `roms/cobol/accept/number.asm`, and its `BIAS` and `FLOATING`.
const FORM_HEAD: u32 = 4;
const BIAS: i32 = 128;
const FLOATING: u8 = 0;
/// A number on its way to a floating-point item.
const TYPED_FLOAT: ExternalFloat =
    ExternalFloat { mantissa_plus: true, digits: 16, scale: 16, point: false, exponent_plus: true };

/// Where a text comes from.
enum Origin {
    Console,
    Runtime(Service),
}

pub(super) fn has_failed(answer: &Reference) -> Condition {
    test(answer, Relation::Equal, number(Exchange::FAILED))
}

fn is_on_card(answer: &Reference) -> Condition {
    test(answer, Relation::Equal, number(Exchange::ON_CARD))
}

impl Lowerer<'_> {
    pub(super) fn accept(&mut self, Accept { receiver, source, exception }: &Accept) {
        let receiver = match receiver {
            Some(receiver) => self.reference(receiver),
            None => self.temporary(Kind::Alphanumeric, 1),
        };
        let answer = self.accept_from(source, &receiver);
        self.conclude_exchange(answer.as_ref(), exception);
    }

    /// Gives the runtime's answer, if the source is one that can fail.
    pub(super) fn accept_from(&mut self, source: &Source, receiver: &Reference) -> Option<Reference> {
        let origin = match source {
            &Source::Device(input) if !self.program.conventions.accept_aligns_numbers => {
                let receiver = self.receiving(receiver);
                self.emit(Action::Accept(receiver, input));
                return None;
            }
            &Source::Clock(clock) => {
                self.accept_time(receiver, clock);
                return None;
            }
            Source::ArgumentCount => {
                let count = self.exchange(Service::CountArguments, text(vec![BLANK]));
                self.move_item(&count, receiver);
                return None;
            }
            &Source::Extent(variable, otherwise) => {
                self.accept_extent(receiver, variable, otherwise);
                return None;
            }
            Source::Device(Input::Console) => Origin::Console,
            Source::Device(_) => Origin::Runtime(Service::ReadLine),
            Source::Argument => Origin::Runtime(Service::ReadArgument),
            Source::CommandLine => Origin::Runtime(Service::ReadCommandLine),
            Source::Variable(name) => {
                if let Some(name) = name {
                    let name = self.characters(name);
                    self.exchange(Service::NameVariableOnce, name);
                }
                Origin::Runtime(Service::ReadVariable)
            }
        };
        Some(self.receive(origin, receiver))
    }

    fn receive(&mut self, origin: Origin, receiver: &Reference) -> Reference {
        let keeps_item = matches!(origin, Origin::Runtime(Service::ReadArgument));
        let is_number = self.category_at(receiver).takes_number();
        let is_justified = self.program[receiver.item].justified && receiver.part.is_none();
        if !is_number && !is_justified {
            let receiver = self.receiving(receiver);
            return self.fetch(origin, &receiver);
        }
        let length = self.program[receiver.item].length;
        let line = self.temporary(Kind::Alphanumeric, if is_number { NUMBER_COLUMNS } else { length });
        let answer = self.fetch(origin, &line);
        let steps = self.block(|lowerer| {
            if is_number {
                lowerer.store_number(&line, &answer, receiver);
            } else {
                lowerer.store_justified(&line, &answer, receiver);
            }
        });
        if keeps_item {
            self.emit(Action::If(not(has_failed(&answer)), steps, Vec::new()));
        } else {
            self.append(steps);
        }
        answer
    }

    /// A reply at the console counts as a card, so that one which fills its item stands.
    fn fetch(&mut self, origin: Origin, area: &Reference) -> Reference {
        match origin {
            Origin::Console => {
                self.emit(Action::Accept(area.clone(), Input::Console));
                self.counter(number(Exchange::ON_CARD))
            }
            Origin::Runtime(service) => self.exchange(service, Operand::Item(area.clone())),
        }
    }

    fn store_justified(&mut self, line: &Reference, answer: &Reference, receiver: &Reference) {
        self.either(
            test(answer, Relation::Greater, number(0)),
            |lowerer| lowerer.move_item(&part_of(line, number(1), value(answer)), receiver),
            |lowerer| lowerer.move_item(line, receiver),
        );
    }

    /// Aligns the number in `line`, unless that is a card which fills the item. What is no number is zero,
    /// but stands in an edited item, and in a zoned one if it is on a card.
    fn store_number(&mut self, line: &Reference, answer: &Reference, receiver: &Reference) {
        let end = self.label();
        let (fills, as_it_stands) = match self.columns_for(line, receiver) {
            Some((columns, fills)) => (Some(fills), self.block(|it| it.store_columns(&columns, receiver))),
            None => (None, Vec::new()),
        };
        if let Some(fills) = &fills {
            let stands = Condition::All(vec![is_on_card(answer), fills.clone()]);
            self.alternative(stands, as_it_stands.clone(), end);
        }
        let (form, aligned) = self.form_for(receiver);
        let verdict = self.exchange(Service::AlignNumber(form), Operand::Item(line.clone()));
        self.when(has_failed(&verdict), |lowerer| {
            if fills.is_some() && lowerer.category_at(receiver) != Category::Internal {
                let is_edited = lowerer.category_at(receiver) == Category::Report;
                let stands = if is_edited { has_failed(&verdict) } else { is_on_card(answer) };
                lowerer.alternative(stands, as_it_stands, end);
            }
            lowerer.exchange(Service::RefuseNumber, Operand::Item(line.clone()));
        });
        self.move_item(&aligned, receiver);
        self.place(Some(end));
    }

    /// The standard gives a meaning only to a text of digits. Another that reads as a typed number is aligned,
    /// unless it is a field of fixed columns, where a blank is a zero as on IBM's compilers.
    pub(super) fn move_text_to_number(&mut self, sender: &Reference, receiver: &Reference) {
        let is_free = self.program[sender.item].level == 0 || self.body.free_texts.contains(&sender.item);
        if !is_free || !self.program.conventions.accept_aligns_numbers || self.fixed_length(sender) == Some(1)
        {
            return self.copy(sender, receiver);
        }
        let end = self.label();
        self.when(not(Condition::IsNumeric(sender.clone())), |lowerer| {
            let line = lowerer.temporary(Kind::Alphanumeric, NUMBER_COLUMNS);
            lowerer.copy(sender, &line);
            let (form, aligned) = lowerer.form_for(receiver);
            let verdict = lowerer.exchange(Service::AlignNumber(form), Operand::Item(line.clone()));
            let is_whole = Condition::Text(line, Relation::Equal, Operand::Item(sender.clone()));
            let steps = lowerer.block(|it| it.copy(&aligned, receiver));
            lowerer.alternative(Condition::All(vec![not(has_failed(&verdict)), is_whole]), steps, end);
        });
        self.copy(sender, receiver);
        self.place(Some(end));
    }

    /// The columns that the item would take of a card, and the test that they fill it.
    fn columns_for(&mut self, line: &Reference, receiver: &Reference) -> Option<(Reference, Condition)> {
        let item = &self.program[receiver.item];
        if let Kind::Fixed(fixed) = item.kind {
            let is_zoned = matches!(fixed.encoding, Encoding::Zoned(_));
            let fixed = if is_zoned {
                fixed
            } else {
                Fixed { signed: fixed.signed, ..zoned(fixed.capacity(), fixed.scale) }
            };
            let columns = self.view(line, 0, Kind::Fixed(fixed), fixed.length());
            return Some((columns.clone(), Condition::IsNumeric(columns)));
        } else if matches!(item.kind, Kind::Float(_)) {
            return None;
        }
        let length = item.length.min(NUMBER_COLUMNS);
        let last = self.view(line, length - 1, Kind::Alphanumeric, 1);
        let fills = Condition::Text(last, Relation::NotEqual, repeated(BLANK));
        Some((self.view(line, 0, Kind::Alphanumeric, length), fills))
    }

    fn store_columns(&mut self, columns: &Reference, receiver: &Reference) {
        if self.category_at(receiver) == Category::Internal {
            return self.copy(columns, receiver);
        }
        let (columns, receiver) = (self.as_text(columns), self.as_text(receiver));
        self.copy(&columns, &receiver);
    }

    /// A form that asks the runtime for the digits which the item can hold, and the number in it.
    fn form_for(&mut self, receiver: &Reference) -> (Reference, Reference) {
        let places = match &self.program[receiver.item].kind {
            Kind::Fixed(fixed) => Some((fixed.capacity(), fixed.scale)),
            Kind::Edited(edited) => Some((edited.digits, edited.scale)),
            _ => None,
        };
        let (kind, length, digits, whole) = match places {
            Some((digits, scale)) => {
                let encoding = Encoding::Zoned(SignPlace::LeadingSeparate);
                let fixed = Fixed { signed: true, encoding, ..zoned(digits, scale) };
                let whole = BIAS + i32::from(digits) - i32::from(scale);
                (Kind::Fixed(fixed), fixed.length(), digits, whole as u8)
            }
            None => (Kind::ExternalFloat(TYPED_FLOAT), TYPED_FLOAT.length(), TYPED_FLOAT.digits, FLOATING),
        };
        let marks =
            self.body.conventions.bytes(if self.body.conventions.decimal_comma { ",." } else { ".," });
        let form = self.temporary(Kind::Alphanumeric, FORM_HEAD + length);
        let head = self.view(&form, 0, Kind::Alphanumeric, FORM_HEAD);
        self.emit(Action::Move(text([vec![digits, whole], marks].concat()), head));
        let aligned = self.view(&form, FORM_HEAD, kind, length);
        (form, aligned)
    }

    /// The terminal's lines or columns, as a variable tells them.
    fn accept_extent(&mut self, receiver: &Reference, variable: &str, otherwise: u8) {
        let extent = self.number_temporary(zoned(4, 0));
        self.exchange(Service::NameVariableOnce, text(self.body.conventions.bytes(variable)));
        self.receive(Origin::Runtime(Service::ReadVariable), &extent);
        self.when(test(&extent, Relation::Equal, number(0)), |it| it.set(&extent, number(otherwise)));
        self.move_item(&extent, receiver);
    }

    pub(super) fn accept_time(&mut self, receiver: &Reference, Clock { input, digits, has_century }: Clock) {
        let mut time = self.number_temporary(zoned(digits, 0));
        self.emit(Action::Accept(time.clone(), input));
        if has_century {
            let (full, year) =
                (self.number_temporary(zoned(digits + 2, 0)), 10_i128.pow(u32::from(digits) - 2));
            self.set(&full, plus(value(&time), number(1900 * year)));
            self.when(test(&time, Relation::Less, number(FIRST_YEAR * year)), |lowerer| {
                lowerer.add(number(100 * year), &full)
            });
            time = full;
        }
        self.move_item(&time, receiver);
    }
}
