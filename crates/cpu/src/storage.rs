//! Main storage, its protection keys, and the marks that make a store into code or a watched item noticed.

mod span;

use std::ops::Range;

use crate::headroom::leaving_headroom;
use crate::{Address, Exception};
pub(crate) use span::{CHUNK, Span, Word};

const SPACE: usize = Address::SPACE as usize;
/// The bytes that one key protects.
pub(crate) const BLOCK: usize = 2048;
const SMALLEST: u32 = 8 * 1024;
/// Slack after the last address, so that a whole chunk can be loaded at any offset in an operand.
const MARGIN: usize = 256 + CHUNK;

/// Why storage refused an access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AccessError {
    /// A byte lies beyond the end of storage.
    #[error("the address is beyond the end of storage")]
    Addressing,
    /// A byte lies in a block with another key.
    #[error("the storage is protected")]
    Protection,
}

impl From<AccessError> for Exception {
    #[inline(always)]
    fn from(error: AccessError) -> Self {
        match error {
            AccessError::Addressing => Self::Addressing,
            AccessError::Protection => Self::Protection,
        }
    }
}

/// Why there cannot be a storage of some size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StorageSizeError {
    /// No machine has that many bytes.
    #[error("storage cannot be {0} bytes: it is a multiple of 2K, from 8K to 16M")]
    Impossible(u32),
    /// The host has no room for that many.
    #[error("the host cannot spare {}K of memory for a machine with {}K of storage", .0 / 512, .0 / 1024)]
    NoMemory(u32),
}

/// Why a store into a byte must be noticed.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// The byte is, or was, part of a decoded instruction.
    Code = 1,
    /// The debugger watches it.
    Watch = 2,
    /// It starts the old PSW of a class of interruption at which the debugger stops.
    Interruption = 4,
}

/// A run of one or more bytes, all of which exist. In 16M of storage it may wrap to address 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AddressRange {
    pub(crate) start: Address,
    pub(crate) length: u32,
}

impl AddressRange {
    #[inline(always)]
    pub(crate) fn last(self) -> Address {
        self.start + (self.length - 1)
    }

    #[inline(always)]
    pub(crate) fn wraps(self) -> bool {
        self.start.get() + self.length > Address::SPACE
    }

    #[inline(always)]
    pub(crate) fn addresses(self) -> impl DoubleEndedIterator<Item = Address> {
        (0..self.length).map(move |offset| self.start + offset)
    }

    /// The field as indexes, provided that it does not wrap.
    #[inline(always)]
    fn range(self) -> Range<usize> {
        self.start.index()..self.start.index() + self.length as usize
    }
}

/// Main storage. It is changed through [`Cpu::store`](crate::Cpu::store).
pub struct Storage {
    /// Storage and the margin. The test for an addressing exception is made against this length, so that
    /// the optimiser sees that it is the bounds check too.
    bytes: Box<[u8]>,
    /// A set of [`Mark`]s for each of those bytes.
    marks: Box<[u8]>,
    keys: [u8; SPACE / BLOCK],
    /// A store that met a mark, until the processor has dealt with it.
    noticed: Option<AddressRange>,
}

impl Storage {
    pub(crate) fn new(size: u32) -> Result<Self, StorageSizeError> {
        if !(SMALLEST..=Address::SPACE).contains(&size) || !size.is_multiple_of(BLOCK as u32) {
            return Err(StorageSizeError::Impossible(size));
        }
        let zeros = || {
            leaving_headroom(|| bytemuck::try_zeroed_slice_box(size as usize + MARGIN).ok())
                .ok_or(StorageSizeError::NoMemory(size))
        };
        Ok(Self { bytes: zeros()?, marks: zeros()?, keys: [0; _], noticed: None })
    }

    /// The number of bytes.
    #[inline(always)]
    pub fn size(&self) -> u32 {
        (self.bytes.len() - MARGIN) as u32
    }

