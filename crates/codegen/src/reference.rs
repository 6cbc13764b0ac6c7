//! Finds the bytes that a reference means: subscripts, reference modification and variable lengths.

use s360_cobol::{Expression, Item, ItemId, Kind, Literal, Operand, Part, Reference, VariableLength};
use s360_isa::Opcode::{A, AH, AR, BCTR, C, CH, CL, L, LCR, LR, LTR, M, MH, SLL};

use crate::characters::{Length, Text};
use crate::ebcdic::BLANK;
use crate::emit::{Address, Mask, R0, R1, Register};
use crate::generator::Generator;
use crate::storage::AreaBase;

/// A subscript, or the start of a part, whose value is known only as the program runs.
struct Variable<'a> {
    value: &'a Expression,
    stride: u32,
    highest: u32,
    role: &'static str,
}

impl<'a> Generator<'a> {
    /// The bytes of a reference. Finding them may change the scratch registers and the condition code.
    pub(crate) fn locate(&mut self, reference: &Reference) -> Text {
        Text { address: self.address_of(reference), length: self.length_at(reference) }
    }

    /// How many bytes a reference has now.
    pub(crate) fn length_at(&mut self, reference: &Reference) -> Length {
        let whole = self.whole_length(reference.item);
        reference.part.as_deref().map_or(whole, |part| self.part_length(reference, part, whole))
    }

    /// The bytes of an item that has no subscripts.
    pub(crate) fn locate_item(&mut self, item: ItemId) -> Text {
        self.locate(&self.plain_reference(item))
    }

    pub(crate) fn plain_reference(&self, item: ItemId) -> Reference {
        Reference { item, subscripts: Vec::new(), part: None, span: self.span() }
    }

    /// The bytes of an item or a literal; a figurative constant is there once.
    pub(crate) fn locate_operand(&mut self, operand: &Operand) -> Text {
        match operand {
            Operand::Item(reference) => self.locate(reference),
            Operand::Literal(literal) => {
                let bytes = self.literal_bytes(literal);
                self.literal_text(bytes)
            }
        }
    }

