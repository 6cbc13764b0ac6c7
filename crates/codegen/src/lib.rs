//! The COBOL back end: from a checked program to an object module, a debug map and a listing.
//!
//! [`generate`] walks the statements once. Each kind has a file that adds its methods to the
//! generator, which speaks to the emitter in System/360 instructions with symbolic operands.

mod arguments;
mod arithmetic;
mod call;
mod characters;
mod condition;
mod ebcdic;
mod edit;
mod emit;
mod examine;
mod exchange;
mod files;
mod flow;
mod generator;
mod kinds;
mod linkage;
mod listing;
mod map;
mod moves;
mod names;
mod pointer;
mod reference;
mod shown;
mod storage;
mod strings;
mod symbols;
mod terminal;

use s360_cobol::Program;
use s360_object::Module;
use s360_source::{Diagnostic, Sources};

pub use crate::linkage::RETURN_CODE_MARK;
pub use files::{FileTable, file_tables};
pub use map::{AreaPlace, DebugMap, NumericOperand, StatementInfo, Stretch, Trap};
pub use names::{
    DIRECTORY, Header, Name, Symbols, directory, foreign_symbol, is_directory, is_system_name, rename_symbols,
};

/// The choices that a user has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// Makes a listing.
    pub listing: bool,
    /// Stops the program when a subscript, a reference modification or a DEPENDING ON is out of range.
    pub check_ranges: bool,
}

/// The result of [`generate`]. If any diagnostic is an error, the rest is not to be used.
#[derive(Debug, Default)]
pub struct Compiled {
    /// One control section, named after the program.
    pub module: Module,
    /// What lies where in it.
    pub map: DebugMap,
    /// Its files on logical units, for whoever mounts their volumes.
    pub files: Vec<FileTable>,
    /// The source with its instructions, the data map and the cross-reference, if asked for.
    pub listing: Option<String>,
    /// What could not be compiled.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles a program and those that it contains.
pub fn generate(program: &Program, sources: &Sources, options: &Options) -> Compiled {
    match generator::Generator::new(program, *options).compile() {
        Ok((section, map)) => {
            let listing = options
                .listing
                .then(|| listing::Listing { program, sources, section: &section, map: &map }.to_string());
            let files = files::described_files(program);
            Compiled { module: section.module, map, files, listing, diagnostics: Vec::new() }
        }
        Err(diagnostics) => Compiled { diagnostics, ..Compiled::default() },
    }
}
