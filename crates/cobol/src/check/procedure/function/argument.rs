//! The arguments of intrinsic functions, with ALL as a subscript.

use s360_codes::ebcdic::BLANK;
use s360_source::Span;

use crate::check::procedure::term::Term;
use crate::check::tree::{Expression, FunctionArgument, FunctionCall, Identifier, WrittenFormat};
use crate::check::{Category, Checker, Constant};
use crate::intrinsic::{Field, Format, Formatted, Function, Intrinsic, Notation, Parameter};
use crate::report::Fallible;
use crate::syntax::{self, ExpressionKind};
use crate::{ItemId, Literal, Number};

/// An argument whose kind is still known.
pub(super) struct Argument<'a> {
    pub(super) term: Term<'a>,
    every: Vec<(usize, Expression)>,
}

impl Argument<'_> {
    pub(super) fn checked(self) -> FunctionArgument {
        FunctionArgument { value: self.term.value, every: self.every }
    }
}

fn is_all(subscript: &syntax::Expression<'_>) -> bool {
    matches!(subscript.kind, ExpressionKind::Every)
}

/// In `MAX (3,-14)` the sign has been read as an operator.
fn signed_literal(term: Term<'_>) -> Term<'_> {
    match &term.value {
        Expression::Negate(operand)
            if let Expression::Constant(Constant::Literal(Literal::Number(number))) = **operand =>
        {
            let number = Number { value: -number.value, signed: true, ..number };
            Term::constant(Constant::Literal(Literal::Number(number)), term.span, term.name)
        }
        _ => term,
    }
}

/// How many arguments a function takes, in words.
fn wanted(row: &Function) -> String {
    let (least, most) = (row.parameters.len() - row.optional, row.parameters.len());
    match (row.optional, row.repeated) {
        _ if most == 0 => "none".into(),
        (0, 0) => most.to_string(),
        (_, 0) => format!("from {least} to {most}"),
        (_, 1) => format!("{least} or more"),
        (_, step) => format!("{most}, {} and so on", most + step),
    }
}

impl<'a> Checker<'a> {
    /// Any format, and the other arguments.
    pub(super) fn function_arguments(
        &mut self,
        row: &Function,
        written: &syntax::FunctionCall<'a>,
        span: Span,
    ) -> Fallible<(Option<WrittenFormat>, Vec<Argument<'a>>)> {
        let all = self.separate_arguments(&written.arguments);
        if !row.takes(all.len()) {
            let count = if all.len() == 1 { "1 argument".into() } else { format!("{} arguments", all.len()) };
            let message = format!("the function {} has {count}, but takes {}", written.name, wanted(row));
            let help = "write its arguments between parentheses after its name, with commas between them";
            return Err(self.report.error(span, message, help));
        }
        let (mut format, mut arguments) = (None, Vec::<Argument>::new());
        for (index, (each, parameter)) in all.iter().zip(row.each_parameter()).enumerate() {
            let is_repeated = row.repeated == 1 && index + 1 >= row.parameters.len();
            let argument = match each.identifier() {
                Some(table) if is_repeated && table.subscripts.iter().any(is_all) => self.elements(table)?,
                _ if parameter == Parameter::Data && each.identifier().is_some() => {
                    Argument { term: self.term_or_address(each), every: Vec::new() }
                }
                _ => Argument { term: signed_literal(self.term(each)), every: Vec::new() },
            };
            let argument = self.read_if_text(row, parameter, argument);
            self.check_argument(row, parameter, &argument.term, arguments.first())?;
            match row.intrinsic {
                Intrinsic::Formatted(function) if parameter == Parameter::Pattern => {
                    format = Some(self.date_format(function, argument.term)?)
                }
                _ => arguments.push(argument),
            }
        }
        Ok((format, arguments))
    }

    /// `MOD (A (B + 1))` has two arguments, if A is in no table.
    fn separate_arguments(&self, written: &[syntax::Expression<'a>]) -> Vec<syntax::Expression<'a>> {
        let mut all = Vec::new();
        for argument in written {
            let mut rest = argument.clone();
            while let Some((first, next)) = self.divided(&rest) {
                all.push(first);
                rest = next;
            }
            all.push(rest);
        }
        all
    }

    /// Programs give a date that is a group, or part of CURRENT-DATE, where a number is wanted.
    fn read_if_text(&self, row: &Function, parameter: Parameter, argument: Argument<'a>) -> Argument<'a> {
        let Argument { term, every } = &argument;
        let is_text = matches!(term.category, Category::Group | Category::Alphanumeric | Category::Report);
        if !is_text || !every.is_empty() || !matches!(parameter, Parameter::Number | Parameter::Integer) {
            return argument;
        }
        let message =
            format!("{} is not a number, so `{}` reads one from it", self.described(term), row.name);
        self.report.warn(term.span, message, "put it within FUNCTION NUMVAL-C, which does the same");
        let call = FunctionCall::new(Intrinsic::ValueOf(Notation::Currency), vec![term.value.clone().into()]);
        let term =
            Term { value: Expression::Call(call.into()), category: Category::Calculated, ..argument.term };
        Argument { term, ..argument }
    }

    fn check_argument(
        &self,
        row: &Function,
        parameter: Parameter,
        term: &Term<'a>,
        first: Option<&Argument<'a>>,
    ) -> Fallible<()> {
        let is_number = term.category.is_numeric();
        let help = match parameter {
            Parameter::Number | Parameter::Integer if !is_number => {
                "give it a number; FUNCTION NUMVAL reads one from characters"
            }
            Parameter::Data
                if is_number
                    && term.category != Category::Zero
                    && !matches!(term.value, Expression::Item(_)) =>
            {
                "give it an item, or an alphanumeric literal"
            }
            Parameter::Ordered
                if first.is_some_and(|first| first.term.category.is_numeric() != is_number) =>
            {
                "give it numbers alone, or characters alone"
            }
            _ => return Ok(()),
        };
        let message = format!("{} cannot be an argument of `{}`", self.described(term), row.name);
        Err(self.report.error(term.span, message, help))
    }

    fn date_format(&self, function: Formatted, term: Term<'a>) -> Fallible<WrittenFormat> {
        let (date, time, example) = match function {
            Formatted::Date => (Some(true), Some(false), "YYYY-MM-DD"),
            Formatted::Time => (Some(false), Some(true), "hh:mm:ss"),
            Formatted::CurrentDate | Formatted::Datetime => (Some(true), Some(true), "YYYY-MM-DDThh:mm:ss"),
            Formatted::IntegerOfDate => (Some(true), None, "YYYY-MM-DD"),
            Formatted::SecondsFromTime => (None, Some(true), "hh:mm:ss"),
            Formatted::Test => (None, None, "YYYY-MM-DD"),
        };
        let help = format!("write a literal such as \"{example}\"");
        let Some(bytes) = self.first_text(&term.value) else {
            let message =
                format!("{} is not a literal, or an item with one as its VALUE", self.quoted_term(&term));
            return Err(self.report.error(term.span, message, &help));
        };
        let pictures = &self.configuration.pictures;
        let text = pictures.code_page.decode_bytes(&bytes);
        let suits = |format: &Format| {
            let agrees =
                |wanted: Option<bool>, field| wanted.is_none_or(|wanted| wanted == format.has(field));
            agrees(date, Field::Year) && agrees(time, Field::Hour)
        };
        let Some(format) = Format::parse(text.trim_end(), pictures.point()).filter(suits) else {
            let message = format!("{} is not a format for this function", self.quoted_term(&term));
            return Err(self.report.error(term.span, message, &help));
        };
        let holder = match term.value {
            Expression::Item(identifier) => Some((identifier, bytes)),
            _ => None,
        };
        Ok(WrittenFormat { format, holder })
    }

    /// The characters of a literal, or those that a whole item starts with.
    fn first_text(&self, value: &Expression) -> Option<Vec<u8>> {
        match value {
            Expression::Constant(Constant::Literal(Literal::Text(bytes))) => Some(bytes.clone()),
            Expression::Item(Identifier { item, subscripts, part: None, .. }) if subscripts.is_empty() => {
                let item = &self.program[*item];
                let mut values = self.program[item.area].initial.iter().rev();
                let own = values.find_map(|value| {
                    let rest = value.bytes.get(item.offset.checked_sub(value.offset)? as usize..)?;
                    (!rest.is_empty()).then(|| rest.iter().copied().take(item.length as usize).collect())
                });
                own.filter(|bytes: &Vec<u8>| bytes.iter().any(|&byte| byte != BLANK))
            }
            _ => None,
        }
    }

    /// An item with ALL among its subscripts.
    fn elements(&mut self, written: &syntax::Identifier<'a>) -> Fallible<Argument<'a>> {
        let item = self.resolve_item(&written.name)?;
        let counts = self.present_counts(item, written.span);
        if counts.len() != written.subscripts.len() {
            let (wanted, given) = (counts.len(), written.subscripts.len());
            let message = format!("{} takes {wanted} subscripts, but has {given}", written.name);
            return Err(self.report.error(
                written.span,
                message,
                "write one for each OCCURS, the outermost first",
            ));
        }
        let (mut identifier, mut every) = (Identifier::plain(item, written.span), Vec::new());
        for (index, (subscript, count)) in written.subscripts.iter().zip(counts).enumerate() {
            let value = if is_all(subscript) { Expression::integer(1) } else { self.number_of(subscript) };
            let most = self.program[item].dimensions[index].count;
            if let Some(value) = value.whole_number().filter(|value| !(1..=most.into()).contains(value)) {
                let (message, help) = (
                    format!("{} has no occurrence {value}", written.name),
                    format!("write one from 1 to {most}"),
                );
                return Err(self.report.error(subscript.span, message, &help));
            }
            every.extend(is_all(subscript).then_some((index, count)));
            identifier.subscripts.push(value);
        }
        if let Some(part) = &written.part {
            let bytes = Some(self.program[item].length);
            identifier.part = Some(self.bounds_within(part, bytes, &self.quoted(item))?.into());
        }
        Ok(Argument { term: self.item_term(identifier), every })
    }

    /// How many occurrences each table that holds `item` has as the program runs, the outermost first.
    fn present_counts(&self, item: ItemId, span: Span) -> Vec<Expression> {
        let holders = self.program.lineage(item);
        let mut counts: Vec<_> = (holders.filter_map(|item| self.program[item].occurs.as_ref()))
            .map(|occurs| match occurs.depending {
                Some(count) => Expression::Item(Identifier::plain(count, span)),
                None => Expression::integer(occurs.maximum),
            })
            .collect();
        counts.truncate(self.program[item].dimensions.len());
        counts.reverse();
        counts
    }

    pub(in crate::check::procedure) fn misplaced_all(&mut self, span: Span) -> Term<'a> {
        let help = "use it in an argument that can be repeated, as in `FUNCTION SUM (T (ALL))`";
        self.report.error(span, "ALL cannot be a subscript here", help);
        self.unknown_term(span)
    }
}
