//! The cells of a plan, and their names: `AMOUNT`, `HOME.CITY` where there is another `CITY`, `PRICE(2,1)`.

use std::collections::{HashMap, HashSet};

use s360_cobol::{ItemId, Program};

use super::build::SLACK;
use super::{Body, Cell, Choice, Leaf, Node, PlanError};
use crate::layout::FILLER;

/// The most fields in a plan, counting each occurrence.
const MOST_CELLS: usize = 1_000_000;

pub(super) fn cells(program: &Program, types: &Choice) -> Result<Vec<Cell>, PlanError> {
    if types.alternatives.last().is_some_and(|last| last.cells.end > MOST_CELLS) {
        return Err(PlanError(format!("it has more than {MOST_CELLS} fields, counting each occurrence")));
    }
    let mut fields = Vec::new();
    for record in &types.alternatives {
        gather_fields(&record.node, &mut fields);
    }
    let mut list = List { names: qualified(program, &fields), ..List::default() };
    list.add_choice(types, 0, true);
    Ok(list.cells)
}

fn gather_fields(node: &Node, fields: &mut Vec<usize>) {
    match &node.body {
        Body::Leaf(Leaf::Hidden(_)) => {}
        Body::Leaf(_) => fields.extend(node.item),
        Body::Group(nodes) => {
            for node in nodes {
                gather_fields(node, fields);
            }
        }
        Body::Choice(choice) => {
            for it in &choice.alternatives {
                gather_fields(&it.node, fields);
            }
        }
    }
}

/// Each field's name, behind as many of its groups' as make it differ from the others.
fn qualified(program: &Program, fields: &[usize]) -> HashMap<usize, String> {
    let (mut names, mut taken, mut open) = (HashMap::new(), HashSet::new(), fields.to_vec());
    for parts in 1.. {
        let mut alike: HashMap<Vec<&str>, usize> = HashMap::new();
        let path = |field: usize| program.names_outward(ItemId(field)).take(parts).collect::<Vec<_>>();
        for &field in &open {
            *alike.entry(path(field)).or_default() += 1;
        }
        open.retain(|&field| {
            let mut path = path(field);
            if alike[&path] > 1 && path.len() == parts {
                return true;
            }
            path.reverse();
            names.insert(field, unique(path.join("."), &mut taken));
            false
        });
        if open.is_empty() {
            break;
        }
    }
    names
}

/// A name that is not yet taken: this one, or it with a number.
pub(super) fn unique(name: String, taken: &mut HashSet<String>) -> String {
    let name = if taken.contains(&name) { format!("{name}#{}", taken.len() + 1) } else { name };
    taken.insert(name.clone());
    name
}

#[derive(Default)]
struct List {
    names: HashMap<usize, String>,
    hidden: HashSet<String>,
    subscripts: Vec<String>,
    cells: Vec<Cell>,
}

impl List {
    fn add_choice(&mut self, choice: &Choice, offset: usize, shown: bool) -> usize {
        let add = |(index, alternative): (usize, &super::Alternative)| {
            let reached = !alternative.tests.is_empty() || choice.otherwise == Some(index);
            self.add(&alternative.node, offset, shown && reached)
        };
        choice.alternatives.iter().enumerate().map(add).fold(offset, usize::max)
    }

    /// Adds the cells of a node, and gives the offset after it.
    fn add(&mut self, node: &Node, offset: usize, shown: bool) -> usize {
        let Some(repeat) = node.repeat else { return self.add_occurrence(node, offset, shown) };
        (1..=repeat.most).fold(offset, |offset, subscript| {
            self.subscripts.push(subscript.to_string());
            let end = self.add_occurrence(node, offset, shown);
            self.subscripts.pop();
            end
        })
    }

    fn add_occurrence(&mut self, node: &Node, offset: usize, shown: bool) -> usize {
        let leaf = match &node.body {
            Body::Group(nodes) => {
                return nodes.iter().fold(offset, |offset, node| self.add(node, offset, shown));
            }
            Body::Choice(choice) => return self.add_choice(choice, offset, shown),
            &Body::Leaf(leaf) => leaf,
        };
        let name = match (leaf, node.item.and_then(|item| self.names.get(&item))) {
            (_, Some(name)) if self.subscripts.is_empty() => name.clone(),
            (_, Some(name)) => format!("{name}({})", self.subscripts.join(",")),
            (Leaf::Hidden(SLACK), None) => unique(format!("slack@{offset}"), &mut self.hidden),
            (_, None) => unique(format!("{FILLER}@{offset}"), &mut self.hidden),
        };
        self.cells.push(Cell {
            name,
            leaf,
            length: node.length,
            shown: shown && !matches!(leaf, Leaf::Hidden(_)),
        });
        offset + node.length
    }
}
