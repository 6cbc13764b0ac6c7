//! The formats of dates and times that ISO 8601 gives, as the FORMATTED- functions write them.

use self::Field::{Day, Hour, Mark, Minute, Month, Ordinal, Second, Week, Weekday, Year};

/// The most decimal places of a second.
const MOST_PLACES: usize = 9;

/// Some characters of a date or a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    /// One that stands for itself.
    Mark(char),
    Year,
    Month,
    Day,
    /// The day of the year.
    Ordinal,
    Week,
    Weekday,
    Hour,
    Minute,
    Second,
    /// So many decimal places of a second.
    Fraction(u8),
    OffsetSign,
    OffsetHours,
    OffsetMinutes,
}

impl Field {
    pub(crate) fn width(self) -> u8 {
        match self {
            Mark(_) | Weekday | Self::OffsetSign => 1,
            Month | Day | Week | Hour | Minute | Second | Self::OffsetHours | Self::OffsetMinutes => 2,
            Ordinal => 3,
            Year => 4,
            Self::Fraction(places) => places,
        }
    }
}

/// Each in its basic form and in its extended one. A date and its time are both one or the other.
const DATES: [[(&str, &[Field]); 3]; 2] = [
    [
        ("YYYYMMDD", &[Year, Month, Day]),
        ("YYYYDDD", &[Year, Ordinal]),
        ("YYYYWwwD", &[Year, Mark('W'), Week, Weekday]),
    ],
    [
        ("YYYY-MM-DD", &[Year, Mark('-'), Month, Mark('-'), Day]),
        ("YYYY-DDD", &[Year, Mark('-'), Ordinal]),
        ("YYYY-Www-D", &[Year, Mark('-'), Mark('W'), Week, Mark('-'), Weekday]),
    ],
];
const TIMES: [(&str, &[Field]); 2] =
    [("hhmmss", &[Hour, Minute, Second]), ("hh:mm:ss", &[Hour, Mark(':'), Minute, Mark(':'), Second])];
const OFFSETS: [(&str, &[Field]); 2] = [
    ("+hhmm", &[Field::OffsetSign, Field::OffsetHours, Field::OffsetMinutes]),
    ("+hh:mm", &[Field::OffsetSign, Field::OffsetHours, Mark(':'), Field::OffsetMinutes]),
];

/// The format of a date, a time, or both.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Format(Vec<Field>);

impl Format {
    /// `point` is the program's decimal point.
    pub(crate) fn parse(text: &str, point: char) -> Option<Self> {
        let in_style = |style: usize| match text.split_once('T') {
            Some((day, hour)) => {
                Some([date(day, style)?, vec![Mark('T')], time(hour, style, point)?].concat())
            }
            None => date(text, style).or_else(|| time(text, style, point)),
        };
        (0..DATES.len()).find_map(in_style).map(Self)
    }

    pub(crate) fn has(&self, field: Field) -> bool {
        self.0.contains(&field)
    }

    pub(crate) fn width(&self) -> u32 {
        self.0.iter().map(|field| u32::from(field.width())).sum()
    }

    /// Each field, with the number of characters before it.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (Field, u32)> {
        self.0.iter().scan(0, |next, &field| {
            let offset = *next;
            *next += u32::from(field.width());
            Some((field, offset))
        })
    }
}

fn date(text: &str, style: usize) -> Option<Vec<Field>> {
    DATES[style].iter().find(|(written, _)| *written == text).map(|(_, fields)| fields.to_vec())
}

fn time(text: &str, style: usize, point: char) -> Option<Vec<Field>> {
    let (mut rest, mut fields) = (text.strip_prefix(TIMES[style].0)?, TIMES[style].1.to_vec());
    if let Some(fraction) = rest.strip_prefix(point) {
        rest = fraction.trim_start_matches('s');
        let places = Some(fraction.len() - rest.len()).filter(|places| (1..=MOST_PLACES).contains(places))?;
        fields.extend([Mark(point), Field::Fraction(places as u8)]);
    }
    match rest {
        "" => {}
        "Z" => fields.push(Mark('Z')),
        _ if rest == OFFSETS[style].0 => fields.extend(OFFSETS[style].1),
        _ => return None,
    }
    Some(fields)
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn a_format_is_as_wide_as_it_is_written() {
        for text in ["YYYYWwwD", "YYYY-DDD", "hhmmss.sssZ", "YYYY-MM-DDThh:mm:ss.s+hh:mm"] {
            assert_eq!(Format::parse(text, '.').map(|format| format.width()), Some(text.len() as u32));
        }
    }

    #[test]
    fn styles_do_not_mix() {
        for text in
            ["", "YYYYMMDDThh:mm:ss", "hhmmss+hh:mm", "hhmmss.", "hhmmss,s", "YYYY/MM/DD", "YYYYMMDDT"]
        {
            assert_eq!(Format::parse(text, '.'), None, "{text}");
        }
    }
}
