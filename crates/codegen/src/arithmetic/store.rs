//! Puts a result in its receiver: scaled, rounded, tested for size, and converted.

use s360_cobol::{Encoding, Fixed, Kind, Operator};
use s360_isa::Opcode::{AP, C, CH, LPR, NI, SP, ST, STH};

use super::NumericItem;
use super::packed::Packed;
use super::term::{
    Bounds, Domain, LONGEST_PACKED, Node, Slot, Term, WORD_DIGITS, packed_length, power_of_ten,
};
use crate::emit::{Mask, R0, R1};
use crate::generator::Generator;
use crate::kinds::{characters, floating};

/// The digits in a value that the runtime has made fit a packed field, which leaves room to round it.
const NARROW_DIGITS: u8 = 30;

#[derive(Clone, Copy)]
pub(super) struct Storing {
    pub(super) rounded: bool,
    /// A value that is too large is a size error. Otherwise it loses its first digits.
    pub(super) checked: bool,
}

/// The digits and decimal places of a fixed-point or report item.
pub(super) fn capacity(kind: &Kind) -> Option<(u32, i32)> {
    match kind {
        Kind::Fixed(form) => Some((form.digits.into(), form.scale.into())),
        Kind::Edited(picture) => Some((picture.digits.into(), picture.scale.into())),
        floating!() | characters!() => None,
    }
}

/// The form of an item that is loaded into one register.
fn register_form(kind: &Kind) -> Option<Fixed> {
    match *kind {
        Kind::Fixed(form) if form.encoding == Encoding::Binary && form.length() <= 4 => Some(form),
        _ => None,
    }
}

impl Generator<'_> {
    pub(super) fn store(&mut self, value: Term, to: NumericItem, Storing { rounded, checked }: Storing) {
        let Some((digits, scale)) = capacity(to.kind) else { return self.store_floating(&value, to) };
        let fit = |value| if rounded { Term::rounded(value, scale) } else { Term::scaled(value, scale) };
        let mut fitted = fit(value.clone());
        if !fitted.is_in_line() {
            fitted = fit(self.narrow(&value, scale + i32::from(rounded), checked));
        }
        let may_overflow = fitted.digits() > digits;
        match (&fitted.node, to.kind, register_form(to.kind)) {
            (Node::Constant(value), Kind::Fixed(form), _) if !(checked && may_overflow) => {
                let value = if form.signed { *value } else { value.abs() };
                self.put_bytes(to.address, &form.encode(value % power_of_ten(digits)));
            }
            (.., Some(form)) if fitted.suits_registers(1) => {
                self.binary(R1, &fitted);
                self.confine_register(fitted.bounds, digits, checked);
                self.store_register(to, form, fitted.may_be_negative());
            }
            _ => self.scoped(|g| {
                let value = g.packed(&fitted);
                if checked && may_overflow {
                    g.test_digits(value, digits);
                    g.fail_on(!Mask::ZERO);
                }
                let value = g.last_digits(value, if checked { digits } else { fitted.digits() }, digits);
                g.store_digits(value, to, fitted.may_be_negative());
            }),
        }
    }

    /// Stores a value that has the scale of the item, and no more digits.
    fn store_digits(&mut self, value: Packed, to: NumericItem, may_be_negative: bool) {
        match to.kind {
            Kind::Fixed(form) => match form.encoding {
                Encoding::Zoned(place) => self.store_zoned(value, to.address, *form, place),
                Encoding::Packed => self.store_packed(value, to.address, *form),
                Encoding::Binary if u32::from(form.digits) > WORD_DIGITS => {
                    self.store_long_binary(value, to.address, *form);
                }
                Encoding::Binary => {
                    self.convert_to_binary(R1, value);
                    self.store_register(to, *form, may_be_negative);
                }
            },
            Kind::Edited(picture) => self.edit(value, picture, to.address, may_be_negative),
            floating!() | characters!() => self.internal_error("digits for an item that is not fixed-point"),
        }
    }

    /// The value in a field of just `length` bytes.
    pub(crate) fn with_length(&mut self, value: Packed, length: u32) -> Packed {
        if value.length >= length { value.tail(length) } else { self.owned(value, length) }
    }

    /// Has the runtime evaluate a term to so many decimal places, and gives its last digits.
    pub(super) fn narrow(&mut self, term: &Term, scale: i32, checked: bool) -> Term<'static> {
        let field = self.work_field(LONGEST_PACKED);
        if term.domain == Domain::Float {
            self.fix_float(term, scale, field);
        } else {
            self.fix_wide(term, scale, field);
        }
        if checked {
            self.fail_on(!Mask::ZERO);
        }
        let form = Fixed { digits: NARROW_DIGITS, scale: scale as i8, ..field.form() };
        Term::fixed(Slot::At { address: field.address, aligned: true }, form)
    }

    /// Sees that register 1 has no more than so many digits.
    fn confine_register(&mut self, bounds: Bounds, digits: u32, checked: bool) {
        let most = power_of_ten(digits) - 1;
        let tested = match (bounds.low < -most, bounds.high > most) {
            (false, false) => return,
            (false, true) => R1,
            (true, _) => {
                self.code.rr(LPR, R0, R1);
                R0
            }
        };
        self.code.with_value(CH, C, tested, most as i32);
        if checked {
            return self.fail_on(Mask::HIGH);
        }
        let (fits, modulus) = (self.code.label(), self.code.word(most as i32 + 1));
        self.code.branch(!Mask::HIGH, fits);
        self.divide_register(R1, modulus);
        self.copy_register(R1, R0);
        self.code.bind(fits);
    }

    /// Stores register 1 in a binary item.
    fn store_register(&mut self, to: NumericItem, form: Fixed, may_be_negative: bool) {
        if may_be_negative && !form.signed {
            self.code.rr(LPR, R1, R1);
        }
        let address = if to.aligned { to.address } else { self.code.temporary(form.length()) };
        self.code.rx(if form.length() == 2 { STH } else { ST }, R1, address);
        if !to.aligned {
            self.copy(to.address, address, form.length());
        }
    }

    /// Adds to or subtracts from a packed or binary item without a copy of it, if that can be done.
    ///
    /// As on IBM's compiler, a binary item may then go past its picture. That lets a counter step
    /// beyond its last value, where a loop would otherwise never end.
    pub(super) fn add_in_place(&mut self, to: NumericItem, operator: Operator, value: &Term) -> bool {
        let &Kind::Fixed(form) = to.kind else { return false };
        if !matches!(operator, Operator::Add | Operator::Subtract) || value.scale > form.scale.into() {
            return false;
        }
        let value = value.clone().scaled(form.scale.into());
        if form.encoding == Encoding::Packed && value.is_in_line() {
            let (field, operand) =
                (Packed::at(to.address, packed_length(form.digits.into())), self.packed(&value));
            self.decimal(if operator == Operator::Add { AP } else { SP }, field, operand);
            if form.digits.is_multiple_of(2) {
                self.code.si(NI, field.address, 0x0F);
            }
            self.settle_sign(field, form);
            return true;
        }
        let is_no_longer = value.digits() <= u32::from(form.digits).max(4);
        let sum = to.value().sum(operator, value);
        let is_simple = register_form(to.kind).is_some() && sum.domain == Domain::Binary && is_no_longer;
        if is_simple {
            self.binary(R1, &sum);
            self.store_register(to, form, sum.may_be_negative());
        }
        is_simple
    }
}
