//! The functions of characters. A result is always a temporary, and its length may vary.

use s360_codes::ebcdic::BLANK;

use super::cell::{is_between, over, times};
use super::{operands, required};
use crate::check::tree::{self, FunctionCall};
use crate::intrinsic::Textual;
use crate::lower::Lowerer;
use crate::lower::expression::{
    minus, not, number, part_of, plus, repeated, test, text, value, whole_number,
};
use crate::lower::operand::Term;
use crate::{
    Action, Concatenate, Expression, FULLWORD, Kind, LibraryRoutine, Operand, Outcome, Reference, Relation,
    limits,
};

const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SMALL_LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
/// The most that SUBSTITUTE adds to its text.
const MOST_GROWTH: u32 = 16_384;

impl Lowerer<'_> {
    pub(super) fn textual_function(&mut self, function: Textual, call: &FunctionCall) -> Reference {
        let [first] = required(call);
        match function {
            Textual::Bytes(bits) => self.bytes_spelt(first, bits),
            Textual::Char => self.character_at(first),
            Textual::Concatenate => self.concatenation(call),
            Textual::Digits(bits) => self.spelling(first, bits),
            Textual::Length => {
                let given = self.characters(first);
                self.unsigned_result(self.operand_length(&given))
            }
            Textual::LowerCase | Textual::UpperCase => {
                let given = self.text_argument(first);
                self.in_one_case(given, function == Textual::UpperCase)
            }
            Textual::Ord => self.ordinal(first),
            Textual::Reverse => {
                let given = self.text_argument(first);
                let result = self.exact_copy(given);
                self.call_library(LibraryRoutine::Reverse, &[&result]);
                result
            }
            Textual::StoredLength => {
                let given = self.text_argument(first);
                let blanks = self.blanks(LibraryRoutine::TrailingBlanks, &given);
                self.unsigned_result(minus(self.operand_length(&given), value(&blanks)))
            }
            Textual::Substitute => self.substitution(call, false),
            Textual::SubstituteCase => self.substitution(call, true),
            Textual::Trim | Textual::TrimLeading | Textual::TrimTrailing => {
                let given = self.shown_argument(first);
                self.trimmed(given, function != Textual::TrimTrailing, function != Textual::TrimLeading)
            }
        }
    }

    /// An item or the result of a function, with its subscripts and bounds evaluated now.
    pub(in crate::lower) fn frozen_text(&mut self, sender: &tree::Expression) -> Reference {
        match self.characters(sender) {
            Operand::Item(item) => self.frozen(item),
            literal @ Operand::Literal(_) => self.text_copy(literal),
        }
    }

    pub(super) fn text_argument(&mut self, argument: &tree::Expression) -> Operand {
        let term = self.term(argument);
        self.text_of(term)
    }

    pub(super) fn operand_length(&self, operand: &Operand) -> Expression {
        match operand {
            Operand::Item(item) => self.length_of(item),
            Operand::Literal(literal) => number(literal.characters().len() as u32),
        }
    }

    pub(super) fn room_for(&self, operand: &Operand) -> u32 {
        match operand {
            Operand::Item(item) => self.most_bytes(item),
            Operand::Literal(literal) => literal.characters().len() as u32,
        }
    }

    /// The most characters that [`Self::text_of`] can give.
    pub(super) fn most_characters(&mut self, term: &Term) -> u32 {
        let (_, given) = self.with_steps(|lowerer| lowerer.text_of(term.clone()));
        self.room_for(&given)
    }

    /// A text with room for `most` characters and none now, and the counter that has its length.
    pub(super) fn empty_text(&mut self, most: u32) -> (Reference, Reference) {
        let length = self.zero_counter();
        (self.text_depending_on(most.max(1), &length), length)
    }

    /// All the room of a text whose length varies.
    pub(super) fn room_of(&mut self, varying: &Reference) -> Reference {
        self.view(varying, 0, Kind::Alphanumeric, self.program[varying.item].length)
    }

    /// Stops the program if a text, whose length is in a counter, is longer than its room.
    fn check_room(&mut self, result: &Reference, length: &Reference) {
        let room = self.program[result.item].length;
        self.when(not(is_between(&value(length), 0, room.into())), |lowerer| {
            lowerer
                .emit(Action::Fail(format!("the text of a function is not from 0 to {room} characters long")))
        });
    }

    pub(super) fn assign_text(&mut self, result: &Reference, length: &Reference, given: Operand) {
        self.set(length, self.operand_length(&given));
        self.check_room(result, length);
        self.emit(Action::Move(given, result.clone()));
    }

    /// A temporary with just the bytes that `given` now has, which may be far fewer than it can have.
    fn exact_copy(&mut self, given: Operand) -> Reference {
        match &given {
            Operand::Item(item) if self.fixed_length(item).is_none() => {
                let (copy, length) = self.empty_text(self.most_bytes(item));
                self.assign_text(&copy, &length, given);
                copy
            }
            Operand::Item(_) | Operand::Literal(_) => self.text_copy(given),
        }
    }

    /// A temporary with the bytes of `operand`, and room for as many as that can have.
    pub(in crate::lower) fn text_copy(&mut self, operand: Operand) -> Reference {
        let copy = self.temporary(Kind::Alphanumeric, self.room_for(&operand));
        let sender = match operand {
            Operand::Item(item) => Operand::Item(self.as_text(&item)),
            literal @ Operand::Literal(_) => literal,
        };
        self.emit(Action::Move(sender, copy.clone()));
        copy
    }

    pub(super) fn in_one_case(&mut self, given: Operand, is_upper: bool) -> Reference {
        let (from, to) = if is_upper { (SMALL_LETTERS, CAPITALS) } else { (CAPITALS, SMALL_LETTERS) };
        let result = self.exact_copy(given);
        self.recode(&result, from, to);
        result
    }

    fn blanks(&mut self, routine: LibraryRoutine, given: &Operand) -> Reference {
        let count = self.number_temporary(FULLWORD);
        self.emit(Action::Library(routine, vec![given.clone(), Operand::Item(count.clone())]));
        count
    }

    pub(super) fn trimmed(&mut self, given: Operand, at_start: bool, at_end: bool) -> Reference {
        let mut count =
            |is_wanted, routine| if is_wanted { value(&self.blanks(routine, &given)) } else { number(0) };
        let (before, after) =
            (count(at_start, LibraryRoutine::LeadingBlanks), count(at_end, LibraryRoutine::TrailingBlanks));
        let whole = match given {
            Operand::Item(item) => item,
            literal @ Operand::Literal(_) => self.text_copy(literal),
        };
        let length = minus(minus(self.length_of(&whole), before.clone()), after);
        self.excerpt(&whole, plus(before, number(1)), length)
    }

    /// A copy of so many characters of a text; of none, if that is not a positive number.
    fn excerpt(&mut self, whole: &Reference, start: Expression, length: Expression) -> Reference {
        let (result, count) = self.empty_text(self.most_bytes(whole));
        self.set(&count, length);
        let copy = |lowerer: &mut Self| {
            lowerer.check_room(&result, &count);
            lowerer.copy(&part_of(whole, start, value(&count)), &result);
        };
        self.either(test(&count, Relation::Greater, number(0)), copy, |lowerer| {
            lowerer.set(&count, number(0))
        });
        result
    }

    /// Reference modification of a function. What lies past the end of a shorter result is blank.
    pub(super) fn part_of_result(
        &mut self,
        result: &Reference,
        start: &tree::Expression,
        length: Option<&tree::Expression>,
    ) -> Reference {
        let start = self.number(start);
        let Some(length) = length.map(|length| self.number(length)) else {
            let rest = minus(plus(self.length_of(result), number(1)), start.clone());
            return self.excerpt(result, start, rest);
        };
        let reach = (whole_number(&start).unwrap_or(1) - 1 + whole_number(&length).unwrap_or(1))
            .clamp(1, limits::STORAGE.into());
        let padded = self.temporary(Kind::Alphanumeric, self.most_bytes(result).max(reach as u32));
        let whole = self.as_text(result);
        self.copy(&whole, &padded);
        part_of(&padded, start, length)
    }

    fn concatenation(&mut self, call: &FunctionCall) -> Reference {
        let runs = self.runs(&call.arguments);
        let sizes = runs.iter().map(|run| self.most_characters(&run.term).saturating_mul(run.most));
        let most = sizes.fold(0, u32::saturating_add).min(limits::STORAGE);
        let ((result, length), pointer) = (self.empty_text(most), self.counter(number(1)));
        let receiver = self.room_of(&result);
        self.for_each_term(&runs, |lowerer, term| {
            let senders = vec![(lowerer.text_of(term.clone()), None)];
            let (receiver, pointer, outcome) = (receiver.clone(), pointer.clone(), Outcome::default());
            lowerer.emit(Action::Concatenate(Box::new(Concatenate { senders, receiver, pointer, outcome })));
        });
        self.set(&length, minus(value(&pointer), number(1)));
        result
    }

    fn substitution(&mut self, call: &FunctionCall, ignores_case: bool) -> Reference {
        let given: Vec<_> =
            call.arguments.iter().map(|argument| self.text_argument(&argument.value)).collect();
        let searched = |lowerer: &mut Self, operand: &Operand| match ignores_case {
            true => Operand::Item(lowerer.in_one_case(operand.clone(), true)),
            false => operand.clone(),
        };
        let Some((subject, rules)) = given.split_first() else { return self.empty_text(0).0 };
        let (mut rest, mut factor) = (vec![subject.clone(), searched(self, subject)], 1);
        for [pattern, replacement] in rules.as_chunks().0 {
            let shortest = whole_number(&self.operand_length(pattern)).unwrap_or(1).max(1);
            factor = self.room_for(replacement).div_ceil(shortest as u32).max(factor);
            rest.extend([searched(self, pattern), replacement.clone()]);
        }
        let most = self.room_for(subject);
        let (result, length) = self.empty_text(most.saturating_mul(factor).min(most + MOST_GROWTH));
        let room = self.room_of(&result);
        self.emit(Action::Library(LibraryRoutine::Substitute, [operands(&[&room, &length]), rest].concat()));
        self.check_room(&result, &length);
        result
    }

    /// The bytes of an item of any usage, as digits of so many bits.
    fn spelling(&mut self, argument: &tree::Expression, bits: u8) -> Reference {
        let (given, each) = (self.characters(argument), u8::BITS / u32::from(bits));
        let (digits, length) =
            self.empty_text(self.room_for(&given).saturating_mul(each).min(limits::STORAGE));
        self.set(&length, times(self.operand_length(&given), number(each)));
        self.check_room(&digits, &length);
        let width = self.counter(number(bits));
        self.emit(Action::Library(
            LibraryRoutine::SpellBytes,
            [vec![given], operands(&[&digits, &width])].concat(),
        ));
        digits
    }

    /// The reverse. Digits that do not make up a last byte are left out.
    fn bytes_spelt(&mut self, argument: &tree::Expression, bits: u8) -> Reference {
        let (digits, each) = (self.text_argument(argument), u8::BITS / u32::from(bits));
        let (bytes, length) = self.empty_text(self.room_for(&digits) / each);
        self.set(&length, over(self.operand_length(&digits), number(each)));
        self.check_room(&bytes, &length);
        let width = self.counter(number(bits));
        let all = vec![Operand::Item(bytes.clone()), digits, Operand::Item(width)];
        self.emit(Action::Library(LibraryRoutine::ReadBytes, all));
        bytes
    }

    /// A counter, and its last byte as a character.
    fn character_code(&mut self) -> (Reference, Reference) {
        let code = self.zero_counter();
        let character = self.view(&code, FULLWORD.length() - 1, Kind::Alphanumeric, 1);
        (code, character)
    }

    /// The place of a text's first character in the program's collating sequence.
    fn ordinal(&mut self, argument: &tree::Expression) -> Reference {
        let (given, (code, character)) = (self.text_argument(argument), self.character_code());
        self.emit(Action::Move(given, character.clone()));
        if let Some(alphabet) = &self.body.collating {
            self.emit(Action::Transform(
                character,
                text((0..=u8::MAX).collect()),
                text(alphabet.ranks.to_vec()),
            ));
        }
        self.unsigned_result(plus(value(&code), number(1)))
    }

    /// The first character of the sequence stands for one that it has not.
    fn character_at(&mut self, argument: &tree::Expression) -> Reference {
        let place = self.number(argument);
        let (place, (code, character)) = (value(&self.nearest_count(place)), self.character_code());
        self.when(is_between(&place, 1, i128::from(u8::MAX) + 1), |lowerer| {
            lowerer.set(&code, minus(place.clone(), number(1)))
        });
        if let Some(alphabet) = &self.body.collating {
            let characters = (0..=u8::MAX).map(|rank| alphabet.character(rank).unwrap_or(BLANK)).collect();
            self.emit(Action::Transform(character.clone(), text((0..=u8::MAX).collect()), text(characters)));
        }
        character
    }

    pub(super) fn blank(&mut self, item: &Reference) {
        self.emit(Action::Move(repeated(BLANK), item.clone()));
    }
}
