//! The commands that are typed after a colon.

use anyhow::{Context, Result, bail};
use s360_debug::Command;

use crate::panel::Panel;

/// Each command of the room as it is written, and what it does.
pub(crate) const ROOM_COMMANDS: [(&str, &str); 6] = [
    ("mount CUU FILE[,ro]", "a tape, pack or deck"),
    ("unmount CUU", "take it off"),
    ("ready CUU", "ready a device"),
    ("unit CUU", "set the load unit"),
    ("pace N|max", "N times real speed"),
    ("save FILE", "write a snapshot"),
];

impl Panel<'_, '_> {
    pub(crate) fn command(&mut self, line: &str) -> Result<()> {
        if let Some(command) = Command::parse(line)? {
            return self.debugger_command(command);
        }
        let (verb, operands) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        match (verb.to_ascii_lowercase().as_str(), operands.trim()) {
            ("", _) => {}
            ("quit" | "q", "") => self.is_closing = true,
            ("help", _) => self.shows_help = true,
            ("unit", unit) => self.load_unit = unit.parse()?,
            ("load", unit) => {
                self.load_unit = if unit.is_empty() { self.load_unit } else { unit.parse()? };
                self.load()?;
            }
            ("pace", "max") => self.set_pace(f64::INFINITY),
            ("pace", multiple) => {
                let multiple = multiple.parse().ok().filter(|&multiple: &f64| multiple > 0.0);
                self.set_pace(multiple.context("give a multiple of the real speed, or max")?);
            }
            ("mount" | "unmount" | "ready" | "save" | "request" | "interrupt", _) => {
                let outcome = s360_room::orders::obey(line, self.run, self.room)?;
                self.say(outcome);
            }
            _ => bail!("there is no command {verb:?}; ? lists them"),
        }
        Ok(())
    }
}
