//! Approximate equality.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use fixed::traits::FixedSigned;

use super::{Real, extended};
use crate::forms::free;
use crate::number::format::to_raw;

impl<T: FixedSigned> Real<T> {
    /// Whether the two are at most `most` ULP apart. An infinity is near only to itself.
    fn is_within(self, other: Self, most: u128) -> bool {
        let are_finite = extended::is_finite(self.0) && extended::is_finite(other.0);
        to_raw(self.0.unsigned_dist(other.0)) as u128 <= if are_finite { most } else { 0 }
    }
}

impl<T: FixedSigned> AbsDiffEq for Real<T> {
    type Epsilon = Self;

    /// About √ULP, the least number whose square does not vanish. `nalgebra` divides by the squares of
    /// what exceeds it. It can be no larger: `slerp` panics if it reaches √(2 ULP), the sine of the
    /// least angle whose cosine is not 1.
    fn default_epsilon() -> Self {
        Self(extended::default_epsilon())
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
        u128::try_from(to_raw(epsilon.0)).is_ok_and(|most| self.is_within(*other, most))
    }
}

impl<T: FixedSigned> RelativeEq for Real<T> {
    fn default_max_relative() -> Self {
        Self::default_epsilon()
    }

    fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
        let larger = Ord::max(self.0.saturating_abs(), other.0.saturating_abs());
        self.abs_diff_eq(other, Ord::max(epsilon, Self(free::mul(larger, max_relative.0))))
    }
}

/// As for a float, numbers within `epsilon` are equal whatever `max_ulps` is. The default epsilon is
/// many ULP, so pass a zero one to `ulps_eq!` to count ULP alone.
impl<T: FixedSigned> UlpsEq for Real<T> {
    fn default_max_ulps() -> u32 {
        4
    }

    fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
        self.abs_diff_eq(other, epsilon) || self.is_within(*other, max_ulps.into())
    }
}
