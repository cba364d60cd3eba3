//! The picture of a table: its entries, and their rounding error.

use super::grid::Grid;
use crate::number;
use crate::plot::{self, Panel, Style};
use crate::rom::Table;

/// A longer table is drawn by about this many of its entries, evenly spaced.
const MOST_POINTS: u64 = 2048;

/// Entries outside the domain are left out, and so are the errors of those that saturated.
pub fn render(
    table: &Table,
    columns: &[briggs_formula::Table],
    grid: Option<&Grid>,
) -> anyhow::Result<String> {
    // An odd stride does not fall in step with the powers of two in a table's errors.
    let stride = table.rows.div_ceil(MOST_POINTS) | 1;
    let across = |index: u64| {
        grid.map_or(index as f64, |grid| number::approximate(grid.argument(index), grid.format))
    };
    let panel = |title, axis, height: &dyn Fn(&briggs_formula::Table, u64) -> Option<f64>| {
        let points = |column| {
            let indices = (0..table.rows).step_by(stride as usize);
            indices.filter_map(|index| Some((across(index), height(column, index)?))).collect()
        };
        Panel {
            title,
            axes: [if grid.is_some() { "x" } else { "i" }, axis],
            lines: table.columns.iter().copied().zip(columns.iter().map(points)).collect(),
            style: Style::Dots,
        }
    };
    let sample = if stride > 1 { format!(", 1 in {stride} drawn") } else { String::new() };
    plot::render(&[
        panel(
            format!("{} entries in {}{sample}", table.rows, table.format),
            "value",
            &|column, index| Some(number::approximate(column.entry(index).ok()?.raw, table.format)),
        ),
        panel("rounding error".into(), "entry less exact value, in ULP", &|column, index| {
            column.rounding_error(index)
        }),
    ])
}
