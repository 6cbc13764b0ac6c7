//! What `run`, `compile` and `punch` share: the user's files, and their translation to object modules.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use s360_build::{Language, Options, Translation, Translator};
use s360_cobol::{Dialect, SourceFormat};
use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{Folders, OutputFile};
use s360_source::{FileId, has_errors};

use crate::{files, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Translation")]
pub(crate) struct SourceOptions {
    /// COBOL or assembler sources, or object decks; the first is the main program
    #[arg(value_name = "FILE", required = true, help_heading = None)]
    pub(crate) files: Vec<PathBuf>,

    /// The COBOL dialect [default: told from each program]
    #[arg(long, value_parser = dialect_parser())]
    dialect: Option<Dialect>,

    /// How COBOL sources use their columns [default: told from each text]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    source_format: Option<SourceFormat>,

    /// Look for COPY members and macros in DIR, before the sources' own folders
    #[arg(short = 'I', long, value_name = "DIR")]
    include: Vec<PathBuf>,

    /// Write the source with its instructions, the data map and a cross-reference
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,

    /// Stop the program when a subscript or a reference modification is out of range
    #[arg(long)]
    check_ranges: bool,
}

pub(crate) fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new([Dialect::Dos.name(), Dialect::Cobol85.name()])
        .map(|name| if name == Dialect::Dos.name() { Dialect::Dos } else { Dialect::Cobol85 })
}

pub(crate) fn format_parser() -> impl TypedValueParser<Value = SourceFormat> {
    PossibleValuesParser::new(["fixed", "free"])
        .map(|name| if name == "fixed" { SourceFormat::Fixed } else { SourceFormat::Free })
}

/// The folders in which members are looked for: those of `-I`, and then those that the sources are in.
pub(crate) fn library(include: &[PathBuf], sources: &[impl AsRef<Path>]) -> Result<Folders> {
    for folder in include {
        ensure!(folder.is_dir(), "-I {}: there is no such folder", folder.display());
    }
    let beside = sources.iter().filter_map(|source| source.as_ref().parent()).map(Path::to_path_buf);
    let mut folders: Vec<_> = include.iter().cloned().chain(beside).collect();
    folders.dedup();
    Ok(Folders { files: Arc::new(Host), folders })
}

impl SourceOptions {
    /// A translator with the user's choices.
    pub(crate) fn translator(&self, code_page: CodePage) -> Result<Translator> {
        let Self { dialect, source_format, check_ranges, .. } = *self;
        let options =
            Options { dialect, source_format, code_page, listing: self.listing.is_some(), check_ranges };
        Ok(Translator::new(library(&self.include, &self.files)?, options))
    }

    /// The name and contents of the only file, if that is a job deck.
    pub(crate) fn job_deck(&self) -> Result<Option<(String, Vec<u8>)>> {
        let [path] = &self.files[..] else { return Ok(None) };
        // A pipe can be read only once, so it is never looked into here.
        let bytes = if path.is_file() { files::read(path)? } else { return Ok(None) };
        let is_deck = Language::of(path, &bytes) == Language::JobControl;
        Ok(is_deck.then(|| (path.display().to_string(), bytes)))
    }

    /// Translates every file, whatever errors the earlier ones have.
    pub(crate) fn translate(&self, translator: &mut Translator) -> Result<Vec<Translation>> {
        let inputs = self.files.iter().map(|path| read(path, translator)).collect::<Result<Vec<_>>>()?;
        let cobol =
            inputs.iter().filter_map(|input| if let Input::Cobol(file) = input { Some(*file) } else { None });
        translator.introduce(&cobol.collect::<Vec<_>>());
        let translate = |input| match input {
            Input::Cobol(file) => translator.cobol(file),
            Input::Assembler(file) => translator.assembly(file),
            Input::Modules(modules) => modules,
        };
        Ok(inputs.into_iter().flat_map(translate).collect())
    }

    /// Shows the diagnostics, and drafts the listing if there is to be one.
    pub(crate) fn report(&self, translator: &Translator) -> Result<Option<OutputFile>> {
        terminal::diagnostics(&translator.sources, &translator.diagnostics);
        files::spare_members(&self.listing, &translator.sources)?;
        let has_listing = !has_errors(&translator.diagnostics) || !translator.listing.is_empty();
        let path = self.listing.as_ref().filter(|_| has_listing);
        path.map(|path| files::draft(path, translator.listing.as_bytes())).transpose()
    }

    /// Fails if the listing or another output would take the place of a source, or of any other file named.
    pub(crate) fn check_outputs(&self, outputs: &[&PathBuf], inputs: &[&PathBuf]) -> Result<()> {
        let outputs: Vec<_> = outputs.iter().copied().chain(&self.listing).collect();
        files::check_outputs(&outputs, &inputs.iter().copied().chain(&self.files).collect::<Vec<_>>())
    }
}

/// A file of the command line that has been read.
enum Input {
    Cobol(FileId),
    Assembler(FileId),
    Modules(Vec<Translation>),
}

fn read(path: &Path, translator: &mut Translator) -> Result<Input> {
    let (name, bytes) = (path.display().to_string(), files::read(path)?);
    let is_copybook = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cpy"));
    ensure!(!is_copybook, "{name} is a copybook: COPY it into a program, or give it to `s360 layout`");
    let unusable = || format!("cannot use {name}");
    let mut add = || s360_source::decode_text(&bytes).map(|text| translator.sources.add(&name, text));
    Ok(match Language::of(path, &bytes) {
        Language::Cobol => add().map(Input::Cobol).with_context(unusable)?,
        Language::Assembler => add().map(Input::Assembler).with_context(unusable)?,
        Language::ObjectDeck => Input::Modules(
            s360_object::read_deck(&bytes).with_context(unusable)?.into_iter().map(Into::into).collect(),
        ),
        Language::Foreign(language) => {
            bail!("{name} is a {language} source, and s360 translates only COBOL and System/360 assembler")
        }
        Language::JobControl => bail!("{name} is a job deck: give it alone to `s360 run` or `s360 punch`"),
    })
}
