//! The System/360's codes: EBCDIC, card holes, BCD, and decimal and floating-point values.

pub mod bcd;
mod decimal;
mod float;
mod hex;
mod holes;
mod page;

pub use decimal::{Decimal, DecimalError, Sign};
pub use float::{FloatError, HexFloat, Scientific};
pub use hex::Hex;
pub use holes::Holes;
pub use page::{BLANK, CodePage, UnknownCodePage, Unmapped};
