//! The conditions and the arithmetic of directives.

use std::cmp::Ordering;

use super::Directives;
use super::constants::is_literal;
use crate::report::{Fallible, Reported};
use crate::text::{Token, TokenKind};
use crate::{Operator, limits};

/// What `IS SET` is true of: this machine's addresses, and its order of bytes.
const FLAGS: [&str; 2] = ["P32", "BIG-ENDIAN"];
const NOISE: [&str; 4] = ["IS", "THAN", "TO", "THEN"];
/// The operators, from the loosest to the tightest.
const LEVELS: [[(&str, Operator); 2]; 2] =
    [[("+", Operator::Add), ("-", Operator::Subtract)], [("*", Operator::Multiply), ("/", Operator::Divide)]];

impl Directives<'_> {
    /// Whether the condition `words`, which follows `verb`, is true.
    pub(super) fn holds(&self, verb: &Token, words: &[Token]) -> Fallible<bool> {
        Reader::new(self, verb, words).whole(Reader::condition)
    }

    /// The literal that `words` come to.
    pub(super) fn value(&self, verb: &Token, words: &[Token]) -> Fallible<Token> {
        Reader::new(self, verb, words).whole(Reader::defined_value)
    }

    /// Whether `subject` is the `value [THRU value]` of `words`.
    pub(super) fn is_within(&self, verb: &Token, subject: &Token, words: &[Token]) -> Fallible<bool> {
        Reader::new(self, verb, words).whole(|reader| {
            let first = reader.defined_value()?;
            let last =
                if reader.take(&["THRU", "THROUGH"]) { reader.defined_value()? } else { first.clone() };
            Ok(reader.compare(subject, &first)?.is_ge() && reader.compare(subject, &last)?.is_le())
        })
    }
}

