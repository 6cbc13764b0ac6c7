//! MOVE, and which moves are allowed (Figure 22).

use super::CheckedStatement;
use super::term::Term;
use crate::check::tree::{Expression, Identifier, StatementKind};
use crate::check::{Category, Checker};
use crate::dialect::Form;
use crate::syntax;

/// When a move is allowed.
#[derive(PartialEq)]
enum Allowed {
    Always,
    /// In a dialect with [`Form::LooseMoves`].
    Loosely,
    Never,
}

fn allowed(from: Category, to: Category, is_whole: bool) -> Allowed {
    use Category::*;
    match (from, to) {
        (Address | Group, Address) | (Address, Group) => Allowed::Always,
        (Address, _) | (_, Address) => Allowed::Never,
        (_, Group) | (Group | Alphabetic | Alphanumeric | Space, Alphabetic | Alphanumeric) => {
            Allowed::Always
        }
        (
            Zoned | Internal | Floating | Zero | Sterling,
            Zoned | Internal | Floating | Report | Sterling | SterlingReport,
        ) => Allowed::Always,
        (Zoned | Internal, Alphanumeric | EditedText) if is_whole => Allowed::Always,
        (Report | SterlingReport | Sterling | Zero | Figurative, Alphanumeric) => Allowed::Always,
        (Zoned | Internal | Floating | Zero | Calculated, Alphabetic) | (Zoned | Internal | Floating, _) => {
            Allowed::Never
        }
        (Alphabetic | EditedText, Zoned | Internal | Floating | Report) => Allowed::Never,
        (Space, Internal | Floating) | (Report, Alphabetic) => Allowed::Never,
        _ => Allowed::Loosely,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn move_statement(
        &mut self,
        sender: &syntax::Expression<'a>,
        receivers: &[syntax::Identifier<'a>],
    ) -> CheckedStatement {
        let (sender, receivers) = (self.term_or_address(sender), self.identifiers(receivers));
        for receiver in &receivers {
            self.check_move(&sender, receiver);
        }
        if matches!(sender.value, Expression::Call(_) | Expression::UserCall(_)) {
            self.body.free_texts.extend(receivers.iter().map(|receiver| receiver.item));
        }
        Ok(StatementKind::Move(sender.value, receivers).into())
    }

    pub(super) fn check_move(&self, sender: &Term<'a>, receiver: &Identifier) {
        self.check_not_line_counter(receiver);
        let to = self.category(receiver);
        let from = if to == Category::Address && sender.is_address() { to } else { sender.category };
        let allowed = allowed(from, to, sender.is_whole);
        if allowed == Allowed::Never || allowed == Allowed::Loosely && !self.has(Form::LooseMoves) {
            let described = self.described(&self.item_term(receiver.clone()));
            let help = match from {
                _ if from == Category::Address || to == Category::Address => {
                    "a pointer is given an address, or NULL, by SET"
                }
                Category::Space | Category::Figurative if to.is_numeric() => {
                    "move ZERO, or move to a group that holds the item"
                }
                _ => "move it by way of an item of a suitable kind, or redefine one of the two",
            };
            let message = format!("{} cannot be moved to {described}", self.described(sender));
            self.report.error(sender.span.to(receiver.span), message, help);
        }
    }
}
