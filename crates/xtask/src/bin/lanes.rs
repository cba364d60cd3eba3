//! Sweeps the slice form of every real function, at each vector level. Where the oracle's digests cover the inputs it
//! must meet them, and elsewhere it must agree with the scalar call.
//!
//! `cargo xtask verify` runs this. It is a program of its own because it is slow to compile.

use anyhow::{Context, ensure};
use briggs::Fast;
use briggs::dynamic::probe::{at_level, has_lanes};
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I0F32, I1F15, I1F31, I4F4, I8F24, I16F16, I32F32, U4F60, U8F8, U32F0};
use briggs::slice::VectorLevel;
use briggs_harness::block::Block;
use briggs_harness::digest::{Digest, RUN, column, runs};
use briggs_harness::support::vector_levels;
use briggs_harness::sweep::{Sweep, has_long_sweeps};
use briggs_harness::typed::{Forms, Slices, number, raw};
use briggs_harness::{for_every_function, inputs, parse_function};
use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

/// The seeded inputs, of every magnitude, of a function that has no digests.
const SAMPLES: u64 = 1 << 24;

/// [`Forms::over_slices`] of one function.
type Form<I, O> = fn(&[[I; 4]], O) -> Slices<I, O>;

/// The form of a function, if it has vector lanes in these formats. `I8F24` takes only the long sweeps.
fn slice_form<I: Fixed, O: Fixed>(function: Function) -> Option<Form<I, O>> {
    for_every_function!(|F| if const {
        has_lanes::<F, I>() && (I::FRAC_NBITS != 24 || has_long_sweeps(F::FUNCTION))
    } && F::FUNCTION == function
    {
        return Some(F::over_slices::<Fast, I, O>);
    });
    None
}

