//! Moves, fills and compares strings of bytes: in line when they are short and of fixed length, and
//! otherwise through the runtime.

use s360_isa::Opcode::{self, CLC, CLI, LA, MVC, MVI, ST};
use s360_roms::Routine;

use crate::ebcdic::BLANK;
use crate::emit::{Address, LONGEST_OPERAND, Mask, R0, R1};
use crate::generator::Generator;

/// The longest string that is handled in line.
pub(crate) const LONGEST_IN_LINE: u32 = 1024;
/// The length of a text's description: its address and its length.
pub(crate) const PAIR: u32 = 8;
/// Up to this length a literal is padded as it is compiled, and a fill is a single move.
const SHORT: u32 = 32;

/// A string of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Text {
    pub(crate) address: Address,
    pub(crate) length: Length,
}

#[derive(Clone, Copy)]
pub(crate) enum Length {
    Fixed(u32),
    /// In the fullword at this address.
    Variable(Address),
}

impl Text {
    pub(crate) fn fixed(address: Address, length: u32) -> Self {
        Self { address, length: Length::Fixed(length) }
    }

    /// Its length, if it is handled in line.
    pub(crate) fn in_line(self) -> Option<u32> {
        match self.length {
            Length::Fixed(length) => (length <= LONGEST_IN_LINE).then_some(length),
            Length::Variable(_) => None,
        }
    }
}

/// The offset and length of each piece that one instruction can take.
pub(crate) fn pieces(length: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..length).step_by(LONGEST_OPERAND as usize).map(move |at| (at, LONGEST_OPERAND.min(length - at)))
}

/// `pattern`, repeated to `length`.
fn repeated(pattern: &[u8], length: u32) -> Vec<u8> {
    pattern.iter().copied().cycle().take(length as usize).collect()
}

