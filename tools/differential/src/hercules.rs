//! Hercules as a System/370 in basic-control mode, driven through its command line.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use crate::batch::STORAGE;

/// How often a command is given to a processor that has not stopped yet.
const ATTEMPTS: usize = 500;

pub(crate) struct Hercules {
    process: Child,
    commands: ChildStdin,
    log: Lines<BufReader<ChildStdout>>,
    folder: TempDir,
}

impl Hercules {
    pub(crate) fn start() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let megabytes = STORAGE >> 20;
        let machine = format!(
            "ARCHMODE S/370\nMAINSIZE {megabytes}\nNUMCPU 1\nOSTAILOR QUIET\nCPUPRIO 0\n000E 1403 print.txt\n"
        );
        fs::write(folder.path().join("machine.cnf"), machine)?;
        let mut process = Command::new("hercules")
            .args(["-f", "machine.cnf", "EXTERNALGUI"])
            .current_dir(&folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .context("cannot start hercules")?;
        let (commands, log) =
            process.stdin.take().zip(process.stdout.take()).context("hercules has no pipes")?;
        Ok(Self { process, commands, log: BufReader::new(log).lines(), folder })
    }

    /// Runs `image` from the PSW at location 0 to a disabled wait, and gives the storage that it leaves.
    pub(crate) fn run(&mut self, image: &[u8]) -> Result<Vec<u8>> {
        let (before, after) = (self.folder.path().join("before"), self.folder.path().join("after"));
        fs::write(before, image)?;
        self.command("loadcore before 0", "bytes read")?;
        self.command("restart", "Disabled wait state")?;
        self.command(&format!("savecore after 0 {:X}", image.len() - 1), "savecore command complete")?;
        let storage = fs::read(&after)?;
        fs::remove_file(after)?;
        Ok(storage)
    }

    /// Gives a command, and waits for a line that holds `done`.
    fn command(&mut self, command: &str, done: &str) -> Result<()> {
        for _ in 0..ATTEMPTS {
            writeln!(self.commands, "{command}")?;
            let mut lines = self.log.by_ref().map_while(Result::ok);
            let answer = lines.find(|line| line.contains(done) || line.contains("rejected"));
            if answer.context("hercules has ended")?.contains(done) {
                return Ok(());
            }
            thread::sleep(Duration::from_millis(10));
        }
        bail!("hercules rejects `{command}`")
    }
}

impl Drop for Hercules {
    fn drop(&mut self) {
        // If this fails, it has ended already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
