//! Installing devices, and putting things on them and taking them off.

use std::path::Path;

use s360_machine::{Action, Device, DeviceAddress, DeviceType, DiskPack, Reel, Refusal};

use super::{CONSOLE, Room};
use crate::medium::cylinders_of;
use crate::outlet::Outlet;
use crate::{Error, Medium, MountOptions, Opened};

impl Room {
    /// The name of the tape, the pack or the output file that is on a device.
    pub fn mounted(&self, address: DeviceAddress) -> Option<String> {
        match self.drives.volumes.get(&address) {
            Some(Medium::Tape { tape, .. }) => Some(tape.name().to_owned()),
            Some(Medium::Pack(pack)) => Some(pack.name().to_owned()),
            _ => self.outlets.get(&address).map(|outlet| outlet.path().display().to_string()),
        }
    }

    /// Installs a device with nothing on it. What such a printer or punch puts out comes only as events.
    /// The operator sits at the console that was installed last.
    pub fn install(&mut self, address: DeviceAddress, kind: DeviceType) -> Result<(), Error> {
        if (address, kind) != (CONSOLE, DeviceType::Console) {
            self.abandon_future()?;
            self.machine.install(address, Device::empty(kind, &self.settings.carriage))?;
            self.history.marks.clear();
        }
        if kind == DeviceType::Console {
            self.input.console = address;
        }
        Ok(())
    }

    /// Installs the device that takes a medium, and mounts it.
    pub fn attach(&mut self, address: DeviceAddress, medium: Medium) -> Result<(), Error> {
        self.install(address, medium.kind())?;
        self.mount(address, medium)
    }

    /// Mounts a host file on a device. Says whether it was a tape or a pack that had to be created.
    pub fn mount_file(
        &mut self,
        address: DeviceAddress,
        path: &Path,
        options: MountOptions,
    ) -> Result<bool, Error> {
        let kind = self.kind_at(address)?;
        let Opened { medium, created } =
            Medium::open(&*self.files, kind, path, options, self.settings.code_page)?;
        self.mount(address, medium).map(|()| created)
    }

    /// Puts a medium on a device and makes it ready. Cards go behind those in the hopper; anything else
    /// takes the place of what was there.
    pub fn mount(&mut self, address: DeviceAddress, mut medium: Medium) -> Result<(), Error> {
        let kind = self.kind_at(address)?;
        if kind != medium.kind() {
            return Err(Refusal::WrongDevice(address, kind).into());
        }
        let action = match medium {
            Medium::Cards { cards, end_of_file } => {
                return self.act(Action::AddCards { reader: address, cards: cards.into(), end_of_file });
            }
            Medium::Stacker(path) | Medium::Paper(path) => {
                let outlet = Outlet::create(&self.files, kind, &path, &self.settings)?;
                return self.outlets.insert(address, outlet).map_or(Ok(()), Outlet::finish);
            }
            Medium::Tape { ref mut tape, seven_track, feet } => {
                tape.rewind();
                Action::MountReel(address, Reel { file_protected: !tape.is_writable(), seven_track, feet })
            }
            Medium::Pack(ref pack) => Action::MountPack(
                address,
                DiskPack { cylinders: cylinders_of(pack)?, read_only: !pack.is_writable() },
            ),
        };
        self.act(action)?;
        self.drives.volumes.insert(address, medium);
        Ok(())
    }

    /// Takes what is on a device off it, and hands back a tape or a pack. A printer's or a punch's file is finished.
    pub fn unmount(&mut self, address: DeviceAddress) -> Result<Option<Medium>, Error> {
        if matches!(self.kind_at(address)?, DeviceType::Printer | DeviceType::Punch) {
            return self.outlets.remove(&address).map_or(Ok(()), Outlet::finish).map(|()| None);
        }
        self.act(Action::Unload(address))?;
        Ok(self.drives.volumes.remove(&address))
    }

    /// Puts a volume on a drive that a snapshot has left ready for it.
    pub(crate) fn put_back(&mut self, address: DeviceAddress, medium: Medium) {
        self.drives.volumes.insert(address, medium);
    }

    /// Fails if a printout, a deck, the trace or the listing would take the place of a file that a program is opening.
    /// That output is then given up.
    pub(crate) fn spare(&mut self, path: &Path) -> Result<(), Error> {
        let files = &self.files;
        let is_rival = |output: &Path| {
            files.same_file(output, path)
                || !files.exists(path) && files.absolute(output) == files.absolute(path)
        };
        let outlets = self.outlets.extract_if(.., |_, outlet| is_rival(outlet.path())).count();
        let tracer = self.tracer.take_if(|tracer| is_rival(tracer.path()));
        let listing = self.listing.take_if(|listing| is_rival(listing.path()));
        if outlets == 0 && tracer.is_none() && listing.is_none() {
            return Ok(());
        }
        Err(Error::unsuitable(
            path,
            "the program opens it, and it would be overwritten: give the output another name",
        ))
    }

    pub(super) fn kind_at(&self, address: DeviceAddress) -> Result<DeviceType, Refusal> {
        self.machine.device(address).map(Device::kind).ok_or(Refusal::NoDevice(address))
    }
}
