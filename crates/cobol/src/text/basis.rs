//! BASIS: a source that is a member, with the lines that INSERT and DELETE change by their sequence numbers.

use std::ops::RangeInclusive;

use s360_source::{Sources, Span};

use super::{Margin, Token};
use crate::report::{Fallible, Report};

/// `INSERT number` or `DELETE {number[-number]}...`, and the text that follows it.
struct Edit<'a> {
    deleted: Vec<RangeInclusive<u32>>,
    /// The line that the text follows, or takes the place of.
    last: u32,
    text: &'a [Token],
}

/// Whether `words` are `BASIS name` and its edits.
pub(super) fn is_basis(words: &[Token]) -> bool {
    matches!(words, [verb, name, ..] if verb.spells("BASIS") && name.margin == Margin::Within && !name.is("."))
}

/// The words of `member`, changed by the `edits`.
pub(super) fn edit(
    member: Vec<Token>,
    edits: &[Token],
    sources: &Sources,
    report: &Report,
) -> Fallible<Vec<Token>> {
    let edits = read_edits(edits, report)?;
    let (mut out, mut pending, mut number) = (Vec::new(), edits.iter().peekable(), 0);
    for word in member {
        if word.margin != Margin::Within {
            number = sequence_number(word.span, sources).filter(|&next| next > number).ok_or_else(|| {
                let help = "number the lines of a BASIS member in columns 1 to 6, in ascending order";
                report.error(word.span, "this line has no sequence number, or one out of order", help)
            })?;
        }
        while let Some(edit) = pending.next_if(|edit| edit.last < number) {
            out.extend_from_slice(edit.text);
        }
        if !pending.peek().is_some_and(|edit| edit.deleted.iter().any(|lines| lines.contains(&number))) {
            out.push(word);
        }
    }
    out.extend(pending.flat_map(|edit| edit.text).cloned());
    Ok(out)
}

fn sequence_number(place: Span, sources: &Sources) -> Option<u32> {
    sources.line(place).get(..6)?.trim().parse().ok()
}

fn read_edits<'a>(mut words: &'a [Token], report: &Report) -> Fallible<Vec<Edit<'a>>> {
    let mut edits: Vec<Edit<'a>> = Vec::new();
    while let Some(verb) = words.first() {
        let Some((mut lines, count)) = numbered_lines(words) else {
            let help = "after BASIS, write `INSERT number` or `DELETE first-last` before any text";
            return Err(report.error(
                verb.span,
                format!("expected INSERT or DELETE, but found {verb}"),
                help,
            ));
        };
        let end =
            (count..words.len()).find(|&at| numbered_lines(&words[at..]).is_some()).unwrap_or(words.len());
        let mut last = edits.last().map(|edit| edit.last);
        for range in &lines {
            if range.is_empty() || last.replace(*range.end()) >= Some(*range.start()) {
                let message = format!("the numbers of this {} are out of order", verb.text);
                return Err(report.error(verb.span, message, "make the changes in the order of the lines"));
            }
        }
        lines.retain(|_| verb.spells("DELETE"));
        edits.push(Edit { deleted: lines, last: last.unwrap_or(0), text: &words[count..end] });
        words = &words[end..];
    }
    Ok(edits)
}

/// The lines that an INSERT or DELETE at the start of `words` names, and how many words it takes.
fn numbered_lines(words: &[Token]) -> Option<(Vec<RangeInclusive<u32>>, usize)> {
    let (verb, rest) = words.split_first()?;
    if verb.margin == Margin::Within || !verb.spells_any(&["INSERT", "DELETE"]) {
        return None;
    }
    let range = |word: &Token| {
        let (first, last) = word.text.split_once('-').unwrap_or((&word.text, &word.text));
        Some(first.parse().ok()?..=last.parse().ok()?)
    };
    let lines: Vec<_> =
        rest.iter().take_while(|word| word.margin == Margin::Within).map(range).collect::<Option<_>>()?;
    let count = 1 + lines.len();
    (count > 1).then_some((lines, count))
}
