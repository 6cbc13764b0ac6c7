//! From source text to the tokens that the parser reads.
//!
//! `format` takes the program text out of its columns, `lexer` cuts it into text words, `copy`
//! brings in library members and has each `directive` obeyed, `packets` places debugging packets, `assemble` joins the pieces of
//! pictures and numbers, and `words` marks the reserved words of the dialect.

mod assemble;
mod basis;
mod copy;
mod detect;
mod directive;
mod format;
mod lexer;
mod mnemonic;
mod packets;
mod replace;
mod rewrite;
mod token;
mod transaction;
mod words;

use s360_source::{FileId, Library, Sources, Span};

pub(crate) use self::detect::{Evidence, detect};
pub(crate) use self::directive::Settings;
pub(crate) use self::format::stray_text;
pub(crate) use self::lexer::Scanned;
pub(crate) use self::mnemonic::Mnemonic;
pub(crate) use self::token::{Margin, Token, TokenKind};
pub(crate) use self::words::verbs;
use crate::report::Report;
use crate::{Dialect, SourceFormat};

/// The text words of `file`, before anything is copied.
pub(crate) fn scan(
    sources: &Sources,
    file: FileId,
    dialect: Dialect,
    format: Option<SourceFormat>,
) -> Scanned {
    lexer::scan(sources.text(file), file, dialect, format.into())
}

/// The tokens of `file` and of all that it copies, ended by [`TokenKind::End`].
pub(crate) fn tokens(
    sources: &mut Sources,
    file: FileId,
    scanned: Scanned,
    library: &dyn Library,
    dialect: Dialect,
    report: &Report,
) -> (Vec<Token>, Settings) {
    if let Some(at) = sources.text(file).find("\x1b[") {
        let help = "it was probably saved from a terminal: remove the codes, or copy it again as plain text";
        report.error(Span::new(file, at..at + 2), "the source holds a terminal's colour codes", help);
        report.abandon();
    }
    let (copied, settings) = copy::expand(sources, scanned, library, dialect, report);
    let replaced = replace::apply_statements(copied, report);
    let mut tokens = assemble::assemble(replaced, dialect, report);
    packets::place(&mut tokens, report);
    words::mark(&mut tokens, dialect, report);
    let span = tokens.last().map_or(Span::new(file, 0..0), |last| last.span);
    tokens.push(Token::new(TokenKind::End, "", span));
    (tokens, settings)
}
