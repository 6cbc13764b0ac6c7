//! The room, and what its user can do in it between events.

mod devices;
mod keyboard;
mod replay;
mod run;
mod save;

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

use s360_cpu::Cpu;
use s360_machine::{Action, Device, DeviceAddress, DeviceType, Machine};
use s360_media::{Files, OutputFile};

use crate::console_input::ConsoleInput;
use crate::drives::Drives;
use crate::history::History;
use crate::journal::Journal;
use crate::outlet::Outlet;
use crate::terminals::Terminals;
use crate::trace::Tracer;
use crate::{Error, Event, Medium, Settings, Stats, Stops};

/// The address of the 1052 that every room has.
pub const CONSOLE: DeviceAddress = DeviceAddress::new(0x01F);

/// A machine, what is on its devices, and the replies for its console.
pub struct Room {
    files: Arc<dyn Files>,
    machine: Machine,
    settings: Settings,
    drives: Drives,
    outlets: BTreeMap<DeviceAddress, Outlet>,
    input: ConsoleInput,
    terminals: Terminals,
    /// The lines and cards put out so far, which a limit counts.
    lines: u64,
    /// What has happened and has not been told yet.
    events: VecDeque<Event>,
    stops: Stops,
    tracer: Option<Tracer>,
    listing: Option<OutputFile>,
    history: History,
    /// Whether the machine was last found with nothing to do, and nothing has been done to it since.
    is_idle: bool,
}

impl Room {
    /// A room with a stopped processor and its console. Every path that it is given is one of `files`.
    pub fn new(files: Arc<dyn Files>, settings: Settings) -> Result<Self, Error> {
        let mut machine = Machine::new(Cpu::new(settings.model, settings.storage)?);
        machine.install(CONSOLE, Device::empty(DeviceType::Console, &settings.carriage))?;
        Ok(Self::around(files, machine, settings))
    }

    fn around(files: Arc<dyn Files>, machine: Machine, settings: Settings) -> Self {
        Self {
            files,
            machine,
            drives: Drives { journal: settings.reversible.then(Journal::default), ..Drives::default() },
            settings,
            outlets: BTreeMap::new(),
            input: ConsoleInput::at(CONSOLE),
            terminals: Terminals::default(),
            lines: 0,
            events: VecDeque::new(),
            stops: Stops::default(),
            tracer: None,
            listing: None,
            history: History::default(),
            is_idle: false,
        }
    }

    /// The machine, to look at.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The file system that it works in.
    pub fn files(&self) -> Arc<dyn Files> {
        Arc::clone(&self.files)
    }

    /// How the room is fitted out.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Where the simulated time has gone so far.
    pub fn stats(&self) -> Stats {
        Stats::of(&self.machine)
    }

    /// Gives a line to be typed when the console next reads.
    pub fn reply(&mut self, text: &str) -> Result<(), Error> {
        let line =
            self.settings.code_page.encode_str(text).map_err(|cause| Error::Untypable(text.into(), cause))?;
        self.input.add_reply(line);
        Ok(())
    }

    /// How many replies have not been typed yet.
    pub(crate) fn unused_replies(&self) -> usize {
        self.input.replies.len()
    }

    /// Presses the REQUEST key of the operator's console.
    pub fn request(&mut self) -> Result<(), Error> {
        self.act(Action::Request(self.input.console))
    }

    /// Does something by hand, at this simulated time. In the past that drops what had come after, or is
    /// refused if a volume has been written or changed since.
    pub fn act(&mut self, action: Action) -> Result<(), Error> {
        self.abandon_future()?;
        self.machine.act(&action, &mut self.drives)?;
        self.is_idle = false;
        if let Some(journal) = &mut self.drives.journal {
            journal.record_action(self.machine.cpu().now(), action);
        }
        self.collect_outputs()
    }

    /// Replaces the places at which the machine stops for a debugger.
    pub fn set_stops(&mut self, stops: Stops) {
        let cpu = self.machine.cpu_mut();
        cpu.set_breakpoints(stops.breakpoints.iter().copied());
        cpu.set_watches(stops.watches.iter().cloned());
        self.stops = stops;
        self.watch_interruptions();
    }

    /// The processor, for taking a profile. Its state is changed with [`Self::act`], and its stops with
    /// [`Self::set_stops`].
    pub fn cpu_mut(&mut self) -> &mut Cpu {
        self.machine.cpu_mut()
    }

    /// Gives what is printed from now on to a job of this name, where [`Settings::split_jobs`] asks for that.
    pub(crate) fn begin_job_printouts(&mut self, name: &str) -> Result<(), Error> {
        let now = self.machine.cpu().now();
        self.outlets.values_mut().try_for_each(|outlet| outlet.begin_job(now, name))
    }

    /// Starts to write every instruction, interruption and channel command to a file.
    pub fn trace_to(&mut self, path: &Path) -> Result<(), Error> {
        self.tracer = Some(Tracer::create(&*self.files, path)?);
        self.machine.set_tracing(true);
        self.watch_interruptions();
        Ok(())
    }

    /// Keeps a listing until [`Self::finish`], so that it cannot take the place of a file that a program opens.
    pub fn hold_listing(&mut self, listing: OutputFile) {
        self.listing = Some(listing);
    }

    /// Gives each output file its name, and hands back the tapes and packs. A fault in one file does not
    /// lose the others.
    ///
    /// A machine that never came to its first instruction leaves earlier printouts and decks as they are.
    pub fn finish(mut self) -> Result<BTreeMap<DeviceAddress, Medium>, Error> {
        if self.machine.cpu().instructions() == 0 {
            self.outlets.retain(|_, outlet| !self.files.exists(outlet.path()));
        }
        let finished = self.outlets.into_values().map(Outlet::finish).chain(self.tracer.map(Tracer::finish));
        let finished = finished.chain(self.listing.map(|listing| Ok(listing.finish()?)));
        finished.collect::<Vec<_>>().into_iter().collect::<Result<(), _>>()?;
        Ok(self.drives.volumes)
    }
}
