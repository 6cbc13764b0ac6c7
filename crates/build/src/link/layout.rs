//! Where the linkage editor will put a link's sections.
//!
//! The linking itself is done on the machine, by `roms/loader`. What it makes of `PHASE` statements is followed
//! here only so that an address can be explained in the programmer's terms.

use std::collections::{HashMap, HashSet};

use s360_object::{ADDRESS_LIMIT, Module, PlacedSection, Placement, Symbol};

use super::PhaseInput;
use crate::Section;
use crate::sysgen::LOAD_ADDRESS;

/// Where the phases so far lie. Addresses are wider than the machine's, since nothing has checked them yet.
#[derive(Default)]
pub(super) struct Layout {
    /// The end of the last phase.
    end: Option<u64>,
    reach: u64,
    total: u64,
    /// Phases, and the latest section or entry of each name.
    phases: HashMap<String, u64>,
    symbols: HashMap<String, u64>,
    in_root: HashSet<String>,
}

impl Layout {
    /// The sections of the next phase.
    pub(super) fn place(&mut self, phase: &PhaseInput) -> Vec<Section> {
        let mut placement = Placement::new(self.origin(&phase.origin).unwrap_or(LOAD_ADDRESS.into()));
        let (start, mut sections, mut present) = (placement.next_address(), Vec::new(), self.in_root.clone());
        for translation in &phase.translations {
            let module = &translation.module;
            let is_new = |section: &Symbol| section.name.is_empty() || present.insert(section.name.clone());
            for PlacedSection { id, symbol, address } in placement.sections(module, is_new) {
                self.symbols.insert(symbol.name.clone(), address);
                for entry in module.entries.iter().filter(|entry| entry.location.symbol == id) {
                    let offset = entry.location.address.saturating_sub(symbol.address);
                    self.symbols.insert(entry.name.clone(), address + u64::from(offset));
                }
                if address < ADDRESS_LIMIT.into() {
                    sections.push(Section::new(symbol, &translation.origin, address as u32));
                }
            }
        }
        if phase.origin == "ROOT" {
            self.in_root = present;
        }
        self.phases.insert(phase.name.clone(), start);
        let end = placement.next_address();
        (self.end, self.reach, self.total) = (Some(end), self.reach.max(end), self.total + end - start);
        sections
    }

    /// The address that the second operand of a `PHASE` statement stands for.
    fn origin(&self, operand: &str) -> Option<u64> {
        let (base, offset) = operand.split_at(operand.find(['+', '-']).unwrap_or(operand.len()));
        let base = match base.split('(').next()? {
            "" if !offset.is_empty() => 0,
            "" | "S" | "ROOT" => LOAD_ADDRESS.into(),
            "*" => self.end.unwrap_or(LOAD_ADDRESS.into()),
            name => *self.phases.get(name).or(self.symbols.get(name))?,
        };
        match offset.split_at_checked(1) {
            Some(("+", digits)) => base.checked_add(number(digits)?),
            Some((_, digits)) => base.checked_sub(number(digits)?),
            None => Some(base),
        }
    }

    /// The bytes that the link needs, in storage or in the library.
    pub(super) fn size<'a>(&self, modules: impl Iterator<Item = &'a Module>) -> u32 {
        let mut placement = Placement::new(self.reach.saturating_sub(LOAD_ADDRESS.into()));
        placement.common_areas(modules);
        placement.end().max(self.total).try_into().unwrap_or(u32::MAX)
    }
}

/// Digits, digits and `K`, or `X'..'`.
fn number(text: &str) -> Option<u64> {
    let value = match (text.strip_prefix("X'"), text.strip_suffix('K')) {
        (Some(digits), _) => u32::from_str_radix(digits.strip_suffix('\'')?, 16).ok()?,
        (None, Some(digits)) => digits.parse::<u32>().ok()?.checked_mul(1024)?,
        (None, None) => text.parse().ok()?,
    };
    Some(value.into())
}
