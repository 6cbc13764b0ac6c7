//! What each instruction does. This file gives every operation its operands and hands it to its family.
//!
//! The functions here are inlined into a handler for each operation, where all but one line falls away.

mod branch;
mod character;
mod control;
mod decimal;
mod edit;
mod fixed;
mod float;
mod logical;
mod zoned;

use std::ops::{BitAnd, BitOr, BitXor};

use s360_isa::Opcode::{self, *};
use s360_isa::instruction_length;

use crate::hexadecimal::{Normalization, Precision, SIGN};
use crate::op::Op;
use crate::processor::{Event, Processor};
use crate::timing::Cost;
use crate::{Address, Exception, IoInstruction, IoOperation, ProgramMask};
pub(crate) use branch::is_branch;

/// How an instruction ended, if without an exception.
#[derive(Clone, Copy)]
pub(crate) enum Flow {
    Next,
    /// It may have stored into a marked byte, and so into the instructions that follow.
    Stored,
    /// It stopped after this many bytes.
    Examined(u32),
    Branch(Address),
    /// It loaded a PSW or changed the system mask. The program goes on here, unless it waits or is interrupted.
    StatusSwitched(Address),
    SupervisorCall(u8),
    Io(IoInstruction),
}

pub(crate) type Outcome = Result<Flow, Exception>;

/// What the PSW would say of the instruction in progress. For the subject of `EX`, it describes the `EX`.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) next: Address,
    pub(crate) length_code: u8,
}

impl Link {
    /// For the instruction at `address` that starts with `code`.
    #[inline(always)]
    pub(crate) fn after(address: Address, code: u8) -> Self {
        let length = instruction_length(code) as u32;
        Self { next: address + length, length_code: (length / 2) as u8 }
    }
}

impl Processor {
    /// Fetches, decodes and executes one instruction, without the help of decoded code.
    pub(crate) fn step(&mut self) -> Cost {
        let address = self.psw.address;
        let fetched = self.fetch_instruction(address);
        // An instruction that cannot be fetched counts as one halfword long.
        let link = Link::after(address, fetched.map_or(0, |[code, ..]| code));
        let (outcome, cost) = match fetched {
            Ok(bytes) => self.interpret(bytes, link),
            Err(exception) => (Err(exception), Cost::INSTRUCTION),
        };
        self.conclude(outcome, link);
        cost
    }

    #[inline(never)]
    fn interpret(&mut self, bytes: [u8; 6], link: Link) -> (Outcome, Cost) {
        match (Opcode::from_code(bytes[0]), Op::decode(bytes, &self.timings)) {
            (Some(opcode), Ok(op)) => {
                let outcome = self.execute(opcode, &op, link);
                (outcome, op.cost + self.extra_cost(opcode, outcome))
            }
            (_, decoded) => (Err(decoded.err().unwrap_or(Exception::Operation)), Cost::INSTRUCTION),
        }
    }

    /// The part of an instruction's time that decoding cannot tell.
    #[inline(always)]
    pub(crate) fn extra_cost(&self, opcode: Opcode, outcome: Outcome) -> Cost {
        match (opcode, outcome) {
            (EX, _) => self.subject_cost,
            (_, Ok(Flow::Branch(_))) => self.timings.extra(opcode),
            (_, Ok(Flow::Examined(bytes))) => self.timings.extra(opcode) * bytes,
            _ => Cost::FREE,
        }
    }

