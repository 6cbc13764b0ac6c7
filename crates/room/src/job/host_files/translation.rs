//! A text file as the runtime's bytes. It is translated a piece at a time as the program reaches it, so its
//! length is known only so far. Where each piece lies is remembered, and any can be translated again.

use std::collections::VecDeque;

use s360_source::TextForm;

use super::form::{Form, Representation};
use super::host_file::{HostFile, STRETCH, position_after};
use super::packs::START;
use super::patch::{self, Patch};
use super::pending::Pending;
use super::refusal::Refusal;
use super::request::RecordKind;

/// A page may lie in two pieces, and a third may have been needed to find that.
const RECENT: usize = 3;
/// The most bytes that a character has, in any encoding.
const WIDEST: usize = 4;
/// Short lines make long records. A piece is halved until its records take no more than this.
const LARGEST_PIECE: usize = 4 << 20;

/// A place between two pieces.
#[derive(Clone, Copy, Debug)]
struct Seam {
    offset: u64,
    position: u32,
    lines: usize,
}

#[derive(Debug)]
pub(super) struct Translation {
    pub(super) form: Form,
    text: TextForm,
    /// Of the host's file.
    length: u64,
    /// The end of each piece so far.
    seams: Vec<Seam>,
    /// The pieces that were last needed, by their numbers.
    recent: VecDeque<(usize, Vec<u8>)>,
}

impl Translation {
    pub(super) fn new(file: &mut HostFile, form: Form, text: TextForm) -> Result<Self, Refusal> {
        Ok(Self { form, text, length: file.length()?, seams: Vec::new(), recent: VecDeque::new() })
    }

    /// Takes note that the file has changed, perhaps only by growing.
    pub(super) fn refresh(&mut self, file: &mut HostFile, has_only_grown: bool) -> Result<(), Refusal> {
        self.seams.retain(|seam| has_only_grown && seam.offset < self.length);
        self.recent.clear();
        self.length = file.length()?;
        Ok(())
    }

    /// An end of a record beyond a position, unless the file ends before that.
    pub(super) fn end_beyond(&mut self, file: &mut HostFile, position: u32) -> Result<u32, Refusal> {
        while self.known_end() <= position && !self.is_whole() {
            self.translate_next(file)?;
        }
        Ok(self.known_end())
    }

    /// Fills `bytes` from a position, as far as the file goes. A fault further on is told by [`Self::end_beyond`].
    pub(super) fn read(
        &mut self,
        file: &mut HostFile,
        position: u32,
        bytes: &mut [u8],
    ) -> Result<(), Refusal> {
        let end = position + bytes.len() as u32;
        while self.last().position < end && !self.is_whole() && self.translate_next(file).is_ok() {}
        let first = self.seams.partition_point(|seam| seam.position <= position);
        for number in first..self.seams.len() {
            let start = self.before(number).position;
            let (from, to) = (start.max(position), self.seams[number].position.min(end));
            if from >= end {
                break;
            }
            let part = &self.piece(file, number)?[(from - start) as usize..(to - start) as usize];
            bytes[(from - position) as usize..(to - position) as usize].copy_from_slice(part);
        }
        Ok(())
    }

    /// Puts the pending pages in the file. The pieces in which no record has changed keep their very bytes.
    pub(super) fn commit(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        in_place: bool,
    ) -> Result<(), Refusal> {
        if in_place && self.patch(file, pending)? {
            self.recent.clear();
            return Ok(());
        }
        file.replace(|old, output| {
            for number in 0..self.seams.len() {
                match self.rewritten(old, pending, number)? {
                    Some(piece) => output.write_all(&piece.new)?,
                    None => old.copy(self.before(number).offset..self.seams[number].offset, output)?,
                }
            }
            old.copy(self.last().offset..self.length, output)
        })?;
        self.refresh(file, false)
    }

    /// Changes the file in place, if each piece keeps its length. Says whether it has.
    fn patch(&mut self, file: &mut HostFile, pending: &mut Pending) -> Result<bool, Refusal> {
        let (mut numbers, mut size) = (Vec::new(), 0);
        for number in 0..self.seams.len() {
            let Some(piece) = self.rewritten(file, pending, number)? else { continue };
            if piece.old.len() != piece.new.len() {
                return Ok(false);
            }
            numbers.push(number);
            size += piece.new.len();
        }
        patch::apply(file, size, |file, patches| {
            for &number in &numbers {
                let piece = self.rewritten(file, pending, number)?;
                if let Some(patch) = piece.and_then(|it| Patch::between(it.at, &it.old, &it.new)) {
                    patches(patch)?;
                }
            }
            Ok(())
        })
    }

