//! Compares numbers, and sets the condition code as the machine's comparisons do.

use s360_cobol::{Encoding, Expression, Fixed};
use s360_isa::Opcode::{CLC, CLI, CP};

use super::plan::Rules;
use super::term::{Domain, Node, Slot, Term};
use crate::characters::Text;
use crate::ebcdic::HIGH_VALUE;
use crate::emit::{Address, Label, Mask};
use crate::generator::Generator;

/// The least byte whose zone is a sign.
const LEAST_SIGNED: u8 = 0xA0;

/// Where a term lies and how, if it is just a zoned item.
fn zoned<'e>(term: &Term<'e>) -> Option<(Slot<'e>, Fixed)> {
    match term.node {
        Node::Fixed(slot, form @ Fixed { encoding: Encoding::Zoned(_), .. }) => Some((slot, form)),
        _ => None,
    }
}

impl Generator<'_> {
    pub(crate) fn compare_numbers(&mut self, left: &Expression, right: &Expression) {
        let planner = self.planner(Rules::Condition);
        let [mut first, mut second] = [left, right].map(|it| planner.plan(it, None));
        if first.domain.max(second.domain) == Domain::Float {
            [first, second] = [left, right].map(|it| planner.exact(it));
        }
        if !self.program.conventions.compares_digits_as_text {
            return self.compare_terms(first, second);
        } else if self.compare_digits(&first, &second) {
            return;
        }
        let like =
            zoned(&first).zip(zoned(&second)).filter(|((_, one), (_, other))| one == other && !one.signed);
        let like = like.map(|((_, form), _)| form.length());
        let ends = [&mut first, &mut second].map(|term| self.find_last_byte(term));
        let ranked = self.rank_by_ends(ends, like);
        self.compare_terms(first, second);
        if let Some(ranked) = ranked {
            self.code.bind(ranked);
        }
    }

    pub(super) fn compare_terms(&mut self, first: Term, second: Term) {
        let (first, second) = first.aligned_with(second);
        match first.domain.max(second.domain) {
            Domain::Binary if first.suits_registers(second.binary_bias) => {
                self.compare_binary(&first, &second)
            }
            Domain::Binary | Domain::Packed => {
                let (first, second) = (self.packed(&first), self.packed(&second));
                self.decimal(CP, first, second);
            }
            Domain::Wide => self.compare_wide(&first, &second),
            Domain::Float => self.compare_floats(&first, &second),
        }
    }

    /// Compares an unsigned zoned item as characters, if the other term is a constant that it can hold.
    /// Later compilers do so, and programs count on it to test a field that may be blank.
    fn compare_digits(&mut self, left: &Term, right: &Term) -> bool {
        let Some((slot, form)) = zoned(left).filter(|(_, form)| !form.signed) else { return false };
        let right = if right.scale < left.scale { &right.clone().scaled(left.scale) } else { right };
        match right.node {
            Node::Constant(value) if right.scale == left.scale && form.range().contains(&value) => {
                let item = Text::fixed(self.find(slot, 1), form.length());
                self.compare_literal(item, &form.encode(value));
            }
            _ => return false,
        }
        true
    }

    /// The last byte of a term that is just a zoned item. The term then needs no more finding.
    fn find_last_byte(&mut self, term: &mut Term) -> Option<Address> {
        let (slot, form) = zoned(term)?;
        let address = self.find(slot, 1);
        term.node = Node::Fixed(Slot::At { address, aligned: true }, form);
        Some(address + (form.length() - 1))
    }

    /// If either of the last bytes is HIGH-VALUE, they decide, and the code goes to the label that this gives.
    /// Of two unsigned items of one form, whose length is `like`, all the characters decide, and do so too if
    /// one ends in no sign, as with spaces.
    fn rank_by_ends(&mut self, ends: [Option<Address>; 2], like: Option<u32>) -> Option<Label> {
        let ranked = ends.iter().any(Option::is_some).then(|| self.code.label())?;
        match ends {
            [Some(first), Some(second)] => {
                let (is_text, are_numbers) = (self.code.label(), self.code.label());
                self.code.si(CLI, first, HIGH_VALUE);
                self.code.branch(Mask::EQUAL, is_text);
                self.code.si(CLI, second, HIGH_VALUE);
                if like.is_some() {
                    self.code.branch(Mask::EQUAL, is_text);
                    self.code.si(CLI, first, LEAST_SIGNED);
                    self.code.branch(Mask::LOW, is_text);
                    self.code.si(CLI, second, LEAST_SIGNED);
                    self.code.branch(!Mask::LOW, are_numbers);
                } else {
                    self.code.branch(!Mask::EQUAL, are_numbers);
                }
                self.code.bind(is_text);
                let length = like.unwrap_or(1);
                self.code.ss(CLC, first - (length - 1), length, second - (length - 1));
                self.code.jump(ranked);
                self.code.bind(are_numbers);
            }
            [Some(first), None] => {
                self.code.si(CLI, first, HIGH_VALUE - 1);
                self.code.branch(Mask::HIGH, ranked);
            }
            [None, Some(second)] => {
                let below = self.code.constant(&[HIGH_VALUE - 1]);
                self.code.ss(CLC, below, 1, second);
                self.code.branch(Mask::LOW, ranked);
            }
            [None, None] => {}
        }
        Some(ranked)
    }
}
