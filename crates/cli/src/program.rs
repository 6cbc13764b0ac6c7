//! What `run` and `punch` share: making a job of the user's files.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use s360_build::{Assignment, CommandLine, Date, Inputs, Job, Translation};
use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{LARGEST_WHOLE_FILE, OutputFile, read_capped};
use s360_source::{Sources, has_errors};

use crate::translation::SourceOptions;
use crate::{files, terminal};

#[derive(clap::Args)]
pub(crate) struct JobOptions {
    /// The program's data cards, as text or as 80-byte EBCDIC; - is standard input [default: `run` gives
    /// ACCEPT the lines of standard input as it asks for them]
    #[arg(long, value_name = "FILE")]
    cards: Option<PathBuf>,

    /// The date that the program is told; `now` is the host's date and time [default: 1966-01-01]
    #[arg(long, value_name = "YYYY-MM-DD|now", value_parser = date)]
    date: Option<Date>,

    #[command(flatten)]
    source: SourceOptions,

    /// The program's command line
    #[arg(last = true, value_name = "ARG", help_heading = None)]
    arguments: Vec<String>,
}

/// A job, with what it was made of.
pub(crate) struct Translated {
    pub(crate) job: Job,
    pub(crate) sources: Sources,
    /// The listing, if it is not yet in its place because the job may open the file that is there.
    pub(crate) listing: Option<OutputFile>,
}

impl JobOptions {
    /// Nothing if the sources have errors, which have then been shown.
    pub(crate) fn job(
        &self,
        assignments: &[Assignment],
        code_page: CodePage,
        is_attended: bool,
    ) -> Result<Option<Translated>> {
        let inputs = Inputs { is_attended, ..self.inputs(assignments, code_page)? };
        let mut translator = self.source.translator(code_page)?;
        let (job, mut listing);
        if let Some((name, bytes)) = self.source.job_deck()? {
            ensure!(self.cards.is_none(), "{name} is a job deck, so its data goes in it, and not in --cards");
            let deck = Job::of_deck(&name, &bytes, &inputs, &mut translator);
            let deck = deck.with_context(|| format!("cannot use {name}"))?;
            listing = self.source.report(&translator)?;
            ensure!(
                self.arguments.is_empty() || !deck.phases.is_empty(),
                "{name} links no program, so none can be given a command line: `s360 punch` takes one"
            );
            job = Ok((!has_errors(&translator.diagnostics)).then_some(deck));
        } else {
            let translations = self.source.translate(&mut translator)?;
            listing = self.source.report(&translator)?;
            job = if has_errors(&translator.diagnostics) { Ok(None) } else { link(translations, &inputs) };
        }
        let may_open_it = is_attended && matches!(&job, Ok(Some(job)) if job.has_host_files());
        listing.take_if(|_| !may_open_it).map_or(Ok(()), OutputFile::finish)?;
        let job = job?.map(|job| Job { recipe: translator.recipe(), ..job });
        Ok(job.map(|job| Translated { job, sources: translator.sources, listing }))
    }

    /// Fails if an output would take the place of a file that the job is made of, or of any other named.
    pub(crate) fn check_outputs(&self, outputs: &[&PathBuf], inputs: &[&PathBuf]) -> Result<()> {
        self.source.check_outputs(outputs, &inputs.iter().copied().chain(&self.cards).collect::<Vec<_>>())
    }

    fn inputs(&self, assignments: &[Assignment], code_page: CodePage) -> Result<Inputs> {
        let mut inputs = Inputs { assignments: assignments.to_vec(), date: self.date, ..Inputs::default() };
        let program = self.source.files.first().and_then(|path| path.file_stem()).unwrap_or_default();
        inputs.command_line = CommandLine::new(&program.to_string_lossy(), &self.arguments, code_page)?;
        let Some(path) = &self.cards else { return Ok(inputs) };
        let bytes;
        (inputs.cards_file, bytes) = read_cards(path)?;
        inputs.cards = s360_media::read_deck(&bytes, code_page)
            .with_context(|| format!("cannot use {}", inputs.cards_file))?;
        if let Some(line) = inputs.early_end() {
            let place = format!("{}:{line}", inputs.cards_file);
            terminal::warning(&format!(
                "{place}: a card that begins with /* ends the file, yet more cards follow"
            ));
        }
        Ok(inputs)
    }
}

/// Nothing if the programs do not fit together, which has then been said.
fn link(translations: Vec<Translation>, inputs: &Inputs) -> Result<Option<Job>> {
    match Job::of_program(&Host, translations, inputs) {
        Err(error) if error.is_in_source() => {
            terminal::error(&error.to_string());
            Ok(None)
        }
        job => {
            let job = job?;
            for warning in &job.warnings {
                terminal::warning(warning);
            }
            Ok(Some(job))
        }
    }
}

fn date(text: &str) -> Result<Date, String> {
    if text.eq_ignore_ascii_case("now") {
        let (day, clock) = s360_host::local_time();
        return Ok(Date::at(day, clock));
    }
    text.parse().map_err(|error| format!("{error}; or write now"))
}

/// The name and the contents of a file of cards, or of standard input.
fn read_cards(path: &Path) -> Result<(String, Vec<u8>)> {
    if path != Path::new("-") {
        return Ok((path.display().to_string(), files::read(path)?));
    }
    let bytes = read_capped(io::stdin(), LARGEST_WHOLE_FILE).context("cannot read standard input")?;
    let bytes = bytes.with_context(|| {
        format!("standard input is larger than the limit of {} MB", LARGEST_WHOLE_FILE >> 20)
    })?;
    Ok(("standard input".into(), bytes))
}