/// Whether a row of arguments is in the function's domain.
#[inline(always)]
fn is_defined<I: Fixed>(function: Function, [x, y, ..]: [I; 4]) -> bool {
    use Function::*;
    let (x, y, one) = (raw(x), raw(y), 1 << I::FRAC_NBITS);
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

/// Holds the plain form to the digest of a block. Its own loops are inline, to be compiled for the CPU's widest vectors.
#[inline(always)]
fn check_block<I: Fixed, O: Fixed>(form: Form<I, O>, block: &Block) -> Result<(), String> {
    let (function, row) = (block.case(0).function, |index| block.case(index).raw.map(number));
    let (mut slices, mut found) = (form(&[[I::ZERO; 4]; RUN], O::DELTA), Digest::default());
    for run in runs(block.indices.clone()) {
        let has_result = |i: usize| is_defined(function, row(run.start + i as u64));
        let (length, is_long) = (run.clone().count(), size_of::<I>() == 4);
        if is_long {
            let places = slices.arguments.x.iter_mut().zip(0..RUN as u32);
            places.for_each(|(x, i)| *x = number((run.start as u32 + i).into()));
        } else {
            slices = form(&Vec::from_iter(run.clone().map(row)), O::DELTA);
        }
        // In a run of a long sweep, the domain ends at most once.
        let (is_uniform, mut from) = (is_long && has_result(0) == has_result(RUN - 1), 0);
        while from < length {
            let differs = |&i: &usize| has_result(i) != has_result(from);
            let to =
                if is_uniform { length } else { (from..length).find(differs).unwrap_or(length) };
            // What the last run wrote must not pass for this one's work. A digest has zeros where there is no result.
            let unwritten = if has_result(from) { O::DELTA } else { O::ZERO };
            for part in &mut slices.reals[..function.results()] {
                part[from..to].fill(unwritten);
            }
            if has_result(from) {
                slices.run(from..to, false).expect("only a `try_` form fails");
            }
            from = to;
        }
        let [first, second] =
            slices.reals.each_ref().map(|part| part.iter().map(|&y| raw(y) as u32));
        found.add_values(column(0, first).wrapping_add(column(1, second)));
    }
    block.settle(block.digest.is_some_and(|right| right.values == found.values), &|case, right| {
        let Ok((right, _)) = right else { return Ok(()) };
        // Lanes take only whole groups of rows.
        let mut slices = form(&[case.raw.map(number); 16], O::DELTA);
        let found = slices.run(0..16, false).map(|()| slices.result(0).map(raw));
        (found == Ok(right))
            .then_some(())
            .ok_or_else(|| format!("{case} gives {found:?}, not {right:?}"))
    })
}

/// Requires each level to give the results and the error of the scalar loop.
fn compare<I: Fixed, O: Fixed>(
    form: Form<I, O>,
    rows: &[[I; 4]],
    strict: bool,
) -> Result<(), String> {
    let run = |level| {
        let mut slices = form(rows, O::DELTA);
        (at_level(level, || slices.run(0..rows.len(), strict)), slices)
    };
    let right = run(VectorLevel::Scalar);
    vector_levels().try_for_each(|level| {
        let found = run(level);
        match (0..rows.len()).find(|&i| right.1.result(i) != found.1.result(i)) {
            Some(i) => {
                Err(format!("{level} differs from the scalar call on {:?}", rows[i].map(raw)))
            }
            None if right.0 != found.0 => {
                Err(format!("{level} gives {:?}, not {:?}", found.0, right.0))
            }
            None => Ok(()),
        }
    })
}

/// Compares `count` seeded rows in the plain form, and a few groups of them in the `try_` form.
fn check_sample<I: Fixed, O: Fixed>(
    function: Function,
    form: Form<I, O>,
    seed: u64,
    count: usize,
) -> Result<(), String> {
    let (mut rng, input) = (inputs::rng(&format!("{} {seed}", function.name())), Format::of::<I>());
    let second = if function == Function::Powi { inputs::exponent } else { inputs::any_magnitude };
    let draw = |_| {
        let x = inputs::any_magnitude(&mut rng, input);
        [x, if function.arguments() == 2 { second(&mut rng, input) } else { 0 }, 0, 0].map(number)
    };
    let (mut rows, outside): (Vec<_>, Vec<_>) =
        (0..count).map(draw).partition(|&row| is_defined(function, row));
    compare(form, &rows, false)?;
    // One row from outside the domain takes each place in turn.
    rows.truncate(64);
    if let Some(&row) = outside.last() {
        rows.resize(64, row);
        rows[seed as usize % 64] = row;
    }
    compare(form, &rows, true)
}

/// Checks those of `functions` that have lanes from `I` to `O`, and says on how many inputs.
fn sweep<I: Fixed, O: Fixed>(functions: &[Function]) -> anyhow::Result<u64> {
    let (input, output) = (Format::of::<I>(), Format::of::<O>());
    let on_record = Vec::from_iter(Sweep::on_record());
    let (mut swept, mut sampled) = (0, 0);
    for &function in functions {
        let Some(form) = slice_form::<I, O>(function) else { continue };
        let sweep =
            Some(Sweep { function, input, output }).filter(|sweep| on_record.contains(sweep));
        let check = |block: &Block| {
            let run = || dispatch!(Level::new(), _ => check_block(form, block));
            vector_levels().try_for_each(|level| {
                at_level(level, run)
                    .expect("the CPU has it")
                    .map_err(|why| format!("{level}: {why}"))
            })
        };
        // After a sweep, only the `try_` form is left to sample.
        let count = if sweep.is_some() { 128 } else { RUN };
        let sample = |seed| check_sample(function, form, seed, count);
        Block::of_sweeps(sweep)
            .par_iter()
            .try_for_each(check)
            .and_then(|()| (0..SAMPLES / RUN as u64).into_par_iter().try_for_each(sample))
            .map_err(anyhow::Error::msg)
            .with_context(|| format!("{} from {input} to {output}", function.name()))?;
        swept += sweep.map_or(0, Sweep::count);
        sampled += SAMPLES / RUN as u64 * count as u64;
    }
    println!("{input} to {output}: {swept} inputs meet the digests, and {sampled} the scalar call");
    Ok(swept + sampled)
}

/// The arguments name the functions.
fn main() -> anyhow::Result<()> {
    let functions = std::env::args().skip(1).map(|name| parse_function(&name));
    let functions = functions.collect::<Result<Vec<_>, _>>().map_err(anyhow::Error::msg)?;
    let levels = Vec::from_iter(vector_levels().map(|level| level.to_string())).join(" and ");
    ensure!(!levels.is_empty(), "nothing ran: this CPU has no vector level");
    println!("the slice forms, in {levels}:");
    let sweeps = [
        sweep::<I4F4, I4F4>,
        sweep::<U8F8, U8F8>,
        sweep::<I1F15, I1F15>,
        sweep::<U32F0, I0F32>,
        sweep::<I32F32, I32F32>,
        sweep::<U4F60, U4F60>,
        sweep::<I1F31, I1F31>,
        sweep::<I8F24, I8F24>,
        sweep::<I16F16, I16F16>,
    ];
    let total = sweeps.iter().map(|sweep| sweep(&functions)).sum::<anyhow::Result<u64>>()?;
    ensure!(total > 0, "nothing ran: no function that was named has lanes");
    Ok(())
}
