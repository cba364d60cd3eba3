//! Exhaustive sweeps. `f64` settles most inputs, with a sound margin, and the oracle the rest.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::process::Command;

use anyhow::{Context, bail, ensure};
use briggs::dynamic::probe::{OnSmallCore, at_level};
use briggs::dynamic::{Format, Function, Method};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F31, I16F16};
use briggs::slice::{self, SliceError, VectorLevel};
use briggs::{Engine, Error, Fast};
use briggs_harness::typed::{number, raw};
use briggs_harness::{Answer, Case, cases, filter, formats_of, inputs, oracle, parse_format};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

/// A power of two, so that the arguments of a block all have one sign.
const BLOCK: u64 = 4096;
/// The closest calls kept for each function and width.
const KEPT: usize = 4;

const MAIN_FUNCTIONS: [Function; 6] =
    [Function::Exp, Function::Ln, Function::Sqrt, Function::Sinh, Function::Cosh, Function::SinCos];

#[derive(clap::Args)]
pub struct Options {
    /// Sweep only these functions.
    #[arg(long, value_delimiter = ',', value_parser = parse_function)]
    function: Vec<Function>,
    /// Sweep these formats, such as I16F16, for every chosen function of up to 2^32 inputs.
    #[arg(long, value_delimiter = ',', value_parser = parse_format)]
    format: Vec<Format>,
    /// Check these engines. The default is all three, or Fast where there are 2^32 inputs.
    #[arg(long, value_delimiter = ',', value_parser = parse_engine)]
    engine: Vec<Method>,
    /// Leave out the sweeps of more than 2^16 inputs.
    #[arg(long)]
    short: bool,
    /// Rewrite tests/cases/closest.tsv with the inputs nearest to a midpoint.
    #[arg(long, conflicts_with_all = ["function", "format", "short"])]
    record: bool,
}

impl Options {
    fn functions(&self) -> &[Function] {
        if self.function.is_empty() { Function::ALL } else { &self.function }
    }
}

fn parse_function(name: &str) -> Result<Function, String> {
    Function::from_name(name).ok_or_else(|| format!("there is no function {name}"))
}

fn parse_engine(name: &str) -> Result<Method, String> {
    let named = |method: &Method| format!("{method:?}").eq_ignore_ascii_case(name);
    Method::ALL
        .iter()
        .copied()
        .find(named)
        .ok_or_else(|| "the engines are fast, cordic and bkm".into())
}

struct Sweep<'a> {
    function: Function,
    format: Format,
    engines: &'a [Method],
}

impl Sweep<'_> {
    fn input_bits(&self) -> u32 {
        self.format.bits() * self.function.arguments() as u32
    }

    /// Checks a block of inputs, and returns those that were close calls.
    fn check(&self, block: Range<u64>) -> anyhow::Result<Vec<Case>> {
        if self.engines == [Method::Fast] && MAIN_FUNCTIONS.contains(&self.function) {
            if self.format == Format::of::<I16F16>() {
                return check_typed::<I16F16>(self.function, block);
            } else if self.format == Format::of::<I1F31>() {
                return check_typed::<I1F31>(self.function, block);
            }
        }
        let mut close = Vec::new();
        for index in block {
            let case = inputs::nth(self.function, self.format, self.format, index);
            let expected = expected(&case, self.input_bits(), &mut close);
            check_engines(&case, expected, self.engines)?;
        }
        Ok(close)
    }
}

/// Each of `engines`, with the passes of a desktop and with those of a small core.
fn check_engines(case: &Case, expected: Answer, engines: &[Method]) -> anyhow::Result<()> {
    for &engine in engines {
        let found = case.evaluate(engine);
        ensure!(found == expected, "{engine:?} is wrong on {case}: {found:?}, not {expected:?}");
        let (found, _) =
            case.on_small_core(engine).context("a swept format has at most 32 bits")?;
        ensure!(
            found == expected,
            "{engine:?} is wrong on {case} on a small core: {found:?}, not {expected:?}"
        );
    }
    Ok(())
}

/// The right answer. A few of the inputs nearest to a midpoint are noted in `close`.
#[inline(always)]
fn expected(case: &Case, input_bits: u32, close: &mut Vec<Case>) -> Answer {
    let doubt = 1.0 / f64::from(1 << input_bits.saturating_sub(1).clamp(7, 19));
    filter::answer_beyond(case, doubt).unwrap_or_else(|| {
        close.push(*case);
        oracle::answer(case)
    })
}

