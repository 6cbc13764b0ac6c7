//! `s360 compile`: sources to an object deck.

use std::path::PathBuf;

use anyhow::Result;
use s360_codes::CodePage;
use s360_media::OutputFile;
use s360_object::Module;
use s360_source::has_errors;

use crate::status::Status;
use crate::translation::SourceOptions;
use crate::{files, terminal};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  s360 compile payroll.cob -o payroll.obj --listing payroll.lst")]
pub(crate) struct Args {
    /// Where the deck goes, as 80-byte EBCDIC cards
    #[arg(short, long, value_name = "OUT.obj", required_unless_present = "check")]
    output: Option<PathBuf>,

    /// Report the errors and warnings, and write nothing, whatever other options name
    #[arg(long)]
    check: bool,

    /// Add the runtime and IOCS modules that the programs need, so that another system can link them
    #[arg(long)]
    with_runtime: bool,

    /// The EBCDIC of literals: 037, 273, 500, 1047 or 1140
    #[arg(long, value_name = "PAGE", default_value_t)]
    code_page: CodePage,

    #[command(flatten)]
    source: SourceOptions,
}

pub(crate) fn execute(args: Args) -> Result<Status> {
    match args.output.as_ref().filter(|_| !args.check) {
        Some(output) => compile(&args, output),
        None => check(&args),
    }
}

fn check(args: &Args) -> Result<Status> {
    let mut translator = args.source.translator(args.code_page)?;
    args.source.translate(&mut translator)?;
    terminal::diagnostics(&translator.sources, &translator.diagnostics);
    Ok(if has_errors(&translator.diagnostics) { Status::Faults } else { Status::Done })
}

fn compile(args: &Args, output: &PathBuf) -> Result<Status> {
    args.source.check_outputs(&[output], &[])?;
    let mut translator = args.source.translator(args.code_page)?;
    let mut translations = args.source.translate(&mut translator)?;
    args.source.report(&translator)?.map_or(Ok(()), OutputFile::finish)?;
    if has_errors(&translator.diagnostics) {
        return Ok(Status::Faults);
    }
    files::spare_members([output], &translator.sources)?;
    if args.with_runtime {
        for warning in s360_build::bind_names([&mut translations]) {
            terminal::warning(&warning);
        }
    }
    let mut modules: Vec<Module> = translations.iter_mut().map(|it| std::mem::take(&mut it.module)).collect();
    // Freeing the programs piece by piece would take a tenth of the time, and the process is about to end.
    std::mem::forget(translations);
    if args.with_runtime {
        modules.extend(s360_build::runtime_for(&modules));
    }
    let cards: Vec<_> = modules.iter().flat_map(Module::to_cards).collect();
    files::write(output, cards.as_flattened())?;
    Ok(Status::Done)
}
