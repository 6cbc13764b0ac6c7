//! The `s360` command.

fn main() {}
