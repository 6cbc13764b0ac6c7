//! A device and its file, as a command line or a machine file gives them.

use std::path::PathBuf;
use std::str::FromStr;

use s360_machine::{DeviceAddress, DeviceType};

use crate::MountOptions;

/// A device to install, written `CUU=TYPE[:PATH[,OPTION]...]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attachment {
    /// Where it is cabled.
    pub address: DeviceAddress,
    /// What it is.
    pub kind: DeviceType,
    /// What is on it, unless it stands empty.
    pub path: Option<PathBuf>,
    /// How that is mounted.
    pub options: MountOptions,
}

impl FromStr for Attachment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (address, device) =
            text.split_once('=').ok_or("write it as CUU=TYPE:PATH, such as 180=2400:a.aws")?;
        let (kind, file) = device.split_once(':').unwrap_or((device, ""));
        let (path, options) = MountOptions::split(file)?;
        Ok(Self {
            address: address.parse::<DeviceAddress>().map_err(|error| error.to_string())?,
            kind: kind.parse::<DeviceType>().map_err(|error| error.to_string())?,
            path: (!path.is_empty()).then(|| path.into()),
            options,
        })
    }
}

impl MountOptions {
    /// Takes the options `,ro` `,7track` `,feet=N` `,marked` and `,noeof` off the end of a path. A last part with
    /// no dot or slash in it is taken for a misspelt option, lest a tape be made under that name.
    pub fn split(mut text: &str) -> Result<(&str, Self), String> {
        let mut options = Self::default();
        while let Some((path, word)) =
            text.rsplit_once(',').filter(|(_, word)| !word.contains(['.', '/', '\\']))
        {
            match word.to_ascii_lowercase().as_str() {
                "ro" => options.read_only = true,
                "7track" => options.seven_track = true,
                "marked" => options.marked = true,
                "noeof" => options.no_end_of_file = true,
                other => {
                    let feet = other.strip_prefix("feet=").and_then(|feet| feet.parse().ok());
                    let unknown =
                        || format!("there is no option {word:?}: choose ro, 7track, feet=N, marked or noeof");
                    options.feet = Some(feet.ok_or_else(unknown)?);
                }
            }
            text = path;
        }
        Ok((text, options))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_may_hold_colons_and_commas() {
        let attachment: Attachment = r"181=2400:C:\a,b.aws,feet=600,RO".parse().unwrap();
        assert_eq!((attachment.address.bits(), attachment.kind), (0x181, DeviceType::Tape));
        assert_eq!(attachment.path, Some(r"C:\a,b.aws".into()));
        assert_eq!(
            attachment.options,
            MountOptions { read_only: true, feet: Some(600), ..Default::default() }
        );
        assert_eq!("190=2311".parse::<Attachment>().unwrap().path, None);
    }

    #[test]
    fn a_fault_names_its_part() {
        let faults =
            [("180", "CUU=TYPE"), ("18G=2400", "18G"), ("180=3420", "3420"), ("180=2400:a.aws,r0", "r0")];
        for (text, part) in faults {
            let message = text.parse::<Attachment>().unwrap_err();
            assert!(message.contains(part), "{message}");
        }
    }
}
