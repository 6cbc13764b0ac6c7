//! Where records come from: a plain file, standard input, a deck, or a file on a tape or pack.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use s360_codes::{Card, CodePage};
use s360_host::Host;
use s360_media::{Access, DeckFormat, FileEntry, Framing, Mode, RecordFormat, RecordReader, Tape, Volume};
use s360_records::{Plan, Sample};
use s360_source::{Hint, Wrapper, judge};

use crate::files;
use crate::media::{Shape, choose_file, warn_of_torn_end};

#[derive(clap::Args)]
pub(super) struct DataOptions {
    /// A plain file, a deck, a tape or a pack; `-` or nothing is standard input
    #[arg(default_value = "-", hide_default_value = true)]
    pub(super) data: PathBuf,

    /// The file of a tape or pack, by name or number [default: the only one]
    #[arg(long, value_name = "NAME")]
    file: Option<String>,

    /// The data is text, with a line for each record [default: for .txt and .cards, if every field is characters]
    #[arg(long, conflicts_with = "file")]
    text: bool,
}

enum Source {
    /// The rest of a stream, after the sample.
    Bytes(Box<dyn Read>),
    Text(Box<dyn Read>),
    Cards(Vec<Vec<u8>>),
    Volume(Box<(Volume, FileEntry)>),
}

/// Data that has been opened.
pub(super) struct Data {
    pub(super) name: String,
    pub(super) format: RecordFormat,
    /// The length in bytes, if that is known.
    pub(super) total: Option<u64>,
    /// The first bytes, as they would lie in a plain file.
    start: Vec<u8>,
    source: Source,
}

/// A file or standard input, with its name and length.
pub(super) fn open_stream(path: &Path) -> Result<(Box<dyn Read>, String, Option<u64>)> {
    if path == Path::new("-") {
        ensure!(!io::stdin().is_terminal(), "name the input file, or pipe it to standard input");
        return Ok((Box::new(io::stdin().lock()), "standard input".into(), None));
    }
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let length = file.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
    Ok((Box::new(file), path.display().to_string(), length))
}

/// A bar on standard error, if that is a terminal and the work will take a while.
pub(super) fn progress(total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(..8_000_000) => return ProgressBar::hidden(),
        Some(total) => {
            (ProgressBar::new(total), "{wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} to go")
        }
        None => (ProgressBar::no_length(), "{decimal_bytes} read"),
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}

impl DataOptions {
    pub(super) fn open(&self, shape: &Shape, plan: &Plan, page: CodePage) -> Result<Data> {
        let described = RecordFormat::unblocked(plan.mode(), plan.longest());
        let format = |known: Option<RecordFormat>| {
            let known = known.unwrap_or(described);
            let mode = shape.chosen_mode().unwrap_or(known.mode);
            RecordFormat::unblocked(
                mode,
                shape.record.unwrap_or(if mode == known.mode { known.record } else { described.record }),
            )
        };
        if !self.text && Volume::is_image(&Host, &self.data) {
            return self.open_volume(format);
        }
        ensure!(self.file.is_none(), "--file is for a tape or pack, which {} is not", self.data.display());
        let (mut stream, name, total) = open_stream(&self.data)?;
        let deck = DeckFormat::for_path(&self.data)
            .filter(|_| self.data.extension().is_some_and(|it| !it.eq_ignore_ascii_case("ebc")));
        let mut data =
            Data { name, format: format(None), total, start: Vec::new(), source: Source::Cards(Vec::new()) };
        if matches!(deck, Some(DeckFormat::Ebcdic | DeckFormat::Binary | DeckFormat::Cbn)) && !self.text {
            return data.with_cards(&files::read(&self.data)?, page);
        }
        let size = Sample::size_for(data.format.record) as u64;
        (&mut stream)
            .take(size)
            .read_to_end(&mut data.start)
            .with_context(|| format!("cannot read {}", data.name))?;
        if let Some(wrapper) = Wrapper::of(&data.start)
            .filter(|_| total.is_none_or(|total| total % data.format.record as u64 != 0))
        {
            bail!("cannot use {}: {wrapper}", data.name);
        }
        data.total = total.or(Some(data.start.len() as u64).filter(|&length| length < size));
        if self.text
            || deck.is_some()
                && plan.is_display()
                && judge(&data.start, Hint::of_length(data.is_whole_records())).is_text
        {
            let room =
                if data.format.mode == Mode::Fixed && shape.record.is_none() { Card::COLUMNS } else { 0 };
            data.format = RecordFormat::unblocked(Mode::Fixed, data.format.record.max(room));
            data.source = Source::Text(Box::new(Cursor::new(std::mem::take(&mut data.start)).chain(stream)));
        } else {
            data.source = Source::Bytes(stream);
        }
        Ok(data)
    }

