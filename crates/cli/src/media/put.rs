//! `s360 media put`: a plain file onto a volume.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{Access, Date, NewFile, RecordFormat, RecordReader, Volume};

use super::options::{FormChoice, Shape, length_parser};
use crate::status::Status;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = "Without --mode and --record, the records are fixed and of 80 bytes.")]
pub(super) struct Args {
    /// A tape or a pack, which `s360 media new` makes
    image: PathBuf,

    /// The host file
    source: PathBuf,

    /// The name for its label [default: the host file's, without its extension]
    #[arg(long)]
    name: Option<String>,

    #[command(flatten)]
    form: FormChoice,

    #[command(flatten)]
    shape: Shape,

    /// The length of the longest block, with its words [default: one record to a block]
    #[arg(long, value_name = "BYTES", value_parser = length_parser())]
    block: Option<usize>,

    /// The date for its label, as a year and a day
    #[arg(long, value_name = "YYYY-DDD")]
    created: Option<Date>,

    /// On a pack, the cylinder where it starts [default: the first free track]
    #[arg(long)]
    cylinder: Option<u16>,

    /// On a pack, the least number of tracks to set aside for it
    #[arg(long)]
    tracks: Option<u32>,
}

pub(super) fn execute(args: Args, page: CodePage) -> Result<Status> {
    ensure!(
        args.image.exists(),
        "there is no {}; `s360 media new` makes a tape or pack",
        args.image.display()
    );
    let volume = Volume::open(&Host, &args.image, Access::ReadWrite)?;
    let placed = args.cylinder.is_some() || args.tracks.is_some();
    ensure!(!placed || matches!(volume, Volume::Pack(_)), "--cylinder and --tracks are for a pack");
    let (mode, room) = (args.shape.mode.unwrap_or_default(), volume.usual_room());
    let file = NewFile {
        name: args
            .name
            .unwrap_or_else(|| args.source.file_stem().unwrap_or_default().to_string_lossy().into_owned()),
        format: RecordFormat::complete(mode, args.shape.record, args.block, room),
        created: args.created.unwrap_or_default(),
        cylinder: args.cylinder,
        tracks: args.tracks.unwrap_or(0),
    };
    let mut records = RecordReader::host_file(&Host, &args.source, file.format, args.form.form(), page)?;
    if let Some(doubt) = records.doubt("give --bytes") {
        terminal::note(&doubt);
    }
    for warning in volume.put(&Host, &file, &mut records)? {
        terminal::warning(&warning.to_string());
    }
    Ok(Status::Done)
}
