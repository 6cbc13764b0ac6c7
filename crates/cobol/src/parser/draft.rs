//! A file's clauses as they are written, before it is known to be sound and of which kind it is.

use s360_source::Span;

use crate::{
    Access, AreaId, Blocking, Device, File, FileId, FileKind, ItemId, Key, Labels, Linage, NamedFile,
    NamedOrganization, OpenMode, RecordingMode, UnitFile, UnitId,
};

pub(crate) struct FileDraft {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) unit: UnitId,
    pub(crate) assignment: Assignment,
    pub(crate) organization: Organization,
    pub(crate) access: Access,
    pub(crate) mode: RecordingMode,
    pub(crate) blocking: Option<Blocking>,
    pub(crate) alternate_area: bool,
    pub(crate) labels: Labels,
    pub(crate) records: Vec<ItemId>,
    pub(crate) area: AreaId,
    pub(crate) shortest: u32,
    pub(crate) longest: u32,
    pub(crate) record_length: Option<ItemId>,
    pub(crate) symbolic_key: Option<ItemId>,
    pub(crate) actual_key: Option<ItemId>,
    pub(crate) relative_key: Option<ItemId>,
    pub(crate) keys: Vec<Key>,
    pub(crate) status: Option<ItemId>,
    pub(crate) linage: Option<Linage>,
    pub(crate) optional: bool,
    pub(crate) external: bool,
    pub(crate) same_area: Option<FileId>,
    pub(crate) rerun: Option<u8>,
    pub(crate) form_overflow: bool,
    pub(crate) write_only: bool,
    pub(crate) restricted_search: bool,
    pub(crate) uses: Uses,
}

/// Where a file is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Assignment {
    Unit { number: u8, class: DeviceClass, device: Device },
    Printer,
    Host(String),
    Named(ItemId),
    Sort,
}

/// The device class of an ASSIGN clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum DeviceClass {
    UnitRecord,
    Utility,
    DirectAccess,
}

/// How the records of a file are arranged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Organization {
    Sequential,
    LineSequential,
    Indexed,
    Direct,
    Relative,
}

/// What the statements of a program do with a file.
#[derive(Debug, Clone, Default)]
pub(crate) struct Uses {
    pub(crate) modes: Vec<OpenMode>,
    pub(crate) advancing: bool,
}

impl FileDraft {
    /// A file with faults, or one that is only laid out, may lose a clause that its kind cannot have.
    pub(crate) fn into_file(self) -> File {
        let (name, records) = (self.name.clone(), self.records.clone());
        let Self { span, unit, mode, area, shortest, longest, .. } = self;
        let kind = match self.assignment.clone() {
            Assignment::Unit { number, device, .. } => self.on_unit(number, device),
            Assignment::Printer => self.named(crate::Assignment::Printer),
            Assignment::Host(name) => self.named(crate::Assignment::Host(name)),
            Assignment::Named(item) => self.named(crate::Assignment::Item(item)),
            Assignment::Sort => self.named(crate::Assignment::Sort),
        };
        File { name, span, unit, mode, records, area, shortest, longest, kind }
    }

    fn on_unit(self, number: u8, device: Device) -> FileKind {
        FileKind::Unit(UnitFile {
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
        })
    }

    fn named(self, assignment: crate::Assignment) -> FileKind {
        FileKind::Named(Box::new(NamedFile {
            assignment,
            organization: match self.organization {
                Organization::Sequential | Organization::Direct => NamedOrganization::Sequential,
                Organization::LineSequential => NamedOrganization::LineSequential,
                Organization::Indexed => NamedOrganization::Indexed,
                Organization::Relative => NamedOrganization::Relative,
            },
            access: self.access,
            record_length: self.record_length,
            relative_key: self.relative_key,
            keys: self.keys,
            status: self.status,
            linage: self.linage,
            optional: self.optional,
            external: self.external,
            advancing: self.uses.advancing,
        }))
    }
}
