//! Records in which a table with DEPENDING ON is followed by other items, or lies within another table.
//!
//! Every offset and length is that with all tables at their largest. What a table lacks of that shortens the
//! groups around it, and brings all that follows it closer.

use super::{Expression, ItemId, Number, Operator, Program, Reference};

fn joined(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Binary(left.into(), operator, right.into())
}

fn number(value: u32) -> Expression {
    Expression::Number(Number::integer(value))
}

fn sum(terms: impl Iterator<Item = Expression>) -> Option<Expression> {
    terms.reduce(|sum, next| joined(sum, Operator::Add, next))
}

impl Program {
    /// Whether more decides the length of `group` than the count of a table that ends it.
    pub(super) fn is_complex(&self, group: ItemId) -> bool {
        let group = &self[group];
        match group.varying[..] {
            [] => false,
            [only] if group.children.last() != Some(&only) => true,
            [only] if self[only].occurs.is_some() => self[only].variable.is_some(),
            [only] => self.is_complex(only),
            _ => true,
        }
    }

    /// The present length of a group that varies, but has no [`variable_length`](Self::variable_length).
    pub fn complex_length(&self, group: ItemId) -> Option<Expression> {
        let shortfall = self.is_complex(group).then(|| self.shortfall(group))??;
        Some(joined(number(self[group].length), Operator::Subtract, shortfall))
    }

    /// The count of a table in a record of this kind, where other items may lie in the room that it leaves.
    pub(crate) fn count_in_complex(&self, table: ItemId) -> Option<ItemId> {
        let mut groups = self.lineage(table).skip(1);
        self[table].occurs.as_ref()?.depending.filter(|_| groups.any(|group| self.is_complex(group)))
    }

    /// Whether the place of an item depends on the count of a table.
    pub fn moves(&self, item: ItemId) -> bool {
        let item = &self[item];
        !item.follows.is_empty() || item.dimensions.iter().any(|it| !self[it.table].varying.is_empty())
    }

    /// How many bytes before the place that its offset and strides give a reference lies now, if it moves.
    pub fn displacement(&self, reference: &Reference) -> Option<Expression> {
        let item = &self[reference.item];
        let elements =
            reference.subscripts.iter().zip(&item.dimensions).filter_map(|(subscript, dimension)| {
                let shortfall = self.shortfall(dimension.table)?;
                Some(joined(
                    joined(subscript.clone(), Operator::Subtract, number(1)),
                    Operator::Multiply,
                    shortfall,
                ))
            });
        sum(item.follows.iter().filter_map(|&earlier| self.whole_shortfall(earlier)).chain(elements))
    }

    /// What one occurrence of an item lacks of its largest.
    fn shortfall(&self, item: ItemId) -> Option<Expression> {
        sum(self[item].varying.iter().filter_map(|&child| self.whole_shortfall(child)))
    }

    /// What all its occurrences lack.
    fn whole_shortfall(&self, id: ItemId) -> Option<Expression> {
        let (item, each) = (&self[id], self.shortfall(id));
        let Some(occurs) = &item.occurs else { return each };
        let Some(count) = occurs.depending else {
            return Some(joined(number(occurs.maximum), Operator::Multiply, each?));
        };
        let count = Reference { item: count, subscripts: Vec::new(), part: None, span: item.span };
        let length =
            each.into_iter().fold(number(item.length), |it, each| joined(it, Operator::Subtract, each));
        let present = joined(Expression::Item(count), Operator::Multiply, length);
        Some(joined(number(occurs.maximum.saturating_mul(item.length)), Operator::Subtract, present))
    }

    /// The DEPENDING ON items that decide how long all the occurrences of `item` are.
    pub(crate) fn counts_of(&self, item: ItemId) -> Vec<ItemId> {
        let own = self[item].occurs.as_ref().and_then(|occurs| occurs.depending);
        self[item].varying.iter().flat_map(|&child| self.counts_of(child)).chain(own).collect()
    }

    /// The length of one occurrence of an item, with every table at its smallest.
    pub(crate) fn shortest(&self, item: ItemId) -> u32 {
        let lacking = |&child: &ItemId| {
            let (fewest, most) = self[child].occurs.as_ref().map_or((1, 1), |it| (it.minimum, it.maximum));
            most.saturating_mul(self[child].length)
                .saturating_sub(fewest.saturating_mul(self.shortest(child)))
        };
        self[item].varying.iter().map(lacking).fold(self[item].length, u32::saturating_sub)
    }
}
