//! However a program is run, it reaches the same state at the same simulated time.
//!
//! Stepping decodes each instruction afresh and takes no shortcut, so it is the reference.

use std::collections::BTreeSet;

use fastrand::Rng;
use s360_cpu::{Address, Cpu, CpuState, Exit, Interruption, Nanoseconds};
use s360_isa::Opcode;

use crate::random::{program, serve};
use crate::rig::Rig;

const SEEDS: std::ops::Range<u64> = 0..160;
const INSTRUCTIONS: u64 = 20_000;

fn stepped(seed: u64) -> CpuState {
    let mut rig = program(seed);
    while rig.instructions() < INSTRUCTIONS {
        if let Some(exit) = rig.step() {
            serve(&mut rig, exit);
        }
    }
    rig.state()
}

/// Runs to the end, each time until the instant that `between` gives.
fn finish(cpu: &mut Cpu, mut between: impl FnMut(&mut Cpu) -> Nanoseconds) -> CpuState {
    loop {
        let until = between(cpu);
        cpu.stop_at_instruction(Some(INSTRUCTIONS));
        match cpu.run(until) {
            Exit::InstructionCount => return cpu.state(),
            exit => serve(cpu, exit),
        }
    }
}

#[test]
fn running_flat_out_is_the_same_as_stepping() {
    for seed in SEEDS {
        assert!(finish(&mut program(seed), |_| Nanoseconds::MAX) == stepped(seed), "seed {seed}");
    }
}

#[test]
fn pauses_stops_profiles_and_snapshots_change_nothing() {
    for seed in SEEDS.skip(1).step_by(4) {
        let mut random = Rng::with_seed(seed);
        let state = finish(&mut program(seed), |cpu| {
            let address = random.u32(0x1000..0x2080);
            match random.u8(..40) {
                0..4 => cpu.set_breakpoints((address..address + 20).map(Address::new)),
                4..8 => cpu.set_watches([address..address + 9, 32..40]),
                8 => cpu.stop_at_interruptions(&[Interruption::SupervisorCall, Interruption::Program]),
                9 => cpu.start_profile(std::iter::once(0..address).collect(), 0),
                10 => cpu.restore(&cpu.state()).unwrap(),
                11..14 => *cpu = Cpu::from_state(&cpu.state()).unwrap(),
                _ => {}
            }
            cpu.now() + Nanoseconds(random.u64(..8_000_000))
        });
        assert!(state == stepped(seed), "seed {seed}");
    }
}

#[test]
fn a_run_stops_after_the_first_instruction_that_reaches_its_time() {
    let (mut running, mut stepping, mut random) = (program(1), program(1), Rng::with_seed(1));
    for _ in 0..500 {
        let until = running.now() + Nanoseconds(random.u64(1..300_000));
        let exit = running.run(until);
        while stepping.now() < until && stepping.step().is_none() {}
        // A step that takes an external interruption goes on to an instruction, where a run may stop short.
        if running.instructions() < stepping.instructions() {
            assert_eq!(running.psw().address, running.address_of("ELSEWHERE"));
            running.step();
        }
        assert_eq!(running.now(), stepping.now());
        serve(&mut running, exit);
        serve(&mut stepping, exit);
    }
}

#[test]
fn the_seeded_programs_complete_every_instruction() {
    let mut missing: BTreeSet<_> = Opcode::ALL.iter().collect();
    for seed in SEEDS {
        let mut rig = program(seed);
        let failure = rig.address_of("FAILURE");
        while rig.instructions() < INSTRUCTIONS && !missing.is_empty() {
            let opcode =
                rig.storage().array(rig.psw().address).ok().and_then(|[code]| Opcode::from_code(code));
            if let Some(exit) = rig.step() {
                serve(&mut rig, exit);
            }
            if let Some(opcode) = opcode.filter(|_| rig.psw().address != failure) {
                missing.remove(&opcode);
            }
        }
    }
    assert_eq!(missing, BTreeSet::new());
}

#[test]
fn a_store_into_decoded_code_is_seen_at_once() {
    let mut rig = Rig::new(
        "LA 2,5; LOOP: STC 2,NEXT+3; NEXT: LA 3,0(3); XI FLIP+1,X'F0'; FLIP: NOP *+8; LA 4,1(4); BCT 2,LOOP; SVC 0",
    );
    rig.interruption();
    assert_eq!(rig.registers()[3..5], [5 + 4 + 3 + 2 + 1, 2]);
}

#[test]
fn a_channel_may_store_into_a_running_loop() {
    let mut rig = Rig::new("B *");
    assert_eq!(rig.run(Nanoseconds::from_millis(1)), Exit::TimeReached);
    rig.store(0, Address::new(0x3FF), &[0, 0x0A, 7]).unwrap();
    assert_eq!(rig.interruption().1.interruption_code, 7);
}

#[test]
fn operands_and_code_wrap_round_the_end_of_16m() {
    let mut rig = Rig::with(
        s360_cpu::Model::M50,
        Address::SPACE,
        "L 2,=A(X'FFFFFE'); MVC 0(6,2),CODE; BR 2; CODE: LA 3,42; SVC 0",
    );
    assert_eq!(rig.interruption().1.address, Address::new(4));
    assert_eq!(rig.registers()[3], 42);
}

#[test]
fn skipping_a_polling_loop_is_the_same_as_running_it() {
    let ready = Nanoseconds::from_millis(50);
    let run = |skip: bool| {
        let (mut rig, mut tests) = (Rig::new("POLL: TIO 14; BC 2,POLL; SVC 0"), 0);
        while let Exit::Io(_) = rig.go() {
            let busy = rig.now() < ready;
            rig.set_condition_code(if busy { 2 } else { 0 });
            assert_eq!(rig.is_polling(), busy);
            if skip {
                rig.skip_polling(ready);
            }
            tests += 1;
        }
        (rig.state(), tests)
    };
    let ((skipped, few), (executed, many)) = (run(true), run(false));
    assert!(skipped == executed);
    assert!(few < 50 && many > 1500, "{few} and {many} tests");
}

#[test]
fn skipping_a_loop_that_awaits_storage_is_the_same_as_stepping_it() {
    let awaits_timer = "MVC 80(4),=F'5000'; SPIN: TM 80,X'80'; BZ SPIN; SVC 0";
    let mut stepping = Rig::new(awaits_timer);
    for count in [3, 1000, 5001, 5002, 9000, u64::MAX] {
        let mut running = Rig::new(awaits_timer);
        running.stop_at_instruction(Some(count));
        running.go();
        while stepping.instructions() < count && stepping.step().is_none() {}
        assert!(running.state() == stepping.state(), "at instruction {count}");
    }
}
