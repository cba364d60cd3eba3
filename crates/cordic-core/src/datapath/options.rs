//! The ways in which one designer's datapath differs from another's.

use super::{Datapath, DatapathError, Register};

/// What a right shift does with the bits it drops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// Drops them, as plain wiring does: the result is rounded down.
    Truncate,
    /// Adds the highest of them as a carry: the result is the nearest, with ties upwards.
    Nearest,
    /// The nearest, with ties to even, which has no bias. Also called convergent rounding.
    NearestEven,
}

/// What z counts in the circular system. In the other two it is a plain number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleUnit {
    /// A whole turn is 2π.
    Radians,
    /// A whole turn is 1. If all the bits of z are fraction, it is a phase: it wraps without being
    /// reported, and may be given as an unsigned number.
    Turns,
}

impl Datapath {
    /// Measures angles in `unit`.
    ///
    /// ```
    /// # use cordic_core::{AngleUnit, Datapath, Goal::Vectoring, Rounding, State};
    /// let path = Datapath::new(9, 5, Rounding::Truncate)?.with_angle_unit(AngleUnit::Turns);
    /// assert_eq!(path.pre_rotate(Vectoring, State { x: 3, y: 4, z: 0 })?.z, 32 / 4);
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    #[must_use]
    pub const fn with_angle_unit(self, unit: AngleUnit) -> Self {
        Self { unit, ..self }
    }

    /// Gives z a format of its own: `bits` bits, sign included, of which `frac` are fraction.
    ///
    /// ```
    /// # use cordic_core::{Datapath, Goal::Vectoring, Rounding, State};
    /// let path = Datapath::new(9, 5, Rounding::Truncate)?.with_angle_register(16, 13)?;
    /// assert_eq!(path.pre_rotate(Vectoring, State { x: 3, y: 4, z: 0 })?.z, 12868); // π/2
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    pub const fn with_angle_register(self, bits: u32, frac: u32) -> Result<Self, DatapathError> {
        match Register::new(bits, frac) {
            Some(angle) => Ok(Self { angle, ..self }),
            None => Err(DatapathError::Format),
        }
    }

    /// Leaves out the steps with a smaller shift. After [`Fold::Octant`](crate::Fold::Octant), a
    /// circular run can start at 1.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Datapath, Goal::Rotation, Rounding, State};
    /// let path = Datapath::new(9, 5, Rounding::Truncate)?.with_first_shift(1);
    /// let stages = path.steps(Circular, Rotation, State { x: 32, y: 0, z: 17 }, 3)?;
    /// assert!(stages.map(|stage| stage.step.shift).eq([1, 2, 3]));
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    #[must_use]
    pub const fn with_first_shift(self, first_shift: u32) -> Self {
        Self { first_shift, ..self }
    }

    /// Cuts the angles, and the factor of [`Compensation::Multiply`](crate::Compensation::Multiply),
    /// to their formats in this way.
    ///
    /// ```
    /// # use cordic_core::{Coordinates::Circular, Datapath, Goal::Vectoring, Rounding, State};
    /// let path = Datapath::new(9, 5, Rounding::Truncate)?.with_constants(Rounding::Truncate);
    /// // atan 1 is 25.13 / 32, and atan 1/2 is 14.84 / 32.
    /// assert_eq!(path.run(Circular, Vectoring, State { x: 0, y: 32, z: 0 }, 2)?.z, 25 + 14);
    /// # Ok::<(), cordic_core::DatapathError>(())
    /// ```
    #[must_use]
    pub const fn with_constants(self, constants: Rounding) -> Self {
        Self { constants, ..self }
    }
}
