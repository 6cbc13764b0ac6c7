//! Telling what a card of a job deck is. Job control itself checks the operands.

use super::line::OBJECT_MARK;

/// A statement ends before this column, where any mark says that another card follows.
const CONTINUATION: usize = 72;

/// The verbs of `roms/jobctl/reader.cpy`: those that need `//`,
const CONTROL: [&str; 15] = [
    "JOB", "EXEC", "RUN", "OPTION", "UPSI", "DATE", "RSTRT", "LBLTYP", "TLBL", "VOL", "TPLAB", "DLBL",
    "DLAB", "EXTENT", "XTENT",
];
/// those that may go without,
const COMMANDS: [&str; 9] = ["ASSGN", "RESET", "MTC", "LISTIO", "PAUSE", "SET", "LOG", "NOLOG", "CANCEL"];
/// and those of the linkage editor, which begin with a blank.
const LINKAGE: [&str; 4] = ["PHASE", "INCLUDE", "ENTRY", "ACTION"];

pub(super) fn verbs<'a>() -> impl Iterator<Item = &'a str> {
    CONTROL.into_iter().chain(COMMANDS).chain(LINKAGE)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `// VERB`.
    Control,
    /// `//` and a word that is no verb.
    Unknown,
    /// A verb without `//`.
    Command,
    /// For the linkage editor.
    Linkage,
    /// A comment, or a blank card.
    Remark,
    EndOfData,
    EndOfJob,
    /// A card of an object deck.
    Object,
    /// Anything else.
    Stray,
}

/// A card, taken apart as if it were a statement, and in upper case.
#[derive(Debug)]
pub(super) struct Statement {
    pub(super) kind: Kind,
    pub(super) verb: String,
    pub(super) operands: Vec<String>,
    pub(super) is_continued: bool,
}

impl Statement {
    pub(super) fn parse(card: &str) -> Self {
        let text =
            card.chars().take(CONTINUATION - 1).collect::<String>().to_ascii_uppercase().replace('\t', " ");
        let slashed = text.strip_prefix("// ");
        let mut words = slashed.unwrap_or(&text).split_whitespace();
        let verb = words.next().unwrap_or_default();
        let is_in = |verbs: &[&str]| verbs.contains(&verb);
        let kind = match text.get(..2) {
            _ if text.starts_with(OBJECT_MARK) => Kind::Object,
            Some("/*") => Kind::EndOfData,
            Some("/&") => Kind::EndOfJob,
            _ if slashed.is_some() && (is_in(&CONTROL) || is_in(&COMMANDS)) => Kind::Control,
            _ if slashed.is_some() => Kind::Unknown,
            _ if verb.is_empty() || verb == "*" && text.starts_with('*') => Kind::Remark,
            _ if is_in(&LINKAGE) && text.starts_with(' ') => Kind::Linkage,
            _ if is_in(&COMMANDS) => Kind::Command,
            _ => Kind::Stray,
        };
        let operands = words.next().into_iter().flat_map(|field| field.split(',')).map(Into::into).collect();
        let is_marked = card.chars().nth(CONTINUATION - 1).is_some_and(|mark| mark != ' ');
        Self { kind, verb: verb.into(), operands, is_continued: is_marked && is_in(&["TPLAB", "DLAB"]) }
    }

    /// An operand, which is empty if it is left out.
    pub(super) fn operand(&self, index: usize) -> &str {
        self.operands.get(index).map_or("", String::as_str)
    }

    /// What is wrong with an unknown or stray card, and what to do about it.
    pub(super) fn complaint(&self, card: &str) -> (String, &'static str) {
        let verb = self.verb.as_str();
        if LINKAGE.contains(&verb) {
            (format!("{verb} is for the linkage editor"), "begin the card with a blank, and without `//`")
        } else if self.kind == Kind::Unknown {
            (
                format!("there is no statement `// {verb}`"),
                "the statements are those of DOS and TOS, such as EXEC",
            )
        } else if card.trim_start().starts_with("//") {
            let help = "write `// JOB NAME`; the job control of OS/360, as in `//NAME JOB`, is not supported";
            ("a statement has `//` in columns 1 and 2, and then a blank".into(), help)
        } else if CONTROL.contains(&verb) {
            (format!("{verb} needs `//` in front"), "begin the card with `//` and a blank")
        } else {
            let help = "source goes after `// EXEC COBOL` or `// EXEC ASSEMBLY`, and data after the program's `// EXEC`";
            ("this card is not job control, and no step reads it".into(), help)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remark_and_a_sequence_number_are_not_operands() {
        let statement = Statement::parse(&format!("{:72}00000010", "// assgn sys004,x'181' the master"));
        assert_eq!((statement.kind, statement.verb.as_str()), (Kind::Control, "ASSGN"));
        assert_eq!(statement.operands, ["SYS004", "X'181'"]);
    }

    #[test]
    fn the_verbs_are_those_of_job_control() {
        use s360_source::Library;
        let reader = s360_roms::Macros.member("READER", None).unwrap().unwrap().text;
        let tabled = reader.lines().filter_map(|line| line.split_once(" VERB  ")?.1.split(',').next());
        assert_eq!(verbs().skip(1).collect::<Vec<_>>(), tabled.collect::<Vec<_>>());
    }
}
