//! Sentences, the statements in them, and the phrases that hold further statements.

use crate::parser::Parser;
use crate::report::{Parsed, Reported};
use crate::text::{self, Margin, Token, TokenKind};
use crate::{Action, Outcome, Statement};
use s360_source::suggest;

/// The words that end a statement's own text, apart from verbs and scope terminators.
const BRANCHES: &str = "ELSE|OTHERWISE|WHEN|.";

impl<'a> Parser<'a> {
    /// `statement... .`
    pub(super) fn sentence(&mut self) {
        self.body.derailed = false;
        self.statements();
        while !self.at(".") && !self.at_end() {
            self.stray_word();
            self.statements();
        }
        if !self.take(".") && !self.body.derailed {
            self.missing_period();
        }
        let end = self.body.sentence_end.take();
        end.into_iter().for_each(|end| self.emit(Action::Label(end)));
    }

    /// The last sentence of a program is whole without its period, for later compilers.
    fn missing_period(&mut self) {
        let next = &self.tokens[self.at];
        if next.kind == TokenKind::End || next.is("END") {
            self.frown(self.previous().span, "the last sentence has no period", "add one");
        } else {
            self.expected("a period");
        }
    }

    fn stray_word(&mut self) {
        let word = self.peek();
        let owner = word.text.strip_prefix("END-").or(self.at("ELSE|OTHERWISE").then_some("IF"));
        if self.body.derailed {
            // It may belong to the statement that was passed over.
        } else if let Some(owner) = owner.filter(|_| word.is_fixed()) {
            let help = "a period ends every open statement: look for one too many before this";
            self.error(word.span, format!("{word} belongs to no {owner}"), help);
        } else if word.is(")") {
            self.error(word.span, "this `)` closes no `(`", "remove it, or add the `(`");
        } else {
            self.expected_statement();
        }
        self.advance();
        self.resume();
    }

    fn expected_statement(&mut self) -> Reported {
        if self.peek().kind == TokenKind::Word && self.previous().is(".") || self.peek().is_fixed() {
            let verbs = text::verbs(self.dialect).map(|verb| -> &str { verb });
            return self.expected_among("a statement", verbs.chain(["ELSE"]));
        }
        let found = self.peek();
        let meant = suggest(&found.text, text::verbs(self.dialect));
        let help = meant
            .map_or("remove it, or put a verb before it".into(), |meant| format!("did you mean `{meant}`?"));
        self.error(found.span, format!("expected a statement, but found {found}"), &help)
    }

    /// Passes over the rest of a faulty statement.
    pub(super) fn resume(&mut self) {
        self.body.derailed = true;
        while !self.at_end() && !self.at_statement() && !self.at_branch() {
            self.advance();
        }
    }

    fn at_branch(&self) -> bool {
        self.at(BRANCHES) || self.peek().is_fixed() && self.peek().text.starts_with("END-")
    }

