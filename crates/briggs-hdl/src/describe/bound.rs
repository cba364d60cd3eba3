//! How large a value may be, which sets the width of its register.

use crate::real::two_to;

/// How far below the truth a bound in `f64` may lie, relative to its size. Each operation rounds by
/// under 2^-52, and no bound comes of as many as 2^12 operations.
const ROUNDING: f64 = 1.0 / (1_u64 << 40) as f64;

#[derive(Clone, Copy, Debug)]
pub struct Bound {
    size: f64,
    top: i32,
}

/// The bound of a value in [-2^`exponent`, 2^`exponent`).
pub fn under(exponent: i32) -> Bound {
    Bound { size: two_to(exponent).next_down(), top: exponent }
}

impl Bound {
    /// The bound of a value whose raw integer is at most `limit` in size.
    pub fn of_raw(limit: i128, frac: i32) -> Self {
        Self { size: limit as f64 * two_to(-frac), top: 128 - limit.leading_zeros() as i32 - frac }
    }

    /// No value that matters is larger, to the precision of an `f64`.
    pub fn size(self) -> f64 {
        self.size
    }

    /// The value lies in [-2^this, 2^this), however the size was rounded.
    pub fn top(self) -> i32 {
        self.top
    }

    /// No raw integer with `frac` fraction bits is larger, however the size was rounded.
    pub fn raw_limit(self, frac: i32) -> i128 {
        let outward = (self.size * (1.0 + ROUNDING)).min(two_to(self.top));
        (outward * two_to(frac)).ceil() as i128
    }

    pub fn scaled(self, exponent: i32) -> Self {
        Self { size: self.size * two_to(exponent), top: self.top + exponent }
    }
}

/// A bound that was worked out in `f64`, rounded outwards. A register can be finer than an `f64`, so
/// one that seems just short of a power of two is taken to reach it.
impl From<f64> for Bound {
    fn from(size: f64) -> Self {
        let exponent = ((size * (1.0 + ROUNDING)).to_bits() >> 52) as i32 - 1023;
        Self { size, top: exponent + 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::{Bound, under};

    #[test]
    fn only_a_bound_that_was_rounded_is_widened() {
        assert_eq!([1.9, 2.0 - 1e-15, 2.0].map(|size| Bound::from(size).top()), [1, 2, 2]);
        assert_eq!([under(1).top(), Bound::of_raw((1 << 71) - 1, 70).top()], [1, 1]);
        assert_eq!(under(1).raw_limit(70), 1 << 71);
        assert!(Bound::from(0.1).raw_limit(70) > (1 << 70) / 10 + (1 << 17));
    }
}
