//! Base registers: `USING`, `DROP`, and turning an address into a base and a displacement.

use std::ops::Range;

use s360_isa::BaseDisplacement;

use super::Pass;
use crate::cursor::Cursor;
use crate::expression::{Scope, Value};
use crate::mapping::Mapping;
use crate::report::{Fault, Result};
use crate::sections::{SectionId, SectionOffset};
use crate::statement::Statement;

/// The bytes that one base register covers.
const REACH: i64 = BaseDisplacement::MAX_DISPLACEMENT as i64 + 1;

/// The cause of the faults that follow from a `USING` that is missing or faulty.
const NO_USING: &str = "no USING";

/// What each register is said to hold: an offset in a section, or an absolute value.
#[derive(Default)]
pub(super) struct Usings([Option<(Option<SectionId>, i64)>; 16]);

impl Usings {
    /// Takes the register that gives the smallest displacement, and of those the highest.
    pub(super) fn resolve(
        &self,
        address: &Value,
        here: SectionId,
        text: &str,
        range: Range<usize>,
    ) -> Result<BaseDisplacement> {
        let section = base_section(address, &range)?;
        let mut best = (address.is_absolute() && address.number >= 0).then_some((0, address.number));
        for (register, using) in (0..).zip(&self.0) {
            if let Some((base_section, base)) = *using
                && base_section == section
                && base <= address.number
                && best.is_none_or(|(_, displacement)| address.number - base <= displacement)
            {
                best = Some((register, address.number - base));
            }
        }
        let fault = |help: String| {
            Fault::new(range.clone(), format!("no base register covers `{}`", &text[range.clone()]))
                .help(help)
        };
        Err(match best {
            Some((register, displacement @ ..REACH)) => {
                return Ok(BaseDisplacement::new(register, displacement as u16));
            }
            _ if address.is_absolute() => {
                fault(format!("its value is {}, and a displacement is from 0 to 4095", address.number))
            }
            Some((register, displacement)) => fault(format!(
                "it lies {displacement} bytes past the base in register {register}, which reaches 4095"
            ))
            .once(format!("the reach of {register} from {}", address.number - displacement)),
            None if !self.names(here) && (section == Some(here) || text[range.clone()].starts_with('=')) => {
                let help = "the program has no USING here: begin it with `BALR 12,0` and `USING *,12`";
                fault(help.into()).once(NO_USING)
            }
            None if text[range.clone()].starts_with('=') => {
                fault("put an LTORG where a USING covers it".into())
            }
            None => {
                let fault = fault("no USING in effect names its section at or before it".into());
                match section {
                    Some(section) if !self.names(section) => fault.once(format!("{NO_USING} of {section:?}")),
                    _ => fault,
                }
            }
        })
    }

    fn names(&self, section: SectionId) -> bool {
        self.0.iter().flatten().any(|&(named, _)| named == Some(section))
    }
}

fn base_section(value: &Value, range: &Range<usize>) -> Result<Option<SectionId>> {
    match value.section() {
        None if !value.is_absolute() => {
            Err(Fault::new(range.clone(), "this address is not relative to one section"))
        }
        section => Ok(section),
    }
}

pub(super) fn register(scope: &Scope, cursor: &mut Cursor) -> Result<u8> {
    Ok(scope.absolute(cursor, "a register", 0..=15)? as u8)
}

impl Pass<'_> {
    /// `USING address,register,...`, where each register holds 4096 more than the one before.
    pub(super) fn using(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        self.assign_bases(statement, here).inspect_err(|_| self.report.explain(NO_USING))
    }

    /// Notes that the dummy sections now in use are so for the next source line.
    pub(super) fn note_mappings(&mut self, line: usize) {
        for (register, using) in (0..).zip(self.usings.0) {
            let Some((Some(section), offset)) = using else { continue };
            let Some(section) = self.layout.sections.dummy(section) else { continue };
            let mapping = Mapping { section, register, offset: offset as u32, lines: line..line + 1 };
            let mut recent = self.mappings.iter_mut().rev().take(self.usings.0.len());
            match recent.find(|it| it.lines.end == line && it.register == register) {
                Some(open) if (open.section, open.offset) == (section, mapping.offset) => open.lines.end += 1,
                _ => self.mappings.push(mapping),
            }
        }
    }

    fn assign_bases(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        let line = &statement.line;
        let operands = line.operand_list();
        let [address, registers @ ..] = &operands[..] else { return line.required_operands().map(drop) };
        if registers.is_empty() {
            return Err(Fault::new(line.operands.clone(), "USING needs an address and a register"));
        }
        let value = self.value(statement, address, here)?;
        let section = base_section(&value, address)?;
        self.row.address = Some(self.assembled(&value));
        let mut base = value.number;
        for operand in registers {
            let register = line.read(operand, |cursor| register(&self.scope(statement, here), cursor))?;
            if register == 0 {
                // As a base, register 0 is address zero, whatever the program says.
                base = value.number - self.layout.sections.assembled(&value);
            }
            self.usings.0[usize::from(register)] = Some((section, base));
            base += REACH;
        }
        Ok(())
    }

    /// `DROP [register,...]`. Without operands it drops all.
    pub(super) fn drop(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        let operands = statement.line.operand_list();
        if operands.is_empty() {
            self.usings = Usings::default();
        }
        for operand in operands {
            let register =
                statement.line.read(&operand, |cursor| register(&self.scope(statement, here), cursor))?;
            if self.usings.0[usize::from(register)].take().is_none() {
                self.report.fault(
                    statement,
                    Fault::warning(operand, format!("register {register} is not a base register")),
                );
            }
        }
        Ok(())
    }
}
