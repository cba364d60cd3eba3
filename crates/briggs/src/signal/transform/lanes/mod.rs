//! The passes of [`radix4`](super::radix4) in 256-bit vectors, with the same bits.
//!
//! A lane holds a complex sample, or one part of a sum. Four vectors make a group, which is a lane's
//! worth of butterflies. Where the legs lie closer than a vector, they are sorted into one each first.

#[cfg(feature = "alloc")]
mod arithmetic;
mod vector;

use fearless_simd::{Level, Simd, u32x8, u64x4};
use num_complex::Complex;

use super::pass::BLOCK;
use super::radix4::{four_point, place, reversed, sum_and_difference};
use super::rotor::{Table, has_odd_log};
use crate::lanes::{VectorLevel, vector_level};
use crate::signal::rescale::shift_up;
use crate::signal::sample::{Sample, width};
#[cfg(feature = "alloc")]
pub use arithmetic::run;
use vector::{Rounding, SampleLanes, Stored};

/// A transform that is compiled for each kind of vector, and gives its exponent. `run` must be `#[inline(always)]`.
trait InLanes<T: Sample> {
    fn run<S: Simd, V: SampleLanes<S>>(self, simd: S) -> i32;
}

/// Runs `work` in the best vectors that suit `T`, if any do. AVX-512 runs AVX2's code.
#[inline]
fn in_lanes<T: Sample>(work: impl InLanes<T>) -> Option<i32> {
    if const { !matches!(width::<T>(), 16 | 32) || cfg!(target_endian = "big") } {
        None
    } else if vector_level() != VectorLevel::Scalar {
        #[cfg(target_arch = "aarch64")]
        let simd = Level::new().as_neon()?;
        #[cfg(not(target_arch = "aarch64"))]
        let simd = Level::new().as_avx2()?;
        Some(at_level(simd, work))
    } else {
        // Even the oldest x86-64 has the widening products of 16-bit parts.
        #[cfg(not(target_arch = "aarch64"))]
        if const { width::<T>() == 16 } {
            return Some(at_level(Level::new().as_sse2()?, work));
        }
        None
    }
}

#[inline(never)]
fn at_level<S: Simd, T: Sample>(simd: S, work: impl InLanes<T>) -> i32 {
    simd.vectorize(
        #[inline(always)]
        || {
            if const { width::<T>() == 16 } {
                work.run::<S, u32x8<S>>(simd)
            } else {
                work.run::<S, u64x4<S>>(simd)
            }
        },
    )
}

/// The forward transform of a power of two, unless lanes do not suit it.
#[inline]
pub fn forward<T: Sample>(table: Table<'_, T>, data: &mut [Complex<T>]) -> Option<i32> {
    if data.len() < 4 * BLOCK { None } else { in_lanes(Forward(table, data)) }
}

struct Forward<'a, T>(Table<'a, T>, &'a mut [Complex<T>]);

impl<T: Sample> InLanes<T> for Forward<'_, T> {
    #[inline(always)]
    fn run<S: Simd, V: SampleLanes<S>>(self, simd: S) -> i32 {
        transform::<S, V, T>(simd, self.0, self.1)
    }
}

#[inline(always)]
fn transform<S: Simd, V: SampleLanes<S>, T: Sample>(
    simd: S,
    table: Table<'_, T>,
    data: &mut [Complex<T>],
) -> i32 {
    let (n, exponent) = (data.len(), shift_up::<T, _>(data));
    let data: &mut [Stored] = bytemuck::cast_slice_mut(data);
    reverse_bits::<S, V>(simd, data);

    let (mut shift, mut span) = if has_odd_log(n) {
        (first_of_two::<S, V>(simd, data) + close_legs::<S, V, T, 2>(simd, table, data), 8)
    } else if const { V::LEN > 4 } {
        (
            close_legs::<S, V, T, 1>(simd, table, data)
                + close_legs::<S, V, T, 4>(simd, table, data),
            16,
        )
    } else {
        (close_legs::<S, V, T, 1>(simd, table, data), 4)
    };
    while span < n {
        shift += far_legs::<S, V, T>(simd, table, data, span);
        span *= 4;
    }
    exponent + shift as i32
}

/// The first pass of radix 2, in which a group has twice the butterflies.
#[inline(always)]
fn first_of_two<S: Simd, V: SampleLanes<S>>(simd: S, data: &mut [Stored]) -> u32 {
    run_pass(
        simd,
        data,
        (1, BLOCK / V::LEN / 2),
        #[inline(always)]
        |_, [a, b, c, d]: [V; 4], rounding| {
            let ([a, b], [c, d]) = (a.exchange(b, 1), c.exchange(d, 1));
            let [x0, x1] = sum_and_difference(rounding.offset(a.guarded()), b.guarded());
            let [x2, x3] = sum_and_difference(rounding.offset(c.guarded()), d.guarded());
            let [a, b, c, d] = rounding.samples([x0, x1, x2, x3]);
            let ([a, b], [c, d]) = (a.exchange(b, 1), c.exchange(d, 1));
            [a, b, c, d]
        },
    )
}

