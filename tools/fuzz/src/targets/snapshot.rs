//! Snapshots. No changed byte gets past a file's checksum, so an input is also taken as the bare saved
//! machine, which is then run.

use std::path::Path;
use std::sync::Arc;

use bincode::config::{Config, standard};
use s360_cpu::Nanoseconds;
use s360_machine::{Machine, Pause, SavedMachine};
use s360_media::MemoryFiles;
use s360_room::{Room, Settings};

use super::{channels, files};

fn encoding() -> impl Config {
    standard().with_limit::<{ 1 << 24 }>()
}

/// Machines with random channel programs under way, and whole files.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    let saved =
        |input: &Vec<u8>| bincode::serde::encode_to_vec(channels::worked(input)?.save(), encoding()).ok();
    let machines = channels::seeds().iter().take(60).filter_map(saved).collect();
    [machines, files("tests/cases/release-1", "snap")].concat()
}

pub(super) fn run(input: &[u8]) {
    if input.starts_with(b"S360") {
        resume_file(input);
    } else if let Ok((saved, _)) = bincode::serde::decode_from_slice(input, encoding()) {
        resume_machine(&saved);
    }
}

fn resume_file(input: &[u8]) {
    let (memory, path) = (MemoryFiles::default(), Path::new("fuzz.snap"));
    memory.insert(path, input.to_vec());
    if Room::resume(Arc::new(memory), path, Settings::default()).is_ok() {
        assert!(
            files("tests/cases/release-1", "snap").iter().any(|sound| sound == input),
            "damage went unseen"
        );
    }
}

fn resume_machine(saved: &SavedMachine) {
    let Ok(mut machine) = Machine::from_saved(saved) else { return };
    let (until, mut volumes) =
        (machine.cpu().now() + Nanoseconds::from_millis(300), channels::Scratch::default());
    while machine.run(until, &mut volumes) == Pause::Output {
        machine.take_outputs();
    }
}
