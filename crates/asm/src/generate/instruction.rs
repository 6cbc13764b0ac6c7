//! Machine instructions: reading the operands that each shape calls for.

use std::ops::{Range, RangeInclusive};

use s360_isa::{BaseDisplacement, Instruction, Opcode, Registers, Shape};

use super::Pass;
use super::using::{Usings, register};
use crate::cursor::Cursor;
use crate::expression::{Scope, Value, within};
use crate::operation::Mnemonic;
use crate::report::{Fault, Result};
use crate::sections::SectionOffset;
use crate::statement::Statement;

/// What may stand before the base register, within the parentheses of a storage operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BeforeBase {
    Nothing,
    Index,
    /// A length of up to so many bytes.
    Length(i64),
}

#[derive(Default)]
pub(super) struct Storage {
    pub(super) address: BaseDisplacement,
    /// The index register or the length.
    inner: u16,
    /// The address, where the assembler chose the base.
    implied: Option<Value>,
}

/// `address`, `address(inner)` or `displacement([inner],base)`; without an inner part, `displacement(base)`.
pub(super) fn storage(
    cursor: &mut Cursor,
    scope: &Scope,
    usings: &Usings,
    form: BeforeBase,
) -> Result<Storage> {
    let start = cursor.at;
    let value = scope.expression(cursor)?;
    let range = start..cursor.at;
    let (mut inner, mut base) = (None, None);
    if cursor.eat(b'(') {
        inner = match form {
            _ if cursor.peek() == b',' => None,
            BeforeBase::Nothing => None,
            BeforeBase::Index => Some(register(scope, cursor)?.into()),
            BeforeBase::Length(most) => Some(scope.absolute(cursor, "the length", 0..=most)?),
        };
        if form == BeforeBase::Nothing || cursor.eat(b',') {
            base = Some(register(scope, cursor)?);
        }
        cursor.expect(b')')?;
    }
    let inner = match (inner, form) {
        (Some(given), _) => given,
        (None, BeforeBase::Length(most)) if i64::from(value.length) > most => {
            let message =
                format!("the implied length is {}, but the instruction takes at most {most}", value.length);
            return Err(Fault::new(range, message).help("give a length in parentheses"));
        }
        (None, BeforeBase::Length(_)) => value.length.into(),
        (None, _) => 0,
    } as u16;
    Ok(match base {
        Some(base) => {
            let displacement =
                within(&value, "a displacement", 0..=BaseDisplacement::MAX_DISPLACEMENT.into(), range)?;
            Storage { address: BaseDisplacement::new(base, displacement as u16), inner, implied: None }
        }
        None => Storage {
            address: usings.resolve(&value, scope.here.0.section, cursor.text, range)?,
            inner,
            implied: Some(value),
        },
    })
}

impl Pass<'_> {
    pub(super) fn instruction(
        &mut self,
        statement: &Statement,
        mnemonic: Mnemonic,
        place: SectionOffset,
        literals: &[(Range<usize>, usize)],
    ) -> Result<Vec<u8>> {
        let literals = literals.iter().map(|(range, index)| {
            let literal = &self.layout.literals[*index];
            (range.clone(), Value::at(literal.place, literal.constant.length_attribute()))
        });
        let literals: Vec<_> = literals.collect();
        let here = (place, mnemonic.opcode.length() as u32);
        let scope = Scope { here, literals: &literals, ..self.scope(statement, place) };
        let mut reader = OperandReader { pass: self, statement, scope, opcode: mnemonic.opcode };
        let instruction = match mnemonic.mask {
            Some(mask) => reader.extended_branch(mask),
            None => reader.instruction(),
        };
        Ok(instruction?.encode().to_vec())
    }
}

/// Whether the operation changes its first storage operand, for `column` 0, or else its second.
fn stores_into(opcode: Opcode, column: usize) -> bool {
    use Opcode::*;
    match opcode.shape() {
        Shape::OneLength | Shape::TwoLengths => column == 0 && !matches!(opcode, CLC | CP | TRT),
        _ => matches!(opcode, ST | STH | STC | STM | STE | STD | CVD | MVI | NI | OI | XI | TS | RDD),
    }
}

/// Reads one instruction. A faulty operand is reported and taken as zero, so that the others are checked too.
struct OperandReader<'r, 'a> {
    pass: &'r mut Pass<'a>,
    statement: &'r Statement,
    scope: Scope<'r>,
    opcode: Opcode,
}

