//! Sweeps the slice form of every real function, at each vector level. Where the oracle's digests cover the inputs it
//! must meet them, and elsewhere it must agree with the scalar call.
//!
//! `cargo xtask verify` runs this. It is a program of its own because it is slow to compile.

use std::ops::Range;

use anyhow::{Context, ensure};
use briggs::Fast;
use briggs::dynamic::probe::{at_level, has_lanes, markers};
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I0F32, I1F15, I1F31, I4F4, I8F24, I16F16, I32F32, U4F60, U8F8, U32F0};
use briggs::slice::{On, SliceError, VectorLevel};
use briggs_harness::block::Block;
use briggs_harness::digest::{Digest, RUN, column, runs};
use briggs_harness::sweep::Sweep;
use briggs_harness::typed::{number, raw};
use briggs_harness::{each_function, inputs, parse_function, whole};
use rayon::prelude::*;

/// The seeded inputs, of every magnitude, of a function that has no digests.
const SAMPLES: u64 = 1 << 24;

/// A slice form over two columns of arguments and two of results. The flag picks the `try_` form.
type Call<I, O> = fn([&[I]; 2], [&mut [O]; 2], bool) -> Result<(), SliceError>;

/// The slice form of a function, if it has vector lanes in these formats.
fn slice_form<I: Fixed, O: Fixed>(function: Function) -> Option<Call<I, O>> {
    macro_rules! either {
        ($name:ident $try_name:ident, |$inputs:ident, $outputs:pat_param| $($argument:expr),*) => {
            Some(|$inputs, $outputs, strict| {
                if strict {
                    return On::<Fast>::$try_name($($argument),*);
                }
                On::<Fast>::$name($($argument),*);
                Ok(())
            })
        };
    }
    macro_rules! form {
        ((x) real $($names:ident)*) => { either!($($names)*, |v, [a, _]| v[0], a) };
        ((x) pair $($names:ident)*) => { either!($($names)*, |v, [a, b]| v[0], a, b) };
        ((x y) real $($names:ident)*) => { either!($($names)*, |v, [a, _]| v[0], v[1], a) };
        ((x n) real $($names:ident)*) => {
            either!($($names)*, |v, [a, _]| v[0], &Vec::from_iter(v[1].iter().map(|&n| whole(n))), a)
        };
        ($($complex:tt)*) => { None };
    }
    macro_rules! select {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {
            match function {
                $($(Function::$type if const { has_lanes::<markers::$type, I>() } => form!($signature $shape $name $try_name),)*)*
                _ => None,
            }
        };
    }
    each_function!(select)
}

/// Whether raw arguments are in the function's domain, where `one` stands for 1.
#[inline(always)]
fn is_defined(function: Function, x: i128, y: i128, one: i128) -> bool {
    use Function::*;
    match function {
        Ln | Log2 | Log10 | Sqrt | Rsqrt | AmplitudeToDb | PowerToDb => x >= 0,
        Ln1p => x >= -one,
        Acosh => x >= one,
        Asin | Acos | Atanh => x.abs() <= one,
        Logit => (0..=one).contains(&x),
        Div => y != 0,
        Recip => x != 0,
        Pow => x >= 0 || y % one == 0,
        Log => x >= 0 && y > 0 && y != one,
        _ => true,
    }
}

/// Two columns of `length` numbers that no result should leave as they are.
fn unwritten<O: Fixed>(length: usize) -> [Vec<O>; 2] {
    [(); 2].map(|()| vec![O::DELTA; length])
}

/// Writes the results for a run of a sweep's inputs, with zeros where there are none.
fn fill<I: Fixed, O: Fixed>(
    (function, call): (Function, Call<I, O>),
    run: Range<u64>,
    [x, y]: &mut [Vec<I>; 2],
    [first, second]: &mut [Vec<O>; 2],
) {
    let (start, length) = (run.start as u32, run.count());
    for (column, shift) in [(&mut *x, 0), (&mut *y, 8)].into_iter().take(function.arguments()) {
        column
            .iter_mut()
            .zip(0..)
            .for_each(|(slot, i): (_, u32)| *slot = number(((start + i) >> shift).into()));
    }
    let has_result = |i: usize| is_defined(function, raw(x[i]), raw(y[i]), 1 << I::FRAC_NBITS);
    // In a whole run of one argument, the domain ends at most once.
    let is_uniform =
        function.arguments() == 1 && length == RUN && has_result(0) == has_result(RUN - 1);
    let mut from = 0;
    while from < length {
        let differs = |&i: &usize| has_result(i) != has_result(from);
        let to = if is_uniform { length } else { (from..length).find(differs).unwrap_or(length) };
        let (first, second) = (&mut first[from..to], &mut second[from..to]);
        // What the last run wrote must not pass for this one's work.
        first.fill(if has_result(from) { O::DELTA } else { O::ZERO });
        second.fill(if has_result(from) && function.results() == 2 { O::DELTA } else { O::ZERO });
        if has_result(from) {
            call([&x[from..to], &y[from..to]], [first, second], false)
                .expect("only a `try_` form fails");
        }
        from = to;
    }
}

