//! Messages on standard error.

use std::io::{self, IsTerminal, Write};

use s360_debug::Explanation;
use s360_source::{Diagnostic, Sources, printable};

const RED: &str = "\x1b[1;91m";
const YELLOW: &str = "\x1b[1;33m";
const PLAIN: &str = "\x1b[0m";

/// Whether `stream` is a terminal whose user has not turned colour off.
pub(crate) fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Shows a line or more, with any control characters made harmless.
pub(crate) fn note(text: &str) {
    write_line(&printable(text));
}

pub(crate) fn error(text: &str) {
    labelled("error", RED, text);
}

pub(crate) fn warning(text: &str) {
    labelled("warning", YELLOW, text);
}

fn labelled(label: &str, colour: &str, text: &str) {
    let (on, off) = if wants_colour(&io::stderr()) { (colour, PLAIN) } else { ("", "") };
    write_line(&format!("{on}{label}{off}: {}", printable(text)));
}

pub(crate) fn explanation(sources: &Sources, explanation: &Explanation) {
    write_line(&explanation.render(sources, wants_colour(&io::stderr())));
}

pub(crate) fn diagnostics(sources: &Sources, diagnostics: &[Diagnostic]) {
    let colour = wants_colour(&io::stderr());
    for diagnostic in diagnostics {
        write_line(&(sources.render(diagnostic, colour) + "\n"));
    }
}

/// Whether the reader of standard output has gone, as `head` does. That is no fault.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| match cause.downcast_ref() {
        Some(s360_media::Error { fault: s360_media::Fault::Host(cause), .. }) => Some(cause),
        _ => cause.downcast_ref::<io::Error>(),
    });
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

fn write_line(text: &str) {
    // A failure of standard error has nowhere to be reported.
    let _ = writeln!(io::stderr(), "{text}");
}
