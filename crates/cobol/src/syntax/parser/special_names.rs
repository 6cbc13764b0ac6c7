//! The SPECIAL-NAMES paragraph.

use super::glossary::Role;
use super::{Parser, SCREENS};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Alphabet, Characters, SpecialName};
use crate::text::{Mnemonic, TokenKind};

impl<'a> Parser<'a> {
    pub(super) fn special_name(&mut self, clauses: &mut Vec<SpecialName<'a>>) -> Fallible<()> {
        let clause = if self.take("ALPHABET") || self.at_old_alphabet() {
            self.alphabet()?
        } else if self.take("CALL-CONVENTION") {
            self.report.require(Form::Prototypes, self.previous().span);
            let number = self.integer()?;
            self.take("[IS]");
            SpecialName::Convention(self.new_name()?, number)
        } else if self.take("CLASS") {
            self.class()?
        } else if self.take("SYMBOLIC [CHARACTERS|CHARACTER]") {
            self.symbolic_characters()?
        } else if self.take("CURRENCY [SIGN] [IS]") {
            self.currency_sign(clauses)?
        } else if self.take("DECIMAL-POINT") {
            clauses.push(SpecialName::DecimalComma);
            return self.expect("[IS] COMMA");
        } else if self.take("NUMERIC SIGN [IS]") {
            SpecialName::Sign(self.sign_place()?)
        } else if self.at("CURSOR|CRT|SCREEN") || self.at("CONSOLE [IS] CRT") {
            return Err(self.report.unsupported_family(self.peek().span, SCREENS, SCREENS));
        } else {
            return self.mnemonic(clauses);
        };
        self.add_special_name(clause, clauses);
        Ok(())
    }

    fn add_special_name(&mut self, clause: SpecialName<'a>, clauses: &mut Vec<SpecialName<'a>>) {
        let role = match clause {
            SpecialName::Class(..) => Some(Role::Class),
            SpecialName::SymbolicCharacters(..) => Some(Role::Constant),
            _ => None,
        };
        for name in clause.names() {
            self.glossary.add_as(name, true, role);
        }
        clauses.push(clause);
    }

    /// In 1974 an alphabet had no key word.
    fn at_old_alphabet(&self) -> bool {
        let is_listed = || matches!(self.ahead(2).kind, TokenKind::Text | TokenKind::Hexadecimal);
        self.peek().kind == TokenKind::Word
            && self.ahead(1).is("IS")
            && (is_listed() || self.phrase_at(2, "STANDARD-1|STANDARD-2|NATIVE").is_some())
    }

    /// `ALPHABET name IS {NATIVE | STANDARD-1 | STANDARD-2 | {characters [ALSO character]...}...}`
    fn alphabet(&mut self) -> Fallible<SpecialName<'a>> {
        let name = self.new_name()?;
        self.take("[IS]");
        let alphabet = if self.take("STANDARD-1|STANDARD-2|ASCII") {
            Alphabet::Ascii
        } else if self.take("NATIVE|EBCDIC") {
            Alphabet::Native
        } else {
            Alphabet::Listed(self.several(Self::at_constant, |parser| {
                let characters = parser.characters()?;
                let also = parser.after("ALSO", |parser| parser.separated("ALSO", Self::integer_or_text))?;
                Ok((characters, also.unwrap_or_default()))
            })?)
        };
        Ok(SpecialName::Alphabet(name, alphabet))
    }

    /// `CLASS name IS characters...`
    fn class(&mut self) -> Fallible<SpecialName<'a>> {
        let name = self.new_name()?;
        self.take("[IS]");
        Ok(SpecialName::Class(name, self.several(Self::at_constant, Self::characters)?))
    }

    /// `literal [THRU literal]`
    fn characters(&mut self) -> Fallible<Characters<'a>> {
        let start = self.peek().span;
        let (first, last) = (self.integer_or_text()?, self.after("THRU|THROUGH", Self::integer_or_text)?);
        Ok(Characters { first, last, span: self.since(start) })
    }

    /// `SYMBOLIC CHARACTERS {name... ARE integer...}... [IN alphabet]`
    fn symbolic_characters(&mut self) -> Fallible<SpecialName<'a>> {
        let mut named = Vec::new();
        while named.is_empty() || self.at_name() && Mnemonic::named(&self.peek().text).is_none() {
            let names = self.several(Self::at_name, Self::new_name)?;
            self.take("[IS|ARE]");
            for name in names {
                named.push((name, self.integer()?));
            }
        }
        Ok(SpecialName::SymbolicCharacters(named, self.after("IN", Self::alphabet_name)?))
    }

    /// `CURRENCY SIGN IS literal`
    fn currency_sign(&mut self, earlier: &[SpecialName<'a>]) -> Fallible<SpecialName<'a>> {
        let sign = self.advance();
        let is_second = earlier
            .iter()
            .any(|clause| matches!(clause, SpecialName::Currency(first) if &*first.text != "$"));
        if is_second || self.at("[WITH] PICTURE") {
            self.report.unsupported(sign.span, "a second currency sign, or one with a PICTURE SYMBOL,");
            return Err(self.abandon());
        }
        Ok(SpecialName::Currency(sign))
    }

    /// `implementor-name [IS mnemonic-name] [{ON | OFF} STATUS IS condition-name]...`
    fn mnemonic(&mut self, clauses: &mut Vec<SpecialName<'a>>) -> Fallible<()> {
        let word = self.advance();
        let is_numbered = word.spells("SWITCH") && self.peek().is_digits();
        let name =
            if is_numbered { format!("SWITCH-{}", self.advance().text) } else { word.text.to_string() };
        let Some(mnemonic) = Mnemonic::named(&name) else {
            let help =
                "the names are SYSIN, SYSOUT, SYSPUNCH, CONSOLE, C01 to C12, CSP, and SWITCH-1 to SWITCH-8";
            return Err(self.report.error(
                word.span,
                format!("{word} is not a device, a switch or a clause"),
                help,
            ));
        };
        if self.take("IS") || self.at_name() {
            let name = self.new_name()?;
            self.add_special_name(SpecialName::Mnemonic(name, mnemonic), clauses);
        }
        while let Mnemonic::Switch(switch) = mnemonic
            && let Some(is_on) = self.choose(&[("ON [STATUS] [IS]", true), ("OFF [STATUS] [IS]", false)])
        {
            let name = self.new_name()?;
            self.add_special_name(SpecialName::SwitchStatus(name, switch, is_on), clauses);
        }
        Ok(())
    }
}
