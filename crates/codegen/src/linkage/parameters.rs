//! How a program takes its arguments, and gives its result.

use s360_cobol::{ItemId, Kind, Parameter, Passing, Reference, UnitKind, result_block};
use s360_isa::Opcode::{A, AH, C, CH, CLC, L, LA, LR, LTR, MVC, MVI, ST, TM, XC};

use crate::arguments::{
    BACK_TO_COUNT, BACK_TO_MARK, BACK_TO_RESULT, LAST_ARGUMENT, MARK, WORD, back_to_length,
};
use crate::characters::{Length, Text};
use crate::emit::{Address, Label, Mask, R0, R1, R14, Register};
use crate::generator::Generator;

/// A caller's list, and the words that describe it.
#[derive(Clone, Copy)]
struct List {
    start: Register,
    /// Addresses the length of the last parameter's argument, or is zero if the caller has not described its list.
    description: Register,
    parameters: usize,
}

impl List {
    fn word(self, index: usize) -> Address {
        Address::at(self.start, WORD * index as u32)
    }

    /// How far before the list `description` points.
    fn reach(self) -> u32 {
        back_to_length(self.parameters) - WORD
    }

    fn before(self, distance: u32) -> Address {
        Address::at(self.description, self.reach() - distance)
    }
}

impl Generator<'_> {
    /// Takes the list that `start` addresses. `spare` may be changed.
    pub(super) fn take_arguments(&mut self, parameters: &[Parameter], start: Register, spare: Register) {
        let list = List { start, description: spare, parameters: parameters.len() };
        if !self.program.conventions.checks_linkage {
            for (index, parameter) in parameters.iter().enumerate() {
                self.take_address(parameter.record, list.word(index));
            }
            return;
        }
        let result = self.linkage.units[self.unit.0].result;
        let count = self.program[self.unit].argument_count;
        if result.is_some() || count.is_some() || parameters.iter().any(|it| it.passing != Passing::Address) {
            self.find_description(list);
        }
        if let Some(count) = count {
            self.scoped(|g| g.count_arguments(count, list));
        }
        if let Some(cell) = result {
            self.code.ss(XC, cell, WORD, cell);
            self.code.rr(LTR, spare, spare);
            self.code.skip_if(Mask::ZERO, |code| code.ss(MVC, cell, WORD, list.before(BACK_TO_RESULT)));
        }
        if !parameters.is_empty() {
            self.take_to_end(parameters, list);
        }
    }

    fn find_description(&mut self, list: List) {
        let (done, lacking, mark) = (self.code.label(), self.code.label(), self.code.temporary(WORD));
        self.code.rx(LA, list.description, list.word(0));
        self.code.rx(ST, list.description, mark);
        self.code.si(MVI, mark, MARK);
        self.code.with_value(AH, A, list.description, -(list.reach() as i32));
        self.code.branch(Mask::MINUS, lacking);
        self.code.ss(CLC, mark, WORD, list.before(BACK_TO_MARK));
        self.code.branch(Mask::EQUAL, done);
        self.code.bind(lacking);
        self.code.load_value(list.description, 0);
        self.code.bind(done);
    }

    /// A list that its caller has not described is counted up to the word that marks its end.
    fn count_arguments(&mut self, count: ItemId, list: List) {
        let (word, plain, done) = (self.code.address_register(), self.code.label(), self.code.label());
        self.code.rr(LTR, list.description, list.description);
        self.code.branch(Mask::ZERO, plain);
        self.code.rx(L, R1, list.before(BACK_TO_COUNT));
        self.code.jump(done);
        self.code.bind(plain);
        self.code.load_value(R1, 0);
        self.code.rr(LTR, word, list.start);
        self.code.branch(Mask::ZERO, done);
        let next = self.code.here();
        self.code.si(TM, Address::at(word, 0), LAST_ARGUMENT);
        self.code.rx(LA, R1, Address::at(R1, 1));
        self.code.rx(LA, word, Address::at(word, WORD));
        self.code.branch(Mask::ZERO, next);
        self.code.bind(done);
        self.store_word(R1, &self.plain_reference(count));
    }

    /// The parameters after the end of a short list are omitted.
    fn take_to_end(&mut self, parameters: &[Parameter], list: List) {
        let (absent, done): (Vec<Label>, _) =
            (parameters.iter().map(|_| self.code.label()).collect(), self.code.label());
        self.code.rr(LTR, list.start, list.start);
        self.code.branch(Mask::ZERO, absent[0]);
        for (index, &parameter) in parameters.iter().enumerate() {
            let taken = self.code.label();
            self.scoped(|g| g.check_number(parameter, list, index, taken));
            self.scoped(|g| g.take_argument(parameter, list, index));
            let is_number =
                parameter.passing == Passing::Word && !self.program[parameter.record].is_pointer();
            if let Some(&next) = absent.get(index + 1).filter(|_| !is_number) {
                self.code.si(TM, list.word(index), LAST_ARGUMENT);
                self.code.branch(Mask::ONES, next);
            }
            self.code.bind(taken);
        }
        self.code.jump(done);
        for (&parameter, label) in parameters.iter().zip(absent) {
            self.code.bind(label);
            self.scoped(|g| g.omit(parameter));
        }
        self.code.bind(done);
    }

    /// A caller that does not know the program passes a number BY VALUE in a form of its own choice. A value in
    /// the list, whose length is zero, suits any number, and goes on to `taken`. A copy of another length is refused.
    fn check_number(
        &mut self,
        Parameter { record, passing }: Parameter,
        list: List,
        index: usize,
        taken: Label,
    ) {
        let item = &self.program[record];
        let is_number = matches!(item.kind, Kind::Fixed(_) | Kind::Float(_));
        let name = item.name.as_deref().unwrap_or_default();
        let wanted = match passing {
            Passing::Word if is_number => 0,
            Passing::Copy if is_number => item.length,
            Passing::Word | Passing::Copy | Passing::Address | Passing::AnyLength(_) => return,
        };
        let fits = self.code.label();
        self.code.rr(LTR, list.description, list.description);
        self.code.branch(Mask::ZERO, fits);
        self.code.rx(L, R1, list.before(back_to_length(index)));
        self.code.with_value(CH, C, R1, wanted as i32);
        if passing == Passing::Copy {
            self.code.branch(Mask::EQUAL, fits);
            self.code.rr(LTR, R1, R1);
        }
        self.refuse_call_unless(
            Mask::EQUAL,
            format!("{name} is a number BY VALUE, and its argument has another form"),
        );
        self.advise(
            "describe the two items alike and pass it BY VALUE, or CALL a literal that has a prototype",
        );
        if passing == Passing::Copy {
            self.code.rx(L, R1, list.word(index));
            self.store_integer(R1, &self.plain_reference(record));
            self.code.jump(taken);
        }
        self.code.bind(fits);
    }

    fn take_address(&mut self, record: ItemId, word: Address) {
        self.set_base(self.program[record].area, |g, cell| g.copy(cell + 1, word + 1, WORD - 1));
    }

    fn take_argument(&mut self, Parameter { record, passing }: Parameter, list: List, index: usize) {
        let (word, item) = (list.word(index), &self.program[record]);
        match passing {
            Passing::Address => self.take_address(record, word),
            Passing::AnyLength(count) => {
                self.take_address(record, word);
                self.take_length(record, count, list, index);
            }
            Passing::Word if item.is_whole_word() => {
                let to = self.locate_item(record).address;
                self.copy(to, word, WORD);
                if item.is_pointer() {
                    self.code.si(MVI, to, 0);
                }
            }
            Passing::Word => {
                self.code.rx(L, R1, word);
                self.store_integer(R1, &self.plain_reference(record));
            }
            Passing::Copy => {
                let from = self.code.address_register();
                self.code.rx(L, from, word);
                let to = self.address_of(&self.plain_reference(record));
                self.move_text(
                    Text::fixed(Address::at(from, 0), item.length),
                    Text::fixed(to, item.length),
                    false,
                );
            }
        }
    }

    fn take_length(&mut self, record: ItemId, count: ItemId, list: List, index: usize) {
        let item = &self.program[record];
        let (name, most) = (item.name.as_deref().unwrap_or("an item of CHAINING"), item.length);
        self.code.rr(LTR, list.description, list.description);
        self.refuse_call_unless(
            !Mask::ZERO,
            format!("{name} takes its length from a caller that does not give one"),
        );
        self.advise(
            "call it from a COBOL-85 program that is compiled by this version, or give it a fixed length",
        );
        self.code.rx(L, R1, list.before(back_to_length(index)));
        self.code.with_value(CH, C, R1, most as i32);
        self.refuse_call_unless(!Mask::HIGH, format!("the argument for {name} has more than {most} bytes"));
        self.advise("pass a part of it, or give the parameter a fixed length");
        self.store_word(R1, &self.plain_reference(count));
    }

    /// Stops the program as it is entered, with register 14 such that the report shows the CALL.
    fn refuse_call_unless(&mut self, mask: Mask, message: String) {
        self.code.rx(L, R14, self.linkage.units[self.unit.0].activation[0]);
        self.trap_unless(mask, message);
    }

    fn omit(&mut self, Parameter { record, passing }: Parameter) {
        match passing {
            Passing::Address | Passing::AnyLength(_) => {
                self.set_base(self.program[record].area, |g, cell| g.code.ss(XC, cell, WORD, cell));
            }
            Passing::Word | Passing::Copy => {
                let to = self.address_of(&self.plain_reference(record));
                self.fill_text(Text::fixed(to, self.program[record].length), &[0]);
            }
        }
        if let Passing::AnyLength(count) = passing {
            self.code.load_value(R1, 0);
            self.store_word(R1, &self.plain_reference(count));
        }
    }

    /// Fills the caller's block with the result, if there are both.
    pub(super) fn give_result(&mut self) {
        let (Some(result), Some(cell)) =
            (self.program[self.unit].result, self.linkage.units[self.unit.0].result)
        else {
            return;
        };
        self.scoped(|g| {
            let (block, done) = (g.code.address_register(), g.code.label());
            g.code.rx(L, block, cell);
            g.code.rr(LTR, block, block);
            g.code.branch(Mask::ZERO, done);
            let from = g.locate_item(result);
            g.load_length(R0, from.length);
            g.code.rx(ST, R0, Address::at(block, result_block::LENGTH));
            let (to, room) =
                (Address::at(block, result_block::VALUE), Address::at(block, result_block::ROOM));
            if let Some(length) = from.in_line() {
                let unlike = g.code.label();
                g.code.rx(C, R0, room);
                g.code.branch(!Mask::EQUAL, unlike);
                g.copy(to, from.address, length);
                g.code.jump(done);
                g.code.bind(unlike);
            }
            g.move_text(from, Text { address: to, length: Length::Variable(room) }, false);
            g.code.bind(done);
        });
    }

    /// Loads a register with a result that is also the return code, if the program has such.
    pub(super) fn load_result(&mut self) -> Option<Register> {
        let unit = &self.program[self.unit];
        let result: Reference = self.plain_reference(unit.result.filter(|_| unit.kind == UnitKind::Program)?);
        let item = &self.program[result.item];
        if item.is_whole_word() {
            self.load_word(R1, &result);
        } else if matches!(item.kind, Kind::Fixed(fixed) if fixed.scale == 0) {
            self.scoped(|g| g.load_item(R1, &result));
        } else {
            return None;
        }
        let kept = self.code.address_register();
        self.code.rr(LR, kept, R1);
        Some(kept)
    }
}
