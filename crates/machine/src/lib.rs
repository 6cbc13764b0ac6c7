//! A System/360 around its processor: channels, devices, initial program loading, and the clock's events.
//!
//! A [`Machine`] is plain data and does no host I/O. It reads and writes tapes and packs through
//! [`Volumes`], hands over what it prints, punches and types as [`Output`]s, and takes what the operator
//! does as [`Action`]s.

mod action;
mod address;
mod channel;
mod checkpoint;
mod device;
mod host;
mod machine;
mod saved;
mod status;

pub use action::{Action, Refusal};
pub use address::{BadAddress, DeviceAddress};
pub use channel::ccw::Ccw;
pub use channel::instructions::Answer;
pub use channel::unit::Usage;
pub use checkpoint::Checkpoint;
pub use device::carriage::{BadCarriageTape, CarriageTape};
pub use device::console::Console;
pub use device::disk::{DiskDrive, DiskPack};
pub use device::printer::{Feed, Printer};
pub use device::punch::Punch;
pub use device::reader::Reader;
pub use device::tape::{Reel, TapeDrive};
pub use device::{Device, DeviceType, UnknownDeviceType};
pub use host::{ConsoleWrite, Direction, Output, Recorded, Trace, VolumeFault, Volumes};
pub use machine::{AddressTaken, Machine, Pause, State};
pub use saved::{RestoreError, SavedCards, SavedMachine};
pub use status::{ChannelStatus, Csw, UnitStatus};
