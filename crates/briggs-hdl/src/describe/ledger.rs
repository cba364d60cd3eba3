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
