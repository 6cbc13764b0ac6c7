//! The extended mnemonics, which stand for `BC` or `BCR` with a mask.

use crate::Opcode;

/// Where two names share a mask, the disassembler takes the first.
const MASKS: [(&str, u8); 16] = [
    ("B", 15),
    ("NOP", 0),
    ("BH", 2),
    ("BL", 4),
    ("BE", 8),
    ("BNH", 13),
    ("BNL", 11),
    ("BNE", 7),
    ("BO", 1),
    ("BNO", 14),
    ("BP", 2),
    ("BM", 4),
    ("BZ", 8),
    ("BNP", 13),
    ("BNM", 11),
    ("BNZ", 7),
];

/// What an extended mnemonic such as `BNE` or `BR` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExtendedBranch {
    /// `BC` or `BCR`.
    pub opcode: Opcode,
    /// The mask, whose bits 8, 4, 2 and 1 select condition codes 0 to 3.
    pub mask: u8,
}

impl ExtendedBranch {
    /// Looks up an upper-case mnemonic. Each has a `BCR` form that ends in `R`.
    pub fn from_mnemonic(mnemonic: &str) -> Option<Self> {
        let (stem, opcode) = match mnemonic.strip_suffix('R') {
            Some(stem) => (stem, Opcode::BCR),
            None => (mnemonic, Opcode::BC),
        };
        MASKS.iter().find(|(name, _)| *name == stem).map(|&(_, mask)| Self { opcode, mask })
    }

    /// The mnemonic for this branch, if its mask has one.
    pub fn mnemonic(self) -> Option<String> {
        let suffix = if self.opcode == Opcode::BCR { "R" } else { "" };
        MASKS.iter().find(|(_, mask)| *mask == self.mask).map(|(name, _)| format!("{name}{suffix}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mnemonics_give_their_opcode_and_mask() {
        let branch = |opcode, mask| Some(ExtendedBranch { opcode, mask });
        assert_eq!(ExtendedBranch::from_mnemonic("BNZ"), branch(Opcode::BC, 7));
        assert_eq!(ExtendedBranch::from_mnemonic("BR"), branch(Opcode::BCR, 15));
        assert_eq!(ExtendedBranch::from_mnemonic("NOPR"), branch(Opcode::BCR, 0));
        assert_eq!(ExtendedBranch::from_mnemonic("BCR"), None);
    }
}
