//! `ED` and `EDMK`, which turn packed numbers into print under the control of a pattern.

use super::{Flow, Outcome};
use crate::op::Op;
use crate::packed::is_minus;
use crate::processor::Processor;
use crate::{Address, Exception};

const DIGIT_SELECTOR: u8 = 0x20;
const SIGNIFICANCE_STARTER: u8 = 0x21;
const FIELD_SEPARATOR: u8 = 0x22;

/// The source, which has no length: a byte is fetched when the pattern calls for its first digit.
struct Digits {
    address: Address,
    /// The right half of the last byte, if it is a digit that has not been used.
    waiting: Option<u8>,
}

impl Digits {
    /// The next digit, and whether a plus sign follows it.
    #[inline(always)]
    fn next(&mut self, processor: &Processor) -> Result<(u8, bool), Exception> {
        if let Some(digit) = self.waiting.take() {
            return Ok((digit, false));
        }
        let byte = processor.byte(self.address)?;
        self.address = self.address + 1;
        let (left, right) = (byte >> 4, byte & 0xF);
        if left > 9 {
            return Err(Exception::Data);
        }
        self.waiting = (right <= 9).then_some(right);
        Ok((left, right > 9 && !is_minus(right)))
    }
}

impl Processor {
    /// With `MARK`, register 1 is pointed at a nonzero digit that starts significance.
    #[inline(never)]
    pub(super) fn edit<const MARK: bool>(&mut self, op: &Op) -> Outcome {
        let pattern = self.writable(self.address(op), op.length())?;
        let mut digits = Digits { address: self.second_address(op), waiting: None };
        let (fill, zone) = (self.storage.byte(pattern.start), self.codes().zone);
        let (mut significant, mut nonzero) = (false, false);
        self.storage.notice(pattern);
        for address in pattern.addresses() {
            let character = self.storage.byte(address);
            let result = match character {
                DIGIT_SELECTOR | SIGNIFICANCE_STARTER => {
                    let (digit, plus) = digits.next(self)?;
                    if MARK && digit != 0 && !significant {
                        self.point_register_1_at(address);
                    }
                    let shown = significant | (digit != 0);
                    nonzero |= digit != 0;
                    significant = (shown | (character == SIGNIFICANCE_STARTER)) & !plus;
                    if shown { zone | digit } else { fill }
                }
                FIELD_SEPARATOR => {
                    (significant, nonzero) = (false, false);
                    fill
                }
                _ if significant => character,
                _ => fill,
            };
            self.storage.set_byte(address, result);
        }
        // Significance outlasts only a minus sign.
        self.psw.condition_code = if nonzero { 2 - u8::from(significant) } else { 0 };
        Ok(Flow::Stored)
    }
}
