//! A stopped program: where it was, who had called it, and what it had last read.

use s360_build::{Deck, Section};
use s360_codegen::StatementInfo;
use s360_codes::CodePage;
use s360_cpu::Interruption;
use s360_isa::{BaseDisplacement, Instruction};
use s360_source::Span;

use crate::Loaded;
use crate::inspect::{Inspector, address_at};
use crate::statements::Statements;

/// A save area's words that lead to the caller's save area, and that hold the return address.
const BACK_CHAIN: u32 = 4;
const RETURN_ADDRESS: u32 = 12;
/// Recursion can make a chain of any length.
const MOST_CALLERS: usize = 8;
/// `BALR 14,15`
const CALL: [u8; 2] = [0x05, 0xEF];
const ADDRESS_MASK: u32 = 0xFF_FFFF;

/// The machine's state at one instruction of a job.
pub(crate) struct ProgramState<'a> {
    pub(crate) loaded: Loaded<'a>,
    pub(crate) deck: &'a Deck,
    pub(crate) cards_read: usize,
    pub(crate) code_page: CodePage,
    pub(crate) storage: &'a [u8],
    pub(crate) registers: [u32; 16],
    pub(crate) address: u32,
}

impl<'a> ProgramState<'a> {
    /// Goes back to the program's last supervisor call, whose registers the supervisor mostly keeps.
    pub(crate) fn return_from_supervisor(&mut self) {
        let old_psw = Interruption::SupervisorCall.old_psw().get();
        self.address = address_at(self.storage, old_psw + 4).map_or(0, |next| next.saturating_sub(2));
    }

    /// The statement being executed, and those that called it.
    pub(crate) fn places(&self) -> Vec<Span> {
        self.frames().into_iter().filter_map(|address| self.loaded.span_at(address)).collect()
    }

    /// The COBOL statement being executed, perhaps by a routine of the runtime.
    pub(crate) fn statement(&self) -> Option<(&'a Section, &'a StatementInfo)> {
        let address = *self.frames().first()?;
        let section = self.loaded.section_at(address)?;
        Some((section, section.statement_at(address)?))
    }

    /// An address within each active statement that has source, innermost first.
    pub(crate) fn frames(&self) -> Vec<u32> {
        let has_source = |address: &u32| self.loaded.span_at(*address).is_some();
        let before = |address: u32| address.wrapping_sub(1) & ADDRESS_MASK;
        let own_area = self.registers[13] & ADDRESS_MASK;
        let back =
            |&area: &u32| address_at(self.storage, area + BACK_CHAIN).filter(|&it| it != 0 && it != area);
        let mut returns = std::iter::successors(Some(own_area), back)
            .take(MOST_CALLERS + 1)
            .map(|area| address_at(self.storage, area + RETURN_ADDRESS).map(before).filter(has_source));
        // The innermost save area tells of a call that is over, unless a routine without source is running.
        let saved = returns.next().flatten();
        let returns_at_hand = std::iter::once(self.registers[14]).chain(self.kept_returns()).map(before);
        let innermost = std::iter::once(self.address).chain(returns_at_hand).find(has_source).or(saved);
        let mut frames: Vec<_> = innermost.into_iter().chain(returns.flatten()).collect();
        frames.dedup();
        frames
    }

    /// The place in words, for when there is no source line or that is not enough.
    pub(crate) fn place_in_words(&self) -> String {
        let paragraph = self.statement().and_then(|(section, statement)| {
            let program = &section.cobol()?.program;
            Some((&program[statement.procedure].name, program.name())).filter(|(name, _)| !name.is_empty())
        });
        match (paragraph, self.loaded.section_at(self.address)) {
            (Some((paragraph, program)), _) => format!("it was in paragraph {paragraph} of {program}"),
            (None, Some(Section { name, addresses, .. })) if !name.is_empty() => {
                format!("it was at address {:06X}, {name}+{:X}", self.address, self.address - addresses.start)
            }
            (None, _) => format!("it was at address {:06X}", self.address),
        }
    }

    /// The last card that the program has read, if it is one of the user's. IOCS may be a card ahead of it,
    /// so that is whichever of the last two is more like the record of a card file.
    pub(crate) fn last_card(&self) -> Option<String> {
        let inspectors = self.loaded.sections().filter_map(|section| Inspector::new(section, self.storage));
        let records: Vec<&[u8]> = inspectors.flat_map(|inspector| inspector.card_records()).collect();
        let bytes = |index: usize| self.deck.cards().get(index)?.ebcdic();
        let likeness = |&index: &usize| {
            let alike = |record: &&[u8]| {
                bytes(index).map(|card| card.iter().zip(*record).filter(|(a, b)| a == b).count())
            };
            records.iter().filter_map(alike).max()
        };
        let index = (self.cards_read.saturating_sub(2)..self.cards_read).max_by_key(likeness)?;
        let (file, line) = self.deck.origin(index)?;
        let text = self.code_page.printable(bytes(index)?, '·');
        Some(format!("the last card read was {file}:{line}: {}", text.trim_end()))
    }

    /// The return addresses that the running routine holds in its own storage.
    fn kept_returns(&self) -> impl Iterator<Item = u32> {
        let routine = self.loaded.section_at(self.address).map_or(0..0, |section| section.addresses.clone());
        let follows_call =
            |&address: &u32| self.storage.get(..address as usize).is_some_and(|code| code.ends_with(&CALL));
        routine.step_by(4).filter_map(|word| address_at(self.storage, word)).filter(follows_call)
    }

    pub(crate) fn instruction(&self) -> Option<Instruction> {
        Instruction::decode(self.storage.get(self.address as usize..)?)
    }

    /// The address that an operand designates.
    pub(crate) fn effective(&self, operand: BaseDisplacement, index: u8) -> u32 {
        let register = |number: u8| if number == 0 { 0 } else { self.registers[usize::from(number)] };
        let sum = register(operand.base).wrapping_add(register(index));
        sum.wrapping_add(operand.displacement.into()) & ADDRESS_MASK
    }
}
