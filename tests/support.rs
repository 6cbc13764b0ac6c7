//! Running the binary in a scratch folder, and checking case files against their printouts.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_s360");

/// A path from the root of the repository.
pub(crate) fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// How one run of the binary ended.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        self
    }

    /// Asserts that standard error holds `text`.
    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }
}

/// An empty folder to run in, removed when dropped.
pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn read_text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Runs `s360` with nothing on standard input.
    pub(crate) fn s360(&self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
        self.s360_fed(args, "")
    }

    pub(crate) fn s360_fed(
        &self,
        args: impl IntoIterator<Item = impl AsRef<OsStr>>,
        input: impl Into<Vec<u8>>,
    ) -> Run {
        self.execute(Command::new(BINARY).args(args).write_stdin(input))
    }

    /// Runs a shell script, with `s360` on its path.
    pub(crate) fn shell(&self, script: &str) -> Run {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        self.execute(Command::new("sh").args(["-c", script]).env("PATH", path))
    }

    fn execute(&self, command: &mut Command) -> Run {
        let output = command.current_dir(self.0.path()).timeout(Duration::from_secs(300)).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

/// The files `tests/cases/KIND/PREFIX*.EXTENSION`, in order. There must be some.
pub(crate) fn cases(kind: &str, prefix: &str, extension: &str) -> Vec<PathBuf> {
    let found = files_in(&repository("tests/cases").join(kind), prefix, extension);
    assert!(!found.is_empty(), "no cases named {kind}/{prefix}*.{extension}");
    found
}

fn files_in(folder: &Path, prefix: &str, extension: &str) -> Vec<PathBuf> {
    let wanted = |path: &PathBuf| {
        path.file_name().unwrap().to_string_lossy().starts_with(prefix)
            && path.extension() == Some(extension.as_ref())
    };
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(wanted).collect();
    paths.sort();
    paths
}

/// Runs each case that has a printout `NAME.out`, and reports all that differ from it.
///
/// A case is `NAME.jcl`, `NAME.asm` or `NAME.cob`. Beside it may lie subprograms (`NAME.sub1.cob`), data
/// cards (`NAME.cards`), console replies (`NAME.reply`) and members to copy.
pub(crate) fn check_printouts(kind: &str, prefix: &str) {
    let faults: Vec<_> =
        cases(kind, prefix, "out").iter().filter_map(|answer| printout_fault(answer)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn printout_fault(answer: &Path) -> Option<String> {
    let name = answer.file_stem().unwrap().to_string_lossy();
    let run = Scratch::new().s360(run_arguments(answer));
    if run.status != Some(0) {
        return Some(format!("{name}: exit {:?}\n{}", run.status, run.stderr));
    }
    let (expected, actual) = (paper(&fs::read_to_string(answer).unwrap()), paper(&run.stdout));
    let (expected, actual) = (expected.split('\n').chain(["(end)"]), actual.split('\n').chain(["(end)"]));
    let (line, (expected, actual)) =
        (1..).zip(expected.zip(actual)).find(|(_, (one, other))| one != other)?;
    Some(format!("{name}, line {line}:\nexpected {expected:?}\n printed {actual:?}"))
}

fn run_arguments(answer: &Path) -> Vec<PathBuf> {
    let beside = |extension: &str| Some(answer.with_extension(extension)).filter(|path| path.exists());
    let mut args = vec!["run".into(), ["jcl", "asm", "cob"].into_iter().find_map(beside).unwrap()];
    let subprograms = format!("{}.sub", answer.file_stem().unwrap().to_string_lossy());
    args.extend(
        ["cob", "asm"].iter().flat_map(|kind| files_in(answer.parent().unwrap(), &subprograms, kind)),
    );
    args.extend(beside("cards").into_iter().flat_map(|cards| ["--cards".into(), cards]));
    let replies = beside("reply").map(|path| fs::read_to_string(path).unwrap()).unwrap_or_default();
    args.extend(replies.lines().map(|reply| format!("--reply={reply}").into()));
    args
}

/// A printout as it looks on paper: no trailing blanks, and no blank lines at the top or foot of a page.
pub(crate) fn paper(printout: &str) -> String {
    let line = |line: &str| {
        line.split('\r').map(str::trim_end).filter(|strike| !strike.is_empty()).collect::<Vec<_>>().join("\r")
    };
    let page =
        |page: &str| page.split('\n').map(line).collect::<Vec<_>>().join("\n").trim_matches('\n').to_owned();
    let pages = printout.split('\x0c').map(page).filter(|page| !page.is_empty());
    pages.map(|page| page + "\n").collect::<Vec<_>>().join("\x0c")
}
