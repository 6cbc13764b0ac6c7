//! The constants that directives define, and those of the program that a directive can test.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Directives;
use crate::report::Fallible;
use crate::text::{Token, TokenKind};

#[derive(Default)]
pub(super) struct Constants {
    values: FxHashMap<Rc<str>, Constant>,
}

struct Constant {
    /// `None` for one of the program's that is no plain literal.
    literal: Option<Token>,
    /// Its name stands for it in the program text, though no entry declares it.
    is_visible: bool,
}

impl Constants {
    /// `None` if `name` is not defined.
    pub(super) fn value(&self, name: &Token) -> Option<Option<&Token>> {
        self.values.get(&name.text).map(|constant| constant.literal.as_ref())
    }

    fn insert(&mut self, name: &Token, literal: Option<Token>, is_visible: bool) {
        self.values.insert(name.text.clone(), Constant { literal, is_visible });
    }

    /// `name` as the literal that it stands for, if `is_wanted`.
    fn literal_for(&self, name: &Token, is_wanted: impl Fn(&Constant) -> bool) -> Option<Token> {
        let constant =
            self.values.get(&name.text).filter(|constant| name.is_word() && is_wanted(constant))?;
        let Token { kind, text, .. } = constant.literal.clone()?;
        Some(Token { kind, text, ..name.clone() })
    }
}

pub(super) fn is_literal(word: &Token) -> bool {
    matches!(word.kind, TokenKind::Number | TokenKind::Text | TokenKind::Hexadecimal)
}

impl Directives<'_> {
    /// `DEFINE [CONSTANT] name [AS] {value | PARAMETER | OFF} [OVERRIDE]`
    pub(super) fn define(&mut self, verb: &Token, words: &[Token]) {
        let is_visible = words.len() > 2 && words[0].spells("CONSTANT") && !words[1].spells("AS");
        let Some((name, rest)) = words[usize::from(is_visible)..].split_first().filter(|(n, _)| n.is_word())
        else {
            self.report.error(
                verb.span,
                "`DEFINE` has no name to define",
                "write `>>DEFINE name AS literal`",
            );
            return;
        };
        let overrides = rest.iter().any(|word| word.spells("OVERRIDE"));
        let is_value = |word: &&Token| !word.spells_any(&["AS", "OVERRIDE"]) && !word.is(".");
        let value: Vec<Token> = rest.iter().filter(is_value).cloned().collect();
        match &value[..] {
            [word] if word.spells("OFF") => drop(self.constants.values.remove(&name.text)),
            [word] if word.spells("PARAMETER") => {
                let message = format!("no value is given for the parameter {name}, so it is not defined");
                self.report.warn(word.span, message, "write its value in place of PARAMETER");
            }
            _ => drop(self.define_as(name, &value, is_visible, overrides)),
        }
    }

    fn define_as(
        &mut self,
        name: &Token,
        value: &[Token],
        is_visible: bool,
        overrides: bool,
    ) -> Fallible<()> {
        let literal = self.value(name, value)?;
        let differs = |old: Option<&Token>| old.is_none_or(|old| old.text != literal.text);
        if !overrides && self.constants.value(name).is_some_and(differs) {
            let message = format!("{name} is defined already, and keeps its first value");
            self.report.warn(name.span, message, "add OVERRIDE to change it");
        } else {
            self.constants.insert(name, Some(literal), is_visible);
        }
        Ok(())
    }

    /// `CONSTANT name {"text" | (number)}`, in a SET.
    pub(super) fn set_constant(&mut self, option: &Token, operands: &[&Token]) {
        match operands {
            [name, value] if name.is_word() && is_literal(value) => {
                self.constants.insert(name, Some((*value).clone()), true);
            }
            _ => {
                let help = "write `CONSTANT name \"text\"` or `CONSTANT name (number)`";
                self.report.error(option.span, "`CONSTANT` needs a name and a literal", help);
            }
        }
    }

    /// Puts the values of the directives' constants into `words`, and notes those that `words` declare.
    pub(in crate::text) fn exchange_constants(&mut self, words: &mut [Token]) {
        for at in 0..words.len() {
            if words[at].kind == TokenKind::Number {
                self.note_entry(words, at);
            } else if !self.constants.values.is_empty()
                && let Some(literal) = self.constants.literal_for(&words[at], |found| found.is_visible)
            {
                words[at] = literal;
            }
        }
    }

    /// Notes `78 name VALUE ...` or `01 name CONSTANT ...`, if it begins at `at`.
    fn note_entry(&mut self, words: &mut [Token], at: usize) {
        let begins_entry = at == 0 || words[at - 1].is(".");
        let [level, name, rest @ ..] = &mut words[at..] else { return };
        if !begins_entry || !name.is_word() {
            return;
        }
        if *level.text != *"78" && !rest.first().is_some_and(|word| word.spells("CONSTANT")) {
            // The program's own name hides a directive's.
            if let Some(hidden) = self.constants.values.get_mut(&name.text) {
                hidden.is_visible = false;
            }
            return;
        }
        let is_heading = |word: &&Token| word.spells_any(&["VALUE", "CONSTANT", "IS", "GLOBAL", "AS"]);
        let heading = rest.iter().take_while(is_heading).count();
        let literal = match &mut rest[heading..] {
            [from, variable, ..] if from.spells("FROM") => Some(self.constant_from(from, variable)),
            [literal, period, ..] if is_literal(literal) && period.is(".") => Some(literal.clone()),
            _ => None,
        };
        self.constants.insert(name, literal, false);
    }

    /// Makes `FROM variable` into `AS literal`.
    fn constant_from(&self, from: &mut Token, variable: &mut Token) -> Token {
        *variable = self.constants.literal_for(variable, |_| true).unwrap_or_else(|| {
            let help = format!("put `>>DEFINE {} AS literal` before this", variable.text);
            self.report.error(variable.span, format!("no directive defines {variable}"), &help);
            Token::new(TokenKind::Number, "1", variable.span)
        });
        from.text = "AS".into();
        variable.clone()
    }
}
