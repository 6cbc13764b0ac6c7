//! The debugger's commands, as they are typed.

use super::{Control, Error, NamedStorage, StopConditions};

/// A command, with its operands as they were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command<'a> {
    /// Stop at a line, a paragraph, an address or a class of interruption.
    Break(&'a str),
    /// Stop after each store into an item or an address.
    Watch(&'a str),
    /// Go to the last such store.
    Back(&'a str),
    /// Keep an item or an address in view.
    Show(&'a str),
    /// Alter an item, storage, a register or the PSW.
    Set(&'a str),
    /// Forget all breakpoints and watches, and what is shown.
    Clear,
}

impl<'a> Command<'a> {
    /// Each command as it is written, and what it does.
    pub const HELP: [(&'static str, &'static str); 7] = [
        ("break LINE|PARAGRAPH", "stop before it"),
        ("break @ADDRESS|CLASS", "svc io program external"),
        ("watch ITEM|@ADDRESS", "stop after a store"),
        ("back ITEM|@ADDRESS", "go to the last store"),
        ("show ITEM|@ADDRESS", "keep it in view"),
        ("set WHAT VALUE", "ITEM @ADDRESS Rn Fn PSW"),
        ("clear", "forget all of those"),
    ];

    /// The command on a line, if it is one of the debugger's.
    pub fn parse(line: &'a str) -> Result<Option<Self>, Error> {
        let (verb, operands) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let (verb, operands) = (verb.to_ascii_lowercase(), operands.trim());
        let command = match verb.as_str() {
            "break" => Self::Break(operands),
            "watch" => Self::Watch(operands),
            "back" => Self::Back(operands),
            "show" => Self::Show(operands),
            "set" => Self::Set(operands),
            "clear" if operands.is_empty() => return Ok(Some(Self::Clear)),
            _ => return Ok(None),
        };
        if operands.is_empty() { Err(Error::NoOperand(verb)) } else { Ok(Some(command)) }
    }

    /// Whether its result is seen in the debugger's [`View`](super::View), rather than in its answer.
    pub fn needs_view(self) -> bool {
        matches!(self, Self::Back(_) | Self::Show(_))
    }
}

impl Control<'_> {
    /// Carries out a command, and gives what there is to say of it.
    pub fn obey(&mut self, command: Command) -> Result<String, Error> {
        match command {
            Command::Break(place) => self.break_at(place),
            Command::Watch(name) => {
                let storage = self.present_storage(name)?;
                let answer = format!("Watching {}.", storage.name);
                self.debugger.conditions.watches.push(storage);
                self.arm();
                Ok(answer)
            }
            Command::Back(name) => {
                let storage = self.present_storage(name)?;
                let answer = self.go_to_last_store(storage.clone());
                self.keep_in_view(storage);
                Ok(answer)
            }
            Command::Show(name) => {
                self.keep_in_view(NamedStorage::parse(name, self.target())?);
                Ok(String::new())
            }
            Command::Set(assignment) => self.alter(assignment),
            Command::Clear => {
                self.debugger.conditions = StopConditions::default();
                self.debugger.shown.clear();
                self.debugger.dump = None;
                self.arm();
                Ok("All breakpoints and watches are cleared.".into())
            }
        }
    }

    /// The storage of this name, which must have addresses at this moment.
    fn present_storage(&self, name: &str) -> Result<NamedStorage, Error> {
        NamedStorage::parse(name, self.target())?.held(self.target())
    }

    fn keep_in_view(&mut self, storage: NamedStorage) {
        if storage.is_item() {
            self.debugger.shown.retain(|shown| shown.name != storage.name);
            self.debugger.shown.insert(0, storage);
        } else {
            self.debugger.dump = storage.addresses(self.target()).ok().map(|addresses| addresses.start);
        }
    }
}
