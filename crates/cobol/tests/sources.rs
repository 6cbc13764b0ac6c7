//! Sources as people bring them, library members, and sources that pass a limit.
#![cfg(test)]
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "a test needs a thread with a larger stack"
)]

use s360_cobol::{Analysis, Dialect, Options, analyse, lay_out};
use s360_source::Sources;

/// Unoptimised code at the limit of nesting needs more stack than a test has.
const MAIN_STACK: usize = 8 << 20;
const RECORD: &str = "01  ROW.\n    02 CELL PIC 9(4).\n    02 MARK PIC XX.\n";

const TABLE: &str = "1 R. 2 T PIC 9 OCCURS 9.";

/// A statement with 200 operators at each of so many depths.
fn nested_subscripts(depth: usize) -> String {
    format!("COMPUTE N = {}N{}", "T (".repeat(depth), format!("{})", " + N".repeat(200)).repeat(depth))
}

fn cards(text: &str) -> String {
    text.lines().map(|line| format!("       {line}\n")).collect()
}

/// A program in free format.
fn program(data: &str, statements: &str) -> String {
    let opening = ">>SOURCE FREE\nPROGRAM-ID. P.\nWORKING-STORAGE SECTION.\n1 N PIC 9.";
    format!("{opening}\n{data}\nPROCEDURE DIVISION.\n{statements}.\n")
}

fn laid_out(text: &str, members: &[(&str, &str)]) -> Analysis {
    let mut sources = Sources::new();
    let file = sources.add("source", text);
    lay_out(&mut sources, file, &members, &Options::default())
}

/// The declared items, as `NAME@offset+length`.
fn layout(text: &str, members: &[(&str, &str)]) -> String {
    let analysis = laid_out(text, members);
    let program = analysis.programs.first().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics));
    let named = program.items.iter().filter_map(|item| Some((item.name.as_ref()?, item)));
    named.map(|(name, item)| format!("{name}@{}+{}", item.offset, item.length)).collect::<Vec<_>>().join(" ")
}

fn messages(text: &str, members: &[(&str, &str)]) -> String {
    let mut sources = Sources::new();
    let file = sources.add("source", text);
    let diagnostics = std::thread::scope(|scope| {
        let analysis = || analyse(&mut sources, file, &members, &Options::default()).diagnostics;
        std::thread::Builder::new()
            .stack_size(MAIN_STACK)
            .spawn_scoped(scope, analysis)
            .unwrap()
            .join()
            .unwrap()
    });
    diagnostics.iter().map(|diagnostic| sources.render(diagnostic, false) + "\n").collect()
}

#[track_caller]
fn assert_says(text: &str, words: &str) {
    let said = messages(text, &[]);
    assert!(said.contains(words), "{said}");
}

#[test]
fn every_form_of_a_copybook_gives_the_same_layout() {
    let numbered = |(number, line): (u32, &str)| format!("{number:06} {line:65}ROW{number:05}\n");
    let forms = [
        cards(RECORD),
        cards(&RECORD.to_lowercase()),
        (1..).zip(RECORD.lines()).map(numbered).collect(),
        RECORD.lines().map(|line| format!("\t{line}\n")).collect(),
        cards(RECORD).replace("           02 CELL", &format!("\t\t     02 CELL{:38}", "")),
        format!("* A comment in column 1\n{RECORD}      * and one in column 7\n"),
        cards(&format!("  * A comment further right\n{RECORD}")),
        format!(" CBL LIST\n{}", cards(RECORD)),
        cards(&format!("EXEC SQL DECLARE T#1 TABLE (A.B INT) END-EXEC.\n{RECORD}")),
        cards(RECORD).replace("CELL", "CE\n      -    LL"),
    ];
    for form in forms {
        assert_eq!(layout(&form, &[]), "ROW@0+6 CELL@0+4 MARK@4+2", "{form}");
    }
}

