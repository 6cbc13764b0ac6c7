//! `s360 extras`: the manual pages and shell completions, made from the command line's own definition.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap_complete::{Shell, generate_to};

use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  s360 extras ~/.local/share")]
pub(crate) struct Args {
    /// The `share` folder of an installation, under which each file gets its usual place
    #[arg(value_name = "DIR")]
    share: PathBuf,
}

const COMPLETIONS: [(Shell, &str); 3] = [
    (Shell::Bash, "bash-completion/completions"),
    (Shell::Fish, "fish/vendor_completions.d"),
    (Shell::Zsh, "zsh/vendor-completions"),
];

pub(crate) fn execute(args: Args, mut command: clap::Command) -> Result<Status> {
    let failure = || format!("cannot write in {}", args.share.display());
    let folder = |name| {
        let path = args.share.join(name);
        fs::create_dir_all(&path).map(|()| path).with_context(failure)
    };
    clap_mangen::generate_to(command.clone(), folder("man/man1")?).with_context(failure)?;
    for (shell, name) in COMPLETIONS {
        generate_to(shell, &mut command, "s360", folder(name)?).with_context(failure)?;
    }
    Ok(Status::Done)
}
