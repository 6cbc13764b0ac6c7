//! Identifiers: a data-name with its qualifiers, subscripts and reference modification.

use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::check::tree::{Expression, Identifier};
use crate::dialect::Form;
use crate::syntax::{self, ExpressionKind};
use crate::text::{Token, TokenKind};
use crate::{Dimension, FULLWORD, Fixed, ItemId, Kind, Operator, Storage};

const TALLY: Fixed = Fixed { digits: 5, ..FULLWORD };

/// `left + right`, with literals added now.
fn plus(left: Expression, right: Expression) -> Expression {
    match (left.whole_number(), right.whole_number()) {
        (Some(left), Some(right)) => Expression::integer(left.saturating_add(right)),
        (_, Some(0)) => left,
        (Some(0), _) => right,
        _ => Expression::binary(left, Operator::Add, right),
    }
}

const ARGUMENT_COUNT: &str = "NUMBER-OF-CALL-PARAMETERS";

impl<'a> Checker<'a> {
    pub(super) fn identifier(&mut self, written: &syntax::Identifier<'a>) -> Identifier {
        self.declare_register(written.name.word);
        let item = self.own_counter(&written.name).map_or_else(|| self.resolve_item(&written.name), Ok);
        let item = item.unwrap_or_else(|_| self.unknown_item());
        let mut identifier = self.subscripted(item, written);
        if let Some(part) = &written.part {
            identifier.part = Some(self.part(item, part).into());
            identifier.span = written.span.to(part.span);
        }
        identifier
    }

