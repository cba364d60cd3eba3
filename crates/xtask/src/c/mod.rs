//! The C library: building it, checking it, and running its example.

mod archive;
mod check;
pub mod firmware;
mod header;
mod package;
pub mod paths;

use std::path::PathBuf;

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Options {
    /// The Rust target to build for, such as thumbv6m-none-eabi. The default is this machine.
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Where to write include/briggs.h, lib/libbriggs.a, and the files for pkg-config and CMake.
    #[arg(long, value_name = "DIR", required = true)]
    out: Option<PathBuf>,
    #[command(subcommand)]
    task: Option<Task>,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Regenerate the committed header.
    Header {
        /// Write nothing, and fail if the header is out of date.
        #[arg(long)]
        check: bool,
    },
    /// Hold every C function to the Rust call, and the library to its budgets.
    Check {
        /// Where to run. The default is everywhere.
        machines: Vec<check::Machine>,
        /// Rewrite the measured tables in docs/c.md.
        #[arg(long, conflicts_with = "machines")]
        record: bool,
    },
    /// Build the Park transform example with CMake, and run it on a Cortex-M0 under QEMU.
    Park,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    match (&options.task, &options.out) {
        (Some(Task::Header { check: true }), _) => header::check(),
        (Some(Task::Header { check: false }), _) => header::record(),
        (Some(Task::Check { machines, record }), _) => check::run(machines, *record),
        (Some(Task::Park), _) => firmware::park(),
        (None, Some(out)) => {
            let target = options.target.clone().map_or_else(archive::host_target, Ok)?;
            package::write(&target, out)?;
            println!("wrote the C library for {target} to {}", out.display());
            Ok(())
        }
        (None, None) => unreachable!("clap asks for --out"),
    }
}