    /// Brings the PSW up to date after an instruction, and leaves word of anything more to be done.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, outcome: Outcome, Link { next, length_code }: Link) {
        self.psw.address = next;
        match outcome {
            Ok(Flow::Next | Flow::Stored | Flow::Examined(_)) => {}
            Ok(Flow::Branch(address) | Flow::StatusSwitched(address)) => self.psw.address = address,
            Ok(Flow::SupervisorCall(number)) => {
                self.event = Some(Event::SupervisorCall { number, length_code })
            }
            Ok(Flow::Io(instruction)) => self.event = Some(Event::Io(instruction)),
            Err(exception) => self.event = Some(Event::Program { exception, length_code }),
        }
    }

    #[inline(always)]
    pub(crate) fn execute(&mut self, opcode: Opcode, op: &Op, link: Link) -> Outcome {
        if opcode.is_privileged() {
            return self.execute_privileged(opcode, op, link);
        }
        match opcode.code() {
            code if is_branch(code) => Ok(self.branch(opcode, op, link).map_or(Flow::Next, Flow::Branch)),
            0x00..=0x1F => self.execute_rr(opcode, op),
            0x20..=0x3F | 0x60..=0x7F => self.execute_float(opcode, op),
            0x40..=0x5F => self.execute_rx(opcode, op, link),
            0x80..=0xBF => self.execute_rs_or_si(opcode, op),
            0xC0..=0xFF => self.execute_ss(opcode, op),
        }
    }

    #[inline(always)]
    fn execute_rr(&mut self, opcode: Opcode, op: &Op) -> Outcome {
        let (r1, second) = (op.r1, self.general[op.r2]);
        match opcode {
            SPM => self.set_program_mask(r1),
            SVC => Ok(Flow::SupervisorCall(op.immediate())),
            LPR => self.load_signed(r1, (second as i32).overflowing_abs()),
            LNR => self.load_signed(r1, ((second as i32).wrapping_abs().wrapping_neg(), false)),
            LTR => self.load_signed(r1, (second as i32, false)),
            LCR => self.load_signed(r1, (second as i32).overflowing_neg()),
            NR => self.connect(r1, second, u32::bitand),
            CLR => self.compare(self.general[r1], second),
            OR => self.connect(r1, second, u32::bitor),
            XR => self.connect(r1, second, u32::bitxor),
            LR => self.load(r1, second),
            CR => self.compare_signed(r1, second),
            AR => self.add(r1, second),
            SR => self.subtract(r1, second),
            MR => self.multiply(r1, second),
            DR => self.divide(r1, second),
            ALR => self.add_logical(r1, second, false),
            SLR => self.add_logical(r1, !second, true),
            _ => Err(Exception::Operation),
        }
    }

    #[inline(always)]
    fn execute_rx(&mut self, opcode: Opcode, op: &Op, link: Link) -> Outcome {
        let (r1, first, address) = (op.r1, self.general[op.r1], self.indexed(op));
        match opcode {
            STH => self.store(address, (first as u16).to_be_bytes()),
            LA => self.load(r1, address.get()),
            STC => self.store(address, [first as u8]),
            IC => self.load(r1, first & !0xFF | u32::from(self.byte(address)?)),
            EX => self.execute_subject(r1, address, link),
            LH => self.load(r1, self.halfword(op)?),
            CH => self.compare_signed(r1, self.halfword(op)?),
            AH => self.add(r1, self.halfword(op)?),
            SH => self.subtract(r1, self.halfword(op)?),
            MH => self.load(r1, first.wrapping_mul(self.halfword(op)?)),
            CVD => self.convert_to_decimal(first, address),
            CVB => self.convert_to_binary(r1, self.doubleword(op)?),
            ST => self.store(address, first.to_be_bytes()),
            N => self.connect(r1, self.word(op)?, u32::bitand),
            CL => self.compare(first, self.word(op)?),
            O => self.connect(r1, self.word(op)?, u32::bitor),
            X => self.connect(r1, self.word(op)?, u32::bitxor),
            L => self.load(r1, self.word(op)?),
            C => self.compare_signed(r1, self.word(op)?),
            A => self.add(r1, self.word(op)?),
            S => self.subtract(r1, self.word(op)?),
            M => self.multiply(r1, self.word(op)?),
            D => self.divide(r1, self.word(op)?),
            AL => self.add_logical(r1, self.word(op)?, false),
            SL => self.add_logical(r1, !self.word(op)?, true),
            _ => Err(Exception::Operation),
        }
    }

    #[inline(always)]
    fn execute_float(&mut self, opcode: Opcode, op: &Op) -> Outcome {
        use Normalization::{Normalized, Unnormalized};
        let (r1, precision) = (op.r1, Precision::of(opcode));
        let second = match opcode {
            STD => return self.store(self.indexed(op), self.float[r1].to_be_bytes()),
            STE => return self.store(self.indexed(op), ((self.float[r1] >> 32) as u32).to_be_bytes()),
            _ => self.float_operand(opcode, op)?,
        };
        match opcode {
            LPDR | LPER => self.load_and_test_float(r1, second & !SIGN, precision),
            LNDR | LNER => self.load_and_test_float(r1, second | SIGN, precision),
            LTDR | LTER => self.load_and_test_float(r1, second, precision),
            LCDR | LCER => self.load_and_test_float(r1, second ^ SIGN, precision),
            HDR | HER => self.halve(r1, second, precision),
            LDR | LER | LD | LE => self.load_float(r1, second, precision),
            CDR | CER | CD | CE => self.compare_float(r1, second, precision),
            ADR | AER | AD | AE => self.add_float(r1, second, precision, Normalized),
            SDR | SER | SD | SE => self.add_float(r1, second ^ SIGN, precision, Normalized),
            MDR | MER | MD | ME => self.multiply_float(r1, second, precision),
            DDR | DER | DD | DE => self.divide_float(r1, second, precision),
            AWR | AUR | AW | AU => self.add_float(r1, second, precision, Unnormalized),
            SWR | SUR | SW | SU => self.add_float(r1, second ^ SIGN, precision, Unnormalized),
            _ => Err(Exception::Operation),
        }
    }

    #[inline(always)]
    fn execute_rs_or_si(&mut self, opcode: Opcode, op: &Op) -> Outcome {
        let (r1, immediate, address) = (op.r1, op.immediate(), self.address(op));
        let (wide, places) = (u64::from(self.general[r1]), address.get() % 64);
        match opcode {
            SRL => self.load(r1, (wide >> places) as u32),
            SLL => self.load(r1, (wide << places) as u32),
            SRA => self.load_signed(r1, (wide as i32 >> places.min(31), false)),
            SLA => self.shift_left_single(r1, places),
            SRDL => self.load_pair(r1, self.general.pair(r1) >> places),
            SLDL => self.load_pair(r1, self.general.pair(r1) << places),
            SRDA => self.load_signed_pair(r1, (self.general.pair(r1) as i64 >> places, false)),
            SLDA => self.shift_left_double(r1, places),
            STM => self.store_multiple(op, address),
            TM => self.test_under_mask(self.byte(address)?, immediate),
            MVI => self.store(address, [immediate]),
            TS => self.test_and_set(address),
            NI => self.connect_immediate(address, immediate, u8::bitand),
            CLI => self.compare(self.byte(address)?, immediate),
            OI => self.connect_immediate(address, immediate, u8::bitor),
            XI => self.connect_immediate(address, immediate, u8::bitxor),
            LM => self.load_multiple(op, address),
            _ => Err(Exception::Operation),
        }
    }

    #[inline(always)]
    fn execute_ss(&mut self, opcode: Opcode, op: &Op) -> Outcome {
        match opcode {
            MVN => self.move_bits(op, 0x0F),
            MVC => self.move_bits(op, 0xFF),
            MVZ => self.move_bits(op, 0xF0),
            NC => self.connect_characters(op, u8::bitand),
            CLC => self.compare_characters(op),
            OC => self.connect_characters(op, u8::bitor),
            XC => self.connect_characters(op, u8::bitxor),
            TR => self.translate(op),
            TRT => self.translate_and_test(op),
            ED => self.edit::<false>(op),
            EDMK => self.edit::<true>(op),
            MVO => self.move_with_offset(op),
            PACK => self.pack(op),
            UNPK => self.unpack(op),
            ZAP => self.zero_and_add(op),
            CP => self.compare_decimal(op),
            AP => self.add_decimal(op, false),
            SP => self.add_decimal(op, true),
            MP => self.multiply_decimal(op),
            DP => self.divide_decimal(op),
            _ => Err(Exception::Operation),
        }
    }

    #[inline(always)]
    fn execute_privileged(&mut self, opcode: Opcode, op: &Op, link: Link) -> Outcome {
        self.require_supervisor_state()?;
        let address = self.address(op);
        let io = |operation| Ok(Flow::Io(IoInstruction { operation, address: address.get() as u16 & 0x7FF }));
        match opcode {
            SSK => self.set_storage_key(op),
            ISK => self.insert_storage_key(op),
            SSM => self.set_system_mask(address, link),
            LPSW => self.load_psw(address),
            // What Diagnose does is left to each model. Here it does nothing.
            DIAG => Ok(Flow::Next),
            // Nothing is wired to the direct-control lines: a byte sent is lost, and a byte read is zero.
            WRD => self.byte(address).and(Ok(Flow::Next)),
            RDD => self.store(address, [0]),
            SIO => io(IoOperation::Start),
            TIO => io(IoOperation::Test),
            HIO => io(IoOperation::Halt),
            TCH => io(IoOperation::TestChannel),
            _ => Err(Exception::Operation),
        }
    }
}

/// Endings that the families share.
impl Processor {
    /// Sets condition code 0 for equal, 1 for low and 2 for high.
    #[inline(always)]
    pub(crate) fn set_order<T: Ord>(&mut self, first: T, second: T) {
        self.psw.condition_code = u8::from(first < second) + 2 * u8::from(first > second);
    }

    #[inline(always)]
    fn compare<T: Ord>(&mut self, first: T, second: T) -> Outcome {
        self.set_order(first, second);
        Ok(Flow::Next)
    }

    /// Raises an exception that the program mask can turn off.
    #[inline(always)]
    fn raise_if(&self, mask: ProgramMask, exception: Exception) -> Result<(), Exception> {
        if self.psw.program_mask.contains(mask) { Err(exception) } else { Ok(()) }
    }
}
