//! Calls of the transforms. Their bits have no oracle, so they are held to those of Rust's typed transforms and plans,
//! which have tables of their own.

use std::cell::RefCell;
use std::collections::HashMap;

use anyhow::{Context, bail};
use briggs::dynamic::Format;
use briggs::dynamic::probe::at_level;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31};
use briggs::slice::VectorLevel;
use briggs::{Complex, Fft, FftPlan, RealFft, RealFftPlan};
use briggs_c::{Status, Transformed};
use briggs_harness::inputs;
use bytemuck::{cast_slice, cast_slice_mut};

use super::call::{Argument, Call};
use crate::c::library::Instance;

/// The most points of a steady transform that is checked. Each length is a type in Rust, but the same loops in C.
const MOST_STEADY: usize = 1024;

/// The calls, with tables of every length up to `most_points`.
pub fn calls(instance: &Instance, most_points: usize) -> anyhow::Result<Vec<Call>> {
    let calls = || match instance.formats.input == Format::of::<I1F15>() {
        true => calls_in::<I1F15>(instance, most_points),
        false => calls_in::<I1F31>(instance, most_points),
    };
    // Unoptimised, as this program often is, vector lanes are the slower.
    at_level(VectorLevel::Scalar, calls).context("every CPU has that level")?
}

fn calls_in<T: Transformed>(instance: &Instance, most_points: usize) -> anyhow::Result<Vec<Call>> {
    let name = instance.entry.name;
    let parts = if name.contains("real") { 1 } else { 2 };
    let mut calls = Vec::new();
    for entries in (1..=most_points.ilog2()).map(|log| 1 << log) {
        let table = table::<T>(entries);
        if name == "fill_fft_table" {
            calls.extend(fills(instance, table, entries));
            continue;
        }
        // Loud data of the whole length, and shorter data that is quiet or as short as can be.
        let longest = if name.contains("steady") { entries.min(MOST_STEADY) } else { entries };
        let signals = [(longest, 32), (longest / 2, 6), (longest / 4, 32), (1, 9)];
        // A real transform adds one pass to a complex one, so past short tables only the longest tells more.
        let count =
            if parts == 2 || entries <= 1024 { 4 } else { usize::from(entries == most_points) };
        for (points, bits) in signals.into_iter().take(count) {
            let points = points.max(2 / parts + usize::from(name.contains("steady") && parts == 2));
            let mut data = samples::<T>(points * parts, bits);
            let before = cast_slice(&data).into();
            let exponent = Argument::written(in_rust(name, &mut data)?.to_le_bytes().into());
            let data = Argument::changed(before, cast_slice(&data).into());
            let arguments = vec![
                Argument::kept(table.clone()),
                length(entries),
                data,
                length(points),
                exponent,
            ];
            let call = Call::giving(Status::Ok, instance.plain(), arguments);
            if (entries, points) == (16, 16) {
                calls.extend(call.misuses());
                // Lengths of the table, then of the data. The last is longer than its table.
                let bad = [(1, 0), (1, 1), (1, 12), (3, 0), (3, 2 - parts), (3, 12), (1, 8)];
                calls.extend(bad.map(|(at, bad)| call.refused(Status::BadLength, at, length(bad))));
            }
            if points == entries && entries <= 1024 {
                let refused = |bad| call.refused(Status::BadTable, 0, Argument::kept(bad));
                calls.extend(bad_tables::<T>(entries).into_iter().map(refused));
            }
            calls.push(call);
        }
    }
    Ok(calls)
}

/// Transforms `data` as the C function of that `name` should, and gives the exponent.
fn in_rust<T: Transformed>(name: &str, data: &mut [T]) -> anyhow::Result<i32> {
    let count = data.len();
    Ok(match name {
        "fft" => FftPlan::<T>::new(count / 2)?.forward(cast_slice_mut(data)),
        "inverse_fft" => FftPlan::<T>::new(count / 2)?.inverse(cast_slice_mut(data)),
        // A plan keeps the bin at Nyquist apart, where C has it in the first.
        "real_fft" => {
            let mut bins = vec![Complex::<T>::default(); count / 2 + 1];
            let exponent = RealFftPlan::new(count)?.forward(data, &mut bins);
            data.copy_from_slice(cast_slice(&bins[..count / 2]));
            data[1] = bins[count / 2].re;
            exponent
        }
        "inverse_real_fft" => {
            let bins = [cast_slice(data), &[Complex::new(data[1], <T as Fixed>::ZERO)]].concat();
            RealFftPlan::new(count)?.inverse(&bins, data)
        }
        _ => steadily(name, cast_slice_mut(data))?,
    })
}

