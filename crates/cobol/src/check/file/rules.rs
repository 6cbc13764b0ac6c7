//! The rules that a file's clauses must keep together (Figure 1, for 1966).

use s360_source::Diagnostic;

use super::{FileDescription, Location};
use crate::RecordingMode::{Fixed, Undefined, Variable};
use crate::check::Checker;
use crate::report::Fallible;
use crate::syntax::Organization::{self, Direct, Indexed, Relative, Sequential};
use crate::syntax::{DeviceClass, FileClauses, FileEntry, Select};
use crate::{Access, Assignment, Blocking, Device, FileId, Labels};

/// The count field of a variable record, and that of its block.
const COUNT_FIELDS: u32 = 8;

/// When a rule is broken, what is then wrong with the file, and what to do.
type Rule = (fn(&Case<'_>) -> bool, &'static str, &'static str);

/// A file under judgement.
struct Case<'r> {
    file: &'r FileDescription<'r>,
    clauses: &'r FileClauses<'r>,
    /// The lengths of its SYMBOLIC KEY and its RECORD KEY, if it has both.
    key_lengths: Option<(u32, u32)>,
}

impl Case<'_> {
    fn is(&self, organization: Organization) -> bool {
        self.file.organization == organization
    }

    fn is_keyed(&self) -> bool {
        self.file.organization.is_keyed()
    }

    fn is_random(&self) -> bool {
        self.file.access != Access::Sequential
    }

    fn is_in(&self, wanted: DeviceClass) -> bool {
        matches!(self.file.location, Location::Unit { class, .. } if class == wanted)
    }

    fn is_on(&self, wanted: Device) -> bool {
        self.file.device() == Some(wanted)
    }

    fn is_cramped(&self) -> bool {
        let least = self.file.longest + if self.file.mode == Variable { COUNT_FIELDS } else { 0 };
        matches!(self.file.blocking, Some(Blocking::Characters(size)) if size < least)
    }
}

#[rustfmt::skip]
const SELECT: &[Rule] = &[
    (|c| c.is_random() && !c.is_keyed(),
        "has no keys, so its ACCESS must be SEQUENTIAL", "give it an ORGANIZATION, such as INDEXED"),
    (|c| c.is(Indexed) && c.file.keys.is_empty(),
        "is INDEXED, but has no RECORD KEY", "add one"),
    (|c| !c.is(Indexed) && !c.file.keys.is_empty(),
        "has a RECORD KEY, but is not INDEXED", "add ORGANIZATION IS INDEXED"),
    (|c| !c.is(Relative) && c.file.relative_key.is_some(),
        "has a RELATIVE KEY, but is not RELATIVE", "add ORGANIZATION IS RELATIVE"),
    (|c| c.is(Relative) && c.is_random() && c.file.relative_key.is_none(),
        "has no RELATIVE KEY", "add one"),
    (|c| c.is_keyed() && (matches!(c.file.location, Location::Named(Assignment::Printer(_))) || c.file.linage.is_some()),
        "is printed, so it can have no keys", "remove its ORGANIZATION"),
    (|c| c.is_keyed() && matches!(c.file.location, Location::Named(Assignment::Reader(_))),
        "is typed or on cards, so it can have no keys", "remove its ORGANIZATION"),
];

#[rustfmt::skip]
const SELECT_ON_UNIT: &[Rule] = &[
    (|c| c.is_keyed() && !c.is_in(DeviceClass::DirectAccess),
        "has an ORGANIZATION clause, but is not on DIRECT-ACCESS", "assign it to DIRECT-ACCESS 2311"),
    (|c| !c.is_keyed() && c.file.symbolic_key.is_some(),
        "has a SYMBOLIC KEY, but no ORGANIZATION", "make it INDEXED or DIRECT"),
    (|c| (c.is_random() || c.is(Direct)) && c.file.symbolic_key.is_none(),
        "has no SYMBOLIC KEY", "add one"),
    (|c| c.is(Direct) && c.file.actual_key.is_none(),
        "is DIRECT, but has no ACTUAL KEY", "add one"),
    (|c| !c.is(Direct) && c.file.actual_key.is_some(),
        "has an ACTUAL KEY, but is not DIRECT", "remove the clause"),
    (|c| c.key_lengths.is_some_and(|(symbolic, record)| symbolic != record),
        "has a SYMBOLIC KEY and a RECORD KEY of different lengths", "describe them alike"),
    (|c| c.file.rerun.is_some() && !c.is(Sequential),
        "is not a standard sequential file, so RERUN cannot name it", "remove the RERUN"),
];

