//! Line charts as SVG.

mod labels;

use std::ops::Range;
use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::output;

const COLOURS: [RGBColor; 2] = [RGBColor(0, 114, 178), RGBColor(213, 94, 0)];
const FONT: (&str, u32) = ("sans-serif", 17);
const STEP_FONT: (&str, u32, FontStyle) = ("sans-serif", 17, FontStyle::Bold);
const SIDE: u32 = 480;

pub struct Panel<'a> {
    pub title: String,
    pub axes: [&'a str; 2],
    pub lines: Vec<(&'a str, Vec<(f64, f64)>)>,
    /// A label for each point, if the line is a vector's path. That gets equal scales, and rays.
    pub steps: Vec<&'a str>,
}

/// Writes the panels side by side.
pub fn save(path: &Path, panels: &[Panel]) -> anyhow::Result<()> {
    let mut svg = String::new();
    let root =
        SVGBackend::with_string(&mut svg, (SIDE * panels.len() as u32, SIDE)).into_drawing_area();
    root.fill(&WHITE)?;
    for (panel, area) in panels.iter().zip(root.split_evenly((1, panels.len()))) {
        panel.draw(&area)?;
    }
    root.present()?;
    drop(root);
    output::write(Some(path), |out| Ok(out.write_all(svg.as_bytes())?))
}

/// A tick without its rounding noise, and without a sign on zero.
fn label(value: &f64) -> String {
    ((value * 1e12).round() / 1e12 + 0.0).to_string()
}

impl Panel<'_> {
    fn is_path(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Ranges that hold the origin and every point, with a margin.
    fn ranges(&self) -> [Range<f64>; 2] {
        let points = self.lines.iter().flat_map(|(_, points)| points);
        let limits = |pick: fn(&(f64, f64)) -> f64| {
            points
                .clone()
                .map(pick)
                .fold((0.0, 0.0), |(low, high), value| (value.min(low), value.max(high)))
        };
        let (x, y) = (limits(|point| point.0), limits(|point| point.1));
        [x, y].map(|(low, high)| {
            let span = if self.is_path() { (x.1 - x.0).max(y.1 - y.0) } else { high - low };
            let half = if span > 0.0 { 0.58 * span } else { 1.0 };
            (low + high) / 2.0 - half..(low + high) / 2.0 + half
        })
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, plotters::coord::Shift>) -> anyhow::Result<()> {
        let [x, y] = self.ranges();
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, ("sans-serif", 20))
            .margin(14)
            .x_label_area_size(40)
            .y_label_area_size(62)
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .x_labels(7)
            .y_labels(7)
            .x_label_formatter(&label)
            .y_label_formatter(&label)
            .label_style(FONT)
            .x_desc(self.axes[0])
            .y_desc(self.axes[1])
            .draw()?;
        for ((name, points), colour) in self.lines.iter().zip(COLOURS) {
            if self.is_path() {
                chart.draw_series(
                    points
                        .iter()
                        .map(|&point| PathElement::new([(0.0, 0.0), point], BLACK.mix(0.25))),
                )?;
                let pixels: Vec<_> =
                    points.iter().map(|point| chart.backend_coord(point)).collect();
                let style = TextStyle::from(STEP_FONT.into_font())
                    .pos(Pos::new(HPos::Center, VPos::Center));
                let (frame, origin) =
                    (chart.plotting_area().get_pixel_range(), chart.backend_coord(&(0.0, 0.0)));
                for (text, centre) in labels::place(&pixels, &self.steps, origin, frame) {
                    area.draw_text(&text, &style, centre)?;
                }
            }
            chart
                .draw_series(
                    LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2))
                        .point_size(3),
                )?
                .label(*name)
                .legend(move |(x, y)| {
                    PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
                });
        }
        if !self.is_path() {
            chart
                .configure_series_labels()
                .label_font(FONT)
                .position(SeriesLabelPosition::UpperMiddle)
                .draw()?;
        }
        Ok(())
    }
}
