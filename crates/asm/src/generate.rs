//! The second pass: makes the text, the relocations and the dictionary of the module.

mod control;
mod data;
mod instruction;
mod linkage;
mod using;

use std::ops::Range;

use rustc_hash::FxHashSet;
use s360_object::{Module, Symbol, SymbolKind};

pub(crate) use self::control::{Control, Print};
use self::using::Usings;
use crate::SourceLine;
use crate::expression::{Scope, Value};
use crate::layout::{Allocation, Content, Layout, Plan};
use crate::mapping::Mapping;
use crate::operation::{Directive, Operation};
use crate::report::{Report, Result};
use crate::sections::{SectionKind, SectionOffset};
use crate::statement::Statement;

const NO_OPERATION: [u8; 2] = [0x07, 0x00];

pub(crate) struct Output {
    pub(crate) module: Module,
    pub(crate) lines: Vec<SourceLine>,
    pub(crate) mappings: Vec<Mapping>,
    /// One for each statement.
    pub(crate) rows: Vec<Row>,
}

/// What the listing shows beside a statement.
#[derive(Default)]
pub(crate) struct Row {
    pub(crate) address: Option<u32>,
    pub(crate) code: Vec<u8>,
    /// The addresses of an instruction's first and second operands.
    pub(crate) operands: [Option<u32>; 2],
    /// The literals that follow it: each one's index and code.
    pub(crate) pool: Vec<(usize, Vec<u8>)>,
    pub(crate) control: Option<Control>,
}

pub(crate) fn generate(statements: &[Statement], layout: &Layout, report: &mut Report) -> Output {
    let symbols = layout.sections.numbered().map(|section| {
        let kind = match section.kind {
            SectionKind::Control | SectionKind::Dummy => SymbolKind::Section,
            SectionKind::Common => SymbolKind::Common,
            SectionKind::External => SymbolKind::External,
        };
        Symbol { name: section.name.clone(), kind, address: section.origin, length: section.length }
    });
    let module = Module { symbols: symbols.collect(), ..Module::default() };
    let mut pass = Pass {
        statements,
        layout,
        usings: Usings::default(),
        mappings: Vec::new(),
        module,
        entries: FxHashSet::default(),
        row: Row::default(),
        report,
    };
    let (mut lines, mut rows) = (Vec::new(), Vec::with_capacity(statements.len()));
    for (statement, plan) in statements.iter().zip(&layout.plans) {
        let outcome = pass.statement(statement, plan);
        if let Some(location) =
            pass.check(statement, outcome).flatten().and_then(|it| layout.sections.location(it))
        {
            pass.note_mappings(lines.len());
            lines.push(SourceLine {
                location,
                length: pass.row.code.len() as u32,
                span: statement.outermost_span(),
            });
        }
        if statement.index + 1 == statements.len() {
            pass.pool(&layout.last_pool);
        }
        rows.push(std::mem::take(&mut pass.row));
    }
    Output { module: pass.module, lines, mappings: pass.mappings, rows }
}

struct Pass<'a> {
    statements: &'a [Statement],
    layout: &'a Layout,
    usings: Usings,
    mappings: Vec<Mapping>,
    module: Module,
    /// The names of the module's entries.
    entries: FxHashSet<String>,
    /// The row of the statement in hand.
    row: Row,
    report: &'a mut Report,
}

impl<'a> Pass<'a> {
    /// Assembles a statement, and gives the place of its text if it has any.
    fn statement(&mut self, statement: &Statement, plan: &Plan) -> Result<Option<SectionOffset>> {
        let (room, code) = match &plan.content {
            Content::Nothing => return self.directive(statement, plan.here).map(|()| None),
            Content::Mark(place) | Content::Pool(place, _) => {
                self.row.address = Some(self.layout.sections.address(*place));
                if let Content::Pool(_, members) = &plan.content {
                    self.pool(members);
                }
                return Ok(None);
            }
            Content::Instruction(mnemonic, room, literals) => {
                let code = self.instruction(statement, *mnemonic, room.place, literals);
                (*room, self.check(statement, code).unwrap_or_else(|| vec![0; mnemonic.opcode.length()]))
            }
            Content::Constants(constants) => (constants[0].0, self.constants(statement, constants)),
            Content::Ccw(room) => (*room, self.ccw(statement, room.place)?),
            Content::NoOperations(room, count) => (*room, NO_OPERATION.repeat(*count as usize)),
        };
        self.add_text(room, &code);
        self.row.address = Some(self.layout.sections.address(room.place));
        self.row.code = code;
        Ok(Some(room.place))
    }

    fn directive(&mut self, statement: &Statement, here: SectionOffset) -> Result<()> {
        let Some(Operation::Directive(directive)) = statement.operation else { return Ok(()) };
        let line = &statement.line;
        match directive {
            Directive::Using => self.using(statement, here)?,
            Directive::Drop => self.drop(statement, here)?,
            Directive::Entry => self.entry(statement, here)?,
            Directive::End => self.end(statement, here)?,
            Directive::Punch | Directive::Repro => self.punch(line, directive)?,
            Directive::Mnote => self.mnote(statement)?,
            Directive::Title => self.row.control = Some(self.title(line)?),
            Directive::Print => self.row.control = Some(control::print(line)?),
            Directive::Space => self.row.control = Some(control::space(line, &self.scope(statement, here))?),
            Directive::Eject => self.row.control = Some(Control::Eject),
            Directive::Equ => {
                let value = self.layout.symbols.get(line.name()).map(|symbol| &symbol.value);
                self.row.address = value.map(|value| self.assembled(value));
            }
            _ => {}
        }
        Ok(())
    }

    fn scope(&self, statement: &Statement, here: SectionOffset) -> Scope<'a> {
        Scope::new(&self.layout.symbols, statement.index, here)
    }

    fn value(&self, statement: &Statement, operand: &Range<usize>, here: SectionOffset) -> Result<Value> {
        statement.line.read(operand, |cursor| self.scope(statement, here).expression(cursor))
    }

    fn assembled(&self, value: &Value) -> u32 {
        self.layout.sections.assembled(value) as u32
    }

    /// The value, or else `None` with the fault reported.
    fn check<T>(&mut self, statement: &Statement, result: Result<T>) -> Option<T> {
        let result = result.map_err(|fault| self.layout.symbols.with_suggestion(fault, self.report));
        self.report.check(statement, result)
    }

    /// Adds text, after zeros for the bytes that were skipped to align it. Only control sections take any.
    fn add_text(&mut self, Allocation { place, skipped }: Allocation, code: &[u8]) {
        let start = SectionOffset { offset: place.offset - skipped, ..place };
        for (place, bytes) in [(start, &[0; 8][..skipped as usize]), (place, code)] {
            if !bytes.is_empty()
                && let Some(location) = self.layout.sections.location(place)
            {
                self.module.add_text(location, bytes);
            }
        }
    }
}
