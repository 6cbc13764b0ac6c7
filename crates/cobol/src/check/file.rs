//! Files: what SELECT, FD and I-O-CONTROL say of each, gathered until it can join the program.

mod clauses;
mod keys;
mod name;
mod records;
mod reports;
mod rules;

use s360_source::Span;

use crate::syntax::{self, DeviceClass, FileEntry, Organization, Select};
use crate::text::Token;
use crate::{
    Access, AreaId, Assignment, Blocking, Device, File, FileId, FileKind, ItemId, Key, Labels, Linage,
    NamedFile, NamedOrganization, OpenMode, RecordingMode, UnitFile, UnitId,
};

/// A file's clauses, before it is known to be sound and of which kind it is.
pub(super) struct FileDescription<'a> {
    pub(super) name: &'a Token,
    unit: UnitId,
    pub(super) select: Option<&'a Select<'a>>,
    entry: Option<&'a FileEntry<'a>>,
    /// Its SELECT or FD has an error, so that nothing is said of its uses.
    pub(super) faulty: bool,

    pub(super) location: Location,
    pub(super) organization: Organization,
    pub(super) access: Access,
    pub(super) mode: RecordingMode,
    blocking: Option<Blocking>,
    alternate_area: bool,
    pub(super) labels: Labels,
    pub(super) records: Vec<ItemId>,
    pub(super) area: AreaId,
    shortest: u32,
    longest: u32,
    /// The least and the most that the RECORD clause says.
    size: (Option<u32>, Option<u32>),
    /// The item of RECORD VARYING.
    pub(super) record_length: Option<ItemId>,
    symbolic_key: Option<ItemId>,
    actual_key: Option<ItemId>,
    pub(super) relative_key: Option<ItemId>,
    pub(super) keys: Vec<Key>,
    status: Option<ItemId>,
    linage_counter: Option<ItemId>,
    pub(super) linage: Option<Linage>,

    same_area: Option<FileId>,
    /// The first file of its SAME RECORD AREA clause.
    shares_record_with: Option<FileId>,
    rerun: Option<u8>,
    /// An APPLY clause that names it.
    apply: Option<Span>,
    form_overflow: bool,
    pub(super) write_only: bool,
    restricted_search: bool,

    pub(super) uses: FileUses,
}

/// Where a file is.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Location {
    Unit { number: u8, class: DeviceClass, device: Device },
    Named(Assignment),
}

/// What the statements of a program do with a file.
#[derive(Default)]
pub(super) struct FileUses {
    /// Each mode that it is opened in, once, in the order met.
    pub(super) modes: Vec<OpenMode>,
    /// It is written with ADVANCING.
    pub(super) advancing: bool,
    /// It is written with POSITIONING.
    pub(super) positioning: bool,
    /// It is written with END-OF-PAGE.
    pub(super) end_of_page: bool,
    /// Its first WRITE without ADVANCING.
    pub(super) plain_write: Option<Span>,
}

impl<'a> FileDescription<'a> {
    /// One that has no clauses yet.
    fn new(name: &'a Token, unit: UnitId) -> Self {
        Self {
            name,
            unit,
            select: None,
            entry: None,
            faulty: true,
            location: Location::Named(Assignment::Host(name.text.to_string())),
            organization: Organization::Sequential,
            access: Access::Sequential,
            mode: RecordingMode::Variable,
            blocking: None,
            alternate_area: true,
            labels: Labels::Standard,
            records: Vec::new(),
            area: AreaId(0),
            shortest: 0,
            longest: 0,
            size: (None, None),
            record_length: None,
            symbolic_key: None,
            actual_key: None,
            relative_key: None,
            keys: Vec::new(),
            status: None,
            linage_counter: None,
            linage: None,
            same_area: None,
            shares_record_with: None,
            rerun: None,
            apply: None,
            form_overflow: false,
            write_only: false,
            restricted_search: false,
            uses: FileUses::default(),
        }
    }

    fn clauses(&self) -> Option<&'a syntax::FileClauses<'a>> {
        self.entry.map(|entry| &entry.clauses)
    }

    pub(super) fn is_global(&self) -> bool {
        self.clauses().is_some_and(|clauses| clauses.global)
    }

    pub(super) fn is_sort(&self) -> bool {
        self.location == Location::Named(Assignment::Sort)
    }

    pub(super) fn is_on_unit(&self) -> bool {
        matches!(self.location, Location::Unit { .. })
    }

    pub(super) fn device(&self) -> Option<Device> {
        match self.location {
            Location::Unit { device, .. } => Some(device),
            Location::Named(Assignment::Printer(_)) => Some(Device::Printer),
            Location::Named(Assignment::Reader(_)) => Some(Device::Reader),
            Location::Named(Assignment::Host(_) | Assignment::Item(_) | Assignment::Sort) => None,
        }
    }

    pub(super) fn into_file(self) -> File {
        let (name, span, records) = (self.name.text.to_string(), self.name.span, self.records.clone());
        let Self { unit, mode, area, shortest, longest, .. } = self;
        let kind = match self.location.clone() {
            Location::Unit { number, device, .. } => FileKind::Unit(self.on_unit(number, device)),
            Location::Named(assignment) => FileKind::Named(self.named(assignment).into()),
        };
        File { name, span, unit, mode, records, area, shortest, longest, kind }
    }

    fn on_unit(self, number: u8, device: Device) -> UnitFile {
        UnitFile {
            number,
            device,
            organization: match self.organization {
                Organization::Indexed => crate::Organization::Indexed,
                Organization::Direct => crate::Organization::Direct,
                Organization::Sequential | Organization::LineSequential | Organization::Relative => {
                    crate::Organization::Sequential
                }
            },
            random: self.access != Access::Sequential,
            blocking: self.blocking,
            alternate_area: self.alternate_area,
            labels: self.labels,
            symbolic_key: self.symbolic_key,
            actual_key: self.actual_key,
            record_key: self.keys.first().and_then(|key| key.parts.first().copied()),
            same_area: self.same_area,
            rerun: self.rerun,
            write_only: self.write_only,
            restricted_search: self.restricted_search,
            modes: self.uses.modes,
            advancing: self.uses.advancing,
        }
    }

    fn named(self, assignment: Assignment) -> NamedFile {
        NamedFile {
            has_control_character: self.uses.positioning
                || self.uses.advancing && matches!(assignment, Assignment::Printer(Some(_))),
            senses_overflow: self.uses.end_of_page && self.linage.is_none(),
            assignment,
            organization: match self.organization {
                Organization::Sequential | Organization::Direct => NamedOrganization::Sequential,
                Organization::LineSequential => NamedOrganization::LineSequential,
                Organization::Indexed => NamedOrganization::Indexed,
                Organization::Relative => NamedOrganization::Relative,
            },
            multiple_locks: self.select.is_some_and(|select| select.multiple_locks),
            optional: self.select.is_some_and(|select| select.optional),
            external: self.clauses().is_some_and(|clauses| clauses.external),
            access: self.access,
            record_length: self.record_length,
            relative_key: self.relative_key,
            keys: self.keys,
            status: self.status,
            linage: self.linage,
            advancing: self.uses.advancing,
        }
    }
}
