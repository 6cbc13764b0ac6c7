//! What the debugger has to show, as plain data. Texts are as the program has them, control characters and all.

use std::ops::Range;

use s360_cobol::Reference;
use s360_codes::Hex;
use s360_isa::Instruction;

use super::{Debugger, SourceLine, Target};
use crate::inspect::{Inspector, address_at};
use crate::label::Label;
use crate::number::number_in;
use crate::statements::Statements;

/// The columns before the indicator of a COBOL card, which hold no program.
const SEQUENCE_COLUMNS: usize = 6;
/// No more bytes of an item are shown, however long it is.
const LONGEST_SHOWN: usize = 80;
/// How many bytes that are no instruction are shown as one constant.
const HALFWORD: usize = 2;

/// A [`Debugger`] looking at a room.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) debugger: &'a Debugger,
    pub(super) target: Target<'a>,
}

/// The source around the cursor.
#[derive(Clone, Debug)]
pub struct SourceWindow<'a> {
    /// The name of its file.
    pub file: &'a str,
    /// Its lines.
    pub rows: Vec<SourceRow>,
}

/// A line of source.
#[derive(Clone, Debug)]
pub struct SourceRow {
    /// Its number in its file.
    pub number: usize,
    /// Its text, without the sequence columns if no line in view has more there than a number.
    pub text: String,
    /// The statement that is being executed begins on it.
    pub is_present: bool,
    /// The cursor is on it.
    pub is_selected: bool,
    /// The machine stops at it.
    pub has_breakpoint: bool,
}

/// The instructions around the next one.
#[derive(Clone, Debug)]
pub struct CodeWindow<'a> {
    /// The control section that they lie in, if it is one of the job's.
    pub section: Option<&'a str>,
    /// The instructions.
    pub rows: Vec<InstructionRow<'a>>,
}

/// An instruction in storage.
#[derive(Clone, Debug)]
pub struct InstructionRow<'a> {
    /// Where it is.
    pub address: u32,
    /// Its bytes.
    pub bytes: &'a [u8],
    /// How it is written for the assembler.
    pub text: String,
    /// It is the next to be executed.
    pub is_next: bool,
    /// The next is part of a COBOL statement, and this is not part of the same.
    pub is_of_other_statement: bool,
    /// The machine stops at it.
    pub has_breakpoint: bool,
}

/// A data item, and what it holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemRow {
    /// Its name, with the present values of its subscripts.
    pub name: String,
    /// A number, a text in quotes, or the reason why it has no value.
    pub value: String,
    /// Its first bytes, in hexadecimal.
    pub bytes: String,
}

impl ItemRow {
    fn new(name: String, bytes: Option<&[u8]>, value: impl FnOnce(&[u8]) -> String) -> Self {
        let Some(bytes) = bytes else {
            return Self { name, value: "no storage".into(), bytes: String::new() };
        };
        let bytes = &bytes[..bytes.len().min(LONGEST_SHOWN)];
        Self { name, value: value(bytes), bytes: Hex(bytes).to_string() }
    }
}

impl<'a> View<'a> {
    /// Whether there is source to show.
    pub fn has_source(self) -> bool {
        self.debugger.cursor.is_some()
    }

    /// The address from which the user has asked to see storage.
    pub fn dump_start(self) -> Option<u32> {
        self.debugger.dump
    }

