//! The COBOL front end: from source text to a checked program with its layout.

mod dialect;
mod program;

pub use dialect::Dialect;
pub use program::*;
