//! Turns the laid-out section into an object module.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use s360_isa::{BaseDisplacement, Instruction, Opcode, Operands};
use s360_object::{ADDRESS_LIMIT, Entry, Location, Module, Relocation, SymbolId};

use super::bases::{self, Layout, Operand, Placed};
use super::data::{AddressConstant, BASE_VALUES, Data, PAGE_TABLE, Target};
use super::{Address, Emitter, Label, Mask, R15, Step};

/// A gap shorter than a card's text is cheaper to fill than to skip.
const SHORTEST_GAP: usize = 56;

/// A finished control section.
pub(crate) struct Section {
    pub(crate) module: Module,
    layout: Layout,
}

impl Section {
    /// How far `address` is from the start.
    pub(crate) fn offset(&self, address: Address) -> u32 {
        self.layout.offset(address)
    }

    pub(crate) fn length(&self) -> u32 {
        self.layout.end
    }

    /// Each offset at which a statement takes over, and the number that it was marked with.
    pub(crate) fn marks(&self) -> &[(u32, usize)] {
        &self.layout.marks
    }

    /// The instructions, with their offsets.
    pub(crate) fn instructions(&self) -> impl Iterator<Item = (u32, Instruction)> {
        self.layout.code.iter().flat_map(|(offset, placed)| instructions(&self.layout, *offset, placed))
    }
}

impl Emitter {
    /// Completes the section, which is entered at `start` if it is a main program, unless it is too large.
    pub(crate) fn finish(self, name: &str, start: Option<Label>) -> Option<Section> {
        let layout = Layout::new(&self.data, &without_idle_jumps(self.fragments));
        if layout.end >= ADDRESS_LIMIT {
            return None;
        }
        let mut image = Image::new(name, &layout);
        for (address, bytes) in &self.data.text {
            image.put(layout.offset(*address), bytes);
        }
        for constant in &self.data.address_constants {
            image.put_address_constant(constant);
        }
        image.put_pages();
        image.put_code();

        let section = image.section;
        let mut module = image.into_module();
        let location = |label: Label| Location { symbol: section, address: layout.offset(label.into()) };
        let entries = self.entries.into_iter().map(|(name, label)| Entry { name, location: location(label) });
        module.entries = entries.collect();
        module.entry_point = start.map(location);
        Some(Section { module, layout })
    }
}

/// Drops each jump that leads only to the next instruction.
fn without_idle_jumps(fragments: Vec<Vec<Step>>) -> Vec<Step> {
    let mut kept = Vec::with_capacity(fragments.iter().map(Vec::len).sum());
    let mut labels_ahead = BTreeSet::new();
    for step in fragments.into_iter().flatten().rev() {
        match step {
            Step::Bind(label) => labels_ahead.extend(Data::split(label.into())),
            Step::Mark(_) | Step::Position(_) => {}
            Step::Instruction(
                Instruction { opcode: Opcode::BC, operands: Operands::RX(mask, 0, _) },
                [Some(target), _],
            ) if Mask(mask) == Mask::ALWAYS
                && Data::split(target).is_some_and(|it| labels_ahead.contains(&it)) =>
            {
                continue;
            }
            _ => while labels_ahead.pop_last().is_some() {},
        }
        kept.push(step);
    }
    kept.reverse();
    kept
}

/// The instructions that a piece of code at `offset` consists of.
fn instructions(
    layout: &Layout,
    offset: u32,
    placed: &Placed,
) -> impl Iterator<Item = (u32, Instruction)> + use<> {
    let at = |displacement| BaseDisplacement::new(R15.0, displacement);
    let instructions = match *placed {
        Placed::Instruction(instruction, operands) => {
            [Some((offset, completed(layout, instruction, operands))), None, None]
        }
        Placed::Bootstrap(_) => [
            Some((offset, Instruction::rr(Opcode::BALR, R15.0, 0))),
            Some((offset + 2, Instruction::rx(Opcode::BAL, R15.0, 0, at(8)))),
            Some((offset + 10, Instruction::rx(Opcode::L, R15.0, 0, at(0)))),
        ],
        Placed::Trap => [None; 3],
    };
    instructions.into_iter().flatten()
}

