//! SORT, MERGE, RELEASE and RETURN. A merge is a sort that keeps equal records in order.

use super::build::{number, test, value};
use super::read::AT_END;
use crate::parser::Parser;
use crate::parser::draft::Organization;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::{
    Action, Closing, FileId, Kind, NamedOperation, OpenMode, Outcome, Record, RecordingMode, Relation,
    SortKey, SortOrder,
};

const DIRECTIONS: [(&str, bool); 2] =
    [("[ON] ASCENDING [KEY] [IS]", false), ("[ON] DESCENDING [KEY] [IS]", true)];

impl Parser<'_> {
    /// `{SORT | MERGE} file-name order {INPUT PROCEDURE IS procedures | USING file-name...}
    /// {OUTPUT PROCEDURE IS procedures | GIVING file-name...}`
    pub(super) fn sort(&mut self) -> Parsed<()> {
        if self.is_1966() {
            return Err(self.report.foreign(self.dialect, self.body.verb, "SORT"));
        } else if matches!(self.meaning_ahead(), Some(Meaning::Item(_))) {
            return Err(self.unsupported(self.peek().span, "SORT of a table"));
        }
        let work = self.used_file(true)?;
        let order = self.sort_order(work)?;
        self.simply(work, NamedOperation::BeginSort(order));
        if let Some(steps) = self.after("INPUT PROCEDURE [IS]", Self::procedure_range)? {
            self.append(steps);
        } else {
            for file in self.sorted_files("USING")? {
                self.open_file(file, OpenMode::Input, true, false);
                self.copy_records(file, NamedOperation::ReadNext, &[work], NamedOperation::Release);
                self.simply(file, NamedOperation::Close(Closing::Rewind));
            }
        }
        self.simply(work, NamedOperation::Sort);
        if let Some(steps) = self.after("OUTPUT PROCEDURE [IS]", Self::procedure_range)? {
            self.append(steps);
        } else {
            let files = self.sorted_files("GIVING")?;
            files.iter().for_each(|&file| self.open_file(file, OpenMode::Output, true, false));
            self.copy_records(work, NamedOperation::Return, &files, |record| {
                NamedOperation::Write(record, None)
            });
            files.iter().for_each(|&file| self.simply(file, NamedOperation::Close(Closing::Rewind)));
        }
        self.simply(work, NamedOperation::EndSort);
        Ok(())
    }

    fn simply(&mut self, file: FileId, operation: NamedOperation) {
        self.operate_on(file, operation, Outcome::default());
    }

    fn sorted_files(&mut self, word: &str) -> Parsed<Vec<FileId>> {
        self.expect(word)?;
        self.several(Self::at_name, |parser| parser.used_file(false))
    }

    /// `{ON {ASCENDING | DESCENDING} KEY data-name...}... [WITH DUPLICATES IN ORDER]
    /// [COLLATING SEQUENCE IS alphabet]`
    fn sort_order(&mut self, work: FileId) -> Parsed<SortOrder> {
        let (mut keys, mut direction) = (Vec::new(), Some(self.expect_choice(&DIRECTIONS)?));
        while let Some(descending) = direction {
            keys.extend(self.several(Self::at_name, |parser| parser.sort_key(work, descending))?);
            direction = self.choose(&DIRECTIONS);
        }
        self.take("[WITH] DUPLICATES [IN] [ORDER]");
        let alphabet =
            match self.after("[COLLATING] SEQUENCE [IS]", |parser| parser.name("an alphabet-name"))? {
                Some(name) => self.resolve_alphabet(&name)?,
                None => self.configuration.collating.clone(),
            };
        Ok(SortOrder { keys, collating: alphabet.map(|alphabet| alphabet.ranks.to_vec()) })
    }

    fn sort_key(&mut self, work: FileId, descending: bool) -> Parsed<SortKey> {
        let name = self.name("a key")?;
        let item = self.resolve_item(&name)?;
        if self.items[item.0].file != Some(work) || !self.program[item].dimensions.is_empty() {
            self.file_error(
                work,
                name.span,
                &format!("cannot be sorted on {name}"),
                "name an item of its record, outside any table",
            );
        }
        Ok(SortKey { item, descending })
    }

    /// Takes every record of `from`, and puts each out to all the files `to`.
    fn copy_records(
        &mut self,
        from: FileId,
        take: NamedOperation,
        to: &[FileId],
        put: fn(Record) -> NamedOperation,
    ) {
        let numbers: Vec<_> = to
            .iter()
            .filter_map(|&file| self.drafts[file.0].relative_key)
            .map(|key| self.plain(key))
            .collect();
        let count = (!numbers.is_empty()).then(|| self.counter(number(0)));
        let (again, end) = (self.label_here(), self.label());
        let exception = Some(self.block(|parser| parser.emit(Action::Jump(end))));
        let normal = self.block(|parser| {
            if let Some(count) = &count {
                parser.add(number(1), count);
                numbers.iter().for_each(|key| parser.copy(count, key));
            }
            for &file in to {
                let record = parser.copy_record(from, file);
                parser.simply(file, put(record));
            }
            parser.emit(Action::Jump(again));
        });
        self.operate_on(from, take, Outcome { exception, normal });
        self.emit(Action::Label(end));
    }

    /// The record keeps its length, as far as the file `to` allows.
    fn copy_record(&mut self, from: FileId, to: FileId) -> Record {
        let (first, longest) = (self.plain(self.drafts[to.0].records[0]), self.drafts[to.0].longest);
        let whole = self.field(&first, 0, Kind::Group, longest);
        self.move_record(from, &whole);
        let file = &self.drafts[to.0];
        let shortest = if file.organization == Organization::LineSequential { 0 } else { file.shortest };
        if file.mode == RecordingMode::Fixed {
            return Record { item: first, length: number(longest) };
        }
        let read =
            self.length_read(from).map_or(number(self.drafts[from.0].longest), |length| value(&length));
        let length = self.counter(read);
        for (relation, bound) in [(Relation::Less, shortest), (Relation::Greater, longest)] {
            self.when(test(&length, relation, number(bound)), |parser| parser.set(&length, number(bound)));
        }
        Record { item: first, length: value(&length) }
    }

    /// `RELEASE record-name [FROM identifier]`
    pub(super) fn release(&mut self) -> Parsed<()> {
        let (file, record) = self.record_out(true)?;
        self.simply(file, NamedOperation::Release(record));
        Ok(())
    }

    /// `RETURN file-name RECORD [INTO identifier] AT END ... [END-RETURN]`
    pub(super) fn return_record(&mut self) -> Parsed<()> {
        let file = self.used_file(true)?;
        self.take("[RECORD]");
        let into = self.record_into(file)?;
        let mut outcome = self.outcome(AT_END);
        outcome.normal.splice(..0, into);
        self.operate_on(file, NamedOperation::Return, outcome);
        self.take("[END-RETURN]");
        Ok(())
    }
}
