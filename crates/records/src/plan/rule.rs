//! The user's rules for choosing among record types and redefinitions.

use std::ops::RangeInclusive;
use std::str::FromStr;

use s360_cobol::{ConditionName, Fixed, Item, ItemId, Kind, Literal, Program, qualifiers_fit};
use s360_codes::{BLANK, CodePage, Hex, Scientific};

use super::PlanError;
use crate::layout::name;

/// When a record type or a redefinition holds: `ITEM`, `ITEM:CONDITION-NAME` or `ITEM:FIELD=VALUE,VALUE`.
#[derive(Clone, Debug)]
pub struct Rule {
    item: String,
    /// A condition-name, or a field if there are values.
    subject: Option<String>,
    values: Option<String>,
}

impl FromStr for Rule {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (names, values) =
            text.split_once('=').map_or((text, None), |(names, values)| (names, Some(values.to_owned())));
        let mut names = names.split(':').map(|name| name.trim().to_ascii_uppercase());
        match (names.next(), names.next(), names.next()) {
            (Some(item), subject, None) if !item.is_empty() && (subject.is_some() || values.is_none()) => {
                Ok(Self { item, subject, values })
            }
            _ => Err("a rule is ITEM, ITEM:CONDITION-NAME or ITEM:FIELD=VALUE"),
        }
    }
}

/// Whether a field has one of some values.
#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub(crate) item: usize,
    pub(crate) length: usize,
    ranges: Vec<Values>,
}

#[derive(Clone, Debug)]
enum Values {
    Bytes(RangeInclusive<Vec<u8>>),
    Numbers(Fixed, RangeInclusive<i128>),
}

impl Test {
    pub(crate) fn holds(&self, field: &[u8]) -> bool {
        self.ranges.iter().any(|values| match values {
            Values::Bytes(range) => (&range.start()[..]..=&range.end()[..]).contains(&field),
            Values::Numbers(form, range) => {
                form.read(field).is_ok_and(|value| range.contains(&value.value()))
            }
        })
    }
}

/// Rules whose names have been found.
pub(super) struct Rules {
    /// The types of record.
    pub(super) records: Vec<ItemId>,
    chosen: Vec<(ItemId, Option<Test>)>,
}

impl Rules {
    pub(super) fn resolve(program: &Program, rules: &[Rule], page: CodePage) -> Result<Self, PlanError> {
        let mut chosen = Vec::new();
        for rule in rules {
            let item =
                find(program, &rule.item, None, |id| is_alternative(program, id)).map_err(|cause| {
                    PlanError(format!("{cause} that is a record, has a REDEFINES clause or is named in one"))
                })?;
            chosen.push((item, rule.test(program, item, page).map_err(PlanError)?));
        }
        let mut records: Vec<_> = chosen.iter().map(|&(item, _)| record_of(program, item)).collect();
        if records.is_empty() {
            records.push(only_record(program)?);
        }
        records.sort();
        records.dedup();
        // A record that is named only through a rule for something within it needs no test.
        let untested: Vec<_> =
            records.iter().filter(|&&record| chosen.iter().all(|&(item, _)| item != record)).collect();
        chosen.extend(untested.into_iter().map(|&record| (record, None)));
        let rules = Self { records, chosen };
        match rules.records.iter().filter(|&&record| rules.is_unconditional(record)).collect::<Vec<_>>()[..] {
            [&one, &other, ..] => {
                let (one, other) = (name(&program[one]), name(&program[other]));
                Err(PlanError(format!(
                    "nothing tells {one} from {other}; give one a test, as in {one}:FIELD=VALUE"
                )))
            }
            _ => Ok(rules),
        }
    }

    pub(super) fn is_unconditional(&self, id: ItemId) -> bool {
        self.chosen.iter().any(|(item, test)| *item == id && test.is_none())
    }

    pub(super) fn tests(&self, id: ItemId) -> Vec<Test> {
        self.chosen.iter().filter(|&&(item, _)| item == id).filter_map(|(_, test)| test.clone()).collect()
    }
}

fn only_record(program: &Program) -> Result<ItemId, PlanError> {
    let records: Vec<_> = program.records().filter(|&id| program[id].redefines.is_none()).collect();
    let proper: Vec<_> = records.iter().copied().filter(|&id| program[id].level == 1).collect();
    match (&records[..], &proper[..]) {
        ([], _) => Err(PlanError("it describes no record".into())),
        (&[only], _) | (_, &[only]) => Ok(only),
        _ => {
            let names: Vec<_> = records.iter().take(8).map(|&id| name(&program[id])).collect();
            let (count, more) = (records.len(), if records.len() > names.len() { ", ..." } else { "" });
            let (first, names) = (&names[0], names.join(", "));
            Err(PlanError(format!(
                "it describes {count} records ({names}{more}); pick one with --choose {first}, or each type with --choose {first}:FIELD=VALUE"
            )))
        }
    }
}

fn record_of(program: &Program, id: ItemId) -> ItemId {
    program[id].parent.map_or(id, |parent| record_of(program, parent))
}

fn is_alternative(program: &Program, id: ItemId) -> bool {
    let redefined =
        |parent: ItemId| program[parent].children.iter().any(|&other| program[other].redefines == Some(id));
    program[id].redefines.is_some() || program[id].parent.is_none_or(redefined)
}

