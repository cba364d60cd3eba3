//! exp and ln of any argument: range reduction around the two modes.

use briggs_word::constants::{LN_2, LOG2_E, PI};
use briggs_word::reduce::{double_shifted, nearest_quadrant, phase_of_radians, quarter_turns};
use briggs_word::{StepCount, Word};
use num_complex::Complex;

use crate::{Bkm, EMode, LMode, State};

/// The value `mantissa` · 2^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Power<W> {
    /// A complex word whose length lies between 0.7 and 1.42.
    pub mantissa: Complex<W>,
    /// A plain integer.
    pub exponent: W,
}

/// The value `octaves` · ln 2 + `rest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Logarithm<W> {
    /// The multiple of ln 2 that is too large for a word.
    pub octaves: i32,
    /// A complex word. The imaginary part is the principal angle, in [-π, π].
    pub rest: Complex<W>,
}

/// e^z in `N` steps, where `z` holds integers with `frac` fraction bits.
///
/// For `N` ≥ 5 the relative error is at most 1.5 · 2^-`N`, and 12 `N` + 2 |Re z| ulps from rounding.
/// The angle is reduced exactly, however large.
///
/// # Panics
/// If `frac` is not less than the word's width, or if Re z / ln 2 does not fit the word, which
/// can only happen with `frac` = 0.
///
/// ```
/// use bkm::{Complex, typenum::U20};
///
/// let e = bkm::exp::<U20, i32>(Complex::new(1 << 16, 0), 16);
/// assert_eq!((e.mantissa.re >> 19, e.exponent), (1391, 1)); // 1.3591 · 2
/// ```
#[track_caller]
pub fn exp<N: StepCount, W: Word>(z: Complex<W>, frac: u32) -> Power<W> {
    assert!(frac < W::BITS, "bkm::exp: more fraction bits than the word holds");
    // Re z / ln 2 = exponent + fraction, with the fraction in [-1/2, 1/2).
    let (low, high) = z.re.mul_halves(LOG2_E.resize());
    let window = |point: u32| double_shifted(high, low, point);
    let fraction = window(frac) << 3 >> 3;
    let exponent = window(W::FRAC + frac).wrapping_add(-fraction.sign_mask());
    assert!(
        exponent == W::ZERO || exponent.sign_mask() == z.re.sign_mask(),
        "bkm::exp: the exponent of the result does not fit the word"
    );
    // The quadrant is applied to the starting w, which leaves |Re u| < 0.35 and |Im u| ≤ π/4.
    let (quadrant, angle) = nearest_quadrant(phase_of_radians(z.im, frac));
    let (x, y) = quarter_turns(W::ONE, W::ZERO, quadrant);
    let u = Complex::new(fraction.mul_q(LN_2.resize()), angle);
    let mantissa = Bkm::<EMode, N>::run(State { w: Complex::new(x, y), u }).w;
    Power { mantissa, exponent }
}

/// ln z in `N` steps, where `z` holds integers with `frac` fraction bits. `None` if `z` is zero.
///
/// For `N` ≥ 5 the absolute error is at most 1.1 · 2^-`N`, and 12 `N` + 16 ulps from rounding.
///
/// # Panics
/// If `frac` is not less than the word's width.
///
/// ```
/// use bkm::{Complex, typenum::U20};
///
/// let log = bkm::ln::<U20, i32>(Complex::new(-8, 0), 0).unwrap();
/// assert_eq!((log.octaves, log.rest.re >> 19), (4, -710)); // 4 ln 2 - 0.693
/// assert_eq!(log.rest.im >> 19, 3216); // π
/// ```
#[inline(always)]
#[track_caller]
pub fn ln<N: StepCount, W: Word>(z: Complex<W>, frac: u32) -> Option<Logarithm<W>> {
    assert!(frac < W::BITS, "bkm::ln: more fraction bits than the word holds");
    if z.re == W::ZERO && z.im == W::ZERO {
        return None;
    }
    // Fold into the first octant with 1/2 ≤ x < 1. Large parts shrink first, so that even the
    // least word can be negated.
    let (west, south) = (z.re.sign_mask(), z.im.sign_mask());
    let large = ((z.re ^ west) | (z.im ^ south)).leading_zeros() < 3;
    let size = |part: W| (part >> u32::from(large)).magnitude();
    let (a, b) = (size(z.re), size(z.im));
    let steep = (a - b).sign_mask();
    let (x, y) = (a.replace_if(steep, b), b.replace_if(steep, a));
    let zeros = x.leading_zeros();
    let normalise = |part: W| part << (zeros - 1) >> 2;
    let (x, y) = (normalise(x), normalise(y));

    // Above the line 2y = x, multiply by 1 - i; then halve if x has reached 1.
    let turned = (x - (y << 1)).sign_mask();
    let (x, y) = (x + (y & turned), y - (x & turned));
    let halved = (x >> W::FRAC).low_i128() as u32;
    let pi: W = PI.resize();
    let start = State {
        w: Complex::new(x >> halved, y >> halved),
        u: Complex::new(-(LN_2.resize::<W>() >> 1) & turned, (pi >> 2) & turned),
    };
    let u = Bkm::<LMode, N>::run(start).u;

    let angle = (pi >> 1 & steep) + u.im.negate_if(steep);
    let angle = (pi & west) + angle.negate_if(west);
    Some(Logarithm {
        octaves: (W::BITS + halved + u32::from(large) - zeros) as i32 - frac as i32,
        rest: Complex::new(u.re, angle.negate_if(south)),
    })
}
