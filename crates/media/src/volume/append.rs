//! Adding a file to a tape, after finishing any that its writer left open.

use super::NewFile;
use super::label::FileLabels;
use super::reel::{Ending, Survey, write_marks};
use crate::record::Blocker;
use crate::{Error, Fault, Files, Position, RecordFormat, RecordReader, Tape};

/// What is to be written on a tape. It is made whole on a spare reel first, so that a bad record leaves
/// the tape untouched.
pub(super) struct Addition {
    /// Beyond this lie only tape marks, labels of no file, and a torn block.
    pub(super) position: Position,
    pub(super) spare: Tape,
    pub(super) warnings: Vec<Error>,
}

impl Addition {
    pub(super) fn new(
        files: &dyn Files,
        tape: &mut Tape,
        file: &NewFile,
        records: &mut RecordReader,
    ) -> Result<Self, Error> {
        let Survey { contents, free, ending, .. } = Survey::of(tape);
        if let Some(fault) = contents.faults.into_iter().next() {
            return Err(fault);
        }
        let labels = contents.serial.map(|serial| FileLabels::new(file, &serial, contents.files.len() + 1));
        let labels = labels.transpose().map_err(|fault| fault.on(tape.name()))?;
        let (mut spare, mut warnings) = (Tape::scratch(files), Vec::from_iter(tape.torn_end()));
        let Ending { marks, trailer } = ending;
        write_marks(&mut spare, marks)?;
        if let Some((trailer, last)) = trailer.zip(contents.files.last()) {
            trailer.iter().try_for_each(|label| spare.write(label))?;
            spare.write_mark()?;
            let cause = format!("{last} was never closed, and now ends after its {} blocks", last.blocks);
            warnings.push(Fault::Refused(cause).on(tape.name()));
        }
        write_file(&mut spare, labels.as_ref(), file.format, records)?;
        spare.rewind();
        Ok(Self { position: free, spare, warnings })
    }
}

fn write_file(
    tape: &mut Tape,
    labels: Option<&FileLabels>,
    format: RecordFormat,
    records: &mut RecordReader,
) -> Result<(), Error> {
    let write_labels = |tape: &mut Tape, kind, blocks| {
        let Some(labels) = labels else { return Ok(()) };
        labels.group(kind, blocks).try_for_each(|label| tape.write(&label))?;
        tape.write_mark()
    };
    write_labels(tape, "HDR", 0)?;
    let mut blocks = 0;
    Blocker::run(format, records, |block| {
        blocks += 1;
        tape.write(block)
    })?;
    tape.write_mark()?;
    write_labels(tape, "EOF", blocks)?;
    tape.write_mark()
}
