//! Altering registers, storage and data items by hand.

use anyhow::{Context, Result, bail, ensure};
use s360_cobol::{Fixed, Kind};
use s360_codes::{BLANK, Hex, NumberForm};
use s360_cpu::Address;
use s360_machine::Action;

use super::Field;
use crate::panel::Panel;

impl Panel<'_, '_> {
    /// Reads `WHAT VALUE`. An item takes a number, `'TEXT'` or `X'BYTES'`; all else takes hexadecimal.
    pub(crate) fn alter(&mut self, assignment: &str) -> Result<()> {
        let before_value = assignment.find('\'').map_or(assignment, |quote| &assignment[..quote]);
        let (target, value) =
            assignment.split_at(before_value.rfind(' ').context("give a value to set it to")?);
        let (target, value) = (target.trim().to_uppercase(), value.trim());
        let word = || u64::from_str_radix(digits(value), 16).ok().context("give the value in hexadecimal");
        let register = |letter| target.strip_prefix(letter).and_then(|number| number.parse::<u8>().ok());
        let action = match (register('R'), register('F')) {
            (Some(r @ 0..16), _) => {
                Action::SetRegister(r, word()?.try_into().context("a register has 32 bits")?)
            }
            (_, Some(r @ (0 | 2 | 4 | 6))) => Action::SetFloatRegister(r, word()?),
            _ if target == "PSW" => Action::SetPsw(word()?.into()),
            _ => {
                let field = self.field(&target)?;
                let at = self.addresses_of(&field).with_context(|| format!("{target} has no storage now"))?;
                Action::Store(Address::new(at.start), self.encode(&field, at.len(), value)?)
            }
        };
        self.room.act(action)?;
        self.say(format!("{target} is set."));
        Ok(())
    }

    fn encode(&self, field: &Field, length: usize, value: &str) -> Result<Vec<u8>> {
        let item = field.item(self.cpu().storage().bytes());
        let kind = item.map(|(inspector, reference)| &inspector.program[reference.item].kind);
        let text = value.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
        let mut bytes = match (text, kind) {
            (Some(text), _) => self.room.settings().code_page.encode_str(text)?,
            (None, Some(Kind::Fixed(fixed))) if digits(value) == value => number(*fixed, value)?,
            (None, Some(_)) if digits(value) == value => {
                bail!("give {} a value as 'TEXT' or X'BYTES'", field.name)
            }
            (None, _) => Hex::parse(digits(value)).context("give whole bytes in hexadecimal")?,
        };
        if kind.is_some() {
            let fits = bytes.len() == length || text.is_some() && bytes.len() < length;
            ensure!(fits, "{} has {length} bytes, and the value {}", field.name, bytes.len());
            bytes.resize(length, BLANK);
        }
        Ok(bytes)
    }
}

/// A hexadecimal value without any `X'` and `'` around it.
fn digits(value: &str) -> &str {
    let quoted = value.strip_prefix(['X', 'x']).and_then(|rest| rest.strip_prefix('\'')?.strip_suffix('\''));
    quoted.unwrap_or(value)
}

fn number(fixed: Fixed, value: &str) -> Result<Vec<u8>> {
    ensure!(fixed.is_within_picture(fixed.parse(value)?), "{value} does not fit the picture");
    let mut bytes = vec![0; fixed.length() as usize];
    NumberForm::Fixed(fixed).write(value, &mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use s360_codes::{Encoding, SignPlace};

    use super::*;

    #[test]
    fn a_number_is_stored_in_the_items_own_form_or_refused() {
        let item = |signed, encoding| Fixed { digits: 3, scale: 1, signed, encoding };
        assert_eq!(number(item(true, Encoding::Packed), "-37.5").unwrap(), [0x37, 0x5D]);
        assert_eq!(number(item(true, Encoding::Binary), "-0.2").unwrap(), [0xFF, 0xFE]);
        assert_eq!(
            number(item(false, Encoding::Zoned(SignPlace::Trailing)), "4").unwrap(),
            [0xF0, 0xF4, 0xF0]
        );
        for value in ["100", "1.25", "-1", "ONE"] {
            assert!(number(item(false, Encoding::Packed), value).is_err(), "{value}");
        }
    }
}
