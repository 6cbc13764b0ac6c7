//! The debugger, driven through the run loop with no terminal. The expected values are derived from the programs.
#![cfg(test)]

mod bench;
mod data;
mod files;
mod labels;
mod motion;
