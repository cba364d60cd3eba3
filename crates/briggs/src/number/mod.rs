//! Numbers: formats, exact arguments, balls around results, and rounding.

pub mod avr;
pub mod ball;
pub mod digits;
mod error;
pub mod exact;
pub mod format;
pub mod long;
pub mod quick_test;
pub mod quotient;
pub mod round;
pub mod round_32;
pub mod stack_frame;

pub use avr::hidden_on_avr;
pub use error::Error;

/// `Ord::min` for constant expressions.
pub const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

/// `Ord::max` for constant expressions.
pub const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

/// Marks a path as seldom taken.
#[cold]
#[inline]
pub fn rarely() {}