    /// All of storage.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.size() as usize]
    }

    /// `length` bytes from `address` on.
    pub fn read(&self, address: Address, length: usize) -> Result<&[u8], AccessError> {
        self.bytes().get(address.index()..).and_then(|rest| rest.get(..length)).ok_or(AccessError::Addressing)
    }

    /// `N` bytes from `address` on.
    pub fn array<const N: usize>(&self, address: Address) -> Result<[u8; N], AccessError> {
        self.read(address, N)?.try_into().map_err(|_| AccessError::Addressing)
    }

    /// The protection key, from 0 to 15, of the block that holds `address`.
    pub fn key(&self, address: Address) -> Option<u8> {
        self.holds(address).then(|| self.keys[address.index() / BLOCK])
    }

    /// How many of `length` bytes from `address` on can be stored under `key`, before one is refused.
    fn writable_length(&self, key: u8, address: Address, length: usize) -> usize {
        let start = address.index();
        let end = start.saturating_add(length).min(self.size() as usize);
        let refused = (start / BLOCK..end.div_ceil(BLOCK)).find(|&block| key != 0 && self.keys[block] != key);
        refused.map_or(end, |block| block * BLOCK).saturating_sub(start)
    }

    pub(crate) fn keys(&self) -> &[u8] {
        &self.keys[..self.size() as usize / BLOCK]
    }

    pub(crate) fn set_key(&mut self, address: Address, key: u8) {
        self.keys[address.index() / BLOCK] = key & 0xF;
    }

    /// Stores all of `bytes` or none.
    pub(crate) fn write(&mut self, key: u8, start: Address, bytes: &[u8]) -> Result<(), AccessError> {
        let writable = self.writable_length(key, start, bytes.len());
        if writable < bytes.len() {
            let exists = start.index() + writable < self.size() as usize;
            return Err(if exists { AccessError::Protection } else { AccessError::Addressing });
        }
        if !bytes.is_empty() {
            let field = AddressRange { start, length: bytes.len() as u32 };
            if self.marks[field.range()].iter().fold(0, |all, marks| all | marks) != 0 {
                self.noticed = Some(field);
            }
            self.bytes[field.range()].copy_from_slice(bytes);
        }
        Ok(())
    }
}

/// Checks on an instruction's operands.
impl Storage {
    #[inline(always)]
    pub(crate) fn holds(&self, address: Address) -> bool {
        self.holds_all(address, 1)
    }

    /// Whether so many bytes exist, without wrapping.
    #[inline(always)]
    fn holds_all(&self, start: Address, length: u32) -> bool {
        start.index() + length as usize + MARGIN <= self.bytes.len()
    }

    /// The field of 1 to 256 bytes at `start`, if it exists.
    #[inline(always)]
    pub(crate) fn field(&self, start: Address, length: u32) -> Result<AddressRange, AccessError> {
        let exists = self.holds_all(start, length) || self.size() == Address::SPACE;
        if exists { Ok(AddressRange { start, length }) } else { Err(AccessError::Addressing) }
    }

    #[inline(always)]
    pub(crate) fn check_key(&self, key: u8, address: Address) -> Result<(), AccessError> {
        let matches = key == 0 || self.keys[address.index() / BLOCK] == key;
        if matches { Ok(()) } else { Err(AccessError::Protection) }
    }
}

