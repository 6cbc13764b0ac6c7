//! A job deck as lines of text, whether its file holds text or the cards themselves.

use s360_codes::{Card, CodePage};
use s360_media::{DeckError, DeckFormat};
use s360_source::{Diagnostic, Span, decode_text};

use crate::{Deck, Translator};

/// What stands in a card's text for X'02', with which object cards begin.
pub(super) const OBJECT_MARK: char = '\u{2}';

/// One card of the deck.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Its place in the file, from 1.
    pub(super) number: usize,
    pub(super) span: Span,
    pub(super) text: String,
    /// Its holes, if the file has them and not text.
    punched: Option<Card>,
}

/// The lines of a deck, whose text is added to the translator's sources.
pub(super) fn read(name: &str, bytes: &[u8], translator: &mut Translator) -> Result<Vec<Line>, DeckError> {
    let page = translator.options.code_page;
    let (text, cards) = if DeckFormat::of(bytes) == DeckFormat::Text {
        (decode_text(bytes)?, Vec::new())
    } else {
        let cards = s360_media::read_deck(bytes, page)?;
        (cards.iter().map(|card| legible(card, page) + "\n").collect(), cards)
    };
    let file = translator.sources.add(name, &text);
    if text.trim().is_empty() {
        let error = Diagnostic::error(Span::new(file, 0..0), "the job deck is empty");
        translator.diagnostics.push(error.with_help("a job begins with `// JOB NAME`"));
    }
    let (margin, mut cards, mut start) = (margin(&text), cards.into_iter(), 0);
    let line = |(number, whole): (usize, &str)| {
        let text = whole.get(margin..).unwrap_or_default().trim_end();
        let first = start + margin.min(whole.len());
        start += whole.len() + 1;
        let punched = cards.next().filter(|_| margin == 0);
        Line { number, span: Span::new(file, first..first + text.len()), text: text.into(), punched }
    };
    Ok((1..).zip(text.split_terminator('\n')).map(line).collect())
}

fn legible(card: &Card, page: CodePage) -> String {
    match card.ebcdic() {
        Some([2, rest @ ..]) => format!("{OBJECT_MARK}{}", page.printable(rest, '·')),
        Some(bytes) => page.printable(bytes, '·'),
        None => "·".into(),
    }
}

/// The width of the sequence numbers in front of the cards, if all have them.
fn margin(text: &str) -> usize {
    let width = text.find("//").unwrap_or(0);
    let is_numbered = |line: &str| line.bytes().take(width).all(|byte| byte.is_ascii_digit() || byte == b' ');
    let starts_with_number = text.starts_with(|first: char| first.is_ascii_digit());
    if starts_with_number && !text[..width].contains('\n') && text.lines().all(is_numbered) {
        width
    } else {
        0
    }
}

impl Line {
    /// The same place in the file, with other words.
    pub(super) fn reworded(&self, text: String) -> Self {
        Self { number: self.number, span: self.span, text, punched: None }
    }

    /// Its bytes, if the file holds them.
    pub(super) fn bytes(&self) -> Option<&[u8; Card::COLUMNS]> {
        self.punched.as_ref()?.ebcdic()
    }

    /// Adds its card to a deck, as one from `file`, or else reports why it has none.
    pub(super) fn add_to(&self, deck: &mut Deck, file: &str, translator: &mut Translator) {
        match self.card(translator.options.code_page) {
            Ok(card) => _ = deck.data(&[card], file, self.number),
            Err(fault) => translator.diagnostics.push(*fault),
        }
    }

    /// The card, unless the text does not fit on one.
    fn card(&self, page: CodePage) -> Result<Card, Box<Diagnostic>> {
        if let Some(card) = &self.punched {
            return Ok(card.clone());
        }
        match s360_media::text_cards(&self.text, page) {
            Ok(mut cards) => Ok(cards.pop().unwrap_or_else(|| Card::from_ebcdic(&[]))),
            Err(DeckError::Line { column, cause, .. }) => {
                let offset = self.text.char_indices().nth(column - 1).map_or(0, |(offset, _)| offset);
                let span = Span { start: self.span.start + offset as u32, ..self.span };
                Err(Diagnostic::error(span, cause).into())
            }
            Err(other) => Err(Diagnostic::error(self.span, other.to_string()).into()),
        }
    }
}
