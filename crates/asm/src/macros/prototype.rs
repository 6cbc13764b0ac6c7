//! A macro's prototype, and matching the operands of a call to its parameters.

use std::ops::Range;

use super::variables::Locals;
use crate::cursor::Cursor;
use crate::input::Line;
use crate::operands::{self, is_symbol};
use crate::report::{Fault, Result};

/// Parameters go by their names without the ampersand.
#[derive(Default)]
pub(super) struct Prototype {
    pub(super) name: String,
    /// The characters of its line, which measure the work of a call.
    pub(super) size: usize,
    /// Whether the body reads `&SYSLIST`, and so any number of positional operands.
    pub(super) takes_list: bool,
    label: Option<String>,
    positional: Vec<String>,
    /// Each with its standard value.
    keywords: Vec<(String, String)>,
}

impl Prototype {
    /// `[&LABEL] NAME [&POSITIONAL,...][&KEYWORD=[value],...]`
    pub(super) fn parse(line: &Line) -> Result<Self> {
        if !is_symbol(line.operation()) || line.operation() == "MEND" {
            return Err(Fault::new(
                line.operation.clone(),
                "a prototype, with the macro's name, must follow MACRO",
            ));
        }
        let mut prototype =
            Self { name: line.operation().into(), size: line.operands.len(), ..Self::default() };
        if !line.name.is_empty() {
            prototype.label = Some(line.read(&line.name, |cursor| prototype.new_parameter(cursor))?);
        }
        for operand in line.operand_list() {
            line.read(&operand, |cursor| {
                let name = prototype.new_parameter(cursor)?;
                if cursor.eat(b'=') {
                    prototype.keywords.push((name, cursor.take_while(|_| true).into()));
                } else {
                    prototype.positional.push(name);
                }
                Ok(())
            })?;
        }
        Ok(prototype)
    }

    fn new_parameter(&self, cursor: &mut Cursor) -> Result<String> {
        let start = cursor.at;
        cursor.expect(b'&')?;
        let name = cursor.symbol()?;
        let mut known =
            self.label.iter().chain(&self.positional).chain(self.keywords.iter().map(|(it, _)| it));
        if known.any(|it| *it == name) || matches!(name.as_str(), "SYSLIST" | "SYSNDX" | "SYSECT") {
            return Err(cursor.fault_from(start, format!("`&{name}` is already defined")));
        }
        Ok(name)
    }

    /// Gives the parameters their values for the call in `line`. `value` makes one from an operand's text.
    pub(super) fn bind(
        &self,
        line: &Line,
        operands: Vec<Range<usize>>,
        value: fn(&str) -> String,
    ) -> Result<Locals> {
        let mut list = vec![line.label().unwrap_or_default().to_owned()];
        let mut given = vec![None; self.keywords.len()];
        for operand in operands {
            let text = &line.text[operand.clone()];
            match text.split_once('=').filter(|(keyword, _)| is_symbol(keyword)) {
                Some((keyword, text)) => {
                    let range = operand.start..operand.start + keyword.len();
                    if given[self.keyword(keyword, range.clone())?].replace(value(text)).is_some() {
                        return Err(Fault::new(range, format!("`{keyword}` is given twice")));
                    }
                }
                None if !text.is_empty() && !self.takes_position(list.len()) => {
                    let message = format!("`{}` has no positional parameter for `{text}`", self.name);
                    return Err(
                        Fault::new(operand, message).help("a keyword operand is written `KEYWORD=value`")
                    );
                }
                None => list.push(value(text)),
            }
        }
        let mut locals = Locals::default();
        let named = self.label.iter().zip(0..).chain(self.positional.iter().zip(1..));
        for (name, position) in named {
            locals.define(name, list.get(position).cloned().unwrap_or_default());
        }
        for ((name, standard), given) in self.keywords.iter().zip(given) {
            locals.define(name, given.unwrap_or_else(|| standard.clone()));
        }
        locals.syslist = list;
        Ok(locals)
    }

    /// Whether the body can see any operand. If not, all that follows the operation of a call is remarks.
    pub(super) fn takes_operands(&self) -> bool {
        self.takes_list || !self.positional.is_empty() || !self.keywords.is_empty()
    }

    /// A macro without keywords ignores extra operands, which may be remarks.
    fn takes_position(&self, position: usize) -> bool {
        position <= self.positional.len() || self.keywords.is_empty() || self.takes_list
    }

    fn keyword(&self, keyword: &str, range: Range<usize>) -> Result<usize> {
        let names = self.keywords.iter().map(|(name, _)| name.as_str());
        names.clone().position(|name| name.eq_ignore_ascii_case(keyword)).ok_or_else(|| {
            Fault::new(range, format!("`{}` has no keyword `{keyword}`", self.name))
                .suggesting(keyword, names)
        })
    }
}

/// The operands of a macro call. Commas, apostrophes and parentheses count only where the model has them,
/// and not within the parts of the operand field that were `substituted`.
pub(super) fn call_operands(line: &Line, substituted: &[Range<usize>]) -> Result<Vec<Range<usize>>> {
    let mut text = line.text.clone();
    for part in substituted {
        let part = line.operands.start + part.start..line.operands.start + part.end;
        text.replace_range(part.clone(), &"X".repeat(part.len()));
    }
    if !operands::is_balanced(&text, line.operands.clone()) {
        return Err(Fault::new(line.operands.clone(), "an apostrophe or a parenthesis here has no partner"));
    }
    Ok(operands::split(&text, line.operands.clone()))
}

/// The elements of a sublist. Any other operand is its own one element, unless it is omitted.
pub(super) fn elements(operand: &str) -> Vec<&str> {
    let length = operand.len();
    if length > 2 && operand.starts_with('(') && operands::closing(operand, 0..length) == Some(length - 1) {
        operands::split(operand, 1..length - 1).into_iter().map(|element| &operand[element]).collect()
    } else if operand.is_empty() {
        Vec::new()
    } else {
        vec![operand]
    }
}
