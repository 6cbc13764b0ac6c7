//! What a program, an entry point or a function takes and gives.

use super::Category;
use crate::{FULLWORD, Item, Kind, POINTER_LENGTH};

/// It refers to no table of its program, so it can be compared between programs.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Formal>,
    pub(crate) result: Option<Description>,
    /// The number of its CALL-CONVENTION.
    pub(crate) convention: u32,
}

/// A parameter, as its callers see it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Formal {
    pub(crate) description: Description,
    pub(crate) by_value: bool,
    pub(crate) is_optional: bool,
}

/// An item, apart from its name and its place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Description {
    pub(crate) kind: Kind,
    /// At its longest.
    pub(crate) length: u32,
    /// It has ANY LENGTH, or a table with DEPENDING ON.
    pub(crate) varies: bool,
}

impl Description {
    pub(crate) fn of(item: &Item) -> Self {
        Self { kind: item.kind.clone(), length: item.length, varies: item.variable.is_some() }
    }

    pub(crate) fn category(&self) -> Category {
        Category::of_kind(&self.kind)
    }

    pub(crate) fn has_any_length(&self) -> bool {
        self.varies && self.kind != Kind::Group
    }

    /// Whether its value fits a register, or a word of a list of arguments.
    pub(crate) fn is_word(&self) -> bool {
        match self.kind {
            Kind::Fixed(fixed) => {
                let is_small = fixed.encoding.is_binary() && self.length <= POINTER_LENGTH;
                fixed.scale == 0 && (is_small || fixed.digits <= FULLWORD.digits)
            }
            ref kind => matches!(kind, Kind::Pointer(_)),
        }
    }
}
