//! Folders as a library of `COPY` members and macros.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use s360_source::{Library, Member, TextError, decode_text};

use super::{FileKind, Files, LARGEST_WHOLE_FILE};

/// The extensions that a member's file may have, best first.
const EXTENSIONS: [&str; 8] = ["cpy", "mac", "copy", "", "inc", "cob", "cbl", "asm"];

/// Folders searched in turn. A member is a file of its name, in any case, and a named library is a subfolder.
#[derive(Clone, Debug)]
pub struct Folders {
    /// The file system that they are in.
    pub files: Arc<dyn Files>,
    /// Their paths.
    pub folders: Vec<PathBuf>,
}

impl Library for Folders {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        let mut searched = self.folders.iter().filter_map(|folder| match library {
            Some(library) => self.entry(folder, library, &[""], FileKind::Folder),
            None => Some(folder.clone()),
        });
        let found = searched.find_map(|folder| self.entry(&folder, name, &EXTENSIONS, FileKind::Ordinary));
        found.map(|path| self.read(&path)).transpose()
    }
}

impl Folders {
    /// The entry of `folder` that is called `name`, with the first of the `extensions` that fits.
    fn entry(&self, folder: &Path, name: &str, extensions: &[&str], kind: FileKind) -> Option<PathBuf> {
        let path = folder.join(name);
        let (folder, stem) = (path.parent()?, path.file_name()?.to_str()?);
        let mut names = self.files.list(folder).ok()?;
        // The name as it is spelt comes first, and the choice among the others does not depend on the host.
        names.sort_by_cached_key(|name| (!name.starts_with(stem), name.clone()));
        let is_wanted = |path: &PathBuf| self.files.metadata(path).is_ok_and(|found| found.kind == kind);
        extensions.iter().find_map(|extension| {
            let full = if extension.is_empty() { stem.to_owned() } else { format!("{stem}.{extension}") };
            let alike = names.iter().filter(|name| name.eq_ignore_ascii_case(&full));
            alike.map(|name| folder.join(name)).find(is_wanted)
        })
    }

    fn read(&self, path: &Path) -> Result<Member, String> {
        let name = path.display().to_string();
        let bytes = self.files.read_whole(path, LARGEST_WHOLE_FILE);
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        let text = bytes.ok_or(TextError::TooLarge).and_then(|bytes| decode_text(&bytes));
        let text = text.map_err(|error| format!("cannot use {name}: {error}"))?;
        Ok(Member { name, text })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;

    #[test]
    fn a_member_is_found_in_any_case_and_in_a_named_library() {
        let files = MemoryFiles::default();
        files.insert(Path::new("copy/Record.CPY"), "NEW\r\n".into());
        files.insert(Path::new("copy/record.cob"), "A PROGRAM".into());
        files.insert(Path::new("copy/old/record"), "OLD".into());
        let library = Folders { files: Arc::new(files), folders: vec!["copy".into()] };
        let text = |name, subfolder| library.member(name, subfolder).unwrap().map(|member| member.text);
        assert_eq!(text("RECORD", None).as_deref(), Some("NEW\n"));
        assert_eq!(text("RECORD", Some("OLD")).as_deref(), Some("OLD"));
        assert_eq!(text("OLD", None), None);
    }
}
