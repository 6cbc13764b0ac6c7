//! SEARCH, serial and binary.

use super::build::{binary, minus, number, plus, test, value};
use super::term::{Term, Value};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::report::Parsed;
use crate::{Action, Expression, ItemId, Label, Operator, Reference, Relation, Statement, ValueRange};

/// What both forms of SEARCH begin with.
struct Search {
    table: ItemId,
    index: Reference,
    /// The item of VARYING, unless that is `index`.
    companion: Option<Reference>,
    count: Expression,
    at_end: Vec<Statement>,
    end: Label,
}

/// One `key = value` of SEARCH ALL.
struct KeyTest {
    /// The place of the key among those of its table.
    rank: usize,
    key: Term,
    wanted: Term,
}

impl Parser<'_> {
    /// `SEARCH [ALL] table [VARYING identifier] [AT END statement...] {WHEN condition statement...}...
    /// [END-SEARCH]`
    pub(super) fn search(&mut self) -> Parsed<()> {
        self.later_form(self.body.verb, "SEARCH");
        let is_binary = self.take("ALL");
        let search = self.search_opening()?;
        let end = search.end;
        if is_binary { self.binary_search(search) } else { self.serial_search(search) }?;
        self.emit(Action::Label(end));
        self.take("[END-SEARCH]");
        Ok(())
    }

    fn search_opening(&mut self) -> Parsed<Search> {
        let name = self.name("a table")?;
        let table = self.resolve_item(&name)?;
        let (Some(occurs), Some(&first)) =
            (self.program[table].occurs.clone(), self.items[table.0].indexes.first())
        else {
            return Err(self.error(
                name.span,
                format!("{name} has no OCCURS with INDEXED BY"),
                "name the item that has",
            ));
        };
        let mut companion = self.after("VARYING", Self::integer_identifier)?;
        let own = companion.take_if(|varied| self.items[table.0].indexes.contains(&varied.item));
        let count = occurs.depending.map_or(number(occurs.maximum), |count| value(&self.plain(count)));
        let at_end = if self.take("[AT] END") { self.branch() } else { Vec::new() };
        self.expect("WHEN")?;
        Ok(Search {
            table,
            index: own.unwrap_or(self.plain(first)),
            companion,
            count,
            at_end,
            end: self.label(),
        })
    }

    fn serial_search(&mut self, search: Search) -> Parsed<()> {
        let again = self.label_here();
        self.alternative(test(&search.index, Relation::Greater, search.count), search.at_end, search.end);
        loop {
            let (condition, steps) = (self.condition()?, self.branch());
            self.alternative(condition, steps, search.end);
            if !self.take("WHEN") {
                break;
            }
        }
        std::iter::once(&search.index)
            .chain(&search.companion)
            .for_each(|varied| self.add(number(1), varied));
        self.emit(Action::Jump(again));
        Ok(())
    }

    fn binary_search(&mut self, search: Search) -> Parsed<()> {
        let mut tests = Vec::new();
        self.key_tests(search.table, &mut tests)?;
        tests.sort_by_key(|test| test.rank);
        let found = self.branch();
        let (low, high, index) = (self.counter(number(1)), self.counter(search.count), &search.index);
        let again = self.label_here();
        self.alternative(test(&low, Relation::Greater, value(&high)), search.at_end, search.end);
        self.set(index, binary(plus(value(&low), value(&high)), Operator::Divide, number(2)));
        let later = self.block(|parser| parser.set(&low, plus(value(index), number(1))));
        let earlier = self.block(|parser| parser.set(&high, minus(value(index), number(1))));
        for KeyTest { rank, key, wanted } in tests {
            let (_, descends) = self.items[search.table.0].keys[rank];
            let too_early = if descends { Relation::Greater } else { Relation::Less };
            for (relation, steps) in [(too_early, &later), (too_early.mirrored(), &earlier)] {
                let condition = self.compare(&key, relation, &wanted);
                self.alternative(condition, steps.clone(), again);
            }
        }
        self.append(found);
        Ok(())
    }

    /// `{key = value | condition-name} [AND ...]...`
    fn key_tests(&mut self, table: ItemId, tests: &mut Vec<KeyTest>) -> Parsed<()> {
        loop {
            if self.take("(") {
                self.deeper(|parser| parser.key_tests(table, tests))?;
                self.expect(")")?;
            } else {
                tests.push(self.key_test(table)?);
            }
            if !self.take("AND") {
                return Ok(());
            }
        }
    }

    fn key_test(&mut self, table: ItemId) -> Parsed<KeyTest> {
        let start = self.peek().span;
        let sides = if self.at_condition_name() {
            let (variable, place) = self.condition_variable()?;
            match &self.program[variable.item].conditions[place].values[..] {
                [ValueRange { first, last: None }] => {
                    Some((self.item_term(&variable), self.constant_term(Constant::Literal(first.clone()))))
                }
                _ => None,
            }
        } else {
            let (left, relation, right) = (self.formula()?, self.relation()?, self.formula()?);
            (relation == Relation::Equal).then_some((left, right))
        };
        let rank = |term: &Term| match &term.value {
            Value::Item(item) => self.items[table.0].keys.iter().position(|&(key, _)| key == item.item),
            _ => None,
        };
        let found = sides.and_then(|(left, right)| match (rank(&left), rank(&right)) {
            (Some(rank), _) => Some(KeyTest { rank, key: left, wanted: right }),
            (None, rank) => Some(KeyTest { rank: rank?, key: right, wanted: left }),
        });
        let help = "write `key (index) = value`, with a key of the table's ASCENDING or DESCENDING phrase";
        found.ok_or_else(|| {
            self.error(self.since(start), "SEARCH ALL can only test its keys for one value", help)
        })
    }
}
