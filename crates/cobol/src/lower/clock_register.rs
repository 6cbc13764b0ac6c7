//! CURRENT-DATE, TIME-OF-DAY and WHEN-COMPILED, which are read from the machine each time that they are named.

use super::Lowerer;
use super::expression::{text, zoned};
use crate::check::tree::ClockRegister;
use crate::{Action, Input, ItemId, Kind};

impl Lowerer<'_> {
    /// Brings `item` up to date, if it is one of the registers.
    pub(super) fn refresh_clock(&mut self, item: ItemId) {
        let Some(&(_, register)) = self.body.clocks.iter().find(|(clock, _)| *clock == item) else { return };
        let receiver = self.plain(item);
        // Each part has its offset in what the machine gives, its offset in the register, and its length.
        let (input, digits, parts): (_, _, &[_]) = match register {
            ClockRegister::Date | ClockRegister::Compiled => {
                let form = text(self.body.conventions.bytes(register.form()));
                self.emit(Action::Move(form, receiver.clone()));
                (Input::Date, 6, &[(2, 0, 2), (4, 3, 2), (0, 6, 2)])
            }
            ClockRegister::Time => (Input::Time, 8, &[(0, 0, 6)]),
        };
        let given = self.number_temporary(zoned(digits, 0));
        self.emit(Action::Accept(given.clone(), input));
        for &(from, to, length) in parts {
            let sender = self.view(&given, from, Kind::Alphanumeric, length);
            let receiver = self.view(&receiver, to, Kind::Alphanumeric, length);
            self.copy(&sender, &receiver);
        }
        self.calls += 1;
    }
}
