//! The listing: the external symbols, the statements with their code, the relocations, the
//! cross-reference and the diagnostics.

use s360_object::{ADDRESS_LIMIT, Module, SymbolKind};
use s360_source::{Diagnostic, Sources, printable};

use crate::generate::{Control, Output, Print, Row};
use crate::layout::Layout;
use crate::operation::{Directive, Operation};
use crate::report::Report;
use crate::statement::Statement;

const LINES_ON_PAGE: usize = 56;
const BYTES_ON_LINE: usize = 8;
const USES_ON_LINE: usize = 14;
const STATEMENT_HEADING: &str = "  LOC  OBJECT CODE     ADDR1  ADDR2   STMT SOURCE STATEMENT";

pub(crate) fn print(
    sources: &Sources,
    statements: &[Statement],
    layout: &Layout,
    output: &Output,
    report: &Report,
) -> String {
    let pages = Pages { deck: output.module.name.clone(), ..Pages::default() };
    let mut listing = Listing { sources, statements, layout, pages, options: [true, true, false] };
    let diagnostics = report.sorted();
    listing.external_symbols(&output.module);
    listing.pages.begin("", STATEMENT_HEADING);
    for (statement, row) in statements.iter().zip(&output.rows) {
        listing.statement(statement, row);
    }
    listing.relocations(&output.module);
    listing.cross_reference();
    listing.diagnostics(&diagnostics);
    listing.pages.text
}

/// Text in pages. A page gets its headings with its first line, so none is empty.
#[derive(Default)]
struct Pages {
    text: String,
    deck: String,
    title: String,
    heading: &'static str,
    number: usize,
    lines_left: usize,
}

impl Pages {
    fn begin(&mut self, title: &str, heading: &'static str) {
        (self.title, self.heading, self.lines_left) = (title.into(), heading, 0);
    }

    fn line(&mut self, line: &str) {
        if self.lines_left == 0 {
            self.text += if self.number > 0 { "\x0C" } else { "" };
            self.number += 1;
            self.lines_left = LINES_ON_PAGE;
            let Self { deck, title, number, heading, .. } = self;
            self.text += &printable(&format!("{deck:6} {title:100} PAGE {number:4}\n\n{heading}\n\n"));
        }
        self.text += &printable(line.trim_end());
        self.text.push('\n');
        self.lines_left -= 1;
    }
}

struct Listing<'a> {
    sources: &'a Sources,
    statements: &'a [Statement],
    layout: &'a Layout,
    pages: Pages,
    /// By [`Print`].
    options: [bool; 3],
}

