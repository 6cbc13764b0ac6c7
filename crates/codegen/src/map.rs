//! What a debugger needs to know of a compiled program. Offsets are from the start of its section.

use std::ops::Range;

use s360_cobol::{Action, AreaId, FileId, ProcedureId, Reference, Statement};
use s360_source::Span;

/// Relates a control section to the [`Program`](s360_cobol::Program) that it was made from.
#[derive(Debug, Clone, Default)]
pub struct DebugMap {
    /// The name of the control section.
    pub section: String,
    /// Its length.
    pub length: u32,
    /// The offset of the save area. Register 13 addresses this, or the frame of a routine that is
    /// chained to it; a routine of the runtime leaves its return address 12 bytes into it.
    pub save_area: u32,
    /// The statements. One source statement may have become several, which share its span.
    pub statements: Vec<StatementInfo>,
    /// The code of the statements, in ascending order. A statement that holds others has several stretches.
    pub stretches: Vec<Stretch>,
    /// Where each section and paragraph begins, indexed as the program's procedures are.
    pub procedures: Vec<u32>,
    /// Where each area lies, indexed as the program's areas are.
    pub areas: Vec<AreaPlace>,
    /// The operation exceptions that the program causes on purpose, in ascending order.
    pub traps: Vec<Trap>,
}

/// A statement, and the data that it uses.
#[derive(Debug, Clone)]
pub struct StatementInfo {
    /// Its verb.
    pub span: Span,
    /// The paragraph that holds it.
    pub procedure: ProcedureId,
    /// The items that it reads and writes, subscripts included, in the order of use.
    pub references: Vec<Reference>,
    /// Those of them that it takes as numbers, in the same order.
    pub operands: Vec<NumericOperand>,
    /// The sections and paragraphs that it names.
    pub targets: Vec<ProcedureId>,
    /// The file that it works on.
    pub file: Option<FileId>,
}

/// An item whose value a statement needs.
#[derive(Debug, Clone)]
pub struct NumericOperand {
    /// The item.
    pub item: Reference,
    /// No instruction before this offset reads it.
    pub fetched: u32,
}

impl StatementInfo {
    pub(crate) fn new(statement: &Statement, procedure: ProcedureId) -> Self {
        let targets = match &statement.action {
            Action::GoTo(target) | Action::AlterableGoTo(Some(target)) => vec![*target],
            Action::Perform(first, second) | Action::Alter(first, second) => vec![*first, *second],
            Action::GoToDepending(targets, _) => targets.clone(),
            Action::If(_, then, _) => match then[..] {
                [Statement { action: Action::GoTo(target), .. }] => vec![target],
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        let file = if let Action::File(statement) = &statement.action { Some(statement.file) } else { None };
        Self { span: statement.span, procedure, references: Vec::new(), operands: Vec::new(), targets, file }
    }
}

/// Consecutive instructions of one statement.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stretch {
    /// Their offsets; never empty.
    pub code: Range<u32>,
    /// The index of the statement in [`DebugMap::statements`].
    pub statement: usize,
    /// The statement starts here, so this is the place for a breakpoint.
    pub begins: bool,
}

/// Where an area lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AreaPlace {
    /// At this offset.
    Fixed(u32),
    /// At the address in the fullword at this offset, which is zero until the area is given.
    Based(u32),
}

/// A halfword of zero that stops a program which cannot go on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Trap {
    /// Where it is.
    pub offset: u32,
    /// What has gone wrong, in the programmer's terms.
    pub message: String,
    /// What to do about it.
    pub help: Option<&'static str>,
}

impl DebugMap {
    /// The statement that the instruction at `offset` belongs to.
    pub fn statement_at(&self, offset: u32) -> Option<&StatementInfo> {
        let stretch = self.stretches.get(self.stretches.partition_point(|it| it.code.end <= offset))?;
        stretch.code.contains(&offset).then(|| &self.statements[stretch.statement])
    }

    /// The trap at `offset`.
    pub fn trap_at(&self, offset: u32) -> Option<&Trap> {
        self.traps.iter().find(|trap| trap.offset == offset)
    }

    /// Where `area` lies.
    pub fn area(&self, area: AreaId) -> Option<AreaPlace> {
        self.areas.get(area.0).copied()
    }
}
