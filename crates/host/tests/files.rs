//! What `Files` promises, held against the host's file system and the one in memory alike.
#![cfg(test)]
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "the host is what is tested")]

use std::io::{ErrorKind, Write};
use std::path::Path;

use s360_host::Host;
use s360_media::{Access, Existing, Fault, FileKind, Files, MemoryFiles};
use tempfile::TempDir;

/// Runs a test on each file system, with a folder that holds only `old`.
fn on_both(test: impl Fn(&dyn Files, &Path)) {
    let folder = TempDir::new().unwrap();
    for files in [&Host as &dyn Files, &MemoryFiles::default()] {
        write(files, &folder.path().join("old"), b"OLD");
        test(files, folder.path());
    }
}

fn write(files: &dyn Files, path: &Path, bytes: &[u8]) {
    let mut draft = files.create(path, Existing::Replace).unwrap();
    draft.write_all(bytes).unwrap();
    draft.commit().unwrap();
}

fn read(files: &dyn Files, path: &Path) -> Vec<u8> {
    files.read_whole(path, 100).unwrap().unwrap()
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    on_both(|files, folder| {
        let path = folder.join("old");
        let mut draft = files.create(&path, Existing::Replace).unwrap();
        draft.write_all(b"HALF").unwrap();
        assert_eq!(read(files, &path), b"OLD");
        drop(draft);
        assert_eq!(read(files, &path), b"OLD");
        write(files, &path, b"NEW");
        assert_eq!(read(files, &path), b"NEW");
        assert_eq!(files.list(folder).unwrap(), ["old"]);
    });
}

#[test]
fn a_file_that_is_to_be_kept_is_kept_even_if_it_comes_late() {
    on_both(|files, folder| {
        assert!(matches!(files.create(&folder.join("old"), Existing::Keep), Err(Fault::Exists)));
        let path = folder.join("new");
        let slower = files.create(&path, Existing::Keep).unwrap();
        write(files, &path, b"FIRST");
        assert_eq!(slower.commit().unwrap_err().kind(), ErrorKind::AlreadyExists);
        assert_eq!(read(files, &path), b"FIRST");
    });
}

#[test]
fn readers_share_a_file_and_a_writer_has_it_alone() {
    on_both(|files, folder| {
        let path = folder.join("old");
        for held in [Access::ReadOnly, Access::ReadWrite] {
            let _holder = files.open(&path, held).unwrap();
            assert_eq!(files.open(&path, Access::ReadOnly).is_ok(), held == Access::ReadOnly);
            assert!(matches!(files.open(&path, Access::ReadWrite), Err(Fault::InUse)));
            assert!(matches!(files.create(&path, Existing::Replace), Err(Fault::InUse)));
        }
        assert!(files.open(&path, Access::ReadOnly).unwrap().write_at(0, b"X").is_err());
    });
}

#[test]
fn a_write_in_place_is_in_the_file_when_it_returns() {
    on_both(|files, folder| {
        let path = folder.join("old");
        let mut file = files.open(&path, Access::ReadWrite).unwrap();
        file.write_at(5, b"ER").unwrap();
        file.write_at(0, b"E").unwrap();
        assert_eq!(read(files, &path), b"ELD\0\0ER");
        file.truncate(2).unwrap();
        assert_eq!((file.length().unwrap(), read(files, &path)), (2, b"EL".into()));
        assert_eq!(file.read_at(1, &mut [0; 2]).unwrap_err().kind(), ErrorKind::UnexpectedEof);
    });
}

#[test]
fn scratch_space_keeps_its_bytes_as_it_grows() {
    /// More than the host keeps in memory.
    const FAR: u64 = 10 << 20;
    on_both(|files, _| {
        let (mut scratch, mut bytes) = (files.scratch(), [0; 4]);
        scratch.write_at(0, b"NEAR").unwrap();
        scratch.write_at(FAR, b"AWAY").unwrap();
        for (offset, expected) in [(0, b"NEAR"), (4, &[0; 4]), (FAR, b"AWAY")] {
            scratch.read_at(offset, &mut bytes).unwrap();
            assert_eq!(&bytes, expected);
        }
    });
}

#[test]
fn a_path_tells_what_is_there() {
    on_both(|files, folder| {
        let (old, missing) = (folder.join("old"), folder.join("missing"));
        let found = files.metadata(&old).unwrap();
        assert_eq!((found.kind, found.length), (FileKind::Ordinary, 3));
        assert_eq!(files.metadata(folder).unwrap().kind, FileKind::Folder);
        assert_eq!(files.metadata(&missing).unwrap_err().kind(), ErrorKind::NotFound);
        assert!(files.open(folder, Access::ReadOnly).is_err() && files.list(&old).is_err());

        let roundabout = folder.join("..").join(folder.file_name().unwrap()).join("old");
        assert!(files.same_file(&old, &roundabout));
        assert!(!files.same_file(&missing, &missing) && !files.same_file(folder, folder));
    });
}

#[test]
fn a_whole_read_stops_at_its_limit() {
    on_both(|files, folder| {
        assert_eq!(files.read_whole(&folder.join("old"), 3).unwrap(), Some(b"OLD".into()));
        assert_eq!(files.read_whole(&folder.join("old"), 2).unwrap(), None);
    });
}

#[cfg(unix)]
#[test]
fn the_host_replaces_a_file_through_its_link_and_keeps_its_permissions() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = TempDir::new().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    write(&Host, &file, b"OLD");
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    write(&Host, &link, b"NEW");
    assert!(link.is_symlink() && Host.same_file(&file, &link));
    assert_eq!(read(&Host, &file), b"NEW");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
