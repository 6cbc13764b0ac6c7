//! The PAGE clause, and whether each group of a report lies in its region of the page.

use s360_source::Span;

use super::ReportNotes;
use crate::check::Checker;
use crate::check::tree::{GroupType, LineNumber, NextGroup, Page, ReportGroup, ReportLine};
use crate::report::Fallible;
use crate::syntax::{ReportClauses, ReportEntry};

pub(super) const MOST_LINES: u32 = 999;
const REGIONS: [&str; 5] = ["HEADING", "FIRST DETAIL", "LAST DETAIL", "FOOTING", "PAGE LIMIT"];
/// The types of group outside the body, in the order in which they come on a page.
const MARGINAL: [GroupType; 4] =
    [GroupType::ReportHeading, GroupType::PageHeading, GroupType::PageFooting, GroupType::ReportFooting];

/// The line that `number` means when LINE-COUNTER is `counter`.
fn line_after(counter: u32, number: LineNumber) -> u32 {
    match number {
        LineNumber::Absolute(line) => line,
        LineNumber::Plus(lines) => counter.saturating_add(lines),
    }
}

/// The first and the last line of a group that follows line `counter`, without those under PRESENT WHEN.
fn extent(group: &ReportGroup, counter: u32) -> Option<(u32, u32)> {
    let mut numbers = group.lines.iter().filter(|line| line.conditions.is_empty()).map(|line| line.number);
    let first = line_after(counter, numbers.next()?);
    Some((first, numbers.fold(first, line_after)))
}

impl<'a> Checker<'a> {
    pub(super) fn page_clause(&mut self, clauses: &ReportClauses<'a>) -> Option<Page> {
        if let Some(region) = clauses.regions.iter().flatten().next().filter(|_| clauses.page_limit.is_none())
        {
            let message = "this report has regions of a page, but no PAGE LIMIT";
            self.report.error(region.literal.token.span, message, "say how many lines a page has");
        }
        let limit = self.integer_in(clauses.page_limit.as_ref()?, 1, MOST_LINES).unwrap_or(MOST_LINES);
        let [heading, first_detail, last_detail, footing] = self.regions(clauses, limit).unwrap_or_default();
        let heading = heading.unwrap_or(1);
        Some(Page {
            heading,
            first_detail: first_detail.unwrap_or(heading),
            last_detail: last_detail.or(footing).unwrap_or(limit),
            footing: footing.or(last_detail).unwrap_or(limit),
            limit,
        })
    }

    fn regions(&mut self, clauses: &ReportClauses<'a>, limit: u32) -> Fallible<[Option<u32>; 4]> {
        let (mut lines, mut below) = ([None; 4], (REGIONS[4], limit));
        for (index, written) in clauses.regions.iter().enumerate().rev() {
            let Some(written) = written else { continue };
            let line = self.integer_in(written, 1, MOST_LINES)?;
            if line > below.1 {
                let message = format!("{} {line} is past {} {}", REGIONS[index], below.0, below.1);
                let help = format!("the order on a page is {}", REGIONS.join(", "));
                return Err(self.report.error(written.literal.token.span, message, &help));
            }
            (lines[index], below) = (Some(line), (REGIONS[index], line));
        }
        Ok(lines)
    }

    pub(super) fn place_groups(&self, notes: &mut ReportNotes<'a>) {
        let page = notes.plan.page;
        for (group, entry) in notes.plan.groups.iter().zip(&notes.groups) {
            self.check_line_order(&group.lines);
            self.check_paging(group, entry);
            match page {
                None => self.check_without_page(group, entry),
                Some(page) if group.kind.is_body() => self.check_body(group, entry, page),
                Some(_) => {}
            }
        }
        let Some(page) = page else { return };
        let mut counter = 0;
        for kind in MARGINAL {
            if kind == GroupType::PageFooting {
                counter = 0;
            }
            if let Some(group) = notes.plan.groups.iter_mut().find(|group| group.kind == kind) {
                counter = self.place_marginal(group, page, counter);
            }
        }
    }

    fn check_line_order(&self, lines: &[ReportLine]) {
        let always: Vec<_> = lines.iter().filter(|line| line.conditions.is_empty()).collect();
        for pair in always.windows(2) {
            let message = match (pair[0].number, pair[1].number) {
                (LineNumber::Plus(_), LineNumber::Absolute(line)) => {
                    format!("LINE {line} follows a LINE PLUS")
                }
                (LineNumber::Absolute(above), LineNumber::Absolute(line)) if line <= above => {
                    format!("LINE {line} follows LINE {above}")
                }
                _ => continue,
            };
            self.report.error(
                pair[1].span,
                message,
                "write the numbered lines of a group first, from the top down",
            );
        }
    }

