//! Saving and resuming.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use s360_cpu::Nanoseconds;
use s360_host::Host;
use s360_room::Room;
use tempfile::TempDir;

use crate::job::{Job, Volumes, instants, settings};

impl Job {
    /// Ends the job where it is, and gives its folder and the snapshot there.
    fn saved(mut self) -> (TempDir, PathBuf) {
        let path = self.folder.path().join("job.snap");
        self.room.save(&path).unwrap();
        (self.folder, path)
    }

    /// The files move to another folder, as they would to another host.
    fn resumed_elsewhere(self) -> Self {
        let ((old, _), folder) = (self.saved(), TempDir::new().unwrap());
        for file in fs::read_dir(old.path()).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
        Self {
            room: Room::resume(Arc::new(Host), &folder.path().join("job.snap"), settings()).unwrap(),
            folder,
        }
    }
}

#[test]
fn a_job_resumed_at_random_instants_ends_as_an_unbroken_one() {
    for (volumes, count) in [(Volumes::Files, 24), (Volumes::Scratch, 1)] {
        let (length, unbroken) = Job::unbroken(volumes);
        let mut job = Job::start(volumes);
        for instant in instants(3, count, length) {
            job.run(instant);
            job = job.resumed_elsewhere();
        }
        assert_eq!(job.finish(), unbroken);
    }
}

#[test]
fn a_job_saved_in_its_past_ends_as_an_unbroken_one() {
    let (length, unbroken) = Job::unbroken(Volumes::Files);
    let mut job = Job::start(Volumes::Files);
    for instant in instants(4, 6, length) {
        job.run(instant);
        job.room.step_back(30_000);
        match job.room.save(&job.folder.path().join("job.snap")) {
            Ok(()) => job = job.resumed_elsewhere(),
            Err(error) => assert!(error.to_string().contains("since this moment"), "{error}"),
        }
    }
    assert_eq!(job.finish(), unbroken);
}

#[test]
fn damage_and_changed_volumes_are_refused_with_the_cause() {
    let mut job = Job::start(Volumes::Files);
    job.run(Nanoseconds::from_millis(20_000));
    let (folder, path) = job.saved();
    let sound = fs::read(&path).unwrap();
    let refusal = |bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        Room::resume(Arc::new(Host), &path, settings()).err().unwrap().to_string()
    };
    for (offset, cause) in [(0, "not a snapshot"), (11, "version 7"), (19, "checksum"), (900, "checksum")] {
        let mut damaged = sound.clone();
        damaged[offset] ^= 4;
        assert!(refusal(&damaged).contains(cause), "{cause}");
    }
    assert!(refusal(&sound[..sound.len() - 1]).contains("bytes follow its heading"));
    assert!(refusal(&sound[..14]).contains("within its heading"));
    fs::write(folder.path().join("180.aws"), []).unwrap();
    assert!(refusal(&sound).ends_with("180.aws has changed since the snapshot was taken"));
}