/// The typed scalar call on either kind of core, and the slice call at each vector level.
fn check_typed<T: Fixed>(function: Function, block: Range<u64>) -> anyhow::Result<Vec<Case>> {
    type Small = OnSmallCore<Fast>;
    macro_rules! real {
        ($function:ident, $name:ident, $try_name:ident) => {
            check_forms::<T>(
                Function::$function,
                block,
                |x| [[briggs::$name(x), T::ZERO], [Small::$name(x), T::ZERO]],
                |x| [briggs::$try_name(x).err(), Small::$try_name::<T, T>(x).err()],
                |x, y, _| slice::$name(x, y),
                |x, y| slice::$try_name(x, y),
            )
        };
    }
    match function {
        Function::Exp => real!(Exp, exp, try_exp),
        Function::Ln => real!(Ln, ln, try_ln),
        Function::Sqrt => real!(Sqrt, sqrt, try_sqrt),
        Function::Sinh => real!(Sinh, sinh, try_sinh),
        Function::Cosh => real!(Cosh, cosh, try_cosh),
        _ => check_forms::<T>(
            Function::SinCos,
            block,
            |x| [briggs::sin_cos(x).into(), Small::sin_cos(x).into()],
            |x| [briggs::try_sin_cos(x).err(), Small::try_sin_cos::<T, T>(x).err()],
            slice::sin_cos,
            slice::try_sin,
        ),
    }
}

#[inline(always)]
fn check_forms<T: Fixed>(
    function: Function,
    block: Range<u64>,
    scalar: impl Fn(T) -> [[T; 2]; 2],
    scalar_error: impl Fn(T) -> [Option<Error>; 2],
    over_slice: fn(&[T], &mut [T], &mut [T]),
    slice_error: fn(&[T], &mut [T]) -> Result<(), SliceError>,
) -> anyhow::Result<Vec<Case>> {
    let arguments: Vec<T> = block.map(|index| number(index.into())).collect();
    let case = |x: T| Case {
        function,
        input: Format::of::<T>(),
        output: Format::of::<T>(),
        raw: [raw(x), 0, 0, 0],
    };
    let (mut close, mut right) = (Vec::new(), Vec::with_capacity(arguments.len()));
    for &x in &arguments {
        match expected(&case(x), 32, &mut close) {
            Ok((parts, overflow)) => {
                let parts = parts.map(number::<T>);
                // A result can only have overflowed if it stands at a limit.
                let at_limit = parts.iter().any(|&part| part == T::MAX || part == T::MIN);
                let flagged =
                    !at_limit || scalar_error(x) == [overflow.then_some(Error::Overflow); 2];
                ensure!(scalar(x) == [parts; 2] && flagged, "Fast is wrong on {}", case(x));
                right.push(parts);
            }
            Err(error) => {
                ensure!(scalar_error(x) == [Some(error); 2], "Fast is wrong on {}", case(x))
            }
        }
    }
    // A small core links no wide pass for some of these. Its second pass errs by far less than the
    // margin of a close call, except on the largest powers, so these inputs vouch for every engine.
    let is_large_power = |&(_, parts): &(&T, &[T; 2])| {
        function == Function::Exp && parts[0] > 1 && parts[0] != T::MAX
    };
    let large_powers = arguments.iter().zip(&right).filter(is_large_power).map(|(&x, _)| case(x));
    for case in close.iter().copied().chain(large_powers) {
        check_engines(&case, case.expected(), Method::ALL)?;
    }
    let (mut first, mut second) = (vec![T::ZERO; arguments.len()], vec![T::ZERO; arguments.len()]);
    if right.is_empty() {
        let refused = Err(SliceError::Element { index: 0, error: Error::Domain });
        ensure!(
            slice_error(&arguments, &mut first) == refused,
            "the slice form accepts {}",
            case(arguments[0])
        );
        return Ok(close);
    }
    let levels = match slice::vector_level() {
        VectorLevel::Avx512 => vec![VectorLevel::Avx512, VectorLevel::Avx2],
        best => vec![best],
    };
    for level in levels {
        // What the last level wrote must not pass for this one's work.
        first.fill(T::DELTA);
        second.fill(if function.results() == 2 { T::DELTA } else { T::ZERO });
        at_level(level, || over_slice(&arguments, &mut first, &mut second))
            .context("a vector level vanished")?;
        if let Some(i) = (0..right.len()).find(|&i| [first[i], second[i]] != right[i]) {
            bail!("the slice form at {level} is wrong on {}", case(arguments[i]));
        }
    }
    Ok(close)
}

