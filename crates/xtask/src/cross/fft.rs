//! The instructions that transforms take on Cortex-M, and that they give the host's bits there.

#[path = "../../../../benches/mcu/src/spectra.rs"]
mod spectra;

use anyhow::{Context, ensure};
use briggs_harness::manual;

use super::board::{CORTEX_M0, CORTEX_M4};

pub fn run(record: bool) -> anyhow::Result<()> {
    let mut host = String::new();
    spectra::run(&mut host, |work| {
        work();
        0
    })?;
    let mut rows: Vec<Vec<String>> =
        host.lines().map(|line| line.split('\t').take(1).map(Into::into).collect()).collect();
    for board in [CORTEX_M0, CORTEX_M4] {
        let output = board.run(&board.build("fft", "")?)?;
        ensure!(output.lines().count() == rows.len(), "{} stopped after:\n{output}", board.name);
        for ((row, found), expected) in rows.iter_mut().zip(output.lines()).zip(host.lines()) {
            let (digest, count) = found.rsplit_once('\t').context("a row has a count")?;
            ensure!(
                expected.starts_with(digest),
                "{} gives `{found}`, but the host gives `{expected}`",
                board.name
            );
            row.push(format!("{:.1}k", count.parse::<f64>()? / 1000.0));
        }
    }
    let table = manual::table(&["work", CORTEX_M0.name, CORTEX_M4.name], rows.into_iter());
    println!("{table}");
    if record {
        manual::replace_section("transforms.md", "counts", &table)?;
    }
    Ok(())
}
