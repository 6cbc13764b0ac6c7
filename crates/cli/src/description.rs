//! What `layout` and `records` share: a program or copybook, read for its records.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use s360_cobol::{Align, Analysis, Dialect, Options, Program, SourceFormat};
use s360_codes::CodePage;
use s360_media::Folders;
use s360_records::{Change, Layout};
use s360_source::{FileId, Sources};

use crate::table::count;
use crate::translation::{dialect_parser, format_parser, library};
use crate::{files, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "The description")]
pub(crate) struct DescriptionOptions {
    /// The COBOL dialect, which decides alignment [default: told from the text]
    #[arg(long, value_parser = dialect_parser())]
    dialect: Option<Dialect>,

    /// How the source uses its columns [default: told from the text]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    source_format: Option<SourceFormat>,

    /// Which binary and floating-point items are aligned, whatever the dialect says
    #[arg(long, value_parser = align_parser())]
    align: Option<Align>,

    /// Look for COPY members in DIR, before the file's own folder
    #[arg(short = 'I', long, value_name = "DIR")]
    include: Vec<PathBuf>,

    /// The EBCDIC of text: 037, 273, 500, 1047 or 1140
    #[arg(long, value_name = "PAGE", default_value_t)]
    pub(crate) code_page: CodePage,
}

fn align_parser() -> impl TypedValueParser<Value = Align> {
    let names = [("every", "all"), ("synchronized", "sync"), ("nothing", "none")];
    PossibleValuesParser::new(names.map(|(name, alias)| PossibleValue::new(name).alias(alias))).map(|name| {
        match name.as_str() {
            "every" | "all" => Align::Every,
            "nothing" | "none" => Align::Nothing,
            _ => Align::Synchronized,
        }
    })
}

/// A source that has been laid out, and can be again by other rules.
pub(crate) struct Description {
    sources: Sources,
    file: FileId,
    folders: Folders,
    options: Options,
    /// There is at least one.
    pub(crate) programs: Vec<Program>,
}

impl DescriptionOptions {
    /// Reads a source and shows its diagnostics. With errors there is no description.
    pub(crate) fn read(&self, path: &Path) -> Result<Option<Description>> {
        let folders = library(&self.include, &[path])?;
        let mut sources = Sources::new();
        let file = sources.add(path.display().to_string(), files::read_text(path)?);
        let options = Options {
            dialect: self.dialect,
            code_page: self.code_page,
            align: self.align,
            source_format: self.source_format,
        };
        let Analysis { programs, diagnostics, either_dialect, .. } =
            s360_cobol::lay_out(&mut sources, file, &folders, &options);
        terminal::diagnostics(&sources, &diagnostics);
        let Some(dialect) = programs.first().map(|program| program.dialect) else { return Ok(None) };
        let options = Options { dialect: Some(dialect), ..options };
        let mut description = Description { sources, file, folders, options, programs };
        if either_dialect {
            description.note_other_dialect();
        }
        Ok(Some(description))
    }
}

impl Description {
    pub(crate) fn name(&self) -> &str {
        self.sources.name(self.file)
    }

    /// The files that it is made of.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.names().map(Path::new)
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.programs[0].dialect
    }

    pub(crate) fn align(&self) -> Align {
        self.options.align.unwrap_or(self.dialect().align())
    }

    pub(crate) fn layouts(&self) -> Vec<Layout> {
        layouts(&self.programs)
    }

    fn again(&mut self, options: Options) -> Vec<Program> {
        s360_cobol::lay_out(&mut self.sources, self.file, &self.folders, &options).programs
    }

    /// The same programs with other items aligned.
    pub(crate) fn aligned(&mut self, align: Align) -> Vec<Program> {
        self.again(Options { align: Some(align), ..self.options })
    }

    /// The layouts in a dialect, or by its rule of alignment if the text has words that it lacks.
    pub(crate) fn layouts_in(&mut self, dialect: Dialect) -> Vec<Layout> {
        let programs = self.again(Options { dialect: Some(dialect), align: None, ..self.options });
        layouts(&if programs.is_empty() { self.aligned(dialect.align()) } else { programs })
    }

    fn note_other_dialect(&mut self) {
        let (dialect, other) = (self.dialect().name(), self.dialect().other());
        let (own, others) =
            (self.layouts(), layouts(&self.again(Options { dialect: Some(other), ..self.options })));
        let moved = Change::between(&own, &others).iter().filter(|change| change.has_moved()).count();
        if moved > 0 {
            let (name, moved, other) = (self.name(), count(moved, "item"), other.name());
            terminal::warning(&format!(
                "{name} could be in either dialect, and the two layouts differ in {moved}. It is read as {dialect}; \
                 `--dialect {other}` chooses the other, and `s360 layout --against {other}` compares them"
            ));
        }
    }
}

fn layouts(programs: &[Program]) -> Vec<Layout> {
    programs.iter().flat_map(Layout::all_of).collect()
}
