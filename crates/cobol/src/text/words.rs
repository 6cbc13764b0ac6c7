//! The reserved words of each dialect.
//!
//! The parser knows the words of both. A word of the other dialect is a name if the program
//! declares it, and otherwise is reported here and then parsed as what it is.

use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use s360_source::Diagnostic;

use super::{Margin, Token, TokenKind};
use crate::Dialect;
use crate::report::Report;

/// How a dialect regards a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Reserved,
    /// Reserved, but used by no format. IBM's own programs have such names, so they are only warned of.
    Idle,
    /// Reserved only since 1974 or 1985, so that an older program's use of it as a name is only warned of.
    Later,
    /// Has its meaning, unless the program declares it as a name.
    Extension,
    /// Belongs to the other dialect, unless the program declares it as a name.
    Foreign,
    /// Is only a name.
    Free,
}

use Standing::{Extension, Foreign, Free, Idle, Later, Reserved};

/// Words, with their standing in 1966 and in COBOL-85. Those after `:` are verbs.
const VOCABULARY: &[(Standing, Standing, &str)] = &[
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
        "ASCENDING CF CH CLOCK-UNITS CODE COLUMN CONTROL CONTROLS DE DESCENDING DETAIL FINAL FOOTING GROUP
         HEADING INDICATE LAST LEFT LINE LINE-COUNTER PAGE PAGE-COUNTER PF PH PLUS RD REPORT REPORTING
         REPORTS RF RH SOURCE SUM TYPE",
    ),
    (Idle, Later, "COUNT OVERFLOW RELATIVE"),
    (Idle, Free, "CYCLES FILE-ID FILES LIBRARY OH OV PRINT-SWITCH PROCESSING PROTECTION SA WITHOUT"),
    (
        Foreign,
        Reserved,
        "COMMA COMP CORR CURRENCY DECIMAL-POINT DOWN END-OF-PAGE EOP INDEX JUST MEMORY MULTIPLE OFF OPTIONAL
         PIC POSITION PROGRAM REMAINDER RENAMES SEGMENT-LIMIT SIGN SPECIAL-NAMES STATUS SYNC SYNCHRONIZED
         TAPE THROUGH UP VALUES
         : SET",
    ),
    (
        Foreign,
        Later,
        "ALPHABET ALPHABETIC-LOWER ALPHABETIC-UPPER ALPHANUMERIC ALPHANUMERIC-EDITED ALSO ANY BINARY BOTTOM
         CD CHARACTER CLASS CODE-SET COLLATING COMMON COMMUNICATION CONTENT CONVERTING DATE DAY DAY-OF-WEEK
         DEBUGGING DELIMITED DELIMITER DUPLICATES DYNAMIC END-ADD END-CALL END-COMPUTE END-DELETE END-DIVIDE
         END-EVALUATE END-IF END-MULTIPLY END-PERFORM END-READ END-RETURN END-REWRITE END-SEARCH END-START
         END-STRING END-SUBTRACT END-UNSTRING END-WRITE EXCEPTION EXTEND EXTERNAL FALSE GLOBAL INITIAL LINAGE
         LINAGE-COUNTER NATIVE NUMERIC-EDITED ORDER OTHER PACKED-DECIMAL PADDING POINTER REFERENCE REMOVAL
         SEPARATE SEQUENCE SORT-MERGE STANDARD-1 STANDARD-2 TEST TIME TOP TRAILING TRUE
         : CANCEL CONTINUE DELETE EVALUATE INITIALIZE INSPECT MERGE START STRING UNSTRING",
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
        "ADDRESS END-CHAIN NULL NULLS RETURNING SHARING
         : ALLOCATE CHAIN COMMIT DISABLE ENABLE EXEC FREE INITIALISE INVOKE JSON PURGE RECEIVE ROLLBACK SEND SERVICE SUPPRESS
         UNLOCK XML",
    ),
];

