//! A macro assembler for the DOS/TOS assembler language.
//!
//! [`assemble`] works in stages, each a module: `input` joins cards into lines, `macros` expands them into
//! plain statements, `layout` gives each statement and symbol its place, `generate` makes the object
//! module, and `listing` prints it all. Each stage reports its faults and goes on.

mod constant;
mod cursor;
mod expression;
mod generate;
mod input;
mod later;
mod layout;
mod limits;
mod listing;
mod macros;
mod mapping;
mod operands;
mod operation;
mod report;
mod sections;
mod statement;
mod symbols;

use s360_object::{Location, Module};
use s360_source::{Diagnostic, FileId, Library, Sources, Span};

pub use crate::constant::Type;
use crate::input::Input;
pub use crate::mapping::{DummyId, Mapping};
use crate::report::Report;
pub use crate::symbols::{Base, Data, Symbol};

/// What to produce beside the module.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether to make a listing.
    pub listing: bool,
}

/// The result of an assembly.
#[derive(Clone, Debug)]
pub struct Assembly {
    /// The object module. It is not fit to run if any diagnostic is an error.
    pub module: Module,
    /// Every symbol, those of dummy sections too, in order of name.
    pub symbols: Vec<Symbol>,
    /// The source of each instruction and constant, in source order.
    pub lines: Vec<SourceLine>,
    /// Each `USING` of a dummy section.
    pub mappings: Vec<Mapping>,
    /// The listing, if it was asked for. A form feed starts each page after the first.
    pub listing: Option<String>,
    /// The errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// The statement that some bytes of text came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SourceLine {
    /// The first byte.
    pub location: Location,
    /// How many bytes.
    pub length: u32,
    /// The statement's operation and operands; for a generated statement, those of the outermost macro call.
    pub span: Span,
}

impl Assembly {
    /// The symbol with this upper-case name.
    pub fn symbol(&self, name: &str) -> Option<&Symbol> {
        let index = self.symbols.binary_search_by(|symbol| symbol.name.as_str().cmp(name)).ok()?;
        self.symbols.get(index)
    }

    /// The statement that made the byte at an assembled address.
    pub fn span_at(&self, address: u32) -> Option<Span> {
        self.line_at(address).map(|index| self.lines[index].span)
    }

    /// The index of that statement in [`lines`](Self::lines).
    pub fn line_at(&self, address: u32) -> Option<usize> {
        self.lines.iter().rposition(|line| address.wrapping_sub(line.location.address) < line.length)
    }
}

/// Assembles `file`. Macros and `COPY` members come from `library`, and are added to `sources`.
pub fn assemble(sources: &mut Sources, file: FileId, library: &dyn Library, options: &Options) -> Assembly {
    let mut report = Report::default();
    let statements = macros::expand(Input::new(sources, library), file, &mut report);
    let layout = layout::lay_out(&statements, &mut report);
    let output = generate::generate(&statements, &layout, &mut report);
    let listing = options.listing.then(|| listing::print(sources, &statements, &layout, &output, &report));
    Assembly {
        module: output.module,
        symbols: layout.symbols.export(&layout.sections, &statements),
        mappings: output.mappings,
        lines: output.lines,
        listing,
        diagnostics: report.finish(),
    }
}
