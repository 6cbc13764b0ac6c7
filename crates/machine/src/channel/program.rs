//! A channel program under way. Each CCW is fetched only when the channel reaches it, since programs
//! change their own chains.

use s360_cpu::Storage;

use super::ccw::{Ccw, Flags};
use crate::status::{ChannelStatus, Csw, UnitStatus};

/// What a subchannel holds while it works.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) key: u8,
    /// Eight past the current CCW.
    pub(crate) next: u32,
    /// The current CCW. Its address and count move on with the data.
    pub(crate) ccw: Ccw,
    pub(crate) status: ChannelStatus,
    /// Whether HALT I/O has cut the device off.
    pub(crate) halted: bool,
}

impl Program {
    /// The program that a channel address word names, with its first CCW fetched.
    pub(crate) fn from_caw(caw: u32, storage: &Storage) -> Self {
        let mut program = Self { key: (caw >> 28) as u8, next: caw & 0x00FF_FFFF, ..Self::default() };
        let spare_bits = caw & 0x0F00_0000;
        let first = program.fetch(storage).filter(|ccw| spare_bits == 0 && !ccw.is_transfer_in_channel());
        program.adopt(first.filter(|ccw| ccw.has_valid_command()));
        program
    }

    pub(crate) fn initial_load() -> Self {
        Self { next: Ccw::LENGTH, ccw: Ccw::INITIAL_LOAD, ..Self::default() }
    }

    /// Moves on to the next command. Status modifier passes over one CCW.
    pub(crate) fn chain_command(&mut self, status: UnitStatus, storage: &Storage) {
        if status.contains(UnitStatus::STATUS_MODIFIER) {
            self.next += Ccw::LENGTH;
        }
        let ccw = self.fetch_through_transfer(storage);
        self.adopt(ccw.filter(|ccw| ccw.has_valid_command()));
    }

    /// Moves on to the next data area of the same command.
    pub(super) fn chain_data(&mut self, storage: &Storage) {
        let command = self.ccw.command;
        let ccw = self.fetch_through_transfer(storage);
        self.adopt(ccw.map(|ccw| Ccw { command, ..ccw }));
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.status.has_fault()
    }

    /// Whether another command follows one that ends with this status.
    pub(crate) fn chains_after(&self, status: UnitStatus) -> bool {
        let chaining = self.ccw.flags & (Flags::CHAIN_DATA | Flags::CHAIN_COMMAND);
        chaining == Flags::CHAIN_COMMAND && !self.halted && !self.has_failed() && !status.is_unusual()
    }

    pub(crate) fn wants_interruption(&self) -> bool {
        self.status.contains(ChannelStatus::PROGRAM_CONTROLLED_INTERRUPTION)
    }

    /// Clears a program-controlled interruption, and gives its CSW.
    pub(crate) fn take_interruption(&mut self) -> Csw {
        let channel = ChannelStatus::PROGRAM_CONTROLLED_INTERRUPTION;
        self.status.remove(channel);
        Csw { channel, ..self.csw(UnitStatus::empty()) }
    }

    pub(crate) fn csw(&self, unit: UnitStatus) -> Csw {
        Csw { key: self.key, command_address: self.next, unit, channel: self.status, count: self.ccw.count }
    }

    /// Makes a CCW current, or records the program check for a missing or invalid one.
    fn adopt(&mut self, ccw: Option<Ccw>) {
        match ccw.filter(|ccw| ccw.has_valid_format()) {
            Some(ccw) => {
                self.ccw = ccw;
                if ccw.flags.contains(Flags::PROGRAM_CONTROLLED_INTERRUPTION) {
                    self.status |= ChannelStatus::PROGRAM_CONTROLLED_INTERRUPTION;
                }
            }
            None => self.status |= ChannelStatus::PROGRAM_CHECK,
        }
    }

    /// The next CCW, following one transfer in channel but never two.
    fn fetch_through_transfer(&mut self, storage: &Storage) -> Option<Ccw> {
        let ccw = self.fetch(storage)?;
        if !ccw.is_transfer_in_channel() {
            return Some(ccw);
        }
        read_ccw(ccw.address, storage)?;
        self.next = ccw.address;
        self.fetch(storage).filter(|ccw| !ccw.is_transfer_in_channel())
    }

    fn fetch(&mut self, storage: &Storage) -> Option<Ccw> {
        let address = self.next;
        self.next += Ccw::LENGTH;
        read_ccw(address, storage)
    }
}

/// The CCW at an address, if that is a doubleword in storage.
fn read_ccw(address: u32, storage: &Storage) -> Option<Ccw> {
    let bytes = storage.bytes().get(address as usize..)?.first_chunk()?;
    address.is_multiple_of(Ccw::LENGTH).then(|| Ccw::from_bytes(*bytes))
}
