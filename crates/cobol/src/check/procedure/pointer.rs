//! Addresses: ADDRESS OF, the SET of a pointer, ALLOCATE, FREE and the OMITTED test.

use s360_source::{Diagnostic, Span};

use super::CheckedStatement;
use super::term::{Term, TermName};
use crate::check::names::Meaning;
use crate::check::tree::{
    Allocate, Condition, Expression, Identifier, PointerStatement, Statement, StatementKind, Target,
};
use crate::check::{Category, Checker, Constant};
use crate::report::Fallible;
use crate::syntax::{self, ExpressionKind, Filling, Valued};
use crate::{ItemId, Literal, Operator, Relation};

fn checked(statement: PointerStatement) -> CheckedStatement {
    Ok(StatementKind::Pointer(statement.into()).into())
}

impl Term<'_> {
    /// Whether it is an address, or a constant that stands for none: NULL, LOW-VALUE or ZERO.
    pub(super) fn is_address(&self) -> bool {
        self.category == Category::Address || matches!(&self.value, Expression::Constant(it) if it.is_null())
    }
}

impl Constant {
    pub(crate) fn is_null(&self) -> bool {
        match self {
            Self::Zero => true,
            Self::Literal(literal) => matches!(literal, Literal::Repeated(bytes) if bytes[..] == [0]),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn address_term(&mut self, operand: &syntax::Identifier<'a>, span: Span) -> Term<'a> {
        let value = Expression::AddressOf(self.identifier(operand));
        Term { value, category: Category::Address, is_whole: false, span, name: TermName::Fixed("this") }
    }

    pub(super) fn pointer_statement(&mut self, written: &syntax::PointerStatement<'a>) -> CheckedStatement {
        match written {
            syntax::PointerStatement::Set(targets, update, value) => {
                let targets = self.pointer_targets(targets)?;
                self.set_targets(targets, *update, value)
            }
            syntax::PointerStatement::SetToEntry(targets, program) => {
                checked(PointerStatement::SetToEntry(self.pointer_targets(targets)?, self.callee(program)))
            }
            syntax::PointerStatement::Allocate(allocate) => self.allocate(allocate),
            syntax::PointerStatement::Free(targets) => checked(PointerStatement::Free(
                targets.iter().map(|it| self.freed(it)).collect::<Fallible<_>>()?,
            )),
        }
    }

    pub(super) fn names_pointer(&self, written: &syntax::Identifier<'a>) -> bool {
        self.item_named(written).is_some_and(|item| self.program[item].is_pointer())
    }

    pub(super) fn item_named(&self, written: &syntax::Identifier<'a>) -> Option<ItemId> {
        match self.find(&written.name)? {
            &Meaning::Item(item) => Some(item),
            _ => None,
        }
    }

    /// A SET that reads as that of indexes, and whose first receiver is a pointer.
    pub(super) fn set_pointers(
        &mut self,
        targets: &[syntax::Identifier<'a>],
        update: Option<Operator>,
        value: &syntax::Expression<'a>,
    ) -> CheckedStatement {
        let targets = targets.iter().map(|target| self.pointer_item(target)).collect::<Fallible<_>>()?;
        self.set_targets(targets, update, value)
    }

    fn set_targets(
        &mut self,
        targets: Vec<Target>,
        update: Option<Operator>,
        value: &syntax::Expression<'a>,
    ) -> CheckedStatement {
        if let Some(operator) = update {
            return checked(PointerStatement::Step(targets, operator, self.number_of(value)));
        }
        let value = self.term_or_address(value);
        if !value.is_address() {
            let message = format!("{} is not an address", self.described(&value));
            return Err(self.report.error(
                value.span,
                message,
                "write a pointer, ADDRESS OF an item, or NULL",
            ));
        }
        checked(PointerStatement::Set(targets, value.value))
    }

    fn pointer_targets(&mut self, written: &[syntax::Expression<'a>]) -> Fallible<Vec<Target>> {
        written.iter().map(|target| self.pointer_target(target)).collect()
    }

    /// A pointer, or ADDRESS OF a record that can be given one.
    pub(super) fn pointer_target(&mut self, written: &syntax::Expression<'a>) -> Fallible<Target> {
        match &written.kind {
            ExpressionKind::Identifier(pointer) => self.pointer_item(pointer),
            ExpressionKind::AddressOf(record) => self.movable_record(record).map(Target::AddressOf),
            _ => {
                let message = format!("{} cannot be given a value", written.first);
                Err(self.report.error(written.span, message, "name an item, or write ADDRESS OF a record"))
            }
        }
    }

    fn pointer_item(&mut self, written: &syntax::Identifier<'a>) -> Fallible<Target> {
        let pointer = self.identifier(written);
        if self.category(&pointer) != Category::Address {
            let message = format!("{} is not a pointer", self.quoted(pointer.item));
            return Err(self.report.error(pointer.span, message, "name an item of USAGE POINTER"));
        }
        Ok(Target::Item(pointer))
    }

    /// Whether an identifier is all of a record that has no storage of its own.
    pub(super) fn is_movable(&self, identifier: &Identifier) -> bool {
        let item = &self.program[identifier.item];
        self.program.can_move(item.area)
            && matches!(item.level, 1 | 77)
            && identifier.subscripts.is_empty()
            && identifier.part.is_none()
    }

    fn movable_record(&mut self, written: &syntax::Identifier<'a>) -> Fallible<ItemId> {
        let record = if written.is_plain() {
            Identifier::plain(self.resolve_item(&written.name)?, written.span)
        } else {
            self.identifier(written)
        };
        if !self.is_movable(&record) {
            let error =
                Diagnostic::error(record.span, format!("{} cannot be given an address", written.name))
                    .with_note(self.program[record.item].span, "it is declared here")
                    .with_help("only a whole record can be, if it is BASED or in the Linkage Section");
            return Err(self.report.add(error));
        }
        Ok(record.item)
    }

    fn allocate(&mut self, written: &syntax::Allocate<'a>) -> CheckedStatement {
        let mut targets = self.pointer_targets(written.pointer.as_slice())?;
        let mut initialization = Vec::new();
        let length = match written.wanted.identifier().filter(|_| !written.is_characters) {
            Some(name) => {
                let record = self.movable_record(name)?;
                targets.push(Target::AddressOf(record));
                if written.is_initialized {
                    let filling = Filling {
                        with_filler: true,
                        to_value: Some(Valued::All),
                        replacing: Vec::new(),
                        to_default: true,
                    };
                    let kind = self.initialize(std::slice::from_ref(name), &filling)?;
                    initialization.push(Statement { verb: self.body.verb, kind });
                }
                Expression::integer(self.program[self.program[record].area].length)
            }
            None if targets.is_empty() => {
                let message = "this ALLOCATE has nowhere to put the address of its characters";
                return Err(self.report.error(self.body.verb, message, "add RETURNING and a pointer"));
            }
            None => self.number_of(&written.wanted),
        };
        let first_value = written.first_value.as_ref().map(|value| self.display_operand(value).value);
        checked(PointerStatement::Allocate(Allocate { length, targets, first_value, initialization }))
    }

    /// A record stands for its address, unless it is itself a pointer.
    fn freed(&mut self, written: &syntax::Expression<'a>) -> Fallible<Target> {
        let record = written.identifier().filter(|it| it.is_plain() && !self.names_pointer(it));
        let is_movable = |item| self.is_movable(&Identifier::plain(item, written.span));
        match record.filter(|record| self.item_named(record).is_some_and(is_movable)) {
            Some(record) => self.movable_record(record).map(Target::AddressOf),
            None => self.pointer_target(written),
        }
    }

    /// `parameter IS OMITTED`
    pub(super) fn is_omitted(&self, subject: &Term<'a>) -> Condition {
        match &subject.value {
            Expression::Item(parameter) if self.is_movable(parameter) => {
                let address = Expression::AddressOf(parameter.clone());
                Condition::Compare(address.into(), Relation::Equal, Expression::Constant(Constant::Zero))
            }
            _ => {
                let message = format!("{} cannot be tested for OMITTED", self.quoted_term(subject));
                self.report.error(subject.span, message, "name a parameter that is passed BY REFERENCE");
                Condition::truth(true)
            }
        }
    }
}
