//! The machine room: a System/360 with host files on its devices and an operator at its console.
//!
//! A [`Room`] is set up with a [`Medium`] on each device, and then gives out [`Event`]s for as long as
//! its user asks for them. Terminals and the wall clock are left to that user, with [`Pace`] to help.

mod attachment;
mod drives;
mod error;
mod event;
mod history;
pub mod job;
mod journal;
mod machine_file;
mod medium;
mod operator;
mod outlet;
mod pace;
mod room;
mod settings;
mod snapshot;
mod stats;
mod trace;

pub use attachment::Attachment;
pub use error::Error;
pub use event::{Event, Stop, Stops};
pub use machine_file::MachineFile;
pub use medium::{Medium, MountOptions, Opened};
pub use pace::Pace;
pub use room::{CONSOLE, Room};
pub use settings::{Limit, Limits, Settings, StorageSize};
pub use snapshot::SnapshotFault;
pub use stats::Stats;
