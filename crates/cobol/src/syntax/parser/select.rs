//! The SELECT sentence.

use s360_source::Span;

use super::Parser;
use super::glossary::{FilePhrases, Role};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Assignment, DeviceClass, KeyClause, Organization, Reserve, Select};
use crate::text::TokenKind;
use crate::{Access, Device};

const CLASSES: [(&str, DeviceClass); 3] = [
    ("DIRECT-ACCESS", DeviceClass::DirectAccess),
    ("UTILITY", DeviceClass::Utility),
    ("UNIT-RECORD", DeviceClass::UnitRecord),
];
const DEVICES: [(&str, Device); 5] = [
    ("2540R 1442R 2501 2520R", Device::Reader),
    ("2540P 1442P 2520P", Device::Punch),
    ("1403 1404 1443 1445", Device::Printer),
    ("2400", Device::Tape),
    ("2311 2321", Device::Disk),
];
const ORGANIZATIONS: [(&str, Organization); 5] = [
    ("INDEXED", Organization::Indexed),
    ("DIRECT", Organization::Direct),
    ("RELATIVE", Organization::Relative),
    ("LINE SEQUENTIAL", Organization::LineSequential),
    ("[RECORD] [BINARY] SEQUENTIAL", Organization::Sequential),
];
const ACCESSES: [(&str, Access); 3] =
    [("SEQUENTIAL", Access::Sequential), ("RANDOM", Access::Random), ("DYNAMIC", Access::Dynamic)];
const CLAUSES: &str =
    "ASSIGN RESERVE ACCESS ORGANIZATION SYMBOLIC ACTUAL RECORD ALTERNATE RELATIVE STATUS SHARING LOCK";

fn serves(class: DeviceClass, device: Device) -> bool {
    match class {
        DeviceClass::UnitRecord => !matches!(device, Device::Tape | Device::Disk),
        DeviceClass::Utility => matches!(device, Device::Tape | Device::Disk),
        DeviceClass::DirectAccess => device == Device::Disk,
    }
}

impl<'a> Parser<'a> {
    /// `SELECT [[NOT] OPTIONAL] file-name clause... .`
    pub(super) fn select(&mut self, selects: &mut Vec<Select<'a>>) -> Fallible<()> {
        let optional = !self.take("NOT OPTIONAL") && self.take("OPTIONAL");
        let mut select = Select { optional, ..Select::new(self.new_name()?) };
        select.organization = self.plain_sequential();
        self.glossary.add(select.name, false);
        let outcome = self.select_clauses(&mut select);
        let is_on_disk = matches!(select.assignment, Some(Assignment::Unit { device: Device::Disk, .. }));
        let has_invalid_key = select.organization.is_keyed() || is_on_disk;
        let phrases = FilePhrases { access: select.access, has_invalid_key };
        self.glossary.add_as(select.name, false, outcome.is_ok().then_some(Role::File(phrases)));
        for key in select.record_key.iter().chain(&select.alternate_keys).filter(|key| !key.parts.is_empty())
        {
            self.glossary.add(key.name.word, true);
        }
        selects.push(select);
        outcome
    }

    fn select_clauses(&mut self, select: &mut Select<'a>) -> Fallible<()> {
        while !self.at(".") && !self.ends_paragraph() {
            self.select_clause(select)?;
        }
        self.period();
        select.faulty = select.assignment.is_none();
        if select.faulty {
            let message = format!("{} has no ASSIGN clause", select.name);
            self.report.error(select.name.span, message, "say where the file is, with `ASSIGN TO`");
        }
        Ok(())
    }

    fn select_clause(&mut self, select: &mut Select<'a>) -> Fallible<()> {
        let start = self.peek().span;
        select.clauses.push(self.peek());
        if self.take("ASSIGN [TO|USING]") {
            select.assignment =
                Some(if self.has(Form::LogicalUnits) { self.logical_unit()? } else { self.host_file()? });
            select.qualified_assignment = self.qualified_assignment()?;
        } else if self.take("RESERVE") {
            select.reserve = Some(self.reserve()?);
        } else if self.take("ACCESS [MODE] [IS]") {
            select.access = self.expect_choice(&ACCESSES)?;
        } else if self.take("SYMBOLIC [KEY] [IS]") {
            self.report.require(Form::SymbolicKey, start);
            select.symbolic_key = Some(self.data_name()?);
        } else if self.take("ACTUAL [KEY] [IS]") {
            select.actual_key = Some(self.data_name()?);
        } else if self.at_relative_key() {
            self.take("RELATIVE [KEY] [IS]");
            select.relative_key = Some(self.data_name()?);
        } else if self.take("ORGANIZATION|ORGANISATION [IS]")
            || ORGANIZATIONS.iter().any(|(phrase, _)| self.at(phrase))
        {
            select.organization = self.organization(start)?;
        } else if self.take("RECORD DELIMITER [IS]") || self.take("PADDING [CHARACTER] [IS]") {
            self.commentary_operand()?;
        } else if self.take("RECORD [KEY] [IS]") {
            select.record_key = Some(self.key_clause()?);
        } else if self.take("ALTERNATE [RECORD] [KEY] [IS]") {
            self.report.require(Form::AlternateKeys, start);
            select.alternate_keys.push(self.key_clause()?);
        } else if self.take("[FILE|SORT] STATUS [IS]") {
            select.status = Some(self.data_name()?);
            self.second_status()?;
        } else if let Some(sharing) = self.sharing()? {
            select.sharing = Some(sharing);
        } else if self.take("LOCK [MODE] [IS]") {
            self.lock_mode(select)?;
        } else if self.has(Form::LogicalUnits) || !self.idle_select_clause()? {
            return Err(self.expected_among("a clause of SELECT, or a period", CLAUSES.split(' ')));
        }
        Ok(())
    }