#[test]
fn an_ambiguous_source_is_told_why() {
    let early = |line: &str| cards("IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nPROCEDURE DIVISION.") + line;
    assert_says("PROGRAM-ID. P.\nPROCEDURE DIVISION.\nSTOP RUN.\n", "starts before column 8");
    let early = |line: &str| format!("      * As cards.\n{}", early(line));
    assert_says(&early(&format!("{:60}DISPLAY 'A LONG ENOUGH LITERAL'.", "")), "runs past column 72");
    assert_says(
        &early(&format!("{:62}DISPLAY 12345\n           STOP RUN.", "")),
        "past column 72 is cut off",
    );
    assert_says(&early("           DISPLAY “HELLO”."), "typographic quotation mark");
    assert_says(&early("           DISPLAY '日'."), "code page 037 has no");
    assert_says(&early("      DISPLAY 'A'.\n      STOP RUN."), "column 7 holds");
    assert_says(&early("           \x1b[31mSTOP RUN."), "colour codes");
    assert_says(&early("      $IF DEMO DEFINED"), "the directive `IF` is never ended");
    assert_says("000020 IDENTIFICATION DIVISION.\n000010 PROGRAM-ID. 'P'.", "out of sequence");
}

#[test]
fn a_source_that_is_sound_only_in_free_format_is_read_so() {
    let text = cards(&format!("PROGRAM-ID. P.\n1 TOTAL PIC 9.\n{:55}DISPLAY TOTAL.", ""));
    let said = messages(&text, &[]);
    assert!(said.contains("read as free format") && !said.contains("error"), "{said}");
}

#[test]
fn a_cut_is_told_before_the_errors_that_it_causes() {
    for statement in ["DISPLAY TOTAL.", "MOVE 1 TOTOTALSUM", "DISPLAY TOTAL. *> Comment"] {
        let text = cards(&format!("PROGRAM-ID. P.\n1 TOTAL PIC 9.\n{:56}{statement}\nGOBACK.", ""));
        let said = messages(&format!("      * As cards.\n{text}"), &[]);
        assert!(said.starts_with("warning: the text past column 72") && said.contains("error"), "{said}");
    }
}

#[test]
fn a_faulty_test_in_a_directive_is_the_last_error() {
    let cases = [
        ("IF 1 =", "expected a literal or the name of a constant after `=`"),
        ("IF 1 = \"A\"", "cannot be compared"),
        ("IF (1 = 1", "expected `)`"),
        ("EVALUATE LOST", "`LOST` is not defined"),
        (&format!("IF {}", "(".repeat(1000)), "levels of nesting"),
    ];
    for (directive, words) in cases {
        let said = messages(&program("", &format!(">>{directive}\nNOT COBOL\n>>END-IF\nNOR THIS")), &[]);
        assert!(said.contains(words) && said.matches("error").count() == 1, "{said:.2000}");
    }
}

#[test]
fn a_member_and_its_copier_see_the_constants_that_come_before() {
    let member = "$IF WIDE DEFINED\n1 A PIC X(WIDE).\n$ELSE\n1 B PIC X.\n$END\n$SET CONSTANT TWO (2)";
    let text = program("COPY M. 78 WIDE VALUE 9. COPY M. 1 C PIC X(TWO).", "GOBACK");
    assert_eq!(layout(&text, &[("M", member)]), "N@0+1 B@0+1 A@0+9 C@0+2");
}

#[test]
fn the_edits_of_a_basis_are_checked() {
    let members = [("OLD", "000100 PROGRAM-ID. P.\n000200 GOBACK.\n"), ("BARE", "       GOBACK.\n")];
    let said = |text: &str| messages(&cards(text), &members);
    assert!(said("BASIS OLD\nDELETE 200\nINSERT 100").contains("out of order"));
    assert!(said("BASIS OLD\nGOBACK.").contains("expected INSERT or DELETE"));
    assert!(said("BASIS BARE").contains("no sequence number"));
}

