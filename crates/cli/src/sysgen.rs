//! `s360 sysgen`: a system tape or pack.

use std::path::PathBuf;

use anyhow::Result;

use crate::media::make::Target;
use crate::status::Status;

const EXAMPLE: &str = "\
Example:
  s360 sysgen -o sysres.aws
  s360 punch payroll.cob --cards payroll.cards -o job.deck
  s360 boot --ipl 180 --attach 180=2400:sysres.aws --attach 00C=2540R:job.deck --attach 00E=1403:print.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Args {
    /// The tape (sysres.aws) or pack (sysres.ckd) to make
    #[arg(short, long, value_name = "IMAGE")]
    output: PathBuf,

    #[command(flatten)]
    target: Target,
}

pub(crate) fn execute(Args { output, target }: Args) -> Result<Status> {
    let mut volume = s360_build::sysgen::residence(target.image_format(&output)?)?;
    target.save(&mut volume, &output)
}
