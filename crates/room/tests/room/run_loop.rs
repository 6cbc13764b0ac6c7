//! The run loop with no host at all: files in memory, and a wall clock that the test moves.

use std::sync::Arc;
use std::time::Duration;

use s360_build::{Inputs, Job, Options, Translator};
use s360_cpu::Nanoseconds;
use s360_machine::{DeviceAddress, DeviceType};
use s360_media::{Files, MemoryFiles};
use s360_room::{End, InputMode, Limit, Limits, LineKind, Report, Room, RunLoop, Runaway, Settings};
use s360_source::NoLibrary;

/// Puts a reply in the file `kept`, and then types it.
const KEEPER: &str = ">>SOURCE FREE
IDENTIFICATION DIVISION. PROGRAM-ID. KEEPER. ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN \"kept\" LINE SEQUENTIAL.
DATA DIVISION. FILE SECTION. FD F. 01 R PIC X(8). WORKING-STORAGE SECTION. 01 W PIC X(8).
PROCEDURE DIVISION. ACCEPT W FROM CONSOLE OPEN OUTPUT F WRITE R FROM W CLOSE F DISPLAY W UPON CONSOLE STOP RUN.
";

struct Running {
    room: Room,
    run: RunLoop,
}

impl Running {
    fn start(mode: InputMode) -> Self {
        Self::of(KEEPER, mode, Limits::default())
    }

    fn of(program: &str, mode: InputMode, limits: Limits) -> Self {
        let files: Arc<dyn Files> = Arc::new(MemoryFiles::default());
        let mut translator = Translator::new(NoLibrary, Options::default());
        let source = translator.sources.add("program.cob", program);
        let job = Job::of_program(&*files, translator.cobol(source), &Inputs::default()).unwrap();
        let (mut room, mut run) = (
            Room::new(files, Settings { resumable: true, limits, ..Settings::default() }).unwrap(),
            RunLoop::new(mode),
        );
        room.install(DeviceAddress::new(0x00E), DeviceType::Printer).unwrap();
        run.start_job(job, &[], &mut room).unwrap();
        Self { room, run }
    }

    fn next(&mut self, wall: Duration) -> Report {
        self.run.next(&mut self.room, wall).unwrap()
    }

    /// The next report that is neither a device's event nor the end of a slice.
    fn news(&mut self) -> Report {
        loop {
            match self.next(Duration::ZERO) {
                Report::SliceEnded | Report::Event(_) => {}
                report => return report,
            }
        }
    }

    fn now(&self) -> Nanoseconds {
        self.room.machine().cpu().now()
    }

    fn enter(&mut self, line: &str) {
        self.run.enter(line, &mut self.room).unwrap();
    }

    fn until_it_asks(mode: InputMode) -> Self {
        let mut running = Self::start(mode);
        assert_eq!(running.news(), typed("// JOB KEEPER", LineKind::Message));
        assert_eq!(running.news(), Report::AwaitsInput(End::WantsReply));
        running
    }
}

fn typed(text: &str, kind: LineKind) -> Report {
    Report::Typed { text: text.into(), kind }
}

#[test]
fn the_machine_is_held_for_a_reply_however_often_it_is_asked_to_run() {
    let mut running = Running::until_it_asks(InputMode::Replies);
    let asked = running.now();
    assert_eq!((running.news(), running.now()), (Report::AwaitsInput(End::WantsReply), asked));
    running.enter("!EOJ");
    let expected = [
        Report::Keyed { text: "!EOJ".into(), was_entered: true },
        typed("!EOJ", LineKind::Plain),
        typed("EOJ KEEPER", LineKind::Message),
        typed("1C00A READY FOR MORE CARDS", LineKind::ReaderEmpty),
        Report::DeckDone,
        Report::Ended(End::Idle),
    ];
    assert_eq!(expected.each_ref().map(|_| running.news()), expected);
    assert_eq!(running.room.files().read_whole("kept".as_ref(), 100).unwrap().unwrap(), b"!EOJ\n");
}

#[test]
fn at_the_end_of_input_the_machine_runs_until_it_has_nothing_else_to_do() {
    let mut running = Running::until_it_asks(InputMode::Script);
    running.run.end_input(&mut running.room);
    assert_eq!(running.news(), Report::AwaitsInput(End::WantsReply));
    running.run.end_input(&mut running.room);
    assert_eq!(running.news(), Report::Ended(End::WantsReply));
}

#[test]
fn orders_are_answered_and_two_marks_type_one() {
    let mut running = Running::until_it_asks(InputMode::Interactive);
    running.enter("!save snapshot");
    assert_eq!(running.news(), Report::Notice("saved the machine in snapshot".into()));
    let refusal = running.run.enter("!dance", &mut running.room).unwrap_err();
    assert!(refusal.to_string().starts_with("!dance is not an order"), "{refusal}");
    running.enter("!!A");
    assert_eq!(running.news(), Report::Keyed { text: "!A".into(), was_entered: true });
    running.enter("! QUIT");
    assert_eq!(running.news(), Report::Ended(End::Quit));
}

#[test]
fn a_paced_machine_keeps_to_the_wall_clock_that_it_is_given() {
    let mut running = Running::start(InputMode::Replies);
    running.run.set_speed(Some(3.0));
    for tenths in 0..20 {
        while running.next(Duration::from_millis(7000 + 100 * tenths)) != Report::AheadOfPace {}
        let due = Nanoseconds::from_millis(300 * tenths);
        assert!(
            running.now().0.abs_diff(due.0) < Nanoseconds::from_millis(1).0,
            "{tenths}: {:?}",
            running.now()
        );
    }
}

#[test]
fn a_runaway_is_stopped_by_its_counts_and_the_hosts_time() {
    let endless = ">>SOURCE FREE\nPROGRAM-ID. P. PROCEDURE DIVISION. A. GO TO A.";
    let ending = |runaway, turn: Duration| {
        let limits = Limits { runaway, ..Limits::default() };
        let mut running = Running::of(endless, InputMode::Replies, limits);
        (0..200)
            .find(|&count| matches!(running.next(turn * count), Report::Ended(End::Limit(Limit::Runaway))))
    };
    let after = |time| Runaway { time: Some(time), instructions: None };
    assert_eq!(ending(after(Nanoseconds(1)), Duration::from_millis(500)), Some(90));
    assert_eq!(ending(after(Nanoseconds(1)), Duration::from_millis(1)), None);
    assert_eq!(ending(after(Nanoseconds::MAX), Duration::from_millis(500)), None);
    assert_eq!(ending(Runaway::JOB, Duration::from_millis(500)), Some(140));
}
