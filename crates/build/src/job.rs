//! A job: its deck, the drives that it needs, and where its programs will lie.

use s360_codes::CodePage;
use s360_media::{Card, Files};
use s360_object::Module;

use crate::drive::Allocation;
use crate::linked::Linked;
use crate::{
    Assignment, Date, Deck, Drive, Error, Phase, Translation, Unit, host_files, runtime_for, sysgen,
};

const END_OF_DATA: &str = "/*";
const END_OF_JOB: &str = "/&";

/// Work for the system, ready for the reader.
#[derive(Clone, Debug, Default)]
pub struct Job {
    /// Its cards.
    pub deck: Deck,
    /// The tapes, disks and further devices that its `ASSGN` statements name.
    pub drives: Vec<Drive>,
    /// What it links, in order.
    pub phases: Vec<Phase>,
    /// The bytes of its largest program.
    pub program_size: u32,
}

/// What a program is given to work on.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    /// The data cards.
    pub cards: Vec<Card>,
    /// The file that they come from.
    pub cards_file: String,
    /// The files for its units.
    pub assignments: Vec<Assignment>,
    /// The date, if the system's own will not do.
    pub date: Option<Date>,
}

impl Job {
    /// A job that links a program and runs it. The first translation is the main program.
    pub fn of_program(
        files: &dyn Files,
        mut translations: Vec<Translation>,
        inputs: &Inputs,
    ) -> Result<Self, Error> {
        let mut modules: Vec<Module> = translations.iter().map(|it| it.module.clone()).collect();
        let name = modules.iter().flat_map(Module::sections).next().ok_or(Error::NoProgram)?.name.clone();
        let tables = modules.iter().flat_map(s360_codegen::file_tables).collect();
        let runtime = runtime_for(&modules);
        translations.extend(runtime.iter().cloned().map(Translation::from));
        modules.extend(runtime);
        let program = s360_object::link(&modules, sysgen::LOAD_ADDRESS).map_err(Error::Link)?;

        let mut deck = Deck::default();
        if let Some(date) = inputs.date {
            deck.statement(&date.command());
        }
        deck.statement(&format!("// JOB {}", job_name(&name)));
        let linked = Linked::of(&program);
        if linked.is_none() {
            deck.statement("// OPTION LINK").statement(" INCLUDE");
            for module in &modules {
                deck.object(module);
            }
            deck.statement(END_OF_DATA).statement("// EXEC LNKEDT");
        }
        let phases = vec![Phase::of(&program, &translations, deck.cards().len())];
        let shared = host_files::units_for(&phases);
        let Allocation { units, drives } = Allocation::new(files, tables, &shared, &inputs.assignments)?;
        for (unit, address) in units {
            deck.statement(&format!("// ASSGN {unit},X'{address}'"));
        }
        match linked {
            Some(linked) => linked.run(&mut deck),
            None => _ = deck.statement("// EXEC"),
        }
        deck.data(data_cards(inputs)?, &inputs.cards_file, 1);
        deck.statement(END_OF_DATA).statement(END_OF_JOB);
        Ok(Self { deck, drives, phases, program_size: program.image.len() as u32 })
    }

    /// The bytes of storage that it should have.
    pub fn storage(&self) -> u32 {
        let needed = sysgen::storage_for(self.program_size) + host_files::storage_for(&self.phases);
        needed.min(s360_object::ADDRESS_LIMIT)
    }

    /// Whether its programs open host files by name.
    pub fn has_host_files(&self) -> bool {
        !self.host_file_units().is_empty()
    }

    /// The disk units that its programs share for their host files.
    pub fn host_file_units(&self) -> Vec<Unit> {
        host_files::units_for(&self.phases)
    }

    /// Whether a program is known to write on a unit.
    pub fn writes(&self, unit: Unit) -> bool {
        let own = self.drives.iter().filter(|drive| drive.units.contains(&unit));
        own.flat_map(|drive| &drive.files).any(|file| file.writes)
    }

    /// The cards with the system in front of them, so that they can be IPLed.
    pub fn standalone_deck(&self) -> Result<Vec<Card>, Error> {
        let mut cards = sysgen::standalone_deck()?;
        cards.extend_from_slice(self.deck.cards());
        Ok(cards)
    }
}

fn job_name(section: &str) -> String {
    let name: String = section.chars().filter(|c| c.is_ascii_alphanumeric() || "-$#@".contains(*c)).collect();
    if name.is_empty() { "NONAME".into() } else { name }
}

/// The data cards, without any delimiters that their owner has put behind them.
fn data_cards(inputs: &Inputs) -> Result<&[Card], Error> {
    let is = |card: &Card, delimiter: &str| card.text(CodePage::CP037).is_some_and(|text| text == delimiter);
    let last = inputs.cards.iter().rposition(|card| !is(card, END_OF_DATA) && !is(card, END_OF_JOB));
    let cards = &inputs.cards[..last.map_or(0, |last| last + 1)];
    match cards.iter().position(|card| begins_with(card, END_OF_JOB)) {
        Some(index) => Err(Error::EndOfJobCard { file: inputs.cards_file.clone(), line: index + 1 }),
        None => Ok(cards),
    }
}

impl Inputs {
    /// The number of the first card that the program will take for the end of its data, if others follow.
    pub fn early_end(&self) -> Option<usize> {
        data_cards(self).ok()?.iter().position(|card| begins_with(card, END_OF_DATA)).map(|index| index + 1)
    }
}

fn begins_with(card: &Card, delimiter: &str) -> bool {
    card.ebcdic().is_some_and(|bytes| CodePage::CP037.decode_bytes(&bytes[..delimiter.len()]) == delimiter)
}
