use std::fs;
use std::io::Read;
use std::sync::Arc;

use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{PrintFile, Printout, Stationery};
use tempfile::TempDir;

use crate::ebcdic;

/// The text of each page's contents.
fn pages(pdf: &[u8]) -> Vec<String> {
    let starts = (0..pdf.len()).filter(|&at| pdf[at..].starts_with(b"\nstream\n"));
    let inflate = |at: usize| {
        let mut text = String::new();
        flate2::read::ZlibDecoder::new(&pdf[at + 8..]).read_to_string(&mut text).unwrap();
        text
    };
    starts.map(inflate).filter(|text| text.starts_with("/P Do")).collect()
}

#[test]
fn a_pdf_overprints_and_turns_its_pages() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("LIST.PDF");
    let mut file =
        PrintFile::create(Arc::new(Host), &path, CodePage::CP037, Stationery::new(6, 1), false).unwrap();
    file.new_page().unwrap();
    for (text, lines) in [("TOTAL", 0), ("_____", 6), ("NEXT", 1)] {
        file.print(&ebcdic(text)).and_then(|()| file.space(lines)).unwrap();
    }
    assert!(!path.exists());
    file.finish().unwrap();
    let pdf = fs::read(&path).unwrap();
    let [first, second] = &pages(&pdf)[..] else { panic!("there should be two pages") };
    assert!(first.contains(" 98.25 Tm\n(TOTAL) Tj") && first.contains(" 98.25 Tm\n(_____) Tj"), "{first}");
    assert!(second.contains(" 98.25 Tm\n(NEXT) Tj"));
    let text = String::from_utf8_lossy(&pdf).into_owned();
    for (number, entry) in (1..).zip(text.lines().filter(|line| line.ends_with(" 00000 n "))) {
        assert!(pdf[entry[..10].parse().unwrap()..].starts_with(format!("{number} 0 obj").as_bytes()));
    }
}

#[test]
fn each_job_that_prints_has_a_file() {
    let folder = TempDir::new().unwrap();
    let mut file = PrintFile::create(
        Arc::new(Host),
        &folder.path().join("list.txt"),
        CodePage::CP037,
        Stationery::default(),
        true,
    )
    .unwrap();
    for (job, text) in [("ONE", "FIRST"), ("QUIET", ""), ("../A.B", "THIRD")] {
        file.begin_job(job).and_then(|()| file.new_page()).and_then(|()| file.print(&ebcdic(text))).unwrap();
    }
    file.finish().unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    assert_eq!(fs::read_to_string(folder.path().join("list-001-ONE.txt")).unwrap(), "FIRST\n");
    assert_eq!(fs::read_to_string(folder.path().join("list-003-___A.B.txt")).unwrap(), "THIRD\n");
}
