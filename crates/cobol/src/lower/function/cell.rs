//! Temporaries that can hold any value of an expression.

use crate::lower::Lowerer;
use crate::lower::expression::{binary, number, value};
use crate::{
    Action, Condition, Encoding, Expression, FULLWORD, Fixed, FloatNumber, Kind, Operator, Precision,
    Reference, Relation, Wide,
};

/// The most digits that are held in a packed item.
const PACKED_DIGITS: u32 = 24;
const LONG_FLOAT_LENGTH: u32 = 8;
/// The greatest value of a counter.
pub(super) const LARGEST_COUNT: i128 = 999_999_999;

pub(super) fn times(left: Expression, right: Expression) -> Expression {
    binary(left, Operator::Multiply, right)
}

pub(super) fn over(left: Expression, right: Expression) -> Expression {
    binary(left, Operator::Divide, right)
}

pub(super) fn negated(operand: Expression) -> Expression {
    Expression::Negate(operand.into())
}

pub(super) fn holds(left: &Expression, relation: Relation, right: Expression) -> Condition {
    Condition::Numeric(left.clone(), relation, right)
}

pub(super) fn is_between(value: &Expression, least: i128, most: i128) -> Condition {
    Condition::All(vec![
        holds(value, Relation::NotLess, number(least)),
        holds(value, Relation::NotGreater, number(most)),
    ])
}

pub(super) fn float_power_of_ten(exponent: i32) -> Expression {
    Expression::Float(FloatNumber { mantissa: 1, exponent })
}

/// What the values of an expression can be.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// The digits before the point, and those after it.
    pub(super) whole: u32,
    pub(super) places: u32,
    pub(super) signed: bool,
    pub(super) is_float: bool,
}

impl Shape {
    pub(super) const WIDE: Self =
        Self { whole: Wide::DIGITS, places: Wide::DIGITS, signed: true, is_float: false };
    pub(super) const FLOAT: Self = Self { is_float: true, ..Self::WIDE };
    pub(super) const DIGIT: Self = Self { whole: 1, places: 0, signed: false, is_float: false };

    fn of_digits(digits: u8, scale: i32, signed: bool) -> Self {
        let whole = (i32::from(digits) - scale).max(0).unsigned_abs();
        Self { whole, places: scale.max(0).unsigned_abs(), signed, is_float: false }
    }

    /// One for the values of both.
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            whole: self.whole.max(other.whole),
            places: self.places.max(other.places),
            signed: self.signed || other.signed,
            is_float: self.is_float || other.is_float,
        }
    }

    pub(super) fn grown(self, digits: u32) -> Self {
        Self { whole: (self.whole + digits).min(Wide::DIGITS), ..self }
    }

    pub(super) fn is_integer(self) -> bool {
        self.places == 0 && !self.is_float
    }

    /// That of its whole part.
    pub(super) fn truncated(self) -> Self {
        Self { places: 0, is_float: false, ..self }
    }

    pub(super) fn combined(self, operator: Operator, right: Self) -> Self {
        let both = self.or(right);
        match operator {
            Operator::Add => both.grown(1),
            Operator::Subtract => Self { signed: true, ..both.grown(1) },
            Operator::Multiply => {
                let places = (self.places + right.places).min(Wide::DIGITS);
                Self { whole: self.whole, places, ..both }.grown(right.whole)
            }
            Operator::Divide => Self { whole: self.whole, places: Wide::DIGITS, ..both }.grown(right.places),
            Operator::Power if both.is_float => Self::FLOAT,
            Operator::Power if both.places == 0 && !right.signed => Self::WIDE.truncated(),
            Operator::Power => Self::WIDE,
        }
    }

    /// The form of an item that holds it, unless it needs a wide or a floating-point one.
    pub(super) fn fixed(self) -> Option<Fixed> {
        let digits = Some((self.whole + self.places).max(1))
            .filter(|&it| it <= PACKED_DIGITS && !self.is_float)? as u8;
        let encoding =
            if digits <= FULLWORD.digits && self.places == 0 { Encoding::Binary } else { Encoding::Packed };
        Some(Fixed { digits, scale: self.places as i8, signed: self.signed, encoding })
    }
}

/// A temporary for a number.
#[derive(Clone)]
pub(super) enum Cell {
    Item(Reference),
    Wide(Wide),
}

