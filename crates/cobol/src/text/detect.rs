//! Tells which dialect a text is written in.

use s360_source::{FileId, Sources};

use super::directive::Directive;
use super::format::Known;
use super::lexer::{Scanned, scan};
use super::words::{self, Standing, Word};
use super::{Token, TokenKind};
use crate::{Dialect, SourceFormat};

/// So many lines usually hold the PROGRAM-ID, and spare reading the rest twice.
const OPENING_LINES: usize = 100;

/// What a text shows of its dialect.
pub(crate) enum Evidence {
    /// With the text as that dialect reads it, if all of it had to be read.
    Shows(Dialect, Option<Scanned>),
    /// A copybook that both dialects could have written.
    Either,
}

/// A program whose PROGRAM-ID is in apostrophes is of 1966, unless it has later words and no form
/// that only 1966 has. A copybook is later if it has any later word or a comment line.
pub(crate) fn detect(sources: &Sources, file: FileId, format: Option<SourceFormat>) -> Evidence {
    let source = sources.text(file);
    let read = |source| scan(source, file, Dialect::Dos, Known::from(format));
    let is_bare = |name: &Token| !sources.slice(name.span).starts_with(['\'', '‘', '’']);
    let opening = source.match_indices('\n').nth(OPENING_LINES).map(|(end, _)| &source[..end]);
    if opening.is_some_and(|opening| program_name(&read(opening).words).is_some_and(is_bare)) {
        return Evidence::Shows(Dialect::Cobol85, None);
    }
    let scanned = read(source);
    let (tokens, name) = (&scanned.words, program_name(&scanned.words));
    if name.is_some_and(is_bare) {
        return Evidence::Shows(Dialect::Cobol85, None);
    }
    let declared = words::declared(tokens);
    let has_foreign_word = |dialect| {
        let is_foreign = |token: &&Token| {
            Word::find(token).is_some_and(|word| word.standing(dialect) == Standing::Foreign)
        };
        tokens.iter().filter(is_foreign).any(|token| !declared.contains(&token.text))
    };
    let is_later = has_foreign_word(Dialect::Dos)
        || tokens.windows(3).any(has_ans_assignment)
        || scanned.directives.iter().any(Directive::is_conditional)
        || name.is_none() && (scanned.has_comment_lines || tokens.windows(2).any(has_later_level));
    let is_early = || {
        has_foreign_word(Dialect::Cobol85) || tokens.windows(2).any(|pair| is_1966_form(&pair[0], &pair[1]))
    };
    if !is_later && name.is_some() || is_early() {
        Evidence::Shows(Dialect::Dos, Some(scanned))
    } else if is_later {
        Evidence::Shows(Dialect::Cobol85, None)
    } else {
        Evidence::Either
    }
}

fn program_name(tokens: &[Token]) -> Option<&Token> {
    tokens
        .iter()
        .skip_while(|token| !token.spells_any(&["PROGRAM-ID", "FUNCTION-ID"]))
        .skip(1)
        .find(|token| !token.is("."))
}

fn is_1966_form(first: &Token, second: &Token) -> bool {
    first.is("*DEBUG")
        || first.spells("ENTER") && second.spells("LINKAGE")
        || first.spells("INCLUDE") && second.kind == TokenKind::Text
        || first.spells("SYMBOLIC") && second.spells("KEY")
}

/// Whether a file is assigned as IBM's ANS compilers have it, to `SYS007-UR-2540R-S` or `UT-S-MASTER`.
fn has_ans_assignment(words: &[Token]) -> bool {
    let name = &words[1 + usize::from(words[1].spells("TO"))];
    words[0].spells("ASSIGN")
        && name.is_word()
        && name.text.split('-').any(|part| matches!(part, "UR" | "UT" | "DA"))
}

fn has_later_level(pair: &[Token]) -> bool {
    pair[0].is(".") && pair[1].is_digits() && matches!(&*pair[1].text, "66" | "78")
}
