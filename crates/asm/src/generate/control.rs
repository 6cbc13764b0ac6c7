//! The statements that speak to the reader: `TITLE`, `PRINT`, `SPACE` and `MNOTE`.

use s360_source::Diagnostic;

use super::Pass;
use crate::expression::Scope;
use crate::input::Line;
use crate::report::{Fault, Result};
use crate::statement::Statement;

/// The lowest severity of an `MNOTE` that is an error.
const ERROR_SEVERITY: i64 = 5;
const DECK_NAME_LENGTH: usize = 4;

/// An order to the listing.
pub(crate) enum Control {
    Title(String),
    Eject,
    Space(usize),
    /// Options to turn on or off.
    Print(Vec<(Print, bool)>),
}

#[derive(Clone, Copy)]
pub(crate) enum Print {
    /// Statements are listed.
    On,
    /// So are those that macros generate.
    Generated,
    /// Constants are shown in full.
    Data,
}

/// `PRINT option,...`
pub(super) fn print(line: &Line) -> Result<Control> {
    let options = line.required_operands()?.into_iter().map(|operand| {
        Ok(match line.text[operand.clone()].to_ascii_uppercase().as_str() {
            "ON" => (Print::On, true),
            "OFF" => (Print::On, false),
            "GEN" => (Print::Generated, true),
            "NOGEN" => (Print::Generated, false),
            "DATA" => (Print::Data, true),
            "NODATA" => (Print::Data, false),
            _ => return Err(Fault::new(operand, "PRINT takes ON, OFF, GEN, NOGEN, DATA and NODATA")),
        })
    });
    options.collect::<Result<_>>().map(Control::Print)
}

/// `SPACE [lines]`
pub(super) fn space(line: &Line, scope: &Scope) -> Result<Control> {
    if line.operand_list().is_empty() {
        return Ok(Control::Space(1));
    }
    let lines =
        line.read(&line.operands, |cursor| scope.absolute(cursor, "the number of lines", 0..=0xFF_FFFF))?;
    Ok(Control::Space(lines as usize))
}

impl Pass<'_> {
    /// `[name] TITLE 'heading'`. The first name goes on the cards of the deck.
    pub(super) fn title(&mut self, line: &Line) -> Result<Control> {
        if self.module.name.is_empty() {
            self.module.name = line.label().unwrap_or_default().chars().take(DECK_NAME_LENGTH).collect();
        }
        line.read(&line.operands, |cursor| cursor.string()).map(Control::Title)
    }

    /// `MNOTE [severity,]'message'`. The diagnostic points at the call, where the programmer can act on it.
    pub(super) fn mnote(&mut self, statement: &Statement) -> Result<()> {
        let line = &statement.line;
        let (severity, message) = line.read(&line.operands, |cursor| {
            let severity = match cursor.peek() {
                b'\'' | b',' => 1,
                _ if cursor.eat(b'*') => 0,
                _ => Scope::bare(&self.layout.symbols).absolute(cursor, "the severity", 0..=255)?,
            };
            cursor.eat(b',');
            Ok((severity, cursor.string()?))
        })?;
        let span = statement.outermost_span();
        match severity {
            0 => {}
            1..ERROR_SEVERITY => self.report.add(statement.index, Diagnostic::warning(span, message)),
            _ => self.report.add(statement.index, Diagnostic::error(span, message)),
        }
        Ok(())
    }
}
