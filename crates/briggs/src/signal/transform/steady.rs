//! The transform in a steady time, on 32-bit words.
//!
//! It has the passes of `radix4`, but scales each by as much as it can grow. So it tests no result, and
//! does none twice. On noise that costs half a bit for each doubling of the length.
//!
//! With full scale as 1, an input is at most √2 long. The first pass divides by twice its radix and each
//! later one by its radix, so no value is longer than √2/2 but for a few units of error. All sums fit.

use briggs_word::instructions::signed_product;
use fixed::types::I1F31;
use num_complex::Complex;

use super::memory::{in_order, store};
use super::radix4::{checked, four_point, reverse_bits, scaled_four_point, sum_and_difference};
use super::rotor::{Rotor, Table, has_odd_log};
use super::scaling::guard;
use crate::signal::rescale::{changes, room};

type Sample = Complex<I1F31>;

/// The forward transform of `N` points, or of `N` / 2 if `HALF`. The table is laid out for that length.
#[inline(never)]
pub fn forward<const N: usize, const HALF: bool>(table: &[Sample], data: &mut [Sample]) -> i32 {
    let (data, exponent) = begun(N.ilog2() - u32::from(HALF), data);
    // A span that the compiler knows turns seven pointers into two, which a small core has registers for.
    macro_rules! passes {
        ($($log:literal)*) => {$(
            if const { has_pass(N.ilog2() - HALF as u32, $log) } {
                twiddled_pass::<{ span($log) }>(table, data);
            }
        )*};
    }
    passes!(1 2 3 4 5 6 7 8 9 10 11 12 13 14);
    exponent
}

/// [`forward`] for a power of two that is known only at run time. One loop serves every span, which
/// is a little slower than a loop for each, and far smaller.
#[inline]
pub fn forward_slice(table: Table<'_, I1F31>, data: &mut [Sample]) -> i32 {
    let (data, exponent) = begun(data.len().trailing_zeros(), data);
    let mut span = if has_odd_log(data.len()) { 2 } else { 4 };
    while span < data.len() {
        checked(pass_of_any_span(table, span, data));
        span *= 4;
    }
    exponent
}

/// All that comes before the twiddles, for 2^`log` points. It gives the data, and the exponent that the last pass will leave.
#[inline(always)]
fn begun(log: u32, data: &mut [Sample]) -> (&mut [Sample], i32) {
    let room = room(changes_of(data));
    checked(reverse_bits(data));
    // If the passes know the length, the compiler gives each loop a counter, in a register that they need.
    let data = core::hint::black_box(data);
    // The shift up and the first pass's shift down are one, which costs the same in either direction.
    let down = 1 + if log % 2 == 1 { 1 } else { log.min(2) };
    if room >= down {
        first_pass(data, move |part| part << (room - down));
    } else {
        first_pass(data, move |part| part >> (down - room));
    }
    (data, log as i32 + 1 - room as i32)
}

/// Whether a transform has a pass of radix 4 with this span, from the logarithms of the two.
const fn has_pass(points: u32, span: u32) -> bool {
    span + 2 <= points && (points - span).is_multiple_of(2)
}

/// 2^`log`. With 16-bit pointers no array is long enough for a span over 512, but the compiler lays out the
/// types of a pass that is never run, so those get one that it can.
const fn span(log: u32) -> usize {
    if usize::BITS == 16 && log > 9 { 1 } else { 1 << log }
}

/// The [`changes`] of all the parts. A build for size unrolls no loop, so this takes four at a time.
#[inline(always)]
fn changes_of(data: &[Sample]) -> I1F31 {
    let (pairs, rest) = data.as_chunks();
    let both = |z: &Sample| changes(z.re) | changes(z.im);
    let mut all = rest.first().map_or(I1F31::ZERO, both);
    for [a, b] in pairs {
        all |= both(a) | both(b);
    }
    all
}

#[inline(always)]
fn raw(z: &Sample) -> Complex<i32> {
    Complex::new(z.re.to_bits(), z.im.to_bits())
}

#[inline(always)]
fn sample(z: Complex<i32>) -> Sample {
    Complex::new(I1F31::from_bits(z.re), I1F31::from_bits(z.im))
}

#[inline(always)]
fn write(place: &mut Sample, z: Complex<i32>) {
    store(place, sample(z));
}

#[inline(always)]
fn each_part(z: Complex<i32>, change: impl Fn(i32) -> i32) -> Complex<i32> {
    Complex::new(change(z.re), change(z.im))
}

/// The pass that has no twiddles. Each part goes through `scale` first.
#[inline(never)]
fn first_pass(data: &mut [Sample], scale: impl Fn(i32) -> i32) {
    let term = |z: &Sample| each_part(raw(z), &scale);
    if let [only] = data {
        write(only, term(only));
    } else if has_odd_log(data.len()) {
        for [a, b] in data.as_chunks_mut().0 {
            let [x0, x1] = sum_and_difference(term(a), term(b));
            write(a, x0);
            write(b, x1);
        }
    } else {
        for [a, b, c, d] in data.as_chunks_mut().0 {
            write_four(four_point([term(a), term(b), term(c), term(d)]), [a, b, c, d]);
        }
    }
}

