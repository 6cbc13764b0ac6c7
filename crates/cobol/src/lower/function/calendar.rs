//! The functions of dates and times that are held as numbers. One that is given no real date gives zero.

use super::cell::{holds, is_between, over, times, wide_value};
use super::{optional, required};
use crate::check::tree::{self, FunctionCall, Identifier};
use crate::intrinsic::{BLANK_MOMENT, Calendar};
use crate::lower::Lowerer;
use crate::lower::expression::{minus, number, part_of, plus, text, value, zoned};
use crate::lower::operand::Term;
use crate::syntax::Clock;
use crate::{Condition, Expression, FULLWORD, Input, Kind, LibraryRoutine, Reference, Relation};

pub(super) const FIRST_YEAR: i128 = 1601;
pub(super) const LAST_YEAR: i128 = 9999;
/// The number of the last day of that year.
pub(super) const LAST_DAY: i128 = 3_067_671;
pub(super) const SECONDS_A_DAY: i128 = 86_400;
/// What the year is multiplied by in YYYYMMDD, and in YYYYDDD.
const YEAR_IN_DATE: i128 = 10_000;
const YEAR_IN_DAY: i128 = 1_000;
/// Unless a program says otherwise, a year of two digits is no more than so many after this one.
const WINDOW: i128 = 50;
const MONTHS: &str = "JanFebMarAprMayJunJulAugSepOctNovDec";

/// The fullwords that the runtime's routines complete, as `DATE` in `calendar.asm` maps them.
pub(super) struct Date {
    all: Reference,
    pub(super) number: Reference,
    pub(super) year: Reference,
    pub(super) month: Reference,
    pub(super) day: Reference,
    pub(super) ordinal: Reference,
    /// Which of the parts that were given is wrong, or zero.
    fault: Reference,
    /// The most that the last of them can be.
    pub(super) last_day: Reference,
}

pub(super) fn is_time_of_day(seconds: &Expression) -> Condition {
    Condition::All(vec![
        holds(seconds, Relation::NotLess, number(0)),
        holds(seconds, Relation::Less, number(SECONDS_A_DAY)),
    ])
}

/// A number with more digits after it, where `weight` is what that multiplies it by.
pub(super) fn followed(high: Expression, weight: i128, low: Expression) -> Expression {
    plus(times(high, number(weight)), low)
}

