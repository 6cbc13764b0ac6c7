//! What an elementary item holds: its PICTURE, USAGE and SIGN, taken together.

use crate::check::{Checker, Constant};
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::{Entry, Usage};
use crate::text::Token;
use crate::{
    Align, Encoding, FULLWORD, Fixed, ItemId, Kind, Literal, POINTER_LENGTH, Precision, Purpose, SignPlace,
    picture,
};

/// The clauses of a group that apply to the items within it.
#[derive(Clone, Copy, Default)]
pub(super) struct Inherited {
    usage: Option<Usage>,
    sign: Option<SignPlace>,
    synchronized: bool,
}

/// The most digits that a binary item of 1 to 8 bytes is taken to have, where no picture gives them.
const BINARY_DIGITS: [u8; 8] = [2, 4, 7, 9, 12, 14, 16, 18];

/// A whole number that fills so many bytes, from 1 to 8.
fn filling(length: u8, signed: bool, encoding: fn(u8) -> Encoding) -> Fixed {
    Fixed { digits: BINARY_DIGITS[usize::from(length) - 1], scale: 0, signed, encoding: encoding(length) }
}

/// What a numeric picture is under a usage. `sign` is for a signed item of USAGE DISPLAY.
fn with_usage(picture: Fixed, usage: Usage, sign: SignPlace) -> Option<Fixed> {
    let binary_length = Fixed { encoding: Encoding::Binary, ..picture }.length() as u8;
    let encoding = match usage {
        Usage::Display if picture.signed => Encoding::Zoned(sign),
        Usage::Display => picture.encoding,
        Usage::Binary => Encoding::Binary,
        Usage::Untruncated => Encoding::Compact(binary_length),
        Usage::Native => Encoding::Native(binary_length),
        Usage::Compact => picture.compacted().encoding,
        Usage::Signless if !picture.signed => Encoding::Signless,
        Usage::Packed | Usage::Signless => Encoding::Packed,
        _ => return None,
    };
    Some(Fixed { encoding, ..picture })
}

impl<'a> Checker<'a> {
    pub(super) fn inherit(&self, outer: Inherited, entry: &Entry<'a>) -> Inherited {
        let clauses = &entry.clauses;
        if let (Some(group), Some((own, span))) = (outer.usage, clauses.usage)
            && own != group
        {
            self.report.error_if_strict(
                span,
                format!("the USAGE of {entry} contradicts that of its group"),
                "remove one of them",
            );
        }
        Inherited {
            usage: clauses.usage.map(|(usage, _)| usage).or(outer.usage),
            sign: clauses.sign.map(|(sign, _)| sign).or(outer.sign),
            synchronized: clauses.synchronized || outer.synchronized,
        }
    }

    pub(super) fn describe_elementary(
        &mut self,
        id: ItemId,
        entry: &Entry<'a>,
        inherited: Inherited,
    ) -> Fallible<()> {
        let item = &mut self.program[id];
        (item.kind, item.length) = (Kind::Alphanumeric, 1);
        if entry.faulty {
            return Err(Reported);
        }
        let (kind, length) = match entry.clauses.picture {
            Some(picture) => self.pictured(entry, picture, inherited)?,
            None if inherited.usage.is_none()
                && let Some(length) = self.length_of_value(entry)? =>
            {
                (Kind::Alphanumeric, length)
            }
            None => self.without_picture(entry, inherited.usage)?,
        };
        self.check_clauses(entry, &kind);
        self.items[id.0].is_index = inherited.usage == Some(Usage::Index);
        let is_aligned = match self.configuration.align {
            Align::Every => true,
            Align::Synchronized => inherited.synchronized,
            Align::Nothing => false,
        };
        let item = &mut self.program[id];
        item.alignment = if is_aligned { kind.boundary(length) } else { 1 };
        item.picture = entry.clauses.picture.map(|picture| picture.text.to_string());
        item.justified = entry.clauses.justified.is_some();
        (item.kind, item.length) = (kind, length);
        Ok(())
    }

    /// A VALUE of characters can take the place of a PICTURE.
    fn length_of_value(&mut self, entry: &Entry<'a>) -> Fallible<Option<u32>> {
        let Some(value) = entry.clauses.value.as_ref().filter(|_| self.has(Form::LooseValues)) else {
            return Ok(None);
        };
        Ok(match self.constant(value)? {
            Constant::Literal(Literal::Text(text) | Literal::Repeated(text)) => Some(text.len() as u32),
            Constant::Literal(Literal::Number(_) | Literal::Float(_)) | Constant::Zero => None,
        })
    }

    fn without_picture(&self, entry: &Entry<'a>, usage: Option<Usage>) -> Fallible<(Kind, u32)> {
        let fixed = match usage {
            Some(Usage::Float(precision)) => {
                return Ok((Kind::Float(precision), if precision == Precision::Short { 4 } else { 8 }));
            }
            Some(Usage::Index) => FULLWORD,
            Some(Usage::Pointer(pointee)) => return Ok((Kind::Pointer(pointee), POINTER_LENGTH)),
            Some(Usage::SizedBinary { length, signed }) => {
                let fixed = filling(length, signed, Encoding::Native);
                Fixed { digits: if length <= 2 { fixed.capacity() } else { fixed.digits }, ..fixed }
            }
            _ => {
                let help = "give it one, or follow it with the items that are within it";
                return Err(self.report.error(entry.span, format!("{entry} has no PICTURE"), help));
            }
        };
        Ok((Kind::Fixed(fixed), fixed.length()))
    }

