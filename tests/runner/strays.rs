//! Finding what would pass for a test but is never run, in `tests/` and in the `tests/` of each crate.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::case::{Case, KINDS, MEMBERS};
use crate::folder::{Folder, entries, extension, file_name, relative, stem};
use crate::support::repository;

const README: &str = "README.md";
const NO_README: &str = "the folder needs a README.md that says where its answers come from";

/// A path, and what is wrong with it.
type Stray = (PathBuf, String);

/// A line for each file that no test uses, and for each folder of cases that lacks a README.
pub(crate) fn find(folders: &[Folder], cases: &[Case]) -> Vec<String> {
    let mut others = Folder::walk(&repository("tests"));
    others.retain(|folder| !folder.path.starts_with(repository("tests/cases")));
    let mut strays = among_cases(folders, cases, &rust_in(&others));
    strays.extend(among_rust_tests(&others, &[]));
    for tests in entries(&repository("crates")).iter().map(|it| it.join("tests")).filter(|it| it.is_dir()) {
        strays.extend(among_rust_tests(&Folder::walk(&tests), &entries(&tests)));
    }
    strays.iter().map(|(path, fault)| format!("{}: {fault}", relative(path, &repository("")))).collect()
}

/// A file that belongs to no case may still be the input of a Rust test, which names it as `FOLDER/FILE`.
fn among_cases(folders: &[Folder], cases: &[Case], rust: &str) -> Vec<Stray> {
    let root = repository("tests/cases");
    let used: HashSet<_> = cases.iter().flat_map(Case::files).collect();
    let mut strays = Vec::new();
    for folder in folders.iter().filter(|folder| !folder.files.is_empty()) {
        if !folder.path.join(README).exists() {
            strays.push((folder.path.clone(), NO_README.into()));
        }
        if !cases.iter().any(|case| case.source.parent() == Some(&folder.path)) {
            strays.push((folder.path.clone(), "the folder holds no case".into()));
        }
        for file in folder.files.iter().filter(|file| file_name(file) != README) {
            if !used.contains(file) && !rust.contains(&format!("{}\"", relative(file, &root))) {
                strays.push((file.clone(), why_unused(file)));
            }
        }
    }
    strays
}

fn why_unused(file: &Path) -> String {
    let (name, kind) = (stem(file), extension(file));
    let answers: Vec<_> =
        KINDS.iter().filter(|it| it.0 == kind).map(|it| format!("{name}.{}", it.1)).collect();
    let sources: Vec<_> =
        KINDS.iter().filter(|it| it.1 == kind).map(|it| format!("{name}.{}", it.0)).collect();
    if name.contains(".sub") || ["cards", "reply"].contains(&kind) {
        "no program of this name is run, so nothing reads it".into()
    } else if !answers.is_empty() {
        format!("a source with no answer, which would be one of: {}", answers.join(", "))
    } else if !sources.is_empty() {
        format!("an answer with no source, which would be one of: {}", sources.join(", "))
    } else if MEMBERS.contains(&kind) {
        "no case names this member".into()
    } else {
        "no kind of case has this extension, and no test names the file (see tests/README.md)".into()
    }
}

/// `folders` begins with a `tests` folder. Cargo itself finds the Rust files that are among `targets`.
///
/// A folder of data must be named by a test, as `tests/FOLDER`, which then answers for each file in it.
fn among_rust_tests(folders: &[Folder], targets: &[PathBuf]) -> Vec<Stray> {
    let rust = rust_in(folders);
    let files = || folders.iter().flat_map(|folder| &folder.files);
    let is_code = |folder: &Path| {
        folder == folders[0].path || files().any(|file| file.starts_with(folder) && extension(file) == "rs")
    };
    let mut strays = Vec::new();
    for Folder { path, files: own } in folders {
        if is_code(path) {
            for file in own.iter().filter(|file| !targets.contains(file) || extension(file) != "rs") {
                strays.extend(why_unbuilt(file, &rust).map(|fault| (file.clone(), fault)));
            }
        } else if path.parent().is_some_and(is_code) && files().any(|file| file.starts_with(path)) {
            if !rust.contains(&format!("tests/{}\"", relative(path, &folders[0].path))) {
                strays.push((path.clone(), "no test names this folder".into()));
            }
            if !path.join(README).exists() {
                strays.push((path.clone(), NO_README.into()));
            }
        }
    }
    strays
}

/// What is wrong with a file that lies among Rust files, if anything.
fn why_unbuilt(file: &Path, rust: &str) -> Option<String> {
    let name = file_name(file);
    if [README, "main.rs", "mod.rs"].contains(&name) {
        None
    } else if extension(file) == "rs" {
        let declaration = format!("mod {};", stem(file));
        (!rust.contains(&declaration)).then(|| format!("it is never compiled: nothing says `{declaration}`"))
    } else if !rust.contains(&format!("{name}\"")) {
        Some("no test names this file".into())
    } else {
        (!file.with_file_name(README).exists()).then(|| NO_README.into())
    }
}

/// The text of all the Rust files.
fn rust_in(folders: &[Folder]) -> String {
    let files = folders.iter().flat_map(|folder| &folder.files).filter(|file| extension(file) == "rs");
    files.map(|file| fs::read_to_string(file).unwrap()).collect()
}
