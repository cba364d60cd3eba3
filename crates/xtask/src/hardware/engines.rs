//! CORDIC beside BKM.

use briggs_harness::{format, manual};
use briggs_hdl::{Engine, Function, Request};

use super::synthesis::{self, Figures};
use super::{chart, formats, measure};

const PAGE: &str = "cordic-or-bkm.md";

/// The word lengths at which CORDIC and BKM are compared.
const WIDTHS: [u32; 3] = [12, 16, 24];

/// Formats that take the whole circle and saturate nowhere but at ln 0.
fn contest(function: Function, bits: u32, engine: Engine) -> Request {
    let whole = if function == Function::Cexp { [3, 7] } else { [1, 5] };
    let [input, output] = whole.map(|whole| format(&format!("I{whole}F{}", bits - whole)));
    let mut request = Request::new(function, input, output);
    request.engine = engine;
    request
}

/// Writes the table and the chart of CORDIC beside BKM.
pub fn record() -> anyhow::Result<()> {
    let pairs = [Function::Cexp, Function::Cln].map(|function| WIDTHS.map(|bits| (function, bits)));
    let pairs = pairs.as_flattened();
    let both = |&(function, bits): &(Function, u32)| {
        [Engine::Cordic, Engine::Bkm].map(|engine| contest(function, bits, engine))
    };
    let requests: Vec<_> = pairs.iter().flat_map(both).collect();
    let figures = measure(&requests, synthesis::on_ice40)?;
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
