//! The date that the operator gives the system.

use std::str::FromStr;

/// A day of the calendar, and perhaps a time of that day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    year: u16,
    month: u16,
    day: u16,
    /// Hours, minutes and seconds.
    clock: Option<[u8; 3]>,
}

/// A text is not a [`Date`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a day of the calendar as YYYY-MM-DD, such as 1966-04-07")]
pub struct BadDate;

impl Date {
    /// A year, month and day, at so many hours, minutes and seconds.
    pub fn at([year, month, day]: [u16; 3], clock: [u8; 3]) -> Self {
        Self { year, month, day, clock: Some(clock) }
    }

    /// The operator's command that sets its time, if it has one.
    pub(crate) fn clock_command(self) -> Option<String> {
        self.clock.map(|[hours, minutes, seconds]| format!("SET CLOCK={hours:02}/{minutes:02}/{seconds:02}"))
    }

    /// The operator's command that sets it. The system keeps two digits of the year.
    pub(crate) fn command(self) -> String {
        format!("SET DATE={:02}/{:02}/{:02}", self.month, self.day, self.year % 100)
    }

    fn days_in_month(self) -> u16 {
        let divides = |years| self.year.is_multiple_of(years);
        match self.month {
            2 => 28 + u16::from(divides(4) && !divides(100) || divides(400)),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        }
    }
}

impl FromStr for Date {
    type Err = BadDate;

    fn from_str(text: &str) -> Result<Self, BadDate> {
        let numbers: Vec<u16> = text.split('-').map(str::parse).collect::<Result<_, _>>().or(Err(BadDate))?;
        let [year @ 1000..=9999, month, day] = numbers[..] else { return Err(BadDate) };
        let date = Self { year, month, day, clock: None };
        (1..=date.days_in_month()).contains(&day).then_some(date).ok_or(BadDate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_days_of_the_calendar_are_dates() {
        assert_eq!("1968-02-29".parse().map(Date::command), Ok("SET DATE=02/29/68".into()));
        for text in ["1966-02-29", "1900-02-29", "1966-13-01", "1966-04-00", "66-04-07", "04/07/1966", ""] {
            assert_eq!(text.parse::<Date>(), Err(BadDate), "{text}");
        }
    }
}
