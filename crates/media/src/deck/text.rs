//! Lines of text as cards and records.

use s360_codes::{BLANK, Card, CodePage};

use super::DeckError;

const TAB_STOP: usize = 8;

/// Punches a card for each line. Tabs stop at every eighth column.
pub fn text_cards(text: &str, page: CodePage) -> Result<Vec<Card>, DeckError> {
    let card = |(index, line)| {
        let bytes = text_record(line, Card::COLUMNS, "card", page);
        let bytes = bytes.map_err(|(column, cause)| DeckError::Line { line: index + 1, column, cause })?;
        Ok(Card::from_ebcdic(&bytes))
    };
    text.lines().enumerate().map(card).collect()
}

/// Encodes a line without its trailing blanks, or gives the column and cause of the trouble.
pub(crate) fn text_record(
    line: &str,
    longest: usize,
    holder: &str,
    page: CodePage,
) -> Result<Vec<u8>, (usize, String)> {
    let mut bytes = Vec::with_capacity(line.len());
    for character in line.trim_end_matches([' ', '\t']).chars() {
        match page.encode(character) {
            _ if character == '\t' => bytes.resize((bytes.len() + 1).next_multiple_of(TAB_STOP), BLANK),
            Some(byte) => bytes.push(byte),
            None => return Err((bytes.len() + 1, unmapped(character, holder, page))),
        }
    }
    if bytes.len() > longest {
        let tabs = if line.contains('\t') { ", with a tab stop at every eighth" } else { "" };
        return Err((
            longest + 1,
            format!("a {holder} has {longest} columns, but this line has {}{tabs}", bytes.len()),
        ));
    }
    Ok(bytes)
}

fn unmapped(character: char, holder: &str, page: CodePage) -> String {
    let other = CodePage::ALL.into_iter().find(|other| other.encode(character).is_some());
    let advice = match (character, other) {
        ('‘' | '’', _) => "; it is a typographic quote, so type ' instead".into(),
        ('“' | '”' | '„', _) => "; it is a typographic quote, so type \" instead".into(),
        ('–' | '—' | '−', _) => "; it is a typographic dash, so type - instead".into(),
        (_, Some(other)) => format!("; code page {other} has it"),
        _ => String::new(),
    };
    let code = u32::from(character);
    format!("no {holder} can hold {character:?} (U+{code:04X}), which is not in code page {page}{advice}")
}
