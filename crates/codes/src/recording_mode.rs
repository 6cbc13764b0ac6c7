//! F, V and U, as both programs and volumes name them.

use std::fmt;

use serde::Deserialize;

/// How the records of a file are told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RecordingMode {
    /// All have one length.
    #[default]
    Fixed,
    /// Each block and each record begins with a word that gives its length.
    Variable,
    /// Each block is a record.
    Undefined,
}

impl fmt::Display for RecordingMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fixed => "fixed",
            Self::Variable => "variable",
            Self::Undefined => "undefined",
        })
    }
}
