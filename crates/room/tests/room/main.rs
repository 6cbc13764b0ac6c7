//! Tests of the channels and devices, of going backward and of snapshots, all through a room.
#![cfg(test)]

mod job;
mod replay;
mod snapshot;
