//! The operations that the assembler knows without a macro.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use s360_isa::{ExtendedBranch, Opcode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Machine(Mnemonic),
    Directive(Directive),
}

/// A machine operation, with the mask that an extended mnemonic supplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mnemonic {
    pub(crate) opcode: Opcode,
    pub(crate) mask: Option<u8>,
}

/// An assembler instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Directive {
    Start,
    Csect,
    Dsect,
    Com,
    Entry,
    Extrn,
    Using,
    Drop,
    Org,
    Ltorg,
    Cnop,
    Equ,
    Dc,
    Ds,
    Ccw,
    Title,
    Print,
    Eject,
    Space,
    Punch,
    Repro,
    Mnote,
    End,
    /// `ICTL`, `ISEQ` or `COPY`, which has done its work by the time that the cards are read.
    Input,
    /// An unknown operation or a faulty macro call, which only defines its name so that its uses do not fail too.
    Faulty,
}

const DIRECTIVES: [(&str, Directive); 26] = [
    ("START", Directive::Start),
    ("CSECT", Directive::Csect),
    ("DSECT", Directive::Dsect),
    ("COM", Directive::Com),
    ("ENTRY", Directive::Entry),
    ("EXTRN", Directive::Extrn),
    ("USING", Directive::Using),
    ("DROP", Directive::Drop),
    ("ORG", Directive::Org),
    ("LTORG", Directive::Ltorg),
    ("CNOP", Directive::Cnop),
    ("EQU", Directive::Equ),
    ("DC", Directive::Dc),
    ("DS", Directive::Ds),
    ("CCW", Directive::Ccw),
    ("TITLE", Directive::Title),
    ("PRINT", Directive::Print),
    ("EJECT", Directive::Eject),
    ("SPACE", Directive::Space),
    ("PUNCH", Directive::Punch),
    ("REPRO", Directive::Repro),
    ("MNOTE", Directive::Mnote),
    ("END", Directive::End),
    ("ICTL", Directive::Input),
    ("ISEQ", Directive::Input),
    ("COPY", Directive::Input),
];

static OPERATIONS: LazyLock<FxHashMap<&str, Operation>> = LazyLock::new(|| {
    let machine = |&opcode: &Opcode| (opcode.mnemonic(), Operation::Machine(Mnemonic { opcode, mask: None }));
    let directives = DIRECTIVES.map(|(name, directive)| (name, Operation::Directive(directive)));
    Opcode::ALL.iter().map(machine).chain(directives).collect()
});

impl Operation {
    /// Looks up an upper-case name.
    pub(crate) fn named(name: &str) -> Option<Self> {
        OPERATIONS.get(name).copied().or_else(|| {
            let ExtendedBranch { opcode, mask } = ExtendedBranch::from_mnemonic(name)?;
            Some(Self::Machine(Mnemonic { opcode, mask: Some(mask) }))
        })
    }

    /// The names to suggest from.
    pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
        OPERATIONS.keys().copied()
    }
}
