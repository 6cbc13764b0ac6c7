//! ALLOCATE, FREE, and the SET of an address or to an entry point.

use super::Parsed;
use super::moves::DIRECTIONS;
use crate::syntax::parser::Parser;
use crate::syntax::{Allocate, PointerStatement, StatementKind};
use crate::text::TokenKind;

const TO_ENTRY: [(&str, ()); 2] = [("TO ENTRY", ()), ("TO ADDRESS OF PROGRAM|ENTRY", ())];

fn parsed(statement: PointerStatement<'_>) -> Parsed<'_> {
    Ok(StatementKind::Pointer(statement.into()).into())
}

impl<'a> Parser<'a> {
    /// Whether the SET in hand shows by its words alone that it is for pointers.
    pub(super) fn at_pointer_set(&self) -> bool {
        let is_at = |distance, phrase| self.phrase_at(distance, phrase).is_some();
        let ends_targets = |&distance: &usize| {
            matches!(self.ahead(distance).kind, TokenKind::Verb | TokenKind::End)
                || is_at(distance, "TO|UP|DOWN|ADDRESS|.")
        };
        (0..).find(ends_targets).is_some_and(|end| {
            is_at(end, "ADDRESS OF") || TO_ENTRY.iter().any(|(phrase, ())| is_at(end, phrase))
        })
    }

    /// `SET {pointer | ADDRESS OF record}... {TO ENTRY program | {TO | UP BY | DOWN BY} expression}`
    pub(super) fn set_pointers(&mut self) -> Parsed<'a> {
        let targets = self.several(Self::at_operand, Self::operand)?;
        if self.choose(&TO_ENTRY).is_some() {
            return parsed(PointerStatement::SetToEntry(targets, self.callee()?));
        }
        let update = self.expect_choice(&DIRECTIONS)?;
        parsed(PointerStatement::Set(targets, update, self.expression()?))
    }

    /// `ALLOCATE {record | expression CHARACTERS} [INITIALIZED [TO operand]] [RETURNING pointer]`
    pub(super) fn allocate(&mut self) -> Parsed<'a> {
        let wanted = self.expression()?;
        if wanted.name().is_none() && !self.at("CHARACTERS") {
            return Err(self.expected_among("`CHARACTERS`", ["CHARACTERS"]));
        }
        let is_characters = self.take("CHARACTERS");
        let is_initialized = self.take("INITIALIZED|INITIALISED");
        let first_value =
            if is_initialized && is_characters { self.after("TO", Self::operand)? } else { None };
        let pointer = self.after("RETURNING", Self::operand)?;
        let allocate = Allocate { wanted, is_characters, is_initialized, first_value, pointer };
        parsed(PointerStatement::Allocate(allocate.into()))
    }

    /// `FREE {pointer | [ADDRESS OF] record}...`
    pub(super) fn free(&mut self) -> Parsed<'a> {
        parsed(PointerStatement::Free(self.several(Self::at_operand, Self::operand)?))
    }
}
