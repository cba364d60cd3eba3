//! Builds `libbriggs.a`.
//!
//! Rust's own static library defines `memcpy`, the compiler's support routines and more, any of which
//! could clash with a C program's or replace it. So it is linked into one object that keeps only what
//! the exported functions reach, and every other symbol of that object is made local.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use object::{Object, ObjectSymbol};

use super::header::declarations;
use super::paths;
use crate::cross::toolchain::{self, capture};

/// Where every panic ends. See `crates/briggs-c/src/trap.rs`.
const TRAP: &str = "briggs_trap";

/// What an operating system's C library and linker supply. On bare metal the archive needs nothing.
const IMPORTS: [&str; 6] =
    ["memcpy", "memmove", "memset", "memcmp", "bcmp", "_GLOBAL_OFFSET_TABLE_"];

/// The target of this machine.
pub fn host_target() -> anyhow::Result<String> {
    Ok(capture(Command::new("rustc").args(["--print", "host-tuple"]))?.trim().to_owned())
}

/// The size of a pointer on `target`.
pub fn pointer_bytes(target: &str) -> anyhow::Result<u32> {
    let facts = capture(Command::new("rustc").args(["--print", "cfg", "--target", target]))?;
    let bits = facts.lines().find_map(|line| line.strip_prefix("target_pointer_width="));
    Ok(bits.context("rustc gives no pointer width")?.trim_matches('"').parse::<u32>()? / 8)
}

/// Builds and checks the archive for `target`.
pub fn build(target: &str) -> anyhow::Result<PathBuf> {
    check_target(target)?;
    toolchain::require("ld.lld", &["lld"])?;
    toolchain::require("llvm-objcopy", &["llvm"])?;
    eprintln!("building the C library for {target}, which takes a few minutes the first time");
    let library = compile(target, &["--lib"])?.join("libbriggs_c.a");
    let folder = paths::scratch(target, "archive")?;
    let (object, archive) = (folder.join("briggs.o"), folder.join("libbriggs.a"));
    let exports: Vec<_> = declarations().map(|declaration| declaration.name).collect();

    check_panics(&library, &exports, &object)?;
    link(&library, &exports, &object)?;
    hide_and_strip(&object, &exports, target)?;
    check_symbols(&object, &exports, target)?;

    if archive.exists() {
        fs::remove_file(&archive)?;
    }
    capture(Command::new("llvm-ar").arg("crsD").args([&archive, &object]))?;
    Ok(archive)
}

fn check_target(target: &str) -> anyhow::Result<()> {
    let known = capture(Command::new("rustc").args(["--print", "target-list"]))?;
    ensure!(
        known.lines().any(|line| line == target),
        "Rust has no target `{target}`; docs/c.md says which to take, and `rustc --print target-list` has them all"
    );
    ensure!(
        !["apple", "windows", "uefi", "wasm"].iter().any(|other| target.contains(other)),
        "the C library is built only for targets whose objects are ELF, which those of {target} are not"
    );
    Ok(())
}

/// Compiles `what` of `briggs-c` as a Rust static library, and gives Cargo's folder of results.
pub fn compile(target: &str, what: &[&str]) -> anyhow::Result<PathBuf> {
    let mut cargo = toolchain::cargo("rustc", target)?;
    cargo.current_dir(crate::workspace_root()).args(["--package", "briggs-c"]).args(what);
    cargo
        .args(["--profile", "c", "--crate-type", "staticlib", "--target-dir"])
        .arg(paths::builds());
    if target.starts_with("thumb") || target.starts_with("arm") {
        // Otherwise the compiler moves two 16-bit parts as one word, which C need not have aligned. Cores
        // from Cortex-M3 up allow that in their own memory, but fault on it in some external ones.
        let flags = std::env::var("RUSTFLAGS").unwrap_or_default();
        cargo.env("RUSTFLAGS", flags + " -Ctarget-feature=+strict-align");
    }
    capture(cargo.args(["--", "--cfg", "briggs_archive"]))?;
    Ok(paths::builds().join(target).join("c"))
}

/// Links what `roots` reach into one object, keeping the sections apart.
fn link(library: &Path, roots: &[&str], object: &Path) -> anyhow::Result<()> {
    let mut linker = Command::new("ld.lld");
    linker.args(["--relocatable", "--gc-sections", "--unique", "--whole-archive"]);
    linker.args(roots.iter().map(|name| format!("--undefined={name}")));
    capture(linker.arg(library).arg("-o").arg(object)).map(drop)
}

/// Makes every symbol but `exports` local, and removes the sections that would trouble GNU's linker.
fn hide_and_strip(object: &Path, exports: &[&str], target: &str) -> anyhow::Result<()> {
    let mut unwanted = vec![
        // Nothing unwinds, and Arm's tables for that would draw libgcc's unwinder into the program.
        "*.ARM.exidx*",
        "*.ARM.extab*",
        // The link leaves an empty group behind, which makes the object unreadable.
        ".group",
        // Bitcode and notes, from every object of Rust's library.
        ".llvm*",
        ".comment",
    ];
    if target.contains("-none-eabi") {
        // GCC leaves this note out there, and the linker warns if only some objects have one.
        unwanted.push(".note.GNU-stack");
    }
    let mut objcopy = Command::new("llvm-objcopy");
    objcopy.args(exports.iter().map(|name| format!("--keep-global-symbol={name}")));
    objcopy.args(unwanted.iter().map(|name| format!("--remove-section={name}")));
    capture(objcopy.args(["--wildcard", "--strip-debug"]).arg(object)).map(drop)
}

/// Fails if a panic can be reached from any of the `exports`.
fn check_panics(library: &Path, exports: &[&str], object: &Path) -> anyhow::Result<()> {
    let reach_a_panic = |roots: &[&str]| {
        link(library, roots, object)?;
        let bytes = fs::read(object)?;
        let trap = object::File::parse(&*bytes)?.symbol_by_name(TRAP).map(|at| at.is_definition());
        anyhow::Ok(trap == Some(true))
    };
    if reach_a_panic(exports)? {
        let culprit = exports.iter().find(|&&name| reach_a_panic(&[name]).unwrap_or(false));
        anyhow::bail!("{} can panic", culprit.context("a panic is linked")?);
    }
    ensure!(reach_a_panic(&["briggs_may_panic"])?, "the search for panics missed one");
    Ok(())
}

/// The object defines `exports` and nothing else, each in a section of its own, and imports nothing odd.
fn check_symbols(object: &Path, exports: &[&str], target: &str) -> anyhow::Result<()> {
    let bytes = fs::read(object)?;
    let file = object::File::parse(&*bytes)?;
    let (mut defined, mut starts) = (BTreeSet::new(), BTreeMap::new());
    for symbol in file.symbols().filter(ObjectSymbol::is_global) {
        let name = symbol.name()?;
        if symbol.is_undefined() {
            let is_supplied = IMPORTS.contains(&name) && !target.contains("-none");
            ensure!(is_supplied, "the archive for {target} would need `{name}` from the program");
            continue;
        }
        defined.insert(name);
        // Functions whose code is the very same may share a section, and then also an address.
        let section = symbol.section_index().map(|index| index.0);
        let start = *starts.entry(section).or_insert(symbol.address());
        ensure!(start == symbol.address(), "{name} shares its section with another function");
    }
    let exports = exports.iter().copied().collect();
    let odd: Vec<_> = defined.symmetric_difference(&exports).collect();
    ensure!(odd.is_empty(), "the archive and the header disagree on {odd:?}");
    Ok(())
}
