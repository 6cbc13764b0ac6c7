//! Tells which dialect a text is written in.

use s360_source::{FileId, Sources};

use super::words::{self, Standing, Word};
use super::{Token, TokenKind, format, lexer};
use crate::Dialect;
use crate::report::Report;

/// So many lines usually hold the PROGRAM-ID, and spare reading the rest twice.
const OPENING_LINES: usize = 100;

/// What a text shows of its dialect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    Shows(Dialect),
    /// A copybook that both dialects could have written.
    Either,
}

/// A program whose PROGRAM-ID is in apostrophes is of 1966, unless it has later words and no form
/// that only 1966 has. A copybook is later if it has any later word or a comment line.
pub(crate) fn detect(sources: &Sources, file: FileId) -> Evidence {
    let source = sources.text(file);
    let read = |source| {
        let text = format::read(source, file, Dialect::Dos, None);
        (lexer::scan(&text, file, Dialect::Dos, &Report::new(Dialect::Dos)), text.has_comment_lines)
    };
    let is_bare = |name: &Token| !sources.slice(name.span).starts_with(['\'', '‘', '’']);
    let opening = source.match_indices('\n').nth(OPENING_LINES).map(|(end, _)| &source[..end]);
    if opening.is_some_and(|opening| program_name(&read(opening).0).is_some_and(is_bare)) {
        return Evidence::Shows(Dialect::Cobol85);
    }
    let (tokens, has_comment_lines) = read(source);
    let name = program_name(&tokens);
    if name.is_some_and(is_bare) {
        return Evidence::Shows(Dialect::Cobol85);
    }
    let declared = words::declared(&tokens);
    let words = || tokens.iter().filter_map(|t| Word::find(t).filter(|_| !declared.contains(&t.text)));
    let is_early = words().any(|word| word.standing(Dialect::Cobol85) == Standing::Foreign)
        || tokens.windows(2).any(|pair| is_1966_form(&pair[0], &pair[1]));
    let is_later = words().any(|word| word.standing(Dialect::Dos) == Standing::Foreign)
        || name.is_none() && (has_comment_lines || tokens.windows(2).any(has_later_level));
    match (is_early, is_later, name) {
        (false, true, _) => Evidence::Shows(Dialect::Cobol85),
        (false, false, None) => Evidence::Either,
        _ => Evidence::Shows(Dialect::Dos),
    }
}

fn program_name(tokens: &[Token]) -> Option<&Token> {
    tokens.iter().skip_while(|token| !token.spells("PROGRAM-ID")).skip(1).find(|token| !token.is("."))
}

fn is_1966_form(first: &Token, second: &Token) -> bool {
    first.is("*DEBUG")
        || first.spells("ENTER") && second.spells("LINKAGE")
        || first.spells("INCLUDE") && second.kind == TokenKind::Text
        || first.spells("SYMBOLIC") && second.spells("KEY")
}

fn has_later_level(pair: &[Token]) -> bool {
    pair[0].is(".") && pair[1].is_digits() && matches!(&*pair[1].text, "66" | "78")
}
