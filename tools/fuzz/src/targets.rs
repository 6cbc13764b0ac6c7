//! What can be fuzzed: a module for each target, and a line in [`TARGETS`].

mod assembler;
mod channels;
mod cobol;
mod images;
mod job;
mod keyed;
mod object;
mod processor;
mod records;
mod snapshot;

use std::fs;

use crate::repository;

pub(crate) struct Target {
    pub(crate) name: &'static str,
    /// Sound inputs to start from.
    pub(crate) seeds: fn() -> Vec<Vec<u8>>,
    /// Takes any bytes, and panics only at a fault of s360.
    pub(crate) run: fn(&[u8]),
}

pub(crate) const TARGETS: &[Target] = &[
    Target { name: "assembler", seeds: assembler::seeds, run: assembler::run },
    Target { name: "cobol", seeds: cobol::seeds, run: cobol::run },
    Target { name: "object", seeds: object::seeds, run: object::run },
    Target { name: "job", seeds: job::seeds, run: job::run },
    Target { name: "channels", seeds: channels::seeds, run: channels::run },
    Target { name: "processor", seeds: processor::seeds, run: processor::run },
    Target { name: "snapshot", seeds: snapshot::seeds, run: snapshot::run },
    Target { name: "tapes", seeds: images::tape_seeds, run: images::tape },
    Target { name: "packs", seeds: images::pack_seeds, run: images::pack },
    Target { name: "decks", seeds: images::deck_seeds, run: images::deck },
    Target { name: "keyed", seeds: keyed::seeds, run: keyed::run },
    Target { name: "records", seeds: records::seeds, run: records::run },
];

/// The contents of the files with this extension in a folder of the repository, in order of name.
fn files(folder: &str, extension: &str) -> Vec<Vec<u8>> {
    let entries = fs::read_dir(repository(folder)).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension() == Some(extension.as_ref()));
    paths.sort();
    paths.iter().filter_map(|path| fs::read(path).ok()).collect()
}