    /// At most `height` lines, with the cursor in the middle.
    pub fn source(self, height: usize) -> Option<SourceWindow<'a>> {
        let (cursor, sources) = (self.debugger.cursor?, self.target.job?.sources);
        let numbers = sources.line_numbers(cursor.file);
        let first = cursor.number.saturating_sub(height / 2).min((numbers.end() + 1).saturating_sub(height));
        let shown = (first.max(*numbers.start())..=*numbers.end()).take(height);
        let text = |number| sources.line_numbered(cursor.file, number).chars();
        let is_numbered =
            |number| text(number).take(SEQUENCE_COLUMNS).all(|c| c == ' ' || c.is_ascii_digit());
        let hidden = if shown.clone().all(is_numbered) { SEQUENCE_COLUMNS } else { 0 };
        let present = self.target.present_line();
        let row = |number| {
            let line = SourceLine { number, ..cursor };
            SourceRow {
                number,
                text: text(number).skip(hidden).collect(),
                is_present: present == Some(line),
                is_selected: cursor == line,
                has_breakpoint: self.debugger.breaks_on(line),
            }
        };
        Some(SourceWindow { file: sources.name(cursor.file), rows: shown.map(row).collect() })
    }

    /// At most `height` instructions, of which at most half come before the next.
    pub fn code(self, height: usize) -> CodeWindow<'a> {
        let (next, storage) = (self.target.cpu().psw().address.get(), self.target.storage());
        let section = self.target.programs().section_at(next).filter(|_| !self.target.is_between_programs());
        let bytes_at = |address: u32| {
            let rest = storage.get(address as usize..)?;
            rest.get(..Instruction::decode(rest).map_or(HALFWORD, |instruction| instruction.opcode.length()))
        };
        let from =
            |start| std::iter::successors(Some(start), |&at: &u32| Some(at + bytes_at(at)?.len() as u32));
        // Instructions can be told apart only going forward, so the list begins where the statement does.
        let statement = section.and_then(|section| section.statement_code(next));
        let start = statement.as_ref().map_or(next, |code| code.start);
        let earlier: Vec<_> = from(start).take_while(|&at| at < next).collect();
        let earlier = &earlier[earlier.len().saturating_sub(height / 2)..];
        let row = |address: u32| {
            let bytes = bytes_at(address)?;
            let constant = || format!("DC    X'{}'", Hex(bytes));
            Some(InstructionRow {
                address,
                bytes,
                text: Instruction::decode(bytes).map_or_else(constant, |instruction| instruction.to_string()),
                is_next: address == next,
                is_of_other_statement: statement.as_ref().is_some_and(|code| !code.contains(&address)),
                has_breakpoint: self.debugger.breaks_at(address),
            })
        };
        let rows = earlier.iter().copied().chain(from(next)).take(height).map_while(row).collect();
        CodeWindow { section: section.map(|section| section.name.as_str()), rows }
    }

    /// The items that the user has asked for, and then those of the present statement.
    pub fn items(self) -> Vec<ItemRow> {
        let chosen = self.debugger.shown.iter().chain(&self.debugger.conditions.watches);
        let mut items: Vec<_> = chosen.filter_map(|storage| storage.item(self.target)).collect();
        if let Some((section, address)) = self.target.position()
            && let Some(inspector) = Inspector::new(section, self.target.storage())
            && let Some(statement) = section.statement_at(address)
        {
            items.extend(statement.references.iter().map(|item| (inspector, item)));
        }
        items.retain(|(inspector, item)| inspector.program[item.item].name.is_some());
        let mut rows = Vec::new();
        let of_items = items.into_iter().map(|(inspector, item)| self.item_row(inspector, item));
        for row in self.label_rows().into_iter().chain(of_items) {
            if !rows.contains(&row) {
                rows.push(row);
            }
        }
        rows
    }

    /// The same of assembler labels.
    fn label_rows(self) -> Vec<ItemRow> {
        let chosen = self.debugger.shown.iter().chain(&self.debugger.conditions.watches);
        let chosen = chosen
            .filter_map(|storage| Some((storage.label()?.clone(), storage.addresses(self.target).ok())));
        let present = self.target.position().map(|(section, address)| Label::used_at(section, address));
        let present = present.into_iter().flatten().map(|label| (label.clone(), self.target.locate(&label)));
        let code_page = self.target.room.settings().code_page;
        let row = |(label, addresses): (Label, Option<Range<u32>>)| {
            let bytes =
                addresses.and_then(|at| self.target.storage().get(at.start as usize..at.end as usize));
            ItemRow::new(label.name(), bytes, |bytes| label.value(bytes, code_page))
        };
        chosen.chain(present).map(row).collect()
    }

    fn item_row(self, inspector: Inspector, item: &Reference) -> ItemRow {
        ItemRow::new(inspector.name(item), inspector.bytes(item), |bytes| {
            let item = &inspector.program[item.item];
            if item.is_pointer() {
                return address(bytes);
            }
            let text = || format!("'{}'", self.target.room.settings().code_page.printable(bytes, '·'));
            item.kind.number_form().and_then(|form| number_in(form, bytes)).unwrap_or_else(text)
        })
    }
}

/// A pointer, as the debugger's commands take an address.
fn address(bytes: &[u8]) -> String {
    match address_at(bytes, 0) {
        Some(0) | None => "NULL".into(),
        Some(address) => format!("@{address:06X}"),
    }
}
