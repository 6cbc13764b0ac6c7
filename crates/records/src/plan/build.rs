//! From the front end's items to the nodes of a plan.

use std::collections::HashSet;

use s360_cobol::{Item, ItemId, Kind, Program, Slack};
use s360_codes::BLANK;

use super::names::unique;
use super::rule::Rules;
use super::{Alternative, Body, Choice, Leaf, Node, Repeat};
use crate::layout::{FILLER, name, varies};

/// What slack bytes are written as.
pub(super) const SLACK: u8 = 0;

pub(super) fn record_types(program: &Program, rules: &Rules) -> Choice {
    let builder = Builder { program, rules };
    let record = |&id: &ItemId| {
        let mut node = builder.node(id);
        // A record's items are the members of its JSON object.
        node.key = node.key.filter(|_| !matches!(node.body, Body::Group(_)) || node.repeat.is_some());
        node.length = extent(&program[id]);
        distinguish_keys(&mut node, &mut HashSet::new());
        (id, node)
    };
    builder.choice(rules.records.iter().map(record).collect())
}

struct Builder<'a> {
    program: &'a Program,
    rules: &'a Rules,
}

impl Builder<'_> {
    fn node(&self, id: ItemId) -> Node {
        let item = &self.program[id];
        let bare = match (&item.kind, &item.name) {
            (Kind::Group, _) if !item.children.is_empty() => group(self.members(item)),
            (_, None) => leaf(Leaf::Hidden(BLANK)),
            (kind, _) => {
                leaf(kind.number_form().map_or(Leaf::Text { justified: item.justified }, Leaf::Number))
            }
        };
        let repeated_group = item.occurs.is_some() && !item.children.is_empty();
        let key = item.name.clone().or_else(|| repeated_group.then(|| FILLER.to_owned()));
        Node { key, item: Some(id.0), length: item.length as usize, repeat: self.repeat(item), ..bare }
    }

    fn repeat(&self, item: &Item) -> Option<Repeat> {
        let occurs = item.occurs.as_ref()?;
        let counter = occurs.depending.and_then(|id| match &self.program[id] {
            &Item { kind: Kind::Fixed(fixed), area, offset, .. }
                if area == item.area && offset < item.offset =>
            {
                Some((id.0, fixed))
            }
            _ => None,
        });
        // A count below the declared least does no harm to the layout, and real files have them.
        let fewest = if varies(item) { 0 } else { occurs.maximum };
        Some(Repeat { fewest: fewest as usize, most: occurs.maximum as usize, counter })
    }

    fn members(&self, item: &Item) -> Vec<Node> {
        let slack = |slack: Slack| hidden(SLACK, slack.length as usize);
        let mut nodes = Vec::new();
        for overlaid in item.children.chunk_by(|_, &next| self.program[next].redefines.is_some()) {
            nodes.extend(self.program[overlaid[0]].slack_before.map(slack));
            nodes.push(if let &[only] = overlaid { self.node(only) } else { self.overlay(overlaid) });
        }
        nodes.extend(item.slack_after.map(slack));
        nodes
    }

    /// An item and its redefinitions, each filled out to the length of the longest.
    fn overlay(&self, items: &[ItemId]) -> Node {
        let length = items.iter().map(|&id| extent(&self.program[id])).max().unwrap_or(0);
        let filled = |&id: &ItemId| {
            let spare = Some(length - extent(&self.program[id])).filter(|&spare| spare > 0);
            (
                id,
                group(
                    std::iter::once(self.node(id)).chain(spare.map(|spare| hidden(BLANK, spare))).collect(),
                ),
            )
        };
        let mut choice = self.choice(items.iter().map(filled).collect());
        // Unless it has tests of its own, the item as first described holds when no other does.
        choice.otherwise = choice.otherwise.or(Some(0).filter(|_| choice.alternatives[0].tests.is_empty()));
        let cells = choice.alternatives.last().map_or(0, |last| last.cells.end);
        Node { key: None, item: None, length, cells, repeat: None, body: Body::Choice(choice) }
    }

    fn choice(&self, nodes: Vec<(ItemId, Node)>) -> Choice {
        let offset = nodes.first().map_or(0, |&(id, _)| self.program[id].offset as usize);
        let otherwise = nodes.iter().position(|&(id, _)| self.rules.is_unconditional(id));
        let mut end = 0usize;
        let alternative = |(id, node): (ItemId, Node)| {
            let cells = end..end.saturating_add(node.all_cells());
            end = cells.end;
            Alternative { name: name(&self.program[id]), tests: self.rules.tests(id), node, cells }
        };
        Choice { offset, otherwise, alternatives: nodes.into_iter().map(alternative).collect() }
    }
}

fn extent(item: &Item) -> usize {
    item.length as usize * item.occurs.as_ref().map_or(1, |occurs| occurs.maximum as usize)
}

fn leaf(leaf: Leaf) -> Node {
    Node { key: None, item: None, length: 0, cells: 1, repeat: None, body: Body::Leaf(leaf) }
}

fn hidden(usual: u8, length: usize) -> Node {
    Node { length, ..leaf(Leaf::Hidden(usual)) }
}

fn group(nodes: Vec<Node>) -> Node {
    let cells = nodes.iter().map(Node::all_cells).fold(0, usize::saturating_add);
    Node { key: None, item: None, length: 0, cells, repeat: None, body: Body::Group(nodes) }
}

/// Makes the keys within each JSON object differ.
fn distinguish_keys(node: &mut Node, taken: &mut HashSet<String>) {
    let mut own = HashSet::new();
    node.key = node.key.take().map(|key| unique(key, taken));
    let scope = if node.key.is_some() { &mut own } else { taken };
    match &mut node.body {
        Body::Leaf(_) => {}
        Body::Group(nodes) => {
            for node in nodes {
                distinguish_keys(node, scope);
            }
        }
        Body::Choice(choice) => {
            for it in &mut choice.alternatives {
                distinguish_keys(&mut it.node, scope);
            }
        }
    }
}
