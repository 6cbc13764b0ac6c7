//! Skipping the laps of a loop that does nothing but test a device, or storage that an interruption will change.
//!
//! The clock and the instruction count advance by whole laps, to just what executing them would have left.

use s360_isa::Opcode::{self, *};

use super::Cpu;
use crate::processor::{Event, Processor};
use crate::timing::Cost;
use crate::{Address, Nanoseconds};

/// The most instructions in a loop that is recognised.
const LONGEST_LOOP: usize = 12;
/// Bursts that start within so many bytes of each other may be in such a loop.
const NEARBY: u32 = 16;

/// What a loop is waiting on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Awaited {
    /// The lap ends with the `TIO` or `TCH` that was just completed.
    Device,
    /// The lap has no I/O instruction.
    Storage,
}

impl Cpu {
    /// Whether the program is spinning on the `TIO` or `TCH` that was just completed, and will for as long
    /// as that gives the same condition code. The debugger's stops make no difference to the answer.
    pub fn is_polling(&mut self) -> bool {
        self.processor.lap(Awaited::Device, &[]).is_some()
    }

    /// Skips ahead if the program is spinning on the `TIO` or `TCH` that was just completed.
    ///
    /// The caller promises that the test gives the same condition code, and changes nothing, whenever it
    /// ends before `until`.
    pub fn skip_polling(&mut self, until: Nanoseconds) {
        if self.profile.is_none() && !self.stops.has_report() {
            self.skip_laps(Awaited::Device, until);
        }
    }

    /// Skips ahead, before a burst, if the program is spinning on storage.
    #[inline(always)]
    pub(super) fn skip_spinning(&mut self, until: Nanoseconds) {
        let start = self.processor.psw.address;
        if std::mem::replace(&mut self.last_burst, start).get().abs_diff(start.get()) <= NEARBY {
            self.skip_laps(Awaited::Storage, until);
        }
    }

    /// It leaves room for one more instruction to start.
    fn skip_laps(&mut self, awaited: Awaited, until: Nanoseconds) {
        let Some(lap) = self.processor.lap(awaited, &self.stops.breakpoints) else { return };
        // The loop may be reading the timer, so its next tick ends the skip too.
        let time_left = until.min(self.next_tick) - self.now - Nanoseconds(1);
        let instructions_left = self.stops.instruction_count.saturating_sub(self.instructions + 1);
        let laps = (time_left.0 / lap.time().0).min(instructions_left / lap.instructions());
        self.instructions += laps * lap.instructions();
        self.elapse(lap.time() * laps);
    }
}

impl Processor {
    /// The cost of coming round to the same place, by instructions that change only the PSW.
    fn lap(&mut self, awaited: Awaited, breakpoints: &[Address]) -> Option<Cost> {
        let psw = self.psw;
        let lap = if self.can_execute() { self.try_lap(awaited, breakpoints) } else { None };
        self.psw = psw;
        lap
    }

    fn try_lap(&mut self, awaited: Awaited, breakpoints: &[Address]) -> Option<Cost> {
        let (start, mut lap) = (self.psw, Cost::FREE);
        for _ in 0..LONGEST_LOOP {
            let [code, ..] = self.fetch_instruction(self.psw.address).ok()?;
            if !Opcode::from_code(code).is_some_and(only_tests) || breakpoints.contains(&self.psw.address) {
                return None;
            }
            lap = lap + self.step();
            match (awaited, self.event.take()) {
                (Awaited::Device, Some(Event::Io(_))) if self.psw.address == start.address => {
                    return Some(lap);
                }
                (Awaited::Storage, None) if self.psw == start => return Some(lap),
                (_, None) => {}
                (_, Some(_)) => return None,
            }
        }
        None
    }
}

fn only_tests(opcode: Opcode) -> bool {
    matches!(opcode, TIO | TCH | BC | BCR | TM | CLI | CLC | C | CH | CL | CR | CLR)
}