#[test]
fn a_word_that_is_reserved_only_here_and_there_can_be_any_name() {
    let text = ">>SOURCE FREE\nPROGRAM-ID. STRING. SPECIAL-NAMES. SYSOUT IS SERVICE CLASS INITIALISE IS \"A\".\n\
                1 NOTE PIC X. 1 T. 2 E PIC X OCCURS 2 INDEXED BY I ALLOCATE.\n\
                PROCEDURE DIVISION. STRING NOTE DELIMITED SIZE INTO E (ALLOCATE).\n\
                IF NOTE IS INITIALISE DISPLAY 1 UPON SERVICE.\n";
    assert_eq!(messages(text, &[]), "");
}

#[test]
fn a_layout_takes_more_than_a_compiler_would() {
    let copybook = cards("01 RECORD.\n 05 LINES PIC N(3).\n 05 LINK POINTER.");
    assert_eq!(layout(&copybook, &[]), "RECORD@0+10 LINES@0+6 LINK@6+4");
}

#[test]
fn the_text_decides_the_dialect() {
    let dialect = |text: &str| {
        let analysis = laid_out(&cards(text), &[]);
        (analysis.programs[0].dialect, analysis.either_dialect)
    };
    let named = |name: &str, entry: &str| {
        format!(
            "IDENTIFICATION DIVISION.\nPROGRAM-ID. {name}.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n{entry}"
        )
    };
    assert_eq!(dialect(&named("'P'", "77 DATE PICTURE X.")), (Dialect::Dos, false));
    assert_eq!(dialect(&named("'P'", "77 A PIC X.")), (Dialect::Cobol85, false));
    assert_eq!(dialect(&named("P", "77 A PICTURE X.")), (Dialect::Cobol85, false));
    assert_eq!(dialect("01 A PICTURE X."), (Dialect::Dos, true));
    assert_eq!(dialect("01 A PIC X."), (Dialect::Cobol85, false));
}

#[test]
fn headings_may_be_left_out() {
    let texts = [
        "DISPLAY 1.",
        "PROCEDURE DIVISION. GOBACK.",
        "1 A PIC X. DISPLAY A.",
        "SPECIAL-NAMES. C01 IS HEAD. 1 A PIC X. GOBACK.",
    ];
    for text in texts {
        assert_eq!(messages(&cards(text), &[]), "", "{text}");
    }
}

#[test]
fn a_constant_can_measure_the_record_before_it() {
    let text = cards(
        "1 R. 78 TWO VALUE 2. 2 A PIC X(TWO). 2 B PIC X.\n78 ALL-OF VALUE LENGTH OF R. 1 S PIC X(ALL-OF).",
    );
    assert_eq!(layout(&text, &[]), "R@0+3 A@0+2 B@2+1 S@0+3");
}

#[test]
fn members_are_copied() {
    let (row, tagged) =
        (cards(&RECORD.replace("PIC", "PICTURE")), cards("02 :T:-A PIC X(:N:).\n02 B-(U)-C PIC X."));
    let members = [("ROW", &*row), ("TAGGED", &*tagged)];
    assert_eq!(layout(&cards("01 LINE-1 COPY 'ROW'."), &members), "LINE-1@0+6 CELL@0+4 MARK@4+2");
    let replacing = "01 R. COPY TAGGED REPLACING ==:T:== BY ==OLD==\n  ==:N:== BY ==7== ==(U)== BY ==NEW==.";
    assert_eq!(layout(&cards(replacing), &members), "R@0+8 OLD-A@0+7 B-NEW-C@7+1");
}

#[test]
fn a_fault_in_a_member_shows_both_places() {
    let said = messages(&program("COPY BAD.", "GOBACK"), &[("BAD", "1 B PIC Q.")]);
    assert!(said.contains("BAD:1:9") && said.contains("source:5:1"), "{said}");
    assert!(messages(&program("COPY SELF.", "GOBACK"), &[("SELF", "COPY SELF.")]).contains("copies itself"));
    assert_says(&program("COPY LOST.", "GOBACK"), "no library member `LOST`");
}

