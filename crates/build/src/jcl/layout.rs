//! Where the linkage editor will put a link's sections.
//!
//! The linking itself is done on the machine, by `roms/loader`. Its rules of placement are followed here only
//! so that an address can be explained in the programmer's terms.

use std::collections::{HashMap, HashSet};

use s360_object::{Module, SymbolKind};

use crate::sysgen::LOAD_ADDRESS;
use crate::{Section, Translation};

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
    pub(super) fn place(&mut self, name: &str, operand: &str, translations: &[Translation]) -> Vec<Section> {
        let origin = self.origin(operand).unwrap_or(LOAD_ADDRESS.into()).next_multiple_of(8);
        let (mut next, mut sections, mut present) = (origin, Vec::new(), self.in_root.clone());
        for translation in translations {
            let module = &translation.module;
            for (id, section) in module.numbered().filter(|(_, it)| it.kind == SymbolKind::Section) {
                if !section.name.is_empty() && !present.insert(section.name.clone()) {
                    continue;
                }
                self.symbols.insert(section.name.clone(), next);
                for entry in module.entries.iter().filter(|entry| entry.location.symbol == id) {
                    let offset = entry.location.address.saturating_sub(section.address);
                    self.symbols.insert(entry.name.clone(), next + u64::from(offset));
                }
                let address = u32::try_from(next).ok().filter(|&it| it < s360_object::ADDRESS_LIMIT);
                sections
                    .extend(address.and_then(|address| Section::new(translation, &section.name, address)));
                next += u64::from(section.length).next_multiple_of(8);
            }
        }
        if operand == "ROOT" {
            self.in_root = present;
        }
        self.phases.insert(name.into(), origin);
        (self.end, self.reach, self.total) = (Some(next), self.reach.max(next), self.total + next - origin);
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
    pub(super) fn size(&self, modules: &[Module]) -> u32 {
        let mut commons = HashMap::new();
        for area in
            modules.iter().flat_map(|module| &module.symbols).filter(|it| it.kind == SymbolKind::Common)
        {
            let longest: &mut u64 = commons.entry(&area.name).or_default();
            *longest = u64::from(area.length).max(*longest);
        }
        let reach = self.reach.saturating_sub(LOAD_ADDRESS.into()) + commons.values().sum::<u64>();
        reach.max(self.total).try_into().unwrap_or(u32::MAX)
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
