//! End-to-end tests: each runs the `s360` binary, most of them on the files in `cases/`.
#![cfg(test)]

mod boot;
mod iocs;
mod jobs;
mod layout;
mod media;
mod records;
mod rejects;
mod support;
