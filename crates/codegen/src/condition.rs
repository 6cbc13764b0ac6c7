//! Conditions, which compile to branches and never to a value.

use s360_cobol::{Condition, Encoding, Fixed, Kind, Literal, Operand, Reference, Relation, SignPlace};
use s360_isa::Opcode::TRT;
use s360_roms::Routine;

use crate::characters::{Text, pieces};
use crate::ebcdic::{MINUS, PLUS};
use crate::emit::{Address, Label, Mask};
use crate::generator::Generator;
use crate::kinds::{characters, floating};

/// A set of bytes.
type Class = fn(u8) -> bool;

const DIGIT: Class = |byte| matches!(byte, 0xF0..=0xF9);
const OVERPUNCHED_DIGIT: Class = |byte| matches!(byte, 0xC0..=0xC9 | 0xD0..=0xD9 | 0xF0..=0xF9);
const SEPARATE_SIGN: Class = |byte| matches!(byte, PLUS | MINUS);
const DIGIT_PAIR: Class = |byte| byte >> 4 <= 9 && byte & 0xF <= 9;
const DIGIT_AND_SIGN: Class = |byte| byte >> 4 <= 9 && matches!(byte & 0xF, 0xC | 0xD | 0xF);
const DIGIT_WITHOUT_SIGN: Class = |byte| byte >> 4 <= 9 && byte & 0xF == 0xF;

impl<'a> Generator<'a> {
    /// Goes to `target` if the truth of `condition` is `sense`.
    pub(crate) fn branch_on(&mut self, condition: &'a Condition, sense: bool, target: Label) {
        let when_true = match condition {
            Condition::Not(inner) => return self.branch_on(inner, !sense, target),
            Condition::All(parts) => return self.branch_on_parts(parts, false, sense, target),
            Condition::Any(parts) => return self.branch_on_parts(parts, true, sense, target),
            Condition::Prepared(statements, inner) => {
                self.statements(statements);
                return self.branch_on(inner, sense, target);
            }
            Condition::Numeric(left, relation, right) => {
                self.compare_expressions(left, right);
                relation_mask(*relation)
            }
            Condition::Text(left, relation, right) => {
                self.compare_operands(left, right);
                relation_mask(*relation)
            }
            Condition::IsNumeric(subject) => self.test_numeric(subject),
            Condition::Class(subject, members) => {
                let (text, table) = (self.locate(subject), self.class_table(|byte| members.contains(&byte)));
                self.test_class(text, table, table)
            }
            Condition::FormOverflow(file) => self.test_form_overflow(*file),
            Condition::Switch(switch) => self.test_switch(*switch),
        };
        self.code.branch(if sense { when_true } else { !when_true }, target);
        self.code.release_all();
    }

    /// AND, where a false part is `decisive`, or OR, where a true one is.
    fn branch_on_parts(&mut self, parts: &'a [Condition], decisive: bool, sense: bool, target: Label) {
        let Some((last, others)) = parts.split_last() else {
            if sense != decisive {
                self.code.jump(target);
            }
            return;
        };
        let past = self.code.label();
        for part in others {
            self.branch_on(part, decisive, if sense == decisive { target } else { past });
        }
        self.branch_on(last, sense, target);
        self.code.bind(past);
    }

    fn compare_operands(&mut self, left: &Reference, right: &Operand) {
        let left = self.locate(left);
        match right {
            Operand::Literal(Literal::Repeated(pattern)) => self.compare_repeated(left, pattern),
            Operand::Literal(Literal::Text(bytes)) => self.compare_literal(left, bytes),
            _ => {
                let right = self.locate_operand(right);
                self.compare_texts(left, right);
            }
        }
    }

    fn test_numeric(&mut self, subject: &Reference) -> Mask {
        let text = self.locate(subject);
        let form = match self.kind_of(subject) {
            Kind::Fixed(form) => Some(*form),
            Kind::Edited(_) | floating!() | characters!() => None,
        };
        let signed = self.program.conventions.numeric_takes_any_sign || form.is_some_and(|form| form.signed);
        let (body, last) = match form {
            Some(Fixed { encoding: Encoding::Packed, .. }) => {
                (DIGIT_PAIR, if signed { DIGIT_AND_SIGN } else { DIGIT_WITHOUT_SIGN })
            }
            Some(Fixed { encoding: Encoding::Zoned(SignPlace::TrailingSeparate), .. }) => {
                (DIGIT, SEPARATE_SIGN)
            }
            Some(form @ Fixed { encoding: Encoding::Zoned(SignPlace::Leading), .. }) => {
                return self.test_leading_sign(text.address, form.length(), OVERPUNCHED_DIGIT);
            }
            Some(form @ Fixed { encoding: Encoding::Zoned(SignPlace::LeadingSeparate), .. }) => {
                return self.test_leading_sign(text.address, form.length(), SEPARATE_SIGN);
            }
            Some(Fixed { encoding: Encoding::Signless, .. }) => (DIGIT_PAIR, DIGIT_PAIR),
            Some(Fixed {
                encoding: Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_), ..
            }) => {
                self.internal_error("a NUMERIC test of a binary item");
                (DIGIT, DIGIT)
            }
            Some(Fixed { encoding: Encoding::Zoned(SignPlace::Trailing), .. }) | None => {
                (DIGIT, if signed { OVERPUNCHED_DIGIT } else { DIGIT })
            }
        };
        let (body, last) = (self.class_table(body), self.class_table(last));
        self.test_class(text, body, last)
    }

    fn test_leading_sign(&mut self, address: Address, length: u32, sign: Class) -> Mask {
        let (sign, digit) = (self.class_table(sign), self.class_table(DIGIT));
        let digits = pieces(length - 1).map(|(at, length)| (address + 1 + at, length, digit));
        self.while_equal(TRT, [(address, 1, sign)].into_iter().chain(digits).collect());
        Mask::ZERO
    }

    /// Tests the last byte of a text against one table, and the others against another.
    fn test_class(&mut self, text: Text, body: Address, last: Address) -> Mask {
        let Some(length) = text.in_line() else {
            self.call_with_texts(Routine::TestClass, &[text, Text::fixed(body, 256), Text::fixed(last, 256)]);
            return Mask::ZERO;
        };
        let in_body = if body == last { length } else { length.saturating_sub(1) };
        let mut tests: Vec<_> =
            pieces(in_body).map(|(at, length)| (text.address + at, length, body)).collect();
        tests.extend((in_body < length).then_some((text.address + in_body, 1, last)));
        self.while_equal(TRT, tests);
        Mask::ZERO
    }

    /// A table on which `TRT` stops at any byte that is not a member.
    pub(crate) fn class_table(&mut self, is_member: impl Fn(u8) -> bool) -> Address {
        self.translation(|byte| u8::from(!is_member(byte)))
    }
}

/// The condition codes, after a comparison, for which `relation` holds.
pub(crate) fn relation_mask(relation: Relation) -> Mask {
    match relation {
        Relation::Equal => Mask::EQUAL,
        Relation::NotEqual => !Mask::EQUAL,
        Relation::Less => Mask::LOW,
        Relation::NotLess => !Mask::LOW,
        Relation::Greater => Mask::HIGH,
        Relation::NotGreater => !Mask::HIGH,
    }
}
