//! The calls that a library gets, and running them.

use std::collections::BTreeMap;
use std::path::Path;

use briggs_c::{Kind, Status, Takes};

use super::arguments::{Signature, hard_cases};
use super::call::Call;
use super::machine::{Machine, link_flags};
use super::replay::{Replay, Script, Tally};
use super::{functions, transforms, vectors};
use crate::c::library::{Instance, Library};
use crate::c::paths;

/// Calls of every form of every function, and every misuse.
pub fn all_calls(library: &Library, most_points: usize) -> anyhow::Result<Vec<Call>> {
    let (hard, mut calls) = (hard_cases(), Vec::new());
    for instance in &library.instances {
        calls.extend(match functions::computed(instance) {
            Some(function) => {
                let signature = Signature::of(function, instance)?;
                functions::calls(
                    instance,
                    &functions::rows(instance, &signature, &signature.varied(&hard))?,
                )
            }
            None => array_calls(instance, most_points)?,
        });
    }
    Ok(calls)
}

/// The calls of a function that takes an array as a whole.
pub fn array_calls(instance: &Instance, most_points: usize) -> anyhow::Result<Vec<Call>> {
    match instance.entry.takes {
        Takes::Q15OrQ31 | Takes::Q31 => transforms::calls(instance, most_points),
        _ => vectors::calls(instance),
    }
}

/// The calls over which a mean is taken: those of the seeded arguments whose result exists and fits.
pub fn typical_calls(instance: &Instance, kinds: &[Kind]) -> anyhow::Result<Vec<Call>> {
    let Some(function) = functions::computed(instance) else { return Ok(Vec::new()) };
    let signature = Signature::of(function, instance)?;
    let rows = functions::rows(instance, &signature, &signature.seeded())?;
    let fitting = rows.iter().filter(|row| row.status == Status::Ok);
    let calls = fitting.flat_map(|row| functions::scalar_calls(instance, row));
    Ok(calls.filter(|call| kinds.contains(&call.export.kind)).collect())
}

/// Builds the program for a script, on the library in `package` and any `others`.
pub fn program(
    machine: Machine,
    package: &Path,
    script: &Script,
    others: &[String],
) -> anyhow::Result<Replay> {
    let libraries = [link_flags(package)?, others.into()].concat();
    Replay::build(
        script,
        &paths::scratch(&machine.target()?, "replay")?,
        machine.compiler()?,
        &libraries,
    )
}

/// Builds that program and runs it.
pub fn tallies(
    machine: Machine,
    package: &Path,
    script: &Script,
    others: &[String],
) -> anyhow::Result<BTreeMap<String, Tally>> {
    program(machine, package, script, others)?.tallies(|program| machine.run(program))
}
