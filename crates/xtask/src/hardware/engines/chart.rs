//! For each complex function: depth and gates by word length, and latency against clock.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::data::{Data, Key};
use super::{COMPLEX, DEPTHS, DESIGNS, USUAL_BITS, WIDTHS};

const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(230, 159, 0), RGBColor(0, 158, 115)];

const FONT: (&str, u32) = ("sans-serif", 16);

/// The points of one design, each with a label that may be empty.
type Line = Vec<((f64, f64), String)>;

pub fn draw(path: &std::path::Path, data: &Data) -> anyhow::Result<()> {
    let page = SVGBackend::new(path, (860, 900)).into_drawing_area();
    page.fill(&WHITE)?;
    let (legend, panels) = page.split_vertically(36);
    for (((design, ..), colour), x) in DESIGNS.into_iter().zip(COLOURS).zip([230, 360, 460]) {
        legend.draw(&Circle::new((x, 18), 6, colour.filled()))?;
        legend.draw(&Text::new(super::title(design), (x + 12, 12), ("sans-serif", 18)))?;
    }
    let panels = panels.split_evenly((3, COMPLEX.len()));
    for (column, core) in COMPLEX.into_iter().enumerate() {
        let keys = DESIGNS.map(|(design, ..)| Key { core, design, bits: USUAL_BITS, steps: 1 });
        let by_width = |figure| {
            keys.map(|key| {
                let point = |bits| Some((f64::from(bits), data.get(Key { bits, ..key }, figure)?));
                WIDTHS.into_iter().filter_map(point).map(|point| (point, String::new())).collect()
            })
        };
        let by_depth = keys.map(|key| {
            let point = |steps| {
                let key = Key { steps, ..key };
                Some(((data.get(key, "mhz")?, data.nanoseconds(key)?), steps.to_string()))
            };
            DEPTHS.into_iter().filter_map(point).collect()
        });
        let on_ice40 = format!("iCE40, {USUAL_BITS} bits, steps a stage");
        let rows = [
            ("the slowest step", ["bits", "depth in gates"], by_width("depth")),
            ("the size of the pipeline", ["bits", "gates"], by_width("gates")),
            (&*on_ice40, ["clock in MHz", "latency in ns"], by_depth),
        ];
        for (row, (title, axes, lines)) in rows.into_iter().enumerate() {
            panel(&panels[row * COMPLEX.len() + column], &format!("{core}: {title}"), axes, lines)?;
        }
    }
    Ok(page.present()?)
}

fn panel(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    [across, up]: [&str; 2],
    lines: [Line; 3],
) -> anyhow::Result<()> {
    let points = lines.iter().flatten().map(|labelled| labelled.0);
    let left = points.clone().map(|point| point.0).fold(f64::INFINITY, f64::min);
    let (right, top) = points.fold((0.0, 0.0), |most, (x, y)| (x.max(most.0), y.max(most.1)));
    let mut frame = ChartBuilder::on(area);
    frame.caption(title, ("sans-serif", 19)).margin(10).x_label_area_size(40).y_label_area_size(70);
    let mut plot = frame.build_cartesian_2d(0.7 * left..1.05 * right, 0.0..1.2 * top)?;
    let whole = |value: &f64| format!("{value:.0}");
    plot.configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(FONT)
        .x_labels(8)
        .y_labels(6)
        .x_label_formatter(&whole)
        .y_label_formatter(&whole)
        .x_desc(across)
        .y_desc(up)
        .draw()?;
    for (line, colour) in lines.into_iter().zip(COLOURS) {
        let path = Vec::from_iter(line.iter().map(|labelled| labelled.0));
        plot.draw_series([PathElement::new(path, colour.stroke_width(2))])?;
        plot.draw_series(line.into_iter().map(|(point, label)| {
            EmptyElement::at(point)
                + Circle::new((0, 0), 4, colour.filled())
                + Text::new(label, (-3, -18), FONT.into_font().color(&colour))
        }))?;
    }
    Ok(())
}
