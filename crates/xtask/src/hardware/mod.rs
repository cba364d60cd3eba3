//! `cargo xtask hardware`: what the generated cores cost on an iCE40 and on a Xilinx 7-series part.

mod chart;
mod engines;
mod synthesis;

use briggs_harness::{format, manual};
use briggs_hdl::{Architecture, Engine, Request, Rounding};
use indicatif::ProgressBar;
use rayon::prelude::*;
use synthesis::Figures;

const PAGE: &str = "hardware.md";

/// `unrolled` is left out: it has no clock, and its logic is that of the pipeline.
const CLOCKED: [Architecture; 3] =
    [Architecture::Pipelined, Architecture::Iterative, Architecture::Serial];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Table {
    /// Area and clock of each function, in each architecture.
    Area,
    /// The same by steps per stage.
    Depth,
    /// CORDIC beside BKM, with its chart.
    Engines,
}

#[derive(clap::Args)]
pub struct Options {
    /// What to measure. The default is everything.
    tables: Vec<Table>,
}

/// A label and a 16-bit core for each row of the area table.
fn catalogue() -> Vec<(String, Request)> {
    let row = |core: &str, input, output, detail: &str, change: fn(&mut Request)| {
        let mut request =
            Request::named(core, format(input), format(output)).expect("it is a core");
        change(&mut request);
        (format!("`{core}`{detail}"), request)
    };
    let plain = |core, input, output| row(core, input, output, "", |_| {});
    let on_bkm =
        |core, input, output| row(core, input, output, ", BKM", |it| it.engine = Engine::Bkm);
    vec![
        plain("sin_cos_turns", "U0F16", "I1F15"),
        row("sin_cos_turns", "U0F16", "I1F15", ", nearest", |it| it.rounding = Rounding::Nearest),
        plain("oscillator", "U0F16", "I1F15"),
        plain("oscillator", "U0F32", "I1F15"),
        plain("sin_cos", "I3F13", "I1F15"),
        plain("rotate", "I3F13", "I3F13"),
        row("rotate", "I1F15", "I1F15", " by 30°", |it| it.angle = "30deg".parse().ok()),
        row("rotate_turns", "I1F15", "I1F15", " by `U0F16`", |it| {
            it.angle_format = Some(format("U0F16"))
        }),
        plain("from_polar", "I3F13", "I3F13"),
        plain("to_polar", "I1F15", "I3F13"),
        plain("atan2", "I1F15", "I3F13"),
        plain("atan2_turns", "I1F15", "I0F16"),
        plain("phase", "I1F15", "I0F16"),
        plain("hypot", "I1F15", "U1F15"),
        plain("asin", "I1F15", "I2F14"),
        plain("atan", "I4F12", "I2F14"),
        plain("exp", "I4F12", "U4F12"),
        on_bkm("exp", "I4F12", "U4F12"),
        plain("ln", "U4F12", "I5F11"),
        on_bkm("ln", "U4F12", "I5F11"),
        plain("sinh_cosh", "I3F13", "I5F11"),
        plain("tanh", "I4F12", "I1F15"),
        plain("atanh", "I1F15", "I4F12"),
        plain("sqrt", "U4F12", "U2F14"),
        row("sqrt", "U4F12", "U2F14", ", digits, nearest", |it| {
            (it.engine, it.rounding) = (Engine::Digits, Rounding::Nearest);
        }),
        plain("rsqrt", "U4F12", "U4F12"),
        plain("div", "I4F12", "I4F12"),
        plain("recip", "I4F12", "I4F12"),
    ]
}

fn measure<T: Send>(
    requests: &[Request],
    on: fn(&Request) -> anyhow::Result<T>,
) -> anyhow::Result<Vec<T>> {
    let bar = ProgressBar::new(requests.len() as u64);
    requests.par_iter().map(|request| on(request).inspect(|_| bar.inc(1))).collect()
}

fn formats(request: &Request) -> String {
    format!("`{}` → `{}`", request.input, request.output)
}

fn area_table() -> anyhow::Result<String> {
    let rows = catalogue();
    let scheduled = |(_, request): &(String, Request)| {
        CLOCKED.map(|architecture| {
            let mut request = request.clone();
            request.architecture = architecture;
            request
        })
    };
    let on_ice40 =
        measure(&rows.iter().flat_map(scheduled).collect::<Vec<_>>(), synthesis::on_ice40)?;
    let pipelines: Vec<_> = rows.iter().map(|row| row.1.clone()).collect();
    let on_xilinx = measure(&pipelines, synthesis::on_xilinx)?;
    let figures = on_ice40.chunks(CLOCKED.len()).zip(on_xilinx);
    let lines = rows.iter().zip(figures).map(|((label, request), (ice40, [luts, flip_flops]))| {
        let cells = ice40.iter().map(Figures::to_string).chain([format!("{luts} / {flip_flops}")]);
        [label.clone(), formats(request)].into_iter().chain(cells).collect()
    });
    let heads = ["Core", "Formats", "Pipelined", "Iterative", "Serial", "7-series, pipelined"];
    Ok(manual::table(&heads, lines))
}

/// The three cores of a radio, at each of a few steps per stage.
fn depth_table() -> anyhow::Result<String> {
    let (mut names, mut requests) = (Vec::new(), Vec::new());
    for core in ["`oscillator`", "`rotate_turns`", "`phase`"] {
        let row = catalogue().into_iter().find(|row| row.0.starts_with(core));
        let (label, mut request) = row.expect("it is in the catalogue");
        for steps in [1, 2, 4] {
            request.steps_per_stage = steps;
            names.push([label.clone(), formats(&request), steps.to_string()]);
            requests.push(request.clone());
        }
    }
    let lines =
        names.into_iter().zip(measure(&requests, synthesis::on_ice40)?).map(|(names, core)| {
            let figures = [
                core.luts.to_string(),
                core.flip_flops.to_string(),
                core.clock(),
                core.latency.to_string(),
            ];
            names.into_iter().chain(figures).collect()
        });
    Ok(manual::table(&["Core", "Formats", "N", "LUT4", "Flip-flops", "MHz", "Latency"], lines))
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let all = clap::ValueEnum::value_variants();
    let tables = if options.tables.is_empty() { all } else { &options.tables[..] };
    for table in tables {
        match table {
            Table::Area => manual::replace_section(PAGE, "area", &area_table()?)?,
            Table::Depth => manual::replace_section(PAGE, "depth", &depth_table()?)?,
            Table::Engines => engines::record()?,
        }
    }
    Ok(())
}
