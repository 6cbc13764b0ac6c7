//! Job decks, through the host's reader and then through job control and the linkage editor on the machine.
//! Whatever the cards say, the system must come to the end of them, or else be running a program.

use std::sync::Arc;

use std::time::Duration;

use s360_build::{Inputs, Job, Options, PRINTER, PUNCH, Translator, sysgen};
use s360_machine::DeviceType;
use s360_media::MemoryFiles;
use s360_room::{End, InputMode, Limits, Report, Room, RunLoop, Settings, job};
use s360_source::{NoLibrary, has_errors};

use super::files;

const INSTRUCTIONS: u64 = 2_000_000;

/// The job cases as text, and as the cards that they become.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    let decks = [files("tests/cases/jobs", "jcl"), files("tests/cases/system", "jcl")].concat();
    let punch = |deck: &Vec<u8>| {
        Some(read(deck)?.deck.cards().iter().filter_map(|card| card.ebcdic()).flatten().copied().collect())
    };
    let punched: Vec<_> = decks.iter().filter_map(punch).collect();
    [decks, punched].concat()
}

pub(super) fn run(input: &[u8]) {
    let checked = read(input);
    // The machine must also stand the cards that the host would have refused.
    let unchecked = s360_media::read_deck(input, Default::default()).ok().map(|cards| {
        let mut job = Job::default();
        job.deck.data(&cards, "input", 1);
        job
    });
    for job in checked.into_iter().chain(unchecked) {
        assert_eq!(operate(job).map_err(|error| error.to_string()), Ok(()));
    }
}

fn read(input: &[u8]) -> Option<Job> {
    let mut translator = Translator::new(NoLibrary, Options::default());
    let job = Job::of_deck("input", input, &Inputs::default(), &mut translator).ok()?;
    for diagnostic in &translator.diagnostics {
        assert!(!translator.sources.render(diagnostic, false).is_empty());
    }
    (!has_errors(&translator.diagnostics)).then_some(job)
}

fn operate(job: Job) -> Result<(), job::Error> {
    let limits = Limits { instructions: Some(INSTRUCTIONS), ..Limits::JOB };
    let mut room = Room::new(Arc::new(MemoryFiles::default()), Settings { limits, ..Settings::default() })?;
    room.install(PRINTER, DeviceType::Printer)?;
    room.install(PUNCH, DeviceType::Punch)?;
    let mut run = RunLoop::new(InputMode::Replies);
    run.start_job(job, &[], &mut room)?;
    loop {
        match run.next(&mut room, Duration::ZERO)? {
            Report::DeckDone => return Ok(()),
            Report::Ended(end) => {
                assert!(!matches!(end, End::DisabledWait(_)), "the system has stopped: {end:?}");
                return Ok(());
            }
            Report::AwaitsInput(_) => run.end_input(&mut room),
            Report::Cancelled(cancel) => {
                let status = cancel.status;
                let in_problem_state = status.psw >> 48 & 1 == 1;
                let is_check =
                    matches!(status.cause, sysgen::Cause::ProgramCheck(_) | sysgen::Cause::BadAddress);
                assert!(in_problem_state || !is_check, "job control has failed: {status:X?}");
            }
            _ => {}
        }
    }
}
