//! Where a file is, told so that it can be found again when a snapshot has been carried elsewhere.

use std::path::{self, Path, PathBuf};

use s360_media::Files;
use serde::{Deserialize, Serialize};

/// A path with slashes: relative to the snapshot's folder if the file is under it, and else absolute.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedPath(String);

impl SavedPath {
    pub(crate) fn of(files: &dyn Files, file: &Path, snapshot: &Path) -> Self {
        let (file, snapshot) = (files.absolute(file), files.absolute(snapshot));
        let path = snapshot.parent().and_then(|folder| file.strip_prefix(folder).ok()).unwrap_or(&file);
        Self(path.to_string_lossy().replace(path::MAIN_SEPARATOR, "/"))
    }

    /// The file's path. If its folder is not on this host, it is looked for beside the snapshot.
    pub(crate) fn resolve(&self, files: &dyn Files, snapshot: &Path) -> PathBuf {
        let path = snapshot.parent().unwrap_or(snapshot).join(&self.0);
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !files.is_folder(folder) => snapshot.with_file_name(name),
            _ => path,
        }
    }
}
