//! The entries of a report group.

use s360_source::Span;

use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::parser::entry::DEEPEST_LEVEL;
use crate::syntax::{Entry, GroupType, Position, Presence, ReportEntry, SumClause, TypeClause};
use crate::text::{Margin, TokenKind};

const TYPES: [(&str, GroupType); 13] = [
    ("REPORT HEADING", GroupType::ReportHeading),
    ("PAGE HEADING", GroupType::PageHeading),
    ("CONTROL HEADING", GroupType::ControlHeading),
    ("DETAIL|DE", GroupType::Detail),
    ("CONTROL FOOTING", GroupType::ControlFooting),
    ("PAGE FOOTING", GroupType::PageFooting),
    ("REPORT FOOTING", GroupType::ReportFooting),
    ("RH", GroupType::ReportHeading),
    ("PH", GroupType::PageHeading),
    ("CH", GroupType::ControlHeading),
    ("CF", GroupType::ControlFooting),
    ("PF", GroupType::PageFooting),
    ("RF", GroupType::ReportFooting),
];
/// The first words of the clauses that any data item can have, and of those that only a report's can.
const DATA_CLAUSES: &str =
    "PICTURE|PIC|VALUE|VALUES|USAGE|DISPLAY|SIGN|LEADING|TRAILING|JUSTIFIED|JUST|BLANK";
const REPORT_CLAUSES: &str = "TYPE|LINE|NEXT|COLUMN|COL|SOURCE|SUM|RESET|GROUP|PRESENT|ABSENT";
/// What later standards and other compilers add.
const LATER_CLAUSES: &str = "OCCURS|VARYING|STEP|ROUNDED|LINES|COLUMNS|COLS|SOURCES";

