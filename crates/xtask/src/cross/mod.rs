//! Checks and measurements on other CPUs.

pub mod board;
#[path = "../../../../benches/mcu/src/corpus.rs"]
mod corpus;
mod counts;
mod fft;
mod footprint;
mod short_pointers;
pub mod toolchain;
mod wasm;

use std::process::Command;

use anyhow::{Context, bail, ensure};
use board::{Board, CORTEX_M0, CORTEX_M3, CORTEX_M4, RV32I};
use briggs_harness::manual;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Check {
    /// The corpus on Cortex-M0, and that it links no soft float.
    M0,
    /// The same on Cortex-M3.
    M3,
    /// The same on Cortex-M4.
    M4,
    /// The same on RV32I.
    Rv32i,
    /// The `try_` forms link no panic.
    NoPanic,
    /// Cordic and Bkm link no multiply routine on RV32I.
    NoMultiply,
    /// Flash and stack on Cortex-M0 keep to their budgets.
    Footprint,
    /// The same for flash alone.
    Flash,
    /// Instructions per call keep to their records.
    Counts,
    /// The same on Cortex-M0 alone.
    CountsM0,
    /// Instructions per transform on Cortex-M0 and M4, with the host's bits.
    Fft,
    /// The firmware example: a Park transform on Cortex-M0.
    Park,
    /// The short sweeps and the hard cases on 32-bit x86, which runs the very code of a 32-bit core.
    I686,
    /// The vector paths compile for AArch64.
    Neon,
    /// The tests on AArch64 with NEON, but for those of the typed calls.
    Aarch64,
    /// The tests of the typed calls there, which hold the slice forms to the scalar call.
    Aarch64Typed,
    /// The corpus in WebAssembly under Node, which must build with no warning.
    WasmCorpus,
    /// The same, and the time of a call there beside `libm`.
    Wasm,
    /// The main functions and the FFTs compile for AVR and MSP430.
    ShortPointers,
    /// Every function gives the oracle's results on an AVR in formats of 8 to 32 bits, and the other routines the host's.
    Avr,
    /// The `lockstep` example gives the same hash on Cortex-M0.
    Lockstep,
}

#[derive(clap::Args)]
pub struct Options {
    /// What to run. The default is everything.
    checks: Vec<Check>,
    /// Rewrite the measured tables in the docs.
    #[arg(long)]
    record: bool,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let checks = if options.checks.is_empty() {
        // The others are parts of these.
        let all: &[Check] = clap::ValueEnum::value_variants();
        &Vec::from_iter(all.iter().copied().filter(|check| {
            !matches!(check, Check::Flash | Check::CountsM0 | Check::WasmCorpus | Check::Neon)
        }))
    } else {
        &options.checks
    };
    let publish = |page: &str, section: &str, table: String| {
        println!("{table}");
        if options.record { manual::replace_section(page, section, &table) } else { Ok(()) }
    };
    let same_bits =
        |board: &Board| same_digests(board.name, &board.run_without_floats("corpus", "probe")?);
    for check in checks {
        match check {
            Check::M0 => same_bits(&CORTEX_M0)?,
            Check::M3 => same_bits(&CORTEX_M3)?,
            Check::M4 => same_bits(&CORTEX_M4)?,
            Check::Rv32i => same_bits(&RV32I)?,
            Check::NoPanic => no_panic()?,
            Check::Fft => publish("transforms.md", "counts", fft::table()?)?,
            Check::NoMultiply => footprint::no_multiply()?,
            Check::Footprint => publish("microcontrollers.md", "footprint", footprint::table()?)?,
            Check::Flash => println!("bytes of flash: {:?}", footprint::flash()?),
            Check::Counts if options.record => counts::record()?,
            Check::Counts => counts::hold(&counts::BOARDS)?,
            Check::CountsM0 => counts::hold(&[CORTEX_M0])?,
            Check::Park => print!("{}", CORTEX_M0.run(&CORTEX_M0.build("park", "")?)?),
            Check::I686 => i686()?,
            Check::Neon => {
                drop(board::build_example("aarch64-unknown-linux-gnu", "neon", "unoptimised", "")?)
            }
            // Cargo ignores a named test beside `--tests`, so one run cannot take both.
            Check::Aarch64 => test_on_aarch64(&["--lib", "--tests"])?,
            Check::Aarch64Typed => test_on_aarch64(&["--test", "typed"])?,
            Check::WasmCorpus => wasm::same_bits()?,
            Check::Wasm => {
                wasm::same_bits()?;
                publish("simulation.md", "wasm", wasm::times()?)?;
            }
            Check::ShortPointers => short_pointers::compile()?,
            Check::Avr => publish("microcontrollers.md", "avr", short_pointers::run_on_avr()?)?,
            Check::Lockstep => lockstep()?,
        }
    }
    Ok(())
}

