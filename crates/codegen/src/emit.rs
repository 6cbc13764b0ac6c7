//! Builds one control section from instructions with symbolic operands.
//!
//! The rest of the crate never thinks of base registers. [`bases`] chooses them when the section is
//! complete, and loads one before any instruction that reaches a page without its own. Such a load
//! changes neither the condition code nor a register that its caller can name.

mod address;
mod bases;
mod data;
mod object;
mod registers;

use s360_isa::{BaseDisplacement, Instruction, Opcode};
use s360_roms::Routine;

pub(crate) use self::address::{Address, Label, Mask};
pub(crate) use self::data::SAVE_AREA_LENGTH;
pub(crate) use self::object::Section;
pub(crate) use self::registers::{F0, F2, R0, R1, R2, R12, R13, R14, R15, Register};
use self::{data::Data, registers::AddressRegisters};

/// The most that one storage-to-storage instruction takes.
pub(crate) const LONGEST_OPERAND: u32 = 256;
/// The largest displacement.
pub(crate) const REACH: i32 = BaseDisplacement::MAX_DISPLACEMENT as i32;

/// Stands in an instruction until its operand has a base register.
const UNKNOWN: BaseDisplacement = BaseDisplacement::new(0, 0);

/// One element of the code.
#[derive(Clone, Copy)]
enum Step {
    /// An instruction, and the addresses that go into it.
    Instruction(Instruction, [Option<Address>; 2]),
    Bind(Label),
    /// A label that no branch leads to.
    Position(Label),
    /// Loads register 15 with an address, without the help of any base register.
    Bootstrap(Address),
    /// A halfword that is no instruction.
    Trap,
    /// What follows belongs to this statement.
    Mark(usize),
}

/// A stretch of code that can be added to later. Fragments lie in the order in which they were begun.
#[derive(Clone, Copy)]
pub(crate) struct Fragment(usize);

pub(crate) struct Emitter {
    fragments: Vec<Vec<Step>>,
    current: Fragment,
    data: Data,
    registers: AddressRegisters,
    /// Names for other modules to use.
    entries: Vec<(String, Label)>,
}

impl Emitter {
    pub(crate) fn new() -> Self {
        Self {
            fragments: vec![Vec::new()],
            current: Fragment(0),
            data: Data::new(),
            registers: AddressRegisters::default(),
            entries: Vec::new(),
        }
    }

    /// Goes on in a new fragment, after all others.
    pub(crate) fn begin_fragment(&mut self) -> Fragment {
        self.fragments.push(Vec::new());
        self.resume(Fragment(self.fragments.len() - 1));
        self.current
    }

    /// Goes on at the end of `fragment`, and gives the one that was left.
    pub(crate) fn resume(&mut self, fragment: Fragment) -> Fragment {
        self.registers.forget();
        std::mem::replace(&mut self.current, fragment)
    }

    fn steps(&mut self) -> &mut Vec<Step> {
        &mut self.fragments[self.current.0]
    }

    fn instruction(&mut self, instruction: Instruction, first: Option<Address>, second: Option<Address>) {
        self.registers.observe(instruction.opcode, first);
        self.steps().push(Step::Instruction(instruction, [first, second]));
    }

    /// `OP R1,R2`
    pub(crate) fn rr(&mut self, opcode: Opcode, r1: Register, r2: Register) {
        self.instruction(Instruction::rr(opcode, r1.0, r2.0), None, None);
    }

    /// `OP R1,address`
    pub(crate) fn rx(&mut self, opcode: Opcode, r1: Register, address: Address) {
        self.indexed(opcode, r1, address, R0);
    }

    /// `OP R1,address(index)`
    pub(crate) fn indexed(&mut self, opcode: Opcode, r1: Register, address: Address, index: Register) {
        self.instruction(Instruction::rx(opcode, r1.0, index.0, UNKNOWN), Some(address), None);
    }

    /// `OP R1,R3,address`
    pub(crate) fn rs(&mut self, opcode: Opcode, r1: Register, r3: Register, address: Address) {
        self.instruction(Instruction::rs(opcode, r1.0, r3.0, UNKNOWN), Some(address), None);
    }

    /// `OP R1,bits`
    pub(crate) fn shift(&mut self, opcode: Opcode, r1: Register, bits: u32) {
        self.rs(opcode, r1, R0, Address::at(R0, bits));
    }

    /// `OP address,byte`
    pub(crate) fn si(&mut self, opcode: Opcode, address: Address, byte: u8) {
        self.instruction(Instruction::si(opcode, UNKNOWN, byte), Some(address), None);
    }

