//! `cargo xtask hardware`: what the generated cores cost on an iCE40 and on a Xilinx 7-series part.

mod engines;
mod sections;
mod synthesis;
mod tables;

use briggs_harness::format;
use briggs_hdl::{Architecture, Engine, Request, Rounding};
use sections::Cells;

/// `unrolled` is left out: it has no clock, and its logic is that of the pipeline.
const CLOCKED: [Architecture; 3] =
    [Architecture::Pipelined, Architecture::Iterative, Architecture::Serial];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Table {
    /// Area and clock of each function, in each architecture.
    Area,
    /// The same by steps per stage.
    Depth,
    /// The table engine, in logic and with DSP blocks.
    Tables,
    /// CORDIC beside BKM, where the Verilog has changed. From nothing it takes about 40 CPU-minutes.
    Engines,
    /// Only the tables and the chart of that, from the figures on record.
    EnginesPage,
}

#[derive(clap::Args)]
pub struct Options {
    /// What to measure. The default is everything.
    tables: Vec<Table>,
    /// For area, depth and tables: measure only the rows that are not on record. Delete a row to renew it.
    #[arg(long)]
    only_new: bool,
}

/// The cells that name a core, and its request.
type Row = (Cells, Request);

fn row(core: &str, input: &str, output: &str, detail: &str, change: fn(&mut Request)) -> Row {
    let mut request = Request::named(core, format(input), format(output)).expect("it is a core");
    change(&mut request);
    (vec![format!("`{core}`{detail}"), formats(&request)], request)
}

fn mixer() -> Row {
    row("rotate_turns", "I1F15", "I1F15", " by `U0F16`", |it| {
        it.angle_format = Some(format("U0F16"))
    })
}

/// The cores that shift and add.
fn catalogue() -> Vec<Row> {
    let plain = |core, input, output| row(core, input, output, "", |_| {});
    let on_bkm =
        |core, input, output| row(core, input, output, ", BKM", |it| it.engine = Engine::Bkm);
    vec![
        plain("sin_cos_turns", "U0F16", "I1F15"),
        row("sin_cos_turns", "U0F16", "I1F15", ", nearest", |it| it.rounding = Rounding::Nearest),
        plain("sin_cos_turns", "U0F20", "I1F19"),
        plain("oscillator", "U0F16", "I1F15"),
        plain("oscillator", "U0F32", "I1F15"),
        plain("oscillator", "U0F64", "I1F15"),
        plain("sin_cos", "I3F13", "I1F15"),
        plain("sin_cos", "I7F9", "I1F15"),
        plain("rotate", "I3F13", "I3F13"),
        row("rotate", "I1F15", "I1F15", " by 30°", |it| it.angle = "30deg".parse().ok()),
        mixer(),
        plain("from_polar", "I3F13", "I3F13"),
        plain("to_polar", "I1F15", "I3F13"),
        row("to_polar_turns", "I1F15", "U1F15", " with `I0F16`", |it| {
            it.angle_format = Some(format("I0F16"))
        }),
        plain("atan2", "I1F15", "I3F13"),
        plain("atan2_turns", "I1F15", "I0F16"),
        plain("phase", "I1F15", "I0F16"),
        plain("hypot", "I1F15", "U1F15"),
        plain("asin", "I1F15", "I2F14"),
        plain("atan", "I4F12", "I2F14"),
        plain("exp", "I4F12", "U4F12"),
        on_bkm("exp", "I4F12", "U4F12"),
        plain("db_to_amplitude", "I8F8", "U4F12"),
        plain("ln", "U4F12", "I5F11"),
        on_bkm("ln", "U4F12", "I5F11"),
        plain("log10", "U4F12", "I3F13"),
        plain("amplitude_to_db", "U0F16", "I8F8"),
        plain("sinh_cosh", "I3F13", "I5F11"),
        plain("tanh", "I3F5", "I1F7"),
        plain("tanh", "I4F12", "I1F15"),
        plain("sigmoid", "I4F12", "U0F16"),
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

fn formats(request: &Request) -> String {
    format!("`{}` → `{}`", request.input, request.output)
}

fn record_area(only_new: bool) -> anyhow::Result<()> {
    let heads = ["Core", "Formats", "Pipelined", "Iterative", "Serial", "7-series, pipelined"];
    sections::record("area", &heads, &catalogue(), only_new, |request| {
        let on_ice40 = CLOCKED.iter().map(|&architecture| {
            let mut request = request.clone();
            request.architecture = architecture;
            Ok(synthesis::on_ice40(&request)?.to_string())
        });
        let [luts, flip_flops] = synthesis::on_xilinx(request)?;
        on_ice40.chain([Ok(format!("{luts} / {flip_flops}"))]).collect()
    })
}

/// The three cores of a radio, at each of a few steps per stage.
fn record_depth(only_new: bool) -> anyhow::Result<()> {
    let mut rows = Vec::new();
    for core in ["`oscillator`", "`rotate_turns`", "`phase`"] {
        let row = catalogue().into_iter().find(|row| row.0[0].starts_with(core));
        let (names, mut request) = row.expect("it is in the catalogue");
        for steps in [1, 2, 4] {
            request.steps_per_stage = steps;
            rows.push(([names.clone(), vec![steps.to_string()]].concat(), request.clone()));
        }
    }
    let heads = ["Core", "Formats", "N", "LUT4", "Flip-flops", "MHz", "Latency"];
    sections::record("depth", &heads, &rows, only_new, |request| {
        let core = synthesis::on_ice40(request)?;
        let [luts, flip_flops, latency] =
            [core.luts, core.flip_flops, core.latency].map(|it| it.to_string());
        Ok(vec![luts, flip_flops, core.clock(), latency])
    })
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let all = clap::ValueEnum::value_variants();
    let tables = if options.tables.is_empty() { all } else { &options.tables[..] };
    for table in tables {
        match table {
            Table::Area => record_area(options.only_new)?,
            Table::Depth => record_depth(options.only_new)?,
            Table::Tables => tables::record(options.only_new)?,
            Table::Engines => engines::record()?,
            Table::EnginesPage => engines::redraw()?,
        }
    }
    tables::side_by_side()
}
