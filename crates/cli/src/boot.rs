//! `s360 boot`: a bare machine, with its console on standard output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use s360_machine::{Action, DeviceAddress};
use s360_room::{Attachment, Event, MachineFile, Room};
use s360_source::{Diagnostic, Sources};

use crate::machine_options::{MachineOptions, limit_advice};
use crate::session::{self, End, Session, Step};
use crate::status::Status;
use crate::{files, terminal};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  s360 boot --ipl 00C --attach 00C=2540R:hello.deck --attach 00E=1403:print.txt"
)]
pub(crate) struct Args {
    /// A machine file, which gives the model, the storage and the devices. Options override it
    #[arg(value_name = "MACHINE.toml")]
    file: Option<PathBuf>,
    /// The device to load the initial program from
    #[arg(long, value_name = "CUU", required_unless_present = "file")]
    ipl: Option<DeviceAddress>,
    /// Install a device and put a file on it. TYPE is 2540R, 2540P, 1403, 2400, 2311 or 1052. After the
    /// path may come ,ro (read-only) ,7track ,feet=N (the length of a reel) or ,noeof (END OF FILE key up)
    #[arg(long = "attach", value_name = "CUU=TYPE:PATH")]
    attachments: Vec<Attachment>,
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
        Ok(session) => session,
        Err(Ok(Mistake(diagnostic))) => {
            terminal::diagnostics(&sources, &[diagnostic]);
            return Ok(Status::Unusable);
        }
        Err(Err(error)) => return Err(error),
    };
    session.admit_operator();
    let status = operate(&mut session);
    let finished = session.finish();
    finished.and(status)
}

fn set_up(args: &Args, sources: &mut Sources) -> Result<Session> {
    let file =
        args.file.as_deref().map(|path| read_machine_file(path, sources)).transpose()?.unwrap_or_default();
    let ipl = args
        .ipl
        .or(file.ipl)
        .context("name the device to load from, with --ipl or the machine file's `ipl`")?;
    let mut session = Session::new(Room::new(args.machine.settings(file.settings))?, &args.machine)?;
    let room = &mut session.room;
    if args.machine.replies.is_empty() {
        file.replies.iter().try_for_each(|reply| room.reply(reply))?;
    }
    let is_overridden =
        |device: &Attachment| args.attachments.iter().any(|other| other.address == device.address);
    for (device, span) in file.devices.iter().filter(|(device, _)| !is_overridden(device)) {
        attach(room, device).map_err(|error| Mistake(Diagnostic::error(*span, format!("{error:#}"))))?;
    }
    args.attachments.iter().try_for_each(|device| attach(room, device))?;
    room.act(Action::Load(ipl))?;
    Ok(session)
}

fn read_machine_file(path: &Path, sources: &mut Sources) -> Result<MachineFile> {
    let file = sources.add(path.display().to_string(), files::read_text(path)?);
    Ok(MachineFile::parse(sources, file, path.parent().unwrap_or(path)).map_err(Mistake)?)
}

fn attach(room: &mut Room, device: &Attachment) -> Result<()> {
    room.install(device.address, device.kind)?;
    device.path.as_deref().map_or(Ok(()), |path| session::mount(room, device.address, path, device.options))
}

fn operate(session: &mut Session) -> Result<Status> {
    loop {
        match session.next()? {
            Step::Event(Event::Typed(line) | Event::Keyed(line)) => {
                writeln!(io::stdout(), "{line}").context("cannot write to standard output")?;
            }
            Step::Event(Event::Unloaded(drive)) => {
                terminal::note(&format!("the reel on {drive} has been unloaded"))
            }
            Step::Event(_) => {}
            Step::End(end) => return Ok(report(end, &session.room)),
        }
    }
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
        End::Interrupted => (Status::Interrupted, format!("interrupted, PSW {psw}")),
    };
    terminal::note(&message);
    status
}
