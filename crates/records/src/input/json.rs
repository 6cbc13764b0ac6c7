//! JSON lines, in the shape that decoding gives them.

use std::io::BufRead;

use serde_json::{Map, Value};

use super::InputError;
use crate::kept::KEPT_COLUMN;
use crate::plan::{Body, Node};
use crate::row::TYPE_COLUMN;
use crate::{Plan, Row};

pub(super) struct Rows<'a> {
    plan: &'a Plan,
    input: Box<dyn BufRead + 'a>,
    text: String,
}

/// The members of an object that have not been taken yet, with their keys in capitals.
struct Members(Map<String, Value>);

impl<'a> Rows<'a> {
    pub(super) fn new(plan: &'a Plan, input: Box<dyn BufRead + 'a>) -> Self {
        Self { plan, input, text: String::new() }
    }

    pub(super) fn read(&mut self, row: &mut Row, line: &mut u64) -> Result<bool, InputError> {
        self.text.clear();
        while self.text.trim_ascii().is_empty() {
            self.text.clear();
            if self.input.read_line(&mut self.text)? == 0 {
                return Ok(false);
            }
            *line += 1;
        }
        let value = serde_json::from_str(self.text.trim_end());
        let value = value.map_err(|error| {
            format!("it is not a whole JSON object: the trouble is at column {}", error.column())
        });
        value.and_then(|value| self.fill(value, row)).map(|()| true).map_err(InputError::Row)
    }

    fn fill(&self, value: Value, row: &mut Row) -> Result<(), String> {
        let mut members = Members::of("the line", value)?;
        for (key, text) in [(TYPE_COLUMN, &mut row.record_type), (KEPT_COLUMN, &mut row.kept)] {
            *text = members
                .0
                .remove(&key.to_ascii_uppercase())
                .map_or(Ok(String::new()), |value| scalar(key, value))?;
        }
        let types = &self.plan.types.alternatives;
        let is_named = types.iter().any(|it| it.name.eq_ignore_ascii_case(&row.record_type));
        for record in types {
            if !is_named || record.name.eq_ignore_ascii_case(&row.record_type) {
                members.take(&record.node, record.cells.start, row)?;
            }
        }
        members.finish()
    }
}

impl Members {
    fn of(key: &str, value: Value) -> Result<Self, String> {
        let Value::Object(members) = value else { return Err(format!("{key} must be an object")) };
        Ok(Self(members.into_iter().map(|(key, value)| (key.to_ascii_uppercase(), value)).collect()))
    }

    /// Takes the member for a node, or those for the nodes within one that has no key.
    fn take(&mut self, node: &Node, cell: usize, row: &mut Row) -> Result<(), String> {
        let Some(key) = &node.key else { return self.take_within(node, cell, row) };
        match (self.0.remove(key), node.repeat) {
            (None, _) => Ok(()),
            (Some(value), None) => occurrence(node, key, value, cell, row),
            (Some(Value::Array(values)), Some(repeat)) if values.len() <= repeat.most => {
                let mut values = values.into_iter().enumerate();
                values.try_for_each(|(index, value)| {
                    occurrence(node, key, value, cell + index * node.cells, row)
                })
            }
            (Some(_), Some(repeat)) => {
                Err(format!("{key} must be an array of {} values at most", repeat.most))
            }
        }
    }

    fn take_within(&mut self, node: &Node, mut cell: usize, row: &mut Row) -> Result<(), String> {
        match &node.body {
            Body::Leaf(_) => Ok(()),
            Body::Choice(choice) => {
                choice.alternatives.iter().try_for_each(|it| self.take(&it.node, cell + it.cells.start, row))
            }
            Body::Group(members) => members.iter().try_for_each(|member| {
                cell += member.all_cells();
                self.take(member, cell - member.all_cells(), row)
            }),
        }
    }

    fn finish(self) -> Result<(), String> {
        self.0.keys().next().map_or(Ok(()), |key| Err(format!("the record has no {key} at that place")))
    }
}

fn occurrence(node: &Node, key: &str, value: Value, cell: usize, row: &mut Row) -> Result<(), String> {
    if let Body::Leaf(_) = node.body {
        return scalar(key, value).map(|text| row.cells[cell] = Some(text));
    }
    let mut members = Members::of(key, value)?;
    members.take_within(node, cell, row)?;
    members.finish()
}

fn scalar(key: &str, value: Value) -> Result<String, String> {
    match value {
        Value::String(text) => Ok(text),
        Value::Number(number) => Ok(number.to_string().to_ascii_uppercase()),
        Value::Null => Ok(String::new()),
        _ => Err(format!("{key} must be a string or a number")),
    }
}
