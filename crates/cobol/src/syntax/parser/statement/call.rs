//! Statements that pass control between programs.

use s360_source::Diagnostic;

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Argument, Callee, EntryPoint, Expression, Phrase, StatementKind};
use crate::text::{Token, TokenKind};

impl<'a> Parser<'a> {
    /// `ENTER {LINKAGE | COBOL}`
    pub(super) fn enter(&mut self) -> Fallible<()> {
        if !self.has(Form::EnterLinkage) && self.at_name() {
            let (language, help) = (self.advance(), "CALL a subprogram that is written in another language");
            self.report.warn(language.span, format!("ENTER {} does nothing", language.text), help);
            self.at += usize::from(self.at_name());
            return Ok(());
        }
        self.body.in_linkage = self.expect_choice(&[("LINKAGE", true), ("COBOL", false)])?;
        Ok(())
    }

    /// `SERVICE {LABEL | RELOAD identifier}`, which warns an optimiser of what this compiler always assumes.
    pub(super) fn service(&mut self) -> Fallible<()> {
        if self.expect_choice(&[("LABEL", false), ("RELOAD", true)])? {
            self.identifier()?;
        }
        Ok(())
    }

    /// In 1966 three verbs stand between ENTER LINKAGE and ENTER COBOL, and no others do.
    pub(super) fn check_linkage(&mut self, verb: &Token) {
        if !self.has(Form::EnterLinkage) {
            return;
        }
        let needs_linkage = verb.spells_any(&["CALL", "ENTRY", "RETURN"]);
        if needs_linkage != self.body.in_linkage && !verb.spells_any(&["ENTER", "THEN"]) {
            let wanted = if needs_linkage { "LINKAGE" } else { "COBOL" };
            let error = Diagnostic::error(verb.span, format!("{verb} must follow ENTER {wanted}"));
            self.report.add(error.with_help(format!("put `ENTER {wanted}.` before it")));
            self.body.in_linkage = false;
        }
    }

    /// `CALL program [USING argument...] [ON EXCEPTION ...] [END-CALL]`
    pub(super) fn call(&mut self) -> Parsed<'a> {
        let callee = self.callee()?;
        let arguments = self.after("USING", Self::arguments)?.unwrap_or_default();
        if self.at("RETURNING|GIVING") {
            return Err(self.report.unsupported(self.peek().span, "CALL with RETURNING"));
        }
        let exception = self.phrases(Phrase::Exception);
        self.take("[END-CALL]");
        Ok(StatementKind::Call { callee, arguments, exception }.into())
    }

    fn callee(&mut self) -> Fallible<Callee<'a>> {
        if self.peek().kind == TokenKind::Text || !self.has(Form::CallByIdentifier) {
            self.external_name().map(Callee::Literal)
        } else {
            Ok(Callee::Identifier(self.identifier()?.into()))
        }
    }

    /// `{[BY REFERENCE | BY CONTENT] operand}...`
    fn arguments(&mut self) -> Fallible<Vec<Argument<'a>>> {
        let mut by_content = false;
        self.several(
            |parser| parser.at_operand() || parser.at("BY|REFERENCE|CONTENT|VALUE|OMITTED"),
            |parser| {
                if parser.at("[BY] VALUE") || parser.at("OMITTED") {
                    let what = "an argument that is OMITTED or passed BY VALUE";
                    return Err(parser.report.unsupported(parser.peek().span, what));
                }
                by_content =
                    parser.choose(&[("[BY] REFERENCE", false), ("[BY] CONTENT", true)]).unwrap_or(by_content);
                Ok(Argument { value: parser.operand()?, by_content })
            },
        )
    }

    /// `CANCEL program...`
    pub(super) fn cancel(&mut self) -> Parsed<'a> {
        Ok(StatementKind::Cancel(self.several(Self::at_operand, Self::callee)?).into())
    }

    /// `ENTRY entry-name [USING data-name...]`
    pub(super) fn entry_statement(&mut self) -> Parsed<'a> {
        let name = self.external_name()?;
        let parameters = self.after("USING", Self::parameters)?.unwrap_or_default();
        self.body.entry_points.push(EntryPoint { verb: self.body.verb, name, parameters });
        Ok(StatementKind::Entry(self.body.entry_points.len() - 1).into())
    }

    /// `GOBACK [RETURNING integer]`, and the `RETURN` of 1966.
    pub(super) fn goback(&mut self) -> Parsed<'a> {
        Ok(StatementKind::Goback(self.returning()?).into())
    }

    pub(super) fn returning(&mut self) -> Fallible<Option<Expression<'a>>> {
        if self.has(Form::LaterRegisters) { self.after("RETURNING|GIVING", Self::operand) } else { Ok(None) }
    }
}
