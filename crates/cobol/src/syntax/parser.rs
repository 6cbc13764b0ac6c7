//! Reads tokens into the tree, by recursive descent.
//!
//! A function is named for its clause and headed by its format. One that cannot make sense of the
//! text reports it and fails, and the nearest entry or statement passes over the rest.

mod assign;
mod clause;
mod condition;
mod constant;
mod control;
mod cursor;
mod data;
mod entry;
mod environment;
mod expression;
mod file_entry;
mod function;
mod glossary;
mod identification;
mod interface;
mod literal;
mod name;
mod outline;
mod procedure;
mod report_writer;
mod select;
mod sentence;
mod sharing;
mod special_names;
mod statement;

use s360_source::Span;

pub(crate) use self::condition::{AFTER_SUBJECT, words_after_subject};
use self::constant::ConstantState;
use self::glossary::Glossary;
use self::procedure::BodyState;
use super::Source;
use crate::dialect::{Form, Rules};
use crate::report::{Fallible, Report, Reported};
use crate::text::{Settings, Token};
use crate::{Dialect, Purpose, Rounding, limits};

/// The families of features that are refused as a whole.
const COMMUNICATION: &str = "the communication module";
const EXEC: &str = "EXEC, which embeds another language,";
const OBJECTS: &str = "object orientation";
const SCREENS: &str = "screen handling";

/// The tree of `tokens`, which end with [`TokenKind::End`](crate::text::TokenKind::End).
pub(crate) fn parse<'a>(
    tokens: &'a [Token],
    settings: Settings,
    dialect: Dialect,
    purpose: Purpose,
    report: &'a Report,
) -> Source<'a> {
    let mut parser = Parser {
        tokens,
        at: 0,
        barrier: tokens.len(),
        settings,
        default_rounding: Rounding::Nearest,
        dialect,
        rules: dialect.rules(),
        purpose,
        report,
        depth: 0,
        operators: 0,
        nested_operators: 0,
        is_in_arguments: false,
        programs: 0,
        glossary: Glossary::default(),
        constants: ConstantState::default(),
        lacks_declarations: false,
        body: BodyState::default(),
    };
    let programs = parser.compilation_group();
    Source { programs, lacks_declarations: parser.lacks_declarations }
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    /// Where the text in hand ends: a paragraph cannot run on into the next.
    barrier: usize,
    settings: Settings,
    /// What ROUNDED means without a MODE.
    default_rounding: Rounding,
    dialect: Dialect,
    rules: &'static Rules,
    purpose: Purpose,
    report: &'a Report,
    /// How many statements, parentheses or programs are open.
    depth: usize,
    /// The operators of the expression in hand, and the most on any path into its subscripts.
    operators: usize,
    nested_operators: usize,
    /// Within the arguments of a function.
    is_in_arguments: bool,
    /// The programs so far of the separately compiled one in hand.
    programs: usize,
    glossary: Glossary<'a>,
    constants: ConstantState<'a>,
    lacks_declarations: bool,
    body: BodyState<'a>,
}

impl Parser<'_> {
    fn has(&self, form: Form) -> bool {
        self.dialect.has(form)
    }

    /// Refuses a feature that would have declared names.
    fn refuse_declarations(&mut self, span: Span, family: &'static str) -> Reported {
        self.lacks_declarations = true;
        self.report.unsupported_family(span, family, family)
    }

    /// Refuses what passes a limit, and all the text after it.
    fn exceeded(&mut self, span: Span, what: &str, limit: usize) -> Reported {
        self.report.exceeded(span, what, limit);
        self.abandon()
    }

    fn abandon(&mut self) -> Reported {
        self.at = self.tokens.len() - 1;
        self.report.abandon()
    }

    /// Parses something that may hold another of its kind.
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        if self.depth >= limits::NESTING {
            return Err(self.exceeded(self.peek().span, "levels of nesting", limits::NESTING));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
