//! Patterns for the kinds of item that are compiled alike.
//!
//! A match names its kinds with these, and has no `_` arm, so that a new kind must be given its code.

/// The kinds that statements treat as plain characters.
macro_rules! characters {
    () => {
        Kind::Group
            | Kind::Alphabetic
            | Kind::Alphanumeric
            | Kind::AlphanumericEdited(_)
            | Kind::Sterling(_)
            | Kind::SterlingReport(_)
            | Kind::Pointer(_)
    };
}

/// The two kinds of floating point.
macro_rules! floating {
    () => {
        Kind::Float(_) | Kind::ExternalFloat(_)
    };
}

pub(crate) use {characters, floating};
