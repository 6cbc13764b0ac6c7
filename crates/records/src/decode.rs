//! Walking a plan over the bytes of a record.

use std::ops::Range;

use s360_codes::{BLANK, NumberError, NumberForm, Remark};

use crate::plan::{Alternative, Body, Choice, Leaf, Node, Repeat};
use crate::{Finding, Flaw, Plan, Settings, kept};

/// Takes the values of a record in their order. Each comes with its cell's number, and its key in JSON.
pub trait Sink {
    /// Whether its text can hold control characters. If not, the bytes of such text are kept.
    const HOLDS_CONTROLS: bool = false;

    /// A record begins. Its type is given where there are several.
    fn begin(&mut self, record_type: Option<&str>);
    /// A group begins, or a table.
    fn open(&mut self, _key: &str, _table: bool) {}
    /// That group or table ends.
    fn close(&mut self) {}
    /// EBCDIC text, without the blanks that fill its field. Tells whether it was seen to be all plain
    /// characters, which saves a search for others.
    fn text(&mut self, cell: usize, key: &str, text: &[u8]) -> bool;
    /// A number in ASCII; empty if the field has none.
    fn number(&mut self, cell: usize, key: &str, number: &[u8]);
    /// The record ends, with any groups that are still open. `kept` has the bytes that its values do not give.
    fn end(&mut self, kept: &str);
}

/// Turns records into values, and finds their flaws.
pub struct Decoder<'a> {
    plan: &'a Plan,
    settings: Settings,
    /// Where each item was last met.
    places: Vec<usize>,
    at: usize,
    number: Vec<u8>,
    kept: String,
    findings: Vec<Finding<'a>>,
}

/// The rest of the record cannot be placed.
struct OutOfStep;

impl<'a> Decoder<'a> {
    /// A decoder of records that follow a plan.
    pub fn new(plan: &'a Plan, settings: Settings) -> Self {
        let places = plan.offsets.clone();
        Self { plan, settings, places, at: 0, number: Vec::new(), kept: String::new(), findings: Vec::new() }
    }

    /// Notes that the next record begins a block, so that encoding can block the records alike.
    pub fn begin_block(&mut self) {
        kept::mark(&mut self.kept, kept::BLOCK);
    }

    /// Passes a record's values to `sink`, and gives its flaws. A record with flaws is passed on too.
    pub fn decode(&mut self, record: &[u8], sink: &mut impl Sink) -> &[Finding<'a>] {
        self.findings.clear();
        self.at = 0;
        let (plan, marks) = (self.plan, self.kept.len());
        let chosen = self.choose(&plan.types, record);
        sink.begin(plan.has_several_types().then(|| chosen.as_ref().map_or("", |chosen| &chosen.name)));
        let walked = chosen.and_then(|chosen| self.node(&chosen.node, chosen.cells.start, record, sink));
        if walked.and_then(|()| self.rest(record)).is_err() {
            self.kept.truncate(marks);
            kept::keep(&mut self.kept, kept::WHOLE, record);
        }
        sink.end(&self.kept);
        self.kept.clear();
        &self.findings
    }

    /// How many bytes of the last record its description took.
    pub(crate) fn described(&self) -> usize {
        self.at
    }

    fn rest(&mut self, record: &[u8]) -> Result<(), OutOfStep> {
        let rest = &record[self.at..];
        match self.settings.fixed {
            Some(length) if record.len() < length => {
                self.find(None, self.at..record.len(), Flaw::Short(record.len()));
                return Err(OutOfStep);
            }
            Some(_) if rest.iter().all(|&byte| byte == BLANK) => return Ok(()),
            None if rest.is_empty() => return Ok(()),
            Some(_) => {}
            None => self.find(None, self.at..record.len(), Flaw::Long(self.at)),
        }
        kept::keep(&mut self.kept, kept::REST, rest);
        Ok(())
    }

