//! Edits a value into a report item with `ED` or `EDMK`, and reads one back.
//!
//! The instruction is given only the part of the picture from its first digit to its last. What stands
//! before and after depends on nothing but the sign, and is stored as constants.

use std::ops::Range;

use s360_cobol::{BySign, EditSymbol, Edited, Encoding, Fixed, Kind, SignPlace};
use s360_isa::Opcode::{BCTR, CLI, ED, EDMK, LA, MVI, NI, TR, TRT};

use crate::arithmetic::{NumericItem, Packed, Term};
use crate::ebcdic::{ASTERISK, BLANK, TO_MINUS, ZERO};
use crate::emit::{Address, LONGEST_OPERAND, Mask, R0, R1};
use crate::generator::Generator;

const DIGIT_SELECTOR: u8 = 0x20;
const SIGNIFICANCE_STARTER: u8 = 0x21;
/// A pattern also has a fill character and up to two more digits.
const LONGEST_PICTURE: usize = LONGEST_OPERAND as usize - 3;

/// A picture, as the instruction sees it. Positions are those of the item.
struct Pattern<'p> {
    picture: &'p Edited,
    /// From the first digit or floating symbol to the last digit.
    body: Range<usize>,
    /// The first position that is never suppressed, which is the end of the body if any may be.
    forced: usize,
    /// The last digit before that.
    starter: Option<usize>,
    fill: u8,
    floating: Option<BySign>,
}

impl<'p> Pattern<'p> {
    fn new(picture: &'p Edited) -> Self {
        let symbols = &picture.symbols;
        let floating = symbols
            .iter()
            .find_map(|it| if let EditSymbol::FloatStart(sign) = it { Some(*sign) } else { None });
        let end = symbols.iter().rposition(|it| it.is_digit()).map_or(0, |last| last + 1);
        let begins = |it: &EditSymbol| it.is_digit() || matches!(it, EditSymbol::FloatStart(_));
        let start = symbols[..end].iter().position(begins).unwrap_or(end);

        let whole_digits = (i32::from(picture.digits) - i32::from(picture.scale)).max(0) as usize;
        let first_place = (0..end).filter(|&at| symbols[at].is_digit()).nth(whole_digits);
        let first_shown =
            symbols.iter().position(|it| matches!(it, EditSymbol::Digit | EditSymbol::Point(_)));
        let forced = first_place.into_iter().chain(first_shown).fold(end, usize::min).max(start);
        Self {
            picture,
            body: start..end,
            forced,
            starter: symbols[..forced].iter().rposition(|it| it.is_digit()),
            fill: if symbols.contains(&EditSymbol::Protected) { ASTERISK } else { BLANK },
            floating,
        }
    }

    /// The fill character, then selectors for the leading zeros of a source of whole bytes, then the body.
    fn bytes(&self) -> Vec<u8> {
        let odd_digits = usize::from(self.picture.digits % 2);
        let mut bytes = vec![self.fill];
        match self.starter {
            Some(_) => bytes.resize(2 - odd_digits, DIGIT_SELECTOR),
            None => bytes.extend([DIGIT_SELECTOR, SIGNIFICANCE_STARTER].iter().skip(1 - odd_digits)),
        }
        bytes.extend(self.body.clone().map(|at| match self.picture.symbols[at] {
            _ if Some(at) == self.starter => SIGNIFICANCE_STARTER,
            EditSymbol::Insertion(_) if at < self.forced && self.starter.is_none() => self.fill,
            EditSymbol::FloatStart(_) => self.fill,
            symbol => shown(symbol, false).unwrap_or(DIGIT_SELECTOR),
        }));
        bytes
    }

    /// The whole item for a value of zero, if that is not what editing gives.
    fn zero(&self) -> Option<Vec<u8>> {
        let symbols = &self.picture.symbols;
        if self.picture.blank_when_zero {
            return Some(vec![BLANK; symbols.len()]);
        }
        let protect =
            |symbol: &EditSymbol| if let EditSymbol::Point(point) = symbol { *point } else { ASTERISK };
        (self.fill == ASTERISK && !symbols.contains(&EditSymbol::Digit))
            .then(|| symbols.iter().map(protect).collect())
    }

    fn constants(&self, positions: Range<usize>, negative: bool) -> Vec<u8> {
        self.picture.symbols[positions]
            .iter()
            .map(|&symbol| shown(symbol, negative).unwrap_or(BLANK))
            .collect()
    }
}

/// The character of a symbol that stands for no digit.
fn shown(symbol: EditSymbol, negative: bool) -> Option<u8> {
    match symbol {
        EditSymbol::Insertion(character) | EditSymbol::Point(character) => Some(character),
        EditSymbol::Fixed(sign) | EditSymbol::FloatStart(sign) => {
            Some(if negative { sign.negative } else { sign.positive })
        }
        EditSymbol::Digit | EditSymbol::Suppressed | EditSymbol::Protected | EditSymbol::Floating => None,
    }
}

