//! The processor on random storage, which must end the same whether it runs flat out or is stepped.

use fastrand::Rng;
use s360_cpu::{Address, Cpu, CpuState, Exit, Model, Nanoseconds, Psw};
use s360_isa::Opcode;

const STORAGE: usize = 8192;
const INSTRUCTIONS: u64 = 4000;
/// The program is sent somewhere else this often, since most soon end in a wait or a loop of interruptions.
const LEG: u64 = 20;

/// Storage in which most halfwords could start an instruction.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(0);
    let mut halfword = || [Opcode::ALL[rng.usize(..Opcode::ALL.len())].code(), rng.u8(..) & rng.u8(..)];
    (0..500).map(|_| (0..STORAGE / 2).flat_map(|_| halfword()).collect()).collect()
}

pub(super) fn run(input: &[u8]) {
    let flat_out = exercise(input, |cpu| Some(cpu.run(cpu.now() + Nanoseconds::from_millis(100))));
    assert!(flat_out == exercise(input, Cpu::step));
}

fn exercise(input: &[u8], advance: fn(&mut Cpu) -> Option<Exit>) -> Option<CpuState> {
    let mut rng = Rng::with_seed(input.iter().map(|&byte| u64::from(byte)).sum());
    let mut cpu = Cpu::new(Model::ALL[rng.usize(..4)], STORAGE as u32).ok()?;
    cpu.store(0, Address::new(0), &input[..input.len().min(STORAGE)]).ok()?;
    while cpu.instructions() < INSTRUCTIONS {
        for r in 0..16 {
            cpu.set_register(r, rng.u32(..STORAGE as u32) >> rng.u32(..4) << rng.u32(..3));
        }
        let state = if rng.bool() { rng.u64(..) & 0xFEFD_0000_FF00_0000 } else { 0 };
        cpu.set_psw(Psw::from(state | rng.u64(..STORAGE as u64) & !1));
        let end = cpu.instructions() + LEG;
        cpu.stop_at_instruction(Some(end));
        while cpu.instructions() < end && advance(&mut cpu) != Some(Exit::Wait) {}
    }
    Some(cpu.state())
}
