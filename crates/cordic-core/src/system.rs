//! The three coordinate systems and the two modes, as values and as types.

use briggs_word::{Entry, Table, Word};

use crate::generated::{ATAN, ATANH};

/// The most steps that any run can take: the tables are 192 bits wide.
pub const MAX_STEPS: u32 = 189;

/// A coordinate system chosen at run time. [`System`] is the same choice as a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coordinates {
    /// Vectors move on circles. Shifts run 0, 1, 2, …
    Circular,
    /// Vectors move on vertical lines. Shifts run 1, 2, 3, …
    Linear,
    /// Vectors move on hyperbolas. Shifts run 1, 2, 3, 4, 4, 5, …, with 4, 13, 40 and 121 twice.
    Hyperbolic,
}

impl Coordinates {
    /// The shift of step `step`, counted from 0.
    ///
    /// ```
    /// # use cordic_core::Coordinates::Hyperbolic;
    /// assert_eq!([2, 3, 4, 5].map(|step| Hyperbolic.shift(step)), [3, 4, 4, 5]);
    /// ```
    #[inline(always)]
    pub const fn shift(self, step: u32) -> u32 {
        match self {
            Self::Circular => step,
            Self::Linear => step.saturating_add(1),
            // atanh 2^-i exceeds the sum of all later angles. Running shift k twice covers the
            // shortfall as far as shift 3k + 1. The repeats fall on steps 4, 14, 42 and 124.
            Self::Hyperbolic => {
                step + (step < 4) as u32
                    - (step >= 14) as u32
                    - (step >= 42) as u32
                    - (step >= 124) as u32
            }
        }
    }

    /// The number of steps up to and including every step with this shift.
    ///
    /// ```
    /// # use cordic_core::Coordinates::Hyperbolic;
    /// assert_eq!(Hyperbolic.steps_through(13), 15);
    /// ```
    pub const fn steps_through(self, shift: u32) -> u32 {
        let mut steps = 0;
        while steps < MAX_STEPS && self.shift(steps) <= shift {
            steps += 1;
        }
        steps
    }

    /// The angle of step `step`, counted from 0.
    ///
    /// ```
    /// # use cordic_core::Coordinates::Circular;
    /// assert_eq!([0, 1, 2, 3].map(|step| Circular.angle(step).nearest(5)), [25, 15, 8, 4]);
    /// ```
    pub const fn angle(self, step: u32) -> Entry {
        let shift = self.shift(step) as usize;
        match self {
            Self::Circular if shift < 64 => ATAN[shift][0],
            Self::Hyperbolic if shift < 64 => ATANH[shift - 1][0],
            // From shift 64 on, either angle is within 2^-192 / 3 of its tangent.
            _ => Entry::ONE.shifted_right(shift as u32),
        }
    }

    /// The largest angle that `steps` steps can resolve: their sum, and the last one again.
    /// Counts above [`MAX_STEPS`] give the limit.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Linear, Entry, Word};
    /// assert_eq!(Linear.convergence_limit(10), Entry::ONE);
    /// ```
    pub const fn convergence_limit(self, steps: u32) -> Entry {
        let (mut sum, mut last, mut step) = (Entry::ZERO, Entry::ZERO, 0);
        while step < steps && step < MAX_STEPS {
            last = self.angle(step);
            sum = sum.plus(last);
            step += 1;
        }
        sum.plus(last)
    }
}

/// A mode chosen at run time. [`Mode`] is the same choice as a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Drive z to zero: the direction is +1 when z ≥ 0.
    Rotation,
    /// Drive y to zero, from x > 0: the direction is +1 when y < 0.
    Vectoring,
}

impl Goal {
    /// Zero for direction +1, all ones for direction -1.
    #[inline(always)]
    pub(crate) fn backwards<W: Word>(self, y: W, z: W) -> W {
        match self {
            Self::Rotation => z.sign_mask(),
            Self::Vectoring => !y.sign_mask(),
        }
    }
}

pub trait Sealed {}

/// A coordinate system as a type: [`Circular`], [`Linear`] or [`Hyperbolic`].
pub trait System: Sealed {
    /// The system as a value.
    const COORDINATES: Coordinates;
}

/// A mode as a type: [`Rotation`] or [`Vectoring`].
pub trait Mode: Sealed {
    /// The mode as a value.
    const GOAL: Goal;
}

macro_rules! markers {
    ($kind:ident::$constant:ident: $values:ident = $($name:ident),*) => {$(
        #[doc = concat!("[`", stringify!($values), "::", stringify!($name), "`] as a type.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Sealed for $name {}

        impl $kind for $name {
            const $constant: $values = $values::$name;
        }
    )*};
}

markers!(System::COORDINATES: Coordinates = Circular, Linear, Hyperbolic);
markers!(Mode::GOAL: Goal = Rotation, Vectoring);

/// The angle of each step of `S`, repeats included.
pub(crate) struct Angles<S>(S);

impl<S: System> Table<1> for Angles<S> {
    const ROWS: &'static [[Entry; 1]] = &{
        let mut rows = [[Entry::ZERO]; 192];
        let mut step = 0;
        while step < rows.len() {
            rows[step][0] = S::COORDINATES.angle(step as u32);
            step += 1;
        }
        rows
    };
}

pub(crate) const fn hyperbolic_shifts<const STEPS: usize>() -> [u8; STEPS] {
    let (mut shifts, mut step) = ([0; STEPS], 0);
    while step < STEPS {
        shifts[step] = Coordinates::Hyperbolic.shift(step as u32) as u8;
        step += 1;
    }
    shifts
}
