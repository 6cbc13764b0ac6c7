//! `s360 boot`: a bare machine, with its console on standard output.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use s360_host::Host;
use s360_machine::{Action, DeviceAddress, DeviceType};
use s360_room::{Attachment, End, Event, InputMode, MachineFile, Report, Resumption, Room, Settings, orders};
use s360_source::{Diagnostic, Sources};

use crate::machine_options::{MachineOptions, limit_advice};
use crate::session::Session;
use crate::status::Status;
use crate::{files, run, terminal};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  s360 boot --ipl 00C --attach 00C=2540R:hello.deck --attach 00E=1403:print.txt"
)]
pub(crate) struct Args {
    /// A machine file, which gives the model, the storage and the devices. Options override it
    #[arg(value_name = "MACHINE.toml")]
    file: Option<PathBuf>,
    /// The device to load the initial program from
    #[arg(long, value_name = "CUU", required_unless_present_any = ["file", "resume"])]
    ipl: Option<DeviceAddress>,
    /// Install a device and put a file on it. TYPE is 2540R, 2540P, 1403, 2400, 2311 or 1052. After the
    /// path may come ,ro (read-only) ,7track ,feet=N (the length of a reel) ,marked (two tape marks
    /// on a blank reel) or ,noeof (END OF FILE key up)
    #[arg(long = "attach", value_name = "CUU=TYPE:PATH")]
    attachments: Vec<Attachment>,
    /// Go on from a snapshot, with its devices and files. --attach then mounts a file on one of them
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["file", "ipl", "model", "storage", "carriage", "code_page", "split_jobs"])]
    resume: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineOptions,
}

/// A mistake in the machine file, to be shown at its line.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.message)]
struct Mistake(Diagnostic);

pub(crate) fn execute(args: Args) -> Result<Status> {
    let mut sources = Sources::new();
    let mut session = match set_up(&args, &mut sources).map_err(anyhow::Error::downcast) {
        Ok(session) if session.run.job().is_some() => return run::resume(session, sources, args.machine),
        Ok(session) => session,
        Err(Ok(Mistake(diagnostic))) => {
            terminal::diagnostics(&sources, &[diagnostic]);
            return Ok(Status::Unusable);
        }
        Err(Err(error)) => return Err(error),
    };
    let end = if args.machine.panel { operate_panel(&mut session) } else { operate(&mut session) };
    let status = end.map(|end| report(end, &session.room));
    let finished = session.finish();
    finished.and(status)
}

fn set_up(args: &Args, sources: &mut Sources) -> Result<Session> {
    let mut file =
        args.file.as_deref().map(|path| read_machine_file(path, sources)).transpose()?.unwrap_or_default();
    file.devices.retain(|(device, _)| args.attachments.iter().all(|other| other.address != device.address));
    args.check_outputs(&file)?;
    // The operator may ask for a snapshot at any time.
    let settings = args.machine.settings(Settings { resumable: true, ..file.settings });
    if let Some(snapshot) = &args.resume {
        return resume(snapshot, settings, args, sources);
    }
    let ipl = args
        .ipl
        .or(file.ipl)
        .context("name the device to load from, with --ipl or the machine file's `ipl`")?;
    let mut session = Session::new(Room::new(Arc::new(Host), settings)?, input_mode(), &args.machine)?;
    let room = &mut session.room;
    if args.machine.replies.is_empty() {
        file.replies.iter().try_for_each(|reply| room.reply(reply))?;
    }
    for (device, span) in &file.devices {
        attach(room, device).map_err(|error| Mistake(Diagnostic::error(*span, format!("{error:#}"))))?;
    }
    args.attachments.iter().try_for_each(|device| attach(room, device))?;
    room.act(Action::Load(ipl))?;
    Ok(session)
}

