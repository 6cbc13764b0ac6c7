//! A processor loaded with a few lines of assembler.

use std::ops::{Deref, DerefMut};

use s360_asm::{Assembly, Options, assemble};
use s360_cpu::{Address, Cpu, Exit, Interruption, Model, Nanoseconds, Psw};
use s360_source::{NoLibrary, Sources};

pub(crate) const START: Address = Address::new(0x400);

/// Each new PSW is a disabled wait, with the place of its old PSW as its address.
const PROLOGUE: &str = "LOW: START 0; USING LOW,0; ORG LOW+88; DC X'0002',XL6'18',X'0002',XL6'20'
    DC X'0002',XL6'28',X'0002',XL6'30',X'0002',XL6'38'; ORG LOW+X'400'";

pub(crate) struct Rig {
    cpu: Cpu,
    assembly: Assembly,
}

impl Rig {
    /// A Model 50 with 16K. Statements end at semicolons too, and a name is followed by a colon.
    pub(crate) fn new(program: &str) -> Self {
        Self::with(Model::M50, 16 * 1024, program)
    }

    pub(crate) fn with(model: Model, size: u32, program: &str) -> Self {
        let card = |statement: &str| match statement.split_once(':') {
            Some((name, rest)) => format!("{} {rest}\n", name.trim()),
            None => format!(" {}\n", statement.trim()),
        };
        let text: String = format!("{PROLOGUE}; {program}; END").split([';', '\n']).map(card).collect();
        let mut sources = Sources::new();
        let file = sources.add("test", text);
        let assembly = assemble(&mut sources, file, &NoLibrary, &Options::default());
        assert!(!assembly.diagnostics.iter().any(|fault| fault.is_error()), "{:?}", assembly.diagnostics);
        let mut cpu = Cpu::new(model, size).unwrap();
        for text in &assembly.module.text {
            cpu.store(0, text.location.address.into(), &text.bytes).unwrap();
        }
        cpu.set_psw(Psw { address: START, ..Psw::default() });
        Self { cpu, assembly }
    }

    pub(crate) fn address_of(&self, name: &str) -> Address {
        Address::new(self.assembly.symbol(name).unwrap().value)
    }

    pub(crate) fn go(&mut self) -> Exit {
        self.cpu.run(Nanoseconds::from_millis(10_000))
    }

    /// Runs to the first interruption, and gives its class and its old PSW.
    pub(crate) fn interruption(&mut self) -> (Interruption, Psw) {
        use Interruption::*;
        assert_eq!(self.go(), Exit::Wait);
        let taken = |class: &Interruption| class.old_psw() == self.psw().address;
        let class = [External, SupervisorCall, Program, MachineCheck, Io].into_iter().find(taken).unwrap();
        (class, self.old_psw(class))
    }

    pub(crate) fn old_psw(&self, class: Interruption) -> Psw {
        u64::from_be_bytes(self.storage().array(class.old_psw()).unwrap()).into()
    }
}

impl Deref for Rig {
    type Target = Cpu;

    fn deref(&self) -> &Cpu {
        &self.cpu
    }
}

impl DerefMut for Rig {
    fn deref_mut(&mut self) -> &mut Cpu {
        &mut self.cpu
    }
}
