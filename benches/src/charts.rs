//! The charts in the docs.

use std::error::Error;

use briggs::slice::VectorLevel;
use briggs_harness::manual;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::timing::{Timings, figure};

const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(230, 159, 0), RGBColor(130, 130, 130)];

pub fn draw(timings: &Timings, level: VectorLevel) -> Result<(), Box<dyn Error>> {
    let functions = ["exp", "ln", "sqrt", "sinh", "tanh", "sin_cos", "atan2", "pow"];
    let peers = [("Fast", "briggs"), ("fixed_analytics", "fixed_analytics"), ("g_math", "g_math")];
    dots(timings, ("peers.svg", "briggs beside two accurate peers"), &functions, peers)?;
    let (slice, label) = (format!("slice {level}"), format!("slice form, {level}"));
    let slices =
        [(slice.as_str(), label.as_str()), ("Fast", "scalar call"), ("f32", "loop over f32")];
    dots(
        timings,
        ("slices.svg", "A slice beside the scalar call"),
        &["exp", "ln", "sqrt", "hypot", "tanh", "sin_cos", "atan2"],
        slices,
    )?;
    let engines = ["Fast", "Cordic", "Bkm"].map(|name| (name, name));
    dots(
        timings,
        ("engines.svg", "The three engines"),
        &["exp", "ln", "sqrt", "div", "sin_cos", "atan2", "cexp", "cln"],
        engines,
    )
}

/// One group of dots for each function, and one colour for each (entrant, label). The times differ a
/// hundredfold, so the axis is logarithmic, where the length of a bar would mean nothing.
fn dots(
    timings: &Timings,
    (file, title): (&str, &str),
    functions: &[&str],
    entrants: [(&str, &str); 3],
) -> Result<(), Box<dyn Error>> {
    let time = |function: &str, name: &str| {
        timings.get(function, "I16F16", name).map(|timing| timing.nanoseconds)
    };
    let times = functions
        .iter()
        .flat_map(|function| entrants.map(|(name, _)| time(function, name)))
        .flatten();
    let floor = 10_f64.powf(times.clone().fold(f64::MAX, f64::min).log10().floor());
    let slowest = times.fold(0.0, f64::max);
    let path = manual::path("images").join(file);
    let root = SVGBackend::new(&path, (820, 380)).into_drawing_area();
    root.fill(&WHITE)?;
    let (heading, plot) = root.split_vertically(60);
    let heading = heading.titled(
        &format!("{title}: ns per I16F16 value within ±4 (log scale)"),
        ("sans-serif", 22),
    )?;
    let mut chart = ChartBuilder::on(&plot)
        .margin(10)
        .x_label_area_size(28)
        .y_label_area_size(48)
        .build_cartesian_2d(
            -0.5..functions.len() as f64 - 0.5,
            (floor..slowest * 2.0).log_scale(),
        )?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .light_line_style(WHITE)
        .label_style(("sans-serif", 16))
        .x_labels(functions.len())
        .x_label_formatter(&|x| functions.get(x.round() as usize).unwrap_or(&"").to_string())
        .y_labels(5)
        .y_label_formatter(&|y| format!("{}", (y * 100.0).round() / 100.0))
        .draw()?;
    let width = 0.81 / entrants.len() as f64;
    let above = TextStyle::from(("sans-serif", 13)).pos(Pos::new(HPos::Center, VPos::Bottom));
    for (slot, ((name, label), colour)) in entrants.into_iter().zip(COLOURS).enumerate() {
        let centre = |group: usize| group as f64 + (slot as f64 - 1.0) * width;
        let dots = functions
            .iter()
            .enumerate()
            .filter_map(|(group, function)| Some((centre(group), time(function, name)?)));
        chart.draw_series(dots.map(|(x, y)| {
            EmptyElement::at((x, y))
                + Circle::new((0, 0), 5, colour.filled())
                + Text::new(figure(y), (0, -7), above.clone())
        }))?;
        let key = 170 + 190 * slot as i32;
        heading.draw(&Circle::new((key + 7, 18), 5, colour.filled()))?;
        heading.draw(&Text::new(label, (key + 20, 12), ("sans-serif", 17)))?;
    }
    Ok(root.present()?)
}
