//! Decimation in time: bit reversal, one pass with no twiddles, then passes of radix 4.
//! Radix 4 rounds half as often as radix 2, which is worth 3 dB.
//!
//! This is the scalar path, shaped for small cores. A butterfly goes from its loads to its stores in
//! registers. It keeps a copy of its inputs, to be put back if its block overflows.
//!
//! The C library may link no panic. So slices are read with `get`, and `None` stands for an index out of
//! range. That never happens, which [`checked`] asserts in a debug build.

use core::ops::{Add, Sub};

use num_complex::Complex;

use super::memory::{in_order, load, store};
use super::pass::{self, BLOCK, Pass, Rounding, block_size};
use super::rotor::{Rotor, Spare, has_odd_log};
use super::scaling::{guard, guarded, widen};
use crate::signal::rescale::shift_up;
use crate::signal::sample::{Sample, Sum};

/// The forward transform of a power of two.
#[inline(never)]
pub fn forward<R: Rotor<T>, T: Sample>(rotor: R, data: &mut [Complex<T>]) -> i32 {
    let n = data.len();
    let mut exponent = shift_up::<T, _>(data);
    checked(reverse_bits(data));
    let inputs = &mut bytemuck::Zeroable::zeroed();
    let spare = &mut [None; 3];
    let (legs, size) = (if has_odd_log(n) { 2 } else { 4 }, block_size(n / 4));
    let mut pass = Butterflies { rotor, data, inputs, spare, legs, span: 1, size };
    while pass.span < n {
        exponent += pass::run(&mut pass, 0) as i32;
        (pass.span, pass.legs) = (pass.span * pass.legs, 4);
    }
    exponent
}

#[inline(always)]
pub fn checked<R>(result: Option<R>) -> Option<R> {
    debug_assert!(result.is_some(), "an index of the transform is out of range");
    result
}

#[inline(always)]
pub fn sum_and_difference<W>(a: Complex<W>, b: Complex<W>) -> [Complex<W>; 2]
where
    W: Copy + Add<Output = W> + Sub<Output = W>,
{
    [Complex::new(a.re + b.re, a.im + b.im), Complex::new(a.re - b.re, a.im - b.im)]
}

/// The 4-point transform of inputs in bit-reversed order.
#[inline(always)]
pub fn four_point<W>(inputs: [Complex<W>; 4]) -> [Complex<W>; 4]
where
    W: Copy + Add<Output = W> + Sub<Output = W>,
{
    scaled_four_point(inputs, |z| z)
}

/// [`four_point`], with `scale` applied between its two rounds of sums.
#[inline(always)]
pub fn scaled_four_point<W>(
    [a, b, c, d]: [Complex<W>; 4],
    scale: impl Fn(Complex<W>) -> Complex<W>,
) -> [Complex<W>; 4]
where
    W: Copy + Add<Output = W> + Sub<Output = W>,
{
    let ([even_0, even_1], [odd_0, odd_1]) = (sum_and_difference(a, b), sum_and_difference(c, d));
    let (even_0, even_1, odd_0, odd_1) = (scale(even_0), scale(even_1), scale(odd_0), scale(odd_1));
    let [x0, x2] = sum_and_difference(even_0, odd_0);
    let x1 = Complex::new(even_1.re + odd_1.im, even_1.im - odd_1.re);
    let x3 = Complex::new(even_1.re - odd_1.im, even_1.im + odd_1.re);
    [x0, x1, x2, x3]
}

/// Where `leg` of `butterfly` lies, when its `legs` are `span` apart.
#[inline(always)]
pub const fn place(butterfly: usize, leg: usize, legs: usize, span: usize) -> usize {
    let j = butterfly & (span - 1);
    (butterfly - j) * legs + leg * span + j
}

/// The legs of one butterfly.
type Legs<T> = [Complex<T>; 4];

/// A pass of butterflies, `size` to a block, whose `legs` are `span` apart.
struct Butterflies<'a, R: Rotor<T>, T: Sample> {
    rotor: R,
    data: &'a mut [Complex<T>],
    /// The copy of a block's inputs.
    inputs: &'a mut [Legs<T>; BLOCK],
    spare: &'a mut [Spare<R::Twiddle>; 3],
    legs: usize,
    span: usize,
    size: usize,
}

