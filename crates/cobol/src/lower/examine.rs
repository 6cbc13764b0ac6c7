//! EXAMINE and TRANSFORM.

use super::Lowerer;
use crate::check::tree::{self, Identifier};
use crate::{Action, Examine};

impl Lowerer<'_> {
    pub(super) fn examine(&mut self, statement: &tree::Examine) {
        let &tree::Examine { scan, character, replacement, .. } = statement;
        let subject = self.reference(&statement.subject);
        let tally = statement.tally.as_ref().map(|tally| self.reference(tally));
        self.emit(Action::Examine(Box::new(Examine { subject, scan, character, tally, replacement })));
    }

    pub(super) fn transform(&mut self, subject: &Identifier, from: &tree::Expression, to: &tree::Expression) {
        let action = Action::Transform(self.reference(subject), self.characters(from), self.characters(to));
        self.emit(action);
    }
}
