//! What a program has written is read back in the same form, whatever it looks like.

use s360_media::{Reading, unmark};
use s360_source::TextForm;

use super::form::{Form, Judge, sample};
use super::host_file::HostFile;
use super::keyed;
use super::refusal::Refusal;
use super::request::RecordKind;

/// Marks a sequential file that has just been written, if its content would show another form. Without a
/// `form`, it is the runtime's bytes.
pub(super) fn mark(file: &mut HostFile, form: Option<Form>, judge: &mut Judge) -> Result<(), Refusal> {
    let (sample, reading) = (sample(file)?, form.and_then(Form::text).map_or(Reading::Bytes, Reading::Text));
    let is_misjudged = match reading {
        _ if sample.is_empty() => false,
        Reading::Text(text) if text.keeps_returns => true,
        Reading::Text(text) if form.is_some_and(|form| form.kind == RecordKind::Lines) => {
            TextForm::of_lines(&sample).ok() != Some(text)
        }
        _ => reading.is_misjudged(&sample, |sample, hint| judge.verdict(sample, hint)),
    };
    if is_misjudged || keyed::is_keyed(&sample) {
        Ok(reading.mark(&*file.files, &file.path, &sample)?)
    } else {
        Ok(unmark(&*file.files, &file.path)?)
    }
}
