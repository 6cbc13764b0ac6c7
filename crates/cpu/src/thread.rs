//! The inner loop: a handler for each operation code, which ends by calling the next instruction's.
//!
//! An optimised build makes each of those calls a jump. Nothing depends on that but speed, since a
//! burst is short enough for the stack to hold all its calls.

use s360_isa::Opcode::{self, *};

use crate::Address;
use crate::code::{Code, Cursor, PAGE, Position, Slots};
use crate::execute::{Flow, Link, Outcome, is_branch};
use crate::op::for_each_code;
use crate::processor::Processor;
use crate::shortcut::has_shortcut;
use crate::timing::Fuel;

/// The most instructions in a burst.
pub(crate) const LONGEST_BURST: u64 = if cfg!(debug_assertions) { 16 } else { 2048 };

type Handler = fn(Fuel, &mut Processor, Position, &Slots);

static HANDLERS: [[Handler; 16]; 16] = for_each_code!(handle);
static SUBJECT_HANDLERS: [[Handler; 16]; 16] = for_each_code!(handle_subject);

/// Runs from the PSW's address, which is even, until the fuel is spent, an instruction is not decoded yet,
/// or one needs attention. Returns the fuel that is left.
#[inline(always)]
pub(crate) fn run(processor: &mut Processor, code: &Code, fuel: Fuel) -> Fuel {
    enter_page(processor, code, fuel);
    while processor.has_left_page {
        processor.has_left_page = false;
        enter_page(processor, code, processor.fuel_left);
    }
    processor.fuel_left
}

#[inline(always)]
fn enter_page(processor: &mut Processor, code: &Code, fuel: Fuel) {
    let address = processor.psw.address;
    let Some(slots) = code.slots(address) else {
        processor.fuel_left = fuel;
        return;
    };
    processor.page_start = Address::new(address.get() & !(PAGE as u32 - 1));
    go_to(processor, Cursor::new(slots, Position::of(address.index())), fuel);
}

#[inline(always)]
fn go_to(processor: &mut Processor, at: Cursor, fuel: Fuel) {
    if fuel.is_spent() {
        return pause(fuel, processor, at.position, 0);
    }
    HANDLERS.as_flattened()[usize::from(at.op().code)](fuel, processor, at.position, at.slots)
}

/// Goes on after the instruction `at`, which holds `opcode`.
#[inline(always)]
fn go_past(processor: &mut Processor, at: Cursor, opcode: Opcode, fuel: Fuel) {
    if fuel.is_spent() {
        return pause(fuel, processor, at.position, opcode.length());
    }
    go_to(processor, at.after(opcode), fuel)
}

/// Ends the burst, so many bytes after a position. Adding them here spares each handler a host register.
#[cold]
#[inline(never)]
fn pause(fuel: Fuel, processor: &mut Processor, position: Position, after: usize) {
    processor.psw.address = position.address(processor) + after as u32;
    processor.fuel_left = fuel;
}

/// The fastest way to execute one operation. The optimiser drops what concerns the others.
fn handle<const CODE: u8>(fuel: Fuel, processor: &mut Processor, position: Position, slots: &Slots) {
    let Some(opcode) = (const { Opcode::from_code(CODE) }) else {
        return pause(fuel, processor, position, 0);
    };
    let at = Cursor::new(slots, position);
    if const { is_branch(CODE) } {
        branch(processor, opcode, at, fuel);
    } else if const { CODE == EX.code() } {
        let code = processor.storage.byte_or_zero(processor.indexed(at.op()));
        SUBJECT_HANDLERS.as_flattened()[usize::from(code)](fuel, processor, at.position, slots);
    } else if const { !has_shortcut(CODE) } {
        execute(processor, opcode, at, fuel);
    } else if let Some(flow) = processor.shortcut(opcode, at.op(), at.link(processor, opcode)) {
        let fuel = fuel - at.op().cost - processor.extra_cost(opcode, Ok(flow));
        follow(processor, opcode, at, Ok(flow), fuel);
    } else {
        handle_without_shortcut::<CODE>(fuel, processor, at.position, slots);
    }
}

/// Executes an `EX` whose subject starts with `CODE`.
fn handle_subject<const CODE: u8>(fuel: Fuel, processor: &mut Processor, position: Position, slots: &Slots) {
    let at = Cursor::new(slots, position);
    if let Some(opcode) = const { if has_shortcut(CODE) { Opcode::from_code(CODE) } else { None } }
        && let Some(subject) = processor.decode_subject(opcode, at.op())
        && let Some(flow) = processor.shortcut(opcode, &subject, at.link(processor, EX))
    {
        let subject_cost = subject.cost.uncounted() + processor.extra_cost(opcode, Ok(flow));
        return follow(processor, EX, at, Ok(flow), fuel - at.op().cost - subject_cost);
    }
    handle_without_shortcut::<{ EX.code() }>(fuel, processor, at.position, slots);
}

/// It stands apart, so that a shortcut need not save the host registers that this uses.
#[cold]
#[inline(never)]
fn handle_without_shortcut<const CODE: u8>(
    fuel: Fuel,
    processor: &mut Processor,
    position: Position,
    slots: &Slots,
) {
    if let Some(opcode) = const { Opcode::from_code(CODE) } {
        execute(processor, opcode, Cursor::new(slots, position), fuel);
    }
}

#[inline(always)]
fn execute(processor: &mut Processor, opcode: Opcode, at: Cursor, fuel: Fuel) {
    let outcome = processor.execute(opcode, at.op(), at.link(processor, opcode));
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
        _ => return leave(fuel, processor, at.position, opcode, outcome),
    }
    if is_test(opcode) && !fuel.is_spent() && next.op().code == BC.code() {
        return branch(processor, BC, next, fuel);
    }
    go_past(processor, at, opcode, fuel);
}

#[inline(always)]
fn is_test(opcode: Opcode) -> bool {
    matches!(opcode, CR | C | CH | CLR | CL | CLI | CLC | CP | TM | TRT | LTR | CER | CE | CDR | CD)
}

#[inline(always)]
fn branch(processor: &mut Processor, opcode: Opcode, at: Cursor, fuel: Fuel) {
    let fuel = fuel - at.op().cost;
    let Some(target) = processor.branch(opcode, at.op(), at.link(processor, opcode)) else {
        return go_past(processor, at, opcode, fuel);
    };
    jump(processor, at, target, fuel - processor.timings.extra(opcode));
}

#[inline(always)]
fn jump(processor: &mut Processor, from: Cursor, target: Address, fuel: Fuel) {
    // Only an even address in the same page leaves no other bits here.
    let offset = (target.get() ^ processor.page_start.get()) as usize;
    if offset & !(PAGE - 2) != 0 {
        return jump_far(fuel, processor, target);
    }
    go_to(processor, Cursor::new(from.slots, Position::of(offset)), fuel)
}

/// Goes back to [`run`], which has the other pages, unless the target is odd.
#[cold]
#[inline(never)]
fn jump_far(fuel: Fuel, processor: &mut Processor, target: Address) {
    processor.psw.address = target;
    processor.fuel_left = fuel;
    processor.has_left_page = target.is_aligned(2);
}

#[cold]
#[inline(never)]
fn leave(fuel: Fuel, processor: &mut Processor, position: Position, opcode: Opcode, outcome: Outcome) {
    processor.conclude(outcome, Link::after(position.address(processor), opcode.code()));
    processor.fuel_left = fuel;
}
