//! Makes a case: a random instruction whose registers point its operands into its own record.

use fastrand::Rng;
use s360_cpu::{Address, Mode, Psw};
use s360_isa::Opcode::{self, *};
use s360_isa::{BaseDisplacement, Instruction, Registers, Shape};

use crate::batch::STORAGE;
use crate::case::{CODE, Case, DATA, FLOAT, GENERAL, PSW, RECORD_LENGTH, Record, SUBJECT};
use crate::values;

struct Generator<'a> {
    random: &'a mut Rng,
    address: u32,
    record: Record,
    general: [u32; 16],
    /// The registers that hold no address yet.
    free: Vec<u8>,
    scale: u8,
    operands: Vec<u32>,
}

/// A case whose record will lie at `address`.
pub(crate) fn generate(random: &mut Rng, address: u32) -> Case {
    let mut generator = Generator::new(random, address);
    let opcode = Opcode::ALL[generator.random.usize(..Opcode::ALL.len())];
    let by_execute = opcode == EX || generator.one_in(16);
    let instruction = generator.instruction(if opcode == EX { MVC } else { opcode });
    let first = if by_execute { generator.execute(instruction) } else { instruction };
    generator.finish(first, instruction.opcode);
    Case { address, instruction, by_execute, operands: generator.operands, record: generator.record }
}

impl<'a> Generator<'a> {
    fn new(random: &'a mut Rng, address: u32) -> Self {
        let mut record = Record(vec![0; RECORD_LENGTH]);
        random.fill(&mut record.0[DATA.start..]);
        let scale = [0, 0x20, 0x40, 0x40, 0x40, 0x60][random.usize(..6)];
        for r in 0..4 {
            record.put(FLOAT + 8 * r, &values::float(random, scale).to_be_bytes());
        }
        let (general, mut free) = ([(); 16].map(|()| values::word(random)), Vec::from_iter(1..16));
        random.shuffle(&mut free);
        Self { random, address, record, general, free, scale, operands: Vec::new() }
    }

    fn one_in(&mut self, chances: u8) -> bool {
        self.random.u8(..chances) == 0
    }

    /// Privileged operations are tried in the problem state, but for `ISK`, which changes nothing.
    fn finish(&mut self, first: Instruction, opcode: Opcode) {
        let mut psw = Psw::from(u64::from(self.random.u32(..1 << 30)));
        psw.address = Address::new(self.address + CODE.start as u32);
        psw.key = self.random.u8(..2);
        psw.mode.set(Mode::PROBLEM, opcode != ISK);
        self.record.put(PSW, &u64::from(psw).to_be_bytes());
        self.record.put(GENERAL, &self.general.map(u32::to_be_bytes).concat());
        self.record.put(CODE.start, &Instruction::svc(255).encode().repeat(CODE.len() / 2));
        self.record.put(CODE.start, &first.encode());
    }

    /// R1 changes the subject only where that cannot move an operand.
    fn execute(&mut self, subject: Instruction) -> Instruction {
        self.record.put(SUBJECT, &subject.encode());
        let may_change = matches!(subject.opcode.shape(), Shape::SI | Shape::OneLength | Shape::TwoLengths);
        let r1 = if may_change { self.random.u8(..16) } else { 0 };
        let (index, base) = self.indexed(self.address + SUBJECT as u32);
        Instruction::rx(EX, r1, index, base)
    }

    fn instruction(&mut self, opcode: Opcode) -> Instruction {
        let (r1, r2) = (self.register(opcode.registers()), self.random.u8(..16));
        if matches!(opcode, D | DR) {
            self.prepare_dividend(usize::from(r1 & !1));
        }
        match opcode.shape() {
            _ if matches!(opcode, BALR | BCTR | BCR | ISK) => {
                let address = if opcode == ISK { self.place(16) } else { self.target() };
                self.operands.push(address);
                let r2 = if opcode != ISK && self.one_in(8) { 0 } else { self.pointer(address) };
                Instruction::rr(opcode, r1, r2)
            }
            Shape::RR if opcode.registers() == Registers::Float => {
                Instruction::rr(opcode, r1, self.register(Registers::Float))
            }
            Shape::RR | Shape::R | Shape::MaskR | Shape::I => Instruction::rr(opcode, r1, r2),
            Shape::RX | Shape::MaskX => {
                let address = self.operand(opcode);
                let (index, base) = self.indexed(address);
                Instruction::rx(opcode, r1, index, base)
            }
            Shape::SI | Shape::S => {
                let address = self.operand(opcode);
                Instruction::si(opcode, self.based(address), self.random.u8(..))
            }
            Shape::RS | Shape::Shift => {
                let address = self.operand(opcode);
                Instruction::rs(opcode, r1, r2, self.based(address))
            }
            Shape::OneLength | Shape::TwoLengths => self.storage_to_storage(opcode),
        }
    }

