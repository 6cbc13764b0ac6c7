//! The commands that the README and the manual show, and the links between their pages.
//!
//! The `console` blocks of a page make one [transcript], which is run in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Scratch, repository};
use crate::transcript;

/// The folders that the commands may use.
const SAMPLES: [&str; 3] = ["examples", "tapes", "disks"];

fn pages() -> Vec<PathBuf> {
    let manual = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    manual.filter(|path| path.extension() == Some("md".as_ref())).chain([repository("README.md")]).collect()
}

/// The text of a page's `console` blocks.
fn console_blocks(page: &str) -> String {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("console\n")).collect()
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

fn fault(page: &Path) -> Option<String> {
    let (text, scratch) = (fs::read_to_string(page).unwrap(), Scratch::new());
    for folder in SAMPLES {
        copy_folder(&repository(folder), &scratch.path(folder));
    }
    let commands = console_blocks(&text).replace("cargo run --release --", "s360");
    let fault = transcript::check(&commands, &scratch).err()?;
    Some(format!("{}: {fault}", page.display()))
}

#[test]
#[cfg_attr(not(unix), ignore = "the commands need bash")]
fn commands_write_and_exit_as_the_pages_show() {
    let faults: Vec<_> = pages().iter().filter_map(|page| fault(page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[cfg_attr(not(unix), ignore = "the commands need bash")]
fn a_wrong_transcript_is_noticed() {
    let check = |text| transcript::check(text, &Scratch::new());
    for sound in ["$ seq 3\n...\n2\n...", "$ echo a | grep b\n$ echo $?\n1", "$ echo a \\\n  b >&2\na b"] {
        assert_eq!(check(sound), Ok(()));
    }
    for (wrong, fault) in [
        ("$ echo a; false\na", "exits with 1, not 0"),
        ("$ false; echo a\na", "exits with 1, not 0"),
        ("$ false | echo a\na", "exits with 1, not 0"),
        ("$ true\n$ echo $?\n1", "exits with 0, not 1"),
        ("$ false | true\n$ echo $?\n1", "statuses 1 0"),
        ("$ echo $(false)", "statuses 1"),
        ("$ seq 3\n1\n3", "does not write just what is shown"),
        ("$ seq 3\n...\n2", "does not write just what is shown"),
    ] {
        assert!(check(wrong).is_err_and(|message| message.contains(fault)), "{wrong}");
    }
}

#[test]
fn links_lead_to_files() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        let files = targets.filter(|target| !target.is_empty() && !target.contains("://"));
        let absent = files.filter(|file| !page.with_file_name(file).exists());
        broken.extend(absent.map(|file| format!("{}: {file}", page.display())));
    }
    assert_eq!(broken, Vec::<String>::new());
}
