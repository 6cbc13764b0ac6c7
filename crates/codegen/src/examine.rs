//! EXAMINE and TRANSFORM.

use s360_cobol::{Examine, Fixed, Kind, Literal, Operand, Reference, Scan};
use s360_isa::Opcode::{BCT, CLI, LA, LTR, MVI, MVZ, OI, SR, TR};
use s360_roms::Routine;

use crate::characters::{Length, Text, pieces};
use crate::ebcdic::ZERO;
use crate::emit::{Address, LONGEST_OPERAND, Mask, R0, R1, R2};
use crate::generator::Generator;

impl Generator<'_> {
    pub(crate) fn examine(&mut self, examine: &Examine) {
        let subject = self.locate(&examine.subject);
        let Kind::Fixed(form @ Fixed { signed: true, .. }) = self.kind_of(&examine.subject) else {
            self.scan(examine, subject);
            return self.store_tally(examine);
        };
        // The sign of a number is no part of its last digit, and stays as it is.
        let (last, sign) = (subject.address + (form.length() - 1), self.code.temporary(1));
        self.copy(sign, last, 1);
        self.code.si(OI, last, ZERO);
        self.scan(examine, subject);
        self.code.ss(MVZ, last, 1, sign);
        self.store_tally(examine);
    }

    fn store_tally(&mut self, examine: &Examine) {
        if let Some(tally) = &examine.tally {
            self.store_integer(R2, tally);
        }
    }

    /// Replaces the positions that an EXAMINE means, and counts them in register 2.
    fn scan(&mut self, examine: &Examine, subject: Text) {
        if let (Scan::All, None, Some(replacement)) = (examine.scan, &examine.tally, examine.replacement) {
            let table = self.translation(|byte| if byte == examine.character { replacement } else { byte });
            return self.translate(subject, table);
        }
        let (here, next, done) = (Address::at(R1, 0), self.code.label(), self.code.label());
        self.code.rx(LA, R1, subject.address);
        self.code.rr(SR, R2, R2);
        self.load_length(R0, subject.length);
        if let Length::Variable(_) = subject.length {
            self.code.rr(LTR, R0, R0);
            self.code.branch(!Mask::PLUS, done);
        }
        let again = self.code.here();
        self.code.si(CLI, here, examine.character);
        match examine.scan {
            Scan::All | Scan::First => self.code.branch(!Mask::EQUAL, next),
            Scan::Leading => self.code.branch(!Mask::EQUAL, done),
            Scan::UntilFirst => self.code.branch(Mask::EQUAL, done),
        }
        if let Some(replacement) = examine.replacement {
            self.code.si(MVI, here, replacement);
        }
        if examine.tally.is_some() {
            self.code.rx(LA, R2, Address::at(R2, 1));
        }
        if examine.scan == Scan::First {
            self.code.jump(done);
        }
        self.code.bind(next);
        self.code.rx(LA, R1, here + 1);
        self.code.rx(BCT, R0, again.into());
        self.code.bind(done);
    }

    pub(crate) fn transform(&mut self, subject: &Reference, from: &Operand, to: &Operand) {
        let table = self.translation_between(from, to);
        let subject = self.locate(subject);
        self.translate(subject, table);
    }

    /// A table that turns each character of `from` into its fellow in `to`, which is repeated if it is shorter.
    pub(crate) fn translation_between(&mut self, from: &Operand, to: &Operand) -> Address {
        if let (Operand::Literal(Literal::Text(from)), Operand::Literal(Literal::Text(to))) = (from, to) {
            let pairs = || from.iter().zip(to.iter().cycle());
            return self
                .translation(|byte| pairs().find(|(from, _)| **from == byte).map_or(byte, |(_, to)| *to));
        }
        let (table, identity) = (self.code.temporary(LONGEST_OPERAND), self.translation(|byte| byte));
        self.copy(table, identity, LONGEST_OPERAND);
        self.scoped(|g| {
            let (from, to) = (g.locate_operand(from), g.locate_operand(to));
            g.call_with_texts(Routine::BuildTable, &[from, to, Text::fixed(table, LONGEST_OPERAND)]);
        });
        table
    }

    /// A table for `TR` or `TRT`.
    pub(crate) fn translation(&mut self, translate: impl Fn(u8) -> u8) -> Address {
        self.code.constant(&(0..=u8::MAX).map(translate).collect::<Vec<_>>())
    }

    pub(crate) fn translate(&mut self, subject: Text, table: Address) {
        let Some(length) = subject.in_line() else {
            return self.call_with_texts(Routine::Translate, &[subject, Text::fixed(table, LONGEST_OPERAND)]);
        };
        for (at, length) in pieces(length) {
            self.code.ss(TR, subject.address + at, length, table);
        }
    }
}
