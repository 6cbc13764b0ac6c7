//! How an instruction's time depends on its operands. Formulas are written in microseconds and held
//! in nanoseconds.

/// `constant + first * N1 + second * N2 + product * N2 * (N1 - N2)`, where N1 and N2 are the lengths of
/// the operands in bytes, or N1 is a number of registers.
#[derive(Clone, Copy, Default)]
pub(super) struct Formula {
    constant: i32,
    first: i32,
    second: i32,
    product: i32,
    /// The part that only execution can tell: for a branch taken, or for each byte examined.
    pub(super) extra: i32,
}

pub(super) const fn nanoseconds(microseconds: f64) -> i32 {
    (microseconds * 1000.0).round() as i32
}

pub(super) const fn fixed(time: f64) -> Formula {
    length(time, 0.0)
}

pub(super) const fn branch(not_taken: f64, taken: f64) -> Formula {
    scan(not_taken, taken - not_taken)
}

pub(super) const fn scan(constant: f64, each_byte: f64) -> Formula {
    Formula { extra: nanoseconds(each_byte), ..fixed(constant) }
}

pub(super) const fn length(constant: f64, each: f64) -> Formula {
    lengths(constant, each, 0.0)
}

pub(super) const fn lengths(constant: f64, first: f64, second: f64) -> Formula {
    product(constant, first, second, 0.0)
}

pub(super) const fn product(constant: f64, first: f64, second: f64, product: f64) -> Formula {
    Formula {
        constant: nanoseconds(constant),
        first: nanoseconds(first),
        second: nanoseconds(second),
        product: nanoseconds(product),
        extra: 0,
    }
}

impl Formula {
    pub(super) fn scaled(self, factor: f64) -> Self {
        let scale = |term: i32| (f64::from(term) * factor).round() as i32;
        Self {
            constant: scale(self.constant),
            first: scale(self.first),
            second: scale(self.second),
            product: scale(self.product),
            extra: scale(self.extra),
        }
    }

    /// The time without `extra`. Lengths that `MP` and `DP` refuse would make it less than `constant`.
    #[inline(always)]
    pub(super) fn evaluate(&self, n1: i32, n2: i32) -> i32 {
        self.constant + (self.first * n1 + (self.second + self.product * (n1 - n2)) * n2).max(0)
    }
}
