//! The values of literals and figurative constants.

use s360_codes::ebcdic::BLANK;
use s360_codes::{HexFloat, Scientific};

use super::names::Meaning;
use super::{Checker, Constant};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{self, Figurative, Integer, LiteralKind};
use crate::text::{Token, TokenKind};
use crate::{FloatNumber, Literal, Number, limits};

const MANTISSA_DIGITS: usize = 16;

impl<'a> Checker<'a> {
    pub(super) fn constant(&mut self, written: &syntax::Literal<'a>) -> Fallible<Constant> {
        let constant = self.plain_constant(written)?;
        let Some(all) = written.all else { return Ok(constant) };
        let span = all.span.to(written.token.span);
        match constant {
            Constant::Literal(Literal::Text(text)) => {
                if text.len() > 1 {
                    self.report.require(Form::LongAll, span);
                }
                Ok(Constant::Literal(Literal::Repeated(text)))
            }
            Constant::Literal(Literal::Number(_) | Literal::Float(_)) => {
                Err(self.report.error(span, "ALL cannot repeat a number", "put it in quotation marks"))
            }
            figurative => Ok(figurative),
        }
    }

    fn plain_constant(&mut self, written: &syntax::Literal<'a>) -> Fallible<Constant> {
        let byte = match &written.kind {
            LiteralKind::Number => return Ok(Constant::Literal(self.number(written.token))),
            LiteralKind::Text => {
                self.report.spend_literal(written.token.text.len(), written.token.span)?;
                return Ok(Constant::Literal(Literal::Text(self.text(written.token))));
            }
            LiteralKind::Joined(parts) => return self.joined(parts),
            LiteralKind::Measure(measure) => {
                return self.measure(measure, written.token).map(Constant::integer);
            }
            LiteralKind::Name => return self.resolve_constant(&written.token.into()),
            LiteralKind::Figurative(Figurative::Zero) => return Ok(Constant::Zero),
            LiteralKind::Figurative(Figurative::Null) => {
                self.report.require(Form::Pointers, written.token.span);
                0
            }
            LiteralKind::Figurative(Figurative::Space) => BLANK,
            LiteralKind::Figurative(Figurative::HighValue) => self.configuration.high_value(),
            LiteralKind::Figurative(Figurative::LowValue) => self.configuration.low_value(),
            LiteralKind::Figurative(Figurative::Quote) => self.configuration.pictures.byte(self.rules.quote),
        };
        Ok(Constant::Literal(Literal::Repeated(vec![byte])))
    }

    fn joined(&mut self, parts: &[syntax::Literal<'a>]) -> Fallible<Constant> {
        let mut bytes = Vec::new();
        for part in parts {
            let (constant, token) = (self.plain_constant(part)?, part.token);
            if matches!(constant, Constant::Literal(Literal::Number(_) | Literal::Float(_))) {
                let message = format!("{token} is a number, so `&` cannot join it");
                return Err(self.report.error(token.span, message, "put it in quotation marks"));
            }
            self.report.spend_literal(constant.size(), token.span)?;
            bytes.extend(constant.bytes(&self.configuration.pictures));
        }
        Ok(Constant::Literal(Literal::Text(bytes)))
    }

    pub(super) fn resolve_constant(&mut self, name: &syntax::Name<'a>) -> Fallible<Constant> {
        let report = self.report;
        self.resolve(name, "a constant", |meaning| match meaning {
            Meaning::Constant(constant) => {
                Some(report.spend_literal(constant.size(), name.span).map(|()| constant.clone()))
            }
            _ => None,
        })?
    }

    /// The bytes of a non-numeric literal, of which there is always one.
    fn text(&self, token: &Token) -> Vec<u8> {
        let bytes =
            if token.kind == TokenKind::Hexadecimal { self.hexadecimal(token) } else { self.encoded(token) };
        if bytes.len() > self.rules.longest_literal {
            let message = format!("this literal has more than {} characters", self.rules.longest_literal);
            self.report.error(token.span, message, "divide it among several items");
        } else if token.text.is_empty() {
            self.report.error_if_strict(
                token.span,
                "this literal is empty",
                "write SPACE, which is how it is taken",
            );
        }
        if bytes.is_empty() { vec![BLANK] } else { bytes }
    }

    fn encoded(&self, token: &Token) -> Vec<u8> {
        if token.text.contains('\'') {
            self.report.require(Form::QuotedQuote, token.span);
        }
        self.configuration.pictures.code_page.encode_str(&token.text).unwrap_or_else(|unmapped| {
            self.report.error(
                token.span,
                unmapped.to_string(),
                "use another character, or another code page",
            );
            Vec::new()
        })
    }

    fn hexadecimal(&self, token: &Token) -> Vec<u8> {
        self.report.require(Form::Hexadecimal, token.span);
        let digits: Option<Vec<u32>> = token.text.chars().map(|digit| digit.to_digit(16)).collect();
        let Some(digits) = digits.filter(|digits| digits.len() % 2 == 0) else {
            self.report.error(
                token.span,
                "this is not a hexadecimal literal",
                "write two of 0-9 and A-F for each byte",
            );
            return Vec::new();
        };
        digits.chunks(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect()
    }

    fn number(&self, token: &Token) -> Literal {
        let (mantissa, exponent) =
            token.text.split_once('E').map_or((&*token.text, None), |(m, e)| (m, Some(e)));
        let most = if exponent.is_some() { MANTISSA_DIGITS } else { self.rules.most_digits };
        let digits = || mantissa.bytes().filter(u8::is_ascii_digit);
        if digits().count() > most {
            self.report.error(token.span, format!("{token} has more than {most} digits"), "shorten it");
            return Literal::Number(Number::integer(1));
        }
        let magnitude = digits().fold(0, |value, digit| value * 10 + i128::from(digit - b'0'));
        let value = if mantissa.starts_with('-') { -magnitude } else { magnitude };
        let scale = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as u8);
        let Some(exponent) = exponent else {
            let signed = mantissa.starts_with(['+', '-']);
            return Literal::Number(Number { value, digits: digits().count() as u8, scale, signed });
        };
        let exponent = exponent.parse::<i8>().ok().filter(|exponent| exponent.unsigned_abs() < 100);
        let exponent = exponent.map(|exponent| i32::from(exponent) - i32::from(scale));
        let fits =
            |&exponent: &i32| HexFloat::nearest(&Scientific::new(value, exponent), HexFloat::LONG).is_ok();
        let exponent = exponent.filter(fits).unwrap_or_else(|| {
            let help = "the exponent has one or two digits, and the value is at most .72E76";
            self.report.error(token.span, format!("{token} is out of the range of floating point"), help);
            0
        });
        Literal::Float(FloatNumber { mantissa: value as i64, exponent })
    }

    /// A whole number, from `least` to the size of storage.
    pub(super) fn integer(&mut self, written: &Integer<'a>, least: u32) -> Fallible<u32> {
        self.integer_in(written, least, limits::STORAGE)
    }

    pub(super) fn integer_in(&mut self, written: &Integer<'a>, least: u32, most: u32) -> Fallible<u32> {
        let value = match self.constant(&written.literal)? {
            Constant::Zero => Some(0),
            Constant::Literal(Literal::Number(Number { value, scale: 0, .. })) => u32::try_from(value).ok(),
            Constant::Literal(_) => None,
        };
        value.filter(|value| (least..=most).contains(value)).ok_or_else(|| {
            let (token, help) =
                (written.literal.first(), format!("write a whole number from {least} to {most}"));
            self.report.error(token.span, format!("{token} cannot follow {}", written.follows), &help)
        })
    }
}
