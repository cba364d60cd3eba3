//! `cargo xtask hardware`: what the generated cores cost on an iCE40.

mod chart;
mod synthesis;

use briggs_harness::{format, manual};
use briggs_hdl::{Architecture, Engine, Function, Request, Rounding};
use indicatif::ProgressBar;
use rayon::prelude::*;
use synthesis::Figures;

const PAGE: &str = "hardware.md";

/// `unrolled` is left out: it has no clock, and its logic is that of the pipeline.
const CLOCKED: [Architecture; 3] =
    [Architecture::Pipelined, Architecture::Iterative, Architecture::Serial];

/// The word lengths at which CORDIC and BKM are compared.
const WIDTHS: [u32; 3] = [12, 16, 24];

/// A label and a 16-bit core for each row of the area table.
fn catalogue() -> Vec<(String, Request)> {
    use Function::*;
    let row = |function: Function, input, output, detail: &str, change: fn(&mut Request)| {
        let mut request = Request::new(function, format(input), format(output));
        change(&mut request);
        (format!("`{}`{detail}", function.name()), request)
    };
    let plain = |function, input, output| row(function, input, output, "", |_| {});
    let on_bkm = |function, input, output| {
        row(function, input, output, ", BKM", |it| it.engine = Engine::Bkm)
    };
    vec![
        plain(SinCosTurns, "U0F16", "I1F15"),
        row(SinCosTurns, "U0F16", "I1F15", ", nearest", |it| it.rounding = Rounding::Nearest),
        plain(SinCos, "I3F13", "I1F15"),
        plain(Rotate, "I3F13", "I3F13"),
        row(Rotate, "I1F15", "I1F15", " by 30°", |it| it.angle = "30deg".parse().ok()),
        plain(ToPolar, "I1F15", "I3F13"),
        plain(Atan2, "I1F15", "I3F13"),
        plain(Atan2Turns, "I1F15", "I0F16"),
        plain(Hypot, "I1F15", "U1F15"),
        plain(Exp, "I4F12", "U4F12"),
        on_bkm(Exp, "I4F12", "U4F12"),
        plain(Ln, "U4F12", "I5F11"),
        on_bkm(Ln, "U4F12", "I5F11"),
        plain(Sqrt, "U4F12", "U2F14"),
        plain(Div, "I4F12", "I4F12"),
        plain(SinhCosh, "I3F13", "I5F11"),
    ]
}

/// Formats that take the whole circle and saturate nowhere but at ln 0.
fn contest(function: Function, bits: u32, engine: Engine) -> Request {
    let whole = if function == Function::Cexp { [3, 7] } else { [1, 5] };
    let [input, output] = whole.map(|whole| format(&format!("I{whole}F{}", bits - whole)));
    let mut request = Request::new(function, input, output);
    request.engine = engine;
    request
}

fn measure(requests: &[Request]) -> anyhow::Result<Vec<Figures>> {
    let bar = ProgressBar::new(requests.len() as u64);
    requests.par_iter().map(|request| synthesis::measure(request).inspect(|_| bar.inc(1))).collect()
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
    let figures = measure(&rows.iter().flat_map(scheduled).collect::<Vec<_>>())?;
    let lines =
        rows.iter().zip(figures.chunks(CLOCKED.len())).map(|((label, request), figures)| {
            [label.clone(), formats(request)]
                .into_iter()
                .chain(figures.iter().map(Figures::to_string))
                .collect()
        });
    Ok(manual::table(&["Core", "Formats", "Pipelined", "Iterative", "Serial"], lines))
}

pub fn run() -> anyhow::Result<()> {
    manual::replace_section(PAGE, "area", &area_table()?)?;

    let pairs = [Function::Cexp, Function::Cln].map(|function| WIDTHS.map(|bits| (function, bits)));
    let pairs = pairs.as_flattened();
    let both = |&(function, bits): &(Function, u32)| {
        [Engine::Cordic, Engine::Bkm].map(|engine| contest(function, bits, engine))
    };
    let requests: Vec<_> = pairs.iter().flat_map(both).collect();
    let figures = measure(&requests)?;
    let lines = requests.chunks(2).zip(figures.chunks(2)).map(|(requests, figures)| {
        let names = [format!("`{}`", requests[0].function.name()), formats(&requests[0])];
        let cells = format!("{} and {}", figures[0].cells, figures[1].cells);
        names.into_iter().chain(figures.iter().map(Figures::to_string)).chain([cells]).collect()
    });
    manual::replace_section(
        PAGE,
        "engines",
        &manual::table(&["Core", "Formats", "CORDIC", "BKM", "Logic cells"], lines),
    )?;
    let labels: Vec<_> =
        pairs.iter().map(|(function, bits)| format!("{} {bits}", function.name())).collect();
    chart::draw(&manual::path("images/hardware-engines.svg"), &labels, &figures)
}
