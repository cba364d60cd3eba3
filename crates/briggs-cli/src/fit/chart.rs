//! The picture of a fit: its results, the widths of its segments, and the error of every argument.

use std::collections::BTreeSet;

use briggs_fit::source::{Fitted, Request};

use crate::number;
use crate::plot::{self, Panel, Style};

/// Dots that fall in one cell of a grid of so many columns and rows are drawn once.
const GRID: (usize, f64) = (200, 100.0);

pub fn render(request: &Request, fitted: &Fitted) -> anyhow::Result<String> {
    let (count, first) = (fitted.errors.len(), *request.arguments.start());
    let x = |at: usize| number::approximate(first + at as i128, request.input);
    let stride = count.div_ceil(GRID.0);

    // Each run of arguments that one segment serves. With a fold, a segment has several.
    let segment = |at: usize| fitted.fit.segment(at as u32);
    let starts = (0..count).filter(|&at| at == 0 || segment(at) != segment(at - 1));
    let mut widths = BTreeSet::new();
    for (start, end) in starts.clone().zip(starts.skip(1).chain([count])) {
        let bits = (end - start).next_power_of_two().ilog2();
        widths.extend((start..end).step_by(stride).map(|at| (at / stride * stride, bits)));
    }

    let mut errors = Vec::new();
    for (start, column) in (0..).step_by(stride).zip(fitted.errors.chunks(stride)) {
        let row = |&error: &f32| (f64::from(error) * GRID.1 / 2.0) as i32;
        let rows: BTreeSet<_> = column.iter().map(row).collect();
        errors.extend(rows.into_iter().map(|row| (x(start), f64::from(row) * 2.0 / GRID.1)));
    }

    let result = |at: usize| number::approximate(fitted.result(first + at as i128), request.output);
    let panel = |title, axis, points| Panel {
        title,
        axes: ["x", axis],
        lines: vec![("", points)],
        style: Style::Dots,
    };
    let outline = fitted.fit.outline();
    plot::render(&[
        panel(
            format!("results in {}", request.output),
            "value",
            (0..count).step_by(stride.div_ceil(8)).map(|at| (x(at), result(at))).collect(),
        ),
        panel(
            format!("{} segments of degree {}", outline.segments, outline.shape.degree),
            "log2 of the arguments in the segment",
            widths.into_iter().map(|(at, bits)| (x(at), bits.into())).collect(),
        ),
        panel(format!("error of all {count} arguments"), "result less exact value, in ULP", errors),
    ])
}
