//! The integers that the briggs crates compute in, and the constants and tables that they share.
//!
//! A [`Word`] is a two's-complement integer read as a fixed-point number in [-4, 4): a sign, two
//! integer bits, and [`Word::FRAC`] bits of fraction. The value of its lowest bit is an *ulp* (unit in the last place).
//! The words are `i32`, `i64`, `i128` and [`Wide`].
//!
//! ```
//! use briggs_word::{Word, constants::PI};
//!
//! let pi: i32 = PI.resize();
//! assert_eq!(pi.mul_q(i32::ONE >> 2), 421_657_428); // π/4 · 2^29
//! ```
#![no_std]

#[cfg(target_arch = "avr")]
mod avr;
#[doc(hidden)]
pub mod cpu;
mod generated;
#[doc(hidden)]
pub mod instructions;
mod limbs;
mod machine;
pub mod reduce;
mod steps;
mod table;
mod wide;
mod wide_word;
mod word;

/// Constants in the format of a word. [`Word::resize`] cuts one to any width, within one ulp.
pub mod constants {
    pub use crate::generated::{FRAC_4_PI, LN_2, LOG2_10, LOG2_E, LOG10_E, PI};
}

pub use steps::{StepCount, rows_by_step, rows_by_step_up_to};
pub use table::{Entry, Table};
pub use wide::Wide;
pub use word::Word;
#[doc(hidden)]
pub use word::rough_product;

/// The 128-bit word that functions are worked out in.
#[doc(hidden)]
#[cfg(not(target_arch = "avr"))]
pub type Word128 = i128;
#[doc(hidden)]
#[cfg(target_arch = "avr")]
pub use avr::Word128;
