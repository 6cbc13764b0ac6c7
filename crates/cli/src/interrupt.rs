//! Ctrl-C in the commands that only turn files into other files.

use anyhow::{Context, Result};

/// The shell's status for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// From now on Ctrl-C removes any half-written output, and ends the command.
pub(crate) fn discard_drafts_when_interrupted() -> Result<()> {
    let stop = || {
        s360_host::discard_drafts();
        std::process::exit(INTERRUPTED);
    };
    ctrlc::set_handler(stop).context("cannot catch Ctrl-C")
}
