//! The two further 1052s of a job: the keyboard, whose lines are the program's input, and the one at which
//! the program asks the operator for the variables of the environment.
//!
//! Either is answered only when the machine has nothing else to do. By then all that the program has printed
//! is out, and the simulated time does not depend on how long the answer takes to come.

use std::collections::{BTreeMap, VecDeque};

use s360_build::{INQUIRY, KEYBOARD};
use s360_codes::CodePage;
use s360_machine::{DeviceAddress, Output};

use crate::Error;

/// EBCDIC's EOT, which alone on a line ends the input.
pub(crate) const END_OF_INPUT: u8 = 0x37;
/// The most that one channel command reads.
pub(crate) const LONGEST_LINE: usize = 0xFFFF;

/// What the operator has for those 1052s.
#[derive(Debug, Default)]
pub(crate) struct Terminals {
    /// The lines that wait to be typed at the keyboard.
    pub(crate) lines: VecDeque<Vec<u8>>,
    /// How many lines have been given for it.
    pub(crate) lines_given: usize,
    /// What the program has typed there. It is told when the program reads, so as not to overtake the printer.
    pub(crate) prompt: Option<Vec<u8>>,
    /// What has been told of the line that the printer has yet to print.
    pub(crate) told: Vec<u8>,
    pub(crate) environment: BTreeMap<String, String>,
    /// The variable that has been asked for. A snapshot does not keep it, so the program can be asked again.
    question: Option<Vec<u8>>,
}

impl Terminals {
    /// Whether a 1052 is one of the two, when the operator's own is at `console`.
    pub(crate) fn include(device: DeviceAddress, console: DeviceAddress) -> bool {
        device != console && [KEYBOARD, INQUIRY].contains(&device)
    }

    /// Takes what one of them has put out.
    pub(crate) fn note(&mut self, device: DeviceAddress, output: Output) {
        match output {
            Output::Written(write) if device == KEYBOARD => self.prompt = Some(write.text),
            Output::Written(write) => self.question = Some(write.text),
            _ => {}
        }
    }

    /// The reply that `roms/cobol/accept/variables.asm` waits for.
    pub(crate) fn answer(&mut self, page: CodePage) -> Result<Vec<u8>, Error> {
        let name = self.question.take().map(|name| page.decode_bytes(&name));
        let reply = match name.as_ref().map(|name| self.environment.get(name)) {
            None => "?".into(),
            Some(None) => String::new(),
            Some(Some(value)) => format!("={value}"),
        };
        page.encode_str(&reply).map_err(|cause| Error::UntypableVariable(name.unwrap_or_default(), cause))
    }
}