/// The products go back to memory before they are summed. In one loop they would run out of registers.
#[inline(never)]
fn twiddled_pass<const SPAN: usize>(table: &[Sample], data: &mut [Sample]) {
    let [_, u, v, w, ..] = table.as_chunks::<SPAN>().0 else { return };
    for [a, b, c, d] in data.as_chunks_mut::<SPAN>().0.as_chunks_mut().0 {
        for j in 0..SPAN {
            turn_and_halve(&mut b[j], &u[j]);
            turn_and_halve(&mut c[j], &v[j]);
            turn_and_halve(&mut d[j], &w[j]);
        }
        for j in 0..SPAN {
            sum_turned([&mut a[j], &mut b[j], &mut c[j], &mut d[j]]);
        }
    }
}

#[inline]
fn pass_of_any_span(table: Table<'_, I1F31>, span: usize, mut data: &mut [Sample]) -> Option<()> {
    while let Some((group, rest)) = data.split_at_mut_checked(4 * span) {
        // Legs 1 to 3 lie in a row, and so do their twiddles.
        let (a, others) = group.split_at_mut_checked(span)?;
        turn_all(others, table, span);
        let (b, others) = others.split_at_mut_checked(span)?;
        let (c, d) = others.split_at_mut_checked(span)?;
        sum_all([a, b, c, d]);
        data = rest;
    }
    Some(())
}

#[inline(never)]
fn turn_all(places: &mut [Sample], table: Table<'_, I1F31>, first: usize) {
    let entries = table.entries.get(first * table.step..).unwrap_or_default();
    if table.step == 1 {
        places.iter_mut().zip(entries).for_each(|(place, entry)| turn_and_halve(place, entry));
    } else {
        let pairs = places.iter_mut().zip(entries.as_chunks().0);
        pairs.for_each(|(place, [entry, _])| turn_and_halve(place, entry));
    }
}

#[inline(never)]
fn sum_all([a, b, c, d]: [&mut [Sample]; 4]) {
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        sum_turned([a, b, c, d]);
    }
}

/// The rest of a butterfly whose last three legs are turned and halved.
#[inline(always)]
fn sum_turned([a, b, c, d]: [&mut Sample; 4]) {
    let terms = [each_part(raw(a), |part| (part + 1) >> 1), raw(b), raw(c), raw(d)];
    // Halving after the first sums rounds half as often as before them.
    write_four(scaled_four_point(terms, |z| each_part(z, |part| part >> 1)), [a, b, c, d]);
}

/// Multiplies a sample by -conj(`entry`) / 2, within a unit in each part.
///
/// The high word of a product is half of it, rounded down, and one instruction on a Cortex-M4. In a
/// difference, the two floors cancel on average. A sum loses 1 on average, so `!` negates it with no bias.
#[inline(always)]
fn turn_and_halve(place: &mut Sample, entry: &Sample) {
    let (z, w, high) = (raw(place), raw(entry), |a, b| (signed_product(a, b) >> 32) as i32);
    let along = high(z.re, w.re) + high(z.im, w.im);
    let across = high(z.re, w.im) - high(z.im, w.re);
    write(place, Complex::new(!along, across));
    in_order();
}

#[inline(always)]
fn write_four([x0, x1, x2, x3]: [Complex<i32>; 4], [a, b, c, d]: [&mut Sample; 4]) {
    in_order();
    write(a, x0);
    write(c, x2);
    in_order();
    write(b, x1);
    write(d, x3);
}

/// Does the work of [`untangle`](super::untangle) on a result of [`forward`], and keeps its exponent.
/// `entries` are the twiddles of the real length, from number 1 on.
///
/// On this scale the even and the odd samples each have a spectrum no longer than 1/2. The parts of the
/// whole one stay below 2/3, but at 0 and at Nyquist they can reach 1, which saturates by a few units.
#[inline(never)]
pub fn untangle<'a>(entries: impl IntoIterator<Item = &'a Sample>, data: &mut [Sample]) {
    let Some((first, bins)) = data.split_first_mut() else { return };
    *first = Complex::new(first.re.saturating_add(first.im), first.re.saturating_sub(first.im));
    let (bins, images) = bins.split_at_mut(bins.len() / 2);
    let Some((middle, images)) = images.split_first_mut() else { return };
    middle.im = -middle.im;
    for ((bin, image), entry) in bins.iter_mut().zip(images.iter_mut().rev()).zip(entries) {
        let half = |z: &Sample| each_part(raw(z), |part| part >> 1);
        let (a, b) = (half(bin), half(image));
        let [even, odd] = sum_and_difference(a, Complex::new(b.re, -b.im));
        let odd = Table::turn(sample(odd), entry);
        let unguarded =
            |part: i64| ((part + (1 << (guard::<I1F31>() - 1))) >> guard::<I1F31>()) as i32;
        let [sum, difference] =
            sum_and_difference(even, Complex::new(unguarded(odd.im), -unguarded(odd.re)));
        write(bin, sum);
        write(image, Complex::new(difference.re, -difference.im));
    }
}
