//! The names of this process's own output streams.

use std::fs::File;
use std::path::Path;

/// The stream that a path such as `/dev/stdout` names. If that leads to an ordinary file, a new file in its place,
/// or a second cursor in it, would lose what else is written to the stream.
#[cfg(unix)]
pub(crate) fn standard_output(path: &Path) -> Option<File> {
    use std::io::{stderr, stdout};
    use std::os::fd::AsFd;
    let stream = match path.to_str()? {
        "/dev/stdout" | "/dev/fd/1" => stdout().as_fd().try_clone_to_owned(),
        "/dev/stderr" | "/dev/fd/2" => stderr().as_fd().try_clone_to_owned(),
        _ => return None,
    };
    stream.ok().map(File::from)
}

#[cfg(not(unix))]
pub(crate) fn standard_output(_: &Path) -> Option<File> {
    None
}