    fn pictured(&self, entry: &Entry<'a>, picture: &Token, inherited: Inherited) -> Fallible<(Kind, u32)> {
        let usage = inherited.usage.unwrap_or(Usage::Display);
        let (kind, length) = self.analyse_picture(entry, picture, usage)?;
        let sign = inherited.sign.unwrap_or(self.configuration.sign);
        let fixed = match (usage, &kind) {
            (_, &Kind::Fixed(fixed)) => with_usage(fixed, usage, sign),
            (Usage::Display | Usage::Sterling, _) => return Ok((kind, length)),
            (Usage::Native, Kind::Alphanumeric) if length <= 8 => {
                Some(filling(length as u8, false, Encoding::Native))
            }
            (Usage::Compact, Kind::Alphanumeric) if length <= 8 => {
                Some(filling(length as u8, false, Encoding::Compact))
            }
            (Usage::Native | Usage::Compact, _) => {
                let message = format!("{entry} is binary, but its PICTURE {picture} is not numeric");
                return Err(self.report.error(
                    picture.span,
                    message,
                    "use only 9, S, V and P, or from one to eight Xs",
                ));
            }
            (Usage::Binary | Usage::Untruncated | Usage::Packed | Usage::Signless, _) => {
                let message = format!("{entry} is COMPUTATIONAL, but its PICTURE {picture} is not numeric");
                return Err(self.report.error(
                    picture.span,
                    message,
                    "use only 9, S, V and P, or remove the USAGE",
                ));
            }
            _ => None,
        };
        let Some(fixed) = fixed else {
            let message = format!("the USAGE of {entry} gives its size, so it cannot have a PICTURE");
            return Err(self.report.error(picture.span, message, "remove the PICTURE"));
        };
        if usage == Usage::Binary && !fixed.signed && !self.has(Form::UnsignedBinary) {
            let message = format!("{entry} is binary, so its PICTURE {picture} needs an S");
            self.report.error(picture.span, message, &format!("write `S{}`", picture.text));
        } else if usage == Usage::Signless && fixed.signed {
            let message = format!("{entry} has a sign, so its COMP-6 is taken as COMP-3");
            self.report.warn(picture.span, message, "remove the S, or write COMP-3");
        }
        Ok((Kind::Fixed(fixed), fixed.length()))
    }

    fn analyse_picture(&self, entry: &Entry<'a>, picture: &Token, usage: Usage) -> Fallible<(Kind, u32)> {
        let mut text = self.with_constants(&picture.text)?;
        if self.purpose == Purpose::LayOut
            && text.starts_with('N')
            && text.chars().all(|symbol| "N()0123456789".contains(symbol))
        {
            self.report.warn(
                picture.span,
                format!("{entry} is national, and is taken as twice as many bytes"),
                "its text is not decoded as UTF-16",
            );
            text = text.replace('N', "X").repeat(2);
        }
        let conventions = &self.configuration.pictures;
        let analysed = if picture.text.chars().count() > self.rules.longest_picture {
            Err(format!(
                "write it in at most {} characters, with counts in parentheses",
                self.rules.longest_picture
            ))
        } else if usage == Usage::Sterling {
            picture::analyse_sterling(&text, conventions)
        } else {
            picture::analyse(&text, entry.clauses.blank_when_zero.is_some(), conventions)
        };
        analysed.map_err(|fault| {
            self.report.error(picture.span, format!("the PICTURE {picture} of {entry} is not valid"), &fault)
        })
    }

    fn check_clauses(&self, entry: &Entry<'a>, kind: &Kind) {
        let clauses = &entry.clauses;
        if let Some(span) =
            clauses.justified.filter(|_| !matches!(kind, Kind::Alphabetic | Kind::Alphanumeric))
        {
            let message =
                format!("{entry} is neither alphabetic nor alphanumeric, so it cannot be JUSTIFIED");
            self.report.error(span, message, "remove the clause");
        }
        let is_protected = clauses.picture.is_some_and(|picture| picture.text.contains('*'));
        if let Some(span) =
            clauses.blank_when_zero.filter(|_| !matches!(kind, Kind::Edited(_)) || is_protected)
        {
            let help = "it is for a numeric or report item with no * in its picture";
            self.report.error(span, format!("{entry} cannot be BLANK WHEN ZERO"), help);
        }
        let is_signed = matches!(kind, Kind::Fixed(Fixed { signed: true, encoding: Encoding::Zoned(_), .. }));
        if let Some((_, span)) = clauses.sign.filter(|_| !is_signed) {
            let help = "it is for an item of USAGE DISPLAY with an S in its picture";
            self.report.error(span, format!("{entry} cannot have a SIGN clause"), help);
        }
    }
}
