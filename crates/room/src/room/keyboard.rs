//! Typing a program's input, and answering its questions about the environment.

use std::collections::BTreeMap;

use s360_build::{INQUIRY, KEYBOARD};
use s360_machine::{Action, Device, DeviceAddress, DeviceType};

use super::Room;
use crate::snapshot::SavedPrompt;
use crate::terminals::{END_OF_INPUT, LONGEST_LINE, Terminals};
use crate::{Error, Event};

impl Room {
    /// Whether a program waits for a line of its input, and the operator's console does not read.
    pub fn wants_input(&self) -> bool {
        self.reading_terminal() == Some(KEYBOARD)
    }

    /// Gives the next line of a program's input.
    pub fn type_input(&mut self, text: &str) -> Result<(), Error> {
        self.terminals.lines_given += 1;
        let number = self.terminals.lines_given;
        let line =
            self.settings.code_page.encode_str(text).map_err(|cause| Error::UntypableInput(number, cause))?;
        if line.len() > LONGEST_LINE {
            return Err(Error::LongInput(number));
        }
        self.terminals.lines.push_back(line);
        Ok(())
    }

    /// Tells a program, once, that its input is at its end.
    pub fn end_input(&mut self) {
        self.terminals.lines.push_back(vec![END_OF_INPUT]);
    }

    /// Gives the operator the variables that a program may ask for.
    pub fn set_environment(&mut self, variables: BTreeMap<String, String>) {
        self.terminals.environment = variables;
    }

    /// Installs a further 1052, at which the operator does not sit.
    pub(crate) fn install_terminal(&mut self, address: DeviceAddress) -> Result<(), Error> {
        Ok(self.machine.install(address, Device::empty(DeviceType::Console, &self.settings.carriage))?)
    }

    pub(super) fn is_terminal(&self, device: DeviceAddress) -> bool {
        Terminals::include(device, self.input.console)
            && matches!(self.machine.device(device), Some(Device::Console(_)))
    }

    fn reading_terminal(&self) -> Option<DeviceAddress> {
        self.machine.reading_console().filter(|&device| self.is_terminal(device))
    }

    fn tell_prompt(&mut self, prompt: Vec<u8>) {
        self.terminals.told.extend(&prompt);
        self.events.push_back(Event::Prompted(prompt));
    }

    /// A room that is in its past knows only a later prompt, and so saves none.
    pub(super) fn saved_prompt(&self) -> SavedPrompt {
        if self.is_replaying() {
            return SavedPrompt::default();
        }
        SavedPrompt { told: self.terminals.told.clone(), untold: self.terminals.prompt.clone() }
    }

    /// Whoever resumes a run has not seen its prompt, so that is told again.
    pub(crate) fn restore_prompt(&mut self, SavedPrompt { told, untold }: SavedPrompt) {
        self.terminals.prompt = untold;
        if !told.is_empty() {
            self.tell_prompt(told);
        }
    }

    /// Types at the further 1052 that reads, and says whether there was anything to type.
    pub(super) fn attend_terminal(&mut self) -> Result<bool, Error> {
        let Some(device) = self.reading_terminal() else { return Ok(false) };
        if let Some(prompt) = self.terminals.prompt.take() {
            self.tell_prompt(prompt);
        }
        let line = if device == INQUIRY {
            self.terminals.answer(self.settings.code_page)?
        } else if let Some(line) = self.terminals.lines.pop_front() {
            self.events.push_back(Event::Entered(self.legible(&line)));
            line
        } else {
            return Ok(false);
        };
        self.act(Action::Type(device, line)).map(|()| true)
    }
}
