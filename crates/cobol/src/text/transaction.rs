//! COMMIT and ROLLBACK, which can be whole sentences, and which older programs have as names.

use super::words::is_dos_heading;
use super::{Token, TokenKind};

/// The words after which another is the name of a procedure.
const BEFORE_PROCEDURE: [&str; 8] = ["PERFORM", "GO", "TO", "THRU", "THROUGH", "ALTER", "PROCEDURE", "IS"];

/// Makes each of the two a verb in every program that does not use it as a name.
pub(super) fn mark_verbs(tokens: &mut [Token]) {
    for verb in ["COMMIT", "ROLLBACK"] {
        let is_unmarked = |token: &Token| token.kind == TokenKind::Word && token.spells(verb);
        if !tokens.iter().any(is_unmarked) || names_data(tokens, verb) {
            continue;
        }
        for program in tokens.split_mut(|token| token.spells("PROGRAM-ID")) {
            if !(1..program.len()).any(|at| program[at].spells(verb) && names_procedure(program, at)) {
                for token in program.iter_mut().skip(2).filter(|token| is_unmarked(token)) {
                    token.kind = TokenKind::Verb;
                }
            }
        }
    }
}

/// Whether `word` stands before the Procedure Division of any program.
fn names_data(tokens: &[Token], word: &str) -> bool {
    tokens.split(|token| token.spells("PROGRAM-ID")).any(|program| {
        let data = program.iter().position(|token| token.spells("PROCEDURE")).unwrap_or(0);
        program[..data].iter().any(|token| token.spells(word))
    })
}

fn names_procedure(tokens: &[Token], at: usize) -> bool {
    let (before, rest) = (&tokens[at - 1], &tokens[at + 1..]);
    let after_names = rest.iter().find(|token| token.kind != TokenKind::Word);
    before.spells_any(&BEFORE_PROCEDURE)
        || rest.first().is_some_and(|next| next.spells("SECTION"))
        || after_names.is_some_and(|token| token.spells("DEPENDING"))
        || before.is(".") && rest.first().is_some_and(|next| next.is(".")) && is_dos_heading(&tokens[at..])
}
