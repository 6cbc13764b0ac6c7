//! The keys of SORT and MERGE.
//!
//! Each SORT has a routine that makes one string of bytes from all the keys of the record in its area,
//! such that the runtime need only compare those strings.

use s360_cobol::{Encoding, Fixed, Kind, Reference, SortKey, SortOrder};
use s360_isa::Opcode::{self, AP, BALR, CLI, L, LA, ST, TM, TR, XC, XI};

use super::{Fcb, fcb};
use crate::arithmetic::NumericItem;
use crate::characters::pieces;
use crate::ebcdic::HIGH_VALUE;
use crate::emit::{Address, LONGEST_OPERAND, Mask, R2, R14, R15};
use crate::generator::Generator;
use crate::kinds::characters;

const SIGN_BIT: u8 = 0x80;

impl Generator<'_> {
    /// Prepares for a sort, and gives the length of its key. `FCBFEED` gets the address of that.
    pub(super) fn pass_order(&mut self, file: Fcb, order: &SortOrder) -> u32 {
        let length = order.keys.iter().map(|key| self.image_length(key)).sum();
        let (image, back, over) = (self.code.reserve(length, 1), self.code.reserve(4, 4), self.code.label());
        self.code.jump(over);
        let routine = self.code.here();
        self.code.rx(ST, R14, back);
        let mut to = image;
        for key in &order.keys {
            self.scoped(|g| g.build_image(key, to, order.collating.as_deref()));
            to = to + self.image_length(key);
        }
        self.code.jump_through(back);
        self.code.bind(over);

        let routine = self.code.address_constant(routine.into());
        self.copy(file.key_routine, routine, 4);
        self.code.rx(LA, R2, image);
        self.pass_word(file, fcb::FEED);
        self.pass_description(file);
        length
    }

    /// Makes the key of the record that is being released, if a sort is under way.
    pub(super) fn build_sort_key(&mut self, file: Fcb) {
        let (open, idle) = (self.fcb(file, fcb::OPEN), self.code.label());
        self.code.si(TM, open, fcb::OUTPUT);
        self.code.branch(Mask::ZERO, idle);
        self.code.rx(L, R15, file.key_routine);
        self.code.rr(BALR, R14, R15);
        self.code.bind(idle);
    }

    fn image_length(&self, key: &SortKey) -> u32 {
        let item = &self.program[key.item];
        image_form(&item.kind).map_or(item.length, |form| form.length())
    }

    fn build_image(&mut self, key: &SortKey, to: Address, collating: Option<&[u8]>) {
        let (kind, length) = (&self.program[key.item].kind, self.image_length(key));
        let reference = self.plain_reference(key.item);
        if let Some(form) = image_form(kind) {
            self.order_decimal(&reference, to, form);
        } else {
            let from = self.address_of(&reference);
            self.copy(to, from, length);
            match (kind, collating) {
                (Kind::Fixed(form), _) if form.signed => self.code.si(XI, to, SIGN_BIT),
                (Kind::Float(_), _) => self.order_float(to, length),
                (Kind::Fixed(_), _) | (Kind::ExternalFloat(_) | Kind::Edited(_) | characters!(), None) => {}
                (Kind::ExternalFloat(_) | Kind::Edited(_) | characters!(), Some(ranks)) => {
                    self.apply(TR, to, length, ranks)
                }
            }
        }
        if key.descending {
            self.invert(to, length);
        }
    }

    /// A packed image is raised so that no value is negative. A binary one has its sign turned.
    fn order_decimal(&mut self, key: &Reference, image: Address, form: Fixed) {
        let (length, done) = (form.length(), self.code.label());
        if let Kind::Fixed(zoned @ Fixed { encoding: Encoding::Zoned(_), .. }) = self.kind_of(key) {
            let last = self.address_of(key) + (zoned.length() - 1);
            self.fill(image, length, HIGH_VALUE);
            self.code.si(CLI, last, HIGH_VALUE);
            self.code.branch(Mask::EQUAL, done);
        }
        self.move_number(self.item_value(key), NumericItem::new(image, &Kind::Fixed(form)));
        if form.encoding.is_binary() {
            self.code.si(XI, image, SIGN_BIT);
        } else {
            let mut bias = vec![0; length as usize];
            (bias[0], bias[length as usize - 1]) = (0x10, 0x0C);
            let bias = self.code.constant(&bias);
            self.code.decimal(AP, image, length, bias, length);
        }
        self.code.bind(done);
    }

    /// A floating-point number has a sign and a magnitude.
    fn order_float(&mut self, image: Address, length: u32) {
        let positive = self.code.label();
        self.code.si(XI, image, SIGN_BIT);
        self.code.si(TM, image, SIGN_BIT);
        self.code.branch(Mask::ONES, positive);
        self.invert(image, length);
        self.code.si(XI, image, SIGN_BIT);
        self.code.bind(positive);
    }

    fn invert(&mut self, image: Address, length: u32) {
        self.apply(XC, image, length, &vec![0xFF; length.min(LONGEST_OPERAND) as usize]);
    }

    /// An operation on each piece of the image, all with the same second operand.
    fn apply(&mut self, opcode: Opcode, image: Address, length: u32, operand: &[u8]) {
        let operand = self.code.constant(operand);
        for (offset, length) in pieces(length) {
            self.code.ss(opcode, image + offset, length, operand);
        }
    }
}

/// The form for a decimal key whose own bytes are not in order: packed with a digit to spare, if `AP` takes
/// that, and otherwise binary.
fn image_form(kind: &Kind) -> Option<Fixed> {
    let &Kind::Fixed(form) = kind else { return None };
    let is_ordered = match form.encoding {
        Encoding::Binary | Encoding::Native(_) | Encoding::Compact(_) | Encoding::Signless => true,
        Encoding::Packed => false,
        Encoding::Zoned(_) => !form.signed,
    };
    let image = match ((form.digits + 1) | 1).max(3) {
        digits @ ..=31 => Fixed { digits, signed: true, encoding: Encoding::Packed, ..form },
        _ => Fixed { signed: true, encoding: Encoding::Binary, ..form },
    };
    (!is_ordered).then_some(image)
}
