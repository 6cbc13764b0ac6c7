//! The arithmetic statements, and numbers in conditions and subscripts.
//!
//! [`plan`] makes a [`Term`] of an expression. It is evaluated in registers ([`binary`]) or in packed
//! fields ([`packed`]) wherever the machine's instructions are enough, and otherwise by the runtime
//! ([`wide`]) or in floating point ([`float`]). [`store`] puts the result in its receiver.

mod binary;
mod compare;
mod encoding;
mod float;
mod library;
mod long;
mod native;
mod packed;
mod plan;
mod rounding;
mod store;
mod term;
mod whole_power;
mod wide;

use s360_cobol::{
    Arithmetic, Encoding, Expression, Fixed, Kind, Operator, Precision, Receiver, Reference, Remainder,
    Rounding,
};
use s360_isa::Opcode::{CLI, MVI, ST, STD};

use self::plan::{Planner, Rules, last_operation};
use self::rounding::needs_all_places;
use self::store::Storing;
use self::term::{Domain, Node, Slot};
pub(crate) use self::{packed::Packed, store::capacity, term::Term};
use crate::emit::{Address, F0, Label, Mask, R1, Register};
use crate::generator::Generator;

/// What a register holds.
const WORD: Fixed = Fixed { digits: 9, scale: 0, signed: true, encoding: Encoding::Binary };

/// A numeric or report item that has been found.
#[derive(Clone, Copy)]
pub(crate) struct NumericItem<'k> {
    pub(crate) address: Address,
    pub(crate) kind: &'k Kind,
    /// It lies on the boundary that a register's load or store needs.
    aligned: bool,
}

impl<'k> NumericItem<'k> {
    /// A field that is a temporary, or needs no boundary.
    pub(crate) fn new(address: Address, kind: &'k Kind) -> Self {
        Self { address, kind, aligned: true }
    }

    pub(crate) fn value(self) -> Term<'static> {
        Term::item(Slot::At { address: self.address, aligned: self.aligned }, self.kind)
    }
}

