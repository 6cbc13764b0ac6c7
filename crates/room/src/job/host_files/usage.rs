//! Who may have a file open beside whom.

use super::refusal::Refusal;
use super::request::{OpenMode, Sharing};

/// What a connector does with a file, and what it lets others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Usage {
    writes: bool,
    said: Sharing,
}

impl Usage {
    /// It takes no turns, and has the file as it was at its OPEN.
    pub(super) const USUAL_READER: Self = Self { writes: false, said: Sharing::Usual };

    pub(super) fn new(mode: OpenMode, said: Sharing) -> Self {
        let said = match mode {
            OpenMode::Delete => Sharing::NoOther,
            OpenMode::Output if said != Sharing::Usual => Sharing::NoOther,
            OpenMode::Input | OpenMode::Output | OpenMode::Update | OpenMode::Extend => said,
        };
        Self { writes: mode != OpenMode::Input, said }
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        let sharings = [Sharing::Usual, Sharing::NoOther, Sharing::ReadOnly, Sharing::AllOther];
        sharings.into_iter().flat_map(|said| [false, true].map(|writes| Self { writes, said }))
    }

    /// Its place among [all](Self::all).
    pub(super) fn number(self) -> u32 {
        2 * self.said as u32 + u32::from(self.writes)
    }

    fn sharing(self) -> Sharing {
        match self.said {
            Sharing::Usual if self.writes => Sharing::NoOther,
            Sharing::Usual => Sharing::ReadOnly,
            said => said,
        }
    }

    /// Whether another connector can write while it is open, or read while it writes, and see each change.
    pub(super) fn takes_turns(self) -> bool {
        self.said == Sharing::AllOther || self.said == Sharing::ReadOnly && self.writes
    }

    /// Why it cannot be opened beside a connector that has the file in some place, if it cannot. A reader and
    /// a writer that both say nothing of sharing do not clash.
    pub(super) fn clash(self, earlier: Self, place: &str) -> Option<Refusal> {
        let are_usual = self.said == Sharing::Usual && earlier.said == Sharing::Usual;
        Some(Refusal::in_use(match (self.sharing(), earlier.sharing()) {
            _ if are_usual && self.writes != earlier.writes => return None,
            (_, Sharing::NoOther) => format!("it is open in {place}, which does not share it"),
            (Sharing::NoOther, _) => format!("it is open in {place}, and this statement needs it alone"),
            (_, Sharing::ReadOnly) if self.writes => {
                format!("it is open in {place}, which shares it only with readers")
            }
            (Sharing::ReadOnly, _) if earlier.writes => {
                format!("it is open for writing in {place}, which this OPEN does not allow")
            }
            _ => return None,
        }))
    }
}
