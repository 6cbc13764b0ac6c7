use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Codec;

const ENTRIES: &str = "01 R.
    05 KIND PIC X.
    05 N PIC 9.
    05 WORDS PIC X(3).
    05 MONEY REDEFINES WORDS PIC S9V99 COMP-3.
    05 T OCCURS 0 TO 2 DEPENDING ON N.
    10 RIGHTS PIC XX JUSTIFIED.
    10 B PIC S9(3) COMP SYNC.
    10 FILLER PIC X.
    05 Z PIC S9 SIGN LEADING.
    05 F COMP-1.";

fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![
        any::<u8>(),
        0xF0..=0xF2u8,
        prop::sample::select(vec![0, 0x1C, 0x40, 0x60, 0x6B, 0x7D, 0x7E, 0x7F, 0xC1])
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(360), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_at_all_come_back(mut records in vec(vec(byte(), 0..28), 50), fixed in any::<bool>()) {
        let mut codec = Codec::new(ENTRIES, &["MONEY:KIND=0,1,A"]);
        codec.settings.fixed = fixed.then_some(26);
        for record in records.iter_mut().filter(|_| fixed) { record.resize(26, 0x40); }
        codec.assert_round_trip(&records);
    }
}
