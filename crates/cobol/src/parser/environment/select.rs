//! The SELECT sentence.

use s360_source::Span;

use crate::parser::Parser;
use crate::parser::data::{FileNotes, KeyClause};
use crate::parser::draft::{Assignment, DeviceClass, FileDraft, Organization, Uses};
use crate::parser::names::{Meaning, Name};
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{Access, AreaId, Device, FileId, Labels, RecordingMode};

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
    ("[RECORD|BINARY] SEQUENTIAL", Organization::Sequential),
];
const ACCESSES: [(&str, Access); 3] =
    [("SEQUENTIAL", Access::Sequential), ("RANDOM", Access::Random), ("DYNAMIC", Access::Dynamic)];
const CLAUSES: &str = "ASSIGN RESERVE ACCESS ORGANIZATION SYMBOLIC ACTUAL RECORD ALTERNATE RELATIVE STATUS";

fn serves(class: DeviceClass, device: Device) -> bool {
    match class {
        DeviceClass::UnitRecord => !matches!(device, Device::Tape | Device::Disk),
        DeviceClass::Utility => matches!(device, Device::Tape | Device::Disk),
        DeviceClass::DirectAccess => device == Device::Disk,
    }
}

impl<'a> Parser<'a> {
    /// `SELECT [OPTIONAL] file-name clause... .`
    pub(super) fn select(&mut self) -> Parsed<()> {
        let optional = self.take("OPTIONAL");
        let name = self.new_name()?;
        let file = self.add_file(name);
        self.drafts[file.0].optional = optional;
        self.files[file.0].faulty = true;
        let mut is_assigned = false;
        while !self.at(".") && !self.ends_paragraph() {
            is_assigned |= self.at("ASSIGN");
            self.select_clause(file)?;
        }
        self.period();
        if is_assigned {
            self.files[file.0].faulty = false;
        } else {
            self.error(
                name.span,
                format!("{name} has no ASSIGN clause"),
                "say where the file is, with `ASSIGN TO`",
            );
        }
        Ok(())
    }

    /// Declares a file that has no clauses yet.
    pub(in crate::parser) fn add_file(&mut self, name: &'a Token) -> FileId {
        let file = FileId(self.files.len());
        self.declare_unique(name, Meaning::File(file), false);
        self.files.push(FileNotes::default());
        self.drafts.push(FileDraft {
            name: name.text.to_string(),
            span: name.span,
            unit: self.unit,
            assignment: Assignment::Host(name.text.to_string()),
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
            record_length: None,
            symbolic_key: None,
            actual_key: None,
            relative_key: None,
            keys: Vec::new(),
            status: None,
            linage: None,
            optional: false,
            external: false,
            same_area: None,
            rerun: None,
            form_overflow: false,
            write_only: false,
            restricted_search: false,
            uses: Uses::default(),
        });
        file
    }

    fn select_clause(&mut self, file: FileId) -> Parsed<()> {
        let first = self.peek();
        let start = first.span;
        self.files[file.0].clauses.push(first);
        if self.take("ASSIGN [TO|USING]") {
            self.drafts[file.0].assignment =
                if self.is_1966() { self.logical_unit()? } else { self.host_file(file)? };
        } else if self.take("RESERVE") {
            self.drafts[file.0].alternate_area = self.reserve()?;
        } else if self.take("ACCESS [MODE] [IS]") {
            self.drafts[file.0].access = self.expect_choice(&ACCESSES)?;
        } else if self.take("SYMBOLIC [KEY] [IS]") {
            self.early_form(start, "SYMBOLIC KEY");
            self.files[file.0].symbolic_key = Some(self.name("a data-name")?);
        } else if self.take("ACTUAL [KEY] [IS]") {
            self.files[file.0].actual_key = Some(self.name("a data-name")?);
        } else if self.at_relative_key() {
            self.take("RELATIVE [KEY] [IS]");
            self.files[file.0].relative_key = Some(self.name("a data-name")?);
        } else if self.take("ORGANIZATION|ORGANISATION [IS]")
            || ORGANIZATIONS.iter().any(|(phrase, _)| self.at(phrase))
        {
            self.drafts[file.0].organization = self.organization(start)?;
        } else if self.take("RECORD DELIMITER [IS]") || self.take("PADDING [CHARACTER] [IS]") {
            self.commentary_operand()?;
        } else if self.take("RECORD [KEY] [IS]") {
            self.files[file.0].record_key = Some(self.key_clause()?);
        } else if self.take("ALTERNATE [RECORD] [KEY] [IS]") {
            self.later_form(start, "alternate keys");
            let key = self.key_clause()?;
            self.files[file.0].alternate_keys.push(key);
        } else if self.take("[FILE|SORT] STATUS [IS]") {
            self.files[file.0].status = Some(self.name("a data-name")?);
        } else if self.at("SHARING|LOCK") {
            return Err(self.unsupported(start, "file sharing and locking"));
        } else {
            return Err(self.expected_among("a clause of SELECT, or a period", CLAUSES.split(' ')));
        }
        Ok(())
    }

