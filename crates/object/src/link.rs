//! The linker: places sections, resolves the names that modules share, and relocates constants.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use thiserror::Error;

use crate::card::{number, put_number};
use crate::{ADDRESS_LIMIT, Location, Module, PlacedCommon, PlacedSection, Placement, SymbolId, SymbolKind};

/// Linked modules, as they lie in storage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The address of the image's first byte.
    pub origin: u32,
    /// The sections and then the common areas. Bytes without text are zero.
    pub image: Vec<u8>,
    /// The first entry point that a module gives, or else the first section.
    pub entry_point: u32,
    /// Every section, entry and common area, in order of address.
    pub map: Vec<MapEntry>,
}

/// A line of the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapEntry {
    /// Empty for an unnamed section and for blank common.
    pub name: String,
    /// What has the name.
    pub kind: MapKind,
    /// Its linked address.
    pub address: u32,
    /// Its length; zero for an entry.
    pub length: u32,
    /// The index of the module that defines it, or of the first to name a common area.
    pub module: usize,
}

/// What a [`MapEntry`] describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapKind {
    /// A control section.
    Section,
    /// An entry within a section.
    Entry,
    /// A common area.
    Common,
}

/// Why modules cannot be linked. Modules go by their [`Module::title`].
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum LinkError {
    /// No module defines a name.
    #[error("`{name}` is used by {module}, but no module defines it")]
    Unresolved {
        /// The name.
        name: String,
        /// A module that uses it.
        module: String,
    },
    /// Two modules define one name.
    #[error("`{name}` is defined twice, by {first} and by {second}")]
    Duplicate {
        /// The name.
        name: String,
        /// The earlier module.
        first: String,
        /// The later module.
        second: String,
    },
    /// A constant of one or two bytes cannot hold its linked value.
    #[error("the address constant at {address:06X} in {module} is too short for its value")]
    ShortConstant {
        /// The constant's linked address.
        address: u32,
        /// Its module.
        module: String,
    },
    /// A module refers to a symbol or a place that it does not have.
    #[error("{0} has text or a constant outside its control sections")]
    Malformed(String),
    /// The program passes the highest address.
    #[error("the program does not fit in 16 megabytes")]
    TooLarge,
}

impl Program {
    /// The linked address of a section, entry or common area.
    pub fn address_of(&self, name: &str) -> Option<u32> {
        self.map.iter().find(|entry| entry.name == name).map(|entry| entry.address)
    }

    /// The section or common area that holds `address`.
    pub fn section_at(&self, address: u32) -> Option<&MapEntry> {
        self.map.iter().find(|entry| (entry.address..entry.address + entry.length).contains(&address))
    }
}

impl fmt::Display for MapEntry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, address, length, .. } = self;
        match self.kind {
            MapKind::Section => write!(out, "{address:06X}  CSECT   {name:8}  {length:06X}"),
            MapKind::Common => write!(out, "{address:06X}  COM     {name:8}  {length:06X}"),
            MapKind::Entry => write!(out, "{address:06X}    ENTRY {name}"),
        }
    }
}

/// Links `modules` at `origin`. Sections lie in the order given, each on a doubleword boundary.
/// Common areas follow, each as long as the longest of its name.
pub fn link(modules: &[Module], origin: u32) -> Result<Program, Vec<LinkError>> {
    let mut linker = Linker { modules, placement: Placement::new(origin.into()), ..Linker::default() };
    let end =
        linker.place_sections().and_then(|()| linker.place_common()).ok_or(vec![LinkError::TooLarge])?;
    linker.resolve_externals();
    if !linker.errors.is_empty() {
        return Err(linker.errors);
    }
    let mut image = vec![0; (end - origin) as usize];
    for (index, module) in modules.iter().enumerate() {
        if linker.load(index, &mut image, origin).is_none() {
            linker.errors.push(LinkError::Malformed(module.title().into()));
        }
    }
    if !linker.errors.is_empty() {
        return Err(linker.errors);
    }
    let given = modules.iter().enumerate().find_map(|(index, it)| linker.linked(index, it.entry_point?));
    linker.map.sort_by_key(|entry| entry.address);
    let entry_point = given.or(linker.map.first().map(|first| first.address)).unwrap_or(origin);
    Ok(Program { origin, image, entry_point, map: linker.map })
}

