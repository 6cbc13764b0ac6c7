//! The whole state of a processor as plain data, for snapshots.

use serde::{Deserialize, Serialize};

use super::{Cpu, External, FLOAT_REGISTERS};
use crate::storage::BLOCK;
use crate::{Address, Model, Nanoseconds, Psw, StorageSizeError, host_has_room, timer};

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

/// Why a [`CpuState`] cannot be taken up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StateError {
    /// Its storage has an impossible size, or one that the host has no room for.
    #[error(transparent)]
    Size(#[from] StorageSizeError),
    /// It has bytes beyond the end of its storage.
    #[error("the block at {0} lies beyond the end of storage")]
    Block(Address),
    /// It cannot be restored here, only made into a processor of its own.
    #[error("it is of another model, or another size of storage")]
    OtherProcessor,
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

    /// Whether the host has the memory for this many copies of the [state](Self::state).
    pub fn has_room_for_states(&self, copies: usize) -> bool {
        let bytes = self.storage().bytes();
        let used = || bytes.chunks(BLOCK).filter(|&block| *block != [0; BLOCK]).count() * BLOCK;
        host_has_room(copies * bytes.len()) || host_has_room(copies * used())
    }

    /// A processor that goes on from `state`.
    pub fn from_state(state: &CpuState) -> Result<Self, StateError> {
        let mut cpu = Self::new(
            state.model,
            u32::try_from(state.keys.len().saturating_mul(BLOCK)).unwrap_or(u32::MAX),
        )?;
        cpu.restore(state)?;
        Ok(cpu)
    }

    /// Goes back, or forward, to a state of this processor, and needs no memory to do so. The stops and the
    /// profile stay.
    pub fn restore(&mut self, state: &CpuState) -> Result<(), StateError> {
        if state.model != self.model || state.keys.len() != self.storage().keys().len() {
            return Err(StateError::OtherProcessor);
        }
        self.restore_storage(state)?;
        for (r, value) in (0..).zip(state.registers) {
            self.set_register(r, value);
        }
        for (r, value) in FLOAT_REGISTERS.into_iter().zip(state.float_registers) {
            self.set_float_register(r, value);
        }
        self.processor.psw = state.psw.into();
        self.set_io_requests(state.io_requests);
        self.set_external_requests(External::from_bits_truncate(state.external_requests));
        (self.now, self.waited, self.instructions) = (state.now, state.waited, state.instructions);
        self.next_tick = timer::time_of(timer::ticks_by(state.now) + 1);
        self.stops.rearm();
        Ok(())
    }

    /// Goes by stores, which drop the decoded instructions that they replace.
    fn restore_storage(&mut self, state: &CpuState) -> Result<(), StateError> {
        for (address, &key) in block_addresses().zip(&state.keys) {
            self.processor.storage.set_key(address, key);
            if self.storage().read(address, BLOCK) != Ok(&[0; BLOCK]) {
                self.store(0, address, &[0; BLOCK]).map_err(|_| StateError::Block(address))?;
            }
        }
        for Block { address, bytes } in &state.blocks {
            self.store(0, *address, bytes).map_err(|_| StateError::Block(*address))?;
        }
        Ok(())
    }
}

fn block_addresses() -> impl Iterator<Item = Address> {
    (0..Address::SPACE).step_by(BLOCK).map(Address::new)
}
