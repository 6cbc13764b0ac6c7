//! Instructions at the edges of their definitions, with answers worked out from the architecture.

use s360_cpu::{Address, Interruption, Mode, ProgramMask, Psw};

use crate::rig::Rig;

fn settings(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split_whitespace().map(|setting| setting.split_once('=').unwrap())
}

fn number(hex: &str) -> u64 {
    u64::from_str_radix(hex, 16).unwrap()
}

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| number(&hex[at..at + 2]) as u8).collect()
}

fn set(rig: &mut Rig, name: &str, value: &str) {
    let mut psw = rig.psw();
    match (name, name.split_at(1)) {
        ("CC", _) => psw.condition_code = number(value) as u8,
        ("PM", _) => psw.program_mask = ProgramMask::from_bits_retain(number(value) as u8),
        ("KEY", _) => psw.key = number(value) as u8,
        ("MODE", _) => psw.mode = Mode::from_bits_retain(number(value) as u8),
        (_, ("R", r)) => rig.set_register(r.parse().unwrap(), number(value) as u32),
        (_, ("F", r)) => rig.set_float_register(r.parse().unwrap(), number(value)),
        (_, (_, address)) => rig.store(0, Address::new(number(address) as u32), &bytes(value)).unwrap(),
    }
    rig.set_psw(psw);
}

fn holds(rig: &Rig, old: Psw, name: &str, value: &str) -> bool {
    let found = match (name, name.split_at(1)) {
        ("CC", _) => old.condition_code.into(),
        ("PM", _) => old.program_mask.bits().into(),
        ("INT", _) => old.interruption_code.into(),
        ("ILC", _) => old.length_code.into(),
        (_, ("R", r)) => rig.registers()[r.parse::<usize>().unwrap()].into(),
        (_, ("F", r)) => rig.float_registers()[r.parse::<usize>().unwrap() / 2],
        (_, (_, address)) => {
            return rig.storage().bytes()[number(address) as usize..].starts_with(&bytes(value));
        }
    };
    found == number(value)
}

#[test]
fn each_vector_gives_its_results_flat_out_and_stepped() {
    let lines = include_str!("vectors.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    for (line, stepped) in lines.flat_map(|line| [(line, false), (line, true)]) {
        let [code, inputs, results] = line.split('|').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let mut rig = Rig::new(&format!("A: EQU LOW+X'800'; B: EQU LOW+X'900'; {code}; SVC 0"));
        for (name, value) in settings(inputs) {
            set(&mut rig, name, value);
        }
        while stepped && rig.step().is_none() {}
        let (class, old) = rig.interruption();
        assert_eq!(class == Interruption::Program, results.contains("INT="), "{line}: {old}");
        for (name, value) in settings(results) {
            assert!(holds(&rig, old, name, value), "{line}: wrong {name}");
        }
    }
}
