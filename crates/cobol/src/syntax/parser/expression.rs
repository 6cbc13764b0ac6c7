//! Identifiers, operands and arithmetic expressions.

use std::mem::{replace, take};

use super::Parser;
use crate::dialect::Form;
use crate::report::Fallible;
use crate::syntax::{Expression, ExpressionKind, Identifier, Part};
use crate::text::{Token, TokenKind};
use crate::{Operator, limits};

/// The operators, from the loosest to the tightest. All associate to the left.
const LEVELS: [&[(&str, Operator)]; 3] = [
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
    &[("**", Operator::Power)],
];

pub(super) fn is_operator(token: &Token) -> bool {
    token.kind == TokenKind::Symbol && matches!(&*token.text, "+" | "-" | "*" | "/" | "**")
}

impl<'a> Parser<'a> {
    /// `data-name [{OF | IN} qualifier]... [(subscript...)] [(start : [length])]`
    pub(super) fn identifier(&mut self) -> Fallible<Identifier<'a>> {
        if self.at("FUNCTION") {
            let help = "name a data item; to use the function's value here, first move it to one";
            return Err(self.report.error(self.peek().span, "a function cannot stand here", help));
        } else if self.at("ADDRESS") {
            return Err(self.report.error(
                self.peek().span,
                "ADDRESS OF cannot stand here",
                "give a record an address with SET",
            ));
        }
        let name = self.data_name()?;
        let mut subscripts = Vec::new();
        if self.at_own_parenthesis() && !self.holds_colon() {
            subscripts = self.deeper(Self::subscripts)?;
        }
        let (span, mut part) = (self.since(name.span), None);
        if self.peek().is("(") && self.holds_colon() {
            part = Some(self.deeper(Self::part)?.into());
        }
        Ok(Identifier { name, subscripts, part, span })
    }

    /// An identifier that is only read, and so may be a function.
    pub(super) fn sending_identifier(&mut self) -> Fallible<Expression<'a>> {
        let first = self.peek();
        let kind = match self.at_function() {
            true => ExpressionKind::Call(self.function_call()?.into()),
            false => ExpressionKind::Identifier(self.identifier()?),
        };
        Ok(self.expression_from(first, kind))
    }

    pub(super) fn identifiers(&mut self) -> Fallible<Vec<Identifier<'a>>> {
        self.several(Self::at_name, Self::identifier)
    }

    /// Whether the parentheses that open here hold a colon of their own.
    pub(super) fn holds_colon(&self) -> bool {
        self.enclosed(0).any(|(token, depth)| depth == 1 && token.is(":"))
    }

    /// `({expression | ALL}...)`. The lexer has dropped any commas.
    fn subscripts(&mut self) -> Fallible<Vec<Expression<'a>>> {
        self.advance();
        let subscript = |parser: &mut Self| match parser.take("ALL") {
            true => Ok(parser.expression_from(parser.previous(), ExpressionKind::Every)),
            false => parser.expression(),
        };
        let more = |parser: &Self| parser.at_operand() || parser.at("(") || is_operator(parser.peek());
        let list = self.several(more, subscript)?;
        self.expect(")")?;
        Ok(list)
    }

    /// `(start : [length])`
    pub(super) fn part(&mut self) -> Fallible<Part<'a>> {
        let opening = self.advance().span;
        self.report.require(Form::ReferenceModification, opening);
        let start = self.expression()?;
        self.expect(":")?;
        let length = if self.at(")") { None } else { Some(self.expression()?) };
        self.expect(")")?;
        Ok(Part { start, length, span: self.since(opening) })
    }

    pub(super) fn at_operand(&self) -> bool {
        self.at_name() || self.at_literal() || self.at("ADDRESS") || self.at_function()
    }

    /// `identifier | literal | LENGTH OF identifier | ADDRESS OF identifier | function`
    pub(super) fn operand(&mut self) -> Fallible<Expression<'a>> {
        let first = self.peek();
        let kind = if self.at_literal() {
            ExpressionKind::Literal(self.literal()?)
        } else if self.has(Form::LaterRegisters) && self.take_length_of() {
            ExpressionKind::LengthOf(self.identifier()?)
        } else if self.has(Form::LaterRegisters) && self.take("ADDRESS OF") {
            ExpressionKind::AddressOf(self.identifier()?)
        } else if self.at_function() {
            ExpressionKind::Call(self.function_call()?.into())
        } else if self.at_operand() || first.is_word() && self.glossary.has(&first.text) {
            ExpressionKind::Identifier(self.identifier()?)
        } else if self.at("FILLER") {
            return Err(self.report.error(
                first.span,
                "no statement can name a FILLER",
                "give the item a data-name",
            ));
        } else {
            return Err(self.expected("a data-name or a literal"));
        };
        Ok(self.expression_from(first, kind))
    }

    /// `{LENGTH | BYTE-LENGTH} [OF]`
    fn take_length_of(&mut self) -> bool {
        let is_before_item = self.ahead(1).is_word() && self.glossary.has_data(&self.ahead(1).text);
        self.take("LENGTH|BYTE-LENGTH OF") || is_before_item && self.take("LENGTH")
    }

    pub(super) fn expression_from(&self, first: &'a Token, kind: ExpressionKind<'a>) -> Expression<'a> {
        Expression { kind, first, span: self.since(first.span) }
    }

    /// An arithmetic expression, or a lone operand of any category.
    pub(super) fn expression(&mut self) -> Fallible<Expression<'a>> {
        let (outer, beside) = (take(&mut self.operators), take(&mut self.nested_operators));
        let expression = self.operations(0);
        let height = replace(&mut self.operators, outer) + self.nested_operators;
        self.nested_operators = beside.max(height);
        if height > limits::NESTED_OPERATORS {
            return Err(self.exceeded(
                self.previous().span,
                "operators within subscripts",
                limits::NESTED_OPERATORS,
            ));
        }
        expression
    }

    fn operations(&mut self, level: usize) -> Fallible<Expression<'a>> {
        let Some(operators) = LEVELS.get(level) else { return self.factor() };
        let first = self.peek();
        let mut left = self.operations(level + 1)?;
        while is_operator(self.peek())
            && !self.begins_argument(self.peek())
            && let Some(operator) = self.choose(operators)
        {
            if is_operator(self.peek()) {
                self.report.require_for(Form::AdjacentOperators, self.peek().span, self.peek());
            }
            let right = self.operations(level + 1)?;
            self.operators += 1;
            self.limit_operators(self.operators)?;
            left = self.expression_from(first, ExpressionKind::Binary(left.into(), operator, right.into()));
        }
        Ok(left)
    }

    pub(super) fn limit_operators(&mut self, operators: usize) -> Fallible<()> {
        if operators > limits::OPERATORS {
            return Err(self.exceeded(
                self.previous().span,
                "operators in one expression",
                limits::OPERATORS,
            ));
        }
        Ok(())
    }

    /// `[+ | -] {operand | (expression)}`
    fn factor(&mut self) -> Fallible<Expression<'a>> {
        let first = self.peek();
        let kind = if first.is("+") || first.is("-") {
            self.advance();
            let level = LEVELS.len() - usize::from(self.rules.powers_before_signs);
            let operand = self.deeper(|parser| parser.operations(level))?.into();
            if first.is("-") { ExpressionKind::Minus(operand) } else { ExpressionKind::Plus(operand) }
        } else if first.is("(") {
            self.advance();
            let inner = self.deeper(|parser| parser.operations(0))?;
            self.close_parenthesis(first)?;
            ExpressionKind::Parenthesized(inner.into())
        } else {
            return self.operand();
        };
        Ok(self.expression_from(first, kind))
    }

    pub(super) fn close_parenthesis(&mut self, opening: &Token) -> Fallible<()> {
        if self.take(")") {
            Ok(())
        } else if self.at_operand() {
            Err(self.expected("an operator or `)`"))
        } else {
            Err(self.report.error(opening.span, "this `(` is never closed", "add the `)`"))
        }
    }
}
