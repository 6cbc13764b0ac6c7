//! Puts a result in its receiver: scaled, rounded, tested for size, and converted.

use s360_cobol::{Encoding, Fixed, Kind, Operator};
use s360_isa::Opcode::{AP, C, CH, CL, LPR, NI, SP, ST, STH};

use super::NumericItem;
use super::long::LONG_DIGITS;
use super::native::fits_register;
use super::packed::Packed;
use super::term::{Bounds, Domain, LONGEST_PACKED, Node, Slot, Term, packed_length, power_of_ten};
use crate::emit::{Mask, R0, R1};
use crate::generator::Generator;
use crate::kinds::{characters, floating};

/// The digits in a value that the runtime has made fit a packed field, which leaves room to round it.
pub(super) const NARROW_DIGITS: u8 = 30;
/// The digits that `$CFIX` can give.
const FIXED_FLOAT_DIGITS: u32 = 27;

#[derive(Clone, Copy)]
pub(super) struct Storing {
    pub(super) rounded: bool,
    /// A value that is too large is a size error. Otherwise it loses its first digits.
    pub(super) checked: bool,
}

/// The digits and decimal places of a fixed-point or report item.
pub(crate) fn capacity(kind: &Kind) -> Option<(u32, i32)> {
    match kind {
        Kind::Fixed(form) => Some((form.capacity().into(), form.scale.into())),
        Kind::Edited(picture) => Some((picture.digits.into(), picture.scale.into())),
        floating!() | characters!() => None,
    }
}

/// The form of an item that is loaded into one register.
fn register_form(kind: &Kind) -> Option<Fixed> {
    match *kind {
        Kind::Fixed(form) if fits_register(form) => Some(form),
        _ => None,
    }
}

/// The form of an item that holds all that its bytes can.
fn native_form(kind: &Kind) -> Option<Fixed> {
    match *kind {
        Kind::Fixed(form) if form.is_native() => Some(form),
        _ => None,
    }
}

impl Generator<'_> {
    pub(super) fn store(&mut self, value: Term, to: NumericItem, storing: Storing) {
        let Some((digits, scale)) = capacity(to.kind) else { return self.store_floating(&value, to) };
        let Storing { rounded, checked } = storing;
        let fit = |value| if rounded { Term::rounded(value, scale) } else { Term::scaled(value, scale) };
        let fitted = fit(value.clone());
        let wraps = native_form(to.kind).filter(|_| !checked);
        let needs_long = match fitted.domain {
            Domain::Binary | Domain::Packed => return self.store_in_line(&fitted, to, digits, checked),
            Domain::Wide => digits >= NARROW_DIGITS.into() || wraps.is_some(),
            Domain::Float => digits > FIXED_FLOAT_DIGITS,
        };
        if needs_long {
            let field = self.narrow_long(value, scale, storing);
            return self.store_field((field, LONG_DIGITS), Bounds::UNKNOWN, to, checked);
        }
        let fitted = fit(self.narrow(&value, scale + i32::from(rounded), checked));
        self.store_in_line(&fitted, to, digits, checked);
    }

    /// Stores a value that has the scale of an item of so many digits.
    fn store_in_line(&mut self, value: &Term, to: NumericItem, digits: u32, checked: bool) {
        let native = native_form(to.kind);
        let may_fail = checked && native.map_or(value.digits() > digits, |form| !value.bounds.fit(form));
        // The magnitude of a value cannot be taken from its last bits.
        let wraps = |form: Fixed| {
            value.domain == Domain::Binary
                || (form.signed || !value.may_be_negative()) && value.wraps_in_registers()
        };
        match (&value.node, to.kind, register_form(to.kind)) {
            (Node::Constant(value), Kind::Fixed(form), _) if !may_fail => {
                let value = if form.signed { *value } else { value.abs() };
                let kept = if form.is_native() { value } else { value % power_of_ten(digits) };
                self.put_bytes(to.address, &form.encode(kept));
            }
            (.., Some(form)) if form.is_native() && !may_fail && wraps(form) => {
                self.binary(R1, value);
                self.store_register(to, form, value.may_be_negative());
            }
            (.., Some(form)) if !form.is_native() && value.suits_registers(1) => {
                self.binary(R1, value);
                self.confine_register(value.bounds, digits, checked);
                self.store_register(to, form, value.may_be_negative());
            }
            _ => self.scoped(|g| {
                let field = g.packed(value);
                g.store_field((field, value.digits()), value.bounds, to, checked);
            }),
        }
    }

    /// Stores a field of up to so many digits, which has the scale of the item.
    fn store_field(&mut self, (field, most): (Packed, u32), bounds: Bounds, to: NumericItem, checked: bool) {
        let (digits, may_be_negative) =
            (capacity(to.kind).map_or(most, |(digits, _)| digits), bounds.low < 0);
        let kept = match native_form(to.kind) {
            Some(form) if checked && !bounds.fit(form) => (self.confine_to_range(field, most, form), digits),
            Some(_) => (field, most),
            None => {
                if checked && most > digits {
                    self.test_digits(field, digits);
                    self.fail_on(!Mask::ZERO);
                }
                (self.last_digits(field, if checked { digits } else { most }, digits), digits)
            }
        };
        match to.kind {
            Kind::Fixed(form) => match form.encoding {
                Encoding::Zoned(place) => self.store_zoned(kept.0, to.address, *form, place),
                Encoding::Packed => self.store_packed(kept.0, to.address, *form),
                Encoding::Signless => self.store_signless(kept.0, to.address, *form),
                Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => {
                    self.store_binary(kept, to, *form, may_be_negative)
                }
            },
            Kind::Edited(picture) => self.edit(kept.0, picture, to.address, may_be_negative),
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
            let number = self.wide_digits(term, checked);
            self.fix_wide(number, scale, field);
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
        if bounds.low == i32::MIN.into() {
            // The magnitude of that is right only as a logical value.
            let most = self.code.word(most as i32);
            self.code.rx(CL, tested, most);
        } else {
            self.code.with_value(CH, C, tested, most as i32);
        }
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
    pub(super) fn store_register(&mut self, to: NumericItem, form: Fixed, may_be_negative: bool) {
        if may_be_negative && !form.signed {
            self.code.rr(LPR, R1, R1);
        }
        if form.length() % 2 == 1 {
            let word = self.keep_register(R1);
            return self.copy(to.address, word + (4 - form.length()), form.length());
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
        if form.encoding == Encoding::Packed && form.length() <= LONGEST_PACKED && value.is_in_line() {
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
