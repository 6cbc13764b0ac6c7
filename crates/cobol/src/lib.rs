//! The COBOL front end: from source text to a checked program with its layout.
