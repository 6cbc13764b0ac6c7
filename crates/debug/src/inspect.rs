//! A running COBOL program's data, read out of storage.

use std::ops::Range;

use s360_build::Section;
use s360_cobol::{Device, Expression, File, Kind, Program, Reference};
use s360_codegen::{AreaPlace, DebugMap};
use s360_codes::Decimal;

/// One loaded program, and the storage that it lies in.
#[derive(Clone, Copy)]
pub(crate) struct Inspector<'a> {
    /// The program.
    pub(crate) program: &'a Program,
    map: &'a DebugMap,
    address: u32,
    storage: &'a [u8],
}

impl<'a> Inspector<'a> {
    /// An inspector for `section`, if that is a COBOL program.
    pub(crate) fn new(section: &'a Section, storage: &'a [u8]) -> Option<Self> {
        let cobol = section.cobol()?;
        Some(Self { program: &cobol.program, map: &cobol.map, address: section.addresses.start, storage })
    }

    /// The addresses of an item, with the subscripts' present values, even if those are out of range.
    pub(crate) fn locate(&self, reference: &Reference) -> Option<Range<u32>> {
        let item = &self.program[reference.item];
        let area = match self.map.area(item.area)? {
            AreaPlace::Fixed(offset) => self.address + offset,
            AreaPlace::Based(cell) => address_at(self.storage, self.address + cell).filter(|&at| at != 0)?,
        };
        let mut start = i128::from(area + item.offset);
        for (subscript, dimension) in reference.subscripts.iter().zip(&item.dimensions) {
            start =
                start.checked_add((self.integer(subscript)? - 1).checked_mul(dimension.stride.into())?)?;
        }
        if let Some(displacement) = self.program.displacement(reference) {
            start = start.checked_sub(self.integer(&displacement)?)?;
        }
        let start = u32::try_from(start).ok()?;
        Some(start..start.checked_add(self.length(reference))?)
    }

    /// A parameter of ANY LENGTH is as long as its argument; anything else is taken at its longest.
    fn length(&self, reference: &Reference) -> u32 {
        let item = &self.program[reference.item];
        let variable = self.program.variable_length(reference.item).filter(|_| item.kind != Kind::Group);
        let count = variable.and_then(|it| {
            self.digits(&Reference { item: it.count, subscripts: Vec::new(), part: None, span: item.span })
        });
        count.and_then(|count| count.try_into().ok()).map_or(item.length, |count: u32| count.min(item.length))
    }

    /// An item's name, with the present values of its subscripts.
    pub(crate) fn name(&self, reference: &Reference) -> String {
        self.subscripted(self.program[reference.item].name.as_deref().unwrap_or("an item"), reference)
    }

    /// The same, with the name of every group that holds it.
    pub(crate) fn qualified_name(&self, reference: &Reference) -> String {
        let names: Vec<_> = self.program.names_outward(reference.item).collect();
        self.subscripted(&names.join(" OF "), reference)
    }

    /// Its name, qualified only if another item has that name too.
    pub(crate) fn distinct_name(&self, reference: &Reference) -> String {
        let name = self.program[reference.item].name.as_deref();
        let is_shared = name.is_some_and(|name| self.program.items_named(name, &[]).len() > 1);
        if is_shared { self.qualified_name(reference) } else { self.name(reference) }
    }

    fn subscripted(&self, name: &str, reference: &Reference) -> String {
        let value = |subscript| self.integer(subscript).map_or("?".into(), |value| value.to_string());
        let subscripts: Vec<String> = reference.subscripts.iter().map(value).collect();
        if subscripts.is_empty() { name.into() } else { format!("{name} ({})", subscripts.join(", ")) }
    }

    /// The bytes of an item.
    pub(crate) fn bytes(&self, reference: &Reference) -> Option<&'a [u8]> {
        let Range { start, end } = self.locate(reference)?;
        self.storage.get(start as usize..end as usize)
    }

    /// The present record of each file that is on a card reader.
    pub(crate) fn card_records(self) -> impl Iterator<Item = &'a [u8]> {
        let is_cards = |file: &&File| file.on_unit().is_some_and(|file| file.device == Device::Reader);
        self.program.files.iter().filter(is_cards).filter_map(move |file| {
            self.bytes(&Reference {
                item: *file.records.first()?,
                subscripts: Vec::new(),
                part: None,
                span: file.span,
            })
        })
    }

    /// The digits of a fixed-point item as an integer, unless it holds no number.
    pub(crate) fn digits(&self, reference: &Reference) -> Option<i128> {
        match self.program[reference.item].kind {
            Kind::Fixed(fixed) => fixed.read_as_operand(self.bytes(reference)?).ok().map(Decimal::value),
            _ => None,
        }
    }

    /// The present value of a subscript, if that is made of integers.
    pub(crate) fn integer(&self, expression: &Expression) -> Option<i128> {
        match expression {
            Expression::Item(reference) => match self.program[reference.item].kind {
                Kind::Fixed(fixed) if fixed.scale != 0 => None,
                _ => self.digits(reference),
            },
            Expression::Number(number) => (number.scale == 0).then_some(number.value),
            Expression::Float(_) | Expression::Wide(_) => None,
            Expression::Negate(operand) => self.integer(operand)?.checked_neg(),
            Expression::Binary(left, operator, right) => {
                operator.on_integers(self.integer(left)?, self.integer(right)?)
            }
        }
    }
}

/// The address in the fullword at `at`.
pub(crate) fn address_at(storage: &[u8], at: u32) -> Option<u32> {
    let word = storage.get(at as usize..)?.first_chunk()?;
    Some(u32::from_be_bytes(*word) & 0xFF_FFFF)
}
