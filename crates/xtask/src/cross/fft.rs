//! The instructions that transforms take on Cortex-M, and that they give the host's bits there and on RV32I.

#[path = "../../../../benches/mcu/src/spectra.rs"]
mod spectra;

use anyhow::{Context, ensure};
use briggs_harness::manual;

use super::board::{Board, CORTEX_M0, CORTEX_M4, RV32I};

/// The instructions that the steady transform of 256 points may take on each board. RV32I is not counted.
const BOARDS: [(Board, Option<f64>); 3] =
    [(CORTEX_M0, Some(95_000.0)), (CORTEX_M4, Some(22_000.0)), (RV32I, None)];

pub fn table() -> anyhow::Result<String> {
    let mut host = String::new();
    spectra::run(&mut host, |work| {
        work();
        0
    })?;
    let mut rows: Vec<Vec<String>> =
        host.lines().map(|line| line.split('\t').take(1).map(Into::into).collect()).collect();
    for (board, budget) in BOARDS {
        let output = board.run(&board.build("fft", "")?)?;
        ensure!(output.lines().count() == rows.len(), "{} stopped after:\n{output}", board.name);
        for ((row, found), expected) in rows.iter_mut().zip(output.lines()).zip(host.lines()) {
            let (digest, count) = found.rsplit_once('\t').context("a row has a count")?;
            ensure!(
                expected.starts_with(digest),
                "{} gives `{found}`, but the host gives `{expected}`",
                board.name
            );
            let Some(budget) = budget else { continue };
            let count: f64 = count.parse()?;
            ensure!(
                count <= budget || !spectra::BUDGETED.contains(&row[0].as_str()),
                "{} takes {count} instructions for `{}`, over its {budget}",
                board.name,
                row[0]
            );
            row.push(format!("{:.1}k", count / 1000.0));
        }
        println!("{}: all {} transforms give the host's bits", board.name, rows.len());
    }
    Ok(manual::table(&["work", CORTEX_M0.name, CORTEX_M4.name], rows.into_iter()))
}