#[derive(Default)]
struct Linker<'a> {
    modules: &'a [Module],
    placement: Placement,
    /// How far each symbol of each module has moved from its assembled address.
    moves: HashMap<(usize, SymbolId), i64>,
    /// The module and linked address of each section and entry.
    names: HashMap<&'a str, (usize, u32)>,
    map: Vec<MapEntry>,
    errors: Vec<LinkError>,
}

impl<'a> Linker<'a> {
    /// The first address not yet taken, unless what is placed has passed the highest.
    fn end(&self) -> Option<u32> {
        u32::try_from(self.placement.end()).ok().filter(|&end| end <= ADDRESS_LIMIT)
    }

    fn place_sections(&mut self) -> Option<()> {
        for (index, module) in self.modules.iter().enumerate() {
            let sections = self.placement.sections(module, |_| true);
            self.end()?;
            for PlacedSection { id, symbol, address } in sections {
                self.moves.insert((index, id), address as i64 - i64::from(symbol.address));
                self.define(index, &symbol.name, MapKind::Section, address as u32, symbol.length);
            }
            for entry in &module.entries {
                match self.linked(index, entry.location) {
                    Some(address) => self.define(index, &entry.name, MapKind::Entry, address, 0),
                    None => self.errors.push(LinkError::Malformed(module.title().into())),
                }
            }
        }
        Some(())
    }

    fn define(&mut self, module: usize, name: &'a str, kind: MapKind, address: u32, length: u32) {
        self.map.push(MapEntry { name: name.into(), kind, address, length, module });
        let (earlier, at) = *self.names.entry(name).or_insert((module, address));
        if !name.is_empty() && (earlier, at) != (module, address) {
            let [first, second] = [earlier, module].map(|index| self.modules[index].title().into());
            self.errors.push(LinkError::Duplicate { name: name.into(), first, second });
        }
    }

    /// Gives the end of the program.
    fn place_common(&mut self) -> Option<u32> {
        let areas = self.placement.common_areas(self.modules);
        let end = self.end()?;
        for PlacedCommon { name, address, length, uses } in areas {
            let (name, address, module) = (name.into(), address as u32, uses[0].0);
            self.map.push(MapEntry { name, kind: MapKind::Common, address, length, module });
            for (index, id, area) in uses {
                self.moves.insert((index, id), i64::from(address) - i64::from(area.address));
            }
        }
        Some(end)
    }

    fn resolve_externals(&mut self) {
        for (index, module) in self.modules.iter().enumerate() {
            for (id, external) in module.numbered().filter(|(_, it)| it.kind == SymbolKind::External) {
                if let Some(&(_, address)) = self.names.get(external.name.as_str()) {
                    self.moves.insert((index, id), address.into());
                } else {
                    let (name, module) = (external.name.clone(), module.title().into());
                    self.errors.push(LinkError::Unresolved { name, module });
                }
            }
        }
    }

    fn linked(&self, module: usize, location: Location) -> Option<u32> {
        let distance = self.moves.get(&(module, location.symbol))?;
        Some((i64::from(location.address) + distance) as u32 % ADDRESS_LIMIT)
    }

    /// Copies a module's text into the image and relocates it. Gives `None` if the module is malformed.
    fn load(&mut self, index: usize, image: &mut [u8], origin: u32) -> Option<()> {
        let module = &self.modules[index];
        let offset = |location, length| {
            let address = self.linked(index, location).filter(|_| module.holds(location, length))?;
            Some(address.checked_sub(origin)? as usize)
        };
        for text in &module.text {
            image[offset(text.location, text.bytes.len())?..][..text.bytes.len()]
                .copy_from_slice(&text.bytes);
        }
        // A constant may have several terms, and only their sum has to fit.
        let mut constants: BTreeMap<(usize, usize), i64> = BTreeMap::new();
        for relocation in &module.relocations {
            let length = usize::from(relocation.length.clamp(1, 4));
            let distance = self.moves.get(&(index, relocation.target))?;
            let sum = constants.entry((offset(relocation.location, length)?, length)).or_default();
            *sum += if relocation.subtract { -distance } else { *distance };
        }
        for ((offset, length), distance) in constants {
            let field = &mut image[offset..][..length];
            let value = i64::from(number(field)) + distance;
            put_number(field, value as u32);
            if length < 3 && value.abs() >> (8 * length) != 0 {
                let (address, module) = (origin + offset as u32, module.title().into());
                self.errors.push(LinkError::ShortConstant { address, module });
            }
        }
        Some(())
    }
}
