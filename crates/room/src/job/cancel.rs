//! The facts of a cancel, as an operator has them.

use s360_build::sysgen::Status;

/// The message with which IOCS gives up. Its other codes begin with a 4.
const GAVE_UP: &str = "0S06I";

/// A job has been cancelled. Its storage is intact until the machine goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cancel {
    /// The supervisor's record of it.
    pub status: Status,
    /// The last thing that the system typed about it.
    pub error_message: Option<ErrorMessage>,
}

/// A numbered message on the console, which may be the cause of a cancel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorMessage {
    /// Such as `0P73I`.
    pub code: String,
    /// What follows the code.
    pub text: String,
}

impl ErrorMessage {
    /// The more telling of a message and the one before it. IOCS gives the cause, and then gives up.
    pub(super) fn new(code: &str, text: &str, earlier: Option<Self>) -> Self {
        let cause = earlier.filter(|earlier| code == GAVE_UP && earlier.code.starts_with('4'));
        cause.unwrap_or_else(|| Self { code: code.into(), text: text.into() })
    }
}
