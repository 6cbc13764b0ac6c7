//! What a job needs if its programs read typed lines, their command line or the environment.

use s360_codes::CodePage;
use s360_machine::DeviceAddress;
use s360_object::Module;
use s360_roms::Routine;

use crate::{Error, Inputs, Job, Translation, Unit};

/// The 1052 at which a program's input is typed.
pub const KEYBOARD: DeviceAddress = DeviceAddress::new(0x07F);
/// The 1052 at which a program asks for a variable of the environment.
pub const INQUIRY: DeviceAddress = DeviceAddress::new(0x06F);
/// Their units, as the runtime's sections that use them have them.
const KEYBOARD_UNIT: Unit = Unit(232);
const INQUIRY_UNIT: Unit = Unit(231);

impl Inputs {
    fn has_keyboard(&self) -> bool {
        self.is_attended && self.cards_file.is_empty()
    }

    /// Makes a 1966 ACCEPT read the keyboard, if there is one. With cards it keeps its smaller and quicker routine.
    pub(crate) fn lead_cards_to_keyboard(&self, translations: &mut [Translation]) {
        let (card, typed) = (Routine::ReadCard.symbol(), Routine::ReadTypedCard.symbol());
        let renamed = [(card.into(), typed.into())].into();
        for translation in
            translations.iter_mut().filter(|it| self.has_keyboard() && it.module.title() != card)
        {
            s360_codegen::rename_symbols(&mut translation.module, &renamed);
        }
    }
}

impl Job {
    /// The further 1052s that its deck assigns.
    pub fn terminals(&self) -> impl Iterator<Item = DeviceAddress> {
        let all = [(INQUIRY_UNIT, INQUIRY), (KEYBOARD_UNIT, KEYBOARD)];
        all.into_iter()
            .filter(|&(unit, address)| self.deck.assigns(unit, address))
            .map(|(_, address)| address)
    }

    /// Assigns the 1052s that the programs can use, and that someone will attend.
    pub(crate) fn assign_terminals(&mut self, inputs: &Inputs) {
        self.assign_inquiry(inputs);
        if inputs.has_keyboard() && self.has_section(Routine::Input) {
            self.deck.assign(KEYBOARD_UNIT, KEYBOARD);
        }
    }

    /// The same for a job deck, which has its input in it.
    pub(crate) fn assign_inquiry(&mut self, inputs: &Inputs) {
        if inputs.is_attended && self.has_section(Routine::Variables) {
            self.deck.assign(INQUIRY_UNIT, INQUIRY);
        }
    }

    fn has_section(&self, routine: Routine) -> bool {
        self.phases.iter().flat_map(|phase| &phase.sections).any(|it| it.name == routine.symbol())
    }
}

/// A program's command line, in EBCDIC.
#[derive(Clone, Debug, Default)]
pub struct CommandLine {
    program: Vec<u8>,
    arguments: Vec<Vec<u8>>,
}

impl CommandLine {
    /// The command line of a program with this name. The name loses any character that the page lacks.
    pub fn new(program: &str, arguments: &[String], page: CodePage) -> Result<Self, Error> {
        let encoded =
            |text: &String| page.encode_str(text).map_err(|cause| Error::Argument(text.clone(), cause));
        Ok(Self {
            program: program.chars().filter_map(|character| page.encode(character)).collect(),
            arguments: arguments.iter().map(encoded).collect::<Result<_, _>>()?,
        })
    }

    pub(crate) fn has_arguments(&self) -> bool {
        !self.arguments.is_empty()
    }

    /// Puts it in the place of the runtime's empty one, if the programs have that.
    pub(crate) fn link_with(&self, translations: &mut [Translation]) {
        let table = translations.iter_mut().find(|it| it.module.title() == Routine::Arguments.symbol());
        if let Some(table) = table {
            *table = self.module().into();
        }
    }

    /// The table that `roms/cobol/accept/table.asm` describes.
    fn module(&self) -> Module {
        let line = self.arguments.join(&s360_codes::BLANK);
        let texts: Vec<_> = [&line, &self.program].into_iter().chain(&self.arguments).collect();
        let mut table = (self.arguments.len() as u32).to_be_bytes().to_vec();
        let mut offset = table.len() + texts.len() * 2 * size_of::<u32>();
        for text in &texts {
            table.extend([offset, text.len()].map(|word| (word as u32).to_be_bytes()).as_flattened());
            offset += text.len();
        }
        table.extend(texts.into_iter().flatten());
        let mut module = Module::default();
        let symbol = module.add_section(Routine::Arguments.symbol(), 0, table.len() as u32);
        module.add_text(s360_object::Location { symbol, address: 0 }, &table);
        module
    }
}