    pub(super) fn identifiers(&mut self, written: &[syntax::Identifier<'a>]) -> Vec<Identifier> {
        written.iter().map(|each| self.identifier(each)).collect()
    }

    /// An identifier of an integer item.
    pub(super) fn integer_identifier(&mut self, written: &syntax::Identifier<'a>) -> Identifier {
        let identifier = self.identifier(written);
        if identifier.part.is_some() || !self.program[identifier.item].is_integer() {
            let message = format!("{} is not an integer item", self.quoted(identifier.item));
            self.report.error(identifier.span, message, "use a numeric item with no decimal places");
        }
        identifier
    }

    /// An identifier of an item that is made of characters.
    pub(super) fn display_identifier(&mut self, written: &syntax::Identifier<'a>) -> Identifier {
        let identifier = self.identifier(written);
        self.require_display(&identifier);
        identifier
    }

    /// Reports a word of a statement that could not be read, if it means nothing.
    pub(super) fn check_declared(&mut self, word: &'a Token) {
        self.declare_register(word);
        if self.meaning_of(&word.text).is_none() && !self.body.has_procedure(&word.text) {
            self.resolve_item(&word.into()).ok();
        }
    }

    /// Declares a special register when it is first named.
    fn declare_register(&mut self, word: &Token) {
        if word.spells("TALLY") {
            self.tally();
        } else if word.spells("RETURN-CODE") && self.has(Form::LaterRegisters) {
            self.return_code();
        } else if word.spells("SORT-RETURN") && self.has(Form::LaterRegisters) {
            // It stays zero, since a sort that fails cancels the job.
            self.special_register("SORT-RETURN", FULLWORD);
        } else if word.spells(ARGUMENT_COUNT) && self.has(Form::PassingByValue) {
            self.declare_argument_count();
        } else if self.has(Form::LaterRegisters) {
            self.declare_clock(word);
        }
    }

    pub(super) fn return_code(&mut self) -> Identifier {
        let register = self.special_register("RETURN-CODE", FULLWORD);
        if self.program[register.item].level == 0 {
            self.program[self.unit].return_code = Some(register.item);
        }
        register
    }

    fn declare_argument_count(&mut self) {
        if self.meaning_of(ARGUMENT_COUNT).is_none() {
            let verb = self.body.verb;
            let item = self.entry_register(Some(ARGUMENT_COUNT), verb);
            self.declare(ARGUMENT_COUNT, verb, Meaning::Item(item), Context::default());
            self.program[self.unit].argument_count = Some(item);
        }
    }

    pub(super) fn tally(&mut self) -> Identifier {
        self.special_register("TALLY", TALLY)
    }

    fn special_register(&mut self, name: &'a str, fixed: Fixed) -> Identifier {
        let verb = self.body.verb;
        if let Some(&Meaning::Item(item)) = self.meaning_of(name) {
            return Identifier::plain(item, verb);
        }
        let item = self.register(name, fixed, 0, Storage::Working, verb);
        self.declare(name, verb, Meaning::Item(item), Context::default());
        Identifier::plain(item, verb)
    }

    /// Stands in for an item that has been complained of, so that the statement can be checked on.
    pub(super) fn unknown_item(&mut self) -> ItemId {
        self.report.mute();
        let item = self
            .body
            .unknown
            .unwrap_or_else(|| self.register("", FULLWORD, 0, Storage::Working, self.body.verb));
        *self.body.unknown.insert(item)
    }

    /// `item` with the subscripts of `written`.
    pub(super) fn subscripted(&mut self, item: ItemId, written: &syntax::Identifier<'a>) -> Identifier {
        let (name, span, wanted) = (&written.name, written.span, self.program[item].dimensions.len());
        let mut subscripts = Vec::with_capacity(wanted);
        for subscript in &written.subscripts {
            self.add_subscripts(subscript, wanted, &mut subscripts);
        }
        if subscripts.len() != wanted {
            let (message, help) = match wanted {
                0 => (
                    format!("{name} is not in a table, so it takes no subscript"),
                    "remove the subscript, or give it OCCURS",
                ),
                1 => (
                    format!("{name} takes one subscript, but has {}", subscripts.len()),
                    "write one for its OCCURS",
                ),
                _ => (
                    format!("{name} takes {wanted} subscripts, but has {}", subscripts.len()),
                    "write one for each OCCURS, the outermost first",
                ),
            };
            self.report.error(span, message, help);
            subscripts.resize(wanted, Expression::integer(1));
        }
        for (subscript, &Dimension { count, .. }) in subscripts.iter().zip(&self.program[item].dimensions) {
            if let Some(value) = subscript.whole_number().filter(|value| !(1..=count.into()).contains(value))
            {
                let help = format!("write a subscript from 1 to {count}");
                self.report.error(span, format!("{name} has no occurrence {value}"), &help);
            }
        }
        Identifier { item, subscripts, part: None, span }
    }

    /// What reads as one subscript may be several, or the rest of the one before.
    fn add_subscripts(
        &mut self,
        written: &syntax::Expression<'a>,
        wanted: usize,
        subscripts: &mut Vec<Expression>,
    ) {
        let mut rest = None;
        while let Some((first, next)) = self.divided(rest.as_ref().unwrap_or(written)) {
            self.add_subscript(&first, wanted, subscripts);
            rest = Some(next);
        }
        self.add_subscript(rest.as_ref().unwrap_or(written), wanted, subscripts);
    }

    fn add_subscript(
        &mut self,
        written: &syntax::Expression<'a>,
        wanted: usize,
        subscripts: &mut Vec<Expression>,
    ) {
        let subscript = self.subscript(written);
        // In `(I -1)` the sign is an operator if there is no room for another subscript.
        let is_signed = written.first.kind == TokenKind::Number && written.first.text.starts_with(['+', '-']);
        let is_offset = is_signed && subscripts.len() == wanted && self.has(Form::CalculatedSubscripts);
        let subscript = match subscripts.pop_if(|_| is_offset) {
            Some(index) => plus(index, subscript),
            None => subscript,
        };
        subscripts.push(subscript);
    }

    /// In `A (I (J + 1))`, parentheses after a name that is in no table begin the next subscript.
    /// Gives what stands before the first such parentheses, and what begins with them.
    pub(super) fn divided(
        &self,
        written: &syntax::Expression<'a>,
    ) -> Option<(syntax::Expression<'a>, syntax::Expression<'a>)> {
        let joined =
            |left: syntax::Expression<'a>, operator, right: syntax::Expression<'a>| syntax::Expression {
                first: left.first,
                span: left.span.to(right.span),
                kind: ExpressionKind::Binary(left.into(), operator, right.into()),
            };
        let like = |kind| syntax::Expression { kind, first: written.first, span: written.span };
        match &written.kind {
            ExpressionKind::Identifier(syntax::Identifier { name, subscripts, part: None, .. }) => {
                let [inner] = &subscripts[..] else { return None };
                if matches!(self.find(name)?, Meaning::Item(item) if !self.program[*item].dimensions.is_empty())
                {
                    return None;
                }
                let alone = syntax::Identifier {
                    name: name.clone(),
                    subscripts: Vec::new(),
                    part: None,
                    span: name.span,
                };
                let next = syntax::Expression {
                    kind: ExpressionKind::Parenthesized(inner.clone().into()),
                    ..*inner
                };
                Some((like(ExpressionKind::Identifier(alone)), next))
            }
            ExpressionKind::Binary(left, operator, right) => match self.divided(left) {
                Some((first, next)) => Some((first, joined(next, *operator, (**right).clone()))),
                None => self
                    .divided(right)
                    .map(|(first, next)| (joined((**left).clone(), *operator, first), next)),
            },
            ExpressionKind::Plus(operand) => self.divided(operand),
            ExpressionKind::Minus(operand) => {
                self.divided(operand).map(|(first, next)| (like(ExpressionKind::Minus(first.into())), next))
            }
            _ => None,
        }
    }

    fn subscript(&mut self, written: &syntax::Expression<'a>) -> Expression {
        let (subscript, first) = (self.number_of(written), written.first);
        let is_whole = match &subscript {
            Expression::Item(item) if item.subscripts.is_empty() => self.program[item.item].is_integer(),
            Expression::Constant(constant) => constant.is_whole(),
            _ => {
                self.report.require_for(Form::CalculatedSubscripts, written.span, first);
                true
            }
        };
        if !is_whole {
            let help = "use a whole number, or an item with no decimal places";
            self.report.error(first.span, format!("the subscript {first} is not an integer"), help);
        }
        subscript
    }

    fn part(&mut self, item: ItemId, written: &syntax::Part<'a>) -> (Expression, Option<Expression>) {
        let start = self.number_of(&written.start);
        let length = written.length.as_ref().map(|length| self.number_of(length));
        let (first, count) = (
            start.whole_number().unwrap_or(1),
            length.as_ref().and_then(Expression::whole_number).unwrap_or(1),
        );
        let bytes = self.program[item].length;
        if first < 1 || count < 1 || first.saturating_add(count - 1) > bytes.into() {
            let help = format!("keep within its positions 1 to {bytes}");
            self.report.error(written.span, format!("this reaches outside {}", self.quoted(item)), &help);
        } else if matches!(self.program[item].kind, Kind::Float(_)) {
            let message = format!("{} is not of USAGE DISPLAY, so it has no characters", self.quoted(item));
            self.report.error(written.span, message, "redefine it");
        }
        (start, length)
    }
}
