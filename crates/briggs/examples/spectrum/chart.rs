//! Draws a spectrum.

use std::error::Error;

use briggs::fixed::types::I16F16;
use plotters::prelude::*;

const FLOOR: f64 = -140.0;

/// Writes levels in dB against hertz to an SVG file.
pub fn draw(file: &str, spectrum: &[(u64, I16F16)]) -> Result<(), Box<dyn Error>> {
    let root = SVGBackend::new(file, (820, 380)).into_drawing_area();
    root.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&root)
        .caption("Two tones in Q15: 1,024 samples under a flat-top window", ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d(0.0..24.0, FLOOR..0.0)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|kilohertz| format!("{kilohertz:.0}"))
        .y_label_formatter(&|level| format!("{level:.0}"))
        .x_desc("kHz")
        .y_desc("dB of full scale")
        .draw()?;
    let point = |&(hertz, level): &(u64, I16F16)| (hertz as f64 / 1e3, FLOOR.max(level.to_num()));
    chart.draw_series(LineSeries::new(spectrum.iter().map(point), &BLUE))?;
    Ok(root.present()?)
}
