//! The two dialects, and the figures and habits in which they differ. The forms that only one has are in
//! `form`, and their words in `text::words`. No other code asks which dialect a program is in.

mod form;

pub(crate) use self::form::Form;
use crate::{RuntimeConventions, limits};

/// A version of the language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// IBM's DOS/TOS COBOL of 1966.
    Dos,
    /// COBOL-85, with the common extensions.
    Cobol85,
}

/// Which binary and floating-point items are brought to a boundary.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    /// All, as in 1966.
    Every,
    /// Those with SYNCHRONIZED, as in COBOL-85.
    Synchronized,
    /// None, as some tools assume.
    Nothing,
}

impl std::fmt::Display for Align {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Align::Every => "every binary and floating-point item is aligned",
            Align::Synchronized => "only SYNCHRONIZED items are aligned",
            Align::Nothing => "no item is aligned",
        })
    }
}

/// What a dialect allows and assumes.
pub(crate) struct Rules {
    /// How messages speak of it.
    pub(crate) title: &'static str,
    pub(crate) longest_word: usize,
    pub(crate) longest_literal: usize,
    pub(crate) longest_picture: usize,
    pub(crate) longest_report_item: usize,
    pub(crate) most_digits: usize,
    pub(crate) most_subscripts: usize,
    pub(crate) most_varied: usize,
    /// A PERFORM with a higher count than this does nothing.
    pub(crate) most_times: Option<i32>,
    pub(crate) align: Align,
    /// Working storage without a VALUE starts as spaces or zero.
    pub(crate) clears_storage: bool,
    /// JUSTIFIED applies to a VALUE.
    pub(crate) justifies_values: bool,
    /// A hyphen in column 7 joins words and numbers, as well as literals.
    pub(crate) continues_words: bool,
    /// Sequence numbers must ascend.
    pub(crate) checks_sequence: bool,
    /// Margins and the spaces around punctuation are prescribed.
    pub(crate) fixed_spacing: bool,
    /// `- A ** 2` is `- (A ** 2)`.
    pub(crate) powers_before_signs: bool,
    /// PERFORM resets an AFTER counter before it steps the counter outside it.
    pub(crate) resets_before_stepping: bool,
    /// What later compilers only warn of is an error.
    pub(crate) strict: bool,
    /// The areas that RESERVE can name.
    pub(crate) most_reserved: u32,
    /// RESERVE counts the areas beyond the first, even without ALTERNATE.
    pub(crate) reserves_alternate_areas: bool,
    /// RECORDING MODE decides a file's mode, not the lengths of its records.
    pub(crate) obeys_recording_mode: bool,
    /// The record descriptions alone decide a file's lengths.
    pub(crate) ignores_record_clause: bool,
    /// READ INTO moves a file's first record description, whichever record was read.
    pub(crate) reads_first_description: bool,
    /// A level 01 parameter is taken to lie on a doubleword.
    pub(crate) aligns_linkage_records: bool,
    /// An integer that is compared with text loses its sign, and gains the zeros of its Ps.
    pub(crate) compares_integers_unsigned: bool,
    /// A declarative section keeps to its own procedures, and off the file that it serves.
    pub(crate) isolates_declaratives: bool,
    /// A statement after GO TO or STOP RUN draws a warning.
    pub(crate) warns_of_unreachable: bool,
    /// It is suggested only for a source in which it finds at most so many faulty lines. A dialect that
    /// lacks many words, and refuses each only once, is silent about lines that it does not allow.
    pub(crate) most_faults_if_suggested: usize,
    /// The figurative constant QUOTE.
    pub(crate) quote: char,
    /// The characters of the class ALPHABETIC.
    pub(crate) alphabetic: &'static str,
    /// How its programs behave as they run.
    pub(crate) conventions: RuntimeConventions,
}

const DOS: Rules = Rules {
    title: "1966 COBOL",
    longest_word: 30,
    longest_literal: 120,
    longest_picture: 30,
    longest_report_item: 127,
    most_digits: 18,
    most_subscripts: 3,
    most_varied: 3,
    most_times: Some(32_767),
    align: Align::Every,
    clears_storage: false,
    justifies_values: true,
    continues_words: false,
    checks_sequence: true,
    fixed_spacing: true,
    powers_before_signs: true,
    resets_before_stepping: true,
    strict: true,
    most_reserved: 1,
    reserves_alternate_areas: true,
    obeys_recording_mode: true,
    ignores_record_clause: true,
    reads_first_description: true,
    aligns_linkage_records: true,
    compares_integers_unsigned: false,
    isolates_declaratives: true,
    warns_of_unreachable: true,
    most_faults_if_suggested: 0,
    quote: '\'',
    alphabetic: " ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    conventions: RuntimeConventions {
        cancellable: false,
        has_return_code: false,
        resets_performs: false,
        checks_linkage: false,
        cuts_intermediates: true,
        ignores_size_errors: true,
        decimal_comma: false,
        compares_digits_as_text: false,
        numeric_takes_any_sign: true,
        copies_like_decimals: false,
        overpunches_text: true,
        shows_scaling_zeros: false,
        receives_at_longest: false,
        display_width: 120,
        display_operands: Some(20),
        display_leaves_lines_open: false,
        display_edits_numbers: false,
        console_awaits_printer: false,
        accept_aligns_numbers: false,
        accept_prompt: Some("AWAITING REPLY"),
    },
};

const COBOL_85: Rules = Rules {
    title: "COBOL-85",
    longest_word: 63,
    longest_literal: 8191,
    longest_picture: 255,
    longest_report_item: 255,
    most_digits: 38,
    most_subscripts: 48,
    most_varied: 48,
    most_times: None,
    align: Align::Synchronized,
    clears_storage: true,
    justifies_values: false,
    continues_words: true,
    checks_sequence: false,
    fixed_spacing: false,
    powers_before_signs: false,
    resets_before_stepping: false,
    strict: false,
    most_reserved: 65_535,
    reserves_alternate_areas: false,
    obeys_recording_mode: false,
    ignores_record_clause: false,
    reads_first_description: false,
    aligns_linkage_records: false,
    compares_integers_unsigned: true,
    isolates_declaratives: false,
    warns_of_unreachable: false,
    most_faults_if_suggested: limits::DIAGNOSTICS / 2,
    quote: '"',
    alphabetic: " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    conventions: RuntimeConventions {
        cancellable: true,
        has_return_code: true,
        resets_performs: true,
        checks_linkage: true,
        cuts_intermediates: false,
        ignores_size_errors: false,
        decimal_comma: false,
        compares_digits_as_text: true,
        numeric_takes_any_sign: false,
        copies_like_decimals: true,
        overpunches_text: false,
        shows_scaling_zeros: true,
        receives_at_longest: true,
        display_width: 132,
        display_operands: None,
        display_leaves_lines_open: true,
        display_edits_numbers: true,
        console_awaits_printer: true,
        accept_aligns_numbers: true,
        accept_prompt: None,
    },
};

impl Dialect {
    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Dos => "dos",
            Dialect::Cobol85 => "cobol85",
        }
    }

    /// The dialect that this one is not.
    pub fn other(self) -> Self {
        match self {
            Dialect::Dos => Dialect::Cobol85,
            Dialect::Cobol85 => Dialect::Dos,
        }
    }

    /// Which items it brings to a boundary.
    pub fn align(self) -> Align {
        self.rules().align
    }

    pub(crate) fn has(self, form: Form) -> bool {
        form.dialects().contains(&self)
    }

    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Dialect::Dos => &DOS,
            Dialect::Cobol85 => &COBOL_85,
        }
    }
}
