//! SEARCH, serial and binary.

use super::Lowerer;
use super::expression::{binary, minus, number, plus, test, value};
use crate::check::tree::{Block, Condition, Identifier, KeyTest, Search, SearchMethod};
use crate::{Action, Expression, Label, Operator, Reference, Relation, Statement};

/// What both forms of SEARCH begin with.
struct Opening {
    index: Reference,
    count: Expression,
    at_end: Vec<Statement>,
    end: Label,
}

impl Lowerer<'_> {
    pub(super) fn search(&mut self, statement: &Search) {
        let count = match &self.program[statement.table].occurs {
            Some(occurs) => {
                occurs.depending.map_or(number(occurs.maximum), |count| value(&self.plain(count)))
            }
            None => self.mistyped("an item that is no table", number(0)),
        };
        let (index, at_end, end) =
            (self.reference(&statement.index), self.branch(&statement.at_end), self.label());
        let opening = Opening { index, count, at_end, end };
        match &statement.method {
            SearchMethod::Serial { companion, whens } => {
                self.serial_search(opening, companion.as_ref(), whens)
            }
            SearchMethod::Binary { tests, found } => self.binary_search(opening, tests, found),
        }
        self.emit(Action::Label(end));
    }

    fn serial_search(
        &mut self,
        search: Opening,
        companion: Option<&Identifier>,
        whens: &[(Condition, Block)],
    ) {
        let again = self.label_here();
        self.alternative(test(&search.index, Relation::Greater, search.count), search.at_end, search.end);
        for (condition, branch) in whens {
            let (condition, steps) = (self.condition(condition), self.branch(branch));
            self.alternative(condition, steps, search.end);
        }
        self.add(number(1), &search.index);
        if let Some(companion) = companion {
            let companion = self.reference(companion);
            self.add(number(1), &companion);
        }
        self.emit(Action::Jump(again));
    }

    fn binary_search(&mut self, search: Opening, tests: &[KeyTest], found: &Block) {
        let found = self.branch(found);
        let (low, high, index) = (self.counter(number(1)), self.counter(search.count), &search.index);
        let again = self.label_here();
        self.alternative(test(&low, Relation::Greater, value(&high)), search.at_end, search.end);
        self.set(index, binary(plus(value(&low), value(&high)), Operator::Divide, number(2)));
        let later = self.block(|lowerer| lowerer.set(&low, plus(value(index), number(1))));
        let earlier = self.block(|lowerer| lowerer.set(&high, minus(value(index), number(1))));
        for KeyTest { key, descends, wanted } in tests {
            let too_early = if *descends { Relation::Greater } else { Relation::Less };
            for (relation, steps) in [(too_early, &later), (too_early.mirrored(), &earlier)] {
                let condition = self.compare(key, relation, wanted);
                self.alternative(condition, steps.clone(), again);
            }
        }
        self.append(found);
    }
}
