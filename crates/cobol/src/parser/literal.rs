//! Literals and figurative constants.

use s360_codes::{BLANK, HexFloat, Scientific};

use super::Parser;
use super::names::Meaning;
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{FloatNumber, Literal, Number, limits};

const ZERO: &str = "ZERO|ZEROS|ZEROES";
const FIGURATIVES: &str =
    "ZERO|ZEROS|ZEROES|SPACE|SPACES|HIGH-VALUE|HIGH-VALUES|LOW-VALUE|LOW-VALUES|QUOTE|QUOTES|ALL";
/// The digit zero, which is the same byte in every code page.
pub(super) const DIGIT_ZERO: u8 = 0xF0;
const MANTISSA_DIGITS: usize = 16;

/// A literal whose use is not yet known.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Constant {
    /// A number or characters, as its use requires.
    Zero,
    Literal(Literal),
}

impl<'a> Parser<'a> {
    pub(super) fn at_constant(&self) -> bool {
        match self.peek().kind {
            TokenKind::Number | TokenKind::Text | TokenKind::Hexadecimal => true,
            TokenKind::Word => matches!(self.meaning_ahead(), Some(Meaning::Constant(_))),
            TokenKind::Reserved => self.at(FIGURATIVES),
            _ => false,
        }
    }

    /// `literal | figurative-constant | ALL literal | constant-name`
    pub(super) fn constant(&mut self) -> Parsed<Constant> {
        let all = self.peek().span;
        if !self.take("ALL") {
            return self.plain_constant();
        }
        match self.plain_constant()? {
            Constant::Literal(Literal::Text(text)) => {
                if text.len() > 1 {
                    self.later_form(self.since(all), "ALL with more than one character");
                }
                Ok(Constant::Literal(Literal::Repeated(text)))
            }
            Constant::Literal(Literal::Number(_) | Literal::Float(_)) => {
                Err(self.error(self.since(all), "ALL cannot repeat a number", "put it in quotation marks"))
            }
            figurative => Ok(figurative),
        }
    }

    fn plain_constant(&mut self) -> Parsed<Constant> {
        let literal = match self.peek().kind {
            TokenKind::Number => {
                let token = self.advance();
                self.number(token)
            }
            TokenKind::Text | TokenKind::Hexadecimal => Literal::Text(self.joined_text()),
            _ if self.take(ZERO) => return Ok(Constant::Zero),
            _ => {
                if let Some(Meaning::Constant(constant)) = self.meaning_ahead().cloned() {
                    self.advance();
                    return Ok(constant);
                }
                let figuratives = [
                    ("SPACE|SPACES", BLANK),
                    ("HIGH-VALUE|HIGH-VALUES", self.configuration.high_value()),
                    ("LOW-VALUE|LOW-VALUES", self.configuration.low_value()),
                    ("QUOTE|QUOTES", self.byte(self.rules.quote)),
                ];
                let byte = self.choose(&figuratives);
                Literal::Repeated(vec![
                    byte.ok_or_else(|| self.expected_among("a literal", FIGURATIVES.split('|')))?,
                ])
            }
        };
        Ok(Constant::Literal(literal))
    }

    /// `literal [& literal]...`
    fn joined_text(&mut self) -> Vec<u8> {
        let mut bytes = self.text();
        while self.peek().is("&") && matches!(self.ahead(1).kind, TokenKind::Text | TokenKind::Hexadecimal) {
            let sign = self.advance();
            self.later_form(sign.span, "`&` between literals");
            bytes.extend(self.text());
        }
        bytes
    }

    /// Takes a non-numeric literal, which is never empty.
    pub(super) fn text(&mut self) -> Vec<u8> {
        let token = self.advance();
        let bytes =
            if token.kind == TokenKind::Hexadecimal { self.hexadecimal(token) } else { self.encoded(token) };
        if bytes.len() > self.rules.longest_literal {
            let message = format!("this literal has more than {} characters", self.rules.longest_literal);
            self.error(token.span, message, "divide it among several items");
        } else if token.text.is_empty() {
            self.frown(token.span, "this literal is empty", "write SPACE, which is how it is taken");
        }
        if bytes.is_empty() { vec![BLANK] } else { bytes }
    }

    fn encoded(&mut self, token: &Token) -> Vec<u8> {
        if token.text.contains('\'') {
            self.later_form(token.span, "a quotation mark within a literal; it has QUOTE");
        }
        self.configuration.pictures.code_page.encode_str(&token.text).unwrap_or_else(|unmapped| {
            self.error(token.span, unmapped.to_string(), "use another character, or another code page");
            Vec::new()
        })
    }