    #[inline(always)]
    fn node(
        &mut self,
        node: &'a Node,
        cell: usize,
        record: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), OutOfStep> {
        match (node.repeat, &node.body) {
            (None, &Body::Leaf(leaf)) => self.leaf(node, leaf, cell, record, sink),
            (None, _) => self.occurrence(node, cell, record, sink),
            (Some(repeat), _) => self.table(node, repeat, cell, record, sink),
        }
    }

    fn table(
        &mut self,
        node: &'a Node,
        repeat: Repeat,
        cell: usize,
        record: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), OutOfStep> {
        let count = self.count(repeat, node.length, record)?;
        if let Some(key) = &node.key {
            sink.open(key, true);
        }
        for index in 0..count {
            self.occurrence(node, cell + index * node.cells, record, sink)?;
        }
        if node.key.is_some() {
            sink.close();
        }
        Ok(())
    }

    fn count(
        &mut self,
        Repeat { fewest, most, counter }: Repeat,
        length: usize,
        record: &[u8],
    ) -> Result<usize, OutOfStep> {
        let Some((item, form)) = counter else {
            return Ok(((record.len() - self.at) / length.max(1)).clamp(fewest, most));
        };
        let bytes = self.places[item]..self.places[item] + form.length() as usize;
        let value = record.get(bytes.clone()).and_then(|field| form.read(field).ok());
        value.and_then(|value| usize::try_from(value.value()).ok()).filter(|&count| count <= most).ok_or_else(
            || {
                self.find_in_item(item, bytes, Flaw::Count(most));
                OutOfStep
            },
        )
    }

    fn occurrence(
        &mut self,
        node: &'a Node,
        mut cell: usize,
        record: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), OutOfStep> {
        match &node.body {
            &Body::Leaf(leaf) => self.leaf(node, leaf, cell, record, sink),
            Body::Group(members) => {
                if let Some(item) = node.item {
                    self.places[item] = self.at;
                }
                if let Some(key) = &node.key {
                    sink.open(key, false);
                }
                for member in members {
                    self.node(member, cell, record, sink)?;
                    cell += member.all_cells();
                }
                if node.key.is_some() {
                    sink.close();
                }
                Ok(())
            }
            Body::Choice(choice) => {
                let chosen = self.choose(choice, record)?;
                self.occurrence(&chosen.node, cell + chosen.cells.start, record, sink)
            }
        }
    }

