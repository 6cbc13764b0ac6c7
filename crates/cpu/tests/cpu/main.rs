//! The processor, tested through its public interface.
#![allow(clippy::unwrap_used, clippy::panic)]

mod addressing;
mod arithmetic;
mod debugger;
mod equivalence;
mod interruptions;
mod random;
mod rig;
mod timing;
mod vectors;
