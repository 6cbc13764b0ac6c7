//! The listing: the source with the instructions under each statement, the data map and the cross-reference.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use s360_cobol::{Encoding, Item, ItemId, Kind, Precision, Program, Storage};
use s360_codes::Hex;
use s360_source::{FileId, Sources, Span};

use crate::emit::Section;
use crate::map::{AreaPlace, DebugMap};

pub(crate) struct Listing<'a> {
    pub(crate) program: &'a Program,
    pub(crate) sources: &'a Sources,
    pub(crate) section: &'a Section,
    pub(crate) map: &'a DebugMap,
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, section) = (self.program.name(), &self.map.section);
        writeln!(f, "PROGRAM {name}: CONTROL SECTION {section}, {} BYTES\n", self.map.length)?;
        self.source(f)?;
        self.data_map(f)?;
        self.cross_reference(f)
    }
}

impl Listing<'_> {
    fn main_file(&self) -> FileId {
        self.outermost(self.program.units[0].span).file
    }

    /// The place in the main file that `span` is at, or was copied to.
    fn outermost(&self, span: Span) -> Span {
        std::iter::successors(Some(span), |span| self.sources.included_at(span.file)).last().unwrap_or(span)
    }

    fn line(&self, span: Span) -> usize {
        self.sources.locate(self.outermost(span)).line
    }

    fn source(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut code: BTreeMap<Option<usize>, String> = BTreeMap::new();
        for (offset, instruction) in self.section.instructions() {
            let line = self.map.statement_at(offset).map(|statement| self.line(statement.span));
            let bytes = Hex(&instruction.encode()).to_string();
            writeln!(code.entry(line).or_default(), "{:16}{offset:06X}  {bytes:<12}  {instruction}", "")?;
        }
        let first = self.sources.locate(Span::new(self.main_file(), 0..0)).line;
        for (text, number) in self.sources.text(self.main_file()).lines().zip(first..) {
            writeln!(f, "{}", format!("{number:6}  {text}").trim_end())?;
            f.write_str(&code.remove(&Some(number)).unwrap_or_default())?;
        }
        writeln!(f, "\nENTRIES, EXITS AND THE ENDS OF PERFORMED PARAGRAPHS\n")?;
        code.values().try_for_each(|instructions| f.write_str(instructions))
    }

    fn data_map(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "\nDATA MAP\n")?;
        writeln!(
            f,
            "  LINE  LEVEL  {:30}  LOCATION  OFFSET  LENGTH  OCCURS  {:14}  PICTURE",
            "NAME", "KIND"
        )?;
        for item in self.program.items.iter().filter(|item| item.level > 0) {
            let location = match (self.map.areas[item.area.0], &self.program[item.area].storage) {
                (AreaPlace::Fixed(origin), _) => format!("{:06X}", origin + item.offset),
                (_, Storage::External(_) | Storage::File(_) | Storage::Working) => "EXTERNAL".into(),
                (_, Storage::Local) => "LOCAL".into(),
                (_, Storage::Linkage) => "LINKAGE".into(),
                (_, Storage::Based { .. }) => "BASED".into(),
            };
            let row = format!(
                "{:6}     {:02}  {:30}  {location:8}  {:6}  {:6}  {:>6}  {:14}  {}",
                self.line(item.span),
                item.level,
                item.name.as_deref().unwrap_or("FILLER"),
                item.offset,
                item.length,
                item.occurs.as_ref().map(|occurs| occurs.maximum.to_string()).unwrap_or_default(),
                kind_name(item),
                item.picture.as_deref().unwrap_or_default(),
            );
            writeln!(f, "{}", row.trim_end())?;
        }
        Ok(())
    }

    fn cross_reference(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let program = self.program;
        let mut items = vec![BTreeSet::new(); program.items.len()];
        let mut procedures = vec![BTreeSet::new(); program.procedures.len()];
        let mut files = vec![BTreeSet::new(); program.files.len()];
        for statement in &self.map.statements {
            let line = self.line(statement.span);
            for &ItemId(item) in statement.references.iter().map(|reference| &reference.item) {
                items[item].insert(line);
            }
            for target in &statement.targets {
                procedures[target.0].insert(line);
            }
            statement.file.map(|file| files[file.0].insert(line));
        }
        let items =
            program.items.iter().map(|it| (it.name.as_deref().unwrap_or_default(), it.span)).zip(items);
        let procedures = program.procedures.iter().map(|it| (&*it.name, it.span)).zip(procedures);
        let files = program.files.iter().map(|it| (&*it.name, it.span)).zip(files);

        let mut rows: BTreeMap<(&str, usize), BTreeSet<usize>> = BTreeMap::new();
        for ((name, span), uses) in
            items.chain(procedures).chain(files).filter(|((name, _), _)| !name.is_empty())
        {
            rows.entry((name, self.line(span))).or_default().extend(uses);
        }
        writeln!(f, "\nCROSS-REFERENCE\n\n  {:30}  DEFINED  USED", "NAME")?;
        for ((name, defined), uses) in rows {
            let uses: Vec<String> = uses.iter().map(|line| format!("{line:6}")).collect();
            let lines: Vec<String> = uses.chunks(12).map(<[String]>::concat).collect();
            writeln!(f, "  {name:30}  {defined:7}{}", lines.join(&format!("\n{:41}", "")))?;
        }
        Ok(())
    }
}

fn kind_name(item: &Item) -> &'static str {
    match &item.kind {
        Kind::Group => "GROUP",
        Kind::Alphabetic => "ALPHABETIC",
        Kind::Alphanumeric => "ALPHANUMERIC",
        Kind::AlphanumericEdited(_) | Kind::Edited(_) | Kind::SterlingReport(_) => "REPORT",
        Kind::Fixed(form) => match form.encoding {
            Encoding::Zoned(_) => "ZONED",
            Encoding::Packed | Encoding::Signless => "PACKED",
            Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) => "BINARY",
        },
        Kind::Float(Precision::Short) => "SHORT FLOAT",
        Kind::Float(Precision::Long) => "LONG FLOAT",
        Kind::ExternalFloat(_) => "EXTERNAL FLOAT",
        Kind::Sterling(_) => "STERLING",
        Kind::Pointer(_) => "POINTER",
    }
}