    fn choose(&mut self, choice: &'a Choice, record: &[u8]) -> Result<&'a Alternative, OutOfStep> {
        let mut tested = None;
        for alternative in &choice.alternatives {
            for test in &alternative.tests {
                let ahead = self.plan.offsets[test.item].checked_sub(choice.offset);
                let start = ahead.map_or(self.places[test.item], |ahead| self.at + ahead);
                if record.get(start..start + test.length).is_some_and(|field| test.holds(field)) {
                    return Ok(alternative);
                }
                tested = tested.or(Some((test.item, start..start + test.length)));
            }
        }
        choice.otherwise.map(|index| &choice.alternatives[index]).ok_or_else(|| {
            if let Some((item, bytes)) = tested {
                self.find_in_item(item, bytes, Flaw::Unchosen);
            }
            OutOfStep
        })
    }

    #[inline(always)]
    fn leaf(
        &mut self,
        node: &Node,
        leaf: Leaf,
        cell: usize,
        record: &[u8],
        sink: &mut impl Sink,
    ) -> Result<(), OutOfStep> {
        let Some(field) = record.get(self.at..self.at + node.length) else {
            // A record that is not fixed may leave out the FILLER at its end, or what fills out a redefinition there.
            let is_last_filler =
                matches!(leaf, Leaf::Hidden(_)) && self.at + node.length == self.plan.longest();
            if !is_last_filler || self.settings.fixed.is_some() {
                self.find(Some(cell), self.at..record.len(), Flaw::Short(record.len()));
            }
            return Err(OutOfStep);
        };
        if let Some(item) = node.item {
            self.places[item] = self.at;
        }
        let key = node.key.as_deref().unwrap_or_default();
        match leaf {
            Leaf::Text { justified } => self.text(field, justified, cell, key, sink),
            Leaf::Number(form) => self.number(field, form, cell, key, sink),
            Leaf::Hidden(usual) if field.iter().all(|&byte| byte == usual) => {}
            Leaf::Hidden(_) => self.keep(cell, field),
        }
        self.at += node.length;
        Ok(())
    }

    #[inline(always)]
    fn text<S: Sink>(&mut self, field: &[u8], justified: bool, cell: usize, key: &str, sink: &mut S) {
        let text = trimmed(field, justified);
        if !sink.text(cell, key, text) && text.iter().fold(false, |any, &byte| any | is_control(byte)) {
            if !S::HOLDS_CONTROLS {
                self.keep(cell, field);
            }
            if text.iter().any(|byte| (1..BLANK).contains(byte)) {
                self.find(Some(cell), self.at..self.at + field.len(), Flaw::Control);
            }
        }
    }

    #[inline(always)]
    fn number(&mut self, field: &[u8], form: NumberForm, cell: usize, key: &str, sink: &mut impl Sink) {
        if let NumberForm::Fixed(form) = form
            && let Some(number) = form.show_quickly(field, &mut [0; _])
        {
            return sink.number(cell, key, number);
        }
        self.number.clear();
        let remark = form.show(field, &mut self.number);
        sink.number(cell, key, &self.number);
        if remark != Ok(Remark::Nothing) {
            self.remark_on(cell, field, remark);
        }
    }

    #[cold]
    fn remark_on(&mut self, cell: usize, field: &[u8], remark: Result<Remark, NumberError>) {
        let blank = [BLANK, 0].into_iter().any(|fill| field.iter().all(|&byte| byte == fill));
        let flaw = match remark {
            Ok(remark) => (remark == Remark::Oversize).then_some(Flaw::Oversize),
            Err(_) if blank => (!self.settings.allow_blank).then_some(Flaw::Blank),
            Err(error) => Some(error.into()),
        };
        if remark != Ok(Remark::Oversize) {
            self.keep(cell, field);
        }
        if let Some(flaw) = flaw {
            self.find(Some(cell), self.at..self.at + field.len(), flaw);
        }
    }

    fn keep(&mut self, cell: usize, field: &[u8]) {
        kept::keep(&mut self.kept, &self.plan.cells[cell].name, field);
    }

    #[cold]
    fn find(&mut self, cell: Option<usize>, bytes: Range<usize>, flaw: Flaw) {
        let cell = cell.map(|cell| &self.plan.cells[cell]);
        let is_display = cell.is_none_or(|cell| cell.leaf.is_display());
        self.findings.push(Finding { field: cell.map(|cell| cell.name.as_str()), bytes, flaw, is_display });
    }

    #[cold]
    fn find_in_item(&mut self, item: usize, bytes: Range<usize>, flaw: Flaw) {
        self.findings.push(Finding {
            field: Some(&self.plan.item_names[item]),
            bytes,
            flaw,
            is_display: false,
        });
    }
}

/// A text field without the blanks that fill it.
#[inline]
pub(crate) fn trimmed(field: &[u8], justified: bool) -> &[u8] {
    if justified {
        return &field[field.iter().position(|&byte| byte != BLANK).unwrap_or(field.len())..];
    }
    let mut text = field;
    while let Some((before, &last)) = text.split_last_chunk() {
        match (u64::from_be_bytes(last) ^ u64::from_be_bytes([BLANK; 8])).trailing_zeros() / 8 {
            8 => text = before,
            blanks => return &text[..text.len() - blanks as usize],
        }
    }
    &text[..text.iter().rposition(|&byte| byte != BLANK).map_or(0, |last| last + 1)]
}

/// The control characters are the same bytes in every code page.
#[inline]
fn is_control(byte: u8) -> bool {
    byte.wrapping_add(1) <= BLANK
}
