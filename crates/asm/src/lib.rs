//! A macro assembler for the DOS/TOS assembler language.