impl Cell {
    pub(super) fn value(&self) -> Expression {
        match self {
            Self::Item(item) => value(item),
            Self::Wide(wide) => wide_value(wide),
        }
    }
}

pub(super) fn wide_value(wide: &Wide) -> Expression {
    Expression::Wide(wide.clone().into())
}

/// The same, with the arithmetic around it done in double numbers.
pub(super) fn long_value(wide: &Wide) -> Expression {
    wide_value(&Wide { is_long: true, ..wide.clone() })
}

impl Lowerer<'_> {
    pub(super) fn shape(&self, expression: &Expression) -> Shape {
        match expression {
            Expression::Item(item) => match self.program[item.item].kind {
                Kind::Fixed(fixed) => Shape::of_digits(fixed.capacity(), fixed.scale.into(), fixed.signed),
                _ => Shape::FLOAT,
            },
            Expression::Number(number) => {
                Shape::of_digits(number.digits, number.scale.into(), number.value < 0)
            }
            Expression::Float(_) => Shape::FLOAT,
            Expression::Wide(wide) => Shape { whole: wide.whole, places: wide.places, ..Shape::WIDE },
            Expression::Negate(operand) => Shape { signed: true, ..self.shape(operand) },
            Expression::Binary(left, operator, right) => {
                self.shape(left).combined(*operator, self.shape(right))
            }
        }
    }

    /// Whether it is a fixed-point item that holds no more than its picture shows.
    pub(super) fn has_plain_picture(&self, item: &Reference) -> bool {
        matches!(self.program[item.item].kind, Kind::Fixed(fixed) if fixed.capacity() == fixed.digits)
    }

    pub(super) fn cell(&mut self, shape: Shape) -> Cell {
        match shape.fixed() {
            Some(fixed) => Cell::Item(self.number_temporary(fixed)),
            None if shape.is_float => {
                Cell::Item(self.temporary(Kind::Float(Precision::Long), LONG_FLOAT_LENGTH))
            }
            None => Cell::Wide(self.wide(shape)),
        }
    }

    pub(super) fn wide(&mut self, Shape { whole, places, .. }: Shape) -> Wide {
        Wide { item: self.words(Wide::LENGTH), whole, places, is_long: false }
    }

    /// Stores a value, without any decimal places that the cell has not.
    pub(super) fn store(&mut self, cell: &Cell, value: Expression) {
        match cell {
            Cell::Item(item) => self.calculate(item, None, value),
            Cell::Wide(wide) => self.store_wide(wide, value),
        }
    }

    pub(super) fn store_wide(&mut self, wide: &Wide, value: Expression) {
        self.emit(Action::StoreWide(value, wide.clone().into()));
    }

    /// A cell that is given `start` now.
    pub(super) fn cell_with(&mut self, shape: Shape, start: Expression) -> Cell {
        let cell = self.cell(shape);
        self.store(&cell, start);
        cell
    }

    /// A wide number that is given `start` now, and can have any value.
    pub(super) fn wide_with(&mut self, start: Expression) -> Wide {
        let wide = self.wide(Shape::WIDE);
        self.store_wide(&wide, start);
        wide
    }

    /// The same value, in a form that is cheap to use more than once.
    pub(super) fn evaluated(&mut self, expression: Expression) -> Expression {
        match expression {
            Expression::Negate(_) | Expression::Binary(..) => {
                self.cell_with(self.shape(&expression), expression).value()
            }
            Expression::Item(_) | Expression::Number(_) | Expression::Float(_) | Expression::Wide(_) => {
                expression
            }
        }
    }

    /// A counter with the whole part of a value, or with the nearest that it can hold.
    pub(in crate::lower) fn nearest_count(&mut self, expression: Expression) -> Reference {
        if self.shape(&expression).whole <= FULLWORD.digits.into() {
            return self.counter(expression);
        }
        let (given, count) = (self.evaluated(expression), self.counter(number(LARGEST_COUNT)));
        self.when(holds(&given, Relation::Less, number(LARGEST_COUNT)), |lowerer| {
            lowerer.either(
                holds(&given, Relation::Less, number(-LARGEST_COUNT)),
                |lowerer| lowerer.set(&count, number(-LARGEST_COUNT)),
                |lowerer| lowerer.set(&count, given.clone()),
            );
        });
        count
    }
}
