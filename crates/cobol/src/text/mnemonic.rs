//! The names of devices and switches that the implementor provides.

use crate::{Input, Output, Topic};

/// What an implementor-name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mnemonic {
    Input(Input),
    Output(Output),
    Console,
    Surroundings(Topic),
    NextArgument,
    /// A channel of the carriage tape; 0 suppresses spacing.
    Channel(u8),
    Switch(u8),
}

impl Mnemonic {
    pub(crate) fn named(word: &str) -> Option<Self> {
        let numbered = |prefix: &str, first: u8, last: u8| {
            word.strip_prefix(prefix)?.parse().ok().filter(|number| (first..=last).contains(number))
        };
        Some(match word {
            "SYSIN" | "SYSIPT" | "STDIN" => Self::Input(Input::Reader),
            "SYSOUT" | "SYSLST" | "SYSLIST" | "STDOUT" | "PRINTER" => Self::Output(Output::Printer),
            "SYSPUNCH" | "SYSPCH" => Self::Output(Output::Punch),
            "CONSOLE" | "SYSLOG" | "SYSERR" | "STDERR" => Self::Console,
            "ARGUMENT-NUMBER" => Self::Surroundings(Topic::ArgumentNumber),
            "ARGUMENT-VALUE" => Self::NextArgument,
            "COMMAND-LINE" => Self::Surroundings(Topic::CommandLine),
            "ENVIRONMENT-NAME" => Self::Surroundings(Topic::VariableName),
            "ENVIRONMENT-VALUE" => Self::Surroundings(Topic::VariableValue),
            "TOP" | "FORMFEED" => Self::Channel(1),
            "CSP" => Self::Channel(0),
            _ => {
                let switch = numbered("UPSI-", 0, 7).or_else(|| Some(numbered("SWITCH-", 1, 8)? - 1));
                return switch.map(Self::Switch).or_else(|| numbered("C", 1, 12).map(Self::Channel));
            }
        })
    }
}
