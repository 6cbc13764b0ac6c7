use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use s360_host::Host;
use s360_media::{Access, Existing, Fault, Found, Position, Tape, TapeFormat};
use tempfile::TempDir;

/// Blocks, of which an empty one stands for a tape mark.
type Reel = Vec<Vec<u8>>;

fn write(tape: &mut Tape, reel: &Reel) {
    for block in reel {
        if block.is_empty() { tape.write_mark() } else { tape.write(block) }.unwrap();
    }
}

/// Everything up to the end, or up to the damage.
fn read(tape: &mut Tape) -> (Reel, Option<String>) {
    let (mut reel, mut block) = (Reel::new(), Vec::new());
    loop {
        match tape.read(&mut block) {
            Ok(Found::End) => return (reel, None),
            Ok(_) => reel.push(block.clone()),
            Err(error) => return (reel, Some(error.to_string())),
        }
    }
}

fn image_of(reel: &Reel, format: TapeFormat) -> Vec<u8> {
    let (folder, mut tape) = (TempDir::new().unwrap(), Tape::scratch(&Host));
    write(&mut tape, reel);
    tape.save(&Host, &folder.path().join("image"), format, Existing::Keep).unwrap();
    fs::read(folder.path().join("image")).unwrap()
}

fn sample() -> Reel {
    vec![vec![0x31; 81], vec![], vec![0x32; 300], vec![0x34; 20], vec![], vec![]]
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    #[test]
    fn a_tape_reads_back_in_both_directions(reel in vec(prop_oneof![Just(vec![]), vec(0..128u8, 3..200)], 0..12)) {
        let folder = TempDir::new().unwrap();
        for name in ["t.aws", "t.het", "t.tap", "t.e11", "t.p7b"] {
            let path = folder.path().join(name);
            write(&mut Tape::create(&Host, &path).unwrap(), &reel);
            let (mut tape, mut block) = (Tape::open(&Host, &path, Access::ReadOnly).unwrap(), Vec::new());
            prop_assert_eq!(read(&mut tape), (reel.clone(), None), "{}", name);
            for expected in reel.iter().rev() {
                tape.read_backward(&mut block).unwrap();
                prop_assert_eq!(&block, expected);
            }
            prop_assert_eq!(tape.position(), Position::default());
        }
    }
}

