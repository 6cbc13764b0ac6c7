//! Text files as people bring them, and diagnostics that point into them.
//!
//! [`judge`] alone decides whether a file is text, and in which encoding. One decoder then reads it, whole
//! ([`decode_text`]) or as a stream ([`TextReader`]). The translators keep that text in
//! [`Sources`], refer to it by [`Span`], and return [`Diagnostic`]s for the edge to render.

mod diagnostic;
mod library;
mod render;
mod sources;
mod suggest;
mod text;

pub use diagnostic::{Diagnostic, Severity, has_errors};
pub use library::{Library, Member, NoLibrary};
pub use render::printable;
pub use sources::{FileId, Location, Sources, Span};
pub use suggest::suggest;
pub use text::{
    CTRL_Z, Hint, LONGEST_TEXT, SAMPLE, TextEncoding, TextError, TextForm, TextReader, Verdict, Wrapper,
    decode_line, decode_text, judge, starts_as_utf8,
};
