//! Completes each file once its records are known, and checks that its clauses agree (Figure 1).

use s360_source::{Diagnostic, Span};

use crate::parser::{Parser, Purpose};
use crate::report::{Parsed, Reported};
use crate::{
    Access, Assignment, Blocking, Device, DeviceClass, File, FileId, ItemId, Labels, Organization,
    RecordingMode,
};

/// The count field of a variable record, and that of its block.
const COUNT_FIELD: u32 = 4;

/// Whether a rule is broken, the clause at fault, what is wrong, and what to do.
type Rule = (bool, Clause, &'static str, &'static str);

/// Where a file's fault is shown.
#[derive(Clone, Copy)]
enum Clause {
    Select,
    Description,
    Apply,
}

impl Parser<'_> {
    /// Completes the files from `first` on.
    pub(in crate::parser) fn complete_files(&mut self, first: usize) {
        for file in (first..self.files.len()).map(FileId) {
            let completed = self.complete_file(file);
            self.files[file.0].faulty |= completed.is_err();
        }
    }

    fn complete_file(&mut self, file: FileId) -> Parsed<()> {
        let File { name, span, records, .. } = &self.program[file];
        let Some(description) = self.files[file.0].description else {
            return Err(self.error(*span, format!("`{name}` has no FD"), "describe it in the File Section"));
        };
        if records.is_empty() {
            return Err(self.error(
                description,
                format!("`{name}` has no record"),
                "follow its FD with a level 01 entry",
            ));
        } else if records.iter().any(|record| self.items[record.0].faulty) {
            return Err(Reported);
        }
        self.measure_records(file)?;
        if self.files[file.0].faulty || self.purpose == Purpose::LayOut {
            return Ok(());
        }
        self.check_data_records(file);
        self.resolve_keys(file)?;
        self.resolve_file_items(file)?;
        let rules = if self.is_1966() { self.rules_of_1966(file) } else { self.rules_of_1985(file) };
        match rules.into_iter().find(|&(is_broken, ..)| is_broken) {
            Some((_, clause, fault, help)) => Err(self.file_fault(file, description, clause, fault, help)),
            None => Ok(()),
        }
    }

    fn file_fault(
        &mut self,
        file: FileId,
        description: Span,
        clause: Clause,
        fault: &str,
        help: &str,
    ) -> Reported {
        let File { name, span: select, .. } = &self.program[file];
        let (span, other) = match clause {
            Clause::Select => (*select, description),
            Clause::Description => (description, *select),
            Clause::Apply => (self.files[file.0].apply.unwrap_or(*select), description),
        };
        let error = Diagnostic::error(span, format!("`{name}` {fault}"));
        self.complain(error.with_note(other, "the file is also described here").with_help(help))
    }

    fn least_length(&self, record: ItemId) -> u32 {
        let record = &self.program[record];
        let table = record.variable.map(|table| &self.program[table]);
        table.map_or(record.length, |table| {
            table.offset + table.length * table.occurs.as_ref().map_or(0, |o| o.minimum)
        })
    }

    fn measure_records(&mut self, file: FileId) -> Parsed<()> {
        let records = &self.program[file].records;
        let mut shortest = records.iter().map(|&record| self.least_length(record)).min().unwrap_or(0);
        let mut longest = records.iter().map(|&record| self.program[record].length).max().unwrap_or(0);
        let mut varies = shortest != longest;
        if let Some(size) = self.files[file.0].size.clone() {
            let most = size.most.unwrap_or(longest);
            if most != longest && (most < longest || self.is_1966()) {
                let message =
                    format!("RECORD CONTAINS says {most} characters, but the longest record has {longest}");
                self.warn(size.span, message, "correct the clause, or remove it: the records decide");
            }
            if !self.is_1966() {
                varies |= size.varies;
                longest = longest.max(most);
                shortest = size.least.unwrap_or(if varies { shortest } else { longest }).min(longest);
            }
            let depending = size.depending.filter(|_| self.purpose == Purpose::Compile);
            let depending =
                depending.map(|name| self.integer_item(&name, "the length of a record")).transpose()?;
            (self.files[file.0].depending, self.program[file].record_length) = (depending, depending);
        }
        let mode = match self.files[file.0].mode {
            written if self.is_1966() => written.unwrap_or(RecordingMode::Variable),
            _ if varies => RecordingMode::Variable,
            _ => RecordingMode::Fixed,
        };
        let described = &mut self.program[file];
        (described.shortest, described.longest, described.mode) = (shortest, longest, mode);
        let (area, span) = (described.area, described.span);
        self.widen(area, longest, span);
        Ok(())
    }

    fn check_data_records(&mut self, file: FileId) {
        for name in self.files[file.0].data_records.clone() {
            let described = &self.program[file];
            if !described
                .records
                .iter()
                .any(|&record| self.program[record].name.as_deref() == Some(&name.text))
            {
                let message =
                    format!("DATA RECORDS names {name}, which is not a record of `{}`", described.name);
                self.frown(name.span, message, "name the level 01 entries that follow the FD");
            }
        }
    }

    fn rules_of_1985(&self, id: FileId) -> Vec<Rule> {
        use Clause::{Description, Select};
        let file = &self.program[id];
        let (is_indexed, is_relative) =
            (file.organization == Organization::Indexed, file.organization == Organization::Relative);
        let (is_keyed, is_random) = (is_indexed || is_relative, file.access != Access::Sequential);
        vec![
            (is_indexed && file.keys.is_empty(), Select, "is INDEXED, but has no RECORD KEY", "add one"),
            (
                !is_indexed && !file.keys.is_empty(),
                Select,
                "has a RECORD KEY, but is not INDEXED",
                "add ORGANIZATION IS INDEXED",
            ),
            (
                !is_relative && file.relative_key.is_some(),
                Select,
                "has a RELATIVE KEY, but is not RELATIVE",
                "add ORGANIZATION IS RELATIVE",
            ),
            (
                is_relative && is_random && file.relative_key.is_none(),
                Select,
                "has no RELATIVE KEY",
                "add one",
            ),
            (
                !is_keyed && is_random,
                Select,
                "is sequential, so its ACCESS must be too",
                "make it INDEXED or RELATIVE",
            ),
            (
                is_keyed && file.assignment == Assignment::Printer,
                Select,
                "is on the printer, so it can have no keys",
                "assign it to a file",
            ),
            (
                is_keyed && file.linage.is_some(),
                Description,
                "has LINAGE, but is not sequential",
                "remove LINAGE",
            ),
        ]
    }

    fn rules_of_1966(&self, file: FileId) -> Vec<Rule> {
        [self.organization_rules(file), self.description_rules(file), self.control_rules(file)].concat()
    }

    fn organization_rules(&self, id: FileId) -> Vec<Rule> {
        use Clause::Select;
        let file = &self.program[id];
        let is_disk = matches!(file.assignment, Assignment::Unit { class: DeviceClass::DirectAccess, .. });
        let (is_indexed, is_direct) =
            (file.organization == Organization::Indexed, file.organization == Organization::Direct);
        let (is_keyed, is_random) = (is_indexed || is_direct, file.access == Access::Random);
        let length = |item: ItemId| self.program[item].length;
        let keys_differ = file
            .symbolic_key
            .zip(file.keys.first())
            .is_some_and(|(symbolic, key)| length(symbolic) != length(key.parts[0]));
        vec![
            (
                is_keyed && !is_disk,
                Select,
                "has an ORGANIZATION clause, but is not on DIRECT-ACCESS",
                "assign it to DIRECT-ACCESS 2311",
            ),
            (
                is_random && !is_keyed,
                Select,
                "has ACCESS IS RANDOM, but no ORGANIZATION",
                "make it INDEXED or DIRECT",
            ),
            (
                !is_keyed && file.symbolic_key.is_some(),
                Select,
                "has a SYMBOLIC KEY, but no ORGANIZATION",
                "make it INDEXED or DIRECT",
            ),
            (
                (is_random || is_direct) && file.symbolic_key.is_none(),
                Select,
                "has no SYMBOLIC KEY",
                "add one",
            ),
            (is_direct && file.actual_key.is_none(), Select, "is DIRECT, but has no ACTUAL KEY", "add one"),
            (
                !is_direct && file.actual_key.is_some(),
                Select,
                "has an ACTUAL KEY, but is not DIRECT",
                "remove the clause",
            ),
            (is_indexed && file.keys.is_empty(), Select, "is INDEXED, but has no RECORD KEY", "add one"),
            (
                !is_indexed && !file.keys.is_empty(),
                Select,
                "has a RECORD KEY, but is not INDEXED",
                "remove the clause",
            ),
            (
                keys_differ,
                Select,
                "has a SYMBOLIC KEY and a RECORD KEY of different lengths",
                "describe them alike",
            ),
        ]
    }

    fn description_rules(&self, id: FileId) -> Vec<Rule> {
        use Clause::Description;
        use RecordingMode::{Fixed, Undefined, Variable};
        let (file, notes) = (&self.program[id], &self.files[id.0]);
        let is_unit_record =
            matches!(file.assignment, Assignment::Unit { class: DeviceClass::UnitRecord, .. });
        let is_disk = matches!(file.assignment, Assignment::Unit { device: Device::Disk, .. });
        let (is_indexed, is_direct) =
            (file.organization == Organization::Indexed, file.organization == Organization::Direct);
        let least_block = file.longest + if file.mode == Variable { 2 * COUNT_FIELD } else { 0 };
        let is_cramped = matches!(file.blocking, Some(Blocking::Characters(size)) if size < least_block);
        let (is_blocked, is_omitted) = (file.blocking.is_some(), file.labels == Labels::Omitted);
        vec![
            (
                !notes.has_label_clause,
                Description,
                "has no LABEL RECORDS clause",
                "add LABEL RECORDS ARE OMITTED, or STANDARD",
            ),
            (
                notes.data_records.is_empty(),
                Description,
                "has no DATA RECORDS clause",
                "add one that names its records",
            ),
            (
                is_unit_record && !is_omitted,
                Description,
                "is on UNIT-RECORD, so it can have no labels",
                "write LABEL RECORDS ARE OMITTED",
            ),
            (
                is_disk && is_omitted,
                Description,
                "is on a disk, so it must have labels",
                "write LABEL RECORDS ARE STANDARD",
            ),
            (
                is_indexed && file.labels != Labels::Standard,
                Description,
                "is INDEXED, so it can have no user labels",
                "write LABEL RECORDS ARE STANDARD",
            ),
            (
                is_unit_record && is_blocked,
                Description,
                "is on UNIT-RECORD, so it cannot have BLOCK CONTAINS",
                "remove the clause",
            ),
            (
                (is_unit_record || is_indexed) && file.mode != Fixed,
                Description,
                "must have records of RECORDING MODE F",
                "add RECORDING MODE IS F",
            ),
            (
                is_direct && file.mode == Variable,
                Description,
                "is DIRECT, so its RECORDING MODE must be F or U",
                "add RECORDING MODE IS F",
            ),
            (
                (is_direct || file.mode == Undefined) && is_blocked,
                Description,
                "is DIRECT or of mode U, so it cannot have BLOCK CONTAINS",
                "remove the clause",
            ),
            (
                file.mode == Fixed && file.shortest != file.longest,
                Description,
                "has RECORDING MODE F, but records of different lengths",
                "make them equal with FILLER, or use mode V",
            ),
            (
                is_cramped,
                Description,
                "has BLOCK CONTAINS too few characters for its longest record",
                "allow for the record, and in mode V for 8 more",
            ),
        ]
    }

    fn control_rules(&self, id: FileId) -> Vec<Rule> {
        use Clause::{Apply, Select};
        let file = &self.program[id];
        let is_printer = matches!(file.assignment, Assignment::Unit { device: Device::Printer, .. });
        let is_searched = file.organization == Organization::Direct && file.access == Access::Random;
        vec![
            (
                file.form_overflow && !is_printer,
                Apply,
                "is not on a printer, so it has no FORM-OVERFLOW",
                "remove the APPLY",
            ),
            (
                file.write_only && file.mode != RecordingMode::Variable,
                Apply,
                "is not of mode V, so it cannot be WRITE-ONLY",
                "remove the APPLY",
            ),
            (
                file.restricted_search && !is_searched,
                Apply,
                "is not DIRECT and RANDOM, so it has no RESTRICTED SEARCH",
                "remove the APPLY",
            ),
            (
                file.rerun.is_some() && file.organization != Organization::Sequential,
                Select,
                "is not a standard sequential file, so RERUN cannot name it",
                "remove the RERUN",
            ),
        ]
    }
}