impl<'a> Generator<'a> {
    pub(crate) fn locate_number(&mut self, reference: &Reference) -> NumericItem<'a> {
        let item = &self.program[reference.item];
        let boundary =
            if matches!(item.kind, Kind::Float(Precision::Long)) { 8 } else { item.length.clamp(1, 4) };
        NumericItem {
            address: self.address_of(reference),
            kind: &item.kind,
            aligned: self.is_aligned(reference, boundary),
        }
    }

    pub(crate) fn item_value<'e>(&self, reference: &'e Reference) -> Term<'e> {
        Term::item(Slot::Named(reference), &self.program[reference.item].kind)
    }

    /// A planner that follows `rules` if the program cuts intermediate results, and is otherwise exact.
    fn planner(&self, rules: Rules) -> Planner<'a> {
        Planner {
            program: self.program,
            rules: if self.program.conventions.cuts_intermediates { rules } else { Rules::Exact },
        }
    }

    pub(crate) fn exact_value<'e>(&self, expression: &'e Expression) -> Term<'e> {
        self.planner(Rules::Exact).exact(expression)
    }

    pub(crate) fn arithmetic(&mut self, statement: &'a Arithmetic) {
        let (checked, error) = (statement.outcome.exception.is_some(), self.code.label());
        self.failing_to(error, checked, |g| {
            let as_planned = |g: &mut Self| g.deliver_to_all(g.plan_value(statement), statement, checked);
            if statement.receivers.iter().any(|it| capacity(g.kind_of(&it.item)).is_none()) {
                return as_planned(g);
            }
            g.by_exponents(
                [&statement.value],
                |g, [value]| g.deliver_to_all(value, statement, checked),
                as_planned,
            );
        });
        self.outcome(&statement.outcome, error);
    }

    fn deliver_to_all(&mut self, value: Term, statement: &Arithmetic, checked: bool) {
        if let [receiver] = &statement.receivers[..] {
            return self.deliver(value, statement.update, receiver, checked);
        }
        let (value, failed) = (self.hold(value), self.code.temporary(1));
        self.code.si(MVI, failed, 0);
        for receiver in &statement.receivers {
            let (failure, next) = (self.code.label(), self.code.label());
            self.failing_to(failure, checked, |g| {
                g.deliver(value.clone(), statement.update, receiver, checked)
            });
            self.code.jump(next);
            self.code.bind(failure);
            if checked {
                self.code.si(MVI, failed, 1);
            }
            self.code.bind(next);
        }
        if checked {
            self.code.si(CLI, failed, 0);
            self.fail_on(!Mask::EQUAL);
        }
    }

    fn plan_value(&self, statement: &'a Arithmetic) -> Term<'a> {
        let needed: Option<Vec<i32>> = statement.receivers.iter().map(|it| self.places_needed(it)).collect();
        let Some(needed) = needed.and_then(|all| all.into_iter().max()) else {
            return self.exact_value(&statement.value);
        };
        let rounded = statement.receivers.iter().any(|receiver| receiver.rounding == Rounding::Nearest);
        let planner = self.planner(Rules::Statement { places: needed - i32::from(rounded), rounded });
        planner.plan(&statement.value, statement.update.is_none().then_some(needed))
    }

    /// The decimal places that matter to a receiver, unless all do.
    fn places_needed(&self, receiver: &Receiver) -> Option<i32> {
        let (_, scale) = capacity(&self.program[receiver.item.item].kind)?;
        let rounding = receiver.rounding;
        (!needs_all_places(rounding)).then_some(scale + i32::from(rounding == Rounding::Nearest))
    }

    /// Stores `value` in a receiver, or what `update` makes of the two.
    fn deliver(&mut self, value: Term, update: Option<Operator>, receiver: &Receiver, checked: bool) {
        self.scoped(|g| {
            let field = g.locate_number(&receiver.item);
            if update.is_some() && !field.kind.is_binary() {
                g.note_operand(&receiver.item);
            }
            let result = match update {
                Some(operator) if !checked && g.add_in_place(field, operator, &value) => return,
                Some(operator) => last_operation(field.value(), operator, value, g.places_needed(receiver)),
                None => value,
            };
            g.store_rounded(result, field, receiver.rounding, checked);
        });
    }

    pub(crate) fn divide_with_remainder(&mut self, division: &'a Remainder) {
        let (checked, error) = (division.outcome.exception.is_some(), self.code.label());
        self.failing_to(error, checked, |g| {
            let [dividend, divisor] =
                [&division.dividend, &division.divisor].map(|it| g.hold(g.exact_value(it)));
            let (_, places) = capacity(&g.program[division.quotient.item.item].kind).unwrap_or_default();
            let needed = g.places_needed(&division.quotient);
            let quotient =
                g.hold(last_operation(dividend.clone(), Operator::Divide, divisor.clone(), needed));
            g.deliver(quotient.clone(), None, &division.quotient, checked);

            let quotient = match quotient.domain {
                Domain::Float => g.narrow(&quotient, places, false),
                _ => quotient.scaled(places),
            };
            let field = g.locate_number(&division.remainder);
            g.store(
                dividend.sum(Operator::Subtract, quotient.product(divisor)),
                field,
                Storing { rounded: false, checked },
            );
        });
        self.outcome(&division.outcome, error);
    }

    /// Evaluates a term now, and gives one that stands for the result.
    fn hold<'e>(&mut self, term: Term<'e>) -> Term<'e> {
        let at = |address| Slot::At { address, aligned: true };
        let (node, binary_bias) = match term.domain {
            _ if matches!(term.node, Node::Constant(_) | Node::FloatConstant(_)) => return term,
            Domain::Binary if term.suits_registers(0) => {
                self.binary(R1, &term);
                (Node::Fixed(at(self.keep_register(R1)), WORD), 1)
            }
            Domain::Binary | Domain::Packed => {
                let value = self.packed_into(&term, term.length());
                (Node::Fixed(at(value.address), value.form()), -1)
            }
            Domain::Wide => (Node::Wide(at(self.wide(&term))), 0),
            Domain::Float => {
                self.float(&term);
                (Node::Float(at(self.keep_float()), Precision::Long), 0)
            }
        };
        Term { node, binary_bias, ..term }
    }

    /// A temporary that holds what a register does.
    pub(crate) fn keep_register(&mut self, register: Register) -> Address {
        let word = self.code.temporary(4);
        self.code.rx(ST, register, word);
        word
    }

    fn keep_float(&mut self) -> Address {
        let doubleword = self.code.temporary(8);
        self.code.rx(STD, F0, doubleword);
        doubleword
    }

    /// Runs `body`, whose code goes to `label` when a value cannot be computed or does not fit.
    fn failing_to<T>(&mut self, label: Label, checked: bool, body: impl FnOnce(&mut Self) -> T) -> T {
        let inner = (checked || self.program.conventions.ignores_size_errors).then_some(label);
        let outer = std::mem::replace(&mut self.size_error, inner);
        let result = body(self);
        self.size_error = outer;
        result
    }

    /// Zero to the power of zero is a size error. Where that would stop the program it is 1, as on IBM's compilers.
    fn spares_zero_power(&self) -> bool {
        !self.program.conventions.ignores_size_errors && self.size_error.or(self.fallback).is_none()
    }

    /// A size error, if the condition code is in `mask`. With nowhere to go it is fatal.
    fn fail_on(&mut self, mask: Mask) {
        self.fail_saying(mask, "an expression divides by zero, or its value is too large");
    }

    fn fail_saying(&mut self, mask: Mask, message: &str) {
        match self.size_error.or(self.fallback) {
            Some(label) => self.code.branch(mask, label),
            None => self.trap_unless(!mask, message.into()),
        }
    }

    /// Loads a register with the whole part of an expression.
    pub(crate) fn load_integer(&mut self, register: Register, expression: &Expression) {
        self.integer(register, self.exact_value(expression));
    }

    /// Loads a register with the whole part of a numeric item.
    pub(crate) fn load_item(&mut self, register: Register, reference: &Reference) {
        self.integer(register, self.item_value(reference));
    }

    /// Moves the contents of a register to a numeric item.
    pub(crate) fn store_integer(&mut self, register: Register, reference: &Reference) {
        let address = self.keep_register(register);
        self.scoped(|g| {
            let field = g.locate_number(reference);
            g.move_number(Term::fixed(Slot::At { address, aligned: true }, WORD), field);
        });
    }

    /// MOVE of a value.
    pub(crate) fn move_number(&mut self, value: Term, to: NumericItem) {
        self.store(value, to, Storing { rounded: false, checked: false });
    }

    /// The address of an operand, which is a copy if the operand may not lie on `boundary`.
    fn find(&mut self, slot: Slot, boundary: u32) -> Address {
        let (address, aligned) = match slot {
            Slot::Named(reference) => {
                let address = self.address_of(reference);
                if !self.kind_of(reference).is_binary() {
                    self.note_operand(reference);
                }
                (address, self.is_aligned(reference, boundary))
            }
            Slot::At { address, aligned } => (address, aligned || boundary == 1),
        };
        if aligned {
            return address;
        }
        let copy = self.code.temporary(boundary);
        self.copy(copy, address, boundary);
        copy
    }
}
