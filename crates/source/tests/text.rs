//! The judge and the decoder. Every file here is made from its answer, so the answers are derived.
#![cfg(test)]

use std::io::Read;

use s360_codes::{CodePage, Encoding, Fixed};
use s360_source::{Hint, SAMPLE, TextError, TextForm, TextReader, Wrapper, decode_text, judge};

const CLEAN: &str = "IF A ¬= 1\nSTOP RUN.\n";

fn ebcdic(text: &str) -> Vec<u8> {
    CodePage::CP037.encode_str(text).unwrap()
}

fn decode_verbatim(file: &[u8]) -> Result<String, TextError> {
    TextForm::of_lines(file)?.verbatim(file, 0, true)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A text of whole lines, in every way of saving it.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let mut files =
        vec![ebcdic(&text.replace('\n', "\u{85}")), ebcdic(text), ebcdic(&text.replace('\n', "\r\n"))];
    for end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', end);
        files.push(text.chars().map(|character| character as u8).collect());
        for text in [format!("\u{FEFF}{text}"), format!("{text}\x1a"), text] {
            files.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into()]);
        }
    }
    let marked: Vec<_> = files.iter().map(|file| [file, &b"\x1a"[..]].concat()).collect();
    [files, marked].concat()
}

fn streamed(file: &[u8]) -> Result<String, String> {
    let mut text = String::new();
    TextReader::new(file).read_to_string(&mut text).map_err(|error| error.to_string())?;
    Ok(text)
}

#[test]
fn text_is_text_however_it_was_saved() {
    for text in
        [CLEAN, "ALPHA\nBRAVO\n", "ALPHA\n\x1bE\n", "PAGE 1\n\x0cPAGE 2\n", "10\t20\n", "MÜLLER\nJOSÉ\n"]
    {
        for file in saved(text) {
            assert!(
                [Hint::None, Hint::WholeRecords].iter().all(|&hint| judge(&file, hint).is_text),
                "{file:02X?}"
            );
            assert_eq!(decode_text(&file).as_deref(), Ok(text), "{file:02X?}");
            assert_eq!(decode_verbatim(&file).as_deref(), Ok(text), "{file:02X?}");
            assert_eq!(streamed(&file).as_deref(), Ok(text), "{file:02X?}");
        }
    }
}

#[test]
fn text_needs_no_line_end_and_may_hold_a_stray_control() {
    let files: [&[u8]; 18] = [
        b"",
        b"JOS\xC9",
        b"\xC5sa",
        b"Gr\xF6\xDFe",
        b"K\xF6ln \xC9L\xC8VE",
        b"ann@mon.nl",
        b"100-",
        b"6/8/76 1616-",
        b"-32\r",
        b"--",
        "Ærø\r".as_bytes(),
        b"ALPHA",
        b"PAUL",
        b"ANN 042BOB 007",
        b"M\xDCLLER 42",
        b"@@@@\n",
        b"ALPHA\r\nBRAVO\r\n\x07",
        b"ALPHA\n\0\0\0\0\0\0\0\0\0\0",
    ];
    for file in files {
        for hint in [Hint::None, Hint::WholeRecords, Hint::ProgramRecords] {
            assert!(judge(file, hint).is_text, "{} {hint:?}", file.escape_ascii());
        }
    }
}

#[test]
fn records_are_not_text() {
    let words = ["    ", "*** -- ***", "Jo", "Ed", "MÜLLER 42", "(+.,)", "été", "été       ", "00120"];
    let numbers: [&[u8]; 13] = [
        b"\x1Bi",
        b"\0\x0Axx",
        b"\x0A\xA5",
        b"&\xE1",
        b"\xFF\xFF5-",
        b"\x23\x45\x67\x2C",
        b"\x20\x24\x23\x4C",
        b"\xC1\xC2\x45\x0D",
        b"\x00\x0A",
        b"\x00\x41\x00\x42",
        b"\xFF\xFE\xF1\xF2",
        b"\x40\x40\x0A\x40\x40\x40",
        b"\x00\x08\x00\x00\x23\x45\x67\x2C",
    ];
    let object_card = [&[0x02], &ebcdic(&format!("{:79}", "END"))[..]].concat();
    for file in words.map(ebcdic).into_iter().chain(numbers.map(Vec::from)).chain([object_card]) {
        assert!(!judge(&file, Hint::ProgramRecords).is_text, "{file:02X?}");
        let verdict = judge(&file, Hint::WholeRecords);
        assert!(!verdict.is_text || file == b"\0A\0B" && verdict.is_doubtful, "{file:02X?}");
    }
}

#[test]
fn halfwords_are_utf16_sooner_where_no_program_wrote_them() {
    let files =
        [utf16("OK", u16::to_le_bytes), utf16("i\n", u16::to_be_bytes), utf16("G\r", u16::to_be_bytes)];
    for file in files {
        assert!(judge(&file, Hint::WholeRecords).is_text, "{file:02X?}");
        assert!(!judge(&file, Hint::ProgramRecords).is_text, "{file:02X?}");
    }
    assert!(judge(&utf16("\u{FEFF}été\n", u16::to_le_bytes), Hint::ProgramRecords).is_text);
}