    fn open_volume(&self, format: impl Fn(Option<RecordFormat>) -> RecordFormat) -> Result<Data> {
        let mut volume = Volume::open(&Host, &self.data, Access::ReadOnly)?;
        let contents = volume.contents();
        warn_of_torn_end(&volume);
        let file = choose_file(volume.name(), &contents, self.file.as_deref())?.clone();
        let (format, mut start) = (format(file.format), Vec::new());
        let (size, mut blocks) =
            (Sample::size_for(format.record), volume.records(&file, RecordFormat::BLOCKS));
        while let Some(block) = blocks
            .next_record()
            .ok()
            .flatten()
            .filter(|_| start.len() < size && format.mode != Mode::Undefined)
        {
            start.extend_from_slice(block.bytes);
        }
        let name = blocks.name().to_owned();
        drop(blocks);
        let total = Some(file.bytes)
            .filter(|&bytes| bytes > 0)
            .or(Some(start.len() as u64).filter(|_| start.len() < size));
        Ok(Data { name, format, total, start, source: Source::Volume(Box::new((volume, file))) })
    }
}

impl Data {
    fn with_cards(mut self, file: &[u8], page: CodePage) -> Result<Self> {
        let cards = s360_media::read_deck(file, page).with_context(|| format!("cannot use {}", self.name))?;
        let bytes = |(number, card): (usize, &Card)| {
            card.ebcdic()
                .map(|bytes| bytes.to_vec())
                .with_context(|| format!("{}: card {number} is in column binary", self.name))
        };
        self.source = Source::Cards((1..).zip(&cards).map(bytes).collect::<Result<_>>()?);
        Ok(Self { format: RecordFormat::default(), ..self })
    }

    fn is_whole_records(&self) -> bool {
        self.total.is_some_and(|total| total.is_multiple_of(self.format.record as u64))
    }

    fn framing(&self) -> Framing {
        match (self.format.mode, &self.source) {
            (Mode::Fixed, _) => Framing::Fixed(self.format.record.clamp(1, Tape::LONGEST_BLOCK)),
            (_, Source::Volume(_)) => Framing::BlockWords,
            _ => Framing::of_words(&self.start),
        }
    }

    /// Whether encoding can give the records their blocks again.
    pub(super) fn has_block_words(&self) -> bool {
        matches!(self.source, Source::Bytes(_)) && self.framing() == Framing::BlockWords
    }

    pub(super) fn sample(&self) -> Sample<'_> {
        Sample { bytes: &self.start, total: self.total, framing: self.framing() }
    }

    pub(super) fn records(&mut self, page: CodePage) -> Result<RecordReader<'_>> {
        let framing = self.framing();
        Ok(match &mut self.source {
            Source::Bytes(rest) => {
                RecordReader::of_bytes(&self.name, self.start.as_slice().chain(rest), framing)
            }
            Source::Text(text) => RecordReader::of_text(&self.name, text, self.format, page)?,
            Source::Cards(cards) => RecordReader::of_records(&self.name, std::mem::take(cards)),
            Source::Volume(mounted) => mounted.0.records(&mounted.1, self.format),
        })
    }
}