    /// The characters of a literal. The front end gives no number where characters are wanted.
    pub(crate) fn literal_bytes<'l>(&mut self, literal: &'l Literal) -> &'l [u8] {
        match literal {
            Literal::Text(bytes) | Literal::Repeated(bytes) => bytes,
            Literal::Number(_) | Literal::Float(_) => {
                self.internal_error("a number where characters are wanted");
                &[BLANK]
            }
        }
    }

    /// The bytes that a MOVE fills.
    pub(crate) fn locate_receiver(&mut self, reference: &Reference) -> Text {
        if reference.part.is_none() && self.program.receives_at_longest(reference.item) {
            return Text::fixed(self.address_of(reference), self.program[reference.item].length);
        }
        self.locate(reference)
    }

    /// What a reference holds; a part of an item is alphanumeric.
    pub(crate) fn kind_of(&self, reference: &Reference) -> &'a Kind {
        if reference.part.is_some() { &Kind::Alphanumeric } else { &self.program[reference.item].kind }
    }

    /// Whether every occurrence of an item is sure to lie on `boundary`.
    pub(crate) fn is_aligned(&self, reference: &Reference, boundary: u32) -> bool {
        let item = &self.program[reference.item];
        let strides = item.dimensions.iter().map(|dimension| dimension.stride);
        let is_fixed = matches!(self.area_bases[item.area.0], AreaBase::Fixed(_));
        let lies_on_it = item.alignment >= boundary
            || is_fixed && strides.chain([item.offset]).all(|it| it.is_multiple_of(boundary));
        lies_on_it && (boundary == 1 || !self.program.moves(reference.item))
    }

    /// Whether an item is found without any code.
    pub(crate) fn is_direct(&self, reference: &Reference) -> bool {
        let is_fixed = matches!(self.area_bases[self.program[reference.item].area.0], AreaBase::Fixed(_));
        is_fixed
            && !self.program.moves(reference.item)
            && reference.subscripts.iter().all(|subscript| constant(subscript).is_some())
    }

    /// The first byte of a reference.
    pub(crate) fn address_of(&mut self, reference: &Reference) -> Address {
        self.note_use(reference);
        self.require_address(reference.item);
        let item = &self.program[reference.item];
        let subscripts = reference.subscripts.iter().zip(&item.dimensions).map(|(value, dimension)| {
            Variable { value, stride: dimension.stride, highest: dimension.count, role: "a subscript" }
        });
        let start = reference.part.iter().map(|part| Variable {
            value: &part.start,
            stride: 1,
            highest: item.length,
            role: "the start of a part",
        });

        let (mut offset, mut sum) = (i64::from(item.offset), self.load_displacement(reference));
        for variable in subscripts.chain(start) {
            let known = constant(variable.value).filter(|known| (1..=variable.highest).contains(known));
            offset += (i64::from(known.unwrap_or(0)) - 1) * i64::from(variable.stride);
            match (known, sum) {
                (Some(_), _) => {}
                (None, None) => {
                    // A subscript that has its own may need every address register for them.
                    let is_plain = matches!(variable.value, Expression::Item(it) if it.subscripts.is_empty());
                    let register = if is_plain { self.code.address_register() } else { R1 };
                    self.load_distance(register, &variable, item);
                    let kept = if is_plain { register } else { self.code.address_register() };
                    self.copy_register(kept, register);
                    sum = Some(kept);
                }
                (None, Some(register)) => {
                    self.load_distance(R1, &variable, item);
                    self.code.rr(AR, register, R1);
                }
            }
        }
        match sum {
            Some(register) => self.add_origin(register, item.area, offset),
            None => self.address_in(item.area, offset),
        }
    }

    /// An address register with the distance that the tables before a reference have moved it, if any can.
    fn load_displacement(&mut self, reference: &Reference) -> Option<Register> {
        self.load_integer(R1, &self.program.displacement(reference)?);
        let register = self.code.address_register();
        self.code.rr(LCR, register, R1);
        Some(register)
    }

    fn load_distance(&mut self, register: Register, variable: &Variable, item: &Item) {
        self.load_integer(register, variable.value);
        if self.options.check_ranges {
            self.code.rr(LR, R0, register);
            self.code.rr(BCTR, R0, R0);
            let highest = self.code.word(variable.highest as i32);
            self.code.rx(CL, R0, highest);
            let message =
                format!("{} of {} is not from 1 to {}", variable.role, name(item), variable.highest);
            self.trap_unless(Mask::LOW, message);
        }
        self.multiply_register(register, variable.stride);
    }

    /// Multiplies by a constant in the quickest way. Registers 0 and 1 may change.
    pub(crate) fn multiply_register(&mut self, register: Register, factor: u32) {
        match (factor, i16::try_from(factor)) {
            (1, _) => {}
            (2 | 4, _) => {
                for _ in 0..factor.ilog2() {
                    self.code.rr(AR, register, register);
                }
            }
            _ if factor.is_power_of_two() => self.code.shift(SLL, register, factor.ilog2()),
            (_, Ok(_)) => self.code.with_value(MH, M, register, factor as i32),
            (_, Err(_)) => {
                self.copy_register(R1, register);
                self.code.with_value(MH, M, R0, factor as i32);
                self.copy_register(register, R1);
            }
        }
    }

    pub(crate) fn copy_register(&mut self, to: Register, from: Register) {
        if to != from {
            self.code.rr(LR, to, from);
        }
    }

    /// The present length of one occurrence of an item.
    fn whole_length(&mut self, id: ItemId) -> Length {
        if let Some(length) = self.program.complex_length(id) {
            self.load_integer(R1, &length);
            if self.options.check_ranges {
                let (item, limit) = (&self.program[id], self.code.word(self.program[id].length as i32));
                self.code.rx(CL, R1, limit);
                self.trap_unless(
                    !Mask::HIGH,
                    format!("a DEPENDING ON item of {} is out of range", name(item)),
                );
            }
            return self.length_in(R1);
        }
        let Some(VariableLength { fixed, table, count, stride, maximum }) = self.program.variable_length(id)
        else {
            return Length::Fixed(self.program[id].length);
        };
        self.load_item(R1, &self.plain_reference(count));
        if self.options.check_ranges {
            let limit = self.code.word(maximum as i32);
            self.code.rx(CL, R1, limit);
            let message =
                format!("the DEPENDING ON item of {} is not from 0 to {maximum}", name(&self.program[table]));
            self.trap_unless(!Mask::HIGH, message);
        }
        self.multiply_register(R1, stride);
        self.code.with_value(AH, A, R1, fixed as i32);
        self.length_in(R1)
    }

    fn part_length(&mut self, reference: &Reference, part: &Part, whole: Length) -> Length {
        let length = match (&part.length, constant(&part.start), whole) {
            (Some(length), ..) => match constant(length) {
                Some(length) => Length::Fixed(length),
                None => {
                    self.load_integer(R1, length);
                    self.length_in(R1)
                }
            },
            (None, Some(start), Length::Fixed(whole)) => Length::Fixed((whole + 1).saturating_sub(start)),
            (None, ..) => {
                self.load_rest(part, whole);
                return self.length_in(R1);
            }
        };
        if self.options.check_ranges {
            let message =
                format!("a part of {} is empty, or goes past its end", name(&self.program[reference.item]));
            self.load_rest(part, whole);
            self.load_length(R0, length);
            self.code.rr(LTR, R0, R0);
            self.trap_unless(Mask::PLUS, message.clone());
            match length {
                Length::Fixed(length) => self.code.with_value(CH, C, R1, length as i32),
                Length::Variable(cell) => self.code.rx(C, R1, cell),
            }
            self.trap_unless(!Mask::LOW, message);
        }
        length
    }

    /// Loads register 1 with the number of bytes from the start of `part` to the end of its item.
    fn load_rest(&mut self, part: &Part, whole: Length) {
        self.load_integer(R1, &part.start);
        self.code.rr(BCTR, R1, R0);
        self.code.rr(LCR, R1, R1);
        self.add_length(R1, whole);
    }

    /// A length that is in a register now.
    pub(crate) fn length_in(&mut self, register: Register) -> Length {
        Length::Variable(self.keep_register(register))
    }

    pub(crate) fn load_length(&mut self, register: Register, length: Length) {
        match length {
            Length::Fixed(length) => self.code.load_value(register, length as i32),
            Length::Variable(cell) => self.code.rx(L, register, cell),
        }
    }

    pub(crate) fn add_length(&mut self, register: Register, length: Length) {
        match length {
            Length::Fixed(length) => self.code.with_value(AH, A, register, length as i32),
            Length::Variable(cell) => self.code.rx(A, register, cell),
        }
    }
}

/// The value of an expression that is a whole literal, not negative, and within the machine's reach.
fn constant(expression: &Expression) -> Option<u32> {
    let Expression::Number(number) = expression else { return None };
    u32::try_from(number.value).ok().filter(|&value| number.scale == 0 && value < s360_object::ADDRESS_LIMIT)
}

fn name(item: &Item) -> &str {
    item.name.as_deref().unwrap_or("an item")
}
