//! The SPECIAL-NAMES paragraph.

use crate::parser::Parser;
use crate::parser::names::Meaning;
use crate::report::Parsed;
use crate::text::TokenKind;
use crate::{Input, Output};

/// What an implementor-name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::parser) enum Mnemonic {
    Input(Input),
    Output(Output),
    Console,
    /// A channel of the carriage tape; 0 suppresses spacing.
    Channel(u8),
    Switch(u8),
}

impl Mnemonic {
    pub(in crate::parser) fn named(word: &str) -> Option<Self> {
        let numbered = |prefix: &str, first: u8, last: u8| {
            word.strip_prefix(prefix)?.parse().ok().filter(|number| (first..=last).contains(number))
        };
        Some(match word {
            "SYSIN" | "SYSIPT" | "STDIN" => Self::Input(Input::Reader),
            "SYSOUT" | "SYSLST" | "SYSLIST" | "STDOUT" | "PRINTER" => Self::Output(Output::Printer),
            "SYSPUNCH" | "SYSPCH" => Self::Output(Output::Punch),
            "CONSOLE" | "SYSLOG" | "SYSERR" | "STDERR" => Self::Console,
            "TOP" | "FORMFEED" => Self::Channel(1),
            "CSP" => Self::Channel(0),
            _ => {
                let switch = numbered("UPSI-", 0, 7).or_else(|| Some(numbered("SWITCH-", 1, 8)? - 1));
                return switch.map(Self::Switch).or_else(|| numbered("C", 1, 12).map(Self::Channel));
            }
        })
    }
}

impl Parser<'_> {
    pub(super) fn at_implementor_name(&self) -> bool {
        self.peek().is_word() && Mnemonic::named(&self.peek().text).is_some()
    }

    pub(super) fn special_name(&mut self) -> Parsed<()> {
        if self.take("ALPHABET") {
            self.alphabet()
        } else if self.take("CLASS") {
            self.class()
        } else if self.take("SYMBOLIC [CHARACTERS|CHARACTER]") {
            self.symbolic_characters()
        } else if self.take("CURRENCY [SIGN] [IS]") {
            self.currency_sign()
        } else if self.take("DECIMAL-POINT") {
            self.configuration.pictures.decimal_comma = true;
            self.expect("[IS] COMMA")
        } else if self.take("NUMERIC SIGN [IS]") {
            self.configuration.sign = self.sign_place()?;
            Ok(())
        } else if self.at("CURSOR|CRT|SCREEN") || self.at("CONSOLE [IS] CRT") {
            Err(self.unsupported(self.peek().span, "screen handling"))
        } else {
            self.mnemonic()
        }
    }

    /// `CURRENCY SIGN IS literal`
    fn currency_sign(&mut self) -> Parsed<()> {
        let token = self.advance();
        if self.configuration.pictures.currency != '$' || self.at("[WITH] PICTURE") {
            return Err(self.unsupported_throughout(
                token.span,
                "a second currency sign, or one with a PICTURE SYMBOL,",
            ));
        }
        let is_free =
            |sign: &char| !"0123456789ABCDEPRSVXZ *+-,.;()\"'/=".contains(sign.to_ascii_uppercase());
        let is_known = |sign: &char| self.configuration.pictures.code_page.encode(*sign).is_some();
        let sign = token
            .text
            .parse()
            .ok()
            .filter(|_| token.kind == TokenKind::Text)
            .filter(is_free)
            .filter(is_known);
        let help = "write one character of the code page that has no other meaning in a picture";
        self.configuration.pictures.currency =
            sign.ok_or_else(|| self.error(token.span, format!("{token} cannot be the currency sign"), help))?;
        Ok(())
    }

    /// `implementor-name [IS mnemonic-name] [{ON | OFF} STATUS IS condition-name]...`
    fn mnemonic(&mut self) -> Parsed<()> {
        let word = self.advance();
        let Some(mnemonic) = Mnemonic::named(&word.text) else {
            let help =
                "the names are SYSIN, SYSOUT, SYSPUNCH, CONSOLE, C01 to C12, CSP, and SWITCH-1 to SWITCH-8";
            return Err(self.error(word.span, format!("{word} is not a device, a switch or a clause"), help));
        };
        if self.take("IS") || self.at_name() {
            let name = self.new_name()?;
            self.declare_unique(name, Meaning::Mnemonic(mnemonic), true);
        }
        while let Mnemonic::Switch(switch) = mnemonic
            && let Some(is_on) = self.choose(&[("ON [STATUS] [IS]", true), ("OFF [STATUS] [IS]", false)])
        {
            let name = self.new_name()?;
            let within = Meaning::SwitchStatus(switch, is_on);
            self.declare_unique(name, within, true);
        }
        Ok(())
    }
}
