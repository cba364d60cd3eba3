//! The bar charts in the docs.

use std::error::Error;

use briggs_harness::manual;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::timing::{Timings, figure};

const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(86, 180, 233), RGBColor(230, 159, 0), RGBColor(150, 150, 150)];

pub fn draw(timings: &Timings) -> Result<(), Box<dyn Error>> {
    let slice = format!("slice {}", briggs::slice::vector_level());
    let peers = [
        ("Fast", "briggs"),
        (slice.as_str(), "briggs, slice form"),
        ("fixed_analytics", "fixed_analytics"),
        ("g_math", "g_math"),
    ];
    bars(timings, "peers.svg", &["sin_cos", "tanh", "ln", "exp", "sqrt"], &peers)?;
    let engines = ["Fast", "Cordic", "Bkm"].map(|name| (name, name));
    bars(
        timings,
        "engines.svg",
        &["exp", "ln", "sqrt", "div", "sin_cos", "atan2", "cexp", "cln"],
        &engines,
    )
}

/// One group of bars for each function, and one colour for each (entrant, label).
fn bars(
    timings: &Timings,
    file: &str,
    functions: &[&str],
    entrants: &[(&str, &str)],
) -> Result<(), Box<dyn Error>> {
    let time = |function: &str, name: &str| {
        timings.get(function, "I16F16", name).map(|timing| timing.nanoseconds)
    };
    let slowest = functions
        .iter()
        .flat_map(|function| entrants.iter().filter_map(|(name, _)| time(function, name)))
        .fold(0.0, f64::max);
    let path = manual::path("images").join(file);
    let root = SVGBackend::new(&path, (820, 380)).into_drawing_area();
    root.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&root)
        .caption("Nanoseconds per I16F16 call (less is better)", ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(28)
        .y_label_area_size(40)
        .build_cartesian_2d(-0.5..functions.len() as f64 - 0.5, 0.0..slowest * 1.35)?;
    chart
        .configure_mesh()
        .disable_mesh()
        .label_style(("sans-serif", 16))
        .x_labels(functions.len())
        .x_label_formatter(&|x| functions.get(x.round() as usize).unwrap_or(&"").to_string())
        .y_label_formatter(&|y| format!("{y:.0}"))
        .draw()?;
    let width = 0.84 / entrants.len() as f64;
    let above = TextStyle::from(("sans-serif", 14)).pos(Pos::new(HPos::Center, VPos::Bottom));
    for (slot, (&(name, label), colour)) in entrants.iter().zip(COLOURS).enumerate() {
        let left = |group: usize| group as f64 - 0.42 + slot as f64 * width;
        let bars = functions
            .iter()
            .enumerate()
            .filter_map(|(group, function)| Some((left(group), time(function, name)?)));
        chart
            .draw_series(
                bars.clone()
                    .map(|(x, y)| Rectangle::new([(x, 0.0), (x + width, y)], colour.filled())),
            )?
            .label(label)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled()));
        chart.draw_series(bars.map(|(x, y)| {
            Text::new(figure(y), (x + width / 2.0, y + slowest * 0.015), above.clone())
        }))?;
    }
    chart
        .configure_series_labels()
        .label_font(("sans-serif", 16))
        .position(SeriesLabelPosition::UpperLeft)
        .draw()?;
    Ok(root.present()?)
}
