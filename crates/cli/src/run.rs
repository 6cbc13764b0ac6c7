//! `s360 run`: translate, IPL, load and run, with the printer on standard output.

mod paper;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use s360_build::sysgen::{self, PROGRAM_KEY};
use s360_build::{Assignment, Job, PRINTER, PUNCH};
use s360_debug::{Explanation, JobView, Profile};
use s360_host::Host;
use s360_machine::DeviceType;
use s360_panel::PanelJob;
use s360_room::job::RunningJob;
use s360_room::{End, Event, InputMode, Limits, LineKind, Medium, Report, Room, Settings};
use s360_source::Sources;

use self::paper::Paper;
use crate::machine_options::{MachineOptions, limit_advice};
use crate::program::{JobOptions, Translated};
use crate::session::Session;
use crate::status::Status;
use crate::{files, terminal};

const EXAMPLES: &str = "\
Standard output is what the program prints. The console and all messages go to standard error.

Examples:
  s360 run payroll.cob --cards payroll.cards
  s360 run main.cob sub.asm --assign SYS004=master.txt --assign SYS005=new.aws --print report.pdf
  echo 12 | s360 run ask.cob -- first second
  s360 run nightly.jcl --stats";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    job: JobOptions,

    #[command(flatten)]
    options: RunOptions,
}

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Results")]
pub(crate) struct RunOptions {
    /// Put a file on a unit, in the place of a scratch volume: a tape or pack image, or a plain file of
    /// the records. Give a unit again for each further reel
    #[arg(long = "assign", value_name = "SYSnnn=PATH")]
    pub(crate) assignments: Vec<Assignment>,

    /// Print to a file, as text or as a .pdf, and not to standard output
    #[arg(long, value_name = "FILE")]
    print: Option<PathBuf>,

    /// Keep the cards that are punched: as text in a .txt or .cards file, otherwise as EBCDIC
    #[arg(long, value_name = "FILE")]
    punch: Option<PathBuf>,

    /// Exit with the program's RETURN-CODE if the job ends normally
    #[arg(long)]
    return_code: bool,

    /// Show the processor time of each paragraph and line
    #[arg(long)]
    profile: bool,

    #[command(flatten)]
    pub(crate) machine: MachineOptions,
}

/// A job on the machine.
struct Run {
    session: Session,
    sources: Sources,
    cancels: Vec<Explanation>,
    /// Standard output, unless the printer has a file.
    paper: Option<Paper>,
    /// Whether the job leaves anything behind but its printout.
    has_results: bool,
    cards_punched: usize,
}

pub(crate) fn execute(args: Args) -> Result<Status> {
    args.check_outputs()?;
    let code_page = args.options.machine.code_page.unwrap_or_default();
    match args.job.job(&args.options.assignments, code_page, true)? {
        Some(translated) => {
            args.check_against(&translated.job, &translated.sources)?;
            perform(translated, &args.options)
        }
        None => Ok(Status::Faults),
    }
}

/// Runs a job, and tells how it ended.
pub(crate) fn perform(translated: Translated, options: &RunOptions) -> Result<Status> {
    complete(Run::start(translated, options)?, options)
}

/// The same for a job that a snapshot has given to `session`.
pub(crate) fn resume(session: Session, sources: Sources, machine: MachineOptions) -> Result<Status> {
    let options = RunOptions { machine, ..RunOptions::default() };
    complete(Run::resumed(session, sources, &options), &options)
}

fn complete(mut run: Run, options: &RunOptions) -> Result<Status> {
    let ending = if options.machine.panel { run.go_in_panel() } else { run.go() };
    let ending = ending.and_then(|end| run.on_paper(Paper::finish).map(|()| end));
    let status = ending.map(|end| run.report(end, options));
    let finished = run.session.finish();
    finished.and(status)
}

