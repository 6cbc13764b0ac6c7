//! Text files as people bring them, and diagnostics that point into them.
//!
//! [`decode_text`] is the one place where bytes become text. The translators keep that text in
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
pub use text::{TextError, decode_text};
