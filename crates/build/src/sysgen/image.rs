//! The system's modules, linked as they will lie in storage.

use s360_codes::CodePage;
use s360_object::{Module, Program};

use super::{Error, LOAD_ADDRESS};

/// The longest block of a core-image library: `BLOCKLEN` in `roms/supervisor/sysdefs.cpy`.
pub(super) const BLOCK: usize = 3584;

/// `LOWDATA` in `roms/supervisor/lowcore.cpy`. An IPL leaves the machine's own locations below it alone.
pub(super) const LOW_DATA: u32 = 192;

/// The supervisor, the start-up program, and the IPL program for one medium.
pub(super) struct Image(Program);

impl Image {
    /// Links the supervisor with the IPL module that has the section `ipl`.
    pub(super) fn link(ipl: &str) -> Result<Self, Error> {
        link(&["$NUCLEUS", "$START", ipl], 0).map(Self)
    }

    pub(super) fn address_of(&self, name: &str) -> Result<u32, Error> {
        self.0.address_of(name).ok_or_else(|| missing(name))
    }

    pub(super) fn section(&self, name: &str) -> Result<&[u8], Error> {
        let start = self.address_of(name)?;
        Ok(&self.0.image[start as usize..self.end_of(name)?])
    }

    /// The supervisor and the start-up program, from [`LOW_DATA`] on.
    pub(super) fn supervisor(&self) -> Result<&[u8], Error> {
        Ok(&self.0.image[LOW_DATA as usize..self.end_of("$START")?])
    }

    /// The same without the tables in front, which start-up fills in; and its address.
    pub(super) fn text(&self) -> Result<(u32, &[u8]), Error> {
        let bytes = self.supervisor()?;
        let tables = bytes.iter().take_while(|&&byte| byte == 0).count();
        Ok((LOW_DATA + tables as u32, &bytes[tables..]))
    }

    fn end_of(&self, name: &str) -> Result<usize, Error> {
        let section = self.0.map.iter().find(|entry| entry.name == name).ok_or_else(|| missing(name))?;
        Ok((section.address + section.length) as usize)
    }
}

/// Job control as a phase of a library: its header, and its text.
pub(super) fn job_control() -> Result<[Vec<u8>; 2], Error> {
    const NAME: &str = "$JOBCTL";
    let Program { origin, mut image, entry_point, .. } = link(&[NAME], LOAD_ADDRESS)?;
    image.resize(image.len().next_multiple_of(8), 0);
    let length = image.len() as u32;
    let name = format!("{NAME:8}");
    let name = name.chars().filter_map(|letter| CodePage::CP037.encode(letter));
    let numbers = [origin, length, entry_point, origin + length].into_iter().flat_map(u32::to_be_bytes);
    Ok([name.chain(numbers).collect(), image])
}

fn link(names: &[&str], origin: u32) -> Result<Program, Error> {
    let module = |name: &&str| s360_roms::module(name).ok_or_else(|| missing(name));
    let modules: Vec<Module> = names.iter().map(module).collect::<Result<_, _>>()?;
    s360_object::link(&modules, origin).map_err(|errors| {
        Error::Faulty(errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))
    })
}

fn missing(name: &str) -> Error {
    Error::Faulty(format!("{name} is missing"))
}