impl Generator<'_> {
    pub(crate) fn literal_text(&mut self, bytes: &[u8]) -> Text {
        Text::fixed(self.code.constant(bytes), bytes.len() as u32)
    }

    /// Copies from left to right, and leaves the condition code alone.
    pub(crate) fn copy(&mut self, to: Address, from: Address, length: u32) {
        for (at, length) in pieces(length) {
            self.code.ss(MVC, to + at, length, from + at);
        }
    }

    /// Stores known bytes, and leaves the condition code alone.
    pub(crate) fn put_bytes(&mut self, to: Address, bytes: &[u8]) {
        if bytes.len() <= 2 {
            for (&byte, at) in bytes.iter().zip(0..) {
                self.code.si(MVI, to + at, byte);
            }
        } else {
            let constant = self.code.constant(bytes);
            self.copy(to, constant, bytes.len() as u32);
        }
    }

    /// Stores one byte many times, and leaves the condition code alone.
    pub(crate) fn fill(&mut self, to: Address, length: u32, byte: u8) {
        if length <= 2 {
            self.put_bytes(to, &repeated(&[byte], length));
        } else if length <= SHORT {
            let run = self.code.constant(&[byte; SHORT as usize]);
            self.copy(to, run, length);
        } else {
            self.code.si(MVI, to, byte);
            self.copy(to + 1, to, length - 1);
        }
    }

    /// An alphanumeric move: cut or padded with blanks, on the left if the receiver is `justified`.
    pub(crate) fn move_text(&mut self, from: Text, to: Text, justified: bool) {
        let (Some(available), Some(room)) = (from.in_line(), to.in_line()) else {
            return self
                .call_with_texts(if justified { Routine::MoveRight } else { Routine::Move }, &[to, from]);
        };
        let moved = available.min(room);
        if justified {
            self.copy(to.address + (room - moved), from.address + (available - moved), moved);
            self.fill(to.address, room - moved, BLANK);
        } else {
            self.copy(to.address, from.address, moved);
            self.fill(to.address + moved, room - moved, BLANK);
        }
    }

    /// The same, from a literal.
    pub(crate) fn move_literal(&mut self, bytes: &[u8], to: Text, justified: bool) {
        match to.in_line() {
            Some(room) if room <= SHORT && !justified => self.put_bytes(to.address, &padded(bytes, room)),
            _ => {
                let from = self.literal_text(bytes);
                self.move_text(from, to, justified);
            }
        }
    }

    /// Moves a figurative constant.
    pub(crate) fn fill_text(&mut self, to: Text, pattern: &[u8]) {
        match (to.in_line(), pattern) {
            (Some(room), &[byte]) => self.fill(to.address, room, byte),
            (Some(room), _) => self.put_bytes(to.address, &repeated(pattern, room)),
            (None, _) => {
                let pattern = self.literal_text(pattern);
                self.call_with_texts(Routine::Fill, &[to, pattern]);
            }
        }
    }

    /// Sets the condition code as `CLC` does, with the shorter operand padded with blanks.
    pub(crate) fn compare_texts(&mut self, left: Text, right: Text) {
        let (Some(first), Some(second)) = (left.in_line(), right.in_line()) else {
            return self.call_with_texts(Routine::Compare, &[left, right]);
        };
        let (common, excess) = (first.min(second), first.abs_diff(second));
        let mut pairs = vec![(left.address, right.address, common)];
        if excess > 0 {
            let blanks = self.code.constant(&repeated(&[BLANK], excess.next_multiple_of(SHORT)));
            let (left, right) = (left.address + common, right.address + common);
            pairs.push(if first > second { (left, blanks, excess) } else { (blanks, right, excess) });
        }
        let split = |(left, right, length)| pieces(length).map(move |(at, n)| (left + at, n, right + at));
        self.while_equal(CLC, pairs.into_iter().flat_map(split).collect());
    }

    /// The same, with a literal on the right.
    pub(crate) fn compare_literal(&mut self, left: Text, bytes: &[u8]) {
        let padded = match left.in_line() {
            Some(length) if length <= SHORT => padded(bytes, length.max(bytes.len() as u32)),
            _ => bytes.into(),
        };
        if let (Some(1), &[byte]) = (left.in_line(), &padded[..]) {
            return self.code.si(CLI, left.address, byte);
        }
        let right = self.literal_text(&padded);
        self.compare_texts(left, right);
    }

    /// The same, with a figurative constant on the right.
    pub(crate) fn compare_repeated(&mut self, left: Text, pattern: &[u8]) {
        if let Some(length) = left.in_line() {
            return self.compare_literal(left, &repeated(pattern, length));
        }
        let pattern = self.literal_text(pattern);
        self.call_with_texts(Routine::CompareRepeated, &[left, pattern]);
    }

    /// Carries out storage-to-storage instructions until one sets a condition code other than 0.
    pub(crate) fn while_equal(&mut self, opcode: Opcode, operands: Vec<(Address, u32, Address)>) {
        let settled = (operands.len() > 1).then(|| self.code.label());
        for (index, (first, length, second)) in operands.into_iter().enumerate() {
            if let Some(settled) = settled.filter(|_| index > 0) {
                self.code.branch(!Mask::EQUAL, settled);
            }
            self.code.ss(opcode, first, length, second);
        }
        if let Some(settled) = settled {
            self.code.bind(settled);
        }
    }

    /// Calls a routine with register 1 at a list that has the address and the length of each text.
    pub(crate) fn call_with_texts(&mut self, routine: Routine, texts: &[Text]) {
        let list = self.describe(texts);
        self.code.rx(LA, R1, list);
        self.code.call(routine);
    }

    /// A list with the address and the length of each text. Register 0 may change.
    pub(crate) fn describe(&mut self, texts: &[Text]) -> Address {
        let list = self.code.reserve(PAIR * texts.len() as u32, 4);
        for (text, at) in texts.iter().zip((0..).step_by(PAIR as usize)) {
            self.describe_at(list + at, *text);
        }
        list
    }

    /// Sees that two fullwords of the program's own hold the address and the length of a text.
    pub(crate) fn describe_at(&mut self, pair: Address, text: Text) {
        self.store_address(pair, text.address);
        match text.length {
            Length::Fixed(length) => self.code.preset(pair + 4, &length.to_be_bytes()),
            Length::Variable(cell) => self.copy(pair + 4, cell, 4),
        }
    }

    /// Sees that a fullword of the program's own holds `address`. Register 0 may change.
    pub(crate) fn store_address(&mut self, word: Address, address: Address) {
        if address.is_static() {
            self.code.point(word, 4, address);
        } else {
            self.code.rx(LA, R0, address);
            self.code.rx(ST, R0, word);
        }
    }
}

/// `bytes`, cut or padded with blanks to `length`.
fn padded(bytes: &[u8], length: u32) -> Vec<u8> {
    let mut padded = bytes.to_vec();
    padded.resize(length as usize, BLANK);
    padded
}
