//! The System/360 processor and its storage.
//!
//! A [`Cpu`] executes the universal instruction set and keeps the simulated clock. It knows nothing of
//! channels: [`Cpu::run`] returns an [`Exit`] whenever the rest of the machine has something to do.
//! The architecture is that of *IBM System/360 Principles of Operation*, form A22-6821.
//!
//! ```
//! use s360_cpu::{Address, Cpu, Model, Psw};
//!
//! let mut cpu = Cpu::new(Model::M50, 64 * 1024)?;
//! cpu.store(0, Address::new(0x400), &[0x41, 0x30, 0x00, 0x2A])?; // LA 3,42
//! cpu.set_psw(Psw::from(0x400));
//! cpu.step();
//! assert_eq!((cpu.registers()[3], cpu.now().0), (42, 2750));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod code;
mod cpu;
mod execute;
mod headroom;
mod hexadecimal;
mod interruption;
mod io;
mod model;
mod op;
mod packed;
mod processor;
mod psw;
mod shortcut;
mod storage;
mod thread;
mod time;
mod timer;
mod timing;

pub use address::Address;
pub use cpu::{Cpu, CpuState, Exit, Sample, StateError};
pub use headroom::host_has_room;
pub use interruption::{Exception, Interruption};
pub use io::{IoInstruction, IoOperation};
pub use model::{Model, UnknownModel};
pub use psw::{Mode, ProgramMask, Psw};
pub use storage::{AccessError, Storage, StorageSizeError};
pub use time::Nanoseconds;
