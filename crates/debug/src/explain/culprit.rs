//! Which operand of a COBOL statement caused a data exception.

use std::ops::Range;

use s360_cobol::{Kind, Reference};
use s360_codegen::{DebugMap, StatementInfo};

use crate::inspect::Inspector;
use crate::program_state::ProgramState;

/// The item that the statement took as a number, and that holds none. If it is in one of the `fields` that
/// the instruction refused, that is it. Otherwise it is the last that was fetched.
pub(super) fn find<'a>(
    state: &ProgramState<'a>,
    fields: &[Range<u32>],
) -> Option<(Inspector<'a>, &'a Reference)> {
    let (section, statement) = state.statement()?;
    let inspector = Inspector::new(section, state.storage)?;
    let reached = state.frames().first()? - section.addresses.start;
    let fetched = statement.operands.iter().filter(|it| it.fetched <= reached).map(|it| &it.item);
    let is_refused = |it: &&Reference| {
        inspector.locate(it).is_some_and(|item| fields.iter().any(|field| item.contains(&(field.end - 1))))
    };
    let culprit = fetched.filter(|it| holds_no_number(inspector, it)).max_by_key(is_refused)?;
    if inspector.program[culprit.item].name.is_some() {
        return Some((inspector, culprit));
    }
    Some((inspector, original(inspector, &section.cobol()?.map, statement, culprit).unwrap_or(culprit)))
}

fn holds_no_number(inspector: Inspector, operand: &Reference) -> bool {
    let Some(bytes) = inspector.bytes(operand) else { return false };
    match inspector.program[operand.item].kind {
        Kind::Fixed(form) if operand.part.is_none() => form.read_as_operand(bytes).is_err(),
        // Characters are taken for the digits in their right halves.
        _ => bytes.iter().any(|byte| byte & 0x0F > 9),
    }
}

/// The item that an earlier step of the same source statement copied to a temporary.
fn original<'a>(
    inspector: Inspector,
    map: &'a DebugMap,
    statement: &StatementInfo,
    copy: &Reference,
) -> Option<&'a Reference> {
    let is_copy = |it: &Reference| inspector.program[it.item].area == inspector.program[copy.item].area;
    let steps = map.statements.iter().filter(|step| step.span == statement.span);
    let filling = steps.filter(|step| step.operands.iter().all(|it| !is_copy(&it.item)));
    let mut senders = filling.filter(|step| step.references.last().is_some_and(is_copy));
    senders.find_map(|step| step.references.first().filter(|it| inspector.program[it.item].name.is_some()))
}
