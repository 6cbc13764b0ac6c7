//! The file description entry.

use s360_source::{Span, suggest};

use super::KeyClause;
use crate::parser::draft::Assignment;
use crate::parser::names::{Meaning, Name, Place};
use crate::parser::storage::FULLWORD;
use crate::parser::{Parser, Purpose};
use crate::report::Parsed;
use crate::text::Token;
use crate::{Blocking, FileId, ItemId, Labels, RecordingMode, Storage};

const CLAUSES: &str = "BLOCK RECORD RECORDING LABEL DATA VALUE LINAGE";
const MODES: [(&str, RecordingMode); 3] = [
    ("F|FIXED", RecordingMode::Fixed),
    ("V|VARIABLE", RecordingMode::Variable),
    ("U", RecordingMode::Undefined),
];

/// What the clauses of a file say that must wait for the rest of the Data Division.
#[derive(Default)]
pub(in crate::parser) struct FileNotes<'a> {
    /// Its SELECT or FD has an error, so that nothing is said of its uses.
    pub(crate) faulty: bool,
    /// A word after ASSIGN, which may prove to be a data-name.
    pub(crate) assigned_word: Option<&'a Token>,
    pub(crate) symbolic_key: Option<Name<'a>>,
    pub(crate) actual_key: Option<Name<'a>>,
    pub(crate) relative_key: Option<Name<'a>>,
    pub(crate) record_key: Option<KeyClause<'a>>,
    pub(crate) alternate_keys: Vec<KeyClause<'a>>,
    pub(crate) status: Option<Name<'a>>,
    /// The first file of its SAME RECORD AREA clause.
    pub(crate) shares_record_with: Option<FileId>,
    /// The first word of each clause of its SELECT and FD.
    pub(crate) clauses: Vec<&'a Token>,
    /// An APPLY clause that names it.
    pub(crate) apply: Option<Span>,
    /// The item of RECORD VARYING, which gives the length of a record that is written.
    pub(crate) depending: Option<ItemId>,
    /// Its first WRITE without ADVANCING.
    pub(crate) plain_write: Option<Span>,

    /// The name in its FD.
    pub(super) description: Option<Span>,
    pub(super) global: bool,
    pub(super) mode: Option<RecordingMode>,
    pub(super) size: Option<RecordSize<'a>>,
    pub(super) has_label_clause: bool,
    pub(super) label_record: Option<Name<'a>>,
    pub(super) data_records: Vec<&'a Token>,
    pub(super) linage: Option<LinageClause<'a>>,
}

/// The RECORD clause.
#[derive(Clone)]
pub(super) struct RecordSize<'a> {
    pub(super) span: Span,
    pub(super) least: Option<u32>,
    pub(super) most: Option<u32>,
    pub(super) varies: bool,
    pub(super) depending: Option<Name<'a>>,
}

#[derive(Clone)]
pub(super) enum Lines<'a> {
    Count(u32),
    Item(Name<'a>),
}

pub(super) struct LinageClause<'a> {
    pub(super) lines: Lines<'a>,
    pub(super) footing: Option<Lines<'a>>,
    pub(super) top: Lines<'a>,
    pub(super) bottom: Lines<'a>,
    pub(super) counter: ItemId,
}

impl<'a> Parser<'a> {
    /// `{FD | SD} file-name clause... .`
    pub(super) fn file_description(&mut self) -> Option<FileId> {
        let indicator = self.advance();
        self.check_margin(indicator);
        let Ok(file) = self.described_file() else {
            self.skip_entry();
            return None;
        };
        if indicator.is("SD") {
            self.later_form(indicator.span, "sort files");
            self.drafts[file.0].assignment = Assignment::Sort;
        }
        self.give_area(file);
        while !self.at(".") && !self.at_next_entry() {
            if self.file_clause(file).is_err() {
                self.files[file.0].faulty = true;
                self.skip_entry();
                return Some(file);
            }
        }
        self.period();
        self.declare_linage_counter(file);
        Some(file)
    }

