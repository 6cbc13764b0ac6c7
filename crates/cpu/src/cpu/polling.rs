//! Skipping the laps of a loop that does nothing but test a device.

use s360_isa::Opcode::{self, *};

use super::Cpu;
use crate::processor::{Event, Processor};
use crate::timing::Cost;
use crate::{Address, Nanoseconds};

/// The most instructions in a loop that is recognised.
const LONGEST_LAP: usize = 12;

impl Cpu {
    /// Whether the program is spinning on the `TIO` or `TCH` that was just completed, and will for as long
    /// as that gives the same condition code. The debugger's stops make no difference to the answer.
    pub fn is_polling(&mut self) -> bool {
        self.processor.polling_lap(&[]).is_some()
    }

    /// Skips ahead if the program is spinning on the `TIO` or `TCH` that was just completed.
    ///
    /// The caller promises that the test gives the same condition code, and changes nothing, whenever it
    /// ends before `until`. The clock and the instruction count advance by whole laps, to just what
    /// executing them would have left.
    pub fn skip_polling(&mut self, until: Nanoseconds) {
        if self.profile.is_some() || self.stops.has_report() {
            return;
        }
        let Some(lap) = self.processor.polling_lap(&self.stops.breakpoints) else { return };
        // The loop may be reading the timer, so its next tick ends the skip too.
        let time_left = until.min(self.next_tick) - self.now - Nanoseconds(1);
        let instructions_left = self.stops.instruction_count.saturating_sub(self.instructions);
        let laps = (time_left.0 / lap.time().0).min(instructions_left / lap.instructions());
        self.instructions += laps * lap.instructions();
        self.elapse(lap.time() * laps);
    }
}

impl Processor {
    /// The cost of coming round to the end of the same test, by instructions that change only the PSW.
    fn polling_lap(&mut self, breakpoints: &[Address]) -> Option<Cost> {
        let psw = self.psw;
        let lap = if self.can_execute() { self.try_lap(breakpoints) } else { None };
        self.psw = psw;
        lap
    }

    fn try_lap(&mut self, breakpoints: &[Address]) -> Option<Cost> {
        let (start, mut lap) = (self.psw.address, Cost::FREE);
        for _ in 0..LONGEST_LAP {
            let [code, ..] = self.fetch_instruction(self.psw.address).ok()?;
            if !Opcode::from_code(code).is_some_and(only_tests) || breakpoints.contains(&self.psw.address) {
                return None;
            }
            lap = lap + self.step();
            if let Some(event) = self.event.take() {
                return (matches!(event, Event::Io(_)) && self.psw.address == start).then_some(lap);
            }
        }
        None
    }
}

fn only_tests(opcode: Opcode) -> bool {
    matches!(opcode, TIO | TCH | BC | BCR | TM | CLI | CLC | C | CH | CL | CR | CLR)
}
