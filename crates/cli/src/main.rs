//! The `s360` command. Each subcommand has a module with its `Args` and an `execute`.
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "a front end meets the host"
)]

mod boot;
mod compile;
mod demo;
mod description;
mod extras;
mod files;
mod interrupt;
mod layout;
mod machine_options;
mod media;
mod program;
mod punch;
mod records;
mod run;
mod session;
mod status;
mod sysgen;
mod table;
mod terminal;
mod translation;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::status::Status;

/// An IBM System/360 of 1966, and the tools to program it.
#[derive(Parser)]
#[command(name = "s360", version, after_help = status::HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Watch a job run in the machine room
    Demo(Box<demo::Args>),
    /// Compile a program and run it on the machine, or run a job deck
    Run(Box<run::Args>),
    /// Translate COBOL or assembler sources to an object deck
    Compile(compile::Args),
    /// Make the deck that `run` would put in the card reader
    Punch(punch::Args),
    /// Make a system tape or pack that IPLs
    Sysgen(sysgen::Args),
    /// IPL a bare machine from a deck, a tape or a disk pack
    Boot(boot::Args),
    /// Show where each field of a record lies, with its slack bytes
    Layout(layout::Args),
    /// Decode, encode and check data through a record description
    Records(records::Args),
    /// List, make, convert and check tapes, packs and decks; get and put their files
    Media(media::Args),
    /// Write the manual pages and shell completions
    Extras(extras::Args),
}

impl Command {
    fn execute(self) -> anyhow::Result<Status> {
        match self {
            Self::Demo(args) => demo::execute(*args),
            Self::Run(args) => run::execute(*args),
            Self::Compile(args) => compile::execute(args),
            Self::Punch(args) => punch::execute(args),
            Self::Sysgen(args) => sysgen::execute(args),
            Self::Boot(args) => boot::execute(args),
            Self::Layout(args) => layout::execute(args),
            Self::Records(args) => records::execute(args),
            Self::Media(args) => media::execute(args),
            Self::Extras(args) => extras::execute(args, Cli::command()),
        }
    }
}

fn main() -> ExitCode {
    let status = Cli::parse().command.execute().unwrap_or_else(|error| {
        if terminal::is_closed_pipe(&error) {
            return Status::Done;
        }
        terminal::error(&format!("{error:#}"));
        Status::Unusable
    });
    ExitCode::from(status.code())
}
