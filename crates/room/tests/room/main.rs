//! Tests of the channels and devices, of going backward and of snapshots, all through a room.
#![cfg(test)]

mod bench;
mod channels;
mod disks;
mod job;
mod replay;
mod snapshot;
mod tapes;
mod unit_record;
