//! Ways round the compiler for AVR, which adds and compares constants wrongly in long words.

use briggs_word::cpu::CPU;
use fixed::traits::Fixed;

/// Keeps that compiler from seeing that `value` is a constant. `cargo xtask cross avr` finds the sums that need this.
#[inline(always)]
pub fn hidden_on_avr<T>(value: T) -> T {
    if const { CPU.is_miscompiled } { core::hint::black_box(value) } else { value }
}

/// In a constant, stops a build for AVR unless the work is of a kind that `is_checked` there.
pub const fn refuse_on_avr_unless(is_checked: bool) {
    assert!(
        is_checked || !CPU.is_miscompiled,
        "on AVR the compiler adds 128-bit integers wrongly, so formats have at most 32 bits; docs/microcontrollers.md has what else is refused"
    );
}

/// The same for a format of over 32 bits.
pub const fn refuse_long_on_avr<T: Fixed>() {
    refuse_on_avr_unless(T::INT_NBITS + T::FRAC_NBITS <= 32);
}
