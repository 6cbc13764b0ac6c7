//! The first pass: gives each statement, symbol and literal its place.

mod control;
mod define;
mod forward;
mod literals;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::literals::Literal;
use crate::constant::{Constant, Purpose};
use crate::expression::{Scope, Value};
use crate::input::Line;
use crate::limits;
use crate::operands::is_symbol;
use crate::operation::{Directive, Mnemonic, Operation};
use crate::report::{Fault, Report, Result};
use crate::sections::{SectionKind, SectionOffset, Sections};
use crate::statement::Statement;
use crate::symbols::{Data, SymbolTable};

pub(crate) const CCW_LENGTH: u32 = 8;

pub(crate) struct Layout {
    pub(crate) sections: Sections,
    pub(crate) symbols: SymbolTable,
    pub(crate) literals: Vec<Literal>,
    /// One for each statement.
    pub(crate) plans: Vec<Plan>,
    /// The literals that follow the first control section.
    pub(crate) last_pool: Vec<usize>,
}

/// What the second pass needs to know about a statement.
pub(crate) struct Plan {
    /// The location counter as the statement found it.
    pub(crate) here: SectionOffset,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    /// The statement takes no room, or is too faulty to assemble.
    Nothing,
    /// A place to list, where there is no text.
    Mark(SectionOffset),
    /// With each literal's part of the line, and its index.
    Instruction(Mnemonic, Allocation, Vec<(Range<usize>, usize)>),
    Constants(Vec<(Allocation, Constant)>),
    Ccw(Allocation),
    /// So many `BCR 0,0`.
    NoOperations(Allocation, u32),
    /// The literals with these indexes.
    Pool(SectionOffset, Vec<usize>),
}

/// The place of some text, and how many bytes before it were skipped to align it.
#[derive(Clone, Copy)]
pub(crate) struct Allocation {
    pub(crate) place: SectionOffset,
    pub(crate) skipped: u32,
}

pub(crate) fn lay_out(statements: &[Statement], report: &mut Report) -> Layout {
    let mut pass = Pass {
        statements,
        layout: Layout {
            sections: Sections::new(),
            symbols: SymbolTable::default(),
            literals: Vec::new(),
            plans: Vec::with_capacity(statements.len()),
            last_pool: Vec::new(),
        },
        origin: 0,
        pool: literals::Pool::default(),
        waiting: FxHashMap::default(),
        equates: forward::movable_equates(statements),
        anticipated: FxHashSet::default(),
        constant_bytes: 0,
        report,
    };
    for statement in statements {
        let here = pass.layout.sections.here();
        let content = pass.statement(statement).unwrap_or_else(|fault| pass.recover(statement, fault));
        pass.layout.plans.push(Plan { here, content });
    }
    if let Some(last) = statements.last() {
        let outcome = pass.finish(&last.line);
        pass.report.check(last, outcome);
    }
    pass.layout
}

struct Pass<'a> {
    statements: &'a [Statement],
    layout: Layout,
    /// What `START` gives.
    origin: u32,
    pool: literals::Pool,
    /// For each symbol not yet defined, the `EQU` statements that wait for it, with their values of `*`.
    waiting: FxHashMap<String, Vec<(&'a Statement, SectionOffset)>>,
    /// The `EQU` statements that may be taken before their turn, and the indexes of those that have been.
    equates: FxHashMap<&'a str, &'a Statement>,
    anticipated: FxHashSet<usize>,
    constant_bytes: u64,
    report: &'a mut Report,
}

impl<'a> Pass<'a> {
    fn statement(&mut self, statement: &'a Statement) -> Result<Content> {
        let line = &statement.line;
        let directive = match statement.operation {
            None => return Ok(Content::Nothing),
            Some(Operation::Machine(mnemonic)) => return self.instruction(statement, mnemonic),
            Some(Operation::Directive(directive)) => directive,
        };
        match directive {
            Directive::Start => self.start(statement),
            Directive::Csect => self.section(statement, SectionKind::Control),
            Directive::Dsect => self.section(statement, SectionKind::Dummy),
            Directive::Com => self.section(statement, SectionKind::Common),
            Directive::Org => self.org(statement),
            Directive::Cnop => self.cnop(statement),
            Directive::Ltorg => self.ltorg(statement),
            Directive::Equ if self.anticipated.contains(&statement.index) => Ok(Content::Nothing),
            Directive::Equ => self.equ(statement),
            Directive::Dc => self.constants(statement, Purpose::Text),
            Directive::Ds => self.constants(statement, Purpose::Storage),
            Directive::Ccw => self.allocate_labelled(statement, CCW_LENGTH, CCW_LENGTH).map(Content::Ccw),
            Directive::Title => Ok(Content::Nothing),
            Directive::Drop => {
                self.label(statement, Value::at(self.layout.sections.here(), 1));
                Ok(Content::Nothing)
            }
            Directive::Faulty => Ok(self.stand_in(statement)),
            _ if line.label().is_some() => {
                Err(Fault::new(line.name.clone(), format!("{} takes no name", line.operation())))
            }
            Directive::Extrn => self.extrn(statement),
            _ => Ok(Content::Nothing),
        }
    }

