//! The file description entry.

use s360_source::Span;

use super::Parser;
use crate::RecordingMode;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{BlockSize, FileClauses, FileEntry, Labels, Linage, Lines, Name, RecordSize};
use crate::text::TokenKind;

const CLAUSES: &str = "BLOCK RECORD RECORDING LABEL DATA VALUE LINAGE REPORT";
const MODES: [(&[&str], RecordingMode); 3] = [
    (&["F", "FIXED"], RecordingMode::Fixed),
    (&["V", "VARIABLE"], RecordingMode::Variable),
    (&["U"], RecordingMode::Undefined),
];

impl<'a> Parser<'a> {
    /// `{FD | SD} file-name clause... .`
    pub(super) fn file_entry(&mut self) -> Option<FileEntry<'a>> {
        let indicator = self.advance();
        self.check_margin(indicator);
        let Ok(name) = (if self.at_declared() { Ok(self.advance()) } else { self.new_name() }) else {
            self.skip_entry();
            return None;
        };
        let is_sort = indicator.is("SD");
        if is_sort {
            self.report.require(Form::SortFiles, indicator.span);
        }
        self.glossary.add(name, false);
        let mut clauses = FileClauses::default();
        let read = self.recovering(|parser| {
            while !parser.at(".") && !parser.at_next_entry() {
                parser.file_clause(&mut clauses)?;
            }
            Ok(())
        });
        self.glossary.add(name, clauses.global);
        Some(FileEntry { name, is_sort, clauses, faulty: read.is_none() })
    }

    fn file_clause(&mut self, clauses: &mut FileClauses<'a>) -> Fallible<()> {
        let start = self.peek().span;
        clauses.words.push(self.peek());
        if self.take("BLOCK [CONTAINS]") {
            clauses.block = Some(self.block_size()?);
        } else if self.take("RECORDING [MODE] [IS]") {
            clauses.mode = Some(self.recording_mode()?);
        } else if self.take("RECORD") {
            clauses.size = Some(self.record_size(start)?);
        } else if self.take("LABEL") {
            clauses.labels = Some(self.label_records()?);
        } else if self.take("DATA") {
            self.expect("RECORD|RECORDS [IS|ARE]")?;
            clauses.data_records =
                self.several(Self::at_name, |parser| Ok(parser.name("a record-name")?.word))?;
        } else if self.take("VALUE OF") {
            self.report.require(Form::ValueOf, start);
            self.several(Self::at_name, |parser| parser.label_value(clauses))?;
        } else if self.take("LINAGE [IS]") {
            clauses.linage = Some(self.linage(start)?);
        } else if self.take("CODE-SET [IS]") {
            clauses.code_set = Some(self.alphabet_name()?);
        } else if self.take("[IS] EXTERNAL") {
            clauses.external = true;
        } else if self.take("[IS] GLOBAL") {
            clauses.global = true;
        } else if self.take("REPORT|REPORTS [IS|ARE]") {
            self.require_report_writer(start)?;
            clauses.reports.extend(self.report_names()?);
        } else {
            return Err(self.expected_among("a clause of FD, or a period", CLAUSES.split(' ')));
        }
        Ok(())
    }

    /// `RECORDING MODE IS {F | V | U | S}`. A host file has no blocks for a record to span.
    fn recording_mode(&mut self) -> Fallible<RecordingMode> {
        if !self.has(Form::LogicalUnits) && self.take("S") {
            return Ok(RecordingMode::Variable);
        }
        let mode = MODES.iter().find(|(words, _)| self.peek().spells_any(words));
        let &(_, mode) = mode.ok_or_else(|| self.expected("F, U or V"))?;
        self.advance();
        Ok(mode)
    }

    /// `BLOCK CONTAINS [integer TO] integer {CHARACTERS | RECORDS}`
    fn block_size(&mut self) -> Fallible<BlockSize<'a>> {
        let (first, last) = (self.integer()?, self.after("TO", Self::integer)?);
        let begins_record_clause = self.at("RECORD CONTAINS|IS|VARYING") || self.ahead(1).is_digits();
        let in_records = self.take(if begins_record_clause { "RECORDS" } else { "RECORDS|RECORD" });
        self.take("[CHARACTERS]");
        Ok(BlockSize { first, last, in_records })
    }

    /// `RECORD CONTAINS [integer TO] integer CHARACTERS`, or
    /// `RECORD IS VARYING IN SIZE [FROM integer] [TO integer] CHARACTERS [DEPENDING ON data-name]`
    fn record_size(&mut self, span: Span) -> Fallible<RecordSize<'a>> {
        let is_varying = self.take("[IS] VARYING [IN] [SIZE] [FROM]");
        if is_varying {
            self.report.require(Form::RecordVarying, span);
        }
        self.take("[CONTAINS]");
        let first = if is_varying && !self.at_integer() { None } else { Some(self.integer()?) };
        let last = self.after("TO", Self::integer)?;
        self.take("[CHARACTERS]");
        Ok(RecordSize {
            span,
            is_varying,
            first,
            last,
            depending: self.after("DEPENDING [ON]", Self::data_name)?,
        })
    }

    /// `LABEL RECORDS ARE {STANDARD | OMITTED | data-name}`
    fn label_records(&mut self) -> Fallible<Labels<'a>> {
        self.expect("RECORD|RECORDS [IS|ARE]")?;
        if self.take("STANDARD") {
            return Ok(Labels::Standard);
        } else if self.take("OMITTED") {
            return Ok(Labels::Omitted);
        }
        let name = self.name("STANDARD, OMITTED or a data-name")?;
        self.report.require(Form::UserLabels, name.span);
        Ok(Labels::User(name))
    }

    /// `implementor-name IS {data-name | literal}`, which is commentary unless it names the file.
    fn label_value(&mut self, clauses: &mut FileClauses<'a>) -> Fallible<()> {
        let names_file = self.advance().spells_any(&["FILE-ID", "ID"]);
        self.take("[IS]");
        let word = self.peek();
        if names_file && word.kind == TokenKind::Word {
            clauses.file_id = Some(self.data_name()?);
            return Ok(());
        } else if names_file && word.kind == TokenKind::Text {
            clauses.file_id = Some(Name { word, qualifiers: Vec::new(), span: word.span });
        }
        self.commentary_operand()
    }

    /// `LINAGE IS lines LINES [WITH FOOTING AT lines] [LINES AT TOP lines] [LINES AT BOTTOM lines]`
    fn linage(&mut self, span: Span) -> Fallible<Linage<'a>> {
        let mut linage = Linage { span, lines: self.lines()?, footing: None, top: None, bottom: None };
        loop {
            if self.take("[WITH] FOOTING [AT]") {
                linage.footing = Some(self.lines()?);
            } else if self.take("[AT] TOP") {
                linage.top = Some(self.lines()?);
            } else if self.take("[AT] BOTTOM") {
                linage.bottom = Some(self.lines()?);
            } else if !self.take("LINES") {
                return Ok(linage);
            }
        }
    }

    fn lines(&mut self) -> Fallible<Lines<'a>> {
        let follows = self.previous();
        Ok(if self.at_literal() {
            Lines::Count(self.integer()?)
        } else {
            Lines::Name(self.name("a number of lines")?, follows)
        })
    }
}
