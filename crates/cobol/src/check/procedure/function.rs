//! The intrinsic functions, and the register LENGTH OF.

mod argument;
mod known;

use s360_source::Span;

use self::argument::Argument;
use super::term::{Term, TermName};
use crate::check::tree::{Expression, FunctionCall, Identifier};
use crate::check::{Category, Checker, Constant};
use crate::intrinsic::{
    self, Calendar, Exact, Formatted, Function, Gives, Intrinsic, Notation, Statistic, Textual,
};
use crate::report::Fallible;
use crate::{Literal, syntax};

impl<'a> Checker<'a> {
    pub(super) fn function(&mut self, written: &syntax::FunctionCall<'a>, span: Span) -> Term<'a> {
        match (self.intrinsic_call(written, span), &written.part) {
            (Ok(term), Some(part)) => self.part_of_result(term, part),
            (Ok(term), None) => term,
            (Err(_), _) => self.unknown_term(span),
        }
    }

    fn intrinsic_call(&mut self, written: &syntax::FunctionCall<'a>, span: Span) -> Fallible<Term<'a>> {
        let name = written.name;
        let row = intrinsic::named(&name.text).ok_or_else(|| intrinsic::report_unknown(self.report, name))?;
        let function = self.with_key_word(row, written)?;
        let (format, arguments) = self.function_arguments(row, written, span)?;
        let (category, is_whole) = result(row, &arguments);
        if let Some(constant) = self.folded(function, &arguments) {
            return Ok(Term::constant(constant, span, TermName::Word(name)));
        }
        let arguments = match function {
            Intrinsic::Known(known) => vec![Expression::Constant(self.known(known, &arguments)?).into()],
            _ => arguments.into_iter().map(Argument::checked).collect(),
        };
        let mut call = FunctionCall { format, ..FunctionCall::new(function, arguments) };
        call.length = self.result_length(&call).filter(|_| category == Category::Alphanumeric);
        Ok(Term {
            value: Expression::Call(call.into()),
            category,
            is_whole,
            span,
            name: TermName::Word(name),
        })
    }

    /// The function that a row and a word such as LEADING make.
    fn with_key_word(&self, row: &Function, written: &syntax::FunctionCall<'a>) -> Fallible<Intrinsic> {
        let Some(word) = written.key_word else { return Ok(row.intrinsic) };
        let lacks_last = written.arguments.len() < row.parameters.len();
        Ok(match (row.intrinsic, &*word.text) {
            (Intrinsic::Textual(Textual::Trim), "LEADING") => Intrinsic::Textual(Textual::TrimLeading),
            (Intrinsic::Textual(Textual::Trim), "TRAILING") => Intrinsic::Textual(Textual::TrimTrailing),
            (Intrinsic::ValueOf(Notation::Currency), "ANYCASE") => {
                Intrinsic::ValueOf(Notation::CurrencyAnyCase)
            }
            (Intrinsic::TestValue(Notation::Currency), "ANYCASE") => {
                Intrinsic::TestValue(Notation::CurrencyAnyCase)
            }
            (Intrinsic::Textual(Textual::Length), "PHYSICAL") => row.intrinsic,
            // The machine's clock is taken to keep universal time.
            (Intrinsic::Formatted(Formatted::Time | Formatted::Datetime), "SYSTEM-OFFSET") if lacks_last => {
                row.intrinsic
            }
            _ => {
                let message = format!("{word} cannot stand here in the arguments of {}", written.name);
                return Err(self.report.error(word.span, message, "remove it"));
            }
        })
    }

    /// A length that never varies is a constant, and so is the greatest or the least of numeric literals.
    fn folded(&self, function: Intrinsic, arguments: &[Argument<'a>]) -> Option<Constant> {
        let sign = match function {
            Intrinsic::Textual(Textual::Length) => {
                return self.fixed_length(&arguments.first()?.term.value).map(Constant::integer);
            }
            Intrinsic::Statistic(Statistic::Max) => -1,
            Intrinsic::Statistic(Statistic::Min) => 1,
            _ => return None,
        };
        let literal = |argument: &Argument<'a>| match argument.term.value {
            Expression::Constant(Constant::Literal(Literal::Number(number))) => Some(number),
            _ => None,
        };
        let numbers: Vec<_> = arguments.iter().map(literal).collect::<Option<_>>()?;
        let scale = numbers.iter().map(|number| number.scale).max()?;
        let ranked = numbers.into_iter().map(|number| {
            let factor = 10_i128.checked_pow((scale - number.scale).into())?;
            Some((number.value.checked_mul(sign * factor)?, number))
        });
        let (_, best) = ranked.collect::<Option<Vec<_>>>()?.into_iter().min_by_key(|&(rank, _)| rank)?;
        Some(Constant::Literal(Literal::Number(best)))
    }

    /// How many characters a function gives, if that is plain to see.
    fn result_length(&self, call: &FunctionCall) -> Option<u32> {
        let text_length = || match &call.arguments.first()?.value {
            Expression::Item(identifier) if self.category(identifier).is_numeric() => None,
            value => self.fixed_length(value),
        };
        match call.function {
            Intrinsic::Textual(Textual::Char) => Some(1),
            Intrinsic::Textual(Textual::LowerCase | Textual::UpperCase | Textual::Reverse)
            | Intrinsic::Known(_) => text_length(),
            Intrinsic::Calendar(Calendar::CurrentDate | Calendar::WhenCompiled) => {
                Some(intrinsic::BLANK_MOMENT.len() as u32)
            }
            _ => call.format.as_ref().map(|written| written.format.width()),
        }
    }

    /// Reference modification of the result of any function.
    pub(super) fn part_of_result(&mut self, term: Term<'a>, written: &syntax::Part<'a>) -> Term<'a> {
        let (name, bytes) = (self.quoted_term(&term), self.fixed_length(&term.value));
        if term.category.is_numeric() {
            let message = format!("{name} gives a number, so it has no characters");
            self.report.error(written.span, message, "move it to an item, and take part of that");
            return self.unknown_term(term.span);
        }
        let Ok((start, length)) = self.bounds_within(written, bytes, &format!("the result of {name}")) else {
            return self.unknown_term(term.span);
        };
        let count = match &length {
            Some(length) => length.whole_number(),
            None => bytes.zip(start.whole_number()).map(|(all, start)| i128::from(all) + 1 - start),
        };
        let mut call = match term.value {
            Expression::Call(call) => call,
            other => characters_of(other).into(),
        };
        (call.length, call.part) = (count.and_then(|count| count.try_into().ok()), Some((start, length)));
        Term { value: Expression::Call(call), category: Category::Alphanumeric, ..term }
    }

    /// The start and the length of a part of `what`, which has so many bytes, if that is known.
    fn bounds_within(
        &mut self,
        written: &syntax::Part<'a>,
        bytes: Option<u32>,
        what: &str,
    ) -> Fallible<(Expression, Option<Expression>)> {
        let start = self.number_of(&written.start);
        let length = written.length.as_ref().map(|length| self.number_of(length));
        let first = start.whole_number().unwrap_or(1);
        let count = length.as_ref().and_then(Expression::whole_number).unwrap_or(1);
        let most = bytes.unwrap_or(crate::limits::STORAGE);
        if first < 1 || count < 1 || first.saturating_add(count - 1) > most.into() {
            let help = match bytes {
                Some(bytes) => format!("keep within its positions 1 to {bytes}"),
                None => "its positions are counted from 1".into(),
            };
            return Err(self.report.error(written.span, format!("this reaches outside {what}"), &help));
        }
        Ok((start, length))
    }

    /// The digits of a numeric function, for a statement that takes characters.
    pub(super) fn digits_of_call(term: Term<'a>) -> Term<'a> {
        let call = characters_of(term.value);
        Term {
            value: Expression::Call(call.into()),
            category: Category::Alphanumeric,
            is_whole: false,
            ..term
        }
    }

    /// Within a table, the subscripts may be left out.
    pub(super) fn length_register(
        &mut self,
        operand: &syntax::Identifier<'a>,
        written: &syntax::Expression<'a>,
    ) -> Term<'a> {
        let item = Expression::Item(if operand.is_plain() {
            let item = self.resolve_item(&operand.name).unwrap_or_else(|_| self.unknown_item());
            Identifier::plain(item, operand.span)
        } else {
            self.identifier(operand)
        });
        let (span, name) = (written.span, TermName::Word(written.first));
        if let Some(length) = self.fixed_length(&item) {
            return Term::constant(Constant::integer(length), span, name);
        }
        let call = FunctionCall::new(Intrinsic::Textual(Textual::Length), vec![item.into()]);
        Term {
            value: Expression::Call(call.into()),
            category: Category::Internal,
            is_whole: true,
            span,
            name,
        }
    }
}

/// A call that gives the characters of any operand.
fn characters_of(operand: Expression) -> FunctionCall {
    FunctionCall::new(Intrinsic::Textual(Textual::Concatenate), vec![operand.into()])
}

pub(super) fn whole_part_of(number: Expression) -> Expression {
    Expression::Call(FunctionCall::new(Intrinsic::Exact(Exact::IntegerPart), vec![number.into()]).into())
}

/// The category of a function's result, and whether it is an integer.
fn result(row: &Function, arguments: &[Argument<'_>]) -> (Category, bool) {
    let mut terms = arguments.iter().map(|argument| &argument.term);
    match row.gives {
        Gives::Text => (Category::Alphanumeric, false),
        Gives::Integer => (Category::Internal, true),
        Gives::Alike if terms.clone().any(|term| !term.category.is_numeric()) => {
            (Category::Alphanumeric, false)
        }
        Gives::Alike if terms.all(|term| term.is_whole) => (Category::Internal, true),
        Gives::Alike | Gives::Number => (Category::Calculated, false),
    }
}
