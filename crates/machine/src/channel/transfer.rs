//! The movement of one command's data between a device and storage, across chained data areas.

use s360_cpu::{AccessError, Address, Cpu};

use super::ccw::Flags;
use super::program::Program;
use crate::status::ChannelStatus;

/// The bytes that share a storage key.
const BLOCK: u32 = 2048;
const ADDRESS_MASK: u32 = 0x00FF_FFFF;

/// The channel as a device sees it while a command moves data.
pub(crate) struct Transfer<'a> {
    program: &'a mut Program,
    cpu: &'a mut Cpu,
    /// Whether the device had more to give than the channel would take.
    long_block: bool,
}

impl<'a> Transfer<'a> {
    pub(crate) fn new(program: &'a mut Program, cpu: &'a mut Cpu) -> Self {
        Self { program, cpu, long_block: false }
    }

    /// The channel program, at the CCW and the byte that come next.
    pub(crate) fn program(&self) -> &Program {
        self.program
    }

    /// Gives bytes to the channel, for ascending addresses.
    pub(crate) fn store(&mut self, mut data: &[u8]) {
        while !data.is_empty() && self.is_open() {
            let address = self.program.ccw.address;
            let (part, rest) = data.split_at(self.room(BLOCK - address % BLOCK).min(data.len()));
            if self.put(address, part) {
                self.advance(part.len(), address + part.len() as u32);
            }
            data = rest;
        }
        self.long_block |= !data.is_empty();
    }

    /// Gives bytes to the channel last first, for descending addresses.
    pub(crate) fn store_backward(&mut self, mut data: &[u8]) {
        while !data.is_empty() && self.is_open() {
            let address = self.program.ccw.address;
            let (rest, part) = data.split_at(data.len().saturating_sub(self.room(address % BLOCK + 1)));
            let lowest = address + 1 - part.len() as u32;
            if self.put(lowest, part) {
                self.advance(part.len(), lowest.wrapping_sub(1));
            }
            data = rest;
        }
        self.long_block |= !data.is_empty();
    }

    /// Takes bytes from the channel until the device has `most`, or the count runs out.
    pub(crate) fn fetch(&mut self, most: usize) -> Vec<u8> {
        let mut data = Vec::new();
        while data.len() < most && self.is_open() {
            let address = self.program.ccw.address;
            let available = self.cpu.storage().bytes().get(address as usize..).unwrap_or_default();
            let length = self.room(available.len() as u32).min(most - data.len());
            if length == 0 {
                self.program.status |= ChannelStatus::PROGRAM_CHECK;
            } else {
                data.extend_from_slice(&available[..length]);
                self.advance(length, address + length as u32);
            }
        }
        data
    }

    /// Takes a field of exactly `length` bytes, with zeros for what the channel does not give.
    pub(crate) fn fetch_padded(&mut self, length: usize) -> Vec<u8> {
        let mut data = self.fetch(length);
        data.resize(length, 0);
        data
    }

    /// Takes a padded field of a fixed length.
    pub(crate) fn fetch_array<const LENGTH: usize>(&mut self) -> [u8; LENGTH] {
        self.fetch_padded(LENGTH).try_into().unwrap_or([0; LENGTH])
    }

    /// Ends the transfer, and indicates incorrect length if it is due.
    pub(crate) fn finish(self) {
        let program = self.program;
        let mismatch = self.long_block || program.ccw.count != 0;
        let suppressed =
            program.ccw.flags & (Flags::SUPPRESS_LENGTH | Flags::CHAIN_DATA) == Flags::SUPPRESS_LENGTH;
        if mismatch && !suppressed && !program.has_failed() {
            program.status |= ChannelStatus::INCORRECT_LENGTH;
        }
    }

    fn is_open(&self) -> bool {
        self.program.ccw.count != 0 && !self.program.halted && !self.program.has_failed()
    }

    fn room(&self, limit: u32) -> usize {
        limit.min(self.program.ccw.count.into()) as usize
    }

    /// Stores bytes that lie in one block, unless a check forbids it.
    fn put(&mut self, address: u32, data: &[u8]) -> bool {
        if self.program.ccw.flags.contains(Flags::SKIP) {
            return true;
        }
        match self.cpu.store(self.program.key, Address::new(address), data) {
            Ok(()) => return true,
            Err(AccessError::Protection) => self.program.status |= ChannelStatus::PROTECTION_CHECK,
            Err(AccessError::Addressing) => self.program.status |= ChannelStatus::PROGRAM_CHECK,
        }
        false
    }

    /// The channel chains data as soon as a count runs out, before the device offers another byte.
    fn advance(&mut self, moved: usize, address: u32) {
        let ccw = &mut self.program.ccw;
        ccw.count -= moved as u16;
        ccw.address = address & ADDRESS_MASK;
        if ccw.count == 0 && ccw.flags.contains(Flags::CHAIN_DATA) {
            self.program.chain_data(self.cpu.storage());
        }
    }
}
