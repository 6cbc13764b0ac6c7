//! The debugger, driven through the run loop with no terminal. The expected values are derived from the programs.
#![cfg(test)]

mod bench;
mod data;
mod labels;
mod motion;
