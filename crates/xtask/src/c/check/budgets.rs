//! What the library costs a C program: flash, and instructions beyond those of the Rust call.

use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};
use object::read::archive::ArchiveFile;

use super::functions;
use super::machine::{Core, STRICT, link_flags};
use super::replay::Replay;
use crate::c::{archive, firmware, paths};
use crate::cross::board::inspect;
use crate::cross::toolchain::capture;

/// For exp, ln, sin and cos in `i16f16` on Cortex-M0.
const MOST_FLASH: u64 = 8500;
/// The instructions by which a call from C may exceed the call from Rust, on average.
const MOST_EXTRA: f64 = 15.0;

/// The bytes that the functions of `tests/flash.c` add to a program.
pub fn flash(core: &Core, package: &Path) -> anyhow::Result<u64> {
    let image = paths::scratch(core.board.target, "flash")?.join("flash");
    let size = |define: &str| {
        let mut gcc = firmware::compiler(core.flags)?;
        gcc.args(STRICT).args(["-Os", define]).arg(paths::source("tests/flash.c"));
        capture(gcc.args(link_flags(package)?).arg("-o").arg(&image))?;
        anyhow::Ok(inspect(&image)?.0)
    };
    let added = size("-DCALLS=1")? - size("-DCALLS=0")?;
    println!("{}: exp, ln, sin and cos in i16f16 add {added} bytes of flash", core.board.name);
    ensure!(added <= MOST_FLASH, "that is over the budget of {MOST_FLASH}");
    Ok(added)
}

/// The mean instructions of a function.
pub struct Cost {
    pub name: String,
    pub from_c: f64,
    pub from_rust: f64,
}

/// Makes the same calls of the library and of `examples/rust_calls.rs`, in one program. That they link
/// together also shows that the archive does not collide with another Rust library.
pub fn instructions(core: &Core, package: &Path) -> anyhow::Result<Vec<Cost>> {
    let target = core.board.target;
    let rust =
        archive::compile(target, &["--example", "rust_calls"])?.join("examples/librust_calls.a");
    let names = rust_calls(&rust)?;
    ensure!(!names.is_empty(), "{} defines no call", rust.display());

    let calls = functions::calls(true)?;
    let mut script = Vec::new();
    for name in &names {
        let symbols = [format!("briggs_{name}"), format!("from_rust_{name}")];
        let calls = calls.iter().filter(|call| call.declaration.name == symbols[0]);
        let count = script.len();
        script.extend(calls.flat_map(|call| symbols.clone().map(|symbol| (symbol, call))));
        ensure!(script.len() > count, "the library has no {}", symbols[0]);
    }
    let mut libraries = link_flags(package)?;
    // Rust's objects have a note on the stack and newlib's have none, so the linker must be told.
    libraries.extend([rust.display().to_string(), "-Wl,-z,noexecstack".into()]);
    let folder = paths::scratch(target, "instructions")?;
    let replay = Replay::build(&script, &folder, core.compiler()?, &libraries)?;
    let tallies = replay.tallies(|image| core.board.run(image))?;
    let mean =
        |symbol: String| tallies[&symbol].instructions as f64 / tallies[&symbol].calls as f64;
    let costs: Vec<_> = names
        .iter()
        .map(|name| Cost {
            name: name.clone(),
            from_c: mean(format!("briggs_{name}")),
            from_rust: mean(format!("from_rust_{name}")),
        })
        .collect();
    for Cost { name, from_c, from_rust } in &costs {
        println!(
            "{}: {name} takes {from_c:.0} instructions, and {from_rust:.0} from Rust",
            core.board.name
        );
    }
    let over: Vec<_> = costs
        .iter()
        .filter(|cost| cost.from_c - cost.from_rust > MOST_EXTRA)
        .map(|cost| &cost.name)
        .collect();
    ensure!(over.is_empty(), "{over:?} take over {MOST_EXTRA} instructions more than from Rust");
    Ok(costs)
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
