//! Walking a plan over a row of values, to make the bytes of a record.

use std::collections::HashMap;
use std::ops::Range;

use s360_codes::{BLANK, NumberForm};

use crate::decode::trimmed;
use crate::kept::{self, KEPT_COLUMN};
use crate::plan::{Alternative, Body, Choice, Leaf, Node, Repeat};
use crate::row::{SUBSTITUTE, TYPE_COLUMN};
use crate::{Decoder, Plan, Row, Settings};

/// Why a row makes no record.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{field}: {cause}")]
pub struct EncodeError {
    field: String,
    cause: String,
}

fn error(field: &str, cause: impl Into<String>) -> EncodeError {
    EncodeError { field: field.to_owned(), cause: cause.into() }
}

/// Turns values into records. Nothing is cut, rounded or replaced to make it fit.
pub struct Encoder<'a> {
    plan: &'a Plan,
    settings: Settings,
    places: Vec<usize>,
    record: Vec<u8>,
}

/// The making of one record.
struct Walk<'a, 'b> {
    encoder: &'b mut Encoder<'a>,
    row: &'b Row,
    kept: HashMap<&'b str, Vec<u8>>,
}

impl<'a> Encoder<'a> {
    /// An encoder of records that follow a plan.
    pub fn new(plan: &'a Plan, settings: Settings) -> Self {
        Self { plan, settings, places: plan.offsets.clone(), record: Vec::new() }
    }

    /// The record for a row.
    pub fn encode(&mut self, row: &Row) -> Result<&[u8], EncodeError> {
        let mut kept = kept::parse(&row.kept).map_err(|cause| error(KEPT_COLUMN, cause))?;
        self.record.clear();
        match kept.remove(kept::WHOLE).filter(|whole| self.decodes_to(whole, row)) {
            Some(whole) => self.record = whole,
            None => Walk { encoder: self, row, kept }.record()?,
        }
        Ok(&self.record)
    }

    fn decodes_to(&self, record: &[u8], row: &Row) -> bool {
        let mut decoded = Row::new(self.plan, self.settings.page);
        Decoder::new(self.plan, self.settings).decode(record, &mut decoded);
        let shown = |character: char| if character.is_control() { SUBSTITUTE } else { character };
        (0..row.cells.len()).all(|cell| row.value(cell).chars().map(shown).eq(decoded.value(cell).chars()))
    }
}

impl Row {
    /// Whether it was decoded from the first record of a block.
    pub fn begins_block(&self) -> bool {
        self.kept.split_whitespace().any(|word| word == kept::BLOCK)
    }
}

impl<'a> Walk<'a, '_> {
    fn record(mut self) -> Result<(), EncodeError> {
        let (types, name) = (&self.encoder.plan.types, &self.row.record_type);
        let named = types.alternatives.iter().find(|it| it.name.eq_ignore_ascii_case(name));
        if named.is_none() && !name.is_empty() {
            return Err(error(
                TYPE_COLUMN,
                format!("{name:?} is not one of the records that --choose names"),
            ));
        }
        self.choice(types, named, 0)?;
        let (rest, Encoder { record, settings, .. }) = (self.kept.remove(kept::REST), self.encoder);
        record.extend(
            rest.filter(|rest| settings.fixed.is_none_or(|length| record.len() + rest.len() == length))
                .unwrap_or_default(),
        );
        let length = settings.fixed.unwrap_or(record.len());
        if record.len() > length {
            return Err(error(
                "the record",
                format!("it needs {} bytes, but records have {length}", record.len()),
            ));
        }
        record.resize(length, BLANK);
        Ok(())
    }

    /// The name of the first of these cells that has a value.
    fn valued(&self, mut cells: Range<usize>) -> Option<&'a str> {
        cells
            .find(|&cell| !self.row.value(cell).trim().is_empty())
            .map(|cell| self.encoder.plan.cells[cell].name.as_str())
    }

    fn has_any(&self, cells: Range<usize>) -> bool {
        let is_kept = |cell: &crate::plan::Cell| self.kept.contains_key(cell.name.as_str());
        self.valued(cells.clone()).is_some()
            || !self.kept.is_empty() && self.encoder.plan.cells[cells].iter().any(is_kept)
    }

    /// Takes the alternative that has values. If none has, any that is all text gives the right blanks.
    fn choice(
        &mut self,
        choice: &'a Choice,
        named: Option<&'a Alternative>,
        cell: usize,
    ) -> Result<(), EncodeError> {
        let cells = |alternative: &Alternative| cell + alternative.cells.start..cell + alternative.cells.end;
        let is_text = |alternative: &&Alternative| {
            self.encoder.plan.cells[cells(alternative)]
                .iter()
                .all(|it| matches!(it.leaf, Leaf::Text { .. } | Leaf::Hidden(BLANK)))
        };
        let all = || choice.alternatives.iter();
        let found = named
            .or_else(|| all().find(|it| self.valued(cells(it)).is_some()))
            .or_else(|| all().find(|it| self.has_any(cells(it))));
        let blank = || all().find(is_text).map(|it| (it, true));
        let usual = (&choice.alternatives[choice.otherwise.unwrap_or(0)], false);
        let (chosen, is_blank) = found.map(|it| (it, false)).or_else(blank).unwrap_or(usual);
        if let Some(stray) = all().filter(|it| it.cells != chosen.cells).find_map(|it| self.valued(cells(it)))
        {
            return Err(error(stray, format!("it has a value, but its bytes are taken by {}", chosen.name)));
        }
        if is_blank {
            let Encoder { record, plan, .. } = &mut *self.encoder;
            record.resize(
                record.len() + plan.cells[cells(chosen)].iter().map(|it| it.length).sum::<usize>(),
                BLANK,
            );
            return Ok(());
        }
        self.node(&chosen.node, cells(chosen).start)
    }

    fn node(&mut self, node: &'a Node, cell: usize) -> Result<(), EncodeError> {
        let Some(repeat) = node.repeat else { return self.occurrence(node, cell) };
        let start = |index: usize| cell + index * node.cells;
        let count = self.count(repeat, |index| start(index)..start(index + 1))?;
        if let Some(stray) = self.valued(start(count)..start(repeat.most)) {
            return Err(error(stray, format!("it has a value, but its table's count is {count}")));
        }
        (0..count).try_for_each(|index| self.occurrence(node, start(index)))
    }

    fn count(
        &self,
        Repeat { fewest, most, counter }: Repeat,
        cells: impl Fn(usize) -> Range<usize>,
    ) -> Result<usize, EncodeError> {
        let Some((item, form)) = counter else {
            let is_given = |&index: &usize| self.has_any(cells(index));
            return Ok((fewest..most).rfind(is_given).map_or(fewest, |last| last + 1));
        };
        let Encoder { record, places, plan, .. } = &*self.encoder;
        let field = record.get(places[item]..places[item] + form.length() as usize);
        let count = field.and_then(|field| usize::try_from(form.read(field).ok()?.value()).ok());
        count
            .filter(|&count| count <= most)
            .ok_or_else(|| error(&plan.item_names[item], crate::Flaw::Count(most).to_string()))
    }

    fn occurrence(&mut self, node: &'a Node, mut cell: usize) -> Result<(), EncodeError> {
        if let Some(item) = node.item {
            self.encoder.places[item] = self.encoder.record.len();
        }
        match &node.body {
            Body::Choice(choice) => self.choice(choice, None, cell),
            Body::Group(members) => members.iter().try_for_each(|member| {
                cell += member.all_cells();
                self.node(member, cell - member.all_cells())
            }),
            &Body::Leaf(leaf) => {
                let Encoder { record, plan, settings, .. } = &mut *self.encoder;
                let (start, name) = (record.len(), plan.cells[cell].name.as_str());
                record.resize(start + node.length, BLANK);
                let kept = self.kept.get(name).map(Vec::as_slice).filter(|kept| kept.len() == node.length);
                let mut field = FieldWriter { bytes: &mut record[start..], kept, settings: *settings };
                field.fill(leaf, self.row.cells[cell].as_deref()).map_err(|cause| error(name, cause))
            }
        }
    }
}

