//! Lays the section out in pages, and gives every operand a base register.
//!
//! A page of data is 4,096 bytes. A page of code is as many instructions as would fit in 4,096 bytes
//! if each needed every load that it might. The pages used most keep a register each. If there are
//! more pages than registers, two registers rove over the rest, loaded from a table of all pages.

use std::cmp::Reverse;

use s360_isa::{BaseDisplacement, Instruction, Opcode};

use super::data::{Data, LabelKind, PAGE_TABLE, PARTS, Part};
use super::{Address, R13, Register, Step, address::Base};

pub(super) const FIRST: Register = Register(7);
pub(super) const LAST: Register = Register(12);
/// In a small program these too keep a page each.
const ROVING: [u8; 2] = [7, 8];
const REGISTERS: usize = (LAST.0 - FIRST.0 + 1) as usize;

const PAGE: u32 = 4096;
/// Reaching a page takes one load, or two if its entry in the table is itself out of reach.
const SHORT_LOAD: u32 = 4;
const LONGEST_LOAD: u32 = 8;
/// The first page of data holds the entries of 1,000 pages. This leaves a margin for the estimate.
const PAGES_IN_REACH: usize = 900;
/// An instruction takes at most 22 bytes with its loads, so a page holds more than these.
const FEWEST_STEPS_TO_A_PAGE: usize = 128;
/// `BALR`, `BAL` around an address constant, and `L`; they may need a `NOPR` before them.
pub(super) const BOOTSTRAP: u32 = 14;

/// An operand whose base register is chosen.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Known(BaseDisplacement),
    /// A code label, which may not have its offset yet, and the register that holds its page.
    Code(usize, u8),
}

/// Code at its offset.
pub(super) enum Placed {
    Instruction(Instruction, [Option<Operand>; 2]),
    Bootstrap(Address),
    Trap,
}

pub(super) struct Layout {
    /// The offset of each label.
    pub(super) offsets: Vec<u32>,
    /// The offset of each page: those of data, then those of code.
    pub(super) pages: Vec<u32>,
    /// The register that each page keeps.
    pub(super) kept: Vec<Option<u8>>,
    /// The pages whose addresses are loaded from the table.
    pub(super) loaded: Vec<bool>,
    pub(super) code: Vec<(u32, Placed)>,
    /// The offset at which each statement takes over.
    pub(super) marks: Vec<(u32, usize)>,
    pub(super) end: u32,
    data_pages: usize,
    /// The page of each code label.
    code_pages: Vec<Option<usize>>,
    /// The page in each roving register.
    roving: [Option<usize>; 2],
}

impl Layout {
    pub(super) fn new(data: &Data, steps: &[Step]) -> Self {
        let mut layout = Self::of_data(data, steps.len());
        let data_pages = layout.data_pages;
        let mut registers: Vec<u8> = (FIRST.0..=LAST.0).collect();

        let wanted = layout.by_use(steps, 1);
        let fewest_code_pages = layout.divide_code(steps, |_| false).len();
        let small = wanted.len() + fewest_code_pages <= REGISTERS;
        if !small {
            registers.drain(..ROVING.len());
        }
        let for_data = if small { wanted.len() } else { registers.len() - fewest_code_pages.min(2) };
        layout.keep(wanted.into_iter().take(for_data), &mut registers);

        let kept = layout.kept.clone();
        let breaks = layout.divide_code(steps, |page| !small && page.is_none_or(|page| kept[page].is_none()));
        layout.kept.resize(data_pages + breaks.len(), None);
        layout.loaded.resize(layout.kept.len(), false);
        layout.keep(layout.by_use(steps, data_pages), &mut registers);

        layout.place_code(steps, &breaks);
        layout
    }

