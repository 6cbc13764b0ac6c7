//! The addresses at which our system expects each type of device.

use s360_machine::{DeviceAddress, DeviceType};

/// The reader that holds the job.
pub const READER: DeviceAddress = DeviceAddress::new(0x00C);
/// The system's punch.
pub const PUNCH: DeviceAddress = DeviceAddress::new(0x00D);
/// The system's printer.
pub const PRINTER: DeviceAddress = DeviceAddress::new(0x00E);

/// The devices that every job has.
pub(crate) const SYSTEM_DEVICES: [DeviceAddress; 3] = [READER, PUNCH, PRINTER];
/// The drives that are kept for a system tape and a system pack.
const RESIDENCE_DRIVES: [DeviceAddress; 2] = [DeviceAddress::new(0x180), DeviceAddress::new(0x190)];

/// The type that job control takes a device to be of: `TYPES` in `roms/jobctl/units.cpy`.
pub(crate) fn type_at(address: DeviceAddress) -> Option<DeviceType> {
    let [channel, unit] = address.bits().to_be_bytes();
    match (channel, unit >> 4, unit & 0xF) {
        (0, _, 0xC) => Some(DeviceType::Reader),
        (0, _, 0xD) => Some(DeviceType::Punch),
        (0, _, 0xE) => Some(DeviceType::Printer),
        (1.., 8, _) => Some(DeviceType::Tape),
        (1.., 9, _) => Some(DeviceType::Disk),
        _ => None,
    }
}

/// The system's own device of a type, which card and printer files share.
pub(crate) fn system_device(kind: DeviceType) -> Option<DeviceAddress> {
    SYSTEM_DEVICES.into_iter().find(|&address| type_at(address) == Some(kind))
}

/// The addresses that a further device of a type may be given, in the order in which they are.
pub(crate) fn spare_addresses(kind: DeviceType) -> impl Iterator<Item = DeviceAddress> {
    let (multiplexer, selectors) = (0x000..0x080, 0x100..0x300);
    let is_spare =
        |address: &DeviceAddress| !SYSTEM_DEVICES.contains(address) && !RESIDENCE_DRIVES.contains(address);
    let all = multiplexer.chain(selectors).map(DeviceAddress::new);
    all.filter(move |&address| type_at(address) == Some(kind)).filter(is_spare)
}

/// The drives on which a system tape may be put, the better first.
pub(crate) fn system_tape_drives() -> [DeviceAddress; 2] {
    [RESIDENCE_DRIVES[0], DeviceAddress::new(0x280)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn further_devices_follow_the_systems_own() {
        let spare = |kind| spare_addresses(kind).map(DeviceAddress::bits).collect::<Vec<_>>();
        assert_eq!(spare(DeviceType::Punch), [0x01D, 0x02D, 0x03D, 0x04D, 0x05D, 0x06D, 0x07D]);
        assert_eq!(spare(DeviceType::Tape), Vec::from_iter((0x181..=0x18F).chain(0x280..=0x28F)));
        assert_eq!(spare(DeviceType::Disk), Vec::from_iter((0x191..=0x19F).chain(0x290..=0x29F)));
    }
}
