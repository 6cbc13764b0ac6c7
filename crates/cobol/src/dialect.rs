//! The two dialects.

/// A version of the language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// IBM's DOS/TOS COBOL of 1966.
    Dos,
    /// COBOL-85, with the common extensions.
    Cobol85,
}

impl Dialect {
    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Dos => "dos",
            Dialect::Cobol85 => "cobol85",
        }
    }
}
