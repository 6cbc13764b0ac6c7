//! An operand of `DC` or `DS`, or a literal: `[duplication]type[modifiers][values]`.

mod nominal;

use std::ops::{Range, RangeInclusive};

use s360_object::ADDRESS_LIMIT;

use self::nominal::Format;
use crate::cursor::Cursor;
use crate::expression::{Scope, Value, within};
use crate::operands::{self, Unquoted};
use crate::report::{Fault, Result};

const LONGEST: i64 = 65_535;
const LONGEST_IN_LIST: u32 = 256;

/// The type of a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// C.
    Character,
    /// X.
    Hexadecimal,
    /// B.
    Binary,
    /// F or H.
    Fixed,
    /// E or D.
    Float,
    /// P.
    Packed,
    /// Z.
    Zoned,
    /// A or Y.
    Address,
    /// S.
    BaseDisplacement,
    /// V.
    External,
}

/// The letter of a type, its implied length if the value does not decide that, and the lengths it may have.
const TYPES: [(u8, Type, Option<u32>, RangeInclusive<i64>); 13] = [
    (b'C', Type::Character, None, 0..=LONGEST),
    (b'X', Type::Hexadecimal, None, 0..=LONGEST),
    (b'B', Type::Binary, None, 1..=256),
    (b'F', Type::Fixed, Some(4), 1..=8),
    (b'H', Type::Fixed, Some(2), 1..=8),
    (b'E', Type::Float, Some(4), 1..=8),
    (b'D', Type::Float, Some(8), 1..=8),
    (b'P', Type::Packed, None, 1..=16),
    (b'Z', Type::Zoned, None, 1..=16),
    (b'A', Type::Address, Some(4), 1..=4),
    (b'Y', Type::Address, Some(2), 1..=2),
    (b'S', Type::BaseDisplacement, Some(2), 2..=2),
    (b'V', Type::External, Some(4), 3..=4),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// `DC` or a literal, which needs a value.
    Text,
    /// `DS`, where a value only gives a length.
    Storage,
}

pub(crate) struct Constant {
    pub(crate) duplication: u32,
    pub(crate) kind: Type,
    letter: u8,
    explicit_length: bool,
    /// The boundary that it starts on.
    pub(crate) alignment: u32,
    /// The scaling attribute: the modifier, or for decimal types the digits after the point.
    pub(crate) scale: i32,
    /// There is always at least one.
    pub(crate) items: Vec<Item>,
}

/// One value of a constant.
pub(crate) struct Item {
    pub(crate) length: u32,
    /// Its place in the line. An address waits there until all symbols are known.
    pub(crate) range: Range<usize>,
    /// Empty for addresses and for `DS`.
    pub(crate) bytes: Vec<u8>,
}

impl Constant {
    pub(crate) fn parse(cursor: &mut Cursor, scope: &Scope, purpose: Purpose) -> Result<Self> {
        let duplication = match cursor.peek() {
            b'0'..=b'9' | b'(' => modifier(cursor, scope, "a duplication factor", 0..=ADDRESS_LIMIT.into())?,
            _ => 1,
        };
        let Some((letter, kind, implied, lengths)) =
            TYPES.iter().find(|(letter, ..)| cursor.eat(*letter)).cloned()
        else {
            return Err(cursor.expected("the type of a constant (C, X, B, F, H, E, D, P, Z, A, Y, S or V)"));
        };
        let explicit =
            cursor.eat(b'L').then(|| length_modifier(cursor, scope, lengths.clone())).transpose()?;
        let mut format = Format { kind, length: explicit.or(implied), scale: 0, exponent: 0 };
        format.read_scaling(cursor, scope)?;
        let mut constant = Self {
            duplication: duplication as u32,
            kind,
            letter,
            explicit_length: explicit.is_some(),
            alignment: implied.filter(|_| explicit.is_none()).unwrap_or(1),
            scale: format.scale,
            items: Vec::new(),
        };
        let opening = if constant.is_address() { b'(' } else { b'\'' };
        if cursor.peek() == opening {
            constant.read_values(cursor, &format)?;
        } else if purpose == Purpose::Storage || duplication == 0 {
            constant.items.push(Item { length: format.length.unwrap_or(1), range: 0..0, bytes: Vec::new() });
        } else {
            return Err(cursor.expected(&format!("`{}` and the constant's value", char::from(opening))));
        }
        match constant.items.iter().find(|item| i64::from(item.length) > *lengths.end()) {
            Some(item) => {
                Err(Fault::new(item.range.clone(), format!("this takes more than {} bytes", lengths.end())))
            }
            None => Ok(constant),
        }
    }

