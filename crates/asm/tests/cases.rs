//! Each `NAME.asm` in `cases/` is a program with its results written into it as comments:
//!
//! - `*=` the code of the statement above, and of each statement that it generates;
//! - `*!` a diagnostic for the card above, with its column;
//! - `*:` the module's dictionaries and entry point, at the end.
//!
//! A `NAME.out` beside it is its listing. `UPDATE_CASES=1 cargo test -p s360-asm` writes the results anew.

#![allow(clippy::unwrap_used)]
#![allow(clippy::disallowed_methods, reason = "the cases are host files")]

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use s360_asm::{Assembly, Options, SourceLine, assemble};
use s360_codes::CodePage;
use s360_object::{Location, Module, read_deck};
use s360_source::{Diagnostic, Library, Member, Sources};

const MARKS: [&str; 3] = ["*=", "*!", "*:"];

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

struct Members;

impl Library for Members {
    fn member(&self, name: &str, _: Option<&str>) -> Result<Option<Member>, String> {
        let text = fs::read_to_string(folder().join(format!("library/{}.mac", name.to_lowercase())));
        Ok(text.ok().map(|text| Member { name: name.into(), text }))
    }
}

fn assembled(source: &str) -> (Sources, Assembly) {
    let mut sources = Sources::new();
    let file = sources.add("CASE", source);
    let assembly = assemble(&mut sources, file, &Members, &Options { listing: true });
    (sources, assembly)
}

fn without_results(case: &str) -> String {
    case.split_inclusive('\n').filter(|card| !MARKS.iter().any(|mark| card.starts_with(mark))).collect()
}

fn with_results(source: &str) -> String {
    let (sources, assembly) = assembled(source);
    let mut results: BTreeMap<usize, String> = BTreeMap::new();
    for line in assembly.lines.iter().filter(|line| line.length > 0) {
        let result = format!("*= {:06X}     {}\n", line.location.address, code(&assembly.module, line));
        let span = sources.included_at(line.span.file).unwrap_or(line.span);
        *results.entry(sources.locate(span).line).or_default() += &result;
    }
    for diagnostic in &assembly.diagnostics {
        *results.entry(sources.locate(diagnostic.span).line).or_default() += &complaint(&sources, diagnostic);
    }
    let (mut case, mut waiting) = (String::new(), String::new());
    for (number, card) in (1..).zip(source.split_inclusive('\n')) {
        case += card;
        waiting += &results.remove(&number).unwrap_or_default();
        let is_continued = card.chars().nth(71).is_some_and(|mark| !mark.is_whitespace());
        if !is_continued {
            case.extend(waiting.drain(..));
        }
    }
    case + &dictionaries(&assembly.module)
}

/// As characters where they read well, and otherwise in hexadecimal.
fn code(module: &Module, line: &SourceLine) -> String {
    let byte = |address: u32| {
        let mut pieces = module.text.iter().rev();
        pieces.find_map(|text| text.bytes.get(address.checked_sub(text.location.address)? as usize).copied())
    };
    let bytes: Vec<u8> = (line.location.address..).take(line.length as usize).filter_map(byte).collect();
    let text: String = bytes.iter().map(|&byte| CodePage::CP037.decode(byte)).collect();
    if text.len() > 2 && text.chars().all(|it| it == ' ' || it.is_ascii_graphic() && !it.is_lowercase()) {
        return format!("\"{text}\"");
    }
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

fn complaint(sources: &Sources, diagnostic: &Diagnostic) -> String {
    let (column, severity) = (sources.locate(diagnostic.span).column, diagnostic.severity);
    let notes = diagnostic.notes.iter().map(|(span, note)| format!("{}: {note}", sources.locate(*span)));
    let mut text = format!("*! {column} {severity:?}: {}\n", diagnostic.message);
    text.extend(notes.chain(diagnostic.help.iter().cloned()).map(|line| format!("*!    {line}\n")));
    text
}

fn dictionaries(module: &Module) -> String {
    let at = |it: Location| format!("{}:{:06X}", it.symbol.0, it.address);
    let symbols = module.numbered().map(|(id, it)| {
        format!("{} {:?} '{}' at {:06X} for {:X}", id.0, it.kind, it.name, it.address, it.length)
    });
    let entries = module.entries.iter().map(|it| format!("entry {} {}", it.name, at(it.location)));
    let relocations = module.relocations.iter().map(|it| {
        let (sign, kind) = (if it.subtract { '-' } else { '+' }, if it.branch { 'V' } else { 'A' });
        format!("{kind}L{} {} {sign}{}", it.length, at(it.location), it.target.0)
    });
    let start = module.entry_point.map(|it| format!("start {}", at(it)));
    let cards = [("before", &module.cards_before), ("after", &module.cards_after)].map(|(place, cards)| {
        cards.iter().map(move |card| format!("{place} '{}'", CodePage::CP037.printable(card, '?').trim_end()))
    });
    let lines = symbols.chain(entries).chain(relocations).chain(start).chain(cards.into_iter().flatten());
    lines.map(|line| format!("*: {line}\n")).collect()
}

#[track_caller]
fn check(path: &Path, actual: &str) {
    if env::var_os("UPDATE_CASES").is_some() {
        fs::write(path, actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap();
    for (number, (expected, actual)) in (1..).zip(expected.lines().zip(actual.lines())) {
        assert_eq!(actual, expected, "{}:{number}", path.display());
    }
    assert_eq!(actual.len(), expected.len(), "the length of {}", path.display());
}

fn source(name: &str) -> String {
    without_results(&fs::read_to_string(folder().join(name)).unwrap())
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn every_case_gives_its_results() {
    for path in files_in(&folder()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        match name.rsplit_once('.') {
            _ if name == "README.md" || path == folder().join("library") => {}
            Some((_, "asm")) => check(&path, &with_results(&source(name))),
            Some((stem, "out")) if path.with_extension("asm").exists() => {
                check(&path, &assembled(&source(&format!("{stem}.asm"))).1.listing.unwrap());
            }
            _ => panic!("no test uses {}: it is neither NAME.asm nor its listing NAME.out", path.display()),
        }
    }
}

#[test]
fn every_member_is_used() {
    let cases = files_in(&folder()).into_iter().filter(|path| path.extension() == Some("asm".as_ref()));
    let text: String = cases.map(|path| fs::read_to_string(path).unwrap().to_lowercase()).collect();
    for member in files_in(&folder().join("library")) {
        let name = member.file_name().unwrap().to_str().unwrap().strip_suffix(".mac");
        assert!(text.split_whitespace().any(|word| Some(word) == name), "no case uses {}", member.display());
    }
}

#[test]
fn a_module_survives_punching() {
    let module = assembled(&source("sections.asm")).1.module;
    assert_eq!(read_deck(module.to_cards().as_flattened()), Ok(vec![module]));
}

#[test]
fn the_form_of_the_cards_changes_nothing() {
    let plain = source("instructions.asm");
    let forms: [fn(usize, &str) -> String; 5] = [
        |number, card| format!("{card:72}DECK{number:04}"),
        |number, card| format!("{number:06}{card}"),
        |number, card| format!("{number:05} {card}"),
        |_, card| if card.contains("C'") { card.into() } else { card.to_lowercase() },
        |_, card| card.replacen("         ", "\t", 1),
    ];
    for form in forms {
        let cards: Vec<_> = plain.lines().enumerate().map(|(number, card)| form(number, card)).collect();
        let assembly = assembled(&cards.join("\n")).1;
        assert_eq!(assembly.diagnostics, []);
        assert_eq!(assembly.module, assembled(&plain).1.module);
    }
}
