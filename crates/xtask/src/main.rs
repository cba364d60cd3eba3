//! Maintenance commands, run as `cargo xtask <command>`.

mod accuracy;
mod c;
mod cross;
mod deepest;
mod fit;
mod hardware;
mod oracle;
mod quarter_wave;
mod swept;
mod tables;
mod verify;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Regenerate every table and constant.
    Tables(tables::Options),
    /// Record the oracle's digests of the sweeps, and the hard cases of the scans.
    Oracle(oracle::Options),
    /// Hold every input to the oracle's digests.
    Verify(verify::Options),
    /// Measure error bounds, later passes and transform noise, and rewrite their tables in the docs.
    Accuracy,
    /// Find the inputs that go deepest into a small core's passes.
    Deepest(deepest::Options),
    /// Run on other CPUs under QEMU.
    Cross(cross::Options),
    /// Synthesise and route the generated cores, and rewrite their tables and chart in the docs.
    Hardware(hardware::Options),
    /// Measure the functions of `briggs fit` on the Cortex-M0, and rewrite their table in the docs.
    Fit,
    /// Build the C library: its header, its archive, and the files that find them.
    C(c::Options),
}

fn workspace_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Tables(options) => tables::run(&options),
        Command::Oracle(options) => oracle::run(&options),
        Command::Verify(options) => verify::run(&options),
        Command::Accuracy => accuracy::run(),
        Command::Deepest(options) => deepest::run(&options),
        Command::Cross(options) => cross::run(&options),
        Command::Hardware(options) => hardware::run(&options),
        Command::Fit => fit::run(),
        Command::C(options) => c::run(&options),
    }
}
