//! Functions, and the registers LENGTH OF and ADDRESS OF.

use s360_source::Span;

use super::term::{Term, TermName};
use crate::check::signature::Type;
use crate::check::tree::{Expression, Identifier};
use crate::check::{Category, Checker, Constant, Intrinsic};
use crate::syntax;
use crate::text::Token;

impl<'a> Checker<'a> {
    pub(super) fn misplaced_all(&mut self, span: Span) -> Term<'a> {
        let help = "use it in an argument that can be repeated, as in `FUNCTION SUM (T (ALL))`";
        self.report.error(span, "ALL cannot be a subscript here", help);
        self.unknown_term(span)
    }

    pub(super) fn function(&mut self, call: &syntax::FunctionCall<'a>, span: Span) -> Term<'a> {
        let (name, written) = (call.name, &call.arguments);
        let is_plain = call.key_word.is_none() && call.part.is_none();
        let Some((function, signature)) = Intrinsic::named(&name.text).filter(|_| is_plain) else {
            self.report.unsupported(span, &format!("the intrinsic function {name}"));
            return self.unknown_term(span);
        };
        let wanted = signature.parameters.len();
        let (Some(result), true) = (&signature.result, written.len() == wanted) else {
            let message = format!("the function {name} has {} arguments, but takes {wanted}", written.len());
            self.report.error(span, message, "write its arguments between parentheses, after its name");
            return self.unknown_term(span);
        };
        let mut arguments = Vec::new();
        for (argument, parameter) in written.iter().zip(&signature.parameters) {
            let argument = self.term(argument);
            if !suits(&argument, parameter) {
                let message = format!("{} cannot be an argument of {name}", self.described(&argument));
                self.report.error(argument.span, message, "give it an alphanumeric item or literal");
                return self.unknown_term(span);
            }
            arguments.push(argument.value);
        }
        self.call_term(function, arguments, result, span, name)
    }

    /// A length that never varies is a constant.
    fn call_term(
        &self,
        function: Intrinsic,
        arguments: Vec<Expression>,
        result: &Type,
        span: Span,
        name: &'a Token,
    ) -> Term<'a> {
        let name = TermName::Word(name);
        if let (Intrinsic::Length, [argument]) = (function, &arguments[..])
            && let Some(length) = self.fixed_length(argument)
        {
            return Term::constant(Constant::integer(length), span, name);
        }
        let (category, is_whole) = (result.category(), *result == Type::Integer);
        Term { value: Expression::Call(function, arguments), category, is_whole, span, name }
    }

    /// Within a table, the subscripts may be left out.
    pub(super) fn length_register(
        &mut self,
        operand: &syntax::Identifier<'a>,
        written: &syntax::Expression<'a>,
    ) -> Term<'a> {
        let identifier = if operand.is_plain() {
            let item = self.resolve_item(&operand.name).unwrap_or_else(|_| self.unknown_item());
            Identifier::plain(item, operand.span)
        } else {
            self.identifier(operand)
        };
        self.call_term(
            Intrinsic::Length,
            vec![Expression::Item(identifier)],
            &Type::Integer,
            written.span,
            written.first,
        )
    }

    pub(super) fn address_of(&mut self, operand: &syntax::Identifier<'a>, span: Span) -> Term<'a> {
        let value = Expression::AddressOf(self.identifier(operand));
        Term { value, category: Category::Address, is_whole: false, span, name: TermName::Fixed("this") }
    }
}

fn suits(argument: &Term<'_>, parameter: &Type) -> bool {
    let is_text = !argument.category.is_numeric() || argument.category == Category::Zero;
    match parameter {
        Type::Data => is_text || matches!(argument.value, Expression::Item(_)),
        Type::Text => is_text,
        Type::Integer => argument.is_whole,
        Type::Item(..) => argument.category == parameter.category(),
    }
}