impl Listing<'_> {
    fn external_symbols(&mut self, module: &Module) {
        self.pages.begin("EXTERNAL SYMBOL DICTIONARY", "SYMBOL   TYPE   ID  ADDR   LENGTH");
        for (id, symbol) in module.numbered() {
            let extent = format!("{:06X} {:06X}", symbol.address, symbol.length);
            let (code, extent) = match symbol.kind {
                SymbolKind::Section if symbol.name.is_empty() => ("PC", extent),
                SymbolKind::Section => ("SD", extent),
                SymbolKind::Common => ("CM", extent),
                SymbolKind::External => ("ER", String::new()),
            };
            self.pages.line(&format!("{:8}  {code}  {:4}  {extent}", symbol.name, id.0));
        }
        for entry in &module.entries {
            let (id, address) = (entry.location.symbol.0, entry.location.address);
            self.pages.line(&format!("{:8}  LD  {id:4}  {address:06X}", entry.name));
        }
    }

    fn is_on(&self, option: Print) -> bool {
        self.options[option as usize]
    }

    fn statement(&mut self, statement: &Statement, row: &Row) {
        let is_note = statement.operation == Some(Operation::Directive(Directive::Mnote));
        let shown =
            self.is_on(Print::On) && (statement.caller.is_none() || is_note || self.is_on(Print::Generated));
        match &row.control {
            Some(Control::Title(title)) => self.pages.begin(title, STATEMENT_HEADING),
            Some(Control::Eject) if shown => self.pages.lines_left = 0,
            Some(Control::Space(lines)) if shown => {
                for _ in 0..self.pages.lines_left.min(*lines) {
                    self.pages.line("");
                }
            }
            _ if shown => self.source(statement, row),
            _ => {}
        }
        if let Some(Control::Print(changes)) = &row.control {
            for &(option, on) in changes {
                self.options[option as usize] = on;
            }
        }
        for (index, code) in row.pool.iter().filter(|_| shown) {
            let literal = &self.layout.literals[*index];
            let text = &self.statements[literal.statement].line.text[literal.range.clone()];
            self.data(Some(self.layout.sections.address(literal.place)), code, &format!("{:21}{text}", ""));
        }
    }

    fn source(&mut self, statement: &Statement, row: &Row) {
        let line = &statement.line;
        let text = if line.substituted { &line.text } else { self.sources.slice(line.cards) };
        let mut cards = text.lines();
        let mark = if statement.caller.is_some() { '+' } else { ' ' };
        let first = format!("{:5}{mark}{}", statement.index + 1, cards.next().unwrap_or_default());
        if matches!(statement.operation, Some(Operation::Machine(_))) {
            let code = row.code.chunks(2).map(hexadecimal).collect::<Vec<_>>().join(" ");
            let [location, one, two] = [row.address, row.operands[0], row.operands[1]].map(address);
            self.pages.line(&format!("{location} {code:14}  {one} {two} {first}"));
        } else {
            self.data(row.address, &row.code, &first);
        }
        for card in cards {
            self.pages.line(&format!("{:43}{card}", ""));
        }
    }

    fn data(&mut self, location: Option<u32>, code: &[u8], text: &str) {
        let mut chunks = code.chunks(BYTES_ON_LINE).map(hexadecimal);
        self.pages.line(&format!("{} {:29} {text}", address(location), chunks.next().unwrap_or_default()));
        if self.is_on(Print::Data) {
            for (chunk, offset) in chunks.zip((BYTES_ON_LINE as u32..).step_by(BYTES_ON_LINE)) {
                self.pages.line(&format!("{} {chunk}", address(location.map(|start| start + offset))));
            }
        }
    }

    fn relocations(&mut self, module: &Module) {
        self.pages.begin("RELOCATION DICTIONARY", "POS.ID REL.ID TYPE ADDRESS");
        for it in &module.relocations {
            let (sign, kind) = (if it.subtract { '-' } else { '+' }, if it.branch { 'V' } else { 'A' });
            let (holder, target, address) = (it.location.symbol.0, it.target.0, it.location.address);
            self.pages.line(&format!("{holder:6} {target:6} {sign}{kind}L{} {address:06X}", it.length));
        }
    }

    fn cross_reference(&mut self) {
        self.pages.begin("CROSS-REFERENCE", "SYMBOL             LEN    VALUE  DEFN  REFERENCES");
        for (name, symbol) in self.layout.symbols.sorted() {
            let mut uses = symbol.uses.borrow().clone();
            uses.sort_unstable();
            uses.dedup();
            let mut lines = uses
                .chunks(USES_ON_LINE)
                .map(|uses| uses.iter().map(|it| format!(" {:5}", it + 1)).collect::<String>());
            let value = format!("{:06X}", self.layout.sections.assembled(&symbol.value) as u32);
            let (length, defined, first) =
                (symbol.value.length, symbol.statement + 1, lines.next().unwrap_or_default());
            self.pages.line(&format!("{name:16} {length:5} {value:>8} {defined:5}{first}"));
            for line in lines {
                self.pages.line(&format!("{:37}{line}", ""));
            }
        }
    }

    fn diagnostics(&mut self, diagnostics: &[&(usize, Diagnostic)]) {
        self.pages.begin("DIAGNOSTICS", "PLACE AND MESSAGE");
        for (_, diagnostic) in diagnostics {
            let severity = if diagnostic.is_error() { "error" } else { "warning" };
            self.pages.line(&format!(
                "{}: {severity}: {}",
                self.sources.locate(diagnostic.span),
                diagnostic.message
            ));
            for (span, note) in &diagnostic.notes {
                self.pages.line(&format!("    {}: {note}", self.sources.locate(*span)));
            }
        }
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    s360_codes::Hex(bytes).to_string()
}

fn address(address: Option<u32>) -> String {
    address.map_or_else(|| " ".repeat(6), |address| format!("{:06X}", address % ADDRESS_LIMIT))
}
