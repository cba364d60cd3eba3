//! CORDIC beside BKM, on an iCE40 and in plain gates.

mod chart;
mod data;
mod gates;

use briggs_harness::{format, manual};
use briggs_hdl::{Adders, Core, Engine, Request};
use data::{ALL_STEPS, Data, Key};

use super::synthesis;

const PAGE: &str = "cordic-or-bkm.md";

const DESIGNS: [(&str, Engine, Adders); 3] = [
    ("CORDIC", Engine::Cordic, Adders::Plain),
    ("BKM", Engine::Bkm, Adders::Plain),
    ("carry-save", Engine::Bkm, Adders::CarrySave),
];

const COMPLEX: [&str; 2] = ["cexp", "cln"];
const WIDTHS: [u32; 4] = [12, 16, 24, 32];

/// These are compared at [`USUAL_BITS`] alone.
const ROTATIONS: [&str; 2] = ["sin_cos_turns", "rotate_turns"];
const USUAL_BITS: u32 = 16;

/// The steps per stage. Routing takes long, so the wider cores are routed only with the first.
const DEPTHS: [u32; 3] = [1, 2, 4];

/// Each core at each of its widths, the narrowest first.
fn contests() -> impl Iterator<Item = (&'static str, u32)> {
    let complex = COMPLEX.into_iter().flat_map(|core| WIDTHS.map(|bits| (core, bits)));
    complex.chain(ROTATIONS.map(|core| (core, USUAL_BITS)))
}

/// Formats that take the whole circle. The complex functions saturate nowhere but at ln 0.
fn request(core: &str, bits: u32) -> Request {
    let word = |sign: char, whole: u32| format(&format!("{sign}{whole}F{}", bits - whole));
    let (input, output) = match core {
        "cexp" => (word('I', 3), word('I', 7)),
        "cln" => (word('I', 1), word('I', 5)),
        "sin_cos_turns" => (word('U', 0), word('I', 1)),
        _ => (word('I', 1), word('I', 1)),
    };
    let mut request = Request::named(core, input, output).expect("it is a core");
    request.angle_format = (core == "rotate_turns").then(|| word('U', 0));
    request
}

/// Measures each core whose Verilog has changed, and then writes the page.
pub fn record() -> anyhow::Result<()> {
    let mut data = Data::read()?;
    for (core, bits) in contests() {
        for (design, engine, adders) in DESIGNS {
            let mut request = request(core, bits);
            (request.engine, request.adders) = (engine, adders);
            if request.check().is_err() {
                continue;
            }
            let sized = synthesis::generate(&request)?;
            // The name is only that of the folder for the tools' logs.
            request.name += &format!("-{adders}");
            let routed = DEPTHS.into_iter().take(if bits > USUAL_BITS { 1 } else { DEPTHS.len() });
            for steps in routed.chain([ALL_STEPS]) {
                request.steps_per_stage = steps;
                let key = Key { core, design, bits, steps };
                measure(&mut data, key, &request, &sized.with_steps_per_stage(steps)?)?;
            }
        }
    }
    redraw()
}

fn measure(data: &mut Data, key: Key, request: &Request, core: &Core) -> anyhow::Result<()> {
    let (verilog, Key { bits, steps, .. }) = (core.verilog(), key);
    let mix = |digest: u32, byte| digest.wrapping_mul(33).wrapping_add(u32::from(byte));
    let digest = f64::from(synthesis::code(&verilog).bytes().fold(0, mix));
    if data.get(key, "digest") == Some(digest) {
        return Ok(());
    }
    eprintln!("{} on {}, {bits} bits, {steps} steps a stage", key.core, key.design);
    let mut row = vec![Some(digest), Some(core.latency().into())];
    row.extend(match steps {
        1 | ALL_STEPS => gates::measure(&verilog)?.map(|figure| Some(figure.into())),
        _ => [None; 3],
    });
    // Neither a longer word nor fewer registers will make a core fit whose LUTs alone do not.
    let overflows = |bits| {
        data.get(Key { bits, steps: 1, ..key }, "lut4") > Some(synthesis::DEVICE_CELLS.into())
    };
    let is_hopeless =
        WIDTHS.into_iter().any(|other| (other, 1) < (bits, steps) && overflows(other));
    row.extend(match steps {
        ALL_STEPS => [None; 4],
        _ if is_hopeless => [None, None, None, Some(0.0)],
        _ => {
            let it = synthesis::route(request, core)?;
            let clock = it.megahertz.unwrap_or(0.0);
            [it.luts.into(), it.flip_flops.into(), it.cells.into(), clock].map(Some)
        }
    });
    Ok(data.set(key, &row)?)
}

/// Writes the tables and the chart from the figures on record.
pub fn redraw() -> anyhow::Result<()> {
    let data = &Data::read()?;
    let on_ice40 = |key| match data.get(key, "mhz")? {
        0.0 => Some("does not fit".into()),
        clock => Some(format!(
            "{} / {clock:.0} / {:.0}",
            data.get(key, "cells")?,
            data.nanoseconds(key)?
        )),
    };
    let depths = |key| {
        let whole = data.get(Key { steps: ALL_STEPS, ..key }, "depth")?;
        Some(format!("{} / {} / {whole}", data.get(key, "depth")?, data.get(key, "stages")?))
    };
    let sizes =
        |key| Some(format!("{} / {}", data.get(key, "gates")?, data.get(key, "flip_flops")?));
    manual::replace_section(PAGE, "ice40", &table(&DEPTHS, on_ice40))?;
    manual::replace_section(PAGE, "depths", &table(&[1], depths))?;
    manual::replace_section(PAGE, "sizes", &table(&[1], sizes))?;
    chart::draw(&manual::path("images/cordic-or-bkm.svg"), data)
}

/// A column for each design. At [`USUAL_BITS`] there is a row for each of `depths`.
fn table(depths: &[u32], cell: impl Fn(Key<'static>) -> Option<String>) -> String {
    let has_depths = depths.len() > 1;
    let rows = contests().flat_map(|(core, bits)| {
        let depths = if bits == USUAL_BITS { depths } else { &depths[..1] };
        depths.iter().map(move |&steps| (core, bits, steps))
    });
    let rows = rows.map(|(core, bits, steps)| {
        let names = [format!("`{core}`"), bits.to_string()];
        let cells = DESIGNS.map(|(design, ..)| cell(Key { core, design, bits, steps }));
        let names = names.into_iter().chain(has_depths.then(|| steps.to_string()));
        names.chain(cells.map(Option::unwrap_or_default)).collect()
    });
    let names = ["Core", "Bits"].into_iter().chain(has_depths.then_some("Steps a stage"));
    manual::table(&Vec::from_iter(names.chain(DESIGNS.map(|design| title(design.0)))), rows)
}

fn title(design: &str) -> &str {
    if design == "carry-save" { "BKM, carry-save" } else { design }
}
