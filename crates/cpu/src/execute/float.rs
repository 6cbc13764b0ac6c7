//! The floating-point instructions: their registers, condition codes and exceptions.

use s360_isa::Opcode;

use super::{Flow, Outcome};
use crate::hexadecimal::{FRACTION, Float, Normalization, Precision, SIGN};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Exception, ProgramMask};

const TRUE_ZERO: u64 = 0;

impl Processor {
    /// The second operand, from a register or from storage.
    #[inline(always)]
    pub(super) fn float_operand(&self, opcode: Opcode, op: &Op) -> Result<u64, Exception> {
        match (opcode.length(), Precision::of(opcode)) {
            (2, precision) => Ok(self.float[op.r2] & precision.bits()),
            (_, Precision::Short) => Ok(u64::from(self.word(op)?) << 32),
            (_, Precision::Long) => self.doubleword(op),
        }
    }

    #[inline(always)]
    fn first_float(&self, r1: u8, precision: Precision) -> Float {
        Float::from_bits(self.float[r1] & precision.bits())
    }

    /// A short number leaves the right half of the register as it was.
    #[inline(always)]
    pub(super) fn load_float(&mut self, r1: u8, bits: u64, precision: Precision) -> Outcome {
        self.float[r1] = bits & precision.bits() | self.float[r1] & !precision.bits();
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn load_and_test_float(&mut self, r1: u8, bits: u64, precision: Precision) -> Outcome {
        self.test_float(bits & SIGN, bits & FRACTION);
        self.load_float(r1, bits, precision)
    }

    /// A zero fraction is zero, whatever its sign and characteristic.
    #[inline(always)]
    fn test_float(&mut self, sign: u64, fraction: u64) {
        self.psw.condition_code = u8::from(fraction != 0) * (2 - u8::from(sign != 0));
    }

    /// Compares by subtracting, so that digits shifted past the guard digit do not count.
    #[inline(always)]
    pub(super) fn compare_float(&mut self, r1: u8, second: u64, precision: Precision) -> Outcome {
        let difference = Float::sum(self.float[r1] & precision.bits(), second ^ SIGN, precision);
        self.test_float(difference.sign, difference.fraction);
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn add_float(
        &mut self,
        r1: u8,
        second: u64,
        precision: Precision,
        normalization: Normalization,
    ) -> Outcome {
        let mut sum = Float::sum(self.float[r1] & precision.bits(), second, precision);
        if normalization == Normalization::Unnormalized {
            sum = sum.without_leading_zero();
            sum.fraction &= precision.bits() << 8;
        } else if sum.fraction == 0 {
            sum = sum.without_leading_zero();
        } else {
            return self.load_sum(r1, sum.normalized(), precision);
        }
        if sum.fraction == 0 {
            self.lose_significance(r1, sum, precision)
        } else {
            self.load_sum(r1, sum, precision)
        }
    }

    /// For a sum whose fraction is not zero.
    #[inline(always)]
    fn load_sum(&mut self, r1: u8, sum: Float, precision: Precision) -> Outcome {
        self.psw.condition_code = 2 - u8::from(sum.sign != 0);
        if sum.is_in_range() {
            return self.load_float(r1, sum.to_bits(), precision);
        }
        if sum.characteristic < 0 && !self.psw.program_mask.contains(ProgramMask::EXPONENT_UNDERFLOW) {
            self.psw.condition_code = 0;
        }
        self.load_result(r1, sum, precision)
    }

    /// A zero sum keeps its characteristic only for a program that wants the interruption.
    #[inline(always)]
    fn lose_significance(&mut self, r1: u8, sum: Float, precision: Precision) -> Outcome {
        self.psw.condition_code = 0;
        let raised = self.raise_if(ProgramMask::SIGNIFICANCE, Exception::Significance);
        let bits = if raised.is_err() { sum.to_bits() & !SIGN } else { TRUE_ZERO };
        raised.and(self.load_float(r1, bits, precision))
    }

    /// The product of short numbers is long.
    #[inline(always)]
    pub(super) fn multiply_float(&mut self, r1: u8, second: u64, precision: Precision) -> Outcome {
        let product = self.first_float(r1, precision).times(Float::from_bits(second));
        self.load_result(r1, product, Precision::Long)
    }

    #[inline(always)]
    pub(super) fn divide_float(&mut self, r1: u8, second: u64, precision: Precision) -> Outcome {
        let quotient = self.first_float(r1, precision).over(Float::from_bits(second), precision);
        self.load_result(r1, quotient.ok_or(Exception::FloatingPointDivide)?, precision)
    }

    #[inline(always)]
    pub(super) fn halve(&mut self, r1: u8, second: u64, precision: Precision) -> Outcome {
        self.load_result(r1, Float::from_bits(second).halved(), precision)
    }

    /// A characteristic out of range wraps and interrupts, but a masked underflow gives a true zero.
    #[inline(always)]
    fn load_result(&mut self, r1: u8, result: Float, precision: Precision) -> Outcome {
        if result.fraction != 0 && result.is_in_range() {
            return self.load_float(r1, result.to_bits(), precision);
        }
        std::hint::cold_path();
        let raised = match result.characteristic {
            _ if result.fraction == 0 => Ok(()),
            ..0 => self.raise_if(ProgramMask::EXPONENT_UNDERFLOW, Exception::ExponentUnderflow),
            _ => Err(Exception::ExponentOverflow),
        };
        let bits = if raised.is_err() { result.to_bits() } else { TRUE_ZERO };
        raised.and(self.load_float(r1, bits, precision))
    }
}
