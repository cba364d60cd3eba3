//! The C library: building it, checking it, and running its example.

mod archive;
mod check;
pub mod firmware;
mod header;
mod library;
mod package;
pub mod paths;

use std::path::PathBuf;

use archive::target::Target;
use library::{Library, Selection};

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Options {
    /// The Rust target to build for, such as thumbv6m-none-eabi. The default is this machine.
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Where to write include/briggs.h, lib/libbriggs.a, and the files for pkg-config and CMake.
    #[arg(long, value_name = "DIR", required = true)]
    out: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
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
    /// Hold every C function to the oracle, and the default library to its budgets.
    Check {
        /// Where to run. The default is host, m0, m4f, m33 and rv32imc.
        machines: Vec<check::Machine>,
        #[command(flatten)]
        selection: Selection,
        /// Then measure the flash and the instructions of every function, and rewrite their tables in the docs.
        #[arg(long, conflicts_with_all = ["formats", "functions"])]
        record: bool,
    },
    /// Build the motor controller example with CMake, and run it on a Cortex-M0 under QEMU.
    Park,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    match (&options.task, &options.out) {
        (Some(Task::Header { check: true }), _) => header::check(),
        (Some(Task::Header { check: false }), _) => header::record(),
        (Some(Task::Check { machines, selection, record }), _) => {
            check::run(machines, selection, *record)
        }
        (Some(Task::Park), _) => firmware::park(),
        (None, Some(out)) => {
            let library = Library::of(&options.selection)?;
            let target = options.target.as_deref().map_or_else(Target::host, Target::named)?;
            package::write(&library, &target, out)?;
            println!("wrote the C library for {} to {}", target.name, out.display());
            // Vendors do not agree on what the name of a format counts, so this shows how each was read.
            for formats in &options.selection.formats {
                let instance = library.instances.iter().find(|one| one.formats == *formats);
                instance.inspect(|one| println!("it has functions such as {}", one.plain().symbol));
            }
            Ok(())
        }
        (None, None) => unreachable!("clap asks for --out"),
    }
}
