//! The reserved words of each dialect.
//!
//! The parser knows the words of both. A word of the other dialect is a name if the program
//! declares it, and otherwise is reported here and then parsed as what it is.

use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Margin, Token, TokenKind};
use crate::Dialect;
use crate::report::Report;

/// How a dialect regards a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Reserved,
    /// Reserved, but used by no format. IBM's own programs have such names, so they are only warned of.
    Idle,
    /// Has its meaning, unless the program declares it as a name.
    Extension,
    /// Belongs to the other dialect, unless the program declares it as a name.
    Foreign,
    /// Is only a name.
    Free,
}

use Standing::{Extension, Foreign, Free, Idle, Reserved};

/// Words, with their standing in 1966 and in COBOL-85. Those after `:` are verbs.
const VOCABULARY: [(Standing, Standing, &str); 9] = [
    (
        Reserved,
        Reserved,
        "ACCESS ADVANCING AFTER ALL ALPHABETIC ALTERNATE AND ARE AREA AREAS ASSIGN AT AUTHOR BEFORE BLANK
         BLOCK BY CHARACTERS COBOL COMPUTATIONAL CONFIGURATION CONTAINS COPY CORRESPONDING DATA
         DATE-COMPILED DATE-WRITTEN DECLARATIVES DEPENDING DIVISION ELSE END ENVIRONMENT EQUAL ERROR EVERY
         FD FILE FILE-CONTROL FILLER FIRST FOR FROM GIVING GREATER HIGH-VALUE HIGH-VALUES I-O I-O-CONTROL
         IDENTIFICATION IN INDEXED INPUT INPUT-OUTPUT INSTALLATION INTO INVALID IS JUSTIFIED KEY LABEL
         LEADING LESS LINES LINKAGE LOCK LOW-VALUE LOW-VALUES MODE NEGATIVE NEXT NO NOT NUMERIC
         OBJECT-COMPUTER OCCURS OF OMITTED ON OR ORGANIZATION OUTPUT PICTURE POSITIVE PROCEDURE PROCEED
         PROGRAM-ID QUOTE QUOTES RANDOM RECORD RECORDS REDEFINES REEL REPLACING RERUN RESERVE REVERSED
         REWIND RIGHT ROUNDED RUN SAME SD SECTION SECURITY SELECT SENTENCE SEQUENTIAL SIZE SOURCE-COMPUTER
         SPACE SPACES STANDARD SYMBOLIC TALLYING THAN THEN THRU TIMES TO UNIT UNTIL UPON USAGE USING VALUE
         VARYING WHEN WITH WORKING-STORAGE ZERO ZEROES ZEROS
         : ACCEPT ADD ALTER CALL CLOSE COMPUTE DISPLAY DIVIDE ENTER EXIT GENERATE GO IF INITIATE MOVE
         MULTIPLY OPEN PERFORM READ RELEASE RESET RETURN REWRITE SEARCH SORT STOP SUBTRACT TERMINATE USE
         WRITE",
    ),
    (
        Reserved,
        Extension,
        "CHANGED COMPUTATIONAL-1 COMPUTATIONAL-2 COMPUTATIONAL-3 NAMED OTHERWISE RECORDING TRACE
         : ENTRY EXAMINE EXHIBIT READY TRANSFORM",
    ),
    (
        Reserved,
        Foreign,
        "ACTUAL APPLY CHECKING CREATING DIRECT-ACCESS DISPLAY-ST FORM-OVERFLOW MORE-LABELS UNIT-RECORD
         UTILITY WRITE-ONLY",
    ),
    (
        Reserved,
        Free,
        "BEGINNING CONSOLE DIRECT ENDING IBM-360 INCLUDE LABELS REMARKS RESTRICTED SYSPUNCH TALLY TRACK
         TRACKS UNITS
         : NOTE",
    ),
    (
        Idle,
        Reserved,
        "ASCENDING CF CH CLOCK-UNITS CODE COLUMN CONTROL CONTROLS COUNT DE DESCENDING DETAIL FINAL FOOTING
         GROUP HEADING INDICATE LAST LEFT LINE LINE-COUNTER OVERFLOW PAGE PAGE-COUNTER PF PH PLUS RD
         RELATIVE REPORT REPORTING REPORTS RF RH SOURCE SUM TYPE",
    ),
    (Idle, Free, "CYCLES FILE-ID FILES LIBRARY OH OV PRINT-SWITCH PROCESSING PROTECTION SA WITHOUT"),
    (
        Foreign,
        Reserved,
        "ALPHABET ALPHABETIC-LOWER ALPHABETIC-UPPER ALPHANUMERIC ALPHANUMERIC-EDITED ALSO ANY BINARY BOTTOM
         CD CHARACTER CLASS CODE-SET COLLATING COMMA COMMON COMMUNICATION COMP CONTENT CONVERTING CORR
         CURRENCY DATE DAY DAY-OF-WEEK DEBUGGING DECIMAL-POINT DELIMITED DELIMITER DOWN DUPLICATES DYNAMIC
         END-ADD END-CALL END-COMPUTE END-DELETE END-DIVIDE END-EVALUATE END-IF END-MULTIPLY END-OF-PAGE
         END-PERFORM END-READ END-RETURN END-REWRITE END-SEARCH END-START END-STRING END-SUBTRACT
         END-UNSTRING END-WRITE EOP EXCEPTION EXTEND EXTERNAL FALSE GLOBAL INDEX INITIAL JUST LINAGE
         LINAGE-COUNTER MEMORY MULTIPLE NATIVE NUMERIC-EDITED OFF OPTIONAL ORDER OTHER PACKED-DECIMAL
         PADDING PIC POINTER POSITION PROGRAM REFERENCE REMAINDER REMOVAL RENAMES SEGMENT-LIMIT SEPARATE
         SEQUENCE SIGN SORT-MERGE SPECIAL-NAMES STANDARD-1 STANDARD-2 STATUS SYNC SYNCHRONIZED TAPE TEST
         THROUGH TIME TOP TRAILING TRUE UP VALUES
         : CANCEL CONTINUE DELETE EVALUATE INITIALIZE INSPECT MERGE SET START STRING UNSTRING",
    ),
    (
        Foreign,
        Extension,
        "BINARY-CHAR BINARY-DOUBLE BINARY-LONG BINARY-SHORT COMP-1 COMP-2 COMP-3 COMP-4 COMP-5 COMP-X
         COMPUTATIONAL-4 COMPUTATIONAL-5 END-ACCEPT END-DISPLAY END-EXEC FUNCTION LOCAL-STORAGE RECURSIVE
         TYPEDEF
         : GOBACK",
    ),
    (
        Free,
        Extension,
        "ADDRESS RETURNING SHARING
         : ALLOCATE CHAIN COMMIT DISABLE ENABLE EXEC INVOKE JSON PURGE RECEIVE ROLLBACK SEND SUPPRESS
         UNLOCK XML",
    ),
];

