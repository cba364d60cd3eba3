//! Twiddles worked out by the compiler.
//!
//! Trait methods cannot run at compile time, and the evaluator has a budget of calls and loop turns.
//! So this walks round the circle by one complex multiplication an entry, with 125 fraction bits.
//! The step errs by under 2^-118, so even 2^20 entries stay within `MARGIN` of the truth.

use briggs_word::constants::PI;
use fixed::traits::Fixed;
use num_complex::Complex;

use crate::signal::sample::{Sample, width};

pub const FRAC: u32 = 125;
const ONE: i128 = 1 << FRAC;
const MARGIN: i128 = ONE >> 96;

/// The product, within 2 units.
pub const fn times(a: i128, b: i128) -> i128 {
    const LOW: i128 = u64::MAX as i128;
    let low = ((a & LOW) as u128 * (b & LOW) as u128) >> 64;
    let cross =
        (((a >> 64) * (b & LOW)) >> 2) + (((a & LOW) * (b >> 64)) >> 2) + (low >> 2) as i128;
    (((a >> 64) * (b >> 64)) << 3) + (cross >> 59)
}

/// The points at 0, 1/n, 2/n … of a turn.
pub struct Walk {
    pub cos: i128,
    sin: i128,
    step_cos: i128,
    step_sin: i128,
}

impl Walk {
    /// Lengths below 3 take no step.
    pub const fn new(n: usize) -> Self {
        let angle = if n < 3 { 0 } else { PI.nearest(FRAC) / n as i128 * 2 };
        let start = (angle, [ONE, 0], ONE);
        // The compiler for AVR adds 128-bit constants wrongly, so there it must not see these.
        #[cfg(target_arch = "avr")]
        let start = core::hint::black_box(start);
        let ((angle, mut sums, mut term), mut k) = (start, 1_usize);
        while term != 0 {
            term = times(term, angle / k as i128);
            sums[k % 2] += if k & 2 == 0 { term } else { -term };
            k += 1;
        }
        Self { cos: ONE, sin: 0, step_cos: sums[0], step_sin: sums[1] }
    }

    /// A walk short enough to stay within `MARGIN`.
    const fn for_twiddles(n: usize) -> Self {
        assert!(n > 0, "a twiddle table needs a length of at least 1");
        assert!(
            n as u64 <= 1 << 20,
            "a twiddle table built by the compiler has at most 2^20 entries"
        );
        Self::new(n)
    }

    pub const fn advance(&mut self) {
        (self.cos, self.sin) = (
            times(self.cos, self.step_cos) - times(self.sin, self.step_sin),
            times(self.sin, self.step_cos) + times(self.cos, self.step_sin),
        );
    }
}

/// The sample nearest to `value`, saturated, read with `frac` fraction bits.
const fn nearest<T: Sample>(value: i128, frac: u32) -> T {
    let half = ONE >> (frac + 1);
    let low = (value - MARGIN + half) >> (FRAC - frac);
    let high = (value + MARGIN + half) >> (FRAC - frac);
    // The only rational cosines are 0, ±1/2 and ±1, so the only tie is ±1/2 to a whole number.
    assert!(
        low == high || frac == 0,
        "a twiddle lies too near a tie to round at compile time; use `fill_twiddles`"
    );
    let above = 1 << (const { width::<T>() } - 1);
    let raw = if low != high {
        0
    } else if low >= above {
        above - 1
    } else if low < -above {
        -above
    } else {
        low
    };
    with_raw(raw)
}

/// `from_raw` for constant expressions.
pub const fn with_raw<T: Fixed>(raw: i128) -> T {
    let low_bytes = if cfg!(target_endian = "big") { const { 16 / size_of::<T>() - 1 } } else { 0 };
    bytemuck::must_cast_slice::<i128, T>(&[raw])[low_bytes]
}

/// exp(-2πi k/`N`) for each k, with `frac` fraction bits.
pub const fn circle<T: Sample, const N: usize>(frac: u32) -> [Complex<T>; N] {
    let mut table = [Complex { re: T::ZERO, im: T::ZERO }; N];
    let mut walk = Walk::for_twiddles(N);
    let (by_four, by_two) = (N.is_multiple_of(4), N.is_multiple_of(2));
    let last = N / if by_four {
        8
    } else if by_two {
        4
    } else {
        2
    };
    let mut k = 0;
    while k <= last {
        let (cos, minus_cos) = (nearest(walk.cos, frac), nearest(-walk.cos, frac));
        let (sin, minus_sin) = (nearest(walk.sin, frac), nearest(-walk.sin, frac));
        table[k] = Complex { re: cos, im: minus_sin };
        table[(N - k) % N] = Complex { re: cos, im: sin };
        if by_two {
            table[N / 2 - k] = Complex { re: minus_cos, im: minus_sin };
            table[N / 2 + k] = Complex { re: minus_cos, im: sin };
        }
        if by_four {
            table[N / 4 - k] = Complex { re: sin, im: minus_cos };
            table[N / 4 + k] = Complex { re: minus_sin, im: minus_cos };
            table[N / 4 * 3 - k] = Complex { re: minus_sin, im: cos };
            table[N / 4 * 3 + k] = Complex { re: sin, im: cos };
        }
        walk.advance();
        k += 1;
    }
    table
}

/// Minus the cosine and minus the sine of k/(8 `EIGHTH`) of a turn, for k from 1 to `EIGHTH`.
pub const fn negated_octant<T: Sample, const EIGHTH: usize>() -> [[T; 2]; EIGHTH] {
    let mut table = [[T::ZERO; 2]; EIGHTH];
    let mut walk = Walk::for_twiddles(EIGHTH.checked_mul(8).expect("the length must fit `usize`"));
    let mut k = 0;
    while k < EIGHTH {
        walk.advance();
        table[k] = [nearest(-walk.cos, T::FRAC_NBITS), nearest(-walk.sin, T::FRAC_NBITS)];
        k += 1;
    }
    table
}
