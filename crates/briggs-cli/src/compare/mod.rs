//! `briggs compare`.

mod calls;
mod iterations;
mod timing;

use std::path::PathBuf;

use anyhow::{Context, ensure};
use bkm::typenum::{U56, U120};
use briggs::dynamic::{Format, Function, Method};
use cordic_core::{StepCount, Word};
use iterations::{Primitive, Runs};
use timing::{SAMPLES, spread, time};

use crate::format::Spelling;
use crate::plot::{self, Panel, Style};
use crate::{names, output};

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

pub fn run(options: &Options) -> anyhow::Result<()> {
    let (function, format) = (options.function, options.format.resolve());
    let Some(primitive) = Primitive::behind(function) else {
        ensure!(options.svg.is_none(), "{} has no single iteration to draw", function.name());
        return output::write(None, |out| Ok(writeln!(out, "{}", calls::times(function, format))?));
    };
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
                style: Style::Lines,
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
        Ok(writeln!(out, "{}", calls::times(function, format))?)
    })
}
