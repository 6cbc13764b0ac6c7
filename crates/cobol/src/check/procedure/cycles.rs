//! Paragraphs that PERFORM themselves, at once or through others.
//!
//! A PERFORM has one place for its way back, so a second pass through it before the first has returned
//! loses that way.

use std::collections::BTreeSet;
use std::ops::Range;

use s360_source::{Diagnostic, Span};

use crate::ProcedureId;
use crate::check::Checker;

/// A PERFORM of procedures.
pub(super) struct PerformSite {
    pub(super) within: ProcedureId,
    /// The indexes of the procedures from its first to its last, in the order of the text.
    pub(super) range: Range<usize>,
    pub(super) span: Span,
}

impl Checker<'_> {
    pub(super) fn check_perform_cycles(&self) {
        if self.report.has_errors() {
            return;
        }
        for (site, active) in closing_sites(&self.body.performs) {
            let (name, again) = (&self.program[site.within].name, &self.program[active]);
            let message = match site.within == active {
                true => format!("`{name}` PERFORMs itself, and may never return"),
                false => format!("`{}` PERFORMs itself through `{name}`, and may never return", again.name),
            };
            let help = "repeat it with PERFORM ... UNTIL or GO TO; for recursion, CALL a RECURSIVE program";
            self.report.add(Diagnostic::warning(site.span, message).with_help(help));
        }
    }
}

/// Each site that closes a cycle, with the procedure that is active already. The sites are in the order of
/// their procedures. The search is depth first, and keeps its own stack since a chain may be long.
fn closing_sites(sites: &[PerformSite]) -> Vec<(&PerformSite, ProcedureId)> {
    let first_site = |procedure: usize| sites.partition_point(|site| site.within.0 < procedure);
    let mut unvisited: BTreeSet<usize> = sites.iter().map(|site| site.within.0).collect();
    let (mut active, mut closing) = (BTreeSet::new(), Vec::new());
    // Each active procedure, and the next of its sites.
    let mut stack: Vec<(usize, usize)> = Vec::new();
    loop {
        let entered = match stack.last_mut() {
            None => unvisited.first().copied(),
            Some((procedure, next)) => {
                let Some(site) = sites.get(*next).filter(|site| site.within.0 == *procedure) else {
                    active.remove(procedure);
                    stack.pop();
                    continue;
                };
                let Some(&inner) = unvisited.range(site.range.clone()).next() else {
                    let again = active.range(site.range.clone()).next();
                    let again = if site.range.contains(procedure) { Some(&*procedure) } else { again };
                    closing.extend(again.map(|&again| (site, ProcedureId(again))));
                    *next += 1;
                    continue;
                };
                Some(inner)
            }
        };
        let Some(procedure) = entered else { return closing };
        unvisited.remove(&procedure);
        active.insert(procedure);
        stack.push((procedure, first_site(procedure)));
    }
}
