//! The System/360 processor and its storage.
