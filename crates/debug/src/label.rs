//! The labels of an assembler program: where they lie in storage, and what they hold.

use std::ops::Range;
use std::sync::Arc;

use s360_asm::{Assembly, Base, Symbol, Type};
use s360_build::{Origin, Section};
use s360_codes::{CodePage, Encoding, Fixed, Hex, NumberForm, Precision, SignPlace};
use s360_cpu::Address;

use crate::Loaded;
use crate::number::number_in;
use crate::statements::Statements;

/// A symbol of an assembly, or a part of the storage that it names.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    assembly: Arc<Assembly>,
    index: usize,
    /// The bytes past the symbol at which the part begins, and its length, if they are given.
    pub(crate) offset: Option<u32>,
    pub(crate) length: Option<u32>,
}

/// What a label's address depends on.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub(crate) loaded: &'a Loaded<'a>,
    pub(crate) registers: [u32; 16],
    /// An address in the statement that is being executed.
    pub(crate) position: Option<u32>,
}

impl Label {
    /// The symbols of a section's assembly, if it has one.
    pub(crate) fn all_of(section: &Section) -> Vec<Self> {
        let Some(assembly) = assembly_of(section) else { return Vec::new() };
        let label = |index| Self { assembly: Arc::clone(assembly), index, offset: None, length: None };
        (0..assembly.symbols.len()).map(label).collect()
    }

    /// The data that the statement at `address` names.
    pub(crate) fn used_at(section: &Section, address: u32) -> Vec<Self> {
        let Some(span) = section.span_at(address) else { return Vec::new() };
        let mut labels = Self::all_of(section);
        labels.retain(|it| it.is_data() && it.symbol().uses.contains(&span));
        labels
    }

    pub(crate) fn symbol(&self) -> &Symbol {
        &self.assembly.symbols[self.index]
    }

    /// Whether it names a `DC` or `DS` of the program's own, other than one that only marks a place in code.
    pub(crate) fn is_data(&self) -> bool {
        let Symbol { name, data, length, .. } = self.symbol();
        let marks_code = |kind, size| kind == Type::Fixed && size == 0 && *length == 2;
        !name.starts_with(GENERATED) && data.is_some_and(|data| !marks_code(data.kind, data.size))
    }

    pub(crate) fn name(&self) -> String {
        let offset = self.offset.map(|offset| format!("+{offset}")).unwrap_or_default();
        let length = self.length.map(|length| format!("({length})")).unwrap_or_default();
        format!("{}{offset}{length}", self.symbol().name)
    }

    /// The bytes of one of its values.
    pub(crate) fn element(&self) -> u32 {
        self.length.unwrap_or(self.symbol().length).max(1)
    }

    /// Where it lies. Without an offset or a length, that is the whole of a table.
    pub(crate) fn locate(&self, moment: Moment) -> Option<Range<u32>> {
        let symbol = self.symbol();
        let whole = symbol.data.filter(|_| self.offset.is_none() && self.length.is_none());
        let length = whole.map_or(0, |data| data.size).max(self.element());
        let start = self.origin(moment)?.wrapping_add(symbol.value).wrapping_add(self.offset.unwrap_or(0));
        let start = Address::new(start).get();
        Some(start..start.checked_add(length)?)
    }

    /// What must be added to the symbol's value to give its address.
    fn origin(&self, moment: Moment) -> Option<u32> {
        let is_own =
            |section: &&Section| assembly_of(section).is_some_and(|it| Arc::ptr_eq(it, &self.assembly));
        let shift = |section: &Section| section.addresses.start.wrapping_sub(section.assembled_at);
        match self.symbol().base {
            Base::Module(id) => {
                let name = &self.assembly.module.symbol(id)?.name;
                moment.loaded.sections().filter(is_own).find(|section| section.name == *name).map(shift)
            }
            Base::Dummy(dummy) => {
                let position = moment.position?;
                let section = moment.loaded.section_at(position).filter(is_own)?;
                let line = self.assembly.line_at(position.wrapping_sub(shift(section)))?;
                let mut mappings = self.assembly.mappings.iter();
                let mapping = mappings.find(|it| it.section == dummy && it.lines.contains(&line))?;
                let base =
                    if mapping.register == 0 { 0 } else { moment.registers[usize::from(mapping.register)] };
                Some(base.wrapping_sub(mapping.offset))
            }
            Base::Absolute | Base::Complex => None,
        }
    }

    /// The form of one of its values, if they are numbers.
    pub(crate) fn number_form(&self) -> Option<NumberForm> {
        let fixed = |digits: u32, encoding| {
            Some(NumberForm::Fixed(Fixed { digits: digits as u8, scale: 0, signed: true, encoding }))
        };
        match (self.symbol().data?.kind, self.element()) {
            (Type::Fixed, length @ (2 | 4 | 8)) => fixed(2 * length, Encoding::Binary),
            (Type::Packed, length @ ..=16) => fixed(2 * length - 1, Encoding::Packed),
            (Type::Zoned, length @ ..=16) => fixed(length, Encoding::Zoned(SignPlace::Trailing)),
            (Type::Float, 4) => Some(NumberForm::Float(Precision::Short)),
            (Type::Float, 8) => Some(NumberForm::Float(Precision::Long)),
            _ => None,
        }
    }

    /// Some of its bytes as their type has them read.
    pub(crate) fn value(&self, bytes: &[u8], code_page: CodePage) -> String {
        if let Some(form) = self.number_form() {
            let numbers = bytes.chunks_exact(self.element() as usize).filter_map(|it| number_in(form, it));
            numbers.collect::<Vec<_>>().join(",")
        } else if self.symbol().data.is_some_and(|data| data.kind == Type::Character) {
            format!("'{}'", code_page.printable(bytes, '·'))
        } else {
            format!("X'{}'", Hex(bytes))
        }
    }
}

/// How the labels that the system's macros make begin.
const GENERATED: char = '$';

pub(crate) fn assembly_of(section: &Section) -> Option<&Arc<Assembly>> {
    match &section.origin {
        Origin::Assembler(assembly) => Some(assembly),
        Origin::Cobol(_) | Origin::Deck => None,
    }
}
