//! The system's lines on the console, told apart from a program's own.

/// Something that the supervisor, job control or IOCS has typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message<'a> {
    /// The job of this name begins.
    JobStarted(&'a str),
    /// It has ended, well or not.
    JobEnded(&'a str),
    /// It is cancelled. Its storage is intact until the machine goes on.
    Cancelled,
    /// Job control waits for more cards.
    ReaderEmpty,
    /// Any other numbered message.
    Other {
        /// Such as `0P73I`. It ends in `I` for information, and in `A` if the operator must act.
        code: &'a str,
        /// What follows the code.
        text: &'a str,
    },
}

impl<'a> Message<'a> {
    /// What `line` says, unless it is a program's own or a comment.
    pub fn parse(line: &'a str) -> Option<Self> {
        let job = |prefix| line.strip_prefix(prefix).filter(|name: &&str| name.len() <= 8);
        if let Some(message) = job("// JOB ").map(Self::JobStarted).or(job("EOJ ").map(Self::JobEnded)) {
            return Some(message);
        }
        let (code, text) = line.split_once(' ')?;
        match code.as_bytes() {
            b"0S00I" => Some(Self::Cancelled),
            b"1C00A" => Some(Self::ReaderEmpty),
            [b'0'..=b'9', b'0'..=b'9' | b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', b'I' | b'A'] => {
                Some(Self::Other { code, text })
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_systems_lines_are_told_from_a_programs() {
        assert_eq!(Message::parse("// JOB PAY"), Some(Message::JobStarted("PAY")));
        assert_eq!(Message::parse("EOJ NO NAME"), Some(Message::JobEnded("NO NAME")));
        assert_eq!(Message::parse("0S00I JOB PAY CANCELED"), Some(Message::Cancelled));
        assert_eq!(Message::parse("4140A MOUNT"), Some(Message::Other { code: "4140A", text: "MOUNT" }));
        for own in ["EOJ REACHED AT LAST", "12345 RECORDS", "* A COMMENT", ""] {
            assert_eq!(Message::parse(own), None);
        }
    }
}
