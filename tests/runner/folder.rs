//! The folders and files that are there.

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// The files that lie directly in it, in order.
    pub(crate) files: Vec<PathBuf>,
}

impl Folder {
    /// The folder at `path`, and all those below it.
    pub(crate) fn walk(path: &Path) -> Vec<Self> {
        let (folders, files): (Vec<_>, _) = entries(path).into_iter().partition(|entry| entry.is_dir());
        let mut all = vec![Self { path: path.into(), files }];
        all.extend(folders.iter().flat_map(|folder| Self::walk(folder)));
        all
    }
}

/// The files and folders in a folder, in order.
pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub(crate) fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

pub(crate) fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// Empty if there is none.
pub(crate) fn extension(path: &Path) -> &str {
    path.extension().unwrap_or_default().to_str().unwrap()
}

/// The way from `root` to `path`, with `/` between the names on any host.
pub(crate) fn relative(path: &Path, root: &Path) -> String {
    let names = path.strip_prefix(root).unwrap().iter().map(|name| name.to_string_lossy());
    names.collect::<Vec<_>>().join("/")
}