    fn read_values(&mut self, cursor: &mut Cursor, format: &Format) -> Result<()> {
        let start = cursor.at;
        if self.kind == Type::Character {
            let bytes = format.characters(cursor.ebcdic()?).map_err(|why| cursor.fault_from(start, why))?;
            self.items.push(Item { length: bytes.len() as u32, range: start..cursor.at, bytes });
            return Ok(());
        }
        let end = if self.is_address() {
            operands::closing(cursor.text, start..cursor.text.len())
                .ok_or_else(|| Fault::new(start..cursor.text.len(), "this parenthesis is never closed"))?
        } else {
            cursor.string()?;
            cursor.at - 1
        };
        cursor.at = end + 1;
        for range in operands::split(cursor.text, start + 1..end) {
            let text = &cursor.text[range.clone()];
            if self.items.is_empty() && matches!(self.kind, Type::Packed | Type::Zoned) {
                self.scale = text.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
            }
            if !self.items.is_empty() && format.length > Some(LONGEST_IN_LIST) {
                return Err(Fault::new(
                    range,
                    format!("each of several values may take only {LONGEST_IN_LIST} bytes"),
                ));
            }
            let bytes = format.convert(text).map_err(|why| Fault::new(range.clone(), why))?;
            self.items.push(Item { length: format.length.unwrap_or(bytes.len() as u32), range, bytes });
        }
        if self.items.is_empty() {
            Err(cursor.fault_from(start, "this constant has no value"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn is_address(&self) -> bool {
        matches!(self.kind, Type::Address | Type::BaseDisplacement | Type::External)
    }

    /// Where its line names the external symbols that it needs.
    pub(crate) fn external_names(&self) -> Vec<Range<usize>> {
        let items = self.items.iter().filter(|_| self.kind == Type::External && self.duplication > 0);
        items.map(|item| item.range.clone()).collect()
    }

    /// The bytes that it takes in all.
    pub(crate) fn size(&self) -> u64 {
        u64::from(self.duplication) * self.items.iter().map(|item| u64::from(item.length)).sum::<u64>()
    }

    /// The bytes that it costs to assemble. The text of an address is read again for each duplicate.
    pub(crate) fn cost(&self) -> u64 {
        let bytes = |item: &Item| if self.is_address() { item.range.len().max(4) } else { item.bytes.len() };
        u64::from(self.duplication.max(1)) * self.items.iter().map(bytes).sum::<usize>() as u64
    }

    pub(crate) fn length_attribute(&self) -> u32 {
        self.items[0].length
    }

    pub(crate) fn type_attribute(&self) -> char {
        match self.kind {
            Type::Fixed if self.explicit_length => 'G',
            Type::Float if self.explicit_length => 'K',
            _ if self.explicit_length && self.is_address() => 'R',
            _ => self.letter.into(),
        }
    }

    /// Whether its value depends on `*`. An asterisk that follows a term is a multiplication.
    pub(crate) fn uses_location_counter(&self, text: &str) -> bool {
        let mut bytes = self.items.iter().flat_map(|item| Unquoted::new(text, item.range.clone()));
        self.is_address()
            && bytes.any(|(at, byte, _)| byte == b'*' && b"(,+-*/".contains(&text.as_bytes()[at - 1]))
    }
}

fn length_modifier(cursor: &mut Cursor, scope: &Scope, lengths: RangeInclusive<i64>) -> Result<u32> {
    if cursor.peek() == b'.' {
        return Err(cursor.fault_from(cursor.at, "a length in bits is not part of the DOS/TOS language"));
    }
    Ok(modifier(cursor, scope, "the length", lengths)? as u32)
}

/// A decimal number, or an absolute expression in parentheses, either with a sign.
fn modifier(cursor: &mut Cursor, scope: &Scope, what: &str, range: RangeInclusive<i64>) -> Result<i64> {
    let start = cursor.at;
    let negative = !cursor.eat(b'+') && cursor.eat(b'-');
    let mut value = if cursor.eat(b'(') {
        let value = scope.expression(cursor)?;
        cursor.expect(b')').map(|()| value)?
    } else if cursor.peek().is_ascii_digit() {
        Value::absolute(cursor.self_defining_term()?.unwrap_or(0).into())
    } else {
        return Err(cursor.expected("a number, or an expression in parentheses"));
    };
    value.number *= if negative { -1 } else { 1 };
    within(&value, what, range, start..cursor.at)
}
