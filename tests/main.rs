//! End-to-end tests: each runs the `s360` binary, most of them on the files in `cases/`.
#![cfg(test)]

mod arithmetic;
mod boot;
mod cobol;
mod docs;
mod files85;
mod iocs;
mod jobs;
mod layout;
mod media;
#[cfg(unix)]
mod panel;
mod records;
mod rejects;
mod run;
mod support;
