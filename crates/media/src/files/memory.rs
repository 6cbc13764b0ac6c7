//! A file system in memory, for work that must not touch the host's or has none.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, ErrorKind, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Access, Backing, Draft, Existing, FileKind, Files, Locks, Metadata, SoleLocks};
use crate::Fault;

/// Files in memory, which all clones share. A folder is there while a file is in it, and the current
/// folder is the root.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(Arc<Mutex<BTreeMap<PathBuf, Entry>>>);

#[derive(Debug)]
struct Entry {
    bytes: Arc<Mutex<Vec<u8>>>,
    /// Each [`OpenFile`] that has locked it holds a clone.
    lock: Arc<()>,
    /// How it was last locked.
    access: Access,
}

impl Entry {
    fn admit(&self, access: Access) -> Result<(), Fault> {
        let is_open = Arc::strong_count(&self.lock) > 1;
        if is_open && [self.access, access].contains(&Access::ReadWrite) { Err(Fault::InUse) } else { Ok(()) }
    }
}

fn guard<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl MemoryFiles {
    /// Makes a file, in the place of any that has its name.
    pub fn insert(&self, path: &Path, bytes: Vec<u8>) {
        let entry =
            Entry { bytes: Arc::new(Mutex::new(bytes)), lock: Arc::default(), access: Access::ReadOnly };
        guard(&self.0).insert(self.absolute(path), entry);
    }

    fn with_entry<T>(&self, path: &Path, act: impl FnOnce(&mut Entry) -> T) -> io::Result<T> {
        let found = guard(&self.0).get_mut(&self.absolute(path)).map(act);
        found.ok_or_else(|| {
            if self.list(path).is_ok() { ErrorKind::IsADirectory } else { ErrorKind::NotFound }.into()
        })
    }
}

impl Files for MemoryFiles {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let (kind, length) = match self.with_entry(path, |entry| guard(&entry.bytes).len()) {
            Ok(length) => (FileKind::Ordinary, length as u64),
            Err(error) if error.kind() == ErrorKind::IsADirectory => (FileKind::Folder, 0),
            Err(error) => return Err(error),
        };
        Ok(Metadata { kind, length, read_only: false })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<String>> {
        let folder = self.absolute(folder);
        let name =
            |path: &PathBuf| Some(path.strip_prefix(&folder).ok()?.iter().next()?.to_str()?.to_owned());
        let names: BTreeSet<String> = guard(&self.0).keys().filter_map(name).collect();
        if names.is_empty() && folder.parent().is_some() {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(names.into_iter().collect())
    }

    fn read(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(Cursor::new(self.with_entry(path, |entry| guard(&entry.bytes).clone())?)))
    }

    fn open(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault> {
        let (bytes, lock) = self.with_entry(path, |entry| {
            entry.admit(access)?;
            entry.access = access;
            Ok::<_, Fault>((Arc::clone(&entry.bytes), Arc::clone(&entry.lock)))
        })??;
        Ok(Box::new(OpenFile { bytes, access, _lock: Some(lock) }))
    }

    fn open_unlocked(&self, path: &Path, access: Access) -> Result<Box<dyn Backing>, Fault> {
        let bytes = self.with_entry(path, |entry| Arc::clone(&entry.bytes))?;
        Ok(Box::new(OpenFile { bytes, access, _lock: None }))
    }

    /// Only one run at a time can share files in memory.
    fn locks(&self, _: &Path) -> io::Result<Box<dyn Locks>> {
        Ok(Box::new(SoleLocks::default()))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        guard(&self.0).remove(&self.absolute(path)).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn create(&self, path: &Path, existing: Existing) -> Result<Box<dyn Draft>, Fault> {
        match self.with_entry(path, |entry| entry.admit(Access::ReadWrite)) {
            Ok(_) if existing == Existing::Keep => return Err(Fault::Exists),
            Ok(_) if existing == Existing::Held => {}
            Ok(admitted) => admitted?,
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error.into()),
        }
        Ok(Box::new(MemoryDraft { files: self.clone(), path: path.to_owned(), existing, bytes: Vec::new() }))
    }

    fn scratch(&self) -> Box<dyn Backing> {
        Box::new(Vec::new())
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        let mut absolute = PathBuf::from("/");
        for component in path.components() {
            match component {
                Component::Normal(name) => absolute.push(name),
                Component::ParentDir => _ = absolute.pop(),
                Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
            }
        }
        absolute
    }

    fn same_file(&self, one: &Path, other: &Path) -> bool {
        self.is_file(one) && self.absolute(one) == self.absolute(other)
    }
}

fn index(offset: u64) -> usize {
    usize::try_from(offset).unwrap_or(usize::MAX)
}

impl Backing for Vec<u8> {
    fn length(&mut self) -> io::Result<u64> {
        Ok(self.len() as u64)
    }

    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.get(index(offset)..).unwrap_or_default().read_exact(bytes)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let (start, end) = (index(offset), index(offset).saturating_add(bytes.len()));
        if end > self.len() {
            // A guest that writes without end meets a full disk, and does not abort the program.
            self.try_reserve(end - self.len()).map_err(|_| ErrorKind::StorageFull)?;
            self.resize(end, 0);
        }
        self[start..end].copy_from_slice(bytes);
        Ok(())
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        Vec::truncate(self, index(length));
        Ok(())
    }
}

#[derive(Debug)]
struct OpenFile {
    bytes: Arc<Mutex<Vec<u8>>>,
    access: Access,
    _lock: Option<Arc<()>>,
}

impl OpenFile {
    fn writable(&self) -> io::Result<MutexGuard<'_, Vec<u8>>> {
        match self.access {
            Access::ReadWrite => Ok(guard(&self.bytes)),
            Access::ReadOnly => Err(ErrorKind::PermissionDenied.into()),
        }
    }
}

impl Backing for OpenFile {
    fn length(&mut self) -> io::Result<u64> {
        guard(&self.bytes).length()
    }

    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        guard(&self.bytes).read_at(offset, bytes)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.writable()?.write_at(offset, bytes)
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        Backing::truncate(&mut *self.writable()?, length)
    }
}

#[derive(Debug)]
struct MemoryDraft {
    files: MemoryFiles,
    path: PathBuf,
    existing: Existing,
    bytes: Vec<u8>,
}

impl Write for MemoryDraft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let end = self.bytes.len() as u64;
        self.bytes.write_at(end, bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for MemoryDraft {
    fn destination(&self) -> &Path {
        &self.path
    }

    fn commit(self: Box<Self>) -> io::Result<()> {
        if self.existing == Existing::Keep && self.files.exists(&self.path) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.files.insert(&self.path, self.bytes);
        Ok(())
    }
}
