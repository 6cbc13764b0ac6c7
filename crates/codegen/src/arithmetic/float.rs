//! Evaluates terms in long floating point, and stores floating-point items.

use s360_cobol::{ExternalFloat, Kind, Operator, Precision};
use s360_codes::{HexFloat, Scientific};
use s360_isa::Opcode::{self, AD, CD, CLI, DD, LA, LCDR, LD, LE, LTDR, MD, MVI, SD, SDR, SH, STD, STE};
use s360_roms::Routine;

use super::NumericItem;
use super::packed::Packed;
use super::term::{LONGEST_PACKED, Node, Slot, Term};
use crate::ebcdic::{BLANK, LETTER_E, PLUS, POINT};
use crate::emit::{Address, F0, F2, Mask, R0, R1, R2};
use crate::generator::Generator;
use crate::kinds::characters;

/// What `$CNORMAL` writes: a sign, 31 digits, the exponent's sign and its two digits.
const NORMAL_LENGTH: u32 = 35;
const NORMAL_EXPONENT: u32 = 32;
/// A long number has this many decimal digits that the errors of conversion do not reach.
const SURE_DIGITS: u8 = 14;
/// One and a little. It lifts a value that lies just under a decimal fraction, so that truncation keeps it.
const NUDGE: HexFloat = HexFloat(0x4110_0000_0000_0010);

/// Where the parts of an external floating-point item lie.
struct Parts {
    /// The digits before the point and those after it: where each run is, and its length.
    runs: [(Address, u32); 2],
    /// The exponent's sign, which `E` precedes and two digits follow.
    exponent: Address,
}

impl Parts {
    fn new(item: Address, form: ExternalFloat) -> Self {
        let (whole, places) = (u32::from(form.digits - form.scale), u32::from(form.scale));
        let fraction = item + 1 + whole + u32::from(form.point);
        Self { runs: [(item + 1, whole), (fraction, places)], exponent: fraction + places + 1 }
    }
}

