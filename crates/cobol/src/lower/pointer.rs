//! Addresses, and the statements on pointers. A pointer is compared and stepped as a binary fullword.

use super::Lowerer;
use super::expression::{number, part_of, repeated, test, text, value};
use super::operand::Term;
use crate::check::Category;
use crate::check::tree::{self, Allocate, Identifier, PointerStatement, Target};
use crate::{
    Action, Condition, Expression, FULLWORD, Kind, Operand, POINTER, POINTER_LENGTH, PointerAction,
    Reference, Relation, Storage, limits,
};

/// What DISPLAY shows before the digits of an address.
const HEXADECIMAL_MARK: &str = "0x";

impl Lowerer<'_> {
    pub(super) fn pointer_statement(&mut self, statement: &PointerStatement) {
        match statement {
            PointerStatement::Set(targets, address) => {
                let mut pointer = self.pointer_to(address);
                if targets.len() > 1 {
                    pointer = self.pointer_copy(Operand::Item(pointer));
                }
                self.set_targets(targets, &pointer);
            }
            PointerStatement::SetToEntry(targets, callee) => {
                let (callee, pointer) = (self.callee(callee), self.pointer_temporary());
                self.on_pointer(PointerAction::FindEntry(callee, pointer.clone()));
                self.set_targets(targets, &pointer);
            }
            PointerStatement::Step(targets, operator, amount) => {
                let amount = self.number(amount);
                let amount = if targets.len() > 1 { value(&self.counter(amount)) } else { amount };
                for target in targets {
                    self.update_target(target, |lowerer, pointer| {
                        let address = lowerer.as_number(pointer);
                        lowerer.calculate(&address, Some(*operator), amount.clone());
                    });
                }
            }
            PointerStatement::Allocate(allocate) => self.allocate(allocate),
            PointerStatement::Free(targets) => {
                for target in targets {
                    self.update_target(target, Self::free);
                }
            }
        }
    }

    pub(super) fn on_pointer(&mut self, action: PointerAction) {
        self.emit(Action::Pointer(action.into()));
    }

    pub(super) fn pointer_temporary(&mut self) -> Reference {
        self.temporary(POINTER, POINTER_LENGTH)
    }

    fn pointer_copy(&mut self, address: Operand) -> Reference {
        let copy = self.pointer_temporary();
        self.emit(Action::Move(address, copy.clone()));
        copy
    }

    /// A pointer that holds an address or NULL.
    fn pointer_to(&mut self, address: &tree::Expression) -> Reference {
        match self.term(address) {
            Term::Item(pointer) => pointer,
            Term::Constant(_) | Term::Calculated(_) => self.pointer_copy(repeated(0)),
        }
    }

    pub(super) fn address(&mut self, identifier: &Identifier) -> Reference {
        self.calls += 1;
        let (item, address) = (self.reference(identifier), self.pointer_temporary());
        self.emit(Action::StoreAddress(item, address.clone()));
        address
    }

    pub(super) fn as_number(&mut self, pointer: &Reference) -> Reference {
        self.view(pointer, 0, Kind::Fixed(FULLWORD), POINTER_LENGTH)
    }

    fn set_targets(&mut self, targets: &[Target], pointer: &Reference) {
        for target in targets {
            self.set_target(target, pointer);
        }
    }

    pub(super) fn set_target(&mut self, target: &Target, sender: &Reference) {
        match target {
            Target::Item(receiver) => {
                let receiver = self.reference(receiver);
                self.move_item(sender, &receiver);
            }
            &Target::AddressOf(record) => self.on_pointer(PointerAction::SetAddress(record, sender.clone())),
        }
    }

    /// Has `change` work on a pointer that stands for `target`.
    fn update_target(&mut self, target: &Target, change: impl FnOnce(&mut Self, &Reference)) {
        match target {
            Target::Item(pointer) => {
                let pointer = self.reference(pointer);
                change(self, &pointer);
            }
            &Target::AddressOf(record) => {
                let pointer = self.address(&Identifier::plain(record, self.verb));
                change(self, &pointer);
                self.set_target(target, &pointer);
            }
        }
    }

    /// The pointer is cleared first, since it may lie in the storage that it leads to.
    fn free(&mut self, pointer: &Reference) {
        let address = self.pointer_copy(Operand::Item(pointer.clone()));
        self.emit(Action::Move(repeated(0), pointer.clone()));
        self.on_pointer(PointerAction::Free(address));
    }

    fn allocate(&mut self, Allocate { length, targets, first_value, initialization }: &Allocate) {
        let (mut length, pointer) = (self.number(length), self.pointer_temporary());
        if first_value.is_some() {
            length = value(&self.counter(length));
        }
        self.on_pointer(PointerAction::Allocate(length.clone(), pointer.clone()));
        let steps = self.block(|lowerer| {
            if let Some(first_value) = first_value {
                lowerer.move_to_address(first_value, &pointer, length);
            }
            lowerer.statements(initialization);
        });
        // The record has its address before it is filled, and a pointer within it is set after.
        let (records, pointers): (Vec<_>, _) =
            targets.iter().partition(|it| matches!(it, Target::AddressOf(_)));
        for record in records {
            self.set_target(record, &pointer);
        }
        if !steps.is_empty() {
            let is_given = self.is_not_null(&pointer);
            self.emit(Action::If(is_given, steps, Vec::new()));
        }
        for target in pointers {
            self.set_target(target, &pointer);
        }
    }

    fn move_to_address(&mut self, sender: &tree::Expression, pointer: &Reference, length: Expression) {
        let (unit, span) = (self.unit, self.verb);
        let record =
            self.program.add_lone_item(unit, Kind::Alphanumeric, limits::STORAGE, Storage::Linkage, span);
        self.on_pointer(PointerAction::SetAddress(record, pointer.clone()));
        let sender = self.term(sender);
        self.move_term(&sender, &part_of(&self.plain(record), number(1), length));
    }

    pub(super) fn is_not_null(&mut self, pointer: &Reference) -> Condition {
        test(&self.as_number(pointer), Relation::NotEqual, number(0))
    }

    /// The comparison of two addresses, if either term is one. A constant is then NULL.
    pub(super) fn address_comparison(
        &mut self,
        left: &Term,
        relation: Relation,
        right: &Term,
    ) -> Option<Condition> {
        if self.category(left) != Category::Address && self.category(right) != Category::Address {
            return None;
        }
        let [left, right] = [left, right].map(|term| match term {
            Term::Item(pointer) => value(&self.as_number(pointer)),
            Term::Constant(_) | Term::Calculated(_) => number(0),
        });
        Some(Condition::Numeric(left, relation, right))
    }

    /// A pointer as DISPLAY shows it.
    pub(super) fn shown_address(&mut self, pointer: Reference) -> Reference {
        let (mark, digits) = (self.body.conventions.bytes(HEXADECIMAL_MARK), 2 * POINTER_LENGTH);
        let shown = self.temporary(Kind::Alphanumeric, mark.len() as u32 + digits);
        let digits = self.view(&shown, mark.len() as u32, Kind::Alphanumeric, digits);
        self.emit(Action::Move(text(mark), shown.clone()));
        self.on_pointer(PointerAction::Digits(pointer, digits));
        shown
    }
}
