//! An expression as it will be evaluated: every scaling made explicit, and every value bounded.
//!
//! The bounds tell which of the machine's kinds of arithmetic is enough, how long each packed field
//! must be, and where a size error cannot happen.

use s360_cobol::{ExternalFloat, Fixed, FloatNumber, Kind, Operator, Precision, Reference, Wide};

use super::native::fits_register;
use crate::emit::Address;
use crate::kinds::characters;

/// The digits on each side of the point in a wide number.
pub(super) const WIDE_PLACES: i32 = Wide::DIGITS as i32;
/// The longest operand of a decimal instruction.
pub(super) const LONGEST_PACKED: u32 = 16;
/// The longest multiplier or divisor.
const LONGEST_FACTOR: u32 = 8;
/// The digits that a register is sure to hold.
pub(super) const WORD_DIGITS: u32 = 9;
/// A packed value has its point within so many places of its last digit.
const FARTHEST_POINT: i32 = 30;

/// A kind of arithmetic. Each can do the work of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Domain {
    Binary,
    Packed,
    /// The runtime's fixed-point numbers.
    Wide,
    Float,
}

#[derive(Clone)]
pub(crate) struct Term<'e> {
    pub(super) node: Node<'e>,
    /// The value is its digits times ten to the power of `-scale`.
    pub(super) scale: i32,
    pub(super) bounds: Bounds,
    pub(super) domain: Domain,
    /// Its binary operands, less its decimal ones.
    pub(super) binary_bias: i32,
    /// It is a wide number that counts as a long operand.
    pub(super) is_long: bool,
}

