//! Folders of the host as a library of `COPY` members and macros.

use std::fs;
use std::path::{Path, PathBuf};

use s360_source::{Library, Member, decode_text};

/// The extensions that a member's file may have, best first.
const EXTENSIONS: [&str; 8] = ["cpy", "mac", "copy", "", "inc", "cob", "cbl", "asm"];

/// Folders searched in turn. A member is a file of its name, in any case, and a named library is a subfolder.
#[derive(Clone, Debug, Default)]
pub struct Folders(pub Vec<PathBuf>);

impl Library for Folders {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        let shelves = self.0.iter().filter_map(|folder| match library {
            Some(library) => entry(folder, library, &[""], Path::is_dir),
            None => Some(folder.clone()),
        });
        let found = shelves.into_iter().find_map(|shelf| entry(&shelf, name, &EXTENSIONS, Path::is_file));
        found.map(|path| read(&path)).transpose()
    }
}

/// The entry of `folder` that is called `name`, with the first of the `extensions` that fits.
fn entry(folder: &Path, name: &str, extensions: &[&str], wanted: fn(&Path) -> bool) -> Option<PathBuf> {
    let path = folder.join(name);
    let (folder, stem) = (path.parent()?, path.file_name()?.to_str()?);
    let listing = fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { folder }).ok()?;
    let mut names: Vec<String> =
        listing.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
    // The name as it is spelt comes first, and the choice among the others does not depend on the host.
    names.sort_by_cached_key(|name| (!name.starts_with(stem), name.clone()));
    extensions.iter().find_map(|extension| {
        let full = if extension.is_empty() { stem.to_owned() } else { format!("{stem}.{extension}") };
        let alike = names.iter().filter(|name| name.eq_ignore_ascii_case(&full));
        alike.map(|name| folder.join(name)).find(|path| wanted(path))
    })
}

fn read(path: &Path) -> Result<Member, String> {
    let name = path.display().to_string();
    let bytes = fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let text = decode_text(&bytes).map_err(|error| format!("cannot use {name}: {error}"))?;
    Ok(Member { name, text })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_member_is_found_in_any_case_and_in_a_named_library() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("old")).unwrap();
        fs::write(folder.path().join("Record.CPY"), "NEW\r\n").unwrap();
        fs::write(folder.path().join("record.cob"), "A PROGRAM").unwrap();
        fs::write(folder.path().join("old/record"), "OLD").unwrap();
        let library = Folders(vec![folder.path().into()]);
        let text = |name, shelf| library.member(name, shelf).unwrap().map(|member| member.text);
        assert_eq!(text("RECORD", None).as_deref(), Some("NEW\n"));
        assert_eq!(text("RECORD", Some("OLD")).as_deref(), Some("OLD"));
        assert_eq!(text("OLD", None), None);
    }
}
