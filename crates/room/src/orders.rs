//! What the operator does away from the console: the lines of input that start with `!`.

use std::path::Path;

use s360_machine::{Action, Device, DeviceAddress};

use crate::{Error, Medium, MountOptions, Room, RunLoop, job};

pub(crate) const HELP: &str = "\
!mount CUU PATH[,ro]  mount a tape or a pack, add cards to a reader, or give a printer or a punch a new file
!unmount CUU          take off a tape, a pack or unread cards, or finish a printer's or a punch's file
!ready CUU            press a reader's START and END OF FILE keys, or load an unloaded reel again
!devices              show what is on each device
!request              press REQUEST on the console
!interrupt            press INTERRUPT
!load CUU             press LOAD
!save FILE            write a snapshot, for s360 boot --resume
!quit                 end the run
Any other line is typed at the console, after REQUEST if the machine is waiting. !! types a line's first !";

/// Carries out an order, and gives what there is to say of it.
pub fn obey(order: &str, run: &mut RunLoop, room: &mut Room) -> Result<String, job::Error> {
    match first_word(order) {
        (verb, file) if verb.eq_ignore_ascii_case("save") && !file.is_empty() => {
            save(run, room, Path::new(file))
        }
        _ => Ok(obey_in_room(order, room)?),
    }
}

fn obey_in_room(order: &str, room: &mut Room) -> Result<String, Error> {
    let (verb, operands) = first_word(order);
    let (address, file) = first_word(operands);
    match (verb.to_ascii_lowercase().as_str(), address, file) {
        ("mount", _, file) if !file.is_empty() => {
            let (path, options) = MountOptions::split(file).map_err(Error::BadOption)?;
            return mount(room, address.parse()?, Path::new(path), options);
        }
        ("unmount", _, "") => drop(room.unmount(address.parse()?)?),
        ("ready", _, "") => ready(room, address.parse()?)?,
        ("devices", "", _) => return Ok(devices(room)),
        ("request", "", _) => room.request()?,
        ("interrupt", "", _) => room.act(Action::Interrupt)?,
        ("load", _, "") => room.act(Action::Load(address.parse()?))?,
        ("help", ..) => return Ok(HELP.into()),
        _ => return Err(Error::NotAnOrder(order.into())),
    }
    Ok(String::new())
}

/// Mounts a file. There is something to say if that made a new volume.
pub fn mount(
    room: &mut Room,
    address: DeviceAddress,
    path: &Path,
    options: MountOptions,
) -> Result<String, Error> {
    let is_new = room.mount_file(address, path, options)?;
    Ok(if is_new {
        format!("created {} as an empty volume for {address}", path.display())
    } else {
        String::new()
    })
}

/// Presses START and END OF FILE on a reader, or loads again the volume that is on a drive.
fn ready(room: &mut Room, address: DeviceAddress) -> Result<(), Error> {
    let medium = match room.machine().device(address) {
        Some(Device::Reader(_)) => Medium::Cards { cards: Vec::new(), end_of_file: true },
        Some(device) if device.is_ready() => return Ok(()),
        _ => room.unmount(address)?.ok_or(Error::NothingMounted(address))?,
    };
    room.mount(address, medium)
}

/// Writes a snapshot, and says so.
pub fn save(run: &mut RunLoop, room: &mut Room, path: &Path) -> Result<String, job::Error> {
    run.save(room, path)?;
    Ok(format!("saved the machine in {}", path.display()))
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim_start())
}

fn devices(room: &Room) -> String {
    let line = |(address, device): (DeviceAddress, &Device)| {
        let state = match device {
            Device::Reader(reader) => format!("{} cards in the hopper", reader.hopper().len()),
            _ if !device.is_ready() => "not ready".to_owned(),
            Device::Tape(drive) => format!("at block {}", drive.blocks()),
            Device::Disk(drive) => format!("at {}", drive.position()),
            _ => "ready".to_owned(),
        };
        let file = room.mounted(address).unwrap_or_default();
        format!("{address} {:<5} {state:<26} {file}", device.kind()).trim_end().to_owned() + "\n"
    };
    room.machine().devices().map(line).collect()
}
