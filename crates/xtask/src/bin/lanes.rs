//! Sweeps every real function's slice form, at each vector level, against the scalar call.
//!
//! `cargo xtask verify` runs this. It is a program of its own because it is slow to compile.

use anyhow::{Context, ensure};
use briggs::Fast;
use briggs::dynamic::probe::at_level;
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I0F32, I1F15, I1F31, I4F4, I16F16, I32F32, U4F60, U8F8, U32F0};
use briggs::slice::{On, SliceError, VectorLevel};
use briggs_harness::typed::{number, raw};
use briggs_harness::{each_function, inputs, whole};
use rayon::prelude::*;

const BLOCK: u64 = 4096;
/// A function with more inputs than 2^this gets that many seeded ones, of every magnitude.
const SAMPLE_BITS: u32 = 24;

/// A slice form over two columns of arguments and two of results. The flag picks the `try_` form.
type Call<I, O> = fn(&[Vec<I>; 2], &mut [Vec<O>; 2], bool) -> Result<(), SliceError>;

/// The slice form of a function, if its arguments and results are real.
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
        ((x) real $($names:ident)*) => { either!($($names)*, |v, [a, _]| &v[0], a) };
        ((x) pair $($names:ident)*) => { either!($($names)*, |v, [a, b]| &v[0], a, b) };
        ((x y) real $($names:ident)*) => { either!($($names)*, |v, [a, _]| &v[0], &v[1], a) };
        ((x n) real $($names:ident)*) => {
            either!($($names)*, |v, [a, _]| &v[0], &Vec::from_iter(v[1].iter().map(|&n| whole(n))), a)
        };
        ($($complex:tt)*) => { None };
    }
    macro_rules! select {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {
            match function {
                $($(Function::$type => form!($signature $shape $name $try_name),)*)*
                other => panic!("{} is missing from each_function!", other.name()),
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

/// Requires each level to give the results and the error of the scalar loop.
fn compare<I: Fixed, O: Fixed>(
    call: Call<I, O>,
    columns: &[Vec<I>; 2],
    strict: bool,
) -> anyhow::Result<()> {
    let run = |level| {
        let mut results = [(); 2].map(|()| vec![O::DELTA; columns[0].len()]);
        at_level(level, || call(columns, &mut results, strict)).map(|outcome| (outcome, results))
    };
    let (outcome, results) = run(VectorLevel::Scalar).context("the scalar loop is always there")?;
    for level in [VectorLevel::Avx512, VectorLevel::Avx2, VectorLevel::Neon] {
        let Some((found_outcome, found)) = run(level) else { continue };
        ensure!(found_outcome == outcome, "{level} gives {found_outcome:?}, not {outcome:?}");
        let differs = |&i: &usize| (found[0][i], found[1][i]) != (results[0][i], results[1][i]);
        ensure!(
            // Raw bits compare as whole slices do, which is far quicker than row by row.
            (0..2).all(|part| found[part]
                .iter()
                .zip(&results[part])
                .fold(true, |same, (a, b)| same & (a.to_bits() == b.to_bits()))),
            "{level} differs from the scalar call on the raw arguments {:?}",
            (0..columns[0].len()).find(differs).map(|i| [raw(columns[0][i]), raw(columns[1][i])])
        );
    }
    Ok(())
}

fn check_block<I: Fixed, O: Fixed>(
    function: Function,
    call: Call<I, O>,
    rows: impl Iterator<Item = [I; 2]>,
) -> anyhow::Result<()> {
    let (mut columns, mut outside) = ([(); 2].map(|()| Vec::with_capacity(BLOCK as usize)), None);
    for [x, y] in rows {
        if is_defined(function, raw(x), raw(y), 1 << I::FRAC_NBITS) {
            columns[0].push(x);
            columns[1].push(y);
        } else {
            outside = Some([x, y]);
        }
    }
    compare(call, &columns, false)?;
    // The `try_` form, on a few groups of rows, with one from outside the domain among them.
    for (column, part) in columns.iter_mut().zip([0, 1]) {
        column.truncate(64);
        if let Some(row) = outside {
            column.resize(64, row[part]);
            column[raw(row[0]) as usize / BLOCK as usize % 64] = row[part];
        }
    }
    compare(call, &columns, true)
}

/// Sweeps those of `functions` that are real, in full where they have up to 2^`full_bits` inputs.
fn sweep<I: Fixed, O: Fixed>(functions: &[Function], full_bits: u32) -> anyhow::Result<u64> {
    let (input, output, mut total) = (Format::of::<I>(), Format::of::<O>(), 0);
    for &function in functions {
        let Some(call) = slice_form::<I, O>(function) else { continue };
        let bits = input.bits() * function.arguments() as u32;
        let count = 1_u64 << if bits <= full_bits { bits } else { SAMPLE_BITS };
        let block = |index: u64| {
            let indices = index * BLOCK..count.min((index + 1) * BLOCK);
            if bits <= full_bits {
                let row =
                    |n: u64| [n, n.unbounded_shr(input.bits())].map(|digit| number(digit.into()));
                return check_block(function, call, indices.map(row));
            }
            let mut rng = inputs::rng(&format!("{} {index}", function.name()));
            let row = |_| {
                let second = if function == Function::Powi {
                    inputs::exponent
                } else {
                    inputs::any_magnitude
                };
                [inputs::any_magnitude(&mut rng, input), second(&mut rng, input)].map(number)
            };
            check_block(function, call, indices.map(row))
        };
        (0..count.div_ceil(BLOCK))
            .into_par_iter()
            .try_for_each(block)
            .with_context(|| format!("{} from {input} to {output}", function.name()))?;
        total += count;
    }
    println!("lanes from {input} to {output}: {total} inputs give the bits of the scalar call");
    Ok(total)
}

/// The arguments name the functions.
fn main() -> anyhow::Result<()> {
    let named = |name: String| {
        Function::from_name(&name).with_context(|| format!("there is no function {name}"))
    };
    let functions: Vec<Function> =
        std::env::args().skip(1).map(named).collect::<anyhow::Result<_>>()?;
    ensure!(!functions.is_empty(), "name the functions to sweep");
    let total = sweep::<I4F4, I4F4>(&functions, 16)?
        + sweep::<U8F8, U8F8>(&functions, 16)?
        + sweep::<I1F15, I1F15>(&functions, 16)?
        + sweep::<I1F31, I1F31>(&functions, 0)?
        + sweep::<U32F0, I0F32>(&functions, 0)?
        + sweep::<I32F32, I32F32>(&functions, 0)?
        + sweep::<U4F60, U4F60>(&functions, 0)?
        + sweep::<I16F16, I16F16>(&functions, 32)?;
    println!("{total} inputs in lanes at {}, no difference", briggs::slice::vector_level());
    Ok(())
}
