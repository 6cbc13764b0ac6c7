//! The debugger: where the machine stops, and stepping it forward and backward.

mod alter;
mod field;
mod place;

use anyhow::{Context, Result};
use s360_build::Section;
use s360_cpu::{Address, Interruption};
use s360_debug::{JobView, Loaded};
use s360_room::{Stop, Stops};
use s360_source::FileId;

pub(crate) use self::field::Field;
use self::place::Breakpoint;
use crate::motion::Motion;
use crate::panel::{Page, Panel};

#[derive(Debug, Default)]
pub(crate) struct Debugger {
    breakpoints: Vec<Breakpoint>,
    interruptions: Vec<Interruption>,
    pub(crate) watches: Vec<Field>,
    /// The items that stay in view.
    pub(crate) shown: Vec<Field>,
    /// Where the dump of storage begins, once the user has asked for one.
    pub(crate) dump: Option<u32>,
    /// The source line that is selected.
    pub(crate) cursor: Option<Line>,
    /// The count of instructions when the machine was last set going.
    departure: u64,
}

/// A line of a source text, by the number that its file gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) file: FileId,
    pub(crate) number: usize,
}

impl Debugger {
    pub(crate) fn is_armed(&self) -> bool {
        !(self.breakpoints.is_empty() && self.interruptions.is_empty() && self.watches.is_empty())
    }

    pub(crate) fn breaks_on(&self, line: Line) -> bool {
        self.breakpoints.iter().any(|breakpoint| breakpoint.line == Some(line))
    }

    pub(crate) fn breaks_at(&self, address: u32) -> bool {
        self.breakpoints.iter().any(|breakpoint| breakpoint.address == address)
    }
}

