//! A record description made ready for data: a tree to walk, and a list of its cells.

mod build;
mod names;
mod rule;

use std::ops::Range;

pub use rule::Rule;
pub(crate) use rule::Test;
use s360_cobol::{Fixed, Program, Storage};
use s360_codes::{CodePage, NumberForm};
use s360_media::Mode;

/// Why a description and its rules make no plan.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct PlanError(String);

/// What is known of the data besides its description.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// The code of its text.
    pub page: CodePage,
    /// The length of every record, if they are fixed. What the description leaves over is padding.
    pub fixed: Option<usize>,
    /// A decimal field of blanks or binary zeros has no value, and is no fault.
    pub allow_blank: bool,
}

/// How to go through a record.
#[derive(Debug)]
pub struct Plan {
    /// The types of record.
    pub(crate) types: Choice,
    pub(crate) cells: Vec<Cell>,
    /// Each item's offset while every table is at its largest.
    pub(crate) offsets: Vec<usize>,
    pub(crate) item_names: Vec<String>,
    mode: Mode,
    longest: usize,
}

/// One occurrence of a field, of FILLER or of slack bytes.
#[derive(Debug)]
pub(crate) struct Cell {
    /// Unique in the plan: qualified where need be, and with its subscripts.
    pub(crate) name: String,
    pub(crate) leaf: Leaf,
    pub(crate) length: usize,
    /// It holds a value, and the rules can lead to it.
    pub(crate) shown: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Leaf {
    Text {
        justified: bool,
    },
    Number(NumberForm),
    /// Bytes without a name, which usually hold this.
    Hidden(u8),
}

#[derive(Debug)]
pub(crate) struct Node {
    /// Its name in JSON. What has none is not shown, or is shown as part of what holds it.
    pub(crate) key: Option<String>,
    /// The item's place in [`Plan::offsets`].
    pub(crate) item: Option<usize>,
    /// The bytes of one occurrence, at its largest.
    pub(crate) length: usize,
    /// The cells of one occurrence.
    pub(crate) cells: usize,
    pub(crate) repeat: Option<Repeat>,
    pub(crate) body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Leaf(Leaf),
    Group(Vec<Node>),
    Choice(Choice),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeat {
    pub(crate) fewest: usize,
    pub(crate) most: usize,
    /// The earlier item that holds the count. Without one, the record's length tells it.
    pub(crate) counter: Option<(usize, Fixed)>,
}

/// Descriptions of the same bytes.
#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) offset: usize,
    pub(crate) alternatives: Vec<Alternative>,
    /// The one that holds when no test does.
    pub(crate) otherwise: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Alternative {
    pub(crate) name: String,
    /// It holds if any of these does.
    pub(crate) tests: Vec<Test>,
    pub(crate) node: Node,
    /// Its cells, counted from the first of the choice.
    pub(crate) cells: Range<usize>,
}

impl Node {
    pub(crate) fn all_cells(&self) -> usize {
        self.cells.saturating_mul(self.repeat.map_or(1, |repeat| repeat.most))
    }
}

impl Plan {
    /// The plan for the records that the rules name, or for a description's only record.
    pub fn new(program: &Program, rules: &[Rule], page: CodePage) -> Result<Self, PlanError> {
        let rules = rule::Rules::resolve(program, rules, page)?;
        let types = build::record_types(program, &rules);
        let cells = names::cells(program, &types)?;
        let offsets = program.items.iter().map(|item| item.offset as usize).collect();
        let longest = types.alternatives.iter().map(|record| record.node.length).max().unwrap_or(0);
        let file = rules.records.iter().find_map(|&record| match program[program[record].area].storage {
            Storage::File(file) => Some(&program[file]),
            _ => None,
        });
        let varies = types.alternatives.iter().any(|record| record.node.varies());
        let (mode, longest) = match file.map(|file| (file.mode, file.longest as usize)) {
            Some((Mode::Fixed, length)) => (Mode::Fixed, length),
            Some((mode, _)) => (mode, longest),
            None => (if varies { Mode::Variable } else { Mode::Fixed }, longest),
        };
        let item_names = program.items.iter().map(crate::layout::name).collect();
        Ok(Self { types, cells, offsets, item_names, mode, longest })
    }

    /// The recording mode that the description gives or implies.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The length of the longest record.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// Whether every field is characters, so that a line of text can be a record.
    pub fn is_display(&self) -> bool {
        self.cells.iter().filter(|cell| cell.shown).all(|cell| cell.leaf.is_display())
    }

    pub(crate) fn has_several_types(&self) -> bool {
        self.types.alternatives.len() > 1
    }
}

impl Node {
    fn varies(&self) -> bool {
        let within = matches!(&self.body, Body::Group(nodes) if nodes.iter().any(Self::varies));
        within || self.repeat.is_some_and(|repeat| repeat.fewest < repeat.most)
    }
}

impl Leaf {
    pub(crate) fn is_display(self) -> bool {
        !matches!(self, Self::Number(number) if !number.is_display())
    }
}
