//! CURRENT-DATE, TIME-OF-DAY and WHEN-COMPILED, the registers of IBM's ANS and OS/VS compilers.

use crate::check::Checker;
use crate::check::names::{Context, Meaning};
use crate::check::storage::ItemNotes;
use crate::check::tree::ClockRegister;
use crate::text::Token;
use crate::{Encoding, FULLWORD, Fixed, Kind, SignPlace, Storage};

const HHMMSS: Fixed =
    Fixed { digits: 6, signed: false, encoding: Encoding::Zoned(SignPlace::Trailing), ..FULLWORD };

impl Checker<'_> {
    /// Declares the register that `word` names, if it names one and nothing else.
    pub(super) fn declare_clock(&mut self, word: &Token) {
        let (name, register, kind) = match &*word.text {
            "CURRENT-DATE" => ("CURRENT-DATE", ClockRegister::Date, Kind::Alphanumeric),
            "TIME-OF-DAY" => ("TIME-OF-DAY", ClockRegister::Time, Kind::Fixed(HHMMSS)),
            "WHEN-COMPILED" => ("WHEN-COMPILED", ClockRegister::Compiled, Kind::Alphanumeric),
            _ => return,
        };
        let length = register.form().len() as u32;
        if self.meaning_of(name).is_none() {
            let item = self.program.add_lone_item(self.unit, kind, length, Storage::Working, word.span);
            self.program[item].name = Some(name.into());
            self.items.push(ItemNotes::default());
            self.storage += u64::from(length);
            self.declare(name, word.span, Meaning::Item(item), Context::default());
            self.body.clocks.push((item, register));
        }
    }
}
