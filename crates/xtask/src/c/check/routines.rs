//! Calls of the functions that take an array as a whole, with the results that Rust gives.

use anyhow::Context;
use briggs::dynamic::Format;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31, I8F24, I16F16, I32F32};
use briggs::{Complex, FftPlan, Sample};
use briggs_c::{Declaration, Status, Transformed, Type};
use briggs_harness::inputs;

use super::call::{Argument, Call, bytes};
use crate::c::header::declarations;

/// The calls, with transforms of every length up to `most_points`.
pub fn calls(most_points: usize) -> anyhow::Result<Vec<Call>> {
    let groups = [
        twiddles::<I1F15>()?,
        twiddles::<I1F31>()?,
        twiddles::<I16F16>()?,
        twiddles::<I8F24>()?,
        twiddles::<I32F32>()?,
        transforms::<I1F15>(most_points)?,
        transforms::<I1F31>(most_points)?,
        scalings::<I1F15>()?,
        scalings::<I1F31>()?,
    ];
    Ok(groups.concat())
}

/// The declaration of a routine in the format `T`.
fn declared<T: Fixed>(routine: &str) -> anyhow::Result<&'static Declaration> {
    let name = format!("briggs_{routine}_i{}f{}", T::INT_NBITS, T::FRAC_NBITS);
    declarations().find(|declaration| declaration.name == name).context(name)
}

fn real_bytes<T: Fixed>(values: &[T]) -> Vec<u8> {
    bytemuck::cast_slice(values).into()
}

fn complex_bytes<T: Fixed>(values: &[Complex<T>]) -> Vec<u8> {
    bytemuck::cast_slice(values).into()
}

fn whole(value: i32) -> Vec<u8> {
    bytes(Type::Whole, &[value.into()])
}

fn length(length: usize) -> Argument {
    Argument::length(length as i64)
}

/// Seeded samples whose parts have at most `bits` bits.
fn samples<T: Fixed>(count: usize, bits: u32) -> Vec<Complex<T>> {
    let rng = &mut inputs::rng(&format!("{count} samples of {bits} bits"));
    let mut part = || {
        let raw = inputs::of_size(rng, Format::of::<T>(), bits);
        bytemuck::pod_read_unaligned(&raw.to_le_bytes()[..size_of::<T>()])
    };
    (0..count).map(|_| Complex::new(part(), part())).collect()
}

fn twiddles<T: Fixed>() -> anyhow::Result<Vec<Call>> {
    let fill = declared::<T>("fill_twiddles")?;
    let call = |count| {
        let mut table = vec![Complex::<T>::default(); count];
        briggs::fill_twiddles(&mut table);
        Call::giving(
            Status::Ok,
            fill,
            vec![Argument::written(complex_bytes(&table)), length(count)],
        )
    };
    let mut calls = [1, 2, 7, 12, 64, 360].map(call).to_vec();
    calls.push(call(12).refused(Status::BadLength, 1, length(0)));
    calls.extend(call(12).misuses());
    Ok(calls)
}

