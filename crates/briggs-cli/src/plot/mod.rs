//! Charts as SVG.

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
    pub style: Style<'a>,
}

#[derive(PartialEq)]
pub enum Style<'a> {
    Lines,
    /// Small points that are not joined.
    Dots,
    /// The path of a vector, with a label for each point. It gets equal scales, and rays.
    Path(Vec<&'a str>),
}

pub fn save(path: &Path, panels: &[Panel]) -> anyhow::Result<()> {
    let svg = render(panels)?;
    output::write(Some(path), |out| Ok(out.write_all(svg.as_bytes())?))
}

/// The panels side by side.
pub fn render(panels: &[Panel]) -> anyhow::Result<String> {
    let mut svg = String::new();
    let root =
        SVGBackend::with_string(&mut svg, (SIDE * panels.len() as u32, SIDE)).into_drawing_area();
    root.fill(&WHITE)?;
    for (panel, area) in panels.iter().zip(root.split_evenly((1, panels.len()))) {
        panel.draw(&area)?;
    }
    root.present()?;
    drop(root);
    Ok(svg)
}

/// A tick on an axis over `range`, without its rounding noise, and short enough for the margin.
fn label(value: f64, range: &Range<f64>) -> String {
    let span = range.end - range.start;
    match format!("{value:.9e}").parse().unwrap_or(value) {
        _ if value.abs() < 1e-9 * span => "0".into(),
        value if (0.01..5e5).contains(&span) => value.to_string(),
        value => format!("{value:e}"),
    }
}

impl Panel<'_> {
    fn is_path(&self) -> bool {
        matches!(self.style, Style::Path(_))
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
        let [x, mut y] = self.ranges();
        // Dots may lie anywhere, so their legend gets room above them.
        if self.style == Style::Dots && self.lines.len() > 1 {
            y.end += 0.15 * (y.end - y.start);
        }
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, ("sans-serif", 20))
            .margin(14)
            .x_label_area_size(40)
            .y_label_area_size(62)
            .build_cartesian_2d(x.clone(), y.clone())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .x_labels(7)
            .y_labels(7)
            .x_label_formatter(&|&value| label(value, &x))
            .y_label_formatter(&|&value| label(value, &y))
            .label_style(FONT)
            .x_desc(self.axes[0])
            .y_desc(self.axes[1])
            .draw()?;
        for ((name, points), colour) in self.lines.iter().zip(COLOURS) {
            if let Style::Path(steps) = &self.style {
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
                for (text, centre) in labels::place(&pixels, steps, origin, frame) {
                    area.draw_text(&text, &style, centre)?;
                }
            }
            let series = if self.style == Style::Dots {
                let radius = if points.len() > 64 { 1 } else { 3 };
                chart.draw_series(
                    points.iter().map(|&point| Circle::new(point, radius, colour.filled())),
                )?
            } else {
                let line = LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2));
                chart.draw_series(line.point_size(3))?
            };
            series.label(*name).legend(move |(x, y)| {
                PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
            });
        }
        if self.lines.len() > 1 {
            chart
                .configure_series_labels()
                .label_font(FONT)
                .position(SeriesLabelPosition::UpperMiddle)
                .draw()?;
        }
        Ok(())
    }
}