    /// The operand of a clause that has no effect here.
    pub(super) fn commentary_operand(&mut self) -> Fallible<()> {
        if self.at_literal() {
            self.literal()?;
        } else if !self.take("STANDARD-1") {
            self.name("a literal or a data-name")?;
        }
        Ok(())
    }

    fn at_relative_key(&self) -> bool {
        self.at("RELATIVE KEY|IS") || self.at("RELATIVE") && self.ahead(1).kind == TokenKind::Word
    }

    /// What a file is that says neither LINE nor RECORD.
    fn plain_sequential(&self) -> Organization {
        let is_of_lines = self.settings.has_line_files && self.has(Form::OtherOrganizations);
        if is_of_lines { Organization::LineSequential } else { Organization::Sequential }
    }

    fn organization(&mut self, start: Span) -> Fallible<Organization> {
        let is_plain = self.at("SEQUENTIAL");
        let organization = self.expect_choice(&ORGANIZATIONS)?;
        match organization {
            Organization::Indexed => {}
            Organization::Direct => self.report.require(Form::DirectFiles, self.since(start)),
            Organization::Sequential | Organization::LineSequential | Organization::Relative => {
                self.report.require(Form::OtherOrganizations, self.since(start));
            }
        }
        Ok(if is_plain { self.plain_sequential() } else { organization })
    }

    /// `RESERVE {NO | integer} [ALTERNATE] AREAS`
    fn reserve(&mut self) -> Fallible<Reserve<'a>> {
        let areas = if self.take("NO") { None } else { Some(self.integer()?) };
        let are_alternate = self.take("ALTERNATE AREA|AREAS");
        if !are_alternate {
            self.take("[AREA|AREAS]");
        }
        Ok(Reserve { areas, are_alternate })
    }

    /// `data-name [= data-name...] [WITH DUPLICATES]`
    fn key_clause(&mut self) -> Fallible<KeyClause<'a>> {
        let (name, mut parts) = (self.data_name()?, Vec::new());
        if self.take("=|SOURCE [IS]") {
            self.report.require(Form::SplitKeys, name.span);
            parts = self.several(Self::at_name, Self::data_name)?;
        }
        Ok(KeyClause { name, parts, duplicates: self.take("[WITH] DUPLICATES") })
    }

    /// `'SYSnnn'`
    pub(super) fn unit_number(&mut self) -> Fallible<u8> {
        let name = self.external_name()?;
        let digits =
            name.text.to_ascii_uppercase().strip_prefix("SYS").filter(|n| n.len() == 3).map(str::parse);
        digits.and_then(Result::ok).filter(|&number| number < u8::MAX).ok_or_else(|| {
            self.report.error(
                name.span,
                format!("{name} is not a logical unit"),
                "write 'SYS001' to 'SYS254'",
            )
        })
    }

    /// `'SYSnnn' {DIRECT-ACCESS | UTILITY | UNIT-RECORD} device-number [UNITS]`
    fn logical_unit(&mut self) -> Fallible<Assignment<'a>> {
        let number = self.unit_number()?;
        let class = self.expect_choice(&CLASSES)?;
        let (class_word, model) = (self.previous(), self.peek());
        let devices = || DEVICES.iter().filter(|&&(_, device)| serves(class, device));
        let Some(&(_, device)) = devices().find(|(models, _)| models.split(' ').any(|m| *m == *model.text))
        else {
            let models: Vec<_> = devices().map(|(models, _)| *models).collect();
            let message = format!("{model} is not a device of the class {class_word}");
            return Err(self.report.error(
                model.span,
                message,
                &format!("write one of {}", models.join(" ")),
            ));
        };
        self.advance();
        self.take("[UNIT|UNITS]");
        Ok(Assignment::Unit { number, class, device })
    }
}
