//! The commands that the README and the manual show, and the links between their pages.
//!
//! A `console` block holds commands, each after `$ `, and what they write. The lines shown must appear in
//! that order; `...` stands for any others.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Scratch, repository};

/// The folders that the commands may use.
const SAMPLES: [&str; 3] = ["examples", "tapes", "disks"];

fn pages() -> Vec<PathBuf> {
    let manual = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    manual.filter(|path| path.extension() == Some("md".as_ref())).chain([repository("README.md")]).collect()
}

/// Each command of a page, with the lines that are shown after it.
fn commands(page: &str) -> Vec<(String, Vec<&str>)> {
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("console\n"));
    let mut commands: Vec<(String, Vec<&str>)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some(command), _) => commands.push((command.into(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => *command += &format!("\n{line}"),
            (None, Some((_, shown))) => shown.push(line.trim_end()),
            (None, None) => panic!("a console block begins with {line:?}, which is not a command"),
        }
    }
    commands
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

fn faults(page: &Path) -> Vec<String> {
    let (text, scratch) = (fs::read_to_string(page).unwrap(), Scratch::new());
    for folder in SAMPLES {
        copy_folder(&repository(folder), &scratch.path(folder));
    }
    let fault = |(command, shown): (String, Vec<&str>)| {
        let run = scratch.shell(&format!("exec 2>&1\n{}", command.replace("cargo run --release --", "s360")));
        let mut written = run.stdout.lines().map(|line| line.trim_start_matches('\x0c').trim_end());
        let mut wanted = shown.iter().filter(|line| !line.is_empty() && line.trim() != "...");
        let fault = match wanted.find(|&line| !written.any(|written| written == *line)) {
            Some(missing) => format!("does not write {missing:?}"),
            None if shown.is_empty() && run.status != Some(0) => "fails".into(),
            None => return None,
        };
        Some(format!("{}: `{command}` {fault}:\n{}", page.display(), run.stdout))
    };
    commands(&text).into_iter().filter_map(fault).collect()
}

#[test]
#[cfg(unix)]
fn commands_write_what_the_pages_show() {
    let faults: Vec<_> = pages().iter().flat_map(|page| faults(page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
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