    fn hexadecimal(&mut self, token: &Token) -> Vec<u8> {
        self.later_form(token.span, "hexadecimal literals");
        let digits: Option<Vec<u32>> = token.text.chars().map(|digit| digit.to_digit(16)).collect();
        let Some(digits) = digits.filter(|digits| digits.len() % 2 == 0) else {
            self.error(
                token.span,
                "this is not a hexadecimal literal",
                "write two of 0-9 and A-F for each byte",
            );
            return Vec::new();
        };
        digits.chunks(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect()
    }

    fn number(&mut self, token: &Token) -> Literal {
        let (mantissa, exponent) =
            token.text.split_once('E').map_or((&*token.text, None), |(m, e)| (m, Some(e)));
        let most = if exponent.is_some() { MANTISSA_DIGITS } else { limits::DIGITS };
        let digits = || mantissa.bytes().filter(u8::is_ascii_digit);
        if digits().count() > most {
            self.error(token.span, format!("{token} has more than {most} digits"), "shorten it");
            return Literal::Number(Number::integer(1));
        }
        let magnitude = digits().fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        let value = if mantissa.starts_with('-') { -magnitude } else { magnitude };
        let scale = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as u8);
        let Some(exponent) = exponent else {
            let signed = mantissa.starts_with(['+', '-']);
            return Literal::Number(Number {
                value: value.into(),
                digits: digits().count() as u8,
                scale,
                signed,
            });
        };
        let exponent = exponent.parse::<i8>().ok().filter(|exponent| exponent.unsigned_abs() < 100);
        let exponent = exponent.map(|exponent| i32::from(exponent) - i32::from(scale));
        let fits = |&exponent: &i32| {
            HexFloat::nearest(&Scientific::new(value.into(), exponent), HexFloat::LONG).is_ok()
        };
        let exponent = exponent.filter(fits).unwrap_or_else(|| {
            let help = "the exponent has one or two digits, and the value is at most .72E76";
            self.error(token.span, format!("{token} is out of the range of floating point"), help);
            0
        });
        Literal::Float(FloatNumber { mantissa: value, exponent })
    }

    pub(super) fn at_integer(&self) -> bool {
        self.peek().kind == TokenKind::Number
            || matches!(self.meaning_ahead(), Some(Meaning::Constant(Constant::Literal(Literal::Number(_)))))
    }

    /// A whole number, from `least` to the size of storage.
    pub(super) fn integer(&mut self, least: u32) -> Parsed<u32> {
        self.integer_in(least, limits::STORAGE)
    }

    pub(super) fn integer_in(&mut self, least: u32, most: u32) -> Parsed<u32> {
        let token = self.peek();
        if !self.at_integer() && !self.at(ZERO) {
            return Err(self.expected("an integer"));
        }
        let value = match self.constant()? {
            Constant::Zero => Some(0),
            Constant::Literal(Literal::Number(Number { value, scale: 0, .. })) => u32::try_from(value).ok(),
            Constant::Literal(_) => None,
        };
        value.filter(|value| (least..=most).contains(value)).ok_or_else(|| {
            let before = &self.tokens[self.at.saturating_sub(2)];
            let help = format!("write a whole number from {least} to {most}");
            self.error(token.span, format!("{token} cannot follow {before}"), &help)
        })
    }

    pub(super) fn byte(&self, character: char) -> u8 {
        self.configuration.pictures.byte(character)
    }

    pub(super) fn bytes(&self, text: &str) -> Vec<u8> {
        self.configuration.pictures.bytes(text)
    }

    /// The characters that a numeric literal stands for where characters are wanted.
    pub(super) fn digits_of(&self, number: Number) -> Vec<u8> {
        let mut digits =
            self.bytes(&format!("{:01$}", number.value.unsigned_abs(), usize::from(number.digits)));
        if let Some(last) =
            digits.last_mut().filter(|_| number.signed && self.rules.conventions.overpunches_text)
        {
            *last &= if number.value < 0 { 0xDF } else { 0xCF };
        }
        digits
    }

    /// A constant as characters: `Text` or `Repeated`.
    pub(super) fn as_characters(&self, constant: Constant) -> Literal {
        match constant {
            Constant::Zero => Literal::Repeated(vec![DIGIT_ZERO]),
            Constant::Literal(Literal::Number(number)) => Literal::Text(self.digits_of(number)),
            Constant::Literal(Literal::Float(FloatNumber { mantissa, exponent })) => {
                Literal::Text(self.bytes(&format!("{mantissa}E{exponent}")))
            }
            Constant::Literal(characters) => characters,
        }
    }

    /// The characters of a constant, with a figurative constant taken once.
    pub(super) fn bytes_of(&self, constant: Constant) -> Vec<u8> {
        match self.as_characters(constant) {
            Literal::Text(bytes) | Literal::Repeated(bytes) => bytes,
            Literal::Number(_) | Literal::Float(_) => Vec::new(),
        }
    }

    /// `'name'`: a letter and up to seven letters or digits, in quotation marks.
    pub(super) fn external_name(&mut self) -> Parsed<&'a Token> {
        if self.peek().kind != TokenKind::Text {
            return Err(self.expected("a name in quotation marks"));
        }
        let name = self.advance();
        let is_external = name.text.len() <= 8
            && name.text.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if self.is_1966() && !is_external {
            let help = "write a letter, and then up to seven letters or digits";
            self.error(name.span, format!("{name} is not an external name"), help);
        }
        Ok(name)
    }
}