/// Requires that `found` is what the corpus prints on the host.
fn same_digests(target: &str, found: &str) -> anyhow::Result<()> {
    let mut expected = String::new();
    corpus::run(&mut expected)?;
    same_lines(target, found, &expected)
}

fn same_lines(target: &str, found: &str, expected: &str) -> anyhow::Result<()> {
    if let Some((found, expected)) =
        found.lines().zip(expected.lines()).find(|(found, expected)| found != expected)
    {
        bail!("{target} gives `{found}`, but the host gives `{expected}`");
    }
    ensure!(!found.is_empty() && found == expected, "{target} stopped early, after:\n{found}");
    println!("{target}: all {} digests match the host", found.lines().count());
    Ok(())
}

fn lockstep() -> anyhow::Result<()> {
    let mut example = Command::new(env!("CARGO"));
    example.args("run --quiet -p briggs --features simba --example lockstep".split(' '));
    let expected = toolchain::capture(example.current_dir(crate::workspace_root()))?;
    same_lines(CORTEX_M0.name, &CORTEX_M0.run_without_floats("lockstep", "simba")?, &expected)
}

fn no_panic() -> anyhow::Result<()> {
    CORTEX_M0.build("no_panic", "")?;
    // The check is worth something only if a call that can panic fails it.
    let control = CORTEX_M0
        .build("no_panic", "may-panic")
        .err()
        .context("a plain `ln` linked without its panic")?;
    ensure!(
        control.to_string().contains("a_panic_is_reachable"),
        "the control failed for another reason: {control}"
    );
    println!("the try_ forms link no panic, and a plain form does");
    Ok(())
}

fn i686() -> anyhow::Result<()> {
    toolchain::require_file("/usr/lib32/crt1.o", &["gcc-12-multilib"])?;
    let mut cargo = toolchain::cargo("run", "i686-unknown-linux-gnu")?;
    cargo.current_dir(crate::workspace_root());
    cargo.args(["--quiet", "--profile", "sweeps", "-p", "briggs-harness"]);
    print!("{}", toolchain::capture(cargo.arg("--target-dir").arg(board::scratch()))?);
    Ok(())
}

fn test_on_aarch64(targets: &[&str]) -> anyhow::Result<()> {
    toolchain::require("qemu-aarch64", &["qemu-user"])?;
    toolchain::require(
        "aarch64-linux-gnu-gcc",
        &["gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"],
    )?;
    let mut cargo = toolchain::cargo("test", "aarch64-unknown-linux-gnu")?;
    cargo.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc");
    cargo.env(
        "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER",
        // A common core, which has NEON and none of the later vector extensions.
        "qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu",
    );
    cargo
        .current_dir(crate::workspace_root())
        .args(["-p", "briggs", "-p", "briggs-tests"])
        .args(targets)
        .arg("--target-dir")
        .arg(board::scratch());
    ensure!(cargo.status()?.success(), "the tests fail on AArch64");
    Ok(())
}
