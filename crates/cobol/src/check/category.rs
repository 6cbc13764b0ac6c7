//! The categories of operands, which decide what may be done with them.

use std::fmt;

use s360_codes::ebcdic::BLANK;

use super::Constant;
use crate::{Encoding, Item, Kind, Literal};

/// The rows of the manual's tables of moves and comparisons.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Category {
    Group,
    Alphabetic,
    /// An item or a non-numeric literal.
    Alphanumeric,
    EditedText,
    Report,
    /// An external decimal item or a numeric literal.
    Zoned,
    /// Internal decimal or binary.
    Internal,
    Floating,
    Sterling,
    SterlingReport,
    Zero,
    Space,
    Figurative,
    Calculated,
    Address,
}

impl Category {
    pub(crate) fn of_kind(kind: &Kind) -> Self {
        match kind {
            Kind::Group => Self::Group,
            Kind::Alphabetic => Self::Alphabetic,
            Kind::Alphanumeric => Self::Alphanumeric,
            Kind::AlphanumericEdited(_) => Self::EditedText,
            Kind::Fixed(fixed) if matches!(fixed.encoding, Encoding::Zoned(_)) => Self::Zoned,
            Kind::Fixed(_) => Self::Internal,
            Kind::Edited(_) => Self::Report,
            Kind::Float(_) | Kind::ExternalFloat(_) => Self::Floating,
            Kind::Sterling(_) => Self::Sterling,
            Kind::SterlingReport(_) => Self::SterlingReport,
            Kind::Pointer(_) => Self::Address,
        }
    }

    /// That of `item`, or if `is_part`, of some of its bytes.
    pub(crate) fn of_item(item: &Item, is_part: bool) -> Self {
        if is_part { Self::Alphanumeric } else { Self::of_kind(&item.kind) }
    }

    pub(crate) fn of_constant(constant: &Constant) -> Self {
        match constant {
            Constant::Zero => Self::Zero,
            Constant::Literal(Literal::Number(_)) => Self::Zoned,
            Constant::Literal(Literal::Float(_)) => Self::Floating,
            Constant::Literal(Literal::Text(_)) => Self::Alphanumeric,
            Constant::Literal(Literal::Repeated(bytes)) if bytes[..] == [BLANK] => Self::Space,
            Constant::Literal(Literal::Repeated(_)) => Self::Figurative,
        }
    }

    pub(crate) fn is_sterling(self) -> bool {
        matches!(self, Self::Sterling | Self::SterlingReport)
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self, Self::Zoned | Self::Internal | Self::Floating | Self::Zero | Self::Calculated)
    }

    /// Whether a receiver of this category is given a value, rather than characters.
    pub(crate) fn takes_number(self) -> bool {
        self.is_numeric() || self == Self::Report
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Group => "a group",
            Self::Alphabetic => "alphabetic",
            Self::Alphanumeric => "alphanumeric",
            Self::EditedText => "alphanumeric edited",
            Self::Report => "a report item",
            Self::Zoned => "numeric",
            Self::Internal => "binary or packed",
            Self::Floating => "floating-point",
            Self::Sterling => "a sterling amount",
            Self::SterlingReport => "a sterling report item",
            Self::Zero | Self::Space | Self::Figurative => "a figurative constant",
            Self::Calculated => "an arithmetic expression",
            Self::Address => "an address",
        })
    }
}
