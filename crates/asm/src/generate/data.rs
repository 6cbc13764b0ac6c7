//! Constants, literal pools and channel command words, with their relocations.

use std::ops::Range;

use s360_object::Relocation;

use super::Pass;
use super::instruction::{BeforeBase, storage};
use crate::constant::{Constant, Item, Type};
use crate::expression::{Scope, Value};
use crate::layout::{Allocation, CCW_LENGTH};
use crate::limits;
use crate::report::{Fault, Result};
use crate::sections::{SectionKind, SectionOffset};
use crate::statement::Statement;

/// Where an address constant goes.
#[derive(Clone, Copy)]
struct AddressField {
    place: SectionOffset,
    length: u32,
    /// Whether it is of type V.
    branch: bool,
}

impl Pass<'_> {
    /// The operands of a `DC`, with zeros between them.
    pub(super) fn constants(
        &mut self,
        statement: &Statement,
        constants: &[(Allocation, Constant)],
    ) -> Vec<u8> {
        let mut code = Vec::new();
        for (room, constant) in constants {
            code.resize((room.place.offset - constants[0].0.place.offset) as usize, 0);
            code.extend_from_slice(&self.constant(statement, constant, room.place, None));
        }
        code
    }

    pub(super) fn pool(&mut self, members: &[usize]) {
        for &index in members {
            let literal = &self.layout.literals[index];
            let statement = &self.statements[literal.statement];
            let code = self.constant(statement, &literal.constant, literal.place, Some(literal.used_at));
            self.add_text(Allocation { place: literal.place, skipped: 0 }, &code);
            self.row.pool.push((index, code));
        }
    }

    /// In a literal, `*` is the instruction that uses it. In a `DC`, it is each address constant's own place.
    fn constant(
        &mut self,
        statement: &Statement,
        constant: &Constant,
        start: SectionOffset,
        used_at: Option<SectionOffset>,
    ) -> Vec<u8> {
        if !constant.is_address() {
            let values: Vec<&[u8]> = constant.items.iter().map(|item| &item.bytes[..]).collect();
            return values.concat().repeat(constant.duplication as usize);
        }
        let mut code = Vec::new();
        let mut sound = true;
        for _ in 0..constant.duplication {
            for item in &constant.items {
                let place = start.plus(code.len() as u32);
                let word = self.address_item(statement, constant.kind, item, place, used_at.unwrap_or(place));
                let word = self.check(statement, word);
                sound &= word.is_some();
                code.extend_from_slice(&word.unwrap_or(0).to_be_bytes()[4 - item.length as usize..]);
            }
            if !sound {
                break;
            }
        }
        code
    }

    fn address_item(
        &mut self,
        statement: &Statement,
        kind: Type,
        item: &Item,
        place: SectionOffset,
        here: SectionOffset,
    ) -> Result<u32> {
        let line = &statement.line;
        let value = match kind {
            Type::BaseDisplacement => {
                let scope = self.scope(statement, here);
                let operand = line
                    .read(&item.range, |cursor| storage(cursor, &scope, &self.usings, BeforeBase::Nothing))?;
                return Ok(u16::from_be_bytes(operand.address.encode()).into());
            }
            Type::External => {
                let name = line.text[item.range.clone()].to_ascii_uppercase();
                let section = self.layout.sections.find(SectionKind::External, &name).unwrap_or_default();
                Value::at(SectionOffset { section, offset: 0 }, 1)
            }
            _ => self.value(statement, &item.range, here)?,
        };
        let field = AddressField { place, length: item.length, branch: kind == Type::External };
        self.address(statement, &item.range, &value, field)
    }

    /// The assembled value of an address constant. Adds a relocation for each of its terms.
    fn address(
        &mut self,
        statement: &Statement,
        range: &Range<usize>,
        value: &Value,
        field: AddressField,
    ) -> Result<u32> {
        let sections = &self.layout.sections;
        let number = sections.assembled(value);
        if !(-1 << (8 * field.length)..1 << (8 * field.length)).contains(&number) {
            let fault =
                Fault::warning(range.clone(), format!("this value is cut to {} bits", 8 * field.length));
            self.report.fault(statement, fault.help(format!("it is {number}")));
        }
        for &(section, count) in &value.terms {
            if let (Some(location), Some(target)) =
                (sections.location(field.place), sections.get(section).symbol)
            {
                let (length, branch) = (field.length as u8, field.branch);
                let relocation = Relocation { location, target, length, subtract: count < 0, branch };
                self.module
                    .relocations
                    .extend(std::iter::repeat_n(relocation, count.unsigned_abs() as usize));
            }
        }
        if !value.is_absolute() && self.module.relocations.len() > limits::RELOCATIONS {
            let message = format!("an assembly may have only {} relocatable constants", limits::RELOCATIONS);
            return Err(Fault::new(range.clone(), message));
        }
        Ok(number as u32)
    }

    /// `CCW command,address,flags,count`
    pub(super) fn ccw(&mut self, statement: &Statement, place: SectionOffset) -> Result<Vec<u8>> {
        let line = &statement.line;
        let [command, address, flags, count] = line.exact_operands("command,address,flags,count")?;
        let scope = Scope { here: (place, CCW_LENGTH), ..self.scope(statement, place) };
        let [command, flags, count] =
            [(command, "the command code", 0xFF), (flags, "the flags", 0xFF), (count, "the count", 0xFFFF)]
                .map(|(operand, what, most)| {
                    let number = line.read(&operand, |cursor| scope.absolute(cursor, what, 0..=most));
                    self.check(statement, number).unwrap_or(0) as u64
                });
        let value = self.value(statement, &address, place)?;
        let field = AddressField { place: place.plus(1), length: 3, branch: false };
        let address = self.address(statement, &address, &value, field)?;
        Ok((command << 56 | u64::from(address & 0xFF_FFFF) << 32 | flags << 24 | count).to_be_bytes().into())
    }
}
