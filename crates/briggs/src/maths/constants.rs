//! Rational multiples of the words' constants, worked out by the compiler.
//!
//! Each has a limb more than its source, so the source's ulp, scaled, is all the error that it adds
//! to the one of [`Word::resize`].

use briggs_word::constants::{FRAC_4_PI, LOG2_10, LOG10_E, PI};
use briggs_word::{Wide, Word};

/// 180/π · 2^-5, within 2 ulps.
pub const DEGREES_PER_RADIAN: Wide<10> = scaled(FRAC_4_PI.to_limbs(), 45, 32);
/// π/180 · 2^6, within 2 ulps.
pub const RADIANS_PER_DEGREE: Wide<10> = scaled(PI.to_limbs(), 16, 45);
/// 20 / ln 10 · 2^-3, within 4 ulps.
pub const DECIBELS_PER_NEPER: Wide<10> = scaled(LOG10_E.to_limbs(), 5, 2);
/// log₂ of the amplitude ratio of 8 dB, within 2 ulps.
pub const OCTAVES_IN_8_DB: Wide<10> = scaled(LOG2_10.to_limbs(), 2, 5);
/// 1/3, within 2 ulps.
pub const THIRD: Wide<3> = scaled(Wide::ONE, 1, 3);
/// 8/45, to twice the length of any word that reduces degrees.
pub const TURNS_IN_64_DEGREES: Wide<19> = scaled(Wide::ONE, 8, 45);

/// `value` · `above` / `below`.
const fn scaled<const N: usize>(value: Wide<N>, above: u32, below: u16) -> Wide<N> {
    let (share, mut sum, mut count) = (value.over(below, N), Wide::ZERO, 0);
    while count < above {
        (sum, count) = (sum.plus(share), count + 1);
    }
    sum
}
