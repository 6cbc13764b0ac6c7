//! Card decks, tape images, disk packs and printouts: their formats, with nothing of the machine.
//!
//! A [`Tape`] or [`Pack`] is streamed from its image, whose format is told by content. Each write
//! reaches the host before it returns, in an order that leaves the image openable at any instant.
//!
//! No file is met here but through [`Files`], which the caller hands in.

mod companion;
mod compression;
mod deck;
mod error;
mod files;
mod mark;
mod name;
mod output;
mod pack;
mod printout;
mod recipe;
mod record;
mod store;
mod tape;
mod transfer;
mod volume;

pub use companion::{companion, crc32};
pub use compression::Compression;
pub use deck::{DeckError, DeckFormat, read_deck, text_cards};
pub use error::{Error, Fault};
pub use files::{
    Access, Backing, Draft, Existing, FileKind, Files, Folders, LARGEST_WHOLE_FILE, Locks, MemoryFiles,
    Metadata, SoleLocks, read_capped,
};
pub use mark::{Reading, unmark};
pub use name::safe_name;
pub use output::OutputFile;
pub use pack::{Geometry, Pack, PackFormat, Record, RecordId, Track, TrackAddress, TrackServer};
pub use printout::{PrintFile, Printout, Stationery, TextPrintout};
pub use recipe::{Parts, Recipe};
pub use record::{
    Form, Framing, Placed, RecordFormat, RecordReader, RecordWriter, WORD, line_record, word_for,
};
pub use s360_codes::RecordingMode as Mode;
pub use tape::{Found, Position, Tape, TapeFormat};
pub use transfer::TransferDamage;
pub use volume::{Contents, Date, Extent, FileEntry, ImageFormat, NewFile, Organization, Volume};
