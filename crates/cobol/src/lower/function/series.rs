//! Going through the arguments of a function that takes any number of them.

use crate::check::tree::FunctionArgument;
use crate::lower::Lowerer;
use crate::lower::expression::{number, plus, value};
use crate::lower::operand::Term;
use crate::{Action, Expression, Reference};

/// An argument, which stands for many values if it has ALL as a subscript.
pub(super) struct Run {
    pub(super) term: Term,
    /// Each subscript that is ALL, the outermost first, with how many occurrences there are.
    loops: Vec<(Reference, Expression)>,
    /// The most values that it can stand for.
    pub(super) most: u32,
}

/// The digits in the greatest count of the values.
pub(super) fn count_digits(runs: &[Run]) -> u32 {
    runs.iter().map(|run| u64::from(run.most)).sum::<u64>().max(1).ilog10() + 1
}

impl Lowerer<'_> {
    /// Makes any calls in the arguments, so that they can be gone through more than once.
    pub(super) fn runs(&mut self, arguments: &[FunctionArgument]) -> Vec<Run> {
        arguments.iter().map(|argument| self.run(argument)).collect()
    }

    fn run(&mut self, argument: &FunctionArgument) -> Run {
        let (mut loops, mut most) = (Vec::new(), 1_u32);
        let term = match self.term(&argument.value) {
            Term::Item(mut item) => {
                for (index, count) in &argument.every {
                    let subscript = self.zero_counter();
                    item.subscripts[*index] = value(&subscript);
                    most = most.saturating_mul(self.program[item.item].dimensions[*index].count);
                    loops.push((subscript, self.number(count)));
                }
                Term::Item(item)
            }
            Term::Calculated(expression) => Term::Calculated(self.evaluated(expression)),
            constant @ Term::Constant(_) => constant,
        };
        Run { term, loops, most }
    }

    /// Puts out the steps of `visit` for each value, the last subscript running fastest.
    pub(super) fn for_each_term(&mut self, runs: &[Run], mut visit: impl FnMut(&mut Self, &Term)) {
        for run in runs {
            let mut steps = self.block(|lowerer| visit(lowerer, &run.term));
            for (subscript, count) in run.loops.iter().rev() {
                let body = self.block(|lowerer| {
                    lowerer.set(subscript, plus(value(subscript), number(1)));
                    lowerer.append(steps);
                });
                steps = self.block(|lowerer| {
                    lowerer.set(subscript, number(0));
                    lowerer.emit(Action::Times(count.clone(), body));
                });
            }
            self.append(steps);
        }
    }

    pub(super) fn for_each_number(&mut self, runs: &[Run], mut visit: impl FnMut(&mut Self, Expression)) {
        self.for_each_term(runs, |lowerer, term| {
            let each = lowerer.numeric(term.clone());
            visit(lowerer, each);
        });
    }
}
