//! Fixed-point arithmetic, and loading and storing the general registers.

use super::{Flow, Outcome};
use crate::op::Op;
use crate::processor::Processor;
use crate::{Address, Exception, ProgramMask};

impl Processor {
    #[inline(always)]
    pub(super) fn load(&mut self, r1: u8, value: u32) -> Outcome {
        self.general[r1] = value;
        Ok(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn load_pair(&mut self, r1: u8, value: u64) -> Outcome {
        self.general.set_pair(r1, value);
        Ok(Flow::Next)
    }

    /// Loads a result, and sets the condition code by its sign or its overflow.
    #[inline(always)]
    pub(super) fn load_signed(&mut self, r1: u8, (value, overflow): (i32, bool)) -> Outcome {
        self.general[r1] = value as u32;
        if overflow { self.fixed_point_overflow() } else { self.compare(value, 0) }
    }

    #[inline(always)]
    pub(super) fn load_signed_pair(&mut self, r1: u8, (value, overflow): (i64, bool)) -> Outcome {
        self.general.set_pair(r1, value as u64);
        if overflow { self.fixed_point_overflow() } else { self.compare(value, 0) }
    }

    #[inline(always)]
    fn fixed_point_overflow(&mut self) -> Outcome {
        std::hint::cold_path();
        self.psw.condition_code = 3;
        self.raise_if(ProgramMask::FIXED_POINT_OVERFLOW, Exception::FixedPointOverflow).and(Ok(Flow::Next))
    }

    #[inline(always)]
    pub(super) fn compare_signed(&mut self, r1: u8, second: u32) -> Outcome {
        self.compare(self.general[r1] as i32, second as i32)
    }

    #[inline(always)]
    pub(super) fn add(&mut self, r1: u8, second: u32) -> Outcome {
        self.load_signed(r1, (self.general[r1] as i32).overflowing_add(second as i32))
    }

    #[inline(always)]
    pub(super) fn subtract(&mut self, r1: u8, second: u32) -> Outcome {
        self.load_signed(r1, (self.general[r1] as i32).overflowing_sub(second as i32))
    }

    /// Subtraction is the addition of the ones' complement, with a carry in.
    #[inline(always)]
    pub(super) fn add_logical(&mut self, r1: u8, second: u32, carry_in: bool) -> Outcome {
        let (sum, carry) = self.general[r1].carrying_add(second, carry_in);
        self.psw.condition_code = 2 * u8::from(carry) + u8::from(sum != 0);
        self.load(r1, sum)
    }

    #[inline(always)]
    pub(super) fn multiply(&mut self, r1: u8, second: u32) -> Outcome {
        let product = i64::from(self.general[r1 | 1] as i32) * i64::from(second as i32);
        self.load_pair(r1, product as u64)
    }

    #[inline(always)]
    pub(super) fn divide(&mut self, r1: u8, second: u32) -> Outcome {
        let (dividend, divisor) = (self.general.pair(r1) as i64, i64::from(second as i32));
        let quotient = dividend.checked_div(divisor).and_then(|quotient| i32::try_from(quotient).ok());
        self.general[r1 | 1] = quotient.ok_or(Exception::FixedPointDivide)? as u32;
        self.load(r1, (dividend % divisor) as u32)
    }

    #[inline(always)]
    pub(super) fn shift_left_single(&mut self, r1: u8, places: u32) -> Outcome {
        let (shifted, overflow) = shift_left(i64::from(self.general[r1]) << 32, places);
        self.load_signed(r1, ((shifted >> 32) as i32, overflow))
    }

    #[inline(always)]
    pub(super) fn shift_left_double(&mut self, r1: u8, places: u32) -> Outcome {
        self.load_signed_pair(r1, shift_left(self.general.pair(r1) as i64, places))
    }

    pub(super) fn load_multiple(&mut self, op: &Op, address: Address) -> Outcome {
        self.fetch::<4>(address)?;
        let field = self.storage.field(address, 4 * op.register_count())?;
        for (r, address) in op.registers().zip(field.addresses().step_by(4)) {
            self.general[r] = u32::from_be_bytes(self.storage.get(address));
        }
        Ok(Flow::Next)
    }

    pub(super) fn store_multiple(&mut self, op: &Op, address: Address) -> Outcome {
        self.fetch::<4>(address)?;
        let field = self.writable(address, 4 * op.register_count())?;
        self.storage.notice(field);
        for (r, address) in op.registers().zip(field.addresses().step_by(4)) {
            self.storage.set(address, self.general[r].to_be_bytes());
        }
        Ok(Flow::Stored)
    }
}

/// The sign stays, and a bit unlike it that leaves the number is an overflow.
#[inline(always)]
fn shift_left(value: i64, places: u32) -> (i64, bool) {
    let shifted = value << places;
    (value & i64::MIN | shifted & i64::MAX, shifted >> places != value)
}
