//! Runs a kernel in a word narrower than its caller's.

use core::marker::PhantomData;

use briggs_word::Word;

use super::{Estimate, Kernel};
use crate::number::ball::Ball;

/// A kernel in word `W`, offered in any word at least as wide.
///
/// Cutting an argument loses under one ulp of `W`, or 0.79 ulp of angle in a phase. Each method adds
/// that loss times the sum of its primitive's slopes.
pub struct Narrowed<K, W>(K, PhantomData<W>);

impl<K: Kernel<W>, W: Word> Narrowed<K, W> {
    #[inline(always)]
    pub const fn new(kernel: K) -> Self {
        Self(kernel, PhantomData)
    }
}

#[inline(always)]
fn widen<L: Word, W: Word, const N: usize>(
    estimate: Estimate<W, N>,
    slopes: i32,
) -> Estimate<L, N> {
    let cut = if L::BITS > W::BITS { W::ulps(slopes) } else { W::ZERO };
    let mut value = [L::ZERO; N];
    for (wide, narrow) in value.iter_mut().zip(estimate.value) {
        *wide = narrow.resize();
    }
    Estimate::new(value, (estimate.error + cut).resize())
}

macro_rules! forward {
    ($($method:ident($($argument:ident),*) -> $results:literal, slopes: $slopes:literal;)*) => {$(
        #[inline(always)]
        fn $method(&self, $($argument: L),*) -> Estimate<L, $results> {
            widen(self.0.$method($($argument.resize()),*), $slopes)
        }
    )*};
}

impl<L: Word, K: Kernel<W>, W: Word> Kernel<L> for Narrowed<K, W> {
    forward! {
        exp2(f) -> 1, slopes: 1;
        exp2_pair(f) -> 2, slopes: 1;
        ln(m) -> 1, slopes: 1;
        sqrt(m) -> 1, slopes: 1;
        divide(a, b) -> 1, slopes: 3;
        cis(phase) -> 2, slopes: 1;
        angle(x, y) -> 1, slopes: 3;
        rotate(x, y, phase) -> 2, slopes: 3;
        cexp(f, phase) -> 2, slopes: 3;
        length(x, y) -> 1, slopes: 2;
        polar(x, y) -> 2, slopes: 3;
        cln(x, y) -> 2, slopes: 3;
    }

    #[inline(always)]
    fn scaled_erfc(&self, s: L) -> Ball<L> {
        let Ball { mid, radius, exponent } = self.0.scaled_erfc(s.resize());
        let Estimate { value: [mid], error } = widen(Estimate::new([mid], radius), 19);
        Ball::new(mid, error, exponent)
    }
}