    /// `OP first(length),second`
    pub(crate) fn ss(&mut self, opcode: Opcode, first: Address, length: u32, second: Address) {
        debug_assert!((1..=LONGEST_OPERAND).contains(&length), "{opcode} of {length} bytes");
        self.instruction(Instruction::ss(opcode, UNKNOWN, length as u16, UNKNOWN), Some(first), Some(second));
    }

    /// `OP first(l1),second(l2)`
    pub(crate) fn decimal(&mut self, opcode: Opcode, first: Address, l1: u32, second: Address, l2: u32) {
        debug_assert!((1..=16).contains(&l1) && (1..=16).contains(&l2), "{opcode} of {l1} and {l2} bytes");
        let instruction = Instruction::decimal(opcode, UNKNOWN, l1 as u8, UNKNOWN, l2 as u8);
        self.instruction(instruction, Some(first), Some(second));
    }

    /// `SVC number`
    pub(crate) fn svc(&mut self, number: u8) {
        self.instruction(Instruction::svc(number), None, None);
    }

    /// Loads a register with a number, and leaves the condition code alone.
    pub(crate) fn load_value(&mut self, register: Register, value: i32) {
        if (0..=REACH).contains(&value) {
            self.rx(Opcode::LA, register, Address::at(R0, value as u32));
        } else {
            self.with_value(Opcode::LH, Opcode::L, register, value);
        }
    }

    /// An operation on a register and a constant, in its halfword form if the constant allows.
    pub(crate) fn with_value(&mut self, halfword: Opcode, word: Opcode, register: Register, value: i32) {
        let (opcode, constant) = match i16::try_from(value) {
            Ok(small) => (halfword, self.halfword(small)),
            Err(_) => (word, self.word(value)),
        };
        self.rx(opcode, register, constant);
    }

    /// A place in the code, to be bound once.
    pub(crate) fn label(&mut self) -> Label {
        self.data.code_label()
    }

    /// Puts `label` here.
    pub(crate) fn bind(&mut self, label: Label) {
        self.registers.forget();
        self.steps().push(Step::Bind(label));
    }

    /// A new label, bound here.
    pub(crate) fn here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    /// A label for the debug map alone, which leaves the code as it would be without it.
    pub(crate) fn position(&mut self) -> Label {
        let label = self.label();
        self.steps().push(Step::Position(label));
        label
    }

    /// Binds a label that other modules know as `name`.
    pub(crate) fn export(&mut self, name: &str) {
        let label = self.here();
        self.entries.push((name.into(), label));
    }

    /// `BC mask,target`
    pub(crate) fn branch(&mut self, mask: Mask, target: Label) {
        self.rx(Opcode::BC, Register(mask.0), target.into());
    }

    /// `B target`
    pub(crate) fn jump(&mut self, target: Label) {
        self.branch(Mask::ALWAYS, target);
    }

    /// `BR register`
    pub(crate) fn jump_to(&mut self, register: Register) {
        self.rr(Opcode::BCR, Register(Mask::ALWAYS.0), register);
    }

    /// Goes to the address that `cell` holds.
    pub(crate) fn jump_through(&mut self, cell: Address) {
        self.rx(Opcode::L, R14, cell);
        self.jump_to(R14);
    }

    /// Branches around the code that `body` emits.
    pub(crate) fn skip_if(&mut self, mask: Mask, body: impl FnOnce(&mut Self)) {
        let after = self.label();
        self.branch(mask, after);
        body(self);
        self.bind(after);
    }

    /// Calls a routine of the runtime, which keeps registers 3 to 13.
    pub(crate) fn call(&mut self, routine: Routine) {
        self.call_external(routine.symbol());
    }

    /// Calls whatever another module defines as `symbol`.
    pub(crate) fn call_external(&mut self, symbol: &str) {
        let address = self.external(symbol);
        self.rx(Opcode::L, R15, address);
        self.rr(Opcode::BALR, R14, R15);
    }

    /// Loads register 15 with `address` where no base register can be trusted.
    pub(crate) fn bootstrap(&mut self, address: Address) {
        self.steps().push(Step::Bootstrap(address));
    }

    /// Loads the base registers, once register 13 addresses the save area.
    pub(crate) fn establish_bases(&mut self) {
        self.rs(Opcode::LM, bases::FIRST, bases::LAST, Address::at(R13, data::BASE_VALUES));
    }

    /// Causes an operation exception at the label that it gives.
    pub(crate) fn trap(&mut self) -> Label {
        let label = self.here();
        self.steps().push(Step::Trap);
        label
    }

    /// Counts the code that follows to a statement.
    pub(crate) fn mark(&mut self, statement: usize) {
        self.steps().push(Step::Mark(statement));
    }
}