impl Lowerer<'_> {
    pub(super) fn calendar_function(&mut self, function: Calendar, call: &FunctionCall) -> Term {
        let [first, second] = required(call);
        Term::Item(match function {
            Calendar::CombinedDatetime => return Term::Calculated(self.combined_datetime(first, second)),
            Calendar::CurrentDate | Calendar::WhenCompiled => {
                self.date_and_time(function == Calendar::CurrentDate)
            }
            Calendar::ModuleDate => self.clock(Input::Date),
            Calendar::ModuleFormattedDate => self.date_in_words(),
            Calendar::ModuleTime => self.zoned_result(6, number(0)),
            Calendar::DateOfInteger => {
                let date = self.date_argument(first, LibraryRoutine::DateByNumber);
                self.zoned_result(
                    8,
                    followed(followed(value(&date.year), 100, value(&date.month)), 100, value(&date.day)),
                )
            }
            Calendar::DayOfInteger => {
                let date = self.date_argument(first, LibraryRoutine::DateByNumber);
                self.zoned_result(7, followed(value(&date.year), YEAR_IN_DAY, value(&date.ordinal)))
            }
            Calendar::IntegerOfDate | Calendar::IntegerOfDay | Calendar::TestDate | Calendar::TestDay => {
                let has_month = matches!(function, Calendar::IntegerOfDate | Calendar::TestDate);
                let routine =
                    if has_month { LibraryRoutine::DateByMonth } else { LibraryRoutine::DateByOrdinal };
                let date = self.date_argument(first, routine);
                let is_test = matches!(function, Calendar::TestDate | Calendar::TestDay);
                self.unsigned_result(value(if is_test { &date.fault } else { &date.number }))
            }
            Calendar::SecondsPastMidnight => {
                let seconds = self.seconds_now();
                self.unsigned_result(seconds)
            }
            Calendar::DateWithCentury => self.with_century(call, YEAR_IN_DATE),
            Calendar::DayWithCentury => self.with_century(call, YEAR_IN_DAY),
            Calendar::YearWithCentury => self.with_century(call, 1),
        })
    }

    pub(super) fn integer_argument(&mut self, argument: &tree::Expression) -> Reference {
        let given = self.number(argument);
        self.nearest_count(given)
    }

    pub(super) fn new_date(&mut self) -> Date {
        const WORDS: usize = 7;
        let (size, kind) = (FULLWORD.length(), Kind::Fixed(FULLWORD));
        let all = self.words(size * WORDS as u32);
        let words: [_; WORDS] =
            std::array::from_fn(|index| self.view(&all, size * index as u32, kind.clone(), size));
        let [number, year, month, day, ordinal, fault, last_day] = words;
        Date { all, number, year, month, day, ordinal, fault, last_day }
    }

    pub(super) fn complete(&mut self, date: &Date, routine: LibraryRoutine) {
        self.call_library(routine, &[&date.all]);
    }

    /// Leaves the quotient in `whole`, and puts the remainder in `rest`.
    pub(super) fn split_off(&mut self, whole: &Reference, divisor: i128, rest: &Reference) {
        self.set(rest, value(whole));
        self.set(whole, over(value(whole), number(divisor)));
        self.set(rest, minus(value(rest), times(value(whole), number(divisor))));
    }

    /// The date that an argument is, in the form that `routine` starts from.
    fn date_argument(&mut self, argument: &tree::Expression, routine: LibraryRoutine) -> Date {
        let (given, date) = (self.integer_argument(argument), self.new_date());
        if routine == LibraryRoutine::DateByMonth {
            self.split_off(&given, 100, &date.day);
            self.split_off(&given, 100, &date.month);
        } else if routine == LibraryRoutine::DateByOrdinal {
            self.split_off(&given, YEAR_IN_DAY, &date.ordinal);
        }
        self.set(
            if routine == LibraryRoutine::DateByNumber { &date.number } else { &date.year },
            value(&given),
        );
        self.complete(&date, routine);
        date
    }

    /// YYYYMMDD, or HHMMSS and hundredths.
    fn clock(&mut self, input: Input) -> Reference {
        let (has_century, reading) = (input == Input::Date, self.number_temporary(zoned(8, 0)));
        let clock = Clock { input, digits: if has_century { 6 } else { 8 }, has_century };
        self.accept_time(&reading, clock);
        reading
    }

    /// So many digits of a text or a zoned item, as an integer.
    pub(super) fn digits_at(&mut self, whole: &Reference, offset: u32, digits: u8) -> Reference {
        self.view(whole, offset, Kind::Fixed(zoned(digits, 0)), digits.into())
    }

    /// The compiler reads no clock, so a program counts as compiled at the start of the day on which it runs.
    fn date_and_time(&mut self, has_time: bool) -> Reference {
        let result = self.text_copy(text(self.body.conventions.bytes(BLANK_MOMENT)));
        for (input, offset) in
            [(Input::Date, 0), (Input::Time, 8)].into_iter().take(1 + usize::from(has_time))
        {
            let (reading, place) = (self.clock(input), self.digits_at(&result, offset, 8));
            self.copy(&reading, &place);
        }
        result
    }

    /// The start of today, as `Apr 07 1964 00:00:00`.
    fn date_in_words(&mut self) -> Reference {
        let [result, months] =
            ["Mmm DD YYYY 00:00:00", MONTHS].map(|it| self.text_copy(text(self.body.conventions.bytes(it))));
        let today = self.clock(Input::Date);
        for (from, to, digits) in [(6, 4, 2), (0, 7, 4)] {
            let (from, to) = (self.digits_at(&today, from, digits), self.digits_at(&result, to, digits));
            self.copy(&from, &to);
        }
        let start = followed(value(&self.digits_at(&today, 4, 2)), 3, number(-2));
        self.copy(&part_of(&months, start, number(3)), &part_of(&result, number(1), number(3)));
        result
    }

    /// The number of today.
    pub(super) fn today(&mut self) -> Reference {
        let today = Identifier::plain(self.clock(Input::Date).item, self.verb);
        self.date_argument(&tree::Expression::Item(today), LibraryRoutine::DateByMonth).number
    }

    /// With hundredths.
    pub(super) fn seconds_now(&mut self) -> Expression {
        let time = self.clock(Input::Time);
        let [hours, minutes] = [0, 2].map(|offset| value(&self.digits_at(&time, offset, 2)));
        let seconds = self.view(&time, 4, Kind::Fixed(zoned(4, 2)), 4);
        followed(followed(hours, 60, minutes), 60, value(&seconds))
    }

    fn combined_datetime(&mut self, day: &tree::Expression, seconds: &tree::Expression) -> Expression {
        let (day, seconds) = (value(&self.integer_argument(day)), self.number(seconds));
        let (seconds, result) = (self.evaluated(seconds), self.wide_with(number(0)));
        self.when(Condition::All(vec![is_between(&day, 1, LAST_DAY), is_time_of_day(&seconds)]), |lowerer| {
            lowerer.store_wide(&result, plus(day.clone(), over(seconds.clone(), number(100_000))));
        });
        wide_value(&result)
    }

    /// Puts a century before the first argument, in which the year is multiplied by `weight`.
    fn with_century(&mut self, call: &FunctionCall, weight: i128) -> Reference {
        let [given] = required(call).map(|given| value(&self.integer_argument(given)));
        let window = optional(call, 1).map_or(number(WINDOW), |years| value(&self.integer_argument(years)));
        let now = value(&match optional(call, 2) {
            Some(year) => self.integer_argument(year),
            None => {
                let today = self.clock(Input::Date);
                self.digits_at(&today, 0, 4)
            }
        });
        let (last, result) = (plus(now.clone(), window), self.unsigned_result(number(0)));
        let is_sound = Condition::All(vec![
            is_between(&given, 0, 100 * weight - 1),
            is_between(&now, FIRST_YEAR, LAST_YEAR),
            is_between(&last, FIRST_YEAR + 99, LAST_YEAR),
        ]);
        self.when(is_sound, |lowerer| {
            let year = lowerer.counter(over(given.clone(), number(weight)));
            let century = lowerer.counter(over(minus(last.clone(), value(&year)), number(100)));
            lowerer.set(&result, followed(value(&century), 100 * weight, given.clone()));
        });
        result
    }
}
