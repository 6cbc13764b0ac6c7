//! End-to-end tests: each runs the `s360` binary. Those that are only a source and its answer are in `cases/`.
#![cfg(test)]
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "the tests run the command on host files"
)]

mod arithmetic;
mod boot;
mod cobol;
mod console;
mod docs;
mod files85;
mod iocs;
mod jobs;
mod keyed_order;
mod layout;
mod media;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(unix)]
mod panel;
mod records;
mod run;
mod support;
mod transcript;
