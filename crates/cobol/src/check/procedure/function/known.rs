//! The functions whose results are known when the program is compiled.

use super::argument::Argument;
use crate::check::procedure::term::Term;
use crate::check::tree::Expression;
use crate::check::{Checker, Constant};
use crate::intrinsic::Known;
use crate::report::Fallible;
use crate::{EditSymbol, Kind, Literal, Number};

impl<'a> Checker<'a> {
    pub(super) fn known(&self, function: Known, arguments: &[Argument<'a>]) -> Fallible<Constant> {
        let (pictures, unit) = (&self.configuration.pictures, &self.program[self.unit]);
        let text = |text: &str| Constant::Literal(Literal::Text(pictures.bytes(text)));
        Ok(match function {
            Known::CurrencySymbol => text(&pictures.currency.to_string()),
            Known::DecimalPoint => text(&pictures.point().to_string()),
            Known::ThousandsSeparator => text(&pictures.separator().to_string()),
            Known::Highest | Known::Lowest => match arguments.first() {
                Some(argument) => self.extreme(&argument.term, function == Known::Lowest)?,
                None => Constant::Zero,
            },
            Known::ModuleId => {
                let written = self.sources.slice(unit.span).trim_matches(['"', '\'']);
                text(if written.eq_ignore_ascii_case(&unit.name) { written } else { &unit.name })
            }
            Known::ModuleSource => text(self.sources.name(unit.span.file)),
        })
    }

    /// The greatest or the least value that an item can have.
    fn extreme(&self, term: &Term<'a>, is_lowest: bool) -> Fallible<Constant> {
        let range = match &term.value {
            Expression::Item(identifier) if identifier.part.is_none() => {
                range(&self.program[identifier.item].kind)
            }
            _ => None,
        };
        let Some((lowest, highest, scale)) = range else {
            let message = format!("{} has no highest or lowest value", self.described(term));
            return Err(self.report.error(term.span, message, "name a fixed-point or a report item"));
        };
        let stored = if is_lowest { lowest } else { highest };
        let number = Number::integer(
            stored.saturating_mul(10_i128.saturating_pow(scale.min(0).unsigned_abs().into())),
        );
        let scale = scale.max(0).unsigned_abs();
        Ok(Constant::Literal(Literal::Number(Number { scale, digits: number.digits.max(scale), ..number })))
    }
}

/// The least and the greatest digits that a numeric or report item can hold, and their scale.
fn range(kind: &Kind) -> Option<(i128, i128, i8)> {
    match kind {
        Kind::Fixed(fixed) => Some((*fixed.range().start(), *fixed.range().end(), fixed.scale)),
        Kind::Edited(picture) => {
            let is_sign = |symbol: &EditSymbol| match symbol {
                EditSymbol::Fixed(sign) | EditSymbol::FloatStart(sign) => sign.positive != sign.negative,
                _ => false,
            };
            let highest = 10_i128.saturating_pow(picture.digits.into()) - 1;
            Some((if picture.symbols.iter().any(is_sign) { -highest } else { 0 }, highest, picture.scale))
        }
        _ => None,
    }
}
