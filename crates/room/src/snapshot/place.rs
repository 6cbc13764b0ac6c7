//! Where a file is, told so that it can be found again when a snapshot has been carried elsewhere.

use std::path::{self, Path, PathBuf};

use serde::{Deserialize, Serialize};

/// A path with slashes: relative to the snapshot's folder if the file is under it, and else absolute.
#[derive(Serialize, Deserialize)]
pub(crate) struct Place(String);

impl Place {
    pub(crate) fn of(file: &Path, snapshot: &Path) -> Self {
        let absolute = |path: &Path| path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let (file, snapshot) = (absolute(file), absolute(snapshot));
        let path = snapshot.parent().and_then(|folder| file.strip_prefix(folder).ok()).unwrap_or(&file);
        Self(path.to_string_lossy().replace(path::MAIN_SEPARATOR, "/"))
    }

    /// The file's path. If its folder is not on this host, it is looked for beside the snapshot.
    pub(crate) fn path(&self, snapshot: &Path) -> PathBuf {
        let path = snapshot.parent().unwrap_or(snapshot).join(&self.0);
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !folder.is_dir() => snapshot.with_file_name(name),
            _ => path,
        }
    }
}
