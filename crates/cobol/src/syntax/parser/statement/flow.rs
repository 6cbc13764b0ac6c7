//! GO TO, ALTER, NEXT SENTENCE, EXIT and STOP.

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Exit, Expression, StatementKind};
use crate::text::Margin;

const EXITS: [(&str, Exit); 5] = [
    ("PROGRAM", Exit::Program),
    ("PARAGRAPH", Exit::Paragraph),
    ("SECTION", Exit::Section),
    ("PERFORM CYCLE", Exit::PerformCycle),
    ("PERFORM", Exit::Perform),
];

impl<'a> Parser<'a> {
    /// `GO TO [procedure-name | MORE-LABELS | procedure-name... DEPENDING ON identifier]`
    pub(super) fn go_to(&mut self) -> Parsed<'a> {
        self.key_word("TO")?;
        if self.take("MORE-LABELS") {
            return Ok(StatementKind::MoreLabels(self.previous().span).into());
        } else if self.at(".") {
            return Ok(StatementKind::GoTo(None).into());
        }
        let mut targets = self.several(Self::at_procedure_name, Self::procedure_name)?;
        if targets.len() == 1 && !self.at("DEPENDING") {
            return Ok(StatementKind::GoTo(targets.pop()).into());
        }
        let selector = self.opening(|parser| {
            parser.expect("DEPENDING [ON]")?;
            parser.sending_identifier()
        });
        Ok(StatementKind::GoToDepending(targets, selector).into())
    }

    /// `ALTER {procedure-name TO PROCEED TO procedure-name}...`
    pub(super) fn alter(&mut self) -> Parsed<'a> {
        let alteration = |parser: &mut Self| {
            let paragraph = parser.procedure_name()?;
            parser.expect("TO")?;
            parser.key_word("PROCEED TO")?;
            Ok((paragraph, parser.procedure_name()?))
        };
        Ok(StatementKind::Alter(self.several(Self::at_procedure_name, alteration)?).into())
    }

    /// `NEXT SENTENCE`
    pub(super) fn next_sentence(&mut self) -> Parsed<'a> {
        self.expect("SENTENCE")?;
        if self.body.branches == 0 || !self.body.is_branch_empty || self.at_statement() {
            self.report.require(Form::NextSentenceAnywhere, self.body.verb);
        }
        Ok(StatementKind::Exit(Exit::Sentence).into())
    }

    /// `EXIT [PROGRAM | PARAGRAPH | SECTION | PERFORM [CYCLE]]`
    pub(super) fn exit(&mut self) -> Option<Exit> {
        if self.has(Form::ExitAnywhere) {
            return self.choose(&EXITS);
        }
        if self.body.has_statement || self.body.branches > 0 || !self.at(".") || self.at + 1 < self.barrier {
            self.report.error(
                self.body.verb,
                "EXIT must be all of its paragraph",
                "give it a paragraph of its own",
            );
        }
        None
    }

    /// `STOP {RUN [RETURNING integer | status] | literal}`
    pub(super) fn stop(&mut self) -> Parsed<'a> {
        if self.at_constant() {
            return Ok(StatementKind::Pause(self.literal()?).into());
        }
        self.expect("RUN")?;
        let code = if self.at_exit_status() { self.exit_status()? } else { self.returning()? };
        Ok(StatementKind::StopRun(code).into())
    }

    fn at_exit_status(&self) -> bool {
        self.has(Form::LaterRegisters)
            && (self.at("[WITH] ERROR|NORMAL") || self.at_integer() && self.peek().margin == Margin::Within)
    }

    /// `integer | WITH NORMAL STATUS [operand] | WITH ERROR STATUS operand`
    fn exit_status(&mut self) -> Fallible<Option<Expression<'a>>> {
        if self.take("[WITH] NORMAL [STATUS]") && !self.at_operand() {
            return Ok(None);
        }
        self.take("[WITH] ERROR [STATUS]");
        self.operand().map(Some)
    }
}
