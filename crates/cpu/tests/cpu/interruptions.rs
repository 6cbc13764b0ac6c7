//! The classes of interruption, their masks and priority, the wait state and the timer.

use s360_cpu::Interruption::*;
use s360_cpu::{Address, Exit, IoInstruction, IoOperation, Nanoseconds};

use crate::rig::Rig;

#[test]
fn a_supervisor_call_stores_the_whole_psw() {
    let mut rig = Rig::new("SVC 171");
    rig.set_psw(0xFE35_0000_2A00_0400.into());
    assert_eq!(rig.interruption(), (SupervisorCall, 0xFE35_00AB_6A00_0402.into()));
}

#[test]
fn an_io_instruction_is_handed_to_the_channel() {
    let mut rig = Rig::new("SIO X'981'; SVC 0");
    assert_eq!(rig.go(), Exit::Io(IoInstruction { operation: IoOperation::Start, address: 0x181 }));
    rig.set_condition_code(2);
    assert_eq!(rig.interruption().1.condition_code, 2);
}

#[test]
fn a_channel_interrupts_as_soon_as_its_mask_allows() {
    let mut rig = Rig::new("SSM =X'BF'; SSM =X'40'; SVC 0");
    rig.set_io_requests(0x40);
    assert_eq!(rig.go(), Exit::IoInterruption);
    rig.take_io_interruption(0x181);
    assert_eq!(rig.interruption(), (Io, 0x4000_0181_0000_0408.into()));
}

#[test]
fn a_call_is_taken_before_the_key_and_the_key_before_a_channel() {
    let mut rig = Rig::new("SVC 1; ORG LOW+88; DC X'80',XL7'600',X'81',XL7'500'");
    rig.press_interrupt_key();
    rig.set_io_requests(0x80);
    assert_eq!(rig.go(), Exit::IoInterruption);
    assert_eq!(rig.old_psw(SupervisorCall).address, Address::new(0x402));
    assert_eq!(rig.old_psw(External), 0x8100_0040_0000_0500.into());
    assert_eq!((rig.psw().address, rig.instructions()), (Address::new(0x600), 1));
}

#[test]
fn a_reset_drops_pending_interruptions() {
    let mut rig = Rig::new("SSM =X'FF'; SVC 0");
    rig.press_interrupt_key();
    rig.set_io_requests(0x80);
    rig.reset();
    assert_eq!(rig.interruption().0, SupervisorCall);
}

#[test]
fn the_timer_interrupts_a_loop_when_it_turns_negative() {
    let mut rig = Rig::new("MVC 80(4),=F'512'; SSM =X'01'; B *");
    let (class, old) = rig.interruption();
    assert_eq!((class, old.interruption_code), (External, 0x80));
    assert_eq!(rig.storage().array(Address::new(80)), Ok((-256_i32).to_be_bytes()));
    assert!((10_000_000..10_020_000).contains(&rig.now().0));
}

#[test]
fn a_wait_jumps_to_the_timer() {
    let mut rig = Rig::new("MVC 80(4),=A(3600*76800-1); LPSW WAIT; WAIT: DC 0D'0',X'0102',XL6'0'");
    assert_eq!(rig.go(), Exit::Wait);
    let (busy, hour) = (rig.now(), Nanoseconds::from_millis(3_600_000));
    assert_eq!(rig.next_timer_interruption(), Some(hour));
    rig.idle_until(Nanoseconds::MAX);
    assert_eq!((rig.now(), rig.waited()), (hour, hour - busy));
    assert_eq!(rig.run(Nanoseconds::MAX), Exit::Wait);
    assert_eq!(rig.old_psw(External), 0x0102_0080_0000_0000.into());
}

#[test]
fn a_masked_timer_interruption_stays_pending() {
    let mut rig = Rig::new("LA 1,2000; BCT 1,*; SSM =X'01'; SVC 0");
    let (class, old) = rig.interruption();
    assert_eq!((class, old.address), (External, Address::new(0x40C)));
}

#[test]
fn a_loop_of_program_interruptions_uses_up_time() {
    let mut rig = Rig::new("DC H'0'; ORG LOW+104; DC XL8'401'");
    assert_eq!(rig.run(Nanoseconds::from_millis(20)), Exit::TimeReached);
}