/// Holds the plain form to the digest of a block.
fn check_block<I: Fixed, O: Fixed>(call: Call<I, O>, block: &Block) -> Result<(), String> {
    let function = block.case(0).function;
    let (mut arguments, mut results, mut found) =
        (unwritten(RUN), unwritten(RUN), Digest::default());
    for run in runs(block.indices.clone()) {
        fill((function, call), run.clone(), &mut arguments, &mut results);
        let words =
            |part: usize| results[part][..run.clone().count()].iter().map(|&y| raw(y) as u32);
        found.add_values(
            (0..function.results())
                .fold(0, |sum, part| column(part, words(part)).wrapping_add(sum)),
        );
    }
    block.settle(block.digest.is_some_and(|right| right.values == found.values), &|case, right| {
        let Ok((right, _)) = right else { return Ok(()) };
        // Lanes take only whole groups of rows.
        let ([x, y], [mut first, mut second]) =
            ([0, 1].map(|i| [number(case.raw[i]); 16]), [[O::ZERO; 16]; 2]);
        let found = call([&x, &y], [&mut first, &mut second], false)
            .map(|()| [raw(first[0]), raw(second[0])]);
        if found == Ok(right) {
            Ok(())
        } else {
            Err(format!("{case} gives {found:?}, not {right:?}"))
        }
    })
}

/// Requires a level to give the results and the error of the scalar loop.
fn compare<I: Fixed, O: Fixed>(
    (call, level): (Call<I, O>, VectorLevel),
    [x, y]: &[Vec<I>; 2],
    strict: bool,
) -> Result<(), String> {
    let [right, found] = [VectorLevel::Scalar, level].map(|level| {
        let [mut first, mut second] = unwritten(x.len());
        let outcome = at_level(level, || call([x, y], [&mut first, &mut second], strict));
        (
            outcome,
            Vec::from_iter(first.into_iter().zip(second).map(|(a, b)| (a.to_bits(), b.to_bits()))),
        )
    });
    match right.1.iter().zip(&found.1).position(|(right, found)| right != found) {
        Some(i) => Err(format!("the scalar call differs on the raw {:?}", [raw(x[i]), raw(y[i])])),
        None if right.0 != found.0 => Err(format!("it gives {:?}, not {:?}", found.0, right.0)),
        None => Ok(()),
    }
}

/// Compares `count` seeded rows in the plain form, and a few groups of them in the `try_` form.
fn check_sample<I: Fixed, O: Fixed>(
    function: Function,
    call: (Call<I, O>, VectorLevel),
    (seed, count): (u64, usize),
) -> Result<(), String> {
    let (mut rng, input) = (inputs::rng(&format!("{} {seed}", function.name())), Format::of::<I>());
    let second = if function == Function::Powi { inputs::exponent } else { inputs::any_magnitude };
    let (mut columns, mut outside) = ([Vec::new(), Vec::new()], None);
    for _ in 0..count {
        let x = inputs::any_magnitude(&mut rng, input);
        let row = [x, if function.arguments() == 2 { second(&mut rng, input) } else { 0 }];
        match is_defined(function, row[0], row[1], 1 << I::FRAC_NBITS) {
            true => columns.iter_mut().zip(row).for_each(|(column, raw)| column.push(number(raw))),
            false => outside = Some(row.map(number)),
        }
    }
    compare(call, &columns, false)?;
    // One row from outside the domain takes each place in turn.
    for (part, column) in columns.iter_mut().enumerate() {
        column.truncate(64);
        if let Some(row) = outside {
            column.resize(64, row[part]);
            column[seed as usize % 64] = row[part];
        }
    }
    compare(call, &columns, true)
}

/// Checks those of `functions` that have lanes from `I` to `O`, and says on how many inputs.
fn sweep<I: Fixed, O: Fixed>(functions: &[Function], level: VectorLevel) -> anyhow::Result<u64> {
    let (input, output) = (Format::of::<I>(), Format::of::<O>());
    let on_record = Vec::from_iter(Sweep::on_record());
    let (mut swept, mut sampled) = (0, 0);
    for &function in functions {
        let Some(call) = slice_form::<I, O>(function) else { continue };
        let sweep =
            Some(Sweep { function, input, output }).filter(|sweep| on_record.contains(sweep));
        let check =
            |block: &Block| at_level(level, || check_block(call, block)).expect("the CPU has it");
        // After a sweep, only the `try_` form is left to sample.
        let count = if sweep.is_some() { 128 } else { RUN };
        let sample = |seed| check_sample(function, (call, level), (seed, count));
        Block::of_sweeps(sweep)
            .par_iter()
            .try_for_each(check)
            .and_then(|()| (0..SAMPLES / RUN as u64).into_par_iter().try_for_each(sample))
            .map_err(anyhow::Error::msg)
            .with_context(|| format!("{} from {input} to {output} at {level}", function.name()))?;
        swept += sweep.map_or(0, Sweep::count);
        sampled += SAMPLES / RUN as u64 * count as u64;
    }
    println!(
        "{level}, {input} to {output}: {swept} inputs meet the digests, and {sampled} the scalar call"
    );
    Ok(swept + sampled)
}

/// The arguments name the functions.
fn main() -> anyhow::Result<()> {
    let functions = std::env::args().skip(1).map(|name| parse_function(&name));
    let functions = functions.collect::<Result<Vec<_>, _>>().map_err(anyhow::Error::msg)?;
    let levels = [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon];
    let mut total = 0;
    for level in levels.into_iter().filter(|&level| at_level(level, || ()).is_some()) {
        for sweep in [
            sweep::<I4F4, I4F4>,
            sweep::<U8F8, U8F8>,
            sweep::<I1F15, I1F15>,
            sweep::<U32F0, I0F32>,
            sweep::<I32F32, I32F32>,
            sweep::<U4F60, U4F60>,
            sweep::<I1F31, I1F31>,
            sweep::<I16F16, I16F16>,
        ] {
            total += sweep(&functions, level)?;
        }
        let long =
            functions.iter().copied().filter(|&f| Sweep::long().any(|sweep| sweep.function == f));
        total += sweep::<I8F24, I8F24>(&Vec::from_iter(long), level)?;
    }
    ensure!(
        total > 0,
        "nothing ran: this CPU has no vector level, or no function that was named has lanes"
    );
    Ok(())
}
