//! From tokens to a tree of what the source says. No name is resolved here: the tree holds the words
//! as they are written, each with its span.

mod parser;
mod tree;

pub(crate) use self::parser::{AFTER_SUBJECT, parse, words_after_subject};
pub(crate) use self::tree::*;
