//! Text files as people bring them, and diagnostics that point into them.
