//! The long checks: sweeps of every input, the scan for the hardest, and the lanes.

mod closest;
mod typed;

use std::process::Command;

use anyhow::{Context, ensure};
use briggs::dynamic::{Format, Function, Method};
use briggs_harness::nearest::{self, Reach, Scan};
use briggs_harness::sweep::Sweep;
use briggs_harness::{Case, oracle, parse_format};
use closest::Closest;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

/// A power of two, so that the arguments of a block all have one sign.
const BLOCK: u64 = 4096;

#[derive(clap::Args)]
pub struct Options {
    /// Check only these functions.
    #[arg(long, value_delimiter = ',', value_parser = parse_function)]
    function: Vec<Function>,
    /// Only sweep these formats, such as I16F16, for every chosen function of up to 2^32 inputs.
    #[arg(long, value_delimiter = ',', value_parser = parse_format)]
    format: Vec<Format>,
    /// Only sweep, on these engines. The default is all three, or Fast where there are 2^32 inputs.
    #[arg(long, value_delimiter = ',', value_parser = parse_engine)]
    engine: Vec<Method>,
    /// Only run the sweeps of up to 2^16 inputs.
    #[arg(long)]
    short: bool,
    /// Only scan the 32-bit formats for the inputs nearest to a midpoint, and check those.
    #[arg(long, conflicts_with_all = ["format", "engine", "short"])]
    nearest: bool,
    /// Only run the sweeps.
    #[arg(long, conflicts_with = "nearest")]
    sweeps: bool,
    /// Only compare the slice forms with the scalar call.
    #[arg(long, conflicts_with_all = ["format", "engine", "short", "nearest", "sweeps", "record"])]
    slices: bool,
    /// Update tests/cases/closest.tsv with the inputs nearest to a midpoint.
    #[arg(long)]
    record: bool,
}

impl Options {
    fn functions(&self) -> &[Function] {
        if self.function.is_empty() { Function::ALL } else { &self.function }
    }

    fn sweeps(&self) -> Vec<Sweep> {
        let mut sweeps: Vec<Sweep> = if self.format.is_empty() {
            let long = Sweep::over(typed::FORMATS.iter().map(|&(format, _)| format));
            let long = long.filter(|&sweep| typed::check_for(sweep).is_some());
            Sweep::of_short_formats(24).chain(long).collect()
        } else {
            Sweep::over(self.format.iter().copied()).collect()
        };
        let most = if self.short { 16 } else { 32 };
        sweeps.retain(|sweep| {
            sweep.input_bits() <= most && self.functions().contains(&sweep.function)
        });
        sweeps
    }
}

pub fn parse_function(name: &str) -> Result<Function, String> {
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

pub fn run(options: &Options) -> anyhow::Result<()> {
    if options.slices {
        return sweep_lanes(options.functions());
    }
    let mut closest = options.record.then(Closest::recorded).transpose()?;
    let mut note =
        |cases: Vec<Case>| closest.iter_mut().try_for_each(|closest| closest.record(&cases));
    let only_sweeps =
        options.sweeps || options.short || !options.format.is_empty() || !options.engine.is_empty();
    if !only_sweeps {
        let scanned = |function: &Function| options.functions().contains(function);
        let functions: Vec<_> = nearest::FUNCTIONS.into_iter().filter(scanned).collect();
        ensure!(
            !(options.nearest && functions.is_empty()),
            "the scan takes only exp, ln, sinh, cosh, sin and cos"
        );
        functions.into_iter().try_for_each(|function| note(scan(function)?))?;
    }
    if !options.nearest {
        sweep(options, &mut note)?;
    }
    closest.iter().for_each(Closest::print_nearest);
    if only_sweeps || options.nearest { Ok(()) } else { sweep_lanes(options.functions()) }
}

fn progress_bar(total: u64) -> anyhow::Result<ProgressBar> {
    Ok(ProgressBar::new(total)
        .with_style(ProgressStyle::with_template("{wide_bar} {percent}% {eta} {msg:24}")?))
}

/// Hands `note` the close calls of each sweep.
fn sweep(
    options: &Options,
    note: &mut impl FnMut(Vec<Case>) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let sweeps = options.sweeps();
    ensure!(
        !sweeps.is_empty(),
        "nothing to sweep: a sweep has at most 2^32 inputs, or 2^16 with --short"
    );
    let total: u64 = sweeps.iter().map(|sweep| 1 << sweep.input_bits()).sum();
    let progress = progress_bar(total)?;
    for &sweep in &sweeps {
        let (name, count) = (sweep.function.name(), 1_u64 << sweep.input_bits());
        progress.set_message(format!("{name} {}", sweep.format));
        let engines = match &options.engine[..] {
            [] if sweep.input_bits() < 32 => Method::ALL,
            [] => &[Method::Fast],
            chosen => chosen,
        };
        let blocks = (0..count.div_ceil(BLOCK)).into_par_iter().map(|block| {
            progress.inc(BLOCK.min(count));
            let block = block * BLOCK..count.min((block + 1) * BLOCK);
            match typed::check_for(sweep) {
                Some(check) if engines == [Method::Fast] => check(sweep.function, block),
                _ => sweep.check(block, engines).map_err(anyhow::Error::msg),
            }
        });
        note(blocks.try_reduce(Vec::new, joined)?)?;
        if count > 1 << 24 {
            progress.suspend(|| println!("{name} on {}: all {count} inputs right", sweep.format));
        }
    }
    progress.finish_and_clear();
    println!("{} sweeps, {total} inputs, no wrong result", sweeps.len());
    Ok(())
}

fn joined(mut first: Vec<Case>, second: Vec<Case>) -> anyhow::Result<Vec<Case>> {
    first.extend(second);
    Ok(first)
}

/// Checks and returns the calls of `function`, in all 32-bit formats, that come within reach of a midpoint.
fn scan(function: Function) -> anyhow::Result<Vec<Case>> {
    const PIECE: i64 = 1 << 24;
    let (progress, mut all) = (progress_bar(33)?.with_message(function.name()), Vec::new());
    for frac in 0..=32 {
        let scan = Scan::new(function, frac, Reach::for_frac(frac));
        let arguments = scan.arguments();
        let starts: Vec<i64> = arguments.clone().step_by(PIECE as usize).collect();
        let pieces = starts.into_par_iter().map(|start| {
            let found = scan.nearest(start..arguments.end.min(start + PIECE));
            let cases: Vec<Case> = found.into_iter().flat_map(|raw| scan.cases(raw)).collect();
            for case in &cases {
                let expected = oracle::answer(case);
                let checked =
                    Method::ALL.iter().try_for_each(|&engine| case.check(engine, expected));
                checked.map_err(anyhow::Error::msg)?;
                let attempts = case.probe(Method::Fast).wide();
                ensure!(
                    attempts.is_some_and(|[_, last]| last.decided),
                    "the wide pass cannot decide {case}"
                );
            }
            Ok(cases)
        });
        all.extend(pieces.try_reduce(Vec::new, joined)?);
        progress.inc(1);
    }
    progress.finish_and_clear();
    println!(
        "{} in all 32-bit formats: the {} calls nearest to a midpoint are right",
        function.name(),
        all.len()
    );
    Ok(all)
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
