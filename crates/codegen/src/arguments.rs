//! The list of a call's arguments, and the words before it that say more than the standard linkage can.
//!
//! Register 1 addresses the list. Before it, backwards, a COBOL-85 caller has a mark, the address of the block
//! for a result, the number of arguments, and the length of each. A program that knows nothing of these never meets them.

use s360_cobol::{Argument, Call};
use s360_isa::Opcode::MVI;

use crate::characters::Length;
use crate::emit::Address;
use crate::generator::Generator;

pub(crate) const WORD: u32 = 4;
/// Marks the last address in a list of arguments.
pub(crate) const LAST_ARGUMENT: u8 = 0x80;
/// The first byte of the mark, whose other three are the address of the list.
pub(crate) const MARK: u8 = 0xC5;
/// How far before the list its mark lies.
pub(crate) const BACK_TO_MARK: u32 = WORD;
pub(crate) const BACK_TO_RESULT: u32 = 2 * WORD;
pub(crate) const BACK_TO_COUNT: u32 = 3 * WORD;

/// How far before the list the length of an argument lies.
pub(crate) fn back_to_length(index: usize) -> u32 {
    BACK_TO_COUNT + WORD * (index as u32 + 1)
}

impl Generator<'_> {
    /// The list of a call, if it passes anything. A value has no bit to spare, so an omitted argument follows
    /// one that comes last.
    pub(crate) fn argument_list(&mut self, call: &Call) -> Option<Address> {
        let needs_end =
            call.arguments.last().map_or(call.result.is_some(), |it| matches!(it, Argument::Word(_)));
        let arguments: Vec<_> =
            call.arguments.iter().chain(needs_end.then_some(&Argument::Omitted)).collect();
        let last = arguments.len().checked_sub(1)?;
        let is_described = self.program.conventions.checks_linkage;
        let before = if is_described { back_to_length(last) } else { 0 };
        let list = self.code.reserve(before + WORD * arguments.len() as u32, WORD) + before;
        for (index, argument) in arguments.into_iter().enumerate() {
            let length = self.scoped(|g| g.pass(argument, list + WORD * index as u32));
            match length {
                _ if !is_described => {}
                Length::Fixed(length) => {
                    self.code.preset(list - back_to_length(index), &length.to_be_bytes())
                }
                Length::Variable(cell) => self.copy(list - back_to_length(index), cell, WORD),
            }
        }
        self.code.si(MVI, list + WORD * last as u32, LAST_ARGUMENT);
        if is_described {
            self.describe_list(list, call);
        }
        Some(list)
    }

    /// Fills a word of the list, and gives the length of the argument.
    fn pass(&mut self, argument: &Argument, word: Address) -> Length {
        let (address, length) = match argument {
            Argument::Item(item) => {
                (self.address_or_null(item), Length::Fixed(self.program[item.item].length))
            }
            Argument::Measured(item) if !self.program.conventions.checks_linkage => {
                (self.address_of(item), Length::Fixed(0))
            }
            Argument::Measured(item) => (self.address_or_null(item), self.length_at(item)),
            Argument::Word(item) => {
                let value = self.address_of(item);
                self.copy(word, value, WORD);
                return Length::Fixed(0);
            }
            Argument::Omitted => {
                self.code.preset(word, &[0; WORD as usize]);
                return Length::Fixed(0);
            }
            Argument::File(file) => (self.file_table(*file), Length::Fixed(0)),
            Argument::Procedure(procedure) => (self.flow.start(*procedure).into(), Length::Fixed(0)),
        };
        self.store_address(word, address);
        length
    }

    fn describe_list(&mut self, list: Address, call: &Call) {
        self.code.preset(list - BACK_TO_COUNT, &(call.arguments.len() as u32).to_be_bytes());
        self.code.preset(list - BACK_TO_MARK, &[MARK]);
        self.code.point(list - BACK_TO_MARK + 1, WORD - 1, list);
        match &call.result {
            Some(block) => self.scoped(|g| {
                let address = g.address_of(block);
                g.store_address(list - BACK_TO_RESULT, address);
            }),
            None => self.code.preset(list - BACK_TO_RESULT, &[0; WORD as usize]),
        }
    }
}
