use s360_codes::{Card, CodePage, Holes};
use s360_media::{DeckFormat, read_deck};

use crate::ebcdic;

fn read(file: &[u8]) -> Result<Vec<Card>, String> {
    read_deck(file, CodePage::CP037).map_err(|error| error.to_string())
}

#[test]
fn a_deck_is_the_same_however_it_was_saved() {
    let text = "A ¬ B\n\n        TABBED\n";
    let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{FEFF}{}", text.trim_end()).into(),
        format!("{}\x1a", text.replace("        ", "\t").replace('\n', &format!("{:90}\n", ""))).into(),
        text.chars().map(|character| character as u8).collect(),
        utf16,
        ebcdic(text),
        ebcdic(&format!("{:160}{:80}", "A ¬ B", "        TABBED")),
    ];
    let cards = ["A ¬ B", "", "        TABBED"].map(|line| Card::from_ebcdic(&ebcdic(line)));
    for file in files {
        assert_eq!(read(&file).unwrap(), cards, "{file:02X?}");
    }
}

#[test]
fn column_binary_keeps_any_holes() {
    let cards = vec![Card::from_holes(std::array::from_fn(|column| Holes::from_bits(column as u16 * 51))); 2];
    for format in [DeckFormat::Text, DeckFormat::Ebcdic] {
        assert_eq!(format.encode(&cards[0], CodePage::CP037), None);
    }
    for format in [DeckFormat::Binary, DeckFormat::Cbn] {
        let file: Vec<u8> =
            cards.iter().flat_map(|card| format.encode(card, CodePage::CP037).unwrap()).collect();
        assert_eq!(read(&file).unwrap(), cards);
    }
}

#[test]
fn nothing_is_cut_or_replaced() {
    let refusal = |file: &[u8]| read(file).unwrap_err();
    assert_eq!(
        refusal(format!("A\n{:9>81}\n", "").as_bytes()),
        "line 2, column 81: a card has 80 columns, but this line has 81"
    );
    assert!(refusal("IT’S\n".as_bytes()).contains("column 3: no card can hold '’' (U+2019)"));
    assert!(refusal(&[0x02; 170]).contains("card 3 has 10"));
}