fn plan(options: &Options) -> Vec<Sweep<'_>> {
    let functions = options.functions();
    let wide = [Format::of::<I16F16>(), Format::of::<I1F31>()];
    let usual: Vec<Format> = formats_of(8).chain(formats_of(16)).chain(wide).collect();
    let formats = if options.format.is_empty() { &usual } else { &options.format };
    let mut sweeps = Vec::new();
    for (&format, &function) in
        formats.iter().flat_map(|format| functions.iter().map(move |function| (format, function)))
    {
        let mut sweep = Sweep { function, format, engines: &options.engine };
        let bits = sweep.input_bits();
        if sweep.engines.is_empty() {
            sweep.engines = if bits < 32 { Method::ALL } else { &[Method::Fast] };
        }
        let usual = bits < 32 || MAIN_FUNCTIONS.contains(&function);
        if bits <= if options.short { 16 } else { 32 } && (usual || !options.format.is_empty()) {
            sweeps.push(sweep);
        }
    }
    sweeps
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let sweeps = plan(options);
    ensure!(
        !sweeps.is_empty(),
        "nothing to sweep: a sweep has at most 2^32 inputs, or 2^16 with --short"
    );
    let total: u64 = sweeps.iter().map(|sweep| 1 << sweep.input_bits()).sum();
    let progress = ProgressBar::new(total)
        .with_style(ProgressStyle::with_template("{wide_bar} {percent}% {eta} {msg:24}")?);
    let mut closest: BTreeMap<_, Vec<(f64, Case)>> = BTreeMap::new();
    for sweep in &sweeps {
        progress.set_message(format!("{} {}", sweep.function.name(), sweep.format));
        let count = 1_u64 << sweep.input_bits();
        let blocks = (0..count.div_ceil(BLOCK)).into_par_iter().map(|block| {
            progress.inc(BLOCK.min(count));
            let close = sweep.check(block * BLOCK..count.min((block + 1) * BLOCK))?;
            let ranked = close
                .into_iter()
                .filter(|_| options.record)
                .filter_map(|case| Some((oracle::bits_from_midpoint(&case)?, case)));
            anyhow::Ok(ranked.collect::<Vec<_>>())
        });
        let group = (
            sweep.format.bits(),
            sweep.function.name(),
            (sweep.format.bits() == 32).then(|| sweep.format.frac()),
        );
        let kept = closest.entry(group).or_default();
        kept.extend(blocks.try_reduce(Vec::new, |a, b| Ok([a, b].concat()))?);
        kept.sort_by(|a, b| b.0.total_cmp(&a.0));
        kept.truncate(KEPT);
        if count > 1 << 24 {
            progress.suspend(|| {
                println!("{} on {}: all {count} inputs right", sweep.function.name(), sweep.format)
            });
        }
    }
    progress.finish_and_clear();
    println!("{} sweeps, {total} inputs, no wrong result", sweeps.len());
    if options.record {
        record(closest.into_values().flatten())?;
    }
    if options.short || !options.format.is_empty() || !options.engine.is_empty() {
        return Ok(());
    }
    sweep_lanes(options.functions())
}

fn sweep_lanes(functions: &[Function]) -> anyhow::Result<()> {
    let status = Command::new(env!("CARGO"))
        .current_dir(crate::workspace_root())
        .args(["run", "--quiet", "--release", "--package", "xtask", "--bin", "lanes", "--"])
        .args(functions.iter().map(|function| function.name()))
        .status()
        .context("starting the sweep of the lanes")?;
    ensure!(status.success(), "the sweep of the lanes failed");
    Ok(())
}

fn record(closest: impl Iterator<Item = (f64, Case)>) -> anyhow::Result<()> {
    let mut text = String::from(
        "# The inputs nearest to a midpoint, from `cargo xtask verify --record`. Results are the oracle's.\n",
    );
    let mut nearest: BTreeMap<u32, f64> = BTreeMap::new();
    for (bits, case) in closest.filter(|&(bits, _)| bits > 0.0) {
        text += &(cases::row(&case, oracle::answer(&case)) + "\n");
        let most = nearest.entry(case.input.bits()).or_default();
        *most = most.max(bits);
    }
    nearest.iter().for_each(|(width, bits)| {
        println!("{width}-bit formats come within 2^-{bits:.1} ULP of a midpoint")
    });
    Ok(fs::write(crate::workspace_root().join("tests/cases/closest.tsv"), text)?)
}