impl OperandReader<'_, '_> {
    fn instruction(&mut self) -> Result<Instruction> {
        let (line, opcode) = (&self.statement.line, self.opcode);
        Ok(match opcode.shape() {
            Shape::RR | Shape::MaskR => {
                let [first, second] = line.exact_operands("R1,R2")?;
                let r1 = self.first_register(&first);
                Instruction::rr(opcode, r1, self.register(&second, Registers::allows_second))
            }
            Shape::R => Instruction::rr(opcode, self.first_register(&line.only_operand("R1")?), 0),
            Shape::I => Instruction::svc(self.byte(&line.only_operand("I")?)),
            Shape::RX | Shape::MaskX => {
                let [first, second] = line.exact_operands("R1,D2(X2,B2)")?;
                let r1 = self.first_register(&first);
                self.indexed(r1, &second)
            }
            Shape::RS => {
                let [first, third, second] = line.exact_operands("R1,R3,D2(B2)")?;
                let (r1, r3) = (self.first_register(&first), self.register(&third, |_, _| true));
                Instruction::rs(opcode, r1, r3, self.address(&second, 1))
            }
            Shape::Shift => {
                let [first, second] = line.exact_operands("R1,D2(B2)")?;
                Instruction::rs(opcode, self.first_register(&first), 0, self.address(&second, 1))
            }
            Shape::SI => {
                let [first, second] = line.exact_operands("D1(B1),I2")?;
                Instruction::si(opcode, self.address(&first, 0), self.byte(&second))
            }
            Shape::S => Instruction::si(opcode, self.address(&line.only_operand("D1(B1)")?, 0), 0),
            Shape::OneLength => {
                let [first, second] = line.exact_operands("D1(L,B1),D2(B2)")?;
                let first = self.storage(&first, 0, BeforeBase::Length(256));
                Instruction::ss(opcode, first.address, first.inner, self.address(&second, 1))
            }
            Shape::TwoLengths => {
                let [first, second] = line.exact_operands("D1(L1,B1),D2(L2,B2)")?;
                let one = self.storage(&first, 0, BeforeBase::Length(16));
                let two = self.storage(&second, 1, BeforeBase::Length(16));
                Instruction::decimal(opcode, one.address, one.inner as u8, two.address, two.inner as u8)
            }
        })
    }

    fn extended_branch(&mut self, mask: u8) -> Result<Instruction> {
        let line = &self.statement.line;
        Ok(match self.opcode {
            Opcode::BCR => {
                Instruction::rr(self.opcode, mask, self.register(&line.only_operand("R2")?, |_, _| true))
            }
            _ => self.indexed(mask, &line.only_operand("D2(X2,B2)")?),
        })
    }

    fn indexed(&mut self, r1: u8, operand: &Range<usize>) -> Instruction {
        let second = self.storage(operand, 1, BeforeBase::Index);
        Instruction::rx(self.opcode, r1, second.inner as u8, second.address)
    }

    fn number(&mut self, operand: &Range<usize>, what: &str, range: RangeInclusive<i64>) -> u8 {
        let number = self.statement.line.read(operand, |cursor| self.scope.absolute(cursor, what, range));
        self.pass.check(self.statement, number).unwrap_or(0) as u8
    }

    fn byte(&mut self, operand: &Range<usize>) -> u8 {
        self.number(operand, "an immediate operand", 0..=255)
    }

    fn first_register(&mut self, operand: &Range<usize>) -> u8 {
        match self.opcode.shape() {
            Shape::MaskR | Shape::MaskX => self.number(operand, "a mask", 0..=15),
            _ => self.register(operand, Registers::allows_first),
        }
    }

    fn register(&mut self, operand: &Range<usize>, allows: fn(Registers, u8) -> bool) -> u8 {
        let register = self.number(operand, "a register", 0..=15);
        if !allows(self.opcode.registers(), register) {
            let wanted = if self.opcode.registers() == Registers::Float {
                "register 0, 2, 4 or 6"
            } else {
                "an even register"
            };
            self.warn(operand, format!("{} needs {wanted}", self.opcode));
        }
        register
    }

    fn address(&mut self, operand: &Range<usize>, column: usize) -> BaseDisplacement {
        self.storage(operand, column, BeforeBase::Nothing).address
    }

    /// The storage operand that the listing shows in `column`.
    fn storage(&mut self, operand: &Range<usize>, column: usize, form: BeforeBase) -> Storage {
        let line = &self.statement.line;
        let read = line.read(operand, |cursor| storage(cursor, &self.scope, &self.pass.usings, form));
        let storage = self.pass.check(self.statement, read).unwrap_or_default();
        let address = storage.implied.as_ref().map(|value| self.pass.assembled(value));
        self.pass.row.operands[column] = address.or(Some(storage.address.displacement.into()));
        if line.text[operand.clone()].starts_with('=') && stores_into(self.opcode, column) {
            let fault = Fault::warning(operand.clone(), format!("{} changes this literal", self.opcode));
            self.pass.report.fault(self.statement, fault.help("other statements may share it; use a DC"));
        }
        let alignment = self.opcode.alignment();
        if storage.inner == 0 && address.is_some_and(|address| address % alignment != 0) {
            let message = format!("{} needs an address that is a multiple of {alignment}", self.opcode);
            let help = "on a System/360 it causes a specification exception, though later machines allow it: \
                        align the field with DS 0H, 0F or 0D before it";
            self.pass.report.fault(self.statement, Fault::warning(operand.clone(), message).help(help));
        }
        storage
    }

    fn warn(&mut self, operand: &Range<usize>, message: String) {
        let fault = Fault::warning(operand.clone(), message)
            .help("as it stands, it causes a specification exception");
        self.pass.report.fault(self.statement, fault);
    }
}
