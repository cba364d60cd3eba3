//! CORDIC beside BKM: a panel each for area, clock and latency.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::synthesis::Figures;

const ENGINES: [(&str, RGBColor); 2] =
    [("CORDIC", RGBColor(0, 114, 178)), ("BKM", RGBColor(230, 159, 0))];

type Measure = fn(&Figures) -> Option<f64>;

const PANELS: [(&str, Measure); 3] = [
    ("LUT4 (less is better)", |core| Some(core.luts.into())),
    ("Clock, MHz (more is better)", |core| core.megahertz),
    ("Latency, ns (less is better)", |core| Some(1e3 * f64::from(core.latency) / core.megahertz?)),
];

/// `figures` has a core of each engine for each label.
pub fn draw(path: &Path, labels: &[String], figures: &[Figures]) -> anyhow::Result<()> {
    let page = SVGBackend::new(path, (820, 600)).into_drawing_area();
    page.fill(&WHITE)?;
    let above = TextStyle::from(("sans-serif", 15)).pos(Pos::new(HPos::Center, VPos::Bottom));
    for (panel, (title, measure)) in page.split_evenly((PANELS.len(), 1)).iter().zip(PANELS) {
        let top = 1.25 * figures.iter().filter_map(measure).fold(0.0, f64::max);
        let mut frame = ChartBuilder::on(panel);
        frame.caption(title, ("sans-serif", 19)).margin(8).x_label_area_size(24);
        let mut plot = frame.build_cartesian_2d(-0.5..labels.len() as f64 - 0.5, 0.0..top)?;
        let label = |place: &f64| {
            labels
                .get(place.round() as usize)
                .map_or(String::new(), |label| format!("{label} bits"))
        };
        let mut axes = plot.configure_mesh();
        axes.disable_mesh()
            .label_style(("sans-serif", 16))
            .x_labels(labels.len())
            .x_label_formatter(&label)
            .draw()?;

        for (engine, (name, colour)) in ENGINES.into_iter().enumerate() {
            let cores = figures.iter().skip(engine).step_by(ENGINES.len()).zip(0..);
            let bars = cores
                .map(|(core, group)| (f64::from(group) + 0.4 * engine as f64 - 0.2, measure(core)));
            let bar = |(x, height): (f64, Option<f64>)| {
                Rectangle::new(
                    [(x - 0.19, 0.0), (x + 0.19, height.unwrap_or(0.0))],
                    colour.filled(),
                )
            };
            let swatch =
                move |(x, y)| Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled());
            plot.draw_series(bars.clone().map(bar))?.label(name).legend(swatch);
            plot.draw_series(bars.map(|(x, height)| {
                let text = height.map_or("no fit".into(), |height| format!("{height:.0}"));
                Text::new(text, (x, height.unwrap_or(0.0) + top / 50.0), above.clone())
            }))?;
        }
        if title == PANELS[0].0 {
            plot.configure_series_labels()
                .label_font(("sans-serif", 16))
                .position(SeriesLabelPosition::UpperLeft)
                .draw()?;
        }
    }
    Ok(page.present()?)
}