fn steadily(name: &str, data: &mut [I1F31]) -> anyhow::Result<i32> {
    macro_rules! by_length {
        ($($n:literal)*) => {
            match (name, data.len() / if name == "steady_real_fft" { 1 } else { 2 }) {
                $(
                    ("steady_fft", $n) => Fft::<I1F31, $n>::new().forward_steady(cast_slice_mut(data).try_into()?),
                    ("inverse_steady_fft", $n) => Fft::<I1F31, $n>::new().inverse_steady(cast_slice_mut(data).try_into()?),
                    ("steady_real_fft", $n) => RealFft::<I1F31, $n>::new().forward_steady(data.try_into()?),
                )*
                (_, points) => bail!("this check has no {name} of {points} points"),
            }
        };
    }
    Ok(by_length!(2 4 8 16 32 64 128 256 512 1024))
}

fn length(length: usize) -> Argument {
    Argument::length(length as i64)
}

/// Seeded numbers of at most `bits` bits.
fn samples<T: Fixed>(count: usize, bits: u32) -> Vec<T> {
    let rng = &mut inputs::rng(&format!("{count} samples of {bits} bits"));
    let number = |_| {
        let raw = inputs::of_size(rng, Format::of::<T>(), bits);
        bytemuck::pod_read_unaligned(&raw.to_le_bytes()[..size_of::<T>()])
    };
    (0..count).map(number).collect()
}

/// The first `entries` of an array that began as `over`, once a table of `length` is filled in it.
///
/// Rust keeps the entries of its own table private, so this is `briggs-c`'s, built here. The transforms show it right.
fn filled<T: Transformed>(entries: usize, length: usize, over: &[Complex<T>]) -> Vec<Complex<T>> {
    let mut table = over.to_vec();
    table.resize(length.max(entries), Complex::default());
    briggs_c::fill_fft_table(&mut table[..length]);
    table.truncate(entries);
    table
}

/// The bytes of a table. Every transform asks for the same ones, so they are kept.
fn table<T: Transformed>(entries: usize) -> Vec<u8> {
    thread_local!(static KEPT: RefCell<HashMap<(usize, usize), Vec<u8>>> = RefCell::default());
    let fill = || cast_slice(&filled::<T>(entries, entries, &[])).into();
    KEPT.with_borrow_mut(|kept| kept.entry((size_of::<T>(), entries)).or_insert_with(fill).clone())
}

fn fills(instance: &Instance, table: Vec<u8>, entries: usize) -> Vec<Call> {
    let call =
        Call::giving(Status::Ok, instance.plain(), vec![Argument::written(table), length(entries)]);
    let mut calls = Vec::new();
    if entries == 16 {
        calls.extend(call.misuses());
        calls
            .extend([0, 1, 12, 1 << 17].map(|bad| call.refused(Status::BadLength, 1, length(bad))));
    }
    calls.push(call);
    calls
}

/// What a caller may pass by mistake for a table of `entries`.
fn bad_tables<T: Transformed>(entries: usize) -> Vec<Vec<u8>> {
    let mut twiddles = vec![Complex::default(); entries];
    briggs::fill_twiddles(&mut twiddles);
    let noise = cast_slice(&samples::<T>(2 * entries, 32)).into();
    let mut tables = vec![filled(entries, 0, &[]), noise, twiddles];
    // Shorter tables than this hold only angle 0, so those of other lengths serve as well.
    if entries >= 8 {
        let other_lengths = [entries / 4, entries / 2, entries * 2, entries * 8];
        tables.extend(other_lengths.map(|length| filled(entries, length, &[])));
        tables.push(filled(entries, entries / 2, &filled::<T>(entries, entries, &[])));
    }
    tables.iter().map(|table| cast_slice(table).into()).collect()
}
