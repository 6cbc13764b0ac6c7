//! Seeded programs of every instruction, which store into their own code, fail often, and go on regardless.

use fastrand::Rng;
use s360_cpu::{Address, Cpu, Exit, Model, Nanoseconds};
use s360_isa::{BaseDisplacement, Instruction, Opcode, Registers, Shape};

use crate::rig::Rig;

const CODE: u32 = 0x1000;
const CODE_LENGTH: u16 = 0x600;
/// The data lies across two blocks that have different keys.
const DATA: u32 = 0x1F80;
const DATA_LENGTH: u16 = 0x100;
const PRISTINE: u32 = 0x2800;

/// Failures and calls go on with the next instruction. Each tick of the timer, and each failure far from the
/// code, renews the data and starts somewhere else in the code, under another key, mode and program mask.
const SUPERVISOR: &str = "
    LA 1,X'10'; L 2,=A(X'1000'); SSK 1,2; LA 2,X'800'(2); SSK 1,2
    ELSEWHERE: LM 11,13,BASES; L 1,SEED; M 0,=F'69069'; LA 1,1(1); ST 1,SEED; SRL 1,8; N 1,=F'1022'; AR 1,12
    ST 1,USER+4; MVC USER+4(1),SEED+1; MVC USER+1(1),SEED+2; NI USER+1,X'19'
    L 1,=A(X'2800'); MVC 0(256,13),0(1); XC 80(4),80; LPSW USER
    CALL: LM 11,13,BASES; LPSW 32
    FAILURE: LM 11,13,BASES; CLI 46,X'10'; BL ELSEWHERE; CLI 46,X'15'; BH ELSEWHERE; TM 47,1; BO ELSEWHERE
    MVI 40,1; LPSW 40
    USER: DC 0D'0',X'01',XL7'0'; SEED: DC F'1'; BASES: DS 3F; LTORG
    ORG LOW+88; DC A(0,ELSEWHERE,0,CALL,0,FAILURE)";

pub(crate) fn program(seed: u64) -> Rig {
    let mut random = Rng::with_seed(seed);
    // With all 16M, an operand near the end wraps. With less, it runs off.
    let size = if seed.is_multiple_of(16) { Address::SPACE } else { 16 * 1024 };
    let mut rig = Rig::with(Model::ALL[random.usize(..4)], size, SUPERVISOR);
    let (mut code, mut data) = (Vec::new(), Vec::new());
    while code.len() < CODE_LENGTH.into() {
        code.extend(&*instruction(&mut random).encode());
    }
    while data.len() < DATA_LENGTH.into() {
        data.extend(doubleword(&mut random).to_be_bytes());
    }
    let bases = [size - 40, CODE, DATA].map(u32::to_be_bytes).concat();
    for (address, bytes) in [(CODE.into(), code), (PRISTINE.into(), data), (rig.address_of("BASES"), bases)] {
        rig.store(0, address, &bytes).unwrap();
    }
    rig
}

/// Does what the rest of a machine would about an exit, so that the program goes on.
pub(crate) fn serve(cpu: &mut Cpu, exit: Exit) {
    match exit {
        Exit::Io(_) => cpu.set_condition_code(3),
        Exit::Wait => {
            cpu.idle_until(cpu.now() + Nanoseconds::from_millis(1));
            cpu.set_psw(0x400.into());
        }
        _ => {}
    }
}

/// Mostly a packed number.
fn doubleword(random: &mut Rng) -> u64 {
    let bound = 10_u64.pow(random.u32(..16));
    let digits = format!("{}{:X}", random.u64(..bound), random.u8(10..16));
    if random.u8(..4) == 0 { random.u64(..) } else { u64::from_str_radix(&digits, 16).unwrap() }
}

fn instruction(random: &mut Rng) -> Instruction {
    let opcode =
        if random.u8(..8) == 0 { Opcode::BC } else { Opcode::ALL[random.usize(..Opcode::ALL.len())] };
    let mut register = || match opcode.registers() {
        Registers::General => random.u8(..11),
        Registers::Pair => 2 * random.u8(..5),
        Registers::Float => 2 * random.u8(..4),
    };
    let (r1, r2) = (register(), register());
    let is_code =
        matches!(opcode, Opcode::BC | Opcode::BCT | Opcode::BAL | Opcode::BXH | Opcode::BXLE | Opcode::EX);
    let first = if is_code { in_code(random) } else { operand(random, opcode.alignment() as u16) };
    let second = if random.bool() { near(random, first) } else { operand(random, 1) };
    match opcode.shape() {
        Shape::RR | Shape::R | Shape::MaskR | Shape::I => Instruction::rr(opcode, r1, r2),
        Shape::RX | Shape::MaskX => {
            Instruction::rx(opcode, r1, if random.u8(..9) == 0 { r2 } else { 0 }, first)
        }
        Shape::RS | Shape::Shift => Instruction::rs(opcode, r1, r2, first),
        Shape::SI | Shape::S => Instruction::si(opcode, first, random.u8(..)),
        Shape::OneLength => {
            let longest = if first.base == 12 { 4 } else { 2 << random.u8(..8) };
            Instruction::ss(opcode, first, random.u16(1..=longest), second)
        }
        Shape::TwoLengths => {
            let (n1, n2) = (random.u8(1..=10), random.u8(1..=10));
            let (first, second) = (ending_a_doubleword(first, n1), ending_a_doubleword(second, n2));
            Instruction::decimal(opcode, first, n1, second, n2)
        }
    }
}

fn in_code(random: &mut Rng) -> BaseDisplacement {
    BaseDisplacement::new(12, random.u16(..CODE_LENGTH) & !1)
}

fn operand(random: &mut Rng, alignment: u16) -> BaseDisplacement {
    let (base, length) = match random.u8(..16) {
        0 => (12, CODE_LENGTH),
        1 | 2 => (11, 48),
        _ => (13, DATA_LENGTH),
    };
    BaseDisplacement::new(base, random.u16(..length) / alignment * alignment)
}

fn near(random: &mut Rng, other: BaseDisplacement) -> BaseDisplacement {
    BaseDisplacement { displacement: other.displacement.saturating_add_signed(random.i16(-18..=18)), ..other }
}

/// The data has its signs at the ends of doublewords. One operand in eight is left to miss them.
fn ending_a_doubleword(operand: BaseDisplacement, length: u8) -> BaseDisplacement {
    let displacement = (operand.displacement + 16).next_multiple_of(8) - u16::from(length);
    if operand.displacement % 8 == 1 { operand } else { BaseDisplacement { displacement, ..operand } }
}