fn completed(layout: &Layout, mut instruction: Instruction, operands: [Option<Operand>; 2]) -> Instruction {
    let fields = match &mut instruction.operands {
        Operands::RR(..) | Operands::I(_) => [None, None],
        Operands::RX(_, _, only) | Operands::RS(_, _, only) | Operands::SI(only, _) => [Some(only), None],
        Operands::OneLength(first, _, second) | Operands::TwoLengths(first, _, second, _) => {
            [Some(first), Some(second)]
        }
    };
    for (field, operand) in fields.into_iter().flatten().zip(operands.into_iter().flatten()) {
        *field = match operand {
            Operand::Known(known) => known,
            Operand::Code(label, base) => BaseDisplacement::new(base, layout.displacement(label)),
        };
    }
    instruction
}

/// The bytes of the section as they are filled in.
struct Image<'a> {
    layout: &'a Layout,
    module: Module,
    section: SymbolId,
    symbols: FxHashMap<&'a Target, SymbolId>,
    bytes: Vec<u8>,
    defined: Vec<bool>,
}

impl<'a> Image<'a> {
    fn new(name: &str, layout: &'a Layout) -> Self {
        let mut module = Module { name: name.chars().take(4).collect(), ..Module::default() };
        let section = module.add_section(name, 0, layout.end);
        let (bytes, defined) = (vec![0; layout.end as usize], vec![false; layout.end as usize]);
        Self { layout, module, section, symbols: FxHashMap::default(), bytes, defined }
    }

    fn put(&mut self, offset: u32, bytes: &[u8]) {
        let range = offset as usize..offset as usize + bytes.len();
        self.bytes[range.clone()].copy_from_slice(bytes);
        self.defined[range].fill(true);
    }

    fn put_relocated(&mut self, offset: u32, length: u32, target: SymbolId, value: u32) {
        self.put(offset, &value.to_be_bytes()[4 - length as usize..]);
        let location = Location { symbol: self.section, address: offset };
        self.module
            .relocations
            .push(Relocation { length: length as u8, ..Relocation::address(location, target) });
    }

    fn put_address_constant(&mut self, constant: &'a AddressConstant) {
        let module = &mut self.module;
        let known = self.symbols.entry(&constant.target);
        let (symbol, value) = match &constant.target {
            Target::Within(address) => (self.section, self.layout.offset(*address)),
            Target::External(name) if module.title() == name => (self.section, 0),
            Target::External(name) => (*known.or_insert_with(|| module.add_external(name)), 0),
            Target::Common(name, length) => (*known.or_insert_with(|| module.add_common(name, *length)), 0),
        };
        self.put_relocated(self.layout.offset(constant.field), constant.length, symbol, value);
        if let (Target::External(_), Some(relocation)) =
            (&constant.target, self.module.relocations.last_mut())
        {
            relocation.branch = true;
        }
    }

    /// The values of the base registers, and the entries of the page table that are used.
    fn put_pages(&mut self) {
        let layout = self.layout;
        let save_area = layout.pages[0];
        self.put(save_area, &[0; PAGE_TABLE as usize]);
        for (page, &origin) in layout.pages.iter().enumerate() {
            if let Some(register) = layout.kept[page].filter(|&register| register <= bases::LAST.0) {
                let value = save_area + BASE_VALUES + 4 * u32::from(register - bases::FIRST.0);
                self.put_relocated(value, 4, self.section, origin);
            }
            if layout.loaded[page] {
                self.put_relocated(save_area + PAGE_TABLE + 4 * page as u32, 4, self.section, origin);
            }
        }
    }

    fn put_code(&mut self) {
        let layout = self.layout;
        for (offset, placed) in &layout.code {
            for (offset, instruction) in instructions(layout, *offset, placed) {
                self.put(offset, &instruction.encode());
            }
            match *placed {
                Placed::Bootstrap(target) => {
                    self.put_relocated(offset + 6, 4, self.section, layout.offset(target))
                }
                Placed::Trap => self.put(*offset, &[0, 0]),
                Placed::Instruction(..) => {}
            }
        }
    }

    fn into_module(mut self) -> Module {
        let mut start = 0;
        for run in self.defined.chunk_by(|a, b| a == b) {
            let end = start + run.len();
            if run[0] || run.len() < SHORTEST_GAP {
                let location = Location { symbol: self.section, address: start as u32 };
                self.module.add_text(location, &self.bytes[start..end]);
            }
            start = end;
        }
        self.module
    }
}
