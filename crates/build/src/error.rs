//! Why a job cannot be made up.

use s360_object::LinkError;

use crate::{Unit, sysgen};

/// A fault in a job's programs or files. What a program does once it runs is never one.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The modules do not make a program.
    #[error("{}", .0.iter().map(link_error).collect::<Vec<_>>().join("\nerror: "))]
    Link(Vec<LinkError>),
    /// Two files want different devices on one unit.
    #[error("{unit} cannot be a {} for {} and a {} for {}: give one of them another unit",
        files[0].1, files[0].0, files[1].1, files[1].0)]
    TwoDevices {
        /// The unit.
        unit: Unit,
        /// Each file's name, and the device that it wants.
        files: [(String, &'static str); 2],
    },
    /// The files hold no control section.
    #[error("there is no program to run: the files hold no instructions")]
    NoProgram,
    /// The sources define functions, and nothing that calls them.
    #[error("there is no program to run: the files hold only functions; give a program that uses them too")]
    OnlyFunctions,
    /// The machine has no more devices.
    #[error("there is no device left for {0}: use fewer units")]
    TooManyUnits(Unit),
    /// A file is given for a unit that cannot take one.
    #[error("the job has no file on {unit} that --assign can replace{}", alternatives(used))]
    NoSuchUnit {
        /// The unit.
        unit: Unit,
        /// Those that can.
        used: Vec<Unit>,
    },
    /// A data card would be taken for job control.
    #[error("{file}:{line}: a card that begins with /& ends the job, so it cannot be data")]
    EndOfJobCard {
        /// The file of cards.
        file: String,
        /// The card's number, from 1.
        line: usize,
    },
    /// An argument has a character that the machine has not.
    #[error("the program cannot be given the argument {0:?}: {1}")]
    Argument(String, s360_codes::Unmapped),
    /// The system cannot be generated.
    #[error(transparent)]
    System(#[from] sysgen::Error),
    /// A volume or a plain file cannot be used.
    #[error(transparent)]
    Volume(#[from] s360_media::Error),
}

impl Error {
    /// Whether the fault lies in the programs, and not in what they were to be given.
    pub fn is_in_source(&self) -> bool {
        matches!(
            self,
            Self::Link(_)
                | Self::TwoDevices { .. }
                | Self::NoProgram
                | Self::OnlyFunctions
                | Self::TooManyUnits(_)
        )
    }
}

fn link_error(error: &LinkError) -> String {
    match error {
        LinkError::Unresolved { .. } => {
            format!("{error}; name its source or object deck after the main program")
        }
        _ => error.to_string(),
    }
}

fn alternatives(units: &[Unit]) -> String {
    let names: Vec<_> = units.iter().map(Unit::to_string).collect();
    if names.is_empty() { String::new() } else { format!("; it has {}", names.join(", ")) }
}
