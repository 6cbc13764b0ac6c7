//! IF, ON, GO TO, ALTER, EXIT and STOP RUN.

use s360_source::{Diagnostic, Span};

use super::CheckedStatement;
use crate::check::Checker;
use crate::check::tree::{Block, Condition, Expression, On, Statement, StatementKind};
use crate::dialect::Form;
use crate::report::Reported;
use crate::syntax::{self, Exit, Name};
use crate::{Kind, ProcedureId};

/// The digits that the item of a 1966 GO TO DEPENDING may have.
const SELECTOR_DIGITS: u8 = 4;
/// The highest count that an ON statement can name.
const MOST_PASSES: u32 = 999_999_999;

impl<'a> Checker<'a> {
    pub(super) fn if_statement(
        &mut self,
        condition: Option<&syntax::Condition<'a>>,
        then: &'a syntax::Block<'a>,
        otherwise: &'a syntax::Block<'a>,
    ) -> CheckedStatement {
        Ok(StatementKind::If(self.optional_condition(condition), self.branch(then), self.branch(otherwise))
            .into())
    }

    /// A condition that is `None` could not be read.
    pub(super) fn optional_condition(&mut self, condition: Option<&syntax::Condition<'a>>) -> Condition {
        condition.map_or(Condition::truth(true), |condition| self.condition(condition))
    }

    pub(super) fn on(&mut self, written: &'a syntax::On<'a>) -> CheckedStatement {
        let mut count = |count: &syntax::Passes<'a>| match count {
            syntax::Passes::Integer(count) => {
                Expression::integer(self.integer_in(count, 1, MOST_PASSES).unwrap_or(1))
            }
            syntax::Passes::Item(count) => Expression::Item(self.integer_identifier(count)),
        };
        let (first, every, until) = (
            count(&written.first),
            written.every.as_ref().map(&mut count),
            written.until.as_ref().map(&mut count),
        );
        let (then, otherwise) = (self.branch(&written.then), self.branch(&written.otherwise));
        Ok(StatementKind::On(Box::new(On { first, every, until, then, otherwise })).into())
    }

    pub(super) fn check_reach(&self, branch: &[Statement]) {
        for pair in branch.windows(2) {
            if matches!(*pair[0].kind, StatementKind::GoTo(_) | StatementKind::StopRun(_)) {
                self.report.warn(
                    pair[1].verb,
                    "this statement can never be reached",
                    "a period may be missing before it",
                );
            }
        }
    }

    /// The target of a PERFORM or ALTER, or if `leaves`, of a GO TO.
    pub(super) fn target_procedure(&mut self, name: &Name<'a>, leaves: bool) -> ProcedureId {
        let target = self.resolve_procedure(name);
        self.check_target(target, name.word.span, leaves);
        target
    }

    pub(super) fn go_to(&mut self, target: Option<&Name<'a>>) -> CheckedStatement {
        let Some(name) = target else {
            self.body.altered.push((self.current_procedure(), self.body.verb));
            return Ok(StatementKind::AlterableGoTo(None).into());
        };
        Ok(StatementKind::GoTo(self.target_procedure(name, true)).into())
    }

    pub(super) fn go_to_depending(
        &mut self,
        targets: &[Name<'a>],
        selector: Option<&syntax::Expression<'a>>,
    ) -> CheckedStatement {
        let targets = targets.iter().map(|name| self.target_procedure(name, true)).collect();
        let written = selector.ok_or(Reported)?;
        let Some(selector) = written.identifier().map(|item| self.integer_identifier(item)) else {
            return Ok(StatementKind::GoToDepending(targets, self.integer_operand(written)).into());
        };
        let item = &self.program[selector.item];
        let is_long = matches!(item.kind, Kind::Fixed(fixed) if fixed.digits > SELECTOR_DIGITS);
        if is_long && item.level > 0 || !selector.subscripts.is_empty() {
            self.report.require_for(Form::AnySelector, selector.span, self.quoted(selector.item));
        }
        Ok(StatementKind::GoToDepending(targets, Expression::Item(selector)).into())
    }

    pub(super) fn more_labels(&self, span: Span) -> CheckedStatement {
        if !self.in_label_procedure() {
            let help = "use it in a section with USE FOR CHECKING or CREATING";
            self.report.error(span, "MORE-LABELS is outside a label procedure", help);
        }
        Ok(StatementKind::MoreLabels.into())
    }

    pub(super) fn alter(&mut self, written: &[(Name<'a>, Name<'a>)]) -> CheckedStatement {
        let mut alterations = Vec::new();
        for (name, target) in written {
            let paragraph = self.target_procedure(name, false);
            if !self.report.is_muted() {
                self.body.altered.push((paragraph, name.word.span));
            }
            alterations.push((paragraph, self.target_procedure(target, false)));
        }
        Ok(StatementKind::Alter(alterations).into())
    }

    /// Makes each GO TO that an ALTER names alterable. Only a debugging packet may come before it.
    pub(super) fn alter_paragraphs(&mut self, procedures: &mut [Vec<Block>]) {
        let first = self.program[self.unit].procedures.start;
        for (id, span) in std::mem::take(&mut self.body.altered) {
            let paragraph = &self.program[id];
            let is_own = |statement: &&mut Statement| {
                statement.verb.file != paragraph.span.file || statement.verb.start > paragraph.span.start
            };
            let mut own = procedures[id.0 - first]
                .iter_mut()
                .flatten()
                .filter(is_own)
                .map(|statement| &mut *statement.kind);
            match (own.next(), own.next()) {
                (Some(StatementKind::AlterableGoTo(_)), None) => {}
                (Some(kind @ &mut StatementKind::GoTo(target)), None) => {
                    *kind = StatementKind::AlterableGoTo(Some(target))
                }
                _ => {
                    let message =
                        format!("`{}` is more than a GO TO, so it cannot be altered", paragraph.name);
                    let help = "ALTER, and a GO TO without a name, need a paragraph that is one plain GO TO";
                    self.report.add(
                        Diagnostic::error(span, message)
                            .with_note(paragraph.span, "this is the paragraph")
                            .with_help(help),
                    );
                }
            }
        }
    }

    pub(super) fn exit(&self, exit: Exit) -> CheckedStatement {
        let misplaced = |message| self.report.error(self.body.verb, message, "use EXIT PARAGRAPH");
        Ok(Box::new(match exit {
            Exit::Sentence => StatementKind::NextSentence,
            Exit::Paragraph => StatementKind::ExitParagraph,
            Exit::Program => StatementKind::ExitProgram(None),
            Exit::Section => {
                let section = self.program[self.current_procedure()].section;
                StatementKind::GoTo(
                    self.program[section.ok_or_else(|| misplaced("EXIT SECTION is in no section"))?].last,
                )
            }
            Exit::Perform | Exit::PerformCycle if self.body.loops == 0 => {
                return Err(misplaced("EXIT PERFORM is in no in-line PERFORM"));
            }
            Exit::Perform => StatementKind::ExitPerform { cycles: false },
            Exit::PerformCycle => StatementKind::ExitPerform { cycles: true },
        }))
    }

    pub(super) fn stop_run(&mut self, code: Option<&syntax::Expression<'a>>) -> CheckedStatement {
        if self.in_label_procedure() {
            let help = "set a switch, and test it after the OPEN or CLOSE";
            self.report.error(self.body.verb, "STOP RUN cannot be used in a label procedure", help);
        }
        Ok(StatementKind::StopRun(self.returning(code)).into())
    }
}