#[test]
fn only_a_file_with_two_readings_is_doubtful() {
    let verdicts: [(&[u8], bool, bool); 7] = [
        (b"PAUL", true, true),
        (b"OK", false, true),
        (b"\x20\x24\x23\x4C", false, true),
        (b"PAUL\n", true, false),
        (b"ANN 042BOB 007", true, false),
        (&ebcdic("ANN 042BOB 007"), false, false),
        (b"\x01\x23\x4C", false, false),
    ];
    for (file, is_text, is_doubtful) in verdicts {
        let verdict = judge(file, Hint::ProgramRecords);
        assert_eq!((verdict.is_text, verdict.is_doubtful), (is_text, is_doubtful), "{file:02X?}");
        assert!(!judge(file, Hint::None).is_doubtful, "{file:02X?}");
    }
}

#[test]
fn files_of_packed_numbers_are_not_text() {
    let mut rng = fastrand::Rng::with_seed(360);
    for _ in 0..5000 {
        let form = Fixed { digits: rng.u8(5..12), scale: 0, signed: true, encoding: Encoding::Packed };
        let limit = 10i128.pow(form.digits.into());
        let file: Vec<u8> =
            (0..rng.u8(5..20)).flat_map(|_| form.encode(rng.i128(1 - limit..limit))).collect();
        assert!(!judge(&file, Hint::WholeRecords).is_text, "{file:02X?}");
    }
}

#[test]
fn where_only_text_will_do_cards_are_lines() {
    let cards = ebcdic(&format!("{:80}{:80}", "IF A ¬= 1", "STOP RUN."));
    assert!(!judge(&cards, Hint::WholeRecords).is_text);
    assert_eq!(decode_text(&cards).as_deref(), Ok(CLEAN));
    assert_eq!(streamed(&cards.repeat(1000)), Ok(CLEAN.repeat(1000)));
    assert_eq!(decode_text(b"@@@@@@@@A").as_deref(), Ok("@@@@@@@@A"));
}

#[test]
fn a_stream_reads_the_same_wherever_its_pieces_end() {
    for shift in 0..4 {
        let text = format!("{}{}", "X".repeat(shift), "A ¬\n\n".repeat(SAMPLE / 4));
        for file in saved(&text).into_iter().step_by(5) {
            assert!(streamed(&file) == Ok(text.clone()), "{:02X?}", &file[..20]);
        }
    }
    let late_zero = format!("{}\0", "LINE\r\n".repeat(SAMPLE));
    assert_eq!(streamed(late_zero.as_bytes()), Err(TextError::Binary { line: SAMPLE + 1 }.to_string()));
}

#[test]
fn files_that_were_joined_keep_their_accents() {
    assert_eq!(decode_text(b"CAF\xC9 1\n\xEF\xBB\xBFCAF\xC3\x89 2\n").as_deref(), Ok("CAFÉ 1\nCAFÉ 2\n"));
    assert_eq!(decode_text(b"CAF\xC9 1\nCAF\xC9\xA0: 2\n").as_deref(), Ok("CAFÉ 1\nCAFÉ\u{A0}: 2\n"));
    let lines = "LINE\n".repeat(SAMPLE);
    assert!(decode_text(&[lines.as_bytes(), b"CAF\xC9\n"].concat()) == Ok(lines + "CAFÉ\n"));
}

#[test]
fn a_programs_own_lines_keep_their_control_characters() {
    assert_eq!(decode_verbatim(b"A\0B\r___\r\nC\x1a\n").as_deref(), Ok("A\0B\r___\nC\x1a\n"));
    for lines in ["\0\n", "\0\n\0\n", "\x005\n", "A\0B\0C\0\n"] {
        assert_eq!(decode_verbatim(lines.as_bytes()).as_deref(), Ok(lines));
    }
}

#[test]
fn a_piece_of_a_long_line_ends_between_characters_and_not_within_a_line_end() {
    let text = "é𝄞\r\n".repeat(2) + &"é𝄞".repeat(9);
    for file in [text.clone().into_bytes(), utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes)] {
        let form = TextForm::of_lines(&file).unwrap();
        for size in 8..20 {
            let (mut rest, mut read) = (&file[..], String::new());
            while rest.len() > size {
                let (piece, after) = rest.split_at(form.piece_length(&rest[..size]));
                read += &form.verbatim(piece, 0, false).unwrap();
                rest = after;
            }
            assert_eq!(read + &form.verbatim(rest, 0, true).unwrap(), text.replace('\r', ""), "{size}");
        }
    }
}

#[test]
fn what_is_not_text_is_refused() {
    assert_eq!(decode_text(b"PK\x03\x04rest"), Err(Wrapper::Archive("zip").into()));
    assert_eq!(decode_text(b"version https://git-lfs.github.com/spec/v1\n"), Err(Wrapper::LfsPointer.into()));
    assert_eq!(decode_text(b"ONE\nTWO\0\0\0"), Err(TextError::Binary { line: 2 }));
    assert_eq!(decode_text(b"\xEF\xBB\xBFA\n\xFF"), Err(TextError::Malformed { line: 2, encoding: "UTF-8" }));
}