impl Args {
    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        let RunOptions { print, punch, machine, .. } = &self.options;
        [print, punch, &machine.trace, &machine.save].into_iter().flatten()
    }

    fn check_outputs(&self) -> Result<()> {
        let assigned: Vec<_> = self.options.assignments.iter().map(|it| &it.path).collect();
        self.job.check_outputs(&self.outputs().collect::<Vec<_>>(), &assigned)
    }

    /// Which assigned files are outputs, and which members are copied, is known only once the programs have been read.
    fn check_against(&self, job: &Job, sources: &Sources) -> Result<()> {
        let written = self.options.assignments.iter().filter(|assignment| job.writes(assignment.unit));
        let written: Vec<_> = written.map(|assignment| &assignment.path).collect();
        self.job.check_outputs(&written, &[])?;
        files::spare_members(self.outputs().chain(written), sources)
    }
}

impl Run {
    /// Sets the machine up and presses LOAD.
    fn start(Translated { job, sources, listing }: Translated, args: &RunOptions) -> Result<Self> {
        let standard = Settings::default();
        let storage = standard.storage.max(job.storage());
        let settings = args.machine.settings(Settings { storage, limits: Limits::JOB, ..standard });
        let mut session =
            Session::new(Room::new(Arc::new(Host), settings)?, InputMode::Replies, &args.machine)?;
        let room = &mut session.room;
        if let Some(listing) = listing {
            room.hold_listing(listing);
        }
        room.install(PRINTER, DeviceType::Printer)?;
        room.install(PUNCH, DeviceType::Punch)?;
        if let Some(path) = &args.print {
            room.mount(PRINTER, Medium::Paper(path.clone()))?;
        }
        if let Some(path) = &args.punch {
            room.mount(PUNCH, Medium::Stacker(path.clone()))?;
        }
        if args.profile {
            room.cpu_mut().start_profile(Profile::ranges(&job.phases), PROGRAM_KEY);
        }
        let has_results = args.punch.is_some() || !args.assignments.is_empty() || job.has_host_files();
        session.run.start_job(Job { returns_code: args.return_code, ..job }, &args.assignments, room)?;
        let paper =
            args.print.is_none().then(|| Paper::new(room.settings().code_page, args.machine.pace.is_some()));
        Ok(Self { session, sources, cancels: Vec::new(), paper, has_results, cards_punched: 0 })
    }

    fn resumed(session: Session, sources: Sources, args: &RunOptions) -> Self {
        let (room, job) = (&session.room, session.run.job());
        if job.is_some_and(RunningJob::has_cancels) {
            terminal::note("a job was cancelled before the snapshot was taken");
        }
        let paper = room.mounted(PRINTER).is_none().then(|| {
            let paper = Paper::new(room.settings().code_page, args.machine.pace.is_some());
            if job.is_some_and(RunningJob::has_open_line) { paper.after_ended_line() } else { paper }
        });
        Self { session, sources, cancels: Vec::new(), paper, has_results: true, cards_punched: 0 }
    }

