//! How a command ends.

/// The exit status. A command that returns an error ends as [`Status::Unusable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done,
    Faults,
    Unusable,
    Cancelled,
    Limit,
    Interrupted,
    /// A job has ended normally, with this return code.
    Returned(i32),
}

impl Status {
    pub(crate) const fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::Faults => 1,
            Self::Unusable => 2,
            Self::Cancelled => 3,
            Self::Limit => 4,
            Self::Interrupted => 130,
            // A host keeps only the low byte, and a failure must not look like success.
            Self::Returned(code) if code != 0 && code as u8 == 0 => u8::MAX,
            Self::Returned(code) => code as u8,
        }
    }
}

pub(crate) const HELP: &str = "\
Exit status:
  0  done
  1  errors in the source, or faults found by a check
  2  wrong usage or an unusable file
  3  the job was cancelled
  4  a limit was reached
130  Ctrl-C";
