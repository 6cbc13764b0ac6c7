//! What the intrinsic functions ask of the runtime.

use super::Reference;

/// A temporary that holds a number with room for 45 digits on each side of its point.
#[derive(Debug, Clone)]
pub struct Wide {
    /// [`Wide::LENGTH`] bytes, on a fullword boundary.
    pub item: Reference,
    /// The most digits that its value has before the point.
    pub whole: u32,
    /// The most that it has after it.
    pub places: u32,
    /// It is a factor of a result that may lie beyond a wide number, so its expression needs double ones.
    pub is_long: bool,
}

impl Wide {
    /// Its bytes.
    pub const LENGTH: u32 = 44;
    /// The digits that it has room for on each side of the point.
    pub const DIGITS: u32 = 45;
}

/// A routine of the runtime that a step calls with the address and the length of each operand. An
/// integer is a binary fullword. Where there is a wide number and no more is said, the result replaces it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LibraryRoutine {
    /// Rounds to 40 places.
    Round,
    /// The square root.
    SquareRoot,
    /// Takes a binary doubleword under 10^18, and an integer for the whole part of its square root.
    WholeRoot,
    /// The natural logarithm.
    Logarithm,
    /// The logarithm to base 10.
    CommonLogarithm,
    /// A power of e, as a wide number and an integer that is its power of ten.
    Exponential,
    /// A power of ten, likewise.
    PowerOfTen,
    /// Pi.
    Pi,
    /// The sine.
    Sine,
    /// The cosine.
    Cosine,
    /// The tangent.
    Tangent,
    /// The inverse of the sine.
    Arcsine,
    /// The inverse of the cosine.
    Arccosine,
    /// The inverse of the tangent.
    Arctangent,
    /// Begins the random numbers anew, from an integer.
    Seed,
    /// Draws one, as 17 zoned digits.
    Random,
    /// Takes a text, a wide number for its value, an integer for the position of its fault, the decimal
    /// point with the separator of thousands, and any currency sign.
    ReadNumber,
    /// The same, with an integer for its power of ten in place of the currency sign.
    ReadFloating,
    /// Takes a wide number, room for its characters, an integer for how many, and any decimal point.
    ShowNumber,
    /// Takes a text, and an integer for the count of the blanks that begin it.
    LeadingBlanks,
    /// The same, for those that end it.
    TrailingBlanks,
    /// Reverses a text.
    Reverse,
    /// Takes some bytes, room for the digits that spell them, and an integer for the bits in a digit.
    SpellBytes,
    /// The same, with room for the bytes, which it reads from the digits.
    ReadBytes,
    /// Takes room for the result, an integer for its length or -1, a text, that text as it is searched,
    /// and each pattern with its replacement.
    Substitute,
    /// Completes a date from its year, month and day.
    DateByMonth,
    /// Completes a date from its year and its day of that.
    DateByOrdinal,
    /// Completes a date from the number of its day.
    DateByNumber,
}
