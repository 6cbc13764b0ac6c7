//! A source program: its Identification Division, and the programs that it contains.

use s360_source::{Diagnostic, Span};

use super::{Parser, Purpose};
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{ProcedureId, Unit, UnitId, limits};

/// The paragraphs that begin the other kinds of source unit.
const LATER_UNITS: [(&str, &str); 3] = [
    ("CLASS-ID|INTERFACE-ID|METHOD-ID", "object orientation"),
    ("FUNCTION-ID", "a user-defined function"),
    ("OPTIONS", "the OPTIONS paragraph"),
];
const PARAGRAPHS: &str =
    "AUTHOR INSTALLATION DATE-WRITTEN DATE-COMPILED SECURITY REMARKS ENVIRONMENT DATA PROCEDURE";

fn new_unit(name: &str, span: Span, parent: Option<UnitId>) -> Unit {
    Unit {
        name: name.to_ascii_uppercase(),
        span,
        parent,
        common: false,
        initial: false,
        recursive: false,
        parameters: Vec::new(),
        procedures: 0..0,
        start: ProcedureId(0),
        declaratives: Vec::new(),
        return_code: None,
    }
}

impl<'a> Parser<'a> {
    pub(super) fn source_program(&mut self) -> Parsed<()> {
        self.refuse_later_unit()?;
        let is_headless = !self.at_program();
        if is_headless && self.purpose == Purpose::LayOut {
            self.program.units.push(new_unit("", self.peek().span, None));
            return self.copybook();
        } else if is_headless && (self.is_1966() || self.at_end() || !self.at_later_text()) {
            return Err(self.expected_among("`IDENTIFICATION DIVISION`", ["IDENTIFICATION"]));
        }
        if !is_headless {
            self.survey_units()?;
        }
        if self.program.units.is_empty() {
            self.program.units.push(new_unit("MAIN", self.peek().span, None));
        }
        self.unit_text(UnitId(0)).map(drop)
    }

    fn refuse_later_unit(&mut self) -> Parsed<()> {
        match self.choose(&LATER_UNITS) {
            Some(what) => Err(self.unsupported(self.previous().span, what)),
            None => Ok(()),
        }
    }

    /// Lists this program and those within it, since a CALL can name one that comes later.
    fn survey_units(&mut self) -> Parsed<()> {
        let mut open: Vec<UnitId> = Vec::new();
        for (at, token) in self.tokens.iter().enumerate().skip(self.at) {
            if token.is("PROGRAM-ID") {
                if self.program.units.len() == limits::PROGRAMS {
                    return Err(self.exceeded(token.span, "programs within one", limits::PROGRAMS));
                }
                let mut words = self.tokens[at + 1..].iter().skip_while(|word| word.is("."));
                let name = words.next().unwrap_or(token);
                let common = words.take(4).any(|word| word.is("COMMON"));
                self.program
                    .units
                    .push(Unit { common, ..new_unit(&name.text, name.span, open.last().copied()) });
                open.push(UnitId(self.program.units.len() - 1));
            } else if token.is("END")
                && self.tokens[at + 1].is("PROGRAM")
                && open.pop().is_some()
                && open.is_empty()
            {
                break;
            }
        }
        Ok(())
    }

    /// `identification [environment] [data] [procedure] [program]... [END PROGRAM name.]`
    ///
    /// Gives the unit that comes after all those read.
    fn unit_text(&mut self, unit: UnitId) -> Parsed<UnitId> {
        self.unit = unit;
        let first_file = self.files.len();
        self.identification_division()?;
        self.environment_division();
        self.data_division();
        self.index_names();
        self.complete_files(first_file);
        self.procedure_division();
        let mut next = UnitId(unit.0 + 1);
        while self.at_program() && next.0 < self.program.units.len() {
            self.later_form(self.peek().span, "a second program in one source");
            self.check_unit_name(next);
            self.outer_scopes.push(std::mem::take(&mut self.scope));
            next = self.deeper(|parser| parser.unit_text(next))?;
            self.scope = self.outer_scopes.pop().unwrap_or_default();
        }
        self.end_program(unit, next.0 > unit.0 + 1 || unit.0 > 0)?;
        Ok(next)
    }

