//! The four instructions that the processor hands to a channel.

/// What an I/O instruction asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IoOperation {
    /// `SIO`
    Start,
    /// `TIO`
    Test,
    /// `HIO`
    Halt,
    /// `TCH`
    TestChannel,
}

/// An I/O instruction, complete but for what the channel does and the condition code that it sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IoInstruction {
    /// What is asked.
    pub operation: IoOperation,
    /// The channel in three bits, and then the unit in eight.
    pub address: u16,
}
