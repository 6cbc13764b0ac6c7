//! Skipping the laps of a loop that does nothing but test a device.

use s360_isa::Opcode::{self, *};

use super::Cpu;
use crate::Nanoseconds;
use crate::processor::Event;
use crate::timing::Cost;

/// The most instructions in a loop that is recognised.
const LONGEST_LAP: usize = 12;

impl Cpu {
    /// Skips ahead if the program is spinning on the `TIO` or `TCH` that was just completed.
    ///
    /// The caller promises that the test gives the same condition code, and changes nothing, whenever it
    /// ends before `until`. The clock and the instruction count advance by whole laps, to just what
    /// executing them would have left.
    pub fn skip_polling(&mut self, until: Nanoseconds) {
        if self.profile.is_some() || self.stops.has_report() || !self.can_execute() {
            return;
        }
        let psw = self.processor.psw;
        let lap = self.try_lap();
        self.processor.psw = psw;
        let Some(lap) = lap else { return };
        // The loop may be reading the timer, so its next tick ends the skip too.
        let time_left = until.min(self.next_tick) - self.now - Nanoseconds(1);
        let instructions_left = self.stops.instruction_count.saturating_sub(self.instructions);
        let laps = (time_left.0 / lap.time().0).min(instructions_left / lap.instructions());
        self.instructions += laps * lap.instructions();
        self.elapse(lap.time() * laps);
    }

    /// The cost of coming round to the end of the same test, by instructions that change only the PSW.
    fn try_lap(&mut self) -> Option<Cost> {
        let start = self.processor.psw.address;
        let mut lap = Cost::FREE;
        for _ in 0..LONGEST_LAP {
            let address = self.processor.psw.address;
            let [code, ..] = self.processor.fetch_instruction(address).ok()?;
            if !Opcode::from_code(code).is_some_and(only_tests) || self.stops.breakpoints.contains(&address) {
                return None;
            }
            lap = lap + self.processor.step();
            if let Some(event) = self.processor.event.take() {
                let is_test = matches!(event, Event::Io(_));
                return (is_test && self.processor.psw.address == start).then_some(lap);
            }
        }
        None
    }
}

fn only_tests(opcode: Opcode) -> bool {
    matches!(opcode, TIO | TCH | BC | BCR | TM | CLI | CLC | C | CH | CL | CR | CLR)
}
