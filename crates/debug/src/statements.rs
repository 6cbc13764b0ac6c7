//! From the addresses of a control section to the statements of its source, and back.

use std::ops::Range;

use s360_build::{Origin, Section};
use s360_codegen::{StatementInfo, Stretch};
use s360_source::Span;

/// What a section's origin tells of its instructions. Addresses are those of storage.
pub(crate) trait Statements {
    /// The COBOL statement that the instruction at `address` belongs to.
    fn statement_at(&self, address: u32) -> Option<&StatementInfo>;

    /// The address of the first instruction of each statement, in either language.
    fn statement_starts(&self) -> Vec<u32>;

    /// The consecutive instructions around `address` that one COBOL statement has become.
    fn statement_code(&self, address: u32) -> Option<Range<u32>>;

    /// The source of the instruction at `address`, in either language.
    fn span_at(&self, address: u32) -> Option<Span>;
}

impl Statements for Section {
    fn statement_at(&self, address: u32) -> Option<&StatementInfo> {
        self.cobol()?.map.statement_at(address.checked_sub(self.addresses.start)?)
    }

    fn statement_starts(&self) -> Vec<u32> {
        let mut starts: Vec<(Span, u32)> = match &self.origin {
            Origin::Cobol(cobol) => {
                let first = cobol.map.stretches.iter().filter(|stretch| stretch.begins);
                first.map(|it| (cobol.map.statements[it.statement].span, it.code.start)).collect()
            }
            Origin::Assembler(assembly) => {
                let offset = |address: u32| address.checked_sub(self.assembled_at);
                let lines = assembly.lines.iter().filter(|line| line.length > 0);
                lines.filter_map(|line| Some((line.span, offset(line.location.address)?))).collect()
            }
            Origin::Deck => Vec::new(),
        };
        starts.dedup_by_key(|(span, _)| *span);
        let addresses = starts.into_iter().map(|(_, offset)| self.addresses.start + offset);
        addresses.filter(|address| self.addresses.contains(address)).collect()
    }

    fn statement_code(&self, address: u32) -> Option<Range<u32>> {
        let (map, start) = (&self.cobol()?.map, self.addresses.start);
        let span = self.statement_at(address)?.span;
        let is_own = |stretch: &&Stretch| map.statements[stretch.statement].span == span;
        let (before, rest) =
            map.stretches.split_at(map.stretches.partition_point(|it| start + it.code.end <= address));
        let first = before.iter().rev().take_while(is_own).last().or(rest.first())?;
        Some(start + first.code.start..start + rest.iter().take_while(is_own).last()?.code.end)
    }

    fn span_at(&self, address: u32) -> Option<Span> {
        match &self.origin {
            Origin::Cobol(_) => self.statement_at(address).map(|statement| statement.span),
            Origin::Assembler(assembly) => {
                assembly.span_at(address.checked_sub(self.addresses.start)? + self.assembled_at)
            }
            Origin::Deck => None,
        }
    }
}
