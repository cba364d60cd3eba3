//! WebAssembly, under Node.

use std::process::Command;

use anyhow::ensure;
use briggs_harness::manual;

use super::board::build_example;
use super::toolchain::{self, capture};

/// What an example prints.
fn run(example: &str, profile: &str, features: &str) -> anyhow::Result<String> {
    toolchain::require("node", &["nodejs"])?;
    toolchain::require("wasm-ld", &["lld"])?;
    let folder = build_example("wasm32-unknown-unknown", example, profile, features)?;
    let driver = crate::workspace_root().join("benches/mcu/examples/wasm.mjs");
    capture(Command::new("node").arg(driver).arg(folder.join(format!("{example}.wasm"))))
}

pub fn same_bits() -> anyhow::Result<()> {
    super::same_digests("WebAssembly", &run("wasm_corpus", "quick", "probe")?)
}

/// The table of times.
pub fn times() -> anyhow::Result<String> {
    let times = run("wasm_times", "speed", "libm")?;
    ensure!(!times.is_empty(), "nothing was timed");
    let rows = times.lines().map(|line| line.split('\t').map(String::from).collect());
    Ok(manual::table(&["format", "function", "briggs, ns", "libm `f64`, ns", "ratio"], rows))
}
