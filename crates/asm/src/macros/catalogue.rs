//! What an operation field means: a macro of the source, a built-in operation, or a macro of the library.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::body::{Action, Definition, Parser};
use crate::input::{Input, Line};
use crate::later;
use crate::operation::Operation;
use crate::report::{Fault, Report, Result};
use crate::statement::Statement;

#[derive(Clone)]
pub(super) enum Meaning {
    Operation(Operation),
    SourceMacro(Rc<Definition>),
    LibraryMacro(Rc<Definition>),
}

pub(super) struct Catalogue<'a> {
    input: Input<'a>,
    /// Each name met so far, and its meaning if it has one.
    known: FxHashMap<String, Option<Meaning>>,
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(input: Input<'a>) -> Self {
        Self { input, known: FxHashMap::default() }
    }

    pub(super) fn define(&mut self, definition: &Rc<Definition>) {
        self.known
            .insert(definition.prototype.name.clone(), Some(Meaning::SourceMacro(Rc::clone(definition))));
    }

    pub(super) fn meaning(&mut self, statement: &Statement, report: &mut Report) -> Result<Meaning> {
        let name = statement.line.operation();
        let meaning = match self.known.get(name) {
            Some(meaning) => meaning.clone(),
            None => {
                let meaning = match Operation::named(name) {
                    Some(operation) => Some(Meaning::Operation(operation)),
                    None => self.load(statement, report)?.map(Meaning::LibraryMacro),
                };
                self.known.insert(name.into(), meaning.clone());
                meaning
            }
        };
        meaning.ok_or_else(|| self.unknown(&statement.line, report))
    }

    fn load(&mut self, call: &Statement, report: &mut Report) -> Result<Option<Rc<Definition>>> {
        let name = call.line.operation();
        let lines = self
            .input
            .macro_lines(name, report)
            .map_err(|why| Fault::new(call.line.operation.clone(), why))?;
        let Some(lines) = lines else { return Ok(None) };
        let member = Parser { report, index: call.index }.open_code(&lines);
        let mut definitions = member.steps.into_iter().filter_map(|step| match step.action {
            Action::Define(definition, _) => definition,
            _ => None,
        });
        Ok(definitions.find(|definition| definition.prototype.name == name))
    }

    fn unknown(&self, line: &Line, report: &Report) -> Fault {
        let name = line.operation();
        let fault = match name {
            "" => Fault::new(line.name.clone(), "this statement has no operation"),
            _ => Fault::new(line.operation.clone(), format!("`{name}` is not an instruction or a macro")),
        };
        if Operation::named(line.name()).is_some() {
            fault.help(format!(
                "`{}` starts in column 1, which makes it a name; put a blank before it",
                line.name()
            ))
        } else if let Some((kind, advice)) = later::describe(name) {
            Fault::new(line.operation.clone(), format!("`{name}` is {kind}")).help(advice)
        } else if report.is_full() {
            fault
        } else {
            let macros =
                self.known.iter().filter(|(_, meaning)| meaning.is_some()).map(|(name, _)| name.as_str());
            fault.suggesting(name, Operation::names().chain(macros))
        }
    }
}
