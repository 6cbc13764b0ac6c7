//! How a command ends.

/// The exit status. A command that returns an error ends as [`Status::Unusable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    Faults = 1,
    Unusable = 2,
    Cancelled = 3,
    Limit = 4,
    Interrupted = 130,
}

pub(crate) const HELP: &str = "\
Exit status:
  0  done
  1  errors in the source, or faults found by a check
  2  wrong usage or an unusable file
  3  the job was cancelled
  4  a limit was reached
130  Ctrl-C";
