//! A tape or a pack seen as the files on it.

mod append;
mod check;
mod dscb;
mod extent;
mod file;
mod indexed;
mod label;
mod reel;
mod vtoc;

use std::fmt;
use std::io::Write;
use std::path::Path;

use append::Addition;
pub use extent::Extent;
use file::Location;
pub use file::{Contents, Date, FileEntry, NewFile, Organization};
use s360_codes::CodePage;

use crate::mark::note_form;
use crate::name::extension;
use crate::store::Store;
use crate::{
    Access, Error, Existing, Fault, Files, Form, Framing, Mode, OutputFile, Pack, PackFormat, RecordFormat,
    RecordReader, RecordWriter, Tape, TapeFormat, Track,
};

/// A format of tape or pack image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    /// A tape's.
    Tape(TapeFormat),
    /// A pack's.
    Pack(PackFormat),
}

impl ImageFormat {
    /// The format with one of the names of [`TapeFormat`] or [`PackFormat`].
    pub fn named(name: &str) -> Option<Self> {
        TapeFormat::named(name).map(Self::Tape).or(PackFormat::named(name).map(Self::Pack))
    }

    /// The format that a path's extension asks for.
    pub fn for_path(path: &Path) -> Option<Self> {
        Self::named(&extension(path))
    }
}

impl fmt::Display for ImageFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tape(format) => write!(f, "{format} tape"),
            Self::Pack(format) => write!(f, "{format} pack"),
        }
    }
}

/// A reel or a pack.
#[derive(Debug)]
pub enum Volume {
    /// A reel.
    Tape(Tape),
    /// A pack.
    Pack(Pack),
}

impl Volume {
    /// A tape that has no file: blank, or with a volume label and two tape marks.
    pub fn scratch_tape(files: &dyn Files, serial: Option<&str>) -> Result<Self, Error> {
        let mut tape = Tape::scratch(files);
        if let Some(serial) = serial {
            reel::initialise(&mut tape, serial)?;
        }
        Ok(Self::Tape(tape))
    }

    /// A pack that has no file, with a volume label and an empty VTOC on the rest of cylinder 0.
    pub fn scratch_pack(serial: &str) -> Result<Self, Error> {
        Self::bootable_pack(serial, vtoc::NO_IPL)
    }

    /// The same, with the data of the two IPL records.
    pub fn bootable_pack(serial: &str, ipl: [&[u8]; 2]) -> Result<Self, Error> {
        let mut pack = Pack::scratch();
        vtoc::initialise(&mut pack, serial, ipl)?;
        Ok(Self::Pack(pack))
    }

    /// Opens an image of any format.
    pub fn open(files: &dyn Files, path: &Path, access: Access) -> Result<Self, Error> {
        let mut store = Store::open(files, path, access)?;
        if Pack::is_in(&mut store) || PackFormat::for_path(path).is_some() && !Tape::is_in(&mut store) {
            return Pack::mount(store).map(Self::Pack);
        }
        Tape::mount(store, TapeFormat::for_path(path)).map(Self::Tape).map_err(|mut error| {
            if let Fault::Unrecognised { wanted, .. } = &mut error.fault {
                *wanted = "a tape or pack image";
            }
            error
        })
    }

    /// Whether a path is, or by its extension is meant to be, an image and not a plain file.
    pub fn is_image(files: &dyn Files, path: &Path) -> bool {
        ImageFormat::for_path(path).is_some()
            || match Store::open(files, path, Access::ReadOnly) {
                Ok(mut store) => Pack::is_in(&mut store) || Tape::is_in(&mut store),
                Err(error) => matches!(error.fault, Fault::InUse),
            }
    }

    /// The path, or the name that stands for it in messages.
    pub fn name(&self) -> &str {
        match self {
            Self::Tape(tape) => tape.name(),
            Self::Pack(pack) => pack.name(),
        }
    }

    /// The format of the image.
    pub fn format(&self) -> ImageFormat {
        match self {
            Self::Tape(tape) => ImageFormat::Tape(tape.format()),
            Self::Pack(pack) => ImageFormat::Pack(pack.format()),
        }
    }

    /// The longest block that programs usually write on this medium.
    pub fn usual_room(&self) -> usize {
        match self {
            Self::Tape(_) => 32760,
            Self::Pack(_) => Track::LONGEST_RECORD,
        }
    }

    /// Copies the whole volume to a new image, unless its format would lose something.
    pub fn save(
        &mut self,
        files: &dyn Files,
        path: &Path,
        format: ImageFormat,
        existing: Existing,
    ) -> Result<(), Error> {
        match (self, format) {
            (Self::Tape(tape), ImageFormat::Tape(format)) => tape.save(files, path, format, existing),
            (Self::Pack(pack), ImageFormat::Pack(format)) => pack.save(files, path, format, existing),
            (Self::Tape(_), _) => {
                Err(Fault::Refused(format!("a tape cannot become a {format}")).on(path.display()))
            }
            (Self::Pack(_), _) => {
                Err(Fault::Refused(format!("a pack cannot become a {format}")).on(path.display()))
            }
        }
    }

