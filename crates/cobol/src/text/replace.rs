//! The REPLACING phrase of COPY, and the REPLACE statement.

use std::iter::Peekable;
use std::vec::IntoIter;

use s360_source::Span;

use super::{Token, TokenKind};
use crate::limits;
use crate::report::{Fallible, Report};

/// Text words, read from the front.
pub(super) type Words = Peekable<IntoIter<Token>>;

/// One `operand BY operand`.
pub(super) struct Replacement {
    reach: Reach,
    pattern: Vec<Token>,
    substitute: Vec<Token>,
}

/// How much of a word a pattern stands for.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Whole,
    Leading,
    Trailing,
}

/// `{[LEADING | TRAILING] operand BY operand}...`, up to but not including the period.
pub(super) fn replacements(words: &mut Words, verb: Span, report: &Report) -> Fallible<Vec<Replacement>> {
    let mut all = Vec::new();
    while all.is_empty() || words.peek().is_some_and(|word| !word.is(".")) {
        let reach = match words.next_if(|word| word.spells_any(&["LEADING", "TRAILING"])) {
            Some(word) if word.spells("LEADING") => Reach::Leading,
            Some(_) => Reach::Trailing,
            None => Reach::Whole,
        };
        let pattern = operand(words, verb, report)?;
        if pattern.is_empty() || words.next_if(|word| word.spells("BY")).is_none() {
            let at = words.peek().map_or(verb, |word| word.span);
            return Err(report.error(
                at,
                "expected some text to replace, and `BY`",
                "write `==old== BY ==new==`",
            ));
        }
        all.push(Replacement { reach, pattern, substitute: operand(words, verb, report)? });
    }
    Ok(all)
}

/// `==pseudo-text== | literal | word [{OF | IN} word]... [(subscripts)]`
fn operand(words: &mut Words, verb: Span, report: &Report) -> Fallible<Vec<Token>> {
    let Some(first) = words.next_if(|word| !word.is(".")) else {
        return Err(report.error(verb, "this statement ends too soon", "write `==old== BY ==new==`"));
    };
    let mut operand = Vec::new();
    if first.is("==") {
        operand.extend(std::iter::from_fn(|| words.next_if(|word| !word.is("=="))));
        let unclosed = || report.error(first.span, "this pseudo-text is never closed", "end it with `==`");
        return words.next().map(|_| operand).ok_or_else(unclosed);
    }
    operand.push(first);
    while let Some(connective) = words.next_if(|word| word.spells_any(&["OF", "IN"])) {
        operand.push(connective);
        operand.extend(words.next());
    }
    while words.peek().is_some_and(|word| word.is("(")) {
        operand.extend(std::iter::from_fn(|| words.next_if(|word| !word.is(")") && !word.is("."))));
        operand.extend(words.next_if(|word| word.is(")")));
    }
    Ok(operand)
}

impl Replacement {
    /// Puts out what replaces the start of `text`, and tells how many words that used up.
    fn apply(&self, text: &[Token], out: &mut Vec<Token>, report: &Report) -> Option<usize> {
        let first = &text[0];
        if self.reach != Reach::Whole {
            let (old, new) = (&*self.pattern[0].text, self.substitute.first().map_or("", |word| &word.text));
            let changed = match self.reach {
                _ if first.kind != TokenKind::Word => return None,
                Reach::Leading => format!("{new}{}", first.text.strip_prefix(old)?),
                _ => format!("{}{new}", first.text.strip_suffix(old)?),
            };
            report.spend_literal(changed.len(), first.span).ok()?;
            out.extend((!changed.is_empty()).then(|| Token { text: changed.into(), ..first.clone() }));
            return Some(1);
        }
        let same = |(a, b): (&Token, &Token)| a.kind == b.kind && a.text == b.text;
        if !text.get(..self.pattern.len())?.iter().zip(&self.pattern).all(same) {
            return None;
        }
        for (index, word) in self.substitute.iter().enumerate() {
            let like = if index == 0 { first } else { word };
            let debugging = first.debugging || word.debugging;
            out.push(Token { spaced: like.spaced, margin: like.margin, debugging, ..word.clone() });
        }
        Some(self.pattern.len())
    }
}

/// Adds `text` to `out` with the replacements made, stopping once there are too many words or bytes.
pub(super) fn apply(mut text: &[Token], replacements: &[Replacement], out: &mut Vec<Token>, report: &Report) {
    while let Some(first) = text.first().filter(|_| out.len() <= limits::WORDS && !report.is_abandoned()) {
        let used = replacements.iter().find_map(|replacement| replacement.apply(text, out, report));
        if used.is_none() {
            out.push(first.clone());
        }
        text = &text[used.unwrap_or(1)..];
    }
}

/// Carries out each `REPLACE {replacements | OFF}.`
pub(super) fn apply_statements(tokens: Vec<Token>, report: &Report) -> Vec<Token> {
    let begins = |verb: &Token, next: &Token| {
        verb.spells("REPLACE") && (next.is("==") || next.spells_any(&["OFF", "LEADING", "TRAILING"]))
    };
    if !tokens.windows(2).any(|pair| begins(&pair[0], &pair[1])) {
        return tokens;
    }
    let (mut out, mut pending, mut active) = (Vec::new(), Vec::new(), Vec::new());
    let mut words = tokens.into_iter().peekable();
    while let Some(word) = words.next() {
        if !words.peek().is_some_and(|next| begins(&word, next)) {
            pending.push(word);
            continue;
        }
        apply(&std::mem::take(&mut pending), &active, &mut out, report);
        active = match words.next_if(|word| word.spells("OFF")) {
            Some(_) => Vec::new(),
            None => replacements(&mut words, word.span, report).unwrap_or_default(),
        };
        words.find(|word| word.is("."));
    }
    apply(&pending, &active, &mut out, report);
    out
}
