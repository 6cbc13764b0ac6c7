//! SORT of a table.

use super::CheckedStatement;
use crate::check::tree::{Expression, Identifier, StatementKind, TableSort};
use crate::check::{Alphabet, Checker};
use crate::report::Fallible;
use crate::syntax::{self, Name};
use crate::{ItemId, SortKey};

impl<'a> Checker<'a> {
    pub(super) fn table_sort(
        &mut self,
        written: &syntax::Sort<'a>,
        collating: Option<Alphabet>,
    ) -> CheckedStatement {
        let (name, table) = (&written.subject.name, self.sorted_table(&written.subject)?);
        if written.ends.is_some() {
            let message = format!("{name} is a table, so it is sorted where it lies");
            return Err(self.report.error(name.span, message, "end the statement after its keys"));
        }
        let mut keys = Vec::new();
        for (key, descending) in &written.keys {
            let item = key.as_ref().map_or(Ok(table.item), |key| self.table_key(table.item, key))?;
            keys.push(SortKey { item, descending: *descending });
        }
        if keys.is_empty() {
            keys.extend(
                self.items[table.item.0].keys.iter().map(|&(item, descending)| SortKey { item, descending }),
            );
        }
        let depth = self.program[table.item].dimensions.len();
        if keys.is_empty() || keys.iter().any(|key| self.program[key.item].dimensions.len() != depth) {
            let help = "name its keys after ASCENDING or DESCENDING, here or in its OCCURS clause";
            return Err(self.report.error(name.span, format!("{name} has no key to be sorted on"), help));
        }
        Ok(StatementKind::SortTable(Box::new(TableSort { table, keys, collating })).into())
    }

    /// The table, with the subscripts of those that it is within. One more, for itself, does not count.
    fn sorted_table(&mut self, written: &syntax::Identifier<'a>) -> Fallible<Identifier> {
        let (name, item) = (&written.name, self.resolve_item(&written.name)?);
        if self.program[item].occurs.is_none() || written.part.is_some() {
            let message = format!("{name} is neither a sort file nor a table");
            return Err(self.report.error(
                name.span,
                message,
                "name an SD file, or the item that has OCCURS",
            ));
        }
        let outer = self.program[item].dimensions.len() - 1;
        let subscripts: Vec<Expression> = match self.program[item].parent {
            _ if written.subscripts.len() == outer + 1 => {
                self.subscripted(item, written).subscripts.into_iter().take(outer).collect()
            }
            Some(group) if outer > 0 => self.subscripted(group, written).subscripts,
            _ if written.subscripts.is_empty() => Vec::new(),
            _ => self.subscripted(item, written).subscripts,
        };
        Ok(Identifier { subscripts, ..Identifier::plain(item, written.span) })
    }

    fn table_key(&mut self, table: ItemId, name: &Name<'a>) -> Fallible<ItemId> {
        let key = self.resolve_item(name)?;
        let is_within = self.program.lineage(key).any(|item| item == table);
        if !is_within || self.program[key].dimensions.len() != self.program[table].dimensions.len() {
            let message = format!("{} cannot be sorted on {name}", self.quoted(table));
            return Err(self.report.error(
                name.span,
                message,
                "name the table, or an item that each element has once",
            ));
        }
        Ok(key)
    }
}
