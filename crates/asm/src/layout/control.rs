//! The statements that choose a section or move the location counter.

use std::ops::Range;

use s360_object::ADDRESS_LIMIT;

use super::{Content, Pass, too_large};
use crate::expression::Value;
use crate::limits;
use crate::report::{Fault, Result};
use crate::sections::{SectionId, SectionKind, SectionOffset};
use crate::statement::Statement;
use crate::symbols::check_external;

impl<'a> Pass<'a> {
    /// `[name] START [origin]`
    pub(super) fn start(&mut self, statement: &'a Statement) -> Result<Content> {
        let line = &statement.line;
        let is_first = self.layout.sections.first_control_section().is_none();
        let content = self.section(statement, SectionKind::Control)?;
        if !is_first {
            let fault =
                Fault::new(line.operation.clone(), "START must come before any other control section");
            return Err(fault.help("use CSECT for a later section"));
        } else if !line.operand_list().is_empty() {
            let origins = 0..=i64::from(ADDRESS_LIMIT) - 1;
            let origin =
                line.read(&line.operands, |it| self.scope(statement).absolute(it, "the origin", origins))?;
            self.origin = origin as u32;
        }
        Ok(content)
    }

    /// `[name] CSECT`, `DSECT` or `COM`: begins a section, or resumes it.
    pub(super) fn section(&mut self, statement: &'a Statement, kind: SectionKind) -> Result<Content> {
        let name = statement.line.label().unwrap_or_default();
        let is_new = self.layout.sections.find(kind, name).is_none();
        let section = self.declare(kind, name, &statement.line.name)?;
        self.layout.sections.resume(section);
        if is_new {
            self.label(statement, Value::at(SectionOffset { section, offset: 0 }, 1));
        } else {
            self.layout.symbols.refer(name, statement.index);
        }
        Ok(Content::Mark(self.layout.sections.here()))
    }

    /// `EXTRN symbol,...`
    pub(super) fn extrn(&mut self, statement: &'a Statement) -> Result<Content> {
        let line = &statement.line;
        for operand in line.required_operands()? {
            let declared = line
                .read(&operand, |cursor| cursor.symbol())
                .and_then(|name| Ok((self.declare(SectionKind::External, &name, &operand)?, name)));
            let Some((section, name)) = self.report.check(statement, declared) else { continue };
            // Two macros may well declare the same symbol.
            let known = self.layout.symbols.get(&name).and_then(|symbol| symbol.value.section());
            if known != Some(section) {
                self.define(statement, operand, Value::at(SectionOffset { section, offset: 0 }, 1));
            }
        }
        Ok(Content::Nothing)
    }

    pub(super) fn declare(
        &mut self,
        kind: SectionKind,
        name: &str,
        range: &Range<usize>,
    ) -> Result<SectionId> {
        if kind != SectionKind::Dummy {
            check_external(name, range)?;
        }
        self.layout.sections.declare(kind, name).ok_or_else(|| {
            Fault::new(
                range.clone(),
                format!("an assembly may have only {} sections and external symbols", limits::SECTIONS),
            )
        })
    }

    /// `ORG [address]`. Without one, the counter goes to the end of the section.
    pub(super) fn org(&mut self, statement: &'a Statement) -> Result<Content> {
        let line = &statement.line;
        let here = self.layout.sections.here();
        self.label(statement, Value::at(here, 1));
        let offset = if line.operand_list().is_empty() {
            self.layout.sections.get(here.section).length.into()
        } else {
            let value = line.read(&line.operands, |cursor| self.scope(statement).expression(cursor))?;
            let offset = u64::try_from(value.number).ok().filter(|_| value.section() == Some(here.section));
            offset.ok_or_else(|| {
                Fault::new(line.operands.clone(), "ORG needs an address within the current section")
                    .help("to give an offset, add it to the section's name")
            })?
        };
        self.layout.sections.move_to(offset).ok_or_else(|| too_large(line))?;
        Ok(Content::Mark(self.layout.sections.here()))
    }

    /// `CNOP byte,word`: fills up to that byte of a word or doubleword.
    pub(super) fn cnop(&mut self, statement: &'a Statement) -> Result<Content> {
        let line = &statement.line;
        let [byte, word] = line.exact_operands("byte,word")?.map(|operand| {
            line.read(&operand, |cursor| self.scope(statement).absolute(cursor, "an operand of CNOP", 0..=8))
        });
        let (byte, word) = match (byte? as u32, word? as u32) {
            valid @ ((0 | 2, 4) | (0 | 2 | 4 | 6, 8)) => valid,
            _ => {
                return Err(Fault::new(
                    line.operands.clone(),
                    "CNOP takes 0,4 or 2,4 or 0,8 or 2,8 or 4,8 or 6,8",
                ));
            }
        };
        let room = self.allocate_labelled(statement, 2, 0)?;
        let length = byte.wrapping_sub(room.place.offset) % word;
        self.allocate(line, 1, length.into())?;
        Ok(Content::NoOperations(room, length / 2))
    }
}