#[derive(Clone)]
pub(super) enum Node<'e> {
    Constant(i128),
    FloatConstant(FloatNumber),
    Fixed(Slot<'e>, Fixed),
    Float(Slot<'e>, Precision),
    ExternalFloat(Slot<'e>, ExternalFloat),
    Wide(Slot<'e>),
    /// An item that the front end should have refused. It counts as floating-point, so that no folding
    /// loses it before it is reported.
    NotNumeric,
    Negated(Box<Term<'e>>),
    /// The operand with zeros added, or with digits dropped.
    Scaled(Box<Term<'e>>),
    /// The operand, which has one place more, rounded.
    Rounded(Box<Term<'e>>),
    Operation(Box<Term<'e>>, Operator, Box<Term<'e>>),
}

/// Where an operand lies.
#[derive(Clone, Copy)]
pub(super) enum Slot<'e> {
    /// It is yet to be found.
    Named(&'e Reference),
    At {
        address: Address,
        aligned: bool,
    },
}

/// The least and the greatest that the digits of a value can be.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub(super) low: i128,
    pub(super) high: i128,
}

impl Bounds {
    pub(super) const UNKNOWN: Self = Self { low: -i128::MAX, high: i128::MAX };

    /// The bounds of some values, and of 0 and 1.
    fn around(values: impl IntoIterator<Item = i128>) -> Self {
        values.into_iter().fold(Self { low: 0, high: 1 }, |bounds, value| Self {
            low: bounds.low.min(value).max(-i128::MAX),
            high: bounds.high.max(value),
        })
    }

    fn map(self, change: impl Fn(i128) -> i128) -> Self {
        Self::around([self.low, self.high].map(change))
    }

    fn combine(self, other: Self, operation: fn(i128, i128) -> i128) -> Self {
        Self::around(
            [self.low, self.high].into_iter().flat_map(|a| [other.low, other.high].map(|b| operation(a, b))),
        )
    }

    fn magnitude(self) -> i128 {
        self.high.max(-self.low)
    }
}

/// Ten to a power, or the greatest number if that is too great.
pub(super) fn power_of_ten(exponent: u32) -> i128 {
    10_i128.saturating_pow(exponent)
}

/// The bytes of a packed field with so many digits.
pub(super) fn packed_length(digits: u32) -> u32 {
    digits / 2 + 1
}

impl<'e> Term<'e> {
    /// A term in the cheapest domain, from `least` on, that holds its value.
    fn new(node: Node<'e>, scale: i32, bounds: Bounds, least: Domain, binary_bias: i32) -> Self {
        let mut term = Self { node, scale, bounds, domain: least, binary_bias, is_long: false };
        if term.length() > LONGEST_PACKED || scale.abs() > FARTHEST_POINT {
            term.domain = least.max(Domain::Wide);
        } else if bounds.high > i32::MAX.into() || bounds.low < i32::MIN.into() {
            term.domain = least.max(Domain::Packed);
        }
        term
    }

    pub(crate) fn constant(value: i128, scale: i32) -> Self {
        Self::new(Node::Constant(value), scale, Bounds { low: value, high: value }, Domain::Binary, 0)
    }

    pub(super) fn floating(node: Node<'e>) -> Self {
        Self::new(node, 0, Bounds::UNKNOWN, Domain::Float, 0)
    }

    /// A wide number of which nothing is known.
    pub(super) fn wide(number: Address) -> Self {
        Self::wide_in(Slot::At { address: number, aligned: true }, WIDE_PLACES)
    }

    /// A wide number with no more than so many decimal places.
    pub(super) fn wide_in(slot: Slot<'e>, scale: i32) -> Self {
        Self::new(Node::Wide(slot), scale, Bounds::UNKNOWN, Domain::Wide, 0)
    }

    /// The value of a numeric item.
    pub(super) fn item(slot: Slot<'e>, kind: &Kind) -> Self {
        match *kind {
            Kind::Fixed(form) => Self::fixed(slot, form),
            Kind::Float(precision) => Self::floating(Node::Float(slot, precision)),
            Kind::ExternalFloat(form) => Self::floating(Node::ExternalFloat(slot, form)),
            Kind::Edited(_) | characters!() => Self::floating(Node::NotNumeric),
        }
    }

    pub(super) fn fixed(slot: Slot<'e>, form: Fixed) -> Self {
        let binary_bias = if fits_register(form) { 1 } else { -1 };
        let bounds = Bounds { low: *form.range().start(), high: *form.range().end() };
        Self::new(Node::Fixed(slot, form), form.scale.into(), bounds, Domain::Binary, binary_bias)
    }

    /// The most digits that it can have.
    pub(super) fn digits(&self) -> u32 {
        self.bounds.magnitude().max(1).ilog10() + 1
    }

    /// The bytes that it needs as a packed field.
    pub(super) fn length(&self) -> u32 {
        packed_length(self.digits())
    }

    pub(super) fn may_be_negative(&self) -> bool {
        self.bounds.low < 0
    }

    pub(super) fn is_in_line(&self) -> bool {
        self.domain <= Domain::Packed
    }

    /// Whether registers take no more conversions than packed fields would. The use to which the value
    /// is put counts as one more operand, whose `binary_bias` is given.
    pub(super) fn suits_registers(&self, binary_bias: i32) -> bool {
        self.domain == Domain::Binary && self.binary_bias + binary_bias >= 0
    }

    pub(super) fn negated(self) -> Self {
        let (scale, bounds, domain, binary_bias) = (self.scale, self.bounds, self.domain, self.binary_bias);
        match self.node {
            Node::Constant(value) => Self::constant(-value, scale),
            _ => Self::new(Node::Negated(self.into()), scale, bounds.map(|it| -it), domain, binary_bias),
        }
    }

    /// The value with `scale` decimal places, truncated if it has more.
    pub(super) fn scaled(self, scale: i32) -> Self {
        let shift = scale.abs_diff(self.scale);
        if shift == 0 {
            return self;
        }
        let (factor, grows) = (power_of_ten(shift), scale > self.scale);
        let change = |digits: i128| if grows { digits.saturating_mul(factor) } else { digits / factor };
        if let Node::Constant(value) = self.node {
            let folded = Self::constant(change(value).max(-i128::MAX), scale);
            if folded.is_in_line() {
                return folded;
            }
        }
        let least = if shift > WORD_DIGITS { self.domain.max(Domain::Packed) } else { self.domain };
        let (bounds, binary_bias) = (self.bounds.map(change), self.binary_bias);
        Self::new(Node::Scaled(self.into()), scale, bounds, least, binary_bias)
    }

    /// The value with `scale` decimal places, rounded if it has more.
    pub(super) fn rounded(self, scale: i32) -> Self {
        if self.scale <= scale {
            return self.scaled(scale);
        }
        let finer = self.scaled(scale + 1);
        let round = |digits: i128| digits.saturating_add(5 * digits.signum()) / 10;
        if let Node::Constant(value) = finer.node {
            return Self::constant(round(value), scale);
        }
        let has_room = packed_length(finer.digits() + 1) <= LONGEST_PACKED;
        let least = finer.domain.max(if has_room { Domain::Packed } else { Domain::Wide });
        let (bounds, binary_bias) = (finer.bounds.map(round), finer.binary_bias);
        Self::new(Node::Rounded(finer.into()), scale, bounds, least, binary_bias)
    }

    fn operation(self, operator: Operator, right: Self, scale: i32, bounds: Bounds, least: Domain) -> Self {
        let (least, binary_bias) =
            (least.max(self.domain).max(right.domain), self.binary_bias + right.binary_bias);
        Self::new(Node::Operation(self.into(), operator, right.into()), scale, bounds, least, binary_bias)
    }

    /// Both terms with their points in line.
    pub(super) fn aligned_with(self, other: Self) -> (Self, Self) {
        let scale = self.scale.max(other.scale);
        if self.is_in_line() && other.is_in_line() {
            (self.scaled(scale), other.scaled(scale))
        } else {
            (self, other)
        }
    }

    /// The sum or the difference.
    pub(super) fn sum(self, operator: Operator, right: Self) -> Self {
        let (left, right) = self.aligned_with(right);
        let operation = if operator == Operator::Add { i128::saturating_add } else { i128::saturating_sub };
        let (scale, bounds) = (left.scale.max(right.scale), left.bounds.combine(right.bounds, operation));
        left.operation(operator, right, scale, bounds, Domain::Binary)
    }

    pub(super) fn product(self, right: Self) -> Self {
        let (left, right) = if self.length() < right.length() { (right, self) } else { (self, right) };
        let (scale, bounds) =
            (left.scale + right.scale, left.bounds.combine(right.bounds, i128::saturating_mul));
        let least = left.domain_with_factor(&right);
        left.operation(Operator::Multiply, right, scale, bounds, least)
    }

    /// The quotient, truncated to `scale` decimal places.
    pub(super) fn quotient(self, divisor: Self, scale: i32) -> Self {
        let dividend = if self.is_in_line() { self.scaled(scale + divisor.scale) } else { self };
        let bounds = match divisor.node {
            Node::Constant(value) if value != 0 => dividend.bounds.map(|it| it / value),
            _ if divisor.may_be_negative() => {
                Bounds::around([-1, 1].map(|it| it * dividend.bounds.magnitude()))
            }
            _ => dividend.bounds.map(|it| it),
        };
        let least = dividend.domain_with_factor(&divisor);
        dividend.operation(Operator::Divide, divisor, scale, bounds, least)
    }

    /// The quotient, with every place that can matter.
    pub(super) fn full_quotient(self, divisor: Self) -> Self {
        let ends_after =
            |value| (0..=WORD_DIGITS).find(|&places| power_of_ten(places).checked_rem(value) == Some(0));
        if let Node::Constant(value) = divisor.node
            && let Some(places) = ends_after(value)
        {
            let scale = self.scale - divisor.scale + places as i32;
            return self.quotient(divisor, scale);
        }
        self.operation(Operator::Divide, divisor, WIDE_PLACES, Bounds::UNKNOWN, Domain::Wide)
    }

    pub(super) fn power(self, exponent: Self) -> Self {
        let least = if exponent.scale > 0 { Domain::Float } else { Domain::Wide };
        let is_whole = self.scale <= 0 && !exponent.may_be_negative();
        self.operation(
            Operator::Power,
            exponent,
            if is_whole { 0 } else { WIDE_PLACES },
            Bounds::UNKNOWN,
            least,
        )
    }

    /// The least domain in which `MP` or `DP` is not asked too much.
    fn domain_with_factor(&self, factor: &Self) -> Domain {
        let fits = factor.length() <= LONGEST_FACTOR && self.length() + factor.length() <= LONGEST_PACKED;
        if fits { Domain::Binary } else { Domain::Wide }
    }
}
