//! `s360 punch`: the deck that `run` would put in the reader.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use s360_build::Job;
use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{DeckFormat, Existing, ImageFormat, PackFormat, TapeFormat, Volume};

use crate::files;
use crate::program::{JobOptions, Translated};
use crate::status::Status;

const EXAMPLE: &str = "\
Example:
  s360 punch payroll.cob --cards payroll.cards --standalone -o payroll.deck
  s360 boot --ipl 00C --attach 00C=2540R:payroll.deck --attach 00E=1403:payroll.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Args {
    /// Where the deck goes, as 80-byte EBCDIC cards
    #[arg(short, long, value_name = "OUT.deck")]
    output: PathBuf,

    /// Put the system in front of the job, so that the deck IPLs by itself
    #[arg(long)]
    standalone: bool,

    /// Write the scratch volumes that the job expects, as DIR/181.aws and DIR/191.ckd
    #[arg(long, value_name = "DIR")]
    volumes: Option<PathBuf>,

    /// The EBCDIC of literals and text cards: 037, 273, 500, 1047 or 1140
    #[arg(long, value_name = "PAGE", default_value_t)]
    code_page: CodePage,

    #[command(flatten)]
    job: JobOptions,
}

pub(crate) fn execute(args: Args) -> Result<Status> {
    args.job.check_outputs(&[&args.output], &[])?;
    let Some(Translated { job, sources, .. }) = args.job.job(&[], args.code_page, false)? else {
        return Ok(Status::Faults);
    };
    files::spare_members([&args.output], &sources)?;
    let cards = if args.standalone { job.standalone_deck()? } else { job.deck.cards().to_vec() };
    let images: Option<Vec<_>> =
        cards.iter().map(|card| DeckFormat::Ebcdic.encode(card, args.code_page)).collect();
    let images =
        images.context("a data card has holes that are not in the card code, which EBCDIC cannot hold")?;
    if let Some(folder) = &args.volumes {
        write_volumes(&job, folder)?;
    }
    files::write(&args.output, &images.concat())?;
    Ok(Status::Done)
}

/// A volume that is there already may hold the work of an earlier run, so it is left.
fn write_volumes(job: &Job, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    for drive in &job.drives {
        let mut volume = drive.scratch(&Host)?;
        let (extension, format) = match volume {
            Volume::Tape(_) => ("aws", ImageFormat::Tape(TapeFormat::Aws)),
            Volume::Pack(_) => ("ckd", ImageFormat::Pack(PackFormat::Ckd)),
        };
        let path = folder.join(format!("{}.{extension}", drive.address));
        if path.exists() {
            crate::terminal::note(&format!("{} is there already, and is left as it is", path.display()));
        } else {
            volume.save(&Host, &path, format, Existing::Keep)?;
        }
    }
    Ok(())
}
