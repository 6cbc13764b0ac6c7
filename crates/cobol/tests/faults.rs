//! Each program in `faults/` has many errors, and must get just those in one run. Under each faulty
//! line stands a comment `*^ text` for each diagnostic, with words of its message or its help.
#![cfg(test)]
#![allow(clippy::disallowed_methods, reason = "the cases are host files")]

use std::fs;
use std::path::Path;

use s360_cobol::{Options, analyse};
use s360_source::{NoLibrary, Sources};

/// The line that each comment is under, and its text.
fn expectations(source: &str) -> Vec<(usize, &str)> {
    let mut faulty = 0;
    let expectation = |(number, line)| {
        let text = str::strip_prefix(line, "      *^ ");
        faulty = if text.is_some() { faulty } else { number };
        Some((faulty, text?))
    };
    (1..).zip(source.lines()).filter_map(expectation).collect()
}

fn mismatches(path: &Path) -> Vec<String> {
    assert!(path.extension() == Some("cob".as_ref()), "no test uses {}: it is not NAME.cob", path.display());
    let source = fs::read_to_string(path).unwrap();
    let mut sources = Sources::new();
    let file = sources.add(path.file_name().unwrap().to_string_lossy(), source.clone());
    let mut found = analyse(&mut sources, file, &NoLibrary, &Options::default()).diagnostics;
    let mut mismatches = Vec::new();
    for (line, text) in expectations(&source) {
        let place = found.iter().position(|diagnostic| {
            let says = diagnostic.message.contains(text) || diagnostic.help.concat().contains(text);
            says && sources.locate(diagnostic.span).line == line
        });
        match place {
            Some(place) => drop(found.remove(place)),
            None => mismatches.push(format!("{}:{line}: nothing says: {text}", sources.name(file))),
        }
    }
    let unexpected = found.iter().map(|extra| format!("{}: {}", sources.locate(extra.span), extra.message));
    mismatches.into_iter().chain(unexpected).collect()
}

#[test]
fn every_fault_is_reported_once() {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults")).unwrap();
    let programs = folder.map(|entry| entry.unwrap().path()).filter(|path| !path.ends_with("README.md"));
    let mismatches: Vec<_> = programs.flat_map(|path| mismatches(&path)).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}
