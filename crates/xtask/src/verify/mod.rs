//! The long checks: every input of the sweeps, every hard case, and the slice forms, against the oracle's digests.

mod typed;

use std::process::Command;

use anyhow::{Context, ensure};
use briggs::dynamic::probe::ALL_BITS;
use briggs::dynamic::{Format, Function, Method};
use briggs_harness::approx::check_faithful;
use briggs_harness::block::Block;
use briggs_harness::calls::Way;
use briggs_harness::sweep::Sweep;
use briggs_harness::{Case, has_lanes, parse_format, parse_function};
use indicatif::ProgressBar;
use rayon::prelude::*;

#[derive(clap::Args)]
pub struct Options {
    /// Check only these functions.
    #[arg(long, value_delimiter = ',', value_parser = parse_function)]
    function: Vec<Function>,
    /// Only sweep these formats, such as I16F16, for every chosen function of up to 2^32 inputs.
    /// A sweep that has no digest asks the oracle for each input.
    #[arg(long, value_delimiter = ',', value_parser = parse_format)]
    format: Vec<Format>,
    /// Only sweep, on these engines. The default is all three, or Fast where there are 2^32 inputs.
    #[arg(long, value_delimiter = ',', value_parser = parse_engine)]
    engine: Vec<Method>,
    /// Only run the sweeps of up to 2^16 inputs.
    #[arg(long)]
    short: bool,
    /// Only replay the inputs of 32-bit formats that are nearest to a midpoint.
    #[arg(long, conflicts_with_all = ["format", "engine", "short"])]
    nearest: bool,
    /// Only run the sweeps.
    #[arg(long, conflicts_with = "nearest")]
    sweeps: bool,
    /// Only check the slice forms.
    #[arg(long, conflicts_with_all = ["format", "engine", "short", "nearest", "sweeps"])]
    slices: bool,
}

fn parse_engine(name: &str) -> Result<Method, String> {
    let named = |method: &Method| format!("{method:?}").eq_ignore_ascii_case(name);
    let found = Method::ALL.iter().copied().find(named);
    found.ok_or_else(|| "the engines are fast, cordic and bkm".into())
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let functions = if options.function.is_empty() { Function::ALL } else { &options.function };
    let only_sweeps =
        options.sweeps || options.short || !options.format.is_empty() || !options.engine.is_empty();
    let is_all = !(only_sweeps || options.nearest || options.slices);
    let mut count = 0;
    if is_all || options.nearest {
        count += check("hard cases", &Block::of_hard_cases(functions), hard_cases)?;
    }
    if is_all || only_sweeps {
        count += sweep(options, functions)?;
    }
    let real = Vec::from_iter(functions.iter().filter(|&&f| has_lanes(f)).map(|f| f.name()));
    if (is_all || options.slices) && !real.is_empty() {
        let status = Command::new(env!("CARGO"))
            .current_dir(crate::workspace_root())
            .args(["run", "--quiet", "--release", "--package", "xtask", "--bin", "lanes", "--"])
            .args(real)
            .status()
            .context("starting the sweep of the lanes")?;
        ensure!(status.success(), "the sweep of the lanes failed");
        return Ok(());
    }
    ensure!(count > 0, "nothing to check: docs/accuracy.md lists what is swept and scanned");
    Ok(())
}

fn hard_cases(block: &Block) -> Result<(), String> {
    block.check(Method::ALL, Way::ALL)?;
    block.cases().try_for_each(|case| {
        faithfully(&[case], Method::ALL)?;
        let is_decided = case.probe(Method::Fast).wide().is_some_and(|[_, last]| last.decided);
        is_decided.then_some(()).ok_or_else(|| format!("the wide pass cannot decide {case}"))
    })
}

/// Holds `Faithful` to its promise, on like `cases` whose correctly rounded results have just met their digest.
fn faithfully(cases: &[Case], engines: &[Method]) -> Result<(), String> {
    let (like, mut exact) = (cases[0], cases[0].probe(Method::Fast));
    let mut calls = Vec::from_iter(engines.iter().map(|&m| (m, like.probe(m).wanting(ALL_BITS))));
    cases.iter().try_for_each(|case| {
        exact.set(case.raw);
        let nearest = exact.trace().answer;
        calls.iter_mut().try_for_each(|(engine, call)| {
            call.set(case.raw);
            check_faithful(case, call.approximate(), nearest)
                .map_err(|why| format!("{engine:?} {why}"))
        })
    })
}

fn sweep(options: &Options, functions: &[Function]) -> anyhow::Result<u64> {
    let each =
        |&format: &Format| functions.iter().map(move |&function| Sweep::of(function, format));
    let mut sweeps: Vec<Sweep> = match &options.format[..] {
        [] => Sweep::short().chain(Sweep::of_rotations()).chain(Sweep::long()).collect(),
        formats => formats.iter().flat_map(each).collect(),
    };
    let most = if options.short { 1 << 16 } else { 1 << 32 };
    sweeps.retain(|sweep| sweep.count() <= most && functions.contains(&sweep.function));
    let mut total = 0;
    for (what, counts) in
        [("2^16", 0..=1 << 16), ("2^24", 1 << 17..=1 << 24), ("2^32", 1 << 25..=most)]
    {
        let blocks =
            Block::of_sweeps(sweeps.iter().copied().filter(|s| counts.contains(&s.count())));
        let engines = match &options.engine[..] {
            [] if *counts.end() < 1 << 32 => Method::ALL,
            [] => &[Method::Fast],
            chosen => chosen,
        };
        total += check(&format!("inputs in sweeps of up to {what}"), &blocks, |block| {
            if *counts.end() <= 1 << 16 {
                block.check(engines, Way::ALL)?;
                return faithfully(&Vec::from_iter(block.cases()), engines);
            }
            let typed = (engines == [Method::Fast]).then(|| typed::check(block)).flatten();
            typed.unwrap_or_else(|| block.check(engines, &[Way::Typed, Way::OnSmallCore]))
        })?;
    }
    Ok(total)
}

/// Runs `check` on each block, and says how many inputs there were.
fn check(
    what: &str,
    blocks: &[Block],
    check: impl Fn(&Block) -> Result<(), String> + Sync,
) -> anyhow::Result<u64> {
    let progress = ProgressBar::new(blocks.len() as u64);
    let checked = blocks.par_iter().try_for_each(|block| check(block).map(|()| progress.inc(1)));
    progress.finish_and_clear();
    checked.map_err(anyhow::Error::msg)?;
    let count = blocks.iter().map(|block| block.indices.end - block.indices.start).sum();
    if count > 0 {
        println!("{count} {what}: no wrong result");
    }
    Ok(count)
}
