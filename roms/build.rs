//! Assembles every `.asm` file of this package, with the `.mac` and `.cpy` files as its library.
//!
//! The object decks go to `OUT_DIR`, with `catalogue.rs`: the sorted tables that `src/lib.rs` searches.
#![allow(clippy::disallowed_macros, clippy::disallowed_methods, reason = "a build script runs on the host")]

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use s360_asm::{Options, assemble};
use s360_object::Module;
use s360_source::{Library, Member, Sources};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The files that define some names, each name once.
#[derive(Default)]
struct Index(BTreeMap<String, PathBuf>);

impl Index {
    fn add(&mut self, name: &str, path: &Path) -> Result<()> {
        match self.0.insert(name.to_ascii_uppercase(), path.into()) {
            Some(other) if other != path => {
                Err(format!("both {} and {} define {name}", shown(&other), shown(path)).into())
            }
            _ => Ok(()),
        }
    }
}

impl Library for Index {
    fn member(&self, name: &str, _: Option<&str>) -> std::result::Result<Option<Member>, String> {
        let read = |path: &PathBuf| Ok(Member { name: shown(path), text: read(path)? });
        self.0.get(&name.to_ascii_uppercase()).map(read).transpose()
    }
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=.");
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let files = files_under(Path::new("."))?;
    let mut members = Index::default();
    for path in files.iter().filter(|path| has_extension(path, "mac") || has_extension(path, "cpy")) {
        members.add(&path.file_stem().unwrap_or_default().to_string_lossy(), path)?;
    }
    let (mut modules, mut faults) = (Index::default(), Vec::new());
    for path in files.iter().filter(|path| has_extension(path, "asm")) {
        match assemble_file(path, &members) {
            Ok(module) => {
                module.defined_names().try_for_each(|name| modules.add(name, path))?;
                fs::write(out.join(deck_name(path)), module.to_cards().as_flattened())?;
            }
            Err(fault) => faults.push(fault),
        }
    }
    if !faults.is_empty() {
        return Err(faults.join("\n\n").into());
    }
    Ok(fs::write(out.join("catalogue.rs"), catalogue(&members, &modules)?)?)
}

/// The module of one source file, or its diagnostics. Here a warning is as bad as an error.
fn assemble_file(path: &Path, members: &Index) -> std::result::Result<Module, String> {
    let mut sources = Sources::new();
    let file = sources.add(shown(path), read(path)?);
    let assembly = assemble(&mut sources, file, members, &Options::default());
    let faults: Vec<_> = assembly.diagnostics.iter().map(|fault| sources.render(fault, false)).collect();
    if faults.is_empty() { Ok(assembly.module) } else { Err(faults.join("\n\n")) }
}

fn catalogue(members: &Index, modules: &Index) -> Result<String> {
    let mut code = String::from("static MEMBERS: &[(&str, (&str, &str))] = &[\n");
    for (name, path) in &members.0 {
        writeln!(code, "({name:?}, ({:?}, {:?})),", shown(path), read(path)?)?;
    }
    // A deck is a static of its own, so that all of its names share one copy.
    let mut decks: Vec<_> = modules.0.values().collect();
    decks.sort();
    decks.dedup();
    code += "];\nstatic MODULES: &[(&str, &[u8])] = &[\n";
    for (name, path) in &modules.0 {
        writeln!(code, "({name:?}, DECK_{}),", decks.partition_point(|&deck| deck < path))?;
    }
    code += "];\n";
    for (number, path) in decks.iter().enumerate() {
        writeln!(code, "static DECK_{number}: &[u8] = include_bytes!({:?});", deck_name(path))?;
    }
    Ok(code)
}

fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if !path.is_dir() {
            files.push(path);
        } else if !path.ends_with("target") {
            files.extend(files_under(&path)?);
        }
    }
    files.sort();
    Ok(files)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it == extension)
}

fn read(path: &Path) -> std::result::Result<String, String> {
    let text = fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", shown(path)))?;
    Ok(text.replace('\r', ""))
}

/// A file's path from the top of the workspace, the same on every host.
fn shown(path: &Path) -> String {
    let parts: Vec<_> = path.iter().skip(1).map(|part| part.to_string_lossy()).collect();
    format!("roms/{}", parts.join("/"))
}

fn deck_name(path: &Path) -> String {
    shown(path).replace('/', "-") + ".obj"
}
