//! A program's logical units, and the user's choice of what lies behind them.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

const HIGHEST: u8 = 244;

/// One of the logical units SYS000 to SYS244.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unit(pub u8);

/// A host file for a unit. Several for one unit are the reels of one file, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The unit.
    pub unit: Unit,
    /// A tape or pack image, or a plain file that stands for the records.
    pub path: PathBuf,
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "SYS{:03}", self.0)
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.to_ascii_uppercase();
        let flag = match name.as_str() {
            "SYSRDR" | "SYSIPT" => "--cards",
            "SYSLST" => "--print",
            "SYSPCH" => "--punch",
            _ => {
                let number = name.strip_prefix("SYS").and_then(|digits| digits.parse().ok());
                let unit = number.filter(|&number| number <= HIGHEST).map(Self);
                return unit.ok_or_else(|| format!("{text} is not one of the units SYS000 to SYS{HIGHEST}"));
            }
        };
        Err(format!("give the file for {name} with {flag}"))
    }
}

impl FromStr for Assignment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once('=') {
            Some((unit, path)) if !path.is_empty() => Ok(Self { unit: unit.parse()?, path: path.into() }),
            _ => Err("write a unit and a file, such as SYS004=master.aws".into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_assignment_is_a_unit_and_a_path() {
        assert_eq!("sys004=a=b.txt".parse(), Ok(Assignment { unit: Unit(4), path: "a=b.txt".into() }));
        for (text, advice) in [("SYS245=a", "SYS244"), ("SYSLST=a", "--print"), ("SYS004", "SYS004=master")] {
            assert!(text.parse::<Assignment>().unwrap_err().contains(advice), "{text}");
        }
    }
}