    /// Half are small enough to divide. None is the least number, whose division by -1 stops Hercules.
    fn prepare_dividend(&mut self, even: usize) {
        if self.random.bool() || self.general[even] == 0x8000_0000 {
            self.general[even] = (self.random.i32(..) >> self.random.u32(8..32)) as u32;
        }
    }

    fn register(&mut self, kind: Registers) -> u8 {
        let allowed = match kind {
            Registers::Pair => 0b1110,
            Registers::Float => 0b0110,
            Registers::General => 0b1111,
        };
        self.random.u8(..16) & if self.one_in(64) { 0b1111 } else { allowed }
    }

    /// The address of the only storage operand, which is given a value of its kind.
    fn operand(&mut self, opcode: Opcode) -> u32 {
        let address = match opcode {
            BAL | BCT | BC | BXH | BXLE => self.target(),
            _ => self.place(opcode.alignment()),
        };
        let value = match opcode.registers() {
            _ if opcode == CVB => values::packed(self.random, 8),
            Registers::Float => values::float(self.random, self.scale).to_be_bytes().to_vec(),
            _ => values::word(self.random).to_be_bytes().to_vec(),
        };
        self.fill(address, &value);
        address
    }

    fn storage_to_storage(&mut self, opcode: Opcode) -> Instruction {
        let longest = if opcode.shape() == Shape::OneLength { 4 << self.random.u8(..7) } else { 16 };
        let mut n1 = self.random.usize(1..=longest);
        let mut n2 = self.random.usize(1..=longest);
        if matches!(opcode, MP | DP) && !self.one_in(16) {
            n2 = self.random.usize(1..=8);
            n1 = self.random.usize(n2 + 1..=16);
        }
        let first = self.place(1);
        let second = if self.one_in(6) { self.overlapping(first, (n1, n2)) } else { self.place(1) };
        let (first_value, second_value) = match opcode {
            ZAP | CP | AP | SP | MP | DP => {
                (values::packed(self.random, n1), values::packed(self.random, n2))
            }
            ED | EDMK => (values::pattern(self.random, n1), values::packed_fields(self.random, n1)),
            CLC | NC | OC | XC => (values::sparse(self.random, n1), values::sparse(self.random, n1)),
            TRT => (Vec::new(), values::sparse(self.random, 256)),
            _ => Default::default(),
        };
        self.fill(first, &first_value);
        self.fill(second, &second_value);
        let (first, second) = (self.based(first), self.based(second));
        match opcode.shape() {
            Shape::OneLength => Instruction::ss(opcode, first, n1 as u16, second),
            _ => Instruction::decimal(opcode, first, n1 as u8, second, n2 as u8),
        }
    }

    /// A place in the data; seldom, one off its boundary or beyond the end of storage.
    fn place(&mut self, alignment: u32) -> u32 {
        let address = self.address + self.random.usize(DATA.start + 32..DATA.end - 32) as u32;
        let address = if self.one_in(64) { address } else { address / alignment * alignment };
        if self.one_in(100) { address % 4096 + STORAGE as u32 + 4096 } else { address }
    }

    /// A place near `first`, often with the same last byte.
    fn overlapping(&mut self, first: u32, (n1, n2): (usize, usize)) -> u32 {
        let is_decimal = n1.max(n2) <= 16 && self.random.bool();
        first.wrapping_add_signed(if is_decimal { n1 as i32 - n2 as i32 } else { self.random.i32(-18..=18) })
    }

    /// The last `SVC` of the code; seldom, an odd address or one beyond the end of storage.
    fn target(&mut self) -> u32 {
        let landing = self.address + CODE.end as u32 - 2;
        match self.random.u8(..100) {
            0 => landing + 1,
            1 => landing + STORAGE as u32,
            _ => landing,
        }
    }

    fn fill(&mut self, address: u32, bytes: &[u8]) {
        self.operands.push(address);
        let offset = address.wrapping_sub(self.address) as usize;
        if DATA.contains(&offset) {
            self.record.put(offset, bytes);
        }
    }

    /// A free register, set to `address` under any first byte.
    fn pointer(&mut self, address: u32) -> u8 {
        let r = self.free.pop().unwrap_or_default();
        self.general[usize::from(r)] = Address::new(address).get() | self.random.u32(..256) << 24;
        r
    }

    fn based(&mut self, address: u32) -> BaseDisplacement {
        let displacement = self.random.u16(..4096);
        BaseDisplacement::new(self.pointer(address.wrapping_sub(displacement.into())), displacement)
    }

    fn indexed(&mut self, address: u32) -> (u8, BaseDisplacement) {
        if self.random.bool() {
            return (0, self.based(address));
        }
        let index = values::word(self.random);
        (self.pointer(index), self.based(address.wrapping_sub(index)))
    }
}
