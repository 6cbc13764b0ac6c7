//! The System/360's codes: EBCDIC, cards and their holes, BCD, and every form of number.

pub mod bcd;
mod card;
pub mod ebcdic;
mod hex;
mod holes;
mod number;
mod page;
mod recording_mode;

pub use card::{Card, CardImage};
pub use ebcdic::BLANK;
pub use hex::Hex;
pub use holes::Holes;
pub use number::{
    Decimal, Encoding, ExternalFloat, Fixed, FloatError, HexFloat, NumberError, NumberForm, Precision,
    Remark, Scientific, Sign, SignPlace, ValueError,
};
pub use page::{CodePage, UnknownCodePage, Unmapped};
pub use recording_mode::RecordingMode;
