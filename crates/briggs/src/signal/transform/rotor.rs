//! The two ways to apply a twiddle: from a table, or as a CORDIC rotation.

use core::marker::PhantomData;

use briggs_word::Word;
use briggs_word::instructions::signed_product;
use num_complex::Complex;

use super::memory::{load, store};
use super::pass::BLOCK;
use super::scaling::{guard, guarded, zero};
use crate::kernel::Kernel;
use crate::kernel::cordic::CordicKernel;
use crate::kernel::{Precision, Stateless};
use crate::number::format::to_raw;
use crate::signal::sample::{Sample, Sum, width};
use crate::signal::twiddle::compile_time::circle;

/// In a pass whose legs are `span` apart, butterfly j turns leg 1, 2 and 3 back by 2j, j and 3j
/// parts of a turn in 4 `span`.
pub const MULTIPLES: [usize; 4] = [0, 2, 1, 3];

/// Room for the twiddles of a block, if they do not lie ready in a row.
pub type Spare<W> = Option<[W; BLOCK]>;

pub trait Rotor<T: Sample>: Copy {
    type Twiddle: Copy;

    /// `count` twiddles of a pass, from number `first` = leg · `span` + j, if it has them.
    fn twiddles<'a>(
        &'a self,
        span: usize,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Self::Twiddle>,
    ) -> Option<&'a [Self::Twiddle]>;

    /// The product, with guard bits.
    fn turn(z: Complex<T>, twiddle: &Self::Twiddle) -> Complex<Sum<T>>;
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

/// Entries of a table, at even steps.
#[derive(Clone, Copy)]
pub struct Table<'a, T> {
    pub entries: &'a [Complex<T>],
    pub step: usize,
}

impl<'a, T: Sample> Table<'a, T> {
    /// The passes of a transform of `length` points, from a table laid out for `points` or more.
    /// That has every other span, and each of the rest is the even entries of the span above it.
    #[inline(always)]
    pub fn of_passes(entries: &'a [Complex<T>], points: usize, length: usize) -> Self {
        Self { entries, step: if has_odd_log(points) == has_odd_log(length) { 1 } else { 2 } }
    }

    /// The first quarter turn for 2 · `pairs` real samples, from the table of a complex transform of that
    /// length or more. It is leg 2 of the last pass, and so lacks its end.
    #[inline(always)]
    pub fn of_quarter_turn(entries: &'a [Complex<T>], pairs: usize) -> Self {
        let half = entries.len() / 2;
        let leg = entries.get(half..half + half / 2).unwrap_or_default();
        Self { entries: leg, step: half >> (pairs.trailing_zeros() % usize::BITS) }
    }

    /// The entries from `first` on.
    #[inline(always)]
    pub fn starting_at(self, first: usize) -> impl Iterator<Item = &'a Complex<T>> {
        (first..).map_while(move |index| self.entries.get(index * self.step))
    }

    /// `count` entries from `first` on, if there are that many.
    #[inline(always)]
    pub fn run(
        self,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Complex<T>>,
    ) -> Option<&'a [Complex<T>]> {
        if self.step == 1 {
            return self.entries.get(first..)?.get(..count);
        }
        self.gathered(first, count, spare, None)
    }

    /// [`run`](Self::run) in a first quarter turn, whose entries may stop one short of its end.
    #[inline(always)]
    pub fn run_in_quarter_turn(
        self,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Complex<T>>,
    ) -> Option<&'a [Complex<T>]> {
        match self.entries.get(first..first + count) {
            Some(ready) if self.step == 1 => Some(ready),
            _ => self.gathered(first, count, spare, Some(&Complex::new(T::ZERO, T::MIN))),
        }
    }

    /// Copies a run to `spare`. Past the last entry comes `end`, if there is one.
    #[inline(always)]
    fn gathered(
        self,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Complex<T>>,
        end: Option<&Complex<T>>,
    ) -> Option<&'a [Complex<T>]> {
        let spare = spare.get_or_insert([zero(); BLOCK]).get_mut(..count)?;
        for (i, twiddle) in spare.iter_mut().enumerate() {
            store(twiddle, load(self.entries.get((first + i) * self.step).or(end)?));
        }
        Some(spare)
    }

    /// `z` or its conjugate, times -conj(`w`), with guard bits. Not both parts of `w` may be `MIN`.
    #[inline(always)]
    pub fn turn_conjugate_if(wanted: bool, z: Complex<T>, w: Complex<T>) -> Complex<Sum<T>> {
        let frac = width::<T>() - 1;
        let (down, up) = (frac.saturating_sub(guard::<T>()), guard::<T>().saturating_sub(frac));
        let (along, across) = if wanted {
            (product(z.re, w.re) - product(z.im, w.im), product(z.re, w.im) + product(z.im, w.re))
        } else {
            (product(z.re, w.re) + product(z.im, w.im), product(z.re, w.im) - product(z.im, w.re))
        };
        Complex::new(-(along >> down << up), across >> down << up)
    }
}

/// Whether a power of two is twice a power of four.
#[inline(always)]
pub const fn has_odd_log(n: usize) -> bool {
    n & (usize::MAX / 3) == 0
}

impl<T: Sample> Rotor<T> for Table<'_, T> {
    type Twiddle = Complex<T>;

    #[inline(always)]
    fn twiddles<'a>(
        &'a self,
        _: usize,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Complex<T>>,
    ) -> Option<&'a [Complex<T>]> {
        self.run(first, count, spare)
    }

    #[inline(always)]
    fn turn(z: Complex<T>, w: &Complex<T>) -> Complex<Sum<T>> {
        Self::turn_conjugate_if(false, z, load(w))
    }
}

#[inline(always)]
fn product<T: Sample>(a: T, b: T) -> Sum<T> {
    let (a, b) = (to_raw(a), to_raw(b));
    if const { width::<T>() == 32 } {
        return Sum::<T>::from_i128(signed_product(a as i32, b as i32).into());
    }
    Sum::<T>::from_i128(a) * Sum::<T>::from_i128(b)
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

    fn twiddles<'a>(
        &'a self,
        span: usize,
        first: usize,
        count: usize,
        spare: &'a mut Spare<Sum<T>>,
    ) -> Option<&'a [Sum<T>]> {
        let spare = spare.get_or_insert([Sum::<T>::ZERO; BLOCK]).get_mut(..count)?;
        for (phase, i) in spare.iter_mut().zip(first..) {
            let parts = Sum::<T>::ulps(-((MULTIPLES[i >> span.ilog2()] * (i & (span - 1))) as i32));
            *phase = parts << (Sum::<T>::BITS - 2 - span.ilog2());
        }
        Some(spare)
    }

    #[inline(never)]
    fn turn(z: Complex<T>, &phase: &Sum<T>) -> Complex<Sum<T>> {
        let z = guarded(z);
        let [re, im] = CordicKernel::<Finer<T>>::NEW.rotate(z.re, z.im, phase).value;
        Complex::new(re, im)
    }
}
