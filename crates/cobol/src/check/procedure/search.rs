//! SEARCH, serial and binary.

use s360_source::Span;

use super::CheckedStatement;
use super::term::{Term, TermName};
use crate::check::tree::{Expression, Identifier, KeyTest, Search, SearchMethod, StatementKind};
use crate::check::{Checker, Constant};
use crate::report::{Fallible, Reported};
use crate::syntax::{self, Comparison, Name, When};
use crate::{ItemId, Relation, ValueRange};

impl<'a> Checker<'a> {
    pub(super) fn search(&mut self, written: &'a syntax::Search<'a>) -> CheckedStatement {
        let table = self.indexed_table(&written.table);
        let mut companion = written.varying.as_ref().map(|varied| self.integer_identifier(varied));
        let own = companion.take_if(|varied| {
            table.is_ok_and(|(table, _)| self.items[table.0].indexes.contains(&varied.item))
        });
        let at_end = self.branch(&written.at_end);
        let method = match &written.whens[..] {
            [when] if written.is_binary => {
                let tests = table.and_then(|(table, _)| self.key_tests(table, when));
                let found = self.branch(&when.branch);
                SearchMethod::Binary { tests: tests?, found }
            }
            whens => {
                let check = |when: &'a When<'a>| {
                    (self.optional_condition(when.condition.as_ref()), self.branch(&when.branch))
                };
                SearchMethod::Serial { companion, whens: whens.iter().map(check).collect() }
            }
        };
        let (table, first_index) = table?;
        let index = own.unwrap_or(Identifier::plain(first_index, self.body.verb));
        Ok(StatementKind::Search(Box::new(Search { table, index, at_end, method })).into())
    }

    /// A table, and its first index-name.
    fn indexed_table(&mut self, name: &Name<'a>) -> Fallible<(ItemId, ItemId)> {
        let table = self.resolve_item(name)?;
        let index = self.items[table.0].indexes.first().ok_or_else(|| {
            self.report.error(
                name.span,
                format!("{name} has no OCCURS with INDEXED BY"),
                "name the item that has",
            )
        })?;
        Ok((table, *index))
    }

    fn key_tests(&mut self, table: ItemId, when: &When<'a>) -> Fallible<Vec<KeyTest>> {
        let mut tests = Vec::new();
        self.add_key_tests(table, when.condition.as_ref().ok_or(Reported)?, when.span, &mut tests)?;
        tests.sort_by_key(|&(rank, _)| rank);
        Ok(tests.into_iter().map(|(_, test)| test).collect())
    }

    /// `{key = value | condition-name} [AND ...]...`, each with the index of its key.
    fn add_key_tests(
        &mut self,
        table: ItemId,
        written: &syntax::Condition<'a>,
        when: Span,
        tests: &mut Vec<(usize, KeyTest)>,
    ) -> Fallible<()> {
        let (sides, span) = match written {
            syntax::Condition::All(parts) => {
                return parts.iter().try_for_each(|part| self.add_key_tests(table, part, when, tests));
            }
            syntax::Condition::Operand(operand, _) => (self.named_value(operand)?, operand.span),
            syntax::Condition::Relation(comparison) => (self.equated(comparison), comparison.span),
            _ => (None, when),
        };
        let keys = &self.items[table.0].keys;
        let rank = |term: &Term<'a>| match &term.value {
            Expression::Item(identifier) => keys.iter().position(|&(key, _)| key == identifier.item),
            _ => None,
        };
        let found = sides.and_then(|(left, right)| match (rank(&left), rank(&right)) {
            (Some(rank), _) => Some((rank, left, right)),
            (None, rank) => Some((rank?, right, left)),
        });
        let Some((rank, key, wanted)) = found else {
            let help =
                "write `key (index) = value`, with a key of the table's ASCENDING or DESCENDING phrase";
            return Err(self.report.error(span, "SEARCH ALL can only test its keys for one value", help));
        };
        self.check_comparison(&key, &wanted);
        tests.push((rank, KeyTest { key: key.value, descends: keys[rank].1, wanted: wanted.value }));
        Ok(())
    }

    fn equated(&mut self, comparison: &Comparison<'a>) -> Option<(Term<'a>, Term<'a>)> {
        let sides = (self.term(comparison.subject.as_ref()?), self.term(&comparison.object));
        (comparison.relation == Relation::Equal).then_some(sides)
    }

    /// The variable of a condition-name and its value, if it has only one.
    fn named_value(&mut self, operand: &syntax::Expression<'a>) -> Fallible<Option<(Term<'a>, Term<'a>)>> {
        let Some(written) = operand.identifier() else { return Ok(None) };
        let (variable, index) = self.condition_variable(written)?;
        let [ValueRange { first, last: None }] = &self.program[variable.item].conditions[index].values[..]
        else {
            return Ok(None);
        };
        let value =
            Term::constant(Constant::Literal(first.clone()), operand.span, TermName::Word(written.name.word));
        Ok(Some((self.item_term(variable), value)))
    }
}