struct Reader<'a> {
    directives: &'a Directives<'a>,
    /// The word that was read last.
    last: &'a Token,
    rest: Vec<&'a Token>,
    /// The first name that proved not to be defined.
    undefined: Option<&'a Token>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn new(directives: &'a Directives<'a>, verb: &'a Token, words: &'a [Token]) -> Self {
        let rest = words.iter().rev().filter(|word| !word.spells_any(&NOISE) && !word.is(".")).collect();
        Self { directives, last: verb, rest, undefined: None, depth: 0 }
    }

    fn whole<T>(mut self, read: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        let value = read(&mut self)?;
        if self.rest.is_empty() { Ok(value) } else { Err(self.expected("the end of the directive")) }
    }

    fn expected(&self, what: &str) -> Reported {
        let (span, message) = match self.rest.last() {
            Some(found) => (found.span, format!("expected {what}, but found {found}")),
            None => (self.last.span, format!("expected {what} after {}", self.last)),
        };
        self.directives.report.error(
            span,
            message,
            "a directive works on literals and constants, on one line",
        )
    }

    fn take_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<&'a Token> {
        self.last = self.rest.pop_if(|next| is_wanted(next))?;
        Some(self.last)
    }

    fn take(&mut self, words: &[&str]) -> bool {
        self.take_if(|next| !is_literal(next) && words.contains(&&*next.text)).is_some()
    }

    /// What stands between a `(`, which has been read, and its `)`.
    fn enclosed<T>(&mut self, read: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        if self.depth == limits::NESTING {
            return Err(self.directives.report.exceeded(
                self.last.span,
                "levels of nesting",
                limits::NESTING,
            ));
        }
        self.depth += 1;
        let inner = read(self)?;
        self.depth -= 1;
        if self.take(&[")"]) { Ok(inner) } else { Err(self.expected("`)`")) }
    }

    /// `conjunction [OR conjunction]...`
    fn condition(&mut self) -> Fallible<bool> {
        let mut holds = self.conjunction()?;
        while self.take(&["OR"]) {
            holds |= self.conjunction()?;
        }
        Ok(holds)
    }

    /// `negation [AND negation]...`
    fn conjunction(&mut self) -> Fallible<bool> {
        let mut holds = self.negation()?;
        while self.take(&["AND"]) {
            holds &= self.negation()?;
        }
        Ok(holds)
    }

    /// `[NOT] {(condition) | test}`
    fn negation(&mut self) -> Fallible<bool> {
        let is_negated = self.take(&["NOT"]);
        let is_enclosed = self.encloses_condition() && self.take(&["("]);
        Ok(is_negated != if is_enclosed { self.enclosed(Self::condition)? } else { self.test()? })
    }

    /// Whether the parentheses that open here hold more than arithmetic.
    fn encloses_condition(&self) -> bool {
        let mut depth = 0;
        let mut inside = self.rest.iter().rev().take_while(|word| {
            depth += i32::from(word.is("(")) - i32::from(word.is(")"));
            depth > 0
        });
        inside.any(|word| {
            word.spells_any(&["DEFINED", "SET", "EQUAL", "EQUALS", "GREATER", "LESS"])
                || word.is_fixed() && word.text.starts_with(['<', '=', '>'])
        })
    }

    /// `name IS [NOT] {DEFINED | SET}`, or `value IS [NOT] relation value`
    fn test(&mut self) -> Fallible<bool> {
        let subject = self.rest.last().copied();
        let next = self.rest.iter().rev().skip(1).find(|word| !word.spells("NOT"));
        let (Some(name), Some(question)) =
            (subject, next.filter(|word| word.spells_any(&["DEFINED", "SET"])))
        else {
            return self.comparison();
        };
        let holds = match &*question.text {
            "SET" => name.spells_any(&FLAGS),
            _ => self.directives.constants.value(name).is_some(),
        };
        self.rest.pop();
        let is_negated = self.take(&["NOT"]);
        self.take(&["DEFINED", "SET"]);
        Ok(holds != is_negated)
    }

    /// One with a name that is not defined is false.
    fn comparison(&mut self) -> Fallible<bool> {
        let left = self.operations(0)?;
        let is_negated = self.take(&["NOT"]);
        let (relation, right) = (self.relation()?, self.operations(0)?);
        if let Some(name) = self.undefined.take() {
            let message = format!("{name} is not defined, so this comparison is false");
            self.directives.report.warn(name.span, message, "define it, or test it with DEFINED");
            return Ok(false);
        }
        Ok(relation(self.compare(&left, &right)?) != is_negated)
    }

    fn relation(&mut self) -> Fallible<fn(Ordering) -> bool> {
        let Some(word) = self.take_if(|next| !is_literal(next)) else {
            return Err(self.expected("a relational operator or DEFINED"));
        };
        let or_equal = word.is_word() && self.take(&["OR"]) && self.take(&["EQUAL"]);
        Ok(match (&*word.text, or_equal) {
            (">=", _) | ("GREATER", true) => Ordering::is_ge,
            ("<=", _) | ("LESS", true) => Ordering::is_le,
            (">" | "GREATER", _) => Ordering::is_gt,
            ("<" | "LESS", _) => Ordering::is_lt,
            ("=" | "EQUAL" | "EQUALS", _) => Ordering::is_eq,
            ("<>", _) => Ordering::is_ne,
            _ => {
                self.rest.push(word);
                return Err(self.expected("a relational operator or DEFINED"));
            }
        })
    }

    fn compare(&self, left: &Token, right: &Token) -> Fallible<Ordering> {
        let order = match (left.kind, right.kind) {
            (TokenKind::Number, TokenKind::Number) => {
                let fractions = || left.text.parse::<f64>().ok()?.partial_cmp(&right.text.parse().ok()?);
                integer(left).zip(integer(right)).map(|(left, right)| left.cmp(&right)).or_else(fractions)
            }
            (one, other) => (one == other).then(|| left.text.trim_end().cmp(right.text.trim_end())),
        };
        order.ok_or_else(|| {
            let message = format!("{left} cannot be compared with {right}");
            self.directives.report.error(self.last.span, message, "compare two numbers, or two texts")
        })
    }

    fn defined_value(&mut self) -> Fallible<Token> {
        let value = self.operations(0)?;
        let Some(name) = self.undefined else { return Ok(value) };
        Err(self.directives.report.error(name.span, format!("{name} is not defined"), "define it first"))
    }

    /// `operand [operator operand]...`, in whole numbers.
    fn operations(&mut self, level: usize) -> Fallible<Token> {
        let Some(operators) = LEVELS.get(level) else { return self.operand() };
        let mut left = self.operations(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.take(&[sign])) {
            let (sign, right) = (self.last, self.operations(level + 1)?);
            let value = integer(&left).zip(integer(&right)).and_then(|(a, b)| operator.on_integers(a, b));
            let value = value.ok_or_else(|| {
                let message = format!("{left} {} {right} has no value in whole numbers", sign.text);
                self.directives.report.error(sign.span, message, "write the result as a literal")
            })?;
            left = Token::new(TokenKind::Number, &value.to_string(), sign.span);
        }
        Ok(left)
    }

    /// `literal | name | (value)`
    fn operand(&mut self) -> Fallible<Token> {
        if self.take(&["("]) {
            return self.enclosed(|reader| reader.operations(0));
        }
        let word = self.take_if(|next| is_literal(next) || next.is_word());
        let word = word.ok_or_else(|| self.expected("a literal or the name of a constant"))?;
        match self.directives.constants.value(word) {
            _ if is_literal(word) => Ok(word.clone()),
            Some(Some(literal)) => Ok(literal.clone()),
            Some(None) => {
                let message = format!("{word} is calculated, so a directive cannot know its value");
                Err(self.directives.report.error(word.span, message, "give it a plain literal"))
            }
            None => {
                self.undefined.get_or_insert(word);
                Ok(Token::new(TokenKind::Number, "1", word.span))
            }
        }
    }
}

fn integer(literal: &Token) -> Option<i128> {
    literal.text.parse().ok().filter(|_| literal.kind == TokenKind::Number)
}
