//! A sequential file that is open for OUTPUT or EXTEND. Its packs hold only what the program adds.

use std::ops::Range;

use s360_source::TextForm;

use super::form::{Form, Representation, sample};
use super::host_file::{HostFile, STRETCH};
use super::packs::{LARGEST, START};
use super::patch::{self, Patch};
use super::pending::Pending;
use super::refusal::Refusal;
use super::request::RecordKind;
use super::translation::Translation;

/// How much of a file's end is looked at for a Ctrl-Z, which may fill a block.
const TAIL: u64 = 4096;

#[derive(Debug)]
pub(super) struct Additions {
    pub(super) form: Form,
    /// Whether the old file is still to be replaced.
    pub(super) replaces: bool,
    /// How long the file was when this connector had last added to it, perhaps leaving a line unfinished.
    pub(super) left_at: Option<u64>,
}

/// Where records are added to a file.
#[derive(Debug, Default)]
struct Joint {
    /// The bytes of the old file that stay: all but a closing Ctrl-Z.
    kept: u64,
    /// What must come between.
    separator: Vec<u8>,
}

impl Additions {
    pub(super) fn replacing(form: Form) -> Self {
        Self { form, replaces: true, left_at: None }
    }

    /// Looks at no more than the two ends of most files, so that adding to a long one costs no more.
    pub(super) fn extending(file: &mut HostFile, form: Form) -> Result<Self, Refusal> {
        let mut additions = Self { form, replaces: false, left_at: None };
        let (kept, record) = (additions.joint(file)?.kept, form.record as u64);
        let (length, unit) = match (form.representation, form.kind) {
            (Representation::Bytes, RecordKind::Fixed | RecordKind::Binary) => (kept, "bytes"),
            // Without line ends, only the length keeps the records apart.
            (Representation::Characters(text), RecordKind::Fixed) => {
                let is_plain = text == TextForm::PLAIN && sample(file)?.is_ascii();
                let length = if is_plain { kept } else { characters(file, form, text)? };
                // Text that is shorter than a record is the first of its lines.
                if length < record {
                    additions.form.representation = Representation::Lines(text);
                    return Ok(additions);
                }
                (length, "characters")
            }
            _ => return Ok(additions),
        };
        if !length.is_multiple_of(record) {
            return Err(Refusal::conflict(format!("its {length} {unit} are not whole records of {record}")));
        }
        Ok(additions)
    }

    /// Adds what the pending pages have at these positions, all or nothing. Gives the offset at which it lies.
    pub(super) fn commit(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        positions: Range<u32>,
    ) -> Result<u64, Refusal> {
        let Joint { kept, separator } = if self.replaces { Joint::default() } else { self.joint(file)? };
        let is_only_added = !self.replaces && file.exists() && !file.is_stream() && kept == file.length()?;
        let is_done = is_only_added
            && patch::apply(file, positions.len(), |_, patches| {
                let (mut at, mut new) = (kept, separator.clone());
                self.write(pending, positions.clone(), |bytes| {
                    new.extend(bytes);
                    let patch = Patch { at, old: Vec::new(), new: std::mem::take(&mut new) };
                    at += patch.new.len() as u64;
                    patches(patch)
                })
            })?;
        if !is_done {
            file.replace(|old, output| {
                old.copy(0..kept, output)?;
                output.write_all(&separator)?;
                self.write(pending, positions.clone(), |bytes| Ok(output.write_all(bytes)?))
            })?;
        }
        self.replaces = false;
        if !positions.is_empty() {
            self.left_at = Some(file.length()?);
        }
        Ok(kept)
    }

    fn joint(&self, file: &mut HostFile) -> Result<Joint, Refusal> {
        let length = file.length()?;
        let Some(text) = self.form.text().filter(|_| self.left_at != Some(length)) else {
            return Ok(Joint { kept: length, separator: Vec::new() });
        };
        let (marks, is_unended) = text.ending(&file.read(length.saturating_sub(TAIL) / 2 * 2..length)?);
        let has_lines =
            self.form.kind == RecordKind::Lines || self.form.representation == Representation::Lines(text);
        let separator = text.encode("\n").filter(|_| is_unended && has_lines).unwrap_or_default();
        Ok(Joint { kept: length - marks as u64, separator })
    }

    /// Whether the file's form can hold what the pending pages have at these positions.
    pub(super) fn fits(&self, pending: &mut Pending, positions: Range<u32>) -> Result<bool, Refusal> {
        let mut fits = true;
        if !self.form.is_widest() {
            each_stretch(pending, positions, |data| {
                let used = self.form.holds_records(data);
                fits &= used.is_some();
                Ok(used.unwrap_or(data.len()))
            })?;
        }
        Ok(fits)
    }

    fn write(
        &self,
        pending: &mut Pending,
        positions: Range<u32>,
        mut output: impl FnMut(&[u8]) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        each_stretch(pending, positions, |data| {
            let (bytes, used) = self.form.write(data)?;
            output(&bytes)?;
            Ok(used)
        })
    }
}

fn characters(file: &mut HostFile, form: Form, text: TextForm) -> Result<u64, Refusal> {
    Ok((Translation::new(file, form, text)?.end_beyond(file, LARGEST)? - START).into())
}

/// Passes the bytes at some positions to `take`, which says how many it has used. It gets the others again.
fn each_stretch(
    pending: &mut Pending,
    positions: Range<u32>,
    mut take: impl FnMut(&[u8]) -> Result<usize, Refusal>,
) -> Result<(), Refusal> {
    let (mut position, mut data) = (positions.start, Vec::new());
    while position < positions.end {
        let (page, within) = (pending.require(position / START)?, position % START);
        let count = (START - within).min(positions.end - position);
        data.extend_from_slice(&page[within as usize..(within + count) as usize]);
        position += count;
        if data.len() >= STRETCH || position == positions.end {
            let used = take(&data)?;
            data.drain(..used);
        }
    }
    Ok(())
}
