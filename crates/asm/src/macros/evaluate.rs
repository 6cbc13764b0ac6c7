//! Evaluating the expressions and templates of conditional assembly.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::Range;

use s360_codes::CodePage;

use super::attributes::Attributes;
use super::prototype::elements;
use super::syntax::{Expression, Link, Operator, Part, Subject, Substring, Template, Variable};
use super::variables::{Globals, Kind, Locals, Value, element};
use crate::cursor::self_defining_value;
use crate::limits;
use crate::report::{Fault, Result};

/// The characters that the macro processor has handled, which stand for its time and its memory.
#[derive(Default)]
pub(super) struct Work(Cell<usize>);

impl Work {
    pub(super) fn add(&self, characters: usize) {
        self.0.update(|done| done + characters);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() > limits::STEPS * limits::CHARACTERS_IN_STEP
    }
}

pub(super) struct Evaluator<'a> {
    pub(super) work: &'a Work,
    pub(super) locals: &'a Locals,
    pub(super) globals: &'a Globals,
    pub(super) attributes: &'a Attributes,
}

impl Evaluator<'_> {
    pub(super) fn value(&self, kind: Kind, expression: &Expression) -> Result<Value> {
        Ok(match kind {
            Kind::Arithmetic => Value::Number(self.number(expression)?),
            Kind::Binary => Value::Number((self.number(expression)? != 0).into()),
            Kind::Character => Value::Text(self.text(expression)?),
        })
    }

    pub(super) fn number(&self, expression: &Expression) -> Result<i32> {
        match expression {
            Expression::Number(number) => Ok(*number),
            Expression::Variable(variable) => match self.variable(variable)? {
                Value::Number(number) => Ok(number),
                Value::Text(text) => as_number(&text, &variable.range),
            },
            Expression::Attribute(letter, subject) => self.attribute(*letter, subject),
            Expression::Text(pieces) => as_number(&self.text(expression)?, &pieces[0].range),
            Expression::Negative(inner) => Ok(self.number(inner)?.wrapping_neg()),
            Expression::Not(inner) => Ok((self.number(inner)? == 0).into()),
            Expression::Chain(first, links) => self.chain(first, links),
        }
    }

    pub(super) fn subscripts(&self, variable: &Variable) -> Result<Vec<i32>> {
        variable.subscripts.iter().map(|subscript| self.number(subscript)).collect()
    }

    /// The template's text, and where in it each variable symbol was replaced.
    pub(super) fn substitute(&self, template: &Template) -> Result<(String, Vec<Range<usize>>)> {
        let (mut text, mut replaced) = (String::new(), Vec::new());
        for part in &template.0 {
            match part {
                Part::Text(plain) => text += plain,
                Part::Variable(variable) => {
                    let start = text.len();
                    append(&mut text, &self.variable(variable)?.into_text(), &variable.range)?;
                    replaced.push(start..text.len());
                }
            }
        }
        Ok((text, replaced))
    }

    fn variable(&self, variable: &Variable) -> Result<Value> {
        let subscripts = self.subscripts(variable)?;
        let (value, subscripts) = self.locals.get(self.globals, variable, &subscripts)?;
        let Value::Text(text) = value else { return Ok(value) };
        self.work.add(text.len() * subscripts.len().max(1));
        element(&text, variable, subscripts)
    }

    fn text(&self, expression: &Expression) -> Result<String> {
        match expression {
            Expression::Text(pieces) => {
                let mut text = String::new();
                for piece in pieces {
                    append(&mut text, &self.substring(piece)?, &piece.range)?;
                }
                Ok(text)
            }
            Expression::Attribute(b'T', subject) => {
                Ok(self.attributes.type_of(&self.subject(subject)?).into())
            }
            Expression::Variable(variable) => Ok(self.variable(variable)?.into_text()),
            _ => Ok(Value::Number(self.number(expression)?).into_text()),
        }
    }

    /// A substring that runs past the end is cut short.
    fn substring(&self, piece: &Substring) -> Result<String> {
        let (string, _) = self.substitute(&piece.string)?;
        let Some([first, count]) = &piece.bounds else { return Ok(string) };
        match (self.number(first)?, self.number(count)?) {
            (first @ 1.., count @ 0..) => {
                Ok(string.chars().skip(first as usize - 1).take(count as usize).collect())
            }
            (first, count) => {
                let message = format!("no substring starts at {first} and has {count} characters");
                Err(Fault::new(piece.range.clone(), message))
            }
        }
    }

    fn chain(&self, first: &Expression, links: &[Link]) -> Result<i32> {
        if let [Link { operator: Operator::Relation(holds), operand, .. }] = links
            && (first.is_text() || operand.is_text())
        {
            return Ok(relation(*holds, collate(&self.text(first)?, &self.text(operand)?)));
        }
        links.iter().try_fold(self.number(first)?, |left, link| {
            let right = || self.number(&link.operand);
            let result = match link.operator {
                Operator::Or => Some((left != 0 || right()? != 0).into()),
                Operator::And => Some((left != 0 && right()? != 0).into()),
                Operator::Relation(holds) => Some(relation(holds, left.cmp(&right()?))),
                Operator::Add => left.checked_add(right()?),
                Operator::Subtract => left.checked_sub(right()?),
                Operator::Multiply => left.checked_mul(right()?),
                Operator::Divide => match right()? {
                    0 => Some(0),
                    divisor => left.checked_div(divisor),
                },
            };
            result.ok_or_else(|| Fault::new(link.range.clone(), "the result does not fit in 32 bits"))
        })
    }

    fn subject(&self, subject: &Subject) -> Result<String> {
        match subject {
            Subject::Variable(variable) => Ok(self.variable(variable)?.into_text()),
            Subject::Symbol(name, _) => Ok(name.clone()),
        }
    }

    fn attribute(&self, letter: u8, subject: &Subject) -> Result<i32> {
        let range = match subject {
            Subject::Variable(it)
                if letter == b'N' && it.subscripts.is_empty() && self.locals.is_syslist(it) =>
            {
                return Ok(self.locals.syslist.len() as i32 - 1);
            }
            Subject::Variable(Variable { range, .. }) | Subject::Symbol(_, range) => range,
        };
        let operand = self.subject(subject)?;
        match letter {
            b'K' => Ok(operand.chars().count() as i32),
            b'N' => Ok(elements(&operand).len() as i32),
            b'T' => Err(Fault::new(range.clone(), "a type attribute is a letter, not a number")),
            _ => self.attributes.number(letter, &operand).ok_or_else(|| {
                Fault::new(
                    range.clone(),
                    format!("`{operand}` has no {}' attribute here", char::from(letter)),
                )
                .help("conditional assembly knows only the instructions and constants of open code")
            }),
        }
    }
}

/// An omitted operand counts as zero.
fn as_number(text: &str, range: &Range<usize>) -> Result<i32> {
    match self_defining_value(text) {
        Some(value) => Ok(value as i32),
        None if text.is_empty() => Ok(0),
        None => Err(Fault::new(
            range.clone(),
            format!("`{text}` is not a self-defining term, so it has no value here"),
        )),
    }
}

fn append(text: &mut String, more: &str, range: &Range<usize>) -> Result<()> {
    if text.len() + more.len() > limits::STRING {
        return Err(Fault::new(
            range.clone(),
            format!("a string may have only {} characters", limits::STRING),
        ));
    }
    *text += more;
    Ok(())
}

fn relation(holds: [bool; 3], ordering: Ordering) -> i32 {
    holds[(ordering as i32 + 1) as usize].into()
}

/// The shorter of two strings is the less. Strings of one length compare as EBCDIC.
fn collate(left: &str, right: &str) -> Ordering {
    let code = |character| (CodePage::CP037.encode(character), character);
    left.chars()
        .count()
        .cmp(&right.chars().count())
        .then_with(|| left.chars().map(code).cmp(right.chars().map(code)))
}