    fn check_unit_name(&mut self, unit: UnitId) {
        let Unit { name, span, .. } = &self.program[unit];
        if let Some(earlier) = self.program.units[..unit.0].iter().find(|earlier| earlier.name == *name) {
            let error = Diagnostic::error(*span, format!("two programs are named `{name}`"));
            self.complain(error.with_note(earlier.span, "this is the other").with_help("rename one of them"));
        }
    }

    fn end_program(&mut self, unit: UnitId, is_required: bool) -> Parsed<()> {
        let wanted = self.program[unit].name.clone();
        if self.take("END PROGRAM") {
            let name = self.advance();
            if !name.text.eq_ignore_ascii_case(&wanted) {
                let message =
                    format!("END PROGRAM names {name}, but the program that ends here is `{wanted}`");
                self.error(name.span, message, &format!("write `END PROGRAM {wanted}.`"));
            }
            self.period();
        } else if is_required || !self.at_end() {
            return Err(self.expected(&format!("`END PROGRAM {wanted}.`")));
        }
        Ok(())
    }

    /// `[IDENTIFICATION DIVISION.] PROGRAM-ID. name [IS attribute... PROGRAM].`
    ///
    /// The lexer has dropped the paragraphs of commentary.
    fn identification_division(&mut self) -> Parsed<()> {
        let first = self.peek();
        if !self.heading("IDENTIFICATION|ID DIVISION") || first.spells("ID") {
            self.later_form(first.span, "a program that does not begin `IDENTIFICATION DIVISION`");
        }
        self.refuse_later_unit()?;
        if self.take("PROGRAM-ID [.]") {
            if self.program_id().is_err() {
                self.skip_entry();
            }
        } else if self.is_1966() || self.program.units[self.unit.0].name != "MAIN" || !self.at_later_text() {
            return Err(self.expected_among("`PROGRAM-ID`", ["PROGRAM-ID"]));
        }
        self.refuse_later_unit()?;
        if !self.at_later_text() {
            self.expected_among(
                "a paragraph of the Identification Division, or the next division",
                PARAGRAPHS.split(' '),
            );
            while !self.at_division() && !self.at_section() {
                self.advance();
            }
        }
        Ok(())
    }

    /// Whether what follows an Identification Division starts here, with or without its heading.
    fn at_later_text(&self) -> bool {
        self.at_division()
            || self.at_section()
            || self.at_environment_paragraph()
            || self.at_level()
            || self.at_bare_statement()
    }

    /// Whether statements start here, where COBOL-85 can do without `PROCEDURE DIVISION`.
    pub(super) fn at_bare_statement(&self) -> bool {
        self.peek().kind == TokenKind::Verb
            && !self.at("EXEC")
            && !self.is_1966()
            && self.purpose == Purpose::Compile
    }

    fn program_id(&mut self) -> Parsed<()> {
        self.program_name()?;
        self.after("AS", Self::external_name)?.into_iter().for_each(|name| {
            self.unsupported(name.span, "PROGRAM-ID with AS");
        });
        self.take("[IS]");
        let unit = self.unit;
        loop {
            if self.take("INITIAL") {
                self.program[unit].initial = true;
            } else if self.take("RECURSIVE") {
                self.program[unit].recursive = true;
            } else if self.take("EXTERNAL|PROTOTYPE") {
                return Err(self.unsupported(self.previous().span, "a call prototype"));
            } else if !self.take("COMMON") {
                break;
            } else if self.program[unit].parent.is_none() {
                self.error(self.previous().span, "only a contained program can be COMMON", "remove COMMON");
            }
        }
        self.take("[PROGRAM]");
        if !self.take(".") {
            self.frown(self.previous().span, "the PROGRAM-ID paragraph has no period", "add one");
        }
        Ok(())
    }

    fn program_name(&mut self) -> Parsed<&'a Token> {
        if self.is_1966() || self.peek().kind == TokenKind::Text {
            self.external_name()
        } else if self.peek().is_word() && !self.at_division() || self.peek().is_digits() {
            Ok(self.advance())
        } else {
            Err(self.expected("the program's name"))
        }
    }
}