#[test]
fn the_bytes_are_those_that_the_owners_define() {
    let reel = vec![vec![1, 2, 4], vec![]];
    assert_eq!(image_of(&reel, TapeFormat::Aws), [3, 0, 0, 0, 0xA0, 0, 1, 2, 4, 0, 0, 3, 0, 0x40, 0]);
    assert_eq!(image_of(&reel, TapeFormat::Tap), [3, 0, 0, 0, 1, 2, 4, 0, 3, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!(image_of(&reel, TapeFormat::E11), [3, 0, 0, 0, 1, 2, 4, 3, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!(image_of(&reel, TapeFormat::P7b), [0x81, 2, 4, 0x8F]);
}

#[test]
fn content_tells_the_format() {
    for (_, format) in TapeFormat::NAMES {
        let mut tape = Tape::from_image(&Host, "nameless", &image_of(&sample(), format)).unwrap();
        assert_eq!((tape.format(), read(&mut tape)), (format, (sample(), None)));
    }
}

#[test]
fn a_long_block_takes_several_chunks() {
    let reel = vec![(0..200_000u64).map(|n| (n * n % 251) as u8).collect(), vec![]];
    let mut tape = Tape::from_image(&Host, "long", &image_of(&reel, TapeFormat::Aws)).unwrap();
    assert_eq!(read(&mut tape).0, reel);
}

#[test]
fn an_image_cut_anywhere_keeps_its_whole_blocks() {
    let folder = TempDir::new().unwrap();
    for name in ["aws", "het", "tap"] {
        let (image, path) = (
            image_of(&sample(), TapeFormat::named(name).unwrap()),
            folder.path().join("t").with_extension(name),
        );
        for length in 0..image.len() {
            fs::write(&path, &image[..length]).unwrap();
            let (reel, damage) = read(&mut Tape::open(&Host, &path, Access::ReadOnly).unwrap());
            assert_eq!(reel, sample()[..reel.len()], "{name} cut at {length}");
            assert!(damage.is_none_or(|damage| damage.contains("damaged at offset")));
        }
    }
}

#[test]
fn damage_is_placed_and_explained() {
    let mut image = image_of(&sample(), TapeFormat::Tap);
    image[398] ^= 1;
    let (reel, damage) = read(&mut Tape::from_image(&Host, "t", &image).unwrap());
    assert_eq!(reel.len(), 2);
    assert_eq!(
        damage.unwrap(),
        "t: damaged at offset 94 (hex 5E): a block's length words differ: 300 before it and 301 after"
    );
}

#[test]
fn a_text_mode_transfer_and_an_archive_are_named() {
    let image = image_of(&vec![vec![0xC1; 40], vec![0xC1, 0x0A, 0xC2, 0x0A], vec![]], TapeFormat::Aws);
    let stretched: Vec<u8> =
        image.iter().flat_map(|&byte| if byte == 0x0A { vec![0x0D, 0x0A] } else { vec![byte] }).collect();
    assert!(
        read(&mut Tape::from_image(&Host, "t", &stretched).unwrap())
            .1
            .unwrap()
            .contains("text-mode transfer")
    );
    assert!(
        Tape::from_image(&Host, "t", b"PK\x03\x04 and more").unwrap_err().to_string().contains("zip archive")
    );
}

#[test]
fn a_bad_block_keeps_its_data_and_its_mark() {
    let mut tape = Tape::from_image(&Host, "t", &[2, 0, 0, 0x80, 7, 8, 2, 0, 0, 0x80]).unwrap();
    let mut block = Vec::new();
    assert_eq!((tape.read(&mut block).unwrap(), block), (Found::BadBlock, vec![7, 8]));
    let path = TempDir::new().unwrap();
    let refusal = tape.save(&Host, &path.path().join("t.aws"), TapeFormat::Aws, Existing::Keep).unwrap_err();
    assert!(refusal.to_string().contains("block 1 would be lost"));
    assert_eq!(fs::read_dir(path.path()).unwrap().count(), 0);
}

#[test]
fn gaps_are_passed_and_a_recovery_tools_end_is_no_damage() {
    let image =
        [&[0xFE, 0xFF, 0xFF, 0xFF, 2, 0, 0, 0, 7, 8, 2, 0, 0, 0][..], &[0xFF, 0xFF, 0, 0].repeat(3)].concat();
    assert_eq!(read(&mut Tape::from_image(&Host, "t", &image).unwrap()), (vec![vec![7, 8]], None));
}

#[test]
fn a_writer_has_the_image_to_itself() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("t.aws");
    let writer = Tape::create(&Host, &path).unwrap();
    assert!(matches!(Tape::open(&Host, &path, Access::ReadOnly).unwrap_err().fault, Fault::InUse));
    drop(writer);
    let (mut reader, _other) = (
        Tape::open(&Host, &path, Access::ReadOnly).unwrap(),
        Tape::open(&Host, &path, Access::ReadOnly).unwrap(),
    );
    assert!(matches!(reader.write_mark().unwrap_err().fault, Fault::ReadOnly));
    assert!(matches!(Tape::open(&Host, &path, Access::ReadWrite).unwrap_err().fault, Fault::InUse));
}

#[test]
fn data_is_not_taken_for_a_mark_where_a_backward_length_is_zero() {
    let mut image = image_of(&vec![vec![1, 1, 0, 0, 2, 0, 0x40, 0], vec![7]], TapeFormat::Aws);
    image[16] = 0;
    let mut tape = Tape::from_image(&Host, "t", &image).unwrap();
    assert_eq!(read(&mut tape).0.len(), 2);
    assert_eq!(tape.read_backward(&mut Vec::new()).unwrap(), Found::Block);
    assert!(tape.read_backward(&mut Vec::new()).unwrap_err().to_string().contains("damaged at offset"));
}

#[test]
fn data_that_looks_like_a_tape_mark_is_not_read_backward_as_one() {
    let first = [&[12, 0, 0, 0, 0xA0, 0][..], &[0; 10], &[0x40, 0]].concat();
    let without_backward_length = [1, 0, 0, 0, 0xA0, 0, 7];
    let mut tape =
        Tape::from_image(&Host, "a.aws", &[&first[..], &without_backward_length].concat()).unwrap();
    assert_eq!(read(&mut tape).0.len(), 2);
    assert_eq!(tape.read_backward(&mut Vec::new()).unwrap(), Found::Block);
    assert!(tape.read_backward(&mut Vec::new()).is_err());
}