/// A pass whose `SPAN` is below a vector, so that every group has the same twiddles.
#[inline(always)]
fn close_legs<S: Simd, V: SampleLanes<S>, T: Sample, const SPAN: usize>(
    simd: S,
    table: Table<'_, T>,
    data: &mut [Stored],
) -> u32 {
    let mut twiddles = [V::all(simd, 0); 3];
    if SPAN > 1 {
        for (leg, twiddles) in (1..).zip(&mut twiddles) {
            *twiddles = gather(simd, table, leg * SPAN, SPAN);
        }
    }
    run_pass(
        simd,
        data,
        (1, BLOCK / V::LEN),
        #[inline(always)]
        |_, group: [V; 4], rounding| {
            let [a, b, c, d] = sort_legs(group, SPAN);
            let results = if SPAN == 1 {
                rounding.samples(four_point([
                    rounding.offset(a.guarded()),
                    b.guarded(),
                    c.guarded(),
                    d.guarded(),
                ]))
            } else {
                butterflies([a, b, c, d], twiddles, rounding)
            };
            unsort_legs(results, SPAN)
        },
    )
}

#[inline(always)]
fn far_legs<S: Simd, V: SampleLanes<S>, T: Sample>(
    simd: S,
    table: Table<'_, T>,
    data: &mut [Stored],
    span: usize,
) -> u32 {
    let apart = span / V::LEN;
    let rows: &[Stored] = bytemuck::cast_slice::<_, u8>(table.entries).as_chunks().0;
    let length = apart * table.step;
    let rows =
        [&rows[length..][..length], &rows[2 * length..][..length], &rows[3 * length..][..length]];
    run_pass(
        simd,
        data,
        (apart, BLOCK / V::LEN),
        #[inline(always)]
        |j, legs: [V; 4], rounding| {
            let mut twiddles = [legs[0]; 3];
            for (twiddles, row) in twiddles.iter_mut().zip(rows) {
                *twiddles = match table.step {
                    1 => V::load(simd, &row[j]),
                    _ => V::load(simd, &row[2 * j]).unzip_low(V::load(simd, &row[2 * j + 1])),
                };
            }
            butterflies(legs, twiddles, rounding)
        },
    )
}

#[inline(always)]
fn butterflies<S: Simd, V: SampleLanes<S>>(
    [a, b, c, d]: [V; 4],
    [u, v, w]: [V; 3],
    rounding: &mut Rounding<V>,
) -> [V; 4] {
    rounding.samples(four_point([rounding.offset(a.guarded()), b.turn(u), c.turn(v), d.turn(w)]))
}

/// `count` entries from `first` on, repeated to fill a vector.
#[inline(always)]
fn gather<S: Simd, V: SampleLanes<S>, T: Sample>(
    simd: S,
    table: Table<'_, T>,
    first: usize,
    count: usize,
) -> V {
    let mut stored: Stored = [0; _];
    for (lane, bytes) in stored.chunks_exact_mut(size_of::<Complex<T>>()).enumerate() {
        bytes.copy_from_slice(bytemuck::bytes_of(
            &table.entries[(first + lane % count) * table.step],
        ));
    }
    V::load(simd, &stored)
}

/// Two bits of an index name its leg. This trades those that pick a lane for bits that pick a vector.
#[inline(always)]
fn sort_legs<S: Simd, V: SampleLanes<S>>([a, b, c, d]: [V; 4], span: usize) -> [V; 4] {
    if 2 * span == V::LEN {
        let ([a, b], [c, d]) = (a.exchange(c, span), b.exchange(d, span));
        return [a, b, c, d];
    }
    let ([a, b], [c, d]) = (a.exchange(b, span), c.exchange(d, span));
    let ([a, c], [b, d]) = (a.exchange(c, 2 * span), b.exchange(d, 2 * span));
    [a, b, c, d]
}

#[inline(always)]
fn unsort_legs<S: Simd, V: SampleLanes<S>>([a, b, c, d]: [V; 4], span: usize) -> [V; 4] {
    if 2 * span == V::LEN {
        let ([a, c], [b, d]) = (a.exchange(b, span), c.exchange(d, span));
        return [a, b, c, d];
    }
    sort_legs([a, b, c, d], span)
}

