//! Rotation by an angle that is known beforehand.

use briggs_word::constants::PI;
use briggs_word::reduce::quarter_turns;
use briggs_word::{Entry, Wide, Word};

use crate::Coordinates::Circular;
use crate::gain::SquaredGain;
use crate::{MAX_STEPS, State};

/// A circular rotation by a fixed angle, with shifts 0 to `N` - 1.
///
/// The directions are worked out once, in a `const fn`, so there is no angle accumulator. Each is
/// -1, 0 or 1, and on average two in three are 0: those steps are skipped. The angle errs by at
/// most 2^-`N`, half the error of the plain loop. The gain depends on which steps remain.
///
/// ```
/// use cordic_core::{Rotator, Word};
///
/// const THIRTY_DEGREES: Rotator<16> = Rotator::from_turns(1, 12);
/// let (_, sin) = THIRTY_DEGREES.rotate(THIRTY_DEGREES.inverse_gain().resize::<i32>(), 0);
/// assert!((sin - i32::ONE / 2).abs() < i32::ONE >> 16);
/// assert!(THIRTY_DEGREES.steps() <= 8);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rotator<const N: usize> {
    quadrant: u32,
    directions: [i8; N],
}

impl<const N: usize> Rotator<N> {
    /// The anticlockwise rotation by `k` / `n` of a turn.
    ///
    /// # Panics
    /// If `n` is 0.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<16>::from_turns(-1, 4).steps(), 0);
    /// ```
    pub const fn from_turns(k: i32, n: u16) -> Self {
        assert!(n != 0, "Rotator::from_turns: a turn cannot be cut into 0 parts");
        let (k, parts) = (k.rem_euclid(n as i32), n as i32);
        let quadrant = (8 * k + parts) / (2 * parts);
        let rest = 4 * k - quadrant * parts;
        // The angle is π/2 · rest / n. Scaling both by 2^-16 makes `rest` a word.
        let scaled: Wide<4> = Wide::new([(rest.unsigned_abs() as u64) << 45, 0, 0, 0]);
        let size = scaled.over(n, 4).shifted_left(15).times(PI.to_limbs());
        let angle = if rest < 0 { Wide::ZERO.minus(size) } else { size };
        Self::recode(quadrant as u32, angle.to_limbs())
    }

    /// The anticlockwise rotation by `raw` · 2^-`frac` radians.
    ///
    /// # Panics
    /// If the angle lies outside [-4, 4), or `frac` exceeds 61.
    ///
    /// ```
    /// let half_radian = cordic_core::Rotator::<4>::from_radians(1, 1);
    /// assert_eq!(half_radian.directions(), &[0, 1, 0, 0]);
    /// ```
    pub const fn from_radians(raw: i64, frac: u32) -> Self {
        assert!(
            frac <= 61 && matches!(raw >> (frac + 2), -1 | 0),
            "Rotator::from_radians: the angle must lie in [-4, 4), with at most 61 fraction bits"
        );
        let mut angle = Entry::new([(raw << (61 - frac)) as u64, 0, 0]);
        let quarter: Entry = PI.shifted_right(1).to_limbs();
        let mut quadrant: u32 = 0;
        while exceeds(angle, quarter.shifted_right(1)) {
            (angle, quadrant) = match angle.is_negative() {
                true => (angle.plus(quarter), quadrant + 3),
                false => (angle.minus(quarter), quadrant + 1),
            };
        }
        Self::recode(quadrant, angle)
    }

    /// Takes step i when its angle is the nearest to what is left. That leaves at most half of it,
    /// so the next step is nearly always skipped, and at the end at most 2^-N is left.
    const fn recode(quadrant: u32, mut angle: Entry) -> Self {
        const { assert!(N <= MAX_STEPS as usize, "a run has at most 189 steps") };
        let mut directions = [0; N];
        let mut i = 0;
        while i < N {
            let this = Circular.angle(i as u32);
            let next = if i + 1 < N { Circular.angle(i as u32 + 1) } else { Entry::ZERO };
            if exceeds(angle, this.plus(next).shifted_right(1)) {
                (angle, directions[i]) = match angle.is_negative() {
                    true => (angle.plus(this), -1),
                    false => (angle.minus(this), 1),
                };
            }
            i += 1;
        }
        Self { quadrant: quadrant % 4, directions }
    }

    /// The exact anticlockwise quarter turns that come before the steps: 0 to 3.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<8>::from_turns(-1, 4).quarter_turns(), 3);
    /// ```
    pub const fn quarter_turns(&self) -> u32 {
        self.quadrant
    }

    /// The direction at each shift.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<4>::from_turns(1, 16).directions(), &[0, 1, 0, -1]);
    /// ```
    pub const fn directions(&self) -> &[i8; N] {
        &self.directions
    }

    /// The number of steps that are not skipped.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<16>::from_turns(1, 8).steps(), 1);
    /// ```
    pub fn steps(&self) -> usize {
        self.turns::<i32>().count()
    }

    /// The factor by which [`rotate`](Self::rotate) lengthens a vector.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<16>::from_turns(1, 8).gain().nearest(10), 1448); // √2
    /// ```
    pub const fn gain(&self) -> Entry {
        self.squared_gain().gain()
    }

    /// The reciprocal of [`gain`](Self::gain).
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<16>::from_turns(1, 8).inverse_gain().nearest(10), 724);
    /// ```
    pub const fn inverse_gain(&self) -> Entry {
        self.squared_gain().inverse_gain()
    }

    /// (`x`, `y`) turned, with the gain left in. Shifts round down.
    ///
    /// ```
    /// assert_eq!(cordic_core::Rotator::<16>::from_turns(1, 8).rotate(100_i32, 0), (100, 100));
    /// ```
    #[inline]
    pub fn rotate<W: Word>(&self, x: W, y: W) -> (W, W) {
        self.turns().fold(self.exact_part(x, y), |(x, y), (shift, backwards)| {
            let by = State { x: y.shr_any(shift), y: x.shr_any(shift), z: W::ZERO };
            let State { x, y, .. } = State { x, y, z: W::ZERO }.turned(Circular, backwards, by);
            (x, y)
        })
    }

    #[inline]
    pub(crate) fn exact_part<W: Word>(&self, x: W, y: W) -> (W, W) {
        quarter_turns(x, y, self.quadrant)
    }

    /// The shift of each step that is taken, and the mask of direction -1.
    #[inline]
    pub(crate) fn turns<W: Word>(&self) -> impl Iterator<Item = (u32, W)> {
        (0..)
            .zip(self.directions)
            .filter(|&(_, d)| d != 0)
            .map(|(shift, d)| (shift, W::ulps(d.into()).sign_mask()))
    }

    const fn squared_gain(&self) -> SquaredGain {
        let (mut squared, mut i) = (SquaredGain::UNIT, 0);
        while i < N {
            if self.directions[i] != 0 {
                squared = squared.after(Circular, i as u32);
            }
            i += 1;
        }
        squared
    }
}

/// Whether |`angle`| > `limit`.
const fn exceeds(angle: Entry, limit: Entry) -> bool {
    match angle.is_negative() {
        true => limit.plus(angle).is_negative(),
        false => limit.minus(angle).is_negative(),
    }
}