#[derive(Clone, Copy)]
pub(super) struct Word {
    dos: Standing,
    cobol85: Standing,
    kind: TokenKind,
}

static WORDS: LazyLock<FxHashMap<&str, Word>> = LazyLock::new(|| {
    let mut words = FxHashMap::default();
    for (dos, cobol85, list) in VOCABULARY {
        let (others, verbs) = list.split_once(':').unwrap_or((list, ""));
        for (kind, list) in [(TokenKind::Reserved, others), (TokenKind::Verb, verbs)] {
            words.extend(list.split_whitespace().map(|word| (word, Word { dos, cobol85, kind })));
        }
    }
    words
});

impl Word {
    pub(super) fn find(token: &Token) -> Option<Self> {
        token.is_word().then(|| WORDS.get(&*token.text).copied()).flatten()
    }

    pub(super) fn standing(self, dialect: Dialect) -> Standing {
        match dialect {
            Dialect::Dos => self.dos,
            Dialect::Cobol85 => self.cobol85,
        }
    }
}

/// The verbs that `dialect` reserves.
pub(crate) fn verbs(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    let is_verb = move |word: &Word| word.kind == TokenKind::Verb && word.standing(dialect) == Reserved;
    WORDS.iter().filter(move |(_, word)| is_verb(word)).map(|(text, _)| *text)
}

/// Marks the words that have a fixed meaning in this program.
pub(super) fn mark(tokens: &mut [Token], dialect: Dialect, report: &Report) {
    let declared = declared(tokens);
    let mut refused = FxHashSet::default();
    for token in &mut *tokens {
        let Some(word) = Word::find(token) else { continue };
        match word.standing(dialect) {
            Free => continue,
            Idle if declared.contains(&token.text) => {
                if refused.insert(token.text.clone()) {
                    report.warn(token.span, format!("{token} is a reserved word"), "choose another name");
                }
                continue;
            }
            Extension | Foreign if declared.contains(&token.text) => continue,
            Foreign if refused.insert(token.text.clone()) => {
                report.foreign(token.span, &format!("the word {token}"));
            }
            _ => {}
        }
        token.kind = word.kind;
    }
    if dialect.has(crate::dialect::Form::Sharing) {
        super::transaction::mark_verbs(tokens);
    }
}

/// The words of either dialect that stand where only a new name can.
pub(super) fn declared(tokens: &[Token]) -> FxHashSet<Rc<str>> {
    let mut names = FxHashSet::default();
    let mut in_procedures = false;
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| Word::find(token).is_some()) {
        let next = tokens.get(at + 1);
        in_procedures = token.spells("PROCEDURE") || in_procedures && !token.spells("PROGRAM-ID");
        let declares = match &tokens[..at] {
            [.., last] if last.spells_any(&["SELECT", "FD", "SD", "APPLY"]) => !token.spells("OPTIONAL"),
            [.., indexed, by] if indexed.spells("INDEXED") && by.spells("BY") => true,
            [.., heading, period] if heading.spells("PROGRAM-ID") && period.is(".") => true,
            [.., period] if period.is(".") && in_procedures => {
                let is_statement =
                    token.spells_any(&["GOBACK", "CONTINUE"]) && !is_dos_heading(&tokens[at..]);
                !is_statement && next.is_some_and(|next| next.is(".") || next.spells("SECTION"))
            }
            [level] | [.., _, level] if level.is_digits() && (at == 1 || tokens[at - 2].is(".")) => {
                let is_clause = token.spells("PIC") || token.text.starts_with("COMP-");
                !is_clause || next.is_some_and(|next| next.spells("PICTURE"))
            }
            _ => false,
        };
        if declares {
            names.insert(token.text.clone());
        }
    }
    names
}

/// Whether a one-word sentence stands in margin A with its paragraph's text in margin B.
pub(super) fn is_dos_heading(tokens: &[Token]) -> bool {
    matches!(tokens, [name, _, next, ..] if name.margin == Margin::A && next.margin != Margin::A)
}
