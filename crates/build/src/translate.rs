//! The cross tools: from source texts to object modules that remember where they came from.

use std::sync::Arc;

use s360_asm::Assembly;
use s360_cobol::{Dialect, Program, Repository, SourceFormat};
use s360_codegen::DebugMap;
use s360_codes::CodePage;
use s360_object::Module;
use s360_source::{Diagnostic, FileId, Library, Sources, has_errors};

use crate::macro_library::MacroLibrary;
use crate::recipe::{Recorder, Text};
use crate::{ProgramFile, Recipe};

/// The choices that a user has in translation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The COBOL dialect; without it, each program's own text decides.
    pub dialect: Option<Dialect>,
    /// How COBOL sources use their columns; without it, each text decides.
    pub source_format: Option<SourceFormat>,
    /// The code page of literals and of text cards.
    pub code_page: CodePage,
    /// Keeps a listing.
    pub listing: bool,
    /// Compiles checks of subscripts, reference modification and DEPENDING ON.
    pub check_ranges: bool,
}

/// An object module, and what is known of its source.
#[derive(Clone, Debug)]
pub struct Translation {
    /// The module.
    pub module: Module,
    /// Its source.
    pub origin: Origin,
}

/// Where a module came from.
#[derive(Clone, Debug)]
pub enum Origin {
    /// The compiler.
    Cobol(Arc<Cobol>),
    /// The assembler.
    Assembler(Arc<Assembly>),
    /// An object deck, or the library.
    Deck,
}

/// A compiled program.
#[derive(Debug)]
pub struct Cobol {
    /// What the source says.
    pub program: Program,
    /// Where its statements and items lie in its control section.
    pub map: DebugMap,
    files: Vec<ProgramFile>,
}

impl Translation {
    /// Whether it is a user's function, and so cannot be the main program.
    pub(crate) fn is_function(&self) -> bool {
        let is_function = |unit: &s360_cobol::Unit| unit.kind == s360_cobol::UnitKind::Function;
        matches!(&self.origin, Origin::Cobol(cobol) if cobol.program.units.first().is_some_and(is_function))
    }

    /// The files that its module keeps on logical units.
    pub(crate) fn files(&self) -> Vec<ProgramFile> {
        match &self.origin {
            Origin::Cobol(cobol) => cobol.files.clone(),
            Origin::Assembler(_) | Origin::Deck => ProgramFile::found_in(&self.module),
        }
    }
}

impl From<Module> for Translation {
    fn from(module: Module) -> Self {
        Self { module, origin: Origin::Deck }
    }
}

/// Translates any number of texts, and gathers what there is to say about them.
pub struct Translator {
    /// The texts. Add one here, then translate it by its identifier.
    pub sources: Sources,
    /// The errors and warnings so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The listings so far, a form feed between each and the next.
    pub listing: String,
    /// The user's choices.
    pub options: Options,
    library: Recorder,
    texts: Vec<Text>,
    /// The signatures of the texts that have been introduced to each other, if any have.
    repository: Option<Repository>,
}

impl Translator {
    /// A translator that takes `COPY` members and macros from `library`, before the system's own.
    pub fn new(library: impl Library + 'static, options: Options) -> Self {
        let library = Recorder::new(library);
        Self {
            sources: Sources::new(),
            diagnostics: Vec::new(),
            listing: String::new(),
            options,
            library,
            texts: Vec::new(),
            repository: None,
        }
    }

    /// Lets COBOL texts know each other's programs and functions, in whatever order they are then compiled.
    pub fn introduce(&mut self, files: &[FileId]) {
        if files.len() > 1 {
            let (options, repository) = (self.cobol_options(), self.repository.get_or_insert_default());
            for &file in files {
                repository.declare(&mut self.sources, file, &self.library, &options);
            }
        }
    }

    /// Compiles each program in a text. A text with errors gives none.
    pub fn cobol(&mut self, file: FileId) -> Vec<Translation> {
        let translations = self.compile(file);
        self.texts.push(Text::new(&self.sources, file, true, &translations));
        translations
    }

    /// Assembles a text. One with errors gives no module.
    pub fn assembly(&mut self, file: FileId) -> Vec<Translation> {
        let translations = self.assemble(file);
        self.texts.push(Text::new(&self.sources, file, false, &translations));
        translations
    }

    /// Hands over the record of what has been translated so far.
    pub fn recipe(&mut self) -> Recipe {
        Recipe {
            options: self.options,
            are_introduced: self.repository.is_some(),
            members: self.library.given.take(),
            texts: std::mem::take(&mut self.texts),
        }
    }

    fn cobol_options(&self) -> s360_cobol::Options {
        let Options { dialect, source_format, code_page, .. } = self.options;
        s360_cobol::Options { dialect, code_page, source_format, ..Default::default() }
    }

    fn compile(&mut self, file: FileId) -> Vec<Translation> {
        let (Options { listing, check_ranges, .. }, options) = (self.options, self.cobol_options());
        let analysis = match &self.repository {
            Some(others) => {
                s360_cobol::analyse_among(&mut self.sources, file, &self.library, &options, others)
            }
            None => s360_cobol::analyse(&mut self.sources, file, &self.library, &options),
        };
        self.diagnostics.extend(analysis.diagnostics);
        let options = s360_codegen::Options { listing, check_ranges };
        let compile = |program| {
            let compiled = s360_codegen::generate(&program, &self.sources, &options);
            let files = compiled.files.into_iter().map(ProgramFile::from).collect();
            let origin = Origin::Cobol(Arc::new(Cobol { program, map: compiled.map, files }));
            self.accept(compiled.diagnostics, compiled.listing)
                .then_some(Translation { module: compiled.module, origin })
        };
        analysis.programs.into_iter().filter_map(compile).collect()
    }

    fn assemble(&mut self, file: FileId) -> Vec<Translation> {
        let options = s360_asm::Options { listing: self.options.listing };
        let mut assembly =
            s360_asm::assemble(&mut self.sources, file, &MacroLibrary(&self.library), &options);
        if !self.accept(std::mem::take(&mut assembly.diagnostics), assembly.listing.take()) {
            return Vec::new();
        }
        vec![Translation { module: assembly.module.clone(), origin: Origin::Assembler(Arc::new(assembly)) }]
    }

    /// Keeps what a translation had to say, and tells whether its result can be used.
    fn accept(&mut self, diagnostics: Vec<Diagnostic>, listing: Option<String>) -> bool {
        if let Some(listing) = listing {
            if !self.listing.is_empty() {
                self.listing.push('\x0c');
            }
            self.listing += &listing;
        }
        let usable = !has_errors(&diagnostics);
        self.diagnostics.extend(diagnostics);
        usable
    }
}
