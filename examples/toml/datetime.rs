//! Dates and times, checked against the calendar and the clock.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

/// A date, a time or both, and with both perhaps an offset.
pub struct Datetime {
    /// The year, month and day.
    date: Option<[u32; 3]>,
    /// The hour, minute, second and nanosecond.
    time: Option<[u32; 4]>,
    offset: Option<Offset>,
}

enum Offset {
    Utc,
    Minutes(i32),
}

impl Datetime {
    /// Reads the text of a `DATETIME`, whose fields have fixed places.
    pub fn read(text: &str) -> Result<Self, String> {
        let (date, rest) = match text.as_bytes()[2] {
            b':' => (None, Some(text)),
            _ => (Some(&text[..10]), text.get(11..)),
        };
        let zone = rest.and_then(|rest| rest.split_at_checked(rest.find(['Z', 'z', '+', '-'])?));
        Ok(Self {
            date: date.map(read_date).transpose()?,
            time: zone.map(|(time, _)| time).or(rest).map(read_time).transpose()?,
            offset: zone.map(|(_, offset)| read_offset(offset)).transpose()?,
        })
    }
}

fn read_date(text: &str) -> Result<[u32; 3], String> {
    let (year, month) =
        (field("year", &text[..4], 0..=9999)?, field("month", &text[5..7], 1..=12)?);
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok([year, month, field("day", &text[8..], 1..=days)?])
}

fn read_time(text: &str) -> Result<[u32; 4], String> {
    let fraction = format!("{:0<9.9}", text.get(9..).unwrap_or(""));
    Ok([
        field("hour", &text[..2], 0..=23)?,
        field("minute", &text[3..5], 0..=59)?,
        // 60 is a leap second.
        field("second", &text[6..8], 0..=60)?,
        field("fraction", &fraction, 0..=999_999_999)?,
    ])
}

fn read_offset(text: &str) -> Result<Offset, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(Offset::Utc);
    }
    let minutes = 60 * field("hour", &text[1..3], 0..=23)? + field("minute", &text[4..], 0..=59)?;
    Ok(Offset::Minutes(minutes.cast_signed() * if text.starts_with('-') { -1 } else { 1 }))
}

fn field(name: &str, digits: &str, range: RangeInclusive<u32>) -> Result<u32, String> {
    let number = digits.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("the {name} {digits} is not in {range:?}"))
}

impl Display for Datetime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some([year, month, day]) = self.date {
            let joint = if self.time.is_some() { "T" } else { "" };
            write!(f, "{year:04}-{month:02}-{day:02}{joint}")?;
        }
        if let Some([hour, minute, second, nanosecond]) = self.time {
            let fraction = format!(".{nanosecond:09}");
            let fraction = fraction.trim_end_matches(['0', '.']);
            write!(f, "{hour:02}:{minute:02}:{second:02}{fraction}")?;
        }
        match self.offset {
            None => Ok(()),
            Some(Offset::Utc) => f.write_str("Z"),
            Some(Offset::Minutes(minutes)) => {
                let (sign, minutes) = (if minutes < 0 { '-' } else { '+' }, minutes.abs());
                write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}
