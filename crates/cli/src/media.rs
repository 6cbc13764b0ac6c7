//! `s360 media`: decks, tapes and packs, and the files on them.

mod dump;
mod get;
mod image;
mod list;
pub(crate) mod make;
mod options;
mod put;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use s360_codes::CodePage;

use self::image::Image;
pub(crate) use self::image::{choose_file, warn_of_torn_end};
pub(crate) use self::options::{Overwrite, Shape};
use crate::status::Status;
use crate::table::count;
use crate::terminal;

const EXAMPLES: &str = "\
Tapes are .aws, .het, .tap, .e11 or .p7b; packs are .ckd, .cckd or .dsk (SIMH).
An image that exists is told by its content.

Examples:
  s360 media list master.aws
  s360 media new stock.ckd --serial STOCK1
  s360 media put stock.ckd parts.txt --record 80 --block 800
  s360 media get stock.ckd PARTS -o copy.txt
  s360 media convert master.aws master.tap";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,

    /// The EBCDIC of text: 037, 273, 500, 1047 or 1140
    #[arg(long, global = true, value_name = "PAGE", default_value_t)]
    code_page: CodePage,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Show a tape's files and labels, a pack's VTOC, an object deck's symbols, or a dump
    List(list::Args),
    /// Make an empty tape or pack
    New(make::New),
    /// Make a tape or pack from a recipe
    Build(make::Build),
    /// Copy a tape, pack or deck to another format
    Convert(make::Convert),
    /// Copy files from a tape or pack, as text or bytes
    Get(get::Args),
    /// Add a file to a tape or pack, from text or bytes
    Put(put::Args),
    /// Read all of each image, and report what is wrong with it
    Check {
        /// Tapes, packs or decks
        #[arg(value_name = "IMAGE", required = true)]
        images: Vec<PathBuf>,
    },
}

pub(crate) fn execute(Args { action, code_page }: Args) -> Result<Status> {
    crate::interrupt::discard_drafts_when_interrupted()?;
    match action {
        Action::List(args) => list::execute(&args, code_page),
        Action::New(args) => args.execute(),
        Action::Build(args) => args.execute(),
        Action::Convert(args) => args.execute(code_page),
        Action::Get(args) => get::execute(&args, code_page),
        Action::Put(args) => put::execute(args, code_page),
        Action::Check { images } => check(&images, code_page),
    }
}

fn check(paths: &[PathBuf], page: CodePage) -> Result<Status> {
    let mut worst = Status::Done;
    for path in paths {
        let mut faults = 0u64;
        let mut report = |fault: &dyn std::error::Error| {
            faults += 1;
            terminal::error(&fault.to_string());
        };
        let mut image = match Image::open(path, page) {
            Ok(image) => image,
            Err(error) => {
                terminal::error(&format!("{error:#}"));
                worst = Status::Unusable;
                continue;
            }
        };
        match &mut image {
            Image::Volume(volume) => volume.check(&mut |fault| report(&fault)),
            Image::Deck(deck) => {
                if let Err(fault) = deck.modules() {
                    report(fault.as_ref());
                }
            }
        }
        let verdict = if faults == 0 { "sound".into() } else { count(faults, "fault") };
        writeln!(io::stdout(), "{}: {verdict}", s360_source::printable(&image.title()))?;
        if faults > 0 && worst == Status::Done {
            worst = Status::Faults;
        }
    }
    Ok(worst)
}
