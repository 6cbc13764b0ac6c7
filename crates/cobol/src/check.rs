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
mod interface;
mod literal;
mod lookup;
mod names;
mod procedure;
mod prototype;
mod signature;
mod storage;
pub(crate) mod tree;

use std::mem::take;

use s360_source::Sources;
use std::rc::Rc;

pub(crate) use self::alphabet::Alphabet;
pub(crate) use self::category::Category;
use self::configuration::Configuration;
pub(crate) use self::constant::Constant;
use self::data::ReportNotes;
use self::file::FileDescription;
use self::group::Group;
pub use self::group::Repository;
use self::names::Scope;
use self::procedure::BodyState;
pub(crate) use self::signature::Description;
use self::storage::ItemNotes;
use crate::dialect::{Form, Rules};
use crate::report::Report;
use crate::{Dialect, ItemId, Options, Parameter, Program, Purpose, Unit, UnitId, UnitKind, syntax};

/// Checks each separately compiled program of `source`, and gives its signatures too. Without a repository of
/// the other sources' signatures, nothing more than those is wanted.
pub(crate) fn check<'a>(
    source: &'a syntax::Source<'a>,
    sources: &'a Sources,
    dialect: Dialect,
    options: &Options,
    purpose: Purpose,
    repository: Option<&'a Repository>,
    report: &'a Report,
) -> (Vec<tree::Checked>, Repository) {
    let (mut lent, no_others) = (Scope::default(), Repository::default());
    let mut group = Group::default();
    let mut checkers = Vec::new();
    for (index, program) in source.programs.iter().enumerate() {
        let mut checker = Checker {
            rules: dialect.rules(),
            sources,
            purpose,
            report,
            lacks_declarations: source.lacks_declarations,
            index,
            program: Program::new(dialect),
            items: Vec::new(),
            files: Vec::new(),
            reports: Vec::new(),
            storage: 0,
            steps: 0,
            unit: UnitId(0),
            units: Vec::new(),
            configuration: Configuration::new(dialect, options),
            body: BodyState::default(),
            group: Rc::default(),
            repository: repository.filter(|_| dialect.has(Form::Prototypes)).unwrap_or(&no_others),
            lent: lent.clone(),
            models: data::Models::default(),
        };
        checker.declare_unit(program, None, &mut group);
        if checker.is_prototype() {
            checker.lend_names(&mut lent);
        }
        checkers.push(checker);
    }
    if repository.is_none() {
        return (Vec::new(), group.external);
    }
    // A function is never the main program, so the programs come first.
    checkers.sort_by_key(|checker| checker.program.units[0].kind == UnitKind::Function);
    let group = Rc::new(group);
    (checkers.into_iter().filter_map(|checker| checker.finish(&group)).collect(), Repository::default())
}

/// What is known of one separately compiled program.
struct Checker<'a> {
    rules: &'static Rules,
    sources: &'a Sources,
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
    reports: Vec<ReportNotes<'a>>,
    /// The bytes of all areas that the program provides.
    storage: u64,
    /// How many steps its statements will take at the least.
    steps: usize,

    unit: UnitId,
    units: Vec<UnitNotes<'a>>,
    configuration: Configuration,
    body: BodyState<'a>,
    /// It is empty until the data of all the programs is checked.
    group: Rc<Group>,
    repository: &'a Repository,
    /// The names that the prototypes before it declare.
    lent: Scope<'a>,
    models: data::Models<'a>,
}

/// What is known of a program, separate or contained, beyond what [`Unit`] keeps.
struct UnitNotes<'a> {
    text: &'a syntax::Program<'a>,
    scope: Scope<'a>,
    configuration: Configuration,
    /// The name and the parameters of each ENTRY.
    entry_points: Vec<(String, Vec<Parameter>)>,
    /// Its records of ANY LENGTH.
    any_lengths: Vec<ItemId>,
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
            recursive: text.recursive || has_local_storage || text.kind == UnitKind::Function,
            kind: text.kind,
            ..Unit::new(text.name.clone(), text.span)
        });
        let configuration = self.configuration.clone();
        self.units.push(UnitNotes {
            text,
            scope: Scope::default(),
            configuration,
            entry_points: Vec::new(),
            any_lengths: Vec::new(),
        });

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

    /// A prototype gives nothing to compile.
    fn finish(mut self, group: &Rc<Group>) -> Option<tree::Checked> {
        self.group = Rc::clone(group);
        if self.is_prototype() && self.purpose == Purpose::Compile {
            self.check_prototype();
            return None;
        }
        let declared_areas = self.program.areas.len();
        let units = if self.purpose == Purpose::Compile { self.units.len() } else { 0 };
        let bodies = (0..units).map(|unit| self.procedure_division(UnitId(unit))).collect();
        self.program.files = take(&mut self.files).into_iter().map(FileDescription::into_file).collect();
        let reports = self.reports.into_iter().map(|notes| notes.plan).collect();
        Some(tree::Checked { program: self.program, bodies, reports, declared_areas, storage: self.storage })
    }
}