#[test]
fn what_passes_a_limit_is_refused() {
    let doubling: String =
        (1..40).map(|n| format!("1 T{n} TYPEDEF. 2 A USAGE T{0}. 2 B USAGE T{0}.\n", n - 1)).collect();
    let cases = [
        (program("", &"IF N = 1 ".repeat(10_000)), "levels of nesting"),
        (program("", &format!("COMPUTE N = {}1", "(".repeat(10_000))), "levels of nesting"),
        (program("", &format!("IF {}N = 1 GOBACK", "NOT ".repeat(10_000))), "levels of nesting"),
        (program("", &format!("COMPUTE N = {}1", "N + ".repeat(10_000))), "operators in one expression"),
        (program(TABLE, &nested_subscripts(3)), "operators within subscripts"),
        (program("1 R. 2 A OCCURS 70000. 3 B PIC X(70000) OCCURS 9.", "GOBACK"), "ends past"),
        (program("1 A PIC X(9000000) EXTERNAL. 1 B PIC X(9000000).", "GOBACK"), "bytes of data"),
        (program(&format!("1 T0 TYPEDEF PIC X.\n{doubling}1 X USAGE T39."), "GOBACK"), "data items"),
    ];
    for (text, words) in cases {
        let said = messages(&text, &[]);
        assert!(said.contains(words) && said.matches("error").count() == 1, "{words}: {said:.2000}");
    }
}

#[test]
fn members_cannot_multiply_without_end() {
    let members: Vec<_> =
        (0..40).map(|n| (format!("M{n}"), format!("COPY M{0}. COPY M{0}.", n + 1))).collect();
    let members: Vec<_> =
        members.iter().map(|(name, text)| (&**name, &**text)).chain([("M40", "")]).collect();
    assert!(messages(&program("COPY M0.", "GOBACK"), &members).contains("too much is copied"));
}

#[test]
fn what_is_just_within_the_limits_is_taken() {
    let nested = format!("{}COMPUTE N = {}1{}", "IF N = 1 ".repeat(100), "(".repeat(90), ")".repeat(90));
    assert_eq!(messages(&program("", &nested), &[]), "");
    let deepest = format!("{}{}", "IF N = 1 ".repeat(190), nested_subscripts(2));
    assert_eq!(messages(&program(TABLE, &deepest), &[]), "");
}

#[test]
fn the_analysis_survives_errors() {
    let text = program("1 R. 2 A PIC Q. 2 B PIC XX.", "MOVE TO. ONE. MOVE B OF R TO LOST. PERFORM ONE");
    let mut sources = Sources::new();
    let file = sources.add("source", text);
    let analysis = analyse(&mut sources, file, &s360_source::NoLibrary, &Options::default());
    assert_eq!((analysis.diagnostics.len(), analysis.programs.len()), (3, 0));

    let program = &analysis.faulty_programs[0];
    assert_eq!(program[program.items_named("B", &["R"])[0]].length, 2);
    assert_eq!(program.procedures[1].name, "ONE");
    let place = |span| (sources.slice(span), sources.locate(span).line);
    let uses: Vec<_> = program.uses.iter().map(|each| (place(each.span), place(each.declaration))).collect();
    assert_eq!(uses, [(("B OF R", 7), ("B", 5)), (("ONE", 7), ("ONE", 7))]);
}

#[test]
fn a_program_with_an_empty_name_has_its_files_checked() {
    let text = ">>SOURCE FREE\nPROGRAM-ID. \"\". FILE-CONTROL. SELECT F ASSIGN \"F\".\n\
                PROCEDURE DIVISION. OPEN INPUT F. READ F.\n";
    assert_says(text, "`F` has no FD");
}

