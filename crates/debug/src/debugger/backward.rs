//! Going backward through the room's history.

use std::mem;

use super::{Control, Motion, NamedStorage, StopConditions};

const START_OF_HISTORY: &str = "That is as far back as the history goes.";

impl Control<'_> {
    /// Undoes an instruction or a statement, or for [`Motion::Running`] all since the last stop. Gives what there
    /// is to say of the place where the machine then stands.
    pub fn go_back(&mut self, motion: Motion) -> String {
        self.start(motion);
        let answer = match self.debugger.motion {
            Motion::Stopped => String::new(),
            Motion::Instruction if self.room.step_back(1) => String::new(),
            Motion::Instruction => START_OF_HISTORY.into(),
            Motion::Statement | Motion::Running => self.run_backward(),
        };
        self.halt();
        answer
    }

    /// Runs backward to the last store into some storage, whatever other stops lie between.
    pub(super) fn go_to_last_store(&mut self, storage: NamedStorage) -> String {
        let alone = StopConditions { watches: vec![storage], ..StopConditions::default() };
        let usual = mem::replace(&mut self.debugger.conditions, alone);
        let answer = self.go_back(Motion::Running);
        self.debugger.conditions = usual;
        answer
    }

    fn run_backward(&mut self) -> String {
        let was_in_program = self.target().position().is_some();
        let mut latest = self.room.watch_just_met();
        while let Some(stop) = latest.take().or_else(|| self.room.run_backward()) {
            if let Some(watch) = self.watched(stop) {
                let answer = format!("Here is the last store into {}.", watch.name);
                // The statement to see is the one that stores, and not the next.
                self.room.step_back(1);
                return answer;
            }
            if let Some(reason) = self.reason_for(stop) {
                return reason;
            }
            if was_in_program && self.target().is_between_programs() {
                return "There is no earlier stop since the program was loaded.".into();
            }
        }
        format!("There is no earlier stop. {START_OF_HISTORY}")
    }
}
