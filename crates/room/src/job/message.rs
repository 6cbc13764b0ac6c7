//! What the system's messages on the console mean. Whether a line is the system's is not told by its words.

/// Something that the supervisor, job control or IOCS has typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Message<'a> {
    /// The job of this name begins.
    JobStarted(&'a str),
    /// It has ended, well or not.
    JobEnded,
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
    /// What a line of the system's says, unless it is a comment. IBM's systems log a JOB statement whole,
    /// and may put the name of the partition before it.
    pub(crate) fn parse(line: &'a str) -> Option<Self> {
        match line.split_whitespace().take(4).collect::<Vec<_>>()[..] {
            ["//", "JOB", name, ..] | ["BG", "//", "JOB", name] => return Some(Self::JobStarted(name)),
            ["EOJ", ..] => return Some(Self::JobEnded),
            _ => {}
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
    fn messages_are_told_from_comments() {
        assert_eq!(Message::parse("// JOB PAY"), Some(Message::JobStarted("PAY")));
        assert_eq!(Message::parse("BG // JOB PAY WEEKLY"), Some(Message::JobStarted("PAY")));
        assert_eq!(Message::parse("EOJ NO NAME"), Some(Message::JobEnded));
        assert_eq!(Message::parse("0S00I JOB PAY CANCELED"), Some(Message::Cancelled));
        assert_eq!(Message::parse("4140A MOUNT"), Some(Message::Other { code: "4140A", text: "MOUNT" }));
        for comment in ["* EOJ PAY", "* // JOB PAY", "* 0S00I JOB PAY CANCELED", ""] {
            assert_eq!(Message::parse(comment), None);
        }
    }
}
