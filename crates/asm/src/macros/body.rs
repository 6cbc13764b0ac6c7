//! Open code and macro definitions, parsed once into steps that can be run many times.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::prototype::Prototype;
use super::syntax::{self, Expression, Template, Variable};
use super::variables::Kind;
use crate::cursor::Cursor;
use crate::input::Line;
use crate::report::{Fault, Report, Result};
use crate::statement::Statement;

pub(super) struct Definition {
    pub(super) prototype: Prototype,
    pub(super) body: Rc<Body>,
}

#[derive(Default)]
pub(super) struct Body {
    pub(super) steps: Vec<Step>,
    /// The step that each sequence symbol names.
    pub(super) labels: FxHashMap<String, usize>,
}

pub(super) struct Step {
    pub(super) line: Rc<Line>,
    pub(super) action: Action,
}

pub(super) enum Action {
    /// `ANOP`, `MEND`, a `.*` comment, or a statement too faulty to run.
    Nothing,
    Comment,
    /// A statement without variable symbols.
    Plain,
    /// A statement whose name, operation and operands are templates.
    Model([Template; 3]),
    Declare {
        global: bool,
        kind: Kind,
        variables: Vec<Variable>,
    },
    Set(Kind, Variable, Expression),
    /// `AIF`, or without a condition `AGO`.
    Branch(Option<Expression>, Target),
    Actr(Expression),
    Mexit,
    /// `MACRO`, with the rest of the definition's lines for the listing.
    Define(Option<Rc<Definition>>, Vec<Rc<Line>>),
}

pub(super) struct Target {
    pub(super) name: String,
    pub(super) range: Range<usize>,
}

/// Parses lines, and reports their faults as arising at or after statement `index`.
pub(super) struct Parser<'a> {
    pub(super) report: &'a mut Report,
    pub(super) index: usize,
}

impl Parser<'_> {
    pub(super) fn open_code(&mut self, mut lines: &[Rc<Line>]) -> Body {
        let mut body = Body::default();
        while let [line, rest @ ..] = lines {
            lines = rest;
            let action = match line.operation() {
                "MACRO" => {
                    let end =
                        rest.iter().position(|it| it.operation() == "MEND").map_or(rest.len(), |at| at + 1);
                    let (definition, after) = rest.split_at(end);
                    lines = after;
                    Ok(Action::Define(self.definition(line, definition), definition.into()))
                }
                "MEND" | "MEXIT" => {
                    Err(Fault::new(line.operation.clone(), "this belongs in a macro definition"))
                }
                _ => action(line),
            };
            self.push(&mut body, line, action);
            self.index += 1;
        }
        body
    }

    /// The prototype and the model statements, up to and including `MEND`.
    fn definition(&mut self, header: &Rc<Line>, lines: &[Rc<Line>]) -> Option<Rc<Definition>> {
        if lines.last().is_none_or(|last| last.operation() != "MEND") {
            return self.check(header, Err(Fault::new(header.operation.clone(), "this macro has no MEND")));
        }
        let mut lines = lines.iter().skip_while(|line| line.is_comment());
        let first = lines.next()?;
        let prototype = self.check(first, Prototype::parse(first));
        let (mut body, mut takes_list) = (Body::default(), false);
        for line in lines {
            takes_list |= line.operand_field().to_ascii_uppercase().contains("&SYSLIST");
            self.push(&mut body, line, action(line));
        }
        let mut prototype = prototype?;
        prototype.takes_list = takes_list;
        Some(Rc::new(Definition { prototype, body: body.into() }))
    }

    fn push(&mut self, body: &mut Body, line: &Rc<Line>, action: Result<Action>) {
        if line.name().starts_with('.')
            && let Some(label) = self.check(line, line.read(&line.name, target))
            && body.labels.insert(label.name, body.steps.len()).is_some()
        {
            self.check::<()>(
                line,
                Err(Fault::new(label.range, format!("`{}` is already defined", line.name()))),
            );
        }
        let action = self.check(line, action).unwrap_or(Action::Nothing);
        body.steps.push(Step { line: Rc::clone(line), action });
    }

    fn check<T>(&mut self, line: &Rc<Line>, result: Result<T>) -> Option<T> {
        self.report.check(
            &Statement { line: Rc::clone(line), caller: None, index: self.index, operation: None },
            result,
        )
    }
}

fn action(line: &Line) -> Result<Action> {
    if line.is_comment() {
        return Ok(if line.text.starts_with('*') { Action::Comment } else { Action::Nothing });
    }
    let operands = &line.operands;
    let action = match line.operation() {
        "SETA" => return set(line, Kind::Arithmetic),
        "SETB" => return set(line, Kind::Binary),
        "SETC" => return set(line, Kind::Character),
        "LCLA" | "GBLA" => declare(line, Kind::Arithmetic)?,
        "LCLB" | "GBLB" => declare(line, Kind::Binary)?,
        "LCLC" | "GBLC" => declare(line, Kind::Character)?,
        "AIF" | "AIFB" => {
            line.read(operands, |it| Ok(Action::Branch(Some(syntax::expression(it)?), target(it)?)))?
        }
        "AGO" | "AGOB" => Action::Branch(None, line.read(operands, target)?),
        "ACTR" => Action::Actr(line.read(operands, syntax::expression)?),
        "ANOP" | "MEND" => Action::Nothing,
        "MEXIT" => Action::Mexit,
        "MACRO" => {
            let fault = Fault::new(line.operation.clone(), "a macro cannot be defined within another");
            return Err(fault.help("the definition above may lack its MEND"));
        }
        "REPRO" => return Ok(Action::Plain),
        _ => return model(line),
    };
    match line.label() {
        Some(_) => {
            Err(Fault::new(line.name.clone(), "only a sequence symbol, such as `.NEXT`, may stand here"))
        }
        None => Ok(action),
    }
}

fn model(line: &Line) -> Result<Action> {
    if !line.text[..line.operands.end].contains('&') {
        return Ok(Action::Plain);
    }
    let name = if line.label().is_some() { &line.name } else { &(0..0) };
    let [name, operation, operands] =
        [name, &line.operation, &line.operands].map(|it| line.read(it, syntax::template));
    Ok(Action::Model([name?, operation?, operands?]))
}

fn set(line: &Line, kind: Kind) -> Result<Action> {
    let value = line.read(&line.operands, syntax::expression)?;
    match (kind, value.is_text()) {
        (Kind::Character, false) => {
            Err(Fault::new(line.operands.clone(), "SETC takes a string in apostrophes"))
        }
        _ => Ok(Action::Set(kind, line.read(&line.name, syntax::variable)?, value)),
    }
}

fn declare(line: &Line, kind: Kind) -> Result<Action> {
    let variables =
        line.operand_list().iter().map(|it| line.read(it, syntax::variable)).collect::<Result<_>>()?;
    Ok(Action::Declare { global: line.operation().starts_with('G'), kind, variables })
}

/// `.NAME`
fn target(cursor: &mut Cursor) -> Result<Target> {
    let start = cursor.at;
    if !cursor.eat(b'.') {
        return Err(cursor.expected("a sequence symbol"));
    }
    Ok(Target { name: format!(".{}", cursor.symbol()?), range: start..cursor.at })
}
