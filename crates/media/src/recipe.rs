//! Recipes: short TOML files from which tapes and packs are built.

use std::path::{Path, PathBuf};

use s360_codes::CodePage;
use serde::Deserialize;

use crate::{Error, Fault, Files, Form, Mode, NewFile, RecordFormat, RecordReader, Volume};

const VERSION: u32 = 1;

/// Gives the blocks of a part of the system software, or says why it cannot.
pub type Parts<'a> = &'a dyn Fn(&str) -> Result<Vec<Vec<u8>>, String>;

/// How to build a volume.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Recipe {
    #[serde(skip)]
    name: String,
    #[serde(rename = "version")]
    _version: u32,
    medium: Medium,
    serial: Option<String>,
    ipl: Option<String>,
    #[serde(default, rename = "file")]
    files: Vec<RecipeFile>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Medium {
    Tape,
    Pack,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct RecipeFile {
    #[serde(default)]
    name: String,
    source: Option<PathBuf>,
    system: Option<String>,
    form: Option<Form>,
    code_page: Option<String>,
    mode: Option<Mode>,
    record: Option<usize>,
    block: Option<usize>,
    created: Option<String>,
    cylinder: Option<u16>,
    tracks: Option<u32>,
}

/// What every version of a recipe has.
#[derive(Deserialize)]
struct Heading {
    version: u32,
}

impl Recipe {
    /// Reads a recipe. `name` stands for it in messages.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let refused = |cause: String| Fault::Refused(cause).on(name);
        let misread = |error: toml::de::Error| refused(error.to_string().trim_end().to_owned());
        let Heading { version } = toml::from_str(text).map_err(misread)?;
        if version != VERSION {
            return Err(refused(format!(
                "it is a recipe of version {version}, and this program reads version {VERSION}"
            )));
        }
        Ok(Self { name: name.to_owned(), ..toml::from_str(text).map_err(misread)? })
    }

    /// Builds the volume, without a file of its own. The recipe's sources are found from `folder`.
    pub fn build(&self, files: &dyn Files, folder: &Path, parts: Parts) -> Result<Volume, Error> {
        let mut volume =
            self.blank_volume(files, parts).map_err(|cause| Fault::Refused(cause).on(&self.name))?;
        for (number, file) in (1..).zip(&self.files) {
            let added = file.add_to(files, &mut volume, folder, parts);
            added.map_err(|cause| Fault::Refused(format!("file {number}: {cause}")).on(&self.name))?;
        }
        Ok(volume)
    }

    fn blank_volume(&self, files: &dyn Files, parts: Parts) -> Result<Volume, String> {
        let volume = match (self.medium, self.serial.as_deref(), &self.ipl) {
            (Medium::Tape, serial, None) => Volume::scratch_tape(files, serial),
            (Medium::Tape, _, Some(_)) => {
                return Err("`ipl` is for a pack; a tape is loaded from its first file".into());
            }
            (Medium::Pack, None, _) => return Err("a pack needs a `serial`".into()),
            (Medium::Pack, Some(serial), None) => Volume::scratch_pack(serial),
            (Medium::Pack, Some(serial), Some(part)) => match &parts(part)?[..] {
                [first, second] => Volume::bootable_pack(serial, [first, second]),
                _ => return Err(format!("the part {part:?} is not two IPL records")),
            },
        };
        volume.map_err(|error| error.fault.to_string())
    }
}

impl RecipeFile {
    fn add_to(
        &self,
        files: &dyn Files,
        volume: &mut Volume,
        folder: &Path,
        parts: Parts,
    ) -> Result<(), String> {
        if matches!(volume, Volume::Tape(_)) && (self.cylinder.is_some() || self.tracks.is_some()) {
            return Err("`cylinder` and `tracks` are for a pack".into());
        }
        let usual = if self.system.is_some() { Mode::Undefined } else { Mode::Fixed };
        let format =
            RecordFormat::complete(self.mode.unwrap_or(usual), self.record, self.block, volume.usual_room());
        let created = self.created.as_deref().map(str::parse).transpose()?.unwrap_or_default();
        let (name, cylinder, tracks) = (self.name.clone(), self.cylinder, self.tracks.unwrap_or(0));
        let added = volume.add_file(
            files,
            &NewFile { name, format, created, cylinder, tracks },
            &mut self.records(files, format, folder, parts)?,
        );
        added.map_err(
            |error| if error.volume == volume.name() { error.fault.to_string() } else { error.to_string() },
        )
    }

    fn records(
        &self,
        files: &dyn Files,
        format: RecordFormat,
        folder: &Path,
        parts: Parts,
    ) -> Result<RecordReader<'static>, String> {
        let page = self
            .code_page
            .as_deref()
            .map(str::parse::<CodePage>)
            .transpose()
            .map_err(|error| error.to_string())?;
        match (&self.source, &self.system) {
            (Some(path), None) => RecordReader::host_file(
                files,
                &folder.join(path),
                format,
                self.form,
                page.unwrap_or_default(),
            )
            .map_err(|error| error.to_string()),
            (None, Some(part)) => Ok(RecordReader::of_records(part, parts(part)?)),
            (None, None) => Ok(RecordReader::of_records("no source", [])),
            (Some(_), Some(_)) => Err("it may have `source` or `system`, but not both".into()),
        }
    }
}
