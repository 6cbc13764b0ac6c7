//! Dates and times in the formats of ISO 8601: writing them, and reading them.

use super::calendar::{Date, FIRST_YEAR, LAST_DAY, LAST_YEAR, SECONDS_A_DAY, followed, is_time_of_day};
use super::cell::{holds, is_between, negated, over, times};
use super::{optional, required};
use crate::check::tree::{self, FunctionCall, WrittenFormat};
use crate::intrinsic::{Field, Format, Formatted};
use crate::lower::Lowerer;
use crate::lower::expression::{minus, not, number, plus, test, text, value, zoned};
use crate::lower::operand::Term;
use crate::{Action, Condition, Expression, Kind, LibraryRoutine, Operand, Reference, Relation};

/// The greatest offset from universal time, in minutes.
const MOST_OFFSET: i128 = 1439;
/// A week belongs to the year that has this day of it.
const THURSDAY: i128 = 4;
const FRACTION_PLACES: u8 = 9;

/// The counters for the fields of a date and a time.
struct Parts {
    date: Date,
    week: Reference,
    weekday: Reference,
    hour: Reference,
    minute: Reference,
    second: Reference,
    fraction: Reference,
    offset_hours: Reference,
    offset_minutes: Reference,
}

impl Parts {
    /// The counter of a field that is a number.
    fn of(&self, field: Field) -> Option<&Reference> {
        Some(match field {
            Field::Mark(_) | Field::OffsetSign => return None,
            Field::Year => &self.date.year,
            Field::Month => &self.date.month,
            Field::Day => &self.date.day,
            Field::Ordinal => &self.date.ordinal,
            Field::Week => &self.week,
            Field::Weekday => &self.weekday,
            Field::Hour => &self.hour,
            Field::Minute => &self.minute,
            Field::Second => &self.second,
            Field::Fraction(_) => &self.fraction,
            Field::OffsetHours => &self.offset_hours,
            Field::OffsetMinutes => &self.offset_minutes,
        })
    }
}

/// A text that is being read.
struct Reader {
    /// With at least one blank after the characters of the format.
    text: Reference,
    /// The position of the first character that cannot be right, or zero.
    fault: Reference,
}

fn power_of_ten(exponent: u8) -> i128 {
    10_i128.pow(exponent.into())
}

