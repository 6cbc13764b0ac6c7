//! Blocks, records and cards in hexadecimal beside their characters.

use std::io::{self, Write};

use s360_codes::bcd::{self, Parity};
use s360_codes::{Card, CodePage};
use s360_media::{Error, FileEntry, Found, ImageFormat, Pack, RecordFormat, Tape, TapeFormat, Track, Volume};

use crate::table::count;

const LINE: usize = 32;
const GROUP: usize = 4;
const HEX_WIDTH: usize = LINE / GROUP * (2 * GROUP + 1);

/// A dump being written. Each method on a volume gives back the faults that it met.
pub(super) struct Dump<W> {
    out: W,
    page: CodePage,
    /// The bytes are frames of seven-track tape, whose characters are BCD.
    frames: bool,
}

impl<W: Write> Dump<W> {
    pub(super) fn new(out: W, page: CodePage) -> Self {
        Self { out, page, frames: false }
    }

    pub(super) fn volume(&mut self, volume: &mut Volume) -> io::Result<Vec<Error>> {
        self.frames = volume.format() == ImageFormat::Tape(TapeFormat::P7b);
        match volume {
            Volume::Tape(tape) => self.tape(tape),
            Volume::Pack(pack) => self.pack(pack),
        }
    }

    pub(super) fn file(&mut self, volume: &mut Volume, file: &FileEntry) -> io::Result<Vec<Error>> {
        self.frames = volume.format() == ImageFormat::Tape(TapeFormat::P7b);
        let (mut blocks, mut faults) = (volume.records(file, RecordFormat::BLOCKS), Vec::new());
        while let Some(next) = blocks.next_record().transpose() {
            match next {
                Ok(block) => self.show(&format!("block {}", block.number), block.bytes)?,
                Err(fault) => faults.push(fault),
            }
        }
        Ok(faults)
    }

    pub(super) fn deck(&mut self, cards: &[Card]) -> io::Result<()> {
        (1..).zip(cards).try_for_each(|(number, card)| match card.ebcdic() {
            Some(bytes) => self.show(&format!("card {number}"), bytes),
            None => {
                let columns = card.holes().map(|holes| holes.to_column_binary());
                self.show(&format!("card {number}, in column binary"), columns.as_flattened())
            }
        })
    }

    fn tape(&mut self, tape: &mut Tape) -> io::Result<Vec<Error>> {
        let (mut block, mut number) = (Vec::new(), 0);
        loop {
            let offset = tape.position().offset();
            match tape.read(&mut block) {
                Ok(Found::End) => return Ok(Vec::new()),
                Ok(Found::Mark) => writeln!(self.out, "tape mark at offset {offset}")?,
                Ok(found) => {
                    number += 1;
                    let bad = if found == Found::BadBlock { ", marked as bad" } else { "" };
                    self.show(&format!("block {number} at offset {offset}{bad}"), &block)?;
                }
                Err(fault) => return Ok(vec![fault]),
            }
        }
    }

    /// Tracks that are as they were initialised are left out.
    fn pack(&mut self, pack: &mut Pack) -> io::Result<Vec<Error>> {
        let mut faults = Vec::new();
        for address in pack.geometry().addresses() {
            let track = pack.read_track(address).map_err(|fault| faults.push(fault));
            let fresh = Track::empty(address).records;
            for record in
                track.iter().flat_map(|track| &track.records).filter(|record| !fresh.contains(record))
            {
                let title = format!("{address}, record {}", hex(&record.id.to_bytes()));
                if !record.key.is_empty() {
                    self.show(&format!("{title}, key"), &record.key)?;
                }
                self.show(
                    &format!("{title}, {}", if record.is_end_of_file() { "end of file" } else { "data" }),
                    &record.data,
                )?;
            }
        }
        Ok(faults)
    }

    /// A run of lines that repeat the one before is shown as an asterisk.
    fn show(&mut self, title: &str, bytes: &[u8]) -> io::Result<()> {
        writeln!(self.out, "{title}: {}", count(bytes.len(), "byte"))?;
        let (mut previous, mut skipping) = (&[][..], false);
        for (index, line) in bytes.chunks(LINE).enumerate() {
            if line != previous {
                let groups = line.chunks(GROUP).map(hex).collect::<Vec<_>>().join(" ");
                writeln!(
                    self.out,
                    "  {:06X}  {groups:HEX_WIDTH$} |{}|",
                    index * LINE,
                    self.characters(line)
                )?;
            } else if !skipping {
                writeln!(self.out, "  *")?;
            }
            (previous, skipping) = (line, line == previous);
        }
        Ok(())
    }

    fn characters(&self, line: &[u8]) -> String {
        let byte = |&byte: &u8| if self.frames { bcd::to_ebcdic(byte, Parity::of(byte)) } else { byte };
        self.page.printable(&line.iter().map(byte).collect::<Vec<_>>(), '.')
    }
}

fn hex(bytes: &[u8]) -> String {
    s360_codes::Hex(bytes).to_string()
}
