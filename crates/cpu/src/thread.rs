//! The inner loop: a handler for each operation code, which ends by calling the next instruction's.
//!
//! An optimised build makes each of those calls a jump. Nothing depends on that but speed, since a
//! burst is short enough for the stack to hold all its calls.

use s360_isa::Opcode::{self, *};

use crate::Address;
use crate::code::{Cursor, Slots};
use crate::execute::{Flow, Link, Outcome, is_branch};
use crate::op::for_each_code;
use crate::processor::Processor;
use crate::shortcut::has_shortcut;
use crate::timing::Fuel;

/// The most instructions in a burst.
pub(crate) const LONGEST_BURST: u64 = if cfg!(debug_assertions) { 16 } else { 2048 };

/// It is given the instruction's address, which it reduces to 24 bits itself.
type Handler = fn(Fuel, &mut Processor, usize, &Slots);

static HANDLERS: [[Handler; 16]; 16] = for_each_code!(handle);
static SUBJECT_HANDLERS: [[Handler; 16]; 16] = for_each_code!(handle_subject);

/// Runs from the even `address` until the fuel is spent, an instruction is not decoded yet, or one needs
/// attention. Returns the fuel that is left.
#[inline(always)]
pub(crate) fn run(processor: &mut Processor, slots: &Slots, address: Address, fuel: Fuel) -> Fuel {
    go_to(processor, Cursor::new(slots, address.index()), fuel);
    processor.fuel_left
}

#[inline(always)]
fn go_to(processor: &mut Processor, at: Cursor, fuel: Fuel) {
    if fuel.is_spent() {
        return pause(fuel, processor, at.index);
    }
    HANDLERS.as_flattened()[usize::from(at.op().code)](fuel, processor, at.index, at.slots)
}

#[cold]
#[inline(never)]
fn pause(fuel: Fuel, processor: &mut Processor, index: usize) {
    processor.psw.address = Address::new(index as u32);
    processor.fuel_left = fuel;
}

/// The fastest way to execute one operation. The optimiser drops what concerns the others.
fn handle<const CODE: u8>(fuel: Fuel, processor: &mut Processor, index: usize, slots: &Slots) {
    let Some(opcode) = (const { Opcode::from_code(CODE) }) else { return pause(fuel, processor, index) };
    let at = Cursor::new(slots, index);
    if const { is_branch(CODE) } {
        branch(processor, opcode, at, fuel);
    } else if const { CODE == EX.code() } {
        let code = processor.storage.byte(processor.indexed(at.op()));
        SUBJECT_HANDLERS.as_flattened()[usize::from(code)](fuel, processor, at.index, slots);
    } else if const { !has_shortcut(CODE) } {
        execute(processor, opcode, at, fuel);
    } else if let Some(flow) = processor.shortcut(opcode, at.op(), at.link(opcode)) {
        let fuel = fuel - at.op().cost - processor.extra_cost(opcode, Ok(flow));
        follow(processor, opcode, at, Ok(flow), fuel);
    } else {
        go_the_long_way::<CODE>(fuel, processor, at.index, slots);
    }
}

/// Executes an `EX` whose subject starts with `CODE`.
fn handle_subject<const CODE: u8>(fuel: Fuel, processor: &mut Processor, index: usize, slots: &Slots) {
    let at = Cursor::new(slots, index);
    if let Some(opcode) = const { if has_shortcut(CODE) { Opcode::from_code(CODE) } else { None } }
        && let Some(subject) = processor.decode_subject(opcode, at.op())
        && let Some(flow) = processor.shortcut(opcode, &subject, at.link(EX))
    {
        let subject_cost = subject.cost.uncounted() + processor.extra_cost(opcode, Ok(flow));
        return follow(processor, EX, at, Ok(flow), fuel - at.op().cost - subject_cost);
    }
    go_the_long_way::<{ EX.code() }>(fuel, processor, at.index, slots);
}

/// It stands apart, so that a shortcut need not save the host registers that this uses.
#[cold]
#[inline(never)]
fn go_the_long_way<const CODE: u8>(fuel: Fuel, processor: &mut Processor, index: usize, slots: &Slots) {
    if let Some(opcode) = const { Opcode::from_code(CODE) } {
        execute(processor, opcode, Cursor::new(slots, index), fuel);
    }
}

#[inline(always)]
fn execute(processor: &mut Processor, opcode: Opcode, at: Cursor, fuel: Fuel) {
    let outcome = processor.execute(opcode, at.op(), at.link(opcode));
    let fuel = fuel - at.op().cost - processor.extra_cost(opcode, outcome);
    follow(processor, opcode, at, outcome, fuel);
}

/// Goes wherever the outcome of an instruction leads. A test executes a `BC` after it, which saves a jump.
#[inline(always)]
fn follow(processor: &mut Processor, opcode: Opcode, at: Cursor, outcome: Outcome, fuel: Fuel) {
    let next = at.after(opcode);
    match outcome {
        Ok(Flow::Next | Flow::Examined(_)) => {}
        Ok(Flow::Stored) if !processor.storage.has_noticed() => {}
        Ok(Flow::StatusSwitched(target)) if processor.can_execute() => {
            return jump(processor, at, target, fuel);
        }
        _ => return leave(fuel, processor, at.index, opcode, outcome),
    }
    if is_test(opcode) && !fuel.is_spent() && next.op().code == BC.code() {
        return branch(processor, BC, next, fuel);
    }
    go_to(processor, next, fuel);
}

#[inline(always)]
fn is_test(opcode: Opcode) -> bool {
    matches!(opcode, CR | C | CH | CLR | CL | CLI | CLC | CP | TM | TRT | LTR | CER | CE | CDR | CD)
}

#[inline(always)]
fn branch(processor: &mut Processor, opcode: Opcode, at: Cursor, fuel: Fuel) {
    let fuel = fuel - at.op().cost;
    let Some(target) = processor.branch(opcode, at.op(), at.link(opcode)) else {
        return go_to(processor, at.after(opcode), fuel);
    };
    jump(processor, at, target, fuel - processor.timings.extra(opcode));
}

#[inline(always)]
fn jump(processor: &mut Processor, from: Cursor, target: Address, fuel: Fuel) {
    if !target.is_aligned(2) {
        return pause(fuel, processor, target.index());
    }
    go_to(processor, Cursor::new(from.slots, target.index()), fuel)
}

#[cold]
#[inline(never)]
fn leave(fuel: Fuel, processor: &mut Processor, index: usize, opcode: Opcode, outcome: Outcome) {
    processor.conclude(outcome, Link::after(Address::new(index as u32), opcode.code()));
    processor.fuel_left = fuel;
}
