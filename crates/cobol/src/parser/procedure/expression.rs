//! Arithmetic expressions.

use super::build::binary;
use super::term::{Category, Term, Value};
use crate::parser::Parser;
use crate::report::Parsed;
use crate::text::{Token, TokenKind};
use crate::{Expression, Operator, limits};

/// The operators, from the loosest to the tightest. All associate to the left.
const LEVELS: [&[(&str, Operator)]; 3] = [
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
    &[("**", Operator::Power)],
];

pub(super) fn is_operator(token: &Token) -> bool {
    token.kind == TokenKind::Symbol && matches!(&*token.text, "+" | "-" | "*" | "/" | "**")
}

/// The operators in `expression`.
pub(super) fn size(expression: &Expression) -> usize {
    match expression {
        Expression::Binary(left, _, right) => 1 + size(left) + size(right),
        Expression::Negate(operand) => 1 + size(operand),
        _ => 0,
    }
}

impl<'a> Parser<'a> {
    pub(in crate::parser) fn expression(&mut self) -> Parsed<Expression> {
        let term = self.formula()?;
        Ok(self.numeric(term))
    }

    /// An arithmetic expression, or a lone term of any category.
    pub(super) fn formula(&mut self) -> Parsed<Term> {
        self.operations(0)
    }

    fn operations(&mut self, level: usize) -> Parsed<Term> {
        let Some(operators) = LEVELS.get(level) else { return self.factor() };
        let first = self.at;
        let mut left = self.operations(level + 1)?;
        while is_operator(self.peek())
            && let Some(operator) = self.choose(operators)
        {
            if is_operator(self.peek()) {
                self.later_form(
                    self.peek().span,
                    &format!("two operators side by side, as at {}", self.peek()),
                );
            }
            let right = self.operations(level + 1)?;
            let (left_value, right_value) = (self.arithmetic_operand(left), self.arithmetic_operand(right));
            let joined = self.join(left_value, operator, right_value)?;
            left = self.term_since(first, Value::Calculated(joined));
        }
        Ok(left)
    }

    pub(super) fn join(
        &mut self,
        left: Expression,
        operator: Operator,
        right: Expression,
    ) -> Parsed<Expression> {
        let joined = binary(left, operator, right);
        if size(&joined) > limits::OPERATORS {
            return Err(self.exceeded(
                self.previous().span,
                "operators in one expression",
                limits::OPERATORS,
            ));
        }
        Ok(joined)
    }

    /// `[+ | -] {term | (expression)}`
    fn factor(&mut self) -> Parsed<Term> {
        let first = self.at;
        let expression = if self.take("+|-") {
            let is_negative = self.previous().is("-");
            let operand = self.deeper(|parser| {
                parser.operations(LEVELS.len() - usize::from(parser.rules.powers_before_signs))
            })?;
            let operand = self.arithmetic_operand(operand);
            if is_negative { Expression::Negate(Box::new(operand)) } else { operand }
        } else if self.take("(") {
            let outer = std::mem::take(&mut self.body.in_subscripts);
            let inner = self.deeper(Self::formula);
            self.body.in_subscripts = outer;
            let inner = inner?;
            self.close_parenthesis(first)?;
            return Ok(inner);
        } else {
            return self.term();
        };
        Ok(self.term_since(first, Value::Calculated(expression)))
    }

    /// Takes the `)` for the `(` that is the token at `opening`.
    pub(super) fn close_parenthesis(&mut self, opening: usize) -> Parsed<()> {
        if self.take(")") {
            Ok(())
        } else if self.at_term() {
            Err(self.expected("an operator or `)`"))
        } else {
            Err(self.error(self.tokens[opening].span, "this `(` is never closed", "add the `)`"))
        }
    }

    pub(super) fn arithmetic_operand(&mut self, term: Term) -> Expression {
        if self.category(&term) == Category::Zero {
            self.later_form(
                term.span,
                &format!("{} in arithmetic; it has the literal 0", self.quoted_term(&term)),
            );
        }
        self.numeric(term)
    }

    /// The tokens from the `(` that stands here to its `)`, each with its depth.
    pub(super) fn enclosed(&self) -> impl Iterator<Item = (&'a Token, usize)> {
        let tokens = self.tokens[self.at..self.barrier].iter();
        tokens.take_while(|token| !token.is(".") && token.kind != TokenKind::Verb).scan(
            None,
            |depth, token| {
                let outer = depth.unwrap_or(0);
                let here = outer + usize::from(token.is("("));
                let is_past = depth.replace(here.saturating_sub(usize::from(token.is(")")))) == Some(0);
                (!is_past).then_some((token, here))
            },
        )
    }
}
