//! `s360 media list`: what an image holds.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use s360_codes::CodePage;
use s360_media::{Contents, FileEntry, Volume};
use s360_object::{Module, SymbolKind};

use super::dump::Dump;
use super::image::{Deck, Image, choose_file, warn_of_torn_end};
use crate::status::Status;
use crate::table::{Table, count};
use crate::terminal;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A tape, a pack or a deck
    image: PathBuf,

    /// Only this file, by name or number
    file: Option<String>,

    /// Show the text of a tape's labels too
    #[arg(long)]
    labels: bool,

    /// Show every block, record or card in hexadecimal and EBCDIC
    #[arg(long, conflicts_with = "labels")]
    dump: bool,
}

pub(super) fn execute(args: &Args, page: CodePage) -> Result<Status> {
    let (mut image, mut out) = (Image::open(&args.image, page)?, BufWriter::new(io::stdout().lock()));
    ensure!(
        args.file.is_none() || matches!(image, Image::Volume(_)),
        "{} is a deck, which has no files",
        args.image.display()
    );
    let title = s360_source::printable(&image.title()).into_owned();
    let faults = match &mut image {
        Image::Deck(deck) if args.dump => Dump::new(&mut out, page).deck(&deck.cards).map(|()| Vec::new())?,
        Image::Deck(deck) => list_deck(deck, &title, page, &mut out).map(|()| Vec::new())?,
        Image::Volume(volume) if args.dump && args.file.is_none() => {
            Dump::new(&mut out, page).volume(volume)?
        }
        Image::Volume(volume) => {
            let contents = volume.contents();
            let chosen = args
                .file
                .as_deref()
                .map(|name| choose_file(volume.name(), &contents, Some(name)))
                .transpose()?;
            if let Some(file) = chosen.filter(|_| args.dump) {
                Dump::new(&mut out, page).file(volume, file)?
            } else {
                writeln!(out, "{title}, {}", summary(volume, &contents))?;
                list_files(
                    volume,
                    chosen.map_or(&contents.files, std::slice::from_ref),
                    args.labels,
                    &mut out,
                )?;
                contents.faults
            }
        }
    };
    out.flush()?;
    if let Image::Volume(volume) = &image {
        warn_of_torn_end(volume);
    }
    for fault in &faults {
        terminal::error(&fault.to_string());
    }
    Ok(if faults.is_empty() { Status::Done } else { Status::Faults })
}

fn summary(volume: &Volume, contents: &Contents) -> String {
    let size = match volume {
        Volume::Tape(_) => String::new(),
        Volume::Pack(pack) => {
            format!("{} of {}, ", pack.geometry().device, count(pack.geometry().cylinders, "cylinder"))
        }
    };
    let label =
        contents.serial.as_ref().map_or("no volume label".into(), |serial| format!("volume {serial}"));
    format!("{size}{label}, {}", count(contents.files.len(), "file"))
}

fn list_files(volume: &Volume, files: &[FileEntry], labels: bool, out: &mut impl Write) -> io::Result<()> {
    let own: &[&str] = match volume {
        Volume::Tape(_) => &[">blocks", ">longest", ">bytes"],
        Volume::Pack(_) => &["organization", ">tracks", "extents (cylinder/head)"],
    };
    let mut table = Table::new(&[&[">file", "name", "created", "mode", ">record", ">block"], own].concat());
    for file in files {
        let shape = file
            .format
            .map(|format| [format.mode.to_string(), format.record.to_string(), format.block.to_string()]);
        let size = match volume {
            Volume::Tape(_) => {
                [file.blocks, file.longest as u64, file.bytes].map(|number| number.to_string())
            }
            Volume::Pack(pack) => {
                let tracks: usize =
                    file.extents().iter().map(|extent| extent.tracks(pack.geometry()).count()).sum();
                let extents: Vec<_> = file.extents().iter().map(ToString::to_string).collect();
                [file.organization.to_string(), tracks.to_string(), extents.join(" ")]
            }
        };
        let identity = [file.number.to_string(), file.name.clone(), file.created.to_string()];
        table.push([identity, shape.unwrap_or_default(), size].concat());
    }
    table.write(out)?;
    for file in files.iter().filter(|file| labels && !file.labels.is_empty()) {
        writeln!(out, "\n{}", file.labels.join("\n"))?;
    }
    Ok(())
}

fn list_deck(deck: &Deck, title: &str, page: CodePage, out: &mut impl Write) -> Result<()> {
    let modules = deck.modules()?;
    writeln!(out, "{title}")?;
    for (number, module) in (1..).zip(&modules) {
        let text: usize = module.text.iter().map(|text| text.bytes.len()).sum();
        let (text, constants) = (count(text, "byte"), count(module.relocations.len(), "address constant"));
        let start =
            module.entry_point.map(|start| format!(", starts at {:06X}", start.address)).unwrap_or_default();
        writeln!(out, "\nmodule {number}: {text} of text, {constants}{start}")?;
        symbols(module).write(out)?;
    }
    for (number, card) in (1..).zip(&deck.cards).filter(|_| modules.is_empty()) {
        let text = card.ebcdic().map_or("(column binary)".into(), |bytes| page.printable(bytes, '.'));
        writeln!(out, "{}", format!("{number:6}  {text}").trim_end())?;
    }
    Ok(())
}

fn symbols(module: &Module) -> Table {
    let (mut table, hex) =
        (Table::new(&["name", "kind", "address", "length"]), |number: u32| format!("{number:06X}"));
    for (id, symbol) in module.numbered() {
        let (kind, address, length) = match symbol.kind {
            SymbolKind::Section => ("section", hex(symbol.address), hex(symbol.length)),
            SymbolKind::Common => ("common", String::new(), hex(symbol.length)),
            SymbolKind::External => ("external", String::new(), String::new()),
        };
        table.push([symbol.name.clone(), kind.into(), address, length]);
        for entry in module.entries.iter().filter(|entry| entry.location.symbol == id) {
            table.push([entry.name.clone(), "entry".into(), hex(entry.location.address), String::new()]);
        }
    }
    table
}