impl Generator<'_> {
    /// Loads floating-point register 0 with a term.
    pub(crate) fn float(&mut self, term: &Term) {
        self.scoped(|g| match &term.node {
            Node::Constant(_) | Node::FloatConstant(_) | Node::Float(_, Precision::Long) => {
                let operand = g.float_operand(term);
                g.code.rx(LD, F0, operand);
            }
            Node::Float(slot, Precision::Short) => {
                let item = g.find(*slot, 4);
                g.code.rr(SDR, F0, F0);
                g.code.rx(LE, F0, item);
            }
            Node::ExternalFloat(slot, form) => g.load_external(*slot, *form),
            Node::NotNumeric => g.internal_error("an operand of arithmetic that is not numeric"),
            Node::Wide(_) => g.float_wide(term),
            Node::Fixed(..) if term.length() > LONGEST_PACKED => g.float_wide(term),
            Node::Negated(operand) if !term.is_in_line() => {
                g.float(operand);
                g.code.rr(LCDR, F0, F0);
            }
            Node::Scaled(operand) if !term.is_in_line() || term.scale > operand.scale => g.float(operand),
            Node::Operation(left, operator, right) if !term.is_in_line() => {
                g.float_operation(left, *operator, right)
            }
            _ if term.suits_registers(1) => {
                g.binary(R1, term);
                g.code.load_value(R0, -term.scale);
                g.code.call(Routine::BinaryToFloat);
            }
            Node::Fixed(..) | Node::Negated(_) | Node::Scaled(_) | Node::Rounded(_) | Node::Operation(..) => {
                let digits = g.packed_into(term, LONGEST_PACKED);
                g.code.load_value(R0, -term.scale);
                g.code.rx(LA, R1, digits.address);
                g.code.call(Routine::PackedToFloat);
            }
        });
    }

    fn float_wide(&mut self, term: &Term) {
        let number = self.wide(term);
        self.code.rx(LA, R1, number);
        self.code.call(Routine::WideToFloat);
    }

    /// Raises register 0 to the power in register 2.
    fn float_power(&mut self) {
        if self.spares_zero_power() {
            let not_zero = self.code.aligned_constant(&NUDGE.to_bytes(), 8);
            self.code.rr(LTDR, F2, F2);
            self.code.skip_if(!Mask::ZERO, |code| code.rx(LD, F0, not_zero));
        }
        self.code.call(Routine::FloatPower);
        self.fail_on(!Mask::ZERO);
    }

    fn float_operation(&mut self, left: &Term, operator: Operator, right: &Term) {
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        let (left, right) = if commutes && !is_at_hand(right) { (right, left) } else { (left, right) };
        match operator {
            Operator::Add => self.operate_on_floats(AD, left, right),
            Operator::Subtract => self.operate_on_floats(SD, left, right),
            Operator::Multiply => self.operate_on_floats(MD, left, right),
            Operator::Divide | Operator::Power => {
                let operand = self.load_float_beside(left, right);
                self.code.rx(LD, F2, operand);
                if operator == Operator::Power {
                    return self.float_power();
                }
                self.code.rr(LTDR, F2, F2);
                self.fail_on(Mask::ZERO);
                self.code.rx(DD, F0, operand);
            }
        }
    }

    pub(super) fn compare_floats(&mut self, left: &Term, right: &Term) {
        self.operate_on_floats(CD, left, right);
    }

    fn operate_on_floats(&mut self, opcode: Opcode, left: &Term, right: &Term) {
        let operand = self.load_float_beside(left, right);
        self.code.rx(opcode, F0, operand);
    }

    /// Loads register 0 with `left`, and gives `right` in storage.
    fn load_float_beside(&mut self, left: &Term, right: &Term) -> Address {
        let early = (!is_at_hand(right)).then(|| self.float_operand(right));
        self.float(left);
        early.unwrap_or_else(|| self.float_operand(right))
    }

    fn float_operand(&mut self, term: &Term) -> Address {
        let number = match term.node {
            Node::Constant(value) => Scientific::new(value, -term.scale),
            Node::FloatConstant(number) => Scientific::new(number.mantissa.into(), number.exponent),
            Node::Float(slot, Precision::Long) => return self.find(slot, 8),
            _ => {
                self.float(term);
                return self.keep_float();
            }
        };
        let nearest = HexFloat::nearest(&number, HexFloat::LONG).unwrap_or_else(|error| {
            self.report(s360_source::Diagnostic::error(self.span(), format!("{number}: {error}")));
            HexFloat(0)
        });
        self.code.aligned_constant(&nearest.to_bytes(), 8)
    }

    fn load_external(&mut self, slot: Slot, form: ExternalFloat) {
        let item = self.find(slot, 1);
        let (parts, digits) = (Parts::new(item, form), self.code.temporary(form.digits.into()));
        let [(whole, whole_digits), (fraction, places)] = parts.runs;
        self.copy(digits, whole, whole_digits);
        self.copy(digits + whole_digits, fraction, places);
        let (mantissa, exponent) = (self.work_field(LONGEST_PACKED), self.work_field(8));
        self.pack(mantissa, digits, form.digits.into());
        self.take_sign(mantissa, item);
        self.pack(exponent, parts.exponent + 1, 2);
        self.take_sign(exponent, parts.exponent);
        self.convert_to_binary(R0, exponent);
        let places = self.code.halfword(form.scale.into());
        self.code.rx(SH, R0, places);
        self.code.rx(LA, R1, mantissa.address);
        self.code.call(Routine::PackedToFloat);
    }

    /// Puts the last digits of a term, to so many decimal places, in `field`. The condition code is 0
    /// if they are all that it has.
    pub(super) fn fix_float(&mut self, term: &Term, places: i32, field: Packed) {
        self.float(term);
        self.code.load_value(R0, places);
        self.code.rx(LA, R2, field.address);
        self.code.call(Routine::FloatToPacked);
    }

    pub(super) fn store_floating(&mut self, value: &Term, to: NumericItem) {
        let (opcode, length) = match *to.kind {
            Kind::ExternalFloat(form) => return self.store_external(value, to.address, form),
            Kind::Float(Precision::Short) => (STE, 4),
            Kind::Float(Precision::Long) => (STD, 8),
            Kind::Fixed(_) | Kind::Edited(_) | characters!() => {
                return self.internal_error("a result for an item that cannot take it");
            }
        };
        self.float(value);
        if to.aligned {
            return self.code.rx(opcode, F0, to.address);
        }
        let copy = self.keep_float();
        self.copy(to.address, copy, length);
    }

    fn store_external(&mut self, value: &Term, item: Address, form: ExternalFloat) {
        let digits = self.digits_and_exponent(value, form.digits <= SURE_DIGITS);
        let (normal, parts) = (self.code.temporary(NORMAL_LENGTH), Parts::new(item, form));
        let [(whole, whole_digits), (fraction, places)] = parts.runs;
        let shift = self.code.halfword(whole_digits as i16);
        self.code.rx(SH, R0, shift);
        self.call_with(Routine::Normalize, digits.address, normal);
        self.copy(whole - 1, normal, 1 + whole_digits);
        self.fill(whole + whole_digits, form.point.into(), POINT);
        self.copy(fraction, normal + 1 + whole_digits, places);
        self.code.si(MVI, parts.exponent - 1, LETTER_E);
        self.copy(parts.exponent, normal + NORMAL_EXPONENT, 3);
        for (sign, shows_plus) in [(item, form.mantissa_plus), (parts.exponent, form.exponent_plus)] {
            if !shows_plus {
                self.code.si(CLI, sign, PLUS);
                self.code.skip_if(!Mask::EQUAL, |code| code.si(MVI, sign, BLANK));
            }
        }
    }

    /// The significant digits of a value, with its power of ten in register 0.
    fn digits_and_exponent(&mut self, value: &Term, nudged: bool) -> Packed {
        if value.is_in_line() {
            let digits = self.packed_into(value, LONGEST_PACKED);
            self.code.load_value(R0, -value.scale);
            return digits;
        }
        let digits = self.work_field(LONGEST_PACKED);
        self.float(value);
        if nudged {
            let nudge = self.code.aligned_constant(&NUDGE.to_bytes(), 8);
            self.code.rx(MD, F0, nudge);
        }
        self.code.rx(LA, R2, digits.address);
        self.code.call(Routine::FloatDigits);
        digits
    }
}

/// Whether a term is in storage as a long number.
fn is_at_hand(term: &Term) -> bool {
    matches!(term.node, Node::Constant(_) | Node::FloatConstant(_) | Node::Float(_, Precision::Long))
}
