//! Why the debugger cannot do as it is told.

use s360_codes::{Unmapped, ValueError};

const ADDRESS_ADVICE: &str = "write an address as @2000";

/// A fault in a command. Nothing has been changed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A command is given by its verb alone.
    #[error("{0} what? ? shows how")]
    NoOperand(String),
    /// A line or an item is named where there is no source.
    #[error("there is no source; {ADDRESS_ADVICE}")]
    NoSource,
    /// A breakpoint is asked for at the cursor, and there is none.
    #[error("there is no source; give :break @ADDRESS")]
    NoCursor,
    /// A line is named in a file that no program comes from.
    #[error("no such file has statements")]
    NoSuchFile,
    /// A line is named after the last statement of its file.
    #[error("no statement is on or after line {0}")]
    NoStatement(usize),
    /// No paragraph or section has a name.
    #[error("there is no paragraph {name}; {}", like.as_deref().map_or(ADDRESS_ADVICE.into(), did_you_mean))]
    NoSuchParagraph {
        /// The name.
        name: String,
        /// A name like it.
        like: Option<String>,
    },
    /// No assembler program has a label.
    #[error("there is no label {name}; {}", like.as_deref().map_or(ADDRESS_ADVICE.into(), did_you_mean))]
    NoSuchLabel {
        /// The name.
        name: String,
        /// A name like it.
        like: Option<String>,
    },
    /// What follows a label is not an offset or a length.
    #[error("write a part of a field as LABEL+OFFSET(LENGTH), in decimal")]
    BadLabel,
    /// A symbol stands for this number.
    #[error("{0} is the number {1}, and names no storage")]
    Absolute(String, u32),
    /// Subscripts or qualifiers stand without a name.
    #[error("name a data item")]
    NoName,
    /// No item has a name.
    #[error("there is no item {name}{}", like.as_deref().map_or(String::new(), |like| format!("; {}", did_you_mean(like))))]
    NoSuchItem {
        /// The name.
        name: String,
        /// A name like it.
        like: Option<String>,
    },
    /// So many items have a name.
    #[error("{1} items are called {0}; add OF and the name of a group")]
    Ambiguous(String, usize),
    /// An item is not given the so many subscripts that it takes.
    #[error("{0} takes {1} subscripts, in parentheses")]
    Subscripts(String, usize),
    /// An item lies in a record or an argument that the program has not got.
    #[error("{0} has no storage now")]
    NoStorage(String),
    /// What follows an address is not a length.
    #[error("the length is not a number")]
    BadLength,
    /// An address is too high for this machine.
    #[error("{0} is past the end of storage")]
    PastStorage(String),
    /// `set` has one operand.
    #[error("give a value to set it to")]
    NoValue,
    /// A register's value is not in hexadecimal.
    #[error("give the value in hexadecimal")]
    NotHexadecimal,
    /// A general register's value is too large.
    #[error("a register has 32 bits")]
    TooManyBits,
    /// A value for storage is not pairs of hexadecimal digits.
    #[error("give whole bytes in hexadecimal")]
    NotBytes,
    /// An item that is not numeric is given a bare value.
    #[error("give {0} a value as 'TEXT' or X'BYTES'")]
    NotNumeric(String),
    /// A number has more digits than its item.
    #[error("{0} does not fit the picture")]
    TooManyDigits(String),
    /// A value has the wrong number of bytes.
    #[error("{name} has {length} bytes, and the value {given}")]
    WrongLength {
        /// The item.
        name: String,
        /// Its bytes.
        length: usize,
        /// Those of the value.
        given: usize,
    },
    /// A number cannot be stored in its item.
    #[error(transparent)]
    Number(#[from] ValueError),
    /// A text has a character that the code page lacks.
    #[error(transparent)]
    Text(#[from] Unmapped),
    /// The machine cannot be altered at this moment.
    #[error(transparent)]
    Room(#[from] s360_room::Error),
}

fn did_you_mean(name: &str) -> String {
    format!("did you mean {name}?")
}
