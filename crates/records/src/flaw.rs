//! What can be wrong with the bytes of a record.

use std::ops::Range;

use s360_codes::NumberError;

/// A way in which bytes do not fit their description.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    /// A numeric field is not a number of its form.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// Such a field is all blanks, or all binary zeros.
    #[error("it holds no number at all; --allow-blank takes that as an empty value")]
    Blank,
    /// The count of a table is not a number from 0 to this.
    #[error("it counts a table's occurrences, and must be from 0 to {0}")]
    Count(usize),
    /// No rule holds.
    #[error("no --choose rule holds for it")]
    Unchosen,
    /// The record ends too soon; it has this many bytes.
    #[error("the record ends too soon, after {0} bytes")]
    Short(usize),
    /// The record goes on after its description, which takes this many bytes.
    #[error("the record goes on after the {0} bytes that are described")]
    Long(usize),
    /// A binary field has more digits than its picture.
    #[error("its value has more digits than its picture")]
    Oversize,
    /// Text holds a control character other than LOW-VALUE and HIGH-VALUE.
    #[error("its text holds a control character")]
    Control,
}

impl Flaw {
    /// Whether a correct program could have written this, although it is a sign of trouble.
    pub fn is_only_doubt(self) -> bool {
        matches!(self, Self::Oversize | Self::Control)
    }
}

/// A flaw, and where in its record it lies.
#[derive(Clone, Debug)]
pub struct Finding<'a> {
    /// The field, unless it concerns the record as a whole.
    pub field: Option<&'a str>,
    /// The bytes concerned.
    pub bytes: Range<usize>,
    /// What is wrong.
    pub flaw: Flaw,
    /// Whether the field is characters, and so would survive a translation.
    pub(crate) is_display: bool,
}
