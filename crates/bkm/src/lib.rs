//! The BKM algorithm of Bajard, Kla and Muller: complex exp and log by shifts and adds.
//!
//! Step n = 1, 2, … picks one of nine digits d = a + ib, with a and b in {-1, 0, 1}, and sets
//!
//! ```text
//! w' = w (1 + d 2^-n)        u' = u - ln(1 + d 2^-n)
//! ```
//!
//! The product w e^u never changes, so unlike CORDIC it leaves no constant factor to remove. [`EMode`] drives u to 0, which
//! leaves w e^u in w. [`LMode`] drives w to 1, which leaves u + ln w in u.
//!
//! [`Bkm`] is the loop, on a [`Word`] in [-4, 4). [`exp`] and [`ln`] add range reduction.
//!
//! ```
//! use bkm::{Complex, Word, typenum::U24};
//!
//! // e^(10 + 100i) = 2^14 (1.1593 - 0.6807i), from integers with no fraction bits.
//! let power = bkm::exp::<U24, i64>(Complex::new(10, 100), 0);
//! assert_eq!(power.exponent, 14);
//! assert_eq!((power.mantissa.re >> 51, power.mantissa.im >> 51), (1187, -698));
//! ```
#![no_std]

mod digit;
mod generated;
mod iteration;
mod logarithms;
mod reduction;

pub use briggs_word::{StepCount, Wide, Word};
pub use digit::{EMode, LMode, Mode};
pub use iteration::{Bkm, State, Step};
#[doc(hidden)]
pub use logarithms::Logarithms;
pub use num_complex::Complex;
pub use reduction::{Logarithm, Power, exp, ln};
pub use typenum;
