use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use s360_host::Host;
use s360_media::{
    Access, Existing, Files, Framing, ImageFormat, MemoryFiles, Mode, NewFile, Recipe, RecordFormat,
    RecordReader, RecordWriter, Tape, Volume,
};

use crate::ebcdic;

fn add(volume: &mut Volume, name: &str, format: RecordFormat, records: &[Vec<u8>]) -> Result<(), String> {
    let file = NewFile { name: name.into(), format, ..NewFile::default() };
    volume
        .add_file(&Host, &file, &mut RecordReader::of_records("input", records.to_vec()))
        .map_err(|error| error.to_string())
}

/// Each record, and each fault in its place.
fn drain(mut reader: RecordReader) -> Vec<Result<Vec<u8>, String>> {
    let next = || reader.next_record().map(|record| record.map(|record| record.bytes.to_vec())).transpose();
    std::iter::from_fn(next).map(|record| record.map_err(|error| error.fault.to_string())).collect()
}

fn tape_of(blocks: &[&[u8]]) -> Volume {
    let mut tape = Tape::scratch(&Host);
    for block in blocks {
        if block.is_empty() { tape.write_mark() } else { tape.write(block) }.unwrap();
    }
    Volume::Tape(tape)
}

proptest! {
    #![proptest_config(crate::seeded(8))]

    #[test]
    fn files_come_back_as_they_went(records in vec(vec(any::<u8>(), 1..=60), 1..300), per_block in 1..9usize) {
        let fixed: Vec<_> = records.iter().map(|record| record.iter().copied().cycle().take(60).collect()).collect();
        let files = [
            (RecordFormat { mode: Mode::Fixed, record: 60, block: 60 * per_block }, &fixed),
            (RecordFormat { mode: Mode::Variable, record: 60, block: 4 + 64 * per_block }, &records),
            (RecordFormat::unblocked(Mode::Undefined, 60), &records),
        ];
        for volume in [Volume::scratch_tape(&Host, None), Volume::scratch_tape(&Host, Some("REEL")), Volume::scratch_pack("PACK")] {
            let mut volume = volume.unwrap();
            for (format, records) in files {
                add(&mut volume, &format.mode.to_string(), format, records).unwrap();
            }
            let contents = volume.contents();
            prop_assert_eq!((contents.files.len(), contents.faults.len()), (3, 0));
            for (file, (format, records)) in contents.files.iter().zip(files) {
                prop_assert!(contents.serial.is_none() || file.format == Some(format));
                prop_assert_eq!(drain(volume.records(file, format)), records.iter().cloned().map(Ok).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn labels_have_the_standard_columns() {
    let mut volume = Volume::scratch_tape(&Host, Some("abc")).unwrap();
    add(
        &mut volume,
        "pay.roll",
        RecordFormat { mode: Mode::Fixed, record: 2, block: 4 },
        &vec![vec![1, 2]; 5],
    )
    .unwrap();
    assert_eq!(
        volume.contents().files[0].labels,
        [
            "VOL1ABC   0",
            "HDR1PAY.ROLL         ABC   00010001000101 00000 000000000000DOS/TOS/360",
            "HDR2F000040000220                     B",
            "EOF1PAY.ROLL         ABC   00010001000101 00000 000000000003DOS/TOS/360",
            "EOF2F000040000220                     B",
        ]
    );
}

#[test]
fn a_bad_record_leaves_the_volume_as_it_was() {
    for volume in [Volume::scratch_tape(&Host, Some("REEL")), Volume::scratch_pack("PACK")] {
        let mut volume = volume.unwrap();
        let refusal =
            add(&mut volume, "F", RecordFormat::default(), &[vec![0; 80], vec![0; 79]]).unwrap_err();
        assert_eq!(refusal, "input: record 2, at offset 80: it has 79 bytes, but each record must have 80");
        let contents = volume.contents();
        assert!(contents.serial.is_some() && contents.files.is_empty() && contents.faults.is_empty());
    }
}

#[test]
fn bare_tape_marks_are_no_files() {
    let contents = tape_of(&[&[], b"one", &[], &[], b"two", b"three", &[], &[]]).contents();
    assert_eq!(
        contents.files.iter().map(|file| (file.number, file.blocks)).collect::<Vec<_>>(),
        [(1, 1), (2, 2)]
    );
}

#[test]
fn a_lost_block_shows_in_the_trailer() {
    let [volume, header, trailer] = ["VOL1REEL", "HDR1DATA", &format!("{:54}000002", "EOF1DATA")]
        .map(|text| ebcdic(&format!("{text:80}")));
    let contents = tape_of(&[&volume, &header, &[], b"one", &[], &trailer, &[], &[]]).contents();
    assert_eq!(
        contents.faults[0].fault.to_string(),
        "file DATA has 1 blocks, but its trailer label counts 2"
    );
}

#[test]
fn a_spanned_record_is_joined_and_a_bad_word_costs_one_block() {
    let mut volume = tape_of(&[
        &[0, 10, 0, 0, 0, 6, 1, 0, 1, 2],
        &[0, 14, 0, 0, 0, 5, 2, 0, 3, 0, 9, 0, 0, 4],
        &[0, 9, 0, 0, 0, 5, 0, 0, 5],
    ]);
    let file = volume.contents().files.remove(0);
    let fault = "record 2, at offset 19: its record word counts 9 bytes, but only 5 are left, so the rest of the block cannot be read";
    assert_eq!(
        drain(volume.records(&file, RecordFormat::unblocked(Mode::Variable, 9))),
        [Ok(vec![1, 2, 3]), Err(fault.into()), Ok(vec![5])]
    );
}

#[test]
fn the_words_of_a_plain_file_are_told_by_content() {
    for framing in [Framing::RecordWords, Framing::BlockWords] {
        let mut file = Vec::new();
        let mut writer = RecordWriter::of_bytes("f", &mut file, framing);
        for record in [&b"one"[..], b""] {
            writer.write(record, false).unwrap().unwrap();
        }
        writer.finish().unwrap();
        assert_eq!(Framing::of_words(&file), framing);
        assert_eq!(drain(RecordReader::of_bytes("f", &file[..], framing)), [Ok(b"one".to_vec()), Ok(vec![])]);
    }
}

#[test]
fn a_recipe_places_its_files() {
    let text = "version = 1\nmedium = 'pack'\nserial = 'P'\nipl = 'boot'\n[[file]]\nname = 'A'\nsystem = 'a'\ncylinder = 5\ntracks = 12\n[[file]]\nname = 'B'\n";
    let build = |text: &str| {
        Recipe::parse("r.toml", text)?.build(&Host, Path::new("."), &|_| Ok(vec![vec![1; 24], vec![2; 3000]]))
    };
    let files = build(text).unwrap().contents().files;
    assert_eq!(
        files.iter().map(|file| file.extents()[0].to_string()).collect::<Vec<_>>(),
        ["5/0-6/1", "1/0-1/0"]
    );
    let refusal = |from, to| build(&text.replace(from, to)).unwrap_err().to_string();
    assert!(refusal("version = 1", "version = 2").contains("a recipe of version 2"));
    assert!(refusal("tracks", "trucks").contains("line 9"));
    assert_eq!(refusal("'B'", "'a'"), "r.toml: file 2: it has a file A already");
}

/// Derived: a cut leaves the blocks that lie wholly before it, and `put` closes their file.
#[test]
fn a_tape_that_is_cut_anywhere_can_be_read_and_added_to() {
    let (files, format) = (MemoryFiles::default(), RecordFormat::unblocked(Mode::Fixed, 21));
    let records: Vec<_> = (0..3).map(|number| vec![0xF0 + number; 21]).collect();
    for (name, serial) in [("a.aws", None), ("a.aws", Some("CUT")), ("a.tap", None), ("a.tap", Some("CUT"))] {
        let (path, mut whole) = (Path::new(name), Volume::scratch_tape(&Host, serial).unwrap());
        add(&mut whole, "FIRST", format, &records).unwrap();
        whole.save(&files, path, ImageFormat::for_path(path).unwrap(), Existing::Replace).unwrap();
        let image = files.read_whole(path, 1 << 20).unwrap().unwrap();
        // From here on the first file has begun: with a block, or with a volume label and HDR1.
        let (begun, mut kept) = (if serial.is_some() { 176 } else { 30 }, 0);
        for length in begun..image.len() {
            files.insert(path, image[..length].into());
            let file = NewFile { name: "SECOND".into(), format, ..NewFile::default() };
            let volume = Volume::open(&files, path, Access::ReadWrite).unwrap();
            volume.put(&files, &file, &mut RecordReader::of_records("input", records.clone())).unwrap();

            let mut volume = Volume::open(&files, path, Access::ReadOnly).unwrap();
            volume.check(&mut |fault| panic!("{name} cut at {length}: {fault}"));
            let [first, second] = &volume.contents().files[..] else { panic!("{name} cut at {length}") };
            let mut read =
                |file| drain(volume.records(file, format)).into_iter().flatten().collect::<Vec<_>>();
            let first = read(first);
            assert!(records.starts_with(&first) && first.len() >= kept, "{name} cut at {length}");
            assert_eq!(read(second), records);
            kept = first.len();
        }
        assert_eq!(kept, records.len());
    }
}

#[test]
fn a_spoilt_length_before_whole_blocks_is_no_torn_end() {
    let files = MemoryFiles::default();
    for (name, second_block) in [("a.aws", 26), ("a.tap", 28)] {
        let path = Path::new(name);
        let mut tape = tape_of(&[&[1; 20], &[2; 20], &[3; 20], &[], &[]]);
        tape.save(&files, path, ImageFormat::for_path(path).unwrap(), Existing::Replace).unwrap();
        let mut image = files.read_whole(path, 1 << 20).unwrap().unwrap();
        image[second_block + 1] = 1;
        files.insert(path, image);
        let mut volume = Volume::open(&files, path, Access::ReadWrite).unwrap();
        assert_eq!(volume.contents().faults.len(), 1);
        assert!(volume.torn_end().is_none());
        assert!(add(&mut volume, "MORE", RecordFormat::default(), &[]).is_err());
    }
}
