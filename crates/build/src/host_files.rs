//! What a job needs if its programs open host files by name: disk units, and storage to spare.

use std::ops::RangeInclusive;

use s360_roms::Routine;

use crate::{Phase, Unit};

/// The units that all the files share, as `roms/cobol/named-files/volume.asm` has them.
const UNITS: RangeInclusive<u8> = 233..=244;
/// The runtime's section that uses them.
const VOLUME_SECTION: &str = Routine::Volumes.symbol();
/// The sections that go faster with storage to spare: the cache of keyed files, and the sort.
const HUNGRY_SECTIONS: [&str; 2] = [Routine::Cache.symbol(), Routine::SortDriver.symbol()];
const SPARE_STORAGE: u32 = 8 << 20;

fn has_section(phases: &[Phase], name: &str) -> bool {
    phases.iter().flat_map(|phase| &phase.sections).any(|section| section.name == name)
}

/// The disk units that some programs need for their host files.
pub(crate) fn units_for(phases: &[Phase]) -> Vec<Unit> {
    if has_section(phases, VOLUME_SECTION) { UNITS.map(Unit).collect() } else { Vec::new() }
}

/// Whether the host has to serve a program's files or give it spare storage, which it tells by its sections' names.
pub(crate) fn is_served(program: &s360_object::Program) -> bool {
    HUNGRY_SECTIONS.iter().chain([&VOLUME_SECTION]).any(|name| program.address_of(name).is_some())
}

/// The bytes of storage that some programs should have for their files.
pub(crate) fn storage_for(phases: &[Phase]) -> u32 {
    if HUNGRY_SECTIONS.iter().any(|name| has_section(phases, name)) { SPARE_STORAGE } else { 0 }
}
