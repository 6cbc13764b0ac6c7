//! Decimal arithmetic, and conversion to and from binary.
//!
//! Both operands are fetched whole before the result is stored. That gives the architecture's result for
//! every overlap that it allows.

use super::packed::{Codes, Packed};
use super::{Flow, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::storage::Field;
use crate::{Address, Exception, ProgramMask};

impl Processor {
    #[inline(always)]
    fn packed(&self, field: Field) -> Result<Packed, Exception> {
        Packed::from_field(self.storage.number(field))
    }

    #[inline(always)]
    pub(super) fn codes(&self) -> Codes {
        Codes::of(self.psw.mode)
    }

    #[inline(never)]
    pub(super) fn zero_and_add(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        self.store_sum(target, self.packed(source)?)
    }

    #[inline(never)]
    pub(super) fn add_decimal(&mut self, op: &Op, subtract: bool) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        let (first, mut second) = (self.packed(target)?, self.packed(source)?);
        second.negative ^= subtract;
        self.store_sum(target, first.plus(second))
    }

    /// A zero sum is positive, but zeros left by an overflow keep the sign of the true sum.
    #[inline(always)]
    fn store_sum(&mut self, target: Field, mut sum: Packed) -> Outcome {
        sum.negative &= sum.digits != 0;
        self.storage.set_number(target, sum.to_field(self.codes()));
        if sum.fits(target.length) {
            self.psw.condition_code = 2 * u8::from(sum.digits != 0) - u8::from(sum.negative);
        } else {
            self.psw.condition_code = 3;
            self.raise_if(ProgramMask::DECIMAL_OVERFLOW, Exception::DecimalOverflow)?;
        }
        Ok(Flow::Stored)
    }

    #[inline(never)]
    pub(super) fn compare_decimal(&mut self, op: &Op) -> Outcome {
        let (n1, n2) = op.lengths();
        let first = self.storage.field(self.address(op), n1)?;
        let second = self.storage.field(self.second_address(op), n2)?;
        self.compare(self.packed(first)?.rank(), self.packed(second)?.rank())
    }

    /// For `MP` and `DP`, whose second operand is at most 8 bytes long and shorter than the first.
    #[inline(always)]
    fn target_and_factors(&self, op: &Op) -> Result<(Field, Packed, Packed), Exception> {
        let (n1, n2) = op.lengths();
        if n2 > 8 || n2 >= n1 {
            return Err(Exception::Specification);
        }
        let (target, source) = self.target_and_source(op, (n1, n2))?;
        Ok((target, self.packed(target)?, self.packed(source)?))
    }

    /// The multiplicand must start with as many zero bytes as the multiplier is long. Even a zero product
    /// is signed by the rules of algebra.
    #[inline(never)]
    pub(super) fn multiply_decimal(&mut self, op: &Op) -> Outcome {
        let (target, first, second) = self.target_and_factors(op)?;
        if !first.fits(target.length - op.lengths().1) {
            return Err(Exception::Data);
        }
        let product =
            Packed::from_magnitude(first.magnitude() * second.magnitude(), first.negative != second.negative);
        self.storage.set_number(target, product.to_field(self.codes()));
        Ok(Flow::Stored)
    }

    /// The remainder, as long as the divisor and signed like the dividend, goes to the right of the quotient.
    #[inline(never)]
    pub(super) fn divide_decimal(&mut self, op: &Op) -> Outcome {
        let (target, first, second) = self.target_and_factors(op)?;
        let (dividend, divisor, n2) = (first.magnitude(), second.magnitude(), op.lengths().1);
        let quotient = dividend.checked_div(divisor).ok_or(Exception::DecimalDivide)?;
        let remainder = Packed::from_magnitude(dividend - quotient * divisor, first.negative);
        let quotient = Packed::from_magnitude(quotient, first.negative != second.negative);
        if !quotient.fits(target.length - n2) {
            return Err(Exception::DecimalDivide);
        }
        let codes = self.codes();
        self.storage.set_number(target, quotient.to_field(codes) << (8 * n2) | remainder.to_field(codes));
        Ok(Flow::Stored)
    }

    #[inline(never)]
    pub(super) fn convert_to_decimal(&mut self, value: u32, address: Address) -> Outcome {
        let value = value as i32;
        let number = Packed::from_magnitude(value.unsigned_abs().into(), value < 0);
        self.put(address, (number.to_field(self.codes()) as u64).to_be_bytes())
    }

    /// A number too large for the register still leaves its low 32 bits there.
    #[inline(never)]
    pub(super) fn convert_to_binary(&mut self, r1: u8, doubleword: u64) -> Outcome {
        let number = Packed::from_field(doubleword.into())?;
        let magnitude = number.magnitude() as i64;
        let value = if number.negative { -magnitude } else { magnitude };
        self.general[r1] = value as u32;
        if i32::try_from(value).is_ok() { Ok(Flow::Next) } else { Err(Exception::FixedPointDivide) }
    }
}
