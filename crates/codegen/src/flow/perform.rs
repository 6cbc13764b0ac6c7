//! PERFORM and its loops.
//!
//! A paragraph that ends a PERFORM range leaves through a cell, which at rest holds the address of the
//! next paragraph. A PERFORM saves that cell, puts its own return address there, and restores it after.

use s360_cobol::{Action, Condition, Expression, ProcedureId, Statement};
use s360_isa::Opcode::{BCT, L, LTR, ST};

use crate::emit::{Label, Mask, R1};
use crate::generator::Generator;

impl<'a> Generator<'a> {
    pub(crate) fn repeat_until(&mut self, condition: &'a Condition, body: &'a [Statement]) {
        self.with_return_prepared(body, |g| {
            let test = g.code.label();
            g.code.jump(test);
            let again = g.code.here();
            g.statements(body);
            g.code.bind(test);
            g.branch_on(condition, false, again);
        });
    }

    pub(crate) fn repeat_times(&mut self, count: &Expression, body: &'a [Statement]) {
        self.with_return_prepared(body, |g| {
            let (remaining, after) = (g.activation_cell(g.unit), g.code.label());
            g.load_integer(R1, count);
            g.code.rr(LTR, R1, R1);
            g.code.branch(!Mask::PLUS, after);
            let again = g.code.here();
            g.code.rx(ST, R1, remaining);
            g.statements(body);
            g.code.rx(L, R1, remaining);
            g.code.rx(BCT, R1, again.into());
            g.code.bind(after);
        });
    }

    /// Compiles a loop. If it only performs a range and steps counters, the return is set up just once.
    fn with_return_prepared(&mut self, body: &[Statement], compile: impl FnOnce(&mut Self)) {
        match sole_range_end(body).filter(|_| self.flow.prepared_return.is_none()) {
            Some(last) => self.returning_from(last, |g, back| {
                g.flow.prepared_return = Some(back);
                compile(g);
            }),
            None => compile(self),
        }
    }

    pub(crate) fn perform(&mut self, first: ProcedureId, last: ProcedureId) {
        let go = |g: &mut Self, back| {
            g.go_to(first);
            g.code.bind(back);
        };
        match self.flow.prepared_return.take() {
            Some(back) => go(self, back),
            None => self.returning_from(last, go),
        }
    }

    /// For the time of `body`, makes the end of `last` lead to a label that `body` binds.
    fn returning_from(&mut self, last: ProcedureId, body: impl FnOnce(&mut Self, Label)) {
        let (exit, _) = self.flow.procedures[last.0].exit.unwrap_or_else(|| {
            let (cell, onward) = (self.activation_cell(self.owner(last)), self.code.label());
            self.code.point(cell, 4, onward.into());
            *self.flow.procedures[last.0].exit.insert((cell, onward))
        });
        let (saved, back) = (self.activation_cell(self.unit), self.code.label());
        self.copy(saved + 1, exit + 1, 3);
        self.set_cell(exit, back);
        body(self, back);
        self.copy(exit + 1, saved + 1, 3);
    }

    /// Leaves no PERFORM of the current unit active.
    pub(crate) fn reset_exits(&mut self) {
        for index in self.program[self.unit].procedures.clone() {
            if let Some((cell, onward)) = self.flow.procedures[index].exit {
                self.set_cell(cell, onward);
            }
        }
    }
}

/// The end of the range that a loop performs, if it has just one PERFORM and no other way out.
fn sole_range_end(body: &[Statement]) -> Option<ProcedureId> {
    let mut others = body.iter().filter(|it| match &it.action {
        Action::Move(..) => false,
        Action::Arithmetic(arithmetic) => arithmetic.outcome.exception.is_some(),
        _ => true,
    });
    match (&others.next()?.action, others.next()) {
        (Action::Perform(_, last), None) => Some(*last),
        (Action::Until(_, inner), None) => sole_range_end(inner),
        _ => None,
    }
}
