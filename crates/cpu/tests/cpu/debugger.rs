//! Breakpoints, watches, other stops, and the profile.

use s360_cpu::{Exit, Interruption, Nanoseconds};

use crate::rig::{Rig, START};

const COUNTER: &str = "LA 2,3; LOOP: LTR 2,2; TEST: BZ DONE; BAL 14,COUNT; BCT 2,LOOP; DONE: SVC 0
    COUNT: AP TOTAL,ONE; BR 14; TOTAL: DC PL2'0'; ONE: DC P'1'";

#[test]
fn a_breakpoint_stops_at_each_arrival_even_in_decoded_code() {
    let mut rig = Rig::new(COUNTER);
    rig.stop_at_instruction(Some(7));
    assert_eq!((rig.go(), rig.instructions()), (Exit::InstructionCount, 7));
    rig.stop_at_instruction(None);
    let test = rig.address_of("TEST");
    rig.set_breakpoints([test]);
    for count in [2, 1] {
        assert_eq!((rig.go(), rig.psw().address, rig.registers()[2]), (Exit::Breakpoint, test, count));
    }
    assert_eq!(rig.go(), Exit::Wait);
}

#[test]
fn a_watch_stops_after_a_store_by_the_program_or_a_channel() {
    let mut rig = Rig::new(COUNTER);
    let sign = rig.address_of("TOTAL") + 1;
    rig.set_watches(std::iter::once(sign.get()..sign.get() + 1));
    assert_eq!((rig.go(), rig.storage().array(sign)), (Exit::Watch(sign), Ok([0x1C])));
    rig.store(0, sign, &[0x5C]).unwrap();
    assert_eq!((rig.go(), rig.instructions()), (Exit::Watch(sign), 5));
    rig.set_watches([]);
    assert_eq!((rig.go(), rig.storage().array(sign)), (Exit::Wait, Ok([0x7C])));
}

#[test]
fn stops_outlast_a_return_to_an_earlier_state() {
    let mut rig = Rig::new("SVC 0; ORG LOW+96; DC XL8'400'");
    let start = rig.state();
    rig.stop_at_interruptions(&[Interruption::SupervisorCall]);
    for _ in 0..2 {
        assert_eq!((rig.go(), rig.instructions()), (Exit::Interruption(Interruption::SupervisorCall), 1));
        rig.restore(&start).unwrap();
    }
}

#[test]
fn a_profile_charges_a_routine_to_its_caller() {
    let mut rig = Rig::new(COUNTER);
    let own_code = START.get()..rig.address_of("COUNT").get();
    rig.start_profile(vec![own_code], 0);
    rig.go();
    let samples = rig.take_profile();
    assert_eq!(samples.iter().map(|sample| sample.executions).collect::<Vec<_>>(), [1, 3, 3, 3, 3, 1]);
    assert_eq!(
        samples.iter().map(|sample| sample.time + sample.time_outside).sum::<Nanoseconds>(),
        rig.now()
    );
    let callers = samples.iter().filter(|sample| sample.time_outside > Nanoseconds::ZERO);
    assert_eq!(callers.map(|sample| sample.address).collect::<Vec<_>>(), [rig.address_of("TEST") + 4]);
}
