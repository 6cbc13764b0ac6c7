//! Absolute and relocatable expressions, evaluated as they are read.

use std::ops::{Range, RangeInclusive};

use crate::cursor::Cursor;
use crate::limits;
use crate::operands::starts_symbol;
use crate::report::{Fault, Result};
use crate::sections::{SectionId, SectionOffset};
use crate::symbols::SymbolTable;

/// A word may be meant as signed or as unsigned.
const WORD: RangeInclusive<i64> = i32::MIN as i64..=u32::MAX as i64;

#[derive(Clone, Debug)]
pub(crate) struct Value {
    /// The value if every section began at zero.
    pub(crate) number: i64,
    /// How many times each section's origin is added. Paired terms have cancelled.
    pub(crate) terms: Vec<(SectionId, i32)>,
    /// The length attribute of the leftmost term.
    pub(crate) length: u32,
}

impl Value {
    pub(crate) fn absolute(number: i64) -> Self {
        Self { number, terms: Vec::new(), length: 1 }
    }

    pub(crate) fn at(place: SectionOffset, length: u32) -> Self {
        Self { number: place.offset.into(), terms: vec![(place.section, 1)], length }
    }

    pub(crate) fn is_absolute(&self) -> bool {
        self.terms.is_empty()
    }

    /// The section of a simply relocatable value.
    pub(crate) fn section(&self) -> Option<SectionId> {
        if let [(section, 1)] = self.terms[..] { Some(section) } else { None }
    }

    fn add(&mut self, other: &Self, sign: i32) {
        self.number += i64::from(sign) * other.number;
        for &(section, count) in &other.terms {
            match self.terms.iter_mut().find(|(known, _)| *known == section) {
                Some((_, total)) => *total += sign * count,
                None => self.terms.push((section, sign * count)),
            }
            self.terms.retain(|(_, total)| *total != 0);
        }
    }
}

/// What the terms of an expression mean in one statement.
#[derive(Clone)]
pub(crate) struct Scope<'a> {
    pub(crate) symbols: &'a SymbolTable,
    pub(crate) statement: usize,
    /// The value of `*`, and its length attribute.
    pub(crate) here: (SectionOffset, u32),
    /// The statement's literals, by their place in its text.
    pub(crate) literals: &'a [(Range<usize>, Value)],
}

impl<'a> Scope<'a> {
    pub(crate) fn new(symbols: &'a SymbolTable, statement: usize, here: SectionOffset) -> Self {
        Self { symbols, statement, here: (here, 1), literals: &[] }
    }

    /// A scope outside any statement.
    pub(crate) fn bare(symbols: &'a SymbolTable) -> Self {
        Self::new(symbols, 0, SectionOffset::default())
    }

    /// `product [+|- product]...`
    pub(crate) fn expression(&self, cursor: &mut Cursor) -> Result<Value> {
        let start = cursor.at;
        let mut sum = self.product(cursor)?;
        while let operator @ (b'+' | b'-') = cursor.peek() {
            cursor.at += 1;
            sum.add(&self.product(cursor)?, if operator == b'+' { 1 } else { -1 });
            if !WORD.contains(&sum.number) {
                return Err(too_large(cursor, start));
            } else if sum.terms.iter().map(|(_, count)| count.abs()).sum::<i32>() > limits::RELOCATABLE_TERMS
            {
                let message =
                    format!("an expression may have only {} relocatable terms", limits::RELOCATABLE_TERMS);
                return Err(cursor.fault_from(start, message));
            }
        }
        Ok(sum)
    }

    /// An absolute expression, which as `what` must lie in `range`.
    pub(crate) fn absolute(
        &self,
        cursor: &mut Cursor,
        what: &str,
        range: RangeInclusive<i64>,
    ) -> Result<i64> {
        let start = cursor.at;
        let value = self.expression(cursor)?;
        within(&value, what, range, start..cursor.at)
    }

    /// `term [*|/ term]...`, where division by zero gives zero.
    fn product(&self, cursor: &mut Cursor) -> Result<Value> {
        let start = cursor.at;
        let mut product = self.term(cursor)?;
        while let operator @ (b'*' | b'/') = cursor.peek() {
            cursor.at += 1;
            let factor = self.term(cursor)?;
            if !product.is_absolute() || !factor.is_absolute() {
                return Err(cursor.fault_from(start, "a relocatable value cannot be multiplied or divided"));
            }
            let result = match operator {
                b'*' => product.number.checked_mul(factor.number),
                _ => product.number.checked_div(factor.number).or(Some(0)),
            };
            product.number = result.filter(|it| WORD.contains(it)).ok_or_else(|| too_large(cursor, start))?;
        }
        Ok(product)
    }

    /// A symbol, `*`, `L'term`, a literal, a self-defining term, a signed term or `(expression)`.
    fn term(&self, cursor: &mut Cursor) -> Result<Value> {
        let start = cursor.at;
        if let Some(number) = cursor.self_defining_term()? {
            return Ok(Value::absolute(number.into()));
        }
        match cursor.peek() {
            b'L' if cursor.ahead(1) == b'\'' => {
                cursor.at += 2;
                Ok(Value::absolute(self.named(cursor)?.length.into()))
            }
            b'(' => {
                cursor.at += 1;
                let value = cursor.nested(|cursor| self.expression(cursor))?;
                cursor.expect(b')').map(|()| value)
            }
            sign @ (b'+' | b'-') => {
                cursor.at += 1;
                let term = cursor.nested(|cursor| self.term(cursor))?;
                let mut value = Value { length: term.length, ..Value::absolute(0) };
                value.add(&term, if sign == b'+' { 1 } else { -1 });
                Ok(value)
            }
            b'=' => {
                let literal = self.literals.iter().find(|(range, _)| range.start == start);
                let (range, value) = literal.ok_or_else(|| {
                    cursor.fault_from(start, "a literal can only start an operand of a machine instruction")
                })?;
                cursor.at = range.end;
                Ok(value.clone())
            }
            _ => self.named(cursor),
        }
    }

    /// A symbol or `*`.
    fn named(&self, cursor: &mut Cursor) -> Result<Value> {
        let start = cursor.at;
        if cursor.eat(b'*') {
            return Ok(Value::at(self.here.0, self.here.1));
        } else if !starts_symbol(cursor.peek()) {
            return Err(cursor.expected("a symbol or a number"));
        }
        let name = cursor.symbol()?;
        if cursor.peek() == b'\'' {
            let fault = cursor.fault_from(start, format!("an expression cannot have a term of type {name}"));
            return Err(
                fault.help("a self-defining term is decimal or of type X, B or C; a literal starts with `=`")
            );
        }
        self.symbols.refer(&name, self.statement).cloned().ok_or_else(|| {
            let mut fault = cursor.fault_from(start, format!("`{name}` is not defined"));
            fault.undefined = Some(name);
            fault
        })
    }
}

/// The number that the text at `place` gave, which as `what` must be absolute and lie in `range`.
pub(crate) fn within(
    value: &Value,
    what: &str,
    range: RangeInclusive<i64>,
    place: Range<usize>,
) -> Result<i64> {
    if !value.is_absolute() {
        Err(Fault::new(place, format!("{what} must be absolute, but this is relocatable")))
    } else if !range.contains(&value.number) {
        let (least, most) = range.into_inner();
        Err(Fault::new(place, format!("{what} must be from {least} to {most}, but this is {}", value.number)))
    } else {
        Ok(value.number)
    }
}

fn too_large(cursor: &Cursor, start: usize) -> Fault {
    cursor.fault_from(start, "the result does not fit in 32 bits")
}