    /// The types of group that cannot have NEXT PAGE or NEXT GROUP.
    fn check_paging(&self, group: &ReportGroup, entry: &ReportEntry<'a>) {
        let kind = group.kind;
        let refuse = |span: Span, what: &str| {
            self.report.error(span, format!("a {} group cannot have {what}", kind.words()), "remove it");
        };
        if group.starts_page && !kind.is_body() && kind != GroupType::ReportFooting {
            refuse(group.lines[0].span, "a LINE with NEXT PAGE");
        }
        match (kind, &entry.next_group) {
            (GroupType::PageHeading | GroupType::ReportFooting, Some(clause)) => {
                refuse(clause.span, "NEXT GROUP")
            }
            (GroupType::PageFooting, Some(clause)) if clause.is_on_next_page => {
                refuse(clause.span, "NEXT GROUP NEXT PAGE");
            }
            _ => {}
        }
    }

    fn check_without_page(&self, group: &ReportGroup, entry: &ReportEntry<'a>) {
        let is_of_page = matches!(group.kind, GroupType::PageHeading | GroupType::PageFooting);
        let numbered = group.lines.iter().find(|line| matches!(line.number, LineNumber::Absolute(_)));
        let next_group =
            entry.next_group.as_ref().filter(|clause| clause.is_on_next_page || !clause.is_relative);
        let (span, what) = match (numbered, next_group) {
            _ if is_of_page => (group.span, format!("a {}", group.kind.words())),
            _ if group.starts_page => (group.lines[0].span, "NEXT PAGE".into()),
            (Some(line), _) => (line.span, "a LINE without PLUS".into()),
            (None, Some(clause)) => (clause.span, "NEXT GROUP without PLUS".into()),
            (None, None) => return,
        };
        self.report.error(span, format!("{what} needs a report that has pages"), "add PAGE LIMIT to the RD");
    }

    fn check_body(&self, group: &ReportGroup, entry: &ReportEntry<'a>, page: Page) {
        let (top, bottom) = (page.first_detail, page.last_for(group.kind));
        // The first body group of a page takes no notice of its first PLUS.
        let skipped = match group.lines.iter().find(|line| line.conditions.is_empty()).map(|line| line.number)
        {
            Some(LineNumber::Plus(lines)) => lines,
            Some(LineNumber::Absolute(_)) | None => 0,
        };
        let lines = extent(group, top).map(|(first, last)| (first - skipped, last - skipped));
        let numbered = group.lines.iter().filter_map(|line| match line.number {
            LineNumber::Absolute(number) => Some((number, number)),
            LineNumber::Plus(_) => None,
        });
        if let Some(lines) =
            lines.into_iter().chain(numbered).find(|&(first, last)| first < top || last > bottom)
        {
            self.report.error(group.span, misplaced(group, lines, (top, bottom)), MOVE_IT);
        }
        if let (Some(NextGroup::Line(LineNumber::Absolute(line))), Some(clause)) =
            (group.next_group, &entry.next_group)
            && !(top..=page.footing).contains(&line)
        {
            let help = format!("name a line from {top} to {}", page.footing);
            self.report.error(
                clause.span,
                format!("NEXT GROUP {line} is outside the body of the page"),
                &help,
            );
        }
    }

    /// Places a heading or footing that follows line `counter`, and gives LINE-COUNTER after it.
    ///
    /// Other compilers let one stray from its region, so that is only warned of while it is on the page.
    fn place_marginal(&self, group: &mut ReportGroup, page: Page, counter: u32) -> u32 {
        let is_heading = matches!(group.kind, GroupType::ReportHeading | GroupType::PageHeading);
        let is_alone = group.starts_page || group.next_group == Some(NextGroup::NextPage);
        let (origin, bottom) = match (is_alone, is_heading) {
            (true, _) => (page.heading - 1, page.limit),
            (false, true) => (counter.max(page.heading - 1), page.first_detail - 1),
            (false, false) => (counter.max(page.footing), page.limit),
        };
        group.origin = if is_heading || is_alone { page.heading - 1 } else { page.footing };
        let Some((first, last)) = extent(group, origin) else { return counter };
        let end = match group.next_group {
            Some(NextGroup::Line(number)) => line_after(last, number),
            Some(NextGroup::NextPage) | None => last,
        };
        let message = misplaced(group, (first, end.max(last)), (origin + 1, bottom));
        if end < last
            || end == last && matches!(group.next_group, Some(NextGroup::Line(LineNumber::Absolute(_))))
        {
            let message = format!("NEXT GROUP {end} is not past this group, which ends on line {last}");
            self.report.error(group.span, message, "name a later line");
        } else if extent(group, 0).is_some_and(|(_, last)| last > page.limit) {
            self.report.error(group.span, message, MOVE_IT);
        } else if first <= origin || end > bottom {
            self.report.warn(group.span, message, MOVE_IT);
            if end > page.limit {
                group.origin = 0;
            }
        }
        if is_alone { 0 } else { end }
    }
}

const MOVE_IT: &str = "change its LINE clauses, or the regions of the PAGE clause";

fn misplaced(group: &ReportGroup, (first, last): (u32, u32), (top, bottom): (u32, u32)) -> String {
    let lines = |first, last| {
        if first == last { format!("line {first}") } else { format!("lines {first} to {last}") }
    };
    let room = if top > bottom { "no line".into() } else { lines(top, bottom) };
    format!("this {} group takes {}, but the page has {room} for it", group.kind.words(), lines(first, last))
}