impl<R: Rotor<T>, T: Sample> Pass for Butterflies<'_, R, T> {
    #[inline(always)]
    fn counts(&self) -> (usize, usize) {
        (self.data.len() >> (self.legs / 2), self.size)
    }

    #[inline(always)]
    fn try_block(&mut self, block: usize, shift: u32) -> bool {
        checked(self.run_block(block, shift)).unwrap_or(true)
    }

    #[inline(always)]
    fn halve(&mut self, block: usize) {
        checked(self.halve_block(block));
    }
}

impl<R: Rotor<T>, T: Sample> Butterflies<'_, R, T> {
    #[inline(always)]
    fn run_block(&mut self, block: usize, shift: u32) -> Option<bool> {
        let Self { legs, span, size, .. } = *self;
        let data = self.data.get_mut(place(block, 0, legs, span)..)?;
        let inputs = self.inputs.get_mut(..size)?;
        // A shift that the compiler knows takes no registers, and fewer instructions.
        let outcome = if span == 1 {
            match shift {
                _ if legs == 2 => first_of_two(data, inputs, shift),
                1 => first_of_four::<T, 1>(data, inputs, 1),
                2 => first_of_four::<T, 2>(data, inputs, 2),
                _ => first_of_four::<T, 0>(data, inputs, shift),
            }
        } else {
            let (first, count) = (span + (block & (span - 1)), span.min(size));
            let [u, v, w] = &mut *self.spare;
            let twiddles = [
                self.rotor.twiddles(span, first, count, u)?,
                self.rotor.twiddles(span, first + span, count, v)?,
                self.rotor.twiddles(span, first + 2 * span, count, w)?,
            ];
            match shift {
                0 => twiddled::<R, T, 0>(data, span, twiddles, inputs)?,
                1 => twiddled::<R, T, 1>(data, span, twiddles, inputs)?,
                2 => twiddled::<R, T, 2>(data, span, twiddles, inputs)?,
                _ => twiddled::<R, T, 3>(data, span, twiddles, inputs)?,
            }
        };
        if let Err(last) = outcome {
            put_back(inputs.get(..=last)?, legs, span, data)?;
        }
        Some(outcome.is_ok())
    }

    #[inline(always)]
    fn halve_block(&mut self, block: usize) -> Option<()> {
        let Self { legs, span, size, .. } = *self;
        let data = self.data.get_mut(place(block, 0, legs, span)..)?;
        if span > size {
            for leg in 0..4 {
                pass::halve(data.get_mut(leg * span..)?.get_mut(..size)?);
            }
        } else {
            pass::halve(data.get_mut(..size * legs)?);
        }
        Some(())
    }
}

/// The butterfly of a block that overflowed, if any did. None after it has run.
type Outcome = Result<(), usize>;

#[inline(never)]
fn put_back<T: Sample>(
    inputs: &[Legs<T>],
    legs: usize,
    span: usize,
    data: &mut [Complex<T>],
) -> Option<()> {
    for (butterfly, [a, b, c, d]) in inputs.iter().enumerate() {
        let first = place(butterfly, 0, legs, span);
        store(data.get_mut(first)?, load(a));
        store(data.get_mut(first + span)?, load(b));
        if legs == 4 {
            store(data.get_mut(first + 2 * span)?, load(c));
            store(data.get_mut(first + 3 * span)?, load(d));
        }
    }
    Some(())
}

#[inline(never)]
fn first_of_two<T: Sample>(data: &mut [Complex<T>], inputs: &mut [Legs<T>], shift: u32) -> Outcome {
    let rounding = Rounding::new(guard::<T>() + shift);
    for (i, ([a, b], [keep_a, keep_b, ..])) in
        data.as_chunks_mut().0.iter_mut().zip(inputs).enumerate()
    {
        let [x, y] =
            sum_and_difference(rounding.offset(guarded(kept(a, keep_a))), guarded(kept(b, keep_b)));
        if !rounding.write([x, y], [a, b]) {
            return Err(i);
        }
    }
    Ok(())
}

#[inline(never)]
fn first_of_four<T: Sample, const SHIFT: u32>(
    data: &mut [Complex<T>],
    inputs: &mut [Legs<T>],
    shift: u32,
) -> Outcome {
    // These sums are whole, so they need guard bits only where there may be no shift to round by.
    let rounding = Rounding::new(if SHIFT > 0 { SHIFT } else { guard::<T>() + shift });
    let guarded = if SHIFT > 0 { widen } else { guarded };
    for (i, ([a, b, c, d], keep)) in data.as_chunks_mut().0.iter_mut().zip(inputs).enumerate() {
        let terms = [
            guarded(kept(a, &mut keep[0])),
            guarded(kept(b, &mut keep[1])),
            guarded(kept(c, &mut keep[2])),
            guarded(kept(d, &mut keep[3])),
        ];
        if !write_four(rounding, terms, [a, b, c, d]) {
            return Err(i);
        }
    }
    Ok(())
}

