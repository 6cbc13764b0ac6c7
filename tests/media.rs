//! `s360 media`.

use std::fs;

use crate::support::{Run, Scratch, repository};

const TEXT: &str = "FIRST CARD\n\n  THIRD ¬ CARD\n";

fn media(scratch: &Scratch, args: &str) -> Run {
    scratch.s360(std::iter::once("media").chain(args.split(' ')))
}

#[test]
fn a_file_survives_every_format() {
    let scratch = Scratch::new();
    scratch.write("cards.txt", TEXT);
    for names in
        [&["v.aws", "v.het", "v.tap", "v.e11", "back.aws"][..], &["v.ckd", "v.cckd", "v.dsk", "back.ckd"]]
    {
        media(&scratch, &format!("new {} --serial v1", names[0])).exits(0);
        media(&scratch, &format!("put {} cards.txt --block 160", names[0])).exits(0);
        for pair in names.windows(2) {
            media(&scratch, &format!("convert {} {}", pair[0], pair[1])).exits(0);
            assert_eq!(media(&scratch, &format!("get {} cards", pair[1])).exits(0).stdout, TEXT);
            assert!(media(&scratch, &format!("check {}", pair[1])).exits(0).stdout.ends_with(": sound\n"));
        }
        assert!(scratch.read(names[0]) == scratch.read(names[names.len() - 1]));
    }
}

#[test]
fn nothing_is_lost_or_overwritten_unasked() {
    let scratch = Scratch::new();
    scratch.write("data.bin", [0x02; 80]);
    media(&scratch, "new t.aws").exits(0);
    media(&scratch, "put t.aws data.bin").exits(0);
    media(&scratch, "new t.aws").exits(2).says("t.aws exists already; --force replaces it");
    media(&scratch, "get t.aws -o t.aws --force").exits(2).says("is an input");
    media(&scratch, "get t.aws -o data.txt").exits(2).says("column 1 holds 02, which text would lose");
    media(&scratch, "convert data.bin data.txt")
        .exits(2)
        .says("card 1 has holes that a text deck would lose");
    media(&scratch, "convert t.aws t.ckd").exits(2).says("a tape cannot become a CKD pack");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn a_name_on_a_volume_stays_within_the_folder() {
    let scratch = Scratch::new();
    scratch.write("a.txt", TEXT);
    media(&scratch, "new t.aws --serial T").exits(0);
    for name in ["../../UP", "/ROOT", "CON", "CON"] {
        media(&scratch, &format!("put t.aws a.txt --name {name}")).exits(0);
    }
    media(&scratch, "get t.aws --all out").exits(0);
    let mut names: Vec<_> =
        fs::read_dir(scratch.path("out")).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["_CON-4.txt", "_CON.txt", "_ROOT.txt", "___.._UP.txt"]);
}

#[test]
fn the_files_before_damage_can_be_had() {
    let scratch = Scratch::new();
    scratch.write("a.txt", TEXT);
    for args in ["new t.aws", "put t.aws a.txt", "put t.aws a.txt"] {
        media(&scratch, args).exits(0);
    }
    scratch.write("t.aws", &scratch.read("t.aws")[..400]);
    media(&scratch, "check t.aws").exits(1).says("damaged at offset 350");
    assert_eq!(media(&scratch, "get t.aws 1").exits(0).stdout, TEXT);
    assert_eq!(
        media(&scratch, "get t.aws 2").exits(0).says("last 50 bytes are dropped").stdout.lines().count(),
        1
    );

    let mut spoilt = scratch.read("t.aws");
    spoilt[354] = 0xFF;
    scratch.write("t.aws", &spoilt);
    media(&scratch, "get t.aws 2 -o b.txt").exits(2).says("damaged at offset 350");
    assert!(!scratch.path("b.txt").exists());
}

#[test]
fn an_object_deck_lists_its_symbols() {
    let scratch = Scratch::new();
    scratch.write(
        "a.asm",
        "MAIN     CSECT\n         ENTRY HERE\n         DC    V(OTHER)\nHERE     DC    F'1'\n         END\n",
    );
    scratch.s360(["compile", "a.asm", "-o", "a.obj"]).exits(0);
    let list = media(&scratch, "list a.obj").exits(0).stdout;
    assert!(
        list.ends_with("MAIN   section   000000   000008\nHERE   entry     000004\nOTHER  external\n"),
        "{list}"
    );
}

#[test]
fn an_indexed_file_comes_in_the_order_of_its_keys() {
    let (scratch, keys) = (Scratch::new(), |step: usize, first: usize| (first..600).step_by(step));
    let card = |action: &str, key: usize| format!("{action:8}{key:06} 00001 PART\n");
    let cards =
        keys(3, 0).map(|key| card("LOAD", key)).chain(keys(21, 1).rev().map(|key| card("RECEIVE", key)));
    scratch
        .write("i.cards", cards.collect::<String>())
        .write("i.cob", fs::read(repository("examples/inventory.cob")).unwrap());
    scratch.s360("run i.cob --cards i.cards --assign SYS005=p.ckd".split(' ')).exits(0);
    let csv = scratch
        .s360("records decode -l i.cob --choose NEXT-ITEM p.ckd --format csv".split(' '))
        .exits(0)
        .stdout;
    let found: Vec<usize> =
        csv.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().parse().unwrap()).collect();
    let mut expected: Vec<_> = keys(3, 0).chain(keys(21, 1)).collect();
    expected.sort_unstable();
    assert_eq!(found, expected);
}

#[test]
fn a_copy_of_a_system_recipe_builds_what_sysgen_does() {
    for (recipe, extension) in [("roms/system-tape.toml", "aws"), ("roms/system-pack.toml", "ckd")] {
        let scratch = Scratch::new();
        fs::copy(repository(recipe), scratch.path("own.toml")).unwrap();
        let (own, generated) = (format!("own.{extension}"), format!("sysres.{extension}"));
        media(&scratch, &format!("build own.toml -o {own}")).exits(0);
        scratch.s360(["sysgen", "-o", &generated]).exits(0);
        assert!(scratch.read(&own) == scratch.read(&generated), "{recipe}");
    }
}

#[test]
fn the_sample_recipes_build() {
    for (recipe, image) in [("tapes/accounts.toml", "t.aws"), ("disks/samples.toml", "p.cckd")] {
        let scratch = Scratch::new();
        scratch
            .s360([
                "media".as_ref(),
                "build".as_ref(),
                repository(recipe).as_os_str(),
                "-o".as_ref(),
                image.as_ref(),
            ])
            .exits(0);
        let accounts = media(&scratch, &format!("get {image} ACCOUNTS")).exits(0).stdout;
        assert_eq!(accounts, fs::read_to_string(repository("examples/accounts.txt")).unwrap());
    }
}
