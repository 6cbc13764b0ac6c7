//! GO TO DEPENDING, and the statements that leave a sentence, a paragraph or a loop.

use super::Lowerer;
use crate::check::tree;
use crate::{Action, Expression, Label, ProcedureId};

/// The ends that statements have asked to go to, of all that is in hand.
#[derive(Default)]
pub(super) struct Exits {
    pub(super) sentence: Option<Label>,
    pub(super) paragraph: Option<Label>,
    /// Of one turn of the innermost in-line PERFORM, and of all of it.
    pub(super) cycle: Option<Label>,
    pub(super) perform: Option<Label>,
}

impl Lowerer<'_> {
    /// Goes to a place that may have no label yet.
    pub(super) fn jump_to(&mut self, label: Option<Label>) -> Label {
        let label = label.unwrap_or_else(|| self.label());
        self.emit(Action::Jump(label));
        label
    }

    pub(super) fn go_to_depending(&mut self, targets: &[ProcedureId], selector: &tree::Expression) {
        let selector = match self.number(selector) {
            Expression::Item(item) => item,
            calculated => self.nearest_count(calculated),
        };
        self.emit(Action::GoToDepending(targets.to_vec(), selector));
    }
}
