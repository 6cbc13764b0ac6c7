//! The end of storage at every size, and code that runs all over a large one. The answers are derived from
//! the Principles of Operation.

use s360_cpu::{Address, Cpu, Exception, Exit, Interruption, Model, Nanoseconds, Psw, StateError};

use crate::rig::{Rig, START};

const K: u32 = 1024;
/// The storage that one page of decoded instructions covers.
const PAGE: u32 = 256 * K;

/// Instructions with an operand of so many bytes at the address in register 2.
const ACCESSES: [(&str, u32); 17] = [
    ("IC 1,0(2)", 1),
    ("MVI 0(2),1", 1),
    ("LH 1,0(2)", 2),
    ("L 1,0(2)", 4),
    ("ST 1,0(2)", 4),
    ("STD 0,0(2)", 8),
    ("CVD 1,0(2)", 8),
    ("LM 4,7,0(2)", 16),
    ("STM 4,7,0(2)", 16),
    ("MVC 0(256,2),ZEROS", 256),
    ("MVC WORK(255),0(2)", 255),
    ("CLC 0(9,2),ZEROS", 9),
    ("TR 0(3,2),ZEROS", 3),
    ("ZAP 0(3,2),=P'1'", 3),
    ("ZAP 0(16,2),=P'1'", 16),
    ("UNPK 0(15,2),=P'1'", 15),
    ("ED 0(5,2),ZEROS", 5),
];

fn run_from(cpu: &mut Cpu, address: Address, stepping: bool) {
    cpu.set_psw(Psw { address, ..Psw::default() });
    let exit = if stepping {
        std::iter::repeat_with(|| cpu.step()).flatten().next()
    } else {
        Some(cpu.run(Nanoseconds::MAX))
    };
    assert_eq!(exit, Some(Exit::Wait));
}

/// The code of the program interruption that ends a run, unless an `SVC` does.
fn exception(rig: &mut Rig, address: Address, stepping: bool) -> Option<u16> {
    run_from(rig, address, stepping);
    let class = Interruption::Program;
    (rig.psw().address == class.old_psw()).then(|| rig.old_psw(class).interruption_code)
}

#[test]
fn an_operand_may_reach_the_last_byte_and_no_further() {
    let addressing = Some(Exception::Addressing.code());
    for size in [8 * K, 10 * K, 64 * K, PAGE, PAGE + 2 * K, 1024 * K, Address::SPACE - 2 * K] {
        for (instruction, length) in ACCESSES {
            let program = format!("{instruction}; SVC 0; ZEROS: DC XL256'0'; WORK: DS XL256");
            let mut rig = Rig::with(Model::M50, size, &program);
            // An operand that has a boundary cannot lie across the end.
            let beyond = match instruction.split_once(' ') {
                Some(("LH" | "L" | "ST" | "STD" | "CVD", _)) => size,
                Some(("LM" | "STM", _)) => size - length + 4,
                _ => size - length + 1,
            };
            for (start, answer) in
                [(size - length, None), (beyond, addressing), (Address::SPACE - 256, addressing)]
            {
                for stepping in [false, true] {
                    rig.store(0, Address::new(size - 256), &[0; 256]).unwrap();
                    rig.set_register(2, start);
                    assert_eq!(
                        exception(&mut rig, START, stepping),
                        answer,
                        "{instruction} at {start:X} of {size:X}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_size_of_storage_ends_where_it_should() {
    for size in (8 * K..=Address::SPACE).step_by(2 * K as usize) {
        let mut cpu = Cpu::new(Model::M50, size).unwrap();
        assert_eq!(cpu.storage().size(), size);
        assert!(
            cpu.store(0, Address::new(size - 1), &[1]).is_ok()
                && cpu.store(0, Address::new(size - 1), &[1, 2]).is_err()
        );
    }
}

#[test]
fn no_instruction_is_fetched_beyond_the_end() {
    let addressing = Some(Exception::Addressing.code());
    for size in [8 * K, PAGE, PAGE + 2 * K] {
        let mut rig = Rig::with(Model::M50, size, "BR 2; SUBJECT: EX 0,0(2)");
        let (last, subject) = (Address::new(size - 2), rig.address_of("SUBJECT"));
        rig.set_breakpoints([Address::new(size + 8)]);
        rig.set_watches(std::iter::once(size..Address::SPACE));
        rig.start_profile(std::iter::once(0..K).collect(), 0);
        for _with_a_profile_and_without in 0..2 {
            // An `LR` that ends with storage, and the first half of an `LA`.
            for halfword in [[0x18, 0x11], [0x41, 0x10]] {
                rig.store(0, last, &halfword).unwrap();
                assert_eq!(exception(&mut rig, last, false), addressing);
            }
            for target in [size, size + PAGE, Address::SPACE - 2] {
                rig.set_register(2, target);
                assert_eq!(exception(&mut rig, START, false), addressing);
                assert_eq!(exception(&mut rig, subject, false), addressing);
            }
            rig.take_profile();
        }
    }
}

#[test]
fn an_operand_wraps_round_the_end_of_16m() {
    let program = "MVC 0(4,2),=X'0102034C'; AP 0(4,2),=P'1'; SVC 0";
    let mut rig = Rig::with(Model::M50, Address::SPACE, program);
    rig.set_register(2, Address::SPACE - 2);
    assert_eq!(exception(&mut rig, START, false), None);
    assert_eq!(rig.storage().array(Address::new(Address::SPACE - 2)), Ok([0x01, 0x02]));
    assert_eq!(rig.storage().array(Address::new(0)), Ok([0x03, 0x5C]));
}

/// A loop is laid across the edge of a page at each halfword, and calls a routine in a third page. It patches
/// its own `LA`, and so adds 5, 4, 3, 2 and 1.
#[test]
fn code_runs_across_pages_as_it_does_in_steps() {
    let program =
        "LOOP: STC 4,7(2); LA 5,0(5); BALR 14,3; CLC 0(1,2),0(2); BC 7,0; BCTR 4,2; SVC 0; CALLED: BR 14";
    for before_the_edge in (0..26).step_by(2) {
        let states = [false, true].map(|stepping| {
            let mut rig = Rig::with(Model::M50, 3 * PAGE, program);
            let (start, routine) = (Address::new(PAGE - before_the_edge), Address::new(2 * PAGE));
            for (name, to, length) in [("LOOP", start, 24), ("CALLED", routine, 2)] {
                let code = rig.storage().read(rig.address_of(name), length).unwrap().to_vec();
                rig.store(0, to, &code).unwrap();
            }
            for (register, value) in [(2, start.get()), (3, routine.get()), (4, 5)] {
                rig.set_register(register, value);
            }
            assert_eq!(exception(&mut rig, start, stepping), None);
            assert_eq!(rig.registers()[5], 15);
            rig.state()
        });
        assert!(states[0] == states[1], "{before_the_edge} bytes before the edge");
    }
}

#[test]
fn a_state_is_restored_only_in_a_processor_of_its_size() {
    let state = Cpu::new(Model::M50, 8 * K).unwrap().state();
    assert_eq!(Cpu::new(Model::M50, 16 * K).unwrap().restore(&state), Err(StateError::OtherProcessor));
}