impl Lowerer<'_> {
    pub(super) fn formatted_function(&mut self, function: Formatted, call: &FunctionCall) -> Term {
        let ([first, second], parts) = (required(call), self.parts());
        let Some(WrittenFormat { format, holder }) = &call.format else {
            return self.mistyped("a date without its format", Term::Calculated(number(0)));
        };
        if let Some((item, first)) = holder {
            let has_changed = Condition::Text(self.reference(item), Relation::NotEqual, text(first.clone()));
            let message = "the item that holds the format of a date or a time no longer has its VALUE";
            self.when(has_changed, |lowerer| lowerer.emit(Action::Fail(message.into())));
        }
        let (day, seconds, offset) = match function {
            Formatted::CurrentDate => (self.today(), self.seconds_now(), None),
            Formatted::Date => (self.integer_argument(first), number(0), None),
            Formatted::Datetime => (self.integer_argument(first), self.number(second), optional(call, 2)),
            Formatted::Time => (self.counter(number(LAST_DAY / 2)), self.number(first), optional(call, 1)),
            Formatted::Test => return Term::Item(self.read_parts(format, first, &parts)),
            Formatted::IntegerOfDate => return Term::Item(self.day_of_text(format, first, &parts)),
            Formatted::SecondsFromTime => {
                return Term::Calculated(self.seconds_of_text(format, first, &parts));
            }
        };
        let offset = offset.map_or(number(0), |minutes| value(&self.integer_argument(minutes)));
        Term::Item(self.written_moment(format, &parts, day, seconds, offset))
    }

    fn parts(&mut self) -> Parts {
        let [week, weekday, hour, minute, second, fraction, offset_hours, offset_minutes] =
            [(); 8].map(|()| self.zero_counter());
        Parts {
            date: self.new_date(),
            week,
            weekday,
            hour,
            minute,
            second,
            fraction,
            offset_hours,
            offset_minutes,
        }
    }

    /// Blanks, if there is no such day, time or offset.
    fn written_moment(
        &mut self,
        format: &Format,
        parts: &Parts,
        day: Reference,
        seconds: Expression,
        offset: Expression,
    ) -> Reference {
        let (seconds, result) = (self.evaluated(seconds), self.temporary(Kind::Alphanumeric, format.width()));
        self.blank(&result);
        let is_sound = vec![
            is_between(&value(&day), 1, LAST_DAY),
            is_time_of_day(&seconds),
            is_between(&offset, -MOST_OFFSET, MOST_OFFSET),
        ];
        self.when(Condition::All(is_sound), |lowerer| {
            lowerer.divide_time(format, parts, &day, &seconds, &offset);
            lowerer.when(is_between(&value(&day), 1, LAST_DAY), |lowerer| {
                lowerer.divide_date(format, parts, &day);
                for (field, at) in format.fields() {
                    lowerer.write_field(field, parts, &offset, (&result, at));
                }
            });
        });
        result
    }

    /// A format of universal time takes the offset away, which may change the day.
    fn divide_time(
        &mut self,
        format: &Format,
        parts: &Parts,
        day: &Reference,
        seconds: &Expression,
        offset: &Expression,
    ) {
        self.set(&parts.hour, seconds.clone());
        let fraction = minus(seconds.clone(), value(&parts.hour));
        self.set(&parts.fraction, times(fraction, number(power_of_ten(FRACTION_PLACES))));
        if format.has(Field::Mark('Z')) {
            let days = self.counter(minus(
                plus(value(&parts.hour), number(SECONDS_A_DAY)),
                times(offset.clone(), number(60)),
            ));
            self.split_off(&days, SECONDS_A_DAY, &parts.hour);
            self.add(minus(value(&days), number(1)), day);
        }
        self.split_off(&parts.hour, 60, &parts.second);
        self.split_off(&parts.hour, 60, &parts.minute);
        if format.has(Field::OffsetSign) {
            self.either(
                holds(offset, Relation::Less, number(0)),
                |lowerer| lowerer.set(&parts.offset_hours, negated(offset.clone())),
                |lowerer| lowerer.set(&parts.offset_hours, offset.clone()),
            );
            self.split_off(&parts.offset_hours, 60, &parts.offset_minutes);
        }
    }

    /// The first day is a Monday.
    fn divide_date(&mut self, format: &Format, Parts { date, week, weekday, .. }: &Parts, day: &Reference) {
        if format.has(Field::Week) {
            let weeks = self.counter(minus(value(day), number(1)));
            self.split_off(&weeks, 7, weekday);
            self.add(number(1), weekday);
            self.set(&date.number, followed(value(&weeks), 7, number(THURSDAY)));
            self.complete(date, LibraryRoutine::DateByNumber);
            self.set(week, over(plus(value(&date.ordinal), number(6)), number(7)));
        } else if format.has(Field::Year) {
            self.set(&date.number, value(day));
            self.complete(date, LibraryRoutine::DateByNumber);
        }
    }

    fn write_field(
        &mut self,
        field: Field,
        parts: &Parts,
        offset: &Expression,
        (result, at): (&Reference, u32),
    ) {
        if let Some(counter) = parts.of(field) {
            let place = self.digits_at(result, at, field.width());
            return match field {
                Field::Fraction(places) => {
                    self.set(&place, over(value(counter), number(power_of_ten(FRACTION_PLACES - places))))
                }
                _ => self.set(&place, value(counter)),
            };
        }
        let place = self.view(result, at, Kind::Alphanumeric, 1);
        let put = |lowerer: &mut Self, mark| lowerer.emit(Action::Move(lowerer.mark(mark), place.clone()));
        match field {
            Field::Mark(mark) => put(self, mark),
            _ => self.either(holds(offset, Relation::Less, number(0)), |it| put(it, '-'), |it| put(it, '+')),
        }
    }

    fn mark(&self, mark: char) -> Operand {
        text(vec![self.body.conventions.byte(mark)])
    }

    fn day_of_text(&mut self, format: &Format, argument: &tree::Expression, parts: &Parts) -> Reference {
        let (fault, day) = (self.read_parts(format, argument, parts), self.unsigned_result(number(0)));
        self.when(test(&fault, Relation::Equal, number(0)), |lowerer| {
            if format.has(Field::Week) {
                let start = lowerer.first_thursday(&parts.date);
                let days = followed(
                    minus(value(&parts.week), number(1)),
                    7,
                    minus(value(&parts.weekday), number(THURSDAY)),
                );
                return lowerer.set(&day, plus(value(&start), days));
            }
            let has_month = format.has(Field::Month);
            lowerer.complete(
                &parts.date,
                if has_month { LibraryRoutine::DateByMonth } else { LibraryRoutine::DateByOrdinal },
            );
            lowerer.set(&day, value(&parts.date.number));
        });
        day
    }

    fn seconds_of_text(&mut self, format: &Format, argument: &tree::Expression, parts: &Parts) -> Expression {
        let places = format
            .fields()
            .find(|(field, _)| matches!(field, Field::Fraction(_)))
            .map_or(0, |(it, _)| it.width());
        let (fault, seconds) = (
            self.read_parts(format, argument, parts),
            self.number_temporary(zoned(5 + places, places as i8)),
        );
        let whole =
            followed(followed(value(&parts.hour), 60, value(&parts.minute)), 60, value(&parts.second));
        self.either(
            test(&fault, Relation::Equal, number(0)),
            |lowerer| {
                lowerer.set(&seconds, plus(whole, over(value(&parts.fraction), number(power_of_ten(places)))))
            },
            |lowerer| lowerer.set(&seconds, number(0)),
        );
        value(&seconds)
    }

    /// The number of the first Thursday in the year of `date`, whose other parts are lost.
    fn first_thursday(&mut self, date: &Date) -> Reference {
        self.set(&date.ordinal, number(1));
        self.complete(date, LibraryRoutine::DateByOrdinal);
        let weeks = self.counter(over(plus(value(&date.number), number(6 - THURSDAY)), number(7)));
        self.counter(followed(value(&weeks), 7, number(THURSDAY)))
    }

    /// Gives the position of the first fault, or zero.
    fn read_parts(&mut self, format: &Format, argument: &tree::Expression, parts: &Parts) -> Reference {
        let (given, width) = (self.text_argument(argument), format.width());
        let room = self.room_for(&given).max(width + 1);
        let reader =
            Reader { text: self.temporary(Kind::Alphanumeric, room), fault: self.unsigned_result(number(0)) };
        self.emit(Action::Move(given, reader.text.clone()));
        let mut sign = None;
        for (field, at) in format.fields() {
            let character = self.view(&reader.text, at, Kind::Alphanumeric, 1);
            match (field, parts.of(field)) {
                (_, Some(counter)) => self.when(test(&reader.fault, Relation::Equal, number(0)), |lowerer| {
                    let range = lowerer.range_of(field, parts, sign.as_ref());
                    lowerer.read_digits(&reader, (at, field.width()), counter, range);
                }),
                (Field::Mark(mark), None) => {
                    self.expect(&reader, at, Condition::Text(character, Relation::Equal, self.mark(mark)))
                }
                (_, None) => {
                    self.expect(
                        &reader,
                        at,
                        Condition::Class(character.clone(), self.body.conventions.bytes("+-0")),
                    );
                    sign = Some(character);
                }
            }
        }
        let rest = self.view(&reader.text, width, Kind::Alphanumeric, room - width);
        self.expect(&reader, width, Condition::Text(rest, Relation::Equal, self.mark(' ')));
        reader.fault
    }

    /// The least and the most that a field can be, after those before it. An offset whose sign is 0 is zero.
    fn range_of(
        &mut self,
        field: Field,
        Parts { date, .. }: &Parts,
        sign: Option<&Reference>,
    ) -> (i128, Expression) {
        let (least, most) = match field {
            Field::Day | Field::Ordinal => {
                self.complete(
                    date,
                    if field == Field::Day {
                        LibraryRoutine::DateByMonth
                    } else {
                        LibraryRoutine::DateByOrdinal
                    },
                );
                return (1, value(&date.last_day));
            }
            Field::Week => {
                let start = self.first_thursday(date);
                let after_start = minus(plus(value(&date.number), value(&date.last_day)), value(&start));
                return (1, value(&self.counter(over(plus(after_start, number(6)), number(7)))));
            }
            Field::Year => (FIRST_YEAR, LAST_YEAR),
            Field::Month => (1, 12),
            Field::Weekday => (1, 7),
            Field::Hour | Field::OffsetHours => (0, 23),
            Field::Minute | Field::Second | Field::OffsetMinutes => (0, 59),
            Field::Fraction(_) | Field::Mark(_) | Field::OffsetSign => (0, power_of_ten(field.width()) - 1),
        };
        let Some(sign) = sign else { return (least, number(most)) };
        let most = self.counter(number(most));
        self.when(Condition::Text(sign.clone(), Relation::Equal, self.mark('0')), |lowerer| {
            lowerer.set(&most, number(0))
        });
        (least, value(&most))
    }

    /// A digit is wrong if no digits after it could bring the number within the range.
    fn read_digits(
        &mut self,
        reader: &Reader,
        (start, width): (u32, u8),
        counter: &Reference,
        (least, most): (i128, Expression),
    ) {
        self.set(counter, number(0));
        for (at, rest) in (start..).zip((0..width).rev()) {
            let (digit, weight) = (self.digits_at(&reader.text, at, 1), power_of_ten(rest));
            let with_digit = followed(value(&digit), weight, value(counter));
            let is_sound = Condition::All(vec![
                Condition::IsNumeric(self.as_text(&digit)),
                holds(&with_digit, Relation::NotGreater, most.clone()),
                holds(&with_digit, Relation::Greater, number(least - weight)),
            ]);
            self.expect(reader, at, is_sound);
            self.when(test(&reader.fault, Relation::Equal, number(0)), |lowerer| {
                lowerer.set(counter, with_digit)
            });
        }
    }

    /// Unless there has been a fault, the character with this offset is one if the condition is false.
    fn expect(&mut self, reader: &Reader, offset: u32, condition: Condition) {
        let is_first_fault =
            Condition::All(vec![test(&reader.fault, Relation::Equal, number(0)), not(condition)]);
        self.when(is_first_fault, |lowerer| lowerer.set(&reader.fault, number(offset + 1)));
    }
}
