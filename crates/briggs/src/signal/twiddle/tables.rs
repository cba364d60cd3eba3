//! Twiddle tables that the compiler builds.

use core::ops::Deref;

use num_complex::Complex;

use super::compile_time::{circle, negated_octant};
use crate::signal::sample::Sample;

/// The table of [`twiddle(k, N)`](crate::twiddle()), built by the compiler. It dereferences to an array.
///
/// Any `N` from 1 to 16,384 compiles as it is, and multiples of 4 up to 65,536. Larger ones, up to
/// 2^20, may need `#[allow(long_running_const_eval)]` at the root of your crate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Twiddles<T, const N: usize>([Complex<T>; N]);

impl<T: Sample, const N: usize> Twiddles<T, N> {
    /// The table.
    ///
    /// ```
    /// use briggs::{Twiddles, fixed::types::I1F15};
    ///
    /// static W: Twiddles<I1F15, 360> = Twiddles::new();
    /// assert_eq!(W[60], briggs::twiddle(60, 360));
    /// ```
    ///
    /// A length of 0 does not compile:
    ///
    /// ```compile_fail,E0080
    /// static W: briggs::Twiddles<briggs::fixed::types::I1F15, 0> = briggs::Twiddles::new();
    /// ```
    pub const fn new() -> Self {
        Self(circle(T::FRAC_NBITS))
    }
}

impl<T: Sample, const N: usize> Default for Twiddles<T, N> {
    fn default() -> Self {
        const { Self::new() }
    }
}

impl<T, const N: usize> Deref for Twiddles<T, N> {
    type Target = [Complex<T>; N];

    fn deref(&self) -> &[Complex<T>; N] {
        &self.0
    }
}

/// The twiddles of length 8 · `EIGHTH` in an eighth of the space, with the same bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OctantTwiddles<T, const EIGHTH: usize>(
    // Negated, because -1 fits formats that +1 does not, and saturation then restores either sign.
    [[T; 2]; EIGHTH],
);

impl<T: Sample, const EIGHTH: usize> OctantTwiddles<T, EIGHTH> {
    /// The table.
    ///
    /// ```
    /// use briggs::{OctantTwiddles, fixed::types::I1F15};
    ///
    /// static W: OctantTwiddles<I1F15, { 1024 / 8 }> = OctantTwiddles::new();
    /// assert_eq!(size_of_val(&W), 512);
    /// ```
    pub const fn new() -> Self {
        Self(negated_octant())
    }

    /// [`twiddle(k, 8 · EIGHTH)`](crate::twiddle()), for any `k`.
    ///
    /// ```
    /// use briggs::{OctantTwiddles, fixed::types::I1F15};
    ///
    /// static W: OctantTwiddles<I1F15, { 1024 / 8 }> = OctantTwiddles::new();
    /// assert_eq!(W.get(700), briggs::twiddle(700, 1024));
    /// ```
    #[inline]
    pub fn get(&self, k: usize) -> Complex<T> {
        let (octant, offset) = (k / EIGHTH % 8, k % EIGHTH);
        let from_axis = if octant % 2 == 0 { offset } else { EIGHTH - offset };
        let on_axis = [T::TRY_NEG_ONE.unwrap_or(T::MIN), T::ZERO];
        let [long, short] = self.0.get(from_axis.wrapping_sub(1)).copied().unwrap_or(on_axis);
        let (cos, sin) =
            if matches!(octant, 0 | 3 | 4 | 7) { (long, short) } else { (short, long) };
        Complex::new(
            if matches!(octant, 2..=5) { cos } else { cos.saturating_neg() },
            if octant < 4 { sin } else { sin.saturating_neg() },
        )
    }
}

impl<T: Sample, const EIGHTH: usize> Default for OctantTwiddles<T, EIGHTH> {
    fn default() -> Self {
        const { Self::new() }
    }
}
