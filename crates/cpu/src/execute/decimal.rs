//! Decimal arithmetic, and conversion to and from binary.
//!
//! Both operands are fetched whole before the result is stored. That gives the architecture's result for
//! every overlap that it allows.

use super::{Flow, Outcome};
use crate::op::Op;
use crate::packed::{Codes, Packed};
use crate::processor::Processor;
use crate::storage::AddressRange;
use crate::{Address, Exception, ProgramMask};

type Number = Packed<u128>;

impl Processor {
    #[inline(always)]
    fn packed(&self, field: AddressRange) -> Result<Number, Exception> {
        Packed::from_field(self.storage.number(field))
    }

    #[inline(always)]
    pub(crate) fn codes(&self) -> Codes {
        Codes::of(self.psw.mode)
    }

    pub(super) fn zero_and_add(&mut self, op: &Op) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        self.store_sum(target, self.packed(source)?)
    }

    pub(super) fn add_decimal(&mut self, op: &Op, subtract: bool) -> Outcome {
        let (target, source) = self.target_and_source(op, op.lengths())?;
        self.store_sum(target, self.packed(target)?.plus(self.packed(source)?.negated_if(subtract)))
    }

    /// A zero sum is positive, but zeros left by an overflow keep the sign of the true sum.
    #[inline(always)]
    fn store_sum(&mut self, target: AddressRange, sum: Number) -> Outcome {
        let sum = sum.without_minus_zero();
        self.storage.set_number(target, sum.to_field(self.codes()));
        if sum.fits(target.length) {
            self.psw.condition_code = sum.condition_code();
        } else {
            self.psw.condition_code = 3;
            self.raise_if(ProgramMask::DECIMAL_OVERFLOW, Exception::DecimalOverflow)?;
        }
        Ok(Flow::Stored)
    }

    pub(super) fn compare_decimal(&mut self, op: &Op) -> Outcome {
        let (n1, n2) = op.lengths();
        let first = self.storage.field(self.address(op), n1)?;
        let second = self.storage.field(self.second_address(op), n2)?;
        self.compare(self.packed(first)?.rank(), self.packed(second)?.rank())
    }

    /// For `MP` and `DP`, whose second operand is at most 8 bytes long and shorter than the first.
    #[inline(always)]
    fn target_and_factors(&self, op: &Op) -> Result<(AddressRange, Number, Number), Exception> {
        let (n1, n2) = op.lengths();
        if n2 > 8 || n2 >= n1 {
            return Err(Exception::Specification);
        }
        let (target, source) = self.target_and_source(op, (n1, n2))?;
        Ok((target, self.packed(target)?, self.packed(source)?))
    }

    pub(super) fn multiply_decimal(&mut self, op: &Op) -> Outcome {
        let (target, first, second) = self.target_and_factors(op)?;
        self.storage.set_number(target, first.product_field(second, op.lengths(), self.codes())?);
        Ok(Flow::Stored)
    }

    pub(super) fn divide_decimal(&mut self, op: &Op) -> Outcome {
        let (target, first, second) = self.target_and_factors(op)?;
        self.storage.set_number(target, first.quotient_field(second, op.lengths(), self.codes())?);
        Ok(Flow::Stored)
    }

    #[inline(always)]
    pub(super) fn convert_to_decimal(&mut self, value: u32, address: Address) -> Outcome {
        let value = value as i32;
        let number = Packed::from_magnitude(u64::from(value.unsigned_abs()), value < 0);
        self.store(address, number.to_field(self.codes()).to_be_bytes())
    }

    /// A number too large for the register still leaves its low 32 bits there.
    #[inline(always)]
    pub(super) fn convert_to_binary(&mut self, r1: u8, doubleword: u64) -> Outcome {
        let number = Packed::from_field(doubleword)?;
        let magnitude = number.magnitude() as i64;
        let value = if number.is_negative() { -magnitude } else { magnitude };
        self.general[r1] = value as u32;
        if i32::try_from(value).is_ok() { Ok(Flow::Next) } else { Err(Exception::FixedPointDivide) }
    }
}
