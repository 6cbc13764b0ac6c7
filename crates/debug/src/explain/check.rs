//! Program checks: the exception, and the data that caused it.

use std::ops::Range;

use s360_build::Origin;
use s360_cobol::Reference;
use s360_codes::{BLANK, Decimal, Hex};
use s360_cpu::Exception;
use s360_isa::{Opcode, Operands};

use super::Explanation;
use crate::inspect::Inspector;
use crate::program_state::ProgramState;

const TRAP_IN_DECK: &str = "this is in an object deck. Compiled COBOL stops so when recursion has used all storage, an \
                            address is NULL or an argument does not fit: run the source in the deck's place to be told which";

pub(super) fn explain(state: &ProgramState, code: u16) -> Explanation {
    let Some(exception) = Exception::from_code(code) else {
        return Explanation::new(format!("program interruption {code}"));
    };
    let in_cobol = match exception {
        Exception::Operation => trap(state),
        Exception::Data => bad_item(state),
        _ => None,
    };
    in_cobol.unwrap_or_else(|| {
        let mut explanation = Explanation::new(format!("{exception}: {}", meaning(exception)));
        explanation.remarks.extend(subscripts_out_of_range(state));
        explanation.remarks.extend(state.instruction().map(|instruction| {
            let words = instruction.to_string();
            let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
            format!("the instruction at {:06X} is {words}", state.address)
        }));
        if exception == Exception::Data {
            let describe = |at: Range<u32>| {
                format!(
                    "the operand at {:06X} is not packed decimal: {}",
                    at.start,
                    hexadecimal(bytes(state, &at))
                )
            };
            explanation.remarks.extend(bad_operands(state).map(describe));
        }
        if exception == Exception::Operation && is_trap_in_deck(state) {
            explanation.help.push(TRAP_IN_DECK.into());
        }
        match state.statement() {
            Some(_) => explanation.help.extend(cobol_advice(exception).map(Into::into)),
            None => {
                super::assembler::refine(state, exception, &mut explanation);
                explanation.remarks.extend(registers(state));
            }
        }
        explanation
    })
}

fn meaning(exception: Exception) -> &'static str {
    match exception {
        Exception::Operation => "the program came to something that is not a System/360 instruction",
        Exception::PrivilegedOperation => "only the supervisor may execute this instruction",
        Exception::Execute => "the subject of EX is another EX",
        Exception::Protection => "the program stored outside its own storage",
        Exception::Addressing => "the program used an address beyond the end of storage",
        Exception::Specification => "an operand is off its boundary, or a register or length is not allowed",
        Exception::Data => "a decimal digit or sign is not valid",
        Exception::FixedPointDivide | Exception::DecimalDivide => "division by zero, or a result too large",
        Exception::FloatingPointDivide => "division by zero",
        Exception::FixedPointOverflow | Exception::DecimalOverflow | Exception::ExponentOverflow => {
            "a result is too large"
        }
        Exception::ExponentUnderflow => "a result is too small",
        Exception::Significance => "a result has lost all its digits",
    }
}

fn cobol_advice(exception: Exception) -> Option<&'static str> {
    match exception {
        Exception::FixedPointDivide | Exception::DecimalDivide | Exception::FloatingPointDivide => {
            Some("test the divisor first, or give the statement ON SIZE ERROR")
        }
        Exception::Protection | Exception::Addressing | Exception::Operation | Exception::Specification => {
            Some(
                "look for a subscript out of range (--check-ranges finds the first), a record used while its file \
             is not open, or arguments that do not match",
            )
        }
        _ => None,
    }
}

/// Compiled code that cannot go on stops itself with an operation exception.
fn trap(state: &ProgramState) -> Option<Explanation> {
    let section = state.loaded.section_at(state.address)?;
    let trap = section.cobol()?.map.trap_at(state.address - section.addresses.start)?;
    let (remarks, help) = (subscripts_out_of_range(state), trap.help.map(Into::into).into_iter().collect());
    Some(Explanation { remarks, help, ..Explanation::new(&trap.message) })
}

