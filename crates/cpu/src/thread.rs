//! The inner loop: a handler for each operation code, which ends by calling the next instruction's.
//!
//! An optimised build makes each of those calls a jump. Nothing depends on that but speed, since a
//! burst is short enough for the stack to hold all its calls.

use s360_isa::Opcode;

use crate::Address;
use crate::code::Slots;
use crate::execute::{Flow, Link};
use crate::processor::Processor;
use crate::timing::Fuel;

/// The most instructions in a burst.
pub(crate) const LONGEST_BURST: u64 = if cfg!(debug_assertions) { 16 } else { 2048 };

type Handler = fn(&mut Processor, &Slots, Address, Fuel) -> Fuel;

macro_rules! handlers {
    ($($row:literal)*) => { [$(handlers!($row: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)),*] };
    ($row:literal: $($column:literal)*) => { [$(handler_for::<{ 16 * $row + $column }>()),*] };
}

static HANDLERS: [[Handler; 16]; 16] = handlers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);

const fn handler_for<const CODE: u8>() -> Handler {
    if Opcode::from_code(CODE).is_some() { handle::<CODE> } else { pause }
}

/// Runs from the even `address` until the fuel is spent, an instruction is not decoded yet, or one needs
/// attention. Returns the fuel that is left.
#[inline(always)]
pub(crate) fn run(processor: &mut Processor, slots: &Slots, address: Address, fuel: Fuel) -> Fuel {
    if fuel.is_spent() {
        return pause(processor, slots, address, fuel);
    }
    let code = slots[address.index() / 2].code;
    HANDLERS.as_flattened()[usize::from(code)](processor, slots, address, fuel)
}

#[cold]
fn pause(processor: &mut Processor, _: &Slots, address: Address, fuel: Fuel) -> Fuel {
    processor.psw.address = address;
    fuel
}

/// [`Processor::execute`], cut down by the optimiser to the one operation.
fn handle<const CODE: u8>(processor: &mut Processor, slots: &Slots, address: Address, fuel: Fuel) -> Fuel {
    let Some(opcode) = (const { Opcode::from_code(CODE) }) else {
        return pause(processor, slots, address, fuel);
    };
    let op = &slots[address.index() / 2];
    let link = Link::after(address, CODE);
    let outcome = processor.execute(opcode, op, link);
    let fuel = fuel - op.cost - processor.extra_cost(opcode, outcome);
    match outcome {
        Ok(Flow::Next | Flow::Examined(_)) => run(processor, slots, link.next, fuel),
        Ok(Flow::Stored) if !processor.storage.has_noticed() => run(processor, slots, link.next, fuel),
        Ok(Flow::Branch(target)) if target.is_aligned(2) => run(processor, slots, target, fuel),
        _ => {
            std::hint::cold_path();
            processor.conclude(outcome, link);
            fuel
        }
    }
}