    fn view(&self) -> Option<JobView<'_>> {
        self.session.run.job().map(|job| JobView::new(job, &self.session.room))
    }

    /// Runs until the system has finished the deck, or until the machine comes to some other end.
    fn go(&mut self) -> Result<Option<End>> {
        loop {
            match self.session.next()? {
                Report::DeckDone => return Ok(None),
                Report::Ended(end) => return Ok(Some(end)),
                Report::Cancelled(cancel) => {
                    let explanation = self.view().map(|view| view.explain_cancel(*cancel));
                    self.cancels.extend(explanation);
                }
                report => self.show(&report)?,
            }
        }
    }

    /// The same in the panel, which stays until the user quits. The printout follows when it has closed.
    fn go_in_panel(&mut self) -> Result<Option<End>> {
        let job = PanelJob { sources: &self.sources, cancels: &mut self.cancels };
        let (reports, end) = self.session.show_panel(Some(job));
        reports.iter().try_for_each(|report| self.show(report))?;
        let is_done = self.session.run.job().is_some_and(RunningJob::is_done);
        end.map(|end| (!is_done).then_some(end))
    }

    fn show(&mut self, report: &Report) -> Result<()> {
        match report {
            Report::Event(Event::Printed(PRINTER, line)) => self.on_paper(|paper| paper.print(line))?,
            Report::Event(Event::Fed(PRINTER, feed)) => self.on_paper(|paper| paper.feed(*feed))?,
            Report::Event(Event::Prompted(text)) => self.show_prompt(text)?,
            Report::AwaitsInput(_) => {
                let is_keyboard = self.session.room.wants_input();
                self.on_paper(|paper| {
                    if is_keyboard { paper.flush_for_keyboard() } else { paper.flush_for_console(false) }
                })?;
            }
            Report::Event(Event::Punched(PUNCH, _)) => self.cards_punched += 1,
            Report::Typed { text, kind: LineKind::Message } => self.show_console(text, true)?,
            Report::Typed { text, kind: LineKind::Plain } | Report::Keyed { text, .. } => {
                self.show_console(text, false)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// With the printout in a file, only someone at a terminal needs to see a prompt.
    fn show_prompt(&mut self, text: &[u8]) -> Result<()> {
        if self.paper.is_none() && io::stdin().is_terminal() {
            terminal::note(&self.session.room.settings().code_page.printable(text, ' '));
        }
        self.on_paper(|paper| paper.prompt(text))
    }

    fn show_console(&mut self, line: &str, is_message: bool) -> Result<()> {
        self.on_paper(|paper| paper.flush_for_console(is_message))?;
        terminal::note(line);
        Ok(())
    }

    /// When the reader of the printout goes away, a job that has other results is still finished.
    fn on_paper(&mut self, act: impl FnOnce(&mut Paper) -> Result<()>) -> Result<()> {
        match self.paper.as_mut().map_or(Ok(()), act) {
            Err(error) if self.has_results && terminal::is_closed_pipe(&error) => {
                self.paper = None;
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn report(&mut self, end: Option<End>, args: &RunOptions) -> Status {
        if args.profile {
            let samples = self.session.room.cpu_mut().take_profile();
            let loaded = self.view().map(JobView::loaded).unwrap_or_default();
            terminal::note(&Profile::new(&samples, &loaded, &self.sources).to_string());
        }
        if self.cards_punched > 0 && self.session.room.mounted(PUNCH).is_none() {
            terminal::note(&format!("cards punched: {}; --punch FILE keeps them", self.cards_punched));
        }
        for cancel in &self.cancels {
            terminal::explanation(&self.sources, cancel);
        }
        let Some((status, reason, help)) = end.and_then(describe) else {
            let has_cancels = self.session.run.job().is_some_and(RunningJob::has_cancels);
            let storage = self.session.room.machine().cpu().storage().bytes();
            let returns_code = self.session.run.job().is_some_and(|job| job.job().returns_code);
            let code = sysgen::return_code(storage).filter(|_| returns_code && end.is_none());
            return if has_cancels { Status::Cancelled } else { code.map_or(Status::Done, Status::Returned) };
        };
        if let Some(mut explanation) = self.view().map(|view| view.explain_stop(reason)) {
            explanation.help.extend(help);
            terminal::explanation(&self.sources, &explanation);
        }
        status
    }
}

/// The status, the reason and the advice for a job that has been cut short against the user's will.
fn describe(end: End) -> Option<(Status, String, Option<String>)> {
    let cancelled =
        |reason: &str, help: Option<&str>| (Status::Cancelled, reason.into(), help.map(Into::into));
    Some(match end {
        End::Quit => return None,
        End::Limit(limit) => {
            let help = format!("if the program is not in a loop, {}", limit_advice(limit));
            (Status::Limit, format!("the program was stopped at {limit}"), Some(help))
        }
        End::Interrupted => (Status::Interrupted, "the program was interrupted".into(), None),
        End::WantsReply => cancelled(
            "the program waits for a reply at the console, and input is at its end",
            Some("give the reply with --reply TEXT, or on standard input"),
        ),
        End::Idle => cancelled("the program waits for something that will never happen", None),
        End::DisabledWait(psw) => cancelled(&format!("the system has stopped, PSW {psw}"), None),
    })
}
