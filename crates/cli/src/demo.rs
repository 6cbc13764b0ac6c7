//! `s360 demo`: a job with cards, tapes, a disk and the printer, in the panel.

use anyhow::{Result, ensure};
use s360_build::{Inputs, Job, Options, Translator};
use s360_host::Host;
use s360_source::{NoLibrary, has_errors};

use crate::program::Translated;
use crate::run::{self, RunOptions};
use crate::status::Status;

const PROGRAM: &str = include_str!("demo/sales.cob");
const CARDS: &str = include_str!("demo/sales.cards");
/// Fast enough for the IPL to pass in seconds, and slow enough to watch.
const PACE: f64 = 4.0;

#[derive(clap::Args)]
#[command(
    after_help = "Press ? for the keys. Without a terminal the job is only run, and its report printed."
)]
pub(crate) struct Args {
    #[command(flatten)]
    options: RunOptions,
}

pub(crate) fn execute(Args { mut options }: Args) -> Result<Status> {
    if s360_panel::check_terminal().is_ok() {
        options.machine.panel = true;
        options.machine.pace.get_or_insert(PACE);
    }
    let code_page = options.machine.code_page.unwrap_or_default();
    let mut translator = Translator::new(NoLibrary, Options { code_page, ..Options::default() });
    let file = translator.sources.add("sales.cob", PROGRAM);
    let translations = translator.cobol(file);
    ensure!(
        !has_errors(&translator.diagnostics),
        "the demonstration cannot be compiled for code page {code_page}"
    );
    let inputs = Inputs {
        cards: s360_media::read_deck(CARDS.as_bytes(), code_page)?,
        cards_file: "sales.cards".into(),
        assignments: options.assignments.clone(),
        ..Inputs::default()
    };
    let job = Job { recipe: translator.recipe(), ..Job::of_program(&Host, translations, &inputs)? };
    run::perform(Translated { job, sources: translator.sources, listing: None }, &options)
}