impl Generator<'_> {
    /// Edits a value that has the scale of the picture, and no more digits.
    pub(crate) fn edit(&mut self, value: Packed, picture: &Edited, item: Address, may_be_negative: bool) {
        let pattern = Pattern::new(picture);
        let (bytes, body) = (pattern.bytes(), pattern.body.clone());
        if !self.check_length(picture) {
            return;
        }
        let selectors = bytes.len() - body.len() - 1 + usize::from(picture.digits);
        let source = self.with_length(value, selectors.div_ceil(2) as u32);
        let (work, done) = (self.code.temporary(bytes.len() as u32), self.code.label());
        let in_work = |at: usize| work + (bytes.len() + at - body.end) as u32;

        self.put_bytes(work, &bytes);
        if pattern.floating.is_some() {
            self.code.rx(LA, R1, in_work(pattern.forced));
        }
        self.code.ss(
            if pattern.floating.is_some() { EDMK } else { ED },
            work,
            bytes.len() as u32,
            source.address,
        );
        if let Some(zero) = pattern.zero() {
            let nonzero = self.code.label();
            self.code.branch(!Mask::ZERO, nonzero);
            self.put_bytes(item, &zero);
            self.code.jump(done);
            self.code.bind(nonzero);
        }
        self.put_signs(&pattern, item, may_be_negative);
        self.suppress_last_insertions(&pattern, in_work);
        self.copy(item + body.start as u32, in_work(body.start), body.len() as u32);
        self.code.bind(done);
    }

    /// Whether a picture is within what one instruction can edit. If not, that is an error.
    fn check_length(&mut self, picture: &Edited) -> bool {
        let fits = picture.symbols.len() <= LONGEST_PICTURE;
        if !fits {
            self.unsupported(&format!("a report item of more than {LONGEST_PICTURE} characters"));
        }
        fits
    }

    /// Stores the floating symbol and what lies outside the body, by the condition code of the editing.
    fn put_signs(&mut self, pattern: &Pattern, item: Address, may_be_negative: bool) {
        let (symbols, marked) = (&pattern.picture.symbols, Address::at(R1, 0));
        let outside = [0..pattern.body.start, pattern.body.end..symbols.len()];
        let mut if_negative = Vec::new();
        if let Some(sign) = pattern.floating {
            self.code.rr(BCTR, R1, R0);
            self.code.si(MVI, marked, sign.positive);
            if_negative.extend((sign.negative != sign.positive).then_some((marked, sign.negative)));
        }
        for positions in outside {
            self.put_bytes(item + positions.start as u32, &pattern.constants(positions.clone(), false));
            let differing = positions.filter(|&at| shown(symbols[at], true) != shown(symbols[at], false));
            if_negative
                .extend(differing.filter_map(|at| Some((item + at as u32, shown(symbols[at], true)?))));
        }
        if may_be_negative && !if_negative.is_empty() {
            self.code.skip_if(!Mask::MINUS, |code| {
                for (at, byte) in if_negative {
                    code.si(MVI, at, byte);
                }
            });
        }
    }

    /// The comma of `ZZ,999` follows the significance starter, and yet goes when the digits before it do.
    fn suppress_last_insertions(&mut self, pattern: &Pattern, in_work: impl Fn(usize) -> Address) {
        let Some(starter) = pattern.starter else { return };
        let count = (pattern.forced - starter - 1).saturating_sub(pattern.floating.is_some().into());
        if count > 0 {
            let significant = self.code.label();
            self.code.si(CLI, in_work(starter), pattern.fill);
            self.code.branch(!Mask::EQUAL, significant);
            self.fill(in_work(starter + 1), count as u32, pattern.fill);
            self.code.bind(significant);
        }
    }

    /// The value that a report item shows.
    pub(crate) fn edited_value(&mut self, item: Address, picture: &Edited) -> Term<'static> {
        if !self.check_length(picture) {
            return Term::constant(0, 0);
        }
        let length = u32::from(picture.digits);
        let (digits, mut from, mut to) = (self.code.temporary(length), 0, 0);
        for run in picture.symbols.chunk_by(|a, b| a.is_digit() == b.is_digit()) {
            if run[0].is_digit() {
                self.copy(digits + to, item + from, run.len() as u32);
                to += run.len() as u32;
            }
            from += run.len() as u32;
        }
        let digit_or_zero =
            self.translation(|byte| if (ZERO..=ZERO + 9).contains(&byte) { byte } else { ZERO });
        self.code.ss(TR, digits, length, digit_or_zero);

        let is_minus = |byte| {
            picture.symbols.iter().any(|&it| shown(it, true) == Some(byte) && shown(it, false) != Some(byte))
        };
        let without_minus = self.class_table(|byte| !is_minus(byte));
        self.code.ss(TRT, item, from, without_minus);
        self.code.skip_if(Mask::ZERO, |code| code.si(NI, digits + (length - 1), TO_MINUS));
        let encoding = Encoding::Zoned(SignPlace::Trailing);
        NumericItem::new(
            digits,
            &Kind::Fixed(Fixed { digits: picture.digits, scale: picture.scale, signed: true, encoding }),
        )
        .value()
    }
}
