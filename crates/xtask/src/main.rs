//! Maintenance commands, run as `cargo xtask <command>`.

mod tables;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Regenerate every table and constant.
    Tables(tables::Options),
}

fn workspace_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Tables(options) => tables::run(&options),
    }
}
