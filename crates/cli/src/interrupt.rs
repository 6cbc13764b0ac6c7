//! Ctrl-C in the commands that only turn files into other files.

use anyhow::{Context, Result};

use crate::status::Status;

/// From now on Ctrl-C removes any half-written output, and ends the command.
pub(crate) fn discard_drafts_when_interrupted() -> Result<()> {
    let stop = || {
        s360_host::discard_drafts();
        std::process::exit(Status::Interrupted as i32);
    };
    ctrlc::set_handler(stop).context("cannot catch Ctrl-C")
}
