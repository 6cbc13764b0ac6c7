//! The COBOL front end: from source text to a program that a back end can compile.
//!
//! The stages are `text` (tokens), `syntax` (a tree), `check` (names, layout, types and uses) and
//! `lower` (steps), which gives the [`Program`]. What differs between the dialects is data, in
//! `dialect` and `text::words`.

mod check;
mod dialect;
mod intrinsic;
mod limits;
mod lower;
mod picture;
mod program;
mod report;
mod syntax;
mod text;

use rustc_hash::FxHashSet;
use s360_codes::CodePage;
use s360_source::{Diagnostic, FileId as SourceId, Library, Sources, Span, has_errors};

pub use check::Repository;
pub use dialect::{Align, Dialect};
pub use program::*;

use crate::check::tree::Checked;
use crate::report::Report;
use crate::text::{Evidence, Scanned};

/// How a source is to be read.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// The language; without it, the text decides.
    pub dialect: Option<Dialect>,
    /// The code of the machine's characters.
    pub code_page: CodePage,
    /// Which items are brought to a boundary; without it, the dialect decides.
    pub align: Option<Align>,
    /// How the source uses its columns, until a directive says otherwise; without it, the text decides.
    pub source_format: Option<SourceFormat>,
}

/// How a source uses its columns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SourceFormat {
    /// As cards do: the text is in columns 8 to 72.
    Fixed,
    /// The whole line is text.
    Free,
}

/// What a source holds.
#[derive(Debug, Clone, Default)]
pub struct Analysis {
    /// Its separately compiled programs; none if it has an error.
    pub programs: Vec<Program>,
    /// If it has an error, what is known of its programs all the same: their items, files, procedures
    /// and uses of names. They have no steps.
    pub faulty_programs: Vec<Program>,
    /// Its errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// No dialect was chosen, and it is a copybook that either could have written.
    pub either_dialect: bool,
    /// What it defines, if nothing more was wanted.
    signatures: Repository,
}

/// Checks the programs in `file`.
pub fn analyse(sources: &mut Sources, file: SourceId, library: &dyn Library, options: &Options) -> Analysis {
    analyse_among(sources, file, library, options, &Repository::default())
}

/// The same, for a source whose programs may call those of others.
pub fn analyse_among(
    sources: &mut Sources,
    file: SourceId,
    library: &dyn Library,
    options: &Options,
    others: &Repository,
) -> Analysis {
    Request { file, library, options, purpose: Purpose::Compile, others: Some(others) }.answer(sources)
}

impl Repository {
    /// Adds the signatures of `file`. Its errors are left for its own analysis to report.
    pub fn declare(
        &mut self,
        sources: &mut Sources,
        file: SourceId,
        library: &dyn Library,
        options: &Options,
    ) {
        self.merge(
            Request { file, library, options, purpose: Purpose::Compile, others: None }
                .answer(sources)
                .signatures,
        );
    }
}

/// Lays out the data of a program or of a bare copybook. The result has no procedures.
pub fn lay_out(sources: &mut Sources, file: SourceId, library: &dyn Library, options: &Options) -> Analysis {
    Request { file, library, options, purpose: Purpose::LayOut, others: Some(&Repository::default()) }
        .answer(sources)
}

/// What a source is read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Compile,
    /// Only its data matters, and it may be a bare copybook.
    LayOut,
}

struct Request<'a> {
    file: SourceId,
    library: &'a dyn Library,
    options: &'a Options,
    purpose: Purpose,
    /// The signatures of other sources; `None` while those are being gathered.
    others: Option<&'a Repository>,
}

