//! Catching Ctrl-C.

use anyhow::{Context, Result};

use crate::status::Status;

/// From now on Ctrl-C calls `handler`, on a thread of its own.
pub(crate) fn catch(handler: impl FnMut() + Send + 'static) -> Result<()> {
    match ctrlc::set_handler(handler) {
        Err(ctrlc::Error::System(cause)) => Err(cause).context("cannot start a thread to catch Ctrl-C"),
        other => other.context("cannot catch Ctrl-C"),
    }
}

/// For the commands that only turn files into other files: Ctrl-C removes any half-written output, and ends them.
pub(crate) fn discard_drafts_when_interrupted() -> Result<()> {
    catch(|| {
        s360_host::discard_drafts();
        std::process::exit(Status::Interrupted.code().into());
    })
}
