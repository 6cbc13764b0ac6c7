//! Whatever a user names as an image: a volume or a deck.

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use s360_codes::{Card, CodePage};
use s360_host::Host;
use s360_media::{Access, Contents, DeckFormat, FileEntry, Volume};
use s360_object::Module;

use crate::table::count;
use crate::{files, terminal};

pub(super) enum Image {
    Volume(Volume),
    Deck(Deck),
}

pub(super) struct Deck {
    name: String,
    format: DeckFormat,
    pub(super) cards: Vec<Card>,
}

impl Image {
    pub(super) fn open(path: &Path, page: CodePage) -> Result<Self> {
        let volume = || Volume::open(&Host, path, Access::ReadOnly).map(Self::Volume);
        if Volume::is_image(&Host, path) {
            return Ok(volume()?);
        }
        // A P7B tape or a tape of marks alone has little to tell it by, so only its name makes a file a deck first.
        if let Some(volume) = DeckFormat::for_path(path).is_none().then(volume).and_then(Result::ok) {
            return Ok(volume);
        }
        let (name, bytes) = (path.display().to_string(), files::read(path)?);
        let cards = s360_media::read_deck(&bytes, page)
            .with_context(|| format!("{name} is no tape, pack or deck"))?;
        Ok(Self::Deck(Deck { name, format: DeckFormat::of(&bytes), cards }))
    }

    /// Its name and format.
    pub(super) fn title(&self) -> String {
        match self {
            Self::Volume(volume) => format!("{}: {}", volume.name(), volume.format()),
            Self::Deck(deck) => {
                format!("{}: {} deck of {}", deck.name, deck.format, count(deck.cards.len(), "card"))
            }
        }
    }
}

impl Deck {
    /// Its object modules. Cards of other kinds, such as job control or a loader, may lie around them.
    pub(super) fn modules(&self) -> Result<Vec<Module>> {
        let blank = [s360_codes::BLANK; Card::COLUMNS];
        let object =
            self.cards.iter().map(|card| card.ebcdic().filter(|card| is_object_card(card)).unwrap_or(&blank));
        let bytes: Vec<u8> = object.flatten().copied().collect();
        if !s360_object::is_object_deck(&bytes) {
            return Ok(Vec::new());
        }
        s360_object::read_deck(&bytes).map_err(|error| anyhow!("{}: {error}", self.name))
    }
}

/// An object card has a 12-2-9 punch, and then its type in three letters.
fn is_object_card(card: &[u8; Card::COLUMNS]) -> bool {
    card[0] == 0x02 && card[1..4].iter().all(|&byte| CodePage::CP037.decode(byte).is_ascii_uppercase())
}

/// Says so if reading has come to a torn block at the end of a tape.
pub(crate) fn warn_of_torn_end(volume: &Volume) {
    if let Some(warning) = volume.torn_end() {
        terminal::warning(&warning.to_string());
    }
}

/// The file that a user names by its name or number. With none named, the volume must have just one.
pub(crate) fn choose_file<'a>(
    volume: &str,
    contents: &'a Contents,
    wanted: Option<&str>,
) -> Result<&'a FileEntry> {
    let found = match (wanted, &contents.files[..]) {
        (Some(name), _) => contents.find(name),
        (None, [only]) => Some(only),
        (None, _) => None,
    };
    found.ok_or_else(|| {
        let has = format!("{volume} has {}", count(contents.files.len(), "file"));
        let names = contents.files.iter().map(|file| file.name.as_str());
        let near = wanted.and_then(|name| s360_source::suggest(&name.to_ascii_uppercase(), names));
        let damage = contents
            .faults
            .first()
            .map(|fault| format!(" before a fault ({})", fault.fault))
            .unwrap_or_default();
        match (wanted, near) {
            (Some(name), Some(near)) => anyhow!("{has}{damage}, and none is {name}; did you mean {near}?"),
            (Some(name), None) => anyhow!("{has}{damage}, and none is {name}; `s360 media list` shows them"),
            (None, _) if contents.files.is_empty() => anyhow!("{has}{damage}"),
            (None, _) => {
                anyhow!("{has}{damage}; name one, by the name or number that `s360 media list` shows")
            }
        }
    })
}
