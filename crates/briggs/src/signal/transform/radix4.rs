//! Decimation in time: bit reversal, one pass with no twiddles, then passes of radix 4.
//! Radix 4 rounds half as often as radix 2, which is worth 3 dB.

use briggs_word::Word;
use num_complex::Complex;

use super::pass::{self, BLOCK, Block, Layout, chunk, guarded, offset_by, tabulate};
use super::rotor::Rotor;
use crate::lanes::Work;
use crate::signal::sample::Sample;

/// The forward transform of `N` / `PART` points.
pub struct Transform<'a, R, T, const N: usize, const PART: usize>(pub R, pub &'a mut [Complex<T>]);

impl<R: Rotor<T>, T: Sample, const N: usize, const PART: usize> Work
    for Transform<'_, R, T, N, PART>
{
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        let Self(rotor, data) = self;
        let data = &mut data[..N / PART];
        let exponent = pass::normalise(data);
        reverse_bits(data);
        let odd = (N / PART).ilog2() % 2 == 1;
        let shift = if const { N / PART < 4 * BLOCK } {
            let (shift, span) = match data.len() {
                1 => (0, 1),
                _ if odd => (first_of_two::<T, 1>(data, Spread(1)), 2),
                _ => (first_of_four::<T, 1>(data, Spread(1)), 4),
            };
            shift + remaining::<R, T, 1>(rotor, data, span)
        } else if const { (N / PART).ilog2() % 2 == 1 } {
            first_of_two::<T, BLOCK>(data, Packed::<1>)
                + packed::<R, T, 2>(rotor, data)
                + packed::<R, T, 8>(rotor, data)
                + remaining::<R, T, BLOCK>(rotor, data, 32)
        } else {
            first_of_four::<T, BLOCK>(data, Packed::<1>)
                + packed::<R, T, 4>(rotor, data)
                + remaining::<R, T, BLOCK>(rotor, data, 16)
        };
        exponent + shift as i32
    }
}

#[inline(always)]
fn sum_and_difference<W: Word>(a: Complex<W>, b: Complex<W>) -> [Complex<W>; 2] {
    [Complex::new(a.re + b.re, a.im + b.im), Complex::new(a.re - b.re, a.im - b.im)]
}

/// The 4-point transform of inputs in bit-reversed order.
#[inline(always)]
fn four_point<W: Word>([a, b, c, d]: [Complex<W>; 4]) -> [Complex<W>; 4] {
    let ([even_0, even_1], [odd_0, odd_1]) = (sum_and_difference(a, b), sum_and_difference(c, d));
    let [x0, x2] = sum_and_difference(even_0, odd_0);
    let [x1, x3] = sum_and_difference(even_1, Complex::new(odd_1.im, -odd_1.re));
    [x0, x1, x2, x3]
}

#[inline(always)]
fn first_of_two<T: Sample, const LANES: usize>(
    data: &mut [Complex<T>],
    layout: impl Layout<2, LANES>,
) -> u32 {
    pass::run(
        data,
        layout,
        data.len() / 2,
        0,
        #[inline(always)]
        |_| {
            #[inline(always)]
            |_, [a, b]: [_; 2], offset| {
                sum_and_difference(offset_by(guarded::<T>(a), offset), guarded::<T>(b))
            }
        },
    )
}

#[inline(always)]
fn first_of_four<T: Sample, const LANES: usize>(
    data: &mut [Complex<T>],
    layout: impl Layout<4, LANES>,
) -> u32 {
    pass::run(
        data,
        layout,
        data.len() / 4,
        0,
        #[inline(always)]
        |_| {
            #[inline(always)]
            |_, [a, b, c, d]: [_; 4], offset| {
                four_point([
                    offset_by(guarded::<T>(a), offset),
                    guarded::<T>(b),
                    guarded::<T>(c),
                    guarded::<T>(d),
                ])
            }
        },
    )
}

/// A pass whose `SPAN` is below a block, so that its twiddles repeat within one.
#[inline(always)]
fn packed<R: Rotor<T>, T: Sample, const SPAN: usize>(rotor: R, data: &mut [Complex<T>]) -> u32 {
    let twiddles = tabulate(
        #[inline(always)]
        |i| {
            let once: [_; SPAN] = rotor.twiddles(SPAN, i + 1, 0);
            tabulate(|lane| once[lane % SPAN])
        },
    );
    twiddled::<R, T, BLOCK>(
        data,
        Packed::<SPAN>,
        #[inline(always)]
        |_| twiddles,
    )
}