/// A block whose twiddles repeat, if there are fewer of them than it has butterflies.
#[inline(never)]
fn twiddled<R: Rotor<T>, T: Sample, const SHIFT: u32>(
    data: &mut [Complex<T>],
    span: usize,
    [u, v, w]: [&[R::Twiddle]; 3],
    inputs: &mut [Legs<T>],
) -> Option<Outcome> {
    let rounding = Rounding::new(guard::<T>() + SHIFT);
    // Every slice is cut to one length, so that the inner loop checks no index.
    let (count, mut first) = (u.len(), 0);
    let (v, w) = (v.get(..count)?, w.get(..count)?);
    while first < inputs.len() {
        let (a, rest) = data.get_mut(4 * first..)?.split_at_mut_checked(span)?;
        let (b, rest) = rest.split_at_mut_checked(span)?;
        let (c, d) = rest.split_at_mut_checked(span)?;
        let (a, b) = (a.get_mut(..count)?, b.get_mut(..count)?);
        let (c, d) = (c.get_mut(..count)?, d.get_mut(..count)?);
        let inputs = inputs.get_mut(first..)?.get_mut(..count)?;
        for j in 0..count {
            let (a, b, c, d, keep) = (&mut a[j], &mut b[j], &mut c[j], &mut d[j], &mut inputs[j]);
            let z2 = R::turn(kept(c, &mut keep[2]), &v[j]);
            in_order();
            let z3 = R::turn(kept(d, &mut keep[3]), &w[j]);
            in_order();
            let z1 = R::turn(kept(b, &mut keep[1]), &u[j]);
            in_order();
            let z0 = guarded(kept(a, &mut keep[0]));
            if !write_four(rounding, [z0, z1, z2, z3], [a, b, c, d]) {
                return Some(Err(first + j));
            }
        }
        first += count;
    }
    Some(Ok(()))
}

#[inline(always)]
fn kept<T: Sample>(z: &Complex<T>, copy: &mut Complex<T>) -> Complex<T> {
    let z = load(z);
    store(copy, z);
    in_order();
    z
}

/// Writes the butterfly of four terms, and says if it fits.
#[inline(always)]
fn write_four<T: Sample>(
    rounding: Rounding<T>,
    [z0, z1, z2, z3]: [Complex<Sum<T>>; 4],
    [a, b, c, d]: [&mut Complex<T>; 4],
) -> bool {
    let [x0, x1, x2, x3] = four_point([rounding.offset(z0), z1, z2, z3]);
    rounding.write([x0, x2], [a, c]) && rounding.write([x1, x3], [b, d])
}

/// Moves each element to the index with its bits reversed.
#[inline(always)]
pub fn reverse_bits<T: Sample>(data: &mut [Complex<T>]) -> Option<()> {
    // An index is (half, pair, odd). Reversal exchanges the two outer bits, and turns `pair` to `other`.
    let (low, high) = data.split_at_mut(data.len() / 2);
    let (low, high) = (low.as_chunks_mut::<2>().0, high.as_chunks_mut::<2>().0);
    let high = high.get_mut(..low.len())?;
    let mut other = 0;
    for pair in 0..low.len() {
        // Few small cores can reverse bits, so every other index comes from the one before.
        other = if pair % 2 == 0 { reversed(pair, low.len()) } else { other + low.len() / 2 };
        swap(&mut low.get_mut(pair)?[1], &mut high.get_mut(other)?[0]);
        if pair < other {
            let ((early, late), (high_early, high_late)) =
                (low.split_at_mut_checked(other)?, high.split_at_mut_checked(other)?);
            swap(&mut early.get_mut(pair)?[0], &mut late.first_mut()?[0]);
            swap(&mut high_early.get_mut(pair)?[1], &mut high_late.first_mut()?[1]);
        }
    }
    Some(())
}

/// `index` with its bits reversed, among `count`.
#[inline(always)]
pub const fn reversed(index: usize, count: usize) -> usize {
    index.reverse_bits() >> 1 >> count.leading_zeros()
}

#[inline(always)]
fn swap<T: Sample>(a: &mut Complex<T>, b: &mut Complex<T>) {
    let (x, y) = (load(a), load(b));
    store(a, y);
    store(b, x);
}
