//! The input of one run of the linkage editor: its phases, each with the library modules that it needs.

use std::collections::HashSet;
use std::mem;

use s360_codegen::FileTable;
use s360_codes::CodePage;
use s360_object::{Module, unresolved_names};
use s360_source::Diagnostic;

use super::layout::Layout;
use super::listing::Line;
use super::statement::{Kind, Statement};
use crate::linked::Linked;
use crate::sysgen::LOAD_ADDRESS;
use crate::{Deck, Job, Origin, Phase, Translation, Translator, runtime_for};

/// How the names of IBM's IOCS modules and COBOL subroutines begin. Ours take their place.
const IBM_PREFIXES: [&str; 2] = ["IJ", "IHD"];

#[derive(Default)]
pub(super) struct Link {
    is_open: bool,
    /// Whether `OPTION CATAL` has been given.
    pub(super) is_catalogued: bool,
    phases: Vec<Pending>,
    entry: Option<Line>,
}

/// What a link has come to.
pub(super) struct Finished {
    /// The files that its programs describe.
    pub(super) files: Vec<FileTable>,
    /// Its phase's name and program, if the host has linked it and left it out of the deck.
    pub(super) held: Option<(String, Linked)>,
}

#[derive(Default)]
struct Pending {
    /// Its `PHASE` statement, which the first may lack.
    statement: Option<Line>,
    name: String,
    origin: String,
    translations: Vec<Translation>,
}

impl Link {
    /// `OPTION LINK`: what was translated before the first of these is not linked.
    pub(super) fn open(&mut self) {
        if !self.is_open {
            *self = Self { is_open: true, ..Self::default() };
        }
    }

