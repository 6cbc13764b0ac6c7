//! The COBOL back end: from a checked program to a System/360 object deck.
