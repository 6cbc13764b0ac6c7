//! What a host file holds for one connector, whatever its organization: its pages, and how it takes new ones.

use std::ops::Range;

use s360_source::SAMPLE;

use super::additions::Additions;
use super::form::{Form, Judge};
use super::host_file::{HostFile, STRETCH, position_after};
use super::keyed::KeyedFile;
use super::mark::mark;
use super::packs::{PAGE, START};
use super::patch::{self, Patch, Patches};
use super::pending::Pending;
use super::refusal::Refusal;
use super::request::{OpenMode, RecordKind};
use super::translation::Translation;

#[derive(Debug)]
pub(super) enum Contents {
    /// The pending pages are all there is: a sort's work, or a file that is refused or not found.
    Nothing,
    Keyed(KeyedFile),
    /// So many bytes, which are the runtime's own.
    Bytes(u64),
    Text(Translation),
    Additions(Additions),
}

impl Contents {
    /// Those of a file that is to be made, or made again.
    pub(super) fn new(mode: OpenMode, form: Form) -> Self {
        match (mode, form.kind) {
            (OpenMode::Input | OpenMode::Delete, _) | (_, RecordKind::Work) => Self::Nothing,
            (_, RecordKind::Keyed) => Self::Keyed(KeyedFile::default()),
            (OpenMode::Output | OpenMode::Update | OpenMode::Extend, _) => {
                Self::Additions(Additions::replacing(form))
            }
        }
    }

    /// Those of a file that exists, and what to say if it could be read in another form too.
    pub(super) fn of(
        file: &mut HostFile,
        mode: OpenMode,
        mut form: Form,
        judge: &mut Judge,
    ) -> Result<(Self, Option<String>), Refusal> {
        if form.kind == RecordKind::Keyed {
            return Ok((Self::Keyed(KeyedFile::open(file)?), None));
        }
        let doubt = form.judge(file, judge)?;
        let contents = match form.text() {
            _ if mode == OpenMode::Extend => Self::Additions(Additions::extending(file, form)?),
            Some(text) => Self::Text(Translation::new(file, form, text)?),
            None => Self::Bytes(file.length()?),
        };
        Ok((contents, doubt))
    }

    /// Takes note of what another connector has done to the file.
    pub(super) fn refresh(&mut self, file: &mut HostFile, has_only_grown: bool) -> Result<(), Refusal> {
        match self {
            Self::Nothing | Self::Additions(_) => {}
            Self::Keyed(keyed) => *keyed = KeyedFile::open(file)?,
            Self::Bytes(length) => *length = file.length()?,
            Self::Text(translation) => translation.refresh(file, has_only_grown)?,
        }
        Ok(())
    }

    /// The end of a sequential file for the runtime. That of a text is no more than some way beyond a position.
    pub(super) fn end_beyond(&mut self, file: &mut HostFile, position: u32) -> Result<u32, Refusal> {
        match self {
            Self::Nothing | Self::Keyed(_) | Self::Additions(_) => Ok(position),
            Self::Bytes(length) => position_after(*length),
            Self::Text(translation) => translation.end_beyond(file, position),
        }
    }

    /// A page, if there is such. A sequential file has none for its label.
    pub(super) fn page(&mut self, file: &mut HostFile, number: u32) -> Result<Option<Vec<u8>>, Refusal> {
        match self {
            Self::Keyed(keyed) => keyed.page(file, number),
            Self::Bytes(length) if number > 0 => {
                let start = u64::from((number - 1) * START).min(*length);
                let mut page = file.read(start..(*length).min(start + PAGE as u64))?;
                page.resize(PAGE, 0);
                Ok(Some(page))
            }
            Self::Text(translation) if number > 0 => {
                let mut page = vec![0; PAGE];
                translation.read(file, number * START, &mut page)?;
                Ok(Some(page))
            }
            _ => Ok(None),
        }
    }

    /// Whether the file is text.
    pub(super) fn is_text(&self) -> bool {
        self.form().and_then(Form::text).is_some()
    }

    fn form(&self) -> Option<Form> {
        match self {
            Self::Nothing | Self::Keyed(_) | Self::Bytes(_) => None,
            Self::Text(translation) => Some(translation.form),
            Self::Additions(additions) => Some(additions.form),
        }
    }

    /// Whether the pending records would be read back from the file as they are.
    pub(super) fn fits(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        added: Range<u32>,
    ) -> Result<bool, Refusal> {
        match self {
            Self::Nothing | Self::Keyed(_) | Self::Bytes(_) => Ok(true),
            Self::Text(translation) => translation.fits(file, pending),
            Self::Additions(additions) => additions.fits(pending, added),
        }
    }

    /// Gives a text file the form that holds any record, and says so if there was any text yet.
    pub(super) fn widen(&mut self, file: &mut HostFile) -> Result<Option<&'static str>, Refusal> {
        let Some((form, text)) = self.form().and_then(|form| Some((form, form.text()?))) else {
            return Ok(None);
        };
        let (widest, notice) = form.widest();
        if let Self::Additions(additions) = self
            && (additions.replaces || file.length()? == 0)
        {
            additions.form = widest;
            return Ok(None);
        }
        Translation::new(file, form, text)?.convert(file, widest)?;
        mark(file, Some(widest), &mut Judge::default())?;
        *self = match self {
            Self::Additions(_) => Self::Additions(Additions::extending(file, widest)?),
            _ => Self::Bytes(file.length()?),
        };
        Ok(Some(notice))
    }

    /// Puts the pending pages in the host's file, all at once. `added` is the positions since the last time.
    /// Unless `in_place`, whoever has the file open goes on reading what it held before.
    pub(super) fn commit(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        added: Range<u32>,
        in_place: bool,
        judge: &mut Judge,
    ) -> Result<(), Refusal> {
        match self {
            Self::Nothing => return Ok(()),
            Self::Keyed(keyed) => keyed.commit(file, pending, added.end, in_place)?,
            Self::Bytes(length) => {
                let is_start = pending.touches(&(START..START + SAMPLE as u32));
                commit_bytes(file, *length, pending, in_place)?;
                if is_start {
                    mark(file, None, judge)?;
                }
            }
            Self::Text(translation) => {
                translation.commit(file, pending, in_place)?;
                mark(file, Some(translation.form), judge)?;
            }
            Self::Additions(additions) => {
                let offset = additions.commit(file, pending, added.clone())?;
                if offset < SAMPLE as u64 && !file.is_stream() {
                    mark(file, Some(additions.form), judge)?;
                }
                return pending.clear(Some(added.end / START));
            }
        }
        pending.clear(None)
    }
}

fn commit_bytes(
    file: &mut HostFile,
    length: u64,
    pending: &mut Pending,
    in_place: bool,
) -> Result<(), Refusal> {
    let numbers = pending.numbers();
    let change = |file: &mut HostFile, patches: Patches<'_>| {
        for &number in numbers.iter().filter(|&&number| number > 0) {
            let start = u64::from((number - 1) * START).min(length);
            let old = file.read(start..length.min(start + PAGE as u64))?;
            if let Some(patch) = Patch::between(start, &old, &pending.require(number)?[..old.len()]) {
                patches(patch)?;
            }
        }
        Ok(())
    };
    if in_place && patch::apply(file, numbers.len() * PAGE, change)? {
        return Ok(());
    }
    file.replace(|old, output| {
        for start in (0..length).step_by(STRETCH) {
            let mut stretch = old.read(start..length.min(start + STRETCH as u64))?;
            pending.lay_over(position_after(start)?, &mut stretch)?;
            output.write_all(&stretch)?;
        }
        Ok(())
    })
}
