//! What a room tells its user.

use std::ops::Range;

use s360_codes::Card;
use s360_cpu::{Address, Interruption, Psw};
use s360_machine::{ConsoleWrite, DeviceAddress, Feed};

use crate::Limit;

/// Something that has just happened. The machine has not run since.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A console was given a write command. The lines that it finishes are the next events.
    Written(ConsoleWrite),
    /// The machine typed a line at the console. It holds no control characters.
    Typed(String),
    /// The console has begun to read, and no reply is waiting.
    Proceed,
    /// The operator typed a line.
    Keyed(String),
    /// A program typed this EBCDIC at its keyboard, before it reads there. It is the start of the line that
    /// the program will print next.
    Prompted(Vec<u8>),
    /// A line of the program's input was typed there.
    Entered(String),
    /// A printer printed a line of EBCDIC, without moving the paper.
    Printed(DeviceAddress, Vec<u8>),
    /// A printer moved its paper.
    Fed(DeviceAddress, Feed),
    /// A punch stacked a card.
    Punched(DeviceAddress, Card),
    /// The program unloaded a reel. The drive is free for the next.
    Unloaded(DeviceAddress),
    /// The program read past all that is written on a reel, and got an equipment check.
    BlankTape(DeviceAddress),
    /// Something that the user should know of a medium.
    Warning(String),
    /// The machine has stopped. It goes on from there if it is asked for another event.
    Stopped(Stop),
}

/// Why the machine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The clock has reached the time that was asked for.
    TimeReached,
    /// The machine has nothing to do until a line is typed at its console or keyboard, which is reading.
    WantsReply,
    /// The machine has nothing to do until the operator gives it something.
    Idle,
    /// The processor waits with every interruption masked, which is how a program stops.
    DisabledWait(Psw),
    /// One of the [`Limits`](crate::Limits) has been reached.
    Limit(Limit),
    /// [`Stops::instruction`] has been reached.
    InstructionCount,
    /// The next instruction is at one of the [`Stops::breakpoints`].
    Breakpoint,
    /// This byte of the [`Stops::watches`] has been stored into.
    Watch(Address),
    /// One of the [`Stops::interruptions`] has just been taken.
    Interruption(Interruption),
}

/// Where a debugger wants the machine to stop. None changes what it does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stops {
    /// As soon as, and for as long as, this many instructions have been executed since power-on.
    pub instruction: Option<u64>,
    /// Before an instruction at one of these addresses.
    pub breakpoints: Vec<Address>,
    /// After a store into one of these ranges.
    pub watches: Vec<Range<u32>>,
    /// After an interruption of one of these classes.
    pub interruptions: Vec<Interruption>,
}
