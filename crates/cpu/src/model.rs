//! The models of System/360, which differ here only in their speed.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A processor model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Model {
    /// The 2030, with the 1 µs cycle of the first machines.
    M30,
    /// The 2040.
    #[default]
    M40,
    /// The 2050.
    M50,
    /// The 2065.
    M65,
}

/// A name that is not a [`Model`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no model {0:?}; the models are 30, 40, 50 and 65")]
pub struct UnknownModel(String);

impl Model {
    /// Every model, slowest first.
    pub const ALL: [Self; 4] = [Self::M30, Self::M40, Self::M50, Self::M65];

    /// The number by which the model is known.
    pub const fn number(self) -> u8 {
        match self {
            Self::M30 => 30,
            Self::M40 => 40,
            Self::M50 => 50,
            Self::M65 => 65,
        }
    }
}

impl FromStr for Model {
    type Err = UnknownModel;

    fn from_str(name: &str) -> Result<Self, UnknownModel> {
        let named = |model: &Self| name.parse() == Ok(model.number());
        Self::ALL.into_iter().find(named).ok_or_else(|| UnknownModel(name.to_owned()))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}