/// An object deck has no map to say why it stopped at a halfword of zero.
fn is_trap_in_deck(state: &ProgramState) -> bool {
    let section = state.loaded.section_at(state.address);
    section.is_some_and(|it| matches!(it.origin, Origin::Deck))
        && bytes(state, &(state.address..state.address + 2)) == [0, 0]
}

/// The operand of the statement that holds no number.
fn bad_item(state: &ProgramState) -> Option<Explanation> {
    let (inspector, culprit) = super::culprit::find(state, &bad_operands(state).collect::<Vec<_>>())?;
    let (name, bytes) = (inspector.distinct_name(culprit), inspector.bytes(culprit)?);
    let text = bytes.iter().map(|&byte| state.code_page.graphic(byte)).collect::<Option<String>>();
    let as_text = text.map(|text| format!(", which is '{text}'")).unwrap_or_default();
    let mut explanation = Explanation::new(format!("data exception: {name} does not hold a number"));
    explanation.remarks.push(format!("{name} holds {}{as_text}", hexadecimal(bytes)));
    explanation.remarks.extend(subscripts_out_of_range(state));
    explanation.help.push(data_advice(bytes).into());
    Some(Explanation { culprit: Some(inspector.qualified_name(culprit)), ..explanation })
}

fn data_advice(bytes: &[u8]) -> &'static str {
    if bytes.iter().all(|&byte| byte == 0) {
        "nothing has been stored in it: give it a VALUE, or move zero to it first"
    } else if bytes.last() == Some(&BLANK) {
        "a blank is not a digit: fill the field with zeros, or test IF NUMERIC first"
    } else {
        "compare the data with its record description, or test IF NUMERIC first"
    }
}

/// A remark on each subscript of the statement that is outside its table.
fn subscripts_out_of_range(state: &ProgramState) -> Vec<String> {
    let Some((section, statement)) = state.statement() else { return Vec::new() };
    let Some(inspector) = Inspector::new(section, state.storage) else { return Vec::new() };
    let remark = |reference: &Reference| {
        let mut subscripts = reference.subscripts.iter().zip(&inspector.program[reference.item].dimensions);
        subscripts.find_map(|(subscript, dimension)| {
            let value =
                inspector.integer(subscript).filter(|it| !(1..=dimension.count.into()).contains(it))?;
            let name = inspector.name(reference);
            Some(format!(
                "{name} is outside its table: subscript {value} is not from 1 to {}",
                dimension.count
            ))
        })
    };
    let mut remarks: Vec<_> = statement.references.iter().filter_map(remark).collect();
    remarks.dedup();
    remarks
}

/// The operands of the instruction that should be packed decimal, and are not.
pub(super) fn bad_operands(state: &ProgramState) -> impl Iterator<Item = Range<u32>> {
    let field = |operand, index, length: u8| {
        let start = state.effective(operand, index);
        start..start + u32::from(length)
    };
    let fields = match state.instruction().map(|it| (it.opcode, it.operands)) {
        Some((Opcode::ZAP, Operands::TwoLengths(_, _, second, l2))) => vec![field(second, 0, l2)],
        Some((_, Operands::TwoLengths(first, l1, second, l2))) => {
            vec![field(first, 0, l1), field(second, 0, l2)]
        }
        Some((Opcode::CVB, Operands::RX(_, index, second))) => vec![field(second, index, 8)],
        _ => Vec::new(),
    };
    fields.into_iter().filter(|at| Decimal::from_packed(bytes(state, at)).is_err())
}

fn registers(state: &ProgramState) -> impl Iterator<Item = String> {
    [("0-7 ", &state.registers[..8]), ("8-15", &state.registers[8..])].into_iter().map(|(numbers, values)| {
        format!("R{numbers}{}", values.iter().map(|value| format!(" {value:08X}")).collect::<String>())
    })
}

fn bytes<'a>(state: &ProgramState<'a>, at: &Range<u32>) -> &'a [u8] {
    state.storage.get(at.start as usize..at.end as usize).unwrap_or_default()
}

fn hexadecimal(bytes: &[u8]) -> String {
    format!("X'{}'", Hex(bytes))
}
