//! COPY, INCLUDE and BASIS.

use s360_source::{FileId, Library, Sources, Span};

use super::basis;
use super::directive::{Directives, Passage, Settings, passages};
use super::format::{Format, Known, cut_warning};
use super::lexer::{Scanned, scan};
use super::replace::{self, Replacement, Words};
use super::{Token, TokenKind};
use crate::dialect::Form;
use crate::report::{Fallible, Report, Reported};
use crate::{Dialect, limits};

/// The text words of a source, with each COPY and INCLUDE replaced by its member, and its directives obeyed.
pub(super) fn expand(
    sources: &mut Sources,
    mut scanned: Scanned,
    library: &dyn Library,
    dialect: Dialect,
    report: &Report,
) -> (Vec<Token>, Settings) {
    let mut copier = Copier {
        sources,
        library,
        dialect,
        report,
        directives: Directives::new(report),
        open: Vec::new(),
        copies: 0,
        words: 0,
        bytes: 0,
        incomplete: false,
    };
    if basis::is_basis(&scanned.words) && dialect.has(Form::CopyAnywhere) {
        scanned.words = copier.basis(&mut scanned).map_err(|_| report.abandon()).unwrap_or_default();
    }
    let words = copier.expand(scanned);
    if copier.incomplete {
        report.abandon();
    }
    (words, copier.directives.finish())
}

struct Copier<'a> {
    sources: &'a mut Sources,
    library: &'a dyn Library,
    dialect: Dialect,
    report: &'a Report,
    directives: Directives<'a>,
    /// The members being copied, outermost first.
    open: Vec<String>,
    copies: usize,
    words: usize,
    bytes: usize,
    /// A member could not be copied.
    incomplete: bool,
}

/// `{COPY | INCLUDE} name [{OF | IN} library] [SUPPRESS] [REPLACING replacements].`
struct Statement {
    verb: Token,
    name: Token,
    library: Option<Token>,
    replacements: Vec<Replacement>,
}

