//! The macro processor: runs open code and the macros that it calls, and gives out plain statements.

mod attributes;
mod body;
mod catalogue;
mod evaluate;
mod prototype;
mod syntax;
mod variables;

use std::mem;
use std::ops::Range;
use std::rc::Rc;

use s360_source::{Diagnostic, FileId};

use self::attributes::Attributes;
use self::body::{Action, Body, Parser, Target};
use self::catalogue::{Catalogue, Meaning};
use self::evaluate::{Evaluator, Work};
use self::syntax::{Template, Variable};
use self::variables::{Globals, Kind, Locals, Value};
use crate::input::{Input, Line};
use crate::operation::{Directive, Operation};
use crate::report::{Fault, Report, Result};
use crate::statement::Statement;
use crate::{limits, operands};

/// The characters that a SETC symbol holds. Statements of the library may set longer values.
const SETC_LENGTH: usize = 8;

/// The statements of `file`, with its macros expanded, up to and including `END`.
pub(crate) fn expand(mut input: Input, file: FileId, report: &mut Report) -> Vec<Statement> {
    let lines = input.lines(file, report);
    let open_code = Rc::new(Parser { report, index: 0 }.open_code(&lines));
    let end = input.end_of(file);
    let mut expander = Expander {
        program: file,
        catalogue: Catalogue::new(input),
        attributes: Attributes::new(Rc::clone(&open_code)),
        globals: Globals::default(),
        frame: Frame::new(open_code, Locals::default(), None),
        callers: Vec::new(),
        calls: 0,
        work: Work::default(),
        section: String::new(),
        stopped: false,
        statements: Vec::new(),
        report,
    };
    expander.run();
    if !expander.stopped && !expander.report.has_errors() {
        let diagnostic = if expander.statements.iter().any(|statement| statement.operation.is_some()) {
            Diagnostic::warning(end, "the program has no END statement")
        } else {
            Diagnostic::error(end, "this file has no statement to assemble")
        };
        expander.report.add(usize::MAX, diagnostic);
    }
    expander.statements
}

/// Open code, or a macro call under way.
struct Frame {
    body: Rc<Body>,
    next: usize,
    locals: Locals,
    branches_left: i32,
    call: Option<Rc<Statement>>,
}

impl Frame {
    fn new(body: Rc<Body>, locals: Locals, call: Option<Rc<Statement>>) -> Self {
        Self { body, next: 0, locals, branches_left: limits::BRANCHES, call }
    }

    fn leave(&mut self) {
        self.next = self.body.steps.len();
    }
}

struct Expander<'a> {
    program: FileId,
    catalogue: Catalogue<'a>,
    attributes: Attributes,
    globals: Globals,
    frame: Frame,
    /// The frames that wait for this one, open code first.
    callers: Vec<Frame>,
    /// The last value of `&SYSNDX`.
    calls: usize,
    work: Work,
    /// The next value of `&SYSECT`.
    section: String,
    stopped: bool,
    statements: Vec<Statement>,
    report: &'a mut Report,
}