    /// The operand of a clause that has no effect here.
    pub(in crate::parser) fn commentary_operand(&mut self) -> Parsed<()> {
        if self.at_constant() {
            self.constant()?;
        } else if !self.take("STANDARD-1") {
            self.name("a literal or a data-name")?;
        }
        Ok(())
    }

    fn at_relative_key(&self) -> bool {
        self.at("RELATIVE KEY|IS") || self.at("RELATIVE") && self.ahead(1).kind == TokenKind::Word
    }

    fn organization(&mut self, start: Span) -> Parsed<Organization> {
        let organization = self.expect_choice(&ORGANIZATIONS)?;
        match organization {
            Organization::Indexed => {}
            Organization::Direct => self.early_form(self.since(start), "ORGANIZATION IS DIRECT"),
            _ => self.later_form(self.since(start), "an ORGANIZATION other than INDEXED or DIRECT"),
        }
        Ok(organization)
    }

    /// `RESERVE {NO | integer} [ALTERNATE] AREAS`; tells whether there is a second area.
    fn reserve(&mut self) -> Parsed<bool> {
        let most = if self.is_1966() { 1 } else { u32::from(u16::MAX) };
        let areas = if self.take("NO") { 0 } else { self.integer_in(1, most)? };
        let are_alternate = self.take("ALTERNATE AREA|AREAS") || self.take("[AREA|AREAS]") && self.is_1966();
        Ok(areas + u32::from(are_alternate) > 1)
    }

    /// `data-name [= data-name...] [WITH DUPLICATES]`
    fn key_clause(&mut self) -> Parsed<KeyClause<'a>> {
        let name = self.name("a data-name")?;
        let mut parts: Vec<Name<'a>> = Vec::new();
        if self.take("=|SOURCE [IS]") {
            self.later_form(name.span, "split keys");
            parts = self.several(Self::at_name, |parser| parser.name("a data-name"))?;
        }
        Ok(KeyClause { name, parts, duplicates: self.take("[WITH] DUPLICATES") })
    }

    /// `'SYSnnn'`
    pub(super) fn unit_number(&mut self) -> Parsed<u8> {
        let name = self.external_name()?;
        let digits =
            name.text.to_ascii_uppercase().strip_prefix("SYS").filter(|n| n.len() == 3).map(str::parse);
        digits.and_then(Result::ok).filter(|&number| number < u8::MAX).ok_or_else(|| {
            self.error(name.span, format!("{name} is not a logical unit"), "write 'SYS001' to 'SYS254'")
        })
    }

    /// `'SYSnnn' {DIRECT-ACCESS | UTILITY | UNIT-RECORD} device-number [UNITS]`
    fn logical_unit(&mut self) -> Parsed<Assignment> {
        let number = self.unit_number()?;
        let class = self.expect_choice(&CLASSES)?;
        let (class_word, model) = (self.previous(), self.peek());
        let devices = || DEVICES.iter().filter(|&&(_, device)| serves(class, device));
        let Some(&(_, device)) = devices().find(|(models, _)| models.split(' ').any(|m| *m == *model.text))
        else {
            let models: Vec<_> = devices().map(|(models, _)| *models).collect();
            let help = format!("write one of {}", models.join(" "));
            return Err(self.error(
                model.span,
                format!("{model} is not a device of the class {class_word}"),
                &help,
            ));
        };
        self.advance();
        self.take("[UNIT|UNITS]");
        Ok(Assignment::Unit { number, class, device })
    }

    /// `[DISK | PRINTER] {literal | name}`
    fn host_file(&mut self, file: FileId) -> Parsed<Assignment> {
        self.take("[EXTERNAL|DYNAMIC]");
        let names_file = |token: &Token| matches!(token.kind, TokenKind::Text | TokenKind::Word);
        if self.at("DISK|PRINTER|PRINT|RANDOM|INPUT|OUTPUT") && names_file(self.ahead(1)) {
            self.advance();
        }
        let name = self.peek();
        if self.at("KEYBOARD") {
            return Err(self.unsupported(name.span, "a file on the KEYBOARD"));
        } else if self.take("DISPLAY") {
            return Ok(Assignment::Printer);
        } else if !names_file(name) || name.text.trim().is_empty() {
            return Err(self.expected("the name of a file"));
        }
        self.advance();
        if name.text.eq_ignore_ascii_case("PRINTER") {
            return Ok(Assignment::Printer);
        }
        self.files[file.0].assigned_word = Some(name).filter(|name| name.is_word());
        let host = if name.spells("DISK") { &self.drafts[file.0].name } else { name.text.trim_end() };
        Ok(Assignment::Host(host.to_owned()))
    }
}
