//! The machine room: a System/360 with host files on its devices and an operator at its console.
//!
//! A [`Room`] is set up with a [`Medium`] on each device, and gives out [`Event`]s. It is a bare machine;
//! what our own system needs of an operator is in [`job`]. A [`RunLoop`] joins the two and the user's input,
//! and gives a front end [`Report`]s. Terminals and the wall clock are left to that front end.

mod attachment;
mod console_input;
mod drives;
mod error;
mod event;
mod history;
pub mod job;
mod journal;
mod machine_file;
mod medium;
pub mod orders;
mod outlet;
mod pace;
mod room;
mod run_loop;
mod runaway;
mod settings;
mod snapshot;
mod stats;
mod terminals;
mod trace;

pub use attachment::Attachment;
pub use error::Error;
pub use event::{Event, Stop, Stops};
pub use machine_file::MachineFile;
pub use medium::{Medium, MountOptions, Opened};
pub use room::{CONSOLE, Room};
pub use run_loop::{End, InputMode, LineKind, Report, Resumption, RunLoop};
pub use runaway::Runaway;
pub use settings::{Limit, Limits, Settings, StorageSize};
pub use snapshot::SnapshotFault;
pub use stats::Stats;
