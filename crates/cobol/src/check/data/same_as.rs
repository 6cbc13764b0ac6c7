//! SAME AS, which describes an item as an earlier one is described.

use std::ptr;

use rustc_hash::FxHashMap;

use super::kind::Inherited;
use crate::check::Checker;
use crate::report::Fallible;
use crate::syntax::{Entry, Name};
use crate::{ItemId, limits};

/// The items that SAME AS can name.
#[derive(Default)]
pub(in crate::check) struct Models<'a> {
    /// The entries of each item whose description is complete, and the clauses that apply to it.
    described: FxHashMap<ItemId, (Vec<&'a Entry<'a>>, Inherited)>,
    /// The item that each entry named when it was first met. In a copy of its group, that name is ambiguous.
    named: FxHashMap<*const Entry<'a>, ItemId>,
}

impl<'a> Models<'a> {
    pub(super) fn add(&mut self, item: ItemId, layers: Vec<&'a Entry<'a>>, inherited: Inherited) {
        self.described.insert(item, (layers, inherited));
    }

    /// The clauses that apply to the item that `entry` is the same as, with those of its groups.
    pub(super) fn inherited(&self, entry: &Entry<'a>) -> Option<Inherited> {
        Some(self.described.get(self.named.get(&ptr::from_ref(entry))?)?.1)
    }
}

impl<'a> Checker<'a> {
    /// `entry`, then the entries of the item `name`.
    pub(super) fn layers_of_same(
        &mut self,
        entry: &'a Entry<'a>,
        name: &Name<'a>,
    ) -> Fallible<Vec<&'a Entry<'a>>> {
        let model = match self.models.named.get(&ptr::from_ref(entry)) {
            Some(&model) => model,
            None => self.resolve_item(name)?,
        };
        let Some((layers, _)) = self.models.described.get(&model) else {
            let help =
                "name an item whose description has ended before this entry, and which is not of level 66";
            return Err(self.report.error(name.span, format!("{entry} cannot be the SAME AS {name}"), help));
        };
        if layers.len() >= limits::NESTING {
            return Err(self.report.exceeded(name.span, "levels of nesting", limits::NESTING));
        }
        let layers = [&[entry], &layers[..]].concat();
        self.models.named.insert(entry, model);
        Ok(layers)
    }
}
