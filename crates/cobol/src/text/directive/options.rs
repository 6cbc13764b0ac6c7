//! The directives that set options: SET, SOURCE, and IBM's cards.

use super::{Directive, Directives};
use crate::text::format::Format;
use crate::text::{Token, TokenKind};

/// An option that says how the lines which follow are read.
#[derive(Clone, Copy)]
pub(in crate::text) enum Reading {
    Format(Format),
    /// MFCOMMENT: an asterisk or a control character in column 1 makes a comment.
    CommentsInColumn1(bool),
    /// SEQCHK: the sequence numbers must ascend.
    ChecksSequence(bool),
}

/// `name ["value" | (value)]`, or `CONSTANT name {"value" | (value)}`
struct SetOption<'a> {
    name: &'a Token,
    /// Without parentheses.
    operands: Vec<&'a Token>,
}

impl SetOption<'_> {
    fn value(&self) -> String {
        self.operands.first().map(|value| value.text.trim().to_ascii_uppercase()).unwrap_or_default()
    }

    fn reading(&self) -> Option<Reading> {
        match &*self.name.text {
            "SOURCEFORMAT" | "SOURCE-FORMAT" | "SOURCE" => Format::named(&self.value()).map(Reading::Format),
            "MFCOMMENT" => Some(Reading::CommentsInColumn1(true)),
            "NOMFCOMMENT" => Some(Reading::CommentsInColumn1(false)),
            "SEQCHK" => Some(Reading::ChecksSequence(true)),
            "NOSEQCHK" => Some(Reading::ChecksSequence(false)),
            _ => None,
        }
    }
}

fn set_options(words: &[Token]) -> Vec<SetOption<'_>> {
    let (mut options, mut depth) = (Vec::<SetOption<'_>>::new(), 0_usize);
    for word in words.iter().filter(|word| word.kind != TokenKind::Stray && !word.is(".")) {
        let is_operand = |option: &SetOption<'_>| {
            let is_awaited = option.name.spells("CONSTANT") || Format::named(&word.text).is_some();
            depth > 0 || !word.is_word() || is_awaited && option.operands.is_empty()
        };
        match options.last_mut() {
            _ if word.is("(") => depth += 1,
            _ if word.is(")") => depth = depth.saturating_sub(1),
            Some(option) if is_operand(option) => option.operands.push(word),
            _ => options.push(SetOption { name: word, operands: Vec::new() }),
        }
    }
    options
}

/// What a directive of these words says of the reading of lines.
pub(in crate::text) fn readings(words: &[Token]) -> Vec<Reading> {
    match words {
        [name, options @ ..] if name.spells("SET") => {
            set_options(options).iter().filter_map(SetOption::reading).collect()
        }
        [name, rest @ ..] if name.spells("SOURCE") => {
            let named = |word: &Token| Format::named(&word.text.to_ascii_uppercase());
            rest.iter().find_map(named).map(Reading::Format).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

impl Directives<'_> {
    /// `SOURCE [FORMAT] [IS] {FIXED | FREE | VARIABLE}`
    pub(super) fn source(&self, directive: &Directive) {
        if readings(&directive.words).is_empty() {
            let help = "the formats are FIXED, FREE and VARIABLE";
            self.report.warn(directive.span, "this `SOURCE` names no known format, and is not obeyed", help);
        }
    }

    /// `SET option...`
    pub(super) fn set(&mut self, words: &[Token]) {
        for option in set_options(words).iter().filter(|option| option.reading().is_none()) {
            match (&*option.name.text, &*option.value()) {
                ("CONSTANT", _) => self.set_constant(option.name, &option.operands),
                ("NOTRUNC", _) | ("TRUNC", "BIN") => self.settings.keeps_binary_whole = true,
                ("TRUNC", "" | "ANSI" | "STD") => self.settings.keeps_binary_whole = false,
                ("AREACHECK", _) => self.settings.checks_areas = true,
                ("NOAREACHECK", _) => self.settings.checks_areas = false,
                ("SEQUENTIAL", "LINE") => self.settings.has_line_files = true,
                ("SEQUENTIAL", "RECORD") => self.settings.has_line_files = false,
                _ => self.pass_over(option.name),
            }
        }
    }

    /// `{CBL | PROCESS} option[,option]...`
    pub(super) fn option_card(&self, card: &Directive) {
        let options = card.text.split_once(' ').map_or("", |(_, options)| options.trim());
        if !self.report.is_strict() {
            let message = format!("the options `{}` are not obeyed", s360_source::printable(options));
            self.report.warn(card.span, message, "the command line gives the compiler its options");
        }
    }
}
