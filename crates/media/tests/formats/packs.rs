use std::collections::BTreeMap;
use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use s360_host::Host;
use s360_media::{Access, Existing, Pack, PackFormat, Record, Track, TrackAddress};
use tempfile::TempDir;

fn track(address: TrackAddress, records: &[Vec<u8>]) -> Track {
    let mut track = Track::empty(address);
    track.records.extend(
        (1..).zip(records).map(|(number, data)| Record::new(address.record(number), &[number], data)),
    );
    track
}

proptest! {
    #![proptest_config(crate::seeded(4))]

    #[test]
    fn the_last_write_of_each_track_stays(writes in vec((0..3u16, vec(vec(0..4u8, 0..700), 0..5)), 1..30)) {
        let folder = TempDir::new().unwrap();
        for (name, format) in [("p.ckd", PackFormat::Ckd), ("p.cckd", PackFormat::Cckd), ("p.dsk", PackFormat::Simh)] {
            let (path, mut expected) = (folder.path().join(name), BTreeMap::new());
            let mut pack = Pack::create(&Host, &path).unwrap();
            for (cylinder, records) in &writes {
                let address = TrackAddress::new(cylinder * 30, 4);
                pack.write_track(address, &track(address, records)).unwrap();
                expected.insert(address, track(address, records));
            }
            // The image as a kill would leave it, and as a clean end does.
            let killed = Pack::from_image("killed", &fs::read(&path).unwrap()).unwrap();
            drop(pack);
            for mut pack in [killed, Pack::open(&Host, &path, Access::ReadOnly).unwrap()] {
                prop_assert_eq!(pack.format(), format);
                for (&address, track) in &expected {
                    prop_assert_eq!(&pack.read_track(address).unwrap(), track);
                }
            }
        }
    }
}

#[test]
fn a_damaged_track_spoils_no_other() {
    let (first, second) = (TrackAddress::new(0, 0), TrackAddress::new(0, 1));
    let mut image = Pack::scratch().image().unwrap();
    image[512 + 11] = 0x7F;
    let mut pack = Pack::from_image("p", &image).unwrap();
    assert_eq!(
        pack.read_track(first).unwrap_err().to_string(),
        "p: damaged at offset 517 (hex 205): cylinder 0 head 0 has a record that runs past its end"
    );
    assert_eq!(pack.read_track(second).unwrap(), Track::empty(second));
}

#[test]
fn a_home_address_that_cckd_would_lose_stops_the_copy() {
    let (folder, mut pack, address) = (TempDir::new().unwrap(), Pack::scratch(), TrackAddress::new(7, 0));
    pack.write_track(address, &Track { home_address: [2, 0, 7, 0, 0], ..Track::empty(address) }).unwrap();
    let refusal = pack.save(&Host, &folder.path().join("p"), PackFormat::Cckd, Existing::Keep).unwrap_err();
    assert!(refusal.to_string().contains("cylinder 7 head 0 would be lost"));
}
