//! One pass of butterflies in block floating point.
//!
//! Scaling for the worst case would waste a bit and a half on typical signals, and measuring first
//! would double the work. So a pass starts with no scaling and works through blocks of butterflies.
//! When a block would overflow, it halves what it has written and carries on at the new scale. That
//! happens at most three times, usually early. The code is plain loops over a block, which
//! compilers vectorise, so every vector level gives the same bits.

use briggs_word::Word;
use num_complex::Complex;

use crate::number::format::{from_raw, to_raw};
use crate::signal::sample::{Sample, Sum, width};

/// The butterflies in a block, where the transform has that many.
pub const BLOCK: usize = 16;

/// Leg k of butterfly i is `[k][i]`.
pub type Block<T, const LEGS: usize, const LANES: usize> = [[Complex<T>; LANES]; LEGS];

/// The fraction bits of a butterfly's sums. They leave four bits of headroom.
pub const fn guard<T: Sample>() -> u32 {
    Sum::<T>::BITS - width::<T>() - 4
}

#[inline(always)]
pub fn widen<T: Sample>(z: Complex<T>) -> Complex<Sum<T>> {
    Complex::new(Sum::<T>::from_i128(to_raw(z.re)), Sum::<T>::from_i128(to_raw(z.im)))
}

#[inline(always)]
pub fn narrow<T: Sample>(z: Complex<Sum<T>>) -> Complex<T> {
    Complex::new(from_raw(z.re.low_i128()), from_raw(z.im.low_i128()))
}

/// `z` with `offset` added to both parts.
#[inline(always)]
pub fn offset_by<W: Word>(z: Complex<W>, offset: W) -> Complex<W> {
    Complex::new(z.re + offset, z.im + offset)
}

/// `z` with guard bits.
#[inline(always)]
pub fn guarded<T: Sample>(z: Complex<Sum<T>>) -> Complex<Sum<T>> {
    Complex::new(z.re << guard::<T>(), z.im << guard::<T>())
}

/// `z` / 2^`shift` to nearest, ties to even. `shift` is at least 1.
#[inline(always)]
pub fn rounded<W: Word>(z: Complex<W>, shift: u32) -> Complex<W> {
    let part = |x: W| (x + ((W::ULP << (shift - 1)) - W::ULP) + ((x >> shift) & W::ULP)) >> shift;
    Complex::new(part(z.re), part(z.im))
}

/// A word that is as long as the longer part of `z`, leaving out the sign.
#[inline(always)]
pub fn size<W: Word>(z: Complex<W>) -> W {
    (z.re ^ z.re.sign_mask()) | (z.im ^ z.im.sign_mask())
}

/// The bits by which a [`size`] exceeds a sample's. Negative if there is room.
#[inline(always)]
pub fn excess<T: Sample, W: Word>(size: W) -> i32 {
    (W::BITS - size.leading_zeros()) as i32 - (width::<T>() - 1) as i32
}

/// Shifts `data` left until it fills the word, and returns the exponent that undoes that.
#[inline(always)]
pub fn normalise<T: Sample>(data: &mut [Complex<T>]) -> i32 {
    let parts: &mut [T] = bytemuck::must_cast_slice_mut(data);
    // A bit of `changes` is set where some part differs from its own next lower bit.
    let changes = parts.iter().fold(T::ZERO, |changes, &part| changes | (part ^ (part << 1_u32)));
    let room = changes.leading_zeros() % width::<T>();
    if room > 0 {
        parts.iter_mut().for_each(|part| *part <<= room);
    }
    -(room as i32)
}

/// Where the legs of `LANES` butterflies lie, from butterfly `first` on.
pub trait Layout<const LEGS: usize, const LANES: usize>: Copy {
    fn gather<T: Copy>(self, data: &[Complex<T>], first: usize) -> Block<T, LEGS, LANES>;

    fn scatter<T: Copy>(self, data: &mut [Complex<T>], first: usize, block: Block<T, LEGS, LANES>);
}

/// Runs `count` butterflies, scaled down by `shift` bits or more, and returns the shift it took.
/// `block` gives the function from a lane, its inputs and an offset to its sums. The sums have guard
/// bits, and each has the offset added to both parts.
#[inline(always)]
pub fn run<T: Sample, B, const LEGS: usize, const LANES: usize>(
    data: &mut [Complex<T>],
    layout: impl Layout<LEGS, LANES>,
    count: usize,
    mut shift: u32,
    block: impl Fn(usize) -> B,
) -> u32
where
    B: Fn(usize, [Complex<Sum<T>>; LEGS], Sum<T>) -> [Complex<Sum<T>>; LEGS],
{
    let mut first = 0;
    while first < count {
        let (inputs, butterfly) = (layout.gather(data, first), block(first));
        // The offset rounds, and lifts the range of a sample to start at 0. A butterfly can add it
        // once for all its legs, and a sum that does not fit then shows as a bit above the sample.
        let (point, lift) = (guard::<T>() + shift, Sum::<T>::ULP << (width::<T>() - 1));
        let offset = (lift << point) + (Sum::<T>::ULP << (point - 1)) - Sum::<T>::ULP;
        let (mut outputs, mut all_bits) = (inputs, Sum::<T>::ZERO);
        for lane in 0..LANES {
            let sums = butterfly(
                lane,
                tabulate(
                    #[inline(always)]
                    |leg| widen(inputs[leg][lane]),
                ),
                offset,
            );
            for leg in 0..LEGS {
                // A tie falls one short of the next integer, and only an odd result is pushed over.
                let to_even = |sum: Sum<T>| (sum + ((sum >> point) & Sum::<T>::ULP)) >> point;
                let (re, im) = (to_even(sums[leg].re), to_even(sums[leg].im));
                all_bits = all_bits | re | im;
                outputs[leg][lane] = narrow(Complex::new(re ^ lift, im ^ lift));
            }
        }
        if all_bits >> width::<T>() == Sum::<T>::ZERO {
            layout.scatter(data, first, outputs);
            first += LANES;
        } else {
            shift += 1;
            halve(data, layout, first);
        }
    }
    shift
}

/// Halves the outputs of the first `count` butterflies.
#[inline(always)]
fn halve<T: Sample, const LEGS: usize, const LANES: usize>(
    data: &mut [Complex<T>],
    layout: impl Layout<LEGS, LANES>,
    count: usize,
) {
    for first in (0..count).step_by(LANES) {
        let mut block = layout.gather(data, first);
        for z in block.as_flattened_mut() {
            *z = narrow(rounded(widen(*z), 1));
        }
        layout.scatter(data, first, block);
    }
}

#[inline(always)]
pub fn chunk<T: Copy, const LANES: usize>(data: &[T], start: usize) -> [T; LANES] {
    let mut chunk = [data[start]; LANES];
    chunk.copy_from_slice(&data[start..][..LANES]);
    chunk
}

/// `array::from_fn`, but sure to be inlined, and so compiled for the caller's vector level.
#[inline(always)]
pub fn tabulate<T: Copy, const N: usize>(f: impl Fn(usize) -> T) -> [T; N] {
    let mut array = [f(0); N];
    for (i, element) in array.iter_mut().enumerate() {
        *element = f(i);
    }
    array
}