/// Access to bytes that have been checked. Whoever changes any also calls `notice`.
impl Storage {
    /// `N` bytes, at most 16, that do not wrap.
    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, address: Address) -> [u8; N] {
        window(&self.bytes, address.index())
    }

    #[inline(always)]
    pub(crate) fn set<const N: usize>(&mut self, address: Address, bytes: [u8; N]) {
        self.bytes[address.index()..address.index() + N].copy_from_slice(&bytes);
    }

    #[inline(always)]
    pub(crate) fn byte(&self, address: Address) -> u8 {
        self.bytes[address.index()]
    }

    /// The byte at any address, whether or not it exists.
    #[inline(always)]
    pub(crate) fn byte_or_zero(&self, address: Address) -> u8 {
        self.bytes.get(address.index()).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn set_byte(&mut self, address: Address, byte: u8) {
        self.bytes[address.index()] = byte;
    }

    /// A field of at most 16 bytes as one number.
    #[inline(always)]
    pub(crate) fn number(&self, field: AddressRange) -> u128 {
        if field.wraps() {
            return field.addresses().fold(0, |number, address| number << 8 | u128::from(self.byte(address)));
        }
        if field.length <= 8 {
            return (u64::from_be_bytes(self.get(field.start)) >> (64 - 8 * field.length)).into();
        }
        u128::from_be_bytes(self.get(field.start)) >> (128 - 8 * field.length)
    }

    /// Stores as much of the right of `number` as a field of at most 16 bytes holds, and notices it.
    #[inline(always)]
    pub(crate) fn set_number(&mut self, field: AddressRange, number: u128) {
        self.notice(field);
        if field.wraps() {
            for (address, byte) in field.addresses().rev().zip(number.to_le_bytes()) {
                self.set_byte(address, byte);
            }
        } else if field.length <= 8 {
            let spare = 64 - 8 * field.length;
            let kept = u64::from_be_bytes(self.get(field.start)) & ((1 << spare) - 1);
            self.set(field.start, ((number as u64) << spare | kept).to_be_bytes());
        } else {
            let spare = 128 - 8 * field.length;
            self.set(field.start, ((number << spare >> 64) as u64).to_be_bytes());
            self.set(field.start + (field.length - 8), (number as u64).to_be_bytes());
        }
    }
}

/// Marks.
impl Storage {
    /// Records a store into an operand if any of its bytes may be marked.
    #[inline(always)]
    pub(crate) fn notice(&mut self, field: AddressRange) {
        if !matches!(self.span(field.start, field.length), Some(span) if self.is_freely_writable(0, span)) {
            self.noticed = Some(field);
        }
    }

    /// Stores an operand on its boundary, and tells whether that had to be noticed.
    #[inline(always)]
    pub(crate) fn set_and_notice<const N: usize>(&mut self, start: Address, bytes: [u8; N]) -> bool {
        self.set(start, bytes);
        let is_marked = self.marks.get(start.index()..start.index() + N) != Some(&[0; N]);
        if is_marked {
            self.noticed = Some(AddressRange { start, length: N as u32 });
        }
        is_marked
    }

    #[inline(always)]
    pub(crate) fn has_noticed(&self) -> bool {
        self.noticed.is_some()
    }

    #[inline(always)]
    pub(crate) fn take_noticed(&mut self) -> Option<AddressRange> {
        self.noticed.take()
    }

    #[inline(always)]
    pub(crate) fn has_mark(&self, address: Address, mark: Mark) -> bool {
        self.marks.get(address.index()).is_some_and(|marks| marks & mark as u8 != 0)
    }

    #[inline(always)]
    pub(crate) fn set_mark(&mut self, address: Address, mark: Mark) {
        self.marks[address.index()] |= mark as u8;
    }

    /// Marks the bytes of an instruction.
    #[inline(always)]
    pub(crate) fn mark_code(&mut self, instruction: AddressRange) {
        for offset in (0..instruction.length).step_by(2) {
            for marks in &mut self.marks[(instruction.start + offset).index()..][..2] {
                *marks |= Mark::Code as u8;
            }
        }
    }

    #[inline(always)]
    pub(crate) fn clear_mark(&mut self, address: Address, mark: Mark) {
        self.marks[address.index()] &= !(mark as u8);
    }
}

#[inline(always)]
fn window<const N: usize>(cells: &[u8], index: usize) -> [u8; N] {
    let mut bytes = [0; N];
    bytes.copy_from_slice(&cells[index..index + N]);
    bytes
}
