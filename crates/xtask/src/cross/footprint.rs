//! What an image links: its flash, its stack, and any routine that multiplies.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, bail, ensure};
use briggs_harness::manual;

use super::board::{CORTEX_M0, RV32I, inspect, scratch};
use super::toolchain::capture;

/// The functions of the `flash` program.
const MAIN: [&str; 3] = ["exp", "ln", "sin_cos"];
const MAIN_STACK: u32 = 1024;
const ANY_STACK: u32 = 2300;

/// The bytes of flash that each engine adds, which must keep to its budget.
pub fn flash() -> anyhow::Result<Vec<(&'static str, u64)>> {
    let (empty, _) = inspect(&CORTEX_M0.build("flash", "")?)?;
    let sine = inspect(&CORTEX_M0.build("flash", "q15-sine")?)?.0 - empty;
    ensure!(sine <= 2500, "the Q15 sine and cosine add {sine} bytes of flash");
    let mut sizes = Vec::new();
    for (engine, feature, budget) in [
        ("Fast", "fast", 7000),
        ("Cordic", "cordic", 5000),
        ("Bkm", "bkm", 13_500),
        ("Approx<Cordic, U16>", "approx", 2000),
    ] {
        let flash = inspect(&CORTEX_M0.build("flash", &format!("{feature}-engine"))?)?.0 - empty;
        ensure!(
            flash <= budget,
            "{engine} adds {flash} bytes of flash, over its budget of {budget}"
        );
        sizes.push((engine, flash));
    }
    Ok(sizes)
}

/// The bytes of one call in the `archive` of the `sizes` example, with all that it reaches.
pub fn of_call(archive: &Path, symbol: &str) -> anyhow::Result<u64> {
    let (image, script) =
        (scratch().join("alone"), crate::workspace_root().join("benches/mcu/link/arm/alone.x"));
    let mut linker = Command::new("ld.lld");
    linker.args(["--gc-sections", "--fatal-warnings", "--nmagic", "-e", symbol, "-T"]).arg(script);
    capture(linker.arg(archive).arg("-o").arg(&image))?;
    Ok(inspect(&image)?.0)
}

pub fn table() -> anyhow::Result<String> {
    let stacks = CORTEX_M0.run(&CORTEX_M0.build_forcing_every_pass("stack")?)?;
    let mut rows = Vec::new();
    for (engine, flash) in flash()? {
        let deepest = |wanted: fn(&str) -> bool, budget: u32| {
            let depths = stacks
                .lines()
                .filter_map(|line| line.strip_prefix(engine)?.trim().split_once('\t'));
            let depths = depths.filter(|(function, _)| wanted(function));
            let (bytes, function) = depths
                .filter_map(|(function, bytes)| Some((bytes.parse::<u32>().ok()?, function)))
                .max()
                .context("no stack was measured")?;
            ensure!(bytes < budget, "{engine} {function} uses {bytes} bytes of stack");
            Ok((bytes, function))
        };
        let (main, _) = deepest(|function| MAIN.contains(&function), MAIN_STACK)?;
        let (any, function) = deepest(|_| true, ANY_STACK)?;
        rows.push(vec![
            format!("`{engine}`"),
            flash.to_string(),
            main.to_string(),
            format!("{any} ({function})"),
        ]);
    }
    let header =
        ["engine", "flash for exp, ln and sin_cos", "their stack", "deepest stack of any function"];
    Ok(manual::table(&header, rows.into_iter()))
}

pub fn no_multiply() -> anyhow::Result<()> {
    let multiplier = |features| {
        let (_, symbols) = inspect(&RV32I.build("shift_add", features)?)?;
        anyhow::Ok(
            symbols
                .into_iter()
                .find(|symbol| symbol.starts_with("__mul") || symbol.contains("int3mul")),
        )
    };
    if let Some(symbol) = multiplier("")? {
        bail!("Cordic or Bkm links {symbol} on RV32I");
    }
    ensure!(multiplier("fast-engine")?.is_some(), "the multiplications of Fast went unnoticed");
    println!("Cordic and Bkm link no multiply routine on RV32I, and Fast does");
    Ok(())
}
