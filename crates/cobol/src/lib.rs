//! The COBOL front end: from source text to a checked program with its layout.

mod dialect;
mod program;

use s360_codes::CodePage;
use s360_source::{Diagnostic, Library, Sources, Span};

pub use dialect::Dialect;
pub use program::*;

/// How a source is to be read.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// The language; without it, the text decides.
    pub dialect: Option<Dialect>,
    /// The code of the machine's characters.
    pub code_page: CodePage,
}

/// What a source holds.
#[derive(Debug, Clone)]
pub struct Analysis {
    /// Its separately compiled programs; none if it has an error.
    pub programs: Vec<Program>,
    /// Its errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// No dialect was chosen, and it is a copybook that either could have written.
    pub either_dialect: bool,
}

/// Checks the programs in `file`.
pub fn analyse(
    _sources: &mut Sources,
    file: s360_source::FileId,
    _library: &dyn Library,
    _options: &Options,
) -> Analysis {
    let diagnostics = vec![Diagnostic::error(Span::new(file, 0..0), "COBOL is not supported yet")];
    Analysis { programs: Vec::new(), diagnostics, either_dialect: false }
}

/// Lays out the data of a program or of a bare copybook. The result has no procedures.
pub fn lay_out(
    sources: &mut Sources,
    file: s360_source::FileId,
    library: &dyn Library,
    options: &Options,
) -> Analysis {
    analyse(sources, file, library, options)
}