/// The later words that can be all of a sentence, or can begin an entry that has no name.
const LONE_WORDS: [&str; 7] =
    ["CONTINUE", "BINARY", "PACKED-DECIMAL", "POINTER", "TRAILING", "EXTERNAL", "GLOBAL"];

/// How far back INDEXED BY is sought.
const MOST_INDEXES: usize = 16;

/// Later words, each with the word that 1966 has for it.
const SYNONYMS: [(&str, &str); 11] = [
    ("PIC", "PICTURE"),
    ("COMP", "COMPUTATIONAL"),
    ("BINARY", "COMPUTATIONAL"),
    ("COMP-1", "COMPUTATIONAL-1"),
    ("COMP-2", "COMPUTATIONAL-2"),
    ("COMP-3", "COMPUTATIONAL-3"),
    ("PACKED-DECIMAL", "COMPUTATIONAL-3"),
    ("COMP-4", "COMPUTATIONAL"),
    ("JUST", "JUSTIFIED"),
    ("THROUGH", "THRU"),
    ("VALUES", "VALUE"),
];

#[derive(Clone, Copy)]
pub(super) struct Word {
    dos: Standing,
    cobol85: Standing,
    kind: TokenKind,
}

static WORDS: LazyLock<FxHashMap<&str, Word>> = LazyLock::new(|| {
    let mut words = FxHashMap::default();
    for &(dos, cobol85, list) in VOCABULARY {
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
    let is_verb =
        move |word: &Word| word.kind == TokenKind::Verb && matches!(word.standing(dialect), Reserved | Later);
    WORDS.iter().filter(move |(_, word)| is_verb(word)).map(|(text, _)| *text)
}

/// Marks the words that have a fixed meaning in this program.
pub(super) fn mark(tokens: &mut [Token], dialect: Dialect, report: &Report) {
    let declarations = declarations(tokens);
    let declared: FxHashSet<_> = declarations.iter().map(|&at| tokens[at].text.clone()).collect();
    let (named, mut refused) = (later_names(tokens, &declarations), FxHashSet::default());
    for token in &mut *tokens {
        let Some(word) = Word::find(token) else { continue };
        match word.standing(dialect) {
            Free => continue,
            Later if !named.contains(&token.text) => {}
            Idle | Later if declared.contains(&token.text) => {
                if refused.insert(token.text.clone()) {
                    report.warn(token.span, format!("{token} is a reserved word"), "choose another name");
                }
                continue;
            }
            Extension | Foreign if declared.contains(&token.text) => continue,
            Foreign if refused.insert(token.text.clone()) => {
                refuse(token, dialect, report);
            }
            _ => {}
        }
        token.kind = word.kind;
    }
    if dialect.has(crate::dialect::Form::Sharing) {
        super::transaction::mark_verbs(tokens);
    }
}

/// Refuses a word of the other dialect.
fn refuse(word: &Token, dialect: Dialect, report: &Report) {
    let error =
        Diagnostic::error(word.span, format!("{} does not have the word {word}", dialect.rules().title));
    report.add(match SYNONYMS.iter().find(|(short, _)| word.spells(short)) {
        Some((_, long)) => error.with_help(format!("write `{long}`")),
        None => error,
    });
}

/// The declared words that are surely names within a program. One that can be a clause or a sentence by itself
/// must also be used as a name.
fn later_names(tokens: &[Token], declarations: &[usize]) -> FxHashSet<Rc<str>> {
    let names_program = |at: usize| at >= 2 && tokens[at - 2].spells("PROGRAM-ID");
    let declared: FxHashSet<_> =
        declarations.iter().filter(|&&at| !names_program(at)).map(|&at| tokens[at].text.clone()).collect();
    let can_stand_alone = |word: &str| word.starts_with("END-") || LONE_WORDS.contains(&word);
    let mut names: FxHashSet<_> = declared.iter().filter(|word| !can_stand_alone(word)).cloned().collect();
    for words in tokens.windows(4).filter(|words| !declared.is_empty() && words[2].is_word()) {
        let [second_last, last, word, next] = words else { continue };
        let is_used = last.spells_any(&["PERFORM", "GO", "TO", "THRU", "THROUGH", "MOVE", "OF"])
            && !second_last.spells("EXIT")
            || last.is_digits() && second_last.is(".") && next.spells_any(&["PIC", "PICTURE"]);
        if is_used && declared.contains(&word.text) {
            names.insert(word.text.clone());
        }
    }
    names
}

/// The words of either dialect that stand where only a new name can.
pub(super) fn declared(tokens: &[Token]) -> FxHashSet<Rc<str>> {
    declarations(tokens).into_iter().map(|at| tokens[at].text.clone()).collect()
}

/// The indexes of those words.
fn declarations(tokens: &[Token]) -> Vec<usize> {
    let mut names = Vec::new();
    let (mut in_procedures, mut has_reporting) = (false, false);
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| Word::find(token).is_some()) {
        let next = tokens.get(at + 1);
        in_procedures = token.spells("PROCEDURE") || in_procedures && !token.spells("PROGRAM-ID");
        has_reporting |= in_procedures && token.spells("REPORTING");
        let declares = match &tokens[..at] {
            [.., last] if last.spells_any(&["SELECT", "FD", "SD", "APPLY"]) => !token.spells("OPTIONAL"),
            before if is_extension_verb(token) && wants_name(before) => true,
            before if token.spells_any(&["NULL", "NULLS"]) && wants_name(before) => {
                !precedes_value(before, in_procedures)
            }
            [.., indexed, by] if indexed.spells("INDEXED") && by.spells("BY") => true,
            [.., heading, period] if heading.spells("PROGRAM-ID") && period.is(".") => true,
            [.., period] if period.is(".") && in_procedures => {
                let is_verb =
                    token.spells_any(&["GOBACK", "CONTINUE"]) || has_reporting && token.spells("SUPPRESS");
                let is_statement = is_verb && !is_dos_heading(&tokens[at..]);
                !is_statement && next.is_some_and(|next| next.is(".") || next.spells("SECTION"))
            }
            [level] | [.., _, level] if level.is_digits() && (at == 1 || tokens[at - 2].is(".")) => {
                let is_clause = token.spells("PIC") || token.text.starts_with("COMP-");
                !is_clause || next.is_some_and(|next| next.spells("PICTURE"))
            }
            _ => false,
        };
        if declares {
            names.push(at);
        }
    }
    names
}

fn is_extension_verb(token: &Token) -> bool {
    Word::find(token).is_some_and(|word| word.kind == TokenKind::Verb && word.cobol85 == Extension)
}

/// Whether `before` ends within a clause that names a device, a class, a file or indexes.
fn wants_name(before: &[Token]) -> bool {
    let is_name =
        |token: &&Token| token.is_word() && (Word::find(token).is_none() || is_extension_verb(token));
    let mut past_names =
        before.iter().rev().take(MOST_INDEXES).skip_while(|token| is_name(token) || token.spells("BY"));
    match before {
        [.., assign, to] if assign.spells("ASSIGN") && to.spells("TO") => true,
        [.., last] if last.spells_any(&["IS", "CLASS", "ALPHABET", "OPTIONAL", "ASSIGN"]) => true,
        _ => past_names.next().is_some_and(|token| token.spells("INDEXED")),
    }
}

/// Whether `before` ends with an IS that leads to a value, and not to a new name.
fn precedes_value(before: &[Token], in_procedures: bool) -> bool {
    in_procedures || matches!(before, [.., word, _] if word.spells_any(&["VALUE", "VALUES", "FALSE"]))
}

/// Whether a one-word sentence stands in margin A with its paragraph's text in margin B.
pub(super) fn is_dos_heading(tokens: &[Token]) -> bool {
    matches!(tokens, [name, _, next, ..] if name.margin == Margin::A && next.margin != Margin::A)
}