/// The passes from `span` on.
#[inline(always)]
fn remaining<R: Rotor<T>, T: Sample, const LANES: usize>(
    rotor: R,
    data: &mut [Complex<T>],
    mut span: usize,
) -> u32 {
    let mut shift = 0;
    while span < data.len() {
        shift += twiddled::<R, T, LANES>(
            data,
            Spread(span),
            #[inline(always)]
            |first| {
                let j = first & (span - 1);
                [rotor.twiddles(span, 1, j), rotor.twiddles(span, 2, j), rotor.twiddles(span, 3, j)]
            },
        );
        span *= 4;
    }
    shift
}

#[inline(always)]
fn twiddled<R: Rotor<T>, T: Sample, const LANES: usize>(
    data: &mut [Complex<T>],
    layout: impl Layout<4, LANES>,
    twiddles: impl Fn(usize) -> [[R::Twiddle; LANES]; 3],
) -> u32 {
    pass::run(
        data,
        layout,
        data.len() / 4,
        0,
        #[inline(always)]
        |first| {
            let [u, v, w] = twiddles(first);
            #[inline(always)]
            move |lane: usize, [a, b, c, d]: [_; 4], offset| {
                four_point([
                    offset_by(guarded::<T>(a), offset),
                    R::turn(b, u[lane]),
                    R::turn(c, v[lane]),
                    R::turn(d, w[lane]),
                ])
            }
        },
    )
}

/// Legs that are this power of two apart, which is at least a block.
#[derive(Clone, Copy)]
struct Spread(usize);

impl Spread {
    #[inline(always)]
    fn start<const LEGS: usize>(self, first: usize, leg: usize) -> usize {
        let j = first & (self.0 - 1);
        (first - j) * LEGS + leg * self.0 + j
    }
}

impl<const LEGS: usize, const LANES: usize> Layout<LEGS, LANES> for Spread {
    #[inline(always)]
    fn gather<T: Copy>(self, data: &[Complex<T>], first: usize) -> Block<T, LEGS, LANES> {
        tabulate(
            #[inline(always)]
            |leg| chunk(data, self.start::<LEGS>(first, leg)),
        )
    }

    #[inline(always)]
    fn scatter<T: Copy>(self, data: &mut [Complex<T>], first: usize, block: Block<T, LEGS, LANES>) {
        for (leg, lanes) in block.iter().enumerate() {
            data[self.start::<LEGS>(first, leg)..][..LANES].copy_from_slice(lanes);
        }
    }
}

/// Legs that are `SPAN` apart, which is less than a block. The block is then one run of the data.
#[derive(Clone, Copy)]
struct Packed<const SPAN: usize>;

impl<const SPAN: usize, const LEGS: usize> Layout<LEGS, BLOCK> for Packed<SPAN> {
    #[inline(always)]
    fn gather<T: Copy>(self, data: &[Complex<T>], first: usize) -> Block<T, LEGS, BLOCK> {
        let run = &data[first * LEGS..][..BLOCK * LEGS];
        tabulate(
            #[inline(always)]
            |leg| {
                tabulate(
                    #[inline(always)]
                    |lane| run[Spread(SPAN).start::<LEGS>(lane, leg)],
                )
            },
        )
    }

    #[inline(always)]
    fn scatter<T: Copy>(self, data: &mut [Complex<T>], first: usize, block: Block<T, LEGS, BLOCK>) {
        let run = &mut data[first * LEGS..][..BLOCK * LEGS];
        for (leg, lanes) in block.iter().enumerate() {
            for (lane, &z) in lanes.iter().enumerate() {
                run[Spread(SPAN).start::<LEGS>(lane, leg)] = z;
            }
        }
    }
}

/// Moves each element to the index with its bits reversed.
#[inline(always)]
fn reverse_bits<T: Copy>(data: &mut [T]) {
    let reversed = |index: usize, count: usize| {
        index.reverse_bits().unbounded_shr(usize::BITS - count.ilog2())
    };
    let n = data.len();
    if n < 16 {
        return (0..n).filter(|&i| i < reversed(i, n)).for_each(|i| data.swap(i, reversed(i, n)));
    }
    // An index is (row, tile, column), with two bits at each end. Tiles trade places, transposed.
    for tile in 0..n / 16 {
        let other = reversed(tile, n / 16);
        if other < tile {
            continue;
        }
        let read =
            |tile: usize| -> [[T; 4]; 4] { tabulate(|row| chunk(data, row * (n / 4) + 4 * tile)) };
        for (tile, source) in [(tile, read(other)), (other, read(tile))] {
            for row in 0..4 {
                let values: [T; 4] =
                    tabulate(|column| source[reversed(column, 4)][reversed(row, 4)]);
                data[row * (n / 4) + 4 * tile..][..4].copy_from_slice(&values);
            }
        }
    }
}
