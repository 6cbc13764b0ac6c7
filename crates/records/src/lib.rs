//! Data seen through a record description.
//!
//! The COBOL front end lays the record out. A [`Layout`] shows that to people, and a [`Plan`] is the same
//! made ready for data: a [`Decoder`] walks it over bytes, and an [`Encoder`] over a [`Row`] of values.
//! Bytes that the values alone would not give back travel beside them, so the round trip is exact.

mod decode;
mod diagnose;
mod encode;
mod flaw;
mod input;
mod kept;
mod layout;
mod output;
mod plan;
mod row;
mod spreadsheet;

pub use decode::{Decoder, Sink};
pub use diagnose::{Cause, Sample, diagnose};
pub use encode::{EncodeError, Encoder};
pub use flaw::{Finding, Flaw};
pub use input::{InputError, RowReader};
pub use layout::{Change, Layout, LayoutEntry, Usage};
pub use output::{Csv, Discard, JsonLines, Printer, Table};
pub use plan::{Plan, PlanError, Rule, Settings};
pub use row::Row;
