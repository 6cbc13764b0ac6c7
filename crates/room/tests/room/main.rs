//! Tests of the channels and devices, of the run loop, of going backward and of snapshots, all through a room.
#![cfg(test)]
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "snapshots are tested on host files")]

mod bench;
mod channels;
mod disks;
mod job;
mod replay;
mod run_loop;
mod snapshot;
mod tapes;
mod unit_record;