#[rustfmt::skip]
const DESCRIPTION_ON_UNIT: &[Rule] = &[
    (|c| c.clauses.labels.is_none(),
        "has no LABEL RECORDS clause", "add LABEL RECORDS ARE OMITTED, or STANDARD"),
    (|c| c.clauses.data_records.is_empty(),
        "has no DATA RECORDS clause", "add one that names its records"),
    (|c| c.is_in(DeviceClass::UnitRecord) && c.file.labels != Labels::Omitted,
        "is on UNIT-RECORD, so it can have no labels", "write LABEL RECORDS ARE OMITTED"),
    (|c| c.is_on(Device::Disk) && c.file.labels == Labels::Omitted,
        "is on a disk, so it must have labels", "write LABEL RECORDS ARE STANDARD"),
    (|c| c.is(Indexed) && c.file.labels != Labels::Standard,
        "is INDEXED, so it can have no user labels", "write LABEL RECORDS ARE STANDARD"),
    (|c| c.is_in(DeviceClass::UnitRecord) && c.file.blocking.is_some(),
        "is on UNIT-RECORD, so it cannot have BLOCK CONTAINS", "remove the clause"),
    (|c| (c.is_in(DeviceClass::UnitRecord) || c.is(Indexed)) && c.file.mode != Fixed,
        "must have records of RECORDING MODE F", "add RECORDING MODE IS F"),
    (|c| c.is(Direct) && c.file.mode == Variable,
        "is DIRECT, so its RECORDING MODE must be F or U", "add RECORDING MODE IS F"),
    (|c| (c.is(Direct) || c.file.mode == Undefined) && c.file.blocking.is_some(),
        "is DIRECT or of mode U, so it cannot have BLOCK CONTAINS", "remove the clause"),
    (|c| c.file.mode == Fixed && c.file.shortest != c.file.longest,
        "has RECORDING MODE F, but records of different lengths", "make them equal, or use mode V"),
    (|c| c.is_cramped(),
        "has BLOCK CONTAINS too few characters for its longest record", "in mode V, allow 8 more"),
];

#[rustfmt::skip]
const APPLY: &[Rule] = &[
    (|c| c.file.form_overflow && !c.is_on(Device::Printer),
        "is not on a printer, so it has no FORM-OVERFLOW", "remove the APPLY"),
    (|c| c.file.write_only && c.file.mode != Variable,
        "is not of mode V, so it cannot be WRITE-ONLY", "remove the APPLY"),
    (|c| c.file.restricted_search && !(c.is(Direct) && c.is_random()),
        "is not DIRECT and RANDOM, so it has no RESTRICTED SEARCH", "remove the APPLY"),
];

impl<'a> Checker<'a> {
    /// Points at the clauses that `error` speaks of, and at any record of another length.
    fn with_causes(&self, mut error: Diagnostic, case: &Case<'_>, select: &Select<'a>) -> Diagnostic {
        let said = format!("{} {}", error.message, error.help.concat());
        let clauses = select.clauses.iter().chain(&case.clauses.words);
        let clauses = clauses.filter(|word| said.split([' ', ',']).any(|each| word.spells(each)));
        error.notes.extend(clauses.map(|word| (word.span, "this is the clause".into())));
        let mut records = case.file.records.iter().map(|&record| &self.program[record]);
        let first = records.next().map(|first| first.length).filter(|_| said.contains("different lengths"));
        let odd = records.find(|record| first.is_some_and(|first| record.length != first));
        error.notes.extend(odd.map(|record| (record.span, "this record is not as long as the first".into())));
        error
    }

    /// Reports the first rule that a file breaks.
    pub(super) fn check_file_rules(
        &self,
        id: FileId,
        select: &Select<'a>,
        entry: &FileEntry<'a>,
    ) -> Fallible<()> {
        let file = &self.files[id.0];
        let keys = file.symbolic_key.zip(file.keys.first().map(|key| key.parts[0]));
        let key_lengths = keys.map(|(one, other)| (self.program[one].length, self.program[other].length));
        let case = Case { file, clauses: &entry.clauses, key_lengths };
        let (selected, described) = (select.name.span, entry.name.span);
        let tables = [
            (SELECT, selected, described),
            (SELECT_ON_UNIT, selected, described),
            (DESCRIPTION_ON_UNIT, described, selected),
            (APPLY, file.apply.unwrap_or(selected), described),
        ];
        for &(rules, span, other) in &tables[..if file.is_on_unit() { tables.len() } else { 1 }] {
            if let Some(&(_, fault, help)) = rules.iter().find(|(is_broken, ..)| is_broken(&case)) {
                let error = Diagnostic::error(span, format!("{} {fault}", file.name)).with_help(help);
                let error = error.with_note(other, "the file is also described here");
                return Err(self.report.add(self.with_causes(error, &case, select)));
            }
        }
        Ok(())
    }
}
