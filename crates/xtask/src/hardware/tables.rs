//! The cores of the table engine, and the manual's table of all the engines side by side.

use briggs_harness::manual;
use briggs_hdl::{Engine, Multiplier, Request, Rounding};

use super::sections::{self, Cells};
use super::{Row, row, synthesis};

/// What a cell says where there is no such core.
const NONE: &str = "-";

fn catalogue() -> Vec<Row> {
    let plain = |core, input, output| row(core, input, output, "", |_| {});
    vec![
        plain("tanh", "I3F5", "I1F7"),
        plain("tanh", "I4F12", "I1F15"),
        plain("sigmoid", "I4F12", "U0F16"),
        plain("gelu", "I4F12", "I4F12"),
        row("gelu", "I4F12", "I4F12", ", nearest", |it| it.rounding = Rounding::Nearest),
        plain("ln", "U4F12", "I5F11"),
        plain("exp", "I4F12", "U4F12"),
        plain("sqrt", "U4F12", "U2F14"),
        plain("recip", "I4F12", "I4F12"),
        plain("sin_cos", "I7F9", "I1F15"),
        plain("sin_cos_turns", "U0F16", "I1F15"),
        plain("sin_cos_turns", "U0F20", "I1F19"),
        plain("oscillator", "U0F32", "I1F15"),
        super::mixer(),
    ]
}

pub fn record(only_new: bool) -> anyhow::Result<()> {
    let heads = ["Core", "Formats", "In logic", "With DSP, iCE40", "With DSP, 7-series"];
    sections::record("tables", &heads, &catalogue(), only_new, |request: &Request| {
        let mut request = request.clone();
        request.engine = Engine::Table;
        let in_logic = match request.check() {
            Ok(()) => synthesis::on_ice40(&request)?.to_string(),
            Err(_) => NONE.into(),
        };
        request.multiplier = Multiplier::Dsp;
        let core = synthesis::generate(&request)?;
        let [ice40, xilinx] = synthesis::with_blocks(&request, &core)?
            .map(|[luts, products, memories]| format!("{luts} + {products} DSP + {memories} RAM"));
        Ok(vec![in_logic, format!("{ice40} / {}", core.latency()), xilinx])
    })
}

/// Gathers it from the figures on record.
pub fn side_by_side() -> anyhow::Result<()> {
    let (tables, others) = (sections::read("tables")?, sections::read("area")?);
    let line = |table: &Cells| {
        let find = |detail: &str, column: usize| {
            let names = [format!("{}{detail}", table[0]), table[1].clone()];
            others.iter().find(|row| row.starts_with(&names)).map(|row| row[column].clone())
        };
        let digits = find(", digits, nearest", 2).map(|cell| format!("{cell}, digits"));
        let cells = [find("", 2), find("", 4), find(", BKM", 2).or(digits)];
        table[..4].iter().cloned().chain(cells.map(|cell| cell.unwrap_or(NONE.into()))).collect()
    };
    let heads = ["Core", "Formats", "Table", "Table with DSP", "CORDIC", "CORDIC, serial", "BKM"];
    let table = manual::table(&heads, tables.iter().map(line));
    Ok(manual::replace_section("hardware.md", "side by side", &table)?)
}