impl Panel<'_, '_> {
    /// The programs with source that may be in storage, or that will be.
    pub(crate) fn programs(&self) -> Loaded<'_> {
        self.run.job().map(|job| JobView::new(job, self.room).loaded()).unwrap_or_default()
    }

    /// An address in the statement that is being executed, perhaps by a routine that it has called.
    pub(crate) fn position(&self) -> Option<(&Section, u32)> {
        let address = JobView::new(self.run.job()?, self.room).position()?;
        Some((self.programs().section_at(address)?, address))
    }

    pub(crate) fn line_at(&self, section: &Section, address: u32) -> Option<Line> {
        let span = section.span_at(address)?;
        Some(Line { file: span.file, number: self.work.as_ref()?.sources.locate(span).line })
    }

    /// Moves the cursor to where the program is, or at first to where it begins.
    pub(crate) fn follow_program(&mut self) {
        let first = || self.statements().first().map(|&(line, _)| line);
        let present = self.position().and_then(|(section, address)| self.line_at(section, address));
        self.debugger.cursor = present.or(self.debugger.cursor).or_else(first);
    }

    pub(crate) fn move_cursor(&mut self, lines: isize) {
        if let (Some(work), Some(cursor)) = (&self.work, &mut self.debugger.cursor) {
            let numbers = work.sources.line_numbers(cursor.file);
            cursor.number =
                cursor.number.saturating_add_signed(lines).min(*numbers.end()).max(*numbers.start());
        } else {
            let start = self.debugger.dump.unwrap_or(0) as isize;
            let moved = start.saturating_add(lines.saturating_mul(16));
            self.debugger.dump = Some(moved.clamp(0, self.cpu().storage().size() as isize - 16) as u32);
        }
    }

    /// Tells the room where to stop, for the present motion.
    pub(crate) fn arm(&mut self) {
        let Debugger { breakpoints, interruptions, watches, .. } = &self.debugger;
        let mut stops = Stops {
            instruction: (self.motion == Motion::Instruction).then(|| self.cpu().instructions() + 1),
            breakpoints: breakpoints.iter().map(|breakpoint| Address::new(breakpoint.address)).collect(),
            watches: watches.iter().filter_map(|field| self.addresses_of(field)).collect(),
            interruptions: interruptions.clone(),
        };
        if self.motion == Motion::Statement {
            let programs = self.programs();
            stops
                .breakpoints
                .extend(programs.sections().flat_map(Section::statement_starts).map(Address::new));
        }
        if self.work.is_some() {
            stops.interruptions.push(Interruption::Program);
        }
        self.debugger.departure = self.cpu().instructions();
        self.room.set_stops(stops);
    }

    pub(crate) fn step(&mut self, unit: Motion) {
        self.page = Page::Debugger;
        self.set_going(if self.work.is_some() { unit } else { Motion::Instruction });
    }

    /// Undoes an instruction or a statement, or for [`Motion::Running`] all since the last stop.
    pub(crate) fn step_back(&mut self, unit: Motion) {
        self.page = Page::Debugger;
        if unit == Motion::Instruction || unit == Motion::Statement && self.work.is_none() {
            let went = self.room.step_back(1);
            return self.halt(if went { "" } else { "That is as far back as the history goes." });
        }
        self.set_going(unit);
        let is_in_program = self.position().is_some();
        loop {
            let Some(stop) = self.room.run_backward() else {
                return self.halt("There is no earlier stop. That is as far back as the history goes.");
            };
            if let Some(field) = self.watched(stop) {
                // The statement to see is the one that stores, and not the next.
                let reason = format!("Here is the last store into {}.", field.name);
                self.room.step_back(1);
                return self.halt(reason);
            }
            if let Some(reason) = self.reason_for(stop) {
                return self.halt(reason);
            }
            if is_in_program && self.is_between_programs() {
                return self.halt("There is no earlier stop since the program was loaded.");
            }
        }
    }

    /// Runs backward to the last store into a field, whatever other stops lie between.
    pub(crate) fn go_to_last_store(&mut self, text: &str) -> Result<()> {
        let field = self.field(text)?;
        self.addresses_of(&field).with_context(|| format!("{text} has no storage now"))?;
        let alone = Debugger { watches: vec![field.clone()], ..Debugger::default() };
        let usual = std::mem::replace(&mut self.debugger, alone);
        self.step_back(Motion::Running);
        self.debugger = Debugger { cursor: self.debugger.cursor.or(usual.cursor), ..usual };
        self.keep_in_view(text)
    }

    pub(crate) fn meet_debugger(&mut self, stop: Stop) {
        let elapsed = self.cpu().instructions() - self.debugger.departure;
        if let Some(summary) = self.program_check(stop).filter(|_| elapsed > 1) {
            // The instruction at fault is the one to see, and not the supervisor's answer to it.
            self.room.step_back(1);
            self.halt("");
            self.complain(summary);
        } else if let Some(reason) = self.reason_for(stop).filter(|_| elapsed > 0 || stop != Stop::Breakpoint)
        {
            self.halt(reason);
        } else {
            return;
        }
        self.page = Page::Debugger;
    }

    /// What there is to say of a program check in the job's program. The item at fault is then watched.
    fn program_check(&mut self, stop: Stop) -> Option<String> {
        let job = self.run.job().filter(|_| stop == Stop::Interruption(Interruption::Program))?;
        let explanation = JobView::new(job, self.room).explain_program_check()?;
        let Some(field) = explanation.culprit.as_ref().and_then(|name| self.field(name).ok()) else {
            return Some(explanation.summary());
        };
        let advice = format!("B runs backward to the statement that stored into {}.", field.name);
        self.debugger.watches.retain(|watch| watch.name != field.name);
        self.debugger.watches.push(field);
        Some(format!("{}\n{advice}", explanation.summary()))
    }

    /// Why the user wants this stop. Job control runs in the program's place, and meets stops not meant for it.
    fn reason_for(&self, stop: Stop) -> Option<String> {
        let (debugger, address) = (&self.debugger, self.cpu().psw().address.get());
        let is_foreign = self.is_between_programs();
        match stop {
            Stop::Breakpoint => {
                let mut here = debugger.breakpoints.iter().filter(|it| it.address == address);
                let named = here.find(|it| it.line.is_none() || !is_foreign);
                let step = (self.motion == Motion::Statement && !is_foreign).then(String::new);
                named.map(|it| format!("Breakpoint at {}.", it.name)).or(step)
            }
            Stop::Watch(_) => self.watched(stop).map(|it| format!("{} has just been stored into.", it.name)),
            Stop::Interruption(class) => debugger
                .interruptions
                .contains(&class)
                .then(|| format!("{} interruption.", place::name_of(class))),
            _ => Some(String::new()),
        }
    }

    /// The field that a stop is for, if it is a watch's.
    fn watched(&self, stop: Stop) -> Option<&Field> {
        let Stop::Watch(byte) = stop else { return None };
        let holds = |it: &&Field| self.addresses_of(it).is_some_and(|at| at.contains(&byte.get()));
        self.debugger.watches.iter().filter(|it| !it.is_item() || !self.is_between_programs()).find(holds)
    }

    pub(crate) fn is_between_programs(&self) -> bool {
        self.work.is_some() && s360_build::sysgen::is_job_control(self.cpu().psw())
    }

    pub(crate) fn add_watch(&mut self, text: &str) -> Result<()> {
        let field = self.field(text)?;
        self.addresses_of(&field).with_context(|| format!("{text} has no storage yet"))?;
        self.say(format!("Watching {}.", field.name));
        self.debugger.watches.push(field);
        self.arm();
        Ok(())
    }

    pub(crate) fn keep_in_view(&mut self, text: &str) -> Result<()> {
        let field = self.field(text)?;
        if field.is_item() {
            self.debugger.shown.retain(|shown| shown.name != field.name);
            self.debugger.shown.insert(0, field);
        } else {
            self.debugger.dump = self.addresses_of(&field).map(|addresses| addresses.start);
        }
        self.page = Page::Debugger;
        Ok(())
    }

    pub(crate) fn clear_stops(&mut self) {
        self.debugger = Debugger { cursor: self.debugger.cursor, ..Debugger::default() };
        self.say("All breakpoints and watches are cleared.");
        self.arm();
    }
}

/// An address as `@2000`, `X'2000'` or `0x2000`.
fn address(text: &str) -> Option<u32> {
    let text = text.to_ascii_uppercase();
    let quoted = || text.strip_prefix("X'")?.strip_suffix('\'');
    let digits = text.strip_prefix('@').or(text.strip_prefix("0X")).or_else(quoted)?;
    u32::from_str_radix(digits, 16).ok().filter(|&address| address < Address::SPACE)
}
