//! The statements that speak to the linkage editor: `ENTRY`, `END`, `PUNCH` and `REPRO`.

use std::ops::Range;

use s360_codes::{BLANK, CardImage, CodePage};
use s360_object::{Entry, Location};

use super::Pass;
use crate::input::Line;
use crate::operation::Directive;
use crate::report::{Fault, Result};
use crate::sections::{SectionKind, SectionOffset};
use crate::statement::Statement;
use crate::symbols::check_external;

impl Pass<'_> {
    /// `ENTRY symbol,...`
    pub(super) fn entry(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        for operand in statement.line.required_operands()? {
            let outcome = self.add_entry(statement, &operand, here);
            self.check(statement, outcome);
        }
        Ok(())
    }

    fn add_entry(
        &mut self,
        statement: &Statement,
        operand: &Range<usize>,
        here: SectionOffset,
    ) -> Result<()> {
        let name = statement.line.read(operand, |cursor| cursor.symbol())?;
        check_external(&name, operand)?;
        let location = self.linkable(statement, operand, here, &[SectionKind::Control])?;
        let is_section = self.layout.sections.find(SectionKind::Control, &name).is_some();
        if !is_section && self.entries.insert(name.clone()) {
            self.module.entries.push(Entry { name, location });
        }
        Ok(())
    }

    /// `END [entry point]`
    pub(super) fn end(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        if let Some(operand) = statement.line.operand_list().first().filter(|operand| !operand.is_empty()) {
            let location =
                self.linkable(statement, operand, here, &[SectionKind::Control, SectionKind::External])?;
            self.module.entry_point = Some(location);
            self.row.address = Some(location.address);
        }
        Ok(())
    }

    /// An operand's address, which must be relative to a section of one of the `kinds`.
    fn linkable(
        &self,
        statement: &Statement,
        operand: &Range<usize>,
        here: SectionOffset,
        kinds: &[SectionKind],
    ) -> Result<Location> {
        let value = self.value(statement, operand, here)?;
        let section = value.section().map(|id| self.layout.sections.get(id));
        match section.filter(|section| kinds.contains(&section.kind)).and_then(|section| section.symbol) {
            Some(symbol) => Ok(Location { symbol, address: self.assembled(&value) }),
            None => {
                Err(Fault::new(operand.clone(), "an entry point must be an address in a control section"))
            }
        }
    }

    /// A card that is punched before there is any text goes in front of the deck, and a later one behind.
    pub(super) fn punch(&mut self, line: &Line, directive: Directive) -> Result<()> {
        let fault = |message: String| Fault::new(line.operands.clone(), message);
        let bytes = match directive {
            Directive::Punch => line.read(&line.operands, |cursor| cursor.ebcdic())?,
            _ => {
                CodePage::CP037.encode_str(line.operand_field()).map_err(|error| fault(error.to_string()))?
            }
        };
        let mut card: CardImage = [BLANK; _];
        let columns =
            card.get_mut(..bytes.len()).ok_or_else(|| fault("a card has only 80 columns".into()))?;
        columns.copy_from_slice(&bytes);
        let module = &mut self.module;
        if module.text.is_empty() { &mut module.cards_before } else { &mut module.cards_after }.push(card);
        Ok(())
    }
}