/// The snapshot of a run also gives its `sources`.
fn resume(snapshot: &Path, settings: Settings, args: &Args, sources: &mut Sources) -> Result<Session> {
    let (mut room, resumption, of_job) = Resumption::read(Arc::new(Host), snapshot, settings)?;
    for device in &args.attachments {
        let is_installed =
            room.machine().device(device.address).is_some_and(|found| found.kind() == device.kind);
        if is_installed { mount(&mut room, device)? } else { attach(&mut room, device)? }
    }
    let outputs = room.machine().devices().filter(|(_, device)| is_output(device.kind()));
    for (address, kind) in outputs.map(|(address, device)| (address, device.kind())) {
        if of_job.is_some() && room.mounted(address).is_none() {
            continue;
        }
        let place = room
            .mounted(address)
            .unwrap_or_else(|| format!("no file; --attach {address}={kind}:PATH gives it one"));
        terminal::note(&format!("the {} at {address} writes to {place}", kind.noun()));
    }
    let mode = if of_job.is_some() { InputMode::Replies } else { input_mode() };
    let mut session = Session::new(room, mode, &args.machine)?;
    session.run.take_up(resumption);
    *sources = of_job.unwrap_or_default();
    Ok(session)
}

impl Args {
    /// No output may take the place of an input, or of another output.
    fn check_outputs(&self, file: &MachineFile) -> Result<()> {
        let devices = || file.devices.iter().map(|(device, _)| device).chain(&self.attachments);
        let paths = |output| {
            devices().filter(move |device| is_output(device.kind) == output).flat_map(|device| &device.path)
        };
        let outputs: Vec<_> = paths(true).chain(&self.machine.trace).chain(&self.machine.save).collect();
        files::check_outputs(&outputs, &paths(false).chain(&self.file).collect::<Vec<_>>())
    }
}

fn is_output(kind: DeviceType) -> bool {
    matches!(kind, DeviceType::Printer | DeviceType::Punch)
}

fn read_machine_file(path: &Path, sources: &mut Sources) -> Result<MachineFile> {
    let file = sources.add(path.display().to_string(), files::read_text(path)?);
    Ok(MachineFile::parse(sources, file, path.parent().unwrap_or(path)).map_err(Mistake)?)
}

fn attach(room: &mut Room, device: &Attachment) -> Result<()> {
    room.install(device.address, device.kind)?;
    mount(room, device)
}

fn mount(room: &mut Room, device: &Attachment) -> Result<()> {
    if let Some(path) = &device.path {
        orders::mount(room, device.address, path, device.options)?.lines().for_each(terminal::note);
    }
    Ok(())
}

/// Standard input works the whole room, and does not just answer the console.
fn input_mode() -> InputMode {
    if io::stdin().is_terminal() { InputMode::Interactive } else { InputMode::Script }
}

fn operate(session: &mut Session) -> Result<End> {
    if session.run.input_mode() == InputMode::Interactive {
        terminal::note("Type at the console. !help lists the operator's other orders, and Ctrl-D ends.");
    }
    loop {
        match session.next()? {
            Report::Ended(end) => return Ok(end),
            report => show(&report)?,
        }
    }
}

fn operate_panel(session: &mut Session) -> Result<End> {
    let (reports, end) = session.show_panel(None);
    reports.iter().try_for_each(show).and(end)
}

fn show(report: &Report) -> Result<()> {
    match report {
        Report::Typed { text, .. } | Report::Keyed { text, .. } => {
            writeln!(io::stdout(), "{text}").context("cannot write to standard output")?;
        }
        Report::Event(Event::Unloaded(drive)) => {
            terminal::note(&format!("the reel on {drive} has been unloaded"))
        }
        Report::Event(Event::BlankTape(drive)) => terminal::note(&format!(
            "the tape on {drive} was read where nothing is written; if it is a new work tape, mount it with ,marked"
        )),
        _ => {}
    }
    Ok(())
}

fn report(end: End, room: &Room) -> Status {
    let psw = room.machine().cpu().psw();
    let (status, message) = match end {
        End::DisabledWait(psw) => (Status::Done, format!("disabled wait, PSW {psw}")),
        End::WantsReply => (Status::Done, "the console is reading, and input is at its end".to_owned()),
        End::Idle => (Status::Done, format!("the machine is waiting for its operator, PSW {psw}")),
        End::Limit(limit) => {
            (Status::Limit, format!("stopped at {limit}, PSW {psw}; {}", limit_advice(limit)))
        }
        End::Quit => (Status::Done, format!("the operator has ended the run, PSW {psw}")),
        End::Interrupted => (Status::Interrupted, format!("interrupted, PSW {psw}")),
    };
    terminal::note(&message);
    status
}
