//! System generation: the supervisor and job control, linked and laid out for an IPL from cards, tape or
//! disk. Also the host's side of what that system leaves behind: its record of a cancel.

mod image;
mod status;

use std::path::Path;

use s360_codes::Card;
use s360_cpu::Psw;
use s360_media::{ImageFormat, MemoryFiles, Recipe, Volume};
use s360_object::{ADDRESS_LIMIT, Location, Module};
use thiserror::Error;

use crate::Deck;
use image::{BLOCK, Image};
pub use status::{Cause, Status, return_code};

/// Where a program's first section lies: just past the supervisor.
pub const LOAD_ADDRESS: u32 = 0x2000;

/// The least storage in which the system runs.
pub const LEAST_STORAGE: u32 = 32 << 10;

/// The protection key under which a program runs.
pub const PROGRAM_KEY: u8 = 1;

/// The tracks that the IPL from a pack reads.
const SUPERVISOR_TRACKS: usize = 3;

/// Why the system, or a part of it, cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum Error {
    /// A recipe names a part that there is not.
    #[error("the system has no part {0:?}; its parts are tape-system, disk-ipl and disk-system")]
    NoSuchPart(String),
    /// The machine is too small.
    #[error("the system needs at least {}K of storage", LEAST_STORAGE >> 10)]
    TooLittleStorage,
    /// The built-in modules do not fit together.
    #[error("the built-in system software is faulty: {0}")]
    Faulty(String),
}

/// Whether a PSW is that of the bootstrap, job control or the linkage editor, which run in a program's place.
pub fn is_job_control(psw: Psw) -> bool {
    psw.key != PROGRAM_KEY && psw.address.get() >= LOAD_ADDRESS
}

/// The cards that IPL the system from the reader. The first job follows them.
pub fn standalone_deck() -> Result<Vec<Card>, Error> {
    let image = Image::link("$IPLCARD")?;
    let mut cards = vec![Card::from_ebcdic(image.section("$IPLCARD")?)];
    cards.extend(image.section("$BOOT")?.chunks_exact(Card::COLUMNS).take(2).map(Card::from_ebcdic));

    let library = image::job_control()?.concat();
    let library = [&(library.len() as u32).to_be_bytes()[..], &library].concat();
    let mut deck = Module { name: "SYS".into(), ..Module::default() };
    let symbol = deck.add_section("", 0, image.address_of("$LIBRARY")? + library.len() as u32);
    for (address, bytes) in [image.text()?, (image.address_of("$LIBRARY")?, &library)] {
        deck.add_text(Location { symbol, address }, bytes);
    }
    cards.extend_from_slice(Deck::default().object(&deck).cards());
    Ok(cards)
}

/// The system tape or pack, whichever an image of this format holds, built from its recipe.
pub fn residence(format: ImageFormat) -> Result<Volume, s360_media::Error> {
    let (name, text) = match format {
        ImageFormat::Tape(_) => ("roms/system-tape.toml", s360_roms::SYSTEM_TAPE),
        ImageFormat::Pack(_) => ("roms/system-pack.toml", s360_roms::SYSTEM_PACK),
    };
    Recipe::parse(name, text)?
        .build(&MemoryFiles::default(), Path::new(""), &|name| part(name).map_err(|error| error.to_string()))
}

/// The blocks of a part of the system, by the name that a recipe gives it.
pub fn part(name: &str) -> Result<Vec<Vec<u8>>, Error> {
    match name {
        "tape-system" => {
            let image = Image::link("$IPLTAPE")?;
            Ok([vec![image.section("$IPLTAPE")?.into(), image.supervisor()?.into()], library()?].concat())
        }
        "disk-ipl" => {
            let image = Image::link("$IPLDISK")?;
            Ok(vec![image.section("$IPLDISK")?.into(), image.section("$IPLREAD")?.into()])
        }
        "disk-system" => {
            let mut supervisor = Image::link("$IPLDISK")?.supervisor()?.to_vec();
            supervisor.resize(SUPERVISOR_TRACKS * BLOCK, 0);
            let mut blocks: Vec<_> = supervisor.chunks(BLOCK).map(Vec::from).chain(library()?).collect();
            // At full length, each block has a track to itself.
            for block in &mut blocks {
                block.resize(BLOCK, 0);
            }
            Ok(blocks)
        }
        _ => Err(Error::NoSuchPart(name.into())),
    }
}

/// The core-image library of a new tape or pack: job control, and the header that marks the end.
fn library() -> Result<Vec<Vec<u8>>, Error> {
    let [header, text] = image::job_control()?;
    let end = vec![0; header.len()];
    Ok([header].into_iter().chain(text.chunks(BLOCK).map(Vec::from)).chain([end]).collect())
}

/// The storage in which the card system can link a program of this size, keep a copy, and run it.
pub fn storage_for(program_size: u32) -> u32 {
    /// The supervisor, job control twice over, and the linkage editor's tables.
    const SYSTEM: u32 = 64 << 10;
    let needed = program_size.saturating_mul(2).saturating_add(SYSTEM).min(ADDRESS_LIMIT);
    needed.next_multiple_of(SYSTEM)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn storage_holds_a_program_twice_up_to_the_last_address() {
        assert_eq!(storage_for(100 << 10), 320 << 10);
        assert_eq!(storage_for(u32::MAX), 16 << 20);
    }

    #[test]
    fn an_unknown_part_is_refused_by_name() {
        assert_eq!(part("drum-system"), Err(Error::NoSuchPart("drum-system".into())));
    }
}
