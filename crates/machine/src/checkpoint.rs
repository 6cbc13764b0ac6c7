//! A copy of a machine in memory, to go back to.

use s360_cpu::{CpuState, Nanoseconds};

use crate::channel::Channels;
use crate::machine::{Machine, State};

/// A machine at one instant. Unlike a [`SavedMachine`](crate::SavedMachine) it shares its decks and tracks
/// with the machine, so it is cheap; and from it a machine asks its volumes just what it asked before.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    cpu: CpuState,
    channels: Channels,
    state: State,
    polling_since: Nanoseconds,
}

impl Machine {
    /// The machine as it is at this instant.
    pub fn checkpoint(&self) -> Checkpoint {
        let (cpu, channels) = (self.cpu.state(), self.channels.clone());
        Checkpoint { cpu, channels, state: self.state, polling_since: self.polling_since }
    }

    /// Goes back to a checkpoint. The processor keeps its stops.
    pub fn return_to(&mut self, checkpoint: &Checkpoint) {
        let restored = self.cpu.restore(&checkpoint.cpu);
        debug_assert!(restored.is_ok(), "a checkpoint comes from a real processor");
        self.channels.clone_from(&checkpoint.channels);
        (self.state, self.polling_since) = (checkpoint.state, checkpoint.polling_since);
        self.outbox.outputs.clear();
    }
}
