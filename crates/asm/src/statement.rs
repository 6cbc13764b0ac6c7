//! A statement as it leaves the macro processor: a line, and the macro calls that led to it.

use std::iter;
use std::rc::Rc;

use s360_source::Span;

use crate::input::Line;
use crate::operation::Operation;

#[derive(Clone)]
pub(crate) struct Statement {
    pub(crate) line: Rc<Line>,
    /// The macro call that generated it.
    pub(crate) caller: Option<Rc<Statement>>,
    /// Its place among the statements of the assembly. The listing numbers them from 1.
    pub(crate) index: usize,
    /// `None` for what is only listed: comments, macro definitions and calls, and conditional assembly.
    pub(crate) operation: Option<Operation>,
}

impl Statement {
    /// The macro calls that led here, innermost first.
    pub(crate) fn calls(&self) -> impl Iterator<Item = &Self> {
        iter::successors(self.caller.as_deref(), |call| call.caller.as_deref())
    }

    /// The statement of open code that this is, or that generated it.
    pub(crate) fn outermost_span(&self) -> Span {
        self.calls().last().unwrap_or(self).line.span()
    }
}
