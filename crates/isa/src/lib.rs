//! The System/360 instruction table, with encoding, decoding and disassembly.
