//! `briggs compare`.

mod iterations;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Context;
use bkm::typenum::{U56, U120};
use briggs::dynamic::{Format, Function, Method};
use cordic_core::{StepCount, Word};
use iterations::{Primitive, Runs};

use crate::format::Spelling;
use crate::plot::{self, Panel};
use crate::{names, output};

const SAMPLES: u64 = 4096;

#[derive(clap::Args)]
pub struct Options {
    #[arg(value_parser = names::function(), ignore_case = true)]
    function: Function,
    /// I16F16, u8f8, q15, Q1.31, or any other of 2 to 128 bits.
    #[arg(short, long, default_value = "I16F16")]
    format: Spelling,
    /// Draw the table in this file.
    #[arg(long)]
    svg: Option<PathBuf>,
}

/// One step count. Each pair is CORDIC's figure and then BKM's.
struct Row {
    steps: u32,
    ulps: [f64; 2],
    nanoseconds: [f64; 2],
}

/// Bits that cover their range evenly, for argument `column` of sample `index`.
fn spread(index: u64, column: usize) -> u64 {
    index.wrapping_mul(
        [
            0x9e37_79b9_7f4a_7c15,
            0x6a09_e667_f3bc_c909,
            0xbb67_ae85_84ca_a73b,
            0x3c6e_f372_fe94_f82b,
        ][column],
    )
}

/// The mean time of `call`, in the best of five rounds.
fn time<A, R>(arguments: &[A], call: impl Fn(&A) -> R) -> f64 {
    let round = |_| {
        let start = Instant::now();
        arguments.iter().for_each(|argument| _ = black_box(call(black_box(argument))));
        start.elapsed().as_secs_f64() * 1e9 / arguments.len() as f64
    };
    (0..5).map(round).fold(f64::INFINITY, f64::min)
}

fn by_step_count<W: Word, N: StepCount>(
    primitive: Primitive,
    format: Format,
) -> anyhow::Result<Vec<Row>> {
    let (function, ranges) = primitive.definition();
    let word = Format::new(true, 128, i128::FRAC).context("a word is a format")?;
    let (mut arguments, mut exact) = (Vec::new(), Vec::new());
    for index in 0..SAMPLES {
        let pair: [i64; 2] = std::array::from_fn(|i| {
            let (low, high) = ranges[i];
            ((low + (high - low) * spread(index, i) as f64 / u64::MAX as f64) * i64::ONE as f64)
                as i64
        });
        arguments.push(pair.map(Word::resize::<W>));
        exact.push(function.evaluate(
            Method::Fast,
            &pair.map(Word::resize)[..function.arguments()],
            word,
            word,
        )?);
    }
    let row = |steps: u32| {
        let runs = Runs::<W, N>::new(steps);
        let measure = |iterate: &dyn Fn(&[W; 2]) -> [W; 2]| {
            let pairs = arguments
                .iter()
                .zip(&exact)
                .flat_map(|(pair, exact)| iterate(pair).into_iter().zip(exact.parts()));
            let worst = pairs
                .map(|(found, &exact)| found.resize::<i128>().abs_diff(exact))
                .max()
                .unwrap_or(0);
            (
                worst as f64 * 2_f64.powi(format.frac() as i32 - i128::FRAC as i32),
                time(&arguments, iterate),
            )
        };
        let (cordic, bkm) = (
            measure(&|&pair| runs.cordic(primitive, pair)),
            measure(&|&pair| runs.bkm(primitive, pair)),
        );
        Row { steps, ulps: [cordic.0, bkm.0], nanoseconds: [cordic.1, bkm.1] }
    };
    let last = (format.frac() + 8).min(N::COUNT);
    let stride = last.div_ceil(12);
    Ok((stride..=last).step_by(stride as usize).map(row).collect())
}

/// The time of the whole correctly rounded call on each engine, over arguments below 4.
fn whole_calls(function: Function, format: Format) -> String {
    let size = (format.frac() + 2).min(format.bits() - 1);
    let argument =
        |index, column| (u128::from(spread(index, column)) << 64 >> (128 - size)) as i128;
    let call = |method, raw: &[i128; 4]| {
        function.evaluate(method, &raw[..function.arguments()], format, format)
    };
    let samples = (0..SAMPLES).map(|index| std::array::from_fn(|column| argument(index, column)));
    let defined: Vec<_> = samples.filter(|raw| call(Method::Fast, raw).is_ok()).collect();
    if defined.is_empty() {
        return format!("{} is defined nowhere in {format}", function.name());
    }
    let times: Vec<_> = Method::ALL
        .iter()
        .map(|&method| format!("{method:?} {:.0} ns", time(&defined, |raw| call(method, raw))))
        .collect();
    format!(
        "correctly rounded {} in {format}, format chosen at run time: {}",
        function.name(),
        times.join(", ")
    )
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (function, format) = (options.function, options.format.resolve());
    let primitive = Primitive::behind(function)
        .with_context(|| format!("{} has no iteration to compare", function.name()))?;
    let rows = match format.frac() {
        ..=40 => by_step_count::<i64, U56>(primitive, format)?,
        _ => by_step_count::<i128, U120>(primitive, format)?,
    };
    let iterated = primitive.definition().0.name();
    if let Some(file) = &options.svg {
        let panel = |title, axis, value: &dyn Fn(&Row, usize) -> f64| {
            let line = |engine| {
                rows.iter().map(|row| (f64::from(row.steps), value(row, engine))).collect()
            };
            Panel {
                title,
                axes: ["steps in each run", axis],
                lines: vec![("CORDIC", line(0)), ("BKM", line(1))],
                is_path: false,
            }
        };
        let error =
            panel(format!("{iterated}: worst error in {format}"), "log2 of ULP", &|row, engine| {
                row.ulps[engine].log2()
            });
        plot::save(
            file,
            &[
                error,
                panel(format!("{iterated}: time"), "ns", &|row, engine| row.nanoseconds[engine]),
            ],
        )?;
    }
    let header =
        ["steps", "CORDIC ULP", "BKM ULP", "CORDIC ns", "BKM ns"].map(String::from).to_vec();
    let cells = |row: &Row| {
        let ulps = row.ulps.map(|ulps| {
            if (1e-3..1e6).contains(&ulps) { format!("{ulps:.3}") } else { format!("{ulps:.2e}") }
        });
        [row.steps.to_string()]
            .into_iter()
            .chain(ulps)
            .chain(row.nanoseconds.map(|time| format!("{time:.1}")))
            .collect()
    };
    output::write(None, |out| {
        writeln!(
            out,
            "the iterations for {iterated} on {SAMPLES} reduced arguments: worst error in {format}, and time"
        )?;
        output::table(
            out,
            &[header].into_iter().chain(rows.iter().map(cells)).collect::<Vec<_>>(),
        )?;
        Ok(writeln!(out, "{}", whole_calls(function, format))?)
    })
}
