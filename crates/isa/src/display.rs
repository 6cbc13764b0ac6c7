//! Disassembly: an instruction in assembler language, with explicit bases and lengths.

use std::fmt;

use crate::{BaseDisplacement, ExtendedBranch, Instruction, Operands, Shape};

impl fmt::Display for BaseDisplacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.base {
            0 => write!(f, "{}", self.displacement),
            base => write!(f, "{}({base})", self.displacement),
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.as_extended_branch();
        f.pad(&text.unwrap_or_else(|| format!("{:5} {}", self.opcode, self.operand_text())))
    }
}

impl Instruction {
    fn as_extended_branch(&self) -> Option<String> {
        let (mask, target) = match (self.opcode.shape(), self.operands) {
            (Shape::MaskR, Operands::RR(mask, r2)) => (mask, r2.to_string()),
            (Shape::MaskX, Operands::RX(mask, x2, address)) => (mask, qualified(address, x2.into())),
            _ => return None,
        };
        let mnemonic = ExtendedBranch { opcode: self.opcode, mask }.mnemonic()?;
        Some(format!("{mnemonic:5} {target}"))
    }

    fn operand_text(&self) -> String {
        match (self.opcode.shape(), self.operands) {
            (Shape::R, Operands::RR(r1, _)) => r1.to_string(),
            (Shape::Shift, Operands::RS(r1, _, count)) => format!("{r1},{count}"),
            (Shape::S, Operands::SI(address, _)) => address.to_string(),
            (_, Operands::RR(r1, r2)) => format!("{r1},{r2}"),
            (_, Operands::I(number)) => number.to_string(),
            (_, Operands::RX(r1, x2, address)) => format!("{r1},{}", qualified(address, x2.into())),
            (_, Operands::RS(r1, r3, address)) => format!("{r1},{r3},{address}"),
            (_, Operands::SI(address, byte)) => format!("{address},X'{byte:02X}'"),
            (_, Operands::OneLength(first, length, second)) => {
                format!("{},{second}", qualified(first, length))
            }
            (_, Operands::TwoLengths(first, l1, second, l2)) => {
                format!("{},{}", qualified(first, l1.into()), qualified(second, l2.into()))
            }
        }
    }
}

/// An address with an index or a length in front of its base.
fn qualified(BaseDisplacement { base, displacement }: BaseDisplacement, qualifier: u16) -> String {
    match (qualifier, base) {
        (0, 0) => displacement.to_string(),
        (_, 0) => format!("{displacement}({qualifier})"),
        _ => format!("{displacement}({qualifier},{base})"),
    }
}

#[cfg(test)]
mod tests {
    use crate::Instruction;

    #[test]
    fn each_shape_is_written_as_the_assembler_reads_it() {
        let cases: [(&[u8], &str); 14] = [
            (&[0x1A, 0x23], "AR    2,3"),
            (&[0x04, 0x50], "SPM   5"),
            (&[0x07, 0xFE], "BR    14"),
            (&[0x07, 0x3E], "BCR   3,14"),
            (&[0x0A, 0x0E], "SVC   14"),
            (&[0x41, 0x10, 0x00, 0x50], "LA    1,80"),
            (&[0x58, 0x12, 0xC0, 0x04], "L     1,4(2,12)"),
            (&[0x47, 0x70, 0xF0, 0x10], "BNE   16(0,15)"),
            (&[0x90, 0xEC, 0xD0, 0x0C], "STM   14,12,12(13)"),
            (&[0x89, 0x20, 0x00, 0x03], "SLL   2,3"),
            (&[0x92, 0x40, 0x30, 0x00], "MVI   0(3),X'40'"),
            (&[0x9C, 0x00, 0x00, 0x0C], "SIO   12"),
            (&[0xD2, 0xFF, 0x10, 0x01, 0x10, 0x00], "MVC   1(256,1),0(1)"),
            (&[0xFA, 0x30, 0x10, 0x00, 0x20, 0x08], "AP    0(4,1),8(1,2)"),
        ];
        for (bytes, text) in cases {
            assert_eq!(Instruction::decode(bytes).unwrap().to_string(), text);
        }
    }
}
