//! Setting the machine going, and deciding at each of its stops whether it stays there.

use s360_cpu::{Address, Interruption};
use s360_room::{Room, Stop, Stops};

use super::breakpoint::class_name;
use super::{Debugger, Motion, NamedStorage, SourceJob, StopConditions, Target};
use crate::statements::Statements;

/// How far the dump of storage moves for each line that the cursor is moved.
const DUMP_LINE: isize = 16;

/// A [`Debugger`] at work on a room.
pub struct Control<'a> {
    pub(super) debugger: &'a mut Debugger,
    pub(super) room: &'a mut Room,
    pub(super) job: Option<SourceJob<'a>>,
}

/// Why the debugger has stopped the machine, in words for its user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The user asked for it. There are no words at the end of a step.
    Wanted(String),
    /// The next instruction would cause a program check.
    ProgramCheck(String),
}

impl Control<'_> {
    /// Tells the room where a motion ends. The caller then runs it.
    pub fn start(&mut self, motion: Motion) {
        self.debugger.motion = match motion {
            Motion::Statement if self.job.is_none() => Motion::Instruction,
            motion => motion,
        };
        self.arm();
    }

    /// Ends the present motion.
    pub fn halt(&mut self) {
        self.debugger.motion = Motion::Stopped;
        self.follow_program();
    }

    /// Takes a stop that the debugger has set. Unless that halts the machine, the motion goes on.
    pub fn meet(&mut self, stop: Stop) -> Option<Halt> {
        let elapsed = self.target().cpu().instructions() - self.debugger.departure;
        // A user who goes on from the instruction at fault lets the program check happen.
        let halt = if let Some(summary) = self.program_check(stop).filter(|_| elapsed > 1) {
            // The instruction at fault is the one to see, and not the supervisor's answer to it.
            self.room.step_back(1);
            Halt::ProgramCheck(summary)
        } else if stop == Stop::Breakpoint && elapsed == 0 {
            return None;
        } else {
            Halt::Wanted(self.reason_for(stop)?)
        };
        self.halt();
        Some(halt)
    }

    /// Moves the cursor to where the program is, or at first to where it begins.
    pub fn follow_program(&mut self) {
        let target = self.target();
        let first = || target.statements().first().map(|&(line, _)| line);
        self.debugger.cursor = target.present_line().or(self.debugger.cursor).or_else(first);
    }

    /// Moves the cursor down the source, or without source the dump down storage.
    pub fn move_cursor(&mut self, lines: isize) {
        if let (Some(job), Some(cursor)) = (self.job, &mut self.debugger.cursor) {
            let numbers = job.sources.line_numbers(cursor.file);
            cursor.number =
                cursor.number.saturating_add_signed(lines).min(*numbers.end()).max(*numbers.start());
        } else {
            let start = self.debugger.dump.unwrap_or(0) as isize;
            let last = self.target().storage().len() as isize - DUMP_LINE;
            let moved = start.saturating_add(lines.saturating_mul(DUMP_LINE));
            self.debugger.dump = Some(moved.clamp(0, last) as u32);
        }
    }

    pub(super) fn target(&self) -> Target<'_> {
        Target { room: self.room, job: self.job }
    }

    /// Tells the room where to stop, for the present motion.
    pub(super) fn arm(&mut self) {
        let (target, motion) = (self.target(), self.debugger.motion);
        let executed = target.cpu().instructions();
        let StopConditions { breakpoints, interruptions, watches } = &self.debugger.conditions;
        let mut stops = Stops {
            instruction: (motion == Motion::Instruction).then_some(executed + 1),
            breakpoints: breakpoints.iter().map(|breakpoint| Address::new(breakpoint.address)).collect(),
            watches: watches.iter().filter_map(|watch| watch.addresses(target).ok()).collect(),
            interruptions: interruptions.clone(),
        };
        if motion == Motion::Statement {
            let programs = target.programs();
            let starts = programs.sections().flat_map(Statements::statement_starts);
            stops.breakpoints.extend(starts.map(Address::new));
        }
        if self.job.is_some() {
            stops.interruptions.push(Interruption::Program);
        }
        self.debugger.departure = executed;
        self.room.set_stops(stops);
    }

    /// What there is to say of a program check in the job's program. The item at fault is then watched.
    fn program_check(&mut self, stop: Stop) -> Option<String> {
        let target = self.target();
        let job = target.job_view().filter(|_| stop == Stop::Interruption(Interruption::Program))?;
        let explanation = job.explain_program_check()?;
        let culprit = explanation.culprit.as_ref().and_then(|name| NamedStorage::parse(name, target).ok());
        let Some(item) = culprit else { return Some(explanation.summary()) };
        let advice = format!("B runs backward to the statement that stored into {}.", item.name);
        let watches = &mut self.debugger.conditions.watches;
        watches.retain(|watch| watch.name != item.name);
        watches.push(item);
        Some(format!("{}\n{advice}", explanation.summary()))
    }

    /// Why the user wants this stop, if they do.
    pub(super) fn reason_for(&self, stop: Stop) -> Option<String> {
        let (conditions, target) = (&self.debugger.conditions, self.target());
        match stop {
            Stop::Breakpoint => {
                let (address, is_foreign) = (target.cpu().psw().address.get(), target.is_between_programs());
                let mut here = conditions.breakpoints.iter().filter(|it| it.address == address);
                let named = here.find(|it| it.line.is_none() || !is_foreign);
                let step = (self.debugger.motion == Motion::Statement && !is_foreign).then(String::new);
                named.map(|it| format!("Breakpoint at {}.", it.name)).or(step)
            }
            Stop::Watch(_) => self.watched(stop).map(|it| format!("{} has just been stored into.", it.name)),
            Stop::Interruption(class) => conditions
                .interruptions
                .contains(&class)
                .then(|| format!("{} interruption.", class_name(class))),
            Stop::InstructionCount => Some(String::new()),
            Stop::TimeReached | Stop::WantsReply | Stop::Idle | Stop::DisabledWait(_) | Stop::Limit(_) => {
                None
            }
        }
    }

    /// The watch that a stop is for, if it is for one.
    pub(super) fn watched(&self, stop: Stop) -> Option<&NamedStorage> {
        let (Stop::Watch(byte), target) = (stop, self.target()) else { return None };
        let is_in_force = |watch: &&NamedStorage| !watch.is_item() || !target.is_between_programs();
        let holds = |watch: &&NamedStorage| watch.addresses(target).is_ok_and(|at| at.contains(&byte.get()));
        self.debugger.conditions.watches.iter().filter(is_in_force).find(holds)
    }
}
