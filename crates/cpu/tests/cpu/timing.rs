//! Instruction times, in nanoseconds.

use s360_cpu::Model::{self, *};

use crate::rig::Rig;

fn time(model: Model, program: &str) -> u64 {
    let mut rig = Rig::with(model, 8192, program);
    rig.step();
    rig.now().0
}

#[test]
fn times_agree_with_those_that_ibm_published() {
    assert_eq!([M30, M40, M50].map(|model| time(model, "AR 1,2")), [29_000, 7_500, 3_250]);
    assert_eq!([M30, M40, M50].map(|model| time(model, "AH 1,0(0,2)")), [37_000, 10_940, 5_500]);
    let index = |model| time(model, "AH 1,0(3,2)") - time(model, "AH 1,0(0,2)");
    assert_eq!([M30, M40, M50].map(index), [6_000, 1_250, 500]);
}

#[test]
fn times_depend_on_lengths_and_outcomes() {
    for (program, microseconds) in [
        ("MVC 0(10,1),16(1)", 41 + 4 * 10),
        ("MVC 0(10),16", 41 + 4 * 10 - 2 * 3),
        ("LM 14,1,0(2)", 16 + 16 * 4),
        ("CLC 0(256,1),88(1)", 44 + 5 * 2),
        ("TRT 0(9,1),0(1)", 53 + 8 * 9),
        ("BCR 15,1", 12),
        ("BCR 0,1", 8),
        ("EX 0,X'404'(0,1); LR 1,2", 32 + 21),
    ] {
        assert_eq!(time(M30, program), 1000 * microseconds, "{program}");
    }
}

#[test]
fn every_instruction_takes_time_and_least_on_the_large_models() {
    for opcode in s360_isa::Opcode::ALL {
        let program = format!("DC X'{:02X}2018001900'", opcode.code());
        let [m30, m40, m50, m65] = Model::ALL.map(|model| time(model, &program));
        assert!(m30.min(m40) > m50 && m50 > m65 && m65 > 0, "{opcode}");
    }
}