/// [`pass::run`](super::pass::run) for legs that are `apart` vectors apart, with `size` groups to a
/// block. `group` takes the place of one in its span and its vectors, and gives their replacements.
#[inline(always)]
fn run_pass<S: Simd, V: SampleLanes<S>>(
    simd: S,
    data: &mut [Stored],
    (apart, size): (usize, usize),
    group: impl Fn(usize, [V; 4], &mut Rounding<V>) -> [V; 4],
) -> u32 {
    let mut inputs = [[V::all(simd, 0); 4]; BLOCK / 4];
    let (mut block, mut shift) = (0, 0);
    loop {
        let inputs = &mut inputs[..size];
        let Some(failed) = until_overflow(simd, data, apart, block, shift, inputs, &group) else {
            return shift;
        };
        (block, shift) = (failed - failed % size, shift + 1);
        for (number, legs) in (block..failed).zip(inputs) {
            for (leg, vector) in legs.iter().enumerate() {
                vector.store(&mut data[place(number, leg, 4, apart)]);
            }
        }
        let begun = block & (apart - 1);
        let (done, rest) = data.split_at_mut(4 * (block - begun));
        halve::<S, V>(simd, done);
        for leg in 0..4 {
            halve::<S, V>(simd, &mut rest[leg * apart..][..begun]);
        }
    }
}

#[inline(always)]
fn halve<S: Simd, V: SampleLanes<S>>(simd: S, run: &mut [Stored]) {
    for stored in run {
        V::load(simd, stored).halved().store(stored);
    }
}

/// Runs the groups from `first` on, up to any that does not fit. `inputs` keeps a copy of its block's.
#[inline(always)]
fn until_overflow<S: Simd, V: SampleLanes<S>>(
    simd: S,
    data: &mut [Stored],
    apart: usize,
    first: usize,
    shift: u32,
    inputs: &mut [[V; 4]],
    group: &impl Fn(usize, [V; 4], &mut Rounding<V>) -> [V; 4],
) -> Option<usize> {
    let (mut rounding, mut number) = (Rounding::new(simd, shift), first);
    let mut start = first & (apart - 1);
    let mut rest = &mut data[4 * (first - start)..];
    while let Some((legs, later)) = rest.split_at_mut_checked(4 * apart) {
        let (a, legs) = legs.split_at_mut(apart);
        let (b, legs) = legs.split_at_mut(apart);
        let (c, d) = legs.split_at_mut(apart);
        for j in start..apart {
            let legs = [
                V::load(simd, &a[j]),
                V::load(simd, &b[j]),
                V::load(simd, &c[j]),
                V::load(simd, &d[j]),
            ];
            inputs[number % inputs.len()] = legs;
            let [x0, x1, x2, x3] = group(j, legs, &mut rounding);
            if !rounding.fitted() {
                return Some(number);
            }
            x0.store(&mut a[j]);
            x1.store(&mut b[j]);
            x2.store(&mut c[j]);
            x3.store(&mut d[j]);
            number += 1;
        }
        (rest, start) = (later, 0);
    }
    None
}

/// An index is (row, tile, lane), with as many rows as lanes. Tiles trade places, transposed.
#[inline(always)]
fn reverse_bits<S: Simd, V: SampleLanes<S>>(simd: S, data: &mut [Stored]) {
    let tiles = data.len() / V::LEN;
    for tile in 0..tiles {
        let other = reversed(tile, tiles);
        if tile <= other {
            let (ours, theirs) =
                (turned_tile::<S, V>(simd, data, tile), turned_tile::<S, V>(simd, data, other));
            for row in 0..V::LEN {
                ours[row].store(&mut data[reversed(row, V::LEN) * tiles + other]);
                theirs[row].store(&mut data[reversed(row, V::LEN) * tiles + tile]);
            }
        }
    }
}

/// A tile with its rows in bit-reversed order, and then transposed.
#[inline(always)]
fn turned_tile<S: Simd, V: SampleLanes<S>>(simd: S, data: &[Stored], tile: usize) -> [V; 8] {
    let (tiles, mut rows) = (data.len() / V::LEN, [V::all(simd, 0); 8]);
    for (row, vector) in rows[..V::LEN].iter_mut().enumerate() {
        *vector = V::load(simd, &data[reversed(row, V::LEN) * tiles + tile]);
    }
    for four in rows[..V::LEN].as_chunks_mut().0 {
        *four = sort_legs(*four, 1);
    }
    if const { V::LEN == 8 } {
        for row in 0..4 {
            [rows[row], rows[row + 4]] = rows[row].exchange(rows[row + 4], 4);
        }
    }
    rows
}
