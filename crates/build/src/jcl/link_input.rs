//! The input of one run of the linkage editor: its phases, each with the library modules that it needs.

use std::collections::HashSet;
use std::mem;

use s360_codes::CodePage;
use s360_object::{Module, unresolved_names};
use s360_source::Diagnostic;

use super::line::Line;
use super::statement::{Kind, Statement};
use crate::link::{PhaseInput, RunDeck};
use crate::{CommandLine, Deck, Job, Origin, ProgramFile, Translation, Translator, bind_names, runtime_for};

/// How the names of IBM's IOCS modules and COBOL subroutines begin. Ours take their place.
const IBM_PREFIXES: [&str; 2] = ["IJ", "IHD"];

#[derive(Default)]
pub(super) struct LinkInput {
    is_open: bool,
    /// Whether `OPTION CATAL` has been given.
    pub(super) is_catalogued: bool,
    phases: Vec<PendingPhase>,
    entry: Option<Line>,
}

#[derive(Default)]
struct PendingPhase {
    /// Its `PHASE` statement, which the first may lack.
    statement: Option<Line>,
    input: PhaseInput,
}

/// A phase that the host has linked and left out of the deck, so that each `// EXEC` has to bring its cards.
pub(super) struct HeldPhase {
    pub(super) name: String,
    pub(super) cards: RunDeck,
}

impl LinkInput {
    /// `OPTION LINK`: what was translated before the first of these is not linked.
    pub(super) fn open(&mut self) {
        if !self.is_open {
            *self = Self { is_open: true, ..Self::default() };
        }
    }

    pub(super) fn statement(&mut self, line: &Line, statement: &Statement, faults: &mut Vec<Diagnostic>) {
        let name = statement.operand(0);
        match statement.verb.as_str() {
            "PHASE"
                if self.phases.iter().any(|phase| phase.input.name == name && phase.statement.is_some()) =>
            {
                faults.push(Diagnostic::error(line.span, format!("the link has a phase {name} already")));
            }
            "PHASE" => {
                let input = PhaseInput {
                    name: name.into(),
                    origin: statement.operand(1).into(),
                    translations: Vec::new(),
                };
                self.phases.push(PendingPhase { statement: Some(line.clone()), input });
            }
            "ENTRY" => self.entry = Some(line.clone()),
            "INCLUDE" if name.is_empty() || IBM_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) => {}
            "INCLUDE" => {
                match s360_roms::module(&s360_roms::released::successor(name).unwrap_or(name.into())) {
                    Some(module) => self.add(module.into()),
                    None => faults.push(
                        Diagnostic::error(line.span, format!("the library has no module {name}"))
                            .with_help("put its source or its object deck in the job"),
                    ),
                }
            }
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
        if self.phases.is_empty() {
            self.phases.push(PendingPhase::default());
        }
        if let Some(phase) = self.phases.last_mut() {
            phase.input.translations.push(translation);
        }
    }

    fn inputs(&self) -> impl Iterator<Item = &PhaseInput> + Clone {
        self.phases.iter().map(|phase| &phase.input)
    }

    /// The files that its programs describe.
    pub(super) fn files(&self) -> impl Iterator<Item = ProgramFile> {
        self.inputs().flat_map(|phase| &phase.translations).flat_map(Translation::files)
    }

    /// Puts it all in the job's deck, ahead of the statement `exec`, unless the host is to link it.
    pub(super) fn finish(
        mut self,
        file: &str,
        exec: &Line,
        command_line: &CommandLine,
        job: &mut Job,
        translator: &mut Translator,
    ) -> Option<HeldPhase> {
        let warnings = bind_names(self.phases.iter_mut().map(|phase| &mut phase.input.translations));
        translator.diagnostics.extend(warnings.into_iter().map(|it| Diagnostic::warning(exec.span, it)));
        self.add_library_modules(command_line);
        if !s360_source::has_errors(&translator.diagnostics) {
            let modules: Vec<_> = self.inputs().flat_map(PhaseInput::modules).cloned().collect();
            let unknown =
                |name| Diagnostic::warning(exec.span, format!("nothing defines {name}, so its address is 0"));
            translator.diagnostics.extend(unresolved_names(&modules).into_iter().map(unknown));
        }
        let held = self.on_host();
        if held.is_none() {
            self.punch(file, &mut job.deck, translator);
        }
        job.note_link(self.inputs());
        held
    }

    fn punch(&self, file: &str, deck: &mut Deck, translator: &mut Translator) {
        deck.statement("// OPTION LINK");
        for phase in &self.phases {
            if let Some(line) = &phase.statement {
                line.add_to(deck, file, translator);
            }
            for module in phase.input.modules() {
                deck.object(module);
            }
        }
        if let Some(line) = &self.entry {
            line.add_to(deck, file, translator);
        }
    }

    /// The link as a [`RunDeck`], if it is one phase that no library need hold.
    fn on_host(&self) -> Option<HeldPhase> {
        let [PendingPhase { statement, input }] = &self.phases[..] else { return None };
        let is_first = statement.is_none() || ["S", "*", "ROOT"].contains(&input.origin.as_str());
        if self.is_catalogued || !is_first || may_load_itself(input) {
            return None;
        }
        let mut program = input.link_on_host().ok()?;
        let entry = self.entry.as_ref().map(|line| Statement::parse(&line.text));
        if let Some(name) = entry.as_ref().map(|it| it.operand(0)).filter(|name| !name.is_empty()) {
            program.entry_point = program.address_of(name)?;
        }
        Some(HeldPhase { name: input.name.clone(), cards: RunDeck::of(&program)? })
    }

    /// Gives each phase what it needs of the library, unless the program or the root phase has that.
    fn add_library_modules(&mut self, command_line: &CommandLine) {
        let own = self.inputs().flat_map(PhaseInput::modules);
        let mut shared: HashSet<String> = own.flat_map(Module::defined_names).map(String::from).collect();
        for PendingPhase { input, .. } in &mut self.phases {
            let mut library = runtime_for(&input.modules().cloned().collect::<Vec<_>>());
            library.retain(|module| module.defined_names().all(|name| !shared.contains(name)));
            if input.origin == "ROOT" {
                shared.extend(library.iter().flat_map(Module::defined_names).map(String::from));
            }
            input.translations.extend(library.into_iter().map(Translation::from));
            // A punched deck brings the arguments that it was punched with.
            if command_line.has_arguments() {
                command_line.link_with(&mut input.translations);
            }
        }
    }
}

/// Whether any of a phase but COBOL holds the phase's name, as `FETCH` and `LOAD` do.
fn may_load_itself(phase: &PhaseInput) -> bool {
    let others = phase.translations.iter().filter(|it| !matches!(it.origin, Origin::Cobol(_)));
    let mut texts = others.flat_map(|translation| &translation.module.text);
    let name = format!("{:8}", phase.name);
    !phase.name.is_empty() && texts.any(|text| CodePage::CP037.decode_bytes(&text.bytes).contains(&name))
}
