//! Tape, pack and deck images of every format: mounted, listed, checked, read both ways and written.

use std::path::Path;

use s360_codes::{Card, CodePage};
use s360_media::{
    DeckFormat, Existing, Files, Found, ImageFormat, MemoryFiles, Mode, NewFile, Pack, RecordFormat,
    RecordReader, Tape, TapeFormat, Volume, read_deck,
};

/// The header and the first two cylinders of a CKD image, which hold its label, its VTOC and its files.
const TWO_CYLINDERS: usize = 512 + 20 * 4096;
/// More than a whole CKD image.
const LARGEST_SEED: usize = 16 << 20;

/// Adds a file of each mode. Their bytes have seven bits, so that P7B can hold an unlabelled tape of them.
fn fill(volume: &mut Volume) {
    for (mode, block) in [(Mode::Fixed, 63), (Mode::Variable, 70), (Mode::Undefined, 21)] {
        let file = NewFile {
            name: mode.to_string(),
            format: RecordFormat { mode, record: 21, block },
            ..NewFile::default()
        };
        volume
            .add_file(
                &MemoryFiles::default(),
                &file,
                &mut RecordReader::of_records("seed", (1..9).map(|byte| vec![byte; 21])),
            )
            .ok();
    }
}

fn image(volume: Result<Volume, s360_media::Error>, format: ImageFormat) -> Option<Vec<u8>> {
    let (mut volume, files, path) = (volume.ok()?, MemoryFiles::default(), Path::new("seed"));
    fill(&mut volume);
    volume.save(&files, path, format, Existing::Keep).ok()?;
    files.read_whole(path, LARGEST_SEED).ok()?
}

pub(super) fn tape_seeds() -> Vec<Vec<u8>> {
    let both = |(_, format)| {
        [None, Some("SEED")].map(|serial| {
            image(Volume::scratch_tape(&MemoryFiles::default(), serial), ImageFormat::Tape(format))
        })
    };
    TapeFormat::NAMES.into_iter().flat_map(both).flatten().collect()
}

pub(super) fn pack_seeds() -> Vec<Vec<u8>> {
    let seed = |name| image(Volume::scratch_pack("SEED"), ImageFormat::named(name)?);
    ["ckd", "cckd"]
        .into_iter()
        .filter_map(seed)
        .map(|image| image[..image.len().min(TWO_CYLINDERS)].to_vec())
        .collect()
}

pub(super) fn deck_seeds() -> Vec<Vec<u8>> {
    let cards = super::files("examples", "cards").concat();
    let cards = read_deck(&cards, CodePage::CP037).unwrap_or_default();
    let file = |(_, format): (_, DeckFormat)| {
        cards.iter().filter_map(|card| format.encode(card, CodePage::CP037)).flatten().collect()
    };
    DeckFormat::NAMES.map(file).into()
}

pub(super) fn tape(input: &[u8]) {
    let Ok(mut tape) = Tape::from_image(&MemoryFiles::default(), "fuzz", input) else { return };
    let (mut block, mut forward) = (Vec::new(), Vec::new());
    while let Some(found) = tape.read(&mut block).ok().filter(|&found| found != Found::End) {
        forward.push((found, block.len()));
    }
    while let Some(found) = tape.read_backward(&mut block).ok().filter(|&found| found != Found::End) {
        let expected = forward.pop();
        // The known limit of an AWS image without backward lengths: see docs/media.md.
        let is_chained = matches!(tape.format(), TapeFormat::Aws | TapeFormat::Het(_));
        if is_chained && found == Found::Mark && expected.is_some_and(|(kind, _)| kind == Found::Block) {
            break;
        }
        assert_eq!(expected, Some((found, block.len())));
    }
    exercise(&mut Volume::Tape(tape));
}

pub(super) fn pack(input: &[u8]) {
    if let Ok(pack) = Pack::from_image("fuzz", input) {
        exercise(&mut Volume::Pack(pack));
    }
}

fn exercise(volume: &mut Volume) {
    volume.check(&mut |fault| assert!(!fault.to_string().is_empty()));
    let before = volume.contents().files.len();
    fill(volume);
    assert!(volume.contents().files.len() >= before);
}

pub(super) fn deck(input: &[u8]) {
    let Ok(cards) = read_deck(input, CodePage::CP037) else { return };
    for card in &cards {
        assert!(DeckFormat::Binary.encode(card, CodePage::CP037).is_some());
        let bytes = DeckFormat::Ebcdic.encode(card, CodePage::CP037);
        assert!(bytes.is_none_or(|bytes| Card::from_ebcdic(&bytes) == *card));
    }
}