    /// Parses the part of a statement that comes before its branches, which can be read even if
    /// that part is faulty.
    pub(super) fn opening<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        parse(self).map_err(|_| self.resume()).ok()
    }

    pub(super) fn at_statement(&self) -> bool {
        let word = self.peek();
        word.kind == TokenKind::Verb
            || word.kind == TokenKind::Reserved
                && (word.is("THEN")
                    || word.is("NEXT") && self.ahead(1).is("SENTENCE")
                    || word.is("ON") && self.ahead(1).kind == TokenKind::Number
                    || word.is("AND") && self.ahead(1).kind == TokenKind::Verb && !self.is_1966())
    }

    fn statements(&mut self) {
        let outer = self.body.verb;
        loop {
            while self.at_statement() {
                self.confused = false;
                let verb = self.advance();
                self.body.verb = verb.span;
                if self.deeper(|parser| parser.statement(verb)).is_err() || self.confused && !self.at_branch()
                {
                    self.resume();
                }
            }
            if self.at_end() || self.peek().is_fixed() {
                break;
            }
            self.stray_word();
        }
        (self.body.verb, self.confused) = (outer, false);
    }

    /// The statements of one branch of the statement in hand.
    pub(super) fn branch(&mut self) -> Vec<Statement> {
        if !self.at_statement() && !self.body.derailed {
            if self.at_branch() && !self.is_1966() {
                self.warn(
                    self.previous().span,
                    "no statement follows this",
                    "write CONTINUE if nothing is to be done",
                );
            } else {
                self.stray_or_missing();
            }
        }
        let steps = self.block(Self::statements);
        if self.is_1966() {
            self.check_reach(&steps);
        }
        steps
    }

    fn stray_or_missing(&mut self) {
        if self.at_branch() || self.at_end() {
            self.expected("a statement");
        } else {
            self.stray_word();
        }
    }

    /// `[phrase statement...] [NOT phrase statement...]`
    pub(super) fn outcome(&mut self, phrase: &str) -> Outcome {
        let start = self.at;
        let mut outcome = Outcome { exception: self.take(phrase).then(|| self.branch()), normal: Vec::new() };
        let mut branch = self.tokens[start..self.at].iter().take_while(|_| self.is_1966());
        if let Some(word) = branch.find(|word| word.spells_any(&["IF", "READ"])) {
            let message = format!("{word} is conditional, and only imperative statements should stand here");
            self.warn(word.span, message, "move it to a paragraph, and PERFORM that");
        }
        if let Some(length) = self.phrase_at(1, phrase).filter(|_| self.at("NOT")) {
            self.later_form(self.peek().span, "NOT phrases");
            self.at += 1 + length;
            outcome.normal = self.branch();
            outcome.exception = outcome.exception.or_else(|| self.take(phrase).then(|| self.branch()));
        }
        outcome
    }

    fn statement(&mut self, verb: &'a Token) -> Parsed<()> {
        self.check_linkage(verb);
        self.check_place(verb);
        match &*verb.text {
            "ACCEPT" => self.accept(),
            "ADD" => self.add_statement(),
            "ALTER" => self.alter(),
            "CALL" => self.call(),
            "CANCEL" => self.cancel(),
            "CLOSE" => self.close(),
            "COMPUTE" => self.compute(),
            "CONTINUE" | "THEN" | "AND" => Ok(()),
            "DELETE" => self.delete(),
            "DISPLAY" => self.display(),
            "DIVIDE" => self.divide(),
            "ENTER" => self.enter(),
            "ENTRY" => self.entry_statement(),
            "EVALUATE" => self.evaluate(),
            "EXAMINE" => self.examine(),
            "EXHIBIT" => self.exhibit(),
            "EXIT" => self.exit(),
            "GO" => self.go_to(),
            "GOBACK" => self.goback(),
            "IF" => self.if_statement(),
            "INITIALIZE" => self.initialize(),
            "INSPECT" => self.inspect(),
            "MERGE" | "SORT" => self.sort(),
            "MOVE" => self.move_statement(),
            "MULTIPLY" => self.multiply(),
            "NEXT" => self.next_sentence(),
            "NOTE" => {
                self.warn(verb.span, "NOTE should begin a sentence", "put a period before it");
                Ok(())
            }
            "ON" => self.on(),
            "OPEN" => self.open(),
            "PERFORM" => self.perform(),
            "READ" => self.read(),
            "READY" | "RESET" => self.trace(verb.is("READY")),
            "RELEASE" => self.release(),
            "RETURN" if self.is_1966() => self.goback(),
            "RETURN" => self.return_record(),
            "REWRITE" => self.rewrite(),
            "SEARCH" => self.search(),
            "SET" => self.set_statement(),
            "START" => self.start(),
            "STOP" => self.stop(),
            "STRING" => self.string(),
            "SUBTRACT" => self.subtract(),
            "TRANSFORM" => self.transform(),
            "UNSTRING" => self.unstring(),
            "WRITE" => self.write(),
            _ => Err(self.refuse_verb(verb)),
        }
    }

    /// 1966 keeps margin A for headings.
    fn check_place(&mut self, verb: &Token) {
        if self.rules.fixed_spacing && verb.margin == Margin::A {
            self.error(
                verb.span,
                format!("the statement {verb} begins in margin A"),
                "start it in column 12",
            );
        }
    }

    fn check_reach(&mut self, steps: &[Statement]) {
        for pair in
            steps.windows(2).filter(|pair| matches!(pair[0].action, Action::GoTo(_) | Action::StopRun))
        {
            self.warn(
                pair[1].span,
                "this statement can never be reached",
                "a period may be missing before it",
            );
        }
    }

    fn refuse_verb(&mut self, verb: &Token) -> Reported {
        let feature = match &*verb.text {
            "USE" => {
                return self.error(
                    verb.span,
                    "USE is out of place",
                    "it follows a section heading, within DECLARATIVES",
                );
            }
            "GENERATE" | "INITIATE" | "TERMINATE" | "SUPPRESS" => "the report writer",
            "DISABLE" | "ENABLE" | "PURGE" | "RECEIVE" | "SEND" => "the communication module",
            "COMMIT" | "ROLLBACK" | "UNLOCK" => "file sharing and locking",
            "INVOKE" => "object orientation",
            "EXEC" => return self.unsupported_throughout(verb.span, "EXEC, which embeds another language,"),
            _ => "a later extension",
        };
        self.unsupported(verb.span, &format!("{verb} ({feature})"))
    }
}
