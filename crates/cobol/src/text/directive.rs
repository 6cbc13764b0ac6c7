//! Compiler directives: the lines that begin with `>>` or `$`, and IBM's cards of options.
//!
//! `format` sets them apart from the program text, and itself obeys those that say how lines are read.
//! The rest are obeyed here as the text is copied, so that each holds for the members that follow it.

mod branches;
mod condition;
mod constants;
mod options;

use std::mem::take;

use s360_source::{Diagnostic, Span, printable};

use self::branches::Branches;
use self::constants::Constants;
pub(super) use self::options::{Reading, readings};
use super::{Token, TokenKind};
use crate::dialect::Form;
use crate::report::Report;

/// One directive.
pub(super) struct Directive {
    pub(super) kind: DirectiveKind,
    /// What follows its marker; at least its name.
    pub(super) words: Vec<Token>,
    /// The same, as it is written.
    pub(super) text: String,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DirectiveKind {
    /// After `>>` or `$`.
    Marked,
    /// `CBL` or `PROCESS`, with options.
    OptionCard,
    /// `++INCLUDE` or `-INC`, with a member's name.
    Inclusion,
}

impl Directive {
    /// Whether it chooses, or helps to choose, which text is compiled.
    pub(super) fn is_conditional(&self) -> bool {
        self.words[0].spells_any(&["IF", "EVALUATE", "DEFINE"])
    }
}

/// What the directives ask of the later stages.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    /// AREACHECK: no statement may begin in area A.
    pub(crate) checks_areas: bool,
    /// `SEQUENTIAL"LINE"`: a sequential file is of lines, unless it is RECORD SEQUENTIAL.
    pub(crate) has_line_files: bool,
    /// NOTRUNC: a COMPUTATIONAL item holds all that its bytes can.
    pub(crate) keeps_binary_whole: bool,
}

/// The text of a file up to its next directive.
pub(super) struct Passage {
    pub(super) words: Vec<Token>,
    pub(super) faults: Vec<Diagnostic>,
    /// `None` at the end of the file.
    pub(super) directive: Option<Directive>,
}

/// Divides the words of a file, and the faults of its lines, at its directives.
pub(super) fn passages(
    mut words: Vec<Token>,
    mut faults: Vec<Diagnostic>,
    directives: Vec<Directive>,
) -> Vec<Passage> {
    let (mut passages, mut following) = (Vec::new(), None);
    faults.sort_by_key(|fault| fault.span.start);
    for directive in directives.into_iter().rev() {
        let start = directive.span.start;
        let first_word = words.partition_point(|word| word.span.start < start);
        let first_fault = faults.partition_point(|fault| fault.span.start < start);
        passages.push(Passage {
            words: if first_word == 0 { take(&mut words) } else { words.split_off(first_word) },
            faults: faults.split_off(first_fault),
            directive: following.replace(directive),
        });
    }
    passages.push(Passage { words, faults, directive: following });
    passages.reverse();
    passages
}

/// What the directives so far have brought about.
pub(super) struct Directives<'a> {
    report: &'a Report,
    branches: Branches,
    constants: Constants,
    settings: Settings,
}

impl<'a> Directives<'a> {
    pub(super) fn new(report: &'a Report) -> Self {
        let (branches, constants, settings) = Default::default();
        Self { report, branches, constants, settings }
    }

    /// Whether the text here is compiled.
    pub(super) fn is_compiling(&self) -> bool {
        self.branches.is_compiling()
    }

    /// Obeys `directive`, and gives the words that it stands for.
    pub(super) fn obey(&mut self, directive: &Directive) -> Vec<Token> {
        let (name, operands) = (&directive.words[0], &directive.words[1..]);
        if directive.is_conditional() {
            self.report.require(Form::ConditionalCompilation, directive.span);
        }
        if self.branch(name, operands) || !self.is_compiling() {
            return Vec::new();
        }
        match (directive.kind, &*name.text) {
            (DirectiveKind::Inclusion, _) => return copy_statement(directive),
            (DirectiveKind::OptionCard, _) => self.option_card(directive),
            (DirectiveKind::Marked, "SOURCE") => self.source(directive),
            (DirectiveKind::Marked, "SET") => self.set(operands),
            (DirectiveKind::Marked, "DEFINE") => self.define(name, operands),
            (DirectiveKind::Marked, "DISPLAY") => self.display(directive),
            (DirectiveKind::Marked, _) => self.pass_over(name),
        }
        Vec::new()
    }

    /// `DISPLAY text`
    fn display(&self, directive: &Directive) {
        let text = directive.text["DISPLAY".len()..].trim();
        self.report.add(Diagnostic::warning(directive.span, format!("the source says: {}", printable(text))));
    }

    fn pass_over(&self, name: &Token) {
        let help = "the program is compiled as it would be without it";
        self.report.warn(name.span, format!("the directive {name} is not obeyed"), help);
    }

    pub(super) fn finish(self) -> Settings {
        self.branches.finish(self.report);
        self.settings
    }
}

/// The COPY that does the work of `++INCLUDE name` or `-INC name`.
fn copy_statement(directive: &Directive) -> Vec<Token> {
    let name = directive.text.split_whitespace().nth(1).unwrap_or_default().trim_end_matches('.');
    let words = [(TokenKind::Word, "COPY"), (TokenKind::Word, name), (TokenKind::Symbol, ".")];
    words.map(|(kind, text)| Token::new(kind, text, directive.span)).into()
}