    fn of_data(data: &Data, steps: usize) -> Self {
        let mut lengths = data.lengths;
        let most_code = steps as u64 * u64::from(6 + 2 * LONGEST_LOAD);
        let most_pages = (u64::from(lengths.iter().sum::<u32>()) + most_code) / u64::from(PAGE - 64) + 3;
        lengths[Part::Frame as usize] = PAGE_TABLE + 4 * most_pages as u32;

        let (mut origins, mut end) = ([0; PARTS], 0);
        for (origin, length) in origins.iter_mut().zip(lengths) {
            *origin = end;
            end = (end + length).next_multiple_of(8);
        }
        let offset = |kind: &LabelKind| match *kind {
            LabelKind::Data(part, offset) => origins[part as usize] + offset,
            LabelKind::Code => 0,
        };
        // An empty item may lie at the very end.
        let pages: Vec<u32> = (origins[Part::Frame as usize]..=end).step_by(PAGE as usize).collect();
        let mut kept = vec![None; pages.len()];
        kept[0] = Some(R13.0);
        Self {
            offsets: data.labels.iter().map(offset).collect(),
            code_pages: data.labels.iter().map(|kind| matches!(kind, LabelKind::Code).then_some(0)).collect(),
            loaded: Vec::new(),
            data_pages: pages.len(),
            pages,
            kept,
            code: Vec::with_capacity(steps),
            marks: Vec::new(),
            end,
            roving: [None; 2],
        }
    }

    /// The offset of an address in the section.
    pub(super) fn offset(&self, address: Address) -> u32 {
        Data::split(address).map_or(0, |(label, offset)| self.offsets[label].wrapping_add_signed(offset))
    }

    fn is_code(&self, address: Address) -> bool {
        Data::split(address).is_some_and(|(label, _)| self.code_pages[label].is_some())
    }

    fn page(&self, address: Address) -> Option<usize> {
        let (label, _) = Data::split(address)?;
        self.code_pages[label].or_else(|| Some(self.data_page(self.offset(address))))
    }

    fn data_page(&self, offset: u32) -> usize {
        ((offset.saturating_sub(self.pages[0]) / PAGE) as usize).min(self.data_pages - 1)
    }

    /// The pages from `first` on that instructions address, the most used first.
    fn by_use(&self, steps: &[Step], first: usize) -> Vec<usize> {
        let mut uses = vec![0_usize; self.kept.len()];
        for page in steps.iter().flat_map(addresses).filter_map(|address| self.page(address)) {
            uses[page] += 1;
        }
        let mut pages: Vec<usize> = (first..uses.len()).filter(|&page| uses[page] > 0).collect();
        pages.sort_by_key(|&page| Reverse(uses[page]));
        pages
    }

    fn keep(&mut self, pages: impl IntoIterator<Item = usize>, registers: &mut Vec<u8>) {
        for page in pages {
            self.kept[page] = registers.pop();
        }
    }

    /// Gives each code label its page, and returns the step that begins each page. `is_far` tells whether
    /// an operand in a page of data, or with `None` in the code, may need a load.
    fn divide_code(&mut self, steps: &[Step], is_far: impl Fn(Option<usize>) -> bool) -> Vec<usize> {
        let (mut breaks, mut used) = (vec![0], 0);
        let most_pages = self.data_pages + steps.len() / FEWEST_STEPS_TO_A_PAGE;
        let load = if most_pages < PAGES_IN_REACH { SHORT_LOAD } else { LONGEST_LOAD };
        for (index, step) in steps.iter().enumerate() {
            used += match *step {
                Step::Instruction(instruction, _) => instruction.opcode.length() as u32,
                Step::Bootstrap(_) => BOOTSTRAP + 2,
                Step::Trap => 2,
                Step::Mark(_) | Step::Position(_) => 0,
                Step::Bind(label) => {
                    if used >= PAGE {
                        breaks.push(index);
                        used = 0;
                    }
                    self.code_pages[label.0 as usize] = Some(self.data_pages + breaks.len() - 1);
                    0
                }
            };
            for address in addresses(step).filter(|address| address.is_static()) {
                let page = if self.is_code(address) { None } else { self.page(address) };
                used += if is_far(page) { load } else { 0 };
            }
        }
        breaks
    }

