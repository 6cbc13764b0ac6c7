//! The ddname at the end of an assignment for OS/360, such as `UT-S-MASTER`, as the name of a host file.

use std::path::Path;

use s360_media::Files;

use super::request::{OpenMode, OpenRequest};

/// Turns a request to the file of its ddname, if only that exists in `folder`, and gives a notice of it.
/// A file is never replaced or deleted under any name but the one asked for.
pub(super) fn redirect(request: &mut OpenRequest, files: &dyn Files, folder: &Path) -> Option<String> {
    let name = request.path.to_str()?;
    let ddname = match name.split('-').collect::<Vec<_>>()[..] {
        ["UT" | "UR" | "DA", .., "S" | "I" | "R" | "D", ddname] | ["S" | "AS", ddname] => ddname,
        _ => return None,
    };
    let destroys = matches!(request.mode, OpenMode::Output | OpenMode::Delete);
    if destroys || files.exists(&folder.join(name)) || !files.is_file(&folder.join(ddname)) {
        return None;
    }
    let notice = format!("there is no file {name}, so {ddname} is taken for it");
    request.path = ddname.into();
    Some(notice)
}
