//! The recipes that `s360 sysgen` builds, so that an installed program has them.

/// `tapes/system.toml`.
pub const SYSTEM_TAPE: &str = include_str!("../tapes/system.toml");

/// `disks/system.toml`.
pub const SYSTEM_PACK: &str = include_str!("../disks/system.toml");
