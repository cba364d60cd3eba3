//! Horner's rule, with the degree and the word of each term chosen at compile time.

use briggs_word::{Entry, Table, Word};

use crate::kernel::Precision;

/// Coefficients in rising powers. After the first few, they do not grow.
pub trait Polynomial: Table<1> {
    /// The variable is at most 2^-`DECAY`.
    const DECAY: u32;
}

/// The number of terms before the first that is at most 2^-(`bits` + 2). With all that follow it,
/// that one comes to under 0.26 · 2^-`bits`.
const fn terms<T: Polynomial>(bits: u32) -> usize {
    let mut count = 1;
    loop {
        let coefficient = T::ROWS[count][0];
        let size =
            if coefficient.is_negative() { Entry::ZERO.minus(coefficient) } else { coefficient };
        // 4 · 2^-shift is the largest coefficient that may be dropped.
        let shift = (bits + 4).saturating_sub(count as u32 * T::DECAY);
        if shift < 2 || !Entry::ONE.shifted_right(shift - 2).minus(size).is_negative() {
            return count;
        }
        count += 1;
    }
}

/// The polynomial at r, within 0.6 · 2^-`P::BITS` + 2 ulps. All the bits of `r` are fraction.
#[inline(always)]
pub fn horner<T: Polynomial, P: Precision>(r: P::Word) -> P::Word {
    from_term::<T, P, P::Word>(0, r)
}

/// The terms from `first` on, divided by r^`first`.
#[inline(always)]
fn from_term<T: Polynomial, P: Precision, W: Word>(first: usize, r: W) -> W {
    let count = const { terms::<T>(P::BITS) };
    // A narrower word errs by 3 of its slops, damped by r once for each term above. It takes over
    // where that is under 2^-(BITS + 3), which happens at most twice.
    let narrow_from = const {
        (P::BITS + 5 + <W::Narrow>::SLOP.next_power_of_two().ilog2())
            .saturating_sub(<W::Narrow>::FRAC)
            .div_ceil(T::DECAY) as usize
    };
    let (end, tail) = if const { W::BITS > 64 } && narrow_from.max(first) < count {
        let end = narrow_from.max(first);
        (end, from_term::<T, P, W::Narrow>(end, r.resize()).resize())
    } else {
        (count - 1, coefficient::<T, P, W>(count - 1))
    };
    (first..end).rfold(
        tail,
        #[inline(always)]
        |sum: W, k| coefficient::<T, P, W>(k) + sum.mul_rough(r),
    )
}

#[inline(always)]
fn coefficient<T: Polynomial, P: Precision, W: Word>(power: usize) -> W {
    // A build for size keeps the loop and its table, so that is cut to what a machine word can use.
    let rows: &[[W; 1]] = if const { terms::<T>(P::BITS) <= 7 } {
        W::rows::<T, 1, 7>()
    } else {
        W::rows::<T, 1, 26>()
    };
    rows.get(power).map_or(W::ZERO, |row| row[0])
}