impl Expander<'_> {
    fn run(&mut self) {
        while !self.stopped {
            let body = Rc::clone(&self.frame.body);
            let Some(step) = body.steps.get(self.frame.next) else {
                let Some(caller) = self.callers.pop() else { return };
                self.frame = caller;
                continue;
            };
            self.frame.next += 1;
            if let Err(fault) = self.count(&step.line).and_then(|()| self.act(&step.line, &step.action)) {
                let statement = Statement {
                    index: self.statements.len().saturating_sub(1),
                    ..self.statement(&step.line)
                };
                self.report.fault(&statement, fault);
            }
            self.stopped |= self.report.is_full();
        }
    }

    fn count(&mut self, line: &Line) -> Result<()> {
        self.work.add(line.text.len().max(limits::CHARACTERS_IN_STEP));
        self.stopped = self.work.is_spent();
        if self.stopped {
            let message = format!("the assembly stops here, at its limit of {} statements", limits::STEPS);
            return Err(Fault::new(line.operation.clone(), message).help("a loop or a macro may never end"));
        }
        Ok(())
    }

    fn act(&mut self, line: &Rc<Line>, action: &Action) -> Result<()> {
        match action {
            Action::Plain | Action::Model(_) => {}
            Action::Comment => self.list(line),
            _ if self.callers.is_empty() => self.list(line),
            _ => {}
        }
        match action {
            Action::Nothing | Action::Comment => {}
            Action::Plain => self.generate(line, &[]),
            Action::Model(fields) => self.substitute(line, fields)?,
            Action::Declare { global, kind, variables } => {
                variables.iter().try_for_each(|variable| self.declare(*global, *kind, variable))?;
            }
            Action::Set(kind, variable, value) => {
                self.set(line, *kind, variable, self.evaluator().value(*kind, value)?)?
            }
            Action::Branch(Some(condition), _) if self.evaluator().number(condition)? == 0 => {}
            Action::Branch(_, target) => self.branch(target)?,
            Action::Actr(count) => self.frame.branches_left = self.evaluator().number(count)?,
            Action::Mexit => self.frame.leave(),
            Action::Define(definition, lines) => {
                self.work.add(lines.len() * limits::CHARACTERS_IN_STEP);
                for line in lines {
                    self.list(line);
                }
                if let Some(definition) = definition {
                    self.catalogue.define(definition);
                }
            }
        }
        Ok(())
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator {
            locals: &self.frame.locals,
            globals: &self.globals,
            attributes: &self.attributes,
            work: &self.work,
        }
    }

    fn declare(&mut self, global: bool, kind: Kind, variable: &Variable) -> Result<()> {
        let dimension = self.evaluator().subscripts(variable)?;
        self.frame.locals.declare(global.then_some(&mut self.globals), variable, kind, &dimension)
    }

    fn set(&mut self, line: &Line, kind: Kind, variable: &Variable, mut value: Value) -> Result<()> {
        let mut outcome = Ok(());
        if let Value::Text(text) = &mut value
            && line.cards.file == self.program
            && let Some((end, _)) = text.char_indices().nth(SETC_LENGTH)
        {
            text.truncate(end);
            let message = format!("a SETC symbol keeps only its first {SETC_LENGTH} characters");
            outcome = Err(Fault::warning(line.operands.clone(), message).help(format!("it is now `{text}`")));
        }
        let subscripts = self.evaluator().subscripts(variable)?;
        self.frame.locals.set(&mut self.globals, variable, &subscripts, (kind, value)).and(outcome)
    }

    fn branch(&mut self, Target { name, range }: &Target) -> Result<()> {
        let labels = &self.frame.body.labels;
        let Some(&step) = labels.get(name) else {
            let fault = Fault::new(range.clone(), format!("`{name}` is not defined"));
            return Err(fault.suggesting(name, labels.keys().map(String::as_str)));
        };
        if self.frame.branches_left <= 0 {
            self.abandon();
            let help =
                format!("the loop may never end; the count is {} unless ACTR sets another", limits::BRANCHES);
            return Err(Fault::new(range.clone(), "the count of AIF and AGO branches has run out").help(help));
        }
        self.frame.branches_left -= 1;
        self.frame.next = step;
        Ok(())
    }

    /// Leaves every macro call under way, or if there is none, stops the assembly.
    fn abandon(&mut self) {
        self.stopped |= self.callers.is_empty();
        self.frame.leave();
        for caller in self.callers.iter_mut().skip(1) {
            caller.leave();
        }
    }

    fn statement(&self, line: &Rc<Line>) -> Statement {
        Statement {
            line: Rc::clone(line),
            caller: self.frame.call.clone(),
            index: self.statements.len(),
            operation: None,
        }
    }

    fn list(&mut self, line: &Rc<Line>) {
        self.statements.push(self.statement(line));
    }

    fn substitute(&mut self, model: &Line, fields: &[Template; 3]) -> Result<()> {
        let [name, operation, operands] = fields.each_ref().map(|field| self.evaluator().substitute(field));
        let ((name, _), (operation, _), (operands, replaced)) = (name?, operation?, operands?);
        let line = model.with_fields([&name, &operation, &operands]);

        self.generate(&Rc::new(line), &replaced);
        Ok(())
    }

    /// Passes on a statement that has no variable symbols left, or calls the macro that it names.
    fn generate(&mut self, line: &Rc<Line>, replaced: &[Range<usize>]) {
        let mut statement = self.statement(line);
        let outcome = self.catalogue.meaning(&statement, self.report).and_then(|meaning| match meaning {
            Meaning::Operation(operation) => {
                statement.operation = Some(operation);
                self.observe(line, operation)
            }
            Meaning::SourceMacro(definition) => self.call(&statement, &definition, replaced, str::to_owned),
            // The library compares operands with words in upper case.
            Meaning::LibraryMacro(definition) => self.call(&statement, &definition, replaced, operands::fold),
        });
        if self.report.check(&statement, outcome).is_none() {
            statement.operation = Some(Operation::Directive(Directive::Faulty));
        }
        self.statements.push(statement);
    }

    fn observe(&mut self, line: &Line, operation: Operation) -> Result<()> {
        let Operation::Directive(directive) = operation else { return Ok(()) };
        match directive {
            Directive::Start | Directive::Csect | Directive::Dsect => {
                self.section = line.label().unwrap_or_default().into()
            }
            Directive::End => self.stopped = true,
            Directive::Input | Directive::Repro if line.substituted => {
                return Err(Fault::new(
                    line.operation.clone(),
                    "this statement cannot have variable symbols",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn call(
        &mut self,
        call: &Statement,
        definition: &body::Definition,
        replaced: &[Range<usize>],
        value: fn(&str) -> String,
    ) -> Result<()> {
        if self.callers.len() == limits::MACRO_DEPTH {
            self.abandon();
            let message = format!("macro calls may nest only {} deep", limits::MACRO_DEPTH);
            return Err(Fault::new(call.line.operation.clone(), message));
        }
        let operands = match definition.prototype.takes_operands() {
            true => prototype::call_operands(&call.line, replaced)?,
            false => Vec::new(),
        };
        let mut locals = definition.prototype.bind(&call.line, operands, value)?;
        self.work.add(definition.prototype.size);
        self.calls += 1;
        locals.define("SYSNDX", format!("{:04}", self.calls));
        locals.define("SYSECT", self.section.clone());
        let frame = Frame::new(Rc::clone(&definition.body), locals, Some(Rc::new(call.clone())));
        self.callers.push(mem::replace(&mut self.frame, frame));
        Ok(())
    }
}