impl Copier<'_> {
    fn expand(&mut self, Scanned { words, faults, cuts, directives, format, .. }: Scanned) -> Vec<Token> {
        self.report.note_cuts(cuts.into_iter().map(cut_warning));
        let mut out = Vec::new();
        for Passage { words, faults, directive } in passages(words, faults, directives) {
            if self.directives.is_compiling() {
                for fault in faults {
                    self.report.add(fault);
                }
                let words = self.copy_within(words, format);
                if out.is_empty() { out = words } else { out.extend(words) }
            }
            if let Some(directive) = directive {
                let words = self.directives.obey(&directive);
                out.extend(self.copy_within(words, format));
            }
        }
        out
    }

    /// The words of the member that `BASIS name` names, as the rest of `source` edits them.
    fn basis(&mut self, source: &mut Scanned) -> Fallible<Vec<Token>> {
        let (verb, mut words) =
            (source.words.remove(0), std::mem::take(&mut source.words).into_iter().peekable());
        let name = self.name(&verb, &mut words)?;
        words.next_if(|word| word.is("."));
        let file = self.open_member(&Statement { verb, name, library: None, replacements: Vec::new() })?;
        let member = scan(self.sources.text(file), file, self.dialect, Known::Chosen(Format::Fixed));
        if let Some(directive) = member.directives.iter().chain(&source.directives).next() {
            return Err(self.report.unsupported(directive.span, "a directive together with BASIS"));
        }
        source.faults.extend(member.faults);
        basis::edit(member.words, &words.collect::<Vec<_>>(), self.sources, self.report)
    }

    fn copy_within(&mut self, mut scanned: Vec<Token>, format: Format) -> Vec<Token> {
        self.words += scanned.len();
        if !scanned.iter().any(|word| word.spells("COPY") || word.spells("INCLUDE")) {
            self.directives.exchange_constants(&mut scanned);
            return scanned;
        }
        let mut out = Vec::with_capacity(scanned.len());
        let mut words = scanned.into_iter().peekable();
        // The words before `exchanged` have had their constants exchanged with the directives.
        let (mut in_pseudo_text, mut exchanged) = (false, 0);
        while let Some(word) = words.next() {
            if self.report.is_abandoned() {
                break;
            }
            in_pseudo_text ^= word.is("==");
            let includes = word.spells("INCLUDE") && self.dialect.has(Form::Include);
            let named = words.peek().is_some_and(|next| !next.is(".") && !next.spells("PICTURE"));
            if in_pseudo_text || !named || !word.spells("COPY") && !includes {
                out.push(word);
            } else {
                self.directives.exchange_constants(&mut out[exchanged..]);
                self.incomplete |= self.copy(word, &mut words, format, &mut out).is_err();
                exchanged = out.len();
            }
        }
        self.directives.exchange_constants(&mut out[exchanged..]);
        out
    }

    fn copy(&mut self, verb: Token, words: &mut Words, format: Format, out: &mut Vec<Token>) -> Fallible<()> {
        let statement = self.statement(verb, words)?;
        if !self.dialect.has(Form::CopyAnywhere) {
            self.check_1966_form(&statement, out);
        }
        let file = self.open_member(&statement)?;
        let mut member =
            self.expand(scan(self.sources.text(file), file, self.dialect, Known::Copier(format)));
        self.open.pop();
        for word in &mut member {
            word.debugging |= statement.verb.debugging;
        }
        let start = out.len();
        let heading = replaced_heading(out, &member);
        if let (Some(name), [_, old, ..]) = (out.last().filter(|_| heading > 0), member.as_slice()) {
            let (old, new) = (old.text.clone(), name.text.clone());
            for word in member.iter_mut().filter(|word| word.spells(&old)) {
                word.text = new.clone();
            }
        }
        replace::apply(&member[heading..], &statement.replacements, out, self.report);
        if let Some(first) = out.get_mut(start) {
            first.spaced = true;
        }
        if !self.dialect.has(Form::CopyAnywhere) && !out.last().is_some_and(|last| last.is(".")) {
            out.push(Token::new(TokenKind::Symbol, ".", statement.name.span));
        }
        Ok(())
    }

    fn statement(&mut self, verb: Token, words: &mut Words) -> Fallible<Statement> {
        let name = self.name(&verb, words)?;
        let qualified = words.next_if(|word| word.spells_any(&["OF", "IN"]));
        let library = qualified.map(|of| self.name(&of, words)).transpose()?;
        words.next_if(|word| word.spells("SUPPRESS"));
        let replacements = match words.next_if(|word| word.spells("REPLACING")) {
            Some(_) => replace::replacements(words, verb.span, self.report)?,
            None => Vec::new(),
        };
        if words.next_if(|word| word.is(".")).is_none() {
            self.report.error_if_strict(name.span, format!("{verb} must end with a period"), "add one");
        }
        Ok(Statement { verb, name, library, replacements })
    }

    /// A literal, or a word that may be a file name with its folder and extension.
    fn name(&mut self, before: &Token, words: &mut Words) -> Fallible<Token> {
        let is_name =
            |word: &Token| matches!(word.kind, TokenKind::Word | TokenKind::Number | TokenKind::Text);
        let Some(mut name) = words.next_if(is_name) else {
            return Err(self.report.error(
                before.span,
                format!("expected a name after {before}"),
                "name the member",
            ));
        };
        while let Some(more) = words.next_if(|word| !word.spaced && !word.is(".")) {
            name.span = name.span.to(more.span);
            name.text = self.sources.slice(name.span).into();
        }
        Ok(name)
    }

    fn check_1966_form(&mut self, statement: &Statement, before: &[Token]) {
        let is_placed = match before {
            [.., last] if statement.verb.spells("INCLUDE") => last.is("."),
            [.., heading, period] if period.is(".") => heading.spells_any(&["FILE-CONTROL", "I-O-CONTROL"]),
            [.., level, _] => begins_entry(level),
            _ => false,
        };
        let what = if !self.open.is_empty() {
            "COPY or INCLUDE within a library member"
        } else if !is_placed {
            "COPY except after FILE-CONTROL, I-O-CONTROL, or the name in a SELECT, FD, 01 or 77 entry"
        } else if statement.library.is_some() || !statement.replacements.is_empty() {
            "COPY with OF or REPLACING"
        } else {
            return;
        };
        self.report.foreign(statement.verb.span, what);
    }

    fn open_member(&mut self, statement: &Statement) -> Fallible<FileId> {
        let Statement { verb, name, library, .. } = statement;
        let span = verb.span.to(name.span);
        self.copies += 1;
        if self.copies > limits::COPIES || self.words > limits::WORDS || self.open.len() >= limits::COPY_DEPTH
        {
            return Err(self.too_much(span));
        }
        let member = match self.library.member(&name.text, library.as_ref().map(|library| &*library.text)) {
            Ok(Some(member)) => member,
            Ok(None) => {
                let help = "name the folder that holds it with `-I`";
                return Err(self.report.error(name.span, format!("there is no library member {name}"), help));
            }
            Err(cause) => {
                return Err(self.report.error(name.span, format!("cannot read the member {name}"), &cause));
            }
        };
        if self.open.contains(&member.name) {
            return Err(self.report.error(
                span,
                format!("the member {name} copies itself"),
                "remove this COPY",
            ));
        }
        self.bytes += member.text.len();
        if self.bytes > limits::SOURCE_BYTES {
            return Err(self.too_much(span));
        }
        self.open.push(member.name.clone());
        Ok(self.sources.add_included(member.name, member.text, span))
    }

    fn too_much(&mut self, span: Span) -> Reported {
        let (copies, depth, words) = (limits::COPIES, limits::COPY_DEPTH, limits::WORDS);
        let megabytes = limits::SOURCE_BYTES >> 20;
        let help = format!(
            "the limits are {copies} COPY statements, {depth} deep, and {words} words and {megabytes} MB in all"
        );
        self.report.error(span, "too much is copied", &help);
        self.report.abandon()
    }
}

fn begins_entry(word: &Token) -> bool {
    word.spells_any(&["FD", "SELECT"]) || word.is_digits() && matches!(word.text.parse(), Ok(1 | 77))
}

/// How many words of `member` give way to those before the COPY, as in `01 name COPY 'MEMBER'.`
fn replaced_heading(before: &[Token], member: &[Token]) -> usize {
    match (before, member) {
        ([.., level, name], [again, _, ..])
            if name.is_word() && begins_entry(level) && begins_entry(again) =>
        {
            2
        }
        _ => 0,
    }
}