/// Whether the qualifiers of a name like `ORDER.KIND` stand, in order, among these groups.
fn is_within<'a>(qualifiers: &str, groups: impl Iterator<Item = &'a str>) -> bool {
    qualifiers_fit(qualifiers.rsplit('.').filter(|part| !part.is_empty()), groups)
}

/// The item that a name means. Of several, it is the one that shares the most groups with `near`.
fn find(
    program: &Program,
    path: &str,
    near: Option<ItemId>,
    suits: impl Fn(ItemId) -> bool,
) -> Result<ItemId, String> {
    let (qualifiers, last) = path.rsplit_once('.').unwrap_or(("", path));
    let named = |&id: &ItemId| {
        program[id].name.as_deref() == Some(last) && is_within(qualifiers, program.names_outward(id).skip(1))
    };
    nearest(program, items(program).filter(named).filter(|&id| suits(id)), near, path)
}

fn items(program: &Program) -> impl Iterator<Item = ItemId> {
    (0..program.items.len()).map(ItemId).filter(|&id| program[id].level != 0)
}

fn nearest(
    program: &Program,
    found: impl Iterator<Item = ItemId>,
    near: Option<ItemId>,
    path: &str,
) -> Result<ItemId, String> {
    let around = |id: Option<ItemId>| std::iter::successors(id, |&id| program[id].parent);
    let mut found: Vec<_> = found
        .map(|id| (around(Some(id)).filter(|&group| around(near).any(|it| it == group)).count(), id))
        .collect();
    found.sort();
    match found[..] {
        [] => Err(format!("it has no {path}")),
        [.., (second, _), (first, _)] if first == second => {
            Err(format!("write GROUP.{path}, since it has more than one {path}"))
        }
        [.., (_, id)] => Ok(id),
    }
}

impl Rule {
    fn test(&self, program: &Program, item: ItemId, page: CodePage) -> Result<Option<Test>, String> {
        let Some(subject) = &self.subject else { return Ok(None) };
        let (field, ranges) = match &self.values {
            Some(values) => {
                let field = find(program, subject, Some(item), |_| true)?;
                (
                    field,
                    values
                        .split(',')
                        .map(|value| typed(&program[field], value, page))
                        .collect::<Result<_, _>>(),
                )
            }
            None => {
                let (qualifiers, last) = subject.rsplit_once('.').unwrap_or(("", subject));
                let condition =
                    |id: ItemId| program[id].conditions.iter().find(|condition| condition.name == last);
                let having = items(program).filter(|&id| {
                    condition(id).is_some() && is_within(qualifiers, program.names_outward(id))
                });
                let field = nearest(program, having, Some(item), &format!("condition-name {subject}"))?;
                (
                    field,
                    condition(field).map_or(Ok(Vec::new()), |condition| declared(&program[field], condition)),
                )
            }
        };
        let ranges = ranges.map_err(|cause| format!("{subject} cannot be tested: {cause}"))?;
        Ok(Some(Test { item: field.0, length: program[field].length as usize, ranges }))
    }
}

/// A value as the user typed it: a number, text, or bytes as in `X'0A'`.
fn typed(field: &Item, value: &str, page: CodePage) -> Result<Values, String> {
    let hex = value.strip_prefix("X'").and_then(|rest| Hex::parse(rest.strip_suffix('\'')?));
    let bytes = match (&field.kind, hex) {
        (_, Some(bytes)) => bytes,
        (&Kind::Fixed(form), None) => {
            let number = form.parse(value).map_err(|error| error.to_string())?.value();
            return Ok(Values::Numbers(form, number..=number));
        }
        (Kind::Float(_), None) => return Err("it is floating point".into()),
        (_, None) => page.encode_str(value).map_err(|error| error.to_string())?,
    };
    if bytes.len() > field.length as usize {
        return Err(format!("{value:?} is longer than its {} bytes", field.length));
    }
    let bytes = filled(field, &bytes, &[BLANK]);
    Ok(Values::Bytes(bytes.clone()..=bytes))
}

fn declared(field: &Item, condition: &ConditionName) -> Result<Vec<Values>, String> {
    let bytes = |literal: &Literal| match literal {
        Literal::Text(text) => Some(filled(field, text, &[BLANK])),
        Literal::Repeated(pattern) => Some(filled(field, &[], pattern)),
        Literal::Number(_) | Literal::Float(_) => None,
    };
    let number = |form: Fixed, literal: &Literal| match literal {
        Literal::Number(it) => {
            Scientific::new(it.value, i32::from(form.scale) - i32::from(it.scale)).to_integer()
        }
        _ => None,
    };
    let range = |first: &Literal, last: &Literal| match (bytes(first).zip(bytes(last)), &field.kind) {
        (Some((first, last)), _) => Some(Values::Bytes(first..=last)),
        (None, &Kind::Fixed(form)) => {
            Some(Values::Numbers(form, number(form, first)?.value()..=number(form, last)?.value()))
        }
        (None, _) => None,
    };
    let ranges = condition
        .values
        .iter()
        .map(|values| range(&values.first, values.last.as_ref().unwrap_or(&values.first)));
    ranges.collect::<Option<_>>().ok_or_else(|| "it has a value that its field cannot hold exactly".into())
}

fn filled(field: &Item, start: &[u8], fill: &[u8]) -> Vec<u8> {
    start.iter().chain(fill.iter().cycle()).copied().take((field.length as usize).max(start.len())).collect()
}