    /// The host's bytes for a piece, before and after, if the pending pages change it.
    fn rewritten(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        number: usize,
    ) -> Result<Option<Patch>, Refusal> {
        let Some(data) = self.changed(file, pending, number)? else { return Ok(None) };
        let at = self.before(number).offset;
        let old = file.read(at..self.seams[number].offset)?;
        let new = [self.text.mark_of(&old), self.form.write(&data)?.0.into()].concat();
        Ok(Some(Patch { at, old, new }))
    }

    /// Whether the text can hold what the pending pages change.
    pub(super) fn fits(&mut self, file: &mut HostFile, pending: &mut Pending) -> Result<bool, Refusal> {
        for number in 0..self.seams.len() {
            let Some(new) = self.changed(file, pending, number)? else { continue };
            let pairs = new.iter().zip(self.piece(file, number)?);
            let written: Vec<u8> = pairs.filter(|(new, old)| new != old).map(|(&new, _)| new).collect();
            if !self.form.allows(&written) || !self.form.keeps(&new) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Replaces the file by one of the same records in another form.
    pub(super) fn convert(mut self, file: &mut HostFile, form: Form) -> Result<(), Refusal> {
        file.replace(|old, output| {
            while !self.is_whole() {
                self.translate_next(old)?;
                output.write_all(&form.write(self.piece(old, self.seams.len() - 1)?)?.0)?;
            }
            Ok(())
        })
    }

    /// A piece with the pending pages laid over it, if they make a difference.
    fn changed(
        &mut self,
        file: &mut HostFile,
        pending: &mut Pending,
        number: usize,
    ) -> Result<Option<Vec<u8>>, Refusal> {
        let positions = self.before(number).position..self.seams[number].position;
        if !pending.touches(&positions) {
            return Ok(None);
        }
        let old = self.piece(file, number)?;
        let mut new = old.to_vec();
        pending.lay_over(positions.start, &mut new)?;
        Ok((new != old).then_some(new))
    }

    fn before(&self, number: usize) -> Seam {
        number.checked_sub(1).map_or(Seam { offset: 0, position: START, lines: 0 }, |prior| self.seams[prior])
    }

    fn last(&self) -> Seam {
        self.before(self.seams.len())
    }

    fn is_whole(&self) -> bool {
        self.last().offset >= self.length
    }

    fn known_end(&self) -> u32 {
        let end = self.last().position;
        match (self.form.representation, self.form.kind) {
            (Representation::Characters(_), RecordKind::Fixed) if !self.is_whole() => {
                end - ((end - START) as usize % self.form.record) as u32
            }
            _ => end,
        }
    }

    fn translate_next(&mut self, file: &mut HostFile) -> Result<(), Refusal> {
        let start = self.last();
        let saved = self.next_piece(file)?;
        let offset = start.offset + saved.len() as u64;
        let (data, lines) = self.form.read(&saved, start.lines, offset == self.length)?;
        let position = position_after(u64::from(start.position - START) + data.len() as u64)?;
        self.remember(self.seams.len(), data);
        self.seams.push(Seam { offset, position, lines: start.lines + lines });
        Ok(())
    }

    fn next_piece(&self, file: &mut HostFile) -> Result<Vec<u8>, Refusal> {
        let has_records = matches!(self.form.representation, Representation::Lines(_));
        let wanted = STRETCH + if has_records { WIDEST * self.form.record } else { 0 };
        let start = self.last().offset;
        let mut saved = file.read(start..self.length.min(start + wanted as u64))?;
        if start + (saved.len() as u64) < self.length {
            saved.truncate(self.text.piece_length(&saved));
        }
        while has_records && self.text.line_ends(&saved).saturating_mul(self.form.record) > LARGEST_PIECE {
            match self.text.whole_lines(&saved[..saved.len() / 2]) {
                0 => break,
                half => saved.truncate(half),
            }
        }
        Ok(saved)
    }

    fn piece(&mut self, file: &mut HostFile, number: usize) -> Result<&[u8], Refusal> {
        if let Some(index) = self.recent.iter().position(|(known, _)| *known == number) {
            return Ok(&self.recent[index].1);
        }
        let (start, end) = (self.before(number), self.seams[number]);
        let (data, _) =
            self.form.read(&file.read(start.offset..end.offset)?, start.lines, end.offset == self.length)?;
        if data.len() != (end.position - start.position) as usize {
            return Err(Refusal::unusable("something else has changed it while it was open"));
        }
        self.remember(number, data);
        Ok(&self.recent[0].1)
    }

    fn remember(&mut self, number: usize, data: Vec<u8>) {
        self.recent.truncate(RECENT - 1);
        self.recent.push_front((number, data));
    }
}