    fn place_code(&mut self, steps: &[Step], breaks: &[usize]) {
        let mut breaks = breaks.iter().peekable();
        for (index, step) in steps.iter().enumerate() {
            if breaks.next_if_eq(&&index).is_some() {
                self.pages.push(self.end);
            }
            match *step {
                Step::Instruction(instruction, addresses) => self.place_instruction(instruction, addresses),
                Step::Bind(label) => {
                    self.offsets[label.0 as usize] = self.end;
                    self.roving = [None; 2];
                }
                Step::Bootstrap(address) => {
                    if self.end.is_multiple_of(4) {
                        self.place_known(Instruction::rr(Opcode::BCR, 0, 0));
                    }
                    self.place(Placed::Bootstrap(address), BOOTSTRAP);
                }
                Step::Trap => self.place(Placed::Trap, 2),
                Step::Position(label) => self.offsets[label.0 as usize] = self.end,
                Step::Mark(statement) => self.marks.push((self.end, statement)),
            }
        }
    }

    fn place(&mut self, placed: Placed, length: u32) {
        self.code.push((self.end, placed));
        self.end += length;
    }

    fn place_known(&mut self, instruction: Instruction) {
        self.place(Placed::Instruction(instruction, [None; 2]), instruction.opcode.length() as u32);
    }

    fn place_instruction(&mut self, instruction: Instruction, [first, second]: [Option<Address>; 2]) {
        let pages = [first, second].map(|address| self.page(address?));
        let operands = [(first, pages[1]), (second, pages[0])]
            .map(|(address, other)| address.map(|address| self.operand(address, other)));
        self.place(Placed::Instruction(instruction, operands), instruction.opcode.length() as u32);
        if matches!(instruction.opcode, Opcode::BAL | Opcode::BALR | Opcode::LM) {
            self.roving = [None; 2];
        }
    }

    /// Finds a base for `address`, without disturbing that of the page `other`.
    fn operand(&mut self, address: Address, other: Option<usize>) -> Operand {
        let label = match address.base {
            Base::Label(label) => label.0 as usize,
            Base::Register(register) => {
                debug_assert!((0..=super::REACH).contains(&address.offset));
                return Operand::Known(BaseDisplacement::new(register.0, address.offset as u16));
            }
        };
        let page = self.page(address).unwrap_or_default();
        let base = self.kept[page].unwrap_or_else(|| self.rove(page, other));
        if self.is_code(address) {
            return Operand::Code(label, base);
        }
        Operand::Known(BaseDisplacement::new(
            base,
            self.offset(address).wrapping_sub(self.pages[page]) as u16,
        ))
    }

    /// The displacement of a code label in its page.
    pub(super) fn displacement(&self, label: usize) -> u16 {
        self.offsets[label].wrapping_sub(self.pages[self.code_pages[label].unwrap_or_default()]) as u16
    }

    fn rove(&mut self, page: usize, other: Option<usize>) -> u8 {
        if let Some(index) = self.roving.iter().position(|&held| held == Some(page)) {
            return ROVING[index];
        }
        let spare_first = self.roving[0].is_some() && (self.roving[0] == other || self.roving[1].is_none());
        let index = usize::from(spare_first);
        self.load(page, ROVING[index]);
        self.roving[index] = Some(page);
        ROVING[index]
    }

    fn load(&mut self, page: usize, register: u8) {
        self.loaded[page] = true;
        let entry = PAGE_TABLE + 4 * page as u32;
        let holder = (entry / PAGE) as usize;
        let base = self.kept[holder].unwrap_or_else(|| {
            self.load(holder, register);
            register
        });
        let entry = BaseDisplacement::new(base, (entry % PAGE) as u16);
        self.place_known(Instruction::rx(Opcode::L, register, 0, entry));
    }
}

fn addresses(step: &Step) -> impl Iterator<Item = Address> + use<> {
    let addresses = if let Step::Instruction(_, addresses) = *step { addresses } else { [None; 2] };
    addresses.into_iter().flatten()
}
