//! The system software of s360, assembled: supervisor, job control, IOCS and the COBOL runtime.