    /// The files, as far as they can be made out. A tape is left at its load point.
    pub fn contents(&mut self) -> Contents {
        match self {
            Self::Tape(tape) => reel::contents(tape),
            Self::Pack(pack) => vtoc::contents(pack),
        }
    }

    /// A warning that reading has come to a torn block, which [`Tape::torn_end`] explains.
    pub fn torn_end(&self) -> Option<Error> {
        match self {
            Self::Tape(tape) => tape.torn_end(),
            Self::Pack(_) => None,
        }
    }

    /// The records of one of the volume's files.
    pub fn records(&mut self, file: &FileEntry, format: RecordFormat) -> RecordReader<'_> {
        let name = format!("{}, {file}", self.name());
        match (self, &file.location) {
            (Self::Tape(tape), &Location::Reel(start)) => {
                tape.seek(start);
                RecordReader::new(name, format.into(), |block| tape.read(block))
            }
            (Self::Pack(pack), _) => {
                RecordReader::of_blocks(&name, format.into(), extent::blocks(pack, file))
            }
            (Self::Tape(_), _) => RecordReader::of_records(&name, []),
        }
    }

    /// Adds a file after the others, with labels if the volume has them. A bad record leaves none of it.
    pub fn add_file(
        &mut self,
        files: &dyn Files,
        file: &NewFile,
        records: &mut RecordReader,
    ) -> Result<(), Error> {
        file.format.check().map_err(|fault| fault.on(self.name()))?;
        match self {
            Self::Tape(tape) => {
                let Addition { position, mut spare, .. } = Addition::new(files, tape, file, records)?;
                tape.write_all_at(position, &mut spare)
            }
            Self::Pack(pack) => vtoc::add_file(pack, file, records),
        }
    }

    /// Adds a file to an image so that a kill or a full disk leaves all of it or none, and gives any
    /// warnings. A tape's image is written anew, since the old blocks give no place to hide the new.
    pub fn put(
        mut self,
        files: &dyn Files,
        file: &NewFile,
        records: &mut RecordReader,
    ) -> Result<Vec<Error>, Error> {
        let Self::Tape(mut tape) = self else {
            return self.add_file(files, file, records).map(|()| Vec::new());
        };
        file.format.check().map_err(|fault| fault.on(tape.name()))?;
        let Addition { position, mut spare, warnings } = Addition::new(files, &mut tape, file, records)?;
        tape.replace_from(files, position, &mut spare).map(|()| warnings)
    }

    /// The form that loses nothing of a file: text if all of it can be printed.
    pub fn plainest_form(
        &mut self,
        file: &FileEntry,
        format: RecordFormat,
        page: CodePage,
    ) -> Result<Form, Error> {
        let mut records = self.records(file, format);
        while let Some(record) = records.next_record()? {
            if record.bytes.iter().any(|&byte| page.graphic(byte).is_none()) {
                return Ok(Form::Bytes);
            }
        }
        Ok(Form::Text)
    }

    /// Writes a file's records as those of a plain file. `target` names `output` in messages.
    pub fn copy_out(
        &mut self,
        file: &FileEntry,
        format: RecordFormat,
        (form, page): (Form, CodePage),
        (output, target): (&mut dyn Write, &str),
    ) -> Result<(), Error> {
        let mut records = self.records(file, format);
        let mut writer = match (form, format.mode) {
            (Form::Text, mode) => RecordWriter::of_text(target, output, mode, page),
            (Form::Bytes, Mode::Fixed) => {
                RecordWriter::of_bytes(target, output, Framing::Fixed(format.record))
            }
            (Form::Bytes, _) => RecordWriter::of_bytes(target, output, Framing::RecordWords),
        };
        let source = records.name().to_owned();
        while let Some(record) = records.next_record()? {
            writer.write(record.bytes, false)?.map_err(|cause| record.fault(cause).on(&source))?;
        }
        writer.finish()
    }

    /// Makes a plain file of a file's records, or an empty one if there is no file. Where no form is
    /// given the extension chooses (`.txt`, `.bin` or `.ebc`), or else [`Self::plainest_form`] does.
    pub fn export(
        &mut self,
        files: &dyn Files,
        file: Option<&FileEntry>,
        format: RecordFormat,
        path: &Path,
        (form, page): (Option<Form>, CodePage),
        existing: Existing,
    ) -> Result<Form, Error> {
        let mut output = OutputFile::create(files, path, existing)?;
        let Some(file) = file else { return output.finish().map(|()| Form::Text) };
        let form = match (form, extension(path).as_str()) {
            (Some(form), _) => form,
            (None, "txt") => Form::Text,
            (None, "bin" | "ebc") => Form::Bytes,
            (None, _) => self.plainest_form(file, format, page)?,
        };
        self.copy_out(file, format, (form, page), (&mut output, &path.display().to_string()))?;
        output.finish()?;
        note_form(files, path, form).map_err(|fault| fault.on(path.display()))?;
        Ok(form)
    }
}