    fn described_file(&mut self) -> Parsed<FileId> {
        let name = self.peek();
        let file = match self.meaning_ahead() {
            Some(&Meaning::File(file)) if self.drafts[file.0].unit == self.unit => {
                self.advance();
                file
            }
            _ => {
                self.new_name()?;
                let selected = self.drafts.iter().map(|file| file.name.as_str());
                let help = match suggest(&name.text, selected) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "add one to the FILE-CONTROL paragraph".into(),
                };
                if self.purpose == Purpose::Compile {
                    self.error(name.span, format!("{name} has no SELECT sentence"), &help);
                }
                let file = self.add_file(name);
                self.files[file.0].faulty = true;
                file
            }
        };
        if let Some(earlier) = self.files[file.0].description.replace(name.span) {
            self.declared_twice(name, earlier);
        }
        Ok(file)
    }

    fn give_area(&mut self, file: FileId) {
        let group = self.files[file.0].shares_record_with;
        let sharer = group.and_then(|_| {
            let mut others = (0..self.files.len()).map(FileId).filter(|&other| other != file);
            others.find(|other| {
                self.files[other.0].shares_record_with == group && self.files[other.0].description.is_some()
            })
        });
        self.drafts[file.0].area = match sharer {
            Some(sharer) => self.drafts[sharer.0].area,
            None => self.add_area(Storage::File(group.unwrap_or(file)), 8),
        };
    }

    fn file_clause(&mut self, file: FileId) -> Parsed<()> {
        let first = self.peek();
        let start = first.span;
        self.files[file.0].clauses.push(first);
        if self.take("BLOCK [CONTAINS]") {
            self.drafts[file.0].blocking = self.block_contains()?;
        } else if self.take("RECORDING [MODE] [IS]") {
            let mode = MODES.iter().find(|(words, _)| words.split('|').any(|word| self.peek().spells(word)));
            self.files[file.0].mode = Some(mode.ok_or_else(|| self.expected("F, U or V"))?.1);
            self.advance();
        } else if self.take("RECORD") {
            self.files[file.0].size = Some(self.record_size(start)?);
        } else if self.take("LABEL") {
            self.label_records(file)?;
        } else if self.take("DATA") {
            self.expect("RECORD|RECORDS [IS|ARE]")?;
            self.files[file.0].data_records =
                self.several(Self::at_name, |parser| Ok(parser.name("a record-name")?.word))?;
        } else if self.take("VALUE OF") {
            self.later_form(start, "VALUE OF");
            self.several(Self::at_name, Self::label_value)?;
        } else if self.take("LINAGE [IS]") {
            self.files[file.0].linage = Some(self.linage(start)?);
        } else if self.take("CODE-SET [IS]") {
            let name = self.name("an alphabet-name")?;
            self.resolve_alphabet(&name)?;
        } else if self.take("[IS] EXTERNAL") {
            self.drafts[file.0].external = true;
        } else if self.take("[IS] GLOBAL") {
            self.files[file.0].global = true;
            self.make_global(&self.drafts[file.0].name.clone());
        } else if self.at("REPORT|REPORTS") {
            return Err(self.unsupported(start, "the report writer"));
        } else {
            return Err(self.expected_among("a clause of FD, or a period", CLAUSES.split(' ')));
        }
        Ok(())
    }

    /// `BLOCK CONTAINS [integer TO] integer {CHARACTERS | RECORDS}`; 0 leaves it to the system.
    fn block_contains(&mut self) -> Parsed<Option<Blocking>> {
        let first = self.integer(u32::from(self.is_1966()))?;
        let size = self.after("TO", |parser| parser.integer(first))?.unwrap_or(first);
        let in_records =
            self.take("RECORDS") || self.at("RECORD") && !self.at_record_clause() && self.take("RECORD");
        self.take("[CHARACTERS]");
        Ok((size > 0).then_some(if in_records {
            Blocking::Records(size)
        } else {
            Blocking::Characters(size)
        }))
    }

    fn at_record_clause(&self) -> bool {
        self.at("RECORD CONTAINS|IS|VARYING") || self.ahead(1).is_digits()
    }

    /// `RECORD CONTAINS [integer TO] integer CHARACTERS`, or
    /// `RECORD IS VARYING IN SIZE [FROM integer] [TO integer] CHARACTERS [DEPENDING ON data-name]`
    fn record_size(&mut self, span: Span) -> Parsed<RecordSize<'a>> {
        let is_varying = self.take("[IS] VARYING [IN] [SIZE] [FROM]");
        if is_varying {
            self.later_form(span, "RECORD VARYING");
        }
        self.take("[CONTAINS]");
        let first = if is_varying && !self.at_integer() { None } else { Some(self.integer(0)?) };
        let last = self.after("TO", |parser| parser.integer(first.unwrap_or(1)))?;
        self.take("[CHARACTERS]");
        let depending = self.after("DEPENDING [ON]", |parser| parser.name("a data-name"))?;
        let varies = is_varying || last.is_some();
        let (least, most) = if varies { (first, last) } else { (None, first.filter(|&size| size > 0)) };
        Ok(RecordSize { span, least, most, varies, depending })
    }

    /// `LABEL RECORDS ARE {STANDARD | OMITTED | data-name}`
    fn label_records(&mut self, file: FileId) -> Parsed<()> {
        self.expect("RECORD|RECORDS [IS|ARE]")?;
        self.files[file.0].has_label_clause = true;
        match self.choose(&[("STANDARD", Labels::Standard), ("OMITTED", Labels::Omitted)]) {
            Some(labels) => self.drafts[file.0].labels = labels,
            None => {
                let name = self.name("STANDARD, OMITTED or a data-name")?;
                self.early_form(name.span, "user labels");
                self.files[file.0].label_record = Some(name);
            }
        }
        Ok(())
    }

    /// `implementor-name IS {data-name | literal}`, which is commentary.
    fn label_value(&mut self) -> Parsed<()> {
        self.advance();
        self.take("[IS]");
        self.commentary_operand()
    }

    /// `LINAGE IS lines LINES [WITH FOOTING AT lines] [LINES AT TOP lines] [LINES AT BOTTOM lines]`
    fn linage(&mut self, span: Span) -> Parsed<LinageClause<'a>> {
        let lines = self.lines()?;
        let counter = self.register(Some("LINAGE-COUNTER"), FULLWORD, 0, Storage::Working, span);
        let mut clause =
            LinageClause { lines, footing: None, top: Lines::Count(0), bottom: Lines::Count(0), counter };
        loop {
            if self.take("[WITH] FOOTING [AT]") {
                clause.footing = Some(self.lines()?);
            } else if self.take("[AT] TOP") {
                clause.top = self.lines()?;
            } else if self.take("[AT] BOTTOM") {
                clause.bottom = self.lines()?;
            } else if !self.take("LINES") {
                return Ok(clause);
            }
        }
    }

    fn lines(&mut self) -> Parsed<Lines<'a>> {
        if self.at_constant() {
            self.integer(0).map(Lines::Count)
        } else {
            self.name("a number of lines").map(Lines::Item)
        }
    }

    fn declare_linage_counter(&mut self, file: FileId) {
        let notes = &self.files[file.0];
        if let Some(counter) = notes.linage.as_ref().map(|linage| linage.counter) {
            let place = Place { within: None, file: Some(file), global: notes.global };
            self.declare("LINAGE-COUNTER", self.program[counter].span, Meaning::Item(counter), place);
        }
    }
}
