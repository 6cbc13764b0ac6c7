//! The debugger: where the machine stops, stepping it forward and backward, and showing and altering its data.
//!
//! A [`Debugger`] keeps only what its user has asked for. Joined to a room it gives a [`Control`], which takes
//! orders, or a [`View`], which is plain data to draw. It never runs the machine forward: it sets the room's
//! stops, and the front end runs the room while [`Debugger::motion`] says so, and passes each stop to
//! [`Control::meet`].

mod alter;
mod backward;
mod breakpoint;
mod command;
mod control;
mod error;
mod named_storage;
mod target;
mod view;

use s360_cpu::Interruption;
use s360_room::Room;

use self::breakpoint::Breakpoint;
pub use self::command::Command;
pub use self::control::{Control, Halt};
pub use self::error::Error;
use self::named_storage::NamedStorage;
pub use self::target::SourceJob;
use self::target::{SourceLine, Target};
pub use self::view::{CodeWindow, InstructionRow, ItemRow, SourceRow, SourceWindow, View};

/// What a user has asked to stop at and to see.
#[derive(Debug, Default)]
pub struct Debugger {
    motion: Motion,
    /// The count of instructions when the machine was last set going.
    departure: u64,
    conditions: StopConditions,
    /// The items that stay in view, the latest first.
    shown: Vec<NamedStorage>,
    /// Where the dump of storage begins, once the user has asked for one.
    dump: Option<u32>,
    /// The source line that is selected.
    cursor: Option<SourceLine>,
}

/// Where the user wants the machine to stop.
#[derive(Debug, Default)]
struct StopConditions {
    breakpoints: Vec<Breakpoint>,
    interruptions: Vec<Interruption>,
    watches: Vec<NamedStorage>,
}

/// What the processor has been told to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    /// Nothing.
    #[default]
    Stopped,
    /// Run to the next breakpoint or watch.
    Running,
    /// Run one instruction.
    Instruction,
    /// Run to the start of the next statement. Without source, that is one instruction.
    Statement,
}

impl Debugger {
    /// The debugger at work on a room, which holds `job` unless the machine is a bare one.
    ///
    /// The room must be reversible for it to go backward.
    pub fn control<'a>(&'a mut self, room: &'a mut Room, job: Option<SourceJob<'a>>) -> Control<'a> {
        Control { debugger: self, room, job }
    }

    /// What there is to see of such a room.
    pub fn view<'a>(&'a self, room: &'a Room, job: Option<SourceJob<'a>>) -> View<'a> {
        View { debugger: self, target: Target { room, job } }
    }

    /// What the processor has been told to do. Unless that is nothing, the room should be run.
    pub fn motion(&self) -> Motion {
        self.motion
    }

    /// Whether any breakpoint or watch is set.
    pub fn is_armed(&self) -> bool {
        let StopConditions { breakpoints, interruptions, watches } = &self.conditions;
        !(breakpoints.is_empty() && interruptions.is_empty() && watches.is_empty())
    }

    fn breaks_on(&self, line: SourceLine) -> bool {
        self.conditions.breakpoints.iter().any(|breakpoint| breakpoint.line == Some(line))
    }

    fn breaks_at(&self, address: u32) -> bool {
        self.conditions.breakpoints.iter().any(|breakpoint| breakpoint.address == address)
    }
}
