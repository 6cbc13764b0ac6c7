//! IF, GO TO, ALTER, EXIT and STOP.

use super::build::truth;
use crate::parser::Parser;
use crate::report::Parsed;
use crate::{Action, Kind, Label, ProcedureId, Statement};
use s360_source::Diagnostic;

/// What the console can type on one line.
pub(super) const CONSOLE_LINE: u32 = 72;
/// The digits that the item of a 1966 GO TO DEPENDING may have.
const SELECTOR_DIGITS: u8 = 4;

impl Parser<'_> {
    /// `IF condition [THEN] statement... [{ELSE | OTHERWISE} statement...] [END-IF]`
    pub(super) fn if_statement(&mut self) -> Parsed<()> {
        let condition = self.opening(Self::condition).unwrap_or(truth(true));
        if self.confused && !self.at_statement() {
            self.resume();
        }
        self.take("[THEN]");
        let (then, otherwise) = self.branches();
        self.take("[END-IF]");
        self.emit(Action::If(condition, then, otherwise));
        Ok(())
    }

    pub(super) fn branches(&mut self) -> (Vec<Statement>, Vec<Statement>) {
        (self.branch(), if self.take("ELSE|OTHERWISE") { self.branch() } else { Vec::new() })
    }

    /// `NEXT SENTENCE`
    pub(super) fn next_sentence(&mut self) -> Parsed<()> {
        let is_first = self.body.steps.is_empty() && self.depth > 1;
        self.expect("SENTENCE")?;
        if !is_first || self.at_statement() {
            self.later_form(self.body.verb, "NEXT SENTENCE except as all of a branch of IF or ON");
        }
        self.body.sentence_end = Some(self.jump_to(self.body.sentence_end));
        Ok(())
    }

    /// Goes to a place that may have no label yet.
    fn jump_to(&mut self, label: Option<Label>) -> Label {
        let label = label.unwrap_or_else(|| self.label());
        self.emit(Action::Jump(label));
        label
    }

    pub(super) fn target_procedure(&mut self, leaves: bool) -> Parsed<ProcedureId> {
        let span = self.peek().span;
        let target = self.procedure_name()?;
        self.check_target(target, span, leaves);
        Ok(target)
    }

    /// `GO TO [procedure-name | MORE-LABELS | procedure-name... DEPENDING ON identifier]`
    pub(super) fn go_to(&mut self) -> Parsed<()> {
        self.key_word("TO")?;
        if self.take("MORE-LABELS") {
            if !self.in_label_procedure() {
                self.error(
                    self.previous().span,
                    "MORE-LABELS is outside a label procedure",
                    "use it in a section with USE FOR CHECKING or CREATING",
                );
            }
            self.emit(Action::MoreLabels);
            return Ok(());
        } else if self.at(".") {
            self.body.altered.push((self.current_procedure(), self.body.verb));
            self.emit(Action::AlterableGoTo(None));
            return Ok(());
        }
        let targets = self.several(Self::at_procedure_name, |parser| parser.target_procedure(true))?;
        if let ([only], false) = (&targets[..], self.at("DEPENDING")) {
            self.emit(Action::GoTo(*only));
            return Ok(());
        }
        self.expect("DEPENDING [ON]")?;
        let selector = self.integer_identifier()?;
        let is_long =
            matches!(self.program[selector.item].kind, Kind::Fixed(fixed) if fixed.digits > SELECTOR_DIGITS);
        if is_long && self.program[selector.item].level > 0 || !selector.subscripts.is_empty() {
            let what = format!(
                "DEPENDING ON an item with subscripts or more than 4 digits, such as {}",
                self.quoted(selector.item)
            );
            self.later_form(selector.span, &what);
        }
        self.emit(Action::GoToDepending(targets, selector));
        Ok(())
    }

    /// `ALTER {procedure-name TO PROCEED TO procedure-name}...`
    pub(super) fn alter(&mut self) -> Parsed<()> {
        let alteration = |parser: &mut Self| {
            let span = parser.peek().span;
            let paragraph = parser.target_procedure(false)?;
            parser.body.altered.extend((!parser.confused).then_some((paragraph, span)));
            parser.expect("TO")?;
            parser.key_word("PROCEED TO")?;
            let target = parser.target_procedure(false)?;
            parser.emit(Action::Alter(paragraph, target));
            Ok(())
        };
        self.several(Self::at_procedure_name, alteration).map(drop)
    }

    /// Makes each GO TO that an ALTER names alterable. Only a debugging packet may come before it.
    pub(super) fn alter_paragraphs(&mut self) {
        for (id, span) in std::mem::take(&mut self.body.altered) {
            let paragraph = &mut self.program[id];
            let is_own = |step: &&mut Statement| {
                step.span.file != paragraph.span.file || step.span.start > paragraph.span.start
            };
            let mut own = paragraph.statements.iter_mut().filter(is_own).map(|step| &mut step.action);
            match (own.next(), own.next()) {
                (Some(Action::AlterableGoTo(_)), None) => {}
                (Some(action @ &mut Action::GoTo(target)), None) => {
                    *action = Action::AlterableGoTo(Some(target))
                }
                _ => {
                    let error = Diagnostic::error(
                        span,
                        format!("`{}` is more than a GO TO, so it cannot be altered", paragraph.name),
                    );
                    let error = error.with_note(paragraph.span, "this is the paragraph");
                    self.complain(error.with_help(
                        "ALTER, and a GO TO without a name, need a paragraph that is one plain GO TO",
                    ));
                }
            }
        }
    }

    /// `EXIT [PROGRAM | PARAGRAPH | SECTION | PERFORM [CYCLE]]`
    pub(super) fn exit(&mut self) -> Parsed<()> {
        let (verb, is_first) = (
            self.body.verb,
            self.body
                .steps
                .iter()
                .all(|step| step.span.start < self.program[self.current_procedure()].span.start),
        );
        if self.is_1966() {
            if !is_first || self.depth > 1 || !self.at(".") || self.at + 1 < self.barrier {
                self.error(verb, "EXIT must be all of its paragraph", "give it a paragraph of its own");
            }
        } else if self.take("PROGRAM") {
            self.emit(Action::ExitProgram);
        } else if self.take("PARAGRAPH") {
            self.body.paragraph_end = Some(self.jump_to(self.body.paragraph_end));
        } else if self.take("SECTION") {
            let section = self.program[self.current_procedure()].section;
            let section = section
                .ok_or_else(|| self.error(verb, "EXIT SECTION is in no section", "use EXIT PARAGRAPH"))?;
            self.emit(Action::GoTo(self.program[section].last));
        } else if self.take("PERFORM") {
            let which = usize::from(!self.take("CYCLE"));
            let mut exits = self.body.loops.pop().ok_or_else(|| {
                self.error(verb, "EXIT PERFORM is in no in-line PERFORM", "use EXIT PARAGRAPH")
            })?;
            exits[which] = Some(self.jump_to(exits[which]));
            self.body.loops.push(exits);
        }
        Ok(())
    }

    /// `STOP {RUN | literal}`
    pub(super) fn stop(&mut self) -> Parsed<()> {
        if self.at_constant() {
            let span = self.peek().span;
            let message = self.displayed_constant()?;
            if message.len() > CONSOLE_LINE as usize {
                self.later_form(span, "STOP with more than 72 characters");
            }
            self.emit(Action::Pause(message));
            return Ok(());
        }
        self.expect("RUN")?;
        if self.in_label_procedure() {
            self.error(
                self.body.verb,
                "STOP RUN cannot be used in a label procedure",
                "set a switch, and test it after the OPEN or CLOSE",
            );
        }
        self.returning()?;
        self.emit(Action::StopRun);
        Ok(())
    }
}
