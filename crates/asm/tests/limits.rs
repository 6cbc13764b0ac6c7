//! Past each limit comes one refusal that names it.

use s360_asm::{Options, assemble};
use s360_source::Sources;

/// The messages and advice for a program whose statements are parted by semicolons, and may be of any length.
fn complaints(program: &str) -> String {
    let mut text = String::new();
    for statement in program.split(';').chain([" END"]) {
        let (first, rest) = statement.split_at(statement.len().min(71));
        text += first;
        for piece in rest.as_bytes().chunks(56) {
            text += &format!("X\n{:15}{}", "", String::from_utf8_lossy(piece));
        }
        text += "\n";
    }
    let mut sources = Sources::new();
    let file = sources.add("CASE", text);
    let library = [("SELF", " COPY SELF")];
    let assembly = assemble(&mut sources, file, &&library[..], &Options::default());
    assembly.diagnostics.iter().map(|it| format!("{} {:?}\n", it.message, it.help)).collect()
}

#[track_caller]
fn refuses(program: &str, cause: &str) {
    let complaints = complaints(program);
    assert!(complaints.contains(cause), "{complaints}");
}

#[test]
fn macros_that_never_end() {
    refuses(" MACRO; AGAIN; AGAIN; AGAIN; MEND; AGAIN", "may nest only 255 deep");
    refuses(".L AGO .L", "branches has run out");
    refuses(".L ACTR 9; AGO .L", "limit of 1000000 statements");
    refuses(".L L 1,&NONE; AGO .L", "after 1000 such faults");
    refuses(" MACRO; GROW &A; GROW &A&A; MEND; GROW X", "only 16384 characters");
    refuses(" COPY SELF", "copies itself");
}

#[test]
fn long_operands_count_as_work() {
    let operand = "A".repeat(8000);
    refuses(&format!(" MACRO; M &P;.L AIF (K'&P GT 0).L; MEND; M {operand}"), "limit of 1000000 statements");
}

#[test]
fn sizes() {
    refuses(" DS 16777216CL2", "does not fit in 16 megabytes");
    refuses("A CSECT; DS 9000000C;B CSECT; DS 9000000C", "does not fit in 16 megabytes");
    refuses("A DC 9000000C'A'; ORG A; DC 9000000C'A'", "16 megabytes of constants");
    refuses(&format!(" DC 4000000A({}1)", "1+".repeat(1000)), "16 megabytes of constants");
    refuses("P CSECT;X EQU P+P+P+P+P+P+P+P+P+P+P+P+P+P+P+P; DC 70000A(X)", "1000000 relocatable constants");
    refuses(" DS 0XL65535'1,1'", "each of several values");
    refuses(" LCLA &A(65536)", "1 to 65535 elements");
    refuses(&format!(" DC C'{}'", "A".repeat(15_000)), "only 256 cards");
    refuses(&"*;".repeat(1_000_000), "only 1000000 cards");
    refuses(&(0..16_000).map(|it| format!(" EXTRN X{it};")).collect::<String>(), "only 16000 sections");
}

#[test]
fn nesting() {
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(complaints(&format!(" LA 1,{0};&A SETA {0}", nested(30))), "");
    refuses(&format!(" LA 1,{}", nested(5000)), "nest only 32 deep");
    refuses(&format!("&A SETA {}", nested(5000)), "nest only 32 deep");
    refuses(&format!(" LA 1,{}1", "-".repeat(5000)), "nest only 32 deep");
    refuses(&format!(" DC C'{}'", "&A(".repeat(3000)), "nest only 32 deep");
}