/// Rust keeps the entries of its own table private, so the expected table is `briggs-c`'s, built here.
/// The transforms on it are held to `FftPlan`, which has the bits of `Fft` and knows nothing of it.
fn transforms<T: Transformed>(most_points: usize) -> anyhow::Result<Vec<Call>> {
    let fill = declared::<T>("fill_fft_table")?;
    let directions = [
        (declared::<T>("fft")?, FftPlan::forward as fn(&mut FftPlan<T>, &mut [Complex<T>]) -> i32),
        (declared::<T>("inverse_fft")?, FftPlan::inverse),
    ];
    let mut calls = Vec::new();
    for entries in (1..=most_points.ilog2()).map(|log| 1 << log) {
        let mut table = vec![Complex::<T>::default(); entries];
        briggs_c::fill_fft_table(&mut table);
        let table = complex_bytes(&table);
        let filled =
            Call::giving(Status::Ok, fill, vec![Argument::written(table.clone()), length(entries)]);
        // Loud data of the whole length, and shorter data that is quiet or of one point.
        for (points, bits) in [(entries, 32), (entries / 2, 6), (entries.div_ceil(4), 32), (1, 9)] {
            let mut plan = FftPlan::new(points)?;
            for (declaration, transform) in directions {
                let mut data = samples::<T>(points, bits);
                let before = complex_bytes(&data);
                let exponent = Argument::written(whole(transform(&mut plan, &mut data)));
                let data = Argument::Memory { before, after: complex_bytes(&data) };
                let table = Argument::kept(table.clone());
                let arguments = vec![table, length(entries), data, length(points), exponent];
                let call = Call::giving(Status::Ok, declaration, arguments);
                if (entries, points) == (16, 16) {
                    calls.extend(call.misuses());
                    // Lengths of the table, then of the data. The last is longer than its table.
                    let bad = [(1, 0), (1, 1), (1, 12), (3, 0), (3, 12), (1, 8)];
                    calls.extend(
                        bad.map(|(at, bad)| call.refused(Status::BadLength, at, length(bad))),
                    );
                }
                if points == entries && entries <= 1024 {
                    let refused = |bad| call.refused(Status::BadTable, 0, Argument::kept(bad));
                    calls.extend(bad_tables::<T>(entries).into_iter().map(refused));
                }
                calls.push(call);
            }
        }
        if entries == 16 {
            calls.extend(filled.misuses());
            calls.extend(
                [0, 1, 12, 1 << 17].map(|bad| filled.refused(Status::BadLength, 1, length(bad))),
            );
        }
        calls.push(filled);
    }
    Ok(calls)
}

/// What a caller may pass by mistake for a table of `entries`.
fn bad_tables<T: Transformed>(entries: usize) -> Vec<Vec<u8>> {
    let filled = |length: usize, over: &[Complex<T>]| {
        let mut table = over.to_vec();
        table.resize(length.max(entries), Complex::default());
        briggs_c::fill_fft_table(&mut table[..length]);
        table[..entries].to_vec()
    };
    let (right, mut twiddles) = (filled(entries, &[]), vec![Complex::default(); entries]);
    briggs::fill_twiddles(&mut twiddles);
    let mut tables = vec![filled(0, &[]), samples(entries, 32), twiddles];
    // Shorter tables than this hold only angle 0, so those of other lengths serve as well.
    if entries >= 8 {
        let other_lengths = [entries / 4, entries / 2, entries * 2, entries * 8];
        tables.extend(other_lengths.map(|length| filled(length, &[])));
        tables.push(filled(entries / 2, &right));
    }
    tables.iter().map(|table| complex_bytes(table)).collect()
}

fn scalings<T: Sample>() -> anyhow::Result<Vec<Call>> {
    const COUNT: usize = 64;
    let (rescale, magnitudes) = (declared::<T>("rescale")?, declared::<T>("magnitudes")?);
    let mut calls = Vec::new();
    for exponent in [i32::MIN, -40, -7, -1, 0, 1, 5, 40, i32::MAX] {
        for mut data in [samples::<T>(COUNT, 32), samples(COUNT, 10)] {
            let (before, scale) = (complex_bytes(&data), Argument::kept(whole(exponent)));
            let mut lengths = [T::ZERO; COUNT];
            briggs::magnitudes(&data, exponent, &mut lengths)?;
            let (input, output) =
                (Argument::kept(before.clone()), Argument::written(real_bytes(&lengths)));
            calls.push(Call::giving(
                Status::Ok,
                magnitudes,
                vec![input, scale.clone(), output, length(COUNT)],
            ));

            briggs::rescale_in_place::<T, _>(&mut data, exponent);
            let data = Argument::Memory { before, after: complex_bytes(&data) };
            calls.push(Call::giving(Status::Ok, rescale, vec![data, scale, length(COUNT)]));
        }
    }
    let misuses: Vec<_> = calls[..2].iter().flat_map(Call::misuses).collect();
    Ok([calls, misuses].concat())
}
