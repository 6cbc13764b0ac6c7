//! Reading all of a volume to find what is wrong with it.

use super::{Organization, Volume};
use crate::{Error, Fault, Geometry, Mode, Pack, RecordFormat, Track};

impl Volume {
    /// Passes each fault of the image, the labels and the records to `report`.
    pub fn check(&mut self, report: &mut dyn FnMut(Error)) {
        let contents = self.contents();
        // Each damaged track is reported once, here.
        let tracks_checked = matches!(self, Self::Pack(_));
        if let Self::Pack(pack) = self {
            check_tracks(pack, report);
        }
        contents
            .faults
            .into_iter()
            .chain(self.torn_end())
            .filter(|error| !(tracks_checked && error.is_damage()))
            .for_each(&mut *report);
        for file in contents
            .files
            .iter()
            .filter(|file| matches!(file.organization, Organization::Sequential | Organization::Indexed))
        {
            let format = file.format.unwrap_or(RecordFormat::BLOCKS);
            let mut records = self.records(file, format);
            let name = records.name().to_owned();
            loop {
                match records.next_record() {
                    Ok(None) => break,
                    Ok(Some(record)) if format.mode == Mode::Fixed && record.bytes.len() != format.record => {
                        let cause = format!(
                            "it has {} bytes, but the label says {}",
                            record.bytes.len(),
                            format.record
                        );
                        report(record.fault(cause).on(&name));
                    }
                    Err(error) if !error.is_damage() => report(error),
                    _ => {}
                }
            }
        }
    }
}

fn check_tracks(pack: &mut Pack, report: &mut dyn FnMut(Error)) {
    let geometry = pack.geometry();
    pack.check_tables().unwrap_or_else(&mut *report);
    for address in geometry.addresses() {
        let cause = match pack.read_track(address) {
            Ok(track) if track.home_address[1..] != Track::empty(address).home_address[1..] => {
                "has another track's home address"
            }
            Ok(track) if geometry.device == Geometry::IBM_2311.device && !track.fits() => {
                "holds more than a 2311's track could"
            }
            Ok(_) => continue,
            Err(error) => {
                report(error);
                continue;
            }
        };
        report(Fault::Refused(format!("{address} {cause}")).on(pack.name()));
    }
}
