//! Symbolic operands.

use std::ops::{Add, Not, Sub};

use super::Register;

/// A place in the section, whose offset is known only when the section is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub(super) u32);

/// What an address is counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Base {
    Label(Label),
    Register(Register),
}

/// A storage operand: any distance from a label, or up to 4,095 bytes from a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub(super) base: Base,
    pub(super) offset: i32,
}

impl Address {
    /// `displacement(register)`
    pub(crate) const fn at(register: Register, displacement: u32) -> Self {
        Self { base: Base::Register(register), offset: displacement as i32 }
    }

    /// Whether it lies in the section, so that an address constant can hold it.
    pub(crate) fn is_static(self) -> bool {
        matches!(self.base, Base::Label(_))
    }

    /// Whether it is on `boundary`, given that its base is.
    pub(crate) fn is_aligned(self, boundary: i32) -> bool {
        self.offset % boundary == 0
    }

    /// The address so many bytes on, or back.
    pub(crate) fn moved(self, bytes: i32) -> Self {
        Self { offset: self.offset.wrapping_add(bytes), ..self }
    }
}

impl From<Label> for Address {
    fn from(label: Label) -> Self {
        Self { base: Base::Label(label), offset: 0 }
    }
}

impl Add<u32> for Address {
    type Output = Self;

    fn add(self, bytes: u32) -> Self {
        self.moved(bytes as i32)
    }
}

impl Sub<u32> for Address {
    type Output = Self;

    fn sub(self, bytes: u32) -> Self {
        self.moved(-(bytes as i32))
    }
}

/// The condition codes on which a branch is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mask(pub(crate) u8);

impl Mask {
    pub(crate) const EQUAL: Self = Self(8);
    pub(crate) const LOW: Self = Self(4);
    pub(crate) const HIGH: Self = Self(2);
    pub(crate) const ONES: Self = Self(1);
    pub(crate) const ALWAYS: Self = Self(15);
    pub(crate) const ZERO: Self = Self::EQUAL;
    pub(crate) const MINUS: Self = Self::LOW;
    pub(crate) const PLUS: Self = Self::HIGH;
}

impl Not for Mask {
    type Output = Self;

    fn not(self) -> Self {
        Self(Self::ALWAYS.0 - self.0)
    }
}
