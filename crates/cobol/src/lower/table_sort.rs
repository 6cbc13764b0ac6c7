//! SORT of a table, which keeps equal elements in order.
//!
//! A list of the elements' numbers is sorted by merging ever longer runs from one half of a work table into
//! the other. Then each element is moved once, along the cycles of that list.

use super::Lowerer;
use super::expression::{minus, number, plus, test, value};
use super::moves::within;
use crate::check::Alphabet;
use crate::check::tree::TableSort;
use crate::{
    Action, Condition, Dimension, Expression, FULLWORD, Fixed, Kind, Label, Operand, Reference, Relation,
    SortKey,
};

const HALFWORD: Fixed = Fixed { digits: 4, ..FULLWORD };

/// What the steps of one SORT work on.
struct Sorting<'s> {
    statement: &'s TableSort,
    /// Without its own subscript.
    table: Reference,
    /// The elements that it has now.
    count: Reference,
    /// The work table, with room for two lists.
    list: Reference,
    /// How many entries lie before the list in hand.
    origin: Reference,
}

/// The entries of a list from `next`, up to but without `end`.
struct Run {
    next: Reference,
    end: Reference,
}

fn at(table: &Reference, subscript: Expression) -> Reference {
    let mut element = table.clone();
    element.subscripts.push(subscript);
    element
}

impl Run {
    fn is_spent(&self) -> Condition {
        test(&self.next, Relation::NotLess, value(&self.end))
    }
}

impl Sorting<'_> {
    /// The entry for a place in the table.
    fn entry(&self, place: &Reference) -> Reference {
        at(&self.list, plus(value(&self.origin), value(place)))
    }
}

