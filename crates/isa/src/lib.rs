//! The System/360 instruction table, with encoding, decoding and disassembly.
//!
//! It follows *IBM System/360 Principles of Operation*, form A22-6821.
//!
//! ```
//! use s360_isa::{BaseDisplacement, Instruction, Opcode};
//!
//! let load = Instruction::rx(Opcode::L, 3, 0, BaseDisplacement::new(12, 8));
//! assert_eq!(*load.encode(), [0x58, 0x30, 0xC0, 0x08]);
//! assert_eq!(load.to_string(), "L     3,8(0,12)");
//! ```

mod branch;
mod display;
mod instruction;
mod opcode;
mod shape;

pub use branch::ExtendedBranch;
pub use instruction::{BaseDisplacement, Encoded, Instruction, Operands};
pub use opcode::{Opcode, instruction_length};
pub use shape::{Format, Registers, Shape};
