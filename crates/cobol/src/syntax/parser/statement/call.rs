//! Statements that pass control between programs.

use s360_source::Diagnostic;

use super::Parsed;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::parser::Parser;
use crate::syntax::{Argument, By, Call, Callee, EntryPoint, Expression, Phrase, Returning, StatementKind};
use crate::text::{Token, TokenKind};

const PASSINGS: [(&str, By); 3] =
    [("[BY] REFERENCE", By::Reference), ("[BY] CONTENT", By::Content), ("[BY] VALUE", By::Value)];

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

    /// `CALL [convention] program [USING argument...] [RETURNING receiver] [ON EXCEPTION ...] [END-CALL]`
    pub(super) fn call(&mut self) -> Parsed<'a> {
        let convention = self.convention();
        let callee = self.callee()?;
        let arguments = self.after("USING", Self::arguments)?.unwrap_or_default();
        let returning = self.call_returning()?;
        let exception = self.phrases(Phrase::Exception);
        self.take("[END-CALL]");
        Ok(StatementKind::Call(Call { convention, callee, arguments, returning, exception }.into()).into())
    }

    /// `CHAIN program [USING argument...] [ON EXCEPTION ...] [END-CHAIN]`
    pub(super) fn chain(&mut self) -> Parsed<'a> {
        let callee = self.callee()?;
        let arguments = self.after("USING", Self::arguments)?.unwrap_or_default();
        let exception = self.phrases(Phrase::Exception);
        self.take("[END-CHAIN]");
        let call = Call { convention: None, callee, arguments, returning: Returning::Omitted, exception };
        Ok(StatementKind::Chain(call.into()).into())
    }

    /// A name that stands before that of the program. STATIC asks for what every CALL of a literal does.
    fn convention(&mut self) -> Option<&'a Token> {
        let next = self.ahead(1);
        let is_followed = next.kind == TokenKind::Text
            || next.kind == TokenKind::Word && self.glossary.has_data(&next.text);
        if !self.has(Form::Prototypes) || !self.at_name() || !is_followed || self.take("STATIC") {
            return None;
        }
        Some(self.advance())
    }

    pub(super) fn callee(&mut self) -> Fallible<Callee<'a>> {
        if self.peek().kind == TokenKind::Text || !self.has(Form::CallByIdentifier) {
            self.external_name().map(Callee::Literal)
        } else if self.at("FUNCTION") || self.at_function() && self.ahead(1).is("(") {
            Ok(Callee::Function(self.operand()?.into()))
        } else {
            Ok(Callee::Identifier(self.identifier()?.into()))
        }
    }

    /// `{[BY {REFERENCE | CONTENT | VALUE}] {operand | OMITTED}}...`
    fn arguments(&mut self) -> Fallible<Vec<Argument<'a>>> {
        let mut by = None;
        self.several(
            |parser| parser.at_operand() || parser.at("BY|REFERENCE|CONTENT|VALUE|OMITTED"),
            |parser| {
                by = parser.choose(&PASSINGS).or(by);
                let first = parser.peek().span;
                if by == Some(By::Value) || parser.at("OMITTED") {
                    parser.report.require(Form::PassingByValue, first);
                }
                if parser.at("[UNSIGNED] SIZE") {
                    return Err(parser.report.unsupported(first, "the SIZE of an argument"));
                }
                let value = if parser.take("OMITTED") { None } else { Some(parser.operand()?) };
                Ok(Argument { value, by, span: parser.since(first) })
            },
        )
    }

    /// `[{RETURNING | GIVING} {[INTO] identifier | ADDRESS OF record | OMITTED}]`
    fn call_returning(&mut self) -> Fallible<Returning<'a>> {
        if !self.take("RETURNING|GIVING") {
            return Ok(Returning::ReturnCode);
        }
        self.report.require(Form::Results, self.previous().span);
        if self.take("OMITTED|NULL|NOTHING") {
            return Ok(Returning::Omitted);
        }
        self.take("[INTO]");
        self.operand().map(Returning::Into)
    }

    /// `CANCEL program...`
    pub(super) fn cancel(&mut self) -> Parsed<'a> {
        Ok(StatementKind::Cancel(self.several(Self::at_operand, Self::callee)?).into())
    }

    /// `ENTRY entry-name [convention] [USING parameter...] [RETURNING data-name]`
    pub(super) fn entry_statement(&mut self) -> Parsed<'a> {
        let name = self.external_name()?;
        let mut interface = Default::default();
        let outcome = self.interface(&mut interface);
        self.body.entry_points.push(EntryPoint { verb: self.body.verb, name, interface });
        outcome.map(|()| StatementKind::Entry(self.body.entry_points.len() - 1).into())
    }

    /// `GOBACK [RETURNING operand]`, and the `RETURN` of 1966.
    pub(super) fn goback(&mut self) -> Parsed<'a> {
        Ok(StatementKind::Goback(self.returning()?).into())
    }

    pub(super) fn at_exit_returning(&self) -> bool {
        self.has(Form::Results) && (self.at("PROGRAM RETURNING|GIVING") || self.at("FUNCTION"))
    }

    /// `EXIT {PROGRAM RETURNING operand | FUNCTION}`
    pub(super) fn exit_returning(&mut self) -> Parsed<'a> {
        if self.take("FUNCTION") {
            return Ok(StatementKind::ExitFunction.into());
        }
        self.expect("PROGRAM RETURNING|GIVING")?;
        Ok(StatementKind::ExitReturning(self.operand()?).into())
    }

    pub(super) fn returning(&mut self) -> Fallible<Option<Expression<'a>>> {
        if self.has(Form::LaterRegisters) { self.after("RETURNING|GIVING", Self::operand) } else { Ok(None) }
    }
}
