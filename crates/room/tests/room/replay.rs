//! A run is the same however it is cut, stepped or gone back over.

use s360_cpu::{Address, Interruption, Nanoseconds};
use s360_machine::Action;
use s360_room::{Error, Event, Stop, Stops};

use crate::job::{Job, TAPE, Volumes, instants};

#[test]
fn cutting_stepping_and_tracing_change_nothing() {
    let (length, unbroken) = Job::unbroken(Volumes::Scratch);
    let mut job = Job::start(Volumes::Scratch);
    let instants = instants(1, 200, length);
    for &instant in &instants {
        if instant == instants[195] {
            job.room.trace_to(&job.folder.path().join("trace.txt")).unwrap();
        }
        job.run(instant);
        for _ in 0..20 {
            job.room.set_stops(Stops { instruction: Some(job.instructions() + 1), ..Stops::default() });
            job.run(Nanoseconds::MAX);
        }
        job.room.set_stops(Stops::default());
    }
    assert_eq!(job.finish(), unbroken);
}

#[test]
fn stepping_back_finds_the_same_machine_and_repeats_no_output() {
    let (length, unbroken) = Job::unbroken(Volumes::Scratch);
    let mut job = Job::start(Volumes::Scratch);
    let mut visited = Vec::new();
    for instant in instants(2, 12, length) {
        job.run(instant);
        job.room.set_stops(Stops { instruction: Some(job.instructions() + 1), ..Stops::default() });
        job.run(Nanoseconds::MAX);
        job.room.set_stops(Stops::default());
        visited.push((job.instructions(), job.room.machine().save()));
    }
    let present = job.now();
    for (instructions, machine) in visited.iter().rev().skip(1) {
        assert!(job.room.step_back(job.instructions() - instructions));
        assert!(job.room.is_replaying() && job.room.machine().save() == *machine, "at {instructions}");
    }
    assert!(!job.room.step_back(u64::MAX));
    assert_eq!((job.run(present), job.room.is_replaying()), ((Stop::TimeReached, Vec::new()), false));
    assert_eq!(job.finish(), unbroken);
}

#[test]
fn running_backward_meets_the_same_stops_in_reverse() {
    let mut job = Job::start(Volumes::Scratch);
    job.run(Nanoseconds::from_millis(30_000));
    let address = job.room.machine().cpu().psw().address;
    let (buffer, caw) = (0x20000..0x20001, 72..76);
    let stops =
        Stops { watches: vec![buffer, caw], interruptions: vec![Interruption::Io], ..Stops::default() };
    job.room.set_stops(stops);
    let mut met: Vec<_> = (0..40).map(|_| (job.run(Nanoseconds::MAX).0, job.now())).collect();
    met.pop();
    for (stop, time) in met.into_iter().rev() {
        assert_eq!((job.room.run_backward(), job.now()), (Some(stop), time));
    }
    job.room.set_stops(Stops { breakpoints: vec![address], ..Stops::default() });
    assert_eq!(
        (job.room.run_backward(), job.room.machine().cpu().psw().address),
        (Some(Stop::Breakpoint), address)
    );
    job.room.set_stops(Stops { breakpoints: vec![Address::new(0x3FFFE)], ..Stops::default() });
    assert_eq!((job.room.run_backward(), job.instructions()), (None, 0));
}

#[test]
fn the_past_can_be_altered_unless_a_volume_has_been_written_since() {
    let (_, unbroken) = Job::unbroken(Volumes::Scratch);
    let mut job = Job::start(Volumes::Scratch);
    while !matches!(job.room.next(Nanoseconds::MAX).unwrap(), Event::Printed(..))
        || job.room.machine().usage(TAPE).commands < 20
    {}
    let harmless = Action::Store(Address::new(0x3F000), vec![0]);
    job.room.step_back(job.instructions() - 1);
    assert!(matches!(job.room.act(harmless.clone()), Err(Error::Irrevocable(TAPE))));
    assert_eq!(job.finish(), unbroken);

    let mut job = Job::start(Volumes::Scratch);
    job.run(Nanoseconds::from_millis(300));
    job.room.step_back(job.instructions() / 2);
    job.room.act(harmless).unwrap();
    assert!(!job.room.is_replaying());
    assert_eq!(job.finish(), unbroken);
}
