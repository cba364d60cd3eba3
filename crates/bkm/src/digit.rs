//! Choosing each digit from a few leading bits.

use briggs_word::Word;

use crate::State;

/// One part of a digit, as the masks that apply it without a branch. At most one is set.
#[derive(Clone, Copy)]
pub struct Trit<W> {
    pub plus: W,
    pub minus: W,
}

impl<W: Word> Trit<W> {
    /// -1 when `test` ≤ `low`, +1 when `test` ≥ `high`, else 0.
    #[inline(always)]
    fn outside(test: W, low: W, high: W) -> Self {
        Self { plus: (high - W::ULP - test).sign_mask(), minus: (test - low - W::ULP).sign_mask() }
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { plus: self.minus, minus: self.plus }
    }

    #[inline(always)]
    pub fn times(self, value: W) -> W {
        (value & self.plus) - (value & self.minus)
    }

    #[inline(always)]
    pub fn value(self) -> i8 {
        self.minus.low_i128() as i8 - self.plus.low_i128() as i8
    }
}

pub trait Select {
    /// The real and the imaginary part of the digit for step `n`.
    fn digit<W: Word>(state: &State<W>, n: u32) -> (Trit<W>, Trit<W>);
}

/// A mode as a type: [`EMode`] or [`LMode`]. This trait is sealed.
pub trait Mode: Select {}

/// Drives u to 0, so that w becomes w e^u.
///
/// It converges for -0.8298 ≤ Re u ≤ 0.8688 and |Im u| ≤ 0.7497, and from three steps on also for
/// |Re u| ≤ 0.36 and |Im u| ≤ 0.8. After N ≥ 5 steps the relative error is at most 1.5 · 2^-N.
#[derive(Clone, Copy, Debug)]
pub struct EMode;

impl Mode for EMode {}

impl Select for EMode {
    #[inline(always)]
    fn digit<W: Word>(state: &State<W>, n: u32) -> (Trit<W>, Trit<W>) {
        let p = state.u.re >> (W::FRAC - n - 3);
        let q = state.u.im >> (W::FRAC - n - 4);
        (Trit::outside(p, W::ulps(-5), W::ulps(3)), Trit::outside(q, W::ulps(-13), W::ulps(13)))
    }
}

/// Drives w to 1, so that u becomes u + ln w.
///
/// It converges for 1/2 ≤ Re w ≤ 1.3 and |Im w| ≤ Re w / 2. After N ≥ 5 steps the absolute error
/// is at most 1.1 · 2^-N.
#[derive(Clone, Copy, Debug)]
pub struct LMode;

impl Mode for LMode {}

impl Select for LMode {
    #[inline(always)]
    fn digit<W: Word>(state: &State<W>, n: u32) -> (Trit<W>, Trit<W>) {
        // 2^n (w - 1), cut to four fraction bits.
        let p = (state.w.re - W::ONE) >> (W::FRAC - n - 4);
        let q = state.w.im >> (W::FRAC - n - 4);
        if n == 1 {
            // The general rule would halve a w above 5/4, and later steps could not make that up.
            let small = (p + W::ulps(6)).sign_mask();
            let limit = |large, when_small| W::ulps(large).replace_if(small, W::ulps(when_small));
            let a = Trit { plus: small, minus: W::ZERO };
            return (a, Trit::outside(q, limit(-9, -6), limit(8, 6)).negated());
        }
        let against = |test| Trit::outside(test, W::ulps(-8), W::ulps(8)).negated();
        (against(p), against(q))
    }
}
