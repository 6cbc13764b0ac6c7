//! SORT and MERGE. A merge is a sort that keeps equal records in order.

use super::Lowerer;
use super::expression::{number, test, value};
use crate::check::tree::SortEnd;
use crate::{
    Action, Closing, FileId, Kind, NamedOperation, NamedOrganization, OpenMode, Opening, Outcome, Record,
    RecordLock, RecordingMode, Relation, SortOrder,
};

impl Lowerer<'_> {
    pub(super) fn sort(&mut self, work: FileId, order: &SortOrder, input: &SortEnd, output: &SortEnd) {
        self.simply(&[work], NamedOperation::BeginSort(order.clone()));
        let open =
            |mode| NamedOperation::Open(Opening { mode, rewind: true, reversed: false, sharing: None });
        match input {
            SortEnd::Procedures((first, last)) => self.emit(Action::Perform(*first, *last)),
            SortEnd::Files(files) => {
                for &file in files {
                    self.simply(&[file], open(OpenMode::Input));
                    self.copy_records(
                        file,
                        NamedOperation::ReadNext(RecordLock::None),
                        &[work],
                        NamedOperation::Release,
                    );
                    self.simply(&[file], NamedOperation::Close(Closing::Rewind));
                }
            }
        }
        self.simply(&[work], NamedOperation::Sort);
        match output {
            SortEnd::Procedures((first, last)) => self.emit(Action::Perform(*first, *last)),
            SortEnd::Files(files) => {
                self.simply(files, open(OpenMode::Output));
                self.copy_records(work, NamedOperation::Return, files, |record| {
                    NamedOperation::Write(record, None)
                });
                self.simply(files, NamedOperation::Close(Closing::Rewind));
            }
        }
        self.simply(&[work], NamedOperation::EndSort);
    }

    /// The same operation on each file, with no phrases.
    pub(super) fn simply(&mut self, files: &[FileId], operation: NamedOperation) {
        for &file in files {
            self.operate_named(file, operation.clone(), Outcome::default());
        }
    }

    /// Takes every record of `from`, and puts each out to all the files `to`.
    fn copy_records(
        &mut self,
        from: FileId,
        take: NamedOperation,
        to: &[FileId],
        put: fn(Record) -> NamedOperation,
    ) {
        let keys = to.iter().filter_map(|&file| self.program[file].named()?.relative_key);
        let keys: Vec<_> = keys.map(|key| self.plain(key)).collect();
        let count = (!keys.is_empty()).then(|| self.counter(number(0)));
        let (again, end) = (self.label_here(), self.label());
        let exception = Some(self.block(|lowerer| lowerer.emit(Action::Jump(end))));
        let normal = self.block(|lowerer| {
            if let Some(count) = &count {
                lowerer.add(number(1), count);
                for key in &keys {
                    lowerer.copy(count, key);
                }
            }
            for &file in to {
                let record = lowerer.copy_record(from, file);
                lowerer.simply(&[file], put(record));
            }
            lowerer.emit(Action::Jump(again));
        });
        self.operate_named(from, take, Outcome { exception, normal });
        self.emit(Action::Label(end));
    }

    /// The record keeps its length, as far as the file `to` allows.
    fn copy_record(&mut self, from: FileId, to: FileId) -> Record {
        let (first, longest) = (self.plain(self.program[to].records[0]), self.program[to].longest);
        let whole = self.view(&first, 0, Kind::Group, longest);
        self.move_record(from, &whole);
        let file = &self.program[to];
        let has_lines =
            file.named().is_some_and(|named| named.organization == NamedOrganization::LineSequential);
        let shortest = if has_lines { 0 } else { file.shortest };
        if file.mode == RecordingMode::Fixed {
            return Record { item: first, length: number(longest), lock: RecordLock::None };
        }
        let read = self.length_read(from).map_or(number(self.program[from].longest), |length| value(&length));
        let length = self.counter(read);
        for (relation, bound) in [(Relation::Less, shortest), (Relation::Greater, longest)] {
            self.when(test(&length, relation, number(bound)), |lowerer| lowerer.set(&length, number(bound)));
        }
        Record { item: first, length: value(&length), lock: RecordLock::None }
    }
}
