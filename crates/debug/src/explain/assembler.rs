//! A program check in an assembler program: the rule that was broken, and the fields by their labels.

use std::ops::Range;

use s360_build::Section;
use s360_codes::Hex;
use s360_cpu::{Address, Exception};
use s360_isa::{Instruction, Opcode, Operands, Registers};
use s360_source::Span;

use super::Explanation;
use super::check::bad_operands;
use crate::label::{Label, Moment, assembly_of};
use crate::program_state::ProgramState;
use crate::statements::Statements;

/// No more bytes of a field are shown, however long it is.
const LONGEST_SHOWN: usize = 32;
/// The longest multiplier or divisor of `MP` and `DP`.
const LONGEST_FACTOR: u8 = 8;
const ASTRAY: &str = "a branch has gone astray: see that register 14 is kept or reloaded before BR 14, and that each base \
                      register holds what its USING says. With --panel, N steps back to the branch";

/// Makes the explanation of a check more exact, unless it arose in COBOL or in an object deck.
pub(super) fn refine(state: &ProgramState, exception: Exception, explanation: &mut Explanation) {
    if !state.loaded.sections().any(|section| assembly_of(section).is_some()) {
        return;
    }
    let section = state.loaded.section_at(state.address);
    if state.address % 2 == 1 {
        explanation.message =
            format!("{exception}: the program branched to the odd address {:06X}", state.address);
        astray(state, explanation);
    } else if section.is_none() {
        astray(state, explanation);
    } else if let Some(span) = section.and_then(|section| statement_before_gap(section, state.address)) {
        explanation.places.push(span);
        explanation
            .remarks
            .push("it was in storage that follows this statement and holds no instruction".into());
        explanation.help.extend(advice(exception).map(Into::into));
    } else {
        in_statement(state, exception, explanation);
    }
}

/// What to use in the place of a supervisor call of OS/360 that textbooks write by its number.
pub(super) fn call_of_os(number: u8) -> Option<String> {
    let advice = match number {
        3 => "end with BR 14 or EOJ",
        13 => "use CANCEL",
        35 => "use WTO, or WTO MF=(E,(1)) for a list",
        _ => return None,
    };
    Some(format!("SVC {number} belongs to OS/360, and this system follows DOS: {advice}"))
}

/// The branch itself has left no trace, but a register is likely to hold its target still.
fn astray(state: &ProgramState, explanation: &mut Explanation) {
    let holder = state.registers.iter().rposition(|&value| Address::new(value).get() == state.address);
    let remark = holder
        .filter(|_| state.address != 0)
        .map(|it| format!("register {it} holds the address that it came to"));
    explanation.remarks.extend(remark);
    explanation.help.push(ASTRAY.into());
}

/// The last statement before an address, if that lies in an assembler program where nothing was assembled.
fn statement_before_gap(section: &Section, address: u32) -> Option<Span> {
    assembly_of(section).filter(|_| section.span_at(address).is_none())?;
    let start = section.statement_starts().into_iter().filter(|&start| start < address).max()?;
    section.span_at(start)
}

fn in_statement(state: &ProgramState, exception: Exception, explanation: &mut Explanation) {
    let Some(&position) = state.frames().first() else { return };
    let Some(section) = state.loaded.section_at(position).filter(|it| assembly_of(it).is_some()) else {
        return;
    };
    let moment = Moment { loaded: &state.loaded, registers: state.registers, position: Some(position) };
    let fields = Fields { state, moment, named: Label::used_at(section, position) };
    if position != state.address {
        explanation
            .remarks
            .push("that and the registers belong to a routine which this statement calls".into());
        return explanation.help.extend(advice(exception).map(Into::into));
    }
    let finding = match (exception, state.instruction()) {
        (Exception::Specification, Some(instruction)) => fields.specification(instruction),
        (Exception::Data, Some(instruction)) => fields.data(instruction, explanation),
        _ => None,
    };
    match finding {
        Some((cause, help)) => {
            explanation.message = format!("{exception}: {cause}");
            explanation.help.push(help);
        }
        None => explanation.help.extend(advice(exception).map(Into::into)),
    }
    explanation.remarks.extend(fields.contents());
}

fn advice(exception: Exception) -> Option<&'static str> {
    match exception {
        Exception::Operation | Exception::PrivilegedOperation => {
            Some("if this is data, the program ran into it: end the code before it with BR 14 or a branch")
        }
        Exception::Protection | Exception::Addressing => {
            Some("see that the operand's base and index registers hold what you mean, and what USING says")
        }
        Exception::FixedPointDivide => Some(
            "the dividend fills an even and odd pair of registers: load the even one, then SRDA it by 32",
        ),
        Exception::DecimalDivide => Some("the first operand needs room for the quotient and the remainder"),
        _ => None,
    }
}

