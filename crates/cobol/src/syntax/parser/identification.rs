//! A compilation group: its programs, their Identification Divisions, and the programs within them.

use super::{OBJECTS, Parser};
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::Program;
use crate::text::{Token, TokenKind};
use crate::{Purpose, UnitKind, limits};

/// The paragraphs that begin the other kinds of source unit.
const LATER_UNITS: [(&str, &str); 2] = [
    ("CLASS-ID|INTERFACE-ID|METHOD-ID", OBJECTS),
    ("OPTIONS", "an OPTIONS paragraph that does not follow a PROGRAM-ID"),
];
const PARAGRAPHS: &str =
    "AUTHOR INSTALLATION DATE-WRITTEN DATE-COMPILED SECURITY REMARKS ENVIRONMENT DATA PROCEDURE";
/// The name of a program that has no PROGRAM-ID.
const UNNAMED: &str = "MAIN";

impl<'a> Parser<'a> {
    pub(super) fn compilation_group(&mut self) -> Vec<Program<'a>> {
        let mut programs = Vec::new();
        loop {
            let mut program = Program { span: self.peek().span, ..Program::default() };
            self.programs = 0;
            self.glossary.open_program();
            let outcome = self.source_program(&mut program);
            if program.is_prototype {
                self.glossary.lend_words();
            }
            self.glossary.close_program();
            programs.push(program);
            if outcome.is_err() || self.at_end() || self.report.is_full() {
                return programs;
            }
        }
    }

    fn source_program(&mut self, program: &mut Program<'a>) -> Fallible<()> {
        self.refuse_later_unit()?;
        let is_headless = !self.at_program();
        if is_headless && self.purpose == Purpose::LayOut {
            return self.copybook(program);
        } else if is_headless && (!self.has(Form::OmittedHeadings) || self.at_end() || !self.at_later_text())
        {
            return Err(self.expected_among("`IDENTIFICATION DIVISION`", ["IDENTIFICATION"]));
        }
        self.program(program, false)
    }

    fn refuse_later_unit(&mut self) -> Fallible<()> {
        match self.choose(&LATER_UNITS) {
            Some(what) => Err(self.report.unsupported(self.previous().span, what)),
            None => Ok(()),
        }
    }

    /// `identification [environment] [data] [procedure] [program]... [END PROGRAM name.]`
    fn program(&mut self, program: &mut Program<'a>, is_contained: bool) -> Fallible<()> {
        if self.programs == limits::PROGRAMS {
            return Err(self.exceeded(self.peek().span, "programs within one", limits::PROGRAMS));
        }
        self.programs += 1;
        let outer_rounding = self.default_rounding;
        let is_named = self.identification_division(program, is_contained)?;
        program.environment = self.environment_division();
        program.data = self.data_division();
        program.body = self.procedure_division();
        while is_named && self.at_program() {
            self.report.require(Form::SeveralPrograms, self.peek().span);
            let mut contained = Program { span: self.peek().span, ..Program::default() };
            self.glossary.open_program();
            let outcome = self.deeper(|parser| parser.program(&mut contained, true));
            self.glossary.close_program();
            program.contained.push(contained);
            outcome?;
        }
        self.default_rounding = outer_rounding;
        self.end_program(program, is_contained || !program.contained.is_empty())
    }

    fn end_program(&mut self, program: &Program<'a>, is_required: bool) -> Fallible<()> {
        let wanted = program.word.map_or(program.name.clone(), |word| word.text.to_ascii_uppercase());
        let ending = format!("END {}", program.kind.word());
        if self.take(&ending) {
            let name = self.advance();
            if !name.text.eq_ignore_ascii_case(&wanted) && !name.text.eq_ignore_ascii_case(&program.name) {
                let message = format!("{ending} names {name}, but the program that ends here is `{wanted}`");
                self.report.error(name.span, message, &format!("write `{ending} {wanted}.`"));
            }
            self.period();
        } else if is_required || !self.at_end() {
            return Err(self.expected(&format!("`{ending} {wanted}.`")));
        }
        Ok(())
    }

    /// `[IDENTIFICATION DIVISION.] {PROGRAM-ID | FUNCTION-ID}. name [AS literal] [IS attribute... PROGRAM].`
    ///
    /// The lexer has dropped the paragraphs of commentary. Tells whether there is a PROGRAM-ID.
    fn identification_division(&mut self, program: &mut Program<'a>, is_contained: bool) -> Fallible<bool> {
        let first = self.peek();
        let has_heading = self.heading("IDENTIFICATION|ID DIVISION");
        if !has_heading || first.spells("ID") {
            self.report.require(Form::OtherOpening, first.span);
        }
        self.refuse_later_unit()?;
        if self.at("FUNCTION-ID") {
            program.kind = UnitKind::Function;
            self.report.require(Form::Results, self.peek().span);
        }
        let is_named = self.take("PROGRAM-ID|FUNCTION-ID [.]");
        if is_named {
            (program.name, program.span) = (self.peek().text.to_ascii_uppercase(), self.peek().span);
            if self.program_id(program, is_contained).is_err() {
                self.skip_entry();
            }
        } else if self.has(Form::OmittedHeadings)
            && !is_contained
            && self.at_later_text()
            && !(has_heading && self.has_later_program())
        {
            program.name = UNNAMED.into();
        } else {
            return Err(self.expected_among("`PROGRAM-ID`", ["PROGRAM-ID"]));
        }
        if self.take("OPTIONS [.]") && self.options_paragraph().is_err() {
            self.skip_entry();
        }
        self.refuse_later_unit()?;
        if !self.at_later_text() {
            let what = "a paragraph of the Identification Division, or the next division";
            self.expected_among(what, PARAGRAPHS.split(' '));
            while !self.at_division() && !self.at_section() {
                self.advance();
            }
        }
        Ok(is_named)
    }

    /// `OPTIONS. [DEFAULT ROUNDED MODE IS mode.]`
    fn options_paragraph(&mut self) -> Fallible<()> {
        self.report.require(Form::RoundedMode, self.previous().span);
        if self.take("DEFAULT ROUNDED [MODE] [IS]") {
            self.default_rounding = self.rounding_mode()?;
            self.take("[.]");
        }
        if self.at_later_text() {
            return Ok(());
        }
        Err(self.report.unsupported(self.peek().span, &format!("{} in the OPTIONS paragraph", self.peek())))
    }

    fn has_later_program(&self) -> bool {
        self.tokens[self.at..].iter().any(|token| token.is("PROGRAM-ID"))
    }

    /// Whether what follows an Identification Division starts here, with or without its heading.
    fn at_later_text(&self) -> bool {
        self.at_division()
            || self.at_section()
            || self.at_environment_paragraph()
            || self.at_level()
            || self.at_bare_statement()
    }

    /// Whether statements start here, in a dialect that can do without `PROCEDURE DIVISION`.
    pub(super) fn at_bare_statement(&self) -> bool {
        self.peek().kind == TokenKind::Verb
            && !self.at("EXEC")
            && self.has(Form::OmittedHeadings)
            && self.purpose == Purpose::Compile
    }

    fn program_id(&mut self, program: &mut Program<'a>, is_contained: bool) -> Fallible<()> {
        let word = self.program_name()?;
        program.word = Some(word);
        if let Some(name) = self.after("AS", Self::external_name)? {
            self.report.require(Form::AnyProgramName, name.span);
            program.name = name.text.trim().to_ascii_uppercase();
        }
        if program.kind == UnitKind::Function {
            self.glossary.add_function(Some(word));
            if is_contained {
                self.report.error(
                    word.span,
                    "a function cannot be contained in a program",
                    "end that with END PROGRAM first",
                );
            }
        }
        self.take("[IS]");
        loop {
            let word = self.peek().span;
            if self.take("INITIAL") {
                program.initial = true;
            } else if self.take("RECURSIVE") {
                program.recursive = true;
            } else if self.take("EXTERNAL|PROTOTYPE") {
                self.report.require(Form::Prototypes, word);
                program.is_prototype = true;
                if is_contained {
                    self.report.error(
                        word,
                        "a prototype cannot be contained in a program",
                        "put it before the program",
                    );
                }
            } else if self.take("COMMON") {
                program.common = true;
                if !is_contained {
                    self.report.error(word, "only a contained program can be COMMON", "remove COMMON");
                }
            } else {
                break;
            }
        }
        self.take("[PROGRAM]");
        if !self.take(".") {
            self.report.error_if_strict(
                self.previous().span,
                "the PROGRAM-ID paragraph has no period",
                "add one",
            );
        }
        Ok(())
    }

    fn program_name(&mut self) -> Fallible<&'a Token> {
        if !self.has(Form::AnyProgramName) || self.peek().kind == TokenKind::Text {
            self.external_name()
        } else if self.peek().is_word() && !self.at_division() || self.peek().is_digits() {
            Ok(self.advance())
        } else {
            Err(self.expected("the program's name"))
        }
    }
}
