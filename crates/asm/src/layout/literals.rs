//! Collecting literals, and placing them in pools.

use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Content, Pass};
use crate::constant::{Constant, Purpose};
use crate::cursor::Cursor;
use crate::input::Line;
use crate::operands;
use crate::report::Result;
use crate::sections::SectionOffset;
use crate::statement::Statement;

const POOL_ALIGNMENT: u32 = 8;

pub(crate) struct Literal {
    pub(crate) constant: Constant,
    /// The first statement to use it, and the part of that line.
    pub(crate) statement: usize,
    pub(crate) range: Range<usize>,
    /// That statement's place, which is what `*` means in the literal.
    pub(crate) used_at: SectionOffset,
    /// Its own place, once it is in a pool.
    pub(crate) place: SectionOffset,
}

/// The literals that wait for the next pool.
#[derive(Default)]
pub(super) struct Pool {
    members: Vec<usize>,
    /// Those that a statement may share, if it writes them alike.
    by_text: FxHashMap<String, usize>,
}

impl<'a> Pass<'a> {
    pub(super) fn collect_literals(
        &mut self,
        statement: &Statement,
        used_at: SectionOffset,
    ) -> Result<Vec<(Range<usize>, usize)>> {
        let line = &statement.line;
        let mut literals = Vec::new();
        let operands = if line.operand_field().contains('=') { line.operand_list() } else { Vec::new() };
        for operand in operands {
            let mut cursor = Cursor::new(&line.text, operand.clone());
            if !cursor.eat(b'=') {
                continue;
            }
            let constant = Constant::parse(&mut cursor, &self.scope(statement), Purpose::Text)?;
            if constant.size() == 0 {
                return Err(cursor.fault_from(operand.start, "a literal must take at least one byte"));
            }
            let range = operand.start..cursor.at;
            let literal = Literal {
                constant,
                statement: statement.index,
                range: range.clone(),
                used_at,
                place: used_at,
            };
            literals.push((range, self.share(line, literal)?));
        }
        Ok(literals)
    }

    /// The index of this literal, or of an equal one that waits for the same pool.
    fn share(&mut self, line: &Line, literal: Literal) -> Result<usize> {
        let text = operands::fold(&line.text[literal.range.clone()]);
        if let Some(&index) = self.pool.by_text.get(&text) {
            return Ok(index);
        }
        self.count_against_limit(line, &literal.constant)?;
        let index = self.layout.literals.len();
        if !literal.constant.uses_location_counter(&line.text) {
            self.pool.by_text.insert(text, index);
        }
        self.pool.members.push(index);
        self.layout.literals.push(literal);
        Ok(index)
    }

    /// `[name] LTORG`
    pub(super) fn ltorg(&mut self, statement: &'a Statement) -> Result<Content> {
        let room = self.allocate_labelled(statement, POOL_ALIGNMENT, 0)?;
        Ok(Content::Pool(room.place, self.place_pool(&statement.line)?))
    }

    /// Puts the literals that no `LTORG` took at the end of the first control section.
    pub(super) fn last_pool(&mut self, end: &Line) -> Result<()> {
        if !self.pool.members.is_empty() {
            let sections = &mut self.layout.sections;
            let first = sections.first_control_section().unwrap_or_default();
            sections.resume(first);
            sections.move_to(sections.get(first).length.next_multiple_of(POOL_ALIGNMENT).into());
            self.layout.last_pool = self.place_pool(end)?;
        }
        Ok(())
    }

    /// Multiples of eight bytes come first, then of four, then of two, so that each is aligned without gaps.
    fn place_pool(&mut self, line: &Line) -> Result<Vec<usize>> {
        let mut members = mem::take(&mut self.pool).members;
        members.sort_by_key(|&index| {
            Reverse(self.layout.literals[index].constant.size().trailing_zeros().min(3))
        });
        for &index in &members {
            let Literal { constant, statement, .. } = &self.layout.literals[index];
            let (size, names, user) =
                (constant.size(), constant.external_names(), &self.statements[*statement]);
            let declared = self.declare_externals(&user.line, &names);
            self.report.check(user, declared);
            self.layout.literals[index].place = self.allocate(line, 1, size)?.place;
        }
        Ok(members)
    }
}
