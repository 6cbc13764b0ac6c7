//! The machine file: a model, its storage and its devices, in TOML.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use s360_machine::{DeviceAddress, DeviceType};
use s360_source::{Diagnostic, FileId, Sources, Span};
use serde::Deserialize;
use toml::{Spanned, Value};

use crate::{Attachment, MountOptions, Settings, StorageSize};

const VERSION: u32 = 1;

/// What a machine file describes.
#[derive(Clone, Debug, Default)]
pub struct MachineFile {
    /// The machine. What the file leaves out is as on the standard one.
    pub settings: Settings,
    /// The load unit.
    pub ipl: Option<DeviceAddress>,
    /// What the operator types.
    pub replies: Vec<String>,
    /// The devices, each with its place in the file.
    pub devices: Vec<(Attachment, Span)>,
}

/// A name such as a model's or an address, which may be written as a string or as a number.
type Word = Spanned<Value>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
    version: Option<Spanned<u32>>,
    model: Option<Word>,
    storage: Option<Word>,
    carriage: Option<Word>,
    code_page: Option<Word>,
    ipl: Option<Word>,
    #[serde(default)]
    replies: Vec<String>,
    #[serde(default)]
    devices: BTreeMap<Spanned<String>, WrittenDevice>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct WrittenDevice {
    r#type: Word,
    file: Option<PathBuf>,
    #[serde(default)]
    read_only: bool,
    #[serde(default)]
    seven_track: bool,
    feet: Option<u32>,
    #[serde(default)]
    marked: bool,
    end_of_file: Option<bool>,
}

impl MachineFile {
    /// Reads a machine file whose paths are relative to `folder`.
    pub fn parse(sources: &Sources, file: FileId, folder: &Path) -> Result<Self, Diagnostic> {
        let reader = Reader { file, folder };
        let written: Written = toml::from_str(sources.text(file))
            .map_err(|error| reader.fault(error.span().unwrap_or_default(), error.message()))?;
        if let Some(version) = written.version.as_ref().filter(|version| *version.get_ref() != VERSION) {
            return Err(
                reader.fault(version.span(), format!("this s360 reads machine files of version {VERSION}"))
            );
        }
        Ok(Self {
            settings: reader.settings(&written)?,
            ipl: reader.optional(&written.ipl)?,
            devices: written
                .devices
                .iter()
                .map(|(at, device)| reader.device(at, device))
                .collect::<Result<_, _>>()?,
            replies: written.replies,
        })
    }
}

struct Reader<'a> {
    file: FileId,
    folder: &'a Path,
}

impl Reader<'_> {
    fn settings(&self, written: &Written) -> Result<Settings, Diagnostic> {
        let standard = Settings::default();
        Ok(Settings {
            model: self.optional(&written.model)?.unwrap_or(standard.model),
            storage: self.optional(&written.storage)?.map_or(standard.storage, |StorageSize(bytes)| bytes),
            carriage: self.optional(&written.carriage)?.unwrap_or_default(),
            code_page: self.optional(&written.code_page)?.unwrap_or(standard.code_page),
            ..standard
        })
    }

    fn device(
        &self,
        at: &Spanned<String>,
        written: &WrittenDevice,
    ) -> Result<(Attachment, Span), Diagnostic> {
        let address = at.get_ref().parse().map_err(|error| self.fault(at.span(), error))?;
        let kind: DeviceType = self.word(&written.r#type)?;
        let options = MountOptions {
            read_only: written.read_only,
            seven_track: written.seven_track,
            feet: written.feet,
            marked: written.marked,
            no_end_of_file: written.end_of_file == Some(false),
        };
        if let Some(misfit) = options.misfit(kind) {
            return Err(self.fault(at.span(), misfit));
        }
        let path = written.file.as_ref().map(|file| self.folder.join(file));
        Ok((Attachment { address, kind, path, options }, Span::new(self.file, at.span())))
    }

    fn optional<T: FromStr<Err: Display>>(&self, word: &Option<Word>) -> Result<Option<T>, Diagnostic> {
        word.as_ref().map(|word| self.word(word)).transpose()
    }

    fn word<T: FromStr<Err: Display>>(&self, word: &Word) -> Result<T, Diagnostic> {
        let text = word.get_ref().as_str().map_or_else(|| word.get_ref().to_string(), str::to_owned);
        text.parse().map_err(|error| self.fault(word.span(), error))
    }

    fn fault(&self, bytes: Range<usize>, message: impl Display) -> Diagnostic {
        Diagnostic::error(Span::new(self.file, bytes), message.to_string())
    }
}
