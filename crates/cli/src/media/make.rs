//! `s360 media new`, `build` and `convert`: the commands that make an image.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use s360_build::sysgen;
use s360_codes::{Card, CodePage};
use s360_host::Host;
use s360_media::{DeckFormat, ImageFormat, OutputFile, Pack, PackFormat, Recipe, TapeFormat, Volume};

use super::image::{Image, warn_of_torn_end};
use super::options::Overwrite;
use crate::files;
use crate::status::Status;

const USUAL_SERIAL: &str = "WORK01";

#[derive(clap::Args)]
pub(crate) struct Target {
    /// The format to write [default: by the extension]
    #[arg(long, ignore_case = true, value_parser = format_names())]
    format: Option<String>,

    #[command(flatten)]
    overwrite: Overwrite,
}

fn format_names() -> PossibleValuesParser {
    let volumes =
        TapeFormat::NAMES.map(|(name, _)| name).into_iter().chain(PackFormat::NAMES.map(|(name, _)| name));
    PossibleValuesParser::new(volumes.chain(DeckFormat::NAMES.map(|(name, _)| name)))
}

impl Target {
    pub(crate) fn image_format(&self, path: &Path) -> Result<ImageFormat> {
        let named = |name: &String| ImageFormat::named(&name.to_ascii_lowercase());
        self.format.as_ref().map_or_else(|| ImageFormat::for_path(path), named).with_context(|| {
            let choices = "end its name in .aws, .het, .tap, .e11, .p7b, .ckd, .cckd or .dsk, or give one of those as --format";
            format!("{} needs a format of tape or pack; {choices}", path.display())
        })
    }

    pub(crate) fn save(&self, volume: &mut Volume, path: &Path) -> Result<Status> {
        volume.save(&Host, path, self.image_format(path)?, self.overwrite.at(path)?)?;
        Ok(Status::Done)
    }

    fn punch(&self, cards: &[Card], path: &Path, page: CodePage) -> Result<Status> {
        let named = |name: &String| DeckFormat::named(&name.to_ascii_lowercase());
        let format = self.format.as_ref().map_or_else(|| DeckFormat::for_path(path), named).with_context(|| {
            let choices = "end its name in .txt, .deck, .crd or .cbn; `s360 media put` puts cards on a tape or pack";
            format!("{} needs a format of deck; {choices}", path.display())
        })?;
        let mut output = OutputFile::create(&Host, path, self.overwrite.at(path)?)?;
        for (number, card) in (1..).zip(cards) {
            let lost =
                || format!("card {number} has holes that a {format} deck would lose; a .crd deck holds any");
            output.append(&format.encode(card, page).with_context(lost)?)?;
        }
        output.finish()?;
        Ok(Status::Done)
    }
}

#[derive(clap::Args)]
pub(super) struct New {
    /// The tape or pack to make
    image: PathBuf,

    /// The volume label's serial number [default: none for a tape, WORK01 for a pack]
    #[arg(long)]
    serial: Option<String>,

    /// Give a pack no volume label and no VTOC
    #[arg(long, conflicts_with = "serial")]
    unlabelled: bool,

    #[command(flatten)]
    target: Target,
}

impl New {
    pub(super) fn execute(&self) -> Result<Status> {
        let volume = match (self.target.image_format(&self.image)?, self.serial.as_deref()) {
            (ImageFormat::Tape(_), serial) => Volume::scratch_tape(&Host, serial),
            (ImageFormat::Pack(_), _) if self.unlabelled => Ok(Volume::Pack(Pack::scratch())),
            (ImageFormat::Pack(_), serial) => Volume::scratch_pack(serial.unwrap_or(USUAL_SERIAL)),
        };
        self.target.save(&mut volume.map_err(|error| error.fault)?, &self.image)
    }
}

#[derive(clap::Args)]
pub(super) struct Build {
    /// A TOML file that lists the volume's files
    recipe: PathBuf,

    /// The tape or pack to make
    #[arg(short, long, value_name = "IMAGE")]
    output: PathBuf,

    #[command(flatten)]
    target: Target,
}

impl Build {
    pub(super) fn execute(&self) -> Result<Status> {
        let recipe = Recipe::parse(&self.recipe.display().to_string(), &files::read_text(&self.recipe)?)?;
        let parts = |name: &str| sysgen::part(name).map_err(|error| error.to_string());
        self.target.save(
            &mut recipe.build(&Host, self.recipe.parent().unwrap_or(Path::new("")), &parts)?,
            &self.output,
        )
    }
}

#[derive(clap::Args)]
pub(super) struct Convert {
    /// A tape, a pack or a deck
    input: PathBuf,

    /// The copy to make
    output: PathBuf,

    #[command(flatten)]
    target: Target,
}

impl Convert {
    pub(super) fn execute(&self, page: CodePage) -> Result<Status> {
        files::refuse_to_overwrite(&self.output, [&self.input])?;
        match Image::open(&self.input, page)? {
            Image::Volume(mut volume) => {
                self.target.save(&mut volume, &self.output).inspect(|_| warn_of_torn_end(&volume))
            }
            Image::Deck(deck) => self.target.punch(&deck.cards, &self.output, page),
        }
    }
}
