//! Qualified names: the one rule by which `A OF B IN C` picks among the things that are called `A`.

use super::{FileId, ItemId, Program};

/// Whether the qualifiers of a name, in the order written, fit something that lies within `enclosing`.
///
/// Both go from the inside outward. A qualifier may pass over any number of the enclosing names.
pub fn qualifiers_fit<'a>(
    qualifiers: impl IntoIterator<Item: AsRef<str>>,
    enclosing: impl IntoIterator<Item = &'a str>,
) -> bool {
    let mut enclosing = enclosing.into_iter();
    qualifiers.into_iter().all(|qualifier| enclosing.any(|name| name == qualifier.as_ref()))
}

impl Program {
    /// `item`, then each group that holds it, outward.
    pub fn lineage(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(item), |&item| self[item].parent)
    }

    /// The names in an item's [lineage](Self::lineage). FILLER has none.
    pub fn names_outward(&self, item: ItemId) -> impl Iterator<Item = &str> {
        self.lineage(item).filter_map(|item| self[item].name.as_deref())
    }

    /// The names that can qualify something declared directly `within` an item, in a record of `file`.
    ///
    /// An item is within its parent, a condition-name within its variable, and an index-name within its table.
    pub fn enclosing_names(
        &self,
        within: Option<ItemId>,
        file: Option<FileId>,
    ) -> impl Iterator<Item = &str> {
        let groups = within.into_iter().flat_map(|item| self.names_outward(item));
        groups.chain(file.map(|file| self[file].name.as_str()))
    }

    /// The file in one of whose records an item is declared.
    pub fn file_of(&self, item: ItemId) -> Option<FileId> {
        let record = self.lineage(item).last()?;
        self.files.iter().position(|file| file.records.contains(&record)).map(FileId)
    }

    /// The items that a qualified name can mean, in any of the programs. Names are in capitals.
    pub fn items_named(&self, name: &str, qualifiers: &[&str]) -> Vec<ItemId> {
        let fits = |&item: &ItemId| {
            self[item].name.as_deref() == Some(name)
                && qualifiers_fit(qualifiers, self.enclosing_names(self[item].parent, self.file_of(item)))
        };
        let mut found: Vec<_> = (0..self.items.len()).map(ItemId).filter(fits).collect();
        // Other views of a declared item have its name, and no level.
        if found.iter().any(|&item| self[item].level != 0) {
            found.retain(|&item| self[item].level != 0);
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn qualifiers_go_outward_and_may_pass_over_names() {
        let fits = |qualifiers: &[&str]| qualifiers_fit(qualifiers, ["ADDRESS", "CUSTOMER", "MASTER"]);
        assert!(fits(&[]) && fits(&["MASTER"]) && fits(&["ADDRESS", "MASTER"]));
        assert!(!fits(&["MASTER", "ADDRESS"]) && !fits(&["CUSTOMER", "CUSTOMER"]) && !fits(&["OTHER"]));
    }
}
