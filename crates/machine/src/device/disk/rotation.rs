//! The turning pack. The clock alone says what is under the head, and each field has its place on the
//! track by the 2311's capacity formula.

use s360_cpu::Nanoseconds;
use s360_media::Track;

use super::command::RecordField;

const REVOLUTION: u64 = 25_000_000;
const BYTE_TIME: u64 = 6_400;

/// Places on a track are in bytes from the index point.
pub(super) const HOME_ADDRESS_END: usize = 43;
const RECORD_ZERO_START: usize = 80;
/// A count field with its flag and check bytes.
const COUNT_AREA: usize = 11;
/// The gap before a key or data field, and the check bytes after it.
const FIELD_OVERHEAD: usize = 20;

/// The time from which a place next passes the head.
pub(super) fn when_passes(place: usize, now: Nanoseconds) -> Nanoseconds {
    let angle = place as u64 * BYTE_TIME % REVOLUTION;
    now + Nanoseconds((angle + REVOLUTION - now.0 % REVOLUTION) % REVOLUTION)
}

pub(super) fn next_index_point(now: Nanoseconds) -> Nanoseconds {
    Nanoseconds((now.0 / REVOLUTION + 1) * REVOLUTION)
}

/// How many of a track's records have begun to pass the head in this revolution.
pub(super) fn records_begun(track: &Track, now: Nanoseconds) -> usize {
    let place = (now.0 % REVOLUTION / BYTE_TIME) as usize;
    starts(track).take_while(|&start| start <= place).count()
}

/// Where a field of one of a track's records ends.
pub(super) fn end_of(track: &Track, index: usize, field: RecordField) -> usize {
    let Some((record, start)) = track.records.iter().zip(starts(track)).nth(index) else { return 0 };
    let key = if record.key.is_empty() { 0 } else { FIELD_OVERHEAD + record.key.len() };
    start
        + COUNT_AREA
        + match field {
            RecordField::Count => 0,
            RecordField::Key => key,
            RecordField::Data => key + FIELD_OVERHEAD + record.data.len(),
        }
}

fn starts(track: &Track) -> impl Iterator<Item = usize> {
    let spans = track.records.iter().map(|record| Track::span(record.key.len(), record.data.len()));
    spans.scan(RECORD_ZERO_START, |next, span| Some(std::mem::replace(next, *next + span)))
}

/// The time for the arm to cross some cylinders, between measured points.
pub(super) fn seek_time(cylinders: u16) -> Nanoseconds {
    const MILLISECONDS: [(u64, u64); 9] =
        [(0, 0), (1, 25), (5, 35), (10, 45), (20, 60), (40, 72), (60, 80), (100, 95), (202, 135)];
    let distance = u64::from(cylinders).min(202);
    let (&(near, quick), &(far, slow)) = MILLISECONDS
        .iter()
        .zip(&MILLISECONDS[1..])
        .find(|(_, (far, _))| distance <= *far)
        .unwrap_or((&MILLISECONDS[0], &MILLISECONDS[1]));
    Nanoseconds::from_millis(quick)
        + Nanoseconds::from_millis(slow - quick) * (distance - near) / (far - near)
}
