//! Reading and writing whole host files, with errors that name them.

use std::collections::BTreeSet;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use s360_host::Host;
use s360_media::{Existing, Files, LARGEST_WHOLE_FILE, OutputFile};
use s360_source::Sources;

/// Leads to the file that standard input comes from, on the hosts that have such a name.
const STANDARD_INPUT: &str = "/dev/stdin";

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let bytes = Host
        .read_whole(path, LARGEST_WHOLE_FILE)
        .with_context(|| format!("cannot read {}", path.display()))?;
    bytes.with_context(|| {
        format!("{} is larger than the limit of {} MB", path.display(), LARGEST_WHOLE_FILE >> 20)
    })
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    s360_source::decode_text(&read(path)?).with_context(|| format!("cannot use {}", path.display()))
}

/// Writes a file whole or not at all.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    Ok(draft(path, bytes)?.finish()?)
}

/// A file that is written, and has yet to be given its name.
pub(crate) fn draft(path: &Path, bytes: &[u8]) -> Result<OutputFile> {
    let mut file = OutputFile::create(&Host, path, Existing::Replace)?;
    file.append(bytes)?;
    Ok(file)
}

/// Fails if `output` is one of the `inputs`, under whatever name.
pub(crate) fn refuse_to_overwrite(output: &Path, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<()> {
    let is_input = inputs.into_iter().any(|input| Host.same_file(input.as_ref(), output));
    ensure!(!is_input, "{} is an input, and would be overwritten: choose another name", output.display());
    Ok(())
}

/// Fails if one of the `outputs` is a copybook or macro that has been read into `sources`.
pub(crate) fn spare_members(outputs: impl IntoIterator<Item: AsRef<Path>>, sources: &Sources) -> Result<()> {
    let members = BTreeSet::from_iter(sources.names());
    outputs.into_iter().try_for_each(|output| refuse_to_overwrite(output.as_ref(), &members))
}

/// Fails if any of the `outputs` would take the place of an input, or of another output.
pub(crate) fn check_outputs(outputs: &[&PathBuf], inputs: &[&PathBuf]) -> Result<()> {
    let mut taken = inputs.iter().map(path::absolute).collect::<Result<Vec<_>, _>>()?;
    for output in outputs {
        refuse_to_overwrite(output, inputs)?;
        refuse_to_overwrite(output, [STANDARD_INPUT])?;
        let (full, is_stream) = (path::absolute(output)?, output.exists() && !output.is_file());
        ensure!(is_stream || !taken.contains(&full), "{} is named for two outputs", output.display());
        taken.push(full);
    }
    Ok(())
}