impl Lowerer<'_> {
    pub(super) fn sort_table(&mut self, statement: &TableSort) {
        let table = self.frozen_reference(&statement.table);
        let Some(occurs) = self.program[table.item].occurs.clone() else {
            return self.mistyped("an item that is no table", ());
        };
        let most = occurs.maximum;
        let count = self.counter(occurs.depending.map_or(number(most), |count| value(&self.plain(count))));
        self.at_most(&count, number(most));
        let (list, origin) = (self.work_table(most), self.counter(number(0)));
        let sorting = Sorting { statement, table, count, list, origin };
        self.for_each_place(&sorting, |lowerer, place| lowerer.copy(place, &at(&sorting.list, value(place))));

        let width = self.counter(number(1));
        self.repeat_until(test(&width, Relation::NotLess, value(&sorting.count)), |lowerer| {
            lowerer.merge_runs(&sorting, &width, most);
            lowerer.set(&sorting.origin, minus(number(most), value(&sorting.origin)));
            lowerer.add(value(&width), &width);
        });
        self.for_each_place(&sorting, |lowerer, place| lowerer.follow_cycle(&sorting, place));
    }

    /// Room for two lists of so many numbers. No statement runs during a SORT, so all can use the same.
    fn work_table(&mut self, most: u32) -> Reference {
        let form = if HALFWORD.range().contains(&most.into()) { HALFWORD } else { FULLWORD };
        let (stride, count) = (form.length(), 2 * most);
        let shared =
            self.totals.sort_room.clone().filter(|it| self.program[it.item].length >= stride * count);
        let room = shared.unwrap_or_else(|| self.lasting_text(stride * count));
        let list = self.view(&room, 0, Kind::Fixed(form), stride);
        self.program[list.item].dimensions.push(Dimension { table: list.item, stride, count });
        self.totals.sort_room = Some(room);
        list
    }

    fn at_most(&mut self, counter: &Reference, limit: Expression) {
        self.when(test(counter, Relation::Greater, limit.clone()), |lowerer| lowerer.set(counter, limit));
    }

    fn for_each_place(&mut self, sorting: &Sorting<'_>, build: impl FnOnce(&mut Self, &Reference)) {
        let place = self.counter(number(1));
        self.repeat_until(test(&place, Relation::Greater, value(&sorting.count)), |lowerer| {
            build(lowerer, &place);
            lowerer.add(number(1), &place);
        });
    }

    /// Merges each pair of runs of `width` entries into the other half of the work table.
    fn merge_runs(&mut self, sorting: &Sorting<'_>, width: &Reference, most: u32) {
        let out = self.counter(minus(number(most + 1), value(&sorting.origin)));
        let start = self.counter(plus(value(&sorting.origin), number(1)));
        let limit = self.counter(plus(value(&start), value(&sorting.count)));
        self.repeat_until(test(&start, Relation::NotLess, value(&limit)), |lowerer| {
            let runs = [(); 2].map(|()| {
                let next = lowerer.counter(value(&start));
                lowerer.add(value(width), &start);
                lowerer.at_most(&start, value(&limit));
                Run { next, end: lowerer.counter(value(&start)) }
            });
            let are_spent = Condition::All(runs.iter().map(Run::is_spent).collect());
            lowerer.repeat_until(are_spent, |lowerer| lowerer.take_least(sorting, &runs, &out));
        });
    }

    /// Moves to `out` the next entry of the first run, unless that of the second comes before it.
    fn take_least(&mut self, sorting: &Sorting<'_>, runs: &[Run; 2], out: &Reference) {
        let (takes, taken) = ([self.label(), self.label()], self.label());
        self.jump_if(runs[0].is_spent(), takes[1]);
        self.jump_if(runs[1].is_spent(), takes[0]);
        let elements = runs.each_ref().map(|run| {
            let element = self.counter(value(&at(&sorting.list, value(&run.next))));
            at(&sorting.table, value(&element))
        });
        self.compare_elements(sorting.statement, &elements, takes);
        for (run, take) in runs.iter().zip(takes) {
            self.emit(Action::Label(take));
            self.copy(&at(&sorting.list, value(&run.next)), &at(&sorting.list, value(out)));
            self.add(number(1), &run.next);
            self.emit(Action::Jump(taken));
        }
        self.emit(Action::Label(taken));
        self.add(number(1), out);
    }

    /// Goes to the label of the element that comes first. If the first does, it may go on instead.
    fn compare_elements(&mut self, sort: &TableSort, elements: &[Reference; 2], earlier: [Label; 2]) {
        for (index, &SortKey { item, descending }) in sort.keys.iter().enumerate() {
            let keys =
                elements.each_ref().map(|element| self.ranked_key(within(element, item), &sort.collating));
            let is_numeric = self.category_at(&keys[0]).is_numeric();
            let holds = |relation| match is_numeric {
                true => test(&keys[0], relation, value(&keys[1])),
                false => Condition::Text(keys[0].clone(), relation, Operand::Item(keys[1].clone())),
            };
            let is_later = if descending { Relation::Less } else { Relation::Greater };
            self.jump_if(holds(is_later), earlier[1]);
            if index + 1 < sort.keys.len() {
                self.jump_if(holds(is_later.mirrored()), earlier[0]);
            }
        }
    }

    fn ranked_key(&mut self, key: Reference, collating: &Option<Alphabet>) -> Reference {
        match collating {
            Some(alphabet) if !self.category_at(&key).is_numeric() => {
                self.ranks_of(&key, self.most_bytes(&key), alphabet)
            }
            _ => key,
        }
    }

    /// Brings to `first` the element that belongs there, then to its place the one that belongs there, and so on.
    fn follow_cycle(&mut self, sorting: &Sorting<'_>, first: &Reference) {
        let bytes = self.as_text(&sorting.table);
        let spare = self.temporary(Kind::Alphanumeric, self.program[bytes.item].length);
        let element = |place: &Reference| at(&bytes, value(place));
        let source = self.counter(value(&sorting.entry(first)));
        self.when(test(&source, Relation::NotEqual, value(first)), |lowerer| {
            let gap = lowerer.counter(value(first));
            lowerer.copy(&element(first), &spare);
            lowerer.repeat_until(test(&source, Relation::Equal, value(first)), |lowerer| {
                lowerer.copy(&element(&source), &element(&gap));
                lowerer.copy(&source, &gap);
                lowerer.copy(&sorting.entry(&gap), &source);
                lowerer.copy(&gap, &sorting.entry(&gap));
            });
            lowerer.copy(&spare, &element(&gap));
        });
    }
}
