//! Running the binary in a scratch folder, and reading what it prints.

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
        self.interpret("sh", script)
    }

    /// The same, for a script that needs bash.
    pub(crate) fn bash(&self, script: &str) -> Run {
        self.interpret("bash", script)
    }

    fn interpret(&self, shell: &str, script: &str) -> Run {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        self.execute(Command::new(shell).args(["-c", script]).env("PATH", path).write_stdin(""))
    }

    fn execute(&self, command: &mut Command) -> Run {
        let output = command.current_dir(self.0.path()).timeout(Duration::from_secs(300)).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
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
