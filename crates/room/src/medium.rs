//! What goes on a device, and how a host file becomes one.

use std::path::{Path, PathBuf};

use s360_codes::{Card, CodePage};
use s360_machine::DeviceType;
use s360_media::{Access, Files, Geometry, LARGEST_WHOLE_FILE, Pack, Tape, TapeFormat, read_deck};

use crate::Error;

/// What goes on a device.
#[derive(Debug)]
pub enum Medium {
    /// Cards for a reader's hopper, behind any that are there.
    Cards {
        /// The deck.
        cards: Vec<Card>,
        /// Whether the END OF FILE key is pressed too.
        end_of_file: bool,
    },
    /// The file that takes a punch's cards.
    Stacker(PathBuf),
    /// The file that takes a printer's lines.
    Paper(PathBuf),
    /// A reel.
    Tape {
        /// Its contents.
        tape: Tape,
        /// Whether it has seven tracks rather than nine.
        seven_track: bool,
        /// The feet of tape before its end-of-reel marker, unless it is endless.
        feet: Option<u32>,
    },
    /// A disk pack.
    Pack(Pack),
}

/// How a file is mounted. Each option concerns only some kinds of device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MountOptions {
    /// A tape or a pack is never changed.
    pub read_only: bool,
    /// A tape has seven tracks, as a P7B image always has.
    pub seven_track: bool,
    /// A tape has its end-of-reel marker after so many feet.
    pub feet: Option<u32>,
    /// A tape that is wholly blank gets two tape marks, which IBM's systems expect of a work tape.
    pub marked: bool,
    /// A reader's END OF FILE key is left up.
    pub no_end_of_file: bool,
}

impl MountOptions {
    /// What is wrong with giving these options to a kind of device.
    pub(crate) fn misfit(self, kind: DeviceType) -> Option<String> {
        let writes_only = matches!(kind, DeviceType::Punch | DeviceType::Printer);
        let misfits = [
            (self.read_only && writes_only, "cannot be read-only"),
            (self.seven_track && kind != DeviceType::Tape, "cannot have seven tracks"),
            (self.feet.is_some() && kind != DeviceType::Tape, "has no length in feet"),
            (self.marked && kind != DeviceType::Tape, "has no tape marks"),
            (self.no_end_of_file && kind != DeviceType::Reader, "has no END OF FILE key"),
        ];
        misfits.into_iter().find(|&(wrong, _)| wrong).map(|(_, why)| format!("a {} {why}", kind.noun()))
    }
}

/// A host file, ready to be mounted.
#[derive(Debug)]
pub struct Opened {
    /// What it holds.
    pub medium: Medium,
    /// Whether it is a tape or a pack that did not exist, and has been made empty.
    pub created: bool,
}

impl Medium {
    /// An endless reel, of as many tracks as its format implies.
    pub fn tape(tape: Tape) -> Self {
        Self::reel(tape, MountOptions::default())
    }

    fn reel(tape: Tape, options: MountOptions) -> Self {
        let seven_track = options.seven_track || tape.format() == TapeFormat::P7b;
        Self::Tape { tape, seven_track, feet: options.feet }
    }

    /// Opens a host file for a kind of device. A text deck is punched in the code page.
    pub fn open(
        files: &dyn Files,
        kind: DeviceType,
        path: &Path,
        options: MountOptions,
        page: CodePage,
    ) -> Result<Opened, Error> {
        if let Some(misfit) = options.misfit(kind) {
            return Err(Error::unsuitable(path, misfit));
        }
        let is_volume = matches!(kind, DeviceType::Tape | DeviceType::Disk);
        let created = is_volume && !options.read_only && !files.exists(path);
        let access = if options.read_only { Access::ReadOnly } else { Access::ReadWrite };
        let medium = match kind {
            DeviceType::Reader => {
                Self::Cards { cards: deck(files, path, page)?, end_of_file: !options.no_end_of_file }
            }
            DeviceType::Punch => Self::Stacker(path.to_owned()),
            DeviceType::Printer => Self::Paper(path.to_owned()),
            DeviceType::Console => return Err(Error::unsuitable(path, "a console takes no file")),
            DeviceType::Tape => {
                let mut tape =
                    if created { Tape::create(files, path)? } else { Tape::open(files, path, access)? };
                if options.marked && tape.image_length() == 0 {
                    tape.write_mark()?;
                    tape.write_mark()?;
                }
                Self::reel(tape, options)
            }
            DeviceType::Disk if created => Self::Pack(Pack::create(files, path)?),
            DeviceType::Disk => Self::Pack(Pack::open(files, path, access)?),
        };
        Ok(Opened { medium, created })
    }

    /// The kind of device that takes it.
    pub fn kind(&self) -> DeviceType {
        match self {
            Self::Cards { .. } => DeviceType::Reader,
            Self::Stacker(_) => DeviceType::Punch,
            Self::Paper(_) => DeviceType::Printer,
            Self::Tape { .. } => DeviceType::Tape,
            Self::Pack(_) => DeviceType::Disk,
        }
    }
}

fn deck(files: &dyn Files, path: &Path, page: CodePage) -> Result<Vec<Card>, Error> {
    read_deck(&read_whole(files, path, LARGEST_WHOLE_FILE)?, page)
        .map_err(|cause| Error::Deck { path: path.to_owned(), cause })
}

pub(crate) fn read_whole(files: &dyn Files, path: &Path, largest: usize) -> Result<Vec<u8>, Error> {
    let too_large =
        || Error::unsuitable(path, format!("it is larger than the limit of {} MB", largest >> 20));
    files.read_whole(path, largest).map_err(Error::file(path))?.ok_or_else(too_large)
}

/// The cylinders that a 2311 can reach on a pack, unless the pack is another device's.
pub(crate) fn cylinders_of(pack: &Pack) -> Result<u16, Error> {
    let (own, drive) = (pack.geometry(), Geometry::IBM_2311);
    if (own.device, own.heads) != (drive.device, drive.heads) {
        let cause = format!("it is a pack for a {}, and the only disk drive here is the 2311", own.device);
        return Err(Error::unsuitable(Path::new(pack.name()), cause));
    }
    Ok(own.cylinders.min(drive.cylinders))
}