/// A cause, and what to do about it.
type Finding = (String, String);

/// The fields that the statement at fault names.
struct Fields<'a> {
    state: &'a ProgramState<'a>,
    moment: Moment<'a>,
    named: Vec<Label>,
}

impl Fields<'_> {
    fn specification(&self, Instruction { opcode, operands }: Instruction) -> Option<Finding> {
        let (first, address) = match operands {
            Operands::TwoLengths(_, first, _, second) => return decimal_lengths(opcode, first, second),
            Operands::RR(first, _) => (first, None),
            Operands::RX(first, index, operand) => (first, Some(self.state.effective(operand, index))),
            Operands::RS(first, _, operand) => (first, Some(self.state.effective(operand, 0))),
            Operands::I(_) | Operands::SI(..) | Operands::OneLength(..) => return None,
        };
        let unaligned = address.filter(|address| address % opcode.alignment() != 0);
        match (opcode.registers(), unaligned) {
            (Registers::Pair, _) if first % 2 == 1 => Some((
                format!("{opcode} needs an even register, and {first} is odd"),
                "it works on a pair of registers, and names the first: 2 for 2 and 3".into(),
            )),
            (_, Some(address)) => Some(self.unaligned(opcode, address)),
            (Registers::Float, None) => Some((
                format!("{opcode} names a floating-point register that does not exist"),
                "a System/360 has only 0, 2, 4 and 6".into(),
            )),
            (Registers::Pair | Registers::General, None) => None,
        }
    }

    fn unaligned(&self, opcode: Opcode, address: u32) -> Finding {
        let alignment = opcode.alignment();
        let (boundary, letter) = match alignment {
            2 => ("halfword", 'H'),
            4 => ("fullword", 'F'),
            _ => ("doubleword", 'D'),
        };
        let name = self.holding(address).map_or("its operand".into(), |label| label.name());
        let cause = format!("{opcode} needs a {boundary} boundary, and {name} is at {address:06X}");
        if address < self.state.registers.len() as u32 {
            return (cause, format!("{opcode} takes an address there, and not a register or a number"));
        }
        let help = format!(
            "on a System/360 the address must be a multiple of {alignment}, though later machines take any: \
             put `DS 0{letter}` before the field, keep an index a multiple of {alignment}, or MVC the bytes to \
             a field of type {letter}"
        );
        (cause, help)
    }

    fn data(&self, instruction: Instruction, explanation: &mut Explanation) -> Option<Finding> {
        let is_arithmetic = matches!(instruction.operands, Operands::TwoLengths(..) | Operands::RX(..));
        let Some(operand) = bad_operands(self.state).next().filter(|_| is_arithmetic) else {
            return (instruction.opcode == Opcode::MP).then(|| {
                let help = "it needs as many bytes of leading zeros as the second has bytes: ZAP it into a longer field";
                ("the first operand of MP has no room for the product".into(), help.into())
            });
        };
        let name = self.holding(operand.start)?.name();
        let help = "DS gives a field no value, and characters are not packed: use DC P'0', ZAP or PACK first";
        let cause = format!("{name} does not hold a packed number");
        explanation.culprit = Some(name);
        Some((cause, help.into()))
    }

    /// The field that holds an address, with the offset into it. Those that the statement names come first.
    fn holding(&self, address: u32) -> Option<Label> {
        let others = self.state.loaded.section_at(address).map(Label::all_of).unwrap_or_default();
        self.named.iter().cloned().chain(others).filter(Label::is_data).find_map(|mut label| {
            let start = label.locate(self.moment).filter(|at| at.contains(&address))?.start;
            label.offset = Some(address - start).filter(|&offset| offset > 0);
            Some(label)
        })
    }

    fn contents(&self) -> impl Iterator<Item = String> {
        self.named.iter().filter_map(|label| {
            let Range { start, end } = label.locate(self.moment)?;
            let bytes = self.state.storage.get(start as usize..end as usize)?;
            let (shown, more) =
                if bytes.len() > LONGEST_SHOWN { (&bytes[..LONGEST_SHOWN], "...") } else { (bytes, "") };
            let (hexadecimal, value) =
                (format!("X'{}'", Hex(shown)), label.value(shown, self.state.code_page));
            let reading =
                if value == hexadecimal { String::new() } else { format!(", which is {value}{more}") };
            Some(format!("{} at {start:06X} holds {hexadecimal}{more}{reading}", label.name()))
        })
    }
}

fn decimal_lengths(opcode: Opcode, first: u8, second: u8) -> Option<Finding> {
    matches!(opcode, Opcode::MP | Opcode::DP).then(|| {
        let cause = format!("the operands of {opcode} have {first} and {second} bytes");
        (cause, format!("the second must be shorter than the first, and have at most {LONGEST_FACTOR} bytes"))
    })
}
