//! MOVE: chooses, by the kinds of its operands, between moving characters and moving a value.

use s360_cobol::{Encoding, Expression, Fixed, Kind, Literal, Operand, Reference, SignPlace};
use s360_isa::Opcode::{MVZ, NI, OC, OI};

use crate::arithmetic::{NumericItem, Term, capacity};
use crate::characters::Text;
use crate::ebcdic::{TO_PLUS, ZERO};
use crate::emit::Address;
use crate::generator::Generator;
use crate::kinds::{characters, floating};

pub(crate) const ZONED: Encoding = Encoding::Zoned(SignPlace::Trailing);
/// So many of the last characters of a text are taken as a number, unless its receiver has room for more.
const USUAL_DIGITS: u32 = 28;

impl Generator<'_> {
    pub(crate) fn move_operand(&mut self, source: &Operand, receiver: &Reference) {
        let number = match source {
            Operand::Item(sender) => return self.move_item(sender, receiver),
            Operand::Literal(Literal::Text(bytes)) => {
                let to = self.locate_receiver(receiver);
                return self.move_literal(bytes, to, self.is_justified(receiver));
            }
            Operand::Literal(Literal::Repeated(pattern)) => {
                let to = self.locate_receiver(receiver);
                return self.fill_text(to, pattern);
            }
            Operand::Literal(Literal::Number(number)) => Expression::Number(*number),
            Operand::Literal(Literal::Float(number)) => Expression::Float(*number),
        };
        let field = self.locate_number(receiver);
        self.move_number(self.exact_value(&number), field);
    }

    fn move_item(&mut self, sender: &Reference, receiver: &Reference) {
        let (from, to) = (self.kind_of(sender), self.kind_of(receiver));
        match (from, to) {
            _ if *from == Kind::Group || *to == Kind::Group => {
                let (from, to) = (self.locate(sender), self.locate_receiver(receiver));
                self.move_text(from, to, self.is_justified(receiver));
            }
            _ if from == to && from.is_numeric() && self.is_plain_copy(from) => {
                let (from, to) = (self.locate(sender), self.locate(receiver));
                self.move_text(from, to, false);
            }
            (Kind::Fixed(from), Kind::Fixed(to)) if from.encoding == ZONED && to.encoding == ZONED => {
                let (sender, receiver) = (self.address_of(sender), self.address_of(receiver));
                self.move_zoned(sender, *from, receiver, *to);
            }
            (_, Kind::Fixed(_) | Kind::Edited(_) | floating!()) => {
                let value = self.value_of(sender, to);
                let field = self.locate_number(receiver);
                self.move_number(value, field);
            }
            (_, characters!()) => {
                let text = match from {
                    Kind::Fixed(form) => self.digits_of(sender, *form),
                    Kind::Edited(_) | floating!() | characters!() => self.locate(sender),
                };
                self.move_characters(text, receiver);
            }
        }
    }

    /// Whether a move between two items of this kind leaves every byte as it is.
    fn is_plain_copy(&self, kind: &Kind) -> bool {
        match kind {
            Kind::Fixed(form) => self.program.conventions.copies_like_decimals || form.encoding.is_binary(),
            _ => matches!(kind, Kind::Float(_)),
        }
    }

    fn is_justified(&self, receiver: &Reference) -> bool {
        receiver.part.is_none() && self.program[receiver.item].justified
    }

    /// The value of an item of any kind. Characters are taken as an unsigned integer.
    fn value_of<'e>(&mut self, sender: &'e Reference, receiver: &Kind) -> Term<'e> {
        match self.kind_of(sender) {
            Kind::Fixed(_) | floating!() => self.item_value(sender),
            Kind::Edited(picture) => {
                let item = self.address_of(sender);
                self.edited_value(item, picture)
            }
            characters!() => {
                let text = self.locate(sender);
                self.note_operand(sender);
                let room =
                    capacity(receiver).map_or(0, |(digits, scale)| digits.saturating_add_signed(-scale));
                let most = room.max(USUAL_DIGITS);
                let length = text.in_line().map_or(most, |length| length.clamp(1, most));
                let (digits, zones) =
                    (self.code.temporary(length), self.code.constant(&vec![ZERO; most as usize]));
                self.move_text(text, Text::fixed(digits, length), true);
                self.code.ss(OC, digits, length, zones);
                NumericItem::new(
                    digits,
                    &Kind::Fixed(Fixed { digits: length as u8, scale: 0, signed: false, encoding: ZONED }),
                )
                .value()
            }
        }
    }

    /// The digits of a number as an alphanumeric item receives them: more than its picture has, if it holds more.
    fn digits_of(&mut self, sender: &Reference, form: Fixed) -> Text {
        let scale = if self.program.conventions.shows_scaling_zeros { form.scale.max(0) } else { form.scale };
        let digits = form.capacity() + scale.abs_diff(form.scale);
        let shown = Fixed {
            digits,
            scale,
            signed: form.signed && self.program.conventions.overpunches_text,
            encoding: ZONED,
        };
        if shown == form {
            return self.locate(sender);
        }
        if form.encoding == ZONED {
            let (from, to) = (self.address_of(sender), self.code.temporary(digits.into()));
            self.move_zoned(from, form, to, shown);
            return Text::fixed(to, digits.into());
        }
        let text = self.converted(sender, &Kind::Fixed(shown), digits.into());
        self.without_zeros(text.address, digits.into(), 0, (form.capacity() - form.digits).into())
    }

    /// A temporary of another kind, to which a numeric item has been moved.
    pub(crate) fn converted(&mut self, sender: &Reference, kind: &Kind, length: u32) -> Text {
        let address = self.code.temporary(length);
        self.move_number(self.item_value(sender), NumericItem::new(address, kind));
        Text::fixed(address, length)
    }

    /// Moves digits as characters, so that it is no error if they are none.
    fn move_zoned(&mut self, sender: Address, from: Fixed, receiver: Address, to: Fixed) {
        let (available, room) = (i32::from(from.digits), i32::from(to.digits));
        // The digit at some position in the sender goes to this much further on in the receiver.
        let shift = (room - i32::from(to.scale)) - (available - i32::from(from.scale));
        let (start, end) = (shift.clamp(0, room), (shift + available).clamp(0, room));
        self.copy(receiver.moved(start), sender.moved(start - shift), (end - start) as u32);
        self.fill(receiver, start as u32, ZERO);
        self.fill(receiver.moved(end), (room - end) as u32, ZERO);

        let (sign, last) = (sender.moved(available - 1), receiver.moved(room - 1));
        let sign_lands = (start < end && end == shift + available).then(|| receiver.moved(end - 1));
        if to.signed && from.signed && sign_lands == Some(last) {
            return;
        }
        if let Some(overpunched) = sign_lands.filter(|_| from.signed) {
            self.code.si(OI, overpunched, ZERO);
        }
        match (to.signed, from.signed) {
            (true, true) => self.code.ss(MVZ, last, 1, sign),
            (true, false) => self.code.si(NI, last, TO_PLUS),
            (false, _) => {}
        }
    }

    fn move_characters(&mut self, from: Text, receiver: &Reference) {
        let to = self.locate_receiver(receiver);
        let Kind::AlphanumericEdited(positions) = self.kind_of(receiver) else {
            return self.move_text(from, to, self.is_justified(receiver));
        };
        let length = positions.iter().filter(|position| position.is_none()).count() as u32;
        let whole = positions.len() as u32;
        let edited = if to.in_line().is_some() { to.address } else { self.code.temporary(whole) };
        let (mut data, mut at) = (self.code.temporary(length), edited);
        self.move_text(from, Text::fixed(data, length), false);
        for run in positions.chunk_by(|a, b| a.is_some() == b.is_some()) {
            if run[0].is_some() {
                self.put_bytes(at, &run.iter().flatten().copied().collect::<Vec<_>>());
            } else {
                self.copy(at, data, run.len() as u32);
                data = data + run.len() as u32;
            }
            at = at + run.len() as u32;
        }
        if edited != to.address {
            self.move_text(Text::fixed(edited, whole), to, false);
        }
    }
}
