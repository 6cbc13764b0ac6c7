//! Altering registers, storage and data items by hand.

use s360_codes::{BLANK, Hex, NumberForm};
use s360_cpu::Address;
use s360_machine::Action;

use super::{Control, Error, NamedStorage, Target};
use crate::label::Label;

impl Control<'_> {
    /// Reads `WHAT VALUE`. An item takes a number, `'TEXT'` or `X'BYTES'`; all else takes hexadecimal.
    pub(super) fn alter(&mut self, assignment: &str) -> Result<String, Error> {
        let before_value = assignment.find('\'').map_or(assignment, |quote| &assignment[..quote]);
        let (name, value) = assignment.split_at(before_value.rfind(' ').ok_or(Error::NoValue)?);
        let (name, value) = (name.trim().to_uppercase(), value.trim());
        let digits = quoted_hexadecimal(value).unwrap_or(value);
        let word = || u64::from_str_radix(digits, 16).or(Err(Error::NotHexadecimal));
        let register = |letter| name.strip_prefix(letter).and_then(|number| number.parse::<u8>().ok());
        let action = match (register('R'), register('F')) {
            (Some(r @ 0..16), _) => Action::SetRegister(r, word()?.try_into().or(Err(Error::TooManyBits))?),
            (_, Some(r @ (0 | 2 | 4 | 6))) => Action::SetFloatRegister(r, word()?),
            _ if name == "PSW" => Action::SetPsw(word()?.into()),
            _ => store(&NamedStorage::parse(&name, self.target())?, value, self.target())?,
        };
        self.room.act(action)?;
        Ok(format!("{name} is set."))
    }
}

/// An item's value fills it: text is padded with blanks, and bytes must be as many as it has.
fn store(storage: &NamedStorage, value: &str, target: Target) -> Result<Action, Error> {
    let (addresses, name) = (storage.addresses(target)?, storage.name.clone());
    let of_item =
        storage.item(target).map(|(inspector, item)| inspector.program[item.item].kind.number_form());
    let form = of_item.or(storage.label().map(Label::number_form));
    let text = value.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
    let mut bytes = match (text, quoted_hexadecimal(value), form) {
        (Some(text), ..) => target.room.settings().code_page.encode_str(text)?,
        (None, None, Some(None)) => return Err(Error::NotNumeric(name)),
        (None, None, Some(Some(form))) if storage.label().is_some() => encoded(form, value)?,
        (None, None, Some(Some(form))) => number(form, value)?,
        (None, digits, _) => Hex::parse(digits.unwrap_or(value)).ok_or(Error::NotBytes)?,
    };
    if form.is_some() {
        // The label of a table stands for its first value.
        let length = storage.label().map_or(addresses.len(), |label| label.element() as usize);
        let given = bytes.len();
        if given > length || given < length && text.is_none() {
            return Err(Error::WrongLength { name, length, given });
        }
        bytes.resize(length, BLANK);
    }
    Ok(Action::Store(Address::new(addresses.start), bytes))
}

/// The digits of `X'DIGITS'`.
fn quoted_hexadecimal(value: &str) -> Option<&str> {
    value.strip_prefix(['X', 'x'])?.strip_prefix('\'')?.strip_suffix('\'')
}

fn number(form: NumberForm, value: &str) -> Result<Vec<u8>, Error> {
    // The codec lets a binary item hold whatever its bits do.
    if let NumberForm::Fixed(fixed) = form
        && !fixed.is_native()
        && !fixed.is_within_picture(fixed.parse(value)?)
    {
        return Err(Error::TooManyDigits(value.into()));
    }
    encoded(form, value)
}

fn encoded(form: NumberForm, value: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = vec![0; form.length() as usize];
    form.write(value, &mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use s360_codes::{Encoding, Fixed, SignPlace};

    use super::*;

    #[test]
    fn a_number_is_stored_in_the_items_own_form_or_refused() {
        let item = |signed, encoding| NumberForm::Fixed(Fixed { digits: 3, scale: 1, signed, encoding });
        assert_eq!(number(item(true, Encoding::Packed), "-37.5").unwrap(), [0x37, 0x5D]);
        assert_eq!(number(item(true, Encoding::Binary), "-0.2").unwrap(), [0xFF, 0xFE]);
        assert_eq!(
            number(item(false, Encoding::Zoned(SignPlace::Trailing)), "4").unwrap(),
            [0xF0, 0xF4, 0xF0]
        );
        assert!(number(item(true, Encoding::Binary), "100").is_err());
        for value in ["100", "1.25", "-1", "ONE"] {
            assert!(number(item(false, Encoding::Packed), value).is_err(), "{value}");
        }
    }
}