    pub(super) fn statement(&mut self, line: &Line, statement: &Statement, faults: &mut Vec<Diagnostic>) {
        let name = statement.operand(0);
        match statement.verb.as_str() {
            "PHASE" if self.phases.iter().any(|phase| phase.name == name && phase.statement.is_some()) => {
                faults.push(Diagnostic::error(line.span, format!("the link has a phase {name} already")));
            }
            "PHASE" => {
                let (name, origin) = (name.into(), statement.operand(1).into());
                self.phases.push(Pending {
                    statement: Some(line.clone()),
                    name,
                    origin,
                    ..Pending::default()
                });
            }
            "ENTRY" => self.entry = Some(line.clone()),
            "INCLUDE" if name.is_empty() || IBM_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) => {}
            "INCLUDE" => match s360_roms::module(name) {
                Some(module) => self.add(module.into()),
                None => faults.push(
                    Diagnostic::error(line.span, format!("the library has no module {name}"))
                        .with_help("put its source or its object deck in the job"),
                ),
            },
            _ => {}
        }
    }

    /// Adds a module from the step or deck at `line`, with any statements that it has punched around itself.
    pub(super) fn module(&mut self, line: &Line, mut translation: Translation, faults: &mut Vec<Diagnostic>) {
        let module = &mut translation.module;
        let (before, after) = (mem::take(&mut module.cards_before), mem::take(&mut module.cards_after));
        self.punched(line, &before, faults);
        self.add(translation);
        self.punched(line, &after, faults);
    }

    fn punched(&mut self, line: &Line, cards: &[s360_codes::CardImage], faults: &mut Vec<Diagnostic>) {
        for card in cards {
            let line = line.reworded(CodePage::CP037.printable(card, ' '));
            let statement = Statement::parse(&line.text);
            if statement.kind == Kind::Linkage {
                self.statement(&line, &statement, faults);
            }
        }
    }

    fn add(&mut self, translation: Translation) {
        match self.phases.last_mut() {
            Some(phase) => phase.translations.push(translation),
            None => self.phases.push(Pending { translations: vec![translation], ..Pending::default() }),
        }
    }

    /// Puts it all in the job's deck, ahead of the statement `exec`, unless the host is to link it.
    pub(super) fn finish(
        mut self,
        file: &str,
        exec: &Line,
        job: &mut Job,
        translator: &mut Translator,
    ) -> Finished {
        self.add_library_modules();
        let modules: Vec<_> = self.phases.iter().flat_map(Pending::modules).cloned().collect();
        if !s360_source::has_errors(&translator.diagnostics) {
            let unknown =
                |name| Diagnostic::warning(exec.span, format!("nothing defines {name}, so its address is 0"));
            translator.diagnostics.extend(unresolved_names(&modules).into_iter().map(unknown));
        }
        let held = self.on_host(&modules);
        let mut layout = Layout::default();
        if held.is_none() {
            self.punch(file, &mut job.deck, translator);
        }
        for phase in &self.phases {
            let sections = layout.place(&phase.name, &phase.origin, &phase.translations);
            job.phases.push(Phase { name: phase.name.clone(), linked_at: job.deck.cards().len(), sections });
        }
        // Catalogued phases stay in storage, so the links of a deck may add up.
        job.program_size = job.program_size.saturating_add(layout.size(&modules));
        Finished { files: modules.iter().flat_map(s360_codegen::file_tables).collect(), held }
    }

    fn punch(&self, file: &str, deck: &mut Deck, translator: &mut Translator) {
        let mut statement = |deck: &mut Deck, line: &Line| match line.card(translator.options.code_page) {
            Ok(card) => _ = deck.data(&[card], file, line.number),
            Err(fault) => translator.diagnostics.push(*fault),
        };
        deck.statement("// OPTION LINK");
        for phase in &self.phases {
            phase.statement.iter().for_each(|line| statement(deck, line));
            phase.modules().for_each(|module| _ = deck.object(module));
        }
        self.entry.iter().for_each(|line| statement(deck, line));
    }

    /// The link as [`Linked`], if it is one phase that no library need hold.
    fn on_host(&self, modules: &[Module]) -> Option<(String, Linked)> {
        let [phase] = &self.phases[..] else { return None };
        let is_first = phase.statement.is_none() || ["S", "*", "ROOT"].contains(&phase.origin.as_str());
        if self.is_catalogued || !is_first || phase.may_load_itself() {
            return None;
        }
        let mut program = s360_object::link(modules, LOAD_ADDRESS).ok()?;
        let entry = self.entry.as_ref().map(|line| Statement::parse(&line.text));
        if let Some(name) = entry.as_ref().map(|it| it.operand(0)).filter(|name| !name.is_empty()) {
            program.entry_point = program.address_of(name)?;
        }
        Some((phase.name.clone(), Linked::of(&program)?))
    }

    /// Gives each phase what it needs of the library, unless the program or the root phase has that.
    fn add_library_modules(&mut self) {
        let names =
            |modules: &[Module]| modules.iter().flat_map(Module::defined_names).map(String::from).collect();
        let own: Vec<Vec<Module>> =
            self.phases.iter().map(|phase| phase.modules().cloned().collect()).collect();
        let mut shared: HashSet<String> =
            own.iter().flat_map::<Vec<_>, _>(|modules| names(modules)).collect();
        for (phase, modules) in self.phases.iter_mut().zip(&own) {
            let mut library = runtime_for(modules);
            library.retain(|module| module.defined_names().all(|name| !shared.contains(name)));
            if phase.origin == "ROOT" {
                shared.extend(names(&library));
            }
            phase.translations.extend(library.into_iter().map(Translation::from));
        }
    }
}

impl Pending {
    /// Whether any of it but COBOL holds the phase's name, as `FETCH` and `LOAD` do.
    fn may_load_itself(&self) -> bool {
        let others = self.translations.iter().filter(|it| !matches!(it.origin, Origin::Cobol(_)));
        let mut texts = others.flat_map(|translation| &translation.module.text);
        let name = format!("{:8}", self.name);
        !self.name.is_empty() && texts.any(|text| CodePage::CP037.decode_bytes(&text.bytes).contains(&name))
    }

    fn modules(&self) -> impl Iterator<Item = &Module> {
        self.translations.iter().map(|translation| &translation.module)
    }
}
