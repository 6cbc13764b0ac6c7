//! Diagnostics as text, with the source line and the place marked.

use std::borrow::Cow;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{Diagnostic, Severity, Sources, Span};

/// Wide enough that a card is never trimmed.
const WIDTH: usize = 140;

impl Sources {
    /// Renders a diagnostic, without a last line feed.
    pub fn render(&self, diagnostic: &Diagnostic, colour: bool) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(printable(&diagnostic.message));
        let mut groups = vec![title.element(self.snippet(diagnostic.span, AnnotationKind::Primary))];
        let inclusions =
            std::iter::successors(self.included_at(diagnostic.span.file), |at| self.included_at(at.file));
        let notes = diagnostic.notes.iter().map(|(span, note)| (*span, note.as_str()));
        for (span, note) in inclusions.map(|span| (span, "copied here")).chain(notes) {
            let title = Level::NOTE.secondary_title(printable(note));
            groups.push(title.element(self.snippet(span, AnnotationKind::Context)));
        }
        let remarks = diagnostic.remarks.iter().map(|remark| Level::NOTE.message(printable(remark)));
        let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable(help)));
        let last: Option<Group<'_>> = groups.pop();
        groups.extend(last.map(|group| group.elements(remarks).elements(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(WIDTH).render(&groups)
    }

    fn snippet(&self, span: Span, kind: AnnotationKind) -> Snippet<'_, Annotation<'_>> {
        let (bytes, lines) = (self.bytes(span), self.lines(span));
        let marked = bytes.start - lines.start..bytes.end.min(lines.end) - lines.start;
        // A blank stands in for an empty line, which would be shown without its place.
        let text = if lines.is_empty() { " " } else { &self.text(span.file)[lines] };
        Snippet::source(text)
            .path(printable(self.name(span.file)))
            .line_start(self.locate(span).line)
            .annotation(kind.span(marked))
    }
}

/// `text` with each control character but the line feed replaced, so that it cannot steer a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() && c != '\n';
    if text.contains(steers) { text.replace(steers, "\u{FFFD}").into() } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_shows_its_place_and_help() {
        let mut sources = Sources::new();
        let file = sources.add("pay.cob", "START.\n    MOVE 1 TO TOTL.\n");
        let error = Diagnostic::error(Span::new(file, 21..25), "TOTL is not defined").with_help("try TOTAL");
        let expected = "\
error: TOTL is not defined
 --> pay.cob:2:15
  |
2 |     MOVE 1 TO TOTL.
  |               ^^^^
  |
  = help: try TOTAL";
        assert_eq!(sources.render(&error, false), expected);
    }

    #[test]
    fn an_error_in_a_member_shows_both_places() {
        let mut sources = Sources::new();
        let main = sources.add("main.cob", "\nCOPY REC.\n");
        let member = sources.add_included("rec.cpy", "01 X.\n", Span::new(main, 1..5));
        let text = sources.render(&Diagnostic::error(Span::new(member, 3..4), "bad"), false);
        assert!(text.contains("rec.cpy:1:4") && text.contains("main.cob:2:1"), "{text}");
    }

    #[test]
    fn every_span_renders_with_its_line() {
        let mut sources = Sources::new();
        let file = sources.add("a", "¬\x1b[2J\n\n\tB\n");
        for start in 0..14 {
            for end in 0..14 {
                let span = Span::new(file, start..end);
                let text = sources.render(&Diagnostic::error(span, "\x1b[0m"), false);
                assert!(text.contains(&format!("a:{}:", sources.locate(span).line)), "{text}");
                assert!(!text.contains('\x1b'));
            }
        }
    }
}
