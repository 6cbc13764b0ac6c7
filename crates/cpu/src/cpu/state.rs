//! The whole state of a processor as plain data, for snapshots.

use serde::{Deserialize, Serialize};

use super::{Cpu, External, FLOAT_REGISTERS};
use crate::storage::BLOCK;
use crate::{Address, Model, Nanoseconds, Psw, Storage, StorageSizeError, timer};

/// Everything that a processor's future depends on. Its fields and their order are part of the snapshot format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CpuState {
    model: Model,
    now: Nanoseconds,
    waited: Nanoseconds,
    instructions: u64,
    psw: u64,
    registers: [u32; 16],
    float_registers: [u64; 4],
    external_requests: u8,
    io_requests: u8,
    /// One for each block of storage.
    keys: Vec<u8>,
    /// The blocks of storage that are not all zero.
    blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Block {
    address: Address,
    bytes: Vec<u8>,
}

/// A [`CpuState`] that no processor could have had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StateError {
    /// Its storage has an impossible size.
    #[error(transparent)]
    Size(#[from] StorageSizeError),
    /// It has bytes beyond the end of its storage.
    #[error("the block at {0} lies beyond the end of storage")]
    Block(Address),
}

impl Cpu {
    /// The state, without decoded code, stops or profile.
    pub fn state(&self) -> CpuState {
        let blocks = block_addresses().zip(self.storage().bytes().chunks(BLOCK));
        let used = blocks.filter(|(_, bytes)| **bytes != [0; BLOCK]);
        CpuState {
            model: self.model,
            now: self.now,
            waited: self.waited,
            instructions: self.instructions,
            psw: self.psw().into(),
            registers: self.registers(),
            float_registers: self.float_registers(),
            external_requests: self.external_requests.bits(),
            io_requests: self.processor.requests & !Psw::EXTERNAL,
            keys: self.storage().keys().to_vec(),
            blocks: used.map(|(address, bytes)| Block { address, bytes: bytes.to_vec() }).collect(),
        }
    }

    /// A processor that goes on from `state`.
    pub fn from_state(state: &CpuState) -> Result<Self, StateError> {
        let mut cpu = Self::new(state.model, u32::try_from(state.keys.len() * BLOCK).unwrap_or(u32::MAX))?;
        for Block { address, bytes } in &state.blocks {
            cpu.store(0, *address, bytes).map_err(|_| StateError::Block(*address))?;
        }
        for (address, &key) in block_addresses().zip(&state.keys) {
            cpu.processor.storage.set_key(address, key);
        }
        for (r, value) in (0..).zip(state.registers) {
            cpu.set_register(r, value);
        }
        for (r, value) in FLOAT_REGISTERS.into_iter().zip(state.float_registers) {
            cpu.set_float_register(r, value);
        }
        cpu.processor.psw = state.psw.into();
        cpu.set_io_requests(state.io_requests);
        cpu.set_external_requests(External::from_bits_truncate(state.external_requests));
        Ok(Self {
            now: state.now,
            waited: state.waited,
            next_tick: timer::time_of(timer::ticks_by(state.now) + 1),
            instructions: state.instructions,
            ..cpu
        })
    }

    /// Goes back, or forward, to `state`. The stops and the profile stay.
    pub fn restore(&mut self, state: &CpuState) -> Result<(), StateError> {
        let old = std::mem::replace(self, Self::from_state(state)?);
        self.stops = old.stops.rearmed();
        self.profile = old.profile;
        self.mark_stops(Storage::set_mark);
        Ok(())
    }
}

fn block_addresses() -> impl Iterator<Item = Address> {
    (0..Address::SPACE).step_by(BLOCK).map(Address::new)
}