#[test]
fn the_other_dialect_is_suggested_only_for_what_it_allows() {
    let early = |statements: &str| {
        let opening = "IDENTIFICATION DIVISION.\nPROGRAM-ID. 'P'.\nDATA DIVISION.\nWORKING-STORAGE SECTION.";
        cards(&format!("{opening}\n77  A PICTURE X.\nPROCEDURE DIVISION.\nONE.\n{statements}"))
    };
    let suggestions = |statements| messages(&early(statements), &[]).matches("--dialect cobol85").count();
    assert_eq!(suggestions("    DISPLAY A (1:1).\n    DISPLAY LOST."), 1);
    assert_eq!(suggestions("    DISPLAY A AT 0101.\n    DISPLAY A AT 0201."), 0);
    let entered = "    DISPLAY A (1:1).\n    ENTER LINKAGE.\n    RETURN.\n    ENTER COBOL.";
    assert_eq!(suggestions(entered), 0);
}

#[test]
fn a_call_is_compared_with_the_contained_program_of_its_own_caller() {
    let outer = |name: &str, using: &str| {
        format!(
            "PROGRAM-ID. {name}. PROCEDURE DIVISION. CALL \"INNER\".\n\
             PROGRAM-ID. INNER. LINKAGE SECTION. 1 L PIC X. PROCEDURE DIVISION {using}.\n\
             END PROGRAM INNER. END PROGRAM {name}.\n"
        )
    };
    let said = messages(&format!(">>SOURCE FREE\n{}{}", outer("A", ""), outer("B", "USING L")), &[]);
    assert!(said.matches("has no argument").count() == 1 && said.contains("source:5:"), "{said}");
}

#[test]
fn copies_of_long_members_and_literals_are_counted() {
    let remarks = format!("*> {}\n", "-".repeat(1 << 20));
    let said = messages(&program("", &"COPY REMARKS. ".repeat(9000)), &[("REMARKS", &remarks)]);
    assert!(said.matches("too much is copied").count() == 1 && said.contains("64 MB"), "{said}");

    let data = format!("1 X PIC X(8000). 88 FULL VALUE \"{0}\". 78 C VALUE \"{0}\".", "A".repeat(8000));
    let each = ["MOVE C TO X ", "IF FULL CONTINUE END-IF ", "SET FULL TO TRUE "].map(|it| it.repeat(9000));
    for statements in each.into_iter().chain([format!("MOVE C TO {}", "X ".repeat(9000))]) {
        assert_says(&program(&data, &statements), "too many bytes of literals and constants");
    }
}

#[test]
fn a_paragraph_that_performs_itself_draws_a_warning() {
    assert_says(&program("", "A. PERFORM A"), "`A` PERFORMs itself, and");
    assert_says(&program("", "S SECTION. A. EXIT. B. PERFORM S"), "`B` PERFORMs itself, and");
    assert_says(
        &program("", "A. PERFORM B THRU C. B. EXIT. C. PERFORM A"),
        "`A` PERFORMs itself through `C`",
    );
    assert_eq!(
        messages(&program("", "A. PERFORM B PERFORM C. B. PERFORM C. C. PERFORM D. D. EXIT"), &[]),
        ""
    );
}

#[test]
fn a_file_can_be_assigned_to_a_word_of_a_later_clause() {
    for word in ["PASSWORD", "NULL", "FREE"] {
        let text = format!(">>SOURCE FREE\nPROGRAM-ID. P. SELECT F ASSIGN TO {word}. FD F. 1 R PIC X.\n");
        assert_eq!(messages(&text, &[]), "");
    }
}

#[test]
fn replacing_cannot_blow_a_source_up() {
    let (long, uses) = ("L".repeat(60_000), "DISPLAY A ".repeat(2000));
    assert_says(&program("", &format!("REPLACE ==A== BY ==\"{long}\"==. {uses}")), "the source is too long");
    assert_says(&program("", &format!("REPLACE LEADING ==A== BY =={long}==. {uses}")), "too many bytes");
    let said = messages(&program("", &format!("COPY USES REPLACING A BY {long}")), &[("USES", &uses)]);
    assert!(said.contains("the source is too long"), "{said:.200}");
}