/// A field to be filled. It is blank so far.
struct FieldWriter<'a> {
    bytes: &'a mut [u8],
    /// What it held when the row was decoded.
    kept: Option<&'a [u8]>,
    settings: Settings,
}

impl FieldWriter<'_> {
    fn fill(&mut self, leaf: Leaf, value: Option<&str>) -> Result<(), String> {
        let unchanged = match (leaf, value) {
            (Leaf::Hidden(usual), _) => {
                self.bytes.fill(usual);
                true
            }
            (_, None) => return Err("the input does not give it".into()),
            (Leaf::Text { justified }, Some(text)) => self.text(text, justified)?,
            (Leaf::Number(form), Some(text)) => self.number(text.trim(), form)?,
        };
        if unchanged && let Some(kept) = self.kept {
            self.bytes.copy_from_slice(kept);
        }
        Ok(())
    }

    /// Writes text, unless it is what the kept bytes show; tells whether it is.
    fn text(&mut self, text: &str, justified: bool) -> Result<bool, String> {
        let (page, room) = (self.settings.page, self.bytes.len());
        let text = if justified { text.trim_start_matches(' ') } else { text.trim_end_matches(' ') };
        if self.kept.is_some_and(|kept| page.printable(trimmed(kept, justified), SUBSTITUTE) == text) {
            return Ok(true);
        }
        let bytes =
            page.encode_str(text).map_err(|error| format!("character {}: {error}", error.index + 1))?;
        let spare = room
            .checked_sub(bytes.len())
            .ok_or_else(|| format!("it has {} characters, but the field holds {room}", bytes.len()))?;
        self.bytes[if justified { spare } else { 0 }..][..bytes.len()].copy_from_slice(&bytes);
        Ok(false)
    }

    /// Writes a number, and tells whether it is the value of the kept bytes.
    fn number(&mut self, text: &str, form: NumberForm) -> Result<bool, String> {
        let mut old = Vec::new();
        let had_value = self.kept.map(|kept| form.show(kept, &mut old).is_ok());
        let old = String::from_utf8_lossy(&old);
        if had_value.is_some() && text == old {
            return Ok(true);
        }
        if text.is_empty() {
            let blank_reads_as_none = form.show(self.bytes, &mut Vec::new()).is_err();
            return if self.settings.allow_blank && blank_reads_as_none {
                Ok(false)
            } else {
                Err("it has no value".into())
            };
        }
        form.write(text, self.bytes).map_err(|error| error.to_string())?;
        let mut rewritten = self.bytes.to_vec();
        Ok(had_value == Some(true) && form.write(&old, &mut rewritten).is_ok() && rewritten == self.bytes)
    }
}
