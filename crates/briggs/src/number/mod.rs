//! Numbers: formats, exact arguments, balls around results, and rounding.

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

/// Keeps the compiler for AVR from seeing that `value` is a constant, which it may add or compare wrongly
/// in a long word. `cargo xtask cross avr` finds the sums that need this.
#[inline(always)]
pub fn hidden_on_avr<T>(value: T) -> T {
    if cfg!(target_arch = "avr") { core::hint::black_box(value) } else { value }
}
