//! Statements that pass control between programs.

use super::term::{Term, Value};
use crate::parser::Parser;
use crate::parser::literal::Constant;
use crate::parser::names::Meaning;
use crate::parser::storage::FULLWORD;
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{Action, AreaId, Argument, Call, Callee, Expression, Kind, Literal, Operand, Reference};

impl Parser<'_> {
    /// `ENTER {LINKAGE | COBOL}`
    pub(super) fn enter(&mut self) -> Parsed<()> {
        self.body.in_linkage = self.expect_choice(&[("LINKAGE", true), ("COBOL", false)])?;
        Ok(())
    }

    /// In 1966 three verbs stand between ENTER LINKAGE and ENTER COBOL, and no others do.
    pub(super) fn check_linkage(&mut self, verb: &Token) {
        let needs_linkage = verb.spells_any(&["CALL", "ENTRY", "RETURN"]);
        if !self.is_1966() || needs_linkage == self.body.in_linkage || verb.spells_any(&["ENTER", "THEN"]) {
            return;
        }
        let wanted = if needs_linkage { "LINKAGE" } else { "COBOL" };
        self.report.error(
            verb.span,
            format!("{verb} must follow ENTER {wanted}"),
            &format!("put `ENTER {wanted}.` before it"),
        );
        self.body.in_linkage = false;
    }

    /// `CALL program [USING {[BY REFERENCE | BY CONTENT] argument}...] [ON EXCEPTION ...] [END-CALL]`
    pub(super) fn call(&mut self) -> Parsed<()> {
        let callee = self.callee()?;
        let (mut arguments, mut by_content) = (Vec::new(), false);
        let mut wants_more = self.take("USING");
        while wants_more {
            if self.at("[BY] VALUE") || self.at("OMITTED") {
                return Err(
                    self.unsupported(self.peek().span, "an argument that is OMITTED or passed BY VALUE")
                );
            }
            by_content =
                self.choose(&[("[BY] REFERENCE", false), ("[BY] CONTENT", true)]).unwrap_or(by_content);
            arguments.push(self.argument(by_content)?);
            wants_more = self.at_term() || self.at("BY|REFERENCE|CONTENT|VALUE|OMITTED");
        }
        if self.at("RETURNING|GIVING") {
            return Err(self.unsupported(self.peek().span, "CALL with RETURNING"));
        }
        let outcome = self.outcome("[ON] EXCEPTION|OVERFLOW");
        self.emit(Action::Call(Box::new(Call { callee, arguments, outcome })));
        self.take("[END-CALL]");
        Ok(())
    }

    fn callee(&mut self) -> Parsed<Callee> {
        if self.peek().kind == TokenKind::Text || self.is_1966() {
            let name = self.external_name()?.text.trim().to_ascii_uppercase();
            return Ok(self
                .program
                .contained(self.unit, &name)
                .map_or(Callee::External(name), Callee::Contained));
        }
        let name = self.identifier()?;
        self.require_display(&name);
        Ok(Callee::Named(name))
    }

    fn argument(&mut self, by_content: bool) -> Parsed<Argument> {
        if matches!(self.meaning_ahead(), Some(Meaning::File(_))) {
            return self.file_name().map(Argument::File);
        } else if self.is_1966() && self.at_procedure_name() && self.body.has_procedure(&self.peek().text) {
            return self.procedure_name().map(Argument::Procedure);
        }
        let term = self.term()?;
        Ok(Argument::Item(match &term.value {
            Value::Item(item) if !by_content => item.clone(),
            _ => {
                self.later_form(
                    term.span,
                    &format!("a literal as an argument, such as {}", self.quoted_term(&term)),
                );
                self.copy_of(term)
            }
        }))
    }

    /// A temporary with the bytes of `term`; for a whole number, a binary fullword.
    fn copy_of(&mut self, term: Term) -> Reference {
        if let Value::Constant(Constant::Literal(Literal::Number(number))) = term.value
            && number.scale == 0
            && number.digits <= FULLWORD.digits
        {
            return self.counter(Expression::Number(number));
        }
        let (sender, length) = match self.characters_of(term) {
            Operand::Item(item) => (Operand::Item(self.as_text(&item)), self.most_bytes(&item)),
            literal => (literal.clone(), self.operand_length(&literal).unwrap_or(1)),
        };
        let copy = self.temporary(Kind::Alphanumeric, length);
        let area = self.program[copy.item].area;
        self.program[area].alignment = 8;
        self.emit(Action::Move(sender, copy.clone()));
        copy
    }

    /// `CANCEL program...`
    pub(super) fn cancel(&mut self) -> Parsed<()> {
        let callees = self.several(Self::at_term, Self::callee)?;
        callees.into_iter().for_each(|callee| self.emit(Action::Cancel(callee)));
        Ok(())
    }

    /// `ENTRY entry-name [USING data-name...]`
    pub(super) fn entry_statement(&mut self) -> Parsed<()> {
        let word = self.external_name()?;
        let name = word.text.trim().to_ascii_uppercase();
        if name == self.program.name() || self.body.entries.contains(&name) {
            self.error(
                word.span,
                format!("{word} is already the name of this program or of an ENTRY"),
                "choose another name",
            );
        } else if self.program[self.unit].parent.is_some() {
            self.error(
                self.body.verb,
                "a contained program cannot have an ENTRY",
                "make it a separate program",
            );
        }
        let parameters = self.after("USING", Self::parameters)?.unwrap_or_default();
        self.body.entries.insert(name.clone());
        self.emit(Action::Entry(name, parameters));
        Ok(())
    }

    /// `[BY REFERENCE] data-name...`
    pub(super) fn parameters(&mut self) -> Parsed<Vec<AreaId>> {
        self.several(|parser| parser.at_name() || parser.at("BY|REFERENCE|VALUE"), Self::parameter)
    }

    fn parameter(&mut self) -> Parsed<AreaId> {
        if self.at("[BY] VALUE") {
            return Err(self.unsupported(self.peek().span, "a parameter passed BY VALUE"));
        }
        self.take("[BY] REFERENCE");
        let name = self.name("a data-name")?;
        let item = self.resolve_item(&name)?;
        if !self.is_linkage_record(item) {
            let help = "describe it in the Linkage Section, at level 01 or 77";
            self.error(name.span, format!("{name} cannot be a parameter"), help);
        }
        Ok(self.program[item].area)
    }

    /// `GOBACK`, and the `RETURN` of 1966.
    pub(super) fn goback(&mut self) -> Parsed<()> {
        self.returning()?;
        self.emit(Action::Goback);
        Ok(())
    }

    /// `[RETURNING integer]`
    pub(super) fn returning(&mut self) -> Parsed<()> {
        if !self.is_1966() && self.take("RETURNING|GIVING") {
            let (code, register) = (self.integer_term()?, self.return_code());
            self.set(&register, code);
        }
        Ok(())
    }
}
