//! COBOL source, through to its object deck. Every diagnostic must render, and a program without
//! errors must give a readable deck.

use s360_cobol::{Options, analyse, lay_out};
use s360_object::read_deck;
use s360_source::{Sources, has_errors};

use super::files;

const MEMBERS: &[(&str, &str)] = &[("ROW", "       01  ROW.\n           02 CELL PICTURE 9 OCCURS 3.\n")];

pub(super) fn seeds() -> Vec<Vec<u8>> {
    let folders = ["tests/cases/cobol", "tests/cases/cobol85", "crates/cobol/tests/faults", "examples"];
    folders.iter().flat_map(|folder| files(folder, "cob")).collect()
}

pub(super) fn run(input: &[u8]) {
    let mut sources = Sources::new();
    let file = sources.add("input", String::from_utf8_lossy(input));
    let mut diagnostics = lay_out(&mut sources, file, &MEMBERS, &Options::default()).diagnostics;
    let analysis = analyse(&mut sources, file, &MEMBERS, &Options::default());
    assert_eq!(analysis.programs.is_empty(), has_errors(&analysis.diagnostics));
    diagnostics.extend(analysis.diagnostics);
    for program in &analysis.programs {
        let options = s360_codegen::Options { listing: true, check_ranges: input.len().is_multiple_of(2) };
        let compiled = s360_codegen::generate(program, &sources, &options);
        if !has_errors(&compiled.diagnostics) {
            assert!(read_deck(compiled.module.to_cards().as_flattened()).is_ok());
        }
        diagnostics.extend(compiled.diagnostics);
    }
    for diagnostic in diagnostics.iter().take(20) {
        assert!(!sources.render(diagnostic, false).is_empty());
    }
}
