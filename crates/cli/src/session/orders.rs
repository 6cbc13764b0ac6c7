//! What the operator does away from the console: the lines of standard input that start with `!`.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use s360_machine::{Action, Device, DeviceAddress};
use s360_room::{MountOptions, Room};

use super::End;
use crate::terminal;

const HELP: &str = "\
!mount CUU PATH[,ro]  mount a tape or a pack, add cards to a reader, or give a printer or a punch a new file
!unmount CUU          take off a tape, a pack or unread cards, or finish a printer's or a punch's file
!devices              show what is on each device
!request              press REQUEST on the console
!interrupt            press INTERRUPT
!load CUU             press LOAD
!save FILE            write a snapshot, for s360 boot --resume
!quit                 end the run
Any other line is typed at the console, after REQUEST if the machine is waiting. !! types a line's first !";

pub(super) fn obey(order: &str, room: &mut Room) -> Result<Option<End>> {
    let (verb, operands) = first_word(order);
    let (address, file) = first_word(operands);
    match (verb.to_ascii_lowercase().as_str(), address, file) {
        ("mount", _, file) if !file.is_empty() => {
            let (path, options) = MountOptions::split(file).map_err(|cause| anyhow!(cause))?;
            mount(room, address.parse()?, Path::new(path), options)?;
        }
        ("unmount", _, "") => drop(room.unmount(address.parse()?)?),
        ("devices", "", _) => show_devices(room),
        ("request", "", _) => room.request()?,
        ("interrupt", "", _) => room.act(Action::Interrupt)?,
        ("load", _, "") => room.act(Action::Load(address.parse()?))?,
        ("save", ..) if !operands.is_empty() => save(room, Path::new(operands))?,
        ("quit", "", _) => return Ok(Some(End::Idle)),
        ("help", ..) => terminal::note(HELP),
        _ => bail!("!{order} is not an order. These are:\n{HELP}"),
    }
    Ok(None)
}

/// Mounts a file, and says so if that made a new volume.
pub(crate) fn mount(
    room: &mut Room,
    address: DeviceAddress,
    path: &Path,
    options: MountOptions,
) -> Result<()> {
    if room.mount_file(address, path, options)? {
        terminal::note(&format!("created {} as an empty volume for {address}", path.display()));
    }
    Ok(())
}

pub(super) fn save(room: &mut Room, path: &Path) -> Result<()> {
    room.save(path)?;
    terminal::note(&format!("saved the machine in {}", path.display()));
    Ok(())
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim_start())
}

fn show_devices(room: &Room) {
    for (address, device) in room.machine().devices() {
        let state = match device {
            Device::Reader(reader) => format!("{} cards in the hopper", reader.hopper().len()),
            _ if !device.is_ready() => "not ready".to_owned(),
            Device::Tape(drive) => format!("at block {}", drive.blocks()),
            Device::Disk(drive) => format!("at {}", drive.position()),
            _ => "ready".to_owned(),
        };
        let line = format!(
            "{address} {:<5} {state:<26} {}",
            device.kind(),
            room.mounted(address).unwrap_or_default()
        );
        terminal::note(line.trim_end());
    }
}
