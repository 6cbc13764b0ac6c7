//! The program that the front end gives: every name resolved, every item laid out, and every statement reduced to
//! the few that a back end must know.
//!
//! Condition-names, abbreviated conditions, CORRESPONDING, INITIALIZE, EVALUATE, SEARCH, SET,
//! VARYING, INTO, FROM, BY CONTENT, the USING and GIVING of SORT, collating sequences, sterling
//! conversions and the debugging language do not appear here: they have become simpler statements
//! over items that the front end adds. All text is already in the program's code page.

mod build;
mod call;
mod conventions;
mod exchange;
mod expression;
mod file;
mod file_statement;
mod item;
mod library;
mod picture;
mod pointer;
mod qualified;
mod sharing;
mod statement;
mod text;
mod varying;

use std::ops::{Index, IndexMut, Range};

use s360_source::Span;

pub(crate) use self::build::{FULLWORD, RECORD_BOUNDARY};
pub use self::{
    call::*, conventions::*, exchange::*, expression::*, file::*, file_statement::*, item::*, library::*,
    picture::*, pointer::*, qualified::*, sharing::*, statement::*, text::*,
};
use crate::Dialect;

/// A separately compiled program together with the programs that it contains.
///
/// They share one set of tables, so a reference to a GLOBAL item or file is like any other.
#[derive(Debug, Clone)]
pub struct Program {
    /// The language that it was read as.
    pub dialect: Dialect,
    /// How that language has it behave.
    pub conventions: RuntimeConventions,
    /// The outermost program, then those within it, in source order.
    pub units: Vec<Unit>,
    /// The pieces of storage.
    pub areas: Vec<Area>,
    /// The data items; those declared are in source order.
    pub items: Vec<Item>,
    /// The files, in the order of their SELECT entries.
    pub files: Vec<File>,
    /// The sections and paragraphs, in source order.
    pub procedures: Vec<Procedure>,
    /// Each use of a declared name.
    pub uses: Vec<NameUse>,
}

/// A name as it is used, and what it was found to mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NameUse {
    /// The name with its qualifiers.
    pub span: Span,
    /// Where it is declared.
    pub declaration: Span,
}

macro_rules! id {
    ($name:ident, $element:ident, $table:ident) => {
        #[doc = concat!("A place in [`Program::", stringify!($table), "`].")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);

        impl Index<$name> for Program {
            type Output = $element;

            fn index(&self, id: $name) -> &$element {
                &self.$table[id.0]
            }
        }

        impl IndexMut<$name> for Program {
            fn index_mut(&mut self, id: $name) -> &mut $element {
                &mut self.$table[id.0]
            }
        }
    };
}

id!(UnitId, Unit, units);
id!(AreaId, Area, areas);
id!(ItemId, Item, items);
id!(FileId, File, files);
id!(ProcedureId, Procedure, procedures);

impl Program {
    pub(crate) fn new(dialect: Dialect) -> Self {
        let (units, areas, items, files, procedures, uses) = Default::default();
        Self {
            dialect,
            conventions: dialect.rules().conventions,
            units,
            areas,
            items,
            files,
            procedures,
            uses,
        }
    }

    /// The PROGRAM-ID of the outermost program.
    pub fn name(&self) -> &str {
        self.units.first().map_or("", |unit| &unit.name)
    }

    /// The items of levels 01 and 77, in source order.
    pub fn records(&self) -> impl Iterator<Item = ItemId> {
        (0..self.items.len()).map(ItemId).filter(|&id| matches!(self[id].level, 1 | 77))
    }

    /// How the length of `group` follows from a count, if it ends with its only table that has DEPENDING ON.
    pub fn variable_length(&self, group: ItemId) -> Option<VariableLength> {
        let table = self[group].variable.filter(|_| !self.is_complex(group))?;
        let occurs = self[table].occurs.as_ref()?;
        Some(VariableLength {
            fixed: self[table].offset - self[group].offset,
            table,
            count: occurs.depending?,
            stride: self[table].length,
            maximum: occurs.maximum,
        })
    }

    /// Whether `group` receives data at its longest, since its count is among the bytes that it is given.
    pub fn receives_at_longest(&self, group: ItemId) -> bool {
        let item = &self[group];
        let is_within = |count: ItemId| {
            self[count].area == item.area
                && (item.offset..item.offset + item.length).contains(&self[count].offset)
        };
        self.conventions.receives_at_longest
            && item.varying.iter().any(|&child| self.counts_of(child).into_iter().any(is_within))
    }

    /// Whether INTO moves the first of a file's record descriptions, rather than the bytes that were read.
    pub(crate) fn moves_first_record(&self, records: &[ItemId], mode: RecordingMode) -> bool {
        let is_lone_item = matches!(records, [only] if self[*only].kind != Kind::Group);
        self.dialect.rules().reads_first_description || is_lone_item && mode == RecordingMode::Fixed
    }

