//! CORDIC (COordinate Rotation DIgital Computer), in Walther's unified form.
//!
//! One step turns (x, y) by the angle e(i), forwards or backwards, with shifts and adds alone:
//!
//! ```text
//! x' = x - m d (y >> i)      y' = y + d (x >> i)      z' = z - d e(i)      d = ±1
//! ```
//!
//! Each step also stretches the vector. With K the product of those stretches, the *gain*, a run ends at:
//!
//! | System | m | e(i) | [`Rotation`] drives z to 0 | [`Vectoring`] drives y to 0 |
//! |---|---|---|---|---|
//! | [`Circular`] | 1 | atan 2^-i | K (x cos z - y sin z), K (y cos z + x sin z) | K √(x² + y²), z + atan(y/x) |
//! | [`Linear`] | 0 | 2^-i | x, y + x z | x, z + y/x |
//! | [`Hyperbolic`] | -1 | atanh 2^-i | K (x cosh z + y sinh z), K (y cosh z + x sinh z) | K √(x² - y²), z + atanh(y/x) |
//!
//! [`Cordic`] is the loop, typed by system, mode and step count, on a [`Word`] in [-4, 4).
//!
//! ```
//! use cordic_core::{Circular, Cordic, Rotation, State, Word, typenum::U24};
//!
//! type Rotate = Cordic<Circular, Rotation, U24>;
//! let half_radian = i32::ONE / 2;
//! let end = Rotate::run(State { x: Rotate::inverse_gain(), y: 0, z: half_radian });
//! assert_eq!(end.y >> 13, 31419); // sin 0.5 = 31419.6 / 2^16
//! ```
//!
//! [`Datapath`] is the same iteration as a bit-true model of hardware: any word lengths, radians or
//! turns, a choice of [`Rounding`], [`Fold`] and [`Compensation`], and overflow reported.
//! [`Rotator`] turns by an angle that is known beforehand, in about a third of the steps.
#![no_std]

mod datapath;
mod gain;
mod generated;
mod iteration;
mod rotator;
mod system;

pub use briggs_word::{Entry, StepCount, Wide, Word};
pub use datapath::{AngleUnit, Datapath, DatapathError, Fold, Rounding, Stage};
pub use gain::{Compensation, Term};
pub use iteration::{Cordic, State, Step};
pub use rotator::Rotator;
pub use system::{
    Circular, Coordinates, Goal, Hyperbolic, Linear, MAX_STEPS, Mode, Rotation, System, Vectoring,
};
pub use typenum;
