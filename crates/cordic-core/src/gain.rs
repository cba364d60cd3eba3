//! The gain of a run, and the ways to take it out.

use briggs_word::{Entry, Wide, Word};

use crate::system::{Coordinates, MAX_STEPS};

/// The square of a gain, with a spare limb to absorb the rounding of its factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SquaredGain(Wide<4>);

impl SquaredGain {
    pub(crate) const UNIT: Self = Self(Wide::ONE);

    /// A step of shift i multiplies the squared length by 1 + m 4^-i.
    pub(crate) const fn after(self, system: Coordinates, shift: u32) -> Self {
        let change = self.0.shifted_right(2 * shift);
        Self(match system {
            Coordinates::Circular => self.0.plus(change),
            Coordinates::Linear => self.0,
            Coordinates::Hyperbolic => self.0.minus(change),
        })
    }

    const fn of_run(system: Coordinates, steps: u32) -> Self {
        let (mut squared, mut step) = (Self::UNIT, 0);
        while step < steps && step < MAX_STEPS {
            squared = squared.after(system, system.shift(step));
            step += 1;
        }
        squared
    }

    /// Newton's iteration y += y (1 - K² y²) / 2. K² lies in [0.68, 2.72], so it converges from y = 1. Ten
    /// rounds in one limb reach 58 bits, and two in all four pass 230. The compiler is slow at the long ones.
    const fn inverse_root(self) -> Wide<4> {
        const fn times(a: i64, b: i64) -> i64 {
            ((a as i128 * b as i128) >> i64::FRAC) as i64
        }
        let (squared, mut y, mut round) = (self.0.nearest(i64::FRAC) as i64, i64::ONE, 0);
        while round < 10 {
            y += times(y, i64::ONE - times(squared, times(y, y))) >> 1;
            round += 1;
        }
        let mut y = Wide::new([y as u64, 0, 0, 0]);
        while round < 12 {
            let residual = Wide::ONE.minus(self.0.times(y.times(y)));
            y = y.plus(y.times(residual).shifted_right(1));
            round += 1;
        }
        y
    }

    pub(crate) const fn gain(self) -> Entry {
        self.0.times(self.inverse_root()).to_limbs()
    }

    pub(crate) const fn inverse_gain(self) -> Entry {
        self.inverse_root().to_limbs()
    }
}

impl Coordinates {
    /// The factor by which `steps` steps lengthen a vector.
    ///
    /// ```
    /// # use cordic_core::Coordinates::Circular;
    /// assert_eq!(Circular.gain(16).nearest(10), 1686); // 1.6468
    /// ```
    pub const fn gain(self, steps: u32) -> Entry {
        SquaredGain::of_run(self, steps).gain()
    }

    /// The reciprocal of [`gain`](Self::gain).
    ///
    /// ```
    /// # use cordic_core::Coordinates::Circular;
    /// assert_eq!(Circular.inverse_gain(16).nearest(10), 622); // 0.6073
    /// ```
    pub const fn inverse_gain(self, steps: u32) -> Entry {
        SquaredGain::of_run(self, steps).inverse_gain()
    }
}

/// How [`Datapath::compensate`](crate::Datapath::compensate) treats the gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compensation {
    /// Leave it in.
    None,
    /// Multiply once by the factor, which is rounded to the datapath's fraction bits.
    Multiply,
    /// Add shifted copies, one for each of the first `terms` of [`Term::expand`].
    ShiftAdd {
        /// How many copies.
        terms: usize,
    },
}

/// One term, ±2^-`shift`, of a sum that stands in for a multiplier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// +1 or -1.
    pub sign: i8,
    /// The right shift.
    pub shift: u32,
}

impl Term {
    /// `factor` as a sum of signed powers of two, each the nearest to what is left but at most 1.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Term};
    /// let terms = Term::expand(Circular.inverse_gain(16)).map(|term| (term.sign, term.shift));
    /// assert!(terms.take(3).eq([(1, 1), (1, 3), (-1, 6)])); // 1/2 + 1/8 - 1/64
    /// ```
    pub fn expand(factor: Entry) -> impl Iterator<Item = Self> {
        let mut rest = factor;
        core::iter::from_fn(move || {
            let (negative, size) = (rest.sign_mask(), rest.magnitude());
            (rest != Entry::ZERO).then(|| {
                let below = size.leading_zeros().saturating_sub(2);
                let round_up = size - (Entry::ONE >> below) > Entry::ONE >> (below + 1);
                let shift = below.saturating_sub(round_up.into());
                rest = rest - (Entry::ONE >> shift).negate_if(negative);
                Self { sign: negative.low_i128() as i8 | 1, shift }
            })
        })
    }
}
