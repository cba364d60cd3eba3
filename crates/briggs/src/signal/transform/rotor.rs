//! The two ways to apply a twiddle: from a table, or as a CORDIC rotation.

use core::marker::PhantomData;

use briggs_word::Word;
use num_complex::Complex;

use super::pass::{chunk, guard, guarded, widen};
use crate::kernel::Kernel;
use crate::kernel::Precision;
use crate::kernel::cordic::CordicKernel;
use crate::signal::sample::{Sample, Sum, width};
use crate::signal::twiddle::compile_time::circle;

/// In a pass whose legs are `span` apart, butterfly j turns leg 1, 2 and 3 back by 2j, j and 3j
/// parts of a turn in 4 `span`.
const MULTIPLES: [usize; 4] = [0, 2, 1, 3];

pub trait Rotor<T: Sample>: Copy {
    type Twiddle: Copy;

    /// The twiddles of `leg` for `LANES` butterflies from j = `first`.
    fn twiddles<const LANES: usize>(
        self,
        span: usize,
        leg: usize,
        first: usize,
    ) -> [Self::Twiddle; LANES];

    /// The product, with guard bits.
    fn turn(z: Complex<Sum<T>>, twiddle: Self::Twiddle) -> Complex<Sum<T>>;
}

/// The twiddles of a transform of `points` ≤ `N` in the order that its passes read them: entry
/// `leg` · span + j. The first quarter turn of length `N` follows, if there is room.
///
/// An entry is (-cos, -sin) with every bit but the sign as fraction, so that 1 and -i are exact.
pub const fn by_pass<T: Sample, const N: usize>(points: usize) -> [Complex<T>; N] {
    let circle = const { circle::<T, N>(width::<T>() - 1) };
    let mut table = [circle[N / 2]; N];
    let mut span = points / 4;
    while span > 0 {
        let mut i = span;
        while i < 4 * span {
            let k = MULTIPLES[i / span] * (i % span) * (N / (4 * span));
            table[i] = circle[(N + N / 2 - k) % N];
            i += 1;
        }
        span /= 4;
    }
    let mut k = 0;
    while k <= N / 4 && points + k < N {
        table[points + k] = circle[N / 2 - k];
        k += 1;
    }
    table
}

#[derive(Clone, Copy)]
pub struct Table<'a, T>(pub &'a [Complex<T>]);

impl<T: Sample> Rotor<T> for Table<'_, T> {
    type Twiddle = Complex<T>;

    #[inline(always)]
    fn twiddles<const LANES: usize>(
        self,
        span: usize,
        leg: usize,
        first: usize,
    ) -> [Complex<T>; LANES] {
        chunk(self.0, leg * span + first)
    }

    #[inline(always)]
    fn turn(z: Complex<Sum<T>>, twiddle: Complex<T>) -> Complex<Sum<T>> {
        let (w, frac) = (widen(twiddle), width::<T>() - 1);
        let scaled =
            |x: Sum<T>| x >> frac.saturating_sub(guard::<T>()) << guard::<T>().saturating_sub(frac);
        Complex::new(-scaled(z.re * w.re + z.im * w.im), scaled(z.re * w.im - z.im * w.re))
    }
}

#[derive(Clone, Copy)]
pub struct Rotations;

/// An angle error well below a sample's last bit.
struct Finer<T>(PhantomData<T>);

impl<T: Sample> Precision for Finer<T> {
    type Word = Sum<T>;
    const BITS: u32 = width::<T>() + 1;
}

impl<T: Sample> Rotor<T> for Rotations {
    /// A phase.
    type Twiddle = Sum<T>;

    #[inline(always)]
    fn twiddles<const LANES: usize>(
        self,
        span: usize,
        leg: usize,
        first: usize,
    ) -> [Sum<T>; LANES] {
        let parts = |j: usize| Sum::<T>::ulps(-((MULTIPLES[leg] * j) as i32));
        core::array::from_fn(|lane| parts(first + lane) << (Sum::<T>::BITS - 2 - span.ilog2()))
    }

    #[inline(never)]
    fn turn(z: Complex<Sum<T>>, phase: Sum<T>) -> Complex<Sum<T>> {
        let z = guarded::<T>(z);
        let [re, im] = CordicKernel::<Finer<T>>::default().rotate(z.re, z.im, phase).value;
        Complex::new(re, im)
    }
}