    /// Reports a fault, and still defines the statement's name, so that its uses do not fail too.
    fn recover(&mut self, statement: &'a Statement, mut fault: Fault) -> Content {
        if fault.undefined.is_some() {
            fault =
                fault.help("a symbol that decides a length or a location must be defined on an earlier line");
        }
        self.report.fault(statement, fault);
        self.stand_in(statement)
    }

    fn stand_in(&mut self, statement: &'a Statement) -> Content {
        if statement
            .line
            .label()
            .is_some_and(|name| is_symbol(name) && self.layout.symbols.get(name).is_none())
        {
            self.label(statement, Value::at(self.layout.sections.here(), 1));
        }
        Content::Nothing
    }

    fn finish(&mut self, last: &Line) -> Result<()> {
        self.report_waiting_equates();
        let pooled = self.last_pool(last);
        if !self.layout.sections.assign_origins(self.origin) {
            return Err(too_large(last));
        }
        pooled
    }

    fn scope(&self, statement: &Statement) -> Scope<'_> {
        Scope::new(&self.layout.symbols, statement.index, self.layout.sections.here())
    }

    /// Aligns the location counter, and then moves it over `size` bytes.
    fn allocate(&mut self, line: &Line, alignment: u32, size: u64) -> Result<Allocation> {
        let here = self.layout.sections.here();
        let skipped = here.offset.next_multiple_of(alignment) - here.offset;
        self.layout
            .sections
            .move_to(u64::from(here.offset + skipped) + size)
            .ok_or_else(|| too_large(line))?;
        Ok(Allocation { place: here.plus(skipped), skipped })
    }

    fn allocate_labelled(
        &mut self,
        statement: &'a Statement,
        alignment: u32,
        length: u32,
    ) -> Result<Allocation> {
        let room = self.allocate(&statement.line, alignment, length.into())?;
        self.label(statement, Value::at(room.place, length.max(1)));
        Ok(room)
    }

    fn instruction(&mut self, statement: &'a Statement, mnemonic: Mnemonic) -> Result<Content> {
        let room = self.allocate_labelled(statement, 2, mnemonic.opcode.length() as u32)?;
        Ok(Content::Instruction(mnemonic, room, self.collect_literals(statement, room.place)?))
    }

    fn constants(&mut self, statement: &'a Statement, purpose: Purpose) -> Result<Content> {
        let line = &statement.line;
        let mut constants = Vec::new();
        for operand in line.required_operands()? {
            let is_labelled = constants.is_empty() && self.label_early(statement, &operand);
            let constant = self.constant(statement, &operand, purpose)?;
            let room = self.allocate(line, constant.alignment, constant.size())?;
            if constants.is_empty() {
                if !is_labelled {
                    self.label(statement, Value::at(room.place, constant.length_attribute()));
                }
                let data = Data { kind: constant.kind, size: constant.size() as u32 };
                self.layout.symbols.describe(line.name(), data);
            }
            if purpose == Purpose::Text {
                self.count_against_limit(line, &constant)?;
                self.declare_externals(line, &constant.external_names())?;
            }
            constants.push((room, constant));
        }
        Ok(if purpose == Purpose::Text {
            Content::Constants(constants)
        } else {
            Content::Mark(constants[0].0.place)
        })
    }

    /// Counts a constant against the limit.
    fn count_against_limit(&mut self, line: &Line, constant: &Constant) -> Result<()> {
        self.constant_bytes += constant.cost();
        if self.constant_bytes > limits::CONSTANT_BYTES {
            let message =
                format!("an assembly may have only {} megabytes of constants", limits::CONSTANT_BYTES >> 20);
            return Err(Fault::new(line.operands.clone(), message));
        }
        Ok(())
    }

    /// Declares the symbols that a constant of type V names.
    fn declare_externals(&mut self, line: &Line, names: &[Range<usize>]) -> Result<()> {
        for range in names {
            let name = line.read(range, |cursor| cursor.symbol())?;
            self.declare(SectionKind::External, &name, range)?;
        }
        Ok(())
    }
}

fn too_large(line: &Line) -> Fault {
    Fault::new(line.operation.clone(), "the program does not fit in 16 megabytes")
}
