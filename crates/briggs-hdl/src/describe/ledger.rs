//! What can be chosen about a core, and the error that each choice leaves.

use std::ops::{Add, Mul};

/// The three sizes of a core. Vectors are scaled to about 1 first, whatever their format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precision {
    /// The steps go on until about 2^-`steps` is left to do.
    pub steps: i32,
    /// The fraction bits of x and y.
    pub vector: i32,
    /// The fraction bits of angles and logarithms.
    pub angle: i32,
}

impl Precision {
    /// The least sizes at which [`Ledger::bound`] holds.
    pub const LEAST_DERIVED: Self = Self { steps: 6, vector: 12, angle: 12 };
}

/// The terms of second order that a ledger leaves out, as a share of its total.
///
/// Most entries are strict bounds. Five take the slope of a function at one end of a small move for
/// its slope all along it. Each is marked "Second order" where it is made, with the share by which it
/// can fall short, in units of u = 2^-12, the greatest ulp of a derived core:
///
/// | Entry | Share |
/// |---|---|
/// | a bit dropped in CORDIC vectoring | 10 u |
/// | a bit dropped in BKM's L-mode, or on the way into its trapezium | 6 u each |
/// | the relative error of the exponential in `sigmoid` and `tanh` | 12 u |
/// | the relative error of the root in `rsqrt` | 6 u |
///
/// Shares of different entries do not add up, but they compound where one entry feeds another. No
/// result goes through more than two, as in `asin`, which vectors twice. (1 + 12 u)² < 1 + 25 u, with
/// room for the rounding of `f64`, which is under 2^-40.
pub const SECOND_ORDER: f64 = 25.0 / (1 << Precision::LEAST_DERIVED.vector) as f64;

/// A bound on an error, split by the size that would reduce it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ledger {
    /// What the last step leaves undone.
    pub steps: f64,
    /// The bits that shifts drop from x and y.
    pub vector: f64,
    /// The rounding of angles and logarithms.
    pub angle: f64,
}

impl Ledger {
    pub const EXACT: Self = Self { steps: 0.0, vector: 0.0, angle: 0.0 };

    pub fn steps(steps: f64) -> Self {
        Self { steps, ..Self::EXACT }
    }

    pub fn vector(vector: f64) -> Self {
        Self { vector, ..Self::EXACT }
    }

    pub fn angle(angle: f64) -> Self {
        Self { angle, ..Self::EXACT }
    }

    pub fn total(self) -> f64 {
        self.steps + self.vector + self.angle
    }

    /// The total, with the terms of second order.
    pub fn bound(self) -> f64 {
        self.total() * (1.0 + SECOND_ORDER)
    }

    /// The relative error of e^u, when this is the error of u: e^δ - 1 ≤ δ e^δ.
    pub fn exponentiated(self) -> Self {
        self * self.total().exp()
    }
}

impl Add for Ledger {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            steps: self.steps + other.steps,
            vector: self.vector + other.vector,
            angle: self.angle + other.angle,
        }
    }
}

impl Mul<f64> for Ledger {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            steps: self.steps * factor,
            vector: self.vector * factor,
            angle: self.angle * factor,
        }
    }
}
