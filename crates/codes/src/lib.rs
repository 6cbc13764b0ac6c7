//! The System/360's codes: EBCDIC, card holes, BCD, and decimal and floating-point values.