    /// `unit`, then each program that contains it, outwards.
    pub fn enclosing(&self, unit: UnitId) -> impl Iterator<Item = UnitId> {
        std::iter::successors(Some(unit), |&unit| self[unit].parent)
    }

    /// The USE section that takes an error met by a statement of `unit` on `file`, open in `mode`.
    pub fn error_procedure(&self, unit: UnitId, file: FileId, mode: OpenMode) -> Option<ProcedureId> {
        self.enclosing(unit).find_map(|owner| {
            let serving = |trigger| {
                let mut declaratives = self[owner].declaratives.iter();
                declaratives.find(|d| d.trigger == trigger && (d.global || owner == unit))
            };
            let found = serving(Trigger::FileError(file)).or_else(|| serving(Trigger::ModeError(mode)));
            found.map(|declarative| declarative.section)
        })
    }

    /// The contained program that `name` means in a CALL or CANCEL of `caller`, if any.
    pub fn contained(&self, caller: UnitId, name: &str) -> Option<UnitId> {
        self.callable(caller).find(|&unit| self[unit].name == name)
    }

    /// The contained programs that `caller` can reach, nearest first.
    pub fn callable(&self, caller: UnitId) -> impl Iterator<Item = UnitId> {
        self.enclosing(caller).flat_map(move |owner| {
            (0..self.units.len()).map(UnitId).filter(move |&unit| {
                let shared = self[unit].common && self.enclosing(caller).all(|outer| outer != unit);
                self[unit].parent == Some(owner) && (owner == caller || shared)
            })
        })
    }
}

/// One PROGRAM-ID with its Procedure Division. A 1966 program has exactly one.
#[derive(Debug, Clone)]
pub struct Unit {
    /// The PROGRAM-ID, in capitals. In COBOL-85 it may be longer than an external symbol.
    pub name: String,
    /// Where the name is written.
    pub span: Span,
    /// Whether it is a program or a function.
    pub kind: UnitKind,
    /// The program that directly contains it.
    pub parent: Option<UnitId>,
    /// COMMON: its siblings may call it.
    pub common: bool,
    /// INITIAL: each call finds it as if cancelled.
    pub initial: bool,
    /// It may be called while it is active.
    pub recursive: bool,
    /// The records named by PROCEDURE DIVISION USING.
    pub parameters: Vec<Parameter>,
    /// The items named by CHAINING, each of which is filled from its parameter.
    pub chaining: Vec<ItemId>,
    /// The item named by PROCEDURE DIVISION RETURNING.
    pub result: Option<ItemId>,
    /// Its part of [`Program::procedures`]. Running off the last one is [`Action::Goback`].
    pub procedures: Range<usize>,
    /// Where execution begins: the first procedure after the declaratives. There always is one.
    pub start: ProcedureId,
    /// Its USE statements, one for each file and occasion named.
    pub declaratives: Vec<Declarative>,
    /// RETURN-CODE, a binary item, if the program mentions it.
    pub return_code: Option<ItemId>,
    /// NUMBER-OF-CALL-PARAMETERS, a binary fullword that each entry point sets, if the program mentions it.
    pub argument_count: Option<ItemId>,
}

/// A section that the input-output system performs.
#[derive(Debug, Clone)]
pub struct Declarative {
    /// When it is performed.
    pub trigger: Trigger,
    /// The section, which ends with its [`Procedure::last`].
    pub section: ProcedureId,
    /// It also serves contained programs.
    pub global: bool,
}

/// The occasion named by a USE statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// USE FOR CREATING LABELS.
    CreateLabels(FileId, LabelPlace),
    /// USE FOR CHECKING LABELS.
    CheckLabels(FileId, LabelPlace),
    /// USE AFTER STANDARD ERROR PROCEDURE ON a file.
    FileError(FileId),
    /// USE AFTER STANDARD ERROR PROCEDURE ON any file open in this mode.
    ModeError(OpenMode),
}

/// Which user labels are meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelPlace {
    /// BEGINNING.
    Header,
    /// ENDING.
    Trailer,
}

/// A paragraph, or the heading of a section. Control falls from each to the next.
#[derive(Debug, Clone)]
pub struct Procedure {
    /// Its name; empty for statements that stand before any name.
    pub name: String,
    /// Where the name is written.
    pub span: Span,
    /// The section that holds it; a section holds itself.
    pub section: Option<ProcedureId>,
    /// The last paragraph of a section; for a paragraph, itself.
    pub last: ProcedureId,
    /// The segment number of its section; 50 and above are independent segments.
    pub segment: u8,
    /// What it does.
    pub statements: Vec<Statement>,
}
