//! The two dialects, and the figures and habits in which they differ. Their words are in
//! `text::words`.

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

    /// The dialect that this one is not.
    pub fn other(self) -> Self {
        match self {
            Dialect::Dos => Dialect::Cobol85,
            Dialect::Cobol85 => Dialect::Dos,
        }
    }

    /// Which items it brings to a boundary, in words.
    pub fn alignment_rule(self) -> &'static str {
        if self == Dialect::Dos {
            "every binary and floating-point item is aligned"
        } else {
            "only SYNCHRONIZED items are aligned"
        }
    }
}
