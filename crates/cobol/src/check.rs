//! From the syntax tree to a checked program: names are resolved, items laid out, the types of
//! operands checked, and uses recorded.
//!
//! The data of all the programs of a source is checked first, which gives the table of the
//! compilation group, and then their statements. A broken rule is reported and the work goes on, so
//! that one run shows every error.

mod alphabet;
mod category;
mod configuration;
mod constant;
mod data;
mod file;
mod group;
mod literal;
mod lookup;
mod names;
mod procedure;
mod signature;
mod storage;
pub(crate) mod tree;

use std::mem::take;

pub(crate) use self::alphabet::Alphabet;
pub(crate) use self::category::Category;
use self::configuration::Configuration;
pub(crate) use self::constant::Constant;
use self::file::FileDescription;
use self::group::Group;
use self::names::Scope;
use self::procedure::BodyState;
use self::storage::ItemNotes;
use crate::dialect::{Form, Rules};
use crate::report::Report;
use crate::{Dialect, ItemId, Options, Program, Purpose, Unit, UnitId, syntax};

/// Checks each separately compiled program of `source`.
pub(crate) fn check<'a>(
    source: &'a syntax::Source<'a>,
    dialect: Dialect,
    options: &Options,
    purpose: Purpose,
    report: &'a Report,
) -> Vec<tree::Checked> {
    let mut group = Group::default();
    let mut checkers = Vec::new();
    for (index, program) in source.programs.iter().enumerate() {
        let mut checker = Checker {
            rules: dialect.rules(),
            purpose,
            report,
            lacks_declarations: source.lacks_declarations,
            index,
            program: Program::new(dialect),
            items: Vec::new(),
            files: Vec::new(),
            storage: 0,
            steps: 0,
            unit: UnitId(0),
            units: Vec::new(),
            configuration: Configuration::new(dialect, options),
            body: BodyState::default(),
        };
        checker.declare_unit(program, None, &mut group);
        checkers.push(checker);
    }
    checkers.into_iter().map(|checker| checker.finish(&group)).collect()
}

/// What is known of one separately compiled program.
struct Checker<'a> {
    rules: &'static Rules,
    purpose: Purpose,
    report: &'a Report,
    lacks_declarations: bool,
    /// Its index among the programs of the source.
    index: usize,

    program: Program,
    /// What is known of each item beyond what the program keeps.
    items: Vec<ItemNotes>,
    /// The files, which join the program when it is complete.
    files: Vec<FileDescription<'a>>,
    /// The bytes of all areas that the program provides.
    storage: u64,
    /// How many steps its statements will take at the least.
    steps: usize,

    unit: UnitId,
    units: Vec<UnitNotes<'a>>,
    configuration: Configuration,
    body: BodyState<'a>,
}

/// What is known of a program, separate or contained, beyond what [`Unit`] keeps.
struct UnitNotes<'a> {
    text: &'a syntax::Program<'a>,
    scope: Scope<'a>,
    configuration: Configuration,
    /// The name and the parameters of each ENTRY.
    entry_points: Vec<(String, Vec<ItemId>)>,
}

impl<'a> Checker<'a> {
    fn has(&self, form: Form) -> bool {
        self.program.dialect.has(form)
    }

    /// Checks all that comes before the statements of a program, and of those within it.
    fn declare_unit(&mut self, text: &'a syntax::Program<'a>, parent: Option<UnitId>, group: &mut Group) {
        let unit = UnitId(self.units.len());
        self.unit = unit;
        let has_local_storage =
            text.data.iter().any(|section| matches!(section.kind, syntax::SectionKind::Local));
        self.program.units.push(Unit {
            parent,
            common: text.common,
            initial: text.initial,
            recursive: text.recursive || has_local_storage,
            ..Unit::new(text.name.clone(), text.span)
        });
        let configuration = self.configuration.clone();
        self.units.push(UnitNotes { text, scope: Scope::default(), configuration, entry_points: Vec::new() });

        let first_file = self.files.len();
        self.environment(&text.environment);
        self.data_division(&text.data);
        self.index_names();
        // The files of a copybook are only the places of its records.
        if !text.is_copybook {
            self.complete_files(first_file);
        }
        self.units[unit.0].configuration = self.configuration.clone();
        self.declare_signatures(text, group);
        for contained in &text.contained {
            self.configuration = self.units[unit.0].configuration.clone();
            self.declare_unit(contained, Some(unit), group);
        }
    }

    fn finish(mut self, group: &Group) -> tree::Checked {
        let declared_areas = self.program.areas.len();
        let units = if self.purpose == Purpose::Compile { self.units.len() } else { 0 };
        let bodies = (0..units).map(|unit| self.procedure_division(UnitId(unit), group)).collect();
        self.program.files = take(&mut self.files).into_iter().map(FileDescription::into_file).collect();
        tree::Checked { program: self.program, bodies, declared_areas, storage: self.storage }
    }
}