impl<'a> Parser<'a> {
    pub(super) fn report_groups(&mut self) -> Vec<ReportEntry<'a>> {
        let mut groups = Vec::new();
        while let Some(level) = self.report_level() {
            if level != 1 {
                let message = format!("this entry has level {level:02}, but is in no report group");
                self.report.error(self.peek().span, message, "put a level 01 entry with TYPE before it");
            }
            let group = self.report_entry(level);
            groups.extend((level == 1).then_some(group));
        }
        groups
    }

    /// The level of the next entry, past any that a report cannot have.
    fn report_level(&mut self) -> Option<u8> {
        while self.at_level() {
            let number = self.peek();
            match number.text.parse() {
                Ok(level @ 1..=DEEPEST_LEVEL) => return Some(level),
                _ => {
                    self.report.error(number.span, format!("a report has no level {number}"), "use 01 to 49")
                }
            };
            self.skip_entry();
        }
        None
    }

    /// `level-number [data-name] clause... .`, and what is subordinate to it.
    fn report_entry(&mut self, level: u8) -> ReportEntry<'a> {
        let data = Entry { level, span: self.advance().span, ..Entry::default() };
        let mut entry = ReportEntry { data, ..ReportEntry::default() };
        entry.data.faulty = self.recovering(|parser| parser.report_entry_text(&mut entry)).is_none();
        self.glossary.add_entry(&entry.data, false);
        while let Some(inner) = self.report_level().filter(|&inner| inner > level) {
            entry.children.push(self.report_entry(inner));
        }
        entry
    }

    fn report_entry_text(&mut self, entry: &mut ReportEntry<'a>) -> Fallible<()> {
        if !self.take("FILLER") && !self.at(".") && !self.at_group_clause() {
            let name = self.new_name()?;
            (entry.data.name, entry.data.span) = (Some(name), name.span);
        }
        while !self.at(".") && !self.at_next_report_entry() {
            if self.at(DATA_CLAUSES) {
                self.clause(&mut entry.data.clauses)?;
            } else {
                self.group_clause(entry)?;
            }
        }
        Ok(())
    }

    fn at_group_clause(&self) -> bool {
        self.at(DATA_CLAUSES) || self.at(REPORT_CLAUSES) || self.at(LATER_CLAUSES)
    }

    /// Whether a list of names goes on.
    fn at_listed_name(&self) -> bool {
        self.at_name() && !self.at_group_clause()
    }

    fn group_clause(&mut self, entry: &mut ReportEntry<'a>) -> Fallible<()> {
        let (first, span) = (self.peek(), self.peek().span);
        let is_repeated = if self.take("TYPE [IS]") {
            entry.group_type.replace(self.type_clause(span)?).is_some()
        } else if self.take("LINE [NUMBER] [IS]") {
            entry.line.replace(self.vertical_position(span)?).is_some()
        } else if self.take("NEXT GROUP [IS]") {
            entry.next_group.replace(self.next_group(span)?).is_some()
        } else if self.take("COLUMN|COL [NUMBER] [LEFT] [IS]") {
            entry.column.replace(self.column(span)?).is_some()
        } else if self.take("SOURCE [IS]") {
            entry.source.replace(self.expression()?).is_some()
        } else if self.take("SUM [OF]") {
            entry.sums.push(self.sum_clause(span)?);
            false
        } else if self.take("RESET [ON]") {
            entry.reset.replace(self.control_name()?).is_some()
        } else if self.take("GROUP [INDICATE]") {
            entry.group_indicate.replace(span).is_some()
        } else if let Some(is_absent) = self.choose(&[("PRESENT WHEN", false), ("ABSENT WHEN", true)]) {
            entry.presence.replace(Presence { condition: self.condition()?, is_absent }).is_some()
        } else if self.at("PRESENT|ABSENT AFTER|BEFORE") {
            let what = format!("{} {}", first.text, self.ahead(1).text);
            return Err(self.report.unsupported(span, &what));
        } else if self.at(LATER_CLAUSES) {
            return Err(self.report.unsupported(span, &format!("{first} in a report group")));
        } else {
            let words = [DATA_CLAUSES, REPORT_CLAUSES];
            return Err(self.expected_among("a clause of a report group, or a period", words));
        };
        self.check_once(first, is_repeated);
        Ok(())
    }

    /// `TYPE IS {RH | PH | CH control | DE | CF control | PF | RF}`, or the same in full.
    fn type_clause(&mut self, span: Span) -> Fallible<TypeClause<'a>> {
        let Some(kind) = self.choose(&TYPES) else {
            let words = TYPES.iter().map(|(phrase, _)| *phrase);
            return Err(self.expected_among("a type of group, such as DETAIL or PAGE HEADING", words));
        };
        let is_of_control = matches!(kind, GroupType::ControlHeading | GroupType::ControlFooting);
        let has_name = is_of_control && (self.take("ON|FOR") || self.at("FINAL") || self.at_listed_name());
        let control = has_name.then(|| self.control_name()).transpose()?;
        if self.at("OR PAGE") {
            return Err(self.report.unsupported(self.peek().span, "OR PAGE"));
        }
        Ok(TypeClause { span, kind, control })
    }

    /// `[[PLUS | +] integer]`
    fn position(&mut self, span: Span) -> Fallible<Position<'a>> {
        let has_plus = self.take("PLUS|+");
        let is_signed = self.peek().kind == TokenKind::Number && self.peek().text.starts_with('+');
        let number = self.at_integer().then(|| self.integer()).transpose()?;
        if self.at_integer() && !self.at_next_entry() && self.peek().margin == Margin::Within {
            return Err(self.report.unsupported(self.peek().span, "a list of lines or columns"));
        }
        let is_relative = has_plus || is_signed || number.is_none();
        Ok(Position { span, number, is_relative, is_on_next_page: false })
    }

    /// `[position] [ON NEXT PAGE]`
    fn vertical_position(&mut self, span: Span) -> Fallible<Position<'a>> {
        let position = self.position(span)?;
        Ok(Position { is_on_next_page: self.take("[ON] NEXT PAGE"), ..position })
    }

    /// `NEXT GROUP IS {integer | PLUS integer | NEXT PAGE}`
    fn next_group(&mut self, span: Span) -> Fallible<Position<'a>> {
        if self.take("[ON] NEXT PAGE") {
            return Ok(Position { span, number: None, is_relative: true, is_on_next_page: true });
        }
        let position = self.position(span)?;
        if position.number.is_none() {
            Err(self.expected("an integer, PLUS or NEXT PAGE"))
        } else {
            Ok(position)
        }
    }

    /// `COLUMN NUMBER IS [PLUS] integer`
    fn column(&mut self, span: Span) -> Fallible<Position<'a>> {
        if self.at("RIGHT|CENTER") {
            return Err(self.report.unsupported(span, &format!("COLUMN {}", self.peek().text)));
        }
        self.position(span)
    }

    /// `SUM identifier... [UPON data-name...]`
    fn sum_clause(&mut self, span: Span) -> Fallible<SumClause<'a>> {
        let addends = self.several(Self::at_listed_name, Self::expression)?;
        let details = |parser: &mut Self| parser.several(Self::at_listed_name, Self::data_name);
        Ok(SumClause { span, addends, upon: self.after("UPON", details)?.unwrap_or_default() })
    }
}
