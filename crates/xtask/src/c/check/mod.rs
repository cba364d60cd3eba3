//! Holds the archive, as it ships, to the Rust calls: on the host and on two emulated cores.

mod beyond;
mod budgets;
mod call;
mod functions;
mod linking;
mod machine;
mod replay;
mod routines;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::ensure;
use briggs_harness::manual;

use super::{archive, firmware, header, package, paths};
use crate::cross::toolchain::{self, capture};
use budgets::Cost;
use machine::{Core, M0, M4F, STRICT, link_flags};
use replay::Replay;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Machine {
    /// This machine, under the address and undefined-behaviour sanitizers, and through pkg-config and CMake.
    Host,
    /// Cortex-M0, with the flash budget and the example.
    M0,
    /// Cortex-M4 with hard float.
    M4f,
}

pub fn run(machines: &[Machine], record: bool) -> anyhow::Result<()> {
    let is_wanted = |machine| machines.is_empty() || machines.contains(&machine);
    header::check()?;
    if is_wanted(Machine::Host) {
        on_host()?;
    }
    let mut costs = Vec::new();
    if is_wanted(Machine::M0) {
        let package = on_core(&M0)?;
        firmware::park_on(&package)?;
        let flash = budgets::flash(&M0, &package)?;
        costs.push(budgets::instructions(&M0, &package)?);
        if record {
            let line = format!(
                "On Cortex-M0, exp, ln, sin and cos in `i16f16` together add {flash} bytes.\n"
            );
            manual::replace_section("c.md", "flash", &line)?;
        }
    }
    if is_wanted(Machine::M4f) {
        costs.push(budgets::instructions(&M4F, &on_core(&M4F)?)?);
    }
    if let ([m0, m4f], true) = (&costs[..], record) {
        let cell = |cost: &Cost| {
            let extra = (cost.from_c - cost.from_rust).round() as i64;
            format!("{:.0} ({extra:+})", cost.from_c)
        };
        let rows = m0
            .iter()
            .zip(m4f)
            .filter(|(cost, _)| !cost.name.starts_with("try_"))
            .map(|(m0, m4f)| vec![format!("`{}`", m0.name), cell(m0), cell(m4f)]);
        let table = manual::table(&["function", M0.board.name, M4F.board.name], rows);
        manual::replace_section("c.md", "instructions", &table)?;
    }
    Ok(())
}

fn on_host() -> anyhow::Result<()> {
    toolchain::require("gcc", &["gcc"])?;
    linking::require_tools()?;
    let target = archive::host_target()?;
    let package = package::in_scratch(&target)?;
    let mut gcc = Command::new("gcc");
    gcc.args(STRICT).args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]);
    let run = |program: &Path| capture(&mut Command::new(program));
    same_as_rust("host", &target, &package, gcc, 65_536, run)?;

    linking::check(&target, &package)
}

/// Builds and checks the library for a core, and gives its folder.
fn on_core(core: &Core) -> anyhow::Result<PathBuf> {
    let package = package::in_scratch(core.board.target)?;
    // The boards have 64 KB of memory, which holds no longer a transform twice over.
    let run = |image: &Path| core.board.run(image);
    same_as_rust(core.board.name, core.board.target, &package, core.compiler()?, 1024, run)?;

    // That shows every access aligned only if one that is not would have faulted.
    let image = paths::scratch(core.board.target, "unaligned")?.join("unaligned");
    capture(core.compiler()?.arg(paths::source("tests/unaligned.c")).arg("-o").arg(&image))?;
    let faults = run(&image).is_err_and(|failure| failure.to_string().contains("faulted"));
    ensure!(faults, "{} lets an unaligned access pass", core.board.name);
    Ok(package)
}

/// Every machine is held to the same results, those of Rust on the host.
fn same_as_rust(
    machine: &str,
    target: &str,
    package: &Path,
    compiler: Command,
    most_points: usize,
    run: impl Fn(&Path) -> anyhow::Result<String>,
) -> anyhow::Result<()> {
    let calls = [functions::calls(false)?, routines::calls(most_points)?].concat();
    let script: Vec<_> = calls.iter().map(|call| (call.declaration.name.into(), call)).collect();
    let folder = paths::scratch(target, "replay")?;
    let replay = Replay::build(&script, &folder, compiler, &link_flags(package)?)?;
    let tallies = replay.tallies(&run)?;
    for declaration in header::declarations() {
        ensure!(tallies.contains_key(declaration.name), "nothing calls {}", declaration.name);
    }
    replay.check_that_it_can_fail(&run, &script[0])?;
    println!(
        "{machine}: {} calls of all {} functions give Rust's results",
        calls.len(),
        tallies.len()
    );
    Ok(())
}
