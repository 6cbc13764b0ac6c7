//! INSPECT, STRING and UNSTRING, which describe their operands to the runtime.

use s360_cobol::{Concatenate, Effect, Inspect, InspectPhrase, Operand, Pattern, Unstring};
use s360_isa::Opcode::LA;
use s360_roms::Routine;

use crate::characters::{PAIR, Text};
use crate::emit::{Address, LONGEST_OPERAND, Mask, R0, R1};
use crate::generator::Generator;

/// A phrase as `PHRASE` in `inspect.asm` maps it: two codes in a word, four texts, and two words of work.
const PHRASE_LENGTH: u32 = 4 + 4 * PAIR + 8;
/// A delimiter of UNSTRING: a text, and a word that is not zero for ALL.
const DELIMITER_LENGTH: u32 = PAIR + 4;

/// What a phrase matches, as the runtime knows it.
#[derive(Clone, Copy)]
enum PhraseMatch {
    Characters = 0,
    All = 1,
    Leading = 2,
    First = 3,
    Trailing = 4,
}

/// What a phrase does, as the runtime knows it.
#[derive(Clone, Copy)]
enum PhraseEffect {
    Count = 0,
    Replace = 1,
    Translate = 2,
}

impl<'a> Generator<'a> {
    pub(crate) fn inspect(&mut self, inspect: &Inspect) {
        if let [
            InspectPhrase {
                pattern: Pattern::OneOf(from),
                effect: Effect::Replace(to),
                before: None,
                after: None,
            },
        ] = &inspect.phrases[..]
        {
            return self.transform(&inspect.subject, from, to);
        }
        let list = self.code.reserve(PAIR + PHRASE_LENGTH * inspect.phrases.len() as u32, 4);
        for (phrase, at) in inspect.phrases.iter().zip((PAIR..).step_by(PHRASE_LENGTH as usize)) {
            self.describe_phrase(list + at, phrase);
        }
        let subject = self.locate(&inspect.subject);
        self.describe_at(list, subject);
        self.call_with_list(Routine::Inspect, list, inspect.phrases.len());
    }

    fn describe_phrase(&mut self, at: Address, phrase: &InspectPhrase) {
        let (matching, pattern) = match &phrase.pattern {
            Pattern::Characters | Pattern::OneOf(_) => (PhraseMatch::Characters, None),
            Pattern::All(pattern) => (PhraseMatch::All, Some(pattern)),
            Pattern::Leading(pattern) => (PhraseMatch::Leading, Some(pattern)),
            Pattern::Trailing(pattern) => (PhraseMatch::Trailing, Some(pattern)),
            Pattern::First(pattern) => (PhraseMatch::First, Some(pattern)),
        };
        let effect = self.scoped(|g| {
            let (effect, text) = match (&phrase.effect, &phrase.pattern) {
                (Effect::Count(counter), _) => (PhraseEffect::Count, g.locate(counter)),
                (Effect::Replace(to), Pattern::OneOf(from)) => {
                    (PhraseEffect::Translate, Text::fixed(g.translation_between(from, to), LONGEST_OPERAND))
                }
                (Effect::Replace(replacement), _) => (PhraseEffect::Replace, g.locate_operand(replacement)),
            };
            g.describe_at(at + 4, text);
            effect
        });
        self.code.preset(at, &[matching as u8, effect as u8]);
        for (operand, index) in [pattern, phrase.before.as_ref(), phrase.after.as_ref()].into_iter().zip(1..)
        {
            self.describe_operand(at + 4 + index * PAIR, operand);
        }
    }

    /// Describes an operand, or one that is absent by a length of zero.
    fn describe_operand(&mut self, pair: Address, operand: Option<&Operand>) {
        let Some(operand) = operand else { return self.code.preset(pair, &[0; PAIR as usize]) };
        self.scoped(|g| {
            let text = g.locate_operand(operand);
            g.describe_at(pair, text);
        });
    }

    /// STRING.
    pub(crate) fn concatenate(&mut self, statement: &'a Concatenate) {
        let list = self.code.reserve(2 * PAIR * (1 + statement.senders.len() as u32), 4);
        for ((sender, delimiter), at) in statement.senders.iter().zip((1..).map(|index| 2 * PAIR * index)) {
            self.describe_operand(list + at, Some(sender));
            self.describe_operand(list + at + PAIR, delimiter.as_ref());
        }
        for (reference, at) in [(&statement.receiver, 0), (&statement.pointer, PAIR)] {
            let text = self.locate(reference);
            self.describe_at(list + at, text);
        }
        self.call_with_list(Routine::String, list, statement.senders.len());
        let overflow = self.code.label();
        self.code.branch(!Mask::ZERO, overflow);
        self.outcome(&statement.outcome, overflow);
    }

    pub(crate) fn unstring(&mut self, statement: &Unstring) {
        let items =
            [&statement.sender, &statement.pointer, &statement.field_length, &statement.delimiter_length];
        let first = PAIR * items.len() as u32;
        let list = self.code.reserve(first + DELIMITER_LENGTH * statement.delimiters.len() as u32, 4);
        for ((delimiter, all), at) in
            statement.delimiters.iter().zip((first..).step_by(DELIMITER_LENGTH as usize))
        {
            self.describe_operand(list + at, Some(delimiter));
            self.code.preset(list + at + PAIR, &u32::from(*all).to_be_bytes());
        }
        for (reference, index) in items.into_iter().zip(0..) {
            let text = self.locate(reference);
            self.describe_at(list + index * PAIR, text);
        }
        self.call_with_list(Routine::Unstring, list, statement.delimiters.len());
    }

    fn call_with_list(&mut self, routine: Routine, list: Address, count: usize) {
        self.code.load_value(R0, count as i32);
        self.code.rx(LA, R1, list);
        self.code.call(routine);
    }
}
