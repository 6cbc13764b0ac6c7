//! What the Configuration Section settles, for a program and for all those within it.

use super::Checker;
use super::alphabet::Alphabet;
use super::names::Meaning;
use crate::picture::Conventions;
use crate::syntax::{Environment, Integer, SpecialName};
use crate::text::{Token, TokenKind};
use crate::{Align, Dialect, Options, SignPlace};

/// The characters that have another meaning in a picture, or end one.
const NO_CURRENCY_SIGNS: &str = "0123456789ABCDEPRSVXZ *+-,.;()\"'/=";

/// The bits of a CALL-CONVENTION which say that RETURN-CODE is left as it is, and that the link is static.
pub(super) const KEEPS_RETURN_CODE: u32 = 4;
const STATIC_LINK: u32 = 8;

#[derive(Clone)]
pub(super) struct Configuration {
    pub(super) pictures: Conventions,
    /// PROGRAM COLLATING SEQUENCE, unless it is the machine's own.
    pub(super) collating: Option<Alphabet>,
    /// Where a sign goes when no SIGN clause says.
    pub(super) sign: SignPlace,
    pub(super) align: Align,
}

impl Configuration {
    pub(super) fn new(dialect: Dialect, &Options { code_page, align, .. }: &Options) -> Self {
        let pictures = Conventions { dialect, code_page, currency: '$', decimal_comma: false };
        Self {
            pictures,
            collating: None,
            sign: SignPlace::Trailing,
            align: align.unwrap_or(dialect.rules().align),
        }
    }

    pub(super) fn high_value(&self) -> u8 {
        self.collating.as_ref().map_or(u8::MAX, Alphabet::highest)
    }

    pub(super) fn low_value(&self) -> u8 {
        self.collating.as_ref().map_or(0, Alphabet::lowest)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn environment(&mut self, environment: &'a Environment<'a>) {
        for clause in &environment.special_names {
            self.special_name(clause);
        }
        for select in &environment.selects {
            self.select(select);
        }
        for control in &environment.controls {
            self.control(control);
        }
        if let Some(Ok(alphabet)) = environment.collating.as_ref().map(|name| self.resolve_alphabet(name)) {
            self.configuration.collating = alphabet;
        }
    }

    fn special_name(&mut self, clause: &'a SpecialName<'a>) {
        let (name, meaning) = match clause {
            SpecialName::Alphabet(name, alphabet) => (name, Meaning::Alphabet(self.alphabet(name, alphabet))),
            SpecialName::Convention(name, number) => (name, self.calling_convention(name, number)),
            SpecialName::Class(name, members) => (name, Meaning::Class(self.class(members))),
            SpecialName::Mnemonic(name, mnemonic) => (name, Meaning::Mnemonic(*mnemonic)),
            SpecialName::SwitchStatus(name, switch, is_on) => (name, Meaning::SwitchStatus(*switch, *is_on)),
            SpecialName::SymbolicCharacters(named, alphabet) => {
                return self.symbolic_characters(named, alphabet.as_ref());
            }
            SpecialName::Currency(sign) => return self.currency_sign(sign),
            SpecialName::DecimalComma => {
                self.program.conventions.decimal_comma = true;
                return self.configuration.pictures.decimal_comma = true;
            }
            SpecialName::Sign(place) => return self.configuration.sign = *place,
        };
        self.declare_unique(name, meaning, true);
    }

    fn calling_convention(&mut self, name: &Token, number: &Integer<'a>) -> Meaning<'a> {
        let Ok(number) = self.integer_in(number, 0, u16::MAX.into()) else { return Meaning::Faulty };
        if number & !(KEEPS_RETURN_CODE | STATIC_LINK) != 0 {
            let message =
                format!("{name} asks for the linkage of another machine, and gets the System/360's");
            self.report.warn(name.span, message, "only 4, which leaves RETURN-CODE alone, changes a call");
        }
        Meaning::Convention(number)
    }

    fn currency_sign(&mut self, literal: &Token) {
        let pictures = &mut self.configuration.pictures;
        match literal.text.parse::<char>() {
            Ok(sign)
                if literal.kind == TokenKind::Text
                    && !NO_CURRENCY_SIGNS.contains(sign.to_ascii_uppercase())
                    && pictures.code_page.encode(sign).is_some() =>
            {
                pictures.currency = sign;
            }
            _ => {
                let help = "write one character of the code page that has no other meaning in a picture";
                self.report.error(literal.span, format!("{literal} cannot be the currency sign"), help);
            }
        }
    }
}