impl Request<'_> {
    fn answer(&self, sources: &mut Sources) -> Analysis {
        if sources.text(self.file).len() > limits::SOURCE_BYTES {
            let help = format!("the limit is {} MB; divide it into subprograms", limits::SOURCE_BYTES >> 20);
            let error =
                Diagnostic::error(Span::new(self.file, 0..0), "the source is too long").with_help(help);
            return Analysis { diagnostics: vec![error], ..Analysis::default() };
        }
        let evidence = self.options.dialect.map_or_else(
            || text::detect(sources, self.file, self.options.source_format),
            |chosen| Evidence::Shows(chosen, None),
        );
        let Evidence::Shows(dialect, scanned) = evidence else { return self.in_either(sources) };
        let (mut analysis, is_whole) = self.read_as(dialect, scanned, sources);
        if !has_errors(&analysis.diagnostics) {
            return analysis;
        }
        if let Some(free) = self.in_free_format(dialect, sources) {
            return free;
        }
        if is_whole {
            let (other, other_is_whole) = self.read_as(dialect.other(), None, sources);
            if other_is_whole {
                point_to_other_dialect(
                    &mut analysis.diagnostics,
                    &other.diagnostics,
                    dialect.other(),
                    sources,
                );
            }
        }
        analysis
    }

    /// A text that is faulty as cards may be meant as free format, if it is sound as that.
    fn in_free_format(&self, dialect: Dialect, sources: &mut Sources) -> Option<Analysis> {
        if self.options.source_format.is_some() || dialect.rules().fixed_spacing {
            return None;
        }
        let stray = text::stray_text(sources.text(self.file), self.file)?;
        let options = &Options { source_format: Some(SourceFormat::Free), ..*self.options };
        let (mut analysis, _) = Request { options, ..*self }.read_as(dialect, None, sources);
        let message = "this lies before column 8 or past column 72, so the source is read as free format";
        let help =
            "to say so, begin with `>>SOURCE FORMAT FREE`; to read it as cards, give `--source-format fixed`";
        analysis.diagnostics.insert(0, Diagnostic::warning(stray, message).with_help(help));
        (!has_errors(&analysis.diagnostics)).then_some(analysis)
    }

    /// A copybook with no later word is of 1966, unless it breaks a rule that only 1966 has.
    fn in_either(&self, sources: &mut Sources) -> Analysis {
        let (early, _) = self.read_as(Dialect::Dos, None, sources);
        if has_errors(&early.diagnostics) {
            return self.read_as(Dialect::Cobol85, None, sources).0;
        }
        Analysis { either_dialect: true, ..early }
    }

    /// Also tells whether all of the text was understood.
    fn read_as(&self, dialect: Dialect, scanned: Option<Scanned>, sources: &mut Sources) -> (Analysis, bool) {
        let report = Report::new(dialect);
        let complete = |checked: Checked| {
            if report.has_errors() { checked.program } else { lower::lower(checked, &report) }
        };
        let (checked, signatures) = self.check(dialect, scanned, sources, &report);
        let programs = checked.into_iter().map(complete).collect();
        let mut analysis = Analysis { signatures, ..Analysis::default() };
        *if report.has_errors() { &mut analysis.faulty_programs } else { &mut analysis.programs } = programs;
        let is_whole = report.is_whole();
        analysis.diagnostics = report.finish(sources);
        (analysis, is_whole)
    }

    /// The tokens and the tree are freed here, so that the steps can take their place in memory.
    fn check(
        &self,
        dialect: Dialect,
        scanned: Option<Scanned>,
        sources: &mut Sources,
        report: &Report,
    ) -> (Vec<Checked>, Repository) {
        let scanned =
            scanned.unwrap_or_else(|| text::scan(sources, self.file, dialect, self.options.source_format));
        let (tokens, settings) = text::tokens(sources, self.file, scanned, self.library, dialect, report);
        if report.is_abandoned() {
            return Default::default();
        }
        let tree = syntax::parse(&tokens, settings, dialect, self.purpose, report);
        check::check(&tree, sources, dialect, self.options, self.purpose, self.others, report)
    }
}

/// Says of each error in `found` that `other` allows it, up to the first line on which `others` has an error too:
/// what follows that may be its echo. Nothing is said if a change of dialect would bring errors of its own.
fn point_to_other_dialect(
    found: &mut [Diagnostic],
    others: &[Diagnostic],
    other: Dialect,
    sources: &Sources,
) {
    let line = |diagnostic: &Diagnostic| {
        let place = sources.locate(diagnostic.span);
        (place.file, place.line)
    };
    let faulty: FxHashSet<_> = others.iter().filter(|other| other.is_error()).map(line).collect();
    let faulty_now: FxHashSet<_> = found.iter().filter(|found| found.is_error()).map(line).collect();
    if faulty.len() > other.rules().most_faults_if_suggested || !faulty.is_subset(&faulty_now) {
        return;
    }
    let help = format!("{} allows this: to use it, give `--dialect {}`", other.rules().title, other.name());
    for error in found.iter_mut().filter(|it| it.is_error()).take_while(|it| !faulty.contains(&line(it))) {
        error.help.push(help.clone());
    }
}
