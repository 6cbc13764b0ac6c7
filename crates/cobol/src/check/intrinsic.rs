//! The intrinsic functions.

use super::signature::{Signature, Type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Intrinsic {
    /// Also the register LENGTH OF.
    Length,
    LowerCase,
    UpperCase,
}

/// Each function with its name, its parameters and its result.
const FUNCTIONS: [(&str, Intrinsic, &[Type], Type); 3] = [
    ("LENGTH", Intrinsic::Length, &[Type::Data], Type::Integer),
    ("LOWER-CASE", Intrinsic::LowerCase, &[Type::Text], Type::Text),
    ("UPPER-CASE", Intrinsic::UpperCase, &[Type::Text], Type::Text),
];

impl Intrinsic {
    pub(super) fn named(name: &str) -> Option<(Self, Signature)> {
        let (_, function, parameters, result) = FUNCTIONS.into_iter().find(|(each, ..)| *each == name)?;
        Some((function, Signature { parameters: parameters.to_vec(), result: Some(result) }))
    }
}
