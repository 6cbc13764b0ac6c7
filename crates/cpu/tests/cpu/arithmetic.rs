//! Decimal and floating-point results for seeded operands, against plain integer arithmetic.

use fastrand::Rng;
use s360_cpu::{Address, Cpu, Exception, Interruption, Model, Nanoseconds, Psw};
use s360_isa::Opcode::*;
use s360_isa::{BaseDisplacement, Instruction, Opcode};

use crate::rig::START;

const CASES: usize = 10_000;
const FIRST: u16 = 0x800;
const SECOND: u16 = 0x900;

fn execute(cpu: &mut Cpu, instruction: Instruction) -> Result<u8, Exception> {
    cpu.store(0, START, &instruction.encode()).unwrap();
    cpu.set_psw(Psw { address: START, ..Psw::default() });
    cpu.stop_at_instruction(Some(cpu.instructions() + 1));
    cpu.run(Nanoseconds::MAX);
    if cpu.psw().address > START {
        return Ok(cpu.psw().condition_code);
    }
    let old = Psw::from(u64::from_be_bytes(cpu.storage().array(Interruption::Program.old_psw()).unwrap()));
    Err(Exception::from_code(old.interruption_code).unwrap())
}

fn condition_code(value: i128) -> u8 {
    [1, 0, 2][(value.signum() + 1) as usize]
}

/// The least magnitude that does not fit `length` bytes.
fn limit(length: u8) -> i128 {
    10_i128.pow(2 * u32::from(length) - 1)
}

fn packed(value: i128, negative: bool, length: u8) -> Vec<u8> {
    let digits = format!("{}{}", value.abs() % limit(length), if negative { 'D' } else { 'C' });
    u128::from_str_radix(&digits, 16).unwrap().to_be_bytes()[16 - usize::from(length)..].to_vec()
}

/// A number for a field, often short or all nines.
fn decimal(random: &mut Rng, length: u8) -> i128 {
    let bound = 10_i128.pow(random.u32(..2 * u32::from(length)));
    let magnitude = if random.u8(..5) == 0 { bound - 1 } else { random.i128(0..bound) };
    if random.bool() { -magnitude } else { magnitude }
}

/// The condition code and the first operand that an instruction leaves.
fn on_fields(
    cpu: &mut Cpu,
    opcode: Opcode,
    (a, n1): (i128, u8),
    (b, n2): (i128, u8),
) -> Result<(u8, Vec<u8>), Exception> {
    let (address, operand) = (|at: u16| Address::new(at.into()), |at| BaseDisplacement::new(0, at));
    cpu.store(0, address(FIRST), &packed(a, a < 0, n1)).unwrap();
    cpu.store(0, address(SECOND), &packed(b, b < 0, n2)).unwrap();
    let code = execute(cpu, Instruction::decimal(opcode, operand(FIRST), n1, operand(SECOND), n2))?;
    Ok((code, cpu.storage().read(address(FIRST), n1.into()).unwrap().to_vec()))
}

#[test]
fn decimal_sums_and_comparisons_are_exact_at_every_length() {
    let (mut cpu, mut random) = (Cpu::new(Model::M50, 8192).unwrap(), Rng::with_seed(1));
    for _ in 0..CASES {
        let (n1, n2) = (random.u8(1..=16), random.u8(1..=16));
        let (a, b) = (decimal(&mut random, n1), decimal(&mut random, n2));
        let mut run = |opcode| on_fields(&mut cpu, opcode, (a, n1), (b, n2)).unwrap();
        for (opcode, sum) in [(AP, a + b), (SP, a - b), (ZAP, b)] {
            let code = if sum.abs() < limit(n1) { condition_code(sum) } else { 3 };
            assert_eq!(run(opcode), (code, packed(sum, sum < 0, n1)), "{opcode} {a} {b}");
        }
        assert_eq!(run(CP).0, condition_code(a - b), "CP {a} {b}");
    }
}

#[test]
fn decimal_products_and_quotients_are_exact_at_every_length() {
    let (mut cpu, mut random) = (Cpu::new(Model::M50, 8192).unwrap(), Rng::with_seed(2));
    for _ in 0..CASES {
        let n2 = random.u8(1..=8);
        let n1 = random.u8(n2 + 1..=16);
        let (a, b) = (decimal(&mut random, n1), decimal(&mut random, n2));
        let (unlike, room) = ((a < 0) != (b < 0), limit(n1 - n2));
        let mut run = |opcode| on_fields(&mut cpu, opcode, (a, n1), (b, n2)).map(|(_, field)| field);
        let product = if a.abs() < room { Ok(packed(a * b, unlike, n1)) } else { Err(Exception::Data) };
        assert_eq!(run(MP), product, "MP {a} {b}");
        let quotient =
            a.checked_div(b).filter(|quotient| quotient.abs() < room).ok_or(Exception::DecimalDivide);
        let field =
            quotient.map(|quotient| [packed(quotient, unlike, n1 - n2), packed(a % b, a < 0, n2)].concat());
        assert_eq!(run(DP), field, "DP {a} {b}");
    }
}

/// `fraction` times 16 to the power of `exponent`, normalized and cut to `digits`.
fn float(fraction: i128, exponent: i32, digits: i32) -> u64 {
    let Some(length) = fraction.abs().checked_ilog(16).map(|log| log as i32 + 1) else { return 0 };
    let (magnitude, excess) = (fraction.abs(), length - digits);
    let kept = if excess > 0 { magnitude >> (4 * excess) } else { magnitude << (-4 * excess) };
    u64::from(fraction < 0) << 63
        | ((64 + exponent + length) as u64) << 56
        | (kept as u64) << (56 - 4 * digits)
}

#[test]
fn floating_point_results_are_truncated_after_one_guard_digit() {
    let (mut cpu, mut random) = (Cpu::new(Model::M50, 8192).unwrap(), Rng::with_seed(3));
    for (digits, [add, multiply, divide]) in [(6, [AER, MER, DER]), (14, [ADR, MDR, DDR])] {
        for _ in 0..CASES {
            let mut operand = || {
                let magnitude = random.i128(1 << (4 * digits - 4)..1 << (4 * digits));
                (if random.bool() { -magnitude } else { magnitude }, random.i32(-8..8) - digits)
            };
            let ((a, ea), (b, eb)) = (operand(), operand());
            let guard = ea.max(eb) - 1;
            let aligned =
                |fraction: i128, exponent: i32| fraction * 16 / (1_i128 << (4 * (guard + 1 - exponent)));
            for (opcode, expected) in [
                (add, float(aligned(a, ea) + aligned(b, eb), guard, digits)),
                (multiply, float(a * b, ea + eb, 14)),
                (divide, float((a << 60) / b, ea - eb - 15, digits)),
            ] {
                cpu.set_float_register(0, float(a, ea, digits));
                cpu.set_float_register(2, float(b, eb, digits));
                execute(&mut cpu, Instruction::rr(opcode, 0, 2)).unwrap();
                assert_eq!(cpu.float_registers()[0], expected, "{opcode} {a:X} {ea} {b:X} {eb}");
            }
        }
    }
}
