//! What the default library may cost a C program: flash, and instructions beyond those of the Rust call.

use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};
use briggs_c::Kind;
use object::read::archive::ArchiveFile;

use super::machine::{Machine, STRICT, link_flags};
use super::script;
use crate::c::archive::target::Target;
use crate::c::library::Library;
use crate::c::{archive, firmware, paths};
use crate::cross::board::inspect;
use crate::cross::toolchain::capture;

/// The functions that `tests/flash.c` calls for each value of `CALLS` from 1, and their budgets on Cortex-M0.
const MOST_FLASH: [(&str, u64); 2] = [
    ("exp, ln, sin and cos in `i16f16`", 8500),
    ("`faithful_sin_cos_turns_u0f32_i1f31` and `faithful_phase_i1f31_u0f32`", 4500),
];
/// The instructions by which a call from C may exceed the call from Rust, on average.
const MOST_EXTRA: f64 = 15.0;
/// A function, and the most that its mean may be on any core.
const MOST_INSTRUCTIONS: (&str, f64) = ("cmul_i32f32", 2000.0);

/// Holds the flash on Cortex-M0 to its budgets, and gives a line about each.
pub fn flash(package: &Path) -> anyhow::Result<Vec<String>> {
    let (board, core) = Machine::M0.cortex().context("it is a Cortex-M")?;
    let image = paths::scratch(board.target, "flash")?.join("flash");
    let size = |calls: usize| {
        let mut gcc = firmware::compiler(core)?;
        gcc.args(STRICT)
            .args(["-Os", &format!("-DCALLS={calls}")])
            .arg(paths::source("tests/flash.c"));
        capture(gcc.args(link_flags(package)?).arg("-o").arg(&image))?;
        anyhow::Ok(inspect(&image)?.0)
    };
    let (empty, mut lines) = (size(0)?, Vec::new());
    for (calls, (what, most)) in (1..).zip(MOST_FLASH) {
        let added = size(calls)? - empty;
        let line = format!("{what} together add {added} bytes");
        ensure!(added <= most, "{line}, over their budget of {most}");
        lines.push(line);
    }
    Ok(lines)
}

/// Makes the same calls of the library and of `examples/rust_calls.rs`, in one program. That they link
/// together also shows that the archive does not collide with another Rust library.
pub fn instructions(machine: Machine, library: &Library, package: &Path) -> anyhow::Result<()> {
    let built =
        archive::compile(&Target::named(&machine.target()?)?, &["--example", "rust_calls"], "")?;
    let rust = built.join("examples/librust_calls.a");
    let names = rust_calls(&rust)?;
    ensure!(
        names.iter().any(|name| name == MOST_INSTRUCTIONS.0),
        "{} lacks a call",
        rust.display()
    );
    let symbols = Vec::from_iter(
        names.iter().map(|name| [format!("briggs_{name}"), format!("from_rust_{name}")]),
    );

    let mut calls = Vec::new();
    for instance in
        library.instances.iter().filter(|one| symbols.iter().any(|[c, _]| *c == one.plain().symbol))
    {
        calls.extend(script::typical_calls(instance, &[Kind::Plain, Kind::Checked])?);
    }
    let mut script = Vec::new();
    for both in &symbols {
        let (calls, count) =
            (calls.iter().filter(|call| call.export.symbol == both[0]), script.len());
        script
            .extend(calls.flat_map(|call| both.iter().map(move |symbol| (symbol.as_str(), call))));
        ensure!(script.len() > count, "the library has no {}", both[0]);
    }
    // Rust's objects have a note on the stack and newlib's have none, so the linker must be told.
    let others = [rust.display().to_string(), "-Wl,-z,noexecstack".into()];
    let tallies = script::tallies(machine, package, &script, &others)?;
    let mut over = Vec::new();
    for (name, both) in names.iter().zip(&symbols) {
        let [from_c, from_rust] = both.each_ref().map(|symbol| tallies[symbol].mean());
        println!(
            "{}: {name} takes {from_c:.0} instructions, and {from_rust:.0} from Rust",
            machine.name()
        );
        if from_c - from_rust > MOST_EXTRA
            || name == MOST_INSTRUCTIONS.0 && from_c > MOST_INSTRUCTIONS.1
        {
            over.push(name);
        }
    }
    ensure!(over.is_empty(), "{over:?} are over their budgets of instructions");
    Ok(())
}

/// The functions that the Rust library calls, in order of their names.
fn rust_calls(library: &Path) -> anyhow::Result<Vec<String>> {
    let bytes = fs::read(library)?;
    let mut names = Vec::new();
    for symbol in ArchiveFile::parse(&*bytes)?.symbols()?.context("the archive has no index")? {
        names.extend(str::from_utf8(symbol?.name())?.strip_prefix("from_rust_").map(String::from));
    }
    names.sort();
    Ok(names)
}
