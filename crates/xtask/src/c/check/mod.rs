//! Holds the archive, as it ships, to the oracle: on the host and on emulated machines.

mod arguments;
mod beyond;
mod budgets;
mod call;
mod costs;
mod exact;
mod functions;
mod linking;
mod machine;
mod replay;
mod script;
mod slow;
mod transforms;
mod vectors;

use std::path::PathBuf;

use anyhow::{Context, ensure};

use super::archive::target::Target;
use super::library::{Library, Selection};
use super::{archive, firmware, header, package, paths};
use crate::cross::toolchain::capture;
pub use machine::Machine;

const USUAL: [Machine; 5] =
    [Machine::Host, Machine::M0, Machine::M4f, Machine::M33, Machine::Rv32imc];

/// The second library of a check: formats that the default one lacks, and a function of each shape.
const OTHER_FORMATS: [&str; 3] = ["IQ20", "U32F0:U4F12", "I4F4"];
const OTHER_FUNCTIONS: [&str; 5] = ["sqrt", "rsqrt", "sin_cos", "cmul", "dot"];

pub fn run(machines: &[Machine], selection: &Selection, record: bool) -> anyhow::Result<()> {
    let library = Library::of(selection)?;
    let formats = OTHER_FORMATS.map(str::parse).into_iter().collect::<Result<_, String>>();
    let functions = OTHER_FUNCTIONS.map(String::from).into();
    let other =
        Library::of(&Selection { formats: formats.map_err(anyhow::Error::msg)?, functions })?;
    header::check()?;
    for &machine in if machines.is_empty() { &USUAL } else { machines } {
        let package = on(machine, &library)?;
        if !selection.is_default() {
            continue;
        }
        if machine == Machine::Host {
            linking::check(&machine.target()?, &package)?;
        }
        if machine == Machine::M0 {
            firmware::park_on(&package)?;
            budgets::flash(&package)?
                .iter()
                .for_each(|line| println!("{}: {line}", machine.name()));
        }
        if matches!(machine, Machine::M0 | Machine::M4f) {
            budgets::instructions(machine, &library, &package)?;
        }
        if matches!(machine, Machine::Host | Machine::Windows) {
            check_that_a_panic_is_refused(machine)?;
        }
        on(machine, &other)?;
    }
    if record { costs::record() } else { Ok(()) }
}

/// Builds a library, runs every call of it, and gives its folder.
fn on(machine: Machine, library: &Library) -> anyhow::Result<PathBuf> {
    // A compiler that is missing is named before the long build.
    let mut compiler = machine.compiler()?;
    let (name, target) = (machine.name(), machine.target()?);
    let package = package::in_scratch(library, &target)?;
    let calls = script::all_calls(library, machine.most_points())?;
    let script = replay::script_of(&calls);
    let program = script::program(machine, &package, &script, &[])?;
    let tallies = program.tallies(|program| machine.run(program))?;
    for export in library.exports() {
        ensure!(tallies.contains_key(&export.symbol), "nothing calls {}", export.symbol);
    }
    program.check_that_it_can_fail(|program| machine.run(program), script[0])?;
    println!(
        "{name}: {} calls of all {} functions of `{}` are right",
        calls.len(),
        tallies.len(),
        library.command
    );

    if machine.cortex().is_some() {
        // That shows every access aligned only if one that is not would have faulted.
        let image = paths::scratch(&target, "unaligned")?.join("unaligned");
        capture(compiler.arg(paths::source("tests/unaligned.c")).arg("-o").arg(&image))?;
        let faults =
            machine.run(&image).is_err_and(|failure| failure.to_string().contains("faulted"));
        ensure!(faults, "{name} lets an unaligned access pass");
    }
    Ok(package)
}

/// That no archive can panic is worth something only if one that can is refused.
fn check_that_a_panic_is_refused(machine: Machine) -> anyhow::Result<()> {
    let source =
        r#"#[unsafe(no_mangle)] extern "C" fn briggs_indexes(i: usize) -> u8 { [1, 2, 4][i] }"#;
    let built = archive::build(&Target::named(&machine.target()?)?, source, &["briggs_indexes"]);
    let failure = built.err().context("the search for panics missed one")?;
    ensure!(failure.to_string().contains("can panic"), "it failed otherwise: {failure}");
    Ok(())
}
